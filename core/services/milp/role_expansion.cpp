// The rules of the expansion that concern edges and identity.
#include <fmt/format.h>

#include "services/milp/expansion.hpp"

namespace sfumato::milp {

namespace {

/// Calls `visit` with each choice of `size` of the items.
template <class Visit>
void for_each_subset(const std::vector<Id>& items, std::size_t size, Visit visit) {
  if (size > items.size()) return;
  std::vector<bool> is_chosen(items.size());
  std::fill_n(is_chosen.begin(), size, true);
  do {
    std::vector<Id> chosen;
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (is_chosen[i]) chosen.push_back(items[i]);
    }
    visit(chosen);
  } while (std::prev_permutation(is_chosen.begin(), is_chosen.end()));
}

}  // namespace

Sum Expansion::edge(Id from, Role role, Id to) {
  if (role.is_inverse()) return edge(to, role.inverse(), from);
  const auto [entry, is_first] = edges_.try_emplace({from, role.code, to});
  if (is_first)
    entry->second = add_unknown_degree(
        fmt::format("{},{},{}", nodes_[from].name, nodes_[to].name, kb_.roles[role.name()]),
        rules_.roles.is_crisp(role));
  return entry->second;
}

Sum Expansion::raise_edge(Id from, Role role, Id to) {
  if (role.is_inverse()) return raise_edge(to, role.inverse(), from);
  if (is_new(Rule::edge, {from, role.code, to})) {
    nodes_[from].neighbours[role.code].push_back(to);
    nodes_[to].neighbours[role.inverse().code].push_back(from);
  }
  return edge(from, role, to);
}

Sum Expansion::identity(Id a, Id b) {
  if (a == b) return 1;
  const Node& first = nodes_[std::min(a, b)];
  const Node& second = nodes_[std::max(a, b)];
  if (first.individual != no_id && second.individual != no_id &&
      rules_.tbox.are_different(first.individual, second.individual))
    return 0;
  const auto [entry, is_first] = identities_.try_emplace(std::minmax(a, b));
  if (is_first)
    entry->second =
        program_.add({.name = fmt::format("same({},{})", first.name, second.name), .is_integer = true});
  return entry->second;
}

Sum Expansion::raise_identity(Id a, Id b) {
  Sum same = identity(a, b);
  if (!same.factors.empty() && is_new(Rule::identity, {std::min(a, b), std::max(a, b)})) {
    nodes_[a].equals.push_back(b);
    nodes_[b].equals.push_back(a);
  }
  return same;
}

std::vector<Id> Expansion::neighbours(Id node, Role role) const {
  const auto found = nodes_[node].neighbours.find(role.code);
  return found == nodes_[node].neighbours.end() ? std::vector<Id>() : found->second;
}

Sum Expansion::linked(Formula restriction, const Sum& edge, Id neighbour) {
  const Sum filler = degree(neighbour, formulas_.filler(restriction));
  const bool is_universal = restriction.is_complement();
  switch (formulas_[restriction].link) {
    case Link::lukasiewicz: return is_universal ? 1 - edge + filler : program_.clamped(edge + filler - 1);
    case Link::minimum:
      return is_universal ? program_.rank(1, {1 - edge, filler}) : program_.rank(2, {edge, filler});
    case Link::mask:
      return is_universal ? program_.rank(1, {filler, program_.test(filler - edge)})
                          : program_.rank(2, {filler, program_.test(edge + filler - 1, true)});
    default: refuse("the product of an edge's degree and a filler's is not linear");
  }
}

void Expansion::add_witnesses(const Assertion& assertion) {
  const auto& [node, f, x, axiom] = assertion;
  const Id count = formulas_[f].kind == Kind::count ? formulas_[f].number : 1;
  const bool adds_up = count > 1 && formulas_[f].link == Link::lukasiewicz;
  std::vector<Id> witnesses;
  Sum together = 1;
  const Sum is_positive = count > 1 ? program_.add_binary() : 1;
  program_.require(is_positive - x);
  while (witnesses.size() < count) {
    const Id witness = add_node(node);
    const Sum link = linked(f, raise_edge(node, {formulas_[f].ref}, witness), witness);
    together.add(1, link - 1);
    if (!adds_up) program_.require(link - x);
    for (const Id other : witnesses) program_.require(1 - identity(witness, other) - is_positive);
    witnesses.push_back(witness);
  }
  if (adds_up) program_.require_if(is_positive, together - x);
}

// Of any n neighbours, two are one, or their links are too weak together. A universal restriction has n = 1.
void Expansion::apply_universal(const Assertion& universal) {
  const Id node = universal.node;
  const Formula f = universal.formula;
  const Role role{formulas_[f].ref};
  const Id count = formulas_[f].kind == Kind::count ? formulas_[f].number : 1;
  const auto limit = [&](const std::vector<Id>& chosen) {
    std::vector<Id> key{node, f.code};
    key.insert(key.end(), chosen.begin(), chosen.end());
    if (!is_new(Rule::universal, std::move(key))) return;
    std::vector<Sum> weaknesses;
    Sum excuse;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      weaknesses.push_back(linked(f, edge(node, role, chosen[i]), chosen[i]));
      for (std::size_t j = 0; j < i; ++j) excuse.add(1, raise_identity(chosen[i], chosen[j]));
    }
    if (formulas_[f].link != Link::lukasiewicz) weaknesses = {program_.rank(1, weaknesses)};
    for (const Sum& weakness : weaknesses) excuse.add(1, weakness);
    program_.require(excuse - universal.degree);
  };
  if (count > 1) return for_each_subset(neighbours(node, role), count, limit);
  for (const Id neighbour : neighbours(node, role)) limit({neighbour});
}

void Expansion::apply_role_axioms(Id node, Role role) {
  const RBox& rbox = rules_.tbox.rbox();
  const RBox::Declared& declared = rbox[role];
  const auto is_zero = [&](Role along, Id to) { return program_.test(0 - edge(node, along, to)); };
  for (const Id to : neighbours(node, role)) {
    for (const auto& [disjoint, place] : declared.disjoint_with) {
      program_.axiom = place;
      if (contains(neighbours(node, disjoint), to) &&
          is_new(Rule::exclusion, {node, role.code, to, disjoint.code}))
        program_.require(is_zero(role, to) + is_zero(disjoint, to) - 1);
    }
    if (!is_new(Rule::exclusion, {node, role.code, to})) continue;
    for (const Axiom* domain : rules_.tbox.told_domains(role)) {
      program_.axiom = domain->place;
      program_.require(degree(node, rules_.lowering.lower(domain->right)) - edge(node, role, to));
    }
    if (!declared.irreflexivity || to != node) continue;
    program_.axiom = *declared.irreflexivity;
    program_.require(0 - edge(node, role, node));
  }
  if (declared.is_functional) {
    program_.axiom = declared.functionality;
    for_each_subset(neighbours(node, role), 2, [&](const std::vector<Id>& pair) {
      if (is_new(Rule::functional, {node, role.code, pair[0], pair[1]}))
        program_.require(is_zero(role, pair[0]) + is_zero(role, pair[1]) + raise_identity(pair[0], pair[1]) -
                         1);
    });
  }
  for (const Id id : rbox.order().using_role(role)) {
    const RoleInclusion& inclusion = rbox.order().inclusions()[id];
    std::vector<Id> path{node};
    if (inclusion.chain[0] == role) follow(inclusion, id, path);
  }
}

void Expansion::follow(const RoleInclusion& inclusion, Id id, std::vector<Id>& path) {
  if (path.size() <= inclusion.chain.size()) {
    for (const Id next : neighbours(path.back(), inclusion.chain[path.size() - 1])) {
      path.push_back(next);
      follow(inclusion, id, path);
      path.pop_back();
    }
    return;
  }
  std::vector<Id> key = path;
  key.push_back(id);
  if (!is_new(Rule::inclusion, std::move(key))) return;
  program_.axiom = inclusion.axiom->place;
  std::vector<Sum> gaps;
  Sum total;
  std::size_t graded = 0;
  for (std::size_t i = 0; i < inclusion.chain.size(); ++i) {
    total.add(1, gaps.emplace_back(1 - edge(path[i], inclusion.chain[i], path[i + 1])));
    graded += rules_.roles.is_crisp(inclusion.chain[i]) ? 0 : 1;
  }
  const Op conjunction = connectives(kb_.logic).conjunction;
  if (conjunction == Op::p_and && graded > 1) refuse("the product of two edges' degrees is not linear");
  require_inclusion(*inclusion.axiom,
                    conjunction == Op::l_and || graded <= 1 ? total : program_.rank(1, gaps),
                    raise_edge(path.front(), inclusion.super, path.back()));
}

// `no_path` is 1 minus the degree of the path. Where that is 1 it may be more, which does no harm.
void Expansion::require_inclusion(const Axiom& axiom, const Sum& no_path, const Sum& implied) {
  const auto reaches = [&](const Sum& degree) {
    return program_.test(degree - axiom.degree, axiom.is_strict);
  };
  const Sum surplus = no_path + implied - 1;
  switch (axiom.implication) {
    case Op::l_implies: return program_.require(surplus + 1 - axiom.degree, axiom.is_strict);
    case Op::kd_implies: return program_.require(reaches(no_path) + reaches(implied) - 1);
    case Op::g_implies:
      if (axiom.degree.is_one()) return program_.require(surplus);
      return program_.require(program_.test(surplus) + reaches(implied) - 1);
    case Op::p_implies:
      return program_.require(program_.test(surplus) +
                              program_.test(implied - axiom.degree * (1 - no_path), axiom.is_strict) - 1);
    default: return program_.require(surplus);
  }
}

void Expansion::apply_identity(Id node, Id other) {
  const Sum same = identity(node, other);
  program_.axiom = {};
  for (const Id third : std::vector(nodes_[other].equals)) {
    if (node < third && is_new(Rule::transitivity, {node, other, third}))
      program_.require(raise_identity(node, third) + 1 - same - identity(other, third));
  }
  std::vector<Formula> unknowns;
  for (const auto& entry : nodes_[node].label) {
    if (formulas_.is_number({entry.first}) || nodes_[node].raised.contains(entry.first))
      unknowns.push_back({entry.first});
  }
  for (const Formula f : unknowns) {
    if (is_new(Rule::same_label, {node, other, f.code}))
      program_.require_if(same, degree(other, f) - unknown(node, f));
  }
  for (const auto& [role, targets] : std::map(nodes_[node].neighbours)) {
    for (const Id to : targets) {
      if (is_new(Rule::same_edge, {node, other, role, to}))
        program_.require_if(same, raise_edge(other, {role}, to) - edge(node, {role}, to));
    }
  }
}

}  // namespace sfumato::milp
