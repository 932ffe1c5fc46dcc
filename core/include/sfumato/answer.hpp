#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sfumato/control.hpp"
#include "sfumato/diagnostic.hpp"

namespace sfumato {

enum class Status : std::uint8_t { exact, bounds, inconsistent };

std::string_view name_of(Status status);

enum class AnswerKind : std::uint8_t {
  degree,
  verdict,  ///< of `sat?`
  number,   ///< of a variable or a feature
};

/// What a separate checker says of a model that attains the answer.
enum class Verification : std::uint8_t {
  none,  ///< It was not asked, or there is no model to ask about.
  verified,
  infinite,  ///< Only an infinite model was found, which it cannot read.
  no_model,  ///< None was drawn in time.
  failed,    ///< That is a fault in Sfumato.
};

std::string_view name_of(Verification verification);

/// One line of a show statement, in its parts.
struct ShownValue {
  std::string caption;
  std::string text;
  std::optional<double> number{};  ///< if the text is one
  bool is_language = false;        ///< It names the ontology's description logic.
};

struct Answer {
  std::string query;       ///< For a row of `all-instances?`, the `min-instance?` query that it answers.
  std::string individual;  ///< Set in such a row.
  std::uint32_t line = 0;  ///< of the query, if the ontology states it
  AnswerKind kind = AnswerKind::degree;
  Status status = Status::bounds;
  /// The value lies between these, which are equal if it is exact and may be infinite if it is not.
  /// Each is the double nearest to an exact fraction. They mean nothing for an inconsistent ontology.
  double lower = 0;
  double upper = 1;
  Reason reason = Reason::none;
  Verification verification = Verification::none;
  /// How many axioms of the files lie outside the logic. The answer is that of the rest.
  std::size_t left_out = 0;
  std::string caption;                     ///< What fuzzyDL prints before the number.
  std::vector<std::string> shown;          ///< The lines that the ontology's show statements ask for.
  std::vector<ShownValue> shown_values{};  ///< the same lines
  /// For a row of a SPARQL query, such as "?h = verdi". `query` then asks about the row's weakest atom.
  std::string bindings{};
  /// What the degree or number is of, such as "verdi counts as GoodHotel"; see `in_words`.
  std::string claim{};
  bool is_maximum = false;
  /// An exact value of a variable or a feature, if it is a decimal that no double stands for.
  std::string digits{};
};

struct Result {
  /// One answer; for `all-instances?`, one for each individual, best first. None if the query has errors.
  std::vector<Answer> answers;
  std::vector<Diagnostic> diagnostics;
  bool lists_individuals = false;
  std::string caption{};    ///< What fuzzyDL prints before such a list.
  std::size_t omitted = 0;  ///< answers past `Control::max_answers`
};

}  // namespace sfumato
