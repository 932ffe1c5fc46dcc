// The solver's state: constraints, the bounds that follow from them, and a trial value for every variable.
//
// A variable keeps only its strongest lower and upper bound (degree normalization, in Simou et al.). Each
// bound has a reason on the trail, from which a clash is traced back and a clause learnt. A value
// starts at the lower bound and moves only when a constraint asks; the constraints that the values
// break wait on the agenda. When it is empty, the values are a solution.
//
// Constraints are only ever added, at any depth of the search, and outlive backtracking.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "base/resource_monitor.hpp"
#include "solver/constraints.hpp"

namespace sfumato {

struct Variable {
  /// The rows that suffer when it rises, those that suffer when it falls, and the rows and choices it guards.
  enum UseList : std::uint8_t { hurt_by_rise, hurt_by_fall, guarded };

  std::array<Bound, 2> bounds;
  Number value;
  Domain domain = Domain::degree;
  std::uint8_t facts = 0;  ///< a bit for each Literal::Fact that holds
  bool is_dormant = false;
  bool is_stepped = false;  ///< a degree that must be a multiple of 1 / steps
  Id moves = 0;             ///< of its value, on this branch, that no bound forced
  Id tag = no_id;           ///< as in Alternative
  std::array<Id, 2> last_entry{no_id, no_id};
  std::array<Id, 3> uses{no_id, no_id, no_id};  ///< the head of each UseList
  std::array<Id, 4> watches{no_id, no_id, no_id, no_id};

  [[nodiscard]] bool has_literals() const { return domain == Domain::degree || domain == Domain::crisp; }
  [[nodiscard]] bool is_discrete() const {
    return domain == Domain::crisp || domain == Domain::integer || is_stepped;
  }
  [[nodiscard]] bool is_fixed() const {
    return bounds[lower].is_finite && bounds[upper].is_finite && bounds[lower].value == bounds[upper].value;
  }
};

enum class RowForm : std::uint8_t {
  linear,            ///< Σ factor · variable ≥ bound
  meet,              ///< first ≥ min(second, third)
  product_at_least,  ///< first · second ≥ third
  product_at_most,
};

/// It holds where its guard does. Unless it is linear, a factor only tells whether its variable should rise
/// or fall.
struct Row {
  Rational bound;
  Id first = 0;
  Id size = 0;
  Literal guard;
  Id choice = no_id;  ///< that it is part of; for a meet, that it has been split into
  Origin origin{};
  bool is_strict = false;
  RowForm form = RowForm::linear;
  bool is_queued = false;

  [[nodiscard]] bool is_meet() const { return form == RowForm::meet; }
  [[nodiscard]] bool is_product() const {
    return is_one_of(form, RowForm::product_at_least, RowForm::product_at_most);
  }
};

struct Clause {
  Id first = 0;
  Id size = 0;
  std::array<Id, 2> next{no_id, no_id};  ///< in the watch lists of its first two literals
  Origin origin{};
  bool is_learnt = false;
};

/// A selector, true when this alternative is taken, and the rows that it guards.
struct Branch {
  Literal selector;
  Id first_row = 0;
  Id rows = 0;
};

/// guard → one of the branches
struct Choice {
  Literal guard;
  Id first = 0;
  Id size = 0;
};

struct Task {
  enum Kind : std::uint8_t { row, choice, variable } kind;
  Id id;
};

/// Bounds and literals that cannot all hold.
struct Clash {
  std::vector<std::pair<Var, Side>> bounds;
  std::vector<Literal> literals;
  Origin origin{};
  std::vector<Id> rows{};  ///< that they cannot hold under
};

class Store {
 public:
  /// `steps` are those of a finite truth space, or 0. `on_activation` hears of a dormant variable when it
  /// first becomes positive, and may add constraints.
  explicit Store(Id steps = 0, std::function<void(Var)> on_activation = {});

  /// Recorded with each new constraint, for those who draw them.
  void set_origin(const Origin& origin) { origin_ = origin; }
  /// Counts what its owner keeps besides, in variables' worth, towards the limit on memory.
  void add_extra_memory(std::size_t variables) { extra_memory_ += variables; }

  Var add_degree(Domain domain, Id tag = no_id, bool is_dormant = false);
  void keep_on_steps(Var var) {
    variables_[var].is_stepped = steps_ > 0 && variables_[var].domain == Domain::degree;
  }
  Var add_number(Domain domain, Bound low, Bound high);
  Literal add_selector(Id tag = no_id) { return Literal::positive(add_degree(Domain::crisp, tag)); }
  /// A selector that holds where all of these do.
  Literal when_all(const std::vector<Literal>& conditions);
  void add_row(Literal guard, Inequality inequality) { push_row(guard, std::move(inequality), no_id); }
  /// target ≥ min(a, b). It only propagates, until a value breaks it and the search splits it.
  void add_meet(Term target, Term a, Term b);
  /// guard → a · b ≥ c, or ≤. The terms lie in [0, 1].
  void add_product(Literal guard, Term a, Term b, RowForm form, Term c);
  /// At most one literal may be other than "is zero", since unassigned variables count as 0.
  void add_clause(std::vector<Literal> literals) { push_clause(std::move(literals), false); }
  void add_choice(Literal guard, std::vector<Alternative> alternatives);
  /// A choice among selectors that exist already.
  void add_choice(Literal guard, const std::vector<Literal>& selectors);
  void split_meet(Id row);
  /// Activates a dormant variable, though it is not positive.
  void wake(Var var) {
    if (std::exchange(variables_[var].is_dormant, false)) on_activation_(var);
  }

  const Variable& operator[](Var var) const { return variables_[var]; }
  [[nodiscard]] Id variable_count() const { return next_id(variables_); }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] const std::vector<Clause>& clauses() const { return clauses_; }
  [[nodiscard]] const std::vector<Choice>& choices() const { return choices_; }
  [[nodiscard]] std::span<const Coefficient> parts(const Row& row) const {
    return {coefficients_.data() + row.first, row.size};
  }
  [[nodiscard]] std::span<const Literal> parts(const Clause& clause) const {
    return {literals_.data() + clause.first, clause.size};
  }
  [[nodiscard]] std::span<const Branch> parts(const Choice& choice) const {
    return {branches_.data() + choice.first, choice.size};
  }
  [[nodiscard]] std::array<Term, 3> meet_terms(const Row& row) const;
  [[nodiscard]] std::array<Term, 3> product_terms(const Row& row) const;
  [[nodiscard]] bool has_products() const { return has_products_; }
  /// Calls `visit` with each row in which `var` moving towards `direction` lowers the left side, and its
  /// coefficient.
  template <class Visit>
  void for_uses_hurt_by(Var var, Side direction, Visit visit) const {
    const Variable::UseList list = direction == upper ? Variable::hurt_by_rise : Variable::hurt_by_fall;
    for (Id use = variables_[var].uses[list]; use != no_id; use = uses_[use].next)
      visit(uses_[use].id, coefficients_[uses_[use].coefficient]);
  }
  template <class Visit>
  void for_rows_hurt_by(Var var, Side direction, Visit visit) const {
    for_uses_hurt_by(var, direction, [&](Id row, const Coefficient& /*coefficient*/) { visit(row); });
  }

  [[nodiscard]] bool is_true(Literal literal) const {
    return (variables_[literal.var()].facts >> literal.fact() & 1) != 0;
  }
  [[nodiscard]] bool is_positive(Var var) const { return is_true(Literal::positive(var)); }
  [[nodiscard]] bool is_false(Literal literal) const { return is_true(~literal); }
  [[nodiscard]] Number value(Term term) const {
    return term.is_complement ? Number{1} - variables_[term.var].value : variables_[term.var].value;
  }
  [[nodiscard]] Bound bound(Term term, Side side) const {
    const Bound& own = variables_[term.var].bounds[term.source(side)];
    return term.is_complement ? own.complement() : own;
  }
  /// The one that it was added with.
  [[nodiscard]] const Bound& declared_bound(Var var, Side side) const;
  /// What its values are multiples of, or 0.
  [[nodiscard]] Rational step_of(Var var) const {
    return variables_[var].is_stepped ? Rational(1, steps_) : variables_[var].is_discrete() ? 1 : 0;
  }
  /// The nearest value in that direction that a discrete variable can take.
  [[nodiscard]] Rational round(const Variable& variable, const Number& value, Side direction) const {
    if (!variable.is_stepped) return direction == upper ? value.ceil() : value.floor();
    const Number scaled = Rational(steps_, 1) * value;
    return (direction == upper ? scaled.ceil() : scaled.floor()) / Rational(steps_, 1);
  }
  /// Left side minus bound, at the present values.
  [[nodiscard]] Number surplus(const Row& row) const;
  [[nodiscard]] bool holds(const Row& row) const;
  [[nodiscard]] bool holds(const Choice& choice) const;
  /// Looks at every row and choice.
  [[nodiscard]] bool is_solution() const;

  /// Derives bounds until nothing changes. False at a clash, which `resolve` must then clear.
  bool propagate(ResourceMonitor& monitor);
  /// Opens a level, in which `literal` holds. It must not be false, and propagation must be done.
  void decide(Literal literal);
  /// Moves a value within its bounds.
  void move(Var var, Number value);
  void move(Term term, const Number& value) {
    move(term.var, term.is_complement ? Number{1} - value : value);
  }
  void backtrack(Id to_level);
  [[nodiscard]] Id level() const { return next_id(levels_); }

  /// Reports a clash found elsewhere, for `resolve`.
  void fail(Clash clash) { clash_ = std::move(clash); }
  [[nodiscard]] const Clash& clash() const { return clash_; }
  /// The rows that it was derived by, some of them more than once.
  [[nodiscard]] std::vector<Id> rows_behind_clash() const;
  /// Learns a clause from the clash, jumps back, and returns the clause. If it is empty, the
  /// constraints have no solution.
  std::vector<Literal> resolve(ResourceMonitor& monitor);
  /// At level 0, drops the longer learnt clauses if there are very many.
  void delete_long_clauses(const effort::Thresholds& thresholds);

  [[nodiscard]] std::optional<Task> next_task() const {
    return cursor_.agenda_head < agenda_.size() ? std::optional(agenda_[cursor_.agenda_head]) : std::nullopt;
  }
  [[nodiscard]] std::size_t open_tasks() const { return agenda_.size() - cursor_.agenda_head; }
  [[nodiscard]] std::span<const Task> tasks() const {
    return std::span(agenda_).subspan(cursor_.agenda_head);
  }
  void finish_task() { ++cursor_.agenda_head; }
  void add_task(Task task) { agenda_.push_back(task); }

 private:
  friend class ConflictAnalysis;

  enum class Cause : std::uint8_t { decision, clause, row, row_guard };
  struct Reason {
    Cause cause = Cause::decision;
    Id constraint = no_id;
    Id position = no_id;  ///< of the derived variable in the row, or the derived literal's code
  };
  struct Entry {
    Bound before;
    Var var;
    Id previous;  ///< on the same side of the same variable
    Id level;
    Reason reason;
    Side side;
    std::uint8_t depth;   ///< how many entries precede it there
    std::uint8_t gained;  ///< facts
    std::uint8_t exact;   ///< the bit of the fact that says no less than this bound, or 0
  };
  struct Move {
    Number before;
    Var var;
    Id moves;
  };
  struct Use {
    Id id;
    Id next;
    Id coefficient;
  };
  /// How far each list has been worked through. Constraints added since a level began are looked at
  /// again when it is undone, because they may have held before it.
  struct Cursor {
    Id trail = 0;
    Id rows = 0;
    Id clauses = 0;
    Id choices = 0;
    Id agenda_head = 0;
  };
  struct Level {
    Cursor cursor;
    Id moves;
    Id agenda;
  };
  static constexpr Id choice_mark = Id{1} << 31;

  void push_row(Literal guard, Inequality inequality, Id choice);
  void link_row(Row row, std::span<const Coefficient> coefficients);
  void push_clause(std::vector<Literal> literals, bool is_learnt);
  void push_choice(Literal guard, Id first_branch);
  void watch_clause(Id clause);
  void link(Var var, Variable::UseList list, Id id, Id coefficient = 0);
  /// The trail entry that made `literal` true; `no_id` if it always was.
  [[nodiscard]] Id entry_of(Literal literal) const;

  // propagation.cpp
  void assign(Literal literal, Reason reason);
  void tighten(Var var, Side side, Bound bound, Reason reason);
  void tighten_term(Term term, Side side, const Bound& bound, Reason reason) {
    tighten(term.var, term.source(side), term.is_complement ? bound.complement() : bound, reason);
  }
  void set_value(Var var, Number value, Id moves);
  void enqueue(Id row);
  void enqueue_hurt_by(Var var, Side direction);
  void review(Id choice);
  bool propagate_entry(Id entry);
  bool propagate_watches(Literal falsified);
  bool propagate_clause(Id clause);
  bool propagate_row(Id id);
  void tighten_row(Id id, const Rational& slack, int strict_bounds, Id unbounded);
  bool propagate_meet(Id id);
  bool fail_row(const Row& row);

  // nonlinear/products.cpp
  bool propagate_product(Id id);

  Id steps_;
  std::function<void(Var)> on_activation_;
  Origin origin_;
  std::size_t extra_memory_ = 0;

  std::vector<Variable> variables_;
  std::vector<Row> rows_;
  std::vector<Coefficient> coefficients_;
  std::vector<Clause> clauses_;
  std::vector<Literal> literals_;
  std::vector<Choice> choices_;
  std::vector<Branch> branches_;
  std::vector<Use> uses_;

  std::vector<Entry> trail_;
  std::vector<Move> moves_;
  std::vector<Task> agenda_;
  std::vector<Level> levels_;
  Cursor cursor_;
  std::vector<Id> queue_;
  std::size_t queue_head_ = 0;
  Clash clash_;
  Id step_back_ = 1;
  bool has_decided_ = false;  // since the last clash
  bool has_products_ = false;
  std::size_t learnt_since_cleanup_ = 0;
};

}  // namespace sfumato
