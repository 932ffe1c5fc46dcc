#include "saturation/saturation.hpp"

namespace sfumato {
namespace {

constexpr Id known(ConceptId c) { return 2 * c; }
constexpr Id asked(ConceptId c) { return 2 * c + 1; }

}  // namespace

Saturation::Saturation(const KnowledgeBase& kb, RoleHierarchy& roles, const std::vector<ConceptId>& roots,
                       Aim aim, ResourceMonitor& monitor)
    : concepts_(kb.concepts),
      roles_(roles),
      logic_(kb.logic),
      aim_(aim),
      monitor_(monitor),
      index_(kb, concepts_, roles, monitor),
      max_contexts_(effort::base_contexts + effort::contexts_per_concept * kb.concepts.size()) {
  for (const ConceptId root : roots) context_for({asked(root)});
  while (!queue_.empty()) {
    for (; !queue_.empty(); queue_.pop_front()) process(queue_.front());
    for (Id id = 0; aim == Aim::models && id < contexts_.size(); ++id) guess_disjuncts(id);
  }
  for (Id id = 0; id < contexts_.size(); ++id) contexts_[id].is_incomplete |= !is_local_model(id);
  spread(&Context::is_incomplete);
  spread(&Context::loses_cuts);
}

Saturation::Verdict Saturation::verdict(ConceptId root) const {
  const Context& context = contexts_[by_concept_[root]];
  // Under Łukasiewicz's conjunction or the product, hardly any step keeps a degree.
  Verdict verdict{{}, !context.loses_cuts && !is_archimedean(logic_), !context.is_incomplete};
  for (const Fact fact : context.facts) {
    const Op op = concepts_.op(fact / 2);
    if (op == Op::atom || op == Op::bottom) verdict.subsumers.push_back(fact / 2);
  }
  return verdict;
}

bool Saturation::has_detached_successor(ConceptId root) {
  const Context& context = contexts_[by_concept_[root]];
  const auto is_own = [&](const Edge& edge) { return edge.existential == root; };
  const auto edge = std::find_if(context.successors.begin(), context.successors.end(), is_own);
  return !context.is_incomplete && edge != context.successors.end() && edge->role == concepts_.role(root) &&
         contexts_[edge->context].individual == no_id && is_blind_to_source(*edge);
}

std::set<std::pair<Id, ConceptId>> Saturation::requirements() const {
  std::set<std::pair<Id, ConceptId>> all;
  for (const Context& context : contexts_) {
    if (context.individual == no_id || context.is_incomplete) continue;
    for (const Fact fact : context.facts) {
      if (fact % 2 == 1 || fact == known(Concepts::top) || concepts_.op(fact / 2) == Op::atom)
        all.emplace(context.individual, fact / 2);
    }
  }
  return all;
}

Id Saturation::context_for(std::vector<Fact> assumptions) {
  sort_unique(assumptions);
  const bool is_plain = assumptions.size() == 1;
  if (!is_plain && contexts_.size() >= max_contexts_ && !by_assumptions_.contains(assumptions)) return no_id;
  Id& id = is_plain ? by_concept_.edit(assumptions[0] / 2)
                    : by_assumptions_.try_emplace(assumptions, no_id).first->second;
  if (id == no_id) {
    id = next_id(contexts_);
    contexts_.emplace_back().todo = std::move(assumptions);
    push(id, known(Concepts::top));
  }
  return id;
}

void Saturation::push(Id context, Fact fact) {
  contexts_[context].todo.push_back(fact);
  if (!std::exchange(contexts_[context].is_queued, true)) queue_.push_back(context);
}

void Saturation::activate(Id context) {
  ++activation_;
  monitor_.tick(1 + contexts_[context].facts.size() / 8);
  for (const Fact fact : contexts_[context].facts)
    marks_.edit(fact) = marks_.edit(fact & ~Id{1}) = activation_;
}

void Saturation::process(Id id) {
  Context& context = contexts_[id];
  activate(id);
  while (!context.todo.empty()) {
    const Fact fact = context.todo.back();
    const ConceptId c = fact / 2;
    context.todo.pop_back();
    const bool is_new = !holds(c);
    const bool has_parts = fact == asked(c) && !is_atomic(concepts_.op(c)) && marks_[fact] != activation_;
    if (is_new || has_parts) {
      monitor_.tick();
      marks_.edit(fact) = marks_.edit(known(c)) = activation_;
      context.facts.push_back(fact);
    }
    if (is_new) compose(id, c);
    if (has_parts) decompose(id, c);
    if (context.todo.empty() && std::exchange(context.needs_links, false) && !holds(Concepts::bottom))
      link_successors(id);
  }
  context.todo = {};
  context.is_queued = false;
}

void Saturation::compose(Id id, ConceptId c) {
  Context& context = contexts_[id];
  const SaturationIndex::Entry& entry = index_[c];
  const Op op = concepts_.op(c);
  if (op == Op::nominal && aim_ == Aim::models)
    context.is_incomplete |= std::exchange(context.individual, concepts_.ref(c)) != no_id;
  context.loses_cuts |= op == Op::l_and || op == Op::l_or || op == Op::l_some;
  for (const SaturationIndex::Consequence& consequence : entry.told) {
    context.loses_cuts |= !consequence.keeps_cuts;
    context.todo.push_back(asked(consequence.what));
  }
  for (const ConceptId consequence : entry.composed) context.todo.push_back(known(consequence));
  const auto is_held = [&](ConceptId operand) { return holds(operand); };
  for (const ConceptId conjunction : entry.conjunctions) {
    const auto operands = concepts_.view(conjunction);
    if (std::all_of(operands.begin(), operands.end(), is_held)) context.todo.push_back(known(conjunction));
  }
  for (const ConceptId list : entry.disjoint_with) {
    const auto members = concepts_.view(list);
    if (std::count_if(members.begin(), members.end(), is_held) > 1)
      context.todo.push_back(known(Concepts::bottom));
  }
  if (c == Concepts::bottom || !entry.existentials.empty()) share(id, known(c));
}

void Saturation::decompose(Id id, ConceptId c) {
  const Op op = concepts_.op(c);
  if (is_conjunction(op)) {
    for (const ConceptId operand : concepts_.view(c)) contexts_[id].todo.push_back(asked(operand));
  } else if (is_some(op)) {
    for (const ConceptId domain : index_.domains(concepts_.role(c)))
      contexts_[id].todo.push_back(asked(domain));
    contexts_[id].needs_links = true;
    if (roles_[concepts_.role(c)].functional_supers.empty()) return;
    contexts_[id].functionals.push_back(c);
    monitor_.tick(contexts_[id].predecessors.size() / 4);
    for (const Edge& edge : contexts_[id].predecessors) merge_back(edge, c);
  } else if (is_all(op)) {
    share(id, asked(c));
  }
}

template <class Visit>
void Saturation::pass_on(Fact fact, Role role, Id affected, Visit visit) {
  const ConceptId c = fact / 2;
  if (fact == known(c)) {
    for (const ConceptId existential : index_[c].existentials) {
      if (roles_.includes(concepts_.role(existential), role.inverse())) visit(known(existential));
    }
  } else if (roles_.includes(concepts_.role(c), role)) {
    contexts_[affected].loses_cuts |= concepts_.op(c) != Op::g_all && logic_ != Logic::classical;
    visit(asked(concepts_.operand(c)));
    for (const GradedRole& transitive : roles_[concepts_.role(c)].transitive_subs) {
      if (transitive.degree.is_one() && roles_.includes(transitive.role, role))
        visit(asked(concepts_.restriction(concepts_.op(c), transitive.role, concepts_.operand(c))));
    }
  }
}

void Saturation::share(Id id, Fact fact) {
  Context& context = contexts_[id];
  context.exports.push_back(fact);
  for (const Edge& edge : context.successors)
    context.needs_links |= fact % 2 == 1 || index_.is_seen_from_target(edge.role);
  monitor_.tick(context.predecessors.size() / 4);
  for (const Edge& edge : context.predecessors) {
    if (fact == known(Concepts::bottom)) push(edge.context, fact);
    pass_on(fact, edge.role.inverse(), edge.context, [&](Fact result) { push(edge.context, result); });
  }
}

// If the way back is along the same functional role as ∃S.D, the predecessor is a D and the edge an S⁻.
void Saturation::merge_back(const Edge& predecessor, ConceptId functional) {
  const Role role = concepts_.role(functional);
  const std::vector<Role>& supers = roles_[predecessor.role.inverse()].functional_supers;
  if (std::none_of(supers.begin(), supers.end(), [&](Role super) { return roles_.includes(super, role); }))
    return;
  push(predecessor.context, asked(concepts_.operand(functional)));
  Context& context = contexts_[predecessor.context];
  const std::pair back(predecessor.existential, role.inverse());
  if (roles_.includes(role.inverse(), predecessor.role) || contains(context.back_roles, back)) return;
  context.back_roles.push_back(back);
  context.needs_links = true;
  for (const ConceptId domain : index_.domains(role.inverse())) push(predecessor.context, asked(domain));
}

std::vector<Role> Saturation::roles_of(Id id, ConceptId existential) const {
  std::vector<Role> roles{concepts_.role(existential)};
  for (const auto& [cause, role] : contexts_[id].back_roles) {
    if (cause == existential) roles.push_back(role);
  }
  return roles;
}

// A context that learns more needs successors that assume more. What the old ones gave it stays true.
void Saturation::link_successors(Id id) {
  const std::vector<Edge> before = std::exchange(contexts_[id].successors, {});
  std::vector<ConceptId> alone(1);
  std::vector<std::pair<ConceptId, Role>> functional;
  UnionFind shared;  // the functional roles that have the same filler here
  for (const Fact fact : contexts_[id].facts) {
    if (fact % 2 == 0 || !is_some(concepts_.op(fact / 2))) continue;
    Role first;
    for (const Role role : roles_of(id, fact / 2)) {
      for (const Role super : roles_[role].functional_supers) {
        if (first.code == no_id) first = super;
        shared.unite(super.code, first.code);
      }
    }
    alone[0] = fact / 2;
    first.code == no_id ? link(id, alone, before) : functional.push_back({fact / 2, first});
  }
  std::map<Id, std::vector<ConceptId>> groups;
  for (const auto& [c, role] : functional) groups[shared.find(role.code)].push_back(c);
  for (const auto& group : groups) link(id, group.second, before);
}

void Saturation::link(Id id, const std::vector<ConceptId>& existentials, const std::vector<Edge>& before) {
  Context& context = contexts_[id];
  monitor_.tick(1 + (context.exports.size() + before.size()) / 4);
  std::vector<Fact> assumptions;
  std::vector<Edge> edges;
  for (const ConceptId existential : existentials) {
    assumptions.push_back(asked(concepts_.operand(existential)));
    for (const Role role : roles_of(id, existential)) {
      if (std::any_of(edges.begin(), edges.end(), [&](const Edge& edge) { return edge.role == role; }))
        continue;
      edges.push_back({role, no_id, existential});
      for (const ConceptId range : index_.domains(role.inverse())) assumptions.push_back(asked(range));
      const bool is_seen = index_.is_seen_from_target(role);
      for (const Fact fact : context.exports) {
        if (is_seen || fact % 2 == 1)
          pass_on(fact, role, id, [&](Fact result) { assumptions.push_back(result); });
      }
    }
  }
  const Id target = context_for(std::move(assumptions));
  context.is_incomplete |= target == no_id;
  if (target == no_id) return;
  for (const Edge& edge : edges) {
    context.successors.push_back({edge.role, target, edge.existential});
    const auto is_same = [&](const Edge& old) {
      return old.context == target && old.role == edge.role && old.existential == edge.existential;
    };
    if (std::any_of(before.begin(), before.end(), is_same)) continue;
    const Edge back{edge.role, id, edge.existential};
    contexts_[target].predecessors.push_back(back);
    for (const ConceptId functional : contexts_[target].functionals) merge_back(back, functional);
    for (const Fact fact : contexts_[target].exports) {
      if (fact == known(Concepts::bottom)) context.todo.push_back(fact);
      pass_on(fact, edge.role.inverse(), id, [&](Fact result) { context.todo.push_back(result); });
    }
  }
}

void Saturation::guess_disjuncts(Id id) {
  activate(id);
  for (const Fact fact : contexts_[id].facts) {
    const auto operands = concepts_.view(fact / 2);
    const auto is_held = [&](ConceptId c) { return holds(c); };
    if (fact % 2 == 1 && is_disjunction(concepts_.op(fact / 2)) &&
        std::none_of(operands.begin(), operands.end(), is_held))
      push(id, asked(operands[0]));
  }
}

bool Saturation::is_blind_to_source(const Edge& edge) {
  const Role back = edge.role.inverse();
  bool sends_back = false;
  for (const Fact fact : contexts_[edge.context].exports)
    pass_on(fact, back, edge.context, [&](Fact /*result*/) { sends_back = true; });
  const RoleFacts& facts = roles_[back];
  return !index_.is_seen_from_target(edge.role) && facts.functional_supers.empty() && facts.chains.empty() &&
         facts.derived.empty() && !sends_back;
}

bool Saturation::is_local_model(Id id) {
  activate(id);
  const auto is_held = [&](ConceptId c) { return holds(c); };
  const auto is_met = [&](Fact fact) {
    const ConceptId c = fact / 2;
    const Op op = concepts_.op(c);
    const std::vector<ConceptId>& suspected = index_[c].suspected;
    if (op == Op::bottom || !std::all_of(suspected.begin(), suspected.end(), is_held)) return false;
    if (fact == known(c) || is_atomic(op) || is_conjunction(op) || is_quantifier(op) || op == Op::data_all)
      return true;
    if (op == Op::nominal) return aim_ == Aim::models;
    if (is_negation(op)) return !holds(index_.denied_by(c));
    return is_disjunction(op) && std::any_of(concepts_.view(c).begin(), concepts_.view(c).end(), is_held);
  };
  const auto is_plain = [&](const Edge& edge) {
    // An individual may be far more than its context says, so neither end may look at the other.
    if (contexts_[edge.context].individual != no_id &&
        (!is_blind_to_source(edge) || index_.is_seen_from_target(edge.role.inverse())))
      return false;
    for (const Role role : {edge.role, edge.role.inverse()}) {
      const RoleFacts& facts = roles_[role];
      for (const GradedRole& super : facts.derived) {
        if (!roles_.includes(super.role, role)) return false;
      }
      for (const RoleInclusion* chain : facts.chains) {
        if (roles_.needs_closure(chain->super) || chain->axiom->kind == AxiomKind::role_chain) return false;
      }
      if (!facts.disjoint_with.empty() || !facts.modifications.empty()) return false;
    }
    return true;
  };
  const Context& context = contexts_[id];
  return std::all_of(context.facts.begin(), context.facts.end(), is_met) &&
         std::all_of(context.successors.begin(), context.successors.end(), is_plain);
}

void Saturation::spread(bool Context::*flag) {
  std::vector<Id> todo;
  for (Id id = 0; id < contexts_.size(); ++id) {
    if (contexts_[id].*flag) todo.push_back(id);
  }
  while (!todo.empty()) {
    const Context& context = contexts_[todo.back()];
    todo.pop_back();
    for (const Edge& edge : context.predecessors) {
      if (!std::exchange(contexts_[edge.context].*flag, true)) todo.push_back(edge.context);
    }
  }
}

}  // namespace sfumato
