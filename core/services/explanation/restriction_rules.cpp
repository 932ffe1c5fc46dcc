// The rules of a derivation about neighbours and data values.
#include <fmt/format.h>

#include "io/fuzzydl/notation.hpp"
#include "io/fuzzydl/writer.hpp"
#include "services/explanation/propagator.hpp"

namespace sfumato {

void Propagator::quantify(Id x, ConceptId c) {
  const Concepts& concepts = kb_->concepts;
  const Op link = connective_of(concepts.op(c));
  const Quantity whole = Quantity::of(x, c);
  const auto edge = [&](Id y) { return Quantity::along(x, concepts.role(c), y); };
  const auto filler = [&](Id y) { return Quantity::of(y, concepts.operand(c)); };
  if (concepts.is_value_restriction(c)) {
    at_least(whole, Op::g_and, {edge(concepts.ref(concepts.operand(c)))}, {});
    return at_most(whole, Op::g_and, {edge(concepts.ref(concepts.operand(c)))}, {});
  }
  for (Id y = 0; y < table.elements.size(); ++y) {
    const std::size_t open = case_splits.size();
    is_conjunction(link) ? at_least(whole, link, {edge(y), filler(y)}, {})
                         : detach(whole, link, edge(y), filler(y), {});
    if (table.get(edge(y), lower).inference == no_id) case_splits.resize(open);
  }
  for (const Axiom& axiom : kb_->axioms.abox()) {
    if (axiom.is_closing && axiom.subject == x && axiom.kind == AxiomKind::instance &&
        is_some(concepts.op(axiom.left)) && concepts.role(axiom.left) == concepts.role(c) && axiom.left != c)
      quantify_closed(x, c, axiom);
  }
  if (const auto witness = witnesses_.find({x, c}); witness != witnesses_.end()) {
    const auto [y, basis] = witness->second;
    is_conjunction(link) ? at_most(whole, link, {edge(y), filler(y)}, basis)
                         : imply(whole, link, edge(y), filler(y), basis);
  }
}

void Propagator::quantify_closed(Id x, ConceptId c, const Axiom& closing) {
  const Concepts& concepts = kb_->concepts;
  const bool is_universal = is_all(concepts.op(c));
  const Side side = is_universal ? lower : upper;
  Rational bound = is_universal ? 1 : 0;
  Inference why{.axiom = closing.place};
  std::vector<std::string> names;
  for (const Id y : kb_->individuals_in(Axiom{.left = closing.left})) {
    const Known edge = table.get(Quantity::along(x, concepts.role(c), y), upper);
    const Known filler = table.get(Quantity::of(y, concepts.operand(c)), side);
    const Rational own = combine(connective_of(concepts.op(c)), edge.bound.real, filler.bound.real);
    bound = is_universal ? std::min(bound, own) : std::max(bound, own);
    why.grounds.insert(why.grounds.end(), {edge.inference, filler.inference});
    names.push_back(table.elements[y]);
  }
  why.arithmetic = names.empty() ? fmt::format("it has no {}", show_role(*kb_, concepts.role(c)))
                                 : fmt::format("{} leads only to {}", show_role(*kb_, concepts.role(c)),
                                               names.size() > 4 ? fmt::format("{} individuals", names.size())
                                                                : fmt::format("{}", fmt::join(names, ", ")));
  table.derive(Quantity::of(x, c), side, {bound}, std::move(why));
}

void Propagator::count(Id x, ConceptId c) {
  const Concepts& concepts = kb_->concepts;
  const Op link = connective_of(concepts.op(c));
  const auto parts_at = [&](Id y) {
    return Parts{Quantity::along(x, concepts.role(c), y), Quantity::of(y, concepts.operand(c))};
  };
  if (const auto witness = witnesses_.find({x, c}); witness != witnesses_.end())
    at_most(Quantity::of(x, c), link, parts_at(witness->second.first), witness->second.second);
  std::vector<Id> named = table.neighbours(x, concepts.role(c));
  std::erase_if(named, [&](Id y) { return y >= kb_->individuals.size(); });
  if (!kb_->has_unique_names || named.size() < concepts.count(c)) return;
  const auto strength = [&](Id y) {
    return combine(link, table.get(parts_at(y)[0], lower).bound.real,
                   table.get(parts_at(y)[1], lower).bound.real);
  };
  std::stable_sort(named.begin(), named.end(), [&](Id a, Id b) { return strength(a) > strength(b); });
  Parts parts;
  for (const Id y : std::span(named).first(concepts.count(c)))
    parts.insert(parts.end(), {parts_at(y)[0], parts_at(y)[1]});
  at_least(Quantity::of(x, c), link, parts, {});
}

bool Propagator::add_witness(Id x, ConceptId c) {
  const Op op = kb_->concepts.op(c);
  if ((!is_quantifier(op) && !is_counting(op)) || kb_->concepts.is_value_restriction(c) ||
      witnesses_.contains({x, c}))
    return false;
  const Known need = table.get(Quantity::of(x, c), is_all(op) ? upper : lower);
  if (need.inference == no_id) return false;
  const Role role = kb_->concepts.role(c);
  std::vector<Role> supers{role};
  for (std::size_t i = 0; i < supers.size(); ++i) {
    for (const Axiom& axiom : kb_->axioms) {
      const bool is_turned = axiom.kind == AxiomKind::inverse_functional ||
                             (axiom.super.code != no_id && axiom.role == supers[i].inverse());
      if (axiom.role.code == no_id || (is_turned ? axiom.role.inverse() : axiom.role) != supers[i]) continue;
      const Role above =
          is_turned != (axiom.kind == AxiomKind::inverse) ? axiom.super.inverse() : axiom.super;
      const bool leads_up = axiom.kind == AxiomKind::inverse ||
                            (axiom.kind == AxiomKind::role_inclusion && axiom.degree.is_one());
      if (leads_up && !contains(supers, above)) supers.push_back(above);
      if (axiom.kind != AxiomKind::functional && axiom.kind != AxiomKind::inverse_functional) continue;
      for (const Id y : table.neighbours(x, supers[i])) {
        const std::string text = fmt::format("{} is the only {} of {}", table.elements[y],
                                             show_role(*kb_, supers[i]), table.elements[x]);
        witnesses_[{x, c}] = {
            y,
            {{},
             table.note(
                 {text, "", axiom.place, {table.get(Quantity::along(x, supers[i], y), lower).inference}})}};
        return true;
      }
    }
  }
  if (new_elements_ == effort::max_new_elements) return false;
  const Id y = next_id(table.elements);
  table.elements.push_back(fmt::format("#{}", ++new_elements_));
  witnesses_[{x, c}] = {y, {.witness = y}};
  if (fixes_edges_)
    table.derive(Quantity::along(x, role, y), lower, {1},
                 {.arithmetic = "say, for the neighbour that is asked for", .grounds = {need.inference}});
  return true;
}

void Propagator::compare_value(Id x, ConceptId c) {
  const Comparison& comparison = kb_->comparisons[kb_->concepts.ref(c)];
  const Quantity test = Quantity::of(x, c);
  const Quantity value{Quantity::value, x, comparison.feature, 0};
  at_least({Quantity::presence, x, comparison.feature}, Op::g_and, {test}, {});
  if (comparison.against != Comparison::Against::features || !comparison.expression.summands.empty()) return;
  const Number number{comparison.expression.constant};
  const Known holds = table.get(test, lower);
  const RoleInfo& info = kb_->role_info[comparison.feature];
  Inference met;
  bool is_met = true;
  for (const Side side : {lower, upper}) {
    if (comparison.relation == (side == lower ? Relation::at_most : Relation::at_least)) continue;
    if (holds.inference != no_id) table.derive(value, side, number, {.grounds = {holds.inference}});
    const Known own = table.get(value, side);
    const Known other = table.get(value, opposite(side));
    const int inwards = side == lower ? 1 : -1;
    is_met &= own.inference != no_id && compare(own.bound, number) != -inwards;
    met.grounds.push_back(own.inference);
    if (other.inference != no_id && compare(other.bound, number) == -inwards)
      table.derive(test, upper, {}, {.grounds = {other.inference}});
    if (info.has_range() && compare(side == lower ? info.high : info.low, number.real) == -inwards)
      table.derive(test, upper, {},
                   {"",
                    fmt::format("{} lies outside {} to {}", show_degree(number), show_degree({info.low}),
                                show_degree({info.high})),
                    info.place});
  }
  if (is_met) table.derive(test, lower, {1}, std::move(met));
}

Known Propagator::membership(ConceptId datatype, const Quantity& value, Side side) const {
  const Known low = table.get(value, lower);
  const Known high = table.get(value, upper);
  const auto at = [&](const Rational& number) { return Number{degree_of({Sort::number, number}, datatype)}; };
  if (low.inference != no_id && high.inference != no_id && low.bound == high.bound)
    return {at(low.bound.real), std::max(low.inference, high.inference)};
  if (kb_->concepts.op(datatype) != Op::datatype ||
      kb_->datatypes[kb_->concepts.ref(datatype)].kind == ShapeKind::modified ||
      kb_->datatypes[kb_->concepts.ref(datatype)].is_of_dates)
    return {{side == upper ? 1 : 0}};
  // A shape rises and then falls, so its extremes lie at the ends or at a corner. It is flat beyond its
  // corners.
  const Polyline line = kb_->datatypes[kb_->concepts.ref(datatype)].polyline();
  const Rational first =
      low.inference != no_id ? low.bound.real : std::min(line.front().x, high.bound.real) - 1;
  const Rational last =
      high.inference != no_id ? high.bound.real : std::max(line.back().x, low.bound.real) + 1;
  if (side == lower)
    return {std::min(at(first), at(last)), at(first) <= at(last) ? low.inference : high.inference};
  Number most = std::max(at(first), at(last));
  for (const Point& corner : line)
    most = corner.x > first && corner.x < last ? std::max(most, at(corner.x)) : most;
  return {most, at(first) >= at(last) ? low.inference : high.inference};
}

std::vector<Propagator::StatedLiteral> Propagator::literals(Id x, Role role) const {
  const Concepts& concepts = kb_->concepts;
  std::vector<StatedLiteral> found;
  for (ConceptId fact = 0; fact < concepts.size(); ++fact) {
    monitor_->tick();
    if (concepts.op(fact) != Op::data_some || concepts.role(fact) != role ||
        concepts.op(concepts.operand(fact)) != Op::data_range)
      continue;
    const std::vector<Interval>& intervals = kb_->data_ranges[concepts.ref(concepts.operand(fact))].intervals;
    const Id inference = table.get(Quantity::of(x, fact), lower).inference;
    if (inference != no_id && intervals.size() == 1 && intervals[0].is_point())
      found.push_back({fact, {intervals[0].sort, intervals[0].low.value().value}, inference});
  }
  return found;
}

Rational Propagator::degree_of(const DataPoint& value, ConceptId datatype) const {
  const Model no_model;
  return Evaluator(*kb_, no_model, *monitor_).membership(datatype, value);
}

void Propagator::judge_literals(Id x, ConceptId c) {
  const Concepts& concepts = kb_->concepts;
  for (const StatedLiteral& literal : literals(x, concepts.role(c))) {
    if (literal.fact == c || literal.value.sort == Sort::number) continue;
    const Number degree{degree_of(literal.value, concepts.operand(c))};
    for (const Side side : {lower, upper}) {
      if (kb_->has_one_value(concepts.role(c)) || (side == upper) == (concepts.op(c) == Op::data_all))
        table.derive(Quantity::of(x, c), side, degree, {"", "by that value", {}, {literal.inference}});
    }
  }
}

void Propagator::quantify_values(Id x, ConceptId c) {
  const Concepts& concepts = kb_->concepts;
  const Role role = concepts.role(c);
  const ConceptId datatype = concepts.operand(c);
  const Quantity whole = Quantity::of(x, c);
  const bool is_universal = concepts.op(c) == Op::data_all;
  const bool is_only = kb_->has_one_value(role);
  at_least({Quantity::presence, x, role.name()}, Op::g_and, {is_universal ? ~whole : whole}, {});
  if (concepts.count(c) > 1) return;
  if (!is_universal && concepts.op(datatype) == Op::data_range &&
      kb_->data_ranges[concepts.ref(datatype)].datatype == DataRange::anything)
    return at_most({Quantity::presence, x, role.name()}, Op::g_and, {whole}, {});
  if (const Known holds = table.get(whole, lower); holds.inference != no_id) {
    for (const AssertedValue& asserted : kb_->asserted_values({.left = c})) {
      for (const Side side : {lower, upper})
        table.derive({Quantity::value, x, role.name(), is_only ? 0 : c + 2 * kb_->roles.size()}, side,
                     {asserted.value}, {.grounds = {holds.inference}});
    }
  }
  if (kb_->role_info[role.name()].type == ValueType::literal) judge_literals(x, c);
  for (const Quantity& value : table.values(x, role)) {
    for (const Side side : {lower, upper}) {
      const Known degree = membership(datatype, value, side);
      if ((!is_only && (side == upper) != is_universal) || !table.improves(whole, side, degree.bound))
        continue;
      const Known low = table.get(value, lower);
      const Known high = table.get(value, upper);
      const std::string where = low.inference == high.inference ? fmt::format("({})", show_degree(low.bound))
                                : side == lower                 ? " at its least there"
                                                                : " at its greatest there";
      const Place definition =
          concepts.op(datatype) == Op::datatype ? kb_->datatypes[concepts.ref(datatype)].place : Place{};
      table.derive(whole, side, degree.bound,
                   {"", show_operand(*kb_, datatype) + where, definition, {low.inference, high.inference}});
    }
  }
}

}  // namespace sfumato
