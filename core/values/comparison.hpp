// The one comparison of data values, which SWRL and SPARQL share. It is XPath's (Functions and
// Operators 3.1), with XML Schema's order for a time in a zone against one in none.
#pragma once

#include <unordered_map>

#include "values/data_value.hpp"

namespace sfumato {

enum class Comparator : std::uint8_t { equal, not_equal, less, less_or_equal, greater, greater_or_equal };

/// Nothing where XPath has an error or XML Schema cannot tell: whether a text is less than a number, or noon
/// in no zone is noon in UTC. Values of different known types are not equal.
std::optional<bool> holds(Comparator comparator, const DataValue& a, const DataValue& b);
/// Whether both are of types that can be ordered against each other.
bool have_an_order(const DataValue& a, const DataValue& b);
/// Negative, zero or positive, in an order of all values that goes against no `less`.
int compare_for_sorting(const DataValue& a, const DataValue& b);
/// SPARQL's effective boolean value; nothing for a type that has none.
std::optional<bool> effective_truth(const DataValue& value);

/// Finds the values of a table that are `equal` to a given one, such as 5.0e0 to 5.
class EqualValues {
 public:
  /// `table` must outlive it, and may grow.
  explicit EqualValues(const ValueTable& table) : table_(table) {}
  std::vector<Id> of(const DataValue& value);

 private:
  const ValueTable& table_;
  Id seen_ = 0;
  std::unordered_multimap<std::uint64_t, Id> near_;  // by a hash that equal values share
  bool has_floats_ = false;
};

}  // namespace sfumato
