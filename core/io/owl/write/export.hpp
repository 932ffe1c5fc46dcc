// From the concepts and axioms of a knowledge base to Fuzzy OWL 2.
#pragma once

#include "io/owl/structure/document.hpp"
#include "io/owl/structure/fuzzy_label.hpp"
#include "kb/knowledge_base.hpp"
#include "kb/rules.hpp"

namespace sfumato::owl {

class Export {
 public:
  /// Names with no IRI of their own get one in `space`.
  Export(const KnowledgeBase& kb, Terms& terms, Document& document, std::string space);

  /// Adds to the document all that did not come from OWL, and returns what OWL cannot hold.
  std::vector<Omission> run(ResourceMonitor& monitor);

 private:
  // axiom_export.cpp; these throw LeftOut
  void declare_names();
  void find_defined_names();
  void declare_feature(Id name);
  void export_axiom(const Axiom& axiom);
  void export_assertion(const Axiom& axiom);
  void export_inclusion(const Axiom& axiom);
  void export_role_axiom(const Axiom& axiom);
  void export_list(const Axiom& axiom);
  void export_rule(const datalog::Rule& rule);
  TermId export_atom(const datalog::Rule& rule, const datalog::Atom& atom);
  void add(Tag tag, const std::vector<TermId>& parts, const Rational& degree = 1);
  void add_label(TermId subject, std::string_view kind, const Label& label);

  // expression_export.cpp; these throw LeftOut
  TermId iri_of(NameSpace space, Id id);
  TermId fresh_iri(std::string_view stem);
  [[nodiscard]] std::string reference_to(TermId iri) const;
  TermId property_of(Role role);
  TermId class_of(ConceptId c);
  TermId connective(ConceptId c);
  TermId restriction(ConceptId c, bool is_negated);
  TermId comparison(const Comparison& comparison);
  /// The named class that a label defines.
  TermId labelled_class(ConceptId c);
  Label aggregation_label(ConceptId c);
  std::string named_operand(ConceptId c);
  TermId range_of(ConceptId c);
  TermId built_in_range(const DataRange& range);
  TermId number(const Rational& value);
  TermId interval(TermId datatype, const Rational* low, const Rational* high);
  TermId shaped_datatype(TermId iri, const Shape& shape);
  Label shape_label(const Shape& shape);
  std::vector<TermId> classes_of(ConceptId list);

  const KnowledgeBase& kb_;
  const Concepts& concepts_;
  const Connectives& own_;
  Terms& terms_;
  Document& document_;
  std::string space_;
  TermId label_property_;
  IdMap<TermId> exported_{no_id};
  IdMap<Id> defined_names_{no_id};   // by concept, a name that is equivalent to it
  IdMap<std::uint8_t> is_labelled_;  // by name
  Id fresh_count_ = 0;
};

}  // namespace sfumato::owl
