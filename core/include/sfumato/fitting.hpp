// Membership functions learnt from data.
#pragma once

#include <string>
#include <vector>

#include "sfumato/options.hpp"

namespace sfumato {

enum class FitMethod : std::uint8_t { c_means, k_means, quantiles };

inline constexpr std::array<Setting<FitMethod>, 3> fit_methods{{
    {FitMethod::c_means, "c-means", "centres of overlapping clusters (default)"},
    {FitMethod::k_means, "k-means", "centres of separate clusters"},
    {FitMethod::quantiles, "quantiles", "middles of equally large groups"},
}};

inline constexpr unsigned max_fitted_terms = 9;

struct FitOptions {
  std::vector<std::string> features;  ///< By default, all that have numbers.
  unsigned terms = 3;                 ///< for each feature, from 2 to `max_fitted_terms`
  FitMethod method = FitMethod::c_means;
};

}  // namespace sfumato
