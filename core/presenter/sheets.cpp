#include "presenter/sheets.hpp"

#include <fmt/format.h>
#include <sstream>
#include <unordered_map>

#include "io/fuzzydl/writer.hpp"
#include "presenter/answers.hpp"
#include "presenter/conflict.hpp"
#include "presenter/least_change.hpp"
#include "presenter/messages.hpp"
#include "sfumato/text.hpp"

namespace sfumato::presenter {

namespace {

Control within_patience(Control control) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(5);
  control.deadline = std::min(end, control.deadline.value_or(end));
  return control;
}

std::string first_value(const Result& result) {
  return result.answers.empty() ? "–" : row_of(result.answers[0]).value;
}

/// The names in which the individuals differ most come first.
std::vector<std::string> by_variance(const Realization& all) {
  std::vector<double> sums(all.concepts.size());
  std::vector<double> squares(all.concepts.size());
  std::vector<bool> is_graded(all.concepts.size());
  for (const Membership& one : all.memberships) {
    sums[one.concept_index] += one.degree.lower;
    squares[one.concept_index] += one.degree.lower * one.degree.lower;
    if (one.degree.lower < 1) is_graded[one.concept_index] = true;
  }
  std::vector<std::tuple<bool, double, std::string>> order;
  for (std::size_t c = 0; c < sums.size(); ++c) {
    if (sums[c] > 0)
      order.emplace_back(!is_graded[c],
                         sums[c] * sums[c] / static_cast<double>(all.individuals.size()) - squares[c],
                         all.concepts[c]);
  }
  std::sort(order.begin(), order.end());
  std::vector<std::string> names;
  names.reserve(order.size());
  for (auto& entry : order) names.push_back(std::move(std::get<2>(entry)));
  return names;
}

}  // namespace

std::string first_error(const std::vector<Diagnostic>& diagnostics) {
  const auto found = std::find_if(diagnostics.begin(), diagnostics.end(),
                                  [](const Diagnostic& one) { return one.severity == Severity::error; });
  return found == diagnostics.end() ? "" : found->message;
}

Sheet compare_logics(const Inputs& inputs, Options options, const std::vector<std::string>& queries,
                     const Control& control) {
  Sheet sheet{"The answers under each logic", {"Query"}};
  for (const std::string& query : queries) sheet.rows.push_back({{query}});
  for (const Logic logic :
       {Logic::lukasiewicz, Logic::product, Logic::goedel, Logic::zadeh, Logic::classical}) {
    options.logic = logic;
    auto [reasoner, failure] = inputs.read(options, control);
    const std::string& title = sheet.columns.emplace_back(title_of(logic));
    if (!failure.empty()) sheet.note += fmt::format("{}: {}. ", title, failure);
    const Control patient = within_patience(control);
    for (Sheet::Row& row : sheet.rows)
      row.cells.push_back(first_value(failure.empty() ? reasoner.ask(row.cells[0], patient) : Result()));
  }
  return sheet;
}

Sheet compare_rule_sets(const Inputs& inputs, Options options, const std::string& query,
                        const Control& control) {
  Sheet sheet{"What absorption saves on " + query,
              {"Absorption", "General axioms", "Nodes", "Constraints", "Branches", "Answer"},
              {},
              "A general axiom is checked at every node, and each check can branch. The counts include the "
              "test of consistency."};
  for (const auto& [rules, words] : {std::pair(RuleSet::none, "none"),
                                     {RuleSet::paper, "the paper’s rules"},
                                     {RuleSet::full, "all rules"}}) {
    options.rules = rules;
    auto [reasoner, failure] = inputs.read(options, control);
    if (!failure.empty()) return {sheet.title, {}, {}, failure};
    const std::string value = first_value(reasoner.ask(query, within_patience(control)));
    const Statistics effort = reasoner.statistics();
    sheet.rows.push_back(
        {{words, std::to_string(reasoner.absorb(AbsorptionDetail::sizes, control).sizes.back()),
          std::to_string(effort.nodes), std::to_string(effort.constraints), std::to_string(effort.decisions),
          value}});
  }
  return sheet;
}

std::string outcome_of(const RuleTrial& trial) {
  if (!trial.refusal.empty()) return "Not allowed: " + trial.refusal;
  return trial.results.empty() ? "Drop it" : fmt::format("{}", fmt::join(trial.results, ";  "));
}

Sheet list_trials(const std::vector<RuleTrial>& trials) {
  Sheet sheet{"Other rules on this axiom",
              {"Rule", "What it would do"},
              {},
              trials.empty() ? "No rule that rewrites inclusions fits the shape of this axiom."
                             : "The rules that are not listed do not fit its shape."};

  for (const RuleTrial& trial : trials) {
    sheet.rows.push_back(
        {{fmt::format("{}: {}", trial.rule, absorption_rule(trial.rule).title), outcome_of(trial)}});
  }
  return sheet;
}

Sheet compare_versions(Reasoner& reasoner, Inputs inputs, const Options& options, Source older,
                       const Control& control) {
  Sheet sheet{"Changes since " + older.name.substr(older.name.find_last_of("/\\") + 1)};
  inputs.sources.at(0) = std::move(older);
  auto [earlier, failure] = inputs.read(options, control);
  if (!failure.empty()) return {sheet.title, {}, {}, "That version cannot be read: " + failure};
  const Difference found = reasoner.diff(earlier, {}, control);
  sheet.note = fmt::format("In all: {}.", describe(found));
  if (!found.empty()) sheet.columns = {"Change", "Before", "Now"};
  const auto add_statement = [&](std::size_t index) {
    const auto& [is_added, axiom] = found.statements[index];
    sheet.rows.push_back({.cells = {fmt::format("{} {}", is_added ? "+" : "−", axiom.notation), "", ""},
                          .line = is_added ? axiom.own_line : 0});
  };
  std::vector<bool> is_listed(found.statements.size());
  for (const auto& [causes, changes] : group_by_causes(found)) {
    for (const std::uint32_t cause : causes) {
      add_statement(cause);
      is_listed[cause] = true;
    }
    if (causes.empty()) sheet.rows.push_back({{"With no cause named", "", ""}});
    for (const Difference::Change* change :
         std::span(changes).first(std::min(changes.size(), most_listed_rows)))
      sheet.rows.push_back(
          {.cells = {"\u2003" + describe(*change), describe(change->before), describe(change->after)},
           .query = change->query,
           .marked = {2}});
  }
  for (std::size_t i = 0; i < std::min(is_listed.size(), most_listed_rows); ++i) {
    if (!is_listed[i]) add_statement(i);
  }
  return sheet;
}

Sheet list_problems(const CheckReport& report) {
  Sheet sheet{"Problems", {"Problem"}, {}, fmt::format("Found {}.", describe(report))};
  const auto add = [&](std::string_view indent, const std::string& text, std::uint32_t line) -> Sheet::Row& {
    return sheet.rows.emplace_back(Sheet::Row{.cells = {fmt::format("{}{}", indent, text)}, .line = line});
  };
  for (const Problem& problem : report.problems) {
    Problem unexplained = problem;
    unexplained.justification.derivation.clear();
    unexplained.fixes.clear();
    for (const Line& line : as_tree(unexplained))
      add(std::array{"", "\u2003", "\u2003\u2003"}.at(line.depth),
          line.axiom ? line.axiom->notation : line.text, line.axiom ? line.axiom->own_line : 0)
          .query = line.depth == 0 ? problem.query : "";
    for (const Fix& fix : problem.fixes) {
      std::vector<std::string_view> texts;
      texts.reserve(fix.removed.size());
      for (const Citation& axiom : fix.removed) texts.emplace_back(axiom.notation);
      add("\u2003", fmt::format("Fix: remove {}", fmt::join(texts, ", and ")), 0).fix = fix;
      if (!fix.degree) continue;
      Sheet::Row& row = add("\u2003", fmt::format("Fix: lower {} to {}", texts[0], *fix.degree), 0);
      row.fix = fix;
      row.weakens = true;
    }
  }
  return sheet;
}

namespace {

Sheet list_relatives(Reasoner& reasoner, const std::string& expression, const Control& control) {
  const ClassQuery found = reasoner.query(expression, Pairs::all, control);
  if (has_errors(found.diagnostics))
    return {
        "Solutions", {}, {}, "Ask a SELECT query or a class expression first, and choose one of its rows."};
  Sheet sheet{expression,
              {"Relation", "Name", "Degree"},
              {},
              found.status == Status::bounds ? "There may be more rows." : ""};
  for (const ClassQuery::Row& row : found.rows)
    sheet.rows.push_back(
        {{std::string(name_of(row.relation)), row.name, describe(row.degree)}, row.degree, row.query});
  return sheet;
}

}  // namespace

Sheet list_solutions(Reasoner& reasoner, const std::string& query, const Control& control) {
  if (!is_sparql(query)) return list_relatives(reasoner, query, control);
  const Selection found = reasoner.select(query, {most_listed_rows}, control);
  Sheet sheet{"Solutions",
              {},
              {},
              found.status == Status::inconsistent
                  ? "There are no rows: " + describe_inconsistency(reasoner, control, asking_why)
                  : first_error(found.diagnostics)};
  if (sheet.note.empty() && !found.diagnostics.empty()) sheet.note = found.diagnostics[0].message;
  if (sheet.note.empty() && !found.has_all_rows) sheet.note = "There may be more rows.";
  if (found.rows.size() == most_listed_rows)
    sheet.note = fmt::format("These are the first {} rows.", most_listed_rows);
  for (const std::string& variable : found.variables) sheet.columns.push_back("?" + variable);
  sheet.columns.emplace_back("Degree");
  for (const Selection::Row& solution : found.rows) {
    Sheet::Row& row = sheet.rows.emplace_back(Sheet::Row{{}, solution.degree});
    for (const std::uint32_t value : solution.values) row.cells.push_back(found.values[value].text);
    row.cells.push_back(describe(solution.degree));
  }
  return sheet;
}

Sheet list_program(Reasoner& reasoner, const std::string& query, const Control& control) {
  const Conversion program = reasoner.milp(query, control);
  Sheet sheet{"The papers’ program for " + query,
              {"Its optimum is the answer"},
              {},
              first_error(program.diagnostics)};
  std::istringstream lines(program.text);
  for (std::string line; std::getline(lines, line) && sheet.rows.size() < most_listed_rows;)
    sheet.rows.push_back({{line}});
  if (sheet.rows.size() == most_listed_rows) sheet.note = "It goes on. Save it to see all.";
  return sheet;
}

Sheet list_statements(const Outline& outline, std::string_view name) {
  Sheet sheet{name.empty() ? "All statements" : "Statements on " + std::string(name), {"Statement"}};
  const auto add = [&](const StatedAxiom& axiom) {
    sheet.rows.push_back({.cells = {axiom.notation}, .line = axiom.line});
  };
  if (name.empty()) std::for_each(outline.axioms.begin(), outline.axioms.end(), add);
  for (const Entity& entity : outline.entities) {
    for (std::size_t i = 0; entity.name == name && i < entity.axioms.size(); ++i)
      add(outline.axioms[entity.axioms[i]]);
  }
  return sheet;
}

TableSheets list_table(Reasoner& reasoner, const std::string& table, const std::string& ranked_by,
                       const Control& control, std::optional<bool> repairs) {
  TableSheets sheets;
  const std::vector<TableView> headers = reasoner.tables(0, control);
  sheets.tables.reserve(headers.size());
  for (const TableView& view : headers) sheets.tables.push_back(view.name);
  if (sheets.tables.empty()) return sheets;
  const auto chosen = std::find(sheets.tables.begin(), sheets.tables.end(), table);
  const std::size_t index =
      chosen == sheets.tables.end() ? 0 : static_cast<std::size_t>(chosen - sheets.tables.begin());
  sheets.has_scores = contains(reasoner.summary().scored_tables, sheets.tables[index]);
  // Among several tables, the concepts that matter are those of this one's rows.
  const Realization all = sheets.has_scores && repairs == true
                              ? Realization()
                              : reasoner.score_table({.of = sheets.tables[index]}, control).least;
  if (sheets.has_scores && repairs.value_or(all.status == Status::inconsistent)) {
    list_repair(reasoner, index, sheets, control);
    return sheets;
  }
  sheets.concepts = by_variance(all);
  const bool is_offered =
      std::find(sheets.concepts.begin(), sheets.concepts.end(), ranked_by) != sheets.concepts.end();
  sheets.ranked_by = is_offered ? ranked_by : sheets.concepts.empty() ? "" : sheets.concepts[0];
  std::unordered_map<std::string_view, Degree> degrees;
  for (const std::uint32_t individual : all.unsettled) degrees[all.individuals[individual]] = {0, 1};
  for (const Membership& one : all.memberships) {
    if (all.concepts[one.concept_index] == sheets.ranked_by)
      degrees[all.individuals[one.individual]] = one.degree;
  }
  const auto degree_of = [&](const std::string& individual) {
    const auto found = degrees.find(individual);
    return found == degrees.end() ? Degree{0, 0} : found->second;
  };
  std::vector<TableView> views = reasoner.tables(
      most_listed_rows, control, [&](const std::string& individual) { return degree_of(individual).lower; });
  // After a stop there are none.
  if (views.empty()) return {sheets.tables, {}, {}, {}, {.note = std::string(messages::stopped.text)}};
  TableView& view = views[index];
  sheets.columns = {view.name, {"Column", "Is read as"}};
  sheets.rows = {view.name};
  for (TableView::Column& column : view.columns) {
    sheets.columns.rows.push_back(
        {.cells = {column.header, column.meaning}, .choices = std::move(column.choices)});
    sheets.rows.columns.push_back(column.header);
  }
  for (TableView::Row& own : view.rows) {
    Sheet::Row& row = sheets.rows.rows.emplace_back(
        Sheet::Row{.cells = std::move(own.cells), .keys = std::move(own.keys), .individual = own.individual});
    if (sheets.ranked_by.empty()) continue;
    row.cells.push_back(describe(row.degree.emplace(degree_of(own.individual))));
    row.query =
        fmt::format("(min-instance? {} {})", write_name(own.individual), write_name(sheets.ranked_by));
  }
  if (!sheets.ranked_by.empty()) sheets.rows.columns.push_back(sheets.ranked_by);
  if (all.status == Status::inconsistent)
    sheets.rows.note = "The rows have no degrees: " + describe_inconsistency(reasoner, control, asking_why);
  else if (view.row_count > view.rows.size())
    sheets.rows.note =
        fmt::format("These are the {} {} of its {} rows. A heading sorts only these.",
                    sheets.ranked_by.empty() ? "first" : "best", view.rows.size(), view.row_count);
  return sheets;
}

}  // namespace sfumato::presenter
