#include "io/owl/structure/fuzzy_label.hpp"

#include <fmt/format.h>

#include <cmath>

#include <charconv>

#include "io/owl/structure/terms.hpp"
#include "io/owl/structure/xml.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/typography.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::owl {
namespace {

[[noreturn]] void bad_label(std::string_view why) { throw LeftOut{fmt::format("fuzzy label {}", why)}; }

/// The character that `&name;` stands for, or 0.
char32_t character_named(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char>, 5> entities{
      {{"lt", '<'}, {"gt", '>'}, {"amp", '&'}, {"quot", '"'}, {"apos", '\''}}};
  for (const auto& [word, character] : entities) {
    if (name == word) return static_cast<char32_t>(character);
  }
  if (!name.starts_with('#')) return 0;
  const bool is_hex = name.starts_with("#x");
  std::uint32_t code = 0;
  const char* end =
      std::from_chars(name.data() + (is_hex ? 2 : 1), name.data() + name.size(), code, is_hex ? 16 : 10).ptr;
  return end == name.data() + name.size() && code <= 0x10FFFF && code >> 11 != 0x1B ? code : 0;
}

// A bare & stays, since tools write IRIs into labels as they are.
std::string unescaped(std::string_view text) {
  constexpr std::size_t longest_name = 12;
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t length =
        text[at] == '&' ? text.substr(at, longest_name).find(';') : std::string_view::npos;
    const char32_t code =
        length == std::string_view::npos ? 0 : character_named(text.substr(at + 1, length - 1));
    code == 0 ? void(plain += text[at]) : append_utf8(plain, code);
    if (code != 0) at += length;
  }
  return plain;
}

/// Without comments and processing instructions, and with CDATA sections as escaped text.
std::string elements_of(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 3> sections{
      {{"<!--", "-->"}, {"<?", "?>"}, {"<![CDATA[", "]]>"}}};
  std::string kept;
  while (!text.empty()) {
    const auto* section =
        text[0] != '<' ? sections.end() : std::find_if(sections.begin(), sections.end(), [&](const auto& s) {
          return text.starts_with(s.first);
        });
    if (section == sections.end()) {
      kept += text[0];
      text.remove_prefix(1);
      continue;
    }
    text.remove_prefix(section->first.size());
    const std::size_t end = text.find(section->second);
    if (end == std::string_view::npos) bad_label("that is cut short");
    if (section == &sections.back()) kept += xml_escaped(text.substr(0, end));
    text.remove_prefix(end + section->second.size());
  }
  return kept;
}

class LabelParser {
 public:
  explicit LabelParser(std::string_view text) : rest_(trimmed(text)) {}

  Label run() {
    Label root = element(0);
    if (root.name != "fuzzyowl2") bad_label("that does not start with <fuzzyOwl2>");
    if (root.children.size() > 1 || !trimmed(rest_).empty()) bad_label("that says more than one thing");
    return root.children.empty() ? Label{} : std::move(root.children[0]);
  }

 private:
  std::string_view take_until(std::string_view stops, std::size_t skipped = 0) {
    const std::size_t end = rest_.find_first_of(stops);
    if (end == std::string_view::npos) bad_label("that is cut short");
    const std::string_view taken = rest_.substr(0, end);
    rest_.remove_prefix(end + skipped);
    return taken;
  }

  bool accept(std::string_view start) {
    rest_ = trimmed(rest_);
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  Label element(int depth) {
    constexpr int max_depth = 8;
    if (depth == max_depth || !accept("<")) bad_label("that is not XML");
    Label label{lower_case(take_until(" \t\r\n/>"))};
    label.name.erase(0, label.name.find(':') + 1);
    while (!accept(">")) {
      if (accept("/>")) return label;
      std::string attribute = lower_case(trimmed(take_until("=", 1)));
      const std::string_view quote = accept("\"") ? "\"" : accept("'") ? "'" : "";
      if (quote.empty()) bad_label("with a value that is not in quotes");
      label.attributes.emplace_back(std::move(attribute), unescaped(take_until(quote, 1)));
    }
    // A name may be an IRI in raw angle brackets.
    if (label.name == "name" || label.name == "weight") {
      label.text = unescaped(trimmed(rest_.substr(0, rest_.find("</"))));
      rest_.remove_prefix(std::min(rest_.find("</"), rest_.size()));
    }
    while (!accept("</")) label.children.push_back(element(depth + 1));
    take_until(">", 1);
    return label;
  }

  std::string_view rest_;
};

void write_element(const Label& label, std::string& text) {
  text += "<" + label.name;
  for (const auto& [name, value] : label.attributes)
    text += fmt::format(" {}=\"{}\"", name, xml_escaped(value, true));
  if (label.children.empty() && label.text.empty()) {
    text += " />\n";
    return;
  }
  text += label.text.empty() ? ">\n" : ">" + xml_escaped(label.text);
  for (const Label& child : label.children) write_element(child, text);
  text += fmt::format("</{}>\n", label.name);
}

}  // namespace

const std::string& Label::operator[](std::string_view attribute) const {
  for (const auto& entry : attributes) {
    if (entry.first == attribute) return entry.second;
  }
  bad_label(fmt::format("without its attribute '{}'", attribute));
}

Rational Label::number(std::string_view attribute) const { return parse_label_number((*this)[attribute]); }

const std::vector<Label>& Label::list(std::string_view child) const {
  for (const Label& candidate : children) {
    if (candidate.name == child) return candidate.children;
  }
  bad_label(fmt::format("without its list of {}", child));
}

Rational parse_label_number(std::string_view text) {
  const std::optional<Rational> number = Rational::parse(trimmed(text));
  if (!number || std::isinf(number->to_double()))
    bad_label(fmt::format("with '{}' for a number{}", text,
                          text.find(',') == std::string_view::npos ? "" : ", which takes a decimal point"));
  return *number;
}

bool is_label_property(std::string_view iri) {
  constexpr std::string_view name = "fuzzylabel";
  return local_name(iri).size() == name.size() && lower_case(local_name(iri)) == name;
}

Label parse_label(std::string_view text) { return LabelParser(elements_of(straightened(text))).run(); }

std::string write_label(std::string_view kind, const Label& body) {
  std::string text;
  write_element({"fuzzyOwl2", {{"fuzzyType", std::string(kind)}}, {body}}, text);
  text.pop_back();
  return text;
}

}  // namespace sfumato::owl
