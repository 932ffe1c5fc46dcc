#include "services/fitting/clustering.hpp"

#include <cassert>
#include <cmath>

namespace sfumato {

namespace {

/// A number, and how many values it stands for.
struct Mass {
  double at;
  double weight;
};

/// Neighbours are joined while that loses less than a ten-thousandth of the range.
std::vector<Mass> masses_of(const std::vector<double>& values) {
  const double width = (values.back() - values.front()) / 10'000;
  std::vector<Mass> masses;
  double start = values.front();
  for (const double value : values) {
    if (masses.empty() || value > start + width) masses.push_back({start = value, 0});
    masses.back().at += (value - masses.back().at) / ++masses.back().weight;
  }
  return masses;
}

bool rises(const std::vector<double>& centres) {
  return std::adjacent_find(centres.begin(), centres.end(), std::greater_equal<>()) == centres.end();
}

std::vector<double> quantiles(std::vector<double> values, std::size_t count) {
  std::vector<double> centres(count);
  for (int attempt = 0; attempt < 2 && !rises(centres); ++attempt) {
    for (std::size_t i = 0; i < count; ++i) centres[i] = values[(2 * i + 1) * values.size() / (2 * count)];
    // Where one value fills several groups, each value counts once.
    values.erase(std::unique(values.begin(), values.end()), values.end());
  }
  return centres;
}

/// Lloyd's assignment, or Bezdek's with the fuzzifier 2: the weight of a value in each centre's next mean.
void assign(double value, const std::vector<double>& centres, FitMethod method,
            std::vector<double>& weights) {
  std::transform(centres.begin(), centres.end(), weights.begin(),
                 [&](double centre) { return std::fabs(value - centre); });
  const auto nearest =
      static_cast<std::size_t>(std::min_element(weights.begin(), weights.end()) - weights.begin());
  const double least = weights[nearest];
  double total = 0;
  for (std::size_t i = 0; i < weights.size(); ++i)
    total += weights[i] = i == nearest                                 ? 1
                          : method == FitMethod::k_means || least == 0 ? 0
                                                                       : std::pow(least / weights[i], 2);
  for (double& weight : weights) weight = std::pow(weight / total, 2);
}

}  // namespace

std::vector<double> find_centres(const std::vector<double>& values, std::size_t count, FitMethod method,
                                 ResourceMonitor& monitor) {
  assert(values.size() >= count && std::is_sorted(values.begin(), values.end()));
  constexpr int most_rounds = 300;
  std::vector<double> centres = quantiles(values, count);
  const std::vector<Mass> masses = masses_of(values);
  std::vector<double> weights(count);
  for (int round = 0; method != FitMethod::quantiles && round < most_rounds; ++round) {
    monitor.tick(masses.size());
    std::vector<Mass> sums(count);
    for (const Mass& mass : masses) {
      assign(mass.at, centres, method, weights);
      for (std::size_t i = 0; i < count; ++i)
        sums[i] = {sums[i].at + mass.weight * weights[i] * mass.at,
                   sums[i].weight + mass.weight * weights[i]};
    }
    std::vector<double> next = centres;
    double moved = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (sums[i].weight > 0) next[i] = sums[i].at / sums[i].weight;
      moved = std::max(moved, std::fabs(next[i] - centres[i]));
    }
    std::sort(next.begin(), next.end());
    if (!rises(next)) break;
    centres = std::move(next);
    if (moved < 1e-7 * (values.back() - values.front())) break;
  }
  return centres;
}

}  // namespace sfumato
