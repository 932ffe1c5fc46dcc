#include "horn/horn_rules.hpp"

namespace sfumato::horn {

namespace {

/// The least model has a strict bound itself, and candidates this.
Rational just_above(const Rational& bound) {
  return std::clamp(bound + Rational(1, effort::approximation_steps), Rational(0), Rational(1));
}

}  // namespace

HornRules::HornRules(RuleBase& rules, const Facts& facts, const SortedRules& datalog_rules,
                     ResourceMonitor& monitor)
    : rules_(rules), kb_(rules.kb), formulas_(rules.formulas), monitor_(monitor) {
  rules_.lowering.sum_over_individuals = [this](Role role, Formula counted, const Rational& weight) {
    return rules_.tbox.rbox().is_plain(role) ? add_auxiliary({Auxiliary::sum, role.code, counted, weight})
                                             : Formula{};
  };
  std::vector<const Axiom*> others;
  for (const Axiom& axiom : kb_.axioms.tbox()) {
    place_ = axiom.place;
    for (const ConceptId side : {axiom.left, axiom.right}) {
      if (side == no_id) continue;
      kb_.concepts.walk(side, [&](ConceptId c) {
        if (kb_.concepts.op(c) == Op::atom) ++uses_.edit(kb_.concepts.ref(c));
        if (is_counting(kb_.concepts.op(c)) && !contains(counted_, kb_.concepts.role(c))) {
          for (const Role role : rules_.tbox.rbox().order().feeders(kb_.concepts.role(c)))
            counted_.push_back(role);
        }
        return true;
      });
    }
    const bool equates =
        is_one_of(axiom.kind, AxiomKind::definition, AxiomKind::equivalence, AxiomKind::disjoint_union);
    if (equates && (kb_.total_weight(axiom.left) > 1 || kb_.total_weight(axiom.right) > 1))
      throw Unsupported{"its weights come to more than 1", place_};
    if (!equates || !(define(axiom.left, axiom.right) || define(axiom.right, axiom.left)))
      others.push_back(&axiom);
  }
  for (const Axiom* axiom : others) add(*axiom);
  for (const datalog::Rule& rule : datalog_rules.rolled_up) add(rule);
  for (const datalog::Rule& rule : datalog_rules.joined) note_negations(rule);
  for (const Axiom& axiom : kb_.axioms.tbox()) {
    place_ = axiom.place;
    if (is_one_of(axiom.kind, AxiomKind::disjoint, AxiomKind::disjoint_union))
      add_disjointness(axiom.kind == AxiomKind::disjoint ? axiom.left : axiom.right);
  }
  for (const auto& [code, bounds] : facts.memberships()) {
    place_ = bounds.second;
    require({code}, add_predicate({.facts = &bounds.first}));
  }
  add_strict_bounds(facts);
  pass_down_definitions();
  add_candidate_against_negations();
  check_modifications(facts);
}

// A defined name that something else raises passes that on to its body.
void HornRules::pass_down_definitions() {
  for (bool has_flowed = true; std::exchange(has_flowed, false);) {
    for (auto& [name, definition] : definitions_) {
      if (predicates_[definition.other_sources].rules.empty() || std::exchange(definition.flows_down, true))
        continue;
      place_ = definition.place;
      const Formula sources = add_auxiliary({Auxiliary::predicate, definition.other_sources});
      predicates_[of_atom_[name]].rules.push_back({sources, entailed, place_});
      require(definition.body, sources);
      has_flowed = true;
    }
  }
}

void HornRules::note_negations(std::vector<ConceptId> conjuncts) {
  const Concepts& concepts = kb_.concepts;
  std::vector<ConceptId> negated;
  std::vector<Formula> rest{Formulas::truth};
  while (!conjuncts.empty()) {
    const ConceptId c = conjuncts.back();
    conjuncts.pop_back();
    if (is_conjunction(concepts.op(c))) {
      conjuncts.insert(conjuncts.end(), concepts.view(c).begin(), concepts.view(c).end());
    } else if (is_negation(concepts.op(c)) && concepts.op(concepts.operand(c)) == Op::atom) {
      negated.push_back(concepts.operand(c));
    } else {
      rest.push_back(rules_.lowering.lower(c));
    }
  }
  for (const ConceptId name : negated) {
    if (!definitions_.contains(concepts.ref(name)))
      negations_.push_back({name, formulas_.minimum(rest), place_});
  }
}

// B ⊓ ¬A ⊑ C leaves the choice between C and A. The other candidates raise C, and this one A.
void HornRules::add_candidate_against_negations() {
  if (negations_.empty() || candidates_ == effort::max_candidate_models) return;
  for (const Negation& negation : negations_) {
    place_ = negation.place;
    raise(rules_.lowering.lower(negation.name),
          is_positive(add_auxiliary({Auxiliary::least_degree, no_id, negation.rest})), candidates_);
  }
  ++candidates_;
}

// Edges then follow from the base role to the modified one, and never the other way.
void HornRules::check_modifications(const Facts& facts) {
  const RBox& rbox = rules_.tbox.rbox();
  for (const Axiom& axiom : kb_.axioms.tbox()) {
    if (axiom.kind != AxiomKind::modified_role) continue;
    const Id name = axiom.role.name();
    const auto is_modified = [&](Role role) { return modifications_[role.name()] != nullptr; };
    const auto is_of_it = [&](const DerivedEdges& edges) { return edges.role.name() == name; };
    const std::vector<Role> bases = rbox.order().feeders(axiom.super);
    if (modifications_[name] != &axiom || axiom.role.is_inverse() || facts.edge_count(name) > 0 ||
        !rbox.order().into(axiom.role).empty() || rbox.is_told_reflexive(axiom.role) ||
        rbox.is_crisp(axiom.role) || kb_.steps != 0 || std::any_of(bases.begin(), bases.end(), is_modified) ||
        std::any_of(derived_edges_.begin(), derived_edges_.end(), is_of_it))
      throw Unsupported{"it modifies a role that has edges of its own", axiom.place};
  }
}

Formula HornRules::add_auxiliary(Auxiliary auxiliary) {
  const bool is_crisp = auxiliary.kind == Auxiliary::named;
  auxiliaries_.push_back(std::move(auxiliary));
  return formulas_.leaf(Kind::defined, next_id(auxiliaries_) - 1, is_crisp);
}

Formula HornRules::add_predicate(Predicate predicate) {
  predicate.place = place_;
  predicates_.push_back(std::move(predicate));
  return add_auxiliary({Auxiliary::predicate, next_id(predicates_) - 1});
}

Id HornRules::predicate_for(Id atom) {
  if (of_atom_[atom] != no_id) return of_atom_[atom];
  predicates_.push_back(
      {.steps = formulas_[rules_.lowering.name(atom)].is_crisp ? 1 : kb_.steps, .place = place_});
  return of_atom_.edit(atom) = next_id(predicates_) - 1;
}

// The name is its body at the least fixpoint, so the body need not be checked against it.
bool HornRules::define(ConceptId name, ConceptId body) {
  const Concepts& concepts = kb_.concepts;
  if (concepts.op(name) != Op::atom || concepts.op(body) == Op::atom ||
      definitions_.contains(concepts.ref(name)))
    return false;
  const Formula formula = rules_.lowering.lower(body);
  if (formulas_[rules_.lowering.lower(name)].is_crisp && !formulas_[formula].is_crisp) return false;
  Predicate& own = predicates_[predicate_for(concepts.ref(name))];
  own.rules.push_back({formula, entailed, place_});
  own.definition = formula;
  definitions_[concepts.ref(name)] = {formula, next_id(predicates_), place_};
  predicates_.push_back({.steps = own.steps, .place = place_});
  return true;
}

Formula HornRules::weakened(Formula body, const Axiom& inclusion) {
  if (!inclusion.has_force()) return Formulas::falsity;
  const Formula degree = formulas_.constant(inclusion.degree);
  switch (inclusion.implication) {
    case Op::l_implies: {
      if (formulas_[body].kind != Kind::sum || inclusion.degree.is_one())
        return formulas_.lukasiewicz_and({body, degree});
      // One sum instead of two, if the inner one is never cut off at 1.
      LinearForm form = formulas_.linear_form(body);
      Rational greatest = form.constant;
      for (const Weighted& operand : form.operands)
        greatest +=
            formulas_.is_number(operand.formula) ? 2 - std::min(greatest, Rational(0)) : operand.weight;
      return greatest > 1 ? formulas_.lukasiewicz_and({body, degree})
                          : formulas_.sum(form.constant + inclusion.degree - 1, std::move(form.operands));
    }
    case Op::g_implies: return formulas_.minimum({body, degree});
    case Op::p_implies: return formulas_.product({body, degree});
    case Op::kd_implies:
      return formulas_.minimum({degree, formulas_.test(inclusion.degree - 1, {{1, body}}, true)});
    default: return body;
  }
}

void HornRules::require(Formula head, Formula body) {
  if (body != Formulas::falsity && !raise(head, body, entailed))
    constraints_.push_back({formulas_.at_most(body, head), place_});
}

void HornRules::add_inclusion(Axiom inclusion) {
  if (inclusion.is_beyond_reach() || inclusion.expression != no_id)
    throw Unsupported{"its bound is no degree", place_};
  note_negations(std::vector{inclusion.left});
  const Formula body = rules_.lowering.lower(inclusion.left);
  const Formula head = rules_.lowering.lower(inclusion.right);
  if (inclusion.is_strict) constraints_.push_back({rules_.lowering.holds(inclusion), place_});
  const bool is_strict = std::exchange(inclusion.is_strict, false);
  require(head, weakened(body, inclusion));
  if (!is_strict) return;
  inclusion.degree = just_above(inclusion.degree);
  for (const Id candidate : candidates_of(entailed, 1)) raise(head, weakened(body, inclusion), candidate);
}

void HornRules::add_strict_bounds(const Facts& facts) {
  for (const StrictBound& bound : facts.strict_bounds()) {
    std::vector<Graded>& own = above_strict_bounds_[bound.formula.code];
    own.push_back({facts.representative(bound.individual), just_above(bound.degree)});
    if (own.size() > 1) continue;
    place_ = bound.place;
    const Formula degrees = add_predicate({.facts = &own});
    for (const Id candidate : candidates_of(entailed, 1)) raise(bound.formula, degrees, candidate);
  }
}

void HornRules::add_disjointness(ConceptId members) {
  std::vector<Weighted> positive;
  for (const ConceptId member : kb_.concepts.view(members))
    positive.push_back({-1, is_positive(rules_.lowering.lower(member))});
  constraints_.push_back({formulas_.test(1, std::move(positive)), place_});
}

void HornRules::add_role_axiom(const Axiom& axiom) {
  Lowering& lowering = rules_.lowering;
  const Slot slot{axiom.role.name()};
  if (!kb_.is_concrete(axiom.role)) {
    const Role role = axiom.kind == AxiomKind::domain ? axiom.role : axiom.role.inverse();
    return require(lowering.lower(axiom.right),
                   lowering.quantifier(connectives(kb_.logic).some, role, Formulas::truth));
  }
  if (axiom.kind == AxiomKind::domain) return require(lowering.lower(axiom.right), lowering.has_value(slot));
  if (kb_.concepts.is_datatype(axiom.right))
    require(lowering.membership(axiom.right, slot), lowering.has_value(slot));
}

void HornRules::add(const Axiom& axiom) {
  monitor_.tick();
  place_ = axiom.place;
  const auto left = [&] { return rules_.lowering.lower(axiom.left); };
  const auto right = [&] { return rules_.lowering.lower(axiom.right); };
  switch (axiom.kind) {
    case AxiomKind::inclusion: return add_inclusion(axiom);
    case AxiomKind::definition:
    case AxiomKind::equivalence:
    case AxiomKind::disjoint_union: require(left(), right()); [[fallthrough]];
    case AxiomKind::primitive_definition: return require(right(), left());
    case AxiomKind::domain:
    case AxiomKind::range: return add_role_axiom(axiom);
    case AxiomKind::crisp_concept:
      return constraints_.push_back(
          {formulas_[left()].is_crisp ? Formulas::truth : formulas_.at_most(is_positive(left()), left()),
           place_});
    case AxiomKind::modified_role: modifications_.edit(axiom.role.name()) = &axiom; return;
    case AxiomKind::role_inclusion:
    case AxiomKind::role_chain:
      if (axiom.is_strict || axiom.degree > 1) throw Unsupported{"its bound is strict, or no degree", place_};
      return;
    default: return;
  }
}

}  // namespace sfumato::horn
