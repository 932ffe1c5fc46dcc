// A class expression gets a name of its own in a copy of the ontology, which is then classified.
#pragma once

#include "routing/module.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato::questions {

ClassQuery query_class(Module& module, std::string_view expression, Pairs pairs, ResourceMonitor& monitor);
/// The same as a list of answers.
Result as_answers(ClassQuery found, std::string_view expression, std::size_t most);

}  // namespace sfumato::questions
