// SWRL rules in RDF (W3C member submission, 2004, section 5).
#pragma once

#include "io/owl/read/rdf_graph.hpp"

namespace sfumato::owl {

/// The rule at a node of the type swrl:Imp.
TermId read_rdf_rule(Graph& graph, Terms& terms, TermId node);

}  // namespace sfumato::owl
