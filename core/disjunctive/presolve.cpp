#include <deque>

#include "disjunctive/elimination.hpp"
#include "disjunctive/resolution.hpp"

namespace sfumato::disjunctive {

namespace {

bool have_same_sum(const Inequality& a, const Inequality& b) {
  return std::equal(
      a.coefficients.begin(), a.coefficients.end(), b.coefficients.begin(), b.coefficients.end(),
      [](const Coefficient& x, const Coefficient& y) { return x.var == y.var && x.factor == y.factor; });
}

class Presolver {
 public:
  Presolver(Program program, const std::vector<Var>& kept, ResourceMonitor& monitor)
      : declared_(std::move(program.columns)),
        columns_(declared_),
        exclusions_(std::move(program.exclusions)),
        kept_(kept),
        monitor_(monitor) {
    for (const Var var : kept) unknowns_[var].is_kept = true;
    for (const Exclusion& exclusion : exclusions_) {
      for (const Var member : exclusion.members) unknowns_[member].is_member = true;
    }
    for (Constraint& constraint : program.constraints) add(std::move(constraint));
    // The parts of a concept come after it, and go first.
    for (Var var = next_id(columns_); var-- > 0;) revisit(var);
  }

  Program run() && {
    for (; !agenda_.empty(); agenda_.pop_front()) {
      unknowns_[agenda_.front()].is_waiting = false;
      visit(agenda_.front());
    }
    return collect();
  }

 private:
  struct Unknown {
    std::vector<Id> uses;            // constraints, among which some are gone
    std::array<Origins, 2> origins;  // of its bounds
    bool is_kept = false;
    bool is_member = false;  // of an exclusion
    bool is_waiting = false;
    bool has_new_bound = false;
  };
  /// The least or greatest value of a row's left side.
  [[nodiscard]] std::optional<Rational> extreme(const Inequality& row, Side side) const {
    Rational sum;
    for (const Coefficient& c : row.coefficients) {
      const std::optional<Rational>& bound =
          columns_[c.var].bounds[side == upper ? c.best_side() : opposite(c.best_side())];
      if (!bound) return std::nullopt;
      sum += c.factor * *bound;
    }
    return sum;
  }
  static bool reaches(const Rational& sum, const Inequality& row) {
    return compare(sum, row.bound) >= (row.is_strict ? 1 : 0);
  }
  [[nodiscard]] bool is_sure(const Inequality& row) const {
    const std::optional<Rational> least = extreme(row, lower);
    return least && reaches(*least, row);
  }
  [[nodiscard]] bool is_fixed(Var var) const {
    return !unknowns_[var].is_kept && columns_[var].bounds[lower] &&
           columns_[var].bounds[lower] == columns_[var].bounds[upper];
  }

  void revisit(Var var) {
    if (!unknowns_[var].is_kept && !std::exchange(unknowns_[var].is_waiting, true)) agenda_.push_back(var);
  }

  /// Sorted, with no fixed variable, a least factor of ±1, and a bound that discrete variables can just meet.
  void normalise(Inequality& row, Origins& origins) const {
    row.merge_repeats();
    std::erase_if(row.coefficients, [&](const Coefficient& c) {
      if (!is_fixed(c.var)) return false;
      row.bound -= c.factor * *columns_[c.var].bounds[lower];
      add_origins(origins, unknowns_[c.var].origins[c.best_side()]);
      return true;
    });
    if (row.coefficients.empty()) return;
    std::sort(row.coefficients.begin(), row.coefficients.end(),
              [](const Coefficient& a, const Coefficient& b) { return a.var < b.var; });
    Rational least = row.coefficients[0].factor.abs();
    for (const Coefficient& c : row.coefficients) least = std::min(least, c.factor.abs());
    row.bound = row.bound / least;
    for (Coefficient& c : row.coefficients) c.factor = c.factor / least;
    const Rational& step = columns_[row.coefficients[0].var].step;
    if (step.is_zero() ||
        std::any_of(row.coefficients.begin(), row.coefficients.end(), [&](const Coefficient& c) {
          return columns_[c.var].step != step || !c.factor.is_integer();
        }))
      return;
    row.bound = Number{row.bound / step, std::exchange(row.is_strict, false) ? 1 : 0}.ceil() * step;
  }

  /// For two that are normal.
  bool implies(const Inequality& a, const Inequality& b) {
    if (have_same_sum(a, b)) return std::pair(a.bound, a.is_strict) >= std::pair(b.bound, b.is_strict);
    if (a.coefficients.size() != 1) return false;
    const Coefficient& only = a.coefficients[0];
    std::optional<Rational>& bound = columns_[only.var].bounds[opposite(only.best_side())];
    const std::optional<Rational> before = std::exchange(bound, a.bound / only.factor);
    const bool follows = is_sure(b);
    bound = before;
    return follows;
  }

  /// False if it holds in any case.
  bool simplify(Constraint& constraint) {
    std::vector<Inequality>& rows = constraint.alternatives;
    monitor_.tick(rows.size() * rows.size());
    for (Inequality& row : rows) {
      normalise(row, constraint.origins);
      if (is_sure(row)) return false;
    }
    std::erase_if(rows, [&](const Inequality& row) {
      const std::optional<Rational> greatest = extreme(row, upper);
      if (!greatest || reaches(*greatest, row)) return false;
      for (const Coefficient& c : row.coefficients)
        add_origins(constraint.origins, unknowns_[c.var].origins[c.best_side()]);
      return true;
    });
    for (std::size_t i = rows.size(); rows.size() > 1 && i-- > 0;) {
      const Inequality denial = negation_of(rows[i]);
      const auto is_other = [&](const Inequality& other) { return &other != &rows[i]; };
      if (std::any_of(rows.begin(), rows.end(),
                      [&](const Inequality& other) { return is_other(other) && implies(denial, other); }))
        return false;
      if (std::none_of(rows.begin(), rows.end(),
                       [&](const Inequality& other) { return is_other(other) && implies(rows[i], other); }))
        continue;
      // That may rest on the bounds of any of them.
      for (const Inequality& row : rows) {
        for (const Coefficient& c : row.coefficients)
          add_origins(constraint.origins, unknowns_[c.var].origins[opposite(c.best_side())]);
      }
      rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(i));
    }
    return true;
  }

  bool take_as_bound(const Constraint& constraint) {
    if (constraint.alternatives.size() != 1) return false;
    const Inequality& row = constraint.alternatives[0];
    if (row.coefficients.size() != 1 || row.is_strict || unknowns_[row.coefficients[0].var].is_kept)
      return false;
    const Coefficient& only = row.coefficients[0];
    const Side side = opposite(only.best_side());
    columns_[only.var].bounds[side] = row.bound / only.factor;
    unknowns_[only.var].origins[side] = constraint.origins;
    unknowns_[only.var].has_new_bound = true;
    revisit(only.var);
    return true;
  }

  void add(Constraint constraint) {
    if (!simplify(constraint) || take_as_bound(constraint)) return;
    for (const Inequality& row : constraint.alternatives) {
      for (const Coefficient& c : row.coefficients) {
        std::vector<Id>& uses = unknowns_[c.var].uses;
        if (uses.empty() || uses.back() != constraints_.size()) uses.push_back(next_id(constraints_));
      }
    }
    constraints_.emplace_back(std::move(constraint));
  }

  Constraint remove(Id id) {
    Constraint constraint = std::exchange(constraints_[id], std::nullopt).value();
    for (const Inequality& row : constraint.alternatives) {
      for (const Coefficient& c : row.coefficients) revisit(c.var);
    }
    return constraint;
  }

  void visit(Var var) {
    Unknown& unknown = unknowns_[var];
    monitor_.tick(1 + unknown.uses.size());
    std::erase_if(unknown.uses, [&](Id id) { return !constraints_[id]; });
    if (std::exchange(unknown.has_new_bound, false)) {
      for (const Id id : std::exchange(unknown.uses, {})) add(remove(id));
      return;
    }
    // By side: the constraints that bound it there.
    std::array<std::vector<const Constraint*>, 2> bounding;
    for (const Id id : unknown.uses) {
      std::array<bool, 2> is_bounded{};
      for (const Inequality& row : constraints_[id].value().alternatives) {
        const int sign = factor_of(row, var).sign();
        if (sign != 0) is_bounded[sign > 0 ? lower : upper] = true;
      }
      if (is_bounded[lower] && is_bounded[upper]) return;
      bounding[is_bounded[lower] ? lower : upper].push_back(&constraints_[id].value());
    }
    for (const Side side : {lower, upper}) {
      std::array<std::optional<Rational>, 2>& bounds = columns_[var].bounds;
      if (!bounding[side].empty() || !bounds[side] || is_fixed(var) || (side == upper && unknown.is_member))
        continue;
      // Nothing keeps it from this end, where it does the others most good.
      bounds[opposite(side)] = bounds[side];
      unknown.origins[opposite(side)] = unknown.origins[side];
      unknown.has_new_bound = true;
      return revisit(var);
    }
    if (!unknown.is_member && !unknown.uses.empty()) eliminate(var, std::move(bounding));
  }

  // On a line, rays have a point in common if each two of them have.
  void eliminate(Var var, std::array<std::vector<const Constraint*>, 2> bounding) {
    const std::size_t allowed = unknowns_[var].uses.size() + effort::elimination_growth;
    if (bounding[lower].size() * bounding[upper].size() > 2 * allowed) return;
    std::array<Constraint, 2> own;
    for (const Side side : {lower, upper}) {
      for (const Constraint* constraint : bounding[side]) {
        for (const Inequality& row : constraint->alternatives) {
          if (!factor_of(row, var).is_zero() && !bounds_on_step(row, var, columns_)) return;
        }
      }
      if (const std::optional<Rational>& bound = columns_[var].bounds[side])
        bounding[side].push_back(
            &(own[side] = {{bound_on(var, side, *bound)}, unknowns_[var].origins[side]}));
    }
    std::vector<Constraint> resolvents;
    for (const Constraint* below : bounding[lower]) {
      for (const Constraint* above : bounding[upper]) {
        Constraint joint = resolve(*below, *above, var);
        // Alternatives that multiply are cheaper to branch on apart.
        if (joint.alternatives.size() > below->alternatives.size() + above->alternatives.size()) return;
        if (simplify(joint)) resolvents.push_back(std::move(joint));
        if (resolvents.size() > allowed) return;
      }
    }
    for (const Id id : std::exchange(unknowns_[var].uses, {})) remove(id);
    for (Constraint& constraint : resolvents) add(std::move(constraint));
  }

  static Constraint resolve(const Constraint& below, const Constraint& above, Var var) {
    Constraint joint{{}, below.origins};
    add_origins(joint.origins, above.origins);
    for (const Constraint* constraint : {&below, &above}) {
      for (const Inequality& row : constraint->alternatives) {
        if (factor_of(row, var).is_zero()) joint.alternatives.push_back(row);
        for (std::size_t i = 0; factor_of(row, var).sign() > 0 && i < above.alternatives.size(); ++i) {
          if (!factor_of(above.alternatives[i], var).is_zero())
            joint.alternatives.push_back(resolvent(row, above.alternatives[i], var));
        }
      }
    }
    return joint;
  }

  /// A disjunction of clauses is one row, which the simplex method sees before any branching.
  void join_clauses(Constraint& constraint) const {
    Inequality sum{{}, 1};
    for (const Inequality& row : constraint.alternatives) {
      const bool is_clause =
          extreme(row, lower) == row.bound - 1 && !row.is_strict &&
          std::all_of(row.coefficients.begin(), row.coefficients.end(), [&](const Coefficient& c) {
            return declared_[c.var].is_binary() && c.factor.is_integer();
          });
      if (!is_clause) return;
      sum.coefficients.insert(sum.coefficients.end(), row.coefficients.begin(), row.coefficients.end());
      sum.bound += row.bound - 1;
    }
    sum.merge_repeats();
    constraint.alternatives = {std::move(sum)};
  }

  Program collect() {
    Program program;
    std::vector<Var> position(columns_.size(), no_id);
    // A tightened bound becomes a row again, so that it keeps its origins.
    const auto place = [&](Var& var) {
      if (position[var] == no_id) {
        position[var] = next_id(program.columns);
        program.columns.push_back(declared_[var]);
        for (const Side side : {lower, upper}) {
          if (const std::optional<Rational>& bound = columns_[var].bounds[side];
              bound != declared_[var].bounds[side])
            program.constraints.push_back(
                {{bound_on(position[var], side, bound.value())}, unknowns_[var].origins[side]});
        }
      }
      var = position[var];
    };
    for (Var var : kept_) place(var);
    for (std::optional<Constraint>& constraint : constraints_) {
      if (!constraint) continue;
      if (constraint->alternatives.size() > 1) join_clauses(*constraint);
      for (Inequality& row : constraint->alternatives) {
        for (Coefficient& c : row.coefficients) place(c.var);
      }
      program.constraints.push_back(std::move(*constraint));
    }
    for (Exclusion& exclusion : exclusions_) {
      std::erase_if(exclusion.members, [&](Var member) { return columns_[member].bounds[upper] == 0; });
      if (exclusion.members.size() < 2) continue;
      for (Var& member : exclusion.members) place(member);
      program.exclusions.push_back(std::move(exclusion));
    }
    return program;
  }

  std::vector<Column> declared_;
  std::vector<Column> columns_;
  std::vector<Exclusion> exclusions_;
  const std::vector<Var>& kept_;
  ResourceMonitor& monitor_;
  std::vector<Unknown> unknowns_ = std::vector<Unknown>(columns_.size());
  std::deque<std::optional<Constraint>> constraints_;
  std::deque<Var> agenda_;
};

}  // namespace

Program presolve(Program program, const std::vector<Var>& kept, ResourceMonitor& monitor) {
  return Presolver(std::move(program), kept, monitor).run();
}

}  // namespace sfumato::disjunctive
