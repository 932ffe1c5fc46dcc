// The rules within one context.
#include "saturation/saturation.hpp"

#include <map>

namespace sfumato::saturation {

Saturation::Saturation(SaturationIndex& index, ResourceMonitor& monitor)
    : index_(index),
      monitor_(monitor),
      max_contexts_(monitor.thresholds().base_contexts +
                    monitor.thresholds().contexts_per_concept *
                        (index.kb.concepts.size() + index.kb.axioms.abox().size())) {}

ContextId Saturation::add_context(std::vector<GradedFact> assumptions) {
  const ContextId id = contexts_.size();
  Context& context = contexts_.reach(id);
  context.assumptions = std::move(assumptions);
  context.is_queued = true;
  queue_.push_back(id);
  return id;
}

ContextId Saturation::context_of(TermId term) {
  if (by_term_[term] != no_id) return by_term_[term];
  const ContextId id = by_term_.edit(term) = add_context({{asked(term), Levels::full}});
  if (terms_[term].kind == TermKind::nominal) contexts_[id].individual = id;
  return id;
}

std::vector<ContextId> Saturation::add_individuals() {
  std::vector<ContextId> individuals;
  individuals.reserve(terms_.nominals().size());
  for (const TermId nominal : terms_.nominals()) individuals.push_back(context_of(nominal));
  return individuals;
}

ContextId Saturation::context_for(std::vector<GradedFact> assumptions) {
  std::sort(assumptions.begin(), assumptions.end(),
            [](GradedFact a, GradedFact b) { return a.fact < b.fact; });
  std::size_t kept = 0;
  for (const GradedFact next : assumptions) {
    if (next.level == Levels::none || term_of(next.fact) == Terms::top) continue;
    if (kept > 0 && assumptions[kept - 1].fact == next.fact) {
      assumptions[kept - 1].level = levels_.join(assumptions[kept - 1].level, next.level);
    } else {
      assumptions[kept++] = next;
    }
  }
  assumptions.resize(kept);
  if (kept == 0) return context_of(Terms::top);
  if (const TermId only = term_of(assumptions[0].fact);
      kept == 1 && assumptions[0] == GradedFact{asked(only), Levels::full})
    return context_of(only);
  std::uint64_t hash = 0;
  for (const GradedFact one : assumptions) hash = mix(hash, pair_key(one.fact, one.level));
  const ContextId found = by_assumptions_.find(
      hash, [&](ContextId other) { return contexts_[other].assumptions == assumptions; });
  if (found != no_id || compound_contexts_ >= max_contexts_) return found;
  ++compound_contexts_;
  by_assumptions_.insert(hash, contexts_.size());
  return add_context(std::move(assumptions));
}

void Saturation::push(ContextId id, GradedFact fact) {
  if (fact.level == Levels::none) return;
  contexts_[id].todo.push_back(fact);
  if (!std::exchange(contexts_[id].is_queued, true)) queue_.push_back(id);
}

void Saturation::run() {
  while (true) {
    for (; !queue_.empty(); queue_.pop_front()) process(queue_.front());
    if (waiting_.empty()) return;
    const ContextId id = waiting_.back();
    waiting_.pop_back();
    Context& context = contexts_[id];
    context.is_waiting = false;
    if (context.bottom == Levels::full) continue;
    context.has_passed_on = context.is_queued = true;
    queue_.push_back(id);
    link_successors(id);
  }
}

void Saturation::activate(ContextId id) {
  if (std::exchange(active_, id) == id) return;
  ++activation_;
  const std::vector<Entry>& label = contexts_[id].label;
  monitor_.tick(1 + label.size() / 8);
  for (Id place = 0; place < label.size(); ++place) slots_[label[place].term] = {activation_, place};
}

Saturation::Entry Saturation::find(ContextId id, TermId term) const {
  const std::vector<Entry>& label = contexts_[id].label;
  if (id == active_)
    return term < slots_.size() && slots_[term].activation == activation_ ? label[slots_[term].place]
                                                                          : Entry{term};
  if (is_individual(id)) {
    const Id place = individual_slots_.find(id, term);
    return place == no_id ? Entry{term} : label[place];
  }
  const auto found =
      std::find_if(label.begin(), label.end(), [&](const Entry& entry) { return entry.term == term; });
  return found == label.end() ? Entry{term} : *found;
}

void Saturation::process(ContextId id) {
  Context& context = contexts_[id];
  activate(id);
  // Most contexts are processed once, so they grow in lists that have room, and then take just what they
  // need.
  const bool is_new = context.label.empty();
  if (is_new) {
    std::swap(context.label, spare_label_);
    spare_todo_ = context.assumptions;
    spare_todo_.push_back({known(Terms::top), Levels::full});
  }
  spare_todo_.insert(spare_todo_.end(), context.todo.begin(), context.todo.end());
  context.todo = std::move(spare_todo_);
  while (true) {
    if (!context.todo.empty()) {
      const GradedFact next = context.todo.back();
      context.todo.pop_back();
      next.level <= Levels::assumed
          ? derive(id, next)
          : void(graded_.emplace(levels_.priority(next.level), next.fact, next.level));
    } else if (!graded_.empty()) {
      const auto [priority, fact, level] = graded_.top();
      graded_.pop();
      derive(id, {fact, level});
    } else if (std::exchange(context.needs_links, false) && context.bottom != Levels::full) {
      context.has_passed_on ? wait_to_pass_on(id) : link_successors(id);
    } else {
      break;
    }
  }
  spare_todo_ = std::exchange(context.todo, {});
  if (is_new) {
    spare_label_ = std::exchange(context.label, std::vector(context.label));
    spare_label_.clear();
  }
  context.is_queued = false;
}

void Saturation::derive(ContextId id, GradedFact fact) {
  if (fact.level == Levels::none) return;
  Context& context = contexts_[id];
  const TermId term = term_of(fact.fact);
  const SaturationIndex::Rules& rules = index_[term];
  if (rules.rounding != SaturationIndex::Rounding::none)
    fact.level = rules.rounding == SaturationIndex::Rounding::always ? levels_.rounded(fact.level)
                                                                     : levels_.raised(fact.level);
  if (term >= slots_.size()) slots_.resize(terms_.size());
  if (slots_[term].activation != activation_) {
    slots_[term] = {activation_, next_id(context.label)};
    if (is_individual(id)) individual_slots_.insert(id, term, next_id(context.label));
    if (!rules.propagations.empty()) context.exports.push_back(next_id(context.label));
    context.label.push_back({term});
  }
  const Id place = slots_[term].place;
  const Entry before = context.label[place];
  const bool is_asked = fact.fact == asked(term) || !rules.has_parts;
  const Entry after{term, levels_.join(before.known, fact.level),
                    is_asked ? levels_.join(before.asked, fact.level) : before.asked};
  if (after.known == before.known && after.asked == before.asked) return;
  monitor_.tick();
  context.label[place] = after;
  if (changed_.empty() || changed_.back() != id) changed_.push_back(id);
  for (const ContextId variant : context.variants) {
    const Level is_it = level(variant, context.assumptions[0].fact);
    push(variant, {fact.fact, levels_.meet(fact.level, is_it)});
  }
  if (after.known != before.known) compose(id, after);
  if (after.asked != before.asked) decompose(id, place, before.asked == Levels::none);
}

Level Saturation::level_of_parent(ContextId id, TermId parent, Level operand) {
  const TermKind kind = terms_[parent].kind;
  if (kind == TermKind::maximum) return operand;
  if (kind == TermKind::support) return Levels::assumed;
  if (kind == TermKind::strong_disjunction) {
    const std::span<const TermId> operands = terms_.operands(parent);
    const auto is_positive = [&](TermId other) { return find(id, other).known != Levels::none; };
    const bool adds_up =
        !levels_.upper(operand).is_one() && std::count_if(operands.begin(), operands.end(), is_positive) > 1;
    return adds_up ? levels_.raised(operand) : operand;
  }
  Level level = no_id;
  for (const TermId other : terms_.operands(parent)) {
    const Level own = find(id, other).known;
    if (own == Levels::none) return Levels::none;
    level = level == no_id              ? own
            : kind == TermKind::minimum ? levels_.meet(level, own)
                                        : levels_.multiply(level, own);
  }
  return level;
}

void Saturation::compose(ContextId id, Entry entry) {
  Context& context = contexts_[id];
  const SaturationIndex::Rules& rules = index_[entry.term];
  for (const GradedFact told : rules.told)
    context.todo.push_back({told.fact, levels_.chain(entry.known, told.level)});
  for (const TermId parent : rules.parents) {
    if (const Level level = level_of_parent(id, parent, entry.known); level != Levels::none)
      context.todo.push_back({known(parent), level});
  }
  // Of two that cannot both be positive, the lesser is 0, so this uses the subject only once.
  const auto clash_with = [&](TermId other) {
    if (const Level level = find(id, other).known; level != Levels::none)
      context.todo.push_back({known(Terms::bottom), levels_.meet(entry.known, level)});
  };
  for (const Id group : rules.disjoint_with) {
    bool has_met_itself = false;
    for (const TermId other : index_.disjoint_group(group)) {
      if (other != entry.term || std::exchange(has_met_itself, true)) clash_with(other);
    }
  }
  if (rules.denial != no_id) clash_with(rules.denial);
  const TermKind kind = terms_[entry.term].kind;
  if (kind == TermKind::denial) clash_with(terms_.operand(entry.term));
  if (kind == TermKind::nominal) adopt(id, entry);
  if (entry.term == Terms::bottom) {
    context.bottom = entry.known;
    for (const Edge& edge : context.predecessors)
      push(edge.context, {known(Terms::bottom), levels_.raised(levels_.chain(edge.level, entry.known))});
  }
  if (!rules.propagations.empty()) share(id, entry);
}

void Saturation::adopt(ContextId id, Entry nominal) {
  const ContextId individual = context_of(nominal.term);
  Context& context = contexts_[id];
  if (context.individual == no_id) context.individual = individual;
  if (!contains(context.nominals, nominal.term)) {
    context.nominals.push_back(nominal.term);
    if (individual != id) contexts_[individual].variants.push_back(id);
  }
  for (const TermId other : context.nominals) {
    if (other != nominal.term && index_.are_different(other, nominal.term))
      context.todo.push_back({known(Terms::bottom), levels_.meet(nominal.known, find(id, other).known)});
  }
  if (individual == id) return;
  // Two individuals that are the same take over each other's facts.
  if (is_individual(id)) push(individual, {context.assumptions[0].fact, nominal.known});
  for (const Entry& entry : contexts_[individual].label) {
    context.todo.push_back({asked(entry.term), levels_.meet(entry.asked, nominal.known)});
    if (entry.known != entry.asked)
      context.todo.push_back({known(entry.term), levels_.meet(entry.known, nominal.known)});
  }
}

void Saturation::share(ContextId id, Entry entry) {
  Context& context = contexts_[id];
  monitor_.tick((context.successors.size() + context.predecessors.size()) / 4);
  for (auto edge = context.successors.begin(); edge != context.successors.end() && !context.is_waiting;
       ++edge)
    pass_on(entry.term, entry.known, edge->role, edge->level,
            [&](GradedFact /*fact*/) { wait_to_pass_on(id); });
  for (const Edge& edge : context.predecessors)
    pass_on(entry.term, entry.known, edge.role.inverse(), edge.level,
            [&](GradedFact fact) { push(edge.context, fact); });
  if (!context.has_loops) return;
  for (const Id place : context.obligations) {
    if (terms_[context.label[place].term].kind == TermKind::self) send_round(id, context.label[place], entry);
  }
}

void Saturation::send_round(ContextId id, Entry loop, Entry exported) {
  const Role role = terms_[loop.term].role;
  const Level edge = is_archimedean_ ? levels_.unproved(loop.asked) : loop.asked;
  for (const Role direction : {role, role.inverse()})
    pass_on(exported.term, exported.known, direction, edge,
            [&](GradedFact fact) { contexts_[id].todo.push_back(fact); });
}

void Saturation::decompose(ContextId id, Id place, bool is_new) {
  Context& context = contexts_[id];
  const Entry entry = context.label[place];
  const SaturationIndex::Rules& rules = index_[entry.term];
  const Term term = terms_[entry.term];
  for (Id i = 0; term.kind == TermKind::strong_conjunction && i < term.arity; ++i)
    context.todo.push_back({asked(terms_.operand(entry.term, i)), levels_.share(entry.asked, entry.term, i)});
  for (const GradedFact part : rules.parts)
    context.todo.push_back({part.fact, levels_.chain(entry.asked, part.level)});
  if (is_new && rules.is_obligation) context.obligations.push_back(place);
  if (is_new && term.kind == TermKind::maximum && terms_.origin(entry.term) != no_id)
    disjunctions_.emplace_back(id, entry.term);
  if (is_one_of(term.kind, TermKind::some, TermKind::self) && !index_.paths.is_supported(term.role))
    context.todo.push_back({known(Terms::bottom), Levels::assumed});
  if (term.kind == TermKind::complement && levels_.upper(entry.asked).is_one())
    context.todo.push_back({asked(terms_.operand(entry.term, 1)), Levels::assumed});
  if (term.kind == TermKind::self) {
    context.has_loops = true;
    for (const Id exported : context.exports) send_round(id, entry, context.label[exported]);
  }
  if (!is_one_of(term.kind, TermKind::some, TermKind::at_most, TermKind::merge)) return;
  if (is_new) context.restrictions.push_back(place);
  context.needs_links = true;
  if (term.kind != TermKind::some) return;
  const Level edge = edge_level(entry.term, entry.asked);
  for (const TermId domain : index_.domains(term.role)) context.todo.push_back({asked(domain), edge});
  if (index_.roles[term.role].functional_supers.empty()) return;
  if (term.number > 1)
    context.todo.push_back({known(Terms::bottom), is_archimedean_ ? Levels::assumed : entry.asked});
  if (is_individual(id)) return;
  monitor_.tick(context.predecessors.size() / 4);
  for (const Edge& predecessor : context.predecessors) merge_back(predecessor, entry);
}

// The greatest disjunct is as great as their maximum.
std::vector<GradedFact> Saturation::common_consequences(TermId disjunction) {
  std::vector<GradedFact> common{{known(Terms::bottom), Levels::full}};
  bool is_first = true;
  for (Id i = 0; i < terms_[disjunction].arity; ++i) {
    const ContextId id = by_term_[terms_.operand(disjunction, i)];
    if (contexts_[id].bottom == Levels::full) continue;
    if (std::exchange(is_first, false)) {
      common.clear();
      for (const Entry& entry : contexts_[id].label) {
        if (index_[entry.term].is_sought || terms_[entry.term].kind == TermKind::name)
          common.push_back({known(entry.term), entry.known});
      }
    }
    activate(id);
    for (GradedFact& fact : common) fact.level = levels_.meet(fact.level, level(id, fact.fact));
    std::erase_if(common, [](GradedFact fact) { return fact.level == Levels::none; });
  }
  for (GradedFact& fact : common) fact.level = levels_.proved(fact.level);
  return common;
}

void Saturation::add_common_consequences() {
  std::map<TermId, std::vector<ContextId>> holders;
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (run(); !disjunctions_.empty(); run()) {
      for (const auto& [id, disjunction] : std::exchange(disjunctions_, {})) {
        std::vector<ContextId>& own = holders[disjunction];
        for (Id i = 0; own.empty() && i < terms_[disjunction].arity; ++i)
          context_of(terms_.operand(disjunction, i));
        own.push_back(id);
      }
    }
    for (const auto& [disjunction, contexts] : holders) {
      for (const GradedFact fact : common_consequences(disjunction)) {
        if (contains(index_[disjunction].parts, fact)) continue;
        has_changed = true;
        index_.add_part(disjunction, fact);
        for (const ContextId id : contexts)
          push(id, {fact.fact, levels_.chain(find(id, disjunction).asked, fact.level)});
      }
    }
  }
}

}  // namespace sfumato::saturation
