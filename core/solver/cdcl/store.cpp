// Adding constraints, reading values, and undoing levels.
#include "solver/cdcl/store.hpp"

#include <cassert>

namespace sfumato {

void Inequality::merge_repeats() {
  constexpr std::size_t short_row = 16;
  PairMap position;
  std::size_t kept = 0;
  for (Coefficient& next : coefficients) {
    std::size_t at = 0;
    if (coefficients.size() <= short_row) {
      while (at < kept && coefficients[at].var != next.var) ++at;
    } else if ((at = position.find(next.var, 0)) == no_id) {
      position.insert(next.var, 0, static_cast<Id>(at = kept));
    }
    if (at < kept) {
      coefficients[at].factor += next.factor;
    } else {
      coefficients[kept++] = Coefficient(std::move(next));
    }
  }
  coefficients.resize(kept);
  std::erase_if(coefficients, [](const Coefficient& c) { return c.factor.is_zero(); });
}

Store::Store(Id steps, std::function<void(Var)> on_activation)
    : steps_(steps), on_activation_(std::move(on_activation)) {
  Variable& constant = variables_[add_degree(Domain::crisp)];
  constant.bounds[lower].value = constant.value.real = 1;
  constant.facts = 1 << Literal::is_positive | 1 << Literal::is_full;
}

Var Store::add_degree(Domain domain, Id tag, bool is_dormant) {
  Variable& variable = variables_.emplace_back();
  variable.bounds[upper].value = 1;
  variable.domain = domain;
  variable.tag = tag;
  variable.is_dormant = is_dormant;
  return variable_count() - 1;
}

Var Store::add_number(Domain domain, Bound low, Bound high) {
  Variable& variable = variables_.emplace_back();
  if (low.is_finite && low.value.sign() > 0) variable.value.real = low.value;
  if (high.is_finite && high.value.sign() < 0) variable.value.real = high.value;
  variable.bounds = {std::move(low), std::move(high)};
  variable.domain = domain;
  return variable_count() - 1;
}

void Store::link(Var var, Variable::UseList list, Id id, Id coefficient) {
  Id& head = variables_[var].uses.at(list);
  uses_.push_back({id, head, coefficient});
  head = next_id(uses_) - 1;
}

void Store::link_row(Row row, std::span<const Coefficient> coefficients) {
  row.first = next_id(coefficients_);
  row.size = next_id(coefficients);
  row.origin = origin_;
  for (const Coefficient& coefficient : coefficients) {
    link(coefficient.var, coefficient.factor.sign() < 0 ? Variable::hurt_by_rise : Variable::hurt_by_fall,
         next_id(rows_), next_id(coefficients_));
    coefficients_.push_back(coefficient);
  }
  if (row.guard.var() != one.var) link(row.guard.var(), Variable::guarded, next_id(rows_));
  rows_.push_back(std::move(row));
}

void Store::push_row(Literal guard, Inequality inequality, Id choice) {
  inequality.merge_repeats();
  link_row({.bound = std::move(inequality.bound),
            .guard = guard,
            .choice = choice,
            .is_strict = inequality.is_strict},
           inequality.coefficients);
}

void Store::add_meet(Term target, Term a, Term b) {
  if (target == one || target == a || target == b) return;
  const std::array<Coefficient, 3> signs{{{target.is_complement ? -1 : 1, target.var},
                                          {a.is_complement ? 1 : -1, a.var},
                                          {b.is_complement ? 1 : -1, b.var}}};
  link_row({.bound = 0, .guard = always, .form = RowForm::meet}, signs);
}

std::array<Term, 3> Store::meet_terms(const Row& row) const {
  const auto signs = parts(row);
  return {{{signs[0].var, signs[0].factor.sign() < 0},
           {signs[1].var, signs[1].factor.sign() > 0},
           {signs[2].var, signs[2].factor.sign() > 0}}};
}

void Store::split_meet(Id row) {
  auto [target, least, other] = meet_terms(rows_[row]);
  if (value(other) < value(least)) std::swap(least, other);
  rows_[row].choice = next_id(choices_);
  origin_ = rows_[row].origin;
  add_choice(always, std::vector<Alternative>{{{Inequality::order(target, least)}},
                                              {{Inequality::order(target, other)}}});
}

const Bound& Store::declared_bound(Var var, Side side) const {
  const Bound* bound = &variables_[var].bounds[side];
  for (Id entry = variables_[var].last_entry[side]; entry != no_id; entry = trail_[entry].previous)
    bound = &trail_[entry].before;
  return *bound;
}

Id Store::entry_of(Literal literal) const {
  Id entry = variables_[literal.var()].last_entry[literal.side()];
  while (entry != no_id && (trail_[entry].gained >> literal.fact() & 1) == 0) entry = trail_[entry].previous;
  return entry;
}

void Store::push_clause(std::vector<Literal> literals, bool is_learnt) {
  if (contains(literals, always)) return;
  std::erase(literals, ~always);
  std::sort(literals.begin(), literals.end(), [](Literal a, Literal b) { return a.code < b.code; });
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  // Watch the two that backtracking will free first.
  const auto lateness = [&](Literal literal) { return is_false(literal) ? entry_of(~literal) : no_id; };
  for (auto next = literals.begin(); next != literals.end() && next - literals.begin() < 2; ++next) {
    std::iter_swap(next, std::max_element(next, literals.end(),
                                          [&](Literal a, Literal b) { return lateness(a) < lateness(b); }));
  }
  clauses_.push_back(
      {.first = next_id(literals_), .size = next_id(literals), .origin = origin_, .is_learnt = is_learnt});
  literals_.insert(literals_.end(), literals.begin(), literals.end());
  learnt_since_cleanup_ += is_learnt ? 1 : 0;
  watch_clause(next_id(clauses_) - 1);
}

void Store::watch_clause(Id clause) {
  for (Id i = 0; i < 2 && clauses_[clause].size > 1; ++i) {
    const Literal literal = literals_[clauses_[clause].first + i];
    clauses_[clause].next[i] = std::exchange(variables_[literal.var()].watches[literal.fact()], clause);
  }
}

void Store::add_choice(Literal guard, std::vector<Alternative> alternatives) {
  const Id first = next_id(branches_);
  for (Alternative& alternative : alternatives) {
    branches_.push_back({add_selector(alternative.tag), next_id(rows_), next_id(alternative.rows)});
    for (Inequality& row : alternative.rows)
      push_row(branches_.back().selector, std::move(row), next_id(choices_));
  }
  push_choice(guard, first);
}

void Store::add_choice(Literal guard, const std::vector<Literal>& selectors) {
  const Id first = next_id(branches_);
  for (const Literal selector : selectors) branches_.push_back({selector, 0, 0});
  push_choice(guard, first);
}

void Store::push_choice(Literal guard, Id first_branch) {
  if (guard.var() != one.var) link(guard.var(), Variable::guarded, next_id(choices_) | choice_mark);
  choices_.push_back({guard, first_branch, next_id(branches_) - first_branch});
  std::vector<Literal> clause{~guard};
  for (const Branch& branch : parts(choices_.back())) clause.push_back(branch.selector);
  add_clause(std::move(clause));
}

Number Store::surplus(const Row& row) const {
  if (row.is_meet()) {
    const auto [target, a, b] = meet_terms(row);
    return value(target) - std::min(value(a), value(b));
  }
  if (row.is_product()) {
    const auto [a, b, c] = product_terms(row);
    return row.form == RowForm::product_at_least ? times(value(a), value(b), lower) - value(c)
                                                 : value(c) - times(value(a), value(b), upper);
  }
  Number sum{-row.bound};
  for (const Coefficient& coefficient : parts(row))
    sum.add(coefficient.factor, variables_[coefficient.var].value);
  return sum;
}

bool Store::holds(const Row& row) const { return surplus(row).sign() >= (row.is_strict ? 1 : 0); }

// A branch that the values meet need not be taken: that would only commit the search to it.
bool Store::holds(const Choice& choice) const {
  const auto branches = parts(choice);
  return !is_true(choice.guard) || std::any_of(branches.begin(), branches.end(), [&](const Branch& branch) {
    const auto rows = std::span(rows_).subspan(branch.first_row, branch.rows);
    return is_true(branch.selector) ||
           (!rows.empty() && !is_false(branch.selector) &&
            std::all_of(rows.begin(), rows.end(), [&](const Row& row) { return holds(row); }));
  });
}

bool Store::is_solution() const {
  return std::all_of(choices_.begin(), choices_.end(), [&](const Choice& one) { return holds(one); }) &&
         std::all_of(rows_.begin(), rows_.end(),
                     [&](const Row& row) { return !is_true(row.guard) || holds(row); });
}

void Store::decide(Literal literal) {
  assert(!is_false(literal));
  has_decided_ = true;
  levels_.push_back({cursor_, next_id(moves_), next_id(agenda_)});
  if (!is_true(literal)) assign(literal, {});
}

void Store::backtrack(Id to_level) {
  if (to_level >= level()) return;
  const Level start = levels_[to_level];
  levels_.resize(to_level);
  for (; trail_.size() > start.cursor.trail; trail_.pop_back()) {
    Entry& entry = trail_.back();
    Variable& variable = variables_[entry.var];
    variable.bounds[entry.side] = std::move(entry.before);
    variable.last_entry[entry.side] = entry.previous;
    variable.facts &= static_cast<std::uint8_t>(~entry.gained);
  }
  for (; moves_.size() > start.moves; moves_.pop_back()) {
    variables_[moves_.back().var].value = std::move(moves_.back().before);
    variables_[moves_.back().var].moves = moves_.back().moves;
  }
  agenda_.resize(start.agenda);
  cursor_ = start.cursor;
  for (; queue_head_ < queue_.size(); ++queue_head_) rows_[queue_[queue_head_]].is_queued = false;
}

void Store::delete_long_clauses(const effort::Thresholds& thresholds) {
  const std::size_t many = thresholds.clauses_between_deletions;
  if (learnt_since_cleanup_ < many) return;
  const Id recent = next_id(clauses_) - many / 4;
  const std::vector<Clause> old_clauses = std::exchange(clauses_, {});
  const std::vector<Literal> old_literals = std::exchange(literals_, {});
  for (Variable& variable : variables_) variable.watches.fill(no_id);
  for (Id id = 0; id < old_clauses.size(); ++id) {
    const Clause& clause = old_clauses[id];
    if (clause.is_learnt && clause.size > thresholds.kept_clause_size && id < recent) continue;
    origin_ = clause.origin;
    const auto first = old_literals.begin() + clause.first;
    push_clause({first, first + clause.size}, clause.is_learnt);
  }
  learnt_since_cleanup_ = 0;
  cursor_.clauses = 0;
}

Literal Store::when_all(const std::vector<Literal>& conditions) {
  const Literal selector = add_selector();
  std::vector<Literal> clause{selector};
  for (const Literal condition : conditions) clause.push_back(~condition);
  add_clause(std::move(clause));
  return selector;
}

}  // namespace sfumato
