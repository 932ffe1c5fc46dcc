// Ranked answers to SPARQL queries, and the inferred ontology as a file.
#pragma once

#include <optional>

#include "sfumato/formats.hpp"
#include "sfumato/hierarchy.hpp"

namespace sfumato {

/// What a variable stands for in a row.
struct BoundValue {
  enum class Kind : std::uint8_t { individual, number, truth_value, text };

  Kind kind = Kind::individual;
  std::string text;   ///< a name, or a value as XML Schema writes it
  double number = 0;  ///< for a number, and 0 or 1 for a truth value
  /// Whether `number` only comes near it, as with an id of 19 digits. `text` is exact.
  bool is_rounded = false;
};

struct Selection {
  struct Row {
    std::vector<std::uint32_t> values;  ///< for each variable, an index into `Selection::values`
    Degree degree;
  };

  Status status = Status::bounds;
  Reason reason = Reason::none;
  std::vector<std::string> variables;  ///< without the ?
  std::vector<BoundValue> values;
  /// Best first, unless the query orders them, and without those that are 0. ASK always has one, with no
  /// values.
  std::vector<Row> rows;
  /// If not, the reasoner was stopped before it had found all rows.
  bool has_all_rows = false;
  std::vector<Diagnostic> diagnostics;
  std::size_t left_out = 0;  ///< as in Answer
};

/// Whether a query is in SPARQL, and not in the fuzzyDL language.
bool is_sparql(std::string_view query);

struct InferenceOptions {
  bool subsumptions = true;
  bool types = true;
  bool roles = true;
  bool values = true;
  bool only_inferred = false;  ///< without the ontology's own axioms
};

struct InferenceKind {
  bool InferenceOptions::*field;
  std::string_view name;
  std::string_view help;
};

inline constexpr std::array<InferenceKind, 4> inference_kinds{{
    {&InferenceOptions::subsumptions, "subsumptions", "the direct ones between concept names"},
    {&InferenceOptions::types, "types", "each individual in each concept name"},
    {&InferenceOptions::roles, "roles", "role assertions between individuals"},
    {&InferenceOptions::values, "values", "data values that rules or sub-roles give"},
}};

struct Materialization : Conversion {
  /// With bounds, the lower ones are written. If it is inconsistent, there is no text.
  Status status = Status::bounds;
  Reason reason = Reason::none;
  std::size_t inferred = 0;  ///< axioms that the ontology did not state to that degree
};

}  // namespace sfumato
