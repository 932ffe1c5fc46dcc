#include "crisp/cuts.hpp"

namespace sfumato {
namespace {

/// Where one function takes values in `wanted`. Between two places at which it bends or meets an end
/// of `wanted`, all points are alike.
std::vector<Interval> preimage(const Polyline& line, const std::vector<Interval>& wanted) {
  std::vector<Rational> places;
  for (std::size_t i = 0; i < line.size(); ++i) {
    places.push_back(line[i].x);
    if (i == 0 || line[i].y == line[i - 1].y) continue;
    for (const Interval& interval : wanted) {
      for (const std::optional<Interval::End>& end : {interval.low, interval.high}) {
        if (!end) continue;
        const Rational share = clamp_to_unit((end->value - line[i - 1].y) / (line[i].y - line[i - 1].y));
        places.push_back(line[i - 1].x + share * (line[i].x - line[i - 1].x));
      }
    }
  }
  sort_unique(places);
  std::vector<Interval> found;
  bool was_in = false;
  const auto pass = [&](const Rational& sample, const std::optional<Interval::End>& start) {
    const auto holds = [&](const Interval& interval) {
      return interval.spans({Sort::number, value_at(line, sample)});
    };
    const bool is_in = std::any_of(wanted.begin(), wanted.end(), holds);
    if (is_in && !was_in) found.push_back({.low = start});
    if (!is_in && was_in && start) found.back().high = {start->value, !start->is_open};
    was_in = is_in;
  };
  pass(places.front() - 1, std::nullopt);
  for (std::size_t i = 0; i < places.size(); ++i) {
    pass(places[i], {{places[i], false}});
    pass(i + 1 < places.size() ? (places[i] + places[i + 1]) / 2 : places[i] + 1, {{places[i], true}});
  }
  return found;
}

}  // namespace

Cuts::Cuts(const std::vector<Rational>& degrees, bool is_finite) {
  for (const Rational& degree : degrees) {
    cuts_.push_back({degree, false});
    if (!is_finite && !degree.is_one()) cuts_.push_back({degree, true});
  }
}

Id Cuts::at_least(const Rational& degree, bool is_strict) const {
  const auto is_weaker = [&](const Interval::End& cut) {
    return cut.value < degree || (cut.value == degree && is_strict && !cut.is_open);
  };
  return static_cast<Id>(std::partition_point(cuts_.begin(), cuts_.end(), is_weaker) - cuts_.begin());
}

bool Cuts::holds(Id cut, const Rational& degree) const {
  return compare(degree, cuts_[cut].value) >= (cuts_[cut].is_open ? 1 : 0);
}

std::vector<Interval> numbers_in_cut(const std::vector<Polyline>& functions, const Interval::End& cut) {
  std::vector<Interval> wanted{{.low = cut}};
  for (const Polyline& function : functions) wanted = preimage(function, wanted);
  return wanted;
}

}  // namespace sfumato
