// Builds a small knowledge base from parts of a large one, and turns the facts of tables into axioms.
#pragma once

#include <unordered_map>

#include "base/resource_monitor.hpp"
#include "kb/literals.hpp"

namespace sfumato {

/// Roles, variables, datatypes and modifiers keep their ids. Individuals and concepts are numbered afresh, so
/// that reasoning costs only what the parts need. If both knowledge bases are one, everything keeps its id.
class Copier {
 public:
  Copier(const KnowledgeBase& from, KnowledgeBase& to);
  /// For a `to` that has the roles, datatypes and pinned sources of `from` already, or that only stores
  /// axioms.
  static Copier between(const KnowledgeBase& from, KnowledgeBase& to) { return {from, to, true}; }

  /// From now on, the nominal of an individual that has not been copied is empty.
  void drop_other_nominals() { drops_other_nominals_ = true; }
  [[nodiscard]] bool has_dropped_a_nominal() const { return has_dropped_a_nominal_; }
  [[nodiscard]] bool has(Id individual) const { return is_in_place() || individuals_.contains(individual); }

  Id individual(Id id);
  ConceptId copy(ConceptId c);
  Query copy(Query query);
  Axiom copy(Axiom axiom);
  /// The statements, and nothing that they have yielded.
  ClosedWorld copy(ClosedWorld world);
  void add(Axiom axiom) { to_.axioms.add(copy(std::move(axiom))); }
  void add_row(const FactTable& table, std::size_t row);
  void add_cell(const FactTable& table, const ValueColumn& column, std::size_t row);
  Id data_range(Id id);

 private:
  Copier(const KnowledgeBase& from, KnowledgeBase& to, bool has_signature)
      : from_(from), to_(to), has_signature_(has_signature) {}

  Place copy(Place place);
  [[nodiscard]] bool is_in_place() const { return &from_ == &to_; }
  Id reference(ConceptId c);
  ConceptId value_concept(const ValueColumn& column, std::size_t row);

  const KnowledgeBase& from_;
  KnowledgeBase& to_;
  std::unordered_map<ConceptId, ConceptId> copies_;
  std::unordered_map<Id, Id> individuals_;
  bool has_signature_ = false;
  bool drops_other_nominals_ = false;
  bool has_dropped_a_nominal_ = false;
};

/// Moves the facts of the tables into the ABox. Throws Stopped, and changes nothing, if they are too many.
void spell_out_tables(KnowledgeBase& kb, ResourceMonitor& monitor);

}  // namespace sfumato
