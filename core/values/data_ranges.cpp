#include "values/data_ranges.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "values/lexical_forms.hpp"

namespace sfumato {

namespace {

/// How a datatype's values are written, and where they lie.
enum class Primitive : std::uint8_t {
  integer,
  decimal,
  rational,
  real,
  binary32,
  binary64,
  boolean,
  instant,
  time_stamp,
  day,
  month,
  year,
  time,
  duration,
  months,
  seconds,
  string,
  normalised_string,
  token,
  plain_literal,
  tagged_string,
  uri,
  hex_binary,
  base64_binary,
  opaque
};

struct Datatype {
  std::string_view word;
  Primitive primitive;
  std::string_view low{};
  std::string_view high{};
  std::string_view pattern{};
};

constexpr Datatype token_type(std::string_view word, std::string_view pattern) {
  return {word, Primitive::token, "", "", pattern};
}
constexpr std::string_view name_without_colon = R"([\i-[:]][\c-[:]]*)";

// clang-format off
constexpr auto datatypes = std::to_array<Datatype>({
    {"xsd:string", Primitive::string},
    {"xsd:integer", Primitive::integer},
    {"xsd:decimal", Primitive::decimal},
    {"xsd:double", Primitive::binary64},
    {"xsd:float", Primitive::binary32},
    {"xsd:boolean", Primitive::boolean},
    {"owl:rational", Primitive::rational},
    {"owl:real", Primitive::real},
    {"xsd:nonNegativeInteger", Primitive::integer, "0", ""},
    {"xsd:positiveInteger", Primitive::integer, "1", ""},
    {"xsd:nonPositiveInteger", Primitive::integer, "", "0"},
    {"xsd:negativeInteger", Primitive::integer, "", "-1"},
    {"xsd:long", Primitive::integer, "-9223372036854775808", "9223372036854775807"},
    {"xsd:int", Primitive::integer, "-2147483648", "2147483647"},
    {"xsd:short", Primitive::integer, "-32768", "32767"},
    {"xsd:byte", Primitive::integer, "-128", "127"},
    {"xsd:unsignedLong", Primitive::integer, "0", "18446744073709551615"},
    {"xsd:unsignedInt", Primitive::integer, "0", "4294967295"},
    {"xsd:unsignedShort", Primitive::integer, "0", "65535"},
    {"xsd:unsignedByte", Primitive::integer, "0", "255"},
    {"xsd:dateTime", Primitive::instant},
    {"xsd:dateTimeStamp", Primitive::time_stamp},
    {"rdf:PlainLiteral", Primitive::plain_literal},
    {"rdf:langString", Primitive::tagged_string},
    {"xsd:normalizedString", Primitive::normalised_string, "", "", R"([^\t\n\r]*)"},
    token_type("xsd:token", R"((\S+( \S+)*)?)"),
    token_type("xsd:language", "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
    token_type("xsd:Name", R"(\i\c*)"),
    token_type("xsd:NCName", name_without_colon),
    token_type("xsd:NMTOKEN", R"(\c+)"),
    {"xsd:anyURI", Primitive::uri},
    {"xsd:hexBinary", Primitive::hex_binary},
    {"xsd:base64Binary", Primitive::base64_binary},
    {"rdf:XMLLiteral", Primitive::opaque},
    // The rest are not in OWL 2.
    {"xsd:date", Primitive::day},
    {"xsd:gYearMonth", Primitive::month},
    {"xsd:gYear", Primitive::year},
    {"xsd:time", Primitive::time},
    {"xsd:duration", Primitive::duration},
    {"xsd:yearMonthDuration", Primitive::months},
    {"xsd:dayTimeDuration", Primitive::seconds},
    token_type("xsd:ID", name_without_colon),
    token_type("xsd:IDREF", name_without_colon),
    token_type("xsd:ENTITY", name_without_colon),
    {"xsd:gMonthDay", Primitive::opaque},
    {"xsd:gMonth", Primitive::opaque},
    {"xsd:gDay", Primitive::opaque},
    {"xsd:QName", Primitive::opaque},
    {"rdf:HTML", Primitive::opaque},
    {"rdf:JSON", Primitive::opaque},
});
// clang-format on

const Datatype* find_datatype(std::string_view word) {
  const auto* found = std::find_if(datatypes.begin(), datatypes.end(),
                                   [&](const Datatype& type) { return type.word == word; });
  return found == datatypes.end() ? nullptr : found;
}

bool is_float(Primitive primitive) { return is_one_of(primitive, Primitive::binary32, Primitive::binary64); }
bool is_numeric(Primitive primitive) {
  using enum Primitive;
  return is_float(primitive) || is_one_of(primitive, integer, decimal, rational, real);
}

std::optional<TimeType> time_type_of(Primitive primitive) {
  switch (primitive) {
    case Primitive::instant:
    case Primitive::time_stamp: return TimeType::date_time;
    case Primitive::day: return TimeType::date;
    case Primitive::month: return TimeType::year_month;
    case Primitive::year: return TimeType::year;
    case Primitive::time: return TimeType::time;
    default: return std::nullopt;
  }
}

/// The bound that a facet sets for the values of one time zone.
Interval::End end_in_zone(Sort sort, const Moment& end, bool is_floor, bool is_open) {
  Moment own = moment_at({sort, 0});
  own.clock = end.on_timeline() + 60 * own.zone.value_or(0);
  // A time in no zone comes before or after another only if it would in every zone.
  if (own.zone.has_value() != end.zone.has_value()) {
    own.clock += 60 * (is_floor ? widest_zone : -widest_zone);
    is_open = true;
  }
  const DataPoint point = point_of(own);
  return {point.number, moment_at(point).clock == own.clock ? is_open : is_floor};
}

void raise_floor(Interval& interval, const Rational& end, bool is_open) {
  std::optional<Interval::End>& low = interval.low;
  if (!low || end > low->value || (end == low->value && is_open)) low = {end, is_open};
}

void lower_ceiling(Interval& interval, const Rational& end, bool is_open) {
  std::optional<Interval::End>& high = interval.high;
  if (!high || end < high->value || (end == high->value && is_open)) high = {end, is_open};
}

/// Parts the interval into the runs of zones for which the facet gives the same bound.
void narrow_by_zone(const Interval& interval, const Moment& end, bool is_floor, bool is_open,
                    std::vector<Interval>& kept) {
  std::optional<Interval::End> last;
  for (int i = 0; i <= interval.further_sorts; ++i) {
    const Sort sort = sort_after(interval.sort, i);
    Interval::End own = end_in_zone(sort, end, is_floor, is_open);
    if (interval.is_whole && own.is_open) own = {own.value + (is_floor ? 1 : -1), false};
    if (last && last->value == own.value && last->is_open == own.is_open) {
      ++kept.back().further_sorts;
      continue;
    }
    Interval& run = kept.emplace_back(interval);
    run.sort = sort;
    run.further_sorts = 0;
    (is_floor ? raise_floor : lower_ceiling)(run, own.value, own.is_open);
    last = std::move(own);
  }
}

/// The tags that a language range lets through, by the extended filtering of RFC 4647.
std::string pattern_of_range(const std::string& range) {
  std::string pattern;
  for (std::size_t at = 0; at <= range.size();) {
    const std::string part = lower_case(range.substr(at, range.find('-', at) - at));
    if (part != "*" &&
        (part.empty() || part.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") != std::string::npos))
      throw BadDataRange{fmt::format("\"{}\" as a range of languages", range)};
    if (part != "*") pattern += at == 0 ? part : "(-[^-]{2,})*-" + part;
    if (part == "*" && at == 0) pattern = "[^-]+";
    at += part.size() + 1;
  }
  return pattern + "(-.*)?";
}

/// A datatype's values, as facets narrow them.
class ValueSpace {
 public:
  ValueSpace(const Datatype& type, Texts& texts, bool joins_numbers)
      : type_(type),
        texts_(texts),
        is_on_line_(joins_numbers && is_numeric(type.primitive)),
        intervals_(all_values()) {
    if (!type.low.empty()) limit_order({FacetKind::at_least, std::string(type.low)});
    if (!type.high.empty()) limit_order({FacetKind::at_most, std::string(type.high)});
    if (!type.pattern.empty()) intervals_[0].patterns.push_back(texts.add_pattern(std::string(type.pattern)));
  }

  void apply(const Facet& facet) {
    if (is_order(facet.kind)) return limit_order(facet);
    if (limits_length(facet.kind)) return limit_length(facet);
    if (facet.kind != FacetKind::equal) return limit_text(facet);
    const DataPoint value = parse(facet.text);
    const bool is_inside = std::any_of(intervals_.begin(), intervals_.end(),
                                       [&](const Interval& i) { return i.holds(value, texts_); });
    intervals_.assign(is_inside ? 1 : 0, Interval::point(value));
  }

  std::vector<Interval> take() { return std::move(intervals_); }

 private:
  Interval opaque_values() {
    const Rational band(texts_.intern(type_.word), 1);
    return {Sort::opaque, false, {{band, true}}, {{band + 1, true}}};
  }

  std::vector<Interval> all_values() {
    const auto line = [](Sort sort, bool is_whole = false) { return Interval{sort, is_whole}; };
    const auto text = [](Sort sort) {
      return Interval{sort, false, {{sort == Sort::tagged_string ? 0 : 1, sort == Sort::tagged_string}}};
    };
    if (const std::optional<TimeType> type = time_type_of(type_.primitive)) {
      const int first = type_.primitive == Primitive::time_stamp ? 1 : 0;
      return {{.sort = sort_after(first_sort(*type), first),
               .is_whole = !is_one_of(*type, TimeType::date_time, TimeType::time),
               .further_sorts = sorts_of_a_time_type - 1 - first}};
    }
    if (is_on_line_ && is_float(type_.primitive))
      return {line(Sort::number), Interval::point(special_number("-INF")),
              Interval::point(special_number("INF")), Interval::point(special_number("NaN"))};
    if (is_on_line_) return {line(Sort::number, type_.primitive == Primitive::integer)};
    switch (type_.primitive) {
      case Primitive::integer: return {line(Sort::number, true)};
      case Primitive::decimal: return {line(Sort::number)};
      case Primitive::rational: return {line(Sort::number), line(Sort::fraction)};
      case Primitive::real: return {line(Sort::number), line(Sort::fraction), line(Sort::irrational)};
      case Primitive::binary32:
      case Primitive::binary64:
        return {{parse("0").sort, true, {{parse("-INF").number}}, {{parse("NaN").number}}}};
      case Primitive::boolean: return {{Sort::boolean, true, {{0}}, {{1}}}};
      case Primitive::duration: return {line(Sort::seconds), line(Sort::months, true), opaque_values()};
      case Primitive::months: return {line(Sort::months, true)};
      case Primitive::seconds: return {line(Sort::seconds)};
      case Primitive::plain_literal: return {text(Sort::string), text(Sort::tagged_string)};
      case Primitive::tagged_string: return {text(Sort::tagged_string)};
      case Primitive::uri: return {text(Sort::uri)};
      case Primitive::hex_binary:
      case Primitive::base64_binary:
        return {{parse("").sort, true, {{place_of_no_bytes}}, {{0}}}, {parse("").sort, false, {{2, true}}}};
      case Primitive::opaque: return {opaque_values()};
      default: return {text(Sort::string)};
    }
  }

  DataPoint parse(std::string_view lexical) {
    std::optional<DataPoint> value = try_to_parse(lexical);
    if (!value) throw BadDataRange{fmt::format("\"{}\" as a value of {}", lexical, type_.word)};
    return std::move(*value);
  }

  std::optional<DataPoint> try_to_parse(std::string_view lexical) {
    const std::string_view text = trimmed(lexical);
    const auto as = [](Sort sort, std::optional<Rational> number) {
      return number ? std::optional(DataPoint{sort, std::move(*number)}) : std::nullopt;
    };
    if (is_numeric(type_.primitive)) return parse_number(text);
    if (const std::optional<TimeType> type = time_type_of(type_.primitive)) {
      const std::optional<Moment> moment = parse_moment(*type, text);
      return moment ? std::optional(point_of(*moment)) : std::nullopt;
    }
    switch (type_.primitive) {
      case Primitive::boolean:
        if (!is_one_of(text, "true", "false", "1", "0")) return std::nullopt;
        return as(Sort::boolean, is_one_of(text, "true", "1") ? 1 : 0);
      case Primitive::duration:
      case Primitive::months:
      case Primitive::seconds: return duration_of(parse_duration(text));
      case Primitive::hex_binary: return bytes_of(Sort::hex_binary, parse_hex(text));
      case Primitive::base64_binary: return bytes_of(Sort::base64_binary, parse_base64(text));
      case Primitive::opaque:
        return as(Sort::opaque, texts_.tell_apart(opaque_values().low.value().value, lexical));
      default: return text_of(std::string(lexical));
    }
  }

  [[nodiscard]] std::optional<DataPoint> parse_number(std::string_view text) const {
    const bool is_double = type_.primitive == Primitive::binary64;
    if (!is_on_line_ && is_float(type_.primitive)) {
      const std::optional<Rational> place = parse_float_place(text, is_double);
      return place ? std::optional(DataPoint{is_double ? Sort::binary64 : Sort::binary32, *place})
                   : std::nullopt;
    }
    // Past the greatest double, a float is infinite.
    if (const std::optional<Rational> number = parse_decimal(text);
        number && !(is_float(type_.primitive) && number->is_big() && std::isinf(number->to_double())))
      return DataPoint{is_on_line_ || number->decimal_places() ? Sort::number : Sort::fraction, *number};
    const std::optional<Rational> place = is_on_line_ ? parse_float_place(text, true) : std::nullopt;
    return place && !std::isfinite(float_at(*place, true)) ? std::optional(DataPoint{Sort::binary64, *place})
                                                           : std::nullopt;
  }

  std::optional<DataPoint> duration_of(const std::optional<Duration>& duration) {
    if (!duration) return std::nullopt;
    if (duration->seconds.is_zero() && (!duration->months.is_zero() || type_.primitive == Primitive::months))
      return DataPoint{Sort::months, duration->months};
    if (duration->months.is_zero()) return DataPoint{Sort::seconds, duration->seconds};
    return DataPoint{Sort::opaque,
                     texts_.tell_apart(opaque_values().low.value().value, write_duration(*duration))};
  }

  std::optional<DataPoint> bytes_of(Sort sort, const std::optional<std::vector<std::uint8_t>>& bytes) {
    if (!bytes) return std::nullopt;
    if (bytes->size() < 2)
      return DataPoint{sort, bytes->empty() ? place_of_no_bytes : place_of_no_bytes + 1 + bytes->front()};
    return DataPoint{
        sort, texts_.tell_apart({std::ssize(*bytes), 1}, fmt::format("{:02X}", fmt::join(*bytes, "")))};
  }

  DataPoint text_of(std::string text) {
    Sort sort = type_.primitive == Primitive::uri ? Sort::uri : Sort::string;
    if (is_one_of(type_.primitive, Primitive::plain_literal, Primitive::tagged_string)) {
      const std::size_t end = std::min(text.rfind('@'), text.size());
      if (end + 1 < text.size()) sort = Sort::tagged_string;
      text = text.substr(0, end) + (sort == Sort::tagged_string ? lower_case(text.substr(end)) : "");
    } else if (is_one_of(type_.primitive, Primitive::normalised_string, Primitive::token)) {
      std::replace_if(
          text.begin(), text.end(), [](char c) { return is_one_of(c, '\t', '\n', '\r'); }, ' ');
    }
    if (type_.primitive == Primitive::token) {
      text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
                 text.end());
      text = std::string(trimmed(text));
    }
    return {sort, texts_.mention(sort, text)};
  }

  void limit_order(const Facet& facet) {
    const DataPoint end = parse(facet.text);
    if (is_text(end.sort) || is_bytes(end.sort) || is_one_of(end.sort, Sort::boolean, Sort::opaque) ||
        type_.primitive == Primitive::duration)
      throw BadDataRange{fmt::format("order on {}", type_.word)};
    std::vector<Interval> kept;
    const bool is_open = is_one_of(facet.kind, FacetKind::above, FacetKind::below);
    for (Interval& interval : intervals_) {
      if (is_moment(end.sort)) {
        narrow_by_zone(interval, moment_at(end), is_floor(facet.kind), is_open, kept);
      } else if (narrow(interval, end, is_floor(facet.kind), is_open)) {
        kept.push_back(std::move(interval));
      }
    }
    intervals_ = std::move(kept);
  }

  /// False if that leaves nothing.
  bool narrow(Interval& interval, DataPoint end, bool is_floor, bool is_open) {
    if (is_on_line_ && (is_floating(interval.sort) || is_floating(end.sort))) {
      // Beside an infinity, one finite number is as good as another.
      const double own = is_floating(interval.sort) ? float_at(interval.low.value().value, true) : 0;
      const double other = is_floating(end.sort) ? float_at(end.number, true) : 0;
      return (is_floor ? own > other : own < other) || (!is_open && own == other);
    }
    if (is_floating(end.sort)) {
      // −0 and +0 are equal in order, and NaN has no place in it.
      if (end.number == -1 || end.number.is_zero()) end.number = is_floor == is_open ? 0 : -1;
      if (end.number > parse("INF").number) return false;
      lower_ceiling(interval, parse("INF").number, false);
    } else if (is_real(end.sort)) {
      // An end of another sort is not in this one, so its place is taken by a number just above it.
      if (interval.sort != end.sort) is_open = !is_floor;
    }
    is_floor ? raise_floor(interval, end.number, is_open) : lower_ceiling(interval, end.number, is_open);
    return true;
  }

  void limit_length(const Facet& facet) {
    const std::optional<Rational> length = parse_decimal(trimmed(facet.text));
    if (!length || !length->is_integer() || length->sign() < 0)
      throw BadDataRange{fmt::format("\"{}\" as a length", facet.text)};
    for (Interval& interval : intervals_) {
      if (!is_text(interval.sort) && !is_bytes(interval.sort))
        throw BadDataRange{fmt::format("length of {}", type_.word)};
      // The last place of that length.
      const auto last = [&](const Rational& n) -> Rational {
        if (!is_bytes(interval.sort) || n > 1) return n + 1;
        return n.is_one() ? 0 : place_of_no_bytes + n;
      };
      if (facet.kind != FacetKind::max_length) raise_floor(interval, last(*length - 1), true);
      if (facet.kind != FacetKind::min_length) lower_ceiling(interval, last(*length), false);
    }
  }

  void limit_text(const Facet& facet) {
    const bool is_on_tag = facet.kind == FacetKind::lang_range;
    if (!std::all_of(intervals_.begin(), intervals_.end(), [](const Interval& i) { return is_text(i.sort); }))
      throw BadDataRange{fmt::format("{} on {}", is_on_tag ? "langRange" : "pattern", type_.word)};
    const Id pattern = texts_.add_pattern(is_on_tag ? pattern_of_range(facet.text) : facet.text, is_on_tag);
    std::erase_if(intervals_, [&](const Interval& i) { return is_on_tag && i.sort != Sort::tagged_string; });
    for (Interval& interval : intervals_) interval.patterns.push_back(pattern);
  }

  const Datatype& type_;
  Texts& texts_;
  bool is_on_line_;
  std::vector<Interval> intervals_;
};

}  // namespace

bool DataRange::holds(const DataPoint& value, const Texts& texts) const {
  return datatype == anything ||
         std::any_of(intervals.begin(), intervals.end(),
                     [&](const Interval& interval) { return interval.holds(value, texts); });
}

std::vector<std::string_view> datatype_words() {
  std::vector<std::string_view> words{DataRange::anything};
  for (const Datatype& type : datatypes) words.push_back(type.word);
  return words;
}

bool is_numeric_datatype(std::string_view datatype) {
  const Datatype* type = find_datatype(datatype);
  return type != nullptr && is_numeric(type->primitive);
}

void find_intervals(DataRange& range, Texts& texts, bool joins_numbers) {
  if (range.datatype == DataRange::anything && range.facets.empty()) return;
  const Datatype own{range.datatype, Primitive::opaque};
  const Datatype* type = range.own_iri().empty() ? find_datatype(range.datatype) : &own;
  if (type == nullptr) throw BadDataRange{fmt::format("datatype {}", range.datatype)};
  ValueSpace space(*type, texts, joins_numbers);
  for (const Facet& facet : range.facets) space.apply(facet);
  range.intervals = space.take();
  if (range.is_literal() && range.intervals.empty())
    throw BadDataRange{fmt::format("\"{}\" as a value of {}", range.facets[0].text, type->word)};
}

}  // namespace sfumato
