// Takes the head of an axiom apart, into rules for the names in it.
#include <numeric>

#include "horn/horn_rules.hpp"

namespace sfumato::horn {

namespace {

/// A universal restriction is at least b just if its filler is at least this link of the edge and b.
Link adjoint_of(Link universal) {
  switch (universal) {
    case Link::mask: return Link::minimum;
    case Link::minimum: return Link::mask;
    case Link::quotient: return Link::product;
    default: return Link::lukasiewicz;
  }
}

}  // namespace

bool HornRules::can_raise(Formula f) const {
  const FormulaNode& node = formulas_[f];
  const auto with_sign = [&](const Weighted& operand) {
    return can_raise(f.is_complement() ? ~operand.formula : operand.formula);
  };
  switch (node.kind) {
    case Kind::atom: return !f.is_complement();
    case Kind::some:
      return f.is_complement() ? node.link != Link::product && can_raise(formulas_.filler(f))
                               : !is_one_of(node.link, Link::mask, Link::quotient);
    case Kind::sum:
    case Kind::rank: return std::any_of(node.operands.begin(), node.operands.end(), with_sign);
    case Kind::product:
      return !f.is_complement() ? std::any_of(node.operands.begin(), node.operands.end(), with_sign)
                                : std::all_of(node.operands.begin(), node.operands.end(), with_sign);
    case Kind::residuum:
    case Kind::quotient: return !f.is_complement() && can_raise(node.operands[1].formula);
    default: return false;
  }
}

std::vector<Id> HornRules::candidates_of(Id model, std::size_t options) {
  if (model != entailed) return {model};
  candidates_ = std::clamp(static_cast<Id>(options), candidates_, effort::max_candidate_models);
  std::vector<Id> all(effort::max_candidate_models);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

bool HornRules::raise(Formula head, Formula body, Id model) {
  monitor_.tick();
  if (head == Formulas::truth || body == Formulas::falsity) return true;
  if (!can_raise(head)) return false;
  const FormulaNode node = formulas_[head];
  std::vector<Formula> operands;
  for (const Weighted& operand : node.operands)
    operands.push_back(head.is_complement() ? ~operand.formula : operand.formula);
  switch (node.kind) {
    case Kind::atom: {
      const auto defined = definitions_.find(node.ref);
      predicates_[defined == definitions_.end() ? predicate_for(node.ref) : defined->second.other_sources]
          .rules.push_back({body, model, place_});
      return true;
    }
    case Kind::some: {
      if (!head.is_complement()) break;
      const Role role{node.ref};
      return raise(operands[0],
                   formulas_.some(adjoint_of(node.link), role.inverse(), body, rules_.roles.is_crisp(role)),
                   model);
    }
    case Kind::sum: return raise_sum(head, body, model);
    case Kind::rank: {
      const Id k = formulas_.rank_of(head);
      if (k < operands.size()) return k == 1 && raise_maximum(head, std::move(operands), body, model);
      bool is_met = true;
      for (const Formula operand : operands) is_met &= raise(operand, body, model);
      return is_met;
    }
    case Kind::residuum: return raise(operands[1], formulas_.minimum({operands[0], body}), model);
    case Kind::quotient: return raise(operands[1], formulas_.product({operands[0], body}), model);
    default:
      if (head.is_complement()) {
        choose(
            head, body, operands, [&](Formula /*option*/) { return body; }, model);
        return false;
      }
      for (const Formula operand : operands) raise(operand, body, model);
      for (const Id candidate : candidates_of(model, 2))
        raise(operands[1 - candidate % 2], is_positive(body), candidate);
      return false;
  }
  raise_existential(head, body, model);
  return false;
}

bool HornRules::raise_sum(Formula head, Formula body, Id model) {
  LinearForm form = formulas_.linear_form(head);
  // A repeated operand counts for each time; they come sorted.
  for (std::size_t i = form.operands.size() - 1; i > 0; --i) {
    if (form.operands[i].formula != form.operands[i - 1].formula) continue;
    form.operands[i - 1].weight += form.operands[i].weight;
    form.operands.erase(form.operands.begin() + static_cast<std::ptrdiff_t>(i));
  }
  std::vector<Formula> options;
  Rational greatest = form.constant;
  for (const Weighted& operand : form.operands) {
    if (can_raise(operand.formula)) options.push_back(operand.formula);
    greatest += operand.weight;
  }
  // What one operand must make up, if the other options are 1, or 0.
  const auto share = [&](Formula option, bool others_are_full) {
    Rational constant = -form.constant;
    std::vector<Weighted> terms{{1, body}};
    Rational own;
    for (const Weighted& operand : form.operands) {
      if (operand.formula == option) {
        own = operand.weight;
      } else if (!contains(options, operand.formula)) {
        terms.push_back({-operand.weight, operand.formula});
      } else if (others_are_full) {
        constant -= operand.weight;
      }
    }
    for (Weighted& term : terms) term.weight = term.weight / own;
    const Formula rest = formulas_.sum(constant / own, std::move(terms));
    return rest == body ? rest : formulas_.minimum({is_positive(body), rest});
  };
  for (const Formula option : options) raise(option, share(option, true), model);
  if (options.size() == 1) return false;
  if (greatest > 1) {
    choose(
        head, body, options, [&](Formula option) { return share(option, false); }, model);
    return false;
  }
  // A conjunction: one operand keeps its least degree, and the others are 1.
  if (formulas_[body].is_crisp && greatest.is_one()) return false;
  for (const Id candidate : candidates_of(model, options.size())) {
    for (std::size_t i = 0; i < options.size(); ++i) {
      if (i != candidate % options.size()) raise(options[i], is_positive(body), candidate);
    }
  }
  return false;
}

bool HornRules::raise_maximum(Formula head, std::vector<Formula> operands, Formula body, Id model) {
  std::vector<Formula> conditions{body};
  for (const Formula operand : operands) {
    if (!can_raise(operand)) conditions.push_back(~formulas_.at_most(body, operand));
  }
  std::erase_if(operands, [&](Formula operand) { return !can_raise(operand); });
  if (operands.size() == 1) return raise(operands[0], formulas_.minimum(conditions), model);
  choose(
      head, body, std::move(operands), [&](Formula /*option*/) { return body; }, model);
  return false;
}

void HornRules::choose(Formula head, Formula body, std::vector<Formula> options,
                       const std::function<Formula(Formula)>& needed, Id model) {
  // The less a name is used, the less raising it changes.
  const auto uses = [&](Formula f) {
    return formulas_[f].kind == Kind::atom ? uses_[formulas_[f].ref] : no_id;
  };
  std::stable_sort(options.begin(), options.end(), [&](Formula a, Formula b) { return uses(a) < uses(b); });
  const auto least = [&](Formula f) { return add_auxiliary({Auxiliary::least_degree, no_id, f}); };
  const Formula is_unmet = ~formulas_.at_most(body, least(head));
  std::vector<Formula> known(options.size());
  std::transform(options.begin(), options.end(), known.begin(), least);
  // An option that is known to hold in part comes before the others, which may exclude it.
  const Formula none_is_known = ~is_positive(formulas_.maximum(known));
  for (const Id candidate : candidates_of(model, options.size())) {
    for (std::size_t i = 0; i < options.size(); ++i) {
      const bool is_turn = i == candidate % options.size();
      const Formula is_chosen =
          formulas_.maximum({is_positive(known[i]), is_turn ? none_is_known : Formulas::falsity});
      raise(options[i], formulas_.minimum({is_chosen, is_unmet, needed(options[i])}), candidate);
    }
  }
}

void HornRules::raise_existential(Formula head, Formula body, Id model) {
  const auto [entry, is_new] = edges_of_.try_emplace(head.code, next_id(derived_edges_));
  if (is_new) add_derived_edges(head);
  predicates_[auxiliary(derived_edges_[entry->second].entailed_degree).index].rules.push_back(
      {body, model, place_});
}

void HornRules::add_derived_edges(Formula head) {
  const Formula filler = formulas_.filler(head);
  const Role role{formulas_[head].ref};
  const Link link = formulas_[head].link;
  const Id steps = rules_.roles.is_crisp(role) ? 1 : kb_.steps;
  const bool is_named = formulas_[filler].kind == Kind::nominal && !filler.is_complement();
  const Formula asked = add_predicate({.steps = is_named || kb_.logic == Logic::classical ? steps : 0});
  if (is_named)
    return derived_edges_.push_back({role, link, formulas_[filler].ref, no_id, asked, asked, place_, false});

  const auto along = [&](Role direction, Formula f) {
    return rules_.lowering.quantifier(connectives(kb_.logic).some, direction, f);
  };
  const auto exceeds_asserted = [&](Formula restriction) {
    return ~formulas_.at_most(asked, add_auxiliary({Auxiliary::asserted_edges, no_id, restriction}));
  };
  const Formula unmet = formulas_.minimum({asked, exceeds_asserted(head)});
  // A further neighbour might be one too many, so where edges are counted, candidates make do with those
  // there.
  const bool is_counted = contains(counted_, role);
  const Formula drawn =
      is_counted ? formulas_.minimum({asked, exceeds_asserted(along(role, Formulas::truth))}) : unmet;
  const Id witness = witnesses_++;
  derived_edges_.push_back({role, link, no_id, witness, asked,
                            add_predicate({.rules = {{drawn, entailed}}, .steps = steps}), place_,
                            is_counted});
  if (witnesses_ > effort::max_shared_witnesses)
    throw Unsupported{"too many axioms ask for new elements", place_};
  raise(filler, add_auxiliary({Auxiliary::witness, witness}), entailed);
  if (!rules_.roles[role].functional_supers.empty()) {
    // The one neighbour is the witness in every model.
    raise(filler, add_auxiliary({Auxiliary::asserted_edges, no_id, along(role.inverse(), asked)}), entailed);
  } else if (is_counted) {
    for (const Id candidate : candidates_of(entailed, 1))
      raise(filler, along(role.inverse(), unmet), candidate);
  }
}

}  // namespace sfumato::horn
