// The triples of a document, by subject, and the expressions that they spell (W3C, "Mapping to RDF
// Graphs", section 3).
#pragma once

#include "io/owl/read/property_kinds.hpp"

namespace sfumato::owl {

class Graph {
 public:
  Graph(const Input& input, const PropertyKinds& properties);

  /// The first object, or `no_id`.
  [[nodiscard]] TermId object(TermId subject, TermId predicate) const;
  [[nodiscard]] bool has_type(TermId subject, TermId type) const;
  template <class Visit>
  void for_triples_of(TermId subject, Visit visit) const {
    for (Id i = first_[subject]; i != no_id; i = next_[i]) visit(triples_[i]);
  }

  /// Tells what its axioms show about properties.
  void note_axioms(PropertyKinds& properties) const;
  [[nodiscard]] bool is_data_range(TermId node) const;

  // These throw SyntaxError.
  /// The part that this letter of a Construct stands for.
  TermId read(char letter, TermId node);
  std::vector<TermId> read_list(char letter, TermId head);
  /// What the node's own triples build, or just one of them, though it may have a name.
  TermId build_class(TermId node, const Triple* only = nullptr);
  TermId build_data_range(TermId node);

 private:
  TermId build_restriction(TermId node, TermId property, const Triple& filler);

  const Input& input_;
  const PropertyKinds& properties_;
  Terms& terms_;
  const std::vector<Triple>& triples_;
  IdMap<Id> first_{no_id};
  std::vector<Id> next_;
  IdMap<TermId> built_{no_id};

  std::size_t depth_ = 0;
};

/// The second step of reading RDF.
void map_triples(const Input& input, const PropertyKinds& properties);

}  // namespace sfumato::owl
