#include "solver/lp/warm_start.hpp"

#include "solver/lp/glpk.hpp"

namespace sfumato {
namespace {

class WarmStart {
 public:
  WarmStart(Basis& basis, Id goal, ResourceMonitor& monitor)
      : basis_(basis), goal_(goal), monitor_(monitor) {}

  void run() {
    const std::vector<BasisStatus> found = glpk::find_basis(program(), statuses_, monitor_);
    if (found.empty()) return;
    statuses_ = found;
    const Number goal_before = goal_ == no_id ? Number{} : basis_[goal_].value;
    for (const Id id : unknowns_) basis_.drop_pair(id);
    for (Id place = columns_; place < unknowns_.size(); ++place) {
      if (statuses_[place] != BasisStatus::basic) find_partner(unknowns_[place]);
    }
    move_to_bounds(&Number::real, Number{1});
    move_to_bounds(&Number::epsilon, Number{0, 1});
    if (goal_ != no_id && !release_goal()) restore_goal(goal_before);
  }

 private:
  /// Its columns are the moves from the present values, so all that is outside stays as it is.
  LinearProgram program() {
    for (Id id = 0; id < basis_.size(); ++id) {
      for (const Coefficient& c : std::span(basis_[id].coefficients)) basis_.variable(c.var);
    }
    LinearProgram program;
    for (Id id = 0; id < basis_.size(); ++id) {
      if (basis_[id].is_slack) continue;
      const std::optional<Number> down = basis_.room(id, lower);
      if (id == goal_) program.goal = next_id(unknowns_);
      program.columns.push_back({down ? std::optional(Number{} - *down) : std::nullopt,
                                 id == goal_ ? Number{} : basis_.room(id, upper), down ? 1.0 : 0.0});
      list(id);
    }
    columns_ = next_id(unknowns_);
    for (Id id = 0; id < basis_.size(); ++id) {
      if (!basis_[id].is_slack) continue;
      LinearProgram::Constraint& row = program.rows.emplace_back();
      row.at_least = Number{} - basis_[id].value;
      for (const Coefficient& c : basis_[id].coefficients)
        row.coefficients.push_back({c.factor, places_[basis_.variable(c.var)]});
      list(id);
    }
    return program;
  }

  void list(Id id) {
    places_.edit(id) = next_id(unknowns_);
    unknowns_.push_back(id);
    const bool is_high = id == goal_ || basis_.room(id, upper) == Number{};
    statuses_.push_back(basis_[id].is_basic() ? BasisStatus::basic
                        : is_high             ? BasisStatus::at_high
                                              : BasisStatus::at_low);
  }

  // An augmenting path, breadth first. A regular basis has a perfect matching.
  void find_partner(Id start) {
    std::vector<Id> slacks{start};
    for (std::size_t next = 0; next < slacks.size(); ++next) {
      monitor_.tick();
      for (const Coefficient& c : basis_[slacks[next]].coefficients) {
        Id id = basis_.variable(c.var);
        if (statuses_[places_[id]] != BasisStatus::basic || reached_[id].first == start) continue;
        reached_.edit(id) = {start, slacks[next]};
        if (basis_[id].is_basic()) {
          slacks.push_back(basis_[id].partner);
          continue;
        }
        while (id != no_id) {
          const Id slack = reached_[id].second;
          const Id former = basis_[slack].partner;
          basis_.drop_pair(slack);
          basis_.pair(slack, std::exchange(id, former));
        }
        return;
      }
    }
  }

  void move_to_bounds(Rational Number::*part, const Number& unit) {
    std::vector<Substitution::Entry> moves;
    for (const Id id : unknowns_) {
      const bool is_high = statuses_[places_[id]] == BasisStatus::at_high;
      const std::optional<Number> room = basis_.room(id, is_high ? upper : lower);
      if (basis_[id].is_basic() || !room || (id == goal_ && is_high) || ((*room).*part).is_zero()) continue;
      moves.push_back({id, is_high ? (*room).*part : -((*room).*part)});
    }
    if (basis_.column(moves, monitor_) != nullptr) basis_.shift(unit);
  }

  /// Takes the goal out of the basis, if its row proves that it can be no greater.
  bool release_goal() {
    const Substitution* row = basis_[goal_].is_basic() ? basis_.row(goal_, monitor_) : nullptr;
    if (row == nullptr || basis_.gap(goal_).sign() != 0) return false;
    Id entering = no_id;
    for (const auto& [id, rate] : row->solution()) {
      if (rate.is_zero() || basis_[id].is_basic()) continue;
      if (basis_.room(id, rate.sign() > 0 ? upper : lower) != Number{}) return false;
      entering = id;
    }
    if (entering != no_id) basis_.pivot(entering);
    return entering != no_id;
  }

  void restore_goal(const Number& value) {
    basis_.drop_pair(goal_);
    while (basis_.column({{goal_, 1}}, monitor_) == nullptr) continue;
    basis_.shift(value - basis_[goal_].value);
  }

  Basis& basis_;
  Id goal_;
  ResourceMonitor& monitor_;
  std::vector<Id> unknowns_;  // the columns, then the rows
  Id columns_ = 0;
  IdMap<Id> places_{no_id};
  std::vector<BasisStatus> statuses_;
  IdMap<std::pair<Id, Id>> reached_{
      {no_id, no_id}};  // by variable: in the search for which slack, and from which
};

}  // namespace

void start_from_glpk(Basis& basis, Id goal, ResourceMonitor& monitor) {
  WarmStart(basis, goal, monitor).run();
}

}  // namespace sfumato
