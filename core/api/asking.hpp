// The questions that need not go to the whole ontology, and what the router is told of each.
#pragma once

#include "routing/router.hpp"

namespace sfumato::asking {

Result ask(Router& router, std::string_view query, const Control& control);
Result ask_stated(Router& router, std::size_t index, const Control& control);
std::vector<Diagnostic> check(Router& router, std::string_view query);
Hierarchy classify(Router& router, Pairs pairs, const Control& control);
Realization instances(Router& router, std::string_view expression, const Control& control);
Realization score(Router& router, const std::vector<std::string>& concepts, std::string_view individual,
                  const Control& control);

}  // namespace sfumato::asking
