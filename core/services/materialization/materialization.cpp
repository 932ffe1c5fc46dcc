#include "services/materialization/materialization.hpp"

#include <cmath>

#include "kb/closing_assertions.hpp"
#include "routing/entailed_facts.hpp"
#include "services/classification/classification.hpp"

namespace sfumato {

namespace {

/// A decimal that reads back as itself, and is not above the degree.
Rational written_below(const Rational& degree) {
  if (!degree.is_long() && degree.decimal_places()) return degree;
  const double nearest = degree.to_double();
  const Rational decimal = Rational::decimal_of(nearest);
  return decimal <= degree ? decimal : Rational::decimal_of(std::nextafter(nearest, 0.0));
}

class Inferrer {
 public:
  Inferrer(KnowledgeBase& kb, Module& module, Inferences& found, ResourceMonitor& monitor)
      : kb_(kb), module_(module), found_(found), monitor_(monitor) {
    for (const Axiom& axiom : kb.axioms) note_stated(axiom);
    for (const auto& table : kb.tables) {
      for (const GradedFact& fact : table->facts) {
        const bool is_edge = fact.object != no_id;
        note_stated({.kind = is_edge ? AxiomKind::related : AxiomKind::instance,
                     .left = is_edge ? no_id : fact.predicate,
                     .role = is_edge ? Role::named(fact.predicate) : Role(),
                     .subject = fact.subject,
                     .object = fact.object,
                     .degree = fact.degree});
      }
      for (const ValueColumn& column : table->columns) {
        for (std::size_t row = 0; row < column.cells.size(); ++row) {
          if (!std::isnan(column.cells[row]))
            has_cell_.edit(column.feature).edit(table->individuals[row]) = 1;
        }
      }
    }
  }

  void add_subsumptions() {
    Classification found = classify(module_.terminology(monitor_), monitor_);
    keep_direct_edges(found, kb_.logic);
    note(found.reason);
    for (std::size_t sub = 0; sub < found.subsumers.size(); ++sub) {
      for (const Subsumer& super : found.subsumers[sub])
        add({.kind = AxiomKind::inclusion,
             .implication = connectives(kb_.logic).inclusion,
             .left = found.concepts[sub],
             .right = found.concepts[super.index],
             .degree = super.lower});
    }
  }

  void add_types() {
    const std::vector<ConceptId> concepts = stated_concepts(kb_);
    const Degrees found = module_.degrees(kb_.individuals.stated(), concepts, monitor_);
    if (!found.unsettled.empty()) note(found.reason);
    for (const DegreeBounds& own : found.bounds) {
      if (own.is_open()) note(found.reason);
      add({.left = concepts[own.concept_index], .subject = own.individual, .degree = own.lower});
    }
  }

  void add_fillers(bool of_data_roles) {
    ValueTable constants;
    EntailedFacts facts(kb_, module_, constants, monitor_);
    for (const Id name : kb_.roles.stated()) {
      const datalog::Atom atom{.kind = of_data_roles ? datalog::AtomKind::value : datalog::AtomKind::related,
                               .role = Role::named(name)};
      if (kb_.is_concrete(atom.role) != of_data_roles || kb_.roles[name].starts_with('*')) continue;
      for (const Id individual : facts.individuals()) {
        if (has_cell_[name][individual] != 0) continue;
        for (const datalog::Tuple& tuple : facts.relation(atom)[individual]) {
          const Rational degree = facts.lower_bound(atom, individual, tuple.item);
          if (!of_data_roles) {
            add({.kind = AxiomKind::related,
                 .role = atom.role,
                 .subject = individual,
                 .object = tuple.item,
                 .degree = degree});
          } else if (!degree.is_zero() && !states_value(individual, name, constants[tuple.item])) {
            add({.left = value_concept(kb_, atom.role, constants[tuple.item]), .subject = individual});
          }
        }
      }
    }
    note(facts.reason());
  }

 private:
  using Key = std::array<Id, 4>;

  static Key key_of(const Axiom& axiom) {
    if (axiom.kind != AxiomKind::related) return {axiom.left, axiom.right, axiom.subject, no_id};
    return axiom.role.is_inverse() ? Key{no_id, axiom.role.name(), axiom.object, axiom.subject}
                                   : Key{no_id, axiom.role.name(), axiom.subject, axiom.object};
  }

  void note_stated(const Axiom& axiom) {
    const bool includes =
        axiom.kind == AxiomKind::primitive_definition ||
        (axiom.kind == AxiomKind::inclusion && axiom.implication == connectives(kb_.logic).inclusion);
    if ((!includes && !asserts_degree(axiom.kind)) || axiom.relation != Relation::at_least ||
        axiom.expression != no_id)
      return;
    Rational& stated = stated_[key_of(axiom)];
    stated = std::max(stated, axiom.degree);
    if (axiom.kind != AxiomKind::instance || !axiom.has_force()) return;
    kb_.concepts.walk(axiom.left, [&](ConceptId c) {
      if (is_one_of(kb_.concepts.op(c), Op::comparison, Op::data_some))
        stated_values_.edit(axiom.subject).push_back(c);
      return is_conjunction(kb_.concepts.op(c));
    });
  }

  [[nodiscard]] bool states_value(Id individual, Id feature, const DataValue& value) const {
    return std::any_of(stated_values_[individual].begin(), stated_values_[individual].end(),
                       [&](ConceptId c) { return kb_.gives_value(c, feature) && value_in(kb_, c) == value; });
  }

  void note(Reason reason) {
    if (reason != Reason::none) found_.reason = reason;
  }

  void add(Axiom axiom) {
    const auto stated = stated_.find(key_of(axiom));
    axiom.degree = written_below(axiom.degree);
    if (axiom.degree > (stated == stated_.end() ? 0 : stated->second))
      found_.axioms.push_back(std::move(axiom));
    if (found_.axioms.size() > effort::max_spelt_out_facts) throw Stopped(Reason::memory);
  }

  KnowledgeBase& kb_;
  Module& module_;
  Inferences& found_;
  ResourceMonitor& monitor_;
  std::map<Key, Rational> stated_;
  IdMap<std::vector<ConceptId>> stated_values_;
  IdMap<IdMap<std::uint8_t>> has_cell_;  // by feature and individual
};

}  // namespace

Inferences infer(Module& module, const InferenceOptions& options, ResourceMonitor& monitor) {
  KnowledgeBase& kb = module.kb();
  Inferences found;
  const Reason stopped = attempt([&] {
    for (const Id name : kb.atoms.stated()) kb.concepts.atom(name);
    const Finding verdict = module.answer({}, monitor).at(0);
    found.is_inconsistent = verdict.status == Status::inconsistent;
    found.reason = verdict.reason;
    if (found.is_inconsistent) return;
    Inferrer inferrer(kb, module, found, monitor);
    if (options.subsumptions) inferrer.add_subsumptions();
    if (options.types) inferrer.add_types();
    if (options.roles) inferrer.add_fillers(false);
    if (options.values) inferrer.add_fillers(true);
  });
  if (stopped != Reason::none) found.reason = stopped;
  return found;
}

KnowledgeBase with_inferences(const KnowledgeBase& kb, const std::vector<Axiom>& axioms, bool only_inferred,
                              Syntax syntax, ResourceMonitor& monitor) {
  KnowledgeBase all = only_inferred ? KnowledgeBase() : kb;
  erase_closing_assertions(all);
  spell_out_tables(all, monitor);
  Copier copier = only_inferred ? Copier(kb, all) : Copier(all, all);
  const Id source = all.sources.add({"inferred", ""});
  std::vector<bool> is_used(kb.roles.size());
  for (Axiom axiom : axioms) {
    axiom.place = {source, 0};
    if (axiom.kind == AxiomKind::related) is_used[axiom.role.name()] = true;
    if (axiom.kind == AxiomKind::instance && kb.concepts.op(axiom.left) == Op::data_some)
      is_used[kb.concepts.role(axiom.left).name()] = true;
    if (axiom.kind == AxiomKind::instance && kb.concepts.op(axiom.left) == Op::comparison)
      is_used[kb.comparisons[kb.concepts.ref(axiom.left)].feature] = true;
    copier.add(std::move(axiom));
  }
  if (!only_inferred) return all;
  all.datatypes.clear();
  all.modifiers.clear();
  all.variables = {};
  // In OWL that would be an axiom.
  all.has_unique_names &= syntax == Syntax::fuzzydl;
  for (Id role = 0; role < is_used.size(); ++role) {
    all.roles.mark_stated(role, is_used[role]);
    all.role_info.edit(role).is_similarity = false;
    if (!is_used[role]) all.role_info.edit(role) = {};
  }
  for (const NameSpace space : {NameSpace::atoms, NameSpace::roles, NameSpace::individuals}) {
    for (const Id id : all.names(space).stated()) {
      if (const std::string* iri = kb.iri_of(space, kb.names(space).find(all.names(space)[id])))
        all.set_iri(space, id, *iri);
    }
  }
  return all;
}

}  // namespace sfumato
