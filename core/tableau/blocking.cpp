#include "tableau/blocking.hpp"

#include "tableau/rules/links.hpp"

namespace sfumato {

BlockingTest::BlockingTest(Forest& forest, NodeId node)
    : forest_(forest), parent_(forest.graph()[node].parent) {
  for (const WitnessBinding& binding : forest.graph()[node].bindings) {
    const Witness& witness = forest.graph().witness(binding.witness);
    if (witness.source == parent_ && forest.store().is_true(binding.guard)) {
      needs_.push_back(need_of_witness(witness, forest.store()[binding.edge].value));
      has_distinct_siblings_ |= witness.group != no_id;
    }
  }
  for (const Arc& arc : forest.graph()[node].arcs) {
    if (arc.to != parent_ || !forest.store().is_positive(arc.degree)) continue;
    up_.push_back(arc);
    const Number& edge = forest.store()[arc.degree].value;
    for (const Stated& range : forest.rules().domains(arc.role)) needs_.push_back({range.formula, edge});
    add_needs(parent_, arc.role.inverse(), edge, needs_);
    for (const Universal& limit : forest.graph()[parent_].universals) {
      if (!forest.counting_rules().is_limit(limit, arc.role.inverse())) continue;
      const Formula denial = forest.rules().formulas.filler(limit.formula);
      if (forest.rules().formulas[limit.formula].link != Link::minimum) {
        needs_.push_back({denial, forest.labels().peek(node, denial)});
      } else if (!forest.counting_rules().is_counted(limit, node) &&
                 edge + forest.store()[limit.degree].value > Number{1}) {
        needs_.push_back({denial, forest.store()[limit.degree].value});
      }
    }
  }
}

BlockingTest::Need BlockingTest::need_of_witness(const Witness& witness, const Number& edge) const {
  const Formula filler = forest_.rules().formulas.filler(witness.formula);
  const Number& asked = forest_.store()[witness.degree].value;
  const Number gap = Number{1} - edge;
  switch (forest_.rules().formulas[witness.formula].link) {
    case Link::lukasiewicz: return {filler, asked + gap};
    case Link::minimum: return {filler, edge >= asked ? asked : Number{2}};
    case Link::product: return {filler, edge >= asked ? over(asked, edge, upper) : Number{2}};
    case Link::quotient: return {filler, Number{1} - times(Number{1} - asked, edge, lower)};
    default: return {filler, std::max(asked, gap), gap >= asked};
  }
}

void BlockingTest::add_needs(NodeId from, Role role, const Number& edge, std::vector<Need>& needs) {
  for (const Universal& universal : forest_.graph()[from].universals) {
    if (!forest_.store().is_positive(universal.degree)) continue;
    forest_.role_rules().pass_on(universal.formula, role, [&](Formula asked) {
      const Number& strength = forest_.store()[universal.degree].value;
      const Number excess = strength + edge - Number{1};
      switch (forest_.rules().formulas[universal.formula].link) {
        case Link::lukasiewicz: return needs.push_back({asked, excess});
        case Link::minimum: return needs.push_back({asked, excess.sign() > 0 ? strength : Number{}});
        case Link::mask: return needs.push_back({asked, std::min(strength, edge)});
        case Link::product: return needs.push_back({asked, across(Link::quotient, edge, strength, upper)});
        case Link::quotient: return needs.push_back({asked, times(strength, edge, upper)});
      }
    });
  }
}

bool BlockingTest::has(NodeId node, const Need& need) const {
  return compare(forest_.labels().peek(node, need.formula), need.degree) >= (need.is_strict ? 1 : 0);
}

// The copy loses the blocker's parent, so whatever that was a witness of, this parent must be.
bool BlockingTest::parent_witnesses_for(NodeId blocker) {
  for (const Id id : forest_.graph()[blocker].witnesses) {
    const Witness& witness = forest_.graph().witness(id);
    if (!forest_.store().is_positive(witness.degree) || witness.own == no_id) continue;
    if (forest_.graph().resolve(witness.own) != forest_.graph()[blocker].parent) continue;
    const Role role{forest_.rules().formulas[witness.formula].ref};
    const auto serves = [&](const Arc& arc) {
      return forest_.rules().roles.includes(role, arc.role) &&
             has(parent_, need_of_witness(witness, forest_.store()[arc.degree].value));
    };
    if (std::none_of(up_.begin(), up_.end(), serves)) return false;
  }
  return true;
}

// A functional role that leads the copy to this parent must lead it nowhere else.
bool BlockingTest::keeps_functionality(NodeId blocker) const {
  RoleHierarchy& roles = forest_.rules().roles;
  const Node& node = forest_.graph()[blocker];
  for (const Arc& up : up_) {
    for (const Role functional : roles[up.role].functional_supers) {
      const auto leads_elsewhere = [&](const Arc& arc) {
        return arc.to != node.parent && forest_.store().is_positive(arc.degree) &&
               roles.includes(functional, arc.role) && forest_.graph().resolve(arc.to) == arc.to;
      };
      if (std::any_of(node.arcs.begin(), node.arcs.end(), leads_elsewhere)) return false;
    }
  }
  return true;
}

// The copy counts this parent in place of the blocker's.
bool BlockingTest::keeps_limit(NodeId blocker, const Universal& limit) const {
  const FormulaNode& formula = forest_.rules().formulas[limit.formula];
  const Number& strength = forest_.store()[limit.degree].value;
  const auto is_former = [&](const Arc& arc) { return arc.to == forest_.graph()[blocker].parent; };
  return std::all_of(up_.begin(), up_.end(), [&](const Arc& up) {
    if (!forest_.counting_rules().is_limit(limit, up.role)) return true;
    const std::vector<Arc> counted = forest_.counting_rules().counted_neighbours(blocker, limit);
    const auto former = std::find_if(counted.begin(), counted.end(), is_former);
    if (counted.size() + (former == counted.end() ? 1 : 0) < formula.number) return true;
    if (formula.link != Link::minimum) {
      const Number before =
          former == counted.end() ? Number{} : forest_.counting_rules().link_towards(limit, *former, lower);
      return forest_.counting_rules().link_towards(limit, up) <= before;
    }
    return forest_.store()[up.degree].value + strength <= Number{1} ||
           has(parent_, {forest_.rules().formulas.filler(limit.formula), strength});
  });
}

// The copy would reach this parent in two ways, which might have to differ or to exclude each other.
bool BlockingTest::meets_parent_again(NodeId blocker) const {
  const Node& node = forest_.graph()[blocker];
  if (node.parent == parent_ || blocker == parent_) return false;
  const auto is_grouped = [&](Id witness) { return forest_.graph().witness(witness).group != no_id; };
  const auto leads_there = [&](const Arc& arc) {
    return arc.to == parent_ && forest_.store().is_positive(arc.degree);
  };
  // An ordinary child of the blocker is copied with it.
  return forest_.graph()[parent_].is_unique() &&
         (forest_.rules().roles.forbids_edges() ||
          std::any_of(node.witnesses.begin(), node.witnesses.end(), is_grouped)) &&
         std::any_of(node.arcs.begin(), node.arcs.end(), leads_there);
}

bool BlockingTest::is_blocked_by(NodeId blocker) {
  if (!std::all_of(needs_.begin(), needs_.end(), [&](const Need& need) { return has(blocker, need); }))
    return false;
  std::vector<Need> back;
  for (const Arc& arc : up_) add_needs(blocker, arc.role, forest_.store()[arc.degree].value, back);
  const std::vector<Universal>& limits = forest_.graph()[blocker].universals;
  return std::all_of(back.begin(), back.end(), [&](const Need& need) { return has(parent_, need); }) &&
         parent_witnesses_for(blocker) && keeps_functionality(blocker) && !meets_parent_again(blocker) &&
         std::all_of(limits.begin(), limits.end(),
                     [&](const Universal& limit) { return keeps_limit(blocker, limit); });
}

bool BlockingTest::can_share(NodeId blocker) const {
  const Node& node = forest_.graph()[blocker];
  const auto is_hurt = [&](const Universal& universal) {
    if (forest_.rules().formulas[universal.formula].kind == Kind::self)
      return blocker == parent_ && forest_.store().is_positive(universal.degree);
    return std::any_of(up_.begin(), up_.end(), [&](const Arc& arc) {
      return forest_.counting_rules().is_limit(universal, arc.role) ||
             (blocker == parent_ && forest_.counting_rules().is_limit(universal, arc.role.inverse()));
    });
  };
  // With a functional role upwards, each copy needs a parent of its own.
  const auto is_exclusive = [&](const Arc& arc) {
    const RoleFacts& facts = forest_.rules().roles[arc.role];
    return !facts.functional_supers.empty() || !facts.disjoint_with.empty() || facts.irreflexivity ||
           !facts.modifications.empty();
  };
  return !has_distinct_siblings_ && std::none_of(node.universals.begin(), node.universals.end(), is_hurt) &&
         std::none_of(up_.begin(), up_.end(), is_exclusive);
}

std::vector<Id> order_type(const Forest& forest, NodeId node, std::span<const Rational> constants) {
  std::vector<std::pair<Id, Number>> entries;
  for (const Var var : forest.graph()[node].label) {
    if (forest.store().is_positive(var))
      entries.emplace_back(2 * forest.labels().assertion(var).formula.code, forest.store()[var].value);
  }
  for (const Arc& arc : forest.graph()[node].arcs) {
    if (arc.to == node && forest.store().is_positive(arc.degree))
      entries.emplace_back(2 * arc.role.code + 1, forest.store()[arc.degree].value);
  }
  std::sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<Number> scale;
  for (const Rational& constant : constants) scale.push_back({constant});
  for (const auto& entry : entries) scale.insert(scale.end(), {entry.second, Number{1} - entry.second});
  sort_unique(scale);
  const auto position = [&](const Number& value) {
    return static_cast<Id>(std::lower_bound(scale.begin(), scale.end(), value) - scale.begin());
  };
  std::vector<Id> type;
  for (const Rational& constant : constants) type.push_back(position({constant}));
  for (const auto& [key, value] : entries) type.insert(type.end(), {key, position(value)});
  return type;
}

bool Blocking::block(NodeId id, ResourceMonitor& monitor) {
  std::vector<NodeId>& candidates = unblocked_[forest_.graph()[id].generator.code];
  if (!candidates.empty()) {
    BlockingTest test(forest_, id);
    for (const NodeId candidate : candidates) {
      monitor.tick();
      if (!test.is_blocked_by(candidate)) continue;
      blockers_.edit(id) = candidate;
      return true;
    }
  }
  if (block_by_order(id)) return true;
  candidates.push_back(id);
  return false;
}

// A stretched copy could not keep an edge to a node that stays as it is, nor share its parent's filler.
bool Blocking::block_by_order(NodeId id) {
  const Node& node = forest_.graph()[id];
  const auto is_counted_upwards = [&](const Arc& arc) {
    return arc.to == node.parent && forest_.counting_rules().counts_along(id, arc.role, arc.to);
  };
  if (constants_.empty() || forest_.graph().has_cross_links() ||
      std::any_of(node.arcs.begin(), node.arcs.end(), is_counted_upwards)) {
    return false;
  }
  const auto [first, is_new] = by_order_type_.try_emplace(order_type(forest_, id, constants_), id);
  if (!is_new) blockers_.edit(id) = first->second;
  is_stretched_ |= !is_new;
  return !is_new;
}

// Blocking stands for copying subtrees. That is safe for a node that only its parent and children
// rely on, and whose edges out of the tree end where nothing counts them.
bool Blocking::pin_if_shared(NodeId source, NodeId target) {
  if (source == no_id) return forest_.graph().pin(target);
  if (source == target) return false;
  const Node& from = forest_.graph()[source];
  const bool goes_up = from.parent == target;
  const bool goes_down = forest_.graph()[target].parent == source;
  const bool pins_target = !goes_down && (!goes_up || from.is_pinned) && forest_.graph().pin(target);
  if (goes_up || !forest_.graph()[target].is_unique() || from.is_unique()) return pins_target;
  const auto is_counted = [&](const Arc& arc) {
    return arc.to == target && forest_.store().is_positive(arc.degree) &&
           forest_.counting_rules().counts_along(target, arc.role.inverse(), source);
  };
  return (std::any_of(from.arcs.begin(), from.arcs.end(), is_counted) && forest_.graph().pin(source)) ||
         pins_target;
}

}  // namespace sfumato
