// One OWL file, in any syntax. It is read in two steps, because RDF and Manchester syntax can tell
// an object property from a data property only by the declarations of all that the file imports.
#pragma once

#include <functional>
#include <map>

#include "base/resource_monitor.hpp"
#include "io/owl/structure/terms.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/typography.hpp"
#include "sfumato/formats.hpp"

namespace sfumato::owl {

struct Statement {
  TermId axiom;
  TermId annotations = no_id;  ///< of the tag `annotations`
  Place place{};
};

struct Triple {
  TermId subject;
  TermId predicate;
  TermId object;
  Id offset = 0;
};

struct Import {
  TermId iri;
  Place place{};
};

using Prefixes = std::map<std::string, std::string, std::less<>>;

struct Document {
  Id source = no_id;
  Syntax syntax = Syntax::functional;
  std::string location;  ///< the IRI of its file
  std::string base;
  TermId iri = no_id;
  TermId version = no_id;
  Place header{};
  std::vector<Import> imports;
  std::vector<TermId> annotations;
  Prefixes prefixes;
  std::vector<Triple> triples;  ///< between the two steps
  std::vector<Statement> statements;
  bool is_imported = false;               ///< and not given
  Place importer{};                       ///< where it is first imported
  std::vector<TermId> aliases;            ///< other IRIs that it is imported by
  std::map<TermId, Place> standard_uses;  ///< in RDF, the first triple with each IRI at w3.org
};

/// What each IRI is declared as; it may be several things.
class Kinds {
 public:
  void add(TermId iri, Tag kind) { bits_.edit(iri) |= bit(kind); }
  [[nodiscard]] bool is(TermId iri, Tag kind) const { return (bits_[iri] & bit(kind)) != 0; }
  [[nodiscard]] bool is_declared(TermId iri) const { return bits_[iri] != 0; }

 private:
  static std::uint8_t bit(Tag kind) {
    return static_cast<std::uint8_t>(
        1U << (static_cast<unsigned>(kind) - static_cast<unsigned>(Tag::class_name)));
  }
  IdMap<std::uint8_t> bits_;
};

/// What the readers work on. They throw SyntaxError.
struct Input {
  std::string_view text;
  Document& document;
  Terms& terms;
  Kinds& kinds;
  ResourceMonitor& monitor;
  /// In a typed query, it gives the name for a word, a label in single quotes, or an IRI in its brackets.
  std::function<TermId(std::string_view, Place)> resolve{};

  [[nodiscard]] Place place(std::size_t offset) const { return {document.source, static_cast<Id>(offset)}; }
  /// Expands `prefix:name`.
  [[nodiscard]] TermId abbreviated(std::string_view name, Place at) const;
  void add(TermId axiom, std::span<const TermId> annotations, Place at) const;
  [[nodiscard]] bool is_datatype(TermId iri) const;
};

// The first step.
void read_functional(const Input& input);
void read_owl_xml(const Input& input);
void read_rdf_xml(const Input& input);
void read_turtle(const Input& input);
void read_rdf_header(const Input& input);
void scan_manchester(const Input& input);

// The second step.

void read_manchester(const Input& input);

inline constexpr std::string_view swrl_space = "http://www.w3.org/2003/11/swrl#";
/// For variables that have only a name, as in the OWL API.
inline constexpr std::string_view variable_space = "urn:swrl:var#";
/// The classes of atoms in RDF, from Tag::class_atom on, each with the property that gives its predicate.
inline constexpr std::array<std::pair<std::string_view, std::string_view>, 7> swrl_atoms{{
    {"ClassAtom", "classPredicate"},
    {"IndividualPropertyAtom", "propertyPredicate"},
    {"DatavaluedPropertyAtom", "propertyPredicate"},
    {"SameIndividualAtom", ""},
    {"DifferentIndividualsAtom", ""},
    {"DataRangeAtom", "dataRange"},
    {"BuiltinAtom", "builtin"},
}};

/// What stands for a rule that cannot be read. Rules come in many dialects, so one does not fail its file.
TermId unreadable_rule(Terms& terms, const SyntaxError& error);

/// A cardinality.
TermId read_count(Terms& terms, std::string_view text, Place place);

}  // namespace sfumato::owl
