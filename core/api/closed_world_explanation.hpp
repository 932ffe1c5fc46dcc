// What an explanation says of closing and computing, beyond the facts that they yield.
#pragma once

#include "routing/module.hpp"
#include "sfumato/explanation.hpp"

namespace sfumato::questions {

/// How the value of a computed feature comes about at an individual, with the rows behind each aggregate.
/// Throws Stopped.
std::vector<Line> show_computation(Module& module, const ComputedFeature& computed, Id individual,
                                   ResourceMonitor& monitor);

/// If closing some names would raise the least degree that was found: few such names, and that degree.
std::optional<std::pair<std::vector<std::string>, Rational>> find_names_to_close(Module& module,
                                                                                 const Query& query,
                                                                                 const Finding& finding,
                                                                                 ResourceMonitor& monitor);

}  // namespace sfumato::questions
