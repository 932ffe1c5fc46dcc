#include "kb/extensions.hpp"

namespace sfumato {

const Rational& degree_among(std::span<const Graded> members, Id element) {
  static const Rational none;
  const auto found = std::partition_point(members.begin(), members.end(),
                                          [&](const Graded& member) { return member.element < element; });
  return found != members.end() && found->element == element ? found->degree : none;
}

void Adjacency::sort_neighbours() {
  const auto best_first = [](const Graded& a, const Graded& b) {
    return a.element != b.element ? a.element < b.element : a.degree > b.degree;
  };
  Id kept = 0;
  for (Id from = 0; from + 2 < starts_.size(); ++from) {
    const auto first = neighbours_.begin() + std::exchange(starts_[from], kept);
    const auto last = neighbours_.begin() + starts_[from + 1];
    if (!std::is_sorted(first, last, best_first)) std::sort(first, last, best_first);
    for (auto end = first; end != last; ++end) {
      if (end == first || end->element != neighbours_[kept - 1].element) std::swap(neighbours_[kept++], *end);
    }
  }
  starts_[starts_.size() - 2] = kept;
  neighbours_.resize(kept);
}

Adjacency Adjacency::reversed() const {
  return {std::max<Id>(next_id(starts_), 2) - 2, [&](auto add) {
            for_each_edge([&](Id from, Id to, const Rational& degree) { add(to, from, degree); });
          }};
}

bool Values::set(Id element, Id count, double number) {
  if (numbers_.empty()) numbers_.assign(count, std::numeric_limits<double>::quiet_NaN());
  if (has(element))
    return numbers_[element] == number ||
           at(element) == DataPoint{Sort::number, Rational::decimal_of(number)};
  numbers_[element] = number;
  return true;
}

bool Values::set(Id element, Id count, const DataPoint& value) {
  if (has(element)) return at(element) == value;
  // Finding the double of a long number is slow, and seldom succeeds.
  const std::optional<double> number =
      value.sort == Sort::number && !value.number.is_big() ? value.number.as_double() : std::nullopt;
  if (number) return set(element, count, *number);
  if (others_.empty() || others_.back() != value) others_.push_back(value);
  codes_.edit(element) = next_id(others_) - 1;
  return set(element, count, std::numeric_limits<double>::infinity());
}

}  // namespace sfumato
