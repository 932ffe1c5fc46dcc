#include "tableau/rules/links.hpp"

namespace sfumato {

Number across(Link link, const Number& edge, const Number& filler, Side side) {
  if (link == Link::minimum) return std::min(edge, filler);
  if (link == Link::product) return times(edge, filler, side);
  if (link == Link::quotient) return Number{1} - over(Number{1} - filler, edge, opposite(side));
  const Number excess = edge + filler - Number{1};
  if (excess.sign() <= 0) return {};
  return link == Link::mask ? filler : excess;
}

void detach(Store& store, Link link, Term universal, Term edge, Term filler) {
  if (filler == one) return;
  switch (link) {
    case Link::lukasiewicz:  // C ≥ u + e − 1
      return store.add_row(always,
                           Inequality::at_least(-1).plus(1, filler).plus(-1, universal).plus(-1, edge));
    case Link::minimum:  // 1 − e ≥ u, or C ≥ u
      return store.add_choice(store[universal.var].has_literals() ? Literal::positive(universal.var) : always,
                              std::vector<Alternative>{{{Inequality::order(filler, universal)}},
                                                       {{Inequality::order(~edge, universal)}}});
    case Link::mask:  // C ≥ min(u, e)
      return store.add_meet(filler, universal, edge);
    case Link::product:  // e · (1 − C) ≤ 1 − u
      return store.add_product(always, edge, ~filler, RowForm::product_at_most, ~universal);
    case Link::quotient:  // C ≥ u · e
      return store.add_product(always, universal, edge, RowForm::product_at_most, filler);
  }
}

void conjoin(Store& store, Logic logic, Term target, Term a, Term b) {
  detach(store,
         b == one || logic == Logic::classical ? Link::lukasiewicz : link_of(connectives(logic).residual_all),
         a, b, target);
}

void include(Store& store, Labels& labels, NodeId from, const GradedRole& super, NodeId to, Term path) {
  const Term target{labels.edge(from, super.role, to)};
  const Term degree = labels.constant(super.degree, super.is_strict);
  if (super.implication == Op::kd_implies) return detach(store, Link::minimum, degree, path, target);
  if (super.implication == Op::p_implies) return detach(store, Link::quotient, path, degree, target);
  detach(store, super.implication == Op::g_implies && degree != one ? Link::mask : Link::lukasiewicz, path,
         degree, target);
}

}  // namespace sfumato
