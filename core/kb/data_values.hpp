// Data values. Each is a sort and a number, so that a datatype is a few intervals and the solver needs only
// arithmetic. Patterns alone cannot be said that way; see tableau/rules/text_rules.hpp.
#pragma once

#include <memory>
#include <optional>

#include "base/rational.hpp"
#include "kb/names.hpp"
#include "kb/regex.hpp"

namespace sfumato {

/// Values of different sorts differ. The comments say what the number is.
enum class Sort : std::uint16_t {
  number,      ///< a decimal; outside classical logic, any finite number
  fraction,    ///< a rational that is no decimal, or one just above it
  irrational,  ///< a number just below it
  binary32,    ///< its place among all values of xsd:float, which has only so many
  binary64,    ///< outside classical logic, only the infinities and NaN
  boolean,
  local_instant,  ///< seconds since 1970, on a clock in no time zone
  day,            ///< days since 1970
  month,          ///< months since the year 0
  year,
  time,    ///< seconds since midnight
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
  /// Seconds since 1970 in UTC. OWL 2 tells one instant in two time zones apart, so each zone is a sort.
  first_zone,
  last_zone = first_zone + 2 * 14 * 60,
};

constexpr bool is_real(Sort sort) { return is_one_of(sort, Sort::number, Sort::fraction, Sort::irrational); }
constexpr bool is_floating(Sort sort) { return is_one_of(sort, Sort::binary32, Sort::binary64); }
constexpr bool is_text(Sort sort) { return is_one_of(sort, Sort::string, Sort::tagged_string, Sort::uri); }
constexpr bool is_bytes(Sort sort) { return is_one_of(sort, Sort::hex_binary, Sort::base64_binary); }
constexpr bool is_zoned(Sort sort) { return static_cast<Id>(sort) >= static_cast<Id>(Sort::first_zone); }
/// Of instants in the zone so many minutes east of Greenwich. UTC comes first.
Sort sort_of_zone(int minutes);

struct DataValue {
  Sort sort = Sort::number;
  Rational number;

  bool operator==(const DataValue&) const = default;
};

/// INF, -INF or NaN, as the fuzzy logics have them.
DataValue special_number(std::string_view text);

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
  /// Nothing for a value that is no text, or is just some text of its length.
  [[nodiscard]] std::optional<std::string> text_of(const DataValue& value) const;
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
  bool spans_zones = false;    ///< It holds for every zone, and `sort` is the first.
  std::vector<Id> patterns{};  ///< among Texts

  static Interval point(const DataValue& value) {
    return {value.sort, false, {{value.number}}, {{value.number}}};
  }
  /// Leaves the patterns aside.
  [[nodiscard]] bool spans(const DataValue& value) const;
  [[nodiscard]] bool holds(const DataValue& value, const Texts& texts) const;
  [[nodiscard]] bool is_point() const {
    return low && high && low->value == high->value && !low->is_open && !high->is_open && !spans_zones;
  }
};

/// As a person would write it, or a description if it is no value in particular.
std::string describe_value(const DataValue& value, const Texts& texts);

}  // namespace sfumato
