// The questions of the public API, as one module answers them.
#pragma once

#include "routing/module.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato::questions {

/// Adds what closing has to say, and names the axiom that keeps a result from being exact, if one does.
void add_cause(Module& module, Status status, std::vector<Diagnostic>& diagnostics);

/// Of a list of individuals, these two put only the best `most` into words.
Result ask(Module& module, const Query& query, ResourceMonitor& monitor, std::size_t most = SIZE_MAX);
Result ask(Module& module, std::string_view query, ResourceMonitor& monitor, std::size_t most = SIZE_MAX);
std::vector<Diagnostic> check(Module& module, std::string_view query);
Hierarchy classify(Module& module, Pairs pairs, ResourceMonitor& monitor);
/// By individual, and not yet ranked.
Realization instances(Module& module, std::string_view expression, ResourceMonitor& monitor);
Selection select(Module& module, std::string_view query, Cutoff cutoff, ResourceMonitor& monitor);
Materialization materialize(Module& module, Syntax syntax, const InferenceOptions& options,
                            ResourceMonitor& monitor);
Explanation explain(Module& module, std::string_view query, std::size_t count, ResourceMonitor& monitor);
Proof smtlib(Module& module, std::string_view query, ResourceMonitor& monitor);
Inspection inspect(Module& module, std::string_view query, ResourceMonitor& monitor);
Absorption absorb(Module& module, AbsorptionDetail detail, ResourceMonitor& monitor);
Conversion milp(Module& module, std::string_view query, ResourceMonitor& monitor);

}  // namespace sfumato::questions
