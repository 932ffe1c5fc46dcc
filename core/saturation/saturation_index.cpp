#include "saturation/saturation_index.hpp"

namespace sfumato::saturation {

SaturationIndex::SaturationIndex(const KnowledgeBase& knowledge_base, RoleHierarchy& hierarchy,
                                 Assertions assertions, ResourceMonitor& monitor)
    : kb(knowledge_base), roles(hierarchy), leaves_out_constraints_(kb.variables.size() > 0) {
  for (const Axiom& axiom : kb.axioms.tbox()) {
    monitor.tick();
    add(axiom);
  }
  has_assertions_ = assertions == Assertions::always ||
                    (assertions == Assertions::if_nominals && !terms.nominals().empty());
  if (has_assertions_) {
    for (const Id individual : kb.individuals.stated()) terms.nominal(individual);
    for (const Axiom& axiom : kb.axioms.abox()) {
      monitor.tick();
      add_assertion(axiom);
    }
    for (const Axiom& axiom : kb.axioms.tbox()) {
      if (axiom.kind == AxiomKind::rule) add_rule(datalog::as_rule(kb, axiom));
    }
    for (const TermId nominal : kb.has_rules() ? terms.nominals() : std::vector<TermId>())
      tell(nominal, known(named_), Levels::assumed);
  } else if (assertions == Assertions::never) {
    // The successors that a forest asks about may come from assertions and queries too.
    for (ConceptId c = 0; c < kb.concepts.size(); ++c) {
      if (is_some(kb.concepts.op(c))) terms.of(c);
    }
  }
  // No context may meet a term before all that it can be part of is sought.
  for (TermId term = 0; term < terms.size(); ++term) {
    if (is_one_of(terms[term].kind, TermKind::denial, TermKind::at_most, TermKind::complement))
      seek(terms.operand(term));
    if (terms[term].kind == TermKind::denial) edit(terms.operand(term)).denial = term;
  }
}

bool SaturationIndex::are_different(TermId a, TermId b) const {
  if (kb.has_unique_names) return terms[a].number != kb.hub && terms[b].number != kb.hub;
  return std::any_of(differences_[a].begin(), differences_[a].end(),
                     [&](Id list) { return contains(differences_[b], list); });
}

void SaturationIndex::add(const Axiom& axiom) {
  if (is_one_of(axiom.kind, AxiomKind::inclusion, AxiomKind::role_inclusion, AxiomKind::role_chain) &&
      axiom.expression == no_id && axiom.is_beyond_reach())
    tell(Terms::top, asked(Terms::unsupported), Levels::full);
  switch (axiom.kind) {
    case AxiomKind::inclusion:
    case AxiomKind::primitive_definition: return add_inclusion(axiom);
    case AxiomKind::disjoint_union: keep_apart(axiom.right); [[fallthrough]];
    case AxiomKind::definition:
    case AxiomKind::equivalence:
      return kb.concepts.op(axiom.left) == Op::atom ? define(axiom.left, axiom.right)
                                                    : define(axiom.right, axiom.left);
    case AxiomKind::disjoint: return keep_apart(axiom.left);
    case AxiomKind::domain: return add_domain(axiom.role, axiom.right);
    case AxiomKind::range:
      if (!kb.is_concrete(axiom.role)) add_domain(axiom.role.inverse(), axiom.right);
      return;
    case AxiomKind::crisp_concept:
      if (kb.logic == Logic::classical) return;
      if (kb.concepts.op(axiom.left) == Op::atom) edit(terms.of(axiom.left)).rounding = Rounding::always;
      return include(axiom.left, terms.assumed(terms.of(axiom.left)), Levels::assumed);
    case AxiomKind::reflexive: return tell(Terms::top, asked(terms.self(axiom.role)), Levels::full);
    case AxiomKind::key: return tell(terms.widened(axiom.left), known(key_or_rule_), Levels::assumed);
    case AxiomKind::same:
    case AxiomKind::different: {
      std::vector<TermId> members;
      for (const Id individual : kb.lists[axiom.list]) members.push_back(terms.nominal(individual));
      sort_unique(members);
      for (const TermId member : members) {
        if (axiom.kind == AxiomKind::different) differences_.edit(member).push_back(axiom.list);
      }
      leaves_out_constraints_ |=
          axiom.kind == AxiomKind::same ? kb.has_unique_names : members.size() < kb.lists[axiom.list].size();
      return;
    }
    default: return;
  }
}

bool SaturationIndex::is_on_steps(const Axiom& axiom) const {
  return !axiom.is_strict && (kb.steps == 0 || (axiom.degree * Rational(kb.steps, 1)).is_integer());
}

void SaturationIndex::add_inclusion(const Axiom& axiom) {
  if (axiom.expression == no_id && !axiom.has_force()) return;
  const TermId right = terms.of(axiom.right);
  if (axiom.expression == no_id && (axiom.is_full_inclusion() || kb.logic == Logic::classical))
    return include(axiom.left, right, Levels::full);
  const Rational degree = axiom.residuum_degree(kb.logic);
  if (degree.sign() > 0) include(axiom.left, right, levels.make(degree, degree));
  // Any implication is 1 where its right side is.
  if (axiom.expression != no_id || axiom.implication != connectives(kb.logic).residuum || !is_on_steps(axiom))
    include(axiom.left, terms.assumed(right), Levels::assumed);
}

void SaturationIndex::add_assertion(const Axiom& axiom) {
  const bool is_ceiling = axiom.relation == Relation::at_most;
  const Axiom floor{.is_strict = axiom.is_strict, .degree = is_ceiling ? 1 - axiom.degree : axiom.degree};
  if (axiom.kind == AxiomKind::constraint || axiom.expression != no_id || floor.is_beyond_reach()) {
    leaves_out_constraints_ = true;
    return;
  }
  if (!floor.has_force()) return;
  const bool is_edge = axiom.kind == AxiomKind::related;
  const TermId stated = is_edge ? terms.some(axiom.role, terms.nominal(axiom.object)) : terms.of(axiom.left);
  Level level = kb.logic == Logic::classical ? Levels::full
                : is_ceiling                 ? levels.unproved(levels.positive())
                             : levels.make(axiom.degree, is_on_steps(axiom) ? axiom.degree : 1);
  if (is_edge && kb.is_concrete(axiom.role)) leaves_out_constraints_ = true;
  const TermId term = !is_ceiling ? stated : is_edge ? denial_of(stated) : terms.negation(axiom.left);
  tell(terms.nominal(axiom.subject), asked(term), level);
}

// A rule holds in a model in which its body is nowhere true. Imported rules mostly find nothing to apply to.
void SaturationIndex::add_rule(const datalog::Rule& rule) {
  const auto is_on_individuals = [](const datalog::Atom& atom) {
    return is_one_of(atom.kind, datalog::AtomKind::instance, datalog::AtomKind::related);
  };
  std::vector<datalog::Atom> atoms;
  for (const datalog::Atom& atom : rule.body) {
    if (is_on_individuals(atom) && atoms.size() < effort::max_rolled_atoms) atoms.push_back(atom);
  }
  leaves_out_constraints_ |= atoms.empty();
  if (!atoms.empty()) tell(rolled_up(atoms[0].terms[0], atoms), known(key_or_rule_), Levels::assumed);
}

TermId SaturationIndex::rolled_up(datalog::Term argument, std::vector<datalog::Atom>& atoms) {
  const auto is_it = [&](datalog::Term term) {
    return term.variable == argument.variable && term.constant == argument.constant;
  };
  const auto has_it = [&](const datalog::Atom& atom) {
    return std::any_of(atom.terms.begin(), atom.terms.end(), is_it);
  };
  std::vector<TermId> parts{argument.variable == no_id ? terms.nominal(argument.constant) : named_};
  while (true) {
    const auto found = std::find_if(atoms.begin(), atoms.end(), has_it);
    if (found == atoms.end()) return terms.join(TermKind::minimum, std::move(parts));
    const datalog::Atom atom = *found;
    atoms.erase(found);
    if (atom.kind == datalog::AtomKind::instance) {
      parts.push_back(terms.widened(atom.predicate));
    } else {
      const bool is_source = is_it(atom.terms[0]);
      const TermId filler = terms.assumed(rolled_up(atom.terms[is_source ? 1 : 0], atoms));
      parts.push_back(terms.some(is_source ? atom.role : atom.role.inverse(), filler));
    }
  }
}

void SaturationIndex::add_domain(Role role, ConceptId domain) {
  const TermId term = terms.of(domain);
  if (term == Terms::top) return;
  told_domains_.edit(role.code).push_back(term);
  for (const RoleInclusion* inclusion : roles.chains_that_need(role, domain)) {
    TermId path = Terms::top;
    for (auto step = inclusion->chain.rbegin(); step != inclusion->chain.rend(); ++step)
      path = terms.some(*step, path);
    tell(path, asked(term),
         inclusion->is_full() && paths.is_supported(inclusion->super) ? Levels::full : Levels::assumed);
  }
}

// In the model, such a name is the greater of its definition and of what is asked of it. So the definition
// need not be asked where it has only been recognised, which would give its restrictions a second witness.
void SaturationIndex::define(ConceptId left, ConceptId right) {
  const TermId name = terms.of(left);
  const TermId body = terms.of(right);
  if (kb.concepts.op(left) == Op::atom && terms.widened(right) == body && !edit(name).has_parts) {
    edit(name).has_parts = true;
    add_part(name, {asked(body), Levels::full});
    return tell(body, known(name), Levels::full);
  }
  include(left, body, Levels::full);
  include(right, name, Levels::full);
}

void SaturationIndex::tell(TermId cause, Fact fact, Level strength) {
  seek(cause);
  edit(cause).told.push_back({fact, strength});
}

// Where a left side might hold unrecognised, the model must choose between its negation and the right side.
void SaturationIndex::include(ConceptId left, TermId right, Level strength) {
  if (right == Terms::top) return;
  tell(terms.of(left), asked(right), strength);
  if (terms.widened(left) == terms.of(left)) return;
  tell(terms.widened(left), asked(terms.implication(left, right, terms.widened(left))),
       levels.is_proved(levels.positive()) && terms.is_decided_by_negation(left) ? strength
                                                                                 : levels.unproved(strength));
}

void SaturationIndex::keep_apart(ConceptId list) {
  const std::span<const ConceptId> members = kb.concepts.view(list);
  std::vector<TermId> group;
  for (std::size_t i = 0; i < members.size(); ++i) {
    const TermId term = group.emplace_back(terms.of(members[i]));
    seek(term);
    edit(term).disjoint_with.push_back(next_id(disjoint_groups_));
    if (terms.widened(members[i]) == term) continue;
    for (std::size_t j = 0; j < members.size(); ++j) {
      if (j > i || (j < i && terms.widened(members[j]) == group[j])) keep_apart(members[i], members[j]);
    }
  }
  disjoint_groups_.push_back(std::move(group));
}

// Where both might hold, one is made 0. If the other is recognised exactly, that leaves no choice: the
// disjointness of ∃r.A and ∃r.¬A becomes ∃r.A ⊑ ∀r.A.
void SaturationIndex::keep_apart(ConceptId one, ConceptId other) {
  const TermId both = terms.join(TermKind::minimum, {terms.widened(one), terms.widened(other)});
  const TermId either = terms.join(TermKind::maximum, {terms.negation(one), terms.negation(other)});
  const TermId left = terms.join(TermKind::maximum, terms.disjuncts(either, both));
  kb.logic == Logic::classical ? tell(both, asked(left), Levels::full)
                               : tell(both, asked(terms.assumed(left)), Levels::assumed);
}

void SaturationIndex::seek(TermId term) {
  using enum TermKind;
  if (std::exchange(edit(term).is_sought, true)) return;
  const Term own = terms[term];
  if (own.kind == TermKind::data) this->data.seek(term);
  if (own.kind == self) sought_loops_.push_back(term);
  if (own.kind == some && own.number == 1) is_sought_role_.edit(own.role.code) = 1;
  if (own.kind == some
          ? own.number > 1
          : !is_one_of(own.kind, minimum, maximum, strong_conjunction, strong_disjunction, support))
    return;
  for (Id i = 0; i < own.arity; ++i) {
    seek(terms.operand(term, i));
    edit(terms.operand(term, i)).parents.push_back(term);
  }
}

// Only for the terms that some context meets: the automata of the others would be most of the work.
const SaturationIndex::Rules& SaturationIndex::prepare(TermId term) {
  using Kind = TermKind;
  Rules& rules = edit(term);
  const Kind kind = terms[term].kind;
  const bool is_data = is_one_of(kind, Kind::data, Kind::bad_value);
  rules.is_ready = true;
  rules.has_parts |= !is_one_of(kind, Kind::name, Kind::nominal, Kind::self, Kind::at_most, Kind::all,
                                Kind::denial, Kind::merge);
  rules.is_obligation = is_one_of(kind, Kind::maximum, Kind::strong_disjunction, Kind::strong_conjunction,
                                  Kind::at_most, Kind::self, Kind::complement) ||
                        is_data || (kind == Kind::denial && data.asks_for_value(terms.operand(term))) ||
                        term == key_or_rule_;
  if (is_data || kind == Kind::compound || (kind == Kind::self && paths.is_crisp(terms[term].role)))
    rules.rounding = Rounding::in_model;
  if (is_one_of(kind, Kind::nominal, Kind::at_most, Kind::denial, Kind::merge, Kind::support) ||
      term == Terms::bottom || (is_data && data.is_crisp(term)))
    rules.rounding = Rounding::always;
  add_parts(term, rules);
  std::erase_if(rules.parents, [&](TermId parent) {
    if (terms[parent].kind == Kind::some)
      paths.follow(terms[parent].role.inverse(), 0, known(parent), rules.propagations);
    return terms[parent].kind == Kind::some;
  });
  return rules;
}

void SaturationIndex::add_parts(TermId term, Rules& rules) {
  const Term own = terms[term];
  const auto add_domains = [&](Role role) {
    for (const TermId domain : domains(role)) rules.parts.push_back({asked(domain), Levels::full});
  };
  switch (own.kind) {
    case TermKind::minimum:
      for (const TermId operand : terms.operands(term)) rules.parts.push_back({asked(operand), Levels::full});
      return;
    case TermKind::support: return rules.parts.push_back({asked(terms.operand(term)), own.number});
    case TermKind::compound: rules.parts = terms.parts(term); return;
    case TermKind::all:
      if (own.state != 0 && paths.accepts(own.role, own.state))
        rules.parts.push_back({own.number, Levels::full});
      paths.follow(own.role, own.state, own.number, rules.propagations);
      // What a restriction passes on is asked in the end, and what a left side looks for is only known.
      for (Propagation& step : rules.propagations)
        step.is_kleene_dienes = kb.logic == Logic::zadeh && own.number == asked(term_of(own.number));
      return;
    case TermKind::self:
      add_domains(own.role);
      add_domains(own.role.inverse());
      for (const TermId loop : sought_loops_) {
        if (paths.includes(terms[loop].role, own.role) ||
            paths.includes(terms[loop].role, own.role.inverse()))
          rules.parts.push_back({known(loop), Levels::full});
      }
      return;
    default:
      if (!data.asks_for_value(term)) return;
      add_domains(own.role);
      for (const TermId implied : data.consequences(term))
        rules.parts.push_back({known(implied), Levels::full});
  }
}

const std::vector<TermId>& SaturationIndex::domains(Role role) {
  std::optional<std::vector<TermId>>& all = domains_.edit(role.code);
  if (all) return *all;
  std::vector<TermId> found;
  for (const Id super : roles[role].supers)
    found.insert(found.end(), told_domains_[super].begin(), told_domains_[super].end());
  sort_unique(found);
  return all.emplace(std::move(found));
}

bool SaturationIndex::is_seen_from_target(Role role) {
  if (!feeds_sought_role_) {
    IdMap<std::uint8_t>& feeds = feeds_sought_role_.emplace();
    for (Role sought{0}; sought.name() < kb.roles.size(); ++sought.code) {
      if (is_sought_role_[sought.code] == 0 || feeds[sought.code] != 0) continue;
      for (const Role feeder : roles.order().feeders(sought)) feeds.edit(feeder.code) = 1;
    }
  }
  return (*feeds_sought_role_)[role.inverse().code] != 0;
}

}  // namespace sfumato::saturation
