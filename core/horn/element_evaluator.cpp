// The operations of a plan, at one element.
#include <cstring>

#include "horn/evaluation.hpp"

namespace sfumato::horn {

// Measured values repeat, so what is a function of one of them is remembered by that value.
const Rational& ElementEvaluator::work_out(Node node) {
  constexpr int hash_bits = 12;
  const std::vector<Rational>& column = stored_.columns_[node];
  if (!column.empty()) return column[column.size() == 1 ? 0 : element_];
  const Operation& operation = plan_[node];
  const bool remembers = operation.only_role != no_id && operation.code == Operation::rank &&
                         !is_within_function_ && stamp_ > block_size;
  if (const std::optional<double> value =
          remembers ? stored_.facts_.values(operation.only_role).number(element_) : std::nullopt) {
    if (remembered_[node].empty()) remembered_[node].resize(1 << hash_bits);
    std::uint64_t bits = 0;
    std::memcpy(&bits, &*value, sizeof bits);
    Remembered& entry = remembered_[node][mix(bits, bits >> 32) >> (64 - hash_bits)];
    if (entry.value != *value) {
      is_within_function_ = true;
      entry = {*value, above(node, 0)};
      is_within_function_ = false;
    }
    known_[node] = entry.degree;
  } else {
    known_[node] = above(node, 0);
  }
  stamps_[node] = stamp_;
  return known_[node];
}

Rational ElementEvaluator::linear(const Operation& operation, const Rational& floor) {
  if (operation.flat_outside) {
    if (const std::optional<double> x = stored_.facts_.values(operation.numbers[0].role).number(element_)) {
      if (*x < operation.flat_outside->first) return operation.numbers[0].weight.sign() > 0 ? 0 : 1;
      if (*x > operation.flat_outside->second) return operation.numbers[0].weight.sign() > 0 ? 1 : 0;
    }
  }
  const bool is_test = operation.code == Operation::test;
  // Zeros settle most conjunctions, and finding them takes no arithmetic.
  for (std::size_t i = 0; !is_test && operation.numbers.empty() && i < operation.operands.size() &&
                          operation.weights[i] >= operation.value;
       ++i) {
    if ((*this)(operation.operands[i]).is_zero()) return 0;
  }
  Rational total = operation.value;
  for (const auto& [weight, kind, role] : operation.numbers) {
    // Beside such a term stands the test that there is a value.
    if (!stored_.facts_.values(role).has(element_)) return 0;
    const DataPoint value = stored_.facts_.values(role).at(element_);
    total += weight * (kind == Kind::value   ? value.number
                       : kind == Kind::floor ? value.number.floor()
                                             : static_cast<std::int32_t>(value.sort));
  }
  for (std::size_t i = 0; i < operation.operands.size(); ++i) {
    if (is_test ? total.sign() < 0 : total <= floor) return 0;
    const Rational& degree = (*this)(operation.operands[i]);
    if (!degree.is_one())
      total -= operation.weights[i].is_one() ? 1 - degree : operation.weights[i] * (1 - degree);
  }
  if (is_test) return total.sign() >= (operation.is_strict ? 1 : 0) ? 1 : 0;
  return clamp_to_unit(total);
}

Rational ElementEvaluator::maximum(const Operation& operation, const Rational& floor) {
  Rational best;
  for (const Node operand : operation.operands) {
    const bool is_at_hand = stamps_[operand] == stamp_ || !stored_.columns_[operand].empty() ||
                            plan_[operand].code == Operation::predicate;
    Rational degree =
        is_at_hand ? (*this)(operand) : above(operand, floor.is_zero() ? best : std::max(best, floor));
    if (!degree.is_zero() && degree > best) best = std::move(degree);
    if (best.is_one()) break;
  }
  return best;
}

Rational ElementEvaluator::rank(const Operation& operation, const Rational& floor) {
  if (operation.first == 1) return maximum(operation, floor);
  if (operation.first == operation.operands.size()) {
    const Rational* least = &plan_[1].value;
    for (const Node operand : operation.operands) {
      const Rational& degree = (*this)(operand);
      if (degree.is_one()) continue;
      if (degree.is_zero() || degree <= floor) return 0;
      if (degree < *least) least = &degree;
    }
    return *least;
  }
  std::vector<const Rational*> degrees;
  degrees.reserve(operation.operands.size());
  for (const Node operand : operation.operands) degrees.push_back(&(*this)(operand));
  const auto wanted = degrees.begin() + static_cast<std::ptrdiff_t>(operation.first) - 1;
  std::nth_element(degrees.begin(), wanted, degrees.end(),
                   [](const Rational* a, const Rational* b) { return *a > *b; });
  return **wanted;
}

Rational ElementEvaluator::binary(const Operation& operation, const Rational& floor) {
  const Rational& first = (*this)(operation.operands[0]);
  const bool multiplies = operation.code == Operation::product && !operation.is_dual;
  if ((multiplies && first <= floor) || (operation.code == Operation::link && first.is_zero())) return 0;
  const Rational& second = (*this)(operation.operands[1]);
  if (multiplies) return second <= floor ? 0 : first * second;
  if (operation.code == Operation::link) return apply_link(operation.link_kind, first, second);
  if (operation.code == Operation::product) return first + second - first * second;
  const Rational premise = operation.is_dual ? first : 1 - first;
  const Rational conclusion = operation.is_dual ? 1 - second : second;
  const Rational implication = premise <= conclusion                   ? 1
                               : operation.code == Operation::residuum ? conclusion
                                                                       : conclusion / premise;
  return operation.is_dual ? 1 - implication : implication;
}

bool ElementEvaluator::matches(const Operation& operation) const {
  const Values& values = stored_.facts_.values(operation.first);
  if (!values.has(element_)) return false;
  const Texts& texts = stored_.rules_.kb.texts;
  const DataPoint value = values.at(element_);
  const std::optional<std::string> text = texts.text_of(value);
  return text && texts.matches(operation.last, value.sort, *text);
}

Rational ElementEvaluator::above(Node node, const Rational& floor) {
  const Operation& operation = plan_[node];
  const auto truth = [](bool holds) { return Rational(holds ? 1 : 0); };
  if (operation.is_zero_at_witnesses && element_ >= stored_.facts_.individuals()) return 0;
  switch (operation.code) {
    case Operation::constant: return operation.value;
    case Operation::element: return truth(element_ == operation.first);
    case Operation::named: return truth(stored_.facts_.is_named(element_));
    case Operation::stated: return truth(stored_.facts_.is_stated(element_));
    case Operation::has_all_values: return truth(stored_.facts_.has_all_values(operation.first, element_));
    case Operation::other_individual:
      return truth(element_ < stored_.facts_.individuals() &&
                   stored_.rules_.kb.individuals.is_stated(element_) &&
                   stored_.facts_.differ(element_, stored_.facts_.representative(operation.first)));
    case Operation::has_value: return truth(stored_.facts_.values(operation.first).has(element_));
    case Operation::matches: return truth(matches(operation));
    case Operation::sum:
    case Operation::test: return linear(operation, floor);
    case Operation::rank: return rank(operation, floor);
    case Operation::predicate: return maximum(operation, floor);
    case Operation::round_up:
      return ((*this)(operation.operands[0]) * Rational(operation.first, 1)).ceil() /
             Rational(operation.first, 1);
    case Operation::round_down:
      return ((*this)(operation.operands[0]) * Rational(operation.first, 1)).floor() /
             Rational(operation.first, 1);
    case Operation::complement: return 1 - (*this)(operation.operands[0]);
    default: return binary(operation, floor);
  }
}

}  // namespace sfumato::horn
