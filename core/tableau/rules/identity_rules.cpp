#include "tableau/rules/identity_rules.hpp"

#include <map>

namespace sfumato {

bool IdentityRules::copy_into_target(NodeId id, std::size_t index) {
  const Merge merge = graph[id].merges[index];
  MergeCursor done = cursors_[merge.when.var()];
  const MergeCursor before = done;
  const auto copy = [&](Term to, Term from) { store.add_row(merge.when, Inequality::order(to, from)); };
  labels.attribute(id);
  if (!std::exchange(done.has_name, true))
    copy(labels.term(merge.into, rules.formulas.leaf(Kind::nominal, graph[id].individual, true)), one);
  for (; done.unknowns < labels.unknowns(id).size(); ++done.unknowns) {
    const Var var = labels.unknowns(id)[done.unknowns];
    const Term twin = labels.term(merge.into, labels.assertion(var).formula);
    copy(twin, {var});
    copy({var}, twin);
  }
  for (; done.label < graph[id].label.size(); ++done.label) {
    const Var var = graph[id].label[done.label];
    const Formula f = labels.assertion(var).formula;
    if (!rules.formulas.is_unknown(f)) copy(labels.term(merge.into, f), {var});
  }
  for (; done.arcs < graph[id].arcs.size(); ++done.arcs) {
    const Arc arc = graph[id].arcs[done.arcs];
    if (graph[arc.to].kind == NodeKind::named)
      copy({labels.edge(merge.into, arc.role, arc.to == id ? merge.into : arc.to)}, {arc.degree});
  }
  cursors_[merge.when.var()] = done;
  return !(done == before);
}

bool IdentityRules::follow_merges(NodeId id) {
  std::optional<Merge> first;
  bool changed = false;
  for (std::size_t i = 0; i < graph[id].merges.size(); ++i) {
    const Merge merge = graph[id].merges[i];
    if (!store.is_true(merge.when)) continue;
    if (!first) {
      first = merge;
      changed = copy_into_target(id, i);
      continue;
    }
    std::vector<Literal> conditions{first->when, merge.when};
    const NodeId a = graph.resolve(first->into, &conditions);
    const NodeId b = graph.resolve(merge.into, &conditions);
    if (a != b) graph.merge(a, b, conditions);
    changed |= a != b;
  }
  return changed;
}

bool IdentityRules::settle(const std::vector<NodeId>& merged) {
  bool changed = false;
  std::map<NodeId, std::vector<NodeId>> classes;
  for (const NodeId node : merged) {
    changed |= follow_merges(node);
    std::vector<NodeId>& members = classes[graph.resolve(node)];
    for (const NodeId other : members) {
      if (!rules.tbox.are_different(graph[node].individual, graph[other].individual)) continue;
      std::vector<Literal> clause;
      for (const NodeId member : {node, other}) graph.resolve(member, &clause);
      for (Literal& literal : clause) literal = ~literal;
      store.add_clause(std::move(clause));
      changed = true;
    }
    members.push_back(node);
  }
  return changed;
}

}  // namespace sfumato
