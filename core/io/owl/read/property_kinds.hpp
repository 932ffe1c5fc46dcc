// RDF does not say at each use whether a property holds objects, data or annotations. A declaration decides;
// failing that, the axioms on the property; then its values; then the properties that it is tied to. All the
// documents of an ontology count together.
#pragma once

#include "io/owl/structure/document.hpp"

namespace sfumato::owl {

class PropertyKinds {
 public:
  PropertyKinds(const Terms& terms, const Kinds& declared) : terms_(terms), declared_(declared) {}

  /// An axiom that only this kind can have. The first counts.
  void suggest(TermId property, Tag kind);
  /// An axiom that any kind can have.
  void note_axiom(TermId property) { is_in_axiom_.edit(property) = 1; }
  /// One includes the other, or excludes it.
  void tie(TermId a, TermId b);
  /// After all axioms: a triple with the property as its predicate.
  void note_value(const Triple& triple);
  /// After all values.
  void follow_ties();

  [[nodiscard]] bool is_declared(TermId property) const;
  [[nodiscard]] bool is_known(TermId property) const;
  /// It may be several kinds, though OWL 2 DL forbids that.
  [[nodiscard]] bool is(TermId property, Tag kind) const;
  [[nodiscard]] bool is_both(TermId property) const {
    return is(property, Tag::object_property) && is(property, Tag::data_property);
  }
  /// The first that it is. One that nothing tells about holds objects.
  [[nodiscard]] Tag kind_of(TermId property) const;
  /// Whether it is declared a class, a datatype or a property, and no individual.
  [[nodiscard]] bool is_schema(TermId entity) const {
    return declared_.is_declared(entity) && !declared_.is(entity, Tag::named_individual);
  }

 private:
  const Terms& terms_;
  const Kinds& declared_;
  Kinds by_axioms_;
  Kinds by_values_;
  IdMap<std::uint8_t> is_in_axiom_;
  std::vector<std::pair<TermId, TermId>> ties_;
};

}  // namespace sfumato::owl
