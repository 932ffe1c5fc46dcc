#include "normal/abox_partition.hpp"

namespace sfumato {

ABoxPartition::ABoxPartition(const KnowledgeBase& kb, const CompiledTBox& tbox, ResourceMonitor& monitor) {
  std::vector<const Axiom*> assertions;
  for (const Axiom& axiom : kb.axioms.abox()) assertions.push_back(&axiom);
  for (const Item& item : tbox[Partition::abox]) assertions.push_back(&item.axiom);
  Coupling coupling{.has_keys = !tbox.keys().empty()};
  for (const std::vector<Item>& partition : tbox.partitions().parts) {
    for (const Item& item : partition) {
      monitor.tick();
      if (coupling.is_global() || item.partition == Partition::abox) break;
      coupling.add(kb, item.axiom);
    }
  }
  has_global_nominals_ = coupling.is_global();

  // The variables, all together, count as one more individual.
  const Id variables = kb.individuals.size();
  std::vector<Id> anchors;
  const Components components(variables + 1, [&](auto link) {
    for (const Axiom* assertion : assertions) {
      monitor.tick();
      Mentions mentions;
      mentions.add(kb, *assertion);
      if (mentions.variables) mentions.individuals.push_back(variables);
      anchors.push_back(mentions.individuals.front());
      for (const Id individual : mentions.individuals) link(anchors.back(), individual);
    }
  });
  // A forest grounds rules over all its individuals.
  const bool is_one_part = coupling.is_global() || !tbox.datalog_rules().empty();
  IdMap<Id> part_of_class(no_id);
  const auto part_for = [&](Id member) {
    Id& part = part_of_class.edit(is_one_part ? 0 : components.of(member));
    if (part == no_id) {
      part = next_id(parts_);
      parts_.emplace_back();
    }
    return part;
  };
  for (const Id individual : kb.individuals.stated()) {
    const Id part = part_of_.edit(individual) = part_for(individual);
    parts_[part].individuals.push_back(individual);
  }
  const Id stated = next_id(kb.axioms.abox());
  for (Id i = 0; i < assertions.size(); ++i) {
    Scope& part = parts_[part_for(anchors[i])];
    i < stated ? part.assertions.push_back(i) : part.derived.push_back(i - stated);
  }
  part_of_variables_ = part_of_class[is_one_part ? 0 : components.of(variables)];
}

std::vector<Id> ABoxPartition::parts_for(const Mentions& mentions) const {
  std::vector<Id> parts;
  for (const Id individual : mentions.individuals) parts.push_back(part_of(individual));
  if (mentions.variables || has_global_nominals_) parts.push_back(part_of_variables_);
  std::erase(parts, no_id);
  sort_unique(parts);
  return parts;
}

Scope ABoxPartition::join(const std::vector<Id>& parts, const std::vector<Id>& mentioned) const {
  Scope scope;
  for (const Id part : parts) {
    for (const auto list : {&Scope::individuals, &Scope::assertions, &Scope::derived})
      (scope.*list).insert((scope.*list).end(), (parts_[part].*list).begin(), (parts_[part].*list).end());
  }
  for (const Id individual : mentioned) {
    if (part_of(individual) == no_id && !contains(scope.individuals, individual))
      scope.individuals.push_back(individual);
  }
  return scope;
}

std::vector<std::vector<Id>> ABoxPartition::batches(std::size_t batch_size) const {
  std::vector<std::vector<Id>> all(1);
  std::size_t size = 0;
  for (Id part = 0; part < parts_.size(); ++part) {
    const std::size_t more = parts_[part].individuals.size();
    if (size > 0 && size + more > batch_size) {
      all.emplace_back();
      size = 0;
    }
    all.back().push_back(part);
    size += more;
  }
  return all;
}

}  // namespace sfumato
