// Where a class expression stands among the names of an ontology; see docs/inspecting.md.
#pragma once

#include "sfumato/hierarchy.hpp"

namespace sfumato {

struct ClassQuery {
  enum class Relation : std::uint8_t { equivalent, super, sub, instance };

  struct Row {
    Relation relation = Relation::equivalent;
    std::string name;
    Degree degree{};
    std::string query{};  ///< that it answers, for `explain`
  };

  Status status = Status::bounds;
  Reason reason = Reason::none;
  /// By relation, then best first. Unsatisfiable names are left out, as is `*top*` above it. If it is
  /// unsatisfiable itself, the one row says that it is equivalent to `*bottom*`.
  std::vector<Row> rows{};
  std::vector<Diagnostic> diagnostics{};
  std::size_t left_out = 0;  ///< as in Answer
};

std::string_view name_of(ClassQuery::Relation relation);

}  // namespace sfumato
