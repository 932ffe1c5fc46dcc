#include "api/questions.hpp"

#include <fmt/format.h>

#include "absorption/absorb.hpp"
#include "api/closed_world_explanation.hpp"
#include "api/controllers.hpp"
#include "io/conversion.hpp"
#include "io/fuzzydl/statement_writer.hpp"
#include "services/answering/model_search.hpp"
#include "services/materialization/materialization.hpp"
#include "services/milp/milp.hpp"
#include "view/views.hpp"

namespace sfumato::questions {

namespace {

void put_first(std::vector<Diagnostic> first, std::vector<Diagnostic>& diagnostics) {
  diagnostics.insert(diagnostics.begin(), first.begin(), first.end());
}

/// Calls `work` with the ontology, or with a part of it that gives this answer, and the query as it is
/// there.
template <class Work>
void focus(Module& module, const Query& query, const Finding& finding, ResourceMonitor& monitor, Work work) {
  const std::unique_ptr<Submodule> part = module.part_with(query, finding, monitor);
  part ? work(part->context(module.options(), monitor), part->copier.copy(query), part.get())
       : work(module.whole(monitor), query, nullptr);
}

void warn_of_missing_inputs(Module& module, const Query& query, Result& result, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  std::vector<std::string> names;
  for (const Id feature : find_missing_inputs(module, query, monitor)) names.push_back(kb.roles[feature]);
  if (names.empty()) return;
  result.diagnostics.push_back(
      {Severity::warning,
       {},
       fmt::format("'{}' has no value of {}, so its '{}' is that of the best case",
                   kb.individuals[query.subject], fmt::join(names, " or "), kb.roles[query.role.name()]),
       {}});
}

void show(Module& module, const Query& query, Answer& answer, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  const auto wants_language = [](const Show& show) { return show.kind == ShowKind::language; };
  if (answer.status == Status::exact && !std::all_of(kb.shows.begin(), kb.shows.end(), wants_language)) {
    if (const auto found = examine(module.whole(monitor), query, monitor))
      answer.shown_values = view_shows(kb, *found, monitor);
  }
  if (std::any_of(kb.shows.begin(), kb.shows.end(), wants_language))
    answer.shown_values.push_back({"The language of the KB is ", expressivity(kb), {}, true});
  for (const ShownValue& shown : answer.shown_values) answer.shown.push_back(shown.caption + shown.text);
}

/// Says how the computed values of each justification come about, and which names to close.
void add_closed_world(Module& module, const Query& query, const Finding& finding, const Grounds& grounds,
                      const KnowledgeBase& part, Explanation& explanation, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  for (std::size_t i = 0; i < grounds.arguments.size() && finding.status != Status::inconsistent; ++i) {
    std::set<std::pair<Id, Id>> shown;
    for (const Premise& premise : grounds.arguments[i].premises) {
      for (const ComputedFeature& computed : kb.closed_world.features) {
        if (computed.place.key() != premise.place.key() || premise.axioms.empty()) continue;
        const Id individual = kb.individuals.find(part.individuals[premise.axioms[0]->subject]);
        if (!shown.emplace(computed.feature, individual).second) continue;
        for (Line& line : show_computation(module, computed, individual, monitor))
          explanation.justifications[i].computations.push_back(std::move(line));
      }
    }
  }
  if (auto found = find_names_to_close(module, query, finding, monitor)) {
    explanation.names_to_close = std::move(found->first);
    explanation.degree_if_closed = found->second.to_double();
  }
}

Explanation explain_as_centroid(Module& module, const Query& query, ResourceMonitor& monitor) {
  Explanation explanation{.result = ask(module, query, monitor)};
  if (std::isfinite(explanation.result.answers[0].lower))
    explanation.stopped = attempt([&] { explanation.tree = explain_centroid(module, query, monitor); });
  return explanation;
}

}  // namespace

void add_cause(Module& module, Status status, std::vector<Diagnostic>& diagnostics) {
  for (Diagnostic& of_closing : module.closing().diagnostics()) diagnostics.push_back(std::move(of_closing));
  if (status != Status::bounds) return;
  const auto warn = [&](Place place, std::string message) {
    diagnostics.push_back(module.kb().sources.diagnose(Severity::warning, place, std::move(message)));
  };
  const SearchCause& cause = module.search_cause();
  if (const std::optional<datalog::UnfinishedRule> rule = module.unfinished_rule()) {
    warn(rule->place, fmt::format("this rule {}, so the answers are only bounds", rule->why));
  } else if (cause.axiom.source != no_id && module.kb().individuals.size() > effort::max_drawn_individuals) {
    warn(cause.axiom, fmt::format("this needed a search, which did not finish: {}", cause.why));
  }
}

Result ask(Module& module, const Query& query, ResourceMonitor& monitor, std::size_t most) {
  const KnowledgeBase& kb = module.kb();
  std::vector<Finding> findings;
  Result result;
  const bool is_centroid = query.kind == QueryKind::centroid;
  const Reason stopped = attempt([&] {
    findings = is_centroid ? std::vector{find_centroid(module, query, result.diagnostics, monitor)}
                           : module.answer(query, monitor);
  });
  if (stopped != Reason::none) findings = {trivial_bounds(query, stopped)};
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
  if (result.lists_individuals) result.caption = caption_of(kb, query);
  for (const Finding& finding : findings) result.answers.push_back(view_answer(kb, query, finding));
  if (!findings.empty() && stopped == Reason::none && !is_centroid)
    attempt([&] { show(module, query, result.answers[0], monitor); });
  if (!findings.empty()) add_cause(module, findings.back().status, result.diagnostics);
  if (is_defuzzification(query.kind) && findings[0].status == Status::exact)
    attempt([&] { warn_of_missing_inputs(module, query, result, monitor); });
  if (!module.options().verifies || is_centroid) return result;
  std::vector<Verification> verdicts(findings.size(), Verification::no_model);
  attempt([&] { verdicts = verify(module.whole(monitor), query, findings, monitor); });
  Verification of_closed_world = Verification::no_model;
  if (contains(verdicts, Verification::verified))
    attempt([&] { of_closed_world = module.closed_world_verdict(monitor); });
  std::replace(verdicts.begin(), verdicts.end(), Verification::verified, of_closed_world);
  for (std::size_t i = 0; i < verdicts.size(); ++i) result.answers[i].verification = verdicts[i];
  return result;
}

std::vector<Diagnostic> check(Module& module, std::string_view query) {
  return is_sparql(query) ? sparql::read_select(module.kb(), std::string(query)).diagnostics
                          : module.read(query).diagnostics;
}

Selection select(Module& module, std::string_view query, Cutoff cutoff, ResourceMonitor& monitor) {
  KnowledgeBase& kb = module.kb();
  sparql::SelectReading reading = sparql::read_select(kb, std::string(query));
  Selection selection;
  if (reading.query) {
    const Solutions found = sfumato::select(module, *reading.query, cutoff, false, monitor);
    selection = view_selection(kb, *reading.query, found);
    selection.diagnostics = found.warnings;
    add_cause(module, selection.status, selection.diagnostics);
  }
  put_first(std::move(reading.diagnostics), selection.diagnostics);
  return selection;
}

Materialization materialize(Module& module, Syntax syntax, const InferenceOptions& options,
                            ResourceMonitor& monitor) {
  const Inferences found = infer(module, options, monitor);
  if (found.is_inconsistent) return {{}, Status::inconsistent};
  // What was found before a stop is still written, if that takes only a moment.
  const Control extended = monitor.control_with_grace();
  ResourceMonitor patient(extended, monitor.statistics());
  Materialization result{
      {}, found.reason == Reason::none ? Status::exact : Status::bounds, found.reason, found.axioms.size()};
  const Reason stopped = attempt([&] {
    static_cast<Conversion&>(result) = convert(
        with_inferences(module.kb(), found.axioms, options.only_inferred, syntax, patient), syntax, patient);
  });
  result.stopped = stopped == Reason::timeout && found.reason == Reason::cancelled ? found.reason : stopped;
  add_cause(module, result.status, result.diagnostics);
  return result;
}

Result ask(Module& module, std::string_view query, ResourceMonitor& monitor, std::size_t most) {
  KnowledgeBase& kb = module.kb();
  if (is_sparql(query)) {
    sparql::SelectReading pattern = sparql::read_select(kb, std::string(query));
    Result rows;
    if (pattern.query) {
      const Solutions found = sfumato::select(module, *pattern.query, {}, true, monitor);
      rows = view_as_answers(kb, *pattern.query, query, found);
      rows.diagnostics = found.warnings;
      add_cause(module, found.has_all ? Status::exact : Status::bounds, rows.diagnostics);
    }
    put_first(std::move(pattern.diagnostics), rows.diagnostics);
    return rows;
  }
  QueryReading reading = module.read(query);
  Result result = reading.query ? ask(module, *reading.query, monitor, most) : Result();
  put_first(std::move(reading.diagnostics), result.diagnostics);
  return result;
}

Hierarchy classify(Module& module, Pairs pairs, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  Hierarchy hierarchy;
  const Reason stopped = attempt([&] {
    Classification classification = sfumato::classify(module.terminology(monitor), monitor);
    pairs == Pairs::all ? spell_out_pairs(classification) : keep_direct_edges(classification, kb.logic);
    hierarchy = view_hierarchy(kb, classification);
  });
  if (stopped != Reason::none) hierarchy.reason = stopped;
  hierarchy.left_out = kb.omissions.size();
  add_cause(module, hierarchy.status, hierarchy.diagnostics);
  return hierarchy;
}

Realization instances(Module& module, std::string_view expression, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  QueryReading reading = module.read(expression, read_retrieval);
  Realization found;
  if (reading.query) {
    const std::vector<Id> individuals = kb.individuals.stated();
    found = view_degrees(kb, individuals, module.degrees(individuals, {reading.query->left}, monitor));
  }
  found.left_out = kb.omissions.size();
  found.concepts = {std::string(expression)};
  found.has_expression = true;
  found.diagnostics = std::move(reading.diagnostics);
  if (reading.query) add_cause(module, found.status, found.diagnostics);
  return found;
}

namespace {

/// Throws Stopped.
Explanation explain_answer(Module& module, const Query& query, std::size_t count, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  const Finding finding = module.answer(query, monitor).at(0);
  Explanation explanation;
  focus(module, query, finding, monitor,
        [&](ReasoningContext& context, const Query& own, const Submodule* part) {
          Grounds grounds = sfumato::explain(context, own, finding, count, monitor);
          // The model is one of that part alone, and other parts may hold other reasons.
          if (part != nullptr) grounds.verification = Verification::none;
          grounds.has_all &= part == nullptr || part->is_independent || grounds.arguments.empty();
          explanation = view_explanation(context.kb(), kb, own, finding, grounds);
          attempt(
              [&] { add_closed_world(module, query, finding, grounds, context.kb(), explanation, monitor); });
          explanation.tree = arrange(explanation, own, kb.steps);
          explanation.result.answers[0].left_out = kb.omissions.size();
        });
  return explanation;
}

/// In a closed world a least degree of 0 is mostly the greatest too, and what rules out more says more than a
/// model.
void explain_known_zero(Module& module, Query query, Explanation& explanation, ResourceMonitor& monitor) {
  const Answer& answer = explanation.result.answers.at(0);
  if (module.kb().closed_world.empty() || query.kind != QueryKind::instance || query.maximum ||
      answer.status != Status::exact || answer.upper > 0)
    return;
  query.maximum = true;
  if (module.answer(query, monitor).at(0).upper != 0) return;
  Explanation greatest = explain_answer(module, query, 1, monitor);
  if (!greatest.justifications.empty()) explanation.tree = std::move(greatest.tree);
}

}  // namespace

Explanation explain(Module& module, std::string_view query, std::size_t count, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  QueryReading reading = module.read(query);
  // A list has no explanation, unless its one answer is that there is no model.
  const bool is_list = reading.query ? reading.query->kind == QueryKind::all_instances : is_sparql(query);
  const bool is_centroid = reading.query && reading.query->kind == QueryKind::centroid;
  if ((is_list || is_centroid) && module.consistency(monitor) == Status::inconsistent)
    return explain(module, "(sat?)", count, monitor);
  if (is_centroid) return explain_as_centroid(module, *reading.query, monitor);
  Explanation explanation;
  if (reading.query && reading.query->kind == QueryKind::all_instances) {
    reading.diagnostics.push_back(
        {Severity::error,
         {"query", 1, 1},
         "this has an answer for each individual; ask about one, with min-instance?",
         {}});
  } else if (reading.query) {
    const Reason stopped = attempt([&] {
      explanation = explain_answer(module, *reading.query, count, monitor);
      attempt([&] { explain_known_zero(module, *reading.query, explanation, monitor); });
    });
    if (stopped != Reason::none)
      explanation = {
          .result = {{view_answer(kb, *reading.query, trivial_bounds(*reading.query, stopped))}, {}},
          .stopped = stopped};
  }
  explanation.result.diagnostics = std::move(reading.diagnostics);
  if (!explanation.result.answers.empty())
    add_cause(module, explanation.result.answers[0].status, explanation.result.diagnostics);
  return explanation;
}

Proof smtlib(Module& module, std::string_view query, ResourceMonitor& monitor) {
  QueryReading reading = module.read(query);
  Proof proof{{"", std::move(reading.diagnostics)}};
  if (!reading.query) return proof;
  proof.stopped = attempt([&] {
    const bool is_provable =
        reading.query->kind == QueryKind::consistency ||
        (is_extremum(reading.query->kind) && reading.query->kind != QueryKind::all_instances);
    const Query asked = is_provable ? *reading.query : Query();
    const Finding finding = module.answer(asked, monitor).at(0);
    monitor.check();
    proof.status = finding.status;
    if (finding.status != Status::inconsistent &&
        !(asked.kind != QueryKind::consistency && (asked.maximum ? finding.upper : finding.lower))) {
      return proof.diagnostics.push_back(
          {Severity::error,
           {"query", 1, 1},
           !is_provable
               ? fmt::format(
                     "{} has no proof in SMT-LIB; ask for one least or greatest value, as with min-instance?",
                     query)
           : asked.kind == QueryKind::consistency
               ? "no inconsistency was found, so there is nothing to refute; --verify checks a model"
               : "the answer has no bound to prove",
           {}});
    }
    focus(module, asked, finding, monitor,
          [&](ReasoningContext& context, const Query& own, const Submodule* /*part*/) {
            Conversion script = prove(context, own, finding, module.kb().sources, monitor);
            proof.text = std::move(script.text);
            proof.diagnostics.insert(proof.diagnostics.end(), script.diagnostics.begin(),
                                     script.diagnostics.end());
          });
  });
  return proof;
}

Inspection inspect(Module& module, std::string_view query, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  QueryReading reading = module.read(query);
  Inspection inspection;
  if (reading.query) {
    inspection.result = ask(module, *reading.query, monitor);
    // A centroid has no one model, so the forest is that of the curve's highest point.
    const bool is_centroid = reading.query->kind == QueryKind::centroid;
    if (is_centroid) reading.query->kind = QueryKind::largest_of_maxima;
    attempt([&] {
      const auto draw = [&](Tableau& tableau, const ExtractedModel* model) {
        inspection.forest = view_forest(tableau, model, monitor);
      };
      const auto look = [&](ReasoningContext& context, const Query& own, const Submodule* /*part*/) {
        if (const std::optional<ExtractedModel> found = examine(context, own, monitor, draw))
          inspection.model =
              view_model(context.kb(), *found, check_model(context.kb(), *found, own, monitor), own);
      };

      const bool has_part = module.is_large() && reading.query->kind != QueryKind::all_instances;
      if (has_part)
        return focus(module, *reading.query, module.answer(*reading.query, monitor).at(0), monitor, look);
      if (kb.tables.empty()) look(module.whole(monitor), *reading.query, nullptr);
    });
    if (inspection.forest.focus && inspection.result.answers.size() == 1 && !is_centroid)
      inspection.forest.queried = view_queried(kb, *reading.query, inspection.result.answers[0]);
  }
  put_first(std::move(reading.diagnostics), inspection.result.diagnostics);
  return inspection;
}

Absorption absorb(Module& module, AbsorptionDetail detail, ResourceMonitor& monitor) {
  KnowledgeBase& kb = module.kb();
  Absorption view;
  const Reason stopped = attempt([&] {
    std::vector<Step> steps;
    const PartitionedTBox tbox = sfumato::absorb(kb, module.options().rules, monitor,
                                                 detail == AbsorptionDetail::steps ? &steps : nullptr);
    view = view_absorption(kb, tbox, steps, detail, monitor);
  });
  view.stopped = stopped;
  return view;
}

Conversion milp(Module& module, std::string_view query, ResourceMonitor& monitor) {
  QueryReading reading = module.read(query);
  if (!reading.query) return {"", std::move(reading.diagnostics)};
  Conversion program;
  if (const auto closing = write_closed_world(module.kb()); !closing.empty())
    return {"",
            {module.kb().sources.diagnose(
                Severity::error, closing[0].second,
                fmt::format("no single program is written: {} takes programs of its own first",
                            closing[0].first))}};
  const Reason stopped =
      attempt([&] { program = write_milp(module.whole(monitor), *reading.query, monitor); });
  program.stopped = stopped;
  program.diagnostics.insert(program.diagnostics.begin(), reading.diagnostics.begin(),
                             reading.diagnostics.end());
  return program;
}

}  // namespace sfumato::questions
