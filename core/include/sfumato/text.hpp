// Results as text, the same in every front end.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sfumato/absorption.hpp"
#include "sfumato/answer.hpp"

namespace sfumato {

/// Six digits, or as many more as keep it from looking whole, or from looking like `other`.
std::string format_number(double value, double other);
inline std::string format_number(double value) { return format_number(value, value); }

/// "0.7", "inconsistent", or "between 0.2 and 0.5 (time ran out)".
std::string describe_value(const Answer& answer);
/// The same, and how many axioms were left out, if any.
std::string describe(const Answer& answer);
/// A sentence, such as "verdi counts as GoodHotel to at least 0.75."
std::string in_words(const Answer& answer);
std::string_view describe(Reason reason);
std::string_view describe(Verification verification);
/// "with 2 axioms left out"
std::string describe_left_out(std::size_t count);

/// What to call an answer in a list: its query, or the bindings of a row of SPARQL.
const std::string& label_of(const Answer& answer);
/// The header and a row of the table of answers.
std::vector<std::string> answer_columns();
std::vector<std::string> answer_cells(const Answer& answer);

/// A cell that a spreadsheet would run as a formula gets a ' in front.
std::string csv_cell(std::string cell);
std::string tsv_cell(std::string cell);
/// At the start of a file, this tells Excel that it is in UTF-8.
inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
/// With a line end.
std::string csv_line(const std::vector<std::string>& cells);

/// Whether `text` holds `part`, whatever the case of its ASCII letters.
bool mentions(std::string_view text, std::string_view part);

/// A text in three pieces, of which the middle one differs from another text.
struct Marked {
  std::string head;
  std::string change;
  std::string tail;
};

/// Marks the one stretch of whole words in which `text` differs from `other`.
Marked mark_change(std::string_view text, std::string_view other);

/// Narrows the steps of a trace down to those worth stepping through.
struct StepFilter {
  std::string text;          ///< in the rule's id or in an axiom
  std::uint32_t line = 0;    ///< follow the axiom of this line; 0 for all
  bool hide_filing = false;  ///< leave out steps that only move an axiom as it is
};

std::vector<std::uint32_t> find_steps(const Absorption& absorption, const StepFilter& filter);

/// A listed step, which may stand for so many more that follow it by the same rule.
struct StepRun {
  std::uint32_t step = 0;
  std::size_t more = 0;
};
/// Folds each long run of steps by one rule into its first, unless `current` is a later one of it.
std::vector<StepRun> fold_runs(const Absorption& absorption, const std::vector<std::uint32_t>& listed,
                               std::uint32_t current);

/// "Tinc", "ABox" or "To do".
std::string title_of(Partition partition);

/// The first step that changes an axiom, where a viewer should open; 0 if none does.
std::uint32_t first_rewrite(const Absorption& absorption);
/// What the fresh names of a step stand for, each once.
std::vector<std::string> legend_of(const AbsorptionStep& step);

/// How many axioms each place holds once `count` steps are done, indexed by Partition.
std::array<std::size_t, partition_count + 2> census(const Absorption& absorption, std::size_t count);

}  // namespace sfumato
