#include "values/comparison.hpp"

#include <cmath>

namespace sfumato {
namespace {

enum class Order : std::uint8_t {
  less,
  equal,
  greater,
  not_a_number,
  same,  ///< and of a type that has no order, as the next
  different,
  unknown,
};

template <class T>
Order order_of(const T& a, const T& b) {
  return a < b ? Order::less : b < a ? Order::greater : a == b ? Order::equal : Order::not_a_number;
}

/// The first sort of those whose values can be ordered against this one.
Sort family_of(const DataValue& value) {
  if (value.is_numeric()) return Sort::number;
  if (is_moment(value.sort)) return first_sort(value.moment().type);
  return value.sort == Sort::uri ? Sort::string : value.sort;
}

bool is_duration(const DataValue& value) {
  return is_one_of(value.sort, Sort::months, Sort::seconds) || value.opaque_type == "xsd:duration";
}

std::string_view tag_of(const DataValue& value) {
  return value.sort == Sort::tagged_string ? std::string_view(value.text).substr(value.text.rfind('@')) : "";
}

// A decimal is promoted to the float or double beside it.
Order order_of_numbers(const DataValue& a, const DataValue& b) {
  if (is_real(a.sort) && is_real(b.sort)) return order_of(a.number, b.number);
  if (a.sort == Sort::binary64 || b.sort == Sort::binary64) return order_of(a.to_double(), b.to_double());
  return order_of(static_cast<float>(a.to_double()), static_cast<float>(b.to_double()));
}

Order order_of_moments(const Moment& a, const Moment& b) {
  const Rational gap = a.on_timeline() - b.on_timeline();
  return a.zone.has_value() != b.zone.has_value() && gap.abs() <= 60 * widest_zone
             ? Order::unknown
             : order_of(gap, Rational());
}

Order order_between(const DataValue& a, const DataValue& b) {
  if (have_an_order(a, b)) {
    if (a.is_numeric()) return order_of_numbers(a, b);
    if (is_moment(a.sort)) return order_of_moments(a.moment(), b.moment());
    if (a.sort == Sort::tagged_string) return order_of(a.lexical_form(), b.lexical_form());
    return is_text(a.sort) || is_bytes(a.sort) ? order_of(a.text, b.text) : order_of(a.number, b.number);
  }
  if (a == b) return Order::same;
  if (is_duration(a) && is_duration(b))
    return a.text.empty() && b.text.empty() && a.number.is_zero() && b.number.is_zero() ? Order::same
                                                                                        : Order::different;
  // A datatype that nothing defines may have any value, but for a tagged string.
  const auto is_undefined = [](const DataValue& own) {
    return own.sort == Sort::opaque && !is_duration(own);
  };
  return (is_undefined(a) || is_undefined(b)) && tag_of(a).empty() && tag_of(b).empty() ? Order::unknown
                                                                                        : Order::different;
}

/// Equal values have the same. A number counts as a float only if there are any, since many decimals share
/// one.
std::uint64_t hash_for_equality(const DataValue& value, bool has_floats) {
  if (value.is_numeric())
    return has_floats ? std::hash<float>()(static_cast<float>(value.to_double())) : value.number.hash();
  if (is_moment(value.sort)) return value.moment().on_timeline().hash();
  return mix(value.number.hash(), std::hash<std::string>()(value.text));
}

}  // namespace

bool have_an_order(const DataValue& a, const DataValue& b) {
  return family_of(a) == family_of(b) && a.sort != Sort::opaque && tag_of(a) == tag_of(b);
}

std::optional<bool> holds(Comparator comparator, const DataValue& a, const DataValue& b) {
  const Order order = order_between(a, b);
  if (order == Order::unknown) return std::nullopt;
  if (is_one_of(comparator, Comparator::equal, Comparator::not_equal))
    return is_one_of(order, Order::equal, Order::same) == (comparator == Comparator::equal);
  if (is_one_of(order, Order::same, Order::different)) return std::nullopt;
  if (order == Order::equal)
    return is_one_of(comparator, Comparator::less_or_equal, Comparator::greater_or_equal);
  return order ==
         (is_one_of(comparator, Comparator::less, Comparator::less_or_equal) ? Order::less : Order::greater);
}

int compare_for_sorting(const DataValue& a, const DataValue& b) {
  if (is_real(a.sort) && is_real(b.sort)) return compare(a.number, b.number);
  const auto key = [](const DataValue& own) {
    const double nearest = own.is_numeric() ? own.to_double() : 0;
    const Rational place = own.is_numeric()      ? own.exact().value_or(0)
                           : is_moment(own.sort) ? own.moment().on_timeline()
                                                 : own.number;
    return std::tuple(family_of(own), std::isnan(nearest), std::isnan(nearest) ? 0 : nearest, place,
                      own.sort == Sort::tagged_string ? own.lexical_form() : own.text, tag_of(own));
  };
  const auto first = key(a);
  const auto second = key(b);
  return static_cast<int>(second < first) - static_cast<int>(first < second);
}

std::optional<bool> effective_truth(const DataValue& value) {
  if (is_floating(value.sort)) return std::fabs(value.to_double()) > 0;
  if (is_real(value.sort) || value.sort == Sort::boolean) return !value.number.is_zero();
  if (is_one_of(value.sort, Sort::string, Sort::tagged_string)) return !value.lexical_form().empty();
  return std::nullopt;
}

std::vector<Id> EqualValues::of(const DataValue& value) {
  bool meets_float = is_floating(value.sort);
  for (Id id = seen_; id < table_.size(); ++id) meets_float |= is_floating(table_[id].sort);
  if (meets_float && !std::exchange(has_floats_, true)) {
    near_.clear();
    seen_ = 0;
  }
  for (; seen_ < table_.size(); ++seen_) near_.emplace(hash_for_equality(table_[seen_], has_floats_), seen_);
  std::vector<Id> found;
  for (auto [at, end] = near_.equal_range(hash_for_equality(value, has_floats_)); at != end; ++at) {
    if (holds(Comparator::equal, table_[at->second], value) == true) found.push_back(at->second);
  }
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace sfumato
