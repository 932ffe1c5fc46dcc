#include "tableau/eager_expansion.hpp"

namespace sfumato {

namespace {

/// Whether the completion check could merge something here, or reject a text.
bool awaits_solution(Forest& forest, NodeId id) {
  const Node& node = forest.graph()[id];
  RoleHierarchy& roles = forest.rules().roles;
  std::vector<std::pair<Id, NodeId>> fillers;
  for (const Arc& arc : node.arcs) {
    for (const Role functional : roles[arc.role].functional_supers)
      fillers.emplace_back(functional.code, arc.to);
  }
  sort_unique(fillers);
  const auto is_limit = [&](const Universal& universal) {
    const FormulaNode& formula = forest.rules().formulas[universal.formula];
    return formula.kind == Kind::count &&
           std::count_if(node.arcs.begin(), node.arcs.end(), [&](const Arc& arc) {
             return roles.includes({formula.ref}, arc.role);
           }) >= static_cast<std::ptrdiff_t>(formula.number);
  };
  return !node.merges.empty() || !forest.labels().pattern_tests(id).empty() ||
         std::any_of(node.universals.begin(), node.universals.end(), is_limit) ||
         std::adjacent_find(fillers.begin(), fillers.end(),
                            [](const auto& a, const auto& b) { return a.first == b.first; }) != fillers.end();
}

class EagerExpansion {
 public:
  EagerExpansion(Forest& forest, ResourceMonitor& monitor) : forest_(forest), monitor_(monitor) {}

  /// Returns whether each witness has its node.
  bool run() {
    const std::size_t most_nodes = forest_.graph().size() + effort::max_eager_nodes;
    CompletionGraph& graph = forest_.graph();
    for (bool has_grown = true, has_all = true;; has_all = true) {
      wake_wanted();
      has_grown = false;
      for (NodeId node = 0, end = graph.size(); node < end; ++node) {
        monitor_.tick(1 + graph[node].witnesses.size());
        has_grown |= graph[node].kind == NodeKind::named && !graph[node].is_started;
        if (graph[node].kind == NodeKind::named) forest_.concept_rules().start(node);
        for (Id i = 0; i < graph[node].witnesses.size(); ++i) {
          const Id witness = graph[node].witnesses[i];
          if (graph.witness(witness).is_bound) continue;
          const bool fits = graph.size() < most_nodes && graph[graph.own_node(witness)].repeats == 0;
          has_grown |= fits && forest_.witness_rules().bind(witness);
          has_all &= fits && graph.witness(witness).is_bound;
        }
      }
      if (!has_grown) return has_all;
    }
  }

 private:
  // By index, since waking a variable adds more.
  void wake_wanted() {
    Store& store = forest_.store();
    while (rows_ < store.rows().size() || clauses_ < store.clauses().size()) {
      monitor_.tick();
      if (store.variable_count() > effort::max_variables) throw Stopped(Reason::memory);
      std::vector<Var> wanted;
      if (rows_ < store.rows().size()) {
        for (const Coefficient& c : store.parts(store.rows()[rows_++])) {
          if (c.factor.sign() > 0) wanted.push_back(c.var);
        }
      } else {
        for (const Literal literal : store.parts(store.clauses()[clauses_++])) {
          if (literal.side() == lower) wanted.push_back(literal.var());
        }
      }
      for (const Var var : wanted) store.wake(var);
    }
  }

  Forest& forest_;
  ResourceMonitor& monitor_;
  std::size_t rows_ = 0;
  std::size_t clauses_ = 0;
};

}  // namespace

bool expand_eagerly(Forest& forest, const std::vector<Var>& roots, ResourceMonitor& monitor) {
  for (const Var root : roots) forest.store().wake(root);
  bool is_complete = EagerExpansion(forest, monitor).run() && !forest.store().has_products() &&
                     forest.rules().tbox.keys().empty() && !forest.datalog_rules().can_apply();
  for (NodeId node = 0; is_complete && node < forest.graph().size(); ++node)
    is_complete = !awaits_solution(forest, node);
  return is_complete;
}

}  // namespace sfumato
