#include <cmath>

#include "presenter/answers.hpp"
#include "presenter/highlighting.hpp"
#include "presenter/least_change.hpp"
#include "presenter/lessons.hpp"
#include "presenter/messages.hpp"
#include "session.hpp"
#include "sfumato/text.hpp"

namespace sfumato::binding {
namespace {

template <class Enum>
const char* word(Enum value, std::initializer_list<const char*> words) {
  return words.begin()[static_cast<std::size_t>(value)];
}

Json as_array(const Box& box) { return {box.x, box.y, box.width, box.height}; }

// Flat arrays, since a forest has thousands of shapes. wasm/inspector/state.cpp reads them.
Json as_array(const SceneShape& shape) {
  Json points = Json::array();
  for (const Vertex& point : shape.points) points.insert(points.end(), {point.x, point.y});
  return {shape.kind,       as_array(shape.box), std::move(points),      shape.fill,
          shape.stroke.ink, shape.stroke.width,  shape.stroke.is_dashed, shape.radius,
          shape.text,       shape.font_size,     shape.is_bold};
}

}  // namespace

Json as_reply(const std::vector<Diagnostic>& diagnostics) {
  Json all = Json::array();
  for (const Diagnostic& d : diagnostics) {
    all.push_back({{"severity", word(d.severity, {"warning", "error"})},
                   {"file", d.where.file},
                   {"line", d.where.line},
                   {"column", d.where.column},
                   {"message", d.message}});
  }
  return all;
}

Json as_reply(const Result& result) {
  Json answers = Json::array();
  for (const Answer& answer : result.answers) {
    const presenter::AnswerRow row = presenter::row_of(answer);
    Json json = as_json(answer);
    json["kind"] = word(answer.kind, {"degree", "verdict", "number"});
    json["text"] = describe_value(answer);
    if (answer.left_out > 0) json["caveat"] = describe_left_out(answer.left_out);
    json["line"] = answer.line;
    json["cell"] = row.value;
    json["words"] = in_words(answer);
    json["notes"] = row.notes;
    if (presenter::asks_membership(answer.query)) json["isMembership"] = true;
    answers.push_back(std::move(json));
  }
  return {{"answers", std::move(answers)},
          {"count", result.answers.size() + result.omitted},
          {"diagnostics", as_reply(result.diagnostics)}};
}

Json as_reply(const Explanation& explanation) {
  Json reply = as_json(explanation);
  const Json result = as_reply(explanation.result);
  if (!explanation.result.answers.empty()) reply["answer"] = result["answers"][0];
  reply["diagnostics"] = result["diagnostics"];
  reply["tree"] = as_json(explanation.tree);
  return reply;
}

Json as_reply(const Conversion& conversion) {
  if (conversion.stopped != Reason::none) throw std::runtime_error(std::string(describe(conversion.stopped)));
  return {{"succeeded", !has_errors(conversion.diagnostics)},
          {"text", conversion.text},
          {"diagnostics", as_reply(conversion.diagnostics)}};
}

Json as_reply(const Plot& plot) {
  Json handles = Json::array();
  for (const Handle& h : plot.handles) {
    handles.push_back({{"curve", h.curve},
                       {"value", h.at.x},
                       {"least", h.least},
                       {"greatest", h.greatest},
                       {"source", h.source},
                       {"offset", h.offset},
                       {"length", h.length}});
  }
  Json curves = Json::array();
  for (const Curve& curve : plot.curves) curves.push_back({{"name", curve.name}, {"line", curve.line}});
  return {{"title", plot.title},
          {"low", plot.low},
          {"high", plot.high},
          {"step", plot.step()},
          {"curves", std::move(curves)},
          {"handles", std::move(handles)},
          {"isOfDates", plot.is_of_dates}};
}

Json as_picture(const Scene& scene, const Json& request) {
  Json hotspots = Json::array();
  for (const Hotspot& hotspot : scene.hotspots) {
    hotspots.push_back(
        {{"kind", word(hotspot.kind, {"node", "fold", "more", "handle", "curve", "partition"})},
         {"id", hotspot.id},
         {"box", as_array(hotspot.box)},
         {"hint", hotspot.hint}});
  }
  Json picture{
      {"title", scene.title},
      {"width", scene.width},
      {"height", scene.height},
      {"axes", as_array(scene.axes)},
      {"hotspots", std::move(hotspots)},
      {"svg", to_svg(scene, request.value("theme", "light") == "dark" ? Theme::dark : Theme::light)}};
  if (scene.highlight) picture["highlight"] = as_array(*scene.highlight);
  if (!request.value("shapes", false)) return picture;
  Json& shapes = picture["shapes"] = Json::array();
  for (const SceneShape& shape : scene.shapes) shapes.push_back(as_array(shape));
  return picture;
}

Json describe_node(const ForestNode& node, const ForestLook& look, bool is_finished) {
  const bool shows_unused = look.shows_unused;
  constexpr std::size_t most = 500;
  Json constraints = Json::array();
  Json label = Json::array();
  std::size_t count = 0;
  for (const ConstraintView& c : node.constraints) {
    if ((!c.is_in_force && !shows_unused) || ++count > most) continue;
    constraints.push_back(
        {{"text", c.text}, {"values", c.is_in_force ? c.values : "not in force"}, {"line", c.line}});
  }
  for (const LabelEntry& entry : node.label) {
    if ((entry.is_positive || shows_unused) && entry.step <= look.step)
      label.push_back({{"concept", entry.concept_text},
                       {"value", is_finished ? entry.value : 0},
                       {"degree", is_finished ? describe_degree(entry) : ""}});
  }
  return {{"name", node.name},
          {"label", std::move(label)},
          {"constraints", std::move(constraints)},
          {"constraintCount", count}};
}

Json constants() {
  Json json{{"version", version()}};
  for (const Keyword& keyword : keywords()) {
    json["keywords"][std::string(keyword.word)] =
        word(keyword.kind, {"statement", "query", "constructor", "constant"});
  }
  for (const presenter::Message& message : presenter::messages::all)
    json["messages"][std::string(message.key)] = message.text;
  for (std::size_t i = 0; i < presenter::stage_titles.size(); ++i)
    json["stages"][std::string(name_of(static_cast<Stage>(i)))] = presenter::stage_titles.at(i);
  for (const auto& [language, rules] :
       {std::pair("fuzzydl", presenter::fuzzydl_tokens()), {"owl", presenter::owl_tokens()}}) {
    for (const presenter::TokenRule& rule : rules)
      json["tokens"][language].push_back({{"kind", name_of(rule.kind)}, {"pattern", rule.pattern}});
  }
  for (const presenter::Lesson& lesson : presenter::lessons()) {
    Json own{
        {"title", lesson.title}, {"name", lesson.name}, {"text", lesson.text}, {"tables", Json::array()}};
    if (!lesson.table.empty()) own["tables"].push_back({{"name", lesson.table_name}, {"text", lesson.table}});
    for (const auto& [view, words] : lesson.steps) own["steps"].push_back({{"view", view}, {"words", words}});
    json["lessons"].push_back(std::move(own));
  }
  for (const auto& [name, title] : common_encodings)
    json["encodings"].push_back({{"name", name}, {"title", title}});
  json["answers"] = {{"defaultQuery", presenter::default_query}, {"offeredRows", presenter::offered_rows}};
  for (const RuleDescription& rule : absorption_rules()) {
    json["rules"][std::string(rule.id)] = rule.statement;
    json["ruleWords"][std::string(rule.id)] = {{"title", rule.title}, {"reason", rule.reason}};
  }
  for (std::size_t ink = 0; ink < ink_count; ++ink) {
    json["palettes"]["light"].push_back(colour_of(static_cast<Ink>(ink), Theme::light));
    json["palettes"]["dark"].push_back(colour_of(static_cast<Ink>(ink), Theme::dark));
  }
  return json;
}

std::string as_csv(const Json& answers) {
  std::string text = csv_line(answer_columns());
  for (const Json& json : answers) {
    const auto bound = [&](const char* key, double missing) {
      return json.contains(key) && json[key].is_number() ? json[key].get<double>() : missing;
    };
    Answer answer;
    answer.query = json.at("query");
    answer.bindings = json.value("bindings", "");
    answer.digits = json.value("digits", "");
    answer.lower = bound("value", bound("lower", -HUGE_VAL));
    answer.upper = bound("value", bound("upper", HUGE_VAL));
    for (const Status status : {Status::exact, Status::inconsistent})
      answer.status = json.at("status") == name_of(status) ? status : answer.status;
    std::vector<std::string> cells = answer_cells(answer);
    cells.end()[-2] = json.value("reason", "");
    cells.back() = json.value("verification", "");
    text += csv_line(cells);
  }
  return text;
}

}  // namespace sfumato::binding
