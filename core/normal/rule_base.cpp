#include "normal/rule_base.hpp"

namespace sfumato {

RuleBase::RuleBase(const KnowledgeBase& knowledge_base, const CompiledTBox& compiled)
    : kb(knowledge_base), tbox(compiled), roles(tbox.rbox()), lowering(kb, tbox, roles, formulas) {}

Stated RuleBase::unfold(Id unfolding) {
  const Axiom& axiom = *tbox.unfolding(unfolding).axiom;
  // A row that needs no guard serves every linear program, whichever of the names is positive.
  const bool needs_no_guard = tbox.unfolding(unfolding).is_guarded && kb.logic == Logic::lukasiewicz;
  if (!unfolded_[unfolding])
    unfolded_.edit(unfolding) = needs_no_guard ? lowering.lower(axiom.right) : lowering.holds(axiom);
  return {unfolded_[unfolding], axiom.place};
}

std::vector<Stated> RuleBase::domains(Role role) {
  if (!domains_[role.code]) {
    std::vector<Stated> all;
    for (const Id super : roles[role].supers) {
      for (const Axiom* axiom : tbox.told_domains({super})) {
        const Formula f = lowering.lower(axiom->right);
        if (std::none_of(all.begin(), all.end(), [&](const Stated& known) { return known.formula == f; }))
          all.push_back({f, axiom->place});
      }
    }
    const auto is_needed = [&](const Axiom& range, Role composite) {
      const auto [found, is_new] = needs_paths_.try_emplace({composite.code, range.right});
      if (is_new) found->second = !roles.chains_that_need(composite.inverse(), range.right).empty();
      return found->second;
    };
    // No edge joins the ends of a path, so its range is sent along it from the start.
    for (const Role composite : roles[role].starts) {
      for (const Axiom* axiom : tbox.told_domains(composite.inverse())) {
        if (!is_needed(*axiom, composite)) continue;
        const Formula sent =
            lowering.quantifier(connectives(kb.logic).residual_all, composite, lowering.lower(axiom->right));
        all.push_back({formulas.at_most(Formulas::truth, sent), axiom->place});
      }
    }
    domains_.edit(role.code) = std::move(all);
  }
  return *domains_[role.code];
}

std::vector<Stated> RuleBase::consequences_of_value(Slot slot) {
  const Role role = Role::named(slot.role);
  const auto is_full = [&](Formula f) { return formulas.at_most(Formulas::truth, f); };
  const auto is_typed = [&](Id name) { return kb.role_info[name].type != ValueType::undeclared; };

  std::vector<Stated> all;
  for (const Stated& domain : domains(role)) all.push_back({is_full(domain.formula), domain.place});
  for (const Id code : roles[role].supers) {
    for (const Axiom* range : tbox.told_domains(Role{code}.inverse())) {
      if (kb.concepts.is_datatype(range->right))
        all.push_back({is_full(lowering.membership(range->right, slot)), range->place});
    }
    const Slot above{Role{code}.name()};
    if (above.role == slot.role || !lowering.has_one_value({code})) continue;
    all.push_back({lowering.has_value(above)});
    // An undeclared role takes values of any sort.
    all.push_back({is_typed(slot.role) && is_typed(above.role)
                       ? lowering.same_value(slot, above)
                       : lowering.compare(Relation::equal, 0,
                                          {{1, lowering.value(slot)}, {-1, lowering.value(above)}})});
  }
  return all;
}

const std::vector<Stated>& RuleBase::general() {
  if (!general_) {
    std::vector<Stated> all;
    for (const Item& item : tbox[Partition::g]) all.push_back({lowering.holds(item.axiom), item.axiom.place});
    // No implication reaches a degree above 1.
    for (const Axiom& axiom : kb.axioms.tbox()) {
      if ((axiom.kind == AxiomKind::role_inclusion || axiom.kind == AxiomKind::role_chain) &&
          axiom.is_beyond_reach())
        all.push_back({Formulas::falsity, axiom.place});
    }
    general_ = std::move(all);
  }
  return *general_;
}

}  // namespace sfumato
