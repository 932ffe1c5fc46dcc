// The questions about output curves, as one module answers them.
#pragma once

#include "routing/module.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato::questions {

Defuzzification defuzzify(Module& module, std::string_view expression, std::string_view feature,
                          const DefuzzifyOptions& options, ResourceMonitor& monitor);
/// Of `defuzzify-cog?`. Where there is no value, it adds the reason to `diagnostics`. Throws Stopped.
Finding find_centroid(Module& module, const Query& query, std::vector<Diagnostic>& diagnostics,
                      ResourceMonitor& monitor);
/// The rules behind that answer, with their heights.
std::vector<Line> explain_centroid(Module& module, const Query& query, ResourceMonitor& monitor);

std::vector<Controller> find_controllers(const KnowledgeBase& kb, ResourceMonitor& monitor);
OutputPlot output_plot(Module& module, const Controller& controller, std::string_view individual,
                       ResourceMonitor& monitor);
OutputPlot no_plot(std::string why);

/// The features that the concept of a defuzzification reads, and that its individual has no value of.
std::vector<Id> find_missing_inputs(Module& module, const Query& query, ResourceMonitor& monitor);

}  // namespace sfumato::questions
