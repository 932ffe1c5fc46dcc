#include "engine/bound_evaluator.hpp"

#include <map>
#include <unordered_set>

#include "tableau/rules/links.hpp"

namespace sfumato {

BoundEvaluator::BoundEvaluator(Forest& forest, const CompletionCheck* completion, ResourceMonitor& monitor)
    : forest_(forest), completion_(completion), monitor_(monitor) {
  if (completion == nullptr) return;
  for (const NodeId node : completion->reached()) {
    if (completion->blocker(node) != no_id) blocked_by_[completion->blocker(node)].push_back(node);
  }
}

std::optional<Number> BoundEvaluator::floor_of(NodeId node, Formula f) const {
  const std::optional<Term> term = forest_.labels().find(node, f);
  if (!term) return std::nullopt;
  if (completion_ != nullptr) return forest_.store().value(*term);
  const Side side = term->is_complement ? upper : lower;
  const Bound& bound = forest_.store()[term->var].bounds[side];
  if (!bound.is_finite) return std::nullopt;
  return term->is_complement ? Number{1} - bound.edge(side) : bound.edge(side);
}

Number BoundEvaluator::least(NodeId node, Formula f) {
  const Formulas& formulas = forest_.rules().formulas;
  if (formulas.is_constant(f)) return {formulas.constant_of(f)};
  // The copies of such a node have other values.
  if (completion_ != nullptr && completion_->is_stretched() &&
      forest_.graph()[node].kind == NodeKind::generated)
    return {};
  if (completion_ != nullptr && completion_->is_cached(node)) return {};
  const std::optional<Number> labelled = floor_of(node, f);
  if (formulas[f].kind == Kind::matches) return matches(node, f, labelled.value_or(Number{}));
  if (formulas.is_unknown(f))
    return labelled.value_or(Number{completion_ != nullptr && f.is_complement() ? 1 : 0});
  if (labelled == Number{1} || depth_ == effort::max_evaluation_depth) return labelled.value_or(Number{});
  if (const Id known = known_.find(node, f.code); known != no_id) return values_[known];
  monitor_.tick();
  ++depth_;
  Number value = std::max(derive(node, f), labelled.value_or(Number{}));
  --depth_;
  known_.insert(node, f.code, next_id(values_));
  return values_.emplace_back(std::move(value));
}

// A pattern that nothing has asked about has no variable, but a text decides it.
Number BoundEvaluator::matches(NodeId node, Formula f, const Number& labelled) const {
  RuleBase& rules = forest_.rules();
  const Slot slot = rules.formulas.slot_of(f);
  const auto known = [&](Formula number) -> std::optional<Rational> {
    const std::optional<Number> low = floor_of(node, number);
    const std::optional<Number> gap = floor_of(node, ~number);
    return low && gap && *low + *gap == Number{1} && low->epsilon.is_zero() ? std::optional(low->real)
                                                                            : std::nullopt;
  };
  const std::optional<Rational> sort = known(rules.lowering.sort(slot));
  const std::optional<Rational> place = known(rules.lowering.value(slot));
  if (!sort || !place) return labelled;
  const DataPoint value{static_cast<Sort>(sort->to_double()), *place};
  const std::optional<std::string> text = rules.kb.texts.text_of(value);
  if (!text) return labelled;
  return {rules.kb.texts.matches(rules.formulas.pattern_of(f), value.sort, *text) != f.is_complement() ? 1
                                                                                                       : 0};
}

Number BoundEvaluator::derive(NodeId node, Formula f) {
  const Formulas& formulas = forest_.rules().formulas;
  switch (formulas[f].kind) {
    case Kind::defined: {
      const Formula body = forest_.rules().lowering.definition(f);
      return least(node, f.is_complement() ? ~body : body);
    }
    case Kind::sum:
    case Kind::test: return sum(node, f);
    case Kind::rank: return rank(node, f);
    case Kind::residuum: {
      const Formula premise = formulas[f].operands[0].formula;
      const Formula conclusion = formulas[f].operands[1].formula;
      if (f.is_complement())
        return least(node, premise) > most(node, conclusion) ? least(node, ~conclusion) : Number{};
      return most(node, premise) <= least(node, conclusion) ? Number{1} : least(node, conclusion);
    }
    case Kind::product:
    case Kind::quotient: return product(node, f);
    case Kind::some:
      if (!f.is_complement()) return least_of_some(node, f);
      return !knows_all_neighbours(node) ? Number{} : Number{1} - most_of_some(node, ~f);
    case Kind::count:
      if (!f.is_complement()) return least_of_count(node, f);
      return !knows_all_neighbours(node) ? Number{} : Number{1} - most_of_count(node, ~f);
    case Kind::values: return values(node, f);
    case Kind::nominal: {
      const Id own = forest_.graph()[node].individual;
      if (completion_ != nullptr || !f.is_complement()) return forest_.labels().peek(node, f);
      return {own != no_id && forest_.rules().tbox.are_different(own, formulas[f].ref) ? 1 : 0};
    }
    default: return {};
  }
}

Number BoundEvaluator::sum(NodeId node, Formula f) {
  const Formulas& formulas = forest_.rules().formulas;
  const LinearForm form = formulas.linear_form(f);
  const auto is_number = [&](const Weighted& operand) { return formulas.is_number(operand.formula); };
  const bool only_grows = std::none_of(form.operands.begin(), form.operands.end(), is_number);
  Number total{form.constant};
  for (const Weighted& operand : form.operands) {
    if (only_grows && total >= Number{1}) break;
    const std::optional<Number> value =
        is_number(operand) ? floor_of(node, operand.formula) : least(node, operand.formula);
    if (!value) return {};
    total.add(operand.weight, *value);
  }
  if (formulas[f].kind == Kind::test) return {total.sign() >= (form.is_strict ? 1 : 0) ? 1 : 0};
  return std::clamp(total, Number{}, Number{1});
}

Number BoundEvaluator::product(NodeId node, Formula f) {
  const FormulaNode formula = forest_.rules().formulas[f];
  const Side side = f.is_complement() ? upper : lower;
  const auto bound = [&](std::size_t i, Side wanted) {
    return wanted == lower ? least(node, formula.operands[i].formula)
                           : most(node, formula.operands[i].formula);
  };
  const Number value = formula.kind == Kind::product ? times(bound(0, side), bound(1, side), side)
                                                     : over(bound(1, side), bound(0, opposite(side)), side);
  return f.is_complement() ? Number{1} - value : value;
}

Number BoundEvaluator::rank(NodeId node, Formula f) {
  const Formulas& formulas = forest_.rules().formulas;
  const Id count = next_id(formulas[f].operands);
  const Id k = formulas.rank_of(f);
  std::vector<Number> values;
  for (Id i = 0; i < count; ++i) {
    const Formula operand = formulas[f].operands[i].formula;
    Number value = least(node, f.is_complement() ? ~operand : operand);
    if ((k == 1 && value == Number{1}) || (k == count && value.sign() == 0)) return value;
    values.push_back(std::move(value));
  }
  std::sort(values.begin(), values.end());
  return values[count - k];
}

std::vector<BoundEvaluator::Neighbour> BoundEvaluator::neighbours(NodeId node, Role role) const {
  std::vector<Neighbour> all;
  const auto add = [&](const Arc& arc, NodeId to) {
    const Variable& edge = forest_.store()[arc.degree];
    Number degree = completion_ != nullptr ? edge.value : edge.bounds[lower].edge(lower);
    if (degree.sign() > 0 && forest_.rules().roles.includes(role, arc.role))
      all.push_back({std::move(degree), to, arc.to});
  };
  monitor_.tick(forest_.graph()[node].arcs.size() / 4);
  for (const Arc& arc : forest_.graph()[node].arcs) {
    if (completion_ == nullptr ||
        (completion_->has_reached(arc.to) && completion_->blocker(arc.to) == no_id)) {
      add(arc, arc.to);
    } else if (completion_->has_reached(arc.to) && forest_.graph()[arc.to].parent == node) {
      add(arc, completion_->blocker(arc.to));
    }
  }
  if (const auto copies = blocked_by_.find(node); copies != blocked_by_.end()) {
    for (const NodeId copy : copies->second) {
      for (const Arc& arc : forest_.graph()[copy].arcs) {
        if (arc.to == forest_.graph()[copy].parent) add(arc, arc.to);
      }
    }
  }
  return all;
}

Number BoundEvaluator::least_of_some(NodeId node, Formula f) {
  // Not every copy of a generated node has all of its neighbours.
  if (completion_ != nullptr && forest_.graph()[node].kind == NodeKind::generated) return {};
  const Formulas& formulas = forest_.rules().formulas;
  Number best;
  for (const Neighbour& next : neighbours(node, {formulas[f].ref})) {
    const Number filler = least(next.node, formulas.filler(f));
    best = std::max(best, across(formulas[f].link, next.degree, filler, lower));
    if (best == Number{1}) break;
  }
  return best;
}

Number BoundEvaluator::most_of_some(NodeId node, Formula f) {
  const Formulas& formulas = forest_.rules().formulas;
  const Role role{formulas[f].ref};
  Number best;
  for (const Neighbour& next : neighbours(node, role)) {
    const Number filler = most(next.node, formulas.filler(f));
    best = std::max(best, across(formulas[f].link, next.degree, filler, upper));
    if (best == Number{1}) return best;
  }
  if (forest_.rules().roles.order().is_composite(role))
    return std::max(best, most_along(node, forest_.rules().roles.order().feeders(role), formulas.filler(f)));
  for (const GradedRole& transitive : forest_.rules().roles[role].transitive_subs)
    best = std::max(best, most_along(node, {transitive.role}, formulas.filler(f)));
  return best;
}

std::vector<Number> BoundEvaluator::best_links(NodeId node, Formula count, Side side) {
  const Formulas& formulas = forest_.rules().formulas;
  std::map<NodeId, Number> by_neighbour;
  for (const Neighbour& next : neighbours(node, {formulas[count].ref})) {
    const Number filler =
        side == lower ? least(next.node, formulas.filler(count)) : most(next.node, formulas.filler(count));
    Number& link = by_neighbour[next.original];
    link = std::max(link, across(formulas[count].link, next.degree, filler, side));
  }
  std::vector<Number> links;
  links.reserve(by_neighbour.size());
  for (auto& entry : by_neighbour) links.push_back(std::move(entry.second));
  std::sort(links.begin(), links.end(), std::greater<>());
  links.resize(formulas[count].number);
  return links;
}

// Only in a model are the neighbours known to differ.
Number BoundEvaluator::least_of_count(NodeId node, Formula f) {
  if (completion_ == nullptr || forest_.graph()[node].kind == NodeKind::generated) return {};
  Number joined{1};
  for (const Number& link : best_links(node, f, lower))
    joined = across(forest_.rules().formulas[f].link, joined, link, lower);
  return joined;
}

// A node that is there just once can have any number of copies of a generated one as neighbours.
Number BoundEvaluator::most_of_count(NodeId node, Formula f) {
  const bool is_unique = forest_.graph()[node].is_unique();
  for (const Neighbour& next : neighbours(node, {forest_.rules().formulas[f].ref})) {
    const Node& other = forest_.graph()[next.original];
    if (is_unique && !other.is_unique() && other.parent != node) return most_of_some(node, f);
  }
  return best_links(node, f, upper).back();
}

Number BoundEvaluator::values(NodeId node, Formula f) {
  Lowering& lowering = forest_.rules().lowering;
  const Formulas& formulas = forest_.rules().formulas;
  if (f.is_complement() ? completion_ == nullptr : lowering.count_of(f) > 1) return {};
  std::vector<Number> degrees;
  for (const Var var : forest_.graph()[node].label) {
    const Formula present = forest_.labels().assertion(var).formula;
    if (formulas[present].kind != Kind::has_value) continue;
    const Slot slot = formulas.slot_of(present);
    if (!forest_.rules().roles.includes({formulas[f].ref}, Role::named(slot.role))) continue;
    const Formula counts = lowering.counts_towards(f.plain(), slot);
    degrees.push_back(f.is_complement() ? most(node, counts) : least(node, counts));
  }
  std::sort(degrees.begin(), degrees.end(), std::greater<>());
  degrees.resize(lowering.count_of(f));
  return f.is_complement() ? Number{1} - degrees.back() : degrees.back();
}

// No link gives more than its filler, so the edges' degrees can be left out.
Number BoundEvaluator::most_along(NodeId node, const std::vector<Role>& roles, Formula filler) {
  Number best;
  std::unordered_set<NodeId> seen;
  for (std::vector<NodeId> todo{node}; !todo.empty() && best < Number{1};) {
    const NodeId from = todo.back();
    todo.pop_back();
    if (!knows_all_neighbours(from)) return {1};
    for (const Role role : roles) {
      for (const Neighbour& next : neighbours(from, role)) {
        if (!seen.insert(next.node).second) continue;
        best = std::max(best, most(next.node, filler));
        todo.push_back(next.node);
      }
    }
  }
  return best;
}

}  // namespace sfumato
