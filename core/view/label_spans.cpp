
#include "view/views.hpp"

namespace sfumato {

namespace {

/// The number that an attribute has, within quotes as any syntax may escape them.
std::optional<std::pair<Id, Id>> find_number(std::string_view text, std::size_t from, std::size_t to,
                                             char attribute) {
  for (std::size_t at = from + 1; at + 1 < to; ++at) {
    if (text[at] != attribute || std::isspace(static_cast<unsigned char>(text[at - 1])) == 0) continue;
    std::size_t next = text.find_first_not_of(' ', at + 1);
    if (next >= to || text[next] != '=') continue;
    next = text.find_first_not_of(" \\\"'", next + 1);
    if (next < to && text[next] == '&') next = text.find(';', next) + 1;
    const std::size_t end = text.find_first_not_of("0123456789+-.eE", next);
    if (next > at && end < to && end > next)
      return std::pair(static_cast<Id>(next), static_cast<Id>(end - next));
  }
  return std::nullopt;
}

}  // namespace

// The label has been through two parsers, which keep no places. So it is sought in the text, next to its
// statement, and taken only if all its numbers are the shape's.
std::vector<std::pair<Id, Id>> find_label_spans(const KnowledgeBase& kb, const Shape& shape) {
  constexpr std::string_view mark = "fuzzyOwl2";
  const std::string_view text = kb.sources.text(shape.place.source);
  // The place of a triple in Turtle is where it ends. Any other statement has its place before its label.
  const std::size_t at = shape.place.offset;
  const std::size_t from =
      syntax_of(text) == Syntax::turtle ? text.rfind("fuzzyType", at) : text.find("fuzzyType", at);
  const std::size_t to = text.find(mark, from);
  if (to == std::string_view::npos) return {};
  std::vector<std::pair<Id, Id>> spans;
  for (const Rational& parameter : shape.parameters) {
    const auto span = find_number(text, from, to, static_cast<char>('a' + spans.size()));
    if (!span || Rational::parse(text.substr(span->first, span->second)) != parameter) return {};
    spans.push_back(*span);
  }
  return spans;
}

}  // namespace sfumato
