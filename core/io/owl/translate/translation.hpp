// From OWL terms to the concepts and axioms of a knowledge base.
#pragma once

#include <map>
#include <set>

#include "io/owl/structure/fuzzy_label.hpp"
#include "io/owl/translate/naming.hpp"
#include "kb/rules.hpp"

namespace sfumato::owl {

/// What the fuzzy labels say of the ontology as a whole. Throws SyntaxError.
struct Fuzziness {
  bool has_labels = false;
  std::optional<Logic> logic;
};
Fuzziness find_fuzziness(const Library& library);

bool is_fuzzy_label(const Terms& terms, TermId property, TermId value);
/// Of an annotation on an ontology; see `statement_property`.
bool holds_statement(const Terms& terms, TermId annotation);

/// Its functions throw LeftOut for what lies outside the logic.
class Translation {
 public:
  Translation(Library& library, KnowledgeBase& kb, NameStyle style, ResourceMonitor& monitor);

  /// Adds the axioms to the knowledge base, and to its omissions those that it cannot hold.
  std::vector<SyntaxError> run();

 private:
  struct Labelled {
    Label label;
    Place place;
  };

  // axiom_translation.cpp
  void translate(const Statement& statement);
  void name_range(TermId datatype);
  void translate_classes(Tag tag, std::span<const TermId> parts);
  void translate_roles(Tag tag, std::span<const TermId> parts);
  void translate_facts(Tag tag, std::span<const TermId> parts);
  void translate_data_range(TermId property, TermId range);
  void add_inclusion(Axiom axiom);
  void add(Axiom axiom);
  /// A message that many axioms call for is given once, with their number.
  void warn(const std::string& message);
  void check_degree(const Statement& statement);
  void translate_top_data(Tag tag, std::span<const TermId> parts);
  Id role_list(std::span<const TermId> properties, bool is_data);
  template <class Work>
  void attempt(Place place, Work work);

  // rule_translation.cpp
  [[nodiscard]] bool is_switched_off(TermId annotations) const;
  void translate_rule(TermId t);
  datalog::Atom atom_of(TermId t, std::vector<TermId>& variables);

  // expression_translation.cpp
  ConceptId class_of(TermId t);
  ConceptId restriction_of(TermId t);
  Role role_of(TermId t, bool is_data);
  Id individual_of(TermId t) { return naming_.id_of(Tag::named_individual, t); }
  ConceptId top_data_restriction(Tag tag, Id count, ConceptId range);

  // range_translation.cpp
  ConceptId range_of(TermId t);
  ConceptId named_range(TermId iri);
  ConceptId restricted_range(TermId t);
  ConceptId literal_range(TermId literal);
  ConceptId built_in_range(TermId datatype, std::vector<Facet> facets);
  [[nodiscard]] TermId base_of(TermId range) const;
  [[nodiscard]] bool is_undefined(TermId datatype) const;
  bool has_other_datatypes(TermId property, TermId datatype);
  ConceptId join(bool is_conjunction, const std::vector<ConceptId>& ranges);

  // label_translation.cpp
  void collect_labels();
  void note_label(TermId subject, TermId text, Place place);
  void translate_label(TermId subject, const Label& label);
  TermId referent(Tag kind, std::string_view reference, TermId subject);
  ConceptId labelled_concept(TermId subject, const Label& label);
  ConceptId aggregation(TermId subject, const Label& label, Op op);
  /// `no_id` if it has no such label.
  Id fuzzy_datatype(TermId iri);
  Id modifier(std::string_view reference, TermId subject);
  Id labelled_modifier(TermId iri);
  Shape shape_of(TermId iri, const Label& label);
  void find_span(TermId definition, std::optional<Rational>& low, std::optional<Rational>& high) const;
  Rational degree_of(TermId annotations);

  Library& library_;
  Terms& terms_;
  KnowledgeBase& kb_;
  const Connectives& own_;
  Naming naming_;

  ResourceMonitor& monitor_;
  std::vector<SyntaxError> warnings_;
  std::map<std::string, std::size_t> repeats_;           // by message
  std::map<TermId, std::set<TermId>> datatypes_in_use_;  // by property
  std::vector<Axiom> draft_;  // of the present statement, which counts whole or not at all
  Place place_;
  Rational degree_;
  IdMap<ConceptId> classes_{no_id};
  IdMap<ConceptId> ranges_{no_id};
  IdMap<TermId> definitions_{no_id};
  std::map<std::pair<TermId, std::string>, Labelled> labels_;  // by subject and element
  IdMap<Id> datatypes_{no_id};
  IdMap<Id> modifiers_{no_id};
  IdMap<std::uint8_t> broken_;
  std::map<TermId, std::pair<std::vector<ConceptId>, Place>> fuzzy_ranges_;  // by property
  std::size_t depth_ = 0;
};

}  // namespace sfumato::owl
