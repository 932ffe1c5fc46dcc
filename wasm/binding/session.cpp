#include "session.hpp"

#include <cmath>
#include <stdexcept>

#include "sfumato/text.hpp"

namespace sfumato::binding {
namespace {

template <class T>
std::optional<T> optional_field(const Json& request, const char* key) {
  return request.contains(key) && !request[key].is_null() ? std::optional(request[key].get<T>())
                                                          : std::nullopt;
}

/// A bigint comes as {"digits": "…"}.
Value read_value(const Json& value) {
  if (value.is_object()) return Value::exactly(value.at("digits"));
  return value.is_null()      ? Value()
         : value.is_boolean() ? Value(value.get<bool>())
         : value.is_number()  ? Value(value.get<double>())
                              : Value(value.get<std::string>());
}

Table read_table(const Json& request) {
  using Kind = TableColumn::Kind;
  Table table{request.at("name"), {}};
  for (const auto& entry : request.at("columns").items()) {
    const Json& cells = entry.value();
    const auto are_all = [&](auto is_kind) {
      return std::all_of(cells.begin(), cells.end(),
                         [&](const Json& cell) { return cell.is_null() || std::invoke(is_kind, cell); });
    };
    TableColumn column{entry.key(),
                       are_all(&Json::is_number)    ? Kind::numbers
                       : are_all(&Json::is_boolean) ? Kind::truth_values
                       : are_all([](const Json& cell) { return cell.is_number() || cell.is_object(); })
                           ? Kind::digits
                           : Kind::texts};
    for (const Json& cell : cells) {
      if (column.has_texts()) {
        column.texts.push_back(cell.is_null()     ? ""
                               : cell.is_string() ? cell.get<std::string>()
                               : cell.is_object() ? cell.at("digits").get<std::string>()
                                                  : cell.dump());
      } else {
        column.numbers.push_back(cell.is_null()      ? std::nan("")
                                 : cell.is_boolean() ? static_cast<double>(cell.get<bool>())
                                                     : cell.get<double>());
      }
    }
    table.columns.push_back(std::move(column));
  }
  return table;
}

presenter::AxiomFilter read_filter(const Json& request) {
  presenter::AxiomFilter filter{request.value("filter", ""), {}};
  for (std::size_t i = 0; i <= partition_count; ++i) {
    if (request.value("partition", "") == name_of(static_cast<Partition>(i)))
      filter.partition = static_cast<Partition>(i);
  }
  return filter;
}

Json list_axioms(const Absorption& absorption, const Json& request) {
  const presenter::AxiomFilter filter = read_filter(request);
  std::vector<const AxiomView*> matches = filter.apply(absorption);
  Json list{{"count", matches.size()}, {"axioms", Json::array()}};
  if (matches.empty()) list["hint"] = filter.hint();
  matches.resize(std::min(matches.size(), request.value("limit", matches.size())));
  for (const AxiomView* axiom : matches) list["axioms"].push_back(as_json(*axiom));
  for (std::size_t i = 0; i < partition_count; ++i)
    list["sizes"][std::string(sfumato::name_of(static_cast<Partition>(i)))] = absorption.sizes.at(i);
  return list;
}

Json as_spans(const std::optional<MatchedPattern>& matched) {
  Json reply;
  if (!matched) return reply;
  for (const auto& [key, spans] :
       {std::pair("pattern", &matched->pattern), {"before", &matched->before}, {"after", &matched->after}}) {
    for (const Span& span : *spans) reply[key].push_back({{"text", span.text}, {"part", span.part}});
  }
  return reply;
}

Json mark_all(const std::vector<AxiomView>& axioms, const std::vector<AxiomView>& others) {
  Json all = Json::array();
  for (const AxiomView& axiom : axioms) {
    const Marked marked = mark_change(axiom.notation, others.empty() ? "" : others[0].notation);
    all.push_back(as_json(axiom));
    all.back()["marked"] = Json::array({marked.head, marked.change, marked.tail});
  }
  return all;
}

}  // namespace

Options read_options(const Json& json, Options defaults) {
  if (json.contains("logic")) defaults.logic = read_setting(json["logic"], logic_settings);
  if (json.contains("rules")) defaults.rules = read_setting(json["rules"], rule_settings);
  if (json.contains("engine")) defaults.engine = read_setting(json["engine"], engine_settings);
  if (json.contains("names")) defaults.names = read_setting(json["names"], name_settings);
  if (json.contains("notation")) defaults.notation = read_setting(json["notation"], notation_settings);
  defaults.verifies = json.value("verify", defaults.verifies);

  return defaults;
}

Session::Session(const Json& options)
    : options_(read_options(options)), tables_{options.value("idColumn", ""), {}}, reasoner_(options_) {
  for (const auto& column : options.value("columns", std::map<std::string, std::string>()))
    tables_.columns.emplace_back(column);
  tables_.decimal_mark = read_setting(options.value("decimalMark", "auto"), decimal_mark_settings);
  tables_.date_order = read_setting(options.value("dateOrder", "auto"), date_order_settings);
  tables_.encoding = options.value("encoding", "");
  reasoner_.read_tables_with(tables_);
}

Syntax read_syntax(const Json& request) {
  return read_setting(request.value("syntax", "ofn"), syntax_settings);
}

Json Session::add(std::vector<Source> sources, const Control& control) {
  const bool is_owl =
      !sources.empty() && syntax_of(decode(sources[0].text, tables_.encoding).text) != Syntax::fuzzydl;
  Json reply = after(reasoner_.add(sources, control), sources.empty() ? "" : sources[0].name);
  reply["isOwl"] = is_owl;
  for (Source& source : sources) {
    if (reply["succeeded"] == true) sources_.push_back(std::make_shared<const Source>(std::move(source)));
  }
  return reply;
}

Json Session::after(Loading loading, const std::string& file) {
  if (loading.stopped != Reason::none)
    loading.diagnostics.push_back(
        {Severity::error, {file, 1, 1}, "reading stopped: " + std::string(describe(loading.stopped)), {}});
  if (loading.succeeded()) {
    absorption_.reset();
    comparison_.reset();
    inspected_.reset();
    plots_.reset();
    output_.reset();
    outline_.reset();
    annotations_.reset();
    taxonomy_.reset();
    realization_.reset();
  }
  return {{"succeeded", loading.succeeded()}, {"diagnostics", as_reply(loading.diagnostics)}};
}

Session Session::fork() {
  Session fork(options_, tables_, reasoner_.fork());
  fork.sources_ = sources_;
  fork.has_changed_otherwise_ = has_changed_otherwise_;
  return fork;
}

Json Session::change(const std::string& command, const Json& request, const Control& control) {
  Json reply;
  if (command == "retract") {
    const Retraction retraction = reasoner_.retract(request.at("text"), control);
    reply = after(retraction, "retract");
    reply["missing"] = retraction.missing;
  } else if (command == "forget") {
    reply = after(reasoner_.forget(request.at("individual").get<std::string>()), "");
  } else if (command == "setValue") {
    reply =
        after(reasoner_.set_value(request.at("individual").get<std::string>(),
                                  request.at("feature").get<std::string>(), read_value(request.at("value"))),
              "");
  } else if (command == "addTable") {
    reply = after(reasoner_.add_table(read_table(request), control), request.at("name"));
  }
  has_changed_otherwise_ |= !reply.is_null();
  return reply;
}

Json Session::perform(const std::string& command, const Json& request, const Control& control) {
  if (Json reply = change(command, request, control); !reply.is_null()) return reply;

  if (command == "ask") return as_reply(reasoner_.ask(request.at("query").get<std::string>(), control));
  if (command == "askStated") return as_reply(reasoner_.ask_stated(request.at("index"), control));
  if (command == "explain")
    return as_reply(
        reasoner_.explain(request.at("query").get<std::string>(), request.value("count", 1U), control));
  if (command == "check") return as_reply(reasoner_.check(request.at("query").get<std::string>()));
  if (command == "statedQueries") return reasoner_.stated_queries();
  if (command == "summary") return as_json(reasoner_.summary());
  if (command == "write") return reasoner_.write();
  if (command == "convert") return as_reply(reasoner_.convert(read_syntax(request), control));
  if (command == "merge") return as_reply(reasoner_.merge(read_syntax(request), control));
  if (command == "smtlib")
    return as_reply(
        static_cast<const Conversion&>(reasoner_.smtlib(request.at("query").get<std::string>(), control)));
  if (command == "milp") return as_reply(reasoner_.milp(request.at("query").get<std::string>(), control));
  if (command == "fit") {
    const FitOptions options{request.value("features", std::vector<std::string>()),
                             request.value("terms", FitOptions().terms),
                             read_setting(request.value("method", "c-means"), fit_methods)};
    return as_reply(reasoner_.fit(options, control));
  }
  if (command == "score") return score(request, control);
  if (command == "defuzzify") return defuzzify(request, control);
  if (command == "query") return query_class(request, control);
  if (command == "diagnose") return diagnose(request, control);
  if (command == "textWith") return text_with(request, control);
  if (command == "repair") return repair(request, control);
  if (command == "whatIf") return what_if(request, control);
  if (command == "explainVersus") return explain_versus(request, control);
  if (command == "controllers") return controllers(control);
  if (command == "outputPlot") return output_plot(request, control);
  if (command == "select") return select(request, control);
  if (command == "materialize") return materialize(request, control);
  if (command == "statistics") return statistics();
  if (command == "crisp") return crisp(request, control);
  if (command == "partitions") return partitions(request, control);
  if (command == "sheet") return sheet(request, control);
  if (command == "table") return table(request, control);
  if (command == "entities") return entities(control);
  if (command == "subject") return subject(request, control);
  if (command == "step") return step(request, control);
  if (command == "forest") return forest(request, control);
  if (command == "plot") return plot(request, control);
  if (command == "classify") return classify(request, control);
  if (command == "instances") return instances(request, control);
  if (command == "realize") return realize(request, control);
  if (command == "tree") return tree(request, control);
  if (command == "heatMap") return heat_map(request, control);
  Json all = Json::array();
  if (command == "names") {
    for (const Entity& entity : outline(control).entities) all.push_back(entity.name);
  } else if (command == "plots") {
    for (const Plot& one : plots(control)) all.push_back(as_reply(one));
  } else {
    throw std::invalid_argument("there is no command " + command);
  }
  return all;
}

const Absorption& Session::absorption(AbsorptionDetail detail, const Control& control) {
  if (!absorption_ || detail_ < detail) {
    absorption_ = reasoner_.absorb(detail, control);
    detail_ = detail;
  }
  if (absorption_->stopped == Reason::none) return *absorption_;
  throw std::runtime_error(std::string(describe(std::exchange(absorption_, std::nullopt)->stopped)));
}

presenter::Inputs Session::inputs(const Control& control) {
  if (has_changed_otherwise_) return {{{"ontology.ofn", reasoner_.merge(Syntax::functional, control).text}}};
  presenter::Inputs inputs{{}, {}, tables_};
  for (const auto& source : sources_) inputs.sources.push_back(*source);
  return inputs;
}

const presenter::AbsorbedTBox& Session::comparison(const Json& options, const Control& control) {
  if (comparison_ && comparison_->options == options && comparison_->tbox.failure.empty())
    return comparison_->tbox;

  comparison_ = {options,
                 presenter::absorb_for_comparison(inputs(control), read_options(options, options_), control)};
  return comparison_->tbox;
}

const std::vector<Plot>& Session::plots(const Control& control) {
  if (!plots_) plots_ = reasoner_.plots(control);
  return *plots_;
}

Json Session::partitions(const Json& request, const Control& control) {
  std::vector<const Absorption*> absorptions{&absorption(AbsorptionDetail::axioms, control)};
  std::vector<std::string> names{presenter::title_of(reasoner_.summary().logic, options_.rules)};
  Json reply = list_axioms(*absorptions[0], request);
  reply["title"] = names[0];
  if (request.contains("compareWith")) {
    const presenter::AbsorbedTBox& other = comparison(request["compareWith"], control);
    if (other.failure.empty()) {
      absorptions.push_back(&other.absorption);
      names.push_back(other.title);
      reply["compared"] = list_axioms(other.absorption, request);
      reply["compared"]["title"] = other.title;
    } else {
      reply["failure"] = other.failure;
    }
  }

  reply["picture"] = as_picture(
      draw_partitions(absorptions, names, read_filter(request).partition, request.value("width", 720.0)),
      request);
  return reply;
}

Json Session::step(const Json& request, const Control& control) {
  constexpr std::ptrdiff_t page = 50;
  const Absorption& trace = absorption(AbsorptionDetail::steps, control);
  const std::vector<std::uint32_t> listed = find_steps(
      trace, {request.value("filter", ""), request.value("line", 0U), request.value("rewritesOnly", false)});
  if (listed.empty()) return nullptr;
  // The step is named by its number in the whole trace, or by its position among those that match.
  const std::uint32_t wanted = request.value("firstRewrite", false)
                                   ? first_rewrite(trace)
                                   : std::max(1U, request.value("number", 1U)) - 1;
  std::uint32_t index = *std::min(std::lower_bound(listed.begin(), listed.end(), wanted), listed.end() - 1);
  const auto list_around = [&](std::uint32_t current) {
    std::vector<StepRun> all;
    if (request.value("foldsRuns", false)) return fold_runs(trace, listed, current);
    all.reserve(listed.size());
    for (const std::uint32_t one : listed) all.push_back({one});
    return all;
  };
  std::vector<StepRun> runs = list_around(index);
  if (request.contains("position"))
    runs = list_around(
        index = runs.begin()[std::clamp<std::ptrdiff_t>(request["position"], 0, std::ssize(runs) - 1)].step);
  const std::ptrdiff_t position =
      std::find_if(runs.begin(), runs.end(), [&](const StepRun& run) { return run.step == index; }) -
      runs.begin();
  const AbsorptionStep& shown = trace.steps[index];
  Json nearby = Json::array();
  for (std::ptrdiff_t i = position / page * page;
       i < std::min(std::ssize(runs), position / page * page + page); ++i) {
    const StepRun& run = runs.begin()[i];
    const AbsorptionStep& other = trace.steps[run.step];
    nearby.push_back({{"number", run.step + 1},
                      {"more", run.more},
                      {"rule", other.rule},
                      {"notation", other.before[0].notation},
                      {"file", other.before[0].source.file},
                      {"line", other.before[0].source.line}});
  }
  Json way = Json::array();
  for (const std::uint32_t other : way_through(trace, index))
    way.push_back({{"number", other + 1}, {"rule", trace.steps[other].rule}});
  return {{"number", index + 1},
          {"way", std::move(way)},
          {"matched", as_spans(match_pattern(shown))},
          {"position", position},
          {"count", runs.size()},
          {"rule", shown.rule},
          {"legend", legend_of(shown)},
          {"before", mark_all(shown.before, shown.after)},
          {"after", mark_all(shown.after, shown.before)},
          {"nearby", std::move(nearby)},
          {"picture",
           as_picture(draw_step(trace, index, request.value("progress", 1.0), request.value("width", 720.0)),
                      request)}};
}

Json Session::forest(const Json& request, const Control& control) {
  const std::string query = request.at("query");
  if (!inspected_ || inspected_->query != query || inspected_->was_stopped) {
    inspected_ = {query, reasoner_.inspect(query, control), {}};
    inspected_->growth = growth_of(inspected_->inspection.forest);
    inspected_->was_stopped = *control.cancel;
  }
  const ForestView& view = inspected_->inspection.forest;
  const std::optional<ModelView>& model = inspected_->inspection.model;
  if (view.nodes.empty()) {
    inspected_.reset();
    return nullptr;
  }
  const std::size_t last = inspected_->growth.size() - 1;
  const std::size_t position = std::min(last, request.value("position", last));
  ForestLook look;
  look.step = inspected_->growth[position].step;
  look.selected =
      std::min<std::uint32_t>(request.value("selected", view.focus.value_or(0)), view.nodes.size() - 1);
  look.width = request.value("width", 0.0);
  look.height = request.value("height", 0.0);
  look.line = request.value("line", 0U);
  look.cited_lines = request.value("citedLines", look.cited_lines);
  look.shows_unused = request.value("showsUnused", false) || !model;
  for (const Json& node : request.value("toggled", Json::array()))
    look.toggled.insert(node.get<std::uint32_t>());
  for (const Json& node : request.value("extended", Json::array()))
    look.extended.insert(node.get<std::uint32_t>());
  return {{"position", position},
          {"count", last + 1},
          {"event", inspected_->growth[position].event},
          {"cause", inspected_->growth[position].cause},
          {"model", !model               ? "none"
                    : model->is_verified ? "checked"
                                         : "infinite"},
          {"node", describe_node(view.nodes[*look.selected], look, look.step >= view.last_step)},
          {"picture", as_picture(draw_forest(view, look), request)}};
}

Json Session::plot(const Json& request, const Control& control) {
  const std::size_t index = request.at("index");
  if (index >= plots(control).size()) return nullptr;
  return as_picture(draw_plot(plots(control)[index], read_look(request)), request);
}

PlotLook read_look(const Json& request) {
  return {request.value("width", 720.0),
          request.value("height", 420.0),
          optional_field<double>(request, "cursor"),
          optional_field<std::uint32_t>(request, "activeHandle"),
          request.value("line", 0U),
          optional_field<std::pair<double, double>>(request, "axis")};
}

}  // namespace sfumato::binding
