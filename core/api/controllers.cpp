#include "api/controllers.hpp"

#include <fmt/format.h>

#include "api/scoring.hpp"
#include "io/fuzzydl/notation.hpp"
#include "io/fuzzydl/writer.hpp"
#include "io/text/suggestion.hpp"
#include "services/defuzzification/defuzzification.hpp"
#include "services/defuzzification/measures.hpp"
#include "sfumato/text.hpp"

namespace sfumato::questions {

namespace {

using defuzzification::NoCurve;
using defuzzification::Output;
using defuzzification::OutputCurves;

Diagnostic refusal_of(const KnowledgeBase& kb, Id feature, const NoCurve& failure) {
  return kb.sources.diagnose(Severity::error, failure.place,
                             fmt::format("'{}' has no output curve: {}", kb.roles[feature], failure.why));
}

/// False if there is none. Throws Stopped if that stays open.
bool has_model(Module& module, ResourceMonitor& monitor) {
  const Finding verdict = module.answer({}, monitor).at(0);
  if (verdict.status == Status::bounds) throw Stopped(verdict.reason);
  return verdict.status == Status::exact;
}

void add_rows(Module& module, ConceptId c, Id feature, const std::vector<Id>& individuals, Defuzzifier method,
              Defuzzification& result, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  const std::vector<std::size_t> order = order_of_rows(kb, individuals);
  OutputCurves curves(module, c, feature, individuals, monitor);
  result.status = Status::exact;
  result.rows.reserve(order.size());
  for (const std::size_t index : order) {
    monitor.count(result.rows.size(), order.size());
    Output output = curves.defuzzify(index, method);
    if (output.error > 0)
      std::tie(result.status, result.reason) = std::pair(Status::bounds, Reason::no_convergence);
    result.rows.push_back({kb.individuals[individuals[index]], output.value, output.height,
                           std::move(output.reason), output.error});
  }
  if (const std::size_t known = curves.known_outputs(); known > 0)
    result.diagnostics.push_back({Severity::warning,
                                  {},
                                  fmt::format("{} of the individuals have a value of '{}' already, and keep "
                                              "it; if it comes from a column, skip that",
                                              known, kb.roles[feature]),
                                  {}});
}

bool defuzzifies(const Query& query) {
  return is_defuzzification(query.kind) || query.kind == QueryKind::centroid;
}

std::vector<std::pair<ConceptId, Id>> find_outputs(const KnowledgeBase& kb, ResourceMonitor& monitor) {
  std::vector<std::pair<ConceptId, Id>> found;
  for (const Query& query : kb.queries) {
    if (defuzzifies(query)) found.emplace_back(query.left, query.role.name());
  }
  sort_unique(found);
  if (!found.empty() || kb.datatypes.empty() || kb.individuals.stated().empty()) return found;
  std::vector<bool> is_given(kb.roles.size());
  for (const Axiom& assertion : kb.axioms.abox()) {
    monitor.tick();
    for (const AssertedValue& asserted : kb.asserted_values(assertion)) is_given[asserted.feature] = true;
  }
  for (const auto& table : kb.tables) {
    for (const ValueColumn& column : table->columns) is_given[column.feature] = true;
  }
  for (const Id feature : kb.roles.stated()) {
    if (is_given[feature] || !kb.role_info[feature].is_concrete() ||
        kb.closed_world.definition_of(feature) != nullptr)
      continue;
    for (const ConceptId name : defuzzification::outermost_definitions(kb, feature))
      found.emplace_back(name, feature);
  }
  return found;
}

Curve as_curve(std::string name, const defuzzification::Piecewise<Rational>& knots, bool is_rule) {
  Curve curve{std::move(name), {}, is_rule};
  for (const auto& knot : knots) {
    for (const Rational* y : {&knot.before, &knot.at, &knot.after}) {
      const CurvePoint point{knot.x.to_double(), y->to_double()};
      if (curve.points.empty() || curve.points.back().x != point.x || curve.points.back().y != point.y)
        curve.points.push_back(point);
    }
  }
  return curve;
}

/// For the first of the individuals that has all inputs.
OutputPlot plot_output(Module& module, ConceptId c, Id feature, const std::vector<Id>& individuals,
                       ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  if (individuals.empty()) return no_plot("the ontology has no individual");
  OutputCurves curves(module, c, feature, individuals, monitor);
  for (std::size_t i = 0; i < individuals.size(); ++i) {
    const auto all = curves.curves(i);
    if (all.empty() || all.back().second.size() < 2) continue;
    const std::string& name = kb.individuals[individuals[i]];
    Plot plot{fmt::format("{} for {}", kb.roles[feature], name), all.back().second.front().x.to_double(),
              all.back().second.back().x.to_double()};
    plot.is_output = true;
    for (const auto& [rule, knots] : all)
      plot.curves.push_back(as_curve(rule.empty() ? show_concept(kb, c) : rule, knots, !rule.empty()));
    if (const std::optional<double> centroid = curves.defuzzify(i, Defuzzifier::centroid).value)
      plot.marks.push_back({"centroid " + format_number(*centroid), *centroid});
    return {std::move(plot), name};
  }
  const std::string why = curves.defuzzify(0, Defuzzifier::centroid).reason;
  return no_plot(fmt::format("'{}' has no output curve: {}", kb.individuals[individuals[0]],
                             why.empty() ? "its output has a value already" : why));
}

/// The concept and the feature, unless it adds an error.
std::optional<std::pair<ConceptId, Id>> read_controller(Module& module, std::string_view expression,
                                                        std::string_view feature,
                                                        std::vector<Diagnostic>& diagnostics) {
  const KnowledgeBase& kb = module.kb();
  QueryReading reading = module.read(expression, read_retrieval);
  diagnostics = std::move(reading.diagnostics);
  const Id output = kb.roles.find(feature);
  if (!kb.roles.states(feature) || !kb.role_info[output].is_concrete())
    diagnostics.push_back(
        {Severity::error,
         {},
         fmt::format("the ontology has no feature '{}'{}", feature, suggest(feature, kb.roles)),
         {}});
  if (!reading.query || has_errors(diagnostics)) return std::nullopt;
  return std::pair(reading.query->left, output);
}

}  // namespace

Defuzzification defuzzify(Module& module, std::string_view expression, std::string_view feature,
                          const DefuzzifyOptions& options, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  Defuzzification result{.left_out = kb.omissions.size()};
  const auto controller = read_controller(module, expression, feature, result.diagnostics);
  if (!controller) return result;
  const ConceptId c = controller->first;
  const Id output = controller->second;
  const Reason stopped = attempt([&] {
    result.status = has_model(module, monitor) ? Status::bounds : Status::inconsistent;
    const auto individuals = result.status == Status::inconsistent
                                 ? std::nullopt
                                 : choose_rows(module, options.of, result.diagnostics, monitor);
    try {
      if (individuals) add_rows(module, c, output, *individuals, options.method, result, monitor);
    } catch (const NoCurve& failure) {
      result.diagnostics.push_back(refusal_of(kb, output, failure));
    }
  });
  if (stopped != Reason::none) std::tie(result.status, result.reason) = std::pair(Status::bounds, stopped);
  for (Diagnostic& of_closing : module.closing().diagnostics())
    result.diagnostics.push_back(std::move(of_closing));
  return result;
}

Finding find_centroid(Module& module, const Query& query, std::vector<Diagnostic>& diagnostics,
                      ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  if (!has_model(module, monitor)) return {Status::inconsistent};
  Output output{.reason = "the ontology has no such individual"};
  try {
    if (kb.individuals.is_stated(query.subject))
      output = OutputCurves(module, query.left, query.role.name(), {query.subject}, monitor)
                   .defuzzify(0, Defuzzifier::centroid);
  } catch (const NoCurve& failure) {
    diagnostics.push_back(refusal_of(kb, query.role.name(), failure));
    diagnostics.back().severity = Severity::warning;
    return {Status::bounds, {}, {}, Reason::no_convergence};
  }
  if (output.exact) return {Status::exact, output.exact, output.exact};
  if (output.value)
    return {output.error > 0 ? Status::bounds : Status::exact,
            Rational::decimal_of(*output.value - output.error),
            Rational::decimal_of(*output.value + output.error),
            output.error > 0 ? Reason::no_convergence : Reason::none};
  diagnostics.push_back(
      {Severity::warning,
       {},
       fmt::format("'{}' has no centroid: {}", kb.individuals[query.subject], output.reason),
       {}});
  return {Status::bounds, {}, {}, Reason::undefined};
}

std::vector<Line> explain_centroid(Module& module, const Query& query, ResourceMonitor& monitor) {
  OutputCurves curves(module, query.left, query.role.name(), {query.subject}, monitor);
  const auto all = curves.curves(0);
  const defuzzification::Mass<Rational> whole = defuzzification::mass_of(all.back().second);
  const auto number = [](const Rational& value) { return format_number(value.to_double()); };
  std::vector<Line> tree{{0, "The output curve",
                          fmt::format("its moment {} ÷ its {} {}", number(whole.moment),
                                      whole.is_of_points ? "weight" : "area", number(whole.weight))}};
  for (const auto& [name, knots] : std::span(all).first(all.size() - 1)) {
    const defuzzification::Mass<Rational> own = defuzzification::mass_of(knots);
    tree.push_back({1, name,
                    own.weight.is_zero() ? "does not fire"
                                         : fmt::format("reaches {}, and alone has its centroid at {}",
                                                       number(defuzzification::height_of(knots)),
                                                       number(own.moment / own.weight))});
  }
  return tree;
}

std::vector<Controller> find_controllers(const KnowledgeBase& kb, ResourceMonitor& monitor) {
  std::vector<Controller> all;
  for (const auto& [c, feature] : find_outputs(kb, monitor))
    all.push_back({write_concept(kb, c), kb.roles[feature]});
  return all;
}

OutputPlot no_plot(std::string why) { return {.diagnostics = {{Severity::error, {}, std::move(why), {}}}}; }

OutputPlot output_plot(Module& module, const Controller& controller, std::string_view individual,
                       ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  OutputPlot result;
  const auto read = read_controller(module, controller.expression, controller.feature, result.diagnostics);
  if (!read) return result;
  const ConceptId c = read->first;
  const Id output = read->second;
  if (!individual.empty() && !kb.individuals.states(individual))
    return no_plot(fmt::format("the ontology has no individual '{}'{}", individual,
                               suggest(individual, kb.individuals)));
  const auto asked = std::find_if(kb.queries.begin(), kb.queries.end(), [&](const Query& query) {
    return defuzzifies(query) && query.left == c && query.role.name() == output &&
           kb.individuals.is_stated(query.subject);
  });
  const std::vector<Id> individuals = !individual.empty() ? std::vector{kb.individuals.find(individual)}
                                      : asked != kb.queries.end() ? std::vector{asked->subject}
                                                                  : kb.individuals.stated();
  const Reason stopped = attempt([&] {
    try {
      result = has_model(module, monitor) ? plot_output(module, c, output, individuals, monitor)
                                          : no_plot("the ontology is inconsistent");
    } catch (const NoCurve& failure) {
      result.diagnostics.push_back(refusal_of(kb, output, failure));
    }
  });
  return stopped == Reason::none ? result : no_plot(std::string(describe(stopped)));
}

std::vector<Id> find_missing_inputs(Module& module, const Query& query, ResourceMonitor& monitor) {
  KnowledgeBase& kb = module.kb();
  std::vector<Id> features = defuzzification::features_read_by(kb, query.left).features;
  std::erase_if(features, [&](Id feature) {
    const Query has_value{
        .kind = QueryKind::instance, .left = kb.has_filler(Role::named(feature)), .subject = query.subject};
    return feature == query.role.name() || module.answer(has_value, monitor).at(0).upper != 0;
  });
  return features;
}

}  // namespace sfumato::questions
