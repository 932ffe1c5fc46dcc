// Where data values lie for the solver. Each is a sort and a number, so that a datatype is a few intervals
// and reasoning needs only arithmetic. Patterns alone cannot be said that way; see
// tableau/rules/text_rules.hpp.
#pragma once

#include <memory>
#include <optional>

#include "base/names.hpp"
#include "base/rational.hpp"
#include "values/calendar.hpp"
#include "values/regex.hpp"

namespace sfumato {

/// One for no time zone, and one for each zone.
inline constexpr int sorts_of_a_time_type = 2 + 2 * widest_zone;

/// Values of different sorts differ. The comments say what the number is.
enum class Sort : std::uint16_t {
  number,      ///< a decimal; outside classical logic, any finite number
  fraction,    ///< a rational that is no decimal, or one just above it
  irrational,  ///< a number just below it
  binary32,    ///< its place among all values of xsd:float, which has only so many
  binary64,    ///< outside classical logic, only the infinities and NaN
  boolean,
  months,  ///< a duration
  seconds,
  string,  ///< its place among Texts, as in the next two
  tagged_string,
  uri,
  hex_binary,  ///< its length in bytes plus a fraction, as for a text; the 257 shortest are whole, up to 0
  base64_binary,
  opaque,         ///< the id of its datatype among Texts, plus a fraction for its text
  ranked_string,  ///< of a *string* feature: its place in the alphabet
  other,
  /// OWL 2 tells one instant in two zones apart, so each TimeType has a run of sorts; see `point_of`.
  first_moment,
  last = first_moment + (static_cast<int>(TimeType::time) + 1) * sorts_of_a_time_type - 1,
};

constexpr bool is_real(Sort sort) { return is_one_of(sort, Sort::number, Sort::fraction, Sort::irrational); }
constexpr bool is_floating(Sort sort) { return is_one_of(sort, Sort::binary32, Sort::binary64); }
constexpr bool is_text(Sort sort) { return is_one_of(sort, Sort::string, Sort::tagged_string, Sort::uri); }
constexpr bool is_bytes(Sort sort) { return is_one_of(sort, Sort::hex_binary, Sort::base64_binary); }
constexpr bool is_moment(Sort sort) { return sort >= Sort::first_moment; }
constexpr Sort sort_after(Sort sort, int steps) { return static_cast<Sort>(static_cast<int>(sort) + steps); }
/// The first of its run, which has no zone. UTC comes next.
constexpr Sort first_sort(TimeType type) {
  return sort_after(Sort::first_moment, static_cast<int>(type) * sorts_of_a_time_type);
}

struct DataPoint {
  Sort sort = Sort::number;
  Rational number;

  bool operator==(const DataPoint&) const = default;
};

/// The number counts days since 1970, months or years on the value's own calendar, or else seconds in UTC.
/// A date, month or year is the one that the clock lies in.
DataPoint point_of(const Moment& moment);
Moment moment_at(const DataPoint& point);

/// An xsd:date or an xsd:dateTime; nothing if the text is neither.
std::optional<DataPoint> parse_date(std::string_view text);
/// Since 1970, of either of those: a date counts on its own calendar, and a time with no zone as one in UTC.
std::optional<Rational> days_of(const DataPoint& point);
std::optional<Rational> parse_days(std::string_view text);
/// A date if the days are whole, and else a time, to the nearest millisecond.
std::string write_days(const Rational& days);

/// INF, -INF or NaN, as the fuzzy logics have them.
DataPoint special_number(std::string_view text);

/// The texts and patterns that an ontology's datatypes mention.
///
/// The empty string has the place 1, and a text of n characters lies in (n, n + 1], so length facets are
/// intervals. A text that is mentioned lies in the lower half, by its id. Any other is spelt out in the
/// digits of a place in the upper half, so reasoning can name it without changing this table.
class Texts {
 public:
  struct Pattern {
    std::string source;
    bool is_on_tag = false;  ///< It judges the language of a tagged string, and not its text.
    std::shared_ptr<const Regex> regex;
  };

  /// The place of a text that a datatype mentions. That of a tagged string ends in @ and the language.
  Rational mention(Sort sort, std::string_view text);
  /// The same for any text.
  [[nodiscard]] Rational place_of(Sort sort, std::string_view text) const;
  /// `whole` plus a fraction that stands for the text.
  Rational tell_apart(const Rational& whole, std::string_view text) {
    return whole + Rational(1, std::int64_t{intern(text)} + 2);
  }
  Id intern(std::string_view text) { return mentioned_.intern(text); }
  [[nodiscard]] const Names& mentioned() const { return mentioned_; }
  /// Nothing for a value that is no text, or is just some text of its length.
  [[nodiscard]] std::optional<std::string> text_of(const DataPoint& value) const;
  /// The text that the fraction of a number from `tell_apart` stands for, or null.
  [[nodiscard]] const std::string* mentioned_at(const Rational& number) const;

  /// Throws BadDataRange.
  Id add_pattern(std::string source, bool is_on_tag = false);
  [[nodiscard]] const Pattern& pattern(Id id) const { return patterns_[id]; }
  [[nodiscard]] bool matches(Id pattern, Sort sort, std::string_view text) const;
  /// Grows when a text that reasoning may have named gets a new place.
  [[nodiscard]] Id revision() const { return patterns_.empty() ? 0 : mentioned_.size(); }

 private:
  Names mentioned_{Names::Spelling::exact};
  std::vector<Pattern> patterns_;
};

struct Interval {
  struct End {
    Rational value;
    bool is_open = false;
  };

  Sort sort = Sort::number;
  bool is_whole = false;
  std::optional<End> low{};
  std::optional<End> high{};
  int further_sorts = 0;       ///< that follow `sort`, and for which it holds too: other time zones
  std::vector<Id> patterns{};  ///< among Texts

  static Interval point(const DataPoint& value) {
    return {value.sort, false, {{value.number}}, {{value.number}}};
  }
  static Interval all_of(TimeType type) {
    return {.sort = first_sort(type),
            .is_whole = type == TimeType::date,
            .further_sorts = sorts_of_a_time_type - 1};
  }
  /// Leaves the patterns aside.
  [[nodiscard]] bool spans(const DataPoint& value) const;
  [[nodiscard]] bool holds(const DataPoint& value, const Texts& texts) const;
  [[nodiscard]] bool is_point() const {
    return low && high && low->value == high->value && !low->is_open && !high->is_open && further_sorts == 0;
  }
};

/// Of the places of byte strings. There are so few short ones that they can be counted.
inline constexpr std::int32_t place_of_no_bytes = -256;

}  // namespace sfumato
