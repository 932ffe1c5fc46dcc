// The output curves of many individuals, and the one value that a defuzzifier makes of each.
#pragma once

#include "routing/least_degrees.hpp"
#include "services/defuzzification/curve_evaluator.hpp"
#include "sfumato/defuzzification.hpp"

namespace sfumato::defuzzification {

struct Output {
  std::optional<double> value{};
  std::optional<Rational> exact{};  ///< the same, if it was worked out in fractions
  std::optional<double> height{};
  double error = 0;
  std::string reason{};
};

class OutputCurves {
 public:
  /// The module must have a model, and outlive it. `individuals` are sorted. Throws NoCurve and Stopped.
  OutputCurves(Module& module, ConceptId c, Id feature, std::vector<Id> individuals,
               ResourceMonitor& monitor);

  /// For the individual with this index.
  Output defuzzify(std::size_t index, Defuzzifier method);
  /// The curve of each rule, and last the whole. None if an input is missing.
  std::vector<std::pair<std::string, Piecewise<Rational>>> curves(std::size_t index);
  /// How many of the individuals have a value of the output already, which leaves them no other.
  std::size_t known_outputs();

 private:
  /// Why there is no curve; empty if there is one.
  std::string read_inputs(std::size_t index);
  template <class Number>
  Piecewise<Number> curve_of(CurveEvaluator<Number>& evaluator, Formula f, int side);
  template <class Number>
  Output measure(CurveEvaluator<Number>& evaluator, Defuzzifier method);
  Output ask_for_maxima(Id individual, Defuzzifier method);

  Module& module_;
  ResourceMonitor& monitor_;
  ConceptId concept_;
  std::vector<Id> individuals_;
  CompiledController controller_;
  LeastDegrees least_{module_, monitor_};
  std::vector<std::vector<Graded>> members_;  // by input
  Inputs inputs_;
  std::optional<CurveEvaluator<Rational>> in_fractions_;
  std::optional<CurveEvaluator<double>> in_doubles_;
};

}  // namespace sfumato::defuzzification
