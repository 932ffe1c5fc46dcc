#include "disjunctive/nearest_point.hpp"

#include <cmath>
#include <map>
#include <set>

namespace sfumato::disjunctive {

namespace {

bool are_all_binary(const Program& program, Id count) {
  return std::all_of(program.columns.begin(), program.columns.begin() + count,
                     [](const Column& column) { return column.is_binary(); });
}

std::vector<Column> scaled(std::vector<Column> columns, const Rational& scale) {
  for (Column& column : columns) {
    column.step *= scale;
    for (std::optional<Rational>& bound : column.bounds) {
      if (bound) *bound *= scale;
    }
  }
  return columns;
}

}  // namespace

NearestPoint::NearestPoint(const Program& program, Id count, const Rational& scale)
    : program_(program),
      count_(count),
      scale_(are_all_binary(program, count) ? 1 : scale),
      weight_scale_(scale / scale_),
      simplex_(scaled(program.columns, scale_)),
      ceilings_(program.columns.size()),
      is_off_(program.constraints.size() + program.exclusions.size()) {
  // Constraints with no variable share the place after the last.
  const Var none = next_id(program.columns);
  UnionFind linked;
  std::vector<Var> anchors;
  for (const Constraint& constraint : program.constraints) {
    Var& anchor = anchors.emplace_back(none);
    first_rows_.push_back(no_id);
    for (Inequality row : constraint.alternatives) {
      for (const Coefficient& c : row.coefficients)
        anchor == none ? void(anchor = c.var) : linked.unite(anchor, c.var);
      const std::vector<Coefficient>& parts = row.coefficients;
      if (constraint.alternatives.size() == 1 && parts.size() == 2 && row.bound.is_zero() &&
          parts[0].factor == -parts[1].factor) {
        const std::size_t above = parts[0].factor.sign() > 0 ? 0 : 1;
        ceilings_[parts[1 - above].var].push_back(parts[above].var);
      }
      row.bound *= scale_;
      first_rows_.back() = std::min(first_rows_.back(), simplex_.add_row(row, next_id(anchors) - 1));
      if (constraint.alternatives.size() == 1) continue;
      row.is_strict = true;
      simplex_.add_row(negation_of(std::move(row)), no_id);
    }
  }
  for (const Exclusion& exclusion : program.exclusions) {
    for (const Var member : exclusion.members) linked.unite(exclusion.members[0], member);
  }
  IdMap<Id> block_of(no_id);
  const auto block_with = [&](Var var) -> Block& {
    Id& block = block_of.edit(linked.find(var));
    if (block != no_id) return blocks_[block];
    block = next_id(blocks_);
    return blocks_.emplace_back();
  };
  for (Var var = 0; var < none; ++var) {
    block_with(var).variables.push_back(var);
    if (!program.columns[var].step.is_zero()) block_with(var).discrete.push_back(var);
  }
  for (Id id = 0; id < anchors.size(); ++id) {
    block_with(anchors[id]).constraints.push_back(id);
    if (program.constraints[id].alternatives.size() != 1) block_with(anchors[id]).disjunctions.push_back(id);
  }
  for (Id id = 0; id < program.exclusions.size(); ++id)
    block_with(program.exclusions[id].members[0]).exclusions.push_back(id);
  find_cliques();
  for (Id id = 0; id < cliques_.size(); ++id) {
    block_with(cliques_[id][0]).cliques.push_back(id);
    add_cuts(cliques_[id], block_with(cliques_[id][0]));
  }
}

// OWL files mostly say pair by pair that siblings are disjoint, and a pair bounds far less than the whole
// set.
void NearestPoint::find_cliques() {
  std::map<Var, std::set<Var>> rivals;
  for (const Exclusion& exclusion : program_.exclusions) {
    if (exclusion.members.size() > 2) cliques_.push_back(exclusion.members);
    for (std::size_t i = 0; exclusion.members.size() == 2 && i < 2; ++i)
      rivals[exclusion.members[i]].insert(exclusion.members[1 - i]);
  }
  std::set<std::pair<Var, Var>> covered;
  for (const auto& [var, others] : rivals) {
    for (const Var other : others) {
      if (covered.contains({var, other})) continue;
      std::vector<Var> clique{var, other};
      for (const Var candidate : others) {
        if (std::all_of(clique.begin(), clique.end(),
                        [&](Var member) { return rivals.at(candidate).contains(member); }))
          clique.push_back(candidate);
      }
      for (const Var a : clique) {
        for (const Var b : clique) covered.emplace(a, b);
      }
      cliques_.push_back(std::move(clique));
    }
  }
}

// Only one is positive, so their sum is no greater than anything that is above each.
void NearestPoint::add_cuts(const std::vector<Var>& clique, Block& block) {
  std::map<Var, std::vector<Var>> below;
  Inequality total{{}, -scale_};
  for (const Var member : clique) {
    if (program_.columns[member].is_binary()) total.coefficients.push_back({-1, member});
    sort_unique(ceilings_[member]);
    for (const Var ceiling : ceilings_[member]) below[ceiling].push_back(member);
  }
  // Among other degrees, 1 is so far above that this row would only blur the penalties.
  if (total.coefficients.size() > 1) block.cuts.push_back(simplex_.add_row(total, no_id));
  for (const auto& [ceiling, members] : below) {
    if (members.size() < 2 || contains(clique, ceiling)) continue;
    Inequality cut{{{1, ceiling}}, 0};
    for (const Var member : members) cut.coefficients.push_back({-1, member});
    block.cuts.push_back(simplex_.add_row(cut, no_id));
  }
}

/// Returns the distance that the simplex method does not count.
Rational NearestPoint::start(const Block& block, std::span<const Target> targets) {
  simplex_.begin();
  Rational uncounted;
  for (const Var var : block.variables) {
    const auto& [low, high] = program_.columns[var].bounds;
    Target target = var < count_ ? targets[var] : Target{low > 0 ? *low : high && *high < 0 ? *high : 0};
    // Between just two values the distance is linear, which bounds it far better.
    if (program_.columns[var].is_binary() && !target.is_pinned && !target.value.is_integer()) {
      const Rational nearer = target.value >= Rational(1, 2) ? 1 : 0;
      const Rational gap = (target.value - nearer).abs();
      uncounted += target.weight * gap;
      target = {nearer, target.weight * (1 - 2 * gap)};
    }
    simplex_.start(var, {target.value * scale_, target.weight * weight_scale_, target.is_pinned});
  }
  for (const Id id : block.constraints) {
    const std::size_t count = program_.constraints[id].alternatives.size();
    if (count == 1) simplex_.start_row(first_rows_[id], !is_off_[id]);
    for (Id i = 0; count > 1 && i < 2 * count; ++i) simplex_.start_row(first_rows_[id] + i, false);
  }
  for (const Id row : block.cuts) simplex_.start_row(row, !is_blaming_);
  return uncounted;
}

/// That the one variable rises to the bound, or falls to it.
DualSimplex::Demand NearestPoint::demand_of(const Coefficient& only, const Rational& bound) const {
  return {{&only, 1}, only.factor * (Number{bound} - simplex_[only.var])};
}

std::optional<Number> NearestPoint::weigh_disjunction(Id constraint) {
  const Id first = first_rows_[constraint];
  const Id count = next_id(program_.constraints[constraint].alternatives);
  demands_.clear();
  for (Id i = 0; i < count; ++i) {
    if (demands_.emplace_back(simplex_.demand_of(first + 2 * i)).shortfall.sign() <= 0) return std::nullopt;
  }
  for (Id i = 0; i < count; ++i) {
    const std::optional<Number> price = simplex_.price(demands_[i]);
    // A core must know why an alternative fails.
    if (price || is_blaming_) branches_.push_back({price.value_or(Number()), first + 2 * i});
  }
  if (count == 0 && simplex_.core != nullptr) simplex_.core->causes.push_back(constraint);
  std::stable_sort(branches_.begin(), branches_.end(),
                   [](const Branch& a, const Branch& b) { return a.price < b.price; });
  return simplex_.reserve(demands_);
}

// All but one must fall to 0, and at best that is the dearest.
std::optional<Number> NearestPoint::weigh_exclusion(const std::vector<Var>& members, Id cause) {
  const auto is_positive = [&](Var member) { return simplex_[member].sign() > 0; };
  if (std::count_if(members.begin(), members.end(), is_positive) < 2) return std::nullopt;
  Var dearest = no_id;
  std::optional<Number> greatest;
  Number second;
  Number total;
  Number greatest_counted;
  for (const Var member : members) {
    if (!is_positive(member)) continue;
    const Coefficient fall{-1, member};
    const DualSimplex::Demand demand = demand_of(fall, 0);
    const std::optional<Number> price = simplex_.price(demand);
    const Number counted = simplex_.reserve({&demand, 1});
    total = total + counted;
    greatest_counted = std::max(greatest_counted, counted);
    const bool is_dearer =
        dearest == no_id || (greatest && (!price || std::pair(*price, simplex_[member]) >
                                                        std::pair(*greatest, simplex_[dearest])));
    if (const std::optional<Number>& other = is_dearer ? greatest : price) second = std::max(second, *other);
    if (is_dearer) std::tie(dearest, greatest) = std::tie(member, price);
  }
  branches_.push_back({.price = second, .var = dearest, .members = &members, .cause = cause});
  if (greatest || is_blaming_)
    branches_.push_back({.price = greatest.value_or(second), .var = dearest, .cause = cause});
  return greatest ? total - greatest_counted : total;
}

std::optional<Number> NearestPoint::weigh_step(Var var) {
  const Rational& step = simplex_.column(var).step;
  const Number& value = simplex_[var];
  if (value.epsilon.is_zero() && (value.real.is_zero() || value.real == step)) return std::nullopt;
  const Number steps = value / step;
  if (steps.floor() == steps.ceil()) return std::nullopt;
  const std::array<Coefficient, 2> moves{{{1, var}, {-1, var}}};
  demands_.clear();
  for (const Side side : {upper, lower}) {
    const Rational bound = step * (side == upper ? steps.floor() : steps.ceil());
    const std::optional<Number> price = simplex_.price(demands_.emplace_back(demand_of(moves[side], bound)));
    if (price || is_blaming_) branches_.push_back({price.value_or(Number()), no_id, var, side, bound});
  }
  if (branches_.size() == 2 && branches_[1].price < branches_[0].price) std::swap(branches_[0], branches_[1]);
  return simplex_.reserve(demands_);
}

std::vector<NearestPoint::Choice> NearestPoint::list_choices(const Block& block, ResourceMonitor& monitor) {
  simplex_.release();
  std::vector<Choice> choices;
  const auto consider = [&](const std::optional<Number>& penalty) {
    if (!penalty) return;
    monitor.tick(8 * branches_.size());
    choices.push_back({*penalty, std::exchange(branches_, {})});
  };
  monitor.tick(block.disjunctions.size() + block.exclusions.size() + block.discrete.size());
  if (is_blaming_) {
    for (const Id id : block.exclusions) {
      const Id cause = next_id(program_.constraints) + id;
      if (!is_off_[cause]) consider(weigh_exclusion(program_.exclusions[id].members, cause));
    }
  } else {
    for (const Id id : block.cliques) consider(weigh_exclusion(cliques_[id], no_id));
  }
  for (const Id id : block.disjunctions) {
    if (!is_off_[id]) consider(weigh_disjunction(id));
  }
  for (const Var var : block.discrete) consider(weigh_step(var));
  return choices;
}

// Strong branching: a penalty can be far too low, and such a choice must come early, or all others would be
// tried in vain before it.
double NearestPoint::look_ahead(Choice& choice, const Number& best, double gap, ResourceMonitor& monitor) {
  const DualSimplex::Mark mark = simplex_.mark();
  double size = 0;
  std::erase_if(choice.branches, [&](Branch& branch) {
    take(branch);
    const bool is_refuted =
        simplex_.solve(best, ResourceMonitor::unlimited, monitor) == DualSimplex::Outcome::refuted;
    branch.price = simplex_.cost() - mark.cost;
    simplex_.undo(mark);
    const double left =
        is_refuted ? 0 : std::max(0.0, 1 - (branch.price - choice.penalty).real.to_double() / gap);
    size += left * left * left * left;
    return is_refuted;
  });
  std::stable_sort(choice.branches.begin(), choice.branches.end(),
                   [](const Branch& a, const Branch& b) { return a.price < b.price; });
  return size;
}

std::optional<NearestPoint::Choice> NearestPoint::choose(const Block& block,
                                                         const std::optional<Number>& best,
                                                         ResourceMonitor& monitor) {
  std::vector<Choice> choices = list_choices(block, monitor);
  if (choices.empty()) return std::nullopt;
  Number bound = simplex_.cost();
  for (const Choice& choice : choices) bound = bound + choice.penalty;
  // On the way to a first solution the dearest goes first, and so does one that leaves no choice.
  const auto is_more_urgent = [](const Choice& a, const Choice& b) {
    if (a.branches.size() < 2 || b.branches.size() < 2)
      return a.branches.size() < std::min<std::size_t>(2, b.branches.size());
    return std::tie(a.branches[0].price, a.branches.back().price) >
           std::tie(b.branches[0].price, b.branches.back().price);
  };
  auto chosen = std::min_element(choices.begin(), choices.end(), is_more_urgent);
  if (best && bound.real < best->real && chosen->branches.size() > 1) {
    const double gap = (best->real - bound.real).to_double();
    double least = HUGE_VAL;
    // Those whose penalties lag most behind their prices are the likeliest.
    const auto lag = [](const Choice& choice) { return choice.branches[0].price - choice.penalty; };
    std::stable_sort(choices.begin(), choices.end(), [&](const Choice& a, const Choice& b) {
      return std::pair(a.penalty.sign() == 0, lag(a)) > std::pair(b.penalty.sign() == 0, lag(b));
    });
    choices.resize(std::min(choices.size(), effort::strong_branching_candidates));
    for (auto choice = choices.begin(); choice != choices.end() && least > 0; ++choice) {
      if (const double size = look_ahead(*choice, *best, gap, monitor); size < least)
        std::tie(least, chosen) = std::pair(size, choice);
    }
  }
  chosen->bound = std::move(bound);
  return std::move(*chosen);
}

void NearestPoint::take(const Branch& branch) {
  if (branch.row != no_id) return simplex_.enforce(branch.row);
  if (branch.members == nullptr)
    return simplex_.restrict(branch.var, branch.side, branch.bound, branch.cause);
  for (const Var member : *branch.members) {
    if (member != branch.var) simplex_.restrict(member, upper, 0, branch.cause);
  }
}

void NearestPoint::take_next(Choice& choice) {
  simplex_.undo(choice.mark);
  // All that meets an earlier alternative has been seen. A core would not know of this.
  for (const Branch& earlier : std::span(choice.branches).first(is_blaming_ ? 0 : choice.next)) {
    if (earlier.row != no_id) simplex_.enforce(earlier.row + 1);
  }
  take(choice.branches[choice.next++]);
}

NearestPoint::Found NearestPoint::search(const Block& block, std::vector<Number>& solution, Effort how,
                                         ResourceMonitor& monitor) {
  const std::uint64_t first = monitor.work();
  std::uint64_t limit = first + effort::base_change_work +
                        effort::change_work_per_constraint * (block.constraints.size() + block.cuts.size());
  Found found;
  std::vector<Choice> path;
  const auto has_next = [&](const Choice& choice) {
    return choice.next < choice.branches.size() &&
           (!found.cost ||
            std::max(choice.bound, choice.mark.cost + choice.branches[choice.next].price) < *found.cost);
  };
  found.reason = attempt([&] {
    while (true) {
      const DualSimplex::Outcome outcome = simplex_.solve(found.cost, limit, monitor);
      if (path.empty()) found.at_least = std::max(found.at_least, simplex_.cost());
      if (outcome == DualSimplex::Outcome::paused || monitor.work() > limit)
        throw Stopped(Reason::no_convergence);
      std::optional<Choice> choice =
          outcome == DualSimplex::Outcome::solved ? choose(block, found.cost, monitor) : std::nullopt;
      const bool is_first = outcome == DualSimplex::Outcome::solved && !choice && !found.cost;
      if (choice) {
        choice->mark = simplex_.mark();
        path.push_back(std::move(*choice));
        found.at_least = path[0].bound;
      } else if (outcome == DualSimplex::Outcome::solved) {
        found.cost = simplex_.cost();
        if (how == Effort::quick) limit = first + effort::quick_change_work;
        for (const Var var : block.variables) solution[var] = simplex_[var];
      }
      while (!path.empty() && !has_next(path.back())) path.pop_back();
      if (path.empty()) return;
      ++monitor.statistics().decisions;
      if (!is_first) {
        take_next(path.back());
        continue;
      }
      // With a solution to beat, the choices can be put in a better order.
      simplex_.undo(path[0].mark);
      path.clear();
    }
  });
  if (found.reason == Reason::none && found.cost) found.at_least = *found.cost;
  branches_.clear();
  return found;
}

Nearest NearestPoint::solve(std::span<const Target> targets, ResourceMonitor& monitor, Effort how) {
  Nearest nearest;
  std::vector<Number> solution(program_.columns.size());
  Rational counted;
  bool is_solved = true;
  for (const Block& block : blocks_) {
    nearest.at_least += start(block, targets);
    const Found found = search(block, solution, how, monitor);
    if (!found.cost && found.reason == Reason::none) return {.is_infeasible = true};
    counted += found.at_least.real;
    is_solved &= found.cost.has_value();
    if (is_one_of(nearest.reason, Reason::none, Reason::no_convergence) && found.reason != Reason::none)
      nearest.reason = found.reason;
  }
  nearest.at_least += counted / (scale_ * weight_scale_);
  nearest.is_least = nearest.reason == Reason::none;
  if (!is_solved) return nearest;
  const Rational unit = 1 / scale_;
  for (Var var = 0; var < solution.size(); ++var) {
    // Most have not moved, and cancelling a fraction takes long.
    const bool rests = var < count_ && solution[var].real == targets[var].value * scale_;
    solution[var].real = rests ? targets[var].value : solution[var].real * unit;
  }
  nearest.solution = std::move(solution);
  return nearest;
}

/// Most constraints have only pinned variables, and take no search.
void NearestPoint::blame_directly(const Block& block, std::span<const Target> targets,
                                  std::vector<Conflict>& conflicts) {
  const auto is_pinned = [&](Var var) { return var < count_ && targets[var].is_pinned; };
  std::vector<Var> pinned;
  for (const Id id : block.constraints) {
    const Constraint& constraint = program_.constraints[id];
    pinned.clear();
    bool is_broken = true;
    for (Id i = 0; is_broken && i < constraint.alternatives.size(); ++i) {
      for (const Coefficient& c : constraint.alternatives[i].coefficients) pinned.push_back(c.var);
      is_broken = std::all_of(pinned.begin(), pinned.end(), is_pinned) &&
                  simplex_.demand_of(first_rows_[id] + 2 * i).shortfall.sign() > 0;
    }
    is_off_[id] = is_broken;
    if (is_broken) conflicts.push_back({constraint.origins, pinned});
  }
  for (const Id id : block.exclusions) {
    const Exclusion& exclusion = program_.exclusions[id];
    pinned = exclusion.members;
    std::erase_if(pinned, [&](Var member) { return !is_pinned(member) || targets[member].value.is_zero(); });
    is_off_[program_.constraints.size() + id] = pinned.size() > 1;
    if (pinned.size() > 1) conflicts.push_back({exclusion.origins, pinned});
  }
}

std::vector<Conflict> NearestPoint::find_conflicts(std::span<const Target> targets,
                                                   ResourceMonitor& monitor) {
  std::vector<Conflict> conflicts;
  std::vector<Number> solution(program_.columns.size());
  Core core;
  is_blaming_ = true;
  simplex_.core = &core;
  for (const Block& block : blocks_) {
    start(block, targets);
    blame_directly(block, targets, conflicts);
    for (bool has_more = true; has_more;) {
      core = {};
      start(block, targets);
      const Found found = search(block, solution, Effort::quick, monitor);
      if (found.cost || found.reason != Reason::none) break;
      std::erase(core.causes, no_id);
      sort_unique(core.causes);
      std::erase_if(core.pinned, [&](Var var) { return var >= count_ || !targets[var].is_pinned; });
      sort_unique(core.pinned);
      Conflict& conflict = conflicts.emplace_back(Conflict{{}, core.pinned});
      for (const Id cause : core.causes) {
        is_off_[cause] = true;
        add_origins(conflict.origins, cause < program_.constraints.size()
                                          ? program_.constraints[cause].origins
                                          : program_.exclusions[cause - program_.constraints.size()].origins);
      }
      has_more = !core.causes.empty();
    }
  }
  is_blaming_ = false;
  simplex_.core = nullptr;
  is_off_.assign(is_off_.size(), false);
  return conflicts;
}

}  // namespace sfumato::disjunctive
