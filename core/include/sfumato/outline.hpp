// What an ontology says, arranged for browsing.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "sfumato/diagnostic.hpp"

namespace sfumato {

enum class EntityKind : std::uint8_t { concept_name, role, feature, individual, datatype };

struct StatedAxiom {
  std::string notation;
  std::uint32_t line = 0;
};

struct Entity {
  EntityKind kind = EntityKind::concept_name;
  std::string name;
  /// The concepts or roles that axioms put directly below it, as indexes into the entities, by name.
  /// These links have no cycle.
  std::vector<std::uint32_t> children;
  bool is_root = true;
  std::vector<std::uint32_t> axioms;  ///< that mention it, as indexes into the axioms
};

struct Outline {
  std::vector<Entity> entities;  ///< by kind, then by name
  std::vector<StatedAxiom> axioms;
};

/// What an OWL file says of an entity in words: in English or in no language, if there is a choice.
struct Annotation {
  std::string label;    ///< or its SKOS preferred label
  std::string comment;  ///< or its OBO or SKOS definition
};
/// By the entity's name.
using Annotations = std::map<std::string, Annotation>;

/// The concept name that the statement on this line is about: the first that it mentions. Empty if there is
/// none.
std::string subject_of(const Outline& outline, std::uint32_t line);

enum class WordKind : std::uint8_t { statement, query, constructor, constant };

struct Keyword {
  std::string_view word;
  WordKind kind;
};

/// The words of the language, for editors to highlight and complete.
std::vector<Keyword> keywords();

}  // namespace sfumato
