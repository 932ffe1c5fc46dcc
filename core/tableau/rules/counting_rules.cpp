#include "tableau/rules/counting_rules.hpp"

#include <map>

#include "tableau/rules/links.hpp"

namespace sfumato {

Term CountingRules::multiply(const std::vector<Term>& factors, Side side) {
  Term product = one;
  for (const Term factor : factors) {
    const Term before = std::exchange(product, {labels.add_degree(false)});
    store.add_product(always, before, factor,
                      side == lower ? RowForm::product_at_least : RowForm::product_at_most, product);
  }
  return product;
}

void CountingRules::expand_at_least(NodeId node, Formula f, Var var) {
  const FormulaNode count = rules.formulas[f];
  const Role role{count.ref};
  const Formula each =
      rules.formulas.some(count.link, role, rules.formulas.filler(f), rules.roles.is_crisp(role));
  // Under Łukasiewicz's conjunction the n links share what they may lack.
  Inequality total = Inequality::at_least(Rational(count.number - 1, 1)).plus(-1, {var});
  std::vector<Term> links;
  store.add_extra_memory(count.number);
  for (Id i = 0; i < count.number; ++i) {
    const Var degree = count.link == Link::minimum ? var : labels.add_degree(false);
    total.add(1, links.emplace_back(Term{degree}));
    witnesses_.add_witness({.source = node, .formula = each, .degree = degree, .group = var});
  }
  if (count.link == Link::product) total = Inequality::order(multiply(links, lower), {var});
  if (count.link != Link::minimum) store.add_row(Literal::positive(var), std::move(total));
}

void CountingRules::limit_neighbour(Universal limit, Arc arc) {
  const Formula f = limit.formula;
  if (rules.formulas[f].link != Link::minimum || !rules.roles.includes({rules.formulas[f].ref}, arc.role))
    return;
  const Term denial = labels.term(arc.to, rules.formulas.filler(f));
  if (denial == one) return;
  Var counts = counted_.find(limit.degree, arc.to);
  if (counts == no_id) counted_.insert(limit.degree, arc.to, counts = store.add_selector().var());
  const Literal guard = Literal::positive(limit.degree);
  if (rules.formulas[f].is_crisp)
    return store.add_row(guard,
                         Inequality::at_least(0).plus(1, denial).plus(1, {counts}).plus(-1, {arc.degree}));
  store.add_choice(guard, std::vector<Alternative>{
                              {{Inequality::order(denial, {limit.degree})}, rules.formulas.filler(f).code},
                              {{Inequality::at_least(1).plus(1, {counts})}},
                              {{Inequality::order(~Term{arc.degree}, {limit.degree})}}});
}

bool CountingRules::is_limit(const Universal& universal, Role role) const {
  const FormulaNode& formula = rules.formulas[universal.formula];
  return formula.kind == Kind::count && store.is_positive(universal.degree) &&
         rules.roles.includes({formula.ref}, role);
}

bool CountingRules::is_counted(const Universal& limit, NodeId neighbour) const {
  if (rules.formulas[limit.formula].link != Link::minimum) return true;
  const Var counts = counted_.find(limit.degree, neighbour);
  return counts != no_id && store.is_positive(counts);
}

bool CountingRules::counts_along(NodeId node, Role role, NodeId neighbour) const {
  const std::vector<Universal>& universals = graph[node].universals;
  return !rules.roles[role].functional_supers.empty() ||
         std::any_of(universals.begin(), universals.end(), [&](const Universal& limit) {
           return is_limit(limit, role) && is_counted(limit, neighbour);
         });
}

std::vector<Arc> CountingRules::counted_neighbours(NodeId node, const Universal& limit) const {
  std::vector<Arc> arcs;
  for (const Arc& arc : graph[node].arcs) {
    if (store.is_positive(arc.degree) && is_limit(limit, arc.role) && is_counted(limit, arc.to) &&
        graph.resolve(arc.to) == arc.to)
      arcs.push_back(arc);
  }
  std::sort(arcs.begin(), arcs.end(), [&](const Arc& a, const Arc& b) {
    if (a.to != b.to) return graph.precedes(a.to, b.to);
    return store[a.degree].value != store[b.degree].value ? store[a.degree].value > store[b.degree].value
                                                          : a.degree < b.degree;
  });
  arcs.erase(std::unique(arcs.begin(), arcs.end(), [](const Arc& a, const Arc& b) { return a.to == b.to; }),
             arcs.end());
  return arcs;
}

Number CountingRules::link_towards(const Universal& limit, const Arc& arc, Side side) const {
  return across(rules.formulas[limit.formula].link, store[arc.degree].value,
                Number{1} - labels.peek(arc.to, rules.formulas.filler(limit.formula)), side);
}

std::vector<Literal> CountingRules::merges_among(const std::vector<Arc>& arcs,
                                                 std::vector<Literal>& conditions) {
  // Sibling witnesses cannot merge, and saying so at once spares a search through all their pairs.
  std::vector<Var> groups(arcs.size(), no_id);
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    const Node& node = graph[arcs[i].to];
    if (node.kind != NodeKind::generated) continue;
    const auto sibling =
        std::find_if(node.bindings.begin(), node.bindings.end(), [&](const WitnessBinding& binding) {
          return graph.witness(binding.witness).group != no_id && store.is_true(binding.guard);
        });
    if (sibling == node.bindings.end()) continue;
    groups[i] = graph.witness(sibling->witness).group;
    conditions.push_back(sibling->guard);
  }
  std::vector<Literal> merges;
  for (std::size_t j = arcs.size() - 1; j > 0; --j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (groups[i] != no_id && groups[i] == groups[j]) continue;
      const bool is_earlier = graph.precedes(arcs[i].to, arcs[j].to);
      merges.push_back(graph.merge_literal(arcs[is_earlier ? j : i].to, arcs[is_earlier ? i : j].to));
    }
  }
  std::erase(merges, ~always);
  return merges;
}

void CountingRules::merge_two_of(const Universal& limit, const std::vector<Arc>& arcs) {
  std::vector<Literal> conditions{Literal::positive(limit.degree)};
  std::vector<Literal> merges = merges_among(arcs, conditions);
  if (rules.formulas[limit.formula].link == Link::minimum) {
    for (const Arc& arc : arcs) conditions.push_back(Literal::positive(counted_.find(limit.degree, arc.to)));
    return store.add_choice(store.when_all(conditions), merges);
  }
  // Or else their conjunction is small enough: Σ (edge + C − 1) − (n − 1) ≤ 1 − u.
  Inequality small = Inequality::at_least(-Rational(next_id(arcs), 1)).plus(-1, {limit.degree});
  std::vector<Term> factors;
  for (const Arc& arc : arcs) {
    const Term denial = labels.term(arc.to, rules.formulas.filler(limit.formula));
    small = std::move(small).plus(1, denial).plus(-1, {arc.degree});
    factors.insert(factors.end(), {~denial, {arc.degree}});
    conditions.push_back(Literal::positive(arc.degree));
  }
  if (rules.formulas[limit.formula].link == Link::product)
    small = Inequality::order(~multiply(factors, upper), {limit.degree});
  merges.insert(merges.begin(), store.add_selector());
  store.add_row(merges[0], std::move(small));
  store.add_choice(store.when_all(conditions), merges);
}

// Moves a set of sibling witnesses to the front, if that alone is too many.
void CountingRules::prefer_distinct_siblings(std::vector<Arc>& arcs, Id count) const {
  const auto group_of = [&](const Arc& arc) {
    const Node& node = graph[arc.to];
    return node.kind == NodeKind::generated && !node.bindings.empty()
               ? graph.witness(node.bindings[0].witness).group
               : no_id;
  };
  std::map<Var, Id> sizes;
  for (const Arc& arc : arcs) {
    const Var group = group_of(arc);
    if (group == no_id || ++sizes[group] < count) continue;
    std::stable_partition(arcs.begin(), arcs.end(),
                          [&](const Arc& other) { return group_of(other) == group; });
    return;
  }
}

bool CountingRules::enforce_limit(NodeId node, Universal limit) {
  const Id count = rules.formulas[limit.formula].number;
  std::vector<Arc> arcs = counted_neighbours(node, limit);
  if (arcs.size() < count) return false;
  labels.attribute(node);
  if (rules.formulas[limit.formula].link != Link::minimum) {
    std::stable_sort(arcs.begin(), arcs.end(), [&](const Arc& a, const Arc& b) {
      return link_towards(limit, a) > link_towards(limit, b);
    });
    arcs.resize(count);
    Number joined{1};
    for (const Arc& arc : arcs)
      joined = across(rules.formulas[limit.formula].link, joined, link_towards(limit, arc), upper);
    const bool is_too_much = joined + store[limit.degree].value > Number{1};
    if (is_too_much) merge_two_of(limit, arcs);
    return is_too_much;
  }
  prefer_distinct_siblings(arcs, count);
  std::vector<Arc> chosen(arcs.begin(), arcs.begin() + count);
  for (std::size_t last = count - 1; last < (count <= effort::low_number_restriction ? arcs.size() : count);
       ++last) {
    chosen.back() = arcs[last];
    merge_two_of(limit, chosen);
  }
  return true;
}

bool CountingRules::merge_functional_fillers(NodeId node) {
  std::vector<std::pair<Role, Arc>> fillers;
  for (const Arc& arc : graph[node].arcs) {
    const std::vector<Role>& functionals = rules.roles[arc.role].functional_supers;
    if (functionals.empty() || !store.is_positive(arc.degree) || graph.resolve(arc.to) != arc.to) continue;
    for (const Role functional : functionals) fillers.emplace_back(functional, arc);
  }
  std::stable_sort(fillers.begin(), fillers.end(), [&](const auto& a, const auto& b) {
    return a.first != b.first ? a.first.code < b.first.code : graph.precedes(a.second.to, b.second.to);
  });
  bool merged = false;
  for (std::size_t first = 0, i = 1; i < fillers.size(); ++i) {
    if (fillers[i].first != fillers[first].first) first = i;
    const Arc kept = fillers[first].second;
    const Arc other = fillers[i].second;
    if (other.to == kept.to) continue;
    labels.attribute(node);
    graph.merge(other.to, kept.to, {Literal::positive(kept.degree), Literal::positive(other.degree)});
    merged = true;
  }
  return merged;
}

bool CountingRules::enforce_limits(NodeId node, ResourceMonitor& monitor) {
  bool is_broken = false;
  for (Id i = 0; i < graph[node].universals.size(); ++i) {
    const Universal limit = graph[node].universals[i];
    if (rules.formulas[limit.formula].kind != Kind::count || !store.is_positive(limit.degree)) continue;
    monitor.tick(graph[node].arcs.size());
    is_broken |= enforce_limit(node, limit);
  }
  return is_broken;
}

}  // namespace sfumato
