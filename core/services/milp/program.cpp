#include "services/milp/program.hpp"

#include <fmt/format.h>

#include "base/effort.hpp"

namespace sfumato::milp {

Sum& Sum::add(const Rational& factor, const Sum& other) {
  constant += factor * other.constant;
  for (const auto& [column, own] : other.factors) {
    if ((factors[column] += factor * own).is_zero()) factors.erase(column);
  }
  return *this;
}

std::optional<Rational> least(const Sum& sum, const std::vector<Column>& columns) {
  Rational total = sum.constant;
  for (const auto& [column, factor] : sum.factors) {
    const std::optional<Rational>& end = factor.sign() > 0 ? columns[column].low : columns[column].high;
    if (!end) return std::nullopt;
    total += factor * *end;
  }
  return total;
}

Sum Program::add(Column column) {
  Sum sum;
  sum.factors[next_id(columns)] = 1;
  columns.push_back(std::move(column));
  return sum;
}

void Program::add_row(Row row) {
  if (const std::optional<Rational> low = least(row.sum, columns);
      low && low->sign() >= (row.is_strict ? 1 : 0))
    return;
  if (rows.size() >= effort::max_written_rows)
    throw Refusal{fmt::format("the forest is still growing after {} rows", effort::max_written_rows)};
  row.axiom = axiom;
  rows.push_back(std::move(row));
}

void Program::require_if(const Sum& binary, Sum sum, bool is_strict) {
  if (!binary.factors.empty()) return add_row({std::move(sum), is_strict, binary.factors.begin()->first});
  if (binary.constant.is_one()) require(std::move(sum), is_strict);
}

bool Program::is_two_valued(const Sum& degree) const {
  return degree.constant.is_integer() &&
         std::all_of(degree.factors.begin(), degree.factors.end(), [&](const auto& term) {
           return term.second.is_integer() && columns[term.first].is_integer;
         });
}

void Program::limit_by_sum(const Sum& x, const Sum& sum) {
  if (least(sum, columns) >= 0) return require(sum - x);
  const Sum is_positive = add_binary();
  require(is_positive - x);
  require_if(is_positive, sum - x);
}

void Program::limit_by_rank(const Sum& x, Id k, const std::vector<Sum>& degrees) {
  if (k == degrees.size()) {
    for (const Sum& degree : degrees) require(degree - x);
    return;
  }
  Sum reached;
  if (k == 1 &&
      std::all_of(degrees.begin(), degrees.end(), [&](const Sum& degree) { return is_two_valued(degree); })) {
    for (const Sum& degree : degrees) reached.add(1, degree);
    return require(reached - x);
  }
  for (const Sum& degree : degrees) {
    const Sum reaches = add_binary();
    require_if(reaches, degree - x);
    reached.add(1, reaches);
  }
  require(reached - Rational(k, 1));
}

Sum Program::clamped(const Sum& sum) {
  Sum x = add({});
  limit_by_sum(x, sum);
  return x;
}

Sum Program::rank(Id k, const std::vector<Sum>& degrees) {
  if (degrees.size() == 1) return degrees[0];
  Sum x = add({});
  limit_by_rank(x, k, degrees);
  return x;
}

Sum Program::test(Sum sum, bool is_strict) {
  Sum holds = add_binary();
  require_if(holds, std::move(sum), is_strict);
  return holds;
}

}  // namespace sfumato::milp
