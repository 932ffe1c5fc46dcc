// The JSON that the command line and the JavaScript binding share.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <vector>

#include "sfumato/reasoner.hpp"

namespace sfumato {

using Json = nlohmann::ordered_json;

Json as_json(const Answer& answer);
/// {"answers": […]}
Json as_json(const std::vector<Answer>& answers);
Json as_json(const AxiomView& axiom);
Json as_json(const std::vector<AxiomView>& axioms);
Json as_json(const Explanation& explanation);
Json as_json(const std::vector<Line>& lines);
Json as_json(const Summary& summary);
/// Its degrees and metrics.
Json as_json(const Reduction& reduction);
Json as_json(const Hierarchy& hierarchy);
Json as_json(const Realization& realization);
Json as_json(const Selection& selection);
Json as_json(const ScoreTable& table);
Json as_json(const Defuzzification& defuzzification);
Json as_json(const Repair& repair);
Json as_json(const WhatIf& found);
Json as_json(const Contrast& contrast);
Json as_json(const ClassQuery& found);
Json as_json(const Difference& difference);
Json as_json(const Fix& fix);
/// The way back, as far as `Reasoner::text_with` needs it.
Fix read_fix(const Json& json);
Json as_json(const CheckReport& report);

}  // namespace sfumato
