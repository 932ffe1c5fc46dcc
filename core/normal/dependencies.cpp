#include "normal/dependencies.hpp"

#include <deque>

#include "kb/rules.hpp"

namespace sfumato {

namespace {

/// Of one of its operands.
int sign_within(Op op, Id operand) {
  if (is_negation(op) || (is_implication(op) && operand == 0)) return -1;
  return is_one_of(op, Op::modified, Op::below, Op::choquet, Op::sigma_count) ? 0 : 1;
}

}  // namespace

Dependencies::Dependencies(const KnowledgeBase& kb) : kb_(kb) {
  for (const Axiom& axiom : kb.axioms) {
    const bool is_plain = axiom.kind == AxiomKind::related ||
                          (axiom.kind == AxiomKind::instance && kb.concepts.arity(axiom.left) == 0);
    if (!is_plain && !axiom.is_closing) add(axiom);
  }
  for (const ComputedFeature& computed : kb.closed_world.features) add(computed);
}

template <class Visit>
void Dependencies::walk(ConceptId c, int sign, const Visit& visit) const {
  const Concepts& concepts = kb_.concepts;
  const Op op = concepts.op(c);
  if (op == Op::atom) visit(Name{NameSpace::atoms, concepts.ref(c)}, sign);
  if (has_role(op))
    visit(Name{NameSpace::roles, concepts.role(c).name()}, is_one_of(op, Op::data_all, Op::sigma_count) ? 0
                                                           : is_all(op) ? -sign
                                                                        : sign);
  if (op == Op::comparison) {
    const Comparison& comparison = kb_.comparisons[concepts.ref(c)];
    visit(Name{NameSpace::roles, comparison.feature}, sign);
    for (const Summand& summand : comparison.expression.summands)
      visit(Name{NameSpace::roles, summand.name}, sign);
  }
  for (Id i = 0; i < concepts.arity(c); ++i) walk(concepts.operand(c, i), sign * sign_within(op, i), visit);
}

void Dependencies::use(Node user, ConceptId body) {
  walk(body, 1, [&](Name name, int sign) { uses_.edit(user).push_back({node_of(name), sign <= 0}); });
}

// What a head negates is part of the body, as R is in A ⊑ ∀R.B.
void Dependencies::raise(ConceptId head, Node axiom) {
  walk(head, 1, [&](Name name, int sign) {
    if (sign >= 0 && !is_computed(name)) uses_.edit(node_of(name)).push_back({axiom, false});
    if (sign <= 0 || is_computed(name)) uses_.edit(axiom).push_back({node_of(name), sign >= 0});
  });
}

void Dependencies::add(const Axiom& axiom) {
  using enum AxiomKind;
  const Node node = add_axiom_node();
  const auto role_node = [](Role role) { return node_of({NameSpace::roles, role.name()}); };
  const auto link = [&](Node user, Node used) { uses_.edit(user).push_back({used, false}); };
  switch (axiom.kind) {
    case instance: return raise(axiom.left, node);
    case definition:
    case equivalence:
    case disjoint_union:
      if (kb_.concepts.op(axiom.left) == Op::atom || kb_.concepts.op(axiom.right) != Op::atom) {
        const Node back = add_axiom_node();
        use(back, axiom.right);
        raise(axiom.left, back);
      }
      // A name is seldom raised so that its definition follows.
      if (kb_.concepts.op(axiom.left) == Op::atom && kb_.concepts.op(axiom.right) != Op::atom) return;
      [[fallthrough]];
    case inclusion:
    case primitive_definition: use(node, axiom.left); return raise(axiom.right, node);
    case domain:
    case range: link(node, role_node(axiom.role)); return raise(axiom.right, node);
    case inverse: link(role_node(axiom.super), role_node(axiom.role)); [[fallthrough]];
    case modified_role: return link(role_node(axiom.role), role_node(axiom.super));
    case role_inclusion: return link(role_node(axiom.super), role_node(axiom.role));
    case role_chain:
      for (const Role member : kb_.roles_of(axiom)) link(role_node(axiom.super), role_node(member));
      return;
    case rule: return add_rule(axiom, node);
    default: return;
  }
}

void Dependencies::add_rule(const Axiom& axiom, Node node) {
  const datalog::Rule rule = datalog::as_rule(kb_, axiom);
  for (const datalog::Atom& atom : rule.body) {
    if (atom.kind == datalog::AtomKind::instance) use(node, atom.predicate);
    if (atom.role.code != no_id)
      uses_.edit(node).push_back({node_of({NameSpace::roles, atom.role.name()}), false});
  }
  for (const datalog::Atom& atom : rule.head) {
    if (atom.kind == datalog::AtomKind::instance) raise(atom.predicate, node);
    if (atom.role.code != no_id)
      uses_.edit(node_of({NameSpace::roles, atom.role.name()})).push_back({node, false});
  }
}

void Dependencies::add(const ComputedFeature& computed) {
  std::vector<Use> read;
  Computation::walk(computed.body, [&](const Computation& part) {
    const Name feature{NameSpace::roles, part.feature};
    if (part.feature != no_id) read.push_back({node_of(feature), true, is_computed(feature)});
    if (part.is_aggregate()) read.push_back({node_of({NameSpace::roles, part.role.name()}), true});
    walk(part.filter, 1, [&](Name name, int /*sign*/) { read.push_back({node_of(name), true}); });
  });
  std::vector<Use>& own = uses_.edit(node_of({NameSpace::roles, computed.feature}));
  own.insert(own.end(), read.begin(), read.end());
}

bool Dependencies::is_computed(Name name) const {
  return name.space == NameSpace::roles && kb_.closed_world.definition_of(name.id) != nullptr;
}

Dependencies::Reached Dependencies::reached_from(Node start, bool with_operands) const {
  Reached reached(no_id);
  for (std::deque<Id> todo{2 * start}; !todo.empty(); todo.pop_front()) {
    const Id from = todo.front();
    for (const Use& use : uses_[from / 2]) {
      const Id next = 2 * use.node + (use.is_negative ? 1 : from % 2);
      if (reached[next] != no_id || (use.is_operand && from == 2 * start && !with_operands)) continue;
      reached.edit(next) = from;
      todo.push_back(next);
    }
  }
  return reached;
}

std::vector<std::vector<Name>> Dependencies::strata() const {
  struct Pending {
    Name name;
    Reached by_reasoning;
    Reached at_all;
  };
  std::vector<Pending> pending;
  const auto note = [&](Name name) {
    pending.push_back({name, reached_from(node_of(name), false), reached_from(node_of(name), true)});
  };
  for (const ClosedName& closed : kb_.closed_world.names) note({closed.space, closed.name});
  for (const ComputedFeature& computed : kb_.closed_world.features)
    note({NameSpace::roles, computed.feature});
  const auto reaches = [](const Reached& reached, Name name, bool only_negatively) {
    return reached[2 * node_of(name) + 1] != no_id ||
           (!only_negatively && reached[2 * node_of(name)] != no_id);
  };
  std::vector<std::vector<Name>> strata;
  // Closing comes first, so that what is computed reads the closed names, whichever way the axioms run.
  for (int attempt = 0; !pending.empty();) {
    const bool computes = attempt % 2 == 1;
    const bool breaks_cycles = attempt >= 2;
    std::vector<Name> stratum;
    const auto is_ready = [&](const Pending& own) {
      const auto must_wait = [&](const Pending& other) {
        const auto is_it = [&](const Use& use) { return use.is_operand && use.node == node_of(other.name); };
        const std::vector<Use>& uses = uses_[node_of(own.name)];
        if (!contains(stratum, other.name) && std::any_of(uses.begin(), uses.end(), is_it)) return true;
        return reaches(own.by_reasoning, other.name, !is_computed(other.name)) &&
               !(breaks_cycles && reaches(other.at_all, own.name, false));
      };
      return is_computed(own.name) == computes && !contains(stratum, own.name) &&
             std::none_of(pending.begin(), pending.end(), must_wait);
    };
    for (bool has_grown = true; std::exchange(has_grown, false);) {
      for (const Pending& own : pending) {
        if (!is_ready(own)) continue;
        stratum.push_back(own.name);
        has_grown = true;
      }
    }
    attempt = stratum.empty() ? attempt + 1 : 0;
    assert(attempt < 4);  // Some cycle waits for nothing outside itself.
    std::erase_if(pending, [&](const Pending& own) { return contains(stratum, own.name); });
    if (!stratum.empty()) strata.push_back(std::move(stratum));
  }
  return strata;
}

bool Dependencies::postpone(Name name, Name earlier) {
  const Reached ahead = reached_from(node_of(earlier), true);
  if (name == earlier || ahead[2 * node_of(name)] != no_id || ahead[2 * node_of(name) + 1] != no_id ||
      reached_from(node_of(name), false)[2 * node_of(earlier) + 1] != no_id)
    return false;
  uses_.edit(node_of(name)).push_back({node_of(earlier), true});
  return true;
}

std::vector<Name> Dependencies::cycle_through(Name name) const {
  const Reached reached = reached_from(node_of(name), true);
  std::vector<Name> cycle;
  Id at = 2 * node_of(name) + 1;
  if (reached[at] == no_id) return cycle;
  for (; at != 2 * node_of(name); at = reached[at]) {
    if (at / 2 % 3 != 2) cycle.push_back(name_of(at / 2));
  }
  cycle.push_back(name);
  std::reverse(cycle.begin(), cycle.end());
  return cycle;
}

bool Dependencies::depends_on(Name name, const std::vector<Name>& others) const {
  const Reached reached = reached_from(node_of(name), true);
  return std::any_of(others.begin(), others.end(), [&](Name other) {
    return other == name || reached[2 * node_of(other)] != no_id || reached[2 * node_of(other) + 1] != no_id;
  });
}

std::vector<Name> Dependencies::reached_by(ConceptId c, bool only_negatively) {
  const Node asked = add_axiom_node();
  use(asked, c);
  const Reached reached = reached_from(asked, true);
  std::vector<Name> names;
  for (const NameSpace space : {NameSpace::atoms, NameSpace::roles}) {
    for (const Id id : kb_.names(space).stated()) {
      const Node node = node_of({space, id});
      if (reached[2 * node + 1] != no_id || (!only_negatively && reached[2 * node] != no_id))
        names.push_back({space, id});
    }
  }
  return names;
}

std::vector<Name> Dependencies::read_by(ConceptId c) { return reached_by(c, false); }

std::vector<Name> Dependencies::negated_in(ConceptId c) {
  std::vector<Name> names = reached_by(c, true);
  std::stable_partition(names.begin(), names.end(), [&](Name name) { return is_derived(name); });
  return names;
}

}  // namespace sfumato
