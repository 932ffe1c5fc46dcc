// Matches the words of a table to the ontology's names.
#pragma once

#include <unordered_map>

#include "kb/knowledge_base.hpp"

namespace sfumato::table {

struct Word {
  enum Kind : std::uint8_t { unknown, ambiguous, concept_name, role, feature };

  Kind kind = unknown;
  Id id = no_id;
};

/// The names that the ontology had when this was made.
class Vocabulary {
 public:
  explicit Vocabulary(const KnowledgeBase& kb);

  /// Exactly, or else ignoring case and the difference between a blank, `_` and `-`.
  [[nodiscard]] Word find(std::string_view text, bool wants_concepts = true, bool wants_roles = true) const;
  [[nodiscard]] bool is_empty() const { return by_loose_name_.empty(); }
  /// "; did you mean 'price'?", or nothing.
  [[nodiscard]] std::string hint(std::string_view text) const;
  /// An individual whose name is all but this one; empty if there is none.
  [[nodiscard]] std::string namesake(std::string_view individual) const;

 private:
  const KnowledgeBase& kb_;
  std::unordered_map<std::string, std::vector<Word>> by_loose_name_;
  std::unordered_map<std::string, Id> individuals_;
};

/// Stands for xsd:date and xsd:dateTime, which a membership function on dates takes alike.
inline constexpr std::string_view any_date = "date";

/// The datatype that an OWL data property has by its range, or else by its use; empty if none is known.
std::string datatype_of(const KnowledgeBase& kb, Id feature);

/// The text as a name that the language can spell. A `'` that only kept a spreadsheet from running it goes.
std::string_view as_name(std::string_view text, std::string& buffer);

}  // namespace sfumato::table
