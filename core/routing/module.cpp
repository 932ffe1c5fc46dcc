#include "routing/module.hpp"

#include <fmt/format.h>

#include "engine/goals.hpp"
#include "horn/rule_closure.hpp"
#include "io/fuzzydl/writer.hpp"
#include "kb/closing_assertions.hpp"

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

const Closing& Module::close_world(ResourceMonitor& monitor) {
  closing_.run(monitor);
  return closing_;
}

void Module::start_over() {
  state_ = State::unchecked;
  context_.reset();
  models_.reset();
  has_models_ = true;
  derived_links_.clear();
  has_derived_edges_ = values_fit_ = false;
  focus_.reset();
  for_consistency_.reset();
  islands_.clear();
  if (!std::exchange(has_closing_assertions_, false)) return;
  index_.reset();
  erase_closing_assertions(kb_);
}

const KnowledgeBase& Module::stated_kb(std::optional<KnowledgeBase>& storage) const {
  if (!has_closing_assertions_) return kb_;
  erase_closing_assertions(storage.emplace(kb_));
  return *storage;
}

Verification Module::closed_world_verdict(ResourceMonitor& monitor) {
  if (kb_.closed_world.empty()) return Verification::verified;
  if (!closed_world_verdict_) closed_world_verdict_ = verify_closed_world(whole(monitor), monitor);
  return *closed_world_verdict_;
}

Status Module::consistency(ResourceMonitor& monitor) {
  Status status = Status::bounds;
  attempt([&] { status = answer({}, monitor).at(0).status; });
  return status;
}

bool Module::with_models(ResourceMonitor& monitor, const std::function<void(horn::LeastModels&)>& work) {
  for (bool is_worth_a_try = has_models_; is_worth_a_try; models_.reset()) {
    try {
      if (!models_) models_ = horn::close_under_rules(kb_, approximated_, edges_, options_.threads, monitor);
      work(*models_);
      return true;
    } catch (const horn::Unsupported& unsupported) {
      note_cause(unsupported.why, unsupported.axiom);
      const std::size_t before = approximated_.size();
      approximated_.insert(unsupported.endless.begin(), unsupported.endless.end());
      is_worth_a_try = approximated_.size() > before;
    } catch (...) {
      models_.reset();
      throw;
    }
  }
  return false;
}

void Module::note_cause(const std::string& why, Place axiom) {
  if (!search_cause_.text.empty()) return;
  search_cause_ = {why, axiom, why};
  if (axiom.source == no_id) return;
  const auto is_there = [&](const Axiom& other) {
    return other.place.key() == axiom.key() && !other.is_closing;
  };
  const auto found = std::find_if(kb_.axioms.begin(), kb_.axioms.end(), is_there);
  search_cause_.text = fmt::format("{}:{}: {}{}", kb_.sources.name(axiom.source), kb_.sources.line_of(axiom),
                                   found == kb_.axioms.end() ? "" : write_axiom(kb_, *found) + ": ", why);
}

std::optional<datalog::UnfinishedRule> Module::unfinished_rule() {
  if (context_ && context_->rules().unfinished_rule) return context_->rules().unfinished_rule;
  return models_ ? models_->unfinished_rule : std::nullopt;
}

void Module::report_search(const std::vector<Id>& individuals, ResourceMonitor& monitor) {
  is_searched_.resize(kb_.individuals.size());
  for (const Id individual : individuals) {
    searched_ += !is_searched_[individual] && kb_.individuals.is_stated(individual) ? 1 : 0;
    is_searched_[individual] = true;
  }
  if (!individuals.empty() && search_cause_.axiom.source != no_id)
    monitor.set_search_cause(search_cause_.text);
  monitor.statistics().searched = searched_;
  monitor.statistics().evaluated = individuals_ - searched_;
}

const FactIndex& Module::index() { return index_ ? *index_ : index_.emplace(kb_); }

Module::Focus& Module::focus_on(Asked asked, ResourceMonitor& monitor) {
  if (focus_ && (asked == nullptr ? !focus_->asked : focus_->asked == *asked)) return *focus_;
  if (asked == nullptr) return focus_.emplace(Focus{});
  if (!for_consistency_) for_consistency_ = Relevance(kb_, values_fit_, monitor);
  Relevance relevance = *for_consistency_;
  relevance.add(*asked);
  return focus_.emplace(Focus{*asked, std::move(relevance)});
}

bool Module::is_local(Asked asked, ResourceMonitor& monitor) {
  return kb_.hub == no_id &&
         (asked == nullptr ? coupling_ : focus_on(asked, monitor).relevance.coupling()).is_local();
}

const Components& Module::islands(Asked asked, ResourceMonitor& monitor) {
  const Relevance& relevance = focus_on(asked, monitor).relevance;
  std::vector<Id> split = kb_.roles.stated();
  std::erase_if(split,
                [&](Id role) { return relevance.is_linking(role) || kb_.role_info[role].is_concrete(); });
  if (const auto known = islands_.find(split); known != islands_.end()) return known->second;
  if (islands_.size() == effort::cached_islands) islands_.clear();
  monitor.tick(individuals_);
  Components components =
      index().components([&](Id role) { return relevance.is_linking(role); }, derived_links_);
  return islands_[split] = std::move(components);
}

const Module::Validity& Module::validity(Id candidate, Asked asked, ResourceMonitor& monitor) {
  static const Validity everywhere;
  const std::vector<horn::Violation>& violations = models_->violations(candidate, monitor);
  if (violations.empty()) return everywhere;
  Focus& focus = focus_on(asked, monitor);
  if (const auto known = focus.validities.find(candidate); known != focus.validities.end())
    return known->second;
  Validity found;
  std::vector<Id> broken;
  for (const horn::Violation& violation : violations) {
    if (violation.is_of_degrees && candidate == 0) broken.push_back(violation.individual);
  }
  sort_unique(broken);
  if (const auto search = one_step_search(std::move(broken), asked, monitor))
    found.repaired = search->repair(monitor);
  broken.clear();
  for (const horn::Violation& violation : violations) {
    if (!violation.is_of_degrees || found.bounds(violation.individual))
      broken.push_back(violation.individual);
  }
  found.is_nowhere = contains(broken, no_id) || (!broken.empty() && !is_local(asked, monitor));
  if (!found.is_nowhere && !broken.empty()) {
    found.is_broken.resize(kb_.individuals.size());
    for (const Id member : islands(asked, monitor).closure(std::move(broken))) found.is_broken[member] = true;
  }
  return focus.validities[candidate] = std::move(found);
}

std::vector<Id> Module::find_unmodelled(Asked asked, ResourceMonitor& monitor) {
  std::vector<Id> left = kb_.individuals.stated();
  const bool was_evaluated = with_models(monitor, [&](horn::LeastModels& models) {
    for (Id candidate = 0; candidate < models.candidates() && !left.empty(); ++candidate) {
      const Validity& found = validity(candidate, asked, monitor);
      std::erase_if(left, [&](Id individual) { return found.has_model(individual); });
    }
    // Of those that were repaired, any may be named.
    const std::vector<horn::Violation>& violations = models.violations(0, monitor);
    const auto cause = std::find_if(violations.begin(), violations.end(), [&](const horn::Violation& one) {
      return left.empty()
                 ? !validity(0, asked, monitor).repaired.empty()
                 : one.individual == no_id || std::binary_search(left.begin(), left.end(), one.individual);
    });
    if (cause != violations.end()) note_cause("raising degrees does not satisfy it", cause->axiom);
  });
  return was_evaluated ? left : kb_.individuals.stated();
}

bool Module::is_worth_evaluating(const effort::Thresholds& thresholds) const {
  const std::size_t size = individuals_ == 0 ? 0 : std::max(individuals_, whole_size_);
  const std::size_t largest_tbox = std::min(
      effort::max_evaluated_tbox, effort::base_evaluated_tbox + effort::tbox_axioms_per_individual * size);
  return !kb_.tables.empty() ||
         (size >= std::max<std::size_t>(1, thresholds.fewest_evaluated) &&
          options_.engine == Engine::automatic && kb_.axioms.tbox().size() <= largest_tbox);
}

Module::State Module::find_models(ResourceMonitor& monitor) {
  monitor.enter(Stage::consistency);
  coupling_ = coupling_of(kb_);
  with_models(monitor, [&](horn::LeastModels& models) {
    derived_links_ = models.derived_links(monitor);
    has_derived_edges_ = !derived_links_.empty();
    for (Id name = 0; models.facts().has_merged() && name < models.individuals(); ++name) {
      if (const Id first = models.facts().representative(name); first != name)
        derived_links_.push_back({first, name});
    }
    values_fit_ = models.has_read_all();
  });
  const std::vector<ConceptId> nothing;
  const std::vector<Id> left = models_ ? find_unmodelled(&nothing, monitor) : kb_.individuals.stated();
  has_models_ = models_ != nullptr;
  if (!has_models_) {
    derived_links_.clear();
    islands_.clear();
    focus_.reset();
  }
  report_search(left, monitor);
  if (coupling_.in_tbox.variables) return State::left_to_tableau;
  if (left.empty()) return State::modelled;
  if (is_refuted_nearby(monitor)) return State::inconsistent;
  return is_local(&nothing, monitor) && !is_most(left.size()) ? search_for_models(left, monitor)
                                                              : State::left_to_tableau;
}

void Module::check_consistency(ResourceMonitor& monitor) {
  closing_.run(monitor);
  if (state_ != State::unchecked) return;
  State state = State::left_to_tableau;
  if (is_worth_evaluating(monitor.thresholds())) {
    state = find_models(monitor);
  } else if (individuals_ > 0) {
    note_cause(options_.engine == Engine::automatic ? "the individuals are few for the size of the TBox"
                                                    : "this engine takes no shortcuts",
               {});
  }
  if (state == State::left_to_tableau) report_search(kb_.individuals.stated(), monitor);
  state_ = state;
}

std::optional<std::vector<Id>> Module::nominal_components(ResourceMonitor& monitor) {
  check_consistency(monitor);
  if (state_ != State::modelled) return std::nullopt;
  return islands(nullptr, monitor).closure(coupling_.in_tbox.individuals);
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
  if (!may_search_) throw NeedsSearch{};
  closing_.run(monitor);
  spell_out_tables(monitor);
  if (!kb_.closed_world.empty() && !has_closing_assertions_) {
    context_.reset();
    index_.reset();
    spell_out_closed_world(kb_, monitor);
    has_closing_assertions_ = true;
  }
  return context(monitor);
}

ReasoningContext& Module::terminology(ResourceMonitor& monitor) {
  check_consistency(monitor);
  return state_ == State::inconsistent || (state_ == State::modelled && coupling_.in_tbox.individuals.empty())
             ? context(monitor)
             : whole(monitor);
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
    const auto model_test = [&](Id candidate) -> std::function<bool(Id)> {
      if (is_global)
        return [is_model = models.violations(candidate, monitor).empty()](Id /*individual*/) {
          return is_model;
        };
      return
          [&own = validity(candidate, &concepts, monitor)](Id individual) { return own.bounds(individual); };
    };
    found.bounds = models.bounds(individuals, concepts, model_test(0), monitor);
    const auto first_open = [&] {
      return std::find_if(found.bounds.begin(), found.bounds.end(),
                          [](const DegreeBounds& one) { return one.is_open(); });
    };
    for (Id candidate = 1; candidate < models.candidates() && first_open() != found.bounds.end(); ++candidate)
      models.narrow(found.bounds, concepts, candidate, model_test(candidate), monitor);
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

bool Module::is_nearly_settled(const Degrees& found) const {
  const Rational width = Rational::power_of_ten(-6);
  return !approximated_.empty() &&
         std::all_of(found.bounds.begin(), found.bounds.end(),
                     [&](const DegreeBounds& one) { return one.upper - one.lower < width; });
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
    std::optional<ResourceMonitor::Allowance> briefly;
    if (is_nearly_settled(found)) briefly.emplace(monitor, monitor.at_most(effort::closing_work));
    if (!briefly || individuals_ <= effort::max_drawn_individuals) search(concepts, found, monitor);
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
  if (kb_.tables.empty() || !coupling_.in_tbox.individuals.empty() || !is_local(nullptr, monitor) ||
      query.kind == QueryKind::all_instances)
    return sfumato::answer(whole(monitor), query, monitor);
  Submodule submodule(kb_, index(), islands(nullptr, monitor).closure(mentioned), Submodule::Nominals::all,
                      monitor);
  const Query own = submodule.copier.copy(query);
  return sfumato::answer(submodule.context(options_, monitor), own, monitor);
}

std::unique_ptr<Submodule> Module::part_with(const Query& query, const Finding& finding,
                                             ResourceMonitor& monitor) {
  if (!is_large() || state_ == State::left_to_tableau || state_ == State::unchecked) return nullptr;
  const std::vector<Id> mentioned =
      state_ == State::inconsistent ? conflict_ : mentions_of(kb_, query).individuals;
  const std::vector<Id> linked = islands(nullptr, monitor).closure(mentioned);
  if (is_most(linked.empty() ? individuals_ : linked.size())) return nullptr;
  for (std::size_t size = monitor.thresholds().submodule_size;; size *= 8) {
    std::vector<Id> individuals = size >= linked.size() ? linked : mentioned;
    for (std::size_t i = 0; size < linked.size() && i < std::min<std::size_t>(mentioned.size(), 2); ++i) {
      const std::vector<Id> near = index().neighbourhood(mentioned[i], size);
      individuals.insert(individuals.end(), near.begin(), near.end());
    }
    sort_unique(individuals);
    auto submodule =
        std::make_unique<Submodule>(kb_, index(), individuals, Submodule::Nominals::all, monitor);
    const Query own = submodule->copier.copy(query);
    const Finding there = sfumato::answer(submodule->context(options_, monitor), own, monitor).at(0);
    submodule->is_independent = is_local(nullptr, monitor) && individuals.size() == linked.size() &&
                                coupling_.in_tbox.individuals.empty() && state_ == State::modelled;
    if (there.status == finding.status && there.lower == finding.lower && there.upper == finding.upper)
      return submodule;
    monitor.check();
    if (size >= linked.size()) return nullptr;
  }
}

}  // namespace sfumato
