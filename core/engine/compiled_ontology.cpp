#include "engine/compiled_ontology.hpp"

#include "absorption/absorb.hpp"
#include "engine/relevant_degrees.hpp"

namespace sfumato {

CompiledOntology::CompiledOntology(KnowledgeBase& kb, const Options& options, ResourceMonitor& monitor)
    : kb_(kb),
      options_(options),
      tbox_(kb, absorb(kb, options.rules, monitor), monitor),
      abox_(kb, tbox_, monitor),
      degrees_(relevant_degrees(kb, monitor)),
      survives_raising_(sfumato::survives_raising(kb)) {
  if (growing_kb() != nullptr) options_.threads = 1;
  // A name that is only declared has no concept yet, and from here on none can be made.
  for (const Id name : kb.atoms.stated()) kb.concepts.atom(name);
}

}  // namespace sfumato
