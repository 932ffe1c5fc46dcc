#include "services/explanation/module.hpp"

#include <map>
#include <unordered_map>

namespace sfumato {
namespace {

class Copier {
 public:
  Copier(const KnowledgeBase& from, KnowledgeBase& to) : from_(from), to_(to) {}

  Id individual(Id id) {
    if (id == no_id) return no_id;
    const Id copy = to_.individuals.intern(from_.individuals[id]);
    if (from_.individuals.is_stated(id)) to_.individuals.mark_stated(copy);
    return copy;
  }

  ConceptId copy(ConceptId c) {
    if (c == no_id) return no_id;
    if (const auto known = copies_.find(c); known != copies_.end()) return known->second;
    std::vector<ConceptId> operands = from_.concepts.operands(c);
    for (ConceptId& operand : operands) operand = copy(operand);
    return copies_[c] =
               to_.concepts.make(from_.concepts.op(c), reference(c), operands, from_.concepts.numbers(c));
  }

  void add(Axiom axiom) {
    axiom.left = copy(axiom.left);
    axiom.right = copy(axiom.right);
    axiom.subject = individual(axiom.subject);
    axiom.object = individual(axiom.object);
    if (axiom.expression != no_id) {
      to_.expressions.push_back(from_.expressions[axiom.expression]);
      axiom.expression = next_id(to_.expressions) - 1;
    }
    if (lists_roles(axiom.kind) || lists_individuals(axiom.kind)) {
      std::vector<Id> items = from_.lists[axiom.list];
      for (Id& item : items) item = lists_individuals(axiom.kind) ? individual(item) : item;
      axiom.list = to_.add_list(std::move(items));
    }
    to_.axioms.add(std::move(axiom));
  }

 private:
  Id reference(ConceptId c) {
    const Id ref = from_.concepts.ref(c);
    switch (from_.concepts.op(c)) {
      case Op::nominal: return individual(ref);
      case Op::atom:
        to_.atoms.mark_stated(to_.atoms.intern(from_.atoms[ref]));
        return to_.atoms.find(from_.atoms[ref]);
      case Op::data_range:
        if (to_.data_ranges.empty()) to_.texts = from_.texts;
        to_.data_ranges.push_back(from_.data_ranges[ref]);
        return next_id(to_.data_ranges) - 1;
      case Op::comparison: {
        Comparison& comparison = to_.comparisons.emplace_back(from_.comparisons[ref]);
        if (comparison.against == Comparison::Against::string)
          comparison.name = to_.strings.intern(from_.strings[comparison.name]);
        return next_id(to_.comparisons) - 1;
      }
      default: return ref;
    }
  }

  const KnowledgeBase& from_;
  KnowledgeBase& to_;
  std::unordered_map<ConceptId, ConceptId> copies_;
};

}  // namespace

std::vector<Premise> premises_of(const KnowledgeBase& kb) {
  std::vector<Premise> all;
  for (Id role = 0; role < kb.roles.size(); ++role) {
    if (kb.role_info[role].has_range()) all.push_back({kb.role_info[role].place, {}, role});
  }
  for (const Axiom& axiom : kb.axioms) {
    if (!axiom.is_implicit()) all.push_back({axiom.place, {&axiom}});
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const Premise& a, const Premise& b) { return a.place.precedes(b.place); });
  std::vector<Premise> joined;
  for (Premise& premise : all) {
    if (joined.empty() || joined.back().place.precedes(premise.place)) {
      joined.push_back(std::move(premise));
    } else {
      joined.back().axioms.insert(joined.back().axioms.end(), premise.axioms.begin(), premise.axioms.end());
    }
  }
  return joined;
}

Module::Module(const KnowledgeBase& whole, const std::vector<const Premise*>& premises, Query asked,
               bool keeps_individuals)
    : query(std::move(asked)) {
  kb.logic = whole.logic;
  kb.steps = whole.steps;
  kb.has_unique_names = whole.has_unique_names;
  kb.sources = whole.sources;
  kb.roles = whole.roles;
  kb.role_info = whole.role_info;
  kb.variables = whole.variables;
  kb.variable_kinds = whole.variable_kinds;
  kb.datatype_names = whole.datatype_names;
  kb.datatypes = whole.datatypes;
  kb.modifier_names = whole.modifier_names;
  kb.modifiers = whole.modifiers;
  static const Rational any_size = Rational::power_of_ten(100);
  Copier copier(whole, kb);
  for (Id role = 0; role < kb.roles.size(); ++role) {
    if (kb.role_info[role].has_range())
      kb.role_info.edit(role) = {RoleKind::feature, ValueType::real, -any_size, any_size};
  }
  for (Id id = 0; keeps_individuals && id < whole.individuals.size(); ++id) {
    if (whole.individuals.is_stated(id)) copier.individual(id);
  }
  kb.hub = copier.individual(whole.hub);
  for (std::size_t i = 0; whole.hub != no_id && i < whole.axioms.size(); ++i) {
    if (whole.axioms[i].is_implicit()) copier.add(whole.axioms[i]);
  }
  for (const Premise* premise : premises) {
    if (premise->feature != no_id) kb.role_info.edit(premise->feature) = whole.role_info[premise->feature];
    for (const Axiom* axiom : premise->axioms) copier.add(*axiom);
  }
  query.left = copier.copy(query.left);
  query.right = copier.copy(query.right);
  query.subject = copier.individual(query.subject);
  query.object = copier.individual(query.object);
  if (query.kind == QueryKind::subsumption) kb.concepts.binary(query.implication, query.right, query.left);
}

}  // namespace sfumato
