#include "api/workspace.hpp"

#include <fmt/format.h>

#include "absorption/absorb.hpp"
#include "io/conversion.hpp"
#include "io/text/suggestion.hpp"
#include "services/materialization.hpp"
#include "services/milp/milp.hpp"
#include "services/missing_inputs.hpp"
#include "services/model_search.hpp"
#include "view/views.hpp"

namespace sfumato {

namespace {

void put_first(std::vector<Diagnostic> first, std::vector<Diagnostic>& diagnostics) {
  diagnostics.insert(diagnostics.begin(), first.begin(), first.end());
}

}  // namespace

HybridReasoner& Workspace::prepare() {
  if (!hybrid_) hybrid_ = std::make_unique<HybridReasoner>(kb_, options_, whole_size_);
  return *hybrid_;
}

void Workspace::spell_out_tables(ResourceMonitor& monitor) {
  if (kb_.tables.empty()) return;
  hybrid_.reset();
  sfumato::spell_out_tables(kb_, monitor);
}

QueryReading Workspace::read(std::string_view text, decltype(&read_query) reader) {
  const Control unlimited;
  Statistics uncounted;
  ResourceMonitor monitor(unlimited, uncounted);
  QueryReading reading = reader(kb_, std::string(text), monitor);
  if (reading.changed_roles) hybrid_.reset();
  has_changed_roles_ |= reading.changed_roles;
  return reading;
}

Status Workspace::consistency(ResourceMonitor& monitor) {
  Status status = Status::bounds;
  attempt([&] { status = prepare().answer({}, monitor).at(0).status; });
  return status;
}

/// Calls `work` with the ontology, or with a part of it that gives this answer, and the query as it is
/// there.
template <class Work>
void Workspace::focus(const Query& query, const Finding& finding, ResourceMonitor& monitor, Work work) {
  const std::unique_ptr<Slice> part = prepare().part_with(query, finding, monitor);
  part ? work(part->context(options_, monitor), part->copier.copy(query), part.get())
       : work(prepare().whole(monitor), query, nullptr);
}

void Workspace::add_cause(Status status, std::vector<Diagnostic>& diagnostics) {
  const std::optional<datalog::UnfinishedRule> rule =
      status == Status::bounds && hybrid_ ? hybrid_->unfinished_rule() : std::nullopt;
  if (rule)
    diagnostics.push_back(
        kb_.sources.diagnose(Severity::warning, rule->place,
                             fmt::format("this rule {}, so the answers are only bounds", rule->why)));
}

void Workspace::warn_of_missing_inputs(const Query& query, Result& result, ResourceMonitor& monitor) {
  std::vector<std::string> names;
  for (const Id feature : find_missing_inputs(kb_, prepare(), query, monitor))
    names.push_back(kb_.roles[feature]);
  if (names.empty()) return;
  result.diagnostics.push_back(
      {Severity::warning,
       {},
       fmt::format("'{}' has no value of {}, so its '{}' is that of the best case",
                   kb_.individuals[query.subject], fmt::join(names, " or "), kb_.roles[query.role.name()]),
       {}});
}

Result Workspace::ask(const Query& query, ResourceMonitor& monitor, std::size_t most) {
  std::vector<Finding> findings;
  const Reason stopped = attempt([&] { findings = prepare().answer(query, monitor); });
  if (stopped != Reason::none) findings = {trivial_bounds(query, stopped)};
  Result result;
  result.omitted = findings.size() - std::min(most, findings.size());
  // Ties keep the order of the individuals.
  const auto is_better = [](const Finding& a, const Finding& b) {
    return std::tie(b.lower, a.individual) < std::tie(a.lower, b.individual);
  };
  const auto end = findings.end() - static_cast<std::ptrdiff_t>(result.omitted);
  std::nth_element(findings.begin(), end, findings.end(), is_better);
  findings.erase(end, findings.end());
  std::sort(findings.begin(), findings.end(), is_better);
  result.lists_individuals =
      query.kind == QueryKind::all_instances && (findings.empty() || findings[0].individual != no_id);
  if (result.lists_individuals) result.caption = caption_of(kb_, query);
  for (const Finding& finding : findings) result.answers.push_back(view_answer(kb_, query, finding));
  if (!findings.empty() && stopped == Reason::none) attempt([&] { show(query, result.answers[0], monitor); });
  if (!findings.empty()) add_cause(findings.back().status, result.diagnostics);
  if (is_defuzzification(query.kind) && findings[0].status == Status::exact)
    attempt([&] { warn_of_missing_inputs(query, result, monitor); });
  if (!options_.verifies) return result;
  std::vector<Verification> verdicts(findings.size(), Verification::no_model);
  attempt([&] { verdicts = verify(prepare().whole(monitor), query, findings, monitor); });
  for (std::size_t i = 0; i < verdicts.size(); ++i) result.answers[i].verification = verdicts[i];
  return result;
}

void Workspace::show(const Query& query, Answer& answer, ResourceMonitor& monitor) {
  const auto wants_language = [](const Show& show) { return show.kind == ShowKind::language; };
  if (answer.status == Status::exact && !std::all_of(kb_.shows.begin(), kb_.shows.end(), wants_language)) {
    if (const auto found = examine(prepare().whole(monitor), query, monitor))
      answer.shown_values = view_shows(kb_, *found, monitor);
  }
  if (std::any_of(kb_.shows.begin(), kb_.shows.end(), wants_language))
    answer.shown_values.push_back({"The language of the KB is ", expressivity(kb_), {}, true});
  for (const ShownValue& shown : answer.shown_values) answer.shown.push_back(shown.caption + shown.text);
}

std::vector<Diagnostic> Workspace::check(std::string_view query) {
  return is_sparql(query) ? sparql::read_select(kb_, std::string(query)).diagnostics
                          : read(query).diagnostics;
}

Selection Workspace::select(std::string_view query, Cutoff cutoff, ResourceMonitor& monitor) {
  sparql::SelectReading reading = sparql::read_select(kb_, std::string(query));
  Selection selection;
  if (reading.query) {
    const Solutions found = sfumato::select(kb_, prepare(), *reading.query, cutoff, false, monitor);
    selection = view_selection(kb_, *reading.query, found);
    selection.diagnostics = found.warnings;
    add_cause(selection.status, selection.diagnostics);
  }
  put_first(std::move(reading.diagnostics), selection.diagnostics);
  return selection;
}

Materialization Workspace::materialize(Syntax syntax, const InferenceOptions& options,
                                       ResourceMonitor& monitor) {
  const Inferences found = infer(kb_, prepare(), options, monitor);
  if (found.is_inconsistent) return {{}, Status::inconsistent};
  // What was found before a stop is still written, if that takes only a moment.
  const Control extended = monitor.control_with_grace();
  ResourceMonitor patient(extended, monitor.statistics());
  Materialization result{
      {}, found.reason == Reason::none ? Status::exact : Status::bounds, found.reason, found.axioms.size()};
  const Reason stopped = attempt([&] {
    static_cast<Conversion&>(result) =
        convert(with_inferences(kb_, found.axioms, options.only_inferred, syntax, patient), syntax, patient);
  });
  result.stopped = stopped == Reason::timeout && found.reason == Reason::cancelled ? found.reason : stopped;
  add_cause(result.status, result.diagnostics);
  return result;
}

Result Workspace::ask(std::string_view query, ResourceMonitor& monitor, std::size_t most) {
  if (is_sparql(query)) {
    sparql::SelectReading pattern = sparql::read_select(kb_, std::string(query));
    Result rows;
    if (pattern.query) {
      const Solutions found = sfumato::select(kb_, prepare(), *pattern.query, {}, true, monitor);
      rows = view_as_answers(kb_, *pattern.query, query, found);
      rows.diagnostics = found.warnings;
      add_cause(found.has_all ? Status::exact : Status::bounds, rows.diagnostics);
    }
    put_first(std::move(pattern.diagnostics), rows.diagnostics);
    return rows;
  }
  QueryReading reading = read(query);
  Result result = reading.query ? ask(*reading.query, monitor, most) : Result();
  put_first(std::move(reading.diagnostics), result.diagnostics);
  return result;
}

Hierarchy Workspace::classify(Pairs pairs, ResourceMonitor& monitor) {
  Hierarchy hierarchy;
  const Reason stopped = attempt([&] {
    Classification classification = sfumato::classify(prepare().terminology(monitor), monitor);
    pairs == Pairs::all ? spell_out_pairs(classification) : keep_direct_edges(classification, kb_.logic);
    hierarchy = view_hierarchy(kb_, classification);
  });
  if (stopped != Reason::none) hierarchy.reason = stopped;
  hierarchy.left_out = kb_.omissions.size();
  add_cause(hierarchy.status, hierarchy.diagnostics);
  return hierarchy;
}

Realization Workspace::instances(std::string_view expression, ResourceMonitor& monitor) {
  QueryReading reading = read(expression, read_retrieval);
  Realization found;
  if (reading.query) {
    const std::vector<Id> individuals = kb_.individuals.stated();
    found = view_degrees(kb_, individuals, prepare().degrees(individuals, {reading.query->left}, monitor));
  }
  found.left_out = kb_.omissions.size();
  found.concepts = {std::string(expression)};
  found.has_expression = true;
  found.diagnostics = std::move(reading.diagnostics);
  if (reading.query) add_cause(found.status, found.diagnostics);
  return found;
}

Realization Workspace::score(const std::vector<std::string>& concepts, std::string_view individual,
                             ResourceMonitor& monitor) {
  const auto refusal = [](const Names& names, std::string_view kind, std::string_view name) {
    return Realization{
        .diagnostics = {{Severity::error,
                         {},
                         fmt::format("the ontology has no {} '{}'{}", kind, name, suggest(name, names)),
                         {}}}};
  };
  if (!individual.empty() && !kb_.individuals.states(individual))
    return refusal(kb_.individuals, "individual", individual);
  // A name that is only declared has no concept yet.
  for (const Id name : kb_.atoms.stated()) kb_.concepts.atom(name);
  std::vector<ConceptId> sought = concepts.empty() ? stated_concepts(kb_) : std::vector<ConceptId>();
  for (const std::string& name : concepts) {
    if (!kb_.atoms.states(name)) return refusal(kb_.atoms, "concept", name);
    if (const ConceptId c = kb_.concepts.atom(kb_.atoms.find(name)); !contains(sought, c))
      sought.push_back(c);
  }
  const std::vector<Id> individuals =
      individual.empty() ? kb_.individuals.stated() : std::vector{kb_.individuals.find(individual)};
  Realization found = view_degrees(kb_, individuals, prepare().degrees(individuals, sought, monitor));
  for (const ConceptId c : found.status == Status::inconsistent ? std::vector<ConceptId>() : sought)
    found.concepts.push_back(kb_.atoms[kb_.concepts.ref(c)]);
  found.left_out = kb_.omissions.size();
  add_cause(found.status, found.diagnostics);
  return found;
}

Explanation Workspace::explain(std::string_view query, std::size_t count, ResourceMonitor& monitor) {
  QueryReading reading = read(query);
  // A list has no explanation, unless its one answer is that there is no model.
  const bool is_list = reading.query ? reading.query->kind == QueryKind::all_instances : is_sparql(query);
  if (is_list && consistency(monitor) == Status::inconsistent) return explain("(sat?)", count, monitor);
  Explanation explanation;
  if (reading.query && reading.query->kind == QueryKind::all_instances) {
    reading.diagnostics.push_back(
        {Severity::error,
         {"query", 1, 1},
         "this has an answer for each individual; ask about one, with min-instance?",
         {}});
  } else if (reading.query) {
    const Reason stopped = attempt([&] {
      const Finding finding = prepare().answer(*reading.query, monitor).at(0);
      focus(*reading.query, finding, monitor,
            [&](ReasoningContext& context, const Query& own, const Slice* part) {
              Grounds grounds = sfumato::explain(context, own, finding, count, monitor);
              // The model is one of that part alone, and other parts may hold other reasons.
              if (part != nullptr) grounds.verification = Verification::none;
              grounds.has_all &= part == nullptr || part->is_independent || grounds.arguments.empty();
              explanation = view_explanation(context.kb(), own, finding, grounds);
              explanation.result.answers[0].left_out = kb_.omissions.size();
            });
    });
    if (stopped != Reason::none)
      explanation = {
          .result = {{view_answer(kb_, *reading.query, trivial_bounds(*reading.query, stopped))}, {}},
          .stopped = stopped};
  }
  explanation.result.diagnostics = std::move(reading.diagnostics);
  if (!explanation.result.answers.empty())
    add_cause(explanation.result.answers[0].status, explanation.result.diagnostics);
  return explanation;
}

Inspection Workspace::inspect(std::string_view query, ResourceMonitor& monitor) {
  QueryReading reading = read(query);
  Inspection inspection;
  if (reading.query) {
    inspection.result = ask(*reading.query, monitor);
    attempt([&] {
      const auto draw = [&](Tableau& tableau, const ExtractedModel* model) {
        inspection.forest = view_forest(tableau, model, monitor);
      };
      const auto look = [&](ReasoningContext& context, const Query& own, const Slice* /*part*/) {
        if (const std::optional<ExtractedModel> found = examine(context, own, monitor, draw))
          inspection.model =
              view_model(context.kb(), *found, check_model(context.kb(), *found, own, monitor), own);
      };

      const bool has_part = prepare().is_large() && reading.query->kind != QueryKind::all_instances;
      if (has_part)
        return focus(*reading.query, prepare().answer(*reading.query, monitor).at(0), monitor, look);
      if (kb_.tables.empty()) look(prepare().whole(monitor), *reading.query, nullptr);
    });
    if (inspection.forest.focus && inspection.result.answers.size() == 1)
      inspection.forest.queried = view_queried(kb_, *reading.query, inspection.result.answers[0]);
  }
  put_first(std::move(reading.diagnostics), inspection.result.diagnostics);
  return inspection;
}

Absorption Workspace::absorb(AbsorptionDetail detail, ResourceMonitor& monitor) {
  Absorption view;
  const Reason stopped = attempt([&] {
    std::vector<Step> steps;
    const PartitionedTBox tbox =
        sfumato::absorb(kb_, options_.rules, monitor, detail == AbsorptionDetail::steps ? &steps : nullptr);
    view = view_absorption(kb_, tbox, steps, detail, monitor);
  });
  view.stopped = stopped;
  return view;
}

Conversion Workspace::milp(std::string_view query, ResourceMonitor& monitor) {
  QueryReading reading = read(query);
  if (!reading.query) return {"", std::move(reading.diagnostics)};
  Conversion program;
  const Reason stopped =
      attempt([&] { program = write_milp(prepare().whole(monitor), *reading.query, monitor); });
  program.stopped = stopped;
  program.diagnostics.insert(program.diagnostics.begin(), reading.diagnostics.begin(),
                             reading.diagnostics.end());
  return program;
}

}  // namespace sfumato
