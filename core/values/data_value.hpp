// The one type of a data value: in a cell, a literal, a comparison, a built-in, a filter and an output.
#pragma once

#include <deque>

#include "values/data_ranges.hpp"

namespace sfumato {

/// Two are `==` if they are one value, as OWL 2 has it: 1 and 1.0 are, but no float is a decimal, and one
/// instant in two time zones is two values. For XPath's `eq` and `lt`, see values/comparison.hpp.
struct DataValue {
  Sort sort = Sort::number;
  Rational number{};  ///< as in DataPoint, unless it has a text
  /// Of a string, a URI or an opaque value. That of a tagged string ends in its tag, and bytes are in hex.
  std::string text{};
  std::string opaque_type{};

  static DataValue of_text(std::string text) { return {Sort::string, 0, std::move(text)}; }
  static DataValue of_truth(bool truth) { return {Sort::boolean, truth ? 1 : 0}; }
  /// `sort` is one of the two floating ones.
  static DataValue of_float(Sort sort, double value);
  static DataValue of_moment(const Moment& moment);

  bool operator==(const DataValue&) const = default;
  [[nodiscard]] std::uint64_t hash() const;

  /// Of any type, INF and NaN too.
  [[nodiscard]] bool is_numeric() const { return is_real(sort) || is_floating(sort); }
  /// Of one that is numeric.
  [[nodiscard]] double to_double() const;
  /// Nothing unless it is a finite number. A float stands for its shortest decimal.
  [[nodiscard]] std::optional<Rational> exact() const;
  [[nodiscard]] Moment moment() const { return moment_at({sort, number}); }

  [[nodiscard]] std::string datatype() const;
  /// The same for one value, however it was written. It has no language tag.
  [[nodiscard]] std::string lexical_form() const;
  /// It reads back as the same value.
  [[nodiscard]] DataRange as_literal() const;
};

/// Nothing if the point is no value in particular, such as some text of five characters.
std::optional<DataValue> value_at(const DataPoint& point, const Texts& texts);
/// Bytes and opaque values must be among `texts`.
DataPoint point_of(const DataValue& value, const Texts& texts);
/// Nothing unless the range is one literal.
std::optional<DataValue> value_of(const DataRange& range, const Texts& texts);
/// As a person would write it, or a description if it is no value in particular.
std::string describe_value(const DataPoint& point, const Texts& texts);

/// Gives each value an id.
class ValueTable {
 public:
  Id intern(const DataValue& value);
  [[nodiscard]] Id find(const DataValue& value) const {
    return table_.find(value.hash(), [&](Id id) { return values_[id] == value; });
  }
  [[nodiscard]] Id size() const { return next_id(values_); }
  /// The reference lasts.
  const DataValue& operator[](Id id) const { return values_[id]; }

 private:
  std::deque<DataValue> values_;
  InternTable table_;
};

}  // namespace sfumato
