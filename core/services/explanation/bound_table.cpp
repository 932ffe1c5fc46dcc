#include "services/explanation/bound_table.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/notation.hpp"

namespace sfumato {

std::string show_degree(const Number& number) {
  const std::string brief = fmt::format("{:.6g}", number.real.to_double());
  return brief == "1" || number.real.abs() > 1 ? number.real.to_string() : brief;
}

Known BoundTable::get(const Quantity& quantity, Side side) const {
  if (quantity.is_complement) {
    const Known plain = get(~quantity, opposite(side));
    return {Number{1} - plain.bound, plain.inference};
  }
  if (quantity.kind == Quantity::constant)
    return {side == lower ? Number{quantity.number, quantity.is_strict ? 1 : 0}
                          : Number{quantity.is_strict ? 1 : quantity.number}};
  if (quantity.kind == Quantity::degree && quantity.what <= Concepts::bottom)
    return {{quantity.what == Concepts::top ? 1 : 0}};
  const auto found = bounds_.find(quantity.key());
  return found != bounds_.end() && found->second.at(side).inference != no_id ? found->second.at(side)
                                                                             : Known{{side == upper ? 1 : 0}};
}

Number BoundTable::tidied(const Quantity& quantity, Side side, Number bound) const {
  const int inwards = side == lower ? 1 : -1;
  bound.epsilon = bound.epsilon.sign() == inwards ? inwards : 0;
  if (quantity.kind == Quantity::value) return bound;
  const Op op = quantity.kind == Quantity::degree ? kb->concepts.op(quantity.what) : Op::atom;
  const bool is_crisp = kb->logic == Logic::classical || quantity.kind == Quantity::presence ||
                        op == Op::g_not || op == Op::z_implies || op == Op::nominal ||
                        (op == Op::comparison && kb->comparisons[kb->concepts.ref(quantity.what)].against !=
                                                     Comparison::Against::fuzzy_number);
  if (!is_crisp && kb->steps == 0) return bound;
  const Rational steps(is_crisp ? 1 : kb->steps, 1);
  return {(side == lower ? (steps * bound).ceil() : (steps * bound).floor()) / steps};
}

bool BoundTable::improves(const Quantity& quantity, Side side, const Number& bound) const {
  if (quantity.is_complement) return improves(~quantity, opposite(side), Number{1} - bound);
  if (quantity.kind == Quantity::constant || contradiction != no_id || bound.real.is_long()) return false;
  const Known known = get(quantity, side);
  if (quantity.kind == Quantity::value && known.inference == no_id) return true;
  return side == lower ? tidied(quantity, side, bound) > known.bound
                       : tidied(quantity, side, bound) < known.bound;
}

void BoundTable::derive(const Quantity& quantity, Side side, const Number& bound, Inference why) {
  if (quantity.is_complement) return derive(~quantity, opposite(side), Number{1} - bound, std::move(why));
  if (!improves(quantity, side, bound)) return;
  const Number best = tidied(quantity, side, bound);
  const Known other = get(quantity, opposite(side));
  const bool is_value = quantity.kind == Quantity::value;
  const bool is_exact =
      is_value ? best == other.bound && other.inference != no_id : best == Number{side == lower ? 1 : 0};
  const std::string_view sign = is_exact                 ? "="
                                : best.epsilon.is_zero() ? std::array{"≥", "≤"}.at(side)
                                                         : std::array{">", "<"}.at(side);
  why.conclusion = quantity.kind == Quantity::presence
                       ? fmt::format("{} has {} {}", elements[quantity.element],
                                     side == lower ? "a value of" : "no", kb->roles[quantity.what])
                       : fmt::format("{} {} {}", name(quantity), sign, show_degree(best));
  // The two sides of one equation are one step.
  const bool is_same_step = is_value && is_exact && (*inferences_)[other.inference].grounds == why.grounds;
  if (is_same_step) (*inferences_)[other.inference].conclusion = why.conclusion;
  if (is_value && is_exact && !is_same_step) why.grounds.push_back(other.inference);
  const Id inference = is_same_step ? other.inference : note(std::move(why));
  bounds_[quantity.key()].at(side) = {best, inference};
  ++changes;
  if ((!is_value || other.inference != no_id) && (side == lower ? best > other.bound : best < other.bound))
    contradiction = other.inference == no_id
                        ? note({"That cannot be", "", {}, {inference}})
                        : note({"These contradict each other", "", {}, {other.inference, inference}});
}

Id BoundTable::note(Inference inference) {
  inferences_->push_back(std::move(inference));
  return next_id(*inferences_) - 1;
}

std::vector<Id> BoundTable::neighbours(Id element, Role role) const {
  std::vector<Id> ends;
  for (Id end = 0; end < elements.size(); ++end) {
    if (get(Quantity::along(element, role, end), lower).inference != no_id) ends.push_back(end);
  }
  return ends;
}

std::vector<Quantity> BoundTable::values(Id element, Role role) const {
  std::vector<Quantity> all;
  const auto end = bounds_.upper_bound({Quantity::value, element, role.name(), no_id});
  for (auto at = bounds_.lower_bound({Quantity::value, element, role.name(), 0}); at != end; ++at)
    all.push_back({Quantity::value, element, role.name(), std::get<3>(at->first)});
  return all;
}

std::string BoundTable::name(const Quantity& quantity) const {
  const std::string& element = elements[quantity.element];
  if (quantity.kind == Quantity::degree)
    return fmt::format("{} : {}", element, show_operand(*kb, quantity.what));
  if (quantity.kind == Quantity::edge)
    return fmt::format("({}, {}) : {}", element, elements[quantity.other], kb->roles[quantity.what]);
  return fmt::format("{}({})", kb->roles[quantity.what], element);
}

}  // namespace sfumato
