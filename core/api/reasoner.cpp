#include "sfumato/reasoner.hpp"

#include <cmath>

#include "api/asking.hpp"
#include "api/check.hpp"
#include "api/class_query.hpp"
#include "api/controllers.hpp"
#include "api/difference.hpp"
#include "api/least_change.hpp"
#include "api/questions.hpp"
#include "api/scoring.hpp"
#include "api/typed_text.hpp"
#include "io/conversion.hpp"
#include "io/fuzzydl/writer.hpp"
#include "services/fitting/fitting.hpp"
#include "view/views.hpp"

namespace sfumato {

namespace {

/// Modules keep what they have when they are stopped, but making one can run out of memory too.
template <class T, class Work>
T or_else(T without_memory, Work work) {
  attempt([&] { without_memory = work(); });
  return without_memory;
}

Result unanswered(std::string_view query) {
  return {{{.query = std::string(query), .lower = -HUGE_VAL, .upper = HUGE_VAL, .reason = Reason::memory}},
          {}};
}

}  // namespace

struct Reasoner::State : Router {
  using Router::Router;

  TypedTexts typed;
  Translated as_query(std::string_view text) { return typed.translate(*this, text, AxiomAs::query); }
  Translated as_concept(std::string_view text) { return typed.translate(*this, text, AxiomAs::concept_only); }
  /// For the calls that take one query, and no class expression.
  Translated as_single_query(std::string_view text) {
    Translated own = as_query(text);
    if (own.is_concept) own.text = "(max-sat? " + own.text + ")";
    return own;
  }
  /// `of` may also name a table, so it stays as it is unless it reads well.
  template <class WithRows>
  WithRows with_rows_chosen(WithRows options) {
    if (Translated of = as_concept(options.of); of.errors.empty()) options.of = std::move(of.text);
    return options;
  }

  /// Calls `work` with the whole knowledge base, and says what stopped it.
  template <class Work>
  Reason read(const Control& control, Work work) {
    return attempt([&] {
      on_whole(control, [&](Module& whole, ResourceMonitor& monitor) {
        std::optional<KnowledgeBase> storage;
        work(whole.stated_kb(storage), monitor);
        return true;
      });
    });
  }

  /// So that the next `read` finds the values of computed features, as far as they can be had.
  void compute_features(const Control& control) {
    attempt([&] {
      on_whole(control, [](Module& whole, ResourceMonitor& monitor) {
        if (!whole.kb().closed_world.features.empty()) whole.close_world(monitor);
        return true;
      });
    });
  }

  /// What `make` makes of the whole knowledge base; empty if it is stopped.
  template <class T, class Make>
  T view(const Control& control, Make make) {
    T made;
    read(control, [&](const KnowledgeBase& kb, ResourceMonitor& monitor) { made = make(kb, monitor); });
    return made;
  }

  template <class T, class Work>
  T ask_whole(T without_memory, const Control& control, Work work) {
    return or_else(std::move(without_memory), [&] { return on_whole(control, work); });
  }

  Conversion convert(Syntax syntax, Imports imports, const Control& control) {
    Conversion conversion;
    const Reason stopped = read(control, [&](const KnowledgeBase& kb, ResourceMonitor& monitor) {
      std::optional<KnowledgeBase> spelt_out;
      if (!kb.tables.empty()) spell_out_tables(spelt_out.emplace(kb), monitor);
      conversion = sfumato::convert(spelt_out ? *spelt_out : kb, syntax, monitor, imports);
    });
    conversion.stopped = stopped;
    return conversion;
  }
};

Reasoner::Reasoner(Options options) : state_(std::make_unique<State>(options)) {}
Reasoner::Reasoner(Reasoner&& other) noexcept = default;
Reasoner& Reasoner::operator=(Reasoner&& other) noexcept = default;
Reasoner::~Reasoner() = default;

void Reasoner::find_imports_in(Folders folders) { state_->folders = std::move(folders); }
void Reasoner::read_tables_with(TableOptions options) { state_->table_options = std::move(options); }

Loading Reasoner::add(std::vector<Source> sources, const Control& control) {
  return state_->add(std::move(sources), control);
}

Loading Reasoner::add(std::string text, const Control& control) {
  std::vector<Source> sources;
  sources.push_back({"input", std::move(text)});
  return add(std::move(sources), control);
}

Loading Reasoner::add_table(const Table& table, const Control& control) {
  return state_->add(table, control);
}

Reasoner Reasoner::fork() {
  Reasoner fork(state_->options());
  state_->share_with(*fork.state_);
  return fork;
}

Retraction Reasoner::retract(std::string text, const Control& control) {
  Translated axiom = state_->typed.translate(*state_, text, AxiomAs::statement);
  if (axiom.errors.empty())
    return state_->retract(axiom.is_concept ? std::move(text) : std::move(axiom.text), control);
  // It may still be a table, or statements after a comment. A single line with a comma would pass for a
  // header.
  const bool is_header = !contains(text, '\n') && is_table({"retract", text});
  Retraction retraction = is_header ? Retraction() : state_->retract(std::move(text), control);
  if (is_header || has_errors(retraction.diagnostics)) retraction.diagnostics = std::move(axiom.errors);
  return retraction;
}

Loading Reasoner::forget(std::string_view individual) { return state_->forget(individual); }

Loading Reasoner::set_value(std::string_view individual, std::string_view feature, const Value& value) {
  return state_->set_value(individual, feature, value);
}

bool Reasoner::reuse(const Reasoner& earlier) { return state_->reuse(*earlier.state_); }

Result Reasoner::ask(std::string_view query, const Control& control) {
  const Translated own = state_->as_query(query);
  if (!own.errors.empty()) return {{}, own.errors};
  if (own.is_concept)
    return questions::as_answers(this->query(own.text, Pairs::all, control), query, control.max_answers);
  return or_else(unanswered(query), [&] { return asking::ask(*state_, own.text, control); });
}

ClassQuery Reasoner::query(std::string_view expression, Pairs pairs, const Control& control) {
  const Translated own = state_->as_query(expression);
  if (!own.errors.empty()) return {.diagnostics = own.errors};
  if (!own.is_concept && own.text != expression)
    return {
        .diagnostics = {
            {Severity::error,
             {"query", 1, 1},
             "this is an axiom, and no class expression; ask it as a query, as with \"sfumato run --query\"",
             {}}}};
  return state_->ask_whole(ClassQuery{.reason = Reason::memory}, control,
                           [&](Module& whole, ResourceMonitor& monitor) {
                             return questions::query_class(whole, own.text, pairs, monitor);
                           });
}

CheckReport Reasoner::diagnose(const CheckOptions& options, const Control& control) {
  return state_->ask_whole(
      CheckReport{.reason = Reason::memory}, control,
      [&](Module& whole, ResourceMonitor& monitor) { return questions::diagnose(whole, options, monitor); });
}

Difference Reasoner::diff(Reasoner& older, const DiffOptions& options, const Control& control) {
  Difference found;
  const Reason stopped = attempt([&] {
    const auto tables_of = [&](const Reasoner& version) {
      return version.state_->on_whole(control, [](Module& whole, ResourceMonitor& /*monitor*/) {
        return questions::large_tables(whole);
      });
    };
    const std::vector<std::string> tables = tables_of(older);
    const bool lists_rows = contains(tables, "") || tables != tables_of(*this);
    const questions::NameMaps names = state_->on_whole(
        control,
        [](Module& whole, ResourceMonitor& /*monitor*/) { return questions::names_by_iri(whole.kb()); });
    const auto describe = [&](const Reasoner& version) {
      return version.state_->on_whole(control, [&](Module& whole, ResourceMonitor& monitor) {
        return questions::describe_version(whole, lists_rows, names, monitor);
      });
    };
    found = questions::compare({&older, this}, {describe(older), describe(*this)}, options, control);
  });
  if (stopped != Reason::none) found.reason = stopped;
  return found;
}

Conversion Reasoner::text_with(const Fix& fix, bool weakens, const Control& control) {
  Conversion text;
  // The first fork moves the module, so it must come before that is at work.
  Reasoner changed = fork();
  const auto rewrite = [&](Syntax syntax) -> Conversion {
    const Retraction retraction = changed.retract(fix.retracted, control);
    if (!retraction.succeeded() || !retraction.missing.empty() ||
        (weakens && !changed.add(fix.weakened, control).succeeded()))
      return {"", {{Severity::error, {}, "the axiom could not be taken out; change it by hand", {}}}};
    return changed.convert(syntax, control);
  };
  const Reason stopped = state_->read(control, [&](const KnowledgeBase& kb, ResourceMonitor& /*monitor*/) {
    text = questions::text_with_fix(kb, fix, weakens, rewrite);
  });
  if (stopped != Reason::none) text.stopped = stopped;
  return text;
}

std::vector<std::string> Reasoner::stated_queries() const {
  std::vector<std::string> texts;
  for (const Query& query : state_->queries()) texts.push_back(query.text);
  return texts;
}

Result Reasoner::ask_stated(std::size_t index, const Control& control) {
  if (index >= state_->queries().size())
    return {{}, {{Severity::error, {}, "the ontology has no query with that index", {}}}};
  return or_else(unanswered(state_->queries()[index].text),
                 [&] { return asking::ask_stated(*state_, index, control); });
}

std::vector<Diagnostic> Reasoner::check(std::string_view query) {
  const Translated own = state_->as_query(query);
  return own.is_concept || !own.errors.empty() ? own.errors : asking::check(*state_, own.text);
}

Hierarchy Reasoner::classify(Pairs pairs, const Control& control) {
  return or_else(Hierarchy{.reason = Reason::memory},
                 [&] { return asking::classify(*state_, pairs, control); });
}

Realization Reasoner::instances(std::string_view expression, Cutoff cutoff, const Control& control) {
  const Translated own = state_->as_concept(expression);
  if (!own.errors.empty()) return {.diagnostics = own.errors};
  return or_else(Realization{.reason = Reason::memory}, [&] {
    Realization found = asking::instances(*state_, own.text, control);
    if (!has_errors(found.diagnostics)) rank_instances(found, cutoff);
    return found;
  });
}

Realization Reasoner::realize(std::string_view individual, const Control& control) {
  return score({}, individual, control);
}

Realization Reasoner::score(const std::vector<std::string>& concepts, std::string_view individual,
                            const Control& control) {
  return or_else(Realization{.reason = Reason::memory},
                 [&] { return asking::score(*state_, concepts, individual, control); });
}

ScoreTable Reasoner::score_table(const ScoreOptions& options, const Control& control) {
  if (options.of.empty() && !options.keeps_columns && !options.adds_possible)
    return {score(options.concepts, options.individual, control)};
  const ScoreOptions chosen = state_->with_rows_chosen(options);
  return state_->ask_whole(
      ScoreTable{{.reason = Reason::memory}}, control,
      [&](Module& whole, ResourceMonitor& monitor) { return questions::score(whole, chosen, monitor); });
}

Defuzzification Reasoner::defuzzify(std::string_view expression, std::string_view feature,
                                    const DefuzzifyOptions& options, const Control& control) {
  const Translated own = state_->as_concept(expression);
  if (!own.errors.empty()) return {.diagnostics = own.errors};
  const DefuzzifyOptions chosen = state_->with_rows_chosen(options);
  return state_->ask_whole(Defuzzification{.reason = Reason::memory}, control,
                           [&](Module& whole, ResourceMonitor& monitor) {
                             return questions::defuzzify(whole, own.text, feature, chosen, monitor);
                           });
}

Repair Reasoner::repair(const RepairOptions& options, const Control& control) {
  return state_->ask_whole(
      Repair{.reason = Reason::memory}, control,
      [&](Module& whole, ResourceMonitor& monitor) { return questions::repair(whole, options, monitor); });
}

WhatIf Reasoner::what_if(std::string_view individual, std::string_view expression,
                         const WhatIfOptions& options, const Control& control) {
  const Translated own = state_->as_concept(expression);
  if (!own.errors.empty()) return {.diagnostics = own.errors};
  return or_else(WhatIf{.reason = Reason::memory}, [&] {
    // The first fork moves the module, so it must come before that is at work.
    Reasoner unchanged = fork();
    return state_->on_whole(control, [&](Module& whole, ResourceMonitor& monitor) {
      return questions::what_if(whole, unchanged, {individual, own.text, options, control}, monitor);
    });
  });
}

Selection Reasoner::select(std::string_view query, Cutoff cutoff, const Control& control) {
  return state_->ask_whole(Selection{.reason = Reason::memory}, control,
                           [&](Module& whole, ResourceMonitor& monitor) {
                             return questions::select(whole, query, cutoff, monitor);
                           });
}

Materialization Reasoner::materialize(Syntax syntax, const InferenceOptions& options,
                                      const Control& control) {
  return state_->ask_whole(Materialization{{.stopped = Reason::memory}}, control,
                           [&](Module& whole, ResourceMonitor& monitor) {
                             return questions::materialize(whole, syntax, options, monitor);
                           });
}

Explanation Reasoner::explain(std::string_view query, std::size_t count, const Control& control) {
  const Translated own = state_->as_single_query(query);
  if (!own.errors.empty()) return {.result = {{}, own.errors}};
  return state_->ask_whole(Explanation{.result = unanswered(query), .stopped = Reason::memory}, control,
                           [&](Module& whole, ResourceMonitor& monitor) {
                             return questions::explain(whole, own.text, count, monitor);
                           });
}

Contrast Reasoner::explain_versus(std::string_view query, std::string_view other, const Control& control) {
  const Translated own = state_->as_single_query(query);
  if (!own.errors.empty()) return {.result = {{}, own.errors}};
  return state_->ask_whole(Contrast{.result = unanswered(query), .stopped = Reason::memory}, control,
                           [&](Module& whole, ResourceMonitor& monitor) {
                             return questions::explain_versus(whole, own.text, other, monitor);
                           });
}

Inspection Reasoner::inspect(std::string_view query, const Control& control) {
  const Translated own = state_->as_single_query(query);
  if (!own.errors.empty()) return {.result = {{}, own.errors}};
  return state_->ask_whole(
      Inspection{.result = unanswered(query)}, control,
      [&](Module& whole, ResourceMonitor& monitor) { return questions::inspect(whole, own.text, monitor); });
}

Absorption Reasoner::absorb(AbsorptionDetail detail, const Control& control) {
  return state_->ask_whole(
      Absorption{.stopped = Reason::memory}, control,
      [&](Module& whole, ResourceMonitor& monitor) { return questions::absorb(whole, detail, monitor); });
}

Proof Reasoner::smtlib(std::string_view query, const Control& control) {
  const Translated own = state_->as_single_query(query);
  if (!own.errors.empty()) return {{"", own.errors}};
  return state_->ask_whole(
      Proof{{.stopped = Reason::memory}}, control,
      [&](Module& whole, ResourceMonitor& monitor) { return questions::smtlib(whole, own.text, monitor); });
}

Conversion Reasoner::milp(std::string_view query, const Control& control) {
  const Translated own = state_->as_single_query(query);
  if (!own.errors.empty()) return {"", own.errors};
  return state_->ask_whole(
      Conversion{.stopped = Reason::memory}, control,
      [&](Module& whole, ResourceMonitor& monitor) { return questions::milp(whole, own.text, monitor); });
}

Outline Reasoner::outline(const Control& control) const {
  return state_->view<Outline>(control, view_outline);
}

std::vector<Plot> Reasoner::plots(const Control& control) const {
  state_->compute_features(control);
  return state_->view<std::vector<Plot>>(control, view_plots);
}

std::vector<Controller> Reasoner::controllers(const Control& control) const {
  return state_->view<std::vector<Controller>>(control, questions::find_controllers);
}

OutputPlot Reasoner::output_plot(const Controller& controller, std::string_view individual,
                                 const Control& control) {
  return state_->ask_whole(questions::no_plot(std::string(describe(Reason::memory))), control,
                           [&](Module& whole, ResourceMonitor& monitor) {
                             return questions::output_plot(whole, controller, individual, monitor);
                           });
}

Annotations Reasoner::annotations(const Control& control) const {
  return state_->view<Annotations>(control, view_annotations);
}

std::vector<TableView> Reasoner::tables(std::size_t most_rows, const Control& control) const {
  return tables(most_rows, control, {});
}

std::vector<TableView> Reasoner::tables(std::size_t most_rows, const Control& control,
                                        const RowScore& score) const {
  return state_->view<std::vector<TableView>>(control,
                                              [&](const KnowledgeBase& kb, ResourceMonitor& monitor) {
                                                return view_tables(kb, most_rows, score, monitor);
                                              });
}

std::vector<RuleTrial> Reasoner::try_rules(std::size_t step, const Control& control) const {
  return state_->view<std::vector<RuleTrial>>(
      control, [&](const KnowledgeBase& kb, ResourceMonitor& monitor) {
        return view_trials(kb, state_->options().rules, step, monitor);
      });
}

Summary Reasoner::summary() const {
  return state_->view<Summary>(
      {}, [](const KnowledgeBase& kb, ResourceMonitor& /*monitor*/) { return summarise(kb); });
}

std::string Reasoner::write() const {
  const auto text = state_->view<std::string>({}, [](const KnowledgeBase& kb, ResourceMonitor& /*monitor*/) {
    return kb.tables.empty() ? write_knowledge_base(kb) : "";
  });
  return text.empty() ? convert(Syntax::fuzzydl).text : text;
}

Conversion Reasoner::convert(Syntax syntax, const Control& control) const {
  return state_->convert(syntax, Imports::apart, control);
}

Conversion Reasoner::merge(Syntax syntax, const Control& control) const {
  return state_->convert(syntax, Imports::merged, control);
}

Reduction Reasoner::crisp(const CrispOptions& options, Syntax syntax, const Control& control) {
  return state_->crisp(options, syntax, control);
}

Conversion Reasoner::fit(const FitOptions& options, const Control& control) const {
  Conversion fitted;
  state_->compute_features(control);
  const Reason stopped = state_->read(control, [&](const KnowledgeBase& kb, ResourceMonitor& monitor) {
    fitted = fit_datatypes(kb, options, monitor);
  });
  fitted.stopped = stopped;
  return fitted;
}

const Statistics& Reasoner::statistics() const { return state_->statistics; }

std::string Reasoner::search_cause() const { return state_->search_cause(); }

}  // namespace sfumato
