#include "normal/rule_base.hpp"

namespace sfumato {

RuleBase::RuleBase(const KnowledgeBase& knowledge_base, const PartitionedTBox& tbox, Watch& watch)
    : kb(knowledge_base), roles(kb, watch), lowering(kb, tbox, roles, formulas), tbox_(tbox) {
  const auto name_of = [&](ConceptId atom) { return tbox.synonyms.find(kb.concepts.ref(atom)); };
  for (const Item& item : tbox[Partition::inc]) {
    watch.tick();
    std::vector<Id> triggers{name_of(item.axiom.left)};
    for (const Id name : item.triggers) triggers.push_back(tbox.synonyms.find(name));
    sort_unique(triggers);
    for (const Id name : triggers) triggered_by_.edit(name).push_back(next_id(unfoldings_));
    unfoldings_.push_back({&item.axiom, triggers.size() > 1 ? std::move(triggers) : std::vector<Id>(), {}});
  }
  for (Id group = 0; group < tbox[Partition::disj].size(); ++group) {
    for (const ConceptId member : kb.concepts.view(tbox[Partition::disj][group].axiom.left)) {
      const Formula name = lowering.lower(member);
      if (formulas[name].kind == Kind::defined) {
        defined_member_.edit(group) = name;
      } else {
        disjointness_of_.edit(name_of(member)).push_back(group);
      }
    }
  }
  for (const Item& item : tbox[Partition::dom])
    told_domains_.edit(item.axiom.role.code).push_back(&item.axiom);
  for (const Item& item : tbox[Partition::rg])
    told_domains_.edit(item.axiom.role.inverse().code).push_back(&item.axiom);
  // Known before any forest is built, and not only when the concept is first met.
  for (ConceptId c = 0; c < kb.concepts.size(); ++c) {
    if (kb.concepts.op(c) == Op::self) roles.require_closure_below(kb.concepts.role(c));
  }
}

Stated RuleBase::unfold(Id unfolding) {
  Unfolding& rule = unfoldings_[unfolding];
  if (!rule.holds) rule.holds = lowering.holds(*rule.axiom);
  return {rule.holds, rule.axiom->place};
}

std::vector<Stated> RuleBase::domains(Role role) {
  if (!domains_[role.code]) {
    std::vector<Stated> all;
    for (const Id super : roles[role].supers) {
      for (const Axiom* axiom : told_domains_[super]) {
        const Formula f = lowering.lower(axiom->right);
        if (std::none_of(all.begin(), all.end(), [&](const Stated& known) { return known.formula == f; }))
          all.push_back({f, axiom->place});
      }
    }
    domains_.edit(role.code) = std::move(all);
  }
  return *domains_[role.code];
}

std::vector<Stated> RuleBase::consequences_of_value(Id feature) {
  const Role role = Role::named(feature);
  const Formula value = lowering.value(feature);
  const auto is_full = [&](Formula f) { return formulas.at_most(Formulas::truth, f); };
  // The sort of a value: numbers of any type can be shared, and an undeclared role takes anything.
  const auto sort_of = [&](Id name) { return std::max(kb.role_info[name].type, ValueType::integer); };
  const auto is_typed = [&](Id name) { return kb.role_info[name].type != ValueType::undeclared; };

  std::vector<Stated> all;
  for (const Stated& domain : domains(role)) all.push_back({is_full(domain.formula), domain.place});
  for (const Id code : roles[role].supers) {
    const Id super = Role{code}.name();
    for (const Axiom* range : told_domains_[Role{code}.inverse().code]) {
      if (kb.concepts.is_datatype(range->right))
        all.push_back({is_full(lowering.membership(range->right, value)), range->place});
    }
    if (super == feature) continue;
    all.push_back({lowering.has_value(super)});
    if (is_typed(feature) && is_typed(super) && sort_of(feature) != sort_of(super))
      all.push_back({Formulas::falsity});
    if (kb.role_info[super].kind == RoleKind::feature || roles.is_functional({code})) {
      all.push_back({lowering.compare(Relation::equal, 0, {{1, value}, {-1, lowering.value(super)}})});
    }
  }
  return all;
}

const std::vector<Stated>& RuleBase::general() {
  if (!general_) {
    std::vector<Stated> all;
    for (const Item& item : tbox_[Partition::g])
      all.push_back({lowering.holds(item.axiom), item.axiom.place});
    // No implication reaches a degree above 1.
    for (const Axiom& axiom : kb.axioms) {
      if (axiom.kind == AxiomKind::role_inclusion && axiom.degree > 1)
        all.push_back({Formulas::falsity, axiom.place});
    }
    general_ = std::move(all);
  }
  return *general_;
}

}  // namespace sfumato
