#include "kb/closing_assertions.hpp"

namespace sfumato {

namespace {

class ClosingAssertions {
 public:
  ClosingAssertions(const KnowledgeBase& from, Id individual, Copier& copier, KnowledgeBase& to)
      : from_(from), individual_(individual), copier_(copier), to_(to) {}

  void close_concept(const ClosedName& closed) {
    const Id name = to_.atoms.intern(from_.atoms[closed.name]);
    to_.atoms.mark_stated(name);
    limit({.left = to_.concepts.atom(name)}, degree_among(closed.extension->members, individual_),
          closed.place);
  }

  // It has no edge to any other element, in either direction.
  void close_role(const ClosedName& closed) {
    for (const Role role : {Role::named(closed.name), Role::named(closed.name).inverse()}) {
      const std::span<const Graded> ends = closed.extension->edges_of(role).of(individual_);
      std::vector<ConceptId> nominals;
      for (const Graded& end : ends) {
        if (!copier_.has(end.element)) continue;
        const Id other = copier_.individual(end.element);
        nominals.push_back(to_.nominal(other, 1));
        if (!role.is_inverse())
          limit({.kind = AxiomKind::related, .role = role, .object = other}, end.degree, closed.place);
      }
      if (nominals.size() < ends.size()) continue;
      const ConceptId others = ends.empty() ? Concepts::top
                                            : to_.concepts.unary(connectives(to_.logic).negation,
                                                                 to_.concepts.fold(Op::g_or, nominals));
      limit({.left = to_.at_least(1, role, others)}, 0, closed.place);
    }
  }

  void limit_values(Id feature, Id count, Place place) {
    if (count == no_id || (count > 0 && from_.role_info[feature].kind == RoleKind::feature)) return;
    const ConceptId anything = to_.intern(DataRange{std::string(DataRange::anything)});
    limit({.left = to_.at_least(count + 1, Role::named(feature), anything)}, 0, place);
  }

  void give_value(const ComputedFeature& computed) {
    const bool has_value = computed.values->has(individual_);
    limit_values(computed.feature, has_value ? 1 : 0, computed.place);
    if (!has_value) return;
    const DataPoint point = computed.values->at(individual_);
    add({.left = value_concept(to_, Role::named(computed.feature), {point.sort, point.number})},
        computed.place);
  }

 private:
  void limit(Axiom assertion, const Rational& degree, Place place) {
    if (degree.is_one()) return;
    assertion.relation = Relation::at_most;
    assertion.degree = degree;
    add(std::move(assertion), place);
  }

  void add(Axiom assertion, Place place) {
    assertion.is_closing = true;
    assertion.subject = copier_.individual(individual_);
    assertion.place = place;
    to_.axioms.add(std::move(assertion));
  }

  const KnowledgeBase& from_;
  Id individual_;
  Copier& copier_;
  KnowledgeBase& to_;
};

}  // namespace

void add_closing_assertions(const KnowledgeBase& from, Id individual, const std::function<bool(Id)>& is_read,
                            Copier& copier, KnowledgeBase& to) {
  if (from.closed_world.empty() || !from.individuals.is_stated(individual)) return;
  ClosingAssertions assertions(from, individual, copier, to);
  for (const ClosedName& closed : from.closed_world.names) {
    if (!closed.extension || (closed.space == NameSpace::roles && !is_read(closed.name))) continue;
    if (closed.space == NameSpace::atoms) {
      assertions.close_concept(closed);
    } else if (from.role_info[closed.name].is_concrete()) {
      assertions.limit_values(closed.name, closed.extension->value_counts[individual], closed.place);
    } else {
      assertions.close_role(closed);
    }
  }
  for (const ComputedFeature& computed : from.closed_world.features) {
    if (computed.values && is_read(computed.feature)) assertions.give_value(computed);
  }
}

void spell_out_closed_world(KnowledgeBase& kb, ResourceMonitor& monitor) {
  const std::size_t before = kb.axioms.size();
  Copier in_place(kb, kb);
  const Reason stopped = attempt([&] {
    for (const Id individual : kb.individuals.stated()) {
      monitor.tick();
      add_closing_assertions(
          kb, individual, [](Id /*role*/) { return true; }, in_place, kb);
      if (kb.axioms.size() > effort::max_spelt_out_facts) throw Stopped(Reason::memory);
    }
  });
  if (stopped == Reason::none) return;
  kb.axioms.take_from(before);
  throw Stopped(stopped);
}

void erase_closing_assertions(KnowledgeBase& kb) {
  const auto is_closing = [](const Axiom& axiom) { return axiom.is_closing; };
  if (std::any_of(kb.axioms.abox().begin(), kb.axioms.abox().end(), is_closing))
    kb.axioms.erase_if(is_closing);
}

void freeze_closed_world(KnowledgeBase& kb, ResourceMonitor& monitor) {
  erase_closing_assertions(kb);
  const std::size_t before = kb.axioms.size();
  spell_out_closed_world(kb, monitor);
  for (Axiom& assertion : kb.axioms.take_from(before)) {
    assertion.is_closing = false;
    kb.axioms.add(std::move(assertion));
  }
  kb.closed_world = {};
}

}  // namespace sfumato
