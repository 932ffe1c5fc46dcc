// From rows that hold under a condition, or strictly, to plain linear ones.
//
// The constant that switches a row off must be finite, so each number in such a row needs bounds. They come
// from its range, from what the rows imply, or last, from the constants that it is compared with.
#include <fmt/format.h>

#include "base/effort.hpp"
#include "services/milp/program.hpp"

namespace sfumato::milp {

namespace {

/// Solvers take a column within this of a whole number as whole; it is GLPK's default.
const Rational integer_tolerance(1, 100'000);
const Rational epsilon(1, 10'000);

/// Rounded away from the inside to a short decimal, so that the file holds it exactly.
Rational widened(const Rational& end, bool is_low) {
  const Rational scale = Rational::power_of_ten(9);
  return (is_low ? (end * scale).floor() : (end * scale).ceil()) / scale;
}

/// Tightens the bounds of a row's columns by those of the others. They never cross: the row itself still
/// shows that there is no solution.
bool propagate(const Row& row, std::vector<Column>& columns) {
  bool changed = false;
  for (const auto& [id, factor] : row.sum.factors) {
    Sum others = Rational(-1) * row.sum;
    others.factors.erase(id);
    const std::optional<Rational> needed = least(others, columns);
    if (!needed) continue;
    Column& column = columns[id];
    const bool is_low = factor.sign() > 0;
    Rational end = *needed / factor;
    end = !column.is_integer ? widened(end, is_low) : is_low ? end.ceil() : end.floor();
    std::optional<Rational>& own = is_low ? column.low : column.high;
    if (const std::optional<Rational>& other = is_low ? column.high : column.low)
      end = is_low ? std::min(end, *other) : std::max(end, *other);
    if (own && (is_low ? end <= *own : end >= *own)) continue;
    own = end;
    changed = true;
  }
  return changed;
}

/// Gives numbers the bounds that the rows imply, so that an asserted value needs no great constant. Degrees
/// keep theirs: solving is the solver's job.
void narrow_numbers(Program& program) {
  std::vector<Column> narrowed = program.columns;
  bool changed = true;
  for (Id pass = 0; changed && pass < effort::bound_passes; ++pass) {
    changed = false;
    for (const Row& row : program.rows) {
      if ((row.guard == no_id || narrowed[row.guard].low == 1) &&
          row.sum.factors.size() <= effort::widest_propagated_row)
        changed |= propagate(row, narrowed);
    }
  }
  for (Id id = 0; id < narrowed.size(); ++id) {
    if (narrowed[id].meaning != Column::degree) program.columns[id] = std::move(narrowed[id]);
  }
}

bool is_bounded(const Column& column) { return column.low && column.high; }

[[noreturn]] void refuse_unbounded(const Column& column, Place axiom) {
  throw Refusal{
      fmt::format("{} has no bounds, and a choice among unbounded cases is not linear; give it a range",
                  column.name),
      axiom};
}

/// Beyond the greatest constant that they are compared with, only the order of data values matters. So those
/// without a range can be confined to there, with room for each to be another whole number.
void confine_values(Program& program) {
  Rational reach = 0;
  for (const Row& row : program.rows) {
    Sum rest = row.sum;
    std::erase_if(rest.factors, [&](const auto& term) { return !is_bounded(program.columns[term.first]); });
    const Sum open = row.sum - rest;
    if (open.factors.empty()) continue;
    const auto is_value = [&](const auto& term) {
      return program.columns[term.first].meaning == Column::data_value;
    };
    if (std::none_of(open.factors.begin(), open.factors.end(), is_value)) continue;
    const auto& [first, factor] = *open.factors.begin();
    const bool is_order =
        open.factors.size() == 2 && open.factors.rbegin()->second == -factor && rest.factors.empty() &&
        (rest.constant.is_zero() || (row.guard == no_id && row.is_strict && rest.constant == factor.abs()));
    if (!std::all_of(open.factors.begin(), open.factors.end(), is_value) ||
        (open.factors.size() > 1 && !is_order))
      refuse_unbounded(program.columns[first], row.axiom);
    for (const Rational sign : {-1, 1})
      reach = std::max(reach, (least(sign * rest, program.columns).value() / factor).abs());
  }
  Rational room = 1;
  for (const Column& column : program.columns) {
    if (column.meaning != Column::data_value || is_bounded(column)) continue;
    room += 1;
    reach = std::max({reach, column.low.value_or(0).abs(), column.high.value_or(0).abs()});
  }
  for (Column& column : program.columns) {
    if (column.meaning != Column::data_value) continue;
    if (!column.low) column.low = -reach.ceil() - room;
    if (!column.high) column.high = reach.ceil() + room;
  }
}

/// How many times ε a strict row asks for. A solver's rounding of a binary column counts as many times as the
/// row's numbers range widely, and the margin must stay above that.
Rational margins_of(const Row& row, const std::vector<Column>& columns) {
  constexpr std::int32_t most = 100;
  Rational margins = 1;
  for (const auto& [id, factor] : row.sum.factors) {
    if (is_bounded(columns[id]))
      margins =
          std::max(margins, (factor.abs() * (columns[id].high.value() - columns[id].low.value())).ceil());
  }
  return std::min(margins, Rational(most));
}

/// Makes a strict row weak if no ε is needed for that: where it can only move in steps.
void close_if_discrete(Row& row, const std::vector<Column>& columns) {
  Rational steps = 1;
  Rational fixed = row.sum.constant;
  for (const auto& [id, factor] : row.sum.factors) {
    if (columns[id].low && columns[id].low == columns[id].high) {
      fixed += factor * *columns[id].low;
    } else if (columns[id].is_integer) {
      steps *= (factor * steps).denominator();
    } else {
      return;
    }
  }
  row.sum.constant -= fixed + ((-fixed * steps).floor() + 1) / steps;
  row.is_strict = false;
}

}  // namespace

PlainProgram linearise(Program program) {
  narrow_numbers(program);
  const auto lacks_bound = [&](const Row& row) {
    return row.guard != no_id && !least(row.sum, program.columns);
  };
  if (std::any_of(program.rows.begin(), program.rows.end(), lacks_bound)) confine_values(program);

  PlainProgram plain{std::move(program.columns)};
  for (Row& row : program.rows) {
    const std::optional<Rational> before = least(row.sum, plain.columns);
    if (row.is_strict && before > 0) continue;
    if (row.is_strict) close_if_discrete(row, plain.columns);
    const std::optional<Rational> low = least(row.sum, plain.columns);
    if (!row.is_strict && low >= 0 && row.guard != no_id) continue;
    const Rational margins = row.is_strict ? margins_of(row, plain.columns) : 0;
    if (row.guard != no_id) {
      for (const auto& [id, factor] : row.sum.factors) {
        if (!(factor.sign() > 0 ? plain.columns[id].low : plain.columns[id].high))
          refuse_unbounded(plain.columns[id], row.axiom);
      }
      // The hundredth leaves room for a user to make ε greater.
      const Rational big_m = widened(-low.value(), false) + margins / 100;
      if (big_m > Rational::power_of_ten(15))
        throw Refusal{"its numbers range too widely for a solver that works in floating point", row.axiom};
      plain.strains_tolerance |=
          big_m * integer_tolerance >= (row.is_strict ? margins * epsilon / 4 : Rational(1, 100));
      row.sum.constant += big_m;
      row.sum.factors[std::exchange(row.guard, no_id)] -= big_m;
    }
    if (std::exchange(row.is_strict, false)) {
      if (plain.epsilon == no_id) {
        plain.epsilon = next_id(plain.columns);
        plain.columns.push_back({"epsilon", epsilon, epsilon});
      }
      row.sum.factors[plain.epsilon] = -margins;
    }
    plain.rows.push_back(std::move(row));
  }
  return plain;
}

}  // namespace sfumato::milp
