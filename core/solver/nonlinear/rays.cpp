#include "solver/nonlinear/rays.hpp"

#include "solver/nonlinear/monomial_program.hpp"

namespace sfumato {

// The unknowns are the powers of 1 / t, for which the constants do not count.
bool move_along_ray(Store& store, Var goal, std::size_t factors, ResourceMonitor& monitor) {
  const Term lack{goal, true};
  Monomials monomials(store, Monomials::Reading::sufficient, monitor);
  if (!monomials.is_degree(goal) || store.value(lack).sign() == 0 || !monomials.gather(lack)) return false;
  MonomialProgram program(monomials, [](Id /*row*/) { return 0; });
  program.add(Inequality::at_least(1).plus(-1, program.unknown(lack)));
  // A degree at 0 has not been expanded, so no row says how far it could rise.
  for (const Term term : monomials.terms()) {
    if (store[term.var].has_literals() && !store.is_positive(term.var))
      program.add(Inequality::at_least(0).plus(1, program.unknown(term)));
  }
  for (const ProbabilisticSum& sum : monomials.sums()) {
    // x ⊕ y falls no faster than both do. It can fall more slowly, but it stays below x + y.
    const Term z = program.unknown(sum.z);
    for (const Term operand : {program.unknown(sum.x), program.unknown(sum.y)})
      program.add(sum.is_greater ? Inequality::order(operand, z) : Inequality::order(z, operand));
    if (!sum.is_greater && store.value(sum.x) + store.value(sum.y) > store.value(sum.z))
      program.add(Inequality::at_least(0).plus(1, z));
  }
  if (!program.solve(no_id, monitor)) return false;

  Rational scale = 1;
  Rational highest;
  for (const Term term : monomials.terms()) {
    scale *= (program.value(term) * scale).denominator();
    highest = std::max(highest, -program.value(term));
  }
  std::size_t bits = 1;
  for (Var var = 0; var < store.variable_count(); ++var)
    bits = std::max({bits, store[var].value.real.bits(), store[var].value.epsilon.bits()});
  for (const Row& row : store.rows()) bits = std::max(bits, row.bound.bits());
  // A coefficient of such a polynomial is 0, or within so many bits of 1.
  const std::size_t range = factors * (bits + 1);
  if ((highest * scale).to_double() * static_cast<double>(range) > effort::max_ray_bits) return false;
  const Rational t = Rational::power_of_ten(-static_cast<int>(2 * range / 3 + 1));
  for (const Term term : monomials.terms()) {
    monitor.tick();
    store.move(term, power(t, -program.value(term) * scale) * store.value(term));
  }
  return store.is_solution();
}

}  // namespace sfumato
