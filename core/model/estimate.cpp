#include "model/estimate.hpp"

#include <unordered_set>

namespace sfumato {
namespace {

// Definitions can nest without limit, and browsers allow few frames. 0 is always a true lower bound.
constexpr int max_estimate_depth = 200;

Number across(Link link, const Number& edge, const Number& filler) {
  if (link == Link::minimum) return std::min(edge, filler);
  const Number excess = edge + filler - Number{1};
  if (excess.sign() <= 0) return {};
  return link == Link::mask ? filler : excess;
}

}  // namespace

Estimate::Estimate(Forest& forest, const Survey* survey, Watch& watch)
    : forest_(forest), survey_(survey), watch_(watch) {
  if (survey == nullptr) return;
  for (const NodeId node : survey->reached()) {
    if (survey->blocker(node) != no_id) blocked_by_[survey->blocker(node)].push_back(node);
  }
}

std::optional<Number> Estimate::floor_of(NodeId node, Formula f) const {
  const std::optional<Term> term = forest_.find(node, f);
  if (!term) return std::nullopt;
  if (survey_ != nullptr) return forest_.store.value(*term);
  const Side side = term->is_complement ? upper : lower;
  const Bound& bound = forest_.store[term->var].bounds[side];
  if (!bound.is_finite) return std::nullopt;
  return term->is_complement ? Number{1} - bound.edge(side) : bound.edge(side);
}

Number Estimate::least(NodeId node, Formula f) {
  const Formulas& formulas = forest_.rules.formulas;
  if (formulas.is_constant(f)) return {formulas.constant_of(f)};
  // The copies of such a node have other values.
  if (survey_ != nullptr && survey_->is_stretched() && forest_.nodes[node].kind == NodeKind::generated)
    return {};
  const std::optional<Number> labelled = floor_of(node, f);
  if (formulas.is_unknown(f))
    return labelled.value_or(Number{survey_ != nullptr && f.is_complement() ? 1 : 0});
  if (labelled == Number{1} || depth_ == max_estimate_depth) return labelled.value_or(Number{});
  if (const Id known = known_.find(node, f.code); known != no_id) return values_[known];
  watch_.tick();
  ++depth_;
  Number value = std::max(derive(node, f), labelled.value_or(Number{}));
  --depth_;
  known_.insert(node, f.code, next_id(values_));
  return values_.emplace_back(std::move(value));
}

Number Estimate::derive(NodeId node, Formula f) {
  const Formulas& formulas = forest_.rules.formulas;
  switch (formulas[f].kind) {
    case Kind::defined: {
      const Formula body = forest_.rules.lowering.definition(f);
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
    case Kind::some:
      if (!f.is_complement()) return least_of_some(node, f);
      return survey_ == nullptr ? Number{} : Number{1} - most_of_some(node, ~f);
    case Kind::nominal:
      if (survey_ == nullptr && forest_.nodes[node].kind != NodeKind::named) return {};
      return {(forest_.nodes[node].individual == formulas[f].ref) != f.is_complement() ? 1 : 0};
    default: return {};
  }
}

Number Estimate::sum(NodeId node, Formula f) {
  const Formulas& formulas = forest_.rules.formulas;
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

Number Estimate::rank(NodeId node, Formula f) {
  const Formulas& formulas = forest_.rules.formulas;
  const Id count = next_id(formulas[f].operands);
  const Id k = f.is_complement() ? count + 1 - formulas[f].ref : formulas[f].ref;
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

std::vector<Estimate::Neighbour> Estimate::neighbours(NodeId node, Role role) const {
  std::vector<Neighbour> all;
  const auto add = [&](const Arc& arc, NodeId to) {
    const Variable& edge = forest_.store[arc.degree];
    Number degree = survey_ != nullptr ? edge.value : edge.bounds[lower].edge(lower);
    if (degree.sign() > 0 && forest_.rules.roles.includes(role, arc.role))
      all.push_back({std::move(degree), to});
  };
  watch_.tick(forest_.nodes[node].arcs.size() / 4);
  for (const Arc& arc : forest_.nodes[node].arcs) {
    if (survey_ == nullptr || (survey_->has_reached(arc.to) && survey_->blocker(arc.to) == no_id)) {
      add(arc, arc.to);
    } else if (survey_->has_reached(arc.to) && forest_.nodes[arc.to].parent == node) {
      add(arc, survey_->blocker(arc.to));
    }
  }
  if (const auto copies = blocked_by_.find(node); copies != blocked_by_.end()) {
    for (const NodeId copy : copies->second) {
      for (const Arc& arc : forest_.nodes[copy].arcs) {
        if (arc.to == forest_.nodes[copy].parent) add(arc, arc.to);
      }
    }
  }
  return all;
}

Number Estimate::least_of_some(NodeId node, Formula f) {
  // Not every copy of a generated node has all of its neighbours.
  if (survey_ != nullptr && forest_.nodes[node].kind == NodeKind::generated) return {};
  const Formulas& formulas = forest_.rules.formulas;
  Number best;
  for (const Neighbour& next : neighbours(node, {formulas[f].ref})) {
    const Number filler = least(next.node, formulas.filler(f));
    best = std::max(best, across(formulas[f].link, next.degree, filler));
    if (best == Number{1}) break;
  }
  return best;
}

Number Estimate::most_of_some(NodeId node, Formula f) {
  const Formulas& formulas = forest_.rules.formulas;
  const Role role{formulas[f].ref};
  Number best;
  for (const Neighbour& next : neighbours(node, role)) {
    const Number filler = most(next.node, formulas.filler(f));
    best = std::max(best, across(formulas[f].link, next.degree, filler));
    if (best == Number{1}) return best;
  }
  for (const GradedRole& transitive : forest_.rules.roles[role].transitive_subs)
    best = std::max(best, most_along(node, transitive.role, formulas.filler(f)));
  return best;
}

// No link gives more than its filler, so the edges' degrees can be left out.
Number Estimate::most_along(NodeId node, Role transitive, Formula filler) {
  Number best;
  std::unordered_set<NodeId> seen;
  for (std::vector<NodeId> todo{node}; !todo.empty() && best < Number{1};) {
    const NodeId from = todo.back();
    todo.pop_back();
    for (const Neighbour& next : neighbours(from, transitive)) {
      if (!seen.insert(next.node).second) continue;
      best = std::max(best, most(next.node, filler));
      todo.push_back(next.node);
    }
  }
  return best;
}

}  // namespace sfumato
