#include "kb/data_ranges.hpp"

#include <fmt/format.h>

#include <array>

#include "kb/lexical_forms.hpp"

namespace sfumato {
namespace {

struct BuiltIn {
  std::string_view word;
  Sort sort;
  Sort last_sort;  ///< It spans the sorts up to this one.
  bool is_whole = false;
  std::string_view low{};
  std::string_view high{};
};

constexpr BuiltIn integer_type(std::string_view word, std::string_view low, std::string_view high) {
  return {word, Sort::number, Sort::number, true, low, high};
}

constexpr std::array<BuiltIn, 29> built_ins{{
    {"xsd:string", Sort::string, Sort::string, false, "1"},
    integer_type("xsd:integer", "", ""),
    {"xsd:decimal", Sort::number, Sort::number},
    {"xsd:double", Sort::binary64, Sort::binary64, true, "-INF", "NaN"},
    {"xsd:float", Sort::binary32, Sort::binary32, true, "-INF", "NaN"},
    {"xsd:boolean", Sort::boolean, Sort::boolean, true, "0", "1"},
    {"owl:rational", Sort::number, Sort::fraction},
    {"owl:real", Sort::number, Sort::irrational},
    integer_type("xsd:nonNegativeInteger", "0", ""),
    integer_type("xsd:positiveInteger", "1", ""),
    integer_type("xsd:nonPositiveInteger", "", "0"),
    integer_type("xsd:negativeInteger", "", "-1"),
    integer_type("xsd:long", "-9223372036854775808", "9223372036854775807"),
    integer_type("xsd:int", "-2147483648", "2147483647"),
    integer_type("xsd:short", "-32768", "32767"),
    integer_type("xsd:byte", "-128", "127"),
    integer_type("xsd:unsignedLong", "0", "18446744073709551615"),
    integer_type("xsd:unsignedInt", "0", "4294967295"),
    integer_type("xsd:unsignedShort", "0", "65535"),
    integer_type("xsd:unsignedByte", "0", "255"),
    {"xsd:dateTime", Sort::instant, Sort::instant},
    {"xsd:dateTimeStamp", Sort::instant, Sort::instant},
    {"xsd:date", Sort::day, Sort::day, true},
    {"rdf:PlainLiteral", Sort::string, Sort::tagged_string, false, "1"},
    {"rdf:langString", Sort::tagged_string, Sort::tagged_string, false, "1"},
    {"xsd:anyURI", Sort::uri, Sort::uri, false, "1"},
    {"xsd:hexBinary", Sort::hex_binary, Sort::hex_binary, false, "1"},
    {"xsd:base64Binary", Sort::base64_binary, Sort::base64_binary, false, "1"},
    {"rdf:XMLLiteral", Sort::xml, Sort::xml, false, "1"},
}};

const BuiltIn* find_built_in(std::string_view word) {
  const auto* found = std::find_if(built_ins.begin(), built_ins.end(),
                                   [&](const BuiltIn& type) { return type.word == word; });
  return found == built_ins.end() ? nullptr : found;
}

bool is_binary(Sort sort) { return sort == Sort::binary32 || sort == Sort::binary64; }
bool is_text(Sort sort) { return sort >= Sort::string && sort <= Sort::xml; }

bool is_decimal(const Rational& number) {
  Rational rest = number.denominator();
  for (const std::int32_t prime : {2, 5}) {
    while ((rest / prime).is_integer()) rest = rest / prime;
  }
  return rest.is_one();
}

/// Narrows one sort of a datatype, facet by facet.
class Narrowing {
 public:
  Narrowing(const BuiltIn& type, Sort sort, Names& texts, bool joins_numbers)
      : type_(type), texts_(texts), joins_numbers_(joins_numbers), interval_{sort, type.is_whole} {
    const auto limit = [&](std::string_view text) {
      return is_text(sort) ? parse_decimal(text).value() : parse(text);
    };
    if (!type.low.empty()) raise(limit(type.low), false);
    if (!type.high.empty()) lower(limit(type.high), false);
  }

  void apply(const Facet& facet) {
    const Sort sort = interval_.sort;
    if (limits_length(facet.kind)) return limit_length(facet);
    if (facet.kind == FacetKind::equal) return is_text(sort) ? fix_text(facet.text) : fix(parse(facet.text));
    if (is_text(sort) || sort == Sort::boolean) throw BadDataRange{fmt::format("order on {}", type_.word)};
    const bool is_floor = facet.kind <= FacetKind::above;
    bool is_open = facet.kind == FacetKind::above || facet.kind == FacetKind::below;
    Rational end = parse(facet.text);
    if (is_binary(sort)) {
      // −0 and +0 are equal in order, and NaN has no place in it.
      if (end == -1 || end.is_zero()) end = is_floor == is_open ? 0 : -1;
      is_empty_ |= end > parse("INF");
      lower(parse("INF"), false);
    }
    // An end of another sort is not in this one, so its place is taken by a number just above it.
    if (!can_be(end)) is_open = !is_floor;
    is_floor ? raise(end, is_open) : lower(end, is_open);
  }

  [[nodiscard]] bool is_empty() const { return is_empty_; }
  [[nodiscard]] const Interval& interval() const { return interval_; }

 private:
  [[nodiscard]] Rational parse(std::string_view lexical) const {
    const std::string_view text = trimmed(lexical);
    std::optional<Rational> value;
    switch (interval_.sort) {
      case Sort::binary32:
      case Sort::binary64: value = parse_float_place(text, interval_.sort == Sort::binary64); break;
      case Sort::boolean:
        if (text == "true" || text == "1") value = 1;
        if (text == "false" || text == "0") value = 0;
        break;
      case Sort::instant: value = parse_instant(text); break;
      case Sort::day: value = parse_day(text); break;
      default: value = parse_decimal(text);
    }
    if (!value) throw BadDataRange{fmt::format("\"{}\" as a value of {}", lexical, type_.word)};
    return *value;
  }

  [[nodiscard]] bool can_be(const Rational& number) const {
    if (joins_numbers_ || interval_.sort > Sort::irrational) return true;
    return interval_.sort == (is_decimal(number) ? Sort::number : Sort::fraction);
  }

  void raise(const Rational& end, bool is_open) {
    std::optional<Interval::End>& low = interval_.low;
    if (!low || end > low->value || (end == low->value && is_open)) low = {end, is_open};
  }
  void lower(const Rational& end, bool is_open) {
    std::optional<Interval::End>& high = interval_.high;
    if (!high || end < high->value || (end == high->value && is_open)) high = {end, is_open};
  }

  void fix(const Rational& value) {
    is_empty_ |= !can_be(value) || !interval_.holds({interval_.sort, value});
    interval_ = {interval_.sort, false, {{value}}, {{value}}};
  }

  // The empty string is 1, and those of length n lie above n.
  void fix_text(std::string text) {
    std::size_t end = text.size();
    if (type_.last_sort == Sort::tagged_string) {
      end = std::min(text.rfind('@'), end);
      if (end + 1 >= text.size()) text.resize(end);
      is_empty_ |= (end < text.size()) != (interval_.sort == Sort::tagged_string);
    }
    const std::size_t caseless = interval_.sort == Sort::hex_binary ? 0 : end;
    for (std::size_t i = caseless; i < text.size(); ++i) text[i] = static_cast<char>(std::tolower(text[i]));
    if (interval_.sort == Sort::base64_binary) std::erase_if(text, [](char c) { return c <= ' '; });
    const std::string_view body = std::string_view(text).substr(0, end);
    const auto length = std::count_if(body.begin(), body.end(), [](char c) { return (c & 0xC0) != 0x80; });
    const Rational among_others(1, std::int64_t{texts_.intern(text)} + 2);
    fix(text.empty() ? 1 : Rational(std::max<std::int64_t>(length, 1), 1) + among_others);
  }

  void limit_length(const Facet& facet) {
    const std::optional<Rational> length = parse_decimal(trimmed(facet.text));
    if (interval_.sort < Sort::string || interval_.sort > Sort::uri)
      throw BadDataRange{fmt::format("length of {}", type_.word)};
    if (!length || !length->is_integer() || length->sign() < 0)
      throw BadDataRange{fmt::format("\"{}\" as a length", facet.text)};
    if (facet.kind != FacetKind::max_length) raise(*length, true);
    if (facet.kind != FacetKind::min_length) lower(*length + 1, false);
  }

  const BuiltIn& type_;
  Names& texts_;
  bool joins_numbers_;
  Interval interval_;
  bool is_empty_ = false;
};

}  // namespace

bool Interval::holds(const DataValue& value) const {
  return value.sort == sort && (!is_whole || value.number.is_integer()) &&
         (!low || compare(value.number, low->value) >= (low->is_open ? 1 : 0)) &&
         (!high || compare(high->value, value.number) >= (high->is_open ? 1 : 0));
}

bool DataRange::holds(const DataValue& value) const {
  return datatype == anything || std::any_of(intervals.begin(), intervals.end(),
                                             [&](const Interval& interval) { return interval.holds(value); });
}

std::vector<std::string_view> datatype_words() {
  std::vector<std::string_view> words{DataRange::anything};
  for (const BuiltIn& type : built_ins) words.push_back(type.word);
  return words;
}

bool is_numeric_datatype(std::string_view datatype) {
  const BuiltIn* type = find_built_in(datatype);
  return type != nullptr && type->sort <= Sort::binary64;
}

void find_intervals(DataRange& range, Names& texts, bool joins_numbers) {
  if (range.datatype == DataRange::anything && range.facets.empty()) return;
  const BuiltIn* known = find_built_in(range.datatype);
  if (known == nullptr) throw BadDataRange{fmt::format("datatype {}", range.datatype)};
  const auto is_infinite = [](const Facet& facet) { return facet.text.find('N') != std::string::npos; };
  const bool is_on_line = joins_numbers && known->sort <= Sort::binary64 &&
                          !(is_binary(known->sort) && range.is_literal() && is_infinite(range.facets[0]));
  BuiltIn type = *known;
  if (is_on_line && (is_binary(type.sort) || !type.is_whole)) type = {type.word, Sort::number, Sort::number};
  for (auto sort = static_cast<Id>(type.sort); sort <= static_cast<Id>(type.last_sort); ++sort) {
    Narrowing narrowing(type, static_cast<Sort>(sort), texts, joins_numbers);
    for (const Facet& facet : range.facets) {
      const bool is_no_limit = is_on_line && facet.text.ends_with("INF") &&
                               facet.text.starts_with('-') == (facet.kind <= FacetKind::above);
      if (!is_no_limit) narrowing.apply(facet);
    }
    if (!narrowing.is_empty()) range.intervals.push_back(narrowing.interval());
  }
  if (range.is_literal() && range.intervals.empty())
    throw BadDataRange{fmt::format("\"{}\" as a value of {}", range.facets[0].text, type.word)};
}

std::string describe_value(const DataValue& value, const Names& texts) {
  const Rational& number = value.number;
  if (value.sort <= Sort::irrational) return fmt::format("{:.9g}", number.to_double());
  if (value.sort == Sort::instant) return write_instant(number);
  if (number.is_integer()) {
    if (is_binary(value.sort)) return fmt::format("{:.9g}", float_at(number, value.sort == Sort::binary64));
    if (value.sort == Sort::day) return write_day(number);
    if (value.sort == Sort::boolean && number.sign() >= 0 && number <= 1)
      return number.is_one() ? "true" : "false";
  }
  if (!is_text(value.sort) || number < 1) return "a value of another type";
  if (number.is_one()) return "\"\"";
  const Rational index = number.is_integer() ? -1 : 1 / (number - number.floor()) - 2;
  if (!index.is_integer() || index.sign() < 0 || index >= Rational(texts.size(), 1)) return "some text";
  return fmt::format("\"{}\"", texts[static_cast<Id>(index.to_double())]);
}

}  // namespace sfumato
