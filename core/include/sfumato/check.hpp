// What is wrong with an ontology, and what would mend it; see docs/inspecting.md.
#pragma once

#include <array>
#include <optional>

#include "sfumato/explanation.hpp"

namespace sfumato {

/// A least set of statements without which a problem is gone. Each has been tried.
struct Fix {
  std::vector<Citation> removed;
  /// For a single statement: the highest degree at which it could stay, and that statement.
  std::optional<double> degree{};
  std::string weakened{};
  std::string retracted{};  ///< `removed`, as `retract` takes them
};

struct Problem {
  enum class Kind : std::uint8_t { inconsistency, unsatisfiable, missing_import, left_out, wrong_answer };

  Kind kind = Kind::inconsistency;
  std::string subject;  ///< the class, the IRI, what was left out, or the query
  std::string message;  ///< all of it in a sentence
  Location where{};
  std::string query{};                    ///< for `explain`; empty if there is none
  Justification justification{};          ///< of the first two kinds
  std::vector<std::string> inheritors{};  ///< the classes that are unsatisfiable because this one is
  std::vector<Fix> fixes{};               ///< the smallest first
};

inline constexpr std::array<Setting<Problem::Kind>, 5> problem_kinds{{
    {Problem::Kind::inconsistency, "inconsistency", "the ontology has no model"},
    {Problem::Kind::unsatisfiable, "unsatisfiable", "a class can have no instance"},
    {Problem::Kind::missing_import, "imports", "an import is missing"},
    {Problem::Kind::left_out, "left-out", "an axiom is left out of reasoning"},
    {Problem::Kind::wrong_answer, "answers", "an answer differs from its % => comment"},
}};

struct CheckOptions {
  std::vector<Problem::Kind> ignored{};
  std::size_t fixes = 3;  ///< at most so many for each problem
};

struct CheckReport {
  Status status = Status::bounds;  ///< `exact` if there is certainly no other problem; never `inconsistent`
  Reason reason = Reason::none;
  std::vector<Problem> problems{};
};

/// "2 unsatisfiable classes with 1 root; 1 missing import", or "no problems".
std::string describe(const CheckReport& report);
/// "Remove this axiom", with the degree at which it could stay.
std::string describe(const Fix& fix);
/// Its message, and below that its reasons, its inheritors and its fixes.
std::vector<Line> as_tree(const Problem& problem);
/// For a pull request. Names and labels stay text in it.
std::string as_markdown(const CheckReport& report);

}  // namespace sfumato
