// The rules that give a context its successors.
#include <map>

#include "saturation/saturation.hpp"

namespace sfumato::saturation {
namespace {

bool precedes(const Saturation::Edge& a, const Saturation::Edge& b) {
  return std::tie(a.existential, a.context, a.level) < std::tie(b.existential, b.context, b.level);
}

}  // namespace

// Each set of facts that is passed on makes a new context, with successors of its own. So a context first
// learns all that it can from witnesses that assume none.
void Saturation::wait_to_pass_on(ContextId id) {
  if (!std::exchange(contexts_[id].is_waiting, true)) waiting_.push_back(id);
}

// A context that learns more needs successors that assume more. What the old ones gave it stays true.
void Saturation::link_successors(ContextId id) {
  Context& context = contexts_[id];
  former_edges_ = std::exchange(context.successors, {});
  std::sort(former_edges_.begin(), former_edges_.end(), precedes);
  std::vector<Demand> demands;
  bool may_share = false;
  for (const Id place : context.restrictions) {
    const Entry entry = context.label[place];
    const Term& term = terms_[entry.term];
    if (term.kind == TermKind::some) demands.push_back({entry.term, entry.asked, term.number});
    may_share |= term.kind != TermKind::some || !index_.roles[term.role].functional_supers.empty() ||
                 terms_[terms_.operand(entry.term)].kind == TermKind::nominal;
  }
  context.successors.reserve(demands.size());
  if (may_share && demands.size() > 1) return link_groups(id, std::move(demands));
  for (const Demand& demand : demands) link(id, {&demand, 1}, true);
}

// A case can let the fillers of one restriction serve another too. That is never proved.
void Saturation::share_out_counts(ContextId id, std::vector<Demand>& demands) {
  const Context& context = contexts_[id];
  const auto demand_for = [&](TermId existential) {
    return std::find_if(demands.begin(), demands.end(),
                        [&](const Demand& demand) { return demand.existential == existential; });
  };
  for (const Id place : context.restrictions) {
    const TermId merge = context.label[place].term;
    if (!terms_.is_partial_merge(merge)) continue;
    const auto part = demand_for(terms_.operand(merge, 0));
    const auto whole = demand_for(terms_.operand(merge, 1));
    if (part == demands.end() || whole == demands.end()) continue;
    const Id count = std::min(part->count, whole->count);
    if (levels_.is_proved(whole->level)) link(id, {&*whole, 1}, false);
    whole->level = levels_.unproved(whole->level);
    whole->count -= count;
    if (terms_.is_named(part->existential)) whole->others.push_back(terms_.operand(part->existential));
    demands.push_back({whole->existential, whole->level, count, static_cast<Id>(part - demands.begin())});
  }
}

// Restrictions have one witness if they name the same individual, if there is room for only one, or if a case
// says so.
void Saturation::link_groups(ContextId id, std::vector<Demand> demands) {
  const Context& context = contexts_[id];
  share_out_counts(id, demands);
  UnionFind groups;
  std::vector<Id> unproved;
  std::map<std::pair<TermKind, Id>, Id> first_with;
  const auto unite = [&](TermKind kind, Id cause, Id member, Level level) {
    groups.unite(member, first_with.try_emplace({kind, cause}, member).first->second);
    if (!levels_.is_proved(level)) unproved.push_back(member);
  };
  std::vector<Entry> reasons;
  for (const Id place : context.restrictions) {
    const Entry entry = context.label[place];
    if (terms_[entry.term].kind != TermKind::some && !terms_.is_partial_merge(entry.term))
      reasons.push_back(entry);
  }
  monitor_.tick(demands.size() * (1 + reasons.size()));
  for (Id i = 0; i < demands.size(); ++i) {
    const TermId existential = demands[i].existential;
    const Level level = demands[i].level;
    const Id served_by = demands[i].served_by;
    const Role role = terms_[existential].role;
    const TermId filler = terms_.filler(existential);
    // Being positive is a second use of the subject.
    if (is_archimedean_ || !levels_.is_proved(level)) unproved.push_back(i);
    if (terms_[filler].kind == TermKind::nominal) unite(TermKind::nominal, filler, i, level);
    if (served_by != no_id) groups.unite(i, served_by);
    for (const Role super : index_.roles[role].functional_supers) unite(TermKind::some, super.code, i, level);
    for (const Entry& reason : reasons) {
      const Term& term = terms_[reason.term];
      const bool applies = term.kind == TermKind::merge
                               ? served_by == no_id && contains(terms_.operands(reason.term), existential)
                               : term.number == 1 &&
                                     is_one_of(terms_.operand(reason.term), Terms::top, filler) &&
                                     index_.paths.includes(term.role, role);
      if (applies) unite(term.kind, reason.term, i, reason.asked);
    }
  }
  std::vector<std::vector<Demand>> members(demands.size());
  for (Id i = 0; i < demands.size(); ++i) {
    if (demands[i].count > 0) members[groups.find(i)].push_back(demands[i]);
  }
  std::vector<bool> is_unproved(demands.size());
  for (const Id member : unproved) is_unproved[groups.find(member)] = true;
  for (Id i = 0; i < demands.size(); ++i) {
    // Each then proves what it can on its own.
    for (std::size_t j = 0; is_unproved[i] && members[i].size() > 1 && j < members[i].size(); ++j) {
      Demand& demand = members[i][j];
      if (levels_.is_proved(demand.level)) link(id, {&demand, 1}, false);
      demand.level = levels_.unproved(demand.level);
    }
    if (!members[i].empty()) link(id, members[i], true);
  }
}

Level Saturation::edge_level(TermId existential, Level level) {
  const Term& term = terms_[existential];
  if (level == Levels::full) return level;
  if (index_.roles.is_crisp(term.role) && !is_archimedean_) return levels_.rounded(level);
  // Under a strong conjunction, several links would add up what they lack.
  const bool must_be_full = (is_archimedean_ && term.number > 1) || index_.paths.is_crisp(term.role);
  return must_be_full ? levels_.raised(level) : level;
}

// The edge gets the restriction's degree and the filler gets 1, so that one context serves for all degrees.
// Under a strong conjunction, what a restriction passes on has used the subject already, and proves nothing.
Saturation::Assumptions Saturation::assumptions_of_witness(ContextId id, std::span<const Demand> demands,
                                                           bool is_named) {
  const Context& context = contexts_[id];
  monitor_.tick(demands.size() * (1 + context.exports.size() / 4));
  Assumptions assumptions;
  const auto give = [&](GradedFact fact) {
    if (fact.level != Levels::none)
      assumptions.passed.push_back({fact.fact, is_archimedean_ ? Levels::assumed : fact.level});
  };
  Level strongest = Levels::none;
  // What comes back other than along the edge is not limited by the edge's degree.
  bool keeps_degrees = index_.kb.logic != Logic::goedel || is_named;
  for (const Demand& demand : demands) {
    const Role role = terms_[demand.existential].role;
    const Level edge = edge_level(demand.existential, demand.level);
    strongest = levels_.join(strongest, edge);
    keeps_degrees |= edge != Levels::full && !index_.roles[role.inverse()].functional_supers.empty();
    assumptions.own.push_back(
        {asked(terms_.filler(demand.existential)), is_archimedean_ ? Levels::full : demand.level});
    for (const TermId range : index_.domains(role.inverse()))
      assumptions.own.push_back({asked(range), is_archimedean_ ? levels_.range() : edge});
    for (const TermId other : demand.others)
      assumptions.own.push_back({asked(index_.denial_of(other)), Levels::assumed});
    for (const Id place : context.exports)
      pass_on(context.label[place].term, context.label[place].known, role, edge, give);
  }
  if (keeps_degrees || strongest == Levels::full) return assumptions;
  for (std::vector<GradedFact>* facts : {&assumptions.own, &assumptions.passed}) {
    for (GradedFact& fact : *facts) fact.level = levels_.relative_to(strongest, fact.level);
  }
  return assumptions;
}

// What the witness has in any case is not assumed, so that more contexts share it.
ContextId Saturation::unnamed_witness(ContextId id, Assumptions assumptions) {
  if (assumptions.passed.empty()) return context_for(std::move(assumptions.own));
  if (!contexts_[id].has_passed_on) {
    wait_to_pass_on(id);
    return context_for(std::move(assumptions.own));
  }
  std::erase_if(assumptions.own, [&](GradedFact fact) { return contains(assumptions.passed, fact); });
  const ContextId plain = context_for(assumptions.own);
  if (plain == no_id) return no_id;
  activate(plain);
  for (const GradedFact fact : assumptions.passed) {
    if (!levels_.covers(level(plain, fact.fact), fact.level)) assumptions.own.push_back(fact);
  }
  return context_for(std::move(assumptions.own));
}

ContextId Saturation::find_witness(ContextId id, std::span<const Demand> demands) {
  const auto named = std::find_if(demands.begin(), demands.end(), [&](const Demand& demand) {
    return terms_[terms_.operand(demand.existential)].kind == TermKind::nominal;
  });
  const bool is_named = named != demands.end() && index_.has_assertions();
  auto [assumptions, passed] = assumptions_of_witness(id, demands, is_named);
  if (!is_named) return unnamed_witness(id, {std::move(assumptions), std::move(passed)});
  assumptions.insert(assumptions.end(), passed.begin(), passed.end());
  const ContextId individual = context_of(terms_.operand(named->existential));
  if (!is_individual(id)) {
    const auto is_held = [&](GradedFact fact) {
      return levels_.covers(level(individual, fact.fact), fact.level);
    };
    return std::all_of(assumptions.begin(), assumptions.end(), is_held) ? individual
                                                                        : context_for(std::move(assumptions));
  }
  for (const GradedFact fact : assumptions)
    push(individual, {fact.fact, is_archimedean_ ? levels_.unproved(fact.level) : fact.level});
  // An edge that is counted or forbidden at its other end is listed there too.
  for (const Demand& demand : demands) {
    const Role role = terms_[demand.existential].role;
    if (individual == id) push(id, {asked(terms_.self(role)), edge_level(demand.existential, demand.level)});
    if (!index_.paths.is_counted(role.inverse()) && index_.roles[role].disjoint_with.empty()) continue;
    push(individual, {asked(terms_.some(role.inverse(), term_of(contexts_[id].assumptions[0].fact))),
                      levels_.portable(edge_level(demand.existential, demand.level))});
  }
  return individual;
}

void Saturation::link(ContextId id, std::span<const Demand> demands, bool is_in_model) {
  Context& context = contexts_[id];
  const ContextId target = find_witness(id, demands);
  if (target == no_id) return context.todo.push_back({known(Terms::bottom), Levels::assumed});
  const Id witness = context.successors.empty() ? 0 : context.successors.back().witness + 1;
  for (const Demand& demand : demands) {
    const Edge edge{terms_[demand.existential].role,
                    edge_level(demand.existential, demand.level),
                    target,
                    demand.existential,
                    witness,
                    demand.count};
    if (is_in_model) context.successors.push_back(edge);
    if (!std::binary_search(former_edges_.begin(), former_edges_.end(), edge, precedes)) connect(id, edge);
  }
}

void Saturation::connect(ContextId id, const Edge& edge) {
  Context& context = contexts_[id];
  Context& target = contexts_[edge.context];
  Edge back = edge;
  back.context = id;
  target.predecessors.push_back(back);
  if (target.bottom != Levels::none)
    context.todo.push_back({known(Terms::bottom), levels_.raised(levels_.chain(edge.level, target.bottom))});
  monitor_.tick(target.exports.size() / 4);
  for (const Id place : target.exports) {
    pass_on(target.label[place].term, target.label[place].known, edge.role.inverse(), edge.level,
            [&](GradedFact fact) { context.todo.push_back(fact); });
  }
  if (index_.roles[edge.role.inverse()].functional_supers.empty() || is_individual(edge.context)) return;
  for (const Id place : target.restrictions) {
    if (terms_[target.label[place].term].kind == TermKind::some) merge_back(back, target.label[place]);
  }
}

// If the way back is along the same functional role as ∃S.D, the predecessor is a D and the edge an S⁻.
void Saturation::merge_back(const Edge& predecessor, Entry existential) {
  const Role role = terms_[existential.term].role;
  const std::vector<Role>& supers = index_.roles[predecessor.role.inverse()].functional_supers;
  if (std::none_of(supers.begin(), supers.end(),
                   [&](Role super) { return index_.paths.includes(super, role); }))
    return;
  const Level level = is_archimedean_ ? Levels::assumed
                                      : levels_.join(levels_.meet(existential.asked, predecessor.level),
                                                     levels_.unproved(existential.asked));
  push(predecessor.context, {asked(terms_.filler(existential.term)), level});
  if (index_.paths.includes(role.inverse(), predecessor.role) &&
      levels_.reaches(predecessor.level, existential.asked))
    return;
  for (const TermId term : terms_.further_edge(predecessor.existential, role.inverse()))
    push(predecessor.context, {asked(term), level});
}

}  // namespace sfumato::saturation
