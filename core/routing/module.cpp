#include "routing/module.hpp"

#include <fmt/format.h>

#include "engine/goals.hpp"
#include "horn/rule_closure.hpp"
#include "io/fuzzydl/writer.hpp"

namespace sfumato {

namespace {

Finding finding_of(const DegreeBounds& bounds, Reason if_open) {
  return {bounds.is_open() ? Status::bounds : Status::exact, bounds.lower, bounds.upper,
          bounds.is_open() ? if_open : Reason::none};
}

}  // namespace

QueryReading Module::read(std::string_view text, decltype(&read_query) reader) {
  const Control unlimited;
  Statistics uncounted;
  ResourceMonitor monitor(unlimited, uncounted);
  return reader(kb_, std::string(text), roles_, monitor);
}

Status Module::consistency(ResourceMonitor& monitor) {
  Status status = Status::bounds;
  attempt([&] { status = answer({}, monitor).at(0).status; });
  return status;
}

bool Module::with_models(ResourceMonitor& monitor, const std::function<void(horn::LeastModels&)>& work) {
  if (!has_models_) return false;
  try {
    if (!models_) models_ = horn::close_under_rules(kb_, options_.threads, monitor);
    work(*models_);
    return true;
  } catch (const horn::Unsupported& unsupported) {
    note_cause(unsupported.why, unsupported.axiom);
  } catch (...) {
    models_.reset();
    throw;
  }
  models_.reset();
  return false;
}

void Module::note_cause(const std::string& why, Place axiom) {
  if (!search_cause_.empty()) return;
  search_cause_ = why;
  if (axiom.source == no_id) return;
  const auto is_there = [&](const Axiom& other) { return other.place.key() == axiom.key(); };
  const auto found = std::find_if(kb_.axioms.begin(), kb_.axioms.end(), is_there);
  search_cause_ = fmt::format("{}:{}: {}{}", kb_.sources.name(axiom.source), kb_.sources.line_of(axiom),
                              found == kb_.axioms.end() ? "" : write_axiom(kb_, *found) + ": ", why);
}

std::optional<datalog::UnfinishedRule> Module::unfinished_rule() {
  if (context_ && context_->rules().unfinished_rule) return context_->rules().unfinished_rule;
  return models_ ? models_->unfinished_rule : std::nullopt;
}

void Module::count_searched(const std::vector<Id>& individuals, ResourceMonitor& monitor) {
  is_searched_.resize(kb_.individuals.size());
  for (const Id individual : individuals) {
    searched_ += !is_searched_[individual] && kb_.individuals.is_stated(individual) ? 1 : 0;
    is_searched_[individual] = true;
  }
  monitor.statistics().searched = searched_;
  monitor.statistics().evaluated = individuals_ - searched_;
}

const FactIndex& Module::index(ResourceMonitor& monitor) {
  if (index_) return *index_;
  return index_.emplace(kb_, derived_links_, monitor);
}

const Module::Validity& Module::validity(Id candidate, ResourceMonitor& monitor) {
  if (const auto known = validities_.find(candidate); known != validities_.end()) return known->second;
  Validity found;
  for (const horn::Violation& violation : models_->violations(candidate, monitor)) {
    found.is_nowhere |= violation.individual == no_id;
    found.is_broken.resize(kb_.individuals.size());
    if (violation.individual != no_id)
      found.is_broken[index(monitor).components().of(violation.individual)] = true;
  }
  return validities_[candidate] = std::move(found);
}

std::function<bool(Id)> Module::model_test(Id candidate, bool is_global, ResourceMonitor& monitor) {
  const Validity& found = validity(candidate, monitor);
  if (found.is_broken.empty() || found.is_nowhere || is_global)
    return [is_model = found.is_broken.empty()](Id /*individual*/) { return is_model; };
  return [&found, &facts = index(monitor)](Id individual) {
    return !found.is_broken[facts.components().of(individual)];
  };
}

std::vector<Id> Module::find_unmodelled(ResourceMonitor& monitor) {
  std::vector<Id> left = kb_.individuals.stated();
  has_models_ = with_models(monitor, [&](horn::LeastModels& models) {
    derived_links_ = models.derived_links(monitor);
    for (Id candidate = 0; candidate < models.candidates() && !left.empty(); ++candidate)
      std::erase_if(left, model_test(candidate, false, monitor));
    if (left.empty()) return;
    for (const horn::Violation& violation : models.violations(0, monitor)) {
      if (violation.individual == no_id ||
          index(monitor).components().of(violation.individual) == index(monitor).components().of(left[0]))
        return note_cause("raising degrees does not satisfy it", violation.axiom);
    }
  });
  if (has_models_) return left;
  derived_links_.clear();
  index_.reset();
  return kb_.individuals.stated();
}

void Module::check_consistency(ResourceMonitor& monitor) {
  if (state_ != State::unchecked) return;
  const std::size_t tbox_size = kb_.axioms.tbox().size();
  const std::size_t size = individuals_ == 0 ? 0 : std::max(individuals_, whole_size_);
  const bool is_worth_it =
      !kb_.tables.empty() ||
      (size >= std::max<std::size_t>(1, monitor.thresholds().fewest_evaluated) &&
       options_.engine == Engine::automatic &&
       tbox_size <= std::min(effort::max_evaluated_tbox,
                             effort::base_evaluated_tbox + effort::tbox_axioms_per_individual * size));
  if (!is_worth_it && individuals_ > 0)
    note_cause(options_.engine == Engine::automatic ? "the individuals are few for the size of the TBox"
                                                    : "this engine takes no shortcuts",
               {});
  State state = State::left_to_tableau;
  if (is_worth_it) {
    monitor.enter(Stage::consistency);
    coupling_ = coupling_of(kb_);
    const std::vector<Id>& left = unmodelled_ = find_unmodelled(monitor);
    count_searched(left, monitor);
    const bool is_few = is_local() && !is_most(left.size());
    if (is_few || (left.empty() && !coupling_.in_tbox.variables)) state = search_for_models(left, monitor);
  }
  if (state == State::left_to_tableau) count_searched(kb_.individuals.stated(), monitor);
  state_ = state;
}

std::optional<std::vector<Id>> Module::nominal_components(ResourceMonitor& monitor) {
  check_consistency(monitor);
  if (state_ != State::modelled) return std::nullopt;
  return index(monitor).components().closure(coupling_.in_tbox.individuals);
}

ReasoningContext& Module::context(ResourceMonitor& monitor) {
  if (!context_) context_.emplace(kb_, options_, monitor);
  if (is_one_of(state_, State::modelled, State::inconsistent))
    context_->consistency().take(state_ == State::modelled);
  return *context_;
}

void Module::spell_out_tables(ResourceMonitor& monitor) {
  if (kb_.tables.empty()) return;
  context_.reset();
  index_.reset();
  sfumato::spell_out_tables(kb_, monitor);
}

ReasoningContext& Module::whole(ResourceMonitor& monitor) {
  spell_out_tables(monitor);
  return context(monitor);
}

ReasoningContext& Module::terminology(ResourceMonitor& monitor) {
  check_consistency(monitor);
  return state_ == State::inconsistent || (state_ == State::modelled && coupling_.in_tbox.individuals.empty())
             ? context(monitor)
             : whole(monitor);
}

PartialEvaluation Module::evaluate_partially(const std::vector<std::vector<Id>>& batches,
                                             const std::vector<ConceptId>& concepts,
                                             ResourceMonitor& monitor) {
  std::vector<Id> individuals;
  for (const std::vector<Id>& batch : batches)
    individuals.insert(individuals.end(), batch.begin(), batch.end());
  std::sort(individuals.begin(), individuals.end());
  PartialEvaluation evaluated;
  with_models(monitor, [&](horn::LeastModels& models) {
    if (individuals.empty() || individuals.back() >= models.individuals() || !models.has_read_all()) return;
    PartialEvaluation found = find_evaluable_axioms(kb_, concepts, monitor);
    found.degrees = models.bounds(
        individuals, found.heads, [](Id /*individual*/) { return false; }, monitor);
    evaluated = std::move(found);
  });
  return evaluated;
}

void Module::evaluate(const std::vector<Id>& individuals, const std::vector<ConceptId>& concepts,
                      Degrees& found, ResourceMonitor& monitor) {
  const bool was_evaluated = with_models(monitor, [&](horn::LeastModels& models) {
    Mentions mentions;
    bool is_global = false;
    for (const ConceptId c : concepts) {
      mentions.add(kb_, c);
      is_global |= !mentions.individuals.empty() || models.looks_back(c);
    }
    found.bounds = models.bounds(individuals, concepts, model_test(0, is_global, monitor), monitor);
    const auto first_open = [&] {
      return std::find_if(found.bounds.begin(), found.bounds.end(),
                          [](const DegreeBounds& one) { return one.is_open(); });
    };
    for (Id candidate = 1; candidate < models.candidates() && first_open() != found.bounds.end(); ++candidate)
      models.narrow(found.bounds, concepts, candidate, model_test(candidate, is_global, monitor), monitor);
    if (first_open() == found.bounds.end()) return;
    const Place gap = models.find_gap(concepts[first_open()->concept_index], monitor);
    note_cause(gap.source == no_id ? "the least model does not settle what is asked"
                                   : "it can be met in several ways",
               gap);
  });
  if (was_evaluated) return;
  found.bounds.clear();
  for (const Id individual : individuals) {
    for (Id i = 0; i < concepts.size(); ++i) found.bounds.push_back({individual, i, 0, 1});
  }
}

Degrees Module::degrees(const std::vector<Id>& individuals, const std::vector<ConceptId>& concepts,
                        ResourceMonitor& monitor) {
  Degrees found;
  bool has_bounds = false;
  const Reason stopped = attempt([&] {
    check_consistency(monitor);
    found.is_inconsistent = state_ == State::inconsistent;
    if (state_ == State::left_to_tableau) found = search_whole(individuals, concepts, monitor);
    has_bounds = state_ != State::modelled;
    if (has_bounds) return;
    monitor.enter(Stage::answering);
    evaluate(individuals, concepts, found, monitor);
    has_bounds = true;
    search(concepts, found, monitor);
  });
  if (stopped != Reason::none) found.reason = stopped;
  if (!has_bounds) found = {.unsettled = individuals, .reason = stopped};
  std::erase_if(found.bounds, [](const DegreeBounds& one) { return one.upper.is_zero(); });
  return found;
}

Finding Module::answer_on_degree(const Query& query, ResourceMonitor& monitor) {
  ConceptId c = query.kind == QueryKind::related ? kb_.at_least(1, query.role, kb_.nominal(query.object, 1))
                                                 : query.left;
  if (query.maximum) c = kb_.concepts.unary(Op::complement, c);
  const Degrees found = degrees({query.subject}, {c}, monitor);
  if (found.is_inconsistent) return {Status::inconsistent};
  DegreeBounds own = found.bounds.empty() ? DegreeBounds{query.subject, 0, 0, found.unsettled.empty() ? 0 : 1}
                                          : found.bounds[0];
  if (query.maximum) own.lower = 1 - std::exchange(own.upper, 1 - own.lower);
  return finding_of(own, found.reason);
}

std::vector<Finding> Module::answer(const Query& query, ResourceMonitor& monitor) {
  if (ignores_ontology(query.kind)) return {trivial_bounds(query, Reason::none)};
  check_consistency(monitor);
  if (state_ == State::inconsistent) return {{Status::inconsistent}};
  const std::vector<Id> mentioned = mentions_of(kb_, query).individuals;
  const bool has_newcomers = std::any_of(mentioned.begin(), mentioned.end(), [&](Id individual) {
    return !kb_.individuals.is_stated(individual);
  });
  if (state_ == State::left_to_tableau || (has_newcomers && !coupling_.in_tbox.individuals.empty()))
    return sfumato::answer(whole(monitor), query, monitor);
  if (query.kind == QueryKind::consistency) return {{Status::exact, 1, 1}};
  if (query.kind == QueryKind::all_instances && !has_newcomers) {
    const std::vector<Id> individuals = kb_.individuals.stated();
    const Degrees found = degrees(individuals, {query.left}, monitor);
    std::vector<Finding> findings;
    auto next = found.bounds.begin();
    for (const Id individual : individuals) {
      const DegreeBounds own = next != found.bounds.end() && next->individual == individual
                                   ? *next++
                                   : DegreeBounds{individual, 0, 0, found.unsettled.empty() ? 0 : 1};
      findings.push_back(finding_of(own, found.reason));
      findings.back().individual = individual;
    }
    return findings;
  }
  if (has_degree(query.kind) && query.subject != no_id && !has_newcomers)
    return {answer_on_degree(query, monitor)};
  if (mentioned.empty()) return sfumato::answer(terminology(monitor), query, monitor);
  if (kb_.tables.empty() || !coupling_.in_tbox.individuals.empty() || !is_local() ||
      query.kind == QueryKind::all_instances)
    return sfumato::answer(whole(monitor), query, monitor);
  Submodule submodule(kb_, index(monitor), index(monitor).components().closure(mentioned),
                      Submodule::Nominals::all, monitor);
  const Query own = submodule.copier.copy(query);
  return sfumato::answer(submodule.context(options_, monitor), own, monitor);
}

std::unique_ptr<Submodule> Module::part_with(const Query& query, const Finding& finding,
                                             ResourceMonitor& monitor) {
  if (!is_large() || state_ == State::left_to_tableau || state_ == State::unchecked) return nullptr;
  const std::vector<Id> mentioned =
      state_ == State::inconsistent ? conflict_ : mentions_of(kb_, query).individuals;
  const std::vector<Id> linked = index(monitor).components().closure(mentioned);
  if (is_most(linked.empty() ? individuals_ : linked.size())) return nullptr;
  for (std::size_t size = monitor.thresholds().submodule_size;; size *= 8) {
    std::vector<Id> individuals = size >= linked.size() ? linked : mentioned;
    for (std::size_t i = 0; size < linked.size() && i < std::min<std::size_t>(mentioned.size(), 2); ++i) {
      const std::vector<Id> near = index(monitor).neighbourhood(mentioned[i], size);
      individuals.insert(individuals.end(), near.begin(), near.end());
    }
    sort_unique(individuals);
    auto submodule =
        std::make_unique<Submodule>(kb_, index(monitor), individuals, Submodule::Nominals::all, monitor);
    const Query own = submodule->copier.copy(query);
    const Finding there = sfumato::answer(submodule->context(options_, monitor), own, monitor).at(0);
    submodule->is_independent = is_local() && individuals.size() == linked.size() &&
                                coupling_.in_tbox.individuals.empty() && state_ == State::modelled;
    if (there.status == finding.status && there.lower == finding.lower && there.upper == finding.upper)
      return submodule;
    monitor.check();
    if (size >= linked.size()) return nullptr;
  }
}

}  // namespace sfumato
