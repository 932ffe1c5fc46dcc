// What the page shows as plain tables.

#include "presenter/sheets.hpp"
#include "presenter/answers.hpp"
#include "presenter/least_change.hpp"
#include "session.hpp"

namespace sfumato::binding {

namespace {

Json as_sheet(const presenter::Sheet& sheet) {
  Json rows = Json::array();
  for (const presenter::Sheet::Row& row : sheet.rows) {
    Json& own = rows.emplace_back(Json{{"cells", row.cells}});
    if (row.degree) own["degree"] = {row.degree->lower, row.degree->upper};
    if (!row.query.empty()) own["query"] = row.query;
    if (!row.keys.empty()) own["keys"] = row.keys;
    if (row.line > 0) own["line"] = row.line;
    if (!row.individual.empty()) own["individual"] = row.individual;
    if (row.fix) own.update({{"fix", as_json(*row.fix)}, {"weakens", row.weakens}});
    if (!row.marked.empty()) own["marked"] = row.marked;
    if (!row.conflict.empty()) own.update({{"conflict", row.conflict}, {"broken", row.broken}});
    for (const TableView::Choice& choice : row.choices)
      own["choices"].push_back({{"label", choice.label},
                                {"offset", choice.offset},
                                {"length", choice.length},
                                {"text", choice.text}});
  }
  return {
      {"title", sheet.title}, {"columns", sheet.columns}, {"rows", std::move(rows)}, {"note", sheet.note}};
}

}  // namespace

const Outline& Session::outline(const Control& control) {
  if (!outline_ || outline_->entities.empty()) outline_ = reasoner_.outline(control);
  return *outline_;
}

const Annotations& Session::annotations(const Control& control) {
  if (!annotations_ || annotations_->empty()) annotations_ = reasoner_.annotations(control);
  return *annotations_;
}

Json Session::sheet(const Json& request, const Control& control) {
  const std::string kind = request.at("kind");
  const std::string query = request.value("query", "");
  if (kind == "logics")
    return as_sheet(presenter::compare_logics(inputs(control), options_, request.at("queries"), control));
  if (kind == "ruleSets")
    return as_sheet(presenter::compare_rule_sets(inputs(control), options_, query, control));
  if (kind == "trials")
    return as_sheet(
        presenter::list_trials(reasoner_.try_rules(request.at("step").get<std::size_t>() - 1, control)));
  if (kind == "solutions") return as_sheet(presenter::list_solutions(reasoner_, query, control));
  if (kind == "program") return as_sheet(presenter::list_program(reasoner_, query, control));
  if (kind == "changes")
    return as_sheet(presenter::compare_versions(reasoner_, inputs(control), options_,
                                                {request.at("name"), request.at("text")}, control));
  if (kind == "problems") return as_sheet(presenter::list_problems(reasoner_.diagnose({}, control)));
  if (kind == "whatIf")
    return as_sheet(presenter::list_what_if(reasoner_, query, request.value("degree", 1.0),
                                            request.value("atMost", false), request.value("vary", ""),
                                            control));
  if (kind == "versus")
    return as_sheet(presenter::list_contrast(reasoner_, query, request.value("other", ""), control));
  if (kind == "statements")
    return as_sheet(presenter::list_statements(outline(control), request.value("name", "")));
  throw std::invalid_argument("there is no sheet " + kind);
}

Json Session::table(const Json& request, const Control& control) {
  const presenter::TableSheets sheets = presenter::list_table(
      reasoner_, request.value("table", ""), request.value("rankedBy", ""), control,
      request.contains("repaired") ? std::optional(request["repaired"].get<bool>()) : std::nullopt);
  Json reply{{"tables", sheets.tables},       {"concepts", sheets.concepts},
             {"rankedBy", sheets.ranked_by},  {"columns", as_sheet(sheets.columns)},
             {"rows", as_sheet(sheets.rows)}, {"hasScores", sheets.has_scores}};
  if (sheets.is_repaired) reply["axioms"] = as_sheet(sheets.axioms);
  return reply;
}

Json Session::entities(const Control& control) {
  constexpr std::array kinds{"concept", "role", "feature", "individual", "datatype"};
  const Annotations& known = annotations(control);
  Json all = Json::array();
  for (const Entity& entity : outline(control).entities) {
    const auto found = known.find(entity.name);
    const Annotation words = found == known.end() ? Annotation() : found->second;
    all.push_back({{"name", entity.name},
                   {"kind", kinds.at(static_cast<std::size_t>(entity.kind))},
                   {"label", words.label},
                   {"comment", words.comment}});
  }
  return all;
}

Json Session::subject(const Json& request, const Control& control) {
  const std::string name = subject_of(outline(control), request.at("line"));
  return name.empty() ? Json() : Json{{"name", name}, {"spelling", presenter::spelling_of(name)}};
}

}  // namespace sfumato::binding
