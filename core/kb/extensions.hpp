// What holds of each individual, kept by column: degrees, neighbours and values.
#pragma once

#include <cmath>
#include <limits>
#include <numeric>
#include <span>

#include "values/data_points.hpp"

namespace sfumato {

struct Graded {
  Id element;
  Rational degree;
};

/// `members` are sorted. 0 for one that is not among them.
const Rational& degree_among(std::span<const Graded> members, Id element);

/// By element, its neighbours in order, each once.
class Adjacency {
 public:
  Adjacency() = default;
  /// `list` is called twice, with a function to give each source, target and degree to. All sources lie below
  /// `count`. Of two edges between the same ends, the greater counts.
  template <class List>
  Adjacency(Id count, const List& list) : starts_(count + 2) {
    list([&](Id from, Id /*to*/, const Rational& /*degree*/) { ++starts_[from + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    neighbours_.resize(starts_.back());
    list([&](Id from, Id to, const Rational& degree) { neighbours_[starts_[from + 1]++] = {to, degree}; });
    sort_neighbours();
  }

  [[nodiscard]] bool empty() const { return neighbours_.empty(); }
  [[nodiscard]] std::span<const Graded> of(Id element) const {
    return element + 2 < starts_.size()
               ? std::span(neighbours_).subspan(starts_[element], starts_[element + 1] - starts_[element])
               : std::span<const Graded>();
  }
  /// Calls `visit` with each source, target and degree.
  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for (Id from = 0; from + 2 < starts_.size(); ++from) {
      for (const Graded& end : of(from)) visit(from, end.element, end.degree);
    }
  }
  /// All targets must lie below the count too.
  [[nodiscard]] Adjacency reversed() const;

 private:
  void sort_neighbours();

  std::vector<Id> starts_;
  std::vector<Graded> neighbours_;
};

/// The one known value of a data role, for each individual.
class Values {
 public:
  [[nodiscard]] bool empty() const { return numbers_.empty(); }
  [[nodiscard]] bool has(Id element) const {
    return element < numbers_.size() && !std::isnan(numbers_[element]);
  }
  /// Nothing if there is none, or it is no plain number.
  [[nodiscard]] std::optional<double> number(Id element) const {
    return element < numbers_.size() && std::isfinite(numbers_[element]) ? std::optional(numbers_[element])
                                                                         : std::nullopt;
  }
  [[nodiscard]] DataPoint at(Id element) const {
    return std::isinf(numbers_[element]) ? others_[codes_[element]]
                                         : DataPoint{Sort::number, Rational::decimal_of(numbers_[element])};
  }
  /// These two fail if the element has another value already.
  bool set(Id element, Id count, double number);
  bool set(Id element, Id count, const DataPoint& value);

 private:
  std::vector<double> numbers_;  // NaN for none, and infinite for one of `others_`
  IdMap<Id> codes_;
  std::vector<DataPoint> others_;
};

}  // namespace sfumato
