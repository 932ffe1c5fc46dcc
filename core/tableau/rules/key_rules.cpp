#include "tableau/rules/key_rules.hpp"

#include <map>

namespace sfumato {

namespace {

/// One value or named neighbour of an individual along a role of a key.
struct Filler {
  Var presence;
  NodeId node = no_id;
  Slot slot{};
};

class KeyCheck : private ForestParts {
 public:
  KeyCheck(const ForestParts& parts, const Axiom& key, ResourceMonitor& monitor)
      : ForestParts(parts), key_(key), roles_(rules.kb.roles_of(key)), monitor_(monitor) {}

  bool run() {
    const Formula outside = ~rules.lowering.lower(key_.left);
    std::map<Identity, std::vector<NodeId>> by_first_filler;
    bool changed = false;
    for (NodeId node = 0; node < graph.size(); ++node) {
      monitor_.tick();
      if (!is_keyed(node) || labels.peek(node, outside) == Number{1}) continue;
      for (const Filler& filler : fillers(node, roles_[0])) {
        std::vector<NodeId>& others = by_first_filler[identity(node, filler)];
        if (!others.empty() && others.back() == node) continue;
        changed |= std::any_of(others.begin(), others.end(),
                               [&](NodeId other) { return separate(other, node, outside); });
        others.push_back(node);
      }
    }
    return changed;
  }

 private:
  using Identity = std::pair<Number, Number>;

  // As in OWL, a key speaks only of individuals with names. A node stands for all that are merged into it.
  [[nodiscard]] bool is_keyed(NodeId node) const {
    if (graph[node].kind != NodeKind::named || graph.resolve(node) != node) return false;
    return name_of(node) != no_id;
  }

  [[nodiscard]] NodeId name_of(NodeId node) const {
    const auto has_name = [&](NodeId other) {
      const Id individual = graph[other].individual;
      return individual != no_id && individual != rules.kb.hub &&
             !rules.kb.individuals[individual].starts_with("_:");
    };
    if (has_name(node)) return node;
    for (NodeId other = node; other < graph.size(); ++other) {
      if (has_name(other) && graph.resolve(other) == node) return other;
    }
    return no_id;
  }

  std::vector<Filler> fillers(NodeId node, Role role) {
    std::vector<Filler> all;
    for (const Arc& arc : graph[node].arcs) {
      if (store.is_positive(arc.degree) && rules.roles.includes(role, arc.role) && is_keyed(arc.to))
        all.push_back({arc.degree, arc.to});
    }
    for (const Var var : graph[node].label) {
      const Formula f = labels.assertion(var).formula;
      if (rules.formulas[f].kind != Kind::has_value || !store.is_positive(var)) continue;
      const Slot slot = rules.formulas.slot_of(f);
      if (rules.roles.includes(role, Role::named(slot.role))) all.push_back({var, no_id, slot});
    }
    return all;
  }

  Identity identity(NodeId owner, const Filler& filler) {
    if (filler.node != no_id) return {Number{-1}, Number{Rational(filler.node, 1)}};
    return {Number{static_cast<std::int32_t>(labels.sort_of(owner, filler.slot))},
            store.value(labels.term(owner, rules.lowering.value(filler.slot)))};
  }

  void add_differences(NodeId a, Slot at_a, NodeId b, Slot at_b, std::vector<Alternative>& ways) {
    for (const std::int32_t sign : {1, -1}) {
      ways.push_back({{Inequality::at_least(0, true)
                           .plus(sign, labels.term(a, rules.lowering.value(at_a)))
                           .plus(-sign, labels.term(b, rules.lowering.value(at_b)))}});
      Inequality sorts = Inequality::at_least(0, true);
      for (const auto& [node, slot, factor] : {std::tuple(a, at_a, sign), std::tuple(b, at_b, -sign)}) {
        const std::optional<Sort> fixed = rules.lowering.fixed_sort(slot.role);
        fixed ? sorts.add(factor * static_cast<std::int32_t>(*fixed), one)
              : sorts.add(factor, labels.term(node, rules.lowering.sort(slot)));
      }
      ways.push_back({{std::move(sorts)}});
    }
  }

  bool separate(NodeId a, NodeId b, Formula outside) {
    std::vector<std::pair<Filler, Filler>> shared;
    for (const Role role : roles_) {
      const std::size_t before = shared.size();
      const std::vector<Filler> of_b = fillers(b, role);
      for (const Filler& mine : fillers(a, role)) {
        monitor_.tick(of_b.size());
        const auto theirs = std::find_if(
            of_b.begin(), of_b.end(), [&](const Filler& f) { return identity(b, f) == identity(a, mine); });
        if (theirs != of_b.end() && shared.size() == before) shared.emplace_back(mine, *theirs);
      }
      if (shared.size() == before) return false;
    }
    labels.attribute(a, key_.place);
    std::vector<Literal> conditions;
    std::vector<Alternative> ways;
    for (const auto& [mine, theirs] : shared) {
      conditions.insert(conditions.end(),
                        {Literal::positive(mine.presence), Literal::positive(theirs.presence)});
      if (mine.node == no_id) add_differences(a, mine.slot, b, theirs.slot, ways);
      if (mine.node != no_id) graph.resolve(name_of(mine.node), &conditions);
    }
    for (const NodeId node : {a, b}) {
      graph.resolve(name_of(node), &conditions);
      ways.push_back({{Inequality::at_least(1).plus(1, labels.term(node, outside))}});
    }
    const Literal merged = graph.merge_literal(b, a);
    if (merged != ~always) ways.push_back({{Inequality::at_least(1).plus(1, {merged.var()})}});
    store.add_choice(store.when_all(conditions), std::move(ways));
    return true;
  }

  const Axiom& key_;
  std::vector<Role> roles_;
  ResourceMonitor& monitor_;
};

}  // namespace

bool enforce_keys(const ForestParts& parts, ResourceMonitor& monitor) {
  bool changed = false;
  for (const Axiom* key : parts.rules.tbox.keys()) changed |= KeyCheck(parts, *key, monitor).run();
  return changed;
}

}  // namespace sfumato
