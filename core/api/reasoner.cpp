#include "sfumato/reasoner.hpp"

#include <fmt/format.h>
#include "absorption/absorb.hpp"
#include "crisp/reduction.hpp"
#include "io/conversion.hpp"
#include "io/fuzzydl/reader.hpp"
#include "io/fuzzydl/writer.hpp"
#include "io/loading.hpp"
#include "io/text/suggestion.hpp"
#include "services/fitting.hpp"
#include "services/milp/milp.hpp"
#include "services/model_search.hpp"
#include "view/views.hpp"

namespace sfumato {

struct Reasoner::State {
  Options options;
  Folders folders;
  TableOptions tables;
  KnowledgeBase kb;
  std::unique_ptr<HybridReasoner> hybrid;
  std::unique_ptr<Reducer> reducer;
  Statistics statistics;

  HybridReasoner& prepare() {
    if (!hybrid) hybrid = std::make_unique<HybridReasoner>(kb, options);
    return *hybrid;
  }

  /// Calls `work` with a knowledge base whose axioms hold all facts.
  template <class Work>
  auto with_all_facts(ResourceMonitor& monitor, Work work) const {
    if (kb.tables.empty()) return work(kb);
    KnowledgeBase all = kb;
    spell_out_tables(all, monitor);
    return work(all);
  }

  /// Calls `work` with the ontology, or with a part of it that gives this answer, and the query as it is
  /// there.
  template <class Work>
  void focus(const Query& query, const Finding& finding, ResourceMonitor& monitor, Work work) {
    const std::unique_ptr<Slice> part = prepare().part_with(query, finding, monitor);
    part ? work(part->context(options, monitor), part->copier.copy(query), part.get())
         : work(prepare().whole(monitor), query, nullptr);
  }

  template <class Write>
  Conversion write(const Control& control, Write work) {
    Conversion conversion;
    ResourceMonitor monitor(control, statistics);
    const Reason stopped = attempt([&] { conversion = work(monitor); });
    conversion.stopped = stopped;
    return conversion;
  }

  QueryReading read(std::string_view text, decltype(&read_query) reader = read_query) {
    const Control unlimited;
    ResourceMonitor monitor(unlimited, statistics);
    QueryReading reading = reader(kb, std::string(text), monitor);
    if (reading.changed_roles) hybrid.reset();
    return reading;
  }

  Result ask(const Query& query, ResourceMonitor& monitor) {
    std::vector<Finding> findings;
    const Reason stopped = attempt([&] { findings = prepare().answer(query, monitor); });
    if (stopped != Reason::none) findings = {trivial_bounds(query, stopped)};
    std::stable_sort(findings.begin(), findings.end(),
                     [](const Finding& a, const Finding& b) { return a.lower > b.lower; });

    Result result;
    result.lists_individuals =
        query.kind == QueryKind::all_instances && (findings.empty() || findings[0].individual != no_id);
    if (result.lists_individuals) result.caption = caption_of(kb, query);
    for (const Finding& finding : findings) result.answers.push_back(view_answer(kb, query, finding));
    if (!findings.empty() && stopped == Reason::none)
      attempt([&] { show(query, result.answers[0], monitor); });
    if (!options.verifies) return result;
    std::vector<Verification> verdicts(findings.size(), Verification::no_model);
    attempt([&] { verdicts = verify(prepare().whole(monitor), query, findings, monitor); });
    for (std::size_t i = 0; i < verdicts.size(); ++i) result.answers[i].verification = verdicts[i];
    return result;
  }

  void show(const Query& query, Answer& answer, ResourceMonitor& monitor) {
    const auto wants_language = [](const Show& show) { return show.kind == ShowKind::language; };
    if (answer.status == Status::exact && !std::all_of(kb.shows.begin(), kb.shows.end(), wants_language)) {
      if (const auto found = examine(prepare().whole(monitor), query, monitor))
        answer.shown_values = view_shows(kb, *found, monitor);
    }
    if (std::any_of(kb.shows.begin(), kb.shows.end(), wants_language))
      answer.shown_values.push_back({"The language of the KB is ", expressivity(kb), {}, true});
    for (const ShownValue& shown : answer.shown_values) answer.shown.push_back(shown.caption + shown.text);
  }
};

Reasoner::Reasoner(Options options) : state_(std::make_unique<State>()) {
  state_->options = options;
  state_->kb.logic = state_->options.logic.value_or(state_->kb.logic);
}
Reasoner::Reasoner(Reasoner&& other) noexcept = default;
Reasoner& Reasoner::operator=(Reasoner&& other) noexcept = default;
Reasoner::~Reasoner() = default;

void Reasoner::find_imports_in(Folders folders) { state_->folders = std::move(folders); }

void Reasoner::read_tables_with(TableOptions options) { state_->tables = std::move(options); }

Loading Reasoner::add(std::vector<Source> sources, const Control& control) {
  Loading loading;
  loading.stopped = attempt([&] {
    ResourceMonitor monitor(control, state_->statistics);
    monitor.enter(Stage::reading);
    KnowledgeBase extended = state_->kb;
    loading.diagnostics =
        load(extended, std::move(sources), state_->options, state_->folders, monitor, state_->tables);
    if (has_errors(loading.diagnostics)) return;
    state_->hybrid.reset();
    state_->kb = std::move(extended);
  });
  return loading;
}

Loading Reasoner::add(std::string text, const Control& control) {
  std::vector<Source> sources;
  sources.push_back({"input", std::move(text)});
  return add(std::move(sources), control);
}

Result Reasoner::ask(std::string_view query, const Control& control) {
  QueryReading reading = state_->read(query);
  ResourceMonitor monitor(control, state_->statistics);
  Result result = reading.query ? state_->ask(*reading.query, monitor) : Result();
  result.diagnostics = std::move(reading.diagnostics);
  return result;
}

std::vector<std::string> Reasoner::stated_queries() const {
  std::vector<std::string> texts;
  for (const Query& query : state_->kb.queries) texts.push_back(query.text);
  return texts;
}

Result Reasoner::ask_stated(std::size_t index, const Control& control) {
  if (index >= state_->kb.queries.size())
    return {{}, {{Severity::error, {}, "the ontology has no query with that index", {}}}};
  ResourceMonitor monitor(control, state_->statistics);
  return state_->ask(state_->kb.queries[index], monitor);
}

std::vector<Diagnostic> Reasoner::check(std::string_view query) { return state_->read(query).diagnostics; }

Hierarchy Reasoner::classify(Pairs pairs, const Control& control) {
  Hierarchy hierarchy;
  const Reason stopped = attempt([&] {
    ResourceMonitor monitor(control, state_->statistics);
    Classification classification = sfumato::classify(state_->prepare().terminology(monitor), monitor);
    pairs == Pairs::all ? spell_out_pairs(classification)
                        : keep_direct_edges(classification, state_->kb.logic);
    hierarchy = view_hierarchy(state_->kb, classification);
  });
  if (stopped != Reason::none) hierarchy.reason = stopped;
  hierarchy.left_out = state_->kb.omissions.size();
  return hierarchy;
}

Realization Reasoner::instances(std::string_view expression, Cutoff cutoff, const Control& control) {
  QueryReading reading = state_->read(expression, read_retrieval);
  Realization found;
  if (reading.query) {
    ResourceMonitor monitor(control, state_->statistics);
    const std::vector<Id> individuals = state_->kb.individuals.stated();
    found = view_degrees(state_->kb, individuals,
                         state_->prepare().degrees(individuals, {reading.query->left}, monitor));
    rank_instances(found, cutoff);
  }
  found.left_out = state_->kb.omissions.size();
  found.concepts = {std::string(expression)};
  found.has_expression = true;
  found.diagnostics = std::move(reading.diagnostics);
  return found;
}

Realization Reasoner::realize(std::string_view individual, const Control& control) {
  return score({}, individual, control);
}

Realization Reasoner::score(const std::vector<std::string>& concepts, std::string_view individual,
                            const Control& control) {
  KnowledgeBase& kb = state_->kb;
  const auto lacks = [](const Names& names, std::string_view name) {
    return names.find(name) == no_id || !names.is_stated(names.find(name));
  };
  const auto refusal = [](const Names& names, std::string_view kind, std::string_view name) {
    return Realization{
        .diagnostics = {{Severity::error,
                         {},
                         fmt::format("the ontology has no {} '{}'{}", kind, name, suggest(name, names)),
                         {}}}};
  };
  if (!individual.empty() && lacks(kb.individuals, individual))
    return refusal(kb.individuals, "individual", individual);
  // A name that is only declared has no concept yet.
  for (const Id name : kb.atoms.stated()) kb.concepts.atom(name);
  std::vector<ConceptId> sought = concepts.empty() ? stated_concepts(kb) : std::vector<ConceptId>();
  for (const std::string& name : concepts) {
    if (lacks(kb.atoms, name)) return refusal(kb.atoms, "concept", name);
    if (const ConceptId c = kb.concepts.atom(kb.atoms.find(name)); !contains(sought, c)) sought.push_back(c);
  }
  const std::vector<Id> individuals =
      individual.empty() ? kb.individuals.stated() : std::vector{kb.individuals.find(individual)};
  ResourceMonitor monitor(control, state_->statistics);
  Realization found = view_degrees(kb, individuals, state_->prepare().degrees(individuals, sought, monitor));
  for (const ConceptId c : found.status == Status::inconsistent ? std::vector<ConceptId>() : sought)
    found.concepts.push_back(kb.atoms[kb.concepts.ref(c)]);
  found.left_out = kb.omissions.size();
  return found;
}

Explanation Reasoner::explain(std::string_view query, std::size_t count, const Control& control) {
  QueryReading reading = state_->read(query);
  Explanation explanation;
  if (reading.query && reading.query->kind == QueryKind::all_instances) {
    reading.diagnostics.push_back(
        {Severity::error,
         {"query", 1, 1},
         "this has an answer for each individual; ask about one, with min-instance?",
         {}});
  } else if (reading.query) {
    ResourceMonitor monitor(control, state_->statistics);
    const Reason stopped = attempt([&] {
      const Finding finding = state_->prepare().answer(*reading.query, monitor).at(0);
      state_->focus(*reading.query, finding, monitor,
                    [&](ReasoningContext& context, const Query& own, const Slice* part) {
                      Grounds grounds = sfumato::explain(context, own, finding, count, monitor);
                      // The model is one of that part alone, and other parts may hold other reasons.
                      if (part != nullptr) grounds.verification = Verification::none;
                      grounds.has_all &= part == nullptr || part->is_independent || grounds.arguments.empty();
                      explanation = view_explanation(context.kb(), own, finding, grounds);
                      explanation.result.answers[0].left_out = state_->kb.omissions.size();
                    });
    });
    if (stopped != Reason::none)
      explanation = {
          .result = {{view_answer(state_->kb, *reading.query, trivial_bounds(*reading.query, stopped))}, {}},
          .stopped = stopped};
  }
  explanation.result.diagnostics = std::move(reading.diagnostics);
  return explanation;
}

Inspection Reasoner::inspect(std::string_view query, const Control& control) {
  QueryReading reading = state_->read(query);
  Inspection inspection;
  if (reading.query) {
    ResourceMonitor monitor(control, state_->statistics);
    inspection.result = state_->ask(*reading.query, monitor);
    attempt([&] {
      const auto draw = [&](Tableau& tableau) { inspection.forest = view_forest(tableau); };
      const auto look = [&](ReasoningContext& context, const Query& own, const Slice* /*part*/) {
        if (const std::optional<ExtractedModel> found = examine(context, own, monitor, draw))
          inspection.model =
              view_model(context.kb(), *found, check_model(context.kb(), *found, own, monitor), own);
      };

      const bool has_part = state_->prepare().is_large() && reading.query->kind != QueryKind::all_instances;
      if (has_part)
        return state_->focus(*reading.query, state_->prepare().answer(*reading.query, monitor).at(0), monitor,
                             look);
      if (state_->kb.tables.empty()) look(state_->prepare().whole(monitor), *reading.query, nullptr);
    });
  }
  inspection.result.diagnostics = std::move(reading.diagnostics);
  return inspection;
}

Absorption Reasoner::absorb(AbsorptionDetail detail, const Control& control) {
  Absorption view;
  const Reason stopped = attempt([&] {
    ResourceMonitor monitor(control, state_->statistics);
    std::vector<Step> steps;
    const PartitionedTBox tbox = sfumato::absorb(state_->kb, state_->options.rules, monitor,
                                                 detail == AbsorptionDetail::steps ? &steps : nullptr);
    view = view_absorption(state_->kb, tbox, steps, detail, monitor);
  });
  view.stopped = stopped;
  return view;
}

Outline Reasoner::outline(const Control& control) const {
  Outline outline;
  ResourceMonitor monitor(control, state_->statistics);
  attempt([&] { outline = view_outline(state_->kb, monitor); });
  return outline;
}

std::vector<Plot> Reasoner::plots(const Control& control) const {
  std::vector<Plot> plots;
  ResourceMonitor monitor(control, state_->statistics);
  attempt([&] { plots = view_plots(state_->kb, monitor); });
  return plots;
}

Summary Reasoner::summary() const { return summarise(state_->kb); }
std::string Reasoner::write() const {
  return state_->kb.tables.empty() ? write_knowledge_base(state_->kb) : convert(Syntax::fuzzydl).text;
}

Conversion Reasoner::convert(Syntax syntax, const Control& control) const {
  return state_->write(control, [&](ResourceMonitor& monitor) {
    return state_->with_all_facts(
        monitor, [&](const KnowledgeBase& kb) { return sfumato::convert(kb, syntax, monitor); });
  });
}

Conversion Reasoner::merge(Syntax syntax, const Control& control) const {
  return state_->write(control, [&](ResourceMonitor& monitor) {
    return state_->with_all_facts(monitor, [&](const KnowledgeBase& kb) {
      return sfumato::convert(kb, syntax, monitor, Imports::merged);
    });
  });
}

Reduction Reasoner::crisp(const CrispOptions& options, Syntax syntax, const Control& control) {
  Reduction reduction;
  ResourceMonitor monitor(control, state_->statistics);
  const Reason stopped = attempt([&] {
    if (!state_->kb.tables.empty()) {
      state_->hybrid.reset();
      spell_out_tables(state_->kb, monitor);
    }
    reduction = reduce_to_crisp(state_->kb, options, syntax, state_->reducer, monitor);
  });
  reduction.whole.stopped = stopped;
  return reduction;
}

Conversion Reasoner::milp(std::string_view query, const Control& control) {
  QueryReading reading = state_->read(query);
  if (!reading.query) return {"", std::move(reading.diagnostics)};
  Conversion program = state_->write(control, [&](ResourceMonitor& monitor) {
    return write_milp(state_->prepare().whole(monitor), *reading.query, monitor);
  });
  program.diagnostics.insert(program.diagnostics.begin(), reading.diagnostics.begin(),
                             reading.diagnostics.end());
  return program;
}

Conversion Reasoner::fit(const FitOptions& options, const Control& control) const {
  return state_->write(control,
                       [&](ResourceMonitor& monitor) { return fit_datatypes(state_->kb, options, monitor); });
}

const Statistics& Reasoner::statistics() const { return state_->statistics; }
std::string Reasoner::search_cause() const { return state_->hybrid ? state_->hybrid->search_cause() : ""; }

}  // namespace sfumato
