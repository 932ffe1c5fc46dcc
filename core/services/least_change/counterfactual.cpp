#include "services/least_change/counterfactual.hpp"

#include "routing/computing.hpp"
#include "services/least_change/nearest_model.hpp"

namespace sfumato {

namespace {

/// The name that a closing assertion limits or gives a value.
bool is_about(const KnowledgeBase& kb, const Axiom& axiom, Name name) {
  if (name.space == NameSpace::atoms)
    return axiom.left != no_id && axiom.left == kb.concepts.find(Op::atom, name.id);
  if (axiom.kind == AxiomKind::related) return axiom.role.name() == name.id;
  return kb.gives_value(axiom.left, name.id) ||
         (has_role(kb.concepts.op(axiom.left)) && kb.concepts.role(axiom.left).name() == name.id);
}

/// The individual's part of the ontology, with unknowns in place of the varied facts.
class VariedOntology {
 public:
  VariedOntology(Module& module, const Aim& aim, const std::vector<Varied>& varied, ResourceMonitor& monitor)
      : module_(module), aim_(aim), varied_(varied), monitor_(monitor) {
    std::vector<ConceptId> asked{aim.c};
    for (const Varied& own : varied) {
      names_.push_back(own.name);
      asked.push_back(own.name.space == NameSpace::atoms ? kb_.concepts.atom(own.name.id)
                                                         : kb_.has_filler(Role::named(own.name.id)));
    }
    relevance_.add(asked);
    const FactIndex index(kb_);
    part_.emplace(kb_, index, choose_individuals(index), Submodule::Nominals::all, monitor, relevance_);
    for (const Axiom& axiom : kb_.axioms.abox()) {
      if (axiom.subject == no_id) part_->copier.add(axiom);
    }
    for (const ConceptId c : asked) part_->copier.copy(c);
    take_out_varied_facts();
    open_what_follows();
  }

  /// Whether it says all that the whole does, whatever the values.
  bool is_faithful = true;

  ReasoningContext& context() { return part_->context(module_.options(), monitor_); }
  Formula degree() { return context().rules().lowering.lower(part_->copier.copy(aim_.c)); }

  /// Its unknowns are the varied ones, and then a degree.
  ChangeProblem problem() {
    RuleBase& rules = context().rules();
    std::vector<Id> parts(context().abox().parts().size());
    std::iota(parts.begin(), parts.end(), 0);
    ChangeProblem problem{context().abox().join(parts, {subject()})};
    const auto require = [&](Formula f) { problem.conditions.push_back({subject(), f}); };
    for (const Varied& own : varied_) {
      if (own.name.space == NameSpace::roles) {
        const Sort sort = own.kind == WhatIf::Change::Kind::number ? Sort::number : Sort::boolean;
        problem.unknowns.push_back(
            {subject(), give_value(own.name.id, sort, !own.step.is_zero(), require), own.step});
        continue;
      }
      const Formula stated = problem.add_variable(rules, subject(), own.step);
      const Formula name = rules.lowering.lower(part_->copier.copy(kb_.concepts.atom(own.name.id)));
      require(rules.lowering.compare(is_stated_outright(own.name) ? Relation::equal : Relation::at_least, 0,
                                     {{1, name}, {-1, stated}}));
    }
    for (const auto& [feature, sum] : computed_) {
      std::vector<Weighted> difference{{-1, give_value(feature, Sort::number, false, require)}};
      for (const Summand& summand : sum.summands)
        difference.push_back({summand.factor, problem.unknowns[summand.name].formula});
      require(rules.lowering.compare(Relation::equal, sum.constant, std::move(difference)));
    }
    problem.add_variable(rules, subject());
    return problem;
  }

 private:
  Id subject() { return part_->copier.individual(aim_.individual); }

  /// Whether it is closed, and only its facts raise it.
  [[nodiscard]] bool is_stated_outright(Name name) const {
    return kb_.closed_world.find(name.space, name.id) != nullptr && contains(names_, name) &&
           !dependencies_.is_derived(name);
  }

  template <class Require>
  Formula give_value(Id feature, Sort sort, bool is_whole, const Require& require) {
    RuleBase& rules = context().rules();
    // Of several values, it takes a slot that no restriction has.
    const Slot slot{feature, rules.lowering.has_one_value(Role::named(feature)) ? 0 : no_id};
    require(rules.lowering.has_value(slot));
    require(rules.lowering.has_sort(slot, sort));
    const Formula value = rules.lowering.value(slot);
    if (is_whole && !rules.lowering.fixed_sort(feature))
      require(rules.formulas.test(
          0, {{1, rules.formulas.slot_leaf(Kind::floor, feature, slot.index)}, {-1, value}}));
    return value;
  }

  std::vector<Id> choose_individuals(const FactIndex& index) {
    Mentions mentions = relevance_.coupling().in_tbox;
    mentions.add(kb_, aim_.c);
    const bool is_local = relevance_.coupling().is_local() && mentions.individuals.empty() &&
                          kb_.hub == no_id && !coupling_of(kb_).in_tbox.variables;
    std::vector<Id> found = is_local
                                ? index.components([&](Id role) { return relevance_.is_linking(role); }, {})
                                      .closure({aim_.individual})
                                : kb_.individuals.stated();
    if (found.size() <= effort::max_whatif_individuals) return found;
    is_faithful = false;
    found = index.neighbourhood(aim_.individual, effort::max_whatif_individuals);
    found.insert(found.end(), mentions.individuals.begin(), mentions.individuals.end());
    sort_unique(found);
    return found;
  }

  void take_out_varied_facts() {
    KnowledgeBase& kb = part_->kb;
    for (Axiom& axiom : kb.axioms.take_from(0)) {
      for (const Name name : names_) {
        if (axiom.kind != AxiomKind::instance || axiom.subject != subject() ||
            axiom.relation != Relation::at_least)
          break;
        if (name.space == NameSpace::roles) axiom.left = without_values(kb, axiom.left, name.id);
        if (name.space == NameSpace::atoms && states_degree(kb, axiom) &&
            axiom.left == part_->copier.copy(kb_.concepts.atom(name.id)))
          axiom.left = Concepts::top;
      }
      kb.axioms.add(std::move(axiom));
    }
  }

  /// What was closed or computed with the old values does not hold with the new ones.
  void open_what_follows() {
    KnowledgeBase& kb = part_->kb;
    const auto open = [&](Name name, bool everywhere) {
      if (name.space == NameSpace::atoms) name.id = kb.atoms.find(kb_.atoms[name.id]);
      kb.axioms.erase_if([&](const Axiom& axiom) {
        return axiom.is_closing && (everywhere || axiom.subject == subject()) && is_about(kb, axiom, name);
      });
    };
    const std::vector<Name> negated =
        kb_.closed_world.empty() ? std::vector<Name>() : dependencies_.negated_in(aim_.c);
    for (const ClosedName& closed : kb_.closed_world.names) {
      const Name name{closed.space, closed.name};
      if (!dependencies_.depends_on(name, names_)) continue;
      open(name, !is_stated_outright(name));
      is_faithful &= is_stated_outright(name) || !contains(negated, name);
    }
    for (const ComputedFeature& computed : kb_.closed_world.features) {
      const Name name{NameSpace::roles, computed.feature};
      if (!relevance_.is_used(name.id) || !dependencies_.depends_on(name, names_)) continue;
      std::optional<LinearExpression> sum = linear_form(computed.body);
      is_faithful &= sum.has_value();
      if (!sum) continue;
      open(name, false);
      computed_.emplace_back(name.id, std::move(*sum));
    }
  }

  /// At the individual, as a sum over the varied values; nothing if it is none.
  std::optional<LinearExpression> linear_form(const Computation& part) {
    std::vector<Name> read;
    Computation::walk(part, [&](const Computation& inner) {
      if (inner.feature != no_id) read.push_back({NameSpace::roles, inner.feature});
      if (inner.is_aggregate()) read.push_back({NameSpace::roles, inner.role.name()});
      for (const Name name : dependencies_.read_by(inner.filter)) read.push_back(name);
    });
    if (std::none_of(read.begin(), read.end(),
                     [&](Name name) { return dependencies_.depends_on(name, names_); })) {
      if (!least_) least_.emplace(module_, monitor_);
      const std::optional<DataPoint> value =
          Computer(kb_, kb_.closed_world, *least_, monitor_).evaluate(part, aim_.individual);
      return value && value->sort == Sort::number ? std::optional(LinearExpression{value->number, {}})
                                                  : std::nullopt;
    }
    if (part.kind == Computation::Kind::arithmetic) return linear_arithmetic(part);
    if (part.kind != Computation::Kind::feature) return std::nullopt;
    if (const ComputedFeature* computed = kb_.closed_world.definition_of(part.feature))
      return linear_form(computed->body);
    const auto own = std::find(names_.begin(), names_.end(), read[0]);
    if (own == names_.end()) return std::nullopt;
    return LinearExpression{0, {{1, static_cast<Id>(own - names_.begin())}}};
  }

  std::optional<LinearExpression> linear_arithmetic(const Computation& part) {
    const auto scale = [](LinearExpression& sum, const Rational& factor) {
      sum.constant *= factor;
      for (Summand& summand : sum.summands) summand.factor *= factor;
    };
    std::optional<LinearExpression> sum = linear_form(part.operands[0]);
    for (std::size_t i = 1; sum && i < part.operands.size(); ++i) {
      const char operation = part.operators[i - 1];
      std::optional<LinearExpression> next = linear_form(part.operands[i]);
      if (!next) return std::nullopt;
      if (operation == '*' && sum->summands.empty()) std::swap(*sum, *next);
      if (is_one_of(operation, '*', '/')) {
        if (!next->summands.empty() || (operation == '/' && next->constant.is_zero())) return std::nullopt;
        scale(*sum, operation == '*' ? next->constant : 1 / next->constant);
        continue;
      }
      scale(*next, operation == '+' ? 1 : -1);
      sum->constant += next->constant;
      sum->summands.insert(sum->summands.end(), next->summands.begin(), next->summands.end());
    }
    return sum;
  }

  Module& module_;
  KnowledgeBase& kb_ = module_.kb();
  const Aim& aim_;
  const std::vector<Varied>& varied_;
  ResourceMonitor& monitor_;
  std::vector<Name> names_;
  Dependencies dependencies_{kb_};
  Relevance relevance_{kb_, true, monitor_};
  std::optional<Submodule> part_;
  std::optional<LeastDegrees> least_;
  std::vector<std::pair<Id, LinearExpression>> computed_;  // by feature; the summands name unknowns
};

/// Over the varied values and a degree t: the points at which the least degree is at most t, or at least.
class ReachedDegrees {
 public:
  ReachedDegrees(VariedOntology& ontology, bool is_at_most, ResourceMonitor& monitor) {
    ChangeProblem all = ontology.problem();
    ChangeProblem below = all;
    const auto& [subject, t, step] = all.unknowns.back();
    below.conditions.push_back({subject, ontology.context().rules().formulas.test(
                                             0, {{1, t}, {-1, ontology.degree()}}, !is_at_most)});
    if (!is_at_most) countermodels_.emplace(ontology.context(), below, 1, monitor);
    models_.emplace(ontology.context(), is_at_most ? below : all, 1, monitor);
  }

  /// Otherwise a region that was ruled out may hold better values.
  [[nodiscard]] bool is_exact() const { return !countermodels_ || countermodels_->is_complete(); }

  LeastChange nearest(const std::vector<Target>& targets) {
    for (Id regions = 0; regions < effort::max_excluded_regions; ++regions) {
      LeastChange change = models_->solve(targets);
      if (!countermodels_ || !change.values) return change;
      std::vector<Target> pinned;
      for (const Rational& value : *change.values) pinned.push_back({value, 0, true});
      const LeastChange counter = countermodels_->solve(pinned);
      if (counter.has_no_model) return change;
      if (!counter.values) break;
      models_->exclude(countermodels_->region());
    }
    return {.reason = Reason::no_convergence};
  }

 private:
  std::optional<NearestModel> models_;
  std::optional<NearestModel> countermodels_;
};

}  // namespace

Counterfactual find_counterfactual(Module& module, const Aim& aim, const std::vector<Varied>& varied,
                                   ResourceMonitor& monitor) {
  VariedOntology ontology(module, aim, varied, monitor);
  ReachedDegrees reached(ontology, aim.is_at_most, monitor);
  Counterfactual found{.degree = aim.degree, .is_least = ontology.is_faithful && reached.is_exact()};
  const auto nearest = [&](bool weighs_changes, const Target& degree) {
    std::vector<Target> targets;
    targets.reserve(varied.size() + 1);
    for (const Varied& own : varied) targets.push_back({own.start(), weighs_changes ? own.weight() : 0});
    targets.push_back(degree);
    LeastChange change = reached.nearest(targets);
    monitor.check();
    found.is_least &= change.reason == Reason::none;
    return change;
  };
  if (module.kb().logic == Logic::classical)
    found.degree = aim.is_at_most ? aim.degree.floor() : aim.degree.ceil();
  LeastChange change = nearest(true, {found.degree, 0, true});
  if (change.has_no_model) {
    const LeastChange best = nearest(false, {found.degree, 1});
    if (!best.values) return {};
    change = nearest(true, {found.degree = best.values->back(), 0, true});
  }
  found.values = std::move(change.values);
  if (found.values) found.values->pop_back();
  found.is_least &= found.values.has_value();
  return found;
}

}  // namespace sfumato
