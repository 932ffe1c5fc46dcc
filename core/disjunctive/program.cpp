#include "disjunctive/program.hpp"

#include <map>

namespace sfumato::disjunctive {

namespace {

Origins origins_of(const Origin& origin) {
  return origin.axiom.source == no_id ? Origins() : Origins{origin.axiom.key()};
}

Inequality inequality_of(Literal literal) {
  const Term term{literal.var(), literal.side() == upper};
  const bool is_strict = is_one_of(literal.fact(), Literal::is_positive, Literal::is_not_full);
  return Inequality::at_least(is_strict ? 0 : 1, is_strict).plus(1, term);
}

void read_row(const Store& store, const Row& row, Products products, Program& program) {
  const auto add = [&](std::vector<Inequality> alternatives) {
    if (row.guard != always) alternatives.push_back(inequality_of(~row.guard));
    program.constraints.push_back({std::move(alternatives), origins_of(row.origin)});
  };
  if (row.is_meet()) {
    const auto [target, a, b] = store.meet_terms(row);
    // Once it is split, a choice says the same.
    if (row.choice == no_id) add({Inequality::order(target, a), Inequality::order(target, b)});
  } else if (row.is_product()) {
    const auto [a, b, c] = store.product_terms(row);
    const auto is_zero = [](Term term) { return Inequality::at_least(0).plus(-1, term); };
    const Inequality sum_reaches = Inequality::at_least(1).plus(1, a).plus(1, b).plus(-1, c);
    const bool is_relaxed = products == Products::relaxed;
    if (row.form == RowForm::product_at_least && is_relaxed) {
      add({Inequality::order(a, c)});
      add({Inequality::order(b, c)});
    } else if (row.form == RowForm::product_at_least) {
      add({sum_reaches, is_zero(c)});
    } else if (is_relaxed) {
      add({Inequality::at_least(-1).plus(1, c).plus(-1, a).plus(-1, b)});
      add({is_zero(a), is_zero(b), negation_of(is_zero(c))});
    } else {
      add({Inequality::order(c, a), Inequality::order(c, b)});
    }
  } else {
    add({{{store.parts(row).begin(), store.parts(row).end()}, row.bound, row.is_strict}});
  }
}

// The tableau keeps the names of a `disjoint` apart pair by pair.
void read_clauses(const Store& store, Program& program, ResourceMonitor& monitor) {
  std::map<std::pair<Id, std::uint64_t>, std::vector<const Clause*>> pairs;
  for (const Clause& clause : store.clauses()) {
    monitor.tick();
    const std::span<const Literal> literals = store.parts(clause);
    if (clause.is_learnt) continue;
    if (literals.size() == 2 && literals[0].fact() == Literal::is_zero &&
        literals[1].fact() == Literal::is_zero) {
      pairs[{clause.origin.node, clause.origin.axiom.key()}].push_back(&clause);
      continue;
    }
    Constraint& constraint = program.constraints.emplace_back(Constraint{{}, origins_of(clause.origin)});
    for (const Literal literal : literals) constraint.alternatives.push_back(inequality_of(literal));
  }
  for (const auto& [origin, clauses] : pairs) {
    std::vector<Var> members;
    std::vector<std::pair<Var, Var>> distinct;
    for (const Clause* clause : clauses) {
      const Var a = store.parts(*clause)[0].var();
      const Var b = store.parts(*clause)[1].var();
      members.insert(members.end(), {a, b});
      distinct.emplace_back(std::min(a, b), std::max(a, b));
    }
    sort_unique(members);
    sort_unique(distinct);
    const Origins origins = origins_of(clauses[0]->origin);
    if (2 * distinct.size() == members.size() * (members.size() - 1)) {
      program.exclusions.push_back({std::move(members), origins});
      continue;
    }
    for (const auto& [a, b] : distinct) program.exclusions.push_back({{a, b}, origins});
  }
}

}  // namespace

void add_origins(Origins& to, const Origins& more) {
  if (more.empty()) return;
  to.insert(to.end(), more.begin(), more.end());
  sort_unique(to);
}

Program read_program(const Store& store, Products products, ResourceMonitor& monitor) {
  Program program;
  for (Var var = 0; var < store.variable_count(); ++var) {
    Column& column = program.columns.emplace_back(Column{{}, store.step_of(var)});
    for (const Side side : {lower, upper}) {
      if (const Bound& bound = store.declared_bound(var, side); bound.is_finite)
        column.bounds[side] = bound.value;
    }
  }
  for (const Row& row : store.rows()) {
    monitor.tick();
    read_row(store, row, products, program);
  }
  read_clauses(store, program, monitor);
  return program;
}

Inequality negation_of(Inequality row) {
  for (Coefficient& c : row.coefficients) c.factor = -c.factor;
  return {std::move(row.coefficients), -row.bound, !row.is_strict};
}

std::vector<Rational> without_epsilon(const Program& program, const std::vector<Number>& solution) {
  const bool has_epsilon =
      std::any_of(solution.begin(), solution.end(), [](const Number& x) { return !x.epsilon.is_zero(); });
  const Rational billionth = Rational::power_of_ten(-9);
  Rational epsilon = has_epsilon ? billionth : 0;
  const auto keep_positive = [&](const Number& surplus) {
    while (surplus.real.sign() > 0 && (surplus.real + surplus.epsilon * epsilon).sign() <= 0)
      epsilon *= billionth;
  };
  for (std::size_t i = 0; has_epsilon && i < program.constraints.size(); ++i) {
    for (const Inequality& row : program.constraints[i].alternatives)
      keep_positive(surplus_of(row, solution));
  }
  for (Var var = 0; has_epsilon && var < solution.size(); ++var) {
    const auto& [low, high] = program.columns[var].bounds;
    if (low) keep_positive(solution[var] - Number{*low});
    if (high) keep_positive(Number{*high} - solution[var]);
  }
  std::vector<Rational> values;
  values.reserve(solution.size());
  for (const Number& x : solution) values.push_back(has_epsilon ? x.real + x.epsilon * epsilon : x.real);
  return values;
}

}  // namespace sfumato::disjunctive
