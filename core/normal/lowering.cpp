#include "normal/lowering.hpp"

namespace sfumato {

Link link_of(Op restriction) {
  switch (restriction) {
    case Op::l_some:
    case Op::l_all:
    case Op::l_at_least: return Link::lukasiewicz;
    case Op::p_some:
    case Op::p_at_least: return Link::product;
    case Op::p_all: return Link::quotient;
    case Op::g_all: return Link::mask;
    default: return Link::minimum;
  }
}

Lowering::Lowering(const KnowledgeBase& kb, const CompiledTBox& tbox, RoleHierarchy& roles,
                   Formulas& formulas)
    : kb_(kb), tbox_(tbox), roles_(roles), formulas_(formulas) {
  std::vector<std::pair<std::string_view, Id>> sorted;
  sorted.reserve(kb.strings.size());
  for (Id string = 0; string < kb.strings.size(); ++string) sorted.emplace_back(kb.strings[string], string);
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  first_ranks_.resize(sorted.size());
  Id rank = 0;
  for (const auto& [text, string] : sorted) first_ranks_[string] = text.empty() ? 0 : ++rank;
}

const std::map<std::string, Rational>& Lowering::string_ranks() {
  if (!string_ranks_.empty()) return string_ranks_;
  for (Id string = 0; string < first_ranks_.size(); ++string)
    string_ranks_.emplace(kb_.strings[string], rank_of_string(string));
  return string_ranks_;
}

Formula Lowering::lower(ConceptId c) {
  if (lowered_[c]) return lowered_[c];
  const Formula f = translate(c);
  if (origins_[f.code] == no_id) origins_.edit(f.code) = c;
  return lowered_.edit(c) = f;
}

Formula Lowering::name(Id atom) {
  if (names_[atom]) return names_[atom];
  const Id merged = tbox_.representative(atom);
  const bool is_crisp = kb_.logic == Logic::classical || tbox_.is_crisp(merged);
  return names_.edit(atom) = formulas_.leaf(tbox_.definition(merged) == nullptr ? Kind::atom : Kind::defined,
                                            merged, is_crisp);
}

Formula Lowering::translate(ConceptId c) {
  const Concepts& concepts = kb_.concepts;
  const Op op = concepts.op(c);
  const Id ref = concepts.ref(c);
  const Role role = concepts.role(c);
  switch (op) {
    case Op::top: return Formulas::truth;
    case Op::bottom: return Formulas::falsity;
    case Op::atom: return name(ref);
    case Op::nominal: return formulas_.leaf(Kind::nominal, ref, true);
    case Op::self:
      roles_.require_closure_below(role);
      return formulas_.leaf(Kind::self, Role::named(role.name()).code, roles_.is_crisp(role));
    case Op::comparison: return rounded(comparison(kb_.comparisons[ref]));
    case Op::sigma_count: return rounded(sigma_count(c));
    case Op::data_some:
    case Op::data_all:
    case Op::data_at_least: return data_restriction(c);
    default: break;
  }

  std::vector<Formula> operands;
  for (const ConceptId operand : concepts.view(c)) operands.push_back(lower(operand));
  if (is_quantifier(op)) return quantifier(op, role, operands[0]);
  if (!is_counting(op)) return connect(c, operands);
  roles_.require_closure_below(role);
  return formulas_.count(link_of(op), role, concepts.count(c), operands[0], roles_.is_crisp(role));
}

Formula Lowering::connect(ConceptId c, const std::vector<Formula>& operands) {
  const Op op = kb_.concepts.op(c);
  if (is_implication(op)) return implication(op, operands[0], operands[1]);
  if (is_aggregation(op)) return rounded(aggregate(c, operands));
  switch (op) {
    case Op::l_and: return formulas_.lukasiewicz_and(operands);
    case Op::l_or: return formulas_.lukasiewicz_or(operands);
    case Op::g_and: return formulas_.minimum(operands);
    case Op::g_or: return formulas_.maximum(operands);
    case Op::p_and: return formulas_.product(operands);
    case Op::p_or: return ~formulas_.product(complements(operands));
    case Op::complement: return ~operands[0];
    case Op::g_not: return formulas_.at_most(operands[0], Formulas::falsity);
    case Op::modified: return rounded(apply(kb_.modifiers[kb_.concepts.ref(c)].polyline(), operands[0]));
    default: return threshold(c, operands[0]);
  }
}

Formula Lowering::rounded(Formula f) {
  if (kb_.steps == 0 || formulas_[f].is_crisp) return f;
  std::vector<Weighted> reached;
  for (Id step = 1; step <= kb_.steps; ++step)
    reached.push_back({Rational(1, kb_.steps), formulas_.test(-Rational(step, kb_.steps), {{1, f}})});
  return formulas_.sum(0, std::move(reached));
}

Formula Lowering::conjunction(std::vector<Formula> operands) {
  switch (kb_.logic) {
    case Logic::lukasiewicz: return formulas_.lukasiewicz_and(std::move(operands));
    case Logic::product: return formulas_.product(std::move(operands));
    default: return formulas_.minimum(std::move(operands));
  }
}

Formula Lowering::implication(Op op, Formula premise, Formula conclusion) {
  switch (op) {
    case Op::l_implies: return formulas_.lukasiewicz_or({~premise, conclusion});
    case Op::g_implies: return formulas_.residuum(premise, conclusion);
    case Op::p_implies: return formulas_.quotient(premise, conclusion);
    case Op::kd_implies: return formulas_.maximum({~premise, conclusion});
    default: return formulas_.at_most(premise, conclusion);
  }
}

Formula Lowering::quantifier(Op op, Role role, Formula filler) {
  const Link link = link_of(op);
  if (is_some(op)) return formulas_.some(link, role, filler, roles_.is_crisp(role));
  return ~formulas_.some(link, role, ~filler, roles_.is_crisp(role));
}

Formula Lowering::related(Role role, Id individual) {
  return quantifier(connectives(kb_.logic).some, role, formulas_.leaf(Kind::nominal, individual, true));
}

// A shape rises and then falls, so it is the lesser of its two flanks, and a flank is a sum of ramps.
// Each ramp is scaled to its own interval: no constant depends on how wide the feature's range is.
Formula Lowering::apply(const Polyline& line, Formula x) {
  std::vector<Weighted> rising;
  std::vector<Weighted> falling;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Rational rise = line[i].y - line[i - 1].y;
    const Rational run = line[i].x - line[i - 1].x;
    if (rise.is_zero()) continue;
    const Formula ramp = run.is_zero() ? formulas_.test(-line[i].x, {{1, x}}, rise.sign() < 0)
                                       : formulas_.sum(-line[i - 1].x / run, {{1 / run, x}});
    (rise.sign() > 0 ? rising : falling).push_back({rise, ramp});
  }
  const Formula up = formulas_.sum(line.front().y, std::move(rising));
  return formulas_.minimum({up, formulas_.sum(1, std::move(falling))});
}

Formula Lowering::apply_datatype(Id datatype, Formula x, const Rational& parts) {
  std::vector<Id> modifiers;
  for (; kb_.datatypes[datatype].kind == ShapeKind::modified; datatype = kb_.datatypes[datatype].base) {
    modifiers.push_back(kb_.datatypes[datatype].modifier);
  }
  Polyline line = kb_.datatypes[datatype].polyline();
  for (Point& point : line) point.x *= parts;
  Formula f = apply(line, x);
  for (; !modifiers.empty(); modifiers.pop_back()) f = apply(kb_.modifiers[modifiers.back()].polyline(), f);
  return f;
}

Formula Lowering::threshold(ConceptId c, Formula operand) {
  const Id ref = kb_.concepts.ref(c);
  const Relation relation = kb_.concepts.op(c) == Op::above ? Relation::at_least : Relation::at_most;
  const Formula passes = ref == no_id ? compare(relation, -kb_.concepts.numbers(c)[0], {{1, operand}})
                                      : compare(relation, 0, {{1, operand}, {-1, variable(ref)}});
  return formulas_.minimum({operand, passes});
}

Formula Lowering::aggregate(ConceptId c, const std::vector<Formula>& operands) {
  const Op op = kb_.concepts.op(c);
  const std::vector<Rational> weights = kb_.rank_weights(c);
  std::vector<Weighted> weighted;
  if (op == Op::owa || op == Op::q_owa || op == Op::choquet) {
    // The weight that all ranks share needs no sorting, and so no branching.
    const Rational shared = std::max(Rational(0), *std::min_element(weights.begin(), weights.end()));
    for (Id i = 0; i < operands.size(); ++i) {
      weighted.push_back({shared, operands[i]});
      weighted.push_back({weights[i] - shared, formulas_.rank(i + 1, operands)});
    }
    return formulas_.sum(0, weighted);
  }
  for (Id i = 0; i < operands.size(); ++i) weighted.push_back({weights[i], operands[i]});
  // As a minimum, a fuzzy nominal needs no arithmetic.
  if (kb_.concepts.is_graded_constant(c))
    return formulas_.minimum({formulas_.constant(weights[0]), operands[0]});
  if (op == Op::weighted || op == Op::w_sum) return formulas_.sum(0, weighted);

  std::vector<Formula> parts;
  for (const Weighted& one : weighted) {
    if (op == Op::w_max) {
      parts.push_back(formulas_.minimum({formulas_.constant(one.weight), one.formula}));
    } else if (op == Op::w_min) {
      parts.push_back(formulas_.maximum({~formulas_.constant(one.weight), one.formula}));
    } else if (op == Op::w_sum_zero) {
      parts.push_back(formulas_.test(0, {{1, one.formula}}, true));
    } else {
      // Sugeno: the measure of the operands that are at least as great as this one.
      std::vector<Weighted> as_great = weighted;
      for (Weighted& other : as_great) {
        other.formula =
            other.formula == one.formula ? Formulas::truth : formulas_.at_most(one.formula, other.formula);
      }
      const std::vector<Formula> pair{one.formula, formulas_.sum(0, std::move(as_great))};
      parts.push_back(op == Op::sugeno ? formulas_.minimum(pair) : formulas_.lukasiewicz_and(pair));
    }
  }
  if (op == Op::w_sum_zero) parts.push_back(formulas_.sum(0, weighted));
  return op == Op::w_min || op == Op::w_sum_zero ? formulas_.minimum(parts) : formulas_.maximum(parts);
}

// The count can pass 1, so the shape is applied to the mean, on an axis shrunk to match.
Formula Lowering::sigma_count(ConceptId c) {
  const Concepts& concepts = kb_.concepts;
  std::vector<Id> individuals;
  for (const ConceptId nominal : concepts.view(c).subspan(2)) individuals.push_back(concepts.ref(nominal));
  if (individuals.empty()) individuals = kb_.individuals.stated();
  const Rational share(1, std::max<std::int64_t>(1, static_cast<std::int64_t>(individuals.size())));
  const Formula counted = lower(concepts.operand(c));
  Polyline line = kb_.datatypes[concepts.ref(concepts.operand(c, 1))].polyline();
  for (Point& point : line) point.x *= share;
  if (sum_over_individuals && concepts.arity(c) == 2) {
    if (const Formula sum = sum_over_individuals(concepts.role(c), counted, share)) return apply(line, sum);
  }
  std::vector<Weighted> terms;
  for (const Id individual : individuals) {
    const std::vector<Formula> pair{related(concepts.role(c), individual), formulas_.at(individual, counted)};
    terms.push_back({share, conjunction(pair)});
  }
  return apply(line, formulas_.sum(0, std::move(terms)));
}

Formula Lowering::compare(Relation relation, const Rational& constant, std::vector<Weighted> difference) {
  const Formula at_least =
      relation == Relation::at_most ? Formulas::truth : formulas_.test(constant, difference);
  if (relation == Relation::at_least) return at_least;
  return formulas_.minimum({at_least, ~formulas_.test(constant, std::move(difference), true)});
}

Rational Lowering::string_rank(const std::string& text) {
  if (const Id string = kb_.strings.find(text); string < first_ranks_.size()) return rank_of_string(string);
  const auto next = string_ranks().lower_bound(text);
  if (next != string_ranks_.end() && next->first == text) return next->second;
  if (text.empty()) return string_ranks_[text] = 0;
  const Rational below = next == string_ranks_.begin() ? Rational(0) : std::prev(next)->second;
  const Rational above = next == string_ranks_.end() ? below + 2 : next->second;
  return string_ranks_[text] = (below + above) / 2;
}

Formula Lowering::comparison(const Comparison& comparison) {
  const Formula own = value({comparison.feature});
  std::vector<Formula> conditions{has_value({comparison.feature})};
  if (comparison.against == Comparison::Against::fuzzy_number) {
    Polyline line = comparison.number.polyline();
    if (comparison.relation == Relation::at_least) line.pop_back();
    if (comparison.relation == Relation::at_most) line.erase(line.begin());
    conditions.push_back(apply(line, own));
    return formulas_.minimum(conditions);
  }
  std::vector<Weighted> difference{{1, own}};
  Rational constant = comparison.expression.constant;
  if (comparison.against == Comparison::Against::string) constant = string_rank(kb_.strings[comparison.name]);
  if (comparison.against == Comparison::Against::variable)
    difference.push_back({-1, variable(comparison.name)});
  for (const Summand& summand : comparison.expression.summands) {
    conditions.push_back(has_value({summand.name}));
    difference.push_back({-summand.factor, value({summand.name})});
  }
  conditions.push_back(compare(comparison.relation, -constant, std::move(difference)));
  return formulas_.minimum(conditions);
}

Formula Lowering::holds(const Axiom& axiom) {
  // The axiom's degree, as constant + Σ terms.
  Rational constant = axiom.degree;
  std::vector<Weighted> terms;
  if (axiom.expression != no_id) {
    const LinearExpression& expression = kb_.expressions[axiom.expression];
    constant = expression.constant;
    for (const Summand& summand : expression.summands)
      terms.push_back({summand.factor, variable(summand.name)});
  }
  if (axiom.kind == AxiomKind::constraint)
    return compare(axiom.relation, constant - axiom.degree, std::move(terms));

  Formula statement;
  if (axiom.kind == AxiomKind::related) {
    statement = related(axiom.role, axiom.object);
  } else if (axiom.kind == AxiomKind::instance) {
    statement = lower(axiom.left);
  } else {
    statement = implication(axiom.implication, lower(axiom.left), lower(axiom.right));
  }
  if (axiom.relation == Relation::at_most) {
    terms.push_back({-1, statement});
    return formulas_.test(constant, std::move(terms), axiom.is_strict);
  }
  if (terms.empty() && axiom.has_force() && !axiom.is_beyond_reach() && axiom.expression == no_id) {
    // Say directly what the implication's being so great comes to, which saves a variable and a branch.
    const FormulaNode node = formulas_[statement];
    if (node.kind == Kind::residuum && !statement.is_complement() && constant.is_one()) {
      return formulas_.at_most(node.operands[0].formula, node.operands[1].formula);
    }
    if (node.kind == Kind::quotient && !statement.is_complement() && !axiom.is_strict)
      return formulas_.test(0, {{-constant, node.operands[0].formula}, {1, node.operands[1].formula}});
    if (node.kind == Kind::sum) {
      LinearForm form = formulas_.linear_form(statement);
      return formulas_.test(form.constant - constant, std::move(form.operands), axiom.is_strict);
    }
  }
  for (Weighted& term : terms) term.weight = -term.weight;
  terms.push_back({1, statement});
  return formulas_.test(-constant, std::move(terms), axiom.is_strict);
}

}  // namespace sfumato
