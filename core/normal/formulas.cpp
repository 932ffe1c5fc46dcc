#include "normal/formulas.hpp"

namespace sfumato {
namespace {

Rational total_weight(const std::vector<Weighted>& operands) {
  Rational total;
  for (const Weighted& operand : operands) total += operand.weight;
  return total;
}

std::vector<Weighted> with_unit_weights(const std::vector<Formula>& formulas) {
  std::vector<Weighted> operands;
  operands.reserve(formulas.size());
  for (const Formula f : formulas) operands.push_back({1, f});
  return operands;
}

}  // namespace

Formulas::Formulas() { intern({.is_crisp = true, .constant = 1}); }

LinearForm Formulas::linear_form(Formula f) const {
  const FormulaNode& node = (*this)[f];
  LinearForm form{node.constant, node.operands, node.is_strict};
  if (f.is_complement()) {
    form.constant = Rational(node.kind == Kind::sum ? 1 : 0) - node.constant - total_weight(node.operands);
    form.is_strict = node.kind == Kind::test && !node.is_strict;
    for (Weighted& operand : form.operands) operand.formula = ~operand.formula;
  }
  if (form.operands.size() > 1) {
    std::sort(form.operands.begin(), form.operands.end(), [&](const Weighted& a, const Weighted& b) {
      return pair_key(cost(a.formula), a.formula.code) < pair_key(cost(b.formula), b.formula.code);
    });
  }
  return form;
}

Formula Formulas::leaf(Kind kind, Id ref, bool is_crisp) {
  return intern({.kind = kind, .is_crisp = is_crisp, .ref = ref});
}

Formula Formulas::slot_leaf(Kind kind, Id ref, Id index, bool is_crisp) {
  return intern({.kind = kind, .is_crisp = is_crisp, .ref = ref, .number = index});
}

Formula Formulas::matches(Slot slot, Id pattern) {
  return intern({.kind = Kind::matches,
                 .is_crisp = true,
                 .ref = slot.role,
                 .number = slot.index,
                 .constant = {pattern, 1}});
}

Formula Formulas::constant(const Rational& degree) {
  if (degree.sign() <= 0) return falsity;
  return degree >= 1 ? truth : intern({.constant = degree});
}

FormulaNode Formulas::linear_node(Kind kind, Rational constant, std::vector<Weighted> operands) const {
  FormulaNode node{.kind = kind, .constant = std::move(constant)};
  for (Weighted& operand : operands) {
    if (is_constant(operand.formula)) {
      node.constant += operand.weight * constant_of(operand.formula);
    } else if (operand.weight.sign() < 0) {
      node.constant += operand.weight;
      node.operands.push_back({-operand.weight, ~operand.formula});
    } else if (operand.weight.sign() > 0) {
      node.operands.push_back(std::move(operand));
    }
  }
  std::stable_sort(node.operands.begin(), node.operands.end(),
                   [](const Weighted& a, const Weighted& b) { return a.formula.code < b.formula.code; });
  return node;
}

bool Formulas::is_bounded(const FormulaNode& node) const {
  return std::none_of(node.operands.begin(), node.operands.end(),
                      [&](const Weighted& w) { return is_number(w.formula); });
}

bool Formulas::has_crisp_operands(const FormulaNode& node) const {
  return std::all_of(node.operands.begin(), node.operands.end(),
                     [&](const Weighted& w) { return (*this)[w.formula].is_crisp; });
}

Formula Formulas::sum(Rational constant, std::vector<Weighted> operands) {
  FormulaNode node = linear_node(Kind::sum, std::move(constant), std::move(operands));
  if (is_bounded(node)) {
    if (node.operands.empty() || node.constant >= 1) return this->constant(node.constant);
    if ((node.constant + total_weight(node.operands)).sign() <= 0) return falsity;
    if (node.constant.is_zero() && node.operands.size() == 1 && node.operands[0].weight.is_one())
      return node.operands[0].formula;
  }
  node.is_crisp = has_crisp_operands(node) && node.constant.is_integer() &&
                  std::all_of(node.operands.begin(), node.operands.end(),
                              [](const Weighted& w) { return w.weight.is_integer(); });
  return intern(std::move(node));
}

Formula Formulas::test(Rational constant, std::vector<Weighted> operands, bool is_strict) {
  FormulaNode node = linear_node(Kind::test, std::move(constant), std::move(operands));
  const auto passes = [&](const Rational& value) { return value.sign() > (is_strict ? 0 : -1); };
  if (is_bounded(node)) {
    if (passes(node.constant)) return truth;
    if (!passes(node.constant + total_weight(node.operands))) return falsity;
    if (node.operands.size() == 1 && has_crisp_operands(node)) return node.operands[0].formula;
  }
  node.is_strict = is_strict;
  node.is_crisp = true;
  return intern(std::move(node));
}

Formula Formulas::rank(Id k, std::vector<Formula> operands) {
  const auto certain = static_cast<Id>(std::erase(operands, truth));
  std::erase(operands, falsity);
  if (certain >= k) return truth;
  k -= certain;
  if (k > operands.size()) return falsity;
  std::sort(operands.begin(), operands.end(), [](Formula a, Formula b) { return a.code < b.code; });
  if (k == 1 || k == operands.size()) {
    operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
    k = std::min(k, next_id(operands));
  }
  if (operands.size() == 1) return operands[0];
  FormulaNode node{.kind = Kind::rank, .ref = k, .operands = with_unit_weights(operands)};
  node.is_crisp = has_crisp_operands(node);
  return intern(std::move(node));
}

// As the complement of a maximum, so that De Morgan's laws give the same node.
Formula Formulas::minimum(std::vector<Formula> operands) {
  return ~maximum(complements(std::move(operands)));
}

Formula Formulas::lukasiewicz_or(const std::vector<Formula>& operands) {
  const auto fuzzy =
      std::count_if(operands.begin(), operands.end(), [&](Formula f) { return !(*this)[f].is_crisp; });
  return fuzzy == 0 ? maximum(operands) : sum(0, with_unit_weights(operands));
}

Formula Formulas::lukasiewicz_and(std::vector<Formula> operands) {
  return ~lukasiewicz_or(complements(std::move(operands)));
}

Formula Formulas::residuum(Formula premise, Formula conclusion) {
  if (premise == conclusion) return truth;
  if ((*this)[premise].is_crisp) return maximum({~premise, conclusion});
  if ((*this)[conclusion].is_crisp) return at_most(premise, conclusion);
  return intern({.kind = Kind::residuum, .operands = with_unit_weights({premise, conclusion})});
}

Formula Formulas::product(std::vector<Formula> operands) {
  Rational factor = 1;
  std::vector<Formula> gates;  // a factor of 0 or 1 needs no arithmetic
  std::erase_if(operands, [&](Formula f) {
    if (is_constant(f)) factor *= constant_of(f);
    if (!is_constant(f) && (*this)[f].is_crisp) gates.push_back(f);
    return is_constant(f) || (*this)[f].is_crisp;
  });
  std::sort(operands.begin(), operands.end(), [](Formula a, Formula b) { return a.code < b.code; });
  // As a balanced tree, so that a long conjunction is not deep.
  for (std::size_t i = 0; i + 1 < operands.size(); i += 2)
    operands.push_back(
        intern({.kind = Kind::product, .operands = with_unit_weights({operands[i], operands[i + 1]})}));
  gates.push_back(sum(0, {{factor, operands.empty() ? truth : operands.back()}}));
  return minimum(std::move(gates));
}

Formula Formulas::quotient(Formula premise, Formula conclusion) {
  if (premise == conclusion || (*this)[premise].is_crisp || (*this)[conclusion].is_crisp)
    return residuum(premise, conclusion);
  if (is_constant(premise)) return sum(0, {{1 / constant_of(premise), conclusion}});
  return intern({.kind = Kind::quotient, .operands = with_unit_weights({premise, conclusion})});
}

Formula Formulas::some(Link link, Role role, Formula filler, bool role_is_crisp) {
  if (filler == falsity) return falsity;
  // Along edges of degree 0 or 1 all links agree, and the linear one needs no branching.
  return intern({.kind = Kind::some,
                 .link = role_is_crisp ? Link::lukasiewicz : link,
                 .is_crisp = role_is_crisp && (*this)[filler].is_crisp,
                 .ref = role.code,
                 .operands = {{1, filler}}});
}

Formula Formulas::count(Link link, Role role, Id n, Formula filler, bool role_is_crisp) {
  if (filler == falsity) return falsity;
  const bool is_crisp = role_is_crisp && (*this)[filler].is_crisp;
  return intern({.kind = Kind::count,
                 .link = is_crisp ? Link::minimum : link,
                 .is_crisp = is_crisp,
                 .ref = role.code,
                 .number = n,
                 .operands = {{1, filler}}});
}

Formula Formulas::arrival(Link link, Role role, Formula filler, bool is_crisp) {
  return intern({.kind = Kind::arrival,
                 .link = link,
                 .is_crisp = is_crisp,
                 .ref = role.code,
                 .operands = {{1, filler}}});
}

Formula Formulas::at(Id individual, Formula f) {
  if (is_constant(f)) return f;
  return intern({.kind = Kind::at, .is_crisp = (*this)[f].is_crisp, .ref = individual, .operands = {{1, f}}});
}

void Formulas::estimate_cost(FormulaNode& node) const {
  constexpr Id new_node = 16;
  constexpr Id ceiling = 1 << 16;
  if (node.operands.empty()) {
    node.cost =
        node.kind == Kind::defined ? std::array<Id, 2>{new_node, new_node / 2} : std::array<Id, 2>{2, 0};
    return;
  }
  std::array<Id, 2> all{1, 1};
  std::array<Id, 2> least{ceiling, ceiling};
  for (const Weighted& operand : node.operands) {
    for (Id side = 0; side < 2; ++side) {
      const Id part = cost({operand.formula.code ^ side});
      all.at(side) = std::min(ceiling, all.at(side) + part);
      least.at(side) = std::min(least.at(side), part + 1);
    }
  }
  if (node.kind == Kind::some) {
    node.cost = {std::min(ceiling, new_node + all[0]), 1};
  } else if (node.kind == Kind::count) {
    node.cost = {std::min(ceiling, node.number * (new_node + all[0])), 2};
  } else {
    const bool one_suffices =
        node.kind == Kind::rank
            ? node.ref == 1
            : node.kind != Kind::product && node.constant >= (node.kind == Kind::test ? -1 : 0);
    node.cost = one_suffices ? std::array<Id, 2>{least[0], all[1]} : std::array<Id, 2>{all[0], least[1]};
  }
}

Formula Formulas::intern(FormulaNode node) {
  std::uint64_t hash =
      mix(node.constant.hash() + node.number, pair_key(static_cast<Id>(node.kind), node.ref));
  for (const Weighted& operand : node.operands)
    hash = mix(mix(hash, operand.formula.code), operand.weight.hash());
  Id id = table_.find(hash, [&](Id known) {
    const FormulaNode& other = nodes_[known];
    return other.kind == node.kind && other.ref == node.ref && other.number == node.number &&
           other.link == node.link && other.is_strict == node.is_strict && other.constant == node.constant &&
           other.operands == node.operands;
  });
  if (id == no_id) {
    id = size();
    estimate_cost(node);
    table_.insert(hash, id);
    nodes_.push_back(std::move(node));
  }
  return {id * 2};
}

}  // namespace sfumato
