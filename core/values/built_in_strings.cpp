// SWRL's built-ins on strings.
#include <fmt/format.h>

#include <cmath>

#include "values/built_ins.hpp"

namespace sfumato {

namespace {

using Strings = std::vector<std::string>;

Strings strings_in(Inputs in) {
  Strings all;
  for (const DataValue& one : in) {
    if (is_text(one.sort)) all.push_back(one.lexical_form());
  }
  return all;
}

template <auto compute>
auto on_strings(Inputs in, DynamicContext& /*context*/) -> decltype(compute(Strings())) {
  const Strings all = strings_in(in);
  if (all.size() < in.size()) return {};
  return compute(all);
}

template <auto compute>
auto with_pattern(Inputs in, DynamicContext& context) -> decltype(compute(Strings(), context)) {
  const Strings all = strings_in(in);
  if (all.size() < in.size()) return {};
  try {
    return compute(all, context);
  } catch (const BadDataRange& error) {
    throw Incomputable{"meets the " + error.message};
  }
}

Outputs one_text(std::string text) { return {DataValue::of_text(std::move(text))}; }

bool is_alike(const Strings& in) { return case_folded(in[0]) == case_folded(in[1]); }
bool has_part(const Strings& in) { return in[0].find(in[1]) != std::string::npos; }
bool has_like_part(const Strings& in) { return has_part({case_folded(in[0]), case_folded(in[1])}); }
bool has_start(const Strings& in) { return in[0].starts_with(in[1]); }
bool has_end(const Strings& in) { return in[0].ends_with(in[1]); }
Outputs length(const Strings& in) {
  return {{Sort::number, Rational(static_cast<std::int64_t>(count_characters(in[0])), 1)}};
}
Outputs capitals(const Strings& in) { return one_text(with_case(in[0], true)); }
Outputs small_letters(const Strings& in) { return one_text(with_case(in[0], false)); }
Outputs part_before(const Strings& in) {
  return one_text(has_part(in) ? in[0].substr(0, in[0].find(in[1])) : "");
}
Outputs part_after(const Strings& in) {
  return one_text(has_part(in) ? in[0].substr(in[0].find(in[1]) + in[1].size()) : "");
}

Strings words_in(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  Strings words;
  for (std::size_t at = 0; (at = text.find_first_not_of(blanks, at)) < text.size(); at += words.back().size())
    words.emplace_back(text.substr(at, text.find_first_of(blanks, at) - at));
  return words;
}

Outputs with_plain_spaces(const Strings& in) {
  return one_text(fmt::format("{}", fmt::join(words_in(in[0]), " ")));
}

Outputs translated(const Strings& in) {
  const std::u32string from = code_points(in[1]);
  const std::u32string to = code_points(in[2]);
  std::u32string codes;
  for (const char32_t code : code_points(in[0])) {
    const std::size_t at = from.find(code);
    if (at == std::u32string::npos || at < to.size()) codes += at < to.size() ? to[at] : code;
  }
  return one_text(utf8_of(codes));
}

std::string flags_at(const Strings& in, std::size_t index) { return index < in.size() ? in[index] : ""; }

bool has_match(const Strings& in, DynamicContext& context) {
  return !context.pattern(in[1], flags_at(in, 2)).search(code_points(in[0]), 1, context.monitor()).empty();
}

/// The matches at which a text is cut, none of which may be empty.
std::vector<Regex::Match> cuts_in(const std::u32string& text, const std::string& source,
                                  const std::string& flags, DynamicContext& context) {
  const Regex& pattern = context.pattern(source, flags);
  if (!pattern.search(U"", 1, context.monitor()).empty())
    throw BadDataRange{
        fmt::format("pattern \"{}\", which matches the empty text, and so cannot cut one", source)};
  return pattern.search(text, SIZE_MAX, context.monitor());
}

/// $1 is the first group. A number takes as many digits as still name a group.
void append_replacement(std::string& out, std::string_view replacement, std::u32string_view text,
                        const Regex::Match& match) {
  for (std::size_t at = 0; at < replacement.size();) {
    const char c = replacement[at++];
    const char next = at < replacement.size() ? replacement[at] : '\0';
    if ((c == '\\' && !is_one_of(next, '\\', '$')) || (c == '$' && !is_digit(next)))
      throw BadDataRange{
          fmt::format("replacement \"{}\", in which a plain $ or \\ needs a \\ before it", replacement)};
    if (c != '$') {
      out += c == '\\' ? replacement[at++] : c;
      continue;
    }
    std::size_t group = replacement[at++] - '0';
    while (at < replacement.size() && is_digit(replacement[at]) &&
           10 * group + (replacement[at] - '0') < std::max<std::size_t>(match.size(), 10))
      group = 10 * group + (replacement[at++] - '0');
    if (group < match.size())
      out += utf8_of(text.substr(match[group].first, match[group].second - match[group].first));
  }
}

Outputs replaced(const Strings& in, DynamicContext& context) {
  const std::u32string text = code_points(in[0]);
  const bool is_plain = contains(flags_at(in, 3), 'q');
  std::string out;
  // A faulty replacement is an error even where nothing matches.
  if (std::string unused; !is_plain) append_replacement(unused, in[2], text, {});
  std::size_t from = 0;
  for (const Regex::Match& match : cuts_in(text, in[1], flags_at(in, 3), context)) {
    out += utf8_of(std::u32string_view(text).substr(from, match[0].first - from));
    is_plain ? void(out += in[2]) : append_replacement(out, in[2], text, match);
    check_size(out);
    from = match[0].second;
  }
  return one_text(out + utf8_of(text.substr(from)));
}

Outputs tokens(const Strings& in, DynamicContext& context) {
  Outputs all;
  if (in.size() == 1) {
    for (std::string& word : words_in(in[0])) all.push_back(DataValue::of_text(std::move(word)));
    return all;
  }
  const std::u32string text = code_points(in[0]);
  std::size_t from = 0;
  for (const Regex::Match& match : cuts_in(text, in[1], flags_at(in, 2), context)) {
    all.push_back(DataValue::of_text(utf8_of(std::u32string_view(text).substr(from, match[0].first - from))));
    from = match[0].second;
  }
  if (!text.empty()) all.push_back(DataValue::of_text(utf8_of(text.substr(from))));
  return all;
}

/// XPath writes a float as 1.0E6 from a million on, and below a millionth.
std::string cast_to_string(const DataValue& value) {
  const std::optional<Rational> number = value.exact();
  if (!is_floating(value.sort) || !number || number->is_zero()) return value.lexical_form();
  if (number->abs() >= Rational(1, 1'000'000) && number->abs() < 1'000'000) return number->all_digits();
  int exponent = 0;
  Rational mantissa = *number;
  for (; mantissa.abs() >= 10; ++exponent) mantissa = mantissa / 10;
  for (; mantissa.abs() < 1; --exponent) mantissa *= 10;
  return fmt::format("{}{}E{}", mantissa.all_digits(), mantissa.is_integer() ? ".0" : "", exponent);
}

Outputs concatenated(Inputs in, DynamicContext& /*context*/) {
  std::string text;
  for (const DataValue& one : in) text += cast_to_string(one);
  return one_text(std::move(text));
}

/// Characters count from 1. The bounds are doubles, so that INF and NaN do as XPath says.
Outputs substring(Inputs in, DynamicContext& /*context*/) {
  if (!is_text(in[0].sort) || !in[1].is_numeric() || !in.back().is_numeric()) return {};
  const double first = std::floor(in[1].to_double() + 0.5);
  const double end = in.size() < 3 ? HUGE_VAL : first + std::floor(in[2].to_double() + 0.5);
  std::u32string part;
  double position = 0;
  for (const char32_t code : code_points(in[0].lexical_form())) {
    if (++position >= first && position < end) part += code;
  }
  return one_text(utf8_of(part));
}

}  // namespace

void append_string_functions(std::vector<BuiltIn>& all) {
  all.insert(all.end(), {
                            {"stringEqualIgnoreCase", 2, 2, on_strings<is_alike>},
                            {"contains", 2, 2, on_strings<has_part>},
                            {"containsIgnoreCase", 2, 2, on_strings<has_like_part>},
                            {"startsWith", 2, 2, on_strings<has_start>},
                            {"endsWith", 2, 2, on_strings<has_end>},
                            {"matches", 2, 3, with_pattern<has_match>},
                            {"stringConcat", 1, any_number, nullptr, concatenated},
                            {"substring", 3, 4, nullptr, substring},
                            {"stringLength", 2, 2, nullptr, on_strings<length>},
                            {"normalizeSpace", 2, 2, nullptr, on_strings<with_plain_spaces>},
                            {"upperCase", 2, 2, nullptr, on_strings<capitals>},
                            {"lowerCase", 2, 2, nullptr, on_strings<small_letters>},
                            {"translate", 4, 4, nullptr, on_strings<translated>},
                            {"substringBefore", 3, 3, nullptr, on_strings<part_before>},
                            {"substringAfter", 3, 3, nullptr, on_strings<part_after>},
                            {"replace", 4, 5, nullptr, with_pattern<replaced>},
                            {"tokenize", 2, 4, nullptr, with_pattern<tokens>},
                        });
}

std::string find_bad_argument(const BuiltIn& built_in, const std::vector<const DataValue*>& arguments) {
  if (!is_one_of(built_in.name, "matches", "replace", "tokenize")) return "";
  // It is tried on the empty text, with harmless stand-ins for the variables.
  Strings in{""};
  for (std::size_t i = built_in.test != nullptr ? 1 : 2; i < arguments.size(); ++i) {
    const bool is_flags = i + 1 == built_in.most;
    if (is_flags && arguments[i] == nullptr) return "";
    in.push_back(arguments[i] == nullptr ? "x" : arguments[i]->lexical_form());
  }
  const Control unlimited;
  Statistics uncounted;
  ResourceMonitor monitor(unlimited, uncounted);
  DynamicContext context(false, monitor);
  try {
    built_in.test != nullptr ? void(has_match(in, context))
                             : void((built_in.name == "replace" ? replaced : tokens)(in, context));
  } catch (BadDataRange& error) {
    return "the " + error.message;
  }
  return "";
}

}  // namespace sfumato
