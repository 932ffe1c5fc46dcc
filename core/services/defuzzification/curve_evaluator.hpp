// The formulas of a controller as functions of its output, for one individual after another.
#pragma once

#include "services/defuzzification/controller.hpp"
#include "services/defuzzification/piecewise.hpp"

namespace sfumato::defuzzification {

/// What the formulas read of one individual.
struct Inputs {
  std::vector<Rational> degrees;                  ///< as in CompiledController::inputs
  std::vector<std::optional<Rational>> features;  ///< as in CompiledController::input_features; numbers only
  Formula is_allowed = Formulas::truth;           ///< by its own assertions
};

template <class Number>
class CurveEvaluator {
 public:
  using Curve = Piecewise<Number>;

  /// `controller` must outlive it. The two ends may be one point.
  CurveEvaluator(const CompiledController& controller, const Rational& low, const Rational& high)
      : controller_(controller), ends_{as_number<Number>(low)}, known_(4 * controller.formulas().size()) {
    if (low < high) ends_.push_back(as_number<Number>(high));
  }

  /// `inputs` must last until the next call.
  void move_to(const Inputs& inputs) {
    inputs_ = &inputs;
    for (const Id index : varying_) known_[index].clear();
    varying_.clear();
  }

  /// Where the formula is not linear, a curve just above it if `side` is 1, and just below it if it is −1.
  const Curve& operator()(Formula f, int side = 1) {
    const Id index = 2 * f.code + (side < 0 && !controller_.is_linear ? 1 : 0);
    if (!known_[index].empty()) return known_[index];
    known_[index] = f.is_complement() ? mapped((*this)(~f, -side), [](const Number& y) { return 1 - y; })
                                      : work_out(f, side);
    if (!controller_.is_fixed(f)) varying_.push_back(index);
    return known_[index];
  }

  /// The same, and 0 where any of the conditions fails.
  Curve where(Formula f, std::initializer_list<Formula> conditions, int side = 1) {
    Curve curve = (*this)(f, side);
    for (const Formula condition : conditions) {
      const Curve& holds = (*this)(condition, side);
      if (!is_constant(holds, 1)) curve = least_of(curve, holds);
    }
    return curve;
  }

 private:
  static bool is_constant(const Curve& curve, const Number& y) {
    return std::all_of(curve.begin(), curve.end(), [&](const Knot<Number>& knot) {
      return knot.at == y && (knot.before == y || &knot == &curve.front()) &&
             (knot.after == y || &knot == &curve.back());
    });
  }

  template <class Map>
  static Curve mapped(Curve curve, const Map& map) {
    for (Knot<Number>& knot : curve) knot = {knot.x, map(knot.before), map(knot.at), map(knot.after)};
    return curve;
  }

  static Curve least_of(const Curve& a, const Curve& b) {
    return combine(a, b, [](const Number& p, const Number& q, int order) { return order < 0 ? p : q; });
  }

  static Curve greatest_of(const Curve& a, const Curve& b) {
    return combine(a, b, [](const Number& p, const Number& q, int order) { return order < 0 ? q : p; });
  }

  /// Through these values at the two ends.
  [[nodiscard]] Curve line(const Number& first, const Number& last) const {
    Curve curve{{ends_[0], first, first, first}};
    if (ends_.size() > 1) curve.push_back({ends_[1], last, last, last});
    return curve;
  }
  [[nodiscard]] Curve constant(const Number& y) const { return line(y, y); }

  [[nodiscard]] Curve leaf(const FormulaNode& node) const {
    if (node.kind == Kind::atom) return constant(as_number<Number>(inputs_->degrees[node.ref]));
    // Its sort is that of numbers, which no pattern matches.
    if (is_one_of(node.kind, Kind::sort, Kind::matches)) return constant(0);
    if (node.ref == controller_.output)
      return node.kind == Kind::has_value ? constant(1) : line(ends_.front(), ends_.back());
    const std::vector<Id>& features = controller_.input_features;
    const auto index =
        static_cast<std::size_t>(std::find(features.begin(), features.end(), node.ref) - features.begin());
    const bool has_value = index < inputs_->features.size() && inputs_->features[index];
    return constant(!has_value                     ? 0
                    : node.kind == Kind::has_value ? 1
                                                   : as_number<Number>(inputs_->features[index].value()));
  }

  Curve linear(const FormulaNode& node, int side) {
    Curve sum = constant(as_number<Number>(node.constant));
    for (const Weighted& operand : node.operands) {
      const auto weight = as_number<Number>(operand.weight);
      sum = combine(sum, (*this)(operand.formula, side),
                    [&](const Number& p, const Number& q, int /*order*/) { return p + weight * q; });
    }
    if (node.kind == Kind::sum) return least_of(greatest_of(sum, constant(0)), constant(1));
    return combine(sum, constant(0), [&](const Number& /*p*/, const Number& /*q*/, int order) {
      return Number(order >= (node.is_strict ? 1 : 0) ? 1 : 0);
    });
  }

  // The best so many, kept in order as each operand is inserted.
  Curve rank(const FormulaNode& node, int side) {
    const bool is_from_top = std::size_t{2} * node.ref <= node.operands.size() + 1;
    const std::size_t place = is_from_top ? node.ref : node.operands.size() + 1 - node.ref;
    std::vector<Curve> best;
    for (const Weighted& operand : node.operands) {
      const Curve* next = &(*this)(operand.formula, side);
      Curve rest;
      for (std::size_t i = 0; i < best.size(); ++i) {
        Curve better = (is_from_top ? greatest_of : least_of)(best[i], *next);
        if (i + 1 < place) next = &(rest = (is_from_top ? least_of : greatest_of)(best[i], *next));
        best[i] = std::move(better);
      }
      if (best.size() < place) best.push_back(*next);
    }
    return std::move(best.back());
  }

  /// Without the knots at which nothing happens, as between two that are 0.
  static Curve simplified(Curve curve) {
    std::size_t kept = 1;
    for (std::size_t i = 1; i < curve.size(); ++i) {
      const Knot<Number>& own = curve[i];
      const bool is_flat = i + 1 < curve.size() && curve[kept - 1].after == own.at && own.before == own.at &&
                           own.after == own.at && curve[i + 1].before == own.at;
      if (!is_flat) curve[kept++] = Knot<Number>(own);
    }
    curve.resize(kept);
    return curve;
  }

  Curve work_out(Formula f, int side) {
    const FormulaNode& node = controller_.formulas()[f];
    if (is_one_of(node.kind, Kind::sum, Kind::test)) return simplified(linear(node, side));
    if (node.kind == Kind::rank) return simplified(rank(node, side));
    if (node.operands.empty()) return leaf(node);
    const Curve& a = (*this)(node.operands[0].formula, node.kind == Kind::product ? side : -side);
    const Curve& b = (*this)(node.operands[1].formula, side);
    const auto join = [&](const Number& p, const Number& q, int order) -> Number {
      if (node.kind == Kind::product) return p * q;
      return order <= 0 || p == 0 ? 1 : node.kind == Kind::residuum ? q : q / p;
    };
    if (controller_.is_linear || node.kind == Kind::residuum) return simplified(combine(a, b, join));
    return simplified(enclose(a, b, join, side, as_number<Number>(Rational(1, effort::chords_per_degree))));
  }

  const CompiledController& controller_;
  std::vector<Number> ends_;
  const Inputs* inputs_ = nullptr;
  std::vector<Curve> known_;  // by twice the code of a formula, plus one for a lower side; empty if unknown
  std::vector<Id> varying_;
};

}  // namespace sfumato::defuzzification
