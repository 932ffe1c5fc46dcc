#include "engine/reasoning_context.hpp"

namespace sfumato {

ReasoningContext::ReasoningContext(std::shared_ptr<const CompiledOntology> ontology)
    : ontology_(std::move(ontology)), rules_(kb(), ontology_->tbox()), forests_(abox(), rules_) {
  rules_.growing_kb = ontology_->growing_kb();
}

BoundSearch ReasoningContext::searcher(ResourceMonitor& monitor, bool only_compares) {
  BoundSearch search(rules_, options().engine, monitor);
  if (only_compares) search.constants = degrees();
  return search;
}

const NameIndex& ReasoningContext::names(ResourceMonitor& monitor) {
  return names_ ? *names_ : names_.emplace(stated_concepts(kb()), rules_, monitor);
}

}  // namespace sfumato
