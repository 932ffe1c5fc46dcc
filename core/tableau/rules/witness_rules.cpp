#include "tableau/rules/witness_rules.hpp"

namespace sfumato {

void WitnessRules::add_witness(Witness wanted) {
  const Formula filler = rules.formulas.filler(wanted.formula);
  // ∃R.{o} needs no new node, so there is no reason to wait.
  const bool is_named = rules.formulas[filler].kind == Kind::nominal && !filler.is_complement();
  if (is_named) wanted.own = graph.named(rules.formulas[filler].ref);
  const Id witness = graph.add_witness(wanted);
  if (is_named) bind(witness);
}

bool WitnessRules::bind(Id witness) {
  const Witness wanted = graph.witness(witness);
  const Literal is_needed = wanted.source == no_id ? always : Literal::positive(wanted.degree);
  std::vector<Literal> path;
  const NodeId target = graph.resolve(wanted.own, &path);
  const bool is_direct = target == wanted.own;
  if (is_direct && wanted.is_bound) return false;
  const Id known = is_direct ? no_id : indirect_bindings_.find(witness, target);
  if (known != no_id && store.is_true({known})) return false;

  labels.attribute(wanted.source == no_id ? target : wanted.source);
  Literal guard = known != no_id ? Literal{known} : is_needed;
  if (known == no_id) {
    if (!is_direct) indirect_bindings_.insert(witness, target, (guard = store.add_selector()).code);

    const Var link = wanted.source == no_id
                         ? no_id
                         : labels.edge(wanted.source, {rules.formulas[wanted.formula].ref}, target);
    if (wanted.group != no_id) keep_from_siblings(target, wanted.group, guard);
    graph.add_binding(target, {witness, guard, link});
    constrain_binding(target, {witness, guard, link});
  }
  if (!is_direct) {
    for (Literal& merged : path) merged = ~merged;
    path.insert(path.end(), {~is_needed, guard});
    store.add_clause(std::move(path));
  }
  return true;
}

// A running "one of them is here" takes linear space, where a clause for each pair would not.
void WitnessRules::keep_from_siblings(NodeId target, Var group, Literal guard) {
  const Id slot = sibling_slots_.find(target, group);
  if (slot == no_id) {
    sibling_slots_.insert(target, group, next_id(has_sibling_));
    return has_sibling_.push_back(guard);
  }
  const Literal before = std::exchange(has_sibling_[slot], store.add_selector());
  store.add_clause({~guard, ~before});
  store.add_clause({~guard, has_sibling_[slot]});
  store.add_clause({~before, has_sibling_[slot]});
}

void WitnessRules::constrain_binding(NodeId target, const WitnessBinding& binding) {
  const Witness witness = graph.witness(binding.witness);
  const Term asked{witness.degree};
  const Term edge{binding.edge};
  const Literal guard = binding.guard;
  if (witness.source == no_id) {
    store.add_row(guard, Inequality::order(labels.term(target, witness.formula), asked));
  } else {
    const Term filler = labels.term(target, rules.formulas.filler(witness.formula));
    const Link link = rules.formulas[witness.formula].link;
    // The edge comes first, so that it is raised. The filler stays weak, and what it asks in turn dies out.
    if (link == Link::lukasiewicz)
      store.add_row(guard, Inequality::at_least(1).plus(1, edge).plus(1, filler).plus(-1, asked));
    if (link == Link::product) store.add_product(guard, filler, edge, RowForm::product_at_least, asked);
    if (link == Link::quotient) {
      store.add_product(guard, edge, ~asked, RowForm::product_at_least, ~filler);
      store.add_row(guard, Inequality::at_least(0, true).plus(1, edge));
    }
    if (link != Link::lukasiewicz) store.add_row(guard, Inequality::order(filler, asked));
    if (link == Link::minimum) store.add_row(guard, Inequality::order(edge, asked));
    if (link == Link::mask) store.add_row(guard, Inequality::at_least(1, true).plus(1, filler).plus(1, edge));
  }
  concepts_.start(target);
  store.add_clause({~guard, graph[target].is_used});
}

}  // namespace sfumato
