// How the command line prints.
#pragma once

#include <array>
#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

#include "api/json.hpp"
#include "sfumato/reasoner.hpp"
#include "sfumato/text.hpp"

namespace sfumato::cli {

enum class Format : std::uint8_t { text, json, tsv, csv, fuzzydl, smtlib, markdown };

inline constexpr std::array<Setting<Format>, 7> format_settings{{
    {Format::text, "text", "for reading (default)"},
    {Format::json, "json", "one object"},
    {Format::tsv, "tsv", "a header line, then rows"},
    {Format::csv, "csv", "the same, for spreadsheets"},
    {Format::fuzzydl, "fuzzydl", "fuzzyDL's result lines"},
    {Format::smtlib, "smtlib", "for explain: a problem to which Z3 or cvc5 says unsat"},
    {Format::markdown, "markdown", "for check: a report for a pull request"},
}};

inline bool is_table(Format format) { return format == Format::tsv || format == Format::csv; }

using Cells = std::vector<std::string>;

void print_json(std::ostream& out, Json json);
void append_cell(std::string& line, Format format, std::string_view cell);
/// One line of TSV or CSV.
void print_row(std::ostream& out, Format format, const Cells& cells);
/// Pads with spaces to a width in characters.
std::string padded(std::string text, std::size_t width);
std::size_t width_of(std::string_view text);

/// With the place of each line's axiom.
void print_tree(std::ostream& out, const std::vector<Line>& tree);

/// Prints each result as soon as its format allows.
class AnswerPrinter {
 public:
  AnswerPrinter(std::ostream& out, Format format, const std::vector<std::string>& queries);

  void print(const std::string& query, const Result& result, double seconds);
  /// With a reasoner, JSON includes its statistics.
  void finish(const Reasoner* reasoner);

 private:
  void print_text(const std::string& query, const Result& result);
  void print_fuzzydl(const Result& result, double seconds);

  std::ostream& out_;
  Format format_;
  std::size_t query_width_ = 0;
  std::vector<Answer> held_;
};

void print_summary(std::ostream& out, Format format, const Summary& summary);
void print_absorption(std::ostream& out, Format format, const Absorption& absorption,
                      AbsorptionDetail detail);
void print_hierarchy(std::ostream& out, Format format, const Hierarchy& hierarchy);
void print_memberships(std::ostream& out, Format format, const Realization& realization, bool names_concepts);
void print_wide(std::ostream& out, Format format, const ScoreTable& table);
void print_defuzzification(std::ostream& out, Format format, const Defuzzification& found);
void print_selection(std::ostream& out, Format format, const Selection& selection);
void print_explanations(std::ostream& out, Format format, const std::vector<Explanation>& explanations);
void print_contrasts(std::ostream& out, Format format, const std::vector<Contrast>& contrasts);
/// With up to so many rows.
void print_conflicts(std::ostream& out, Format format, Repair repair, std::size_t most);
void print_what_if(std::ostream& out, Format format, const WhatIf& found);
void print_class_query(std::ostream& out, Format format, const ClassQuery& found);
void print_check(std::ostream& out, Format format, const CheckReport& report);
void print_difference(std::ostream& out, Format format, const Difference& difference);
void print_metrics(std::ostream& out, Format format, const Reduction& reduction);
void print_rules(std::ostream& out, Format format);
void print_trials(std::ostream& out, Format format, const AxiomView& axiom,
                  const std::vector<RuleTrial>& trials);
void print_columns(std::ostream& out, Format format, const std::vector<TableView>& tables);
void print_annotations(std::ostream& out, Format format, const Annotations& annotations);

}  // namespace sfumato::cli
