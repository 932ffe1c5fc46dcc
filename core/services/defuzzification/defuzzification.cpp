#include "services/defuzzification/defuzzification.hpp"

#include <fmt/format.h>

#include "services/defuzzification/measures.hpp"

namespace sfumato::defuzzification {

namespace {

constexpr std::string_view is_zero = "the concept is 0 throughout";

/// To twelve digits of the axis, which hides the rounding of doubles.
double tidied(double value, double axis) {
  const double scale = std::pow(10, 11 - std::floor(std::log10(axis)));
  return std::isnormal(scale) && scale >= 1 ? std::round(value * scale) / scale + 0.0 : value;
}

std::optional<Rational> number_of(const LeastDegrees::Feature& feature, Id individual) {
  if (!feature.values.has(individual)) return std::nullopt;
  const DataPoint point = feature.values.at(individual);
  return DataValue{point.sort, point.number}.exact();
}

}  // namespace

OutputCurves::OutputCurves(Module& module, ConceptId c, Id feature, std::vector<Id> individuals,
                           ResourceMonitor& monitor)
    : module_(module),
      monitor_(monitor),
      concept_(c),
      individuals_(std::move(individuals)),
      controller_(module.kb(), c, feature, monitor) {
  if (!controller_.ends) throw NoCurve{"it has no declared range, and no datatype gives it one"};
  const auto& [low, high] = *controller_.ends;
  if (controller_.takes_whole_numbers && high - low > Rational(effort::max_whole_outputs, 1))
    throw NoCurve{
        fmt::format("it takes more than {} whole numbers; declare it *real*", effort::max_whole_outputs)};
  for (const ConceptId input : controller_.inputs) members_.push_back(least_.members(input, individuals_));
  in_fractions_.emplace(controller_, low, high);
  if (controller_.is_continuous) in_doubles_.emplace(controller_, low, high);
}

std::size_t OutputCurves::known_outputs() {
  const Values& values = least_.feature(controller_.output).values;
  return static_cast<std::size_t>(std::count_if(individuals_.begin(), individuals_.end(),
                                                [&](Id individual) { return values.has(individual); }));
}

std::string OutputCurves::read_inputs(std::size_t index) {
  const KnowledgeBase& kb = module_.kb();
  const Id individual = individuals_[index];
  const auto is_closed = [&](Id feature) {
    return kb.closed_world.find(NameSpace::roles, feature) != nullptr ||
           kb.closed_world.definition_of(feature) != nullptr;
  };
  std::vector<std::string_view> missing;
  inputs_.features.clear();
  for (const Id feature : controller_.input_features) {
    const LeastDegrees::Feature& own = least_.feature(feature);
    if (is_one_of(own.counts[individual], Id{0}, no_id) &&
        !(is_closed(feature) && controller_.tests_for_values))
      missing.emplace_back(kb.roles[feature]);
    if (controller_.compares_features) inputs_.features.push_back(number_of(own, individual));
  }
  if (!missing.empty()) return fmt::format("no value of {}", fmt::join(missing, " or "));
  if (is_closed(controller_.output) && least_.feature(controller_.output).counts[individual] == 0)
    return fmt::format("{} is closed, and has no value", kb.roles[controller_.output]);
  inputs_.degrees.clear();
  for (const std::vector<Graded>& members : members_)
    inputs_.degrees.push_back(degree_among(members, individual));
  const auto allowed = controller_.is_allowed_at.find(individual);
  inputs_.is_allowed = allowed == controller_.is_allowed_at.end() ? Formulas::truth : allowed->second;
  return "";
}

template <class Number>
Piecewise<Number> OutputCurves::curve_of(CurveEvaluator<Number>& evaluator, Formula f, int side) {
  Piecewise<Number> curve =
      evaluator.where(f, {controller_.is_within_datatypes, controller_.is_allowed, inputs_.is_allowed}, side);
  if (controller_.takes_whole_numbers)
    curve = at_whole_numbers(curve, as_number<Number>(controller_.ends.value().first.ceil()));
  monitor_.tick(curve.size());
  return curve;
}

template <class Number>
Output OutputCurves::measure(CurveEvaluator<Number>& evaluator, Defuzzifier method) {
  constexpr bool is_exact = std::is_same_v<Number, Rational>;
  evaluator.move_to(inputs_);
  const Piecewise<Number> curve = curve_of(evaluator, controller_.degree, -1);
  const Number height = height_of(curve);
  const double axis = std::max(std::fabs(as_double(curve.front().x)), std::fabs(as_double(curve.back().x)));
  Output output{.height = is_exact ? as_double(height) : tidied(as_double(height), 1)};
  const auto take = [&](const Number& value) {
    output.value = is_exact ? as_double(value) : tidied(as_double(value), axis);
    if constexpr (is_exact) output.exact = value;
  };
  if (!is_one_of(method, Defuzzifier::centroid, Defuzzifier::bisector)) {
    const auto ends = height == 0 ? std::nullopt : maxima_of(curve, height);
    if (!ends) output.reason = height == 0 ? is_zero : "the concept only comes near its greatest degree";
    if (ends)
      take(method == Defuzzifier::middle_of_maxima     ? (ends->first + ends->second) / 2
           : method == Defuzzifier::smallest_of_maxima ? ends->first
                                                       : ends->second);
    return output;
  }
  const Mass<Number> mass = mass_of(curve);
  const Number doubt =
      controller_.is_linear ? 0 : mass_of(curve_of(evaluator, controller_.degree, 1)).weight - mass.weight;
  if (mass.weight == 0)
    return {.height = output.height,
            .reason = doubt == 0 ? std::string(is_zero) : "the concept is all but 0 throughout"};
  if (method == Defuzzifier::centroid) {
    take(mass.moment / mass.weight);
    output.error = as_double(doubt * (curve.back().x - curve.front().x) / mass.weight);
  } else {
    const double first = quantile<Number>(curve, mass.is_of_points, mass.weight / 2 - doubt, false);
    const double last = quantile<Number>(curve, mass.is_of_points, mass.weight / 2 + doubt, true);
    output.value = tidied((first + last) / 2, axis);
    output.error = doubt == 0 ? 0 : (last - first) / 2;
  }
  if (output.error > 0) {
    output.exact.reset();
    output.reason = fmt::format("within {:.1e}, as the curve is not piecewise linear", 1.1 * output.error);
  }
  return output;
}

Output OutputCurves::ask_for_maxima(Id individual, Defuzzifier method) {
  const auto ask = [&](QueryKind kind) {
    Finding finding = module_
                          .answer({.kind = kind,
                                   .maximum = kind == QueryKind::instance,
                                   .left = concept_,
                                   .role = Role::named(controller_.output),
                                   .subject = individual},
                                  monitor_)
                          .at(0);
    monitor_.check();
    return finding;
  };
  const Finding height = ask(QueryKind::instance);
  if (height.upper == 0) return {.height = 0, .reason = std::string(is_zero)};
  const Finding found = ask(method == Defuzzifier::middle_of_maxima     ? QueryKind::middle_of_maxima
                            : method == Defuzzifier::smallest_of_maxima ? QueryKind::smallest_of_maxima
                                                                        : QueryKind::largest_of_maxima);
  if (!found.lower || !found.upper) return {.error = HUGE_VAL, .reason = "its maxima were not found"};
  Output output{((*found.lower + *found.upper) / 2).to_double(),
                {},
                height.lower.value_or(0).to_double(),
                ((*found.upper - *found.lower) / 2).to_double()};
  if (output.error > 0) output.reason = fmt::format("within {:.1e}", 1.1 * output.error);
  return output;
}

Output OutputCurves::defuzzify(std::size_t index, Defuzzifier method) {
  if (std::string reason = read_inputs(index); !reason.empty()) return {.reason = std::move(reason)};
  if (const std::optional<Rational> own =
          number_of(least_.feature(controller_.output), individuals_[index])) {
    CurveEvaluator<Rational> at_point(controller_, *own, *own);
    at_point.move_to(inputs_);
    const Rational height = at_point(controller_.degree)[0].at;
    return height.is_zero() ? Output{.height = 0, .reason = "the concept is 0 at the value that it has"}
                            : Output{own->to_double(), own, height.to_double()};
  }
  const bool takes_area = is_one_of(method, Defuzzifier::centroid, Defuzzifier::bisector);
  if (!takes_area && !controller_.is_linear) return ask_for_maxima(individuals_[index], method);
  // The other methods turn on ties, which only fractions can tell.
  const bool is_hurried =
      method == Defuzzifier::centroid && individuals_.size() > monitor_.thresholds().most_exact_centroids;
  if (in_doubles_ && (is_hurried || !controller_.is_linear)) {
    Output output = measure(*in_doubles_, method);
    // Rounding could make something of nothing.
    if (output.height > 1e-4 || !controller_.is_linear) return output;
  }
  return measure(in_fractions_.value(), method);
}

std::vector<std::pair<std::string, Piecewise<Rational>>> OutputCurves::curves(std::size_t index) {
  std::vector<std::pair<std::string, Piecewise<Rational>>> all;
  if (!read_inputs(index).empty()) return all;
  CurveEvaluator<Rational>& evaluator = in_fractions_.value();
  evaluator.move_to(inputs_);
  all.reserve(controller_.rules.size() + 1);
  for (const CompiledController::Rule& rule : controller_.rules)
    all.emplace_back(rule.name, evaluator(rule.degree));
  all.emplace_back("", evaluator.where(controller_.degree, {controller_.is_within_datatypes,
                                                            controller_.is_allowed, inputs_.is_allowed}));
  return all;
}

}  // namespace sfumato::defuzzification
