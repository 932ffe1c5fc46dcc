// What is asked of a whole ontology: as a whole, and as the pages that a viewer shows.
#include "presenter/answers.hpp"
#include "presenter/least_change.hpp"
#include "session.hpp"

namespace sfumato::binding {
namespace {

Json as_row(Json row, const Degree& degree) {
  row["lower"] = degree.lower;
  row["upper"] = degree.upper;
  row["text"] = describe(degree);
  return row;
}

Json with_diagnostics(const Realization& found) {
  Json reply = as_json(found);
  for (std::size_t i = 0; i < found.memberships.size(); ++i)
    reply["memberships"][i].update(
        {{"text", describe(found.memberships[i].degree)}, {"query", found.query_of(found.memberships[i])}});
  reply["diagnostics"] = as_reply(found.diagnostics);
  return reply;
}

bool was_stopped(Reason reason) { return reason == Reason::timeout || reason == Reason::cancelled; }

std::uint32_t fingerprint(const std::vector<std::string>& names) {
  std::uint32_t hash = 0;
  for (const std::string& name : names) hash = hash * 31 + std::hash<std::string>()(name);
  return hash;
}

}  // namespace

Json Session::classify(const Json& request, const Control& control) {
  const Hierarchy found =
      reasoner_.classify(request.value("allPairs", false) ? Pairs::all : Pairs::direct, control);
  Json reply = as_json(found);
  if (!found.diagnostics.empty()) reply["diagnostics"] = as_reply(found.diagnostics);
  return reply;
}

Json Session::instances(const Json& request, const Control& control) {
  const Cutoff cutoff{request.value("top", Cutoff().count), request.value("min", 0.0)};
  return with_diagnostics(reasoner_.instances(request.at("concept").get<std::string>(), cutoff, control));
}

Json Session::realize(const Json& request, const Control& control) {
  return with_diagnostics(reasoner_.realize(request.value("individual", ""), control));
}

Json Session::score(const Json& request, const Control& control) {
  const ScoreTable found = reasoner_.score_table(
      {request.value("concepts", std::vector<std::string>()), request.value("individual", ""),
       request.value("of", ""), request.value("keepColumns", false), request.value("possible", false)},
      control);
  if (request.value("asCsv", false)) return as_reply(presenter::as_file(found, reasoner_, control));
  Json reply = as_json(found);
  reply["diagnostics"] = as_reply(found.least.diagnostics);
  return reply;
}

Json Session::defuzzify(const Json& request, const Control& control) {
  const Defuzzification found = reasoner_.defuzzify(
      request.at("concept").get<std::string>(), request.at("feature").get<std::string>(),
      {read_setting(request.value("method", "centroid"), defuzzifier_settings), request.value("of", "")},
      control);
  if (request.value("asCsv", false)) return as_reply(presenter::as_file(found, reasoner_, control));
  Json reply = as_json(found);
  reply["diagnostics"] = as_reply(found.diagnostics);
  return reply;
}

Json Session::query_class(const Json& request, const Control& control) {
  const ClassQuery found =
      reasoner_.query(request.at("expression").get<std::string>(),
                      request.value("direct", false) ? Pairs::direct : Pairs::all, control);
  Json reply = as_json(found);
  reply["diagnostics"] = as_reply(found.diagnostics);
  return reply;
}

Json Session::diagnose(const Json& request, const Control& control) {
  CheckOptions options{.fixes = request.value("fixes", CheckOptions().fixes)};
  for (const std::string& kind : request.value("ignore", std::vector<std::string>()))
    options.ignored.push_back(read_setting(kind, problem_kinds));
  const CheckReport report = reasoner_.diagnose(options, control);
  Json reply = as_json(report);
  reply["markdown"] = as_markdown(report);
  return reply;
}

Json Session::diff(Session& older, const Json& request, const Control& control) {
  return as_json(
      reasoner_.diff(older.reasoner_, {request.value("causes", DiffOptions().explained)}, control));
}

Json Session::text_with(const Json& request, const Control& control) {
  return as_reply(reasoner_.text_with(read_fix(request.at("fix")), request.value("weakens", false), control));
}

Json Session::repair(const Json& request, const Control& control) {
  if (request.contains("file"))
    return as_reply(presenter::repaired_file(reasoner_, request["file"], control));
  RepairOptions options{.lists_conflicts = request.value("conflicts", false)};
  const Json weights = request.value("weights", Json::object());
  for (const auto& weight : weights.items()) options.weights.emplace_back(weight.key(), weight.value());
  const Repair found = reasoner_.repair(options, control);
  Json reply = as_json(found);
  reply["diagnostics"] = as_reply(found.diagnostics);
  return reply;
}

Json Session::what_if(const Json& request, const Control& control) {
  const bool is_at_most = request.contains("atMost");
  if (is_at_most && request.contains("atLeast"))
    throw std::invalid_argument("give atLeast or atMost, not both");
  const WhatIf found =
      reasoner_.what_if(request.at("individual").get<std::string>(), request.at("concept").get<std::string>(),
                        {request.value(is_at_most ? "atMost" : "atLeast", 1.0), is_at_most,
                         request.value("vary", std::vector<std::string>())},
                        control);
  Json reply = as_json(found);
  reply["diagnostics"] = as_reply(found.diagnostics);
  return reply;
}

Json Session::explain_versus(const Json& request, const Control& control) {
  const Contrast found = reasoner_.explain_versus(request.at("query").get<std::string>(),
                                                  request.at("other").get<std::string>(), control);
  const Json result = as_reply(found.result);
  Json reply = as_json(found);
  reply.update({{"answers", result["answers"]}, {"diagnostics", result["diagnostics"]}});
  return reply;
}

Json Session::controllers(const Control& control) const {
  const std::vector<Controller> found = reasoner_.controllers(control);
  const std::vector<std::string> titles = presenter::titles_of(found);
  Json all = Json::array();
  for (std::size_t i = 0; i < found.size(); ++i)
    all.push_back({{"concept", found[i].expression}, {"feature", found[i].feature}, {"title", titles[i]}});
  return all;
}

Json Session::output_plot(const Json& request, const Control& control) {
  const Json asked{request.at("concept"), request.at("feature"), request.value("individual", "")};
  if (!output_ || output_->first != asked || !output_->second.plot)
    output_ = {asked, reasoner_.output_plot({asked[0], asked[1]}, asked[2].get<std::string>(), control)};
  const OutputPlot& found = output_->second;
  Json reply{{"individual", found.individual}, {"diagnostics", as_reply(found.diagnostics)}};
  if (found.plot)
    reply.update({{"plot", as_reply(*found.plot)},
                  {"picture", as_picture(draw_plot(*found.plot, read_look(request)), request)}});
  return reply;
}

Json Session::select(const Json& request, const Control& control) {
  const Selection found =
      reasoner_.select(request.at("query").get<std::string>(),
                       {request.value("top", Cutoff().count), request.value("min", 0.0)}, control);
  Json reply = as_json(found);
  reply["diagnostics"] = as_reply(found.diagnostics);
  return reply;
}

Json Session::materialize(const Json& request, const Control& control) {
  InferenceOptions options{.only_inferred = request.value("onlyInferred", false)};
  if (request.contains("infer")) {
    const Json& chosen = request["infer"];
    for (const InferenceKind& kind : inference_kinds)
      options.*kind.field = std::find(chosen.begin(), chosen.end(), kind.name) != chosen.end();
    for (const Json& name : chosen) {
      if (std::none_of(inference_kinds.begin(), inference_kinds.end(),
                       [&](const InferenceKind& kind) { return name == kind.name; }))
        throw std::invalid_argument(name.dump() + " cannot be inferred");
    }
  }
  const Materialization found = reasoner_.materialize(read_syntax(request), options, control);
  Json reply = as_reply(presenter::as_file(found, reasoner_, control));
  reply.update({{"status", name_of(found.status)}, {"inferred", found.inferred}});
  return reply;
}

Json Session::statistics() const {
  const Statistics& effort = reasoner_.statistics();
  return {{"evaluated", effort.evaluated},
          {"searched", effort.searched},
          {"searchCause", effort.searched > 0 ? reasoner_.search_cause() : ""}};
}

Json Session::tree(const Json& request, const Control& control) {
  if (request.value("resumes", true) && (!taxonomy_ || was_stopped(taxonomy_->hierarchy().reason))) {
    taxonomy_.emplace(reasoner_.classify(Pairs::direct, control), annotations({}));
  } else if (!taxonomy_) {
    taxonomy_.emplace(reasoner_.classify(Pairs::direct, {.deadline = std::chrono::steady_clock::now()}),
                      annotations({}));
  }
  const Hierarchy& hierarchy = taxonomy_->hierarchy();
  const auto named =
      std::find(hierarchy.concepts.begin(), hierarchy.concepts.end(), request.value("focusName", ""));
  const std::uint32_t focus = named == hierarchy.concepts.end()
                                  ? request.value("focus", Hierarchy::top)
                                  : static_cast<std::uint32_t>(named - hierarchy.concepts.begin());
  auto toggled = request.value("toggled", std::set<std::uint32_t>());
  if (request.contains("reveal")) taxonomy_->reveal(focus, request["reveal"] == "children", toggled);
  std::vector<Taxonomy::Row> rows = taxonomy_->rows(toggled, request.value("filter", ""));
  std::size_t limit = request.value("limit", rows.size());
  const auto own =
      std::find_if(rows.begin(), rows.end(), [&](const Taxonomy::Row& row) { return row.index == focus; });
  if (request.contains("reveal") && own != rows.end())
    limit += static_cast<std::size_t>(own - rows.begin()) / std::max<std::size_t>(1, limit) * limit;
  Json reply{{"status", sfumato::name_of(hierarchy.status)},
             {"fingerprint", fingerprint(hierarchy.concepts)},
             {"count", rows.size()},
             {"isGraded", taxonomy_->is_graded()},
             {"toggled", toggled},
             {"rows", Json::array()}};
  rows.resize(std::min(rows.size(), limit));
  for (const Taxonomy::Row& row : rows) {
    reply["rows"].push_back(as_row({{"id", row.index},
                                    {"name", hierarchy.concepts[row.index]},
                                    {"title", taxonomy_->title_of(row.index)},
                                    {"depth", row.depth},
                                    {"hasChildren", row.has_children},
                                    {"isOpen", row.is_open},
                                    {"isEquivalent", row.is_equivalent},
                                    {"query", taxonomy_->query_of(row)}},
                                   row.degree));
  }
  reply["focus"] = focus;
  reply["focusName"] = focus < hierarchy.concepts.size() ? hierarchy.concepts[focus] : "";
  reply["picture"] = as_picture(
      draw_hierarchy(*taxonomy_, focus, request.value("width", 1e9), request.value("height", 1e9)), request);
  return reply;
}

Json Session::heat_map(const Json& request, const Control& control) {
  if (!realization_ || was_stopped(realization_->reason)) realization_ = reasoner_.realize({}, control);
  return {{"status", sfumato::name_of(realization_->status)},
          {"individuals", realization_->individuals.size()},
          {"picture", as_picture(draw_heat_map(*realization_, request.value("filter", "")), request)}};
}

Json Session::crisp(const Json& request, const Control& control) {
  CrispOptions options{request.value("evenDegrees", 0U), request.value("degrees", std::vector<double>())};
  for (const Json& name : request.value("without", Json::array())) {
    const auto* found = std::find_if(crisp_optimisations.begin(), crisp_optimisations.end(),
                                     [&](const Optimisation& known) { return name == known.name; });
    if (found == crisp_optimisations.end())
      throw std::invalid_argument("there is no optimisation " + name.dump());
    options.*found->field = false;
  }
  const Reduction reduction = reasoner_.crisp(options, read_syntax(request), control);
  Json reply = as_reply(reduction.whole);
  reply.update(as_json(reduction));
  reply["addition"] = reduction.addition;
  return reply;
}

}  // namespace sfumato::binding
