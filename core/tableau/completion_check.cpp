#include "tableau/completion_check.hpp"

#include "tableau/rules/key_rules.hpp"

namespace sfumato {

CompletionCheck::CompletionCheck(Forest& forest, ExpansionLimits limits, Id root_witness,
                                 ResourceMonitor& monitor)
    : forest_(forest), limits_(limits), monitor_(monitor), blocking_(forest, limits.constants) {
  std::vector<Role> filled;
  std::vector<NodeId> merged;
  for (NodeId node = 0; node < forest.graph().size(); ++node) {
    if (forest.graph()[node].kind != NodeKind::named) continue;
    changed_ |= !forest.graph()[node].is_started;
    forest.concept_rules().start(node);
    forest.graph().resolve(node) == node ? reach(node) : merged.push_back(node);
  }
  changed_ |= forest.identity_rules().settle(merged);
  if (root_witness != no_id) follow(root_witness, filled);
  walk_from(0);
  if (!changed_) changed_ = enforce_keys(forest.parts(), monitor);
  if (changed_ || !forest.datalog_rules().can_apply()) return;
  const DatalogRules::Outcome rules =
      forest.datalog_rules().ground([&](NodeId node) { return blocker(node); }, monitor);
  changed_ = rules.has_changed;
  has_undecided_values_ |= rules.is_undecided;
}

bool CompletionCheck::resume() {
  if (new_nodes_.empty() || new_nodes_.size() * effort::thin_growth_ratio > reached_.size()) return false;
  const std::size_t first = reached_.size();
  for (const NodeId node : std::exchange(new_nodes_, {})) {
    if (forest_.graph().resolve(node) == node) reach(node);
  }
  changed_ = false;
  walk_from(first);
  return changed_;
}

void CompletionCheck::walk_from(std::size_t first) {
  std::vector<Role> filled;
  for (std::size_t next = first; next < reached_.size(); ++next) {
    const NodeId node = reached_[next];
    monitor_.tick(1 + (forest_.graph()[node].arcs.size() + forest_.graph()[node].witnesses.size()) / 4);
    if (block(node)) continue;
    CountingRules& counting = forest_.counting_rules();
    if (counting.merge_functional_fillers(node) || counting.enforce_limits(node, monitor_)) {
      changed_ = true;
      continue;
    }
    if (!forest_.labels().pattern_tests(node).empty()) {
      const TextRules::Outcome texts = forest_.text_rules().check(node, monitor_);
      changed_ |= texts.has_changed;
      has_undecided_values_ |= texts.is_undecided;
    }
    filled.clear();
    for (Id i = 0; i < forest_.graph()[node].witnesses.size(); ++i) {
      const Id witness = forest_.graph()[node].witnesses[i];
      if (forest_.store().is_positive(forest_.graph().witness(witness).degree)) follow(witness, filled);
    }
  }
}

void CompletionCheck::reach(NodeId node) {
  if (std::exchange(is_reached_.edit(node), 1) == 0) reached_.push_back(node);
}

bool CompletionCheck::block(NodeId id) {
  const Node& node = forest_.graph()[id];
  if (node.is_unique() || forest_.chain_rules().has_closure_edges() || !limits_.may_block) return false;
  // A node that asks for no witness is complete as it is.
  const bool is_leaf = std::none_of(node.witnesses.begin(), node.witnesses.end(), [&](Id witness) {
    return forest_.store().is_positive(forest_.graph().witness(witness).degree);
  });
  if (is_leaf) return false;
  // A rule may follow a path through the cached model, which the forest does not show.
  if (limits_.successors != nullptr && !forest_.datalog_rules().can_apply() && take_from_cache(id))
    return true;
  return blocking_.block(id, monitor_);
}

// The cached model meets the one restriction and the role's range, so the parent must ask nothing else of it.
bool CompletionCheck::take_from_cache(NodeId id) {
  if (!limits_.successors->covers(forest_.graph()[id].generator, forest_.graph().size(), monitor_) ||
      !meet_requirements())
    return false;
  const Node& node = forest_.graph()[id];
  const Role role{forest_.rules().formulas[node.generator].ref};
  const auto is_another_way_up = [&](const Arc& arc) {
    return arc.to == node.parent && arc.role != role.inverse() && forest_.store().is_positive(arc.degree);
  };
  const auto looks_down = [&](const Universal& universal) {
    return forest_.store().is_positive(universal.degree) &&
           forest_.rules().roles.includes({forest_.rules().formulas[universal.formula].ref}, role);
  };
  const auto is_another_witness = [&](const WitnessBinding& binding) {
    return forest_.graph().witness(binding.witness).own != id && forest_.store().is_true(binding.guard);
  };
  const std::vector<Universal>& universals = forest_.graph()[node.parent].universals;
  if (std::any_of(node.arcs.begin(), node.arcs.end(), is_another_way_up) ||
      std::any_of(universals.begin(), universals.end(), looks_down) ||
      std::any_of(node.bindings.begin(), node.bindings.end(), is_another_witness)) {
    return false;
  }
  is_cached_.edit(id) = 1;
  return has_cached_nodes_ = true;
}

bool CompletionCheck::meet_requirements() {
  if (meets_requirements_) return *meets_requirements_;
  meets_requirements_ = true;
  for (const auto& [individual, formula] : limits_.successors->requirements()) {
    const NodeId node = forest_.graph().named(individual);
    const bool is_new = forest_.labels().assume_softly(node, formula);
    const std::vector<Universal>& universals = forest_.graph()[node].universals;
    const bool looks_around = std::any_of(
        universals.begin(), universals.end(),
        [&](const Universal& universal) { return forest_.store().is_positive(universal.degree); });
    changed_ |= is_new;
    if (!is_new && (looks_around || forest_.graph().resolve(node) != node ||
                    forest_.labels().peek(node, formula) < Number{1}))
      meets_requirements_ = false;
  }
  return *meets_requirements_;
}

void CompletionCheck::follow(Id witness, std::vector<Role>& filled) {
  const NodeId own = forest_.graph().own_node(witness);
  const NodeId target = forest_.graph().resolve(own);
  if (target == own && forest_.graph()[own].kind == NodeKind::generated) {
    if (!forest_.graph().witness(witness).is_bound &&
        (avoid_new_node(witness, filled) || restrict_witness(witness)))
      return;
    if (limits_.domain == DomainRestriction::open && (forest_.graph()[own].repeats > limits_.repeats ||
                                                      reached_.size() + new_nodes_.size() > limits_.nodes)) {
      left_out_ = true;
      return;
    }
  }
  if (forest_.witness_rules().bind(witness)) {
    changed_ = true;
    new_nodes_.push_back(target);
    return;
  }
  changed_ |= blocking_.pin_if_shared(forest_.graph().witness(witness).source, target);
  reach(target);
}

// Along a functional role that has a filler already, a new node would only be merged away.
bool CompletionCheck::avoid_new_node(Id id, std::vector<Role>& filled) {
  const Witness witness = forest_.graph().witness(id);
  RoleHierarchy& roles = forest_.rules().roles;
  const std::vector<Role>& functionals =
      roles[{forest_.rules().formulas[witness.formula].ref}].functional_supers;
  for (const Role functional : functionals) {
    for (const Arc arc : forest_.graph()[witness.source].arcs) {
      if (!forest_.store().is_positive(arc.degree) || !roles.includes(functional, arc.role) ||
          forest_.graph().resolve(arc.to) != arc.to || !forest_.graph().precedes(arc.to, witness.own)) {
        continue;
      }
      forest_.labels().attribute(witness.source);
      forest_.graph().merge(witness.own, arc.to,
                            {Literal::positive(witness.degree), Literal::positive(arc.degree)});
      return changed_ = true;
    }
    // Another witness is about to supply that filler.
    if (changed_ && contains(filled, functional)) return true;
  }
  filled.insert(filled.end(), functionals.begin(), functionals.end());
  return false;
}

bool CompletionCheck::restrict_witness(Id id) {
  const Witness witness = forest_.graph().witness(id);
  std::vector<NodeId> targets;
  if (limits_.domain == DomainRestriction::small_domain) {
    for (NodeId node = 0; node < forest_.graph().size(); ++node) {
      if (forest_.graph()[node].kind != NodeKind::generated) targets.push_back(node);
    }
  } else if (limits_.domain == DomainRestriction::loops &&
             forest_.graph()[witness.own].repeats > limits_.repeats) {
    for (NodeId node = witness.source; node != no_id; node = forest_.graph()[node].parent)
      targets.push_back(node);
    std::stable_partition(targets.begin(), targets.end(),
                          [&](NodeId node) { return forest_.graph()[node].generator == witness.formula; });
    targets.resize(std::min(targets.size(), effort::max_loop_targets));
  } else {
    return false;
  }
  std::vector<Literal> merges;
  merges.reserve(targets.size());
  for (const NodeId target : targets) merges.push_back(forest_.graph().merge_literal(witness.own, target));
  forest_.labels().attribute(witness.source);
  forest_.store().add_choice(Literal::positive(witness.degree), merges);
  return changed_ = true;
}

}  // namespace sfumato
