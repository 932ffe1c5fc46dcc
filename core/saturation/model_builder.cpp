#include "saturation/model_builder.hpp"

namespace sfumato::saturation {

ModelBuilder::ModelBuilder(SaturationIndex& index, Saturation& saturation, ResourceMonitor& monitor)
    : index_(index),
      saturation_(saturation),
      monitor_(monitor),
      local_check_(
          index, saturation, [this](ContextId id) { return states_[id].has_failed ? id : stand_in(id); },
          monitor),
      individuals_have_failed_(index.has_assertions() && index.leaves_out_constraints()) {
  allow(first_share());
}

std::uint64_t ModelBuilder::first_share() const {
  return monitor_.thresholds().base_model_work +
         monitor_.thresholds().model_work_per_term * index_.terms.size();
}

bool ModelBuilder::complete_individuals() {
  if (individuals_have_failed_) return false;
  individuals_ = saturation_.add_individuals();
  saturate();
  for (const ContextId individual : individuals_) visit(individual);
  // A domain is never empty.
  return model_of(individuals_.empty() ? saturation_.context_of(Terms::top) : individuals_[0]) != no_id;
}

bool ModelBuilder::fits_by_itself(ContextId id) {
  saturate();
  visit(id);
  settle();
  return !is_paused() && stand_in(id) != no_id;
}

ContextId ModelBuilder::model_of(ContextId id) {
  if (!fits_by_itself(id)) return no_id;
  while (has_variants_ && !is_paused()) {
    const std::vector<ContextId> variants = needed_variants(id);
    if (variants.empty()) break;
    // One at a time, since each can rule out the next.
    for (const ContextId variant : variants) {
      if (states_[variant].stand_in != variant || is_paused()) continue;
      for (const GradedFact fact : saturation_[variant].assumptions)
        saturation_.push(saturation_[variant].individual, {fact.fact, index_.levels.unproved(fact.level)});
      saturate();
      enqueue(variant);
      settle();
    }
    ++epoch_;
  }
  return is_paused() ? no_id : stand_in(id);
}

std::vector<ContextId> ModelBuilder::needed_variants(ContextId root) {
  std::vector<ContextId> variants;
  std::vector<ContextId> todo{root};
  // An individual that has changed can need new variants, wherever the root lies.
  if (!individuals_.empty() && states_[individuals_[0]].closed_at != epoch_)
    todo.insert(todo.end(), individuals_.begin(), individuals_.end());
  while (!todo.empty()) {
    const ContextId id = todo.back();
    todo.pop_back();
    const ContextId other = states_[id].stand_in;
    if (other == no_id || std::exchange(states_.edit(id).closed_at, epoch_) == epoch_) continue;
    monitor_.tick();
    if (other != id) {
      todo.push_back(other);
    } else if (saturation_[id].individual != no_id && !saturation_.is_individual(id)) {
      variants.push_back(id);
    } else {
      for (const Saturation::Edge& edge : saturation_[id].successors) todo.push_back(edge.context);
    }
  }
  return variants;
}

ContextId ModelBuilder::stand_in(ContextId id) const {
  const State& state = states_[id];
  if (state.has_failed) return no_id;
  return !state.is_visited || saturation_.is_individual(id) ? id : state.stand_in;
}

void ModelBuilder::visit(ContextId id) {
  State& state = states_.edit(id);
  if (std::exchange(state.is_visited, true)) return;
  state.stand_in = id;
  enqueue(id, true);
}

void ModelBuilder::enqueue(ContextId id, bool is_first) {
  if (!states_[id].is_visited || states_[id].has_failed) return;
  if (!std::exchange(states_.edit(id).is_queued, true)) is_first ? todo_.push_back(id) : todo_.push_front(id);
}

void ModelBuilder::saturate() {
  saturation_.run();
  for (const ContextId id : saturation_.take_changed()) {
    if (!states_[id].is_visited) continue;
    State& state = states_.edit(id);
    state.grown_at = ++clock_;
    // Any other keeps its split, so that two contexts cannot keep changing each other's mind.
    if (saturation_.is_individual(id)) state.is_split = false;
    enqueue(id);
  }
}

void ModelBuilder::settle() {
  while (!todo_.empty() && !is_paused()) {
    const ContextId id = todo_.back();
    todo_.pop_back();
    State& state = states_.edit(id);
    state.is_queued = false;
    if (state.closed_at == epoch_) ++epoch_;
    if (!state.has_failed) check(id);
  }
}

void ModelBuilder::check(ContextId id) {
  const Saturation::Context& context = saturation_[id];
  monitor_.tick(1 + context.successors.size() / 4);
  if (context.bottom != Levels::none || (context.individual != no_id && individuals_have_failed_))
    return set_stand_in(id, no_id);
  if (context.individual != no_id && !index_.has_assertions()) {
    const auto can_be_required = [&](GradedFact fact) { return requirement_of(fact.fact) != no_id; };
    const bool is_given =
        std::all_of(context.assumptions.begin(), context.assumptions.end(), can_be_required);
    if (is_given) given_.push_back(id);
    return set_stand_in(id, is_given ? id : no_id);
  }
  if (context.individual != no_id && !saturation_.is_individual(id) && adds_nothing(id))
    return set_stand_in(id, context.individual);
  // Choices come before successors, which they change. But if a choice finds no model, a successor may be
  // to blame, and then no other choice will find one.
  if (!states_[id].is_split) {
    split(id, local_check_.check_label(id));
    if (case_count(id) > 1) add_guesses(id);
  }
  const ContextId tried = states_[id].current;
  if (!states_[id].is_split ||
      (tried != no_id && states_[tried].has_failed && saturation_[tried].bottom == Levels::none)) {
    if (!visit_successors(id)) return;
    if (has_lost_successor(id)) return set_stand_in(id, no_id);
  }
  if (!states_[id].is_split) split(id, local_check_.check_edges(id));
  if (states_[id].is_split) return set_stand_in(id, choose_case(id));
  has_variants_ |= context.individual != no_id && !saturation_.is_individual(id);
  set_stand_in(id, id);
}

void ModelBuilder::split(ContextId id, std::optional<Cases> cases) {
  State& state = states_.edit(id);
  state.is_split = cases.has_value();
  state.cases = cases ? std::move(*cases) : Cases();
  state.next_case = state.guess_count = 0;
  state.current = no_id;
}

// One context for each choice would derive the whole label again each time. So all are tried at once, and
// then half as many.
void ModelBuilder::add_guesses(ContextId id) {
  State& state = states_.edit(id);
  std::vector<GradedFact> choices = local_check_.first_choices(id);
  for (; choices.size() >= effort::fewest_joint_choices; choices.resize(choices.size() / 2))
    state.cases.insert(state.cases.begin() + state.guess_count++, choices);
}

bool ModelBuilder::has_lost_successor(ContextId id) {
  const std::vector<Saturation::Edge>& edges = saturation_[id].successors;
  return std::any_of(edges.begin(), edges.end(), [&](const Saturation::Edge& edge) {
    const ContextId other = stand_in(edge.context);
    return other == no_id ||
           (!index_.has_assertions() && saturation_[other].individual != no_id && !is_blind(edge));
  });
}

bool ModelBuilder::visit_successors(ContextId id) {
  const std::vector<Saturation::Edge>& edges = saturation_[id].successors;
  const auto is_visited = [&](const Saturation::Edge& edge) { return states_[edge.context].is_visited; };
  if (std::all_of(edges.begin(), edges.end(), is_visited)) return true;
  enqueue(id, true);
  for (const Saturation::Edge& edge : edges) visit(edge.context);
  return false;
}

ContextId ModelBuilder::extend(ContextId id, std::vector<GradedFact> assumptions) {
  assumptions.insert(assumptions.end(), saturation_[id].assumptions.begin(),
                     saturation_[id].assumptions.end());
  const ContextId found = saturation_.context_for(std::move(assumptions));
  saturate();
  return found == id ? no_id : found;
}

bool ModelBuilder::has_proving_cases(ContextId id) const {
  const Cases& cases = states_[id].cases;
  return !cases.empty() && index_.levels.is_proved(cases[states_[id].guess_count][0].level);
}

ContextId ModelBuilder::choose_case(ContextId id) {
  for (; states_[id].next_case < states_[id].cases.size(); ++states_.edit(id).next_case) {
    if (states_[id].current == no_id) {
      const ContextId next = extend(id, states_[id].cases[states_[id].next_case]);
      if (next == no_id || saturation_[next].bottom != Levels::none) continue;
      states_.edit(id).current = next;
      states_.edit(next).splits.push_back(id);
      visit(next);
    }
    // A case that comes down to the individual itself has mended nothing.
    const ContextId other = states_[states_[id].current].stand_in;
    if (other != no_id && !(saturation_.is_individual(id) && saturation_.is_individual(other))) return other;
    states_.edit(id).current = no_id;
  }
  if (!has_proving_cases(id)) return no_id;
  Level refuted = Levels::full;
  for (Id number = 0; number < case_count(id) && refuted == Levels::full; ++number) {
    const ContextId next = case_of(id, number);
    refuted = next == no_id ? Levels::none : saturation_[next].bottom;
  }
  if (refuted == Levels::full) saturation_.push(id, {known(Terms::bottom), refuted});
  saturate();
  return no_id;
}

void ModelBuilder::set_stand_in(ContextId id, ContextId stand_in) {
  const Saturation::Context& context = saturation_[id];
  State& state = states_.edit(id);
  if (std::exchange(state.stand_in, stand_in) != stand_in) state.changed_at = ++clock_;
  state.has_failed = stand_in == no_id;
  state.changed_at = std::max({state.changed_at, state.grown_at, states_[stand_in].grown_at});
  Id touched_at = std::max(state.changed_at, states_[stand_in].touched_at);
  for (const Saturation::Edge& edge : context.successors)
    touched_at = std::max(touched_at, states_[edge.context].changed_at);
  if (touched_at <= state.touched_at) return;
  state.touched_at = touched_at;
  monitor_.tick(context.predecessors.size() / 4);
  // Before any neighbour is fitted to a case that has been given up.
  for (const ContextId split : states_[id].splits) enqueue(split, true);
  for (const Saturation::Edge& edge : context.predecessors) enqueue(edge.context);
  for (const ContextId variant : context.variants) enqueue(variant);
  // Any individual may bear on any other.
  if (state.has_failed && saturation_.is_individual(id) && index_.has_assertions() &&
      !std::exchange(individuals_have_failed_, true)) {
    for (const ContextId individual : individuals_) enqueue(individual);
  }
}

bool ModelBuilder::adds_nothing(ContextId variant) {
  const Saturation::Context& context = saturation_[variant];
  return std::all_of(context.assumptions.begin(), context.assumptions.end(), [&](GradedFact fact) {
    return index_.levels.reaches(saturation_.level(context.individual, fact.fact), fact.level);
  });
}

// An individual that is only given may be far more than its context says, so neither end may look at the
// other.
bool ModelBuilder::is_blind(const Saturation::Edge& edge) {
  return !index_.is_seen_from_target(edge.role) && !index_.is_seen_from_target(edge.role.inverse()) &&
         !index_.paths.has_number_restriction(edge.role) && !index_.paths.is_counted(edge.role.inverse()) &&
         index_.roles[edge.role].disjoint_with.empty() && index_.paths.acyclic_above(edge.role).empty();
}

ConceptId ModelBuilder::requirement_of(Fact fact) const {
  const Terms& terms = index_.terms;
  const TermId term = term_of(fact);
  return terms.origin(terms[term].kind == TermKind::support ? terms.operand(term) : term);
}

std::vector<std::pair<Id, ConceptId>> ModelBuilder::requirements() const {
  std::vector<std::pair<Id, ConceptId>> all;
  for (const ContextId id : given_) {
    const Saturation::Context& context = saturation_[id];
    const Id individual = index_.terms[term_of(saturation_[context.individual].assumptions[0].fact)].number;
    if (states_[id].has_failed) continue;
    for (const GradedFact fact : context.assumptions) all.emplace_back(individual, requirement_of(fact.fact));
  }
  sort_unique(all);
  return all;
}

}  // namespace sfumato::saturation
