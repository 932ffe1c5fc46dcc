// The rules of a derivation that stay within one element.
#include <fmt/format.h>

#include "services/explanation/propagator.hpp"

namespace sfumato {
namespace {

Number conjoined(Op conjunction, const Number& a, const Number& b, Side side) {
  if (conjunction == Op::p_and) return times(a, b, side);
  return conjunction == Op::l_and ? std::max(Number{}, a + b - Number{1}) : std::min(a, b);
}

/// The bound on one operand that those of the conjunction and of the others give.
Number detached(Op conjunction, const Number& whole, const Number& others, Side side) {
  if (side == upper ? others <= whole : whole.sign() <= 0) return {side == upper ? 1 : 0};
  if (conjunction == Op::p_and) return over(whole, others, side);
  return conjunction == Op::l_and ? whole + Number{1} - others : whole;
}

std::string show_part(const Number& bound, bool is_complement) {
  return is_complement ? fmt::format("(1 − {})", show_degree(Number{1} - bound)) : show_degree(bound);
}

/// The conjunction written out; or if `is_dual`, the disjunction.
std::string show_joined(Op conjunction, const std::vector<std::string>& parts, bool is_dual) {
  if (parts.size() < 2) return parts.empty() ? "" : parts[0];
  if (conjunction == Op::g_and) return fmt::format("{}({})", is_dual ? "max" : "min", fmt::join(parts, ", "));
  if (conjunction == Op::l_and)
    return fmt::format("{}{}", fmt::join(parts, " + "),
                       is_dual ? "" : fmt::format(" − {}", parts.size() - 1));
  return is_dual ? fmt::format("1 − (1 − {})", fmt::join(parts, ") × (1 − "))
                 : fmt::format("{}", fmt::join(parts, " × "));
}

/// A bare number would only repeat the conclusion.
std::string as_arithmetic(const std::string& text, bool is_complement) {
  const bool is_bare = text.find(' ') == std::string::npos;
  if (is_bare && (!is_complement || text == "0" || text == "1" || text.empty())) return "";
  return !is_complement ? text
                        : fmt::format(is_bare ? fmt::runtime("1 − {}") : fmt::runtime("1 − ({})"), text);
}

}  // namespace

Op conjunction_of(Op op) {
  if (op == Op::l_and || op == Op::l_or || op == Op::l_implies) return Op::l_and;
  return op == Op::p_and || op == Op::p_or || op == Op::p_implies ? Op::p_and : Op::g_and;
}

void Propagator::join(const Quantity& whole, Op conjunction, const Parts& parts, Side side, Basis basis) {
  const auto joined = [&](std::size_t skipped) {
    Number all{1};
    for (std::size_t i = 0; i < parts.size(); ++i)
      all = i == skipped ? all : conjoined(conjunction, all, table.get(parts[i], side).bound, side);
    return all;
  };
  const auto cite = [&](std::size_t skipped, Inference& why, bool is_dual) {
    std::vector<std::string> texts;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Known known = table.get(parts[i], side);
      if (i != skipped) why.grounds.push_back(known.inference);
      if (i != skipped && known.bound != Number{1})
        texts.push_back(
            is_dual ? show_part(Number{1} - known.bound, !parts[i].is_complement)
                    : show_part(known.bound, parts[i].is_complement && parts[i].kind != Quantity::constant));
    }
    return show_joined(conjunction, texts, is_dual);
  };
  const auto remarked = [&](Inference why) {
    if (basis.witness != no_id)
      why.arithmetic += fmt::format("{}{} is the neighbour asked for", why.arithmetic.empty() ? "" : "; ",
                                    table.elements[basis.witness]);
    return why;
  };
  monitor_->tick(parts.size());
  if (const Number all = joined(parts.size()); table.improves(whole, side, all)) {
    Inference why{.axiom = basis.axiom, .grounds = {basis.ground}};
    why.arithmetic = as_arithmetic(cite(parts.size(), why, whole.is_complement), false);
    table.derive(whole, side, all, remarked(std::move(why)));
  }
  const Known limit = table.get(whole, opposite(side));
  for (std::size_t i = 0; i < parts.size() && limit.bound != Number{side == lower ? 1 : 0}; ++i) {
    const Number others = joined(i);
    const Number bound = detached(conjunction, limit.bound, others, opposite(side));
    if (!table.improves(parts[i], opposite(side), bound)) continue;
    Inference why{.axiom = basis.axiom, .grounds = {basis.ground, limit.inference}};
    const bool takes_others = conjunction != Op::g_and && others != Number{1};
    if (side == lower || takes_others) cite(i, why, false);
    std::string text = show_degree(limit.bound);
    if (takes_others) text += (conjunction == Op::l_and ? " + 1 − " : " / ") + show_degree(others);
    if (takes_others || whole.is_complement != parts[i].is_complement)
      why.arithmetic =
          as_arithmetic(takes_others || !whole.is_complement ? text : show_degree(Number{1} - limit.bound),
                        takes_others ? parts[i].is_complement : true);
    table.derive(parts[i], opposite(side), bound, remarked(std::move(why)));
  }
}

void Propagator::at_least(const Quantity& whole, Op conjunction, const Parts& parts, Basis basis) {
  join(whole, conjunction, parts, lower, basis);
  const Known limit = table.get(whole, upper);
  const bool splits = conjunction == Op::g_and || (conjunction == Op::p_and && limit.bound.sign() == 0);
  CaseSplit split{{}, limit.bound, {.axiom = basis.axiom, .grounds = {basis.ground, limit.inference}}};
  for (const Quantity& part : parts) {
    if (!splits || table.get(part, upper).bound <= limit.bound) return;
    const Known floor = table.get(part, lower);
    floor.bound > limit.bound ? split.why.grounds.push_back(floor.inference) : split.cases.push_back(part);
  }
  if (split.cases.size() > 1) case_splits.push_back(std::move(split));
}

void Propagator::at_most(const Quantity& whole, Op conjunction, const Parts& parts, Basis basis) {
  join(whole, conjunction, parts, upper, basis);
}

void Propagator::detach(const Quantity& degree, Op implication, const Quantity& p, const Quantity& q,
                        Basis basis) {
  if (implication == Op::kd_implies) return at_least(~degree, Op::g_and, {p, ~q}, basis);
  const bool is_order = implication == Op::z_implies && degree.kind == Quantity::constant;
  at_least(q, conjunction_of(implication), is_order ? Parts{p} : Parts{p, degree}, basis);
}

void Propagator::imply(const Quantity& degree, Op implication, const Quantity& p, const Quantity& q,
                       Basis basis) {
  if (implication == Op::kd_implies || implication == Op::l_implies)
    return at_most(~degree, conjunction_of(implication), {p, ~q}, basis);
  const bool divides = implication == Op::p_implies;
  const Known most = table.get(p, upper);
  const Known least = table.get(q, lower);
  const Number reached = most.bound <= least.bound      ? Number{1}
                         : divides                      ? over(least.bound, most.bound, lower)
                         : implication == Op::g_implies ? least.bound
                                                        : Number{};
  if (table.improves(degree, lower, reached))
    table.derive(degree, lower, reached,
                 {"",
                  fmt::format("{} ⇒ {}", show_degree(most.bound), show_degree(least.bound)),
                  basis.axiom,
                  {basis.ground, most.inference, least.inference}});
  const Known limit = table.get(degree, upper);
  if (limit.bound == Number{1}) return;
  // It is less than 1 only where p > q.
  table.derive(p, lower, {least.bound.real, 1},
               {.grounds = {basis.ground, limit.inference, least.inference}});
  table.derive(q, upper, {most.bound.real, -1}, {.grounds = {basis.ground, limit.inference, most.inference}});
  if (implication != Op::z_implies) at_most(q, Op::p_and, divides ? Parts{degree, p} : Parts{degree}, basis);
}

void Propagator::spell_out(Id x, ConceptId c) {
  const Op op = kb_->concepts.op(c);
  Quantity whole = Quantity::of(x, c);
  Parts parts;
  for (const ConceptId operand : kb_->concepts.view(c))
    parts.push_back(is_disjunction(op) || op == Op::complement ? ~Quantity::of(x, operand)
                                                               : Quantity::of(x, operand));
  if (op == Op::self) parts = {Quantity::along(x, kb_->concepts.role(c), x)};
  if (op == Op::weighted) parts.push_back(Quantity::fixed(kb_->concepts.numbers(c)[0]));
  if (op == Op::g_not || is_implication(op)) {
    parts.push_back(Quantity::of(x, Concepts::bottom));
    detach(whole, op == Op::g_not ? Op::g_implies : op, parts[0], parts[1], {});
    imply(whole, op == Op::g_not ? Op::g_implies : op, parts[0], parts[1], {});
  } else if (is_conjunction(op) || is_disjunction(op) || op == Op::complement || op == Op::self ||
             (op == Op::weighted && kb_->steps == 0 && parts[1].number <= 1)) {
    if (is_disjunction(op)) whole = ~whole;
    at_least(whole, op == Op::weighted ? Op::p_and : conjunction_of(op), parts, {});
    at_most(whole, op == Op::weighted ? Op::p_and : conjunction_of(op), parts, {});
  } else if (is_aggregation(op) || op == Op::modified || (op == Op::above && kb_->concepts.ref(c) == no_id)) {
    evaluate(x, c);
  }
}

// An operator that grows with its operands is bounded by its value at their bounds.
void Propagator::evaluate(Id x, ConceptId c) {
  const Concepts& concepts = kb_->concepts;
  const Op op = concepts.op(c);
  const std::vector<Rational> weights = kb_->rank_weights(c);
  const bool grows = op == Op::modified
                         ? kb_->modifiers[concepts.ref(c)].kind == ShapeKind::linear_modifier
                         : std::all_of(weights.begin(), weights.end(),
                                       [](const Rational& weight) { return weight.sign() >= 0; });
  const Model no_model;
  for (const Side side : {lower, upper}) {
    Inference why;
    std::vector<Rational> values;
    for (const ConceptId operand : concepts.view(c)) {
      const Known known = table.get(Quantity::of(x, operand), side);
      const Known other = table.get(Quantity::of(x, operand), opposite(side));
      if (!grows && known.bound != other.bound) return;
      why.grounds.insert(why.grounds.end(), {known.inference, grows ? no_id : other.inference});
      values.push_back(known.bound.real);
    }
    const Number bound{
        kb_->round_down(clamp_to_unit(Evaluator(*kb_, no_model, *monitor_).connect(c, values)))};
    if (!table.improves(Quantity::of(x, c), side, bound)) continue;
    const bool is_ranked = op == Op::owa || op == Op::q_owa || op == Op::choquet;
    const bool is_sum = is_ranked || op == Op::w_sum || op == Op::w_sum_zero;
    if (is_ranked) std::sort(values.begin(), values.end(), std::greater<>());
    std::vector<std::string> texts;
    for (std::size_t i = 0; i < values.size(); ++i)
      texts.push_back((is_sum ? show_degree({weights[i]}) + " × " : "") + show_degree({values[i]}));
    why.arithmetic =
        is_sum ? fmt::format("{}", fmt::join(texts, " + "))
               : fmt::format("{}({})", op == Op::modified ? kb_->modifier_names[concepts.ref(c)] : "at ",
                             fmt::join(texts, ", "));
    table.derive(Quantity::of(x, c), side, bound, std::move(why));
  }
}

}  // namespace sfumato
