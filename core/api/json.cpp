#include "api/json.hpp"

#include <nlohmann/json.hpp>
#include <span>

namespace sfumato {
namespace {

Json with_degree(Json json, const Degree& degree) {
  json["status"] = name_of(degree.is_exact() ? Status::exact : Status::bounds);
  json[degree.is_exact() ? "value" : "lower"] = degree.lower;
  if (!degree.is_exact()) json["upper"] = degree.upper;
  return json;
}

Json with_status(Status status, Reason reason, std::size_t left_out) {
  Json json{{"status", name_of(status)}};
  if (left_out > 0) json["left_out"] = left_out;
  if (status == Status::bounds && reason != Reason::none) json["reason"] = name_of(reason);
  return json;
}

Json citation_json(const Citation& axiom) {
  return {{"text", axiom.text},
          {"notation", axiom.notation},
          {"file", axiom.source.file},
          {"line", axiom.source.line}};
}

Json citations_json(const std::vector<Citation>& axioms) {
  Json all = Json::array();
  for (const Citation& axiom : axioms) all.push_back(citation_json(axiom));
  return all;
}

Json model_json(const ModelView& model) {
  Json json{{"finite", model.is_finite},
            {"verified", model.is_verified},
            {"elements", Json::array()},
            {"edges", Json::array()},
            {"variables", Json::object()}};
  if (model.value) json["value"] = *model.value;
  for (const ElementView& element : model.elements) {
    Json shown{{"name", element.name}, {"concepts", Json::object()}, {"values", Json::object()}};
    for (const NamedValue& membership : element.concepts)
      shown["concepts"][membership.name] = membership.value;
    for (const NamedValue& feature : element.features) shown["values"][feature.name].push_back(feature.text);
    json["elements"].push_back(std::move(shown));
  }
  for (const EdgeView& edge : model.edges)
    json["edges"].push_back({{"from", model.elements[edge.from].name},
                             {"to", model.elements[edge.to].name},
                             {"role", edge.role},
                             {"degree", edge.degree}});
  for (const NamedValue& variable : model.variables) json["variables"][variable.name] = variable.value;
  return json;
}

}  // namespace

Json as_json(const std::vector<Line>& lines) {
  Json all = Json::array();
  for (const Line& line : lines) {
    all.push_back({{"depth", line.depth}, {"text", line.text}, {"detail", line.detail}});
    if (line.axiom) all.back()["axiom"] = citation_json(*line.axiom);
  }
  return all;
}

Json as_json(const Explanation& explanation) {
  Json json{{"justifications", Json::array()}, {"all", explanation.has_all}};
  if (!explanation.result.answers.empty()) json["answer"] = as_json(explanation.result.answers[0]);
  for (const Justification& one : explanation.justifications) {
    json["justifications"].push_back({{"axioms", citations_json(one.axioms)},
                                      {"minimal", one.is_minimal},
                                      {"definitions", citations_json(one.definitions)},
                                      {"derivation", as_json(one.derivation)}});
    if (!one.computations.empty()) json["justifications"].back()["computations"] = as_json(one.computations);
  }
  if (!explanation.names_to_close.empty())
    json["close"] = {{"names", explanation.names_to_close}, {"degree", explanation.degree_if_closed}};
  if (explanation.model) json["model"] = model_json(*explanation.model);
  if (explanation.stopped != Reason::none) json["stopped"] = name_of(explanation.stopped);
  return json;
}

Json as_json(const Hierarchy& hierarchy) {
  Json json = with_status(hierarchy.status, hierarchy.reason, hierarchy.left_out);
  Json& edges = json["edges"] = Json::array();
  for (const Subsumption& edge : hierarchy.edges)
    edges.push_back(with_degree(
        {{"sub", hierarchy.concepts[edge.sub]}, {"super", hierarchy.concepts[edge.super]}}, edge.degree));
  return json;
}

Json as_json(const Realization& realization) {
  Json json = with_status(realization.status, realization.reason, realization.left_out);
  Json& memberships = json["memberships"] = Json::array();
  for (const Membership& m : realization.memberships) {
    memberships.push_back(with_degree({{"individual", realization.individuals[m.individual]},
                                       {"concept", realization.concepts[m.concept_index]}},
                                      m.degree));
  }
  for (const std::uint32_t individual : realization.unsettled)
    json["unsettled"].push_back(realization.individuals[individual]);
  return json;
}

Json as_json(const Selection& selection) {
  using enum BoundValue::Kind;
  Json json = with_status(selection.status, selection.reason, selection.left_out);
  json["variables"] = selection.variables;
  json["all"] = selection.has_all_rows;
  Json& rows = json["rows"] = Json::array();
  for (const Selection::Row& row : selection.rows) {
    Json bindings = Json::object();
    Json digits;
    for (std::size_t i = 0; i < row.values.size(); ++i) {
      const BoundValue& own = selection.values[row.values[i]];
      bindings[selection.variables[i]] = own.kind == number        ? Json(own.number)
                                         : own.kind == truth_value ? Json(own.number != 0)
                                                                   : Json(own.text);
      if (own.is_rounded) digits[selection.variables[i]] = own.text;
    }
    rows.push_back(with_degree({{"bindings", std::move(bindings)}}, row.degree));
    if (!digits.is_null()) rows.back()["digits"] = std::move(digits);
  }
  return json;
}

Json as_json(const ScoreTable& table) {
  const Realization& least = table.least;
  Json json = with_status(least.status, least.reason, least.left_out);
  json["concepts"] = least.concepts;
  if (!table.kept_cells.empty()) json["columns"] = table.kept_headers;
  const auto as_cells = [](std::span<const Degree> degrees) {
    Json cells = Json::array();
    for (const Degree& degree : degrees)
      cells.push_back(degree.is_exact() ? Json(degree.lower)
                                        : Json{{"lower", degree.lower}, {"upper", degree.upper}});
    return cells;
  };
  Json& rows = json["rows"] = Json::array();
  for_each_row(least, [&](std::uint32_t individual, const std::vector<Degree>& degrees) {
    Json& row = rows.emplace_back(
        Json{{"individual", least.individuals[individual]}, {"degrees", as_cells(degrees)}});
    if (table.has_possible)
      row["possible"] =
          as_cells(std::span(table.possible).subspan(individual * degrees.size(), degrees.size()));
    if (table.kept_cells.empty()) return;
    std::vector<std::string> cells = table.kept_cells[individual];
    cells.resize(table.kept_headers.size());
    row["cells"] = std::move(cells);
  });
  return json;
}

Json as_json(const Defuzzification& defuzzification) {
  Json json = with_status(defuzzification.status, defuzzification.reason, defuzzification.left_out);
  Json& rows = json["rows"] = Json::array();
  for (const Defuzzification::Row& own : defuzzification.rows) {
    Json& row = rows.emplace_back(Json{{"individual", own.individual},
                                       {"value", own.value ? Json(*own.value) : Json()},
                                       {"height", own.height ? Json(*own.height) : Json()}});
    if (!own.reason.empty()) row["reason"] = own.reason;
    if (own.value && own.error > 0) row["error"] = own.error;
  }
  return json;
}

Json as_json(const Repair& repair) {
  Json json = with_status(repair.status, repair.reason, repair.left_out);
  json.update({{"rows", repair.rows},
               {"changed_rows", repair.changed_rows},
               {"change", repair.change},
               {"at_least", repair.at_least},
               {"tables", Json::array()},
               {"conflicts", Json::array()},
               {"axioms", Json::array()}});
  for (const RepairedTable& table : repair.tables) {
    Json cells = Json::array();
    for (const RepairedTable::Cell& cell : table.cells)
      cells.push_back({{"row", cell.row}, {"column", cell.column}, {"from", cell.from}, {"to", cell.to}});
    json["tables"].push_back({{"name", table.name},
                              {"text", table.text},
                              {"changes", table.changes},
                              {"cells", std::move(cells)}});
    for (const RepairedTable::Column& column : table.columns)
      json["tables"].back()["columns"][column.header] = column.degrees;
  }
  for (const Repair::Conflict& conflict : repair.conflicts) {
    json["conflicts"].push_back({{"individual", conflict.individual},
                                 {"file", conflict.source.file},
                                 {"line", conflict.source.line},
                                 {"table", conflict.table ? Json(*conflict.table) : Json()},
                                 {"row", conflict.table ? Json(conflict.row) : Json()},
                                 {"status", name_of(conflict.status)},
                                 {"change", conflict.change ? Json(*conflict.change) : Json()},
                                 {"axioms", conflict.axioms}});
    if (conflict.status == Status::bounds) json["conflicts"].back()["at_least"] = conflict.at_least;
  }
  for (const Repair::BrokenAxiom& broken : repair.axioms)
    json["axioms"].emplace_back(citation_json(broken.axiom))["rows"] = broken.rows;
  return json;
}

Json as_json(const WhatIf& found) {
  Json json = with_status(found.status, found.reason, found.left_out);
  json.update({{"reached", found.is_reached},
               {"before", found.before},
               {"after", found.after},
               {"distance", found.distance},
               {"varied", found.asked.vary},
               {"changes", Json::array()},
               {"text", in_words(found)}});
  for (const WhatIf::Change& change : found.changes) {
    const auto value = [&](double number) {
      return change.kind == WhatIf::Change::Kind::truth_value ? Json(number != 0) : Json(number);
    };
    json["changes"].push_back({{"name", change.name},
                               {"from", change.from ? value(*change.from) : Json()},
                               {"to", value(change.to)}});
  }
  return json;
}

Json as_json(const Contrast& contrast) {
  Json json = as_json(contrast.result.answers);
  json["individuals"] = contrast.individuals;
  Json& parts = json["parts"] = Json::array();
  for (const Contrast::Part& part : contrast.parts) {
    parts.push_back(
        {{"depth", part.depth}, {"text", part.text}, {"sides", part.sides}, {"difference", part.difference}});
    if (part.axiom) parts.back()["axiom"] = citation_json(*part.axiom);
  }
  if (contrast.stopped != Reason::none) json["stopped"] = name_of(contrast.stopped);
  return json;
}

Json as_json(const Answer& answer) {
  Json json{{"query", answer.query}, {"status", name_of(answer.status)}};
  if (answer.status == Status::exact) json["value"] = answer.lower;
  if (!answer.digits.empty()) json["digits"] = answer.digits;
  if (answer.status == Status::bounds) {
    json["lower"] = answer.lower;
    json["upper"] = answer.upper;
    json["reason"] = name_of(answer.reason);
  }
  if (!answer.individual.empty()) json["individual"] = answer.individual;
  if (answer.left_out > 0) json["left_out"] = answer.left_out;
  if (!answer.bindings.empty()) json["bindings"] = answer.bindings;
  if (answer.verification != Verification::none) json["verification"] = name_of(answer.verification);
  if (!answer.shown.empty()) json["shown"] = answer.shown;
  return json;
}

Json as_json(const std::vector<Answer>& answers) {
  Json all = Json::array();
  for (const Answer& answer : answers) all.push_back(as_json(answer));
  return {{"answers", std::move(all)}};
}

Json as_json(const AxiomView& axiom) {
  Json json{{"id", axiom.id},
            {"partition", name_of(axiom.partition)},
            {"notation", axiom.notation},
            {"text", axiom.text},
            {"file", axiom.source.file},
            {"line", axiom.source.line}};
  if (!axiom.why.empty()) json["why"] = axiom.why;
  if (!axiom.legend.empty()) json["legend"] = axiom.legend;
  return json;
}

Json as_json(const std::vector<AxiomView>& axioms) {
  Json all = Json::array();
  for (const AxiomView& axiom : axioms) all.push_back(as_json(axiom));
  return all;
}

Json as_json(const Reduction& reduction) {
  Json json{
      {"degrees", reduction.degrees}, {"extension", reduction.is_extension}, {"metrics", Json::array()}};
  for (const CrispMetric& metric : reduction.metrics)
    json["metrics"].push_back(
        {{"name", metric.name}, {"original", metric.original}, {"reduced", metric.reduced}});
  return json;
}

Json as_json(const Summary& summary) {
  Json json{{"logic", name_of(summary.logic)}, {"expressivity", summary.expressivity}};
  for (const Figure& figure : summary_figures) json[std::string(figure.name)] = summary.*figure.field;
  return json;
}

Json as_json(const ClassQuery& found) {
  Json json = with_status(found.status, found.reason, found.left_out);
  Json& rows = json["rows"] = Json::array();
  for (const ClassQuery::Row& row : found.rows)
    rows.push_back(with_degree(
        {{"relation", name_of(row.relation)}, {"name", row.name}, {"query", row.query}}, row.degree));
  return json;
}

Json as_json(const Difference& difference) {
  Json json = with_status(difference.status, difference.reason, difference.left_out);
  json.update({{"summary", describe(difference)}, {"statements", Json::array()}, {"changes", Json::array()}});
  for (const auto& [is_added, axiom] : difference.statements)
    json["statements"].emplace_back(citation_json(axiom))["added"] = is_added;
  for (const Difference::Change& change : difference.changes)
    json["changes"].push_back({{"kind", name_of(change.kind)},
                               {"subject", change.subject},
                               {"concept", change.name},
                               {"old", with_degree(Json::object(), change.before)},
                               {"new", with_degree(Json::object(), change.after)},
                               {"query", change.query},
                               {"causes", change.causes}});
  return json;
}

Json as_json(const Fix& fix) {
  Json json{{"removed", Json::array()}, {"retract", fix.retracted}};
  for (const Citation& axiom : fix.removed)
    json["removed"]
        .emplace_back(citation_json(axiom))
        .update({{"column", axiom.source.column}, {"own", axiom.own_line > 0}});
  if (fix.degree) json.update({{"degree", *fix.degree}, {"weakened", fix.weakened}});
  return json;
}

Fix read_fix(const Json& json) {
  Fix fix{.weakened = json.value("weakened", ""), .retracted = json.at("retract")};
  for (const Json& axiom : json.at("removed")) {
    const Location source{axiom.at("file"), axiom.at("line"), axiom.at("column")};
    fix.removed.push_back({.source = source, .own_line = axiom.at("own").get<bool>() ? source.line : 0});
  }
  return fix;
}

Json as_json(const CheckReport& report) {
  Json json = with_status(report.status, report.reason, 0);
  json["summary"] = describe(report);
  Json& problems = json["problems"] = Json::array();
  for (const Problem& problem : report.problems) {
    Json fixes = Json::array();
    for (const Fix& fix : problem.fixes) fixes.push_back(as_json(fix));
    problems.push_back({{"kind", problem_kinds.at(static_cast<std::size_t>(problem.kind)).name},
                        {"subject", problem.subject},
                        {"message", problem.message},
                        {"file", problem.where.file},
                        {"line", problem.where.line},
                        {"axioms", citations_json(problem.justification.axioms)},
                        {"derivation", as_json(problem.justification.derivation)},
                        {"inheritors", problem.inheritors},
                        {"fixes", std::move(fixes)}});
  }
  return json;
}

}  // namespace sfumato
