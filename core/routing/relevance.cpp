#include "routing/relevance.hpp"

#include <cmath>

namespace sfumato {

namespace {

std::vector<Id> names_in(const KnowledgeBase& kb, ConceptId root) {
  std::vector<Id> names;
  kb.concepts.walk(root, [&](ConceptId c) {
    if (kb.concepts.op(c) == Op::atom) names.push_back(kb.concepts.ref(c));
    return true;
  });
  return names;
}

/// The name that the axiom defines, or `no_id`.
Id defined_by(const KnowledgeBase& kb, const Axiom& axiom) {
  const bool defines = is_one_of(axiom.kind, AxiomKind::definition, AxiomKind::equivalence) &&
                       kb.concepts.op(axiom.left) == Op::atom && kb.total_weight(axiom.right) <= 1 &&
                       kb.steps <= 1;
  return defines ? kb.concepts.ref(axiom.left) : no_id;
}

/// By name: whether it has one definition, which no cycle of definitions depends on.
std::vector<bool> find_defined_names(const KnowledgeBase& kb) {
  std::vector<std::vector<ConceptId>> bodies(kb.atoms.size());
  std::vector<Id> readers(kb.atoms.size());
  for (const Axiom& axiom : kb.axioms.tbox()) {
    const Id name = defined_by(kb, axiom);
    if (name == no_id) continue;
    bodies[name].push_back(axiom.right);
    for (const Id read : names_in(kb, axiom.right)) ++readers[read];
  }
  std::vector<Id> unread;
  for (Id name = 0; name < readers.size(); ++name) {
    if (readers[name] == 0) unread.push_back(name);
  }
  std::vector<bool> is_defined(kb.atoms.size());
  for (std::size_t i = 0; i < unread.size(); ++i) {
    is_defined[unread[i]] = bodies[unread[i]].size() == 1;
    for (const ConceptId body : bodies[unread[i]]) {
      for (const Id read : names_in(kb, body)) {
        if (--readers[read] == 0) unread.push_back(read);
      }
    }
  }
  return is_defined;
}

std::optional<std::vector<Id>> free_names(const KnowledgeBase& kb, const datalog::Rule& rule,
                                          const std::vector<bool>& is_defined) {
  std::vector<Id> names;
  for (const datalog::Atom& atom : rule.head) {
    if (atom.kind != datalog::AtomKind::instance || kb.concepts.op(atom.predicate) != Op::atom ||
        is_defined[kb.concepts.ref(atom.predicate)])
      return std::nullopt;
    names.push_back(kb.concepts.ref(atom.predicate));
  }
  return names.empty() || rule.degree > 1 || datalog::computes(rule) ? std::nullopt : std::optional(names);
}

/// The names by whose choice alone the axiom can be made to hold; nothing if there are none such.
std::optional<std::vector<Id>> free_names(const KnowledgeBase& kb, const Axiom& axiom,
                                          const std::vector<bool>& is_defined) {
  if (const Id name = defined_by(kb, axiom); name != no_id)
    return is_defined[name] ? std::optional(std::vector{name}) : std::nullopt;
  if (axiom.kind == AxiomKind::rule) return free_names(kb, datalog::as_rule(kb, axiom), is_defined);
  const bool has_head = is_one_of(axiom.kind, AxiomKind::inclusion, AxiomKind::primitive_definition,
                                  AxiomKind::domain, AxiomKind::range);
  if (!has_head || axiom.is_beyond_reach() || axiom.expression != no_id ||
      (axiom.kind == AxiomKind::range && kb.is_concrete(axiom.role)))
    return std::nullopt;
  bool is_free = true;
  kb.concepts.walk(axiom.right, [&](ConceptId c) {
    const Op op = kb.concepts.op(c);
    is_free &= op == Op::atom ? !is_defined[kb.concepts.ref(c)] : op == Op::top || is_conjunction(op);
    return is_free;
  });
  return is_free ? std::optional(names_in(kb, axiom.right)) : std::nullopt;
}

}  // namespace

bool may_merge_individuals(const KnowledgeBase& kb) {
  if (kb.individuals_differ()) return false;
  for (ConceptId c = 0; c < kb.concepts.size(); ++c) {
    if (kb.concepts.op(c) == Op::nominal || is_counting(kb.concepts.op(c))) return true;
  }
  return std::any_of(kb.axioms.tbox().begin(), kb.axioms.tbox().end(), [&](const Axiom& axiom) {
    return axiom.kind == AxiomKind::rule ||
           (is_one_of(axiom.kind, AxiomKind::functional, AxiomKind::inverse_functional) &&
            !kb.is_concrete(axiom.role));
  });
}

Relevance::Relevance(const KnowledgeBase& kb, bool values_fit, ResourceMonitor& monitor)
    : kb_(&kb), is_kept_(kb.axioms.tbox().size()), drops_values_(values_fit && !may_merge_individuals(kb)) {
  const std::vector<bool> is_defined = find_defined_names(kb);
  std::vector<std::pair<Id, Id>> raised;
  for (Id i = 0; i < is_kept_.size(); ++i) {
    monitor.tick();
    const std::optional<std::vector<Id>> names = free_names(kb, kb.axioms.tbox()[i], is_defined);
    if (!names) keep(i);
    for (const Id name : names.value_or(std::vector<Id>())) raised.emplace_back(name, i);
  }
  raisers_ = Lists(kb.atoms.size(), [&](auto add) {
    for (const auto& [name, axiom] : raised) add(name, axiom);
  });
  read_assertions(is_defined, monitor);
  read_closed_world();
  close();
}

// Only a lower bound on a free name, or on an edge, holds whatever else does.
void Relevance::read_assertions(const std::vector<bool>& is_defined, ResourceMonitor& monitor) {
  const Concepts& concepts = kb_->concepts;
  const auto is_free = [&](ConceptId c) {
    return concepts.op(c) == Op::atom && !is_defined[concepts.ref(c)];
  };
  for (const Axiom& assertion : kb_->axioms.abox()) {
    monitor.tick();
    if (assertion.is_closing) continue;
    const bool is_floor = assertion.relation == Relation::at_least && !assertion.is_strict &&
                          assertion.degree <= 1 && assertion.expression == no_id;
    if (assertion.kind == AxiomKind::related && !is_floor) use(assertion.role.name(), Use::full);
    if (assertion.kind == AxiomKind::instance && !(is_floor && is_free(assertion.left))) read(assertion.left);
  }
  for (const auto& table : kb_->tables) {
    monitor.tick(table->facts.size());
    for (const GradedFact& fact : table->facts) {
      if (fact.object == no_id && !is_free(fact.predicate)) read(fact.predicate);
    }
    for (const ValueColumn& column : table->columns)
      use(column.feature, drops_values_ ? Use::none : Use::full);
  }
}

// A closed name is bounded from above, so whatever raises it matters.
void Relevance::read_closed_world() {
  for (const ClosedName& closed : kb_->closed_world.names) {
    closed.space == NameSpace::atoms ? read_name(closed.name) : use(closed.name, Use::full);
    has_only_restrictions_ &= closed.space == NameSpace::atoms || kb_->role_info[closed.name].is_concrete();
  }
  for (const ComputedFeature& computed : kb_->closed_world.features)
    use(computed.feature, drops_values_ ? Use::none : Use::full);
  coupling_.has_counts |= closing_reaches_far(*kb_);
}

void Relevance::read_name(Id name) {
  if (std::exchange(is_read_.edit(name), 1) == 0) newly_read_.push_back(name);
}

void Relevance::read(ConceptId root) {
  if (root == no_id) return;
  const Concepts& concepts = kb_->concepts;
  concepts.walk(root, [&](ConceptId c) {
    const Op op = concepts.op(c);
    if (op == Op::atom) read_name(concepts.ref(c));
    if (has_role(op))
      use(concepts.role(c).name(),
          is_some(op) && concepts.operand(c) == Concepts::top ? Use::existence : Use::full);
    if (is_quantifier(op) || is_counting(op)) restrictions_.push_back(c);
    coupling_.has_counts |= op == Op::sigma_count;
    has_only_restrictions_ &= !is_one_of(op, Op::nominal, Op::self, Op::sigma_count);
    if (op != Op::comparison) return true;
    const Comparison& comparison = kb_->comparisons[concepts.ref(c)];
    use(comparison.feature, Use::full);
    for (const Summand& summand : comparison.expression.summands) use(summand.name, Use::full);
    return true;
  });
}

void Relevance::keep(std::size_t in_tbox) {
  using enum AxiomKind;
  if (is_kept_[in_tbox]) return;
  is_kept_[in_tbox] = true;
  const Axiom& axiom = kb_->axioms.tbox()[in_tbox];
  coupling_.add(*kb_, axiom);
  has_only_restrictions_ &= !is_one_of(axiom.kind, rule, modified_role);
  read(axiom.left);
  read(axiom.right);
  const Id role = axiom.role.name();
  const bool is_concrete = axiom.role.code != no_id && kb_->is_concrete(axiom.role);
  switch (axiom.kind) {
    case domain:
    case range: return use(role, is_concrete ? Use::full : Use::existence);
    case functional: return use(role, is_concrete ? Use::none : Use::full);
    case modified_role: use(axiom.super.name(), Use::full); [[fallthrough]];
    case inverse_functional:
    case irreflexive:
    case asymmetric: return use(role, Use::full);
    case role_inclusion:
    case inverse:
      feeders_.push_back({role, axiom.super.name(), Use::existence});
      // A feature's one value is also that of any below it.
      if (axiom.kind == inverse || is_concrete)
        feeders_.push_back({axiom.super.name(), role, Use::existence});
      return;
    case role_chain:
      for (const Role member : kb_->roles_of(axiom))
        feeders_.push_back({member.name(), axiom.super.name(), Use::full});
      return;
    case rule: {
      const datalog::Rule own = datalog::as_rule(*kb_, axiom);
      for (const std::vector<datalog::Atom>* atoms : {&own.body, &own.head}) {
        for (const datalog::Atom& atom : *atoms) {
          if (atom.role.code != no_id) use(atom.role.name(), Use::full);
        }
      }
      return;
    }
    default:
      for (const Role member : kb_->roles_of(axiom)) use(member.name(), Use::full);
  }
}

void Relevance::close() {
  while (!newly_read_.empty()) {
    const Id name = newly_read_.back();
    newly_read_.pop_back();
    for (const Id axiom : raisers_[name]) keep(axiom);
  }
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const Feeder& feeder : feeders_) {
      const Use extent = std::max(uses_[feeder.super], feeder.least);
      if (uses_[feeder.super] == Use::none || uses_[feeder.sub] >= extent) continue;
      use(feeder.sub, extent);
      has_grown = true;
    }
  }
}

void Relevance::add(const std::vector<ConceptId>& asked) {
  for (const ConceptId c : asked) read(c);
  close();
}

void Relevance::add(const Computation& computation) {
  Computation::walk(computation, [&](const Computation& part) {
    if (part.feature != no_id && kb_->closed_world.definition_of(part.feature) == nullptr)
      use(part.feature, Use::full);
    if (part.is_aggregate()) use(part.role.name(), Use::full);
    read(part.filter);
  });
  close();
}

void Relevance::for_each_fact(const FactIndex& index, Id individual,
                              const FactIndex::OnAssertion& on_assertion, const OnCell& on_cell) const {
  std::vector<Axiom> split;
  const auto note_split = [&](const Axiom& edge, Role role) {
    if (use_of(role.name()) != Use::existence) return;
    const Axiom half{.kind = AxiomKind::related,
                     .role = role,
                     .subject = individual,
                     .degree = edge.degree,
                     .place = edge.place};
    const auto known =
        std::find_if(split.begin(), split.end(), [&](const Axiom& other) { return other.role == role; });
    if (known == split.end()) return split.push_back(half);
    if (half.degree > known->degree) *known = half;
  };
  const auto take = [&](const Axiom& assertion) {
    if (assertion.kind == AxiomKind::related)
      return is_linking(assertion.role.name()) ? on_assertion(assertion)
                                               : note_split(assertion, assertion.role);
    if (kb_ == nullptr || kb_->concepts.op(assertion.left) != Op::atom ||
        is_read_[kb_->concepts.ref(assertion.left)] != 0)
      on_assertion(assertion);
  };
  index.for_each_fact(individual, take, [&](const FactTable& table, std::size_t row) {
    for (const ValueColumn& column : table.columns) {
      if (use_of(column.feature) != Use::none && !std::isnan(column.cells[row])) on_cell(table, column, row);
    }
  });
  if (kb_ == nullptr) return;
  index.for_each_edge_into(individual, [&](const Axiom& edge) { note_split(edge, edge.role.inverse()); });
  for (const Axiom& half : split) on_assertion(half);
  auto own = std::partition_point(evaluated_.begin(), evaluated_.end(),
                                  [&](const horn::DegreeBounds& one) { return one.individual < individual; });
  for (; own != evaluated_.end() && own->individual == individual; ++own)
    on_assertion({.left = evaluated_heads_[own->concept_index], .subject = individual, .degree = own->lower});
}

}  // namespace sfumato
