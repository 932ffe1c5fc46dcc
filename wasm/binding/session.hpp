#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <stdexcept>
#include <string>

#include "api/json.hpp"
#include "presenter/partitions.hpp"
#include "sfumato/scene.hpp"

namespace sfumato::binding {

/// One reasoner behind the JavaScript API, with the large results that JavaScript only pages through.
/// Requests and replies are those typed in wasm/package/src/.
class Session {
 public:
  explicit Session(const Json& options);

  Json add(std::vector<Source> sources, const Control& control);
  Session fork();
  Json diff(Session& older, const Json& request, const Control& control);
  bool reuse(const Session& earlier) { return reasoner_.reuse(earlier.reasoner_); }
  /// Any other command.
  Json perform(const std::string& command, const Json& request, const Control& control);

 private:
  struct Comparison {
    Json options;
    presenter::AbsorbedTBox tbox;
  };
  struct Inspected {
    std::string query;
    Inspection inspection;
    std::vector<Growth> growth;
    bool was_stopped = false;
  };

  Session(Options options, TableOptions tables, Reasoner reasoner)
      : options_(options), tables_(std::move(tables)), reasoner_(std::move(reasoner)) {}

  /// Drops the results that a change has outdated, and reports it.
  Json after(Loading loading, const std::string& file);
  /// Null if the command is no change.
  Json change(const std::string& command, const Json& request, const Control& control);

  const Absorption& absorption(AbsorptionDetail detail, const Control& control);
  const presenter::AbsorbedTBox& comparison(const Json& options, const Control& control);
  const std::vector<Plot>& plots(const Control& control);
  presenter::Inputs inputs(const Control& control);
  Json partitions(const Json& request, const Control& control);
  Json step(const Json& request, const Control& control);
  Json forest(const Json& request, const Control& control);
  Json plot(const Json& request, const Control& control);

  // sheets.cpp
  const Outline& outline(const Control& control);
  const Annotations& annotations(const Control& control);
  Json sheet(const Json& request, const Control& control);
  Json table(const Json& request, const Control& control);
  Json entities(const Control& control);
  Json subject(const Json& request, const Control& control);

  // services.cpp
  Json classify(const Json& request, const Control& control);
  Json instances(const Json& request, const Control& control);
  Json realize(const Json& request, const Control& control);
  Json score(const Json& request, const Control& control);
  Json defuzzify(const Json& request, const Control& control);
  Json query_class(const Json& request, const Control& control);
  Json diagnose(const Json& request, const Control& control);
  Json text_with(const Json& request, const Control& control);
  Json repair(const Json& request, const Control& control);
  Json what_if(const Json& request, const Control& control);
  Json explain_versus(const Json& request, const Control& control);
  [[nodiscard]] Json controllers(const Control& control) const;
  Json output_plot(const Json& request, const Control& control);
  Json select(const Json& request, const Control& control);
  Json materialize(const Json& request, const Control& control);
  [[nodiscard]] Json statistics() const;
  Json tree(const Json& request, const Control& control);
  Json heat_map(const Json& request, const Control& control);
  Json crisp(const Json& request, const Control& control);

  Options options_;
  TableOptions tables_;
  Reasoner reasoner_;
  /// For comparisons under other options. Forks share them.
  std::vector<std::shared_ptr<const Source>> sources_;
  bool has_changed_otherwise_ = false;  // than by `add`, so that the sources no longer say all
  std::optional<Absorption> absorption_;
  AbsorptionDetail detail_ = AbsorptionDetail::sizes;
  std::optional<Comparison> comparison_;
  std::optional<Inspected> inspected_;
  std::optional<std::vector<Plot>> plots_;
  std::optional<std::pair<Json, OutputPlot>> output_;  // with what was asked
  std::optional<Outline> outline_;
  std::optional<Annotations> annotations_;
  std::optional<Taxonomy> taxonomy_;
  std::optional<Realization> realization_;
};

/// `defaults`, with what the JSON sets. An unknown name throws.
Options read_options(const Json& json, Options defaults = {});

template <class T, std::size_t size>
T read_setting(const Json& name, const std::array<Setting<T>, size>& settings) {
  std::string names;
  for (const Setting<T>& setting : settings) {
    if (name == setting.name) return setting.value;
    names += (names.empty() ? "" : ", ") + std::string(setting.name);
  }
  throw std::invalid_argument(name.dump() + " is none of " + names);
}

Syntax read_syntax(const Json& request);
PlotLook read_look(const Json& request);

// replies.cpp
Json as_reply(const std::vector<Diagnostic>& diagnostics);
Json as_reply(const Result& result);
Json as_reply(const Plot& plot);
Json as_reply(const Explanation& explanation);
Json as_reply(const Conversion& conversion);
/// As SVG in the theme that the request names, and as shapes too if it asks for them.
Json as_picture(const Scene& scene, const Json& request);
Json describe_node(const ForestNode& node, const ForestLook& look, bool is_finished);
/// Keywords, rules and colours.
Json constants();
std::string as_csv(const Json& answers);

}  // namespace sfumato::binding
