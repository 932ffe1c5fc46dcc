#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <variant>
#include <vector>

#include "cli/output.hpp"

namespace sfumato::cli {

enum ExitStatus : int { all_exact = 0, inconsistent = 1, bad_input = 2, only_bounded = 3 };

enum class Command : std::uint8_t {
  run,
  info,
  absorb,
  classify,
  instances,
  realize,
  explain,
  convert,
  crisp,
  milp,
  fit,
  select,
  materialize,
  defuzzify,
  repair,
  whatif,
  query,
  check,
  diff
};

constexpr bool writes_ontology(Command command) {
  return command == Command::convert || command == Command::crisp || command == Command::materialize;
}

struct Arguments {
  Command command = Command::run;
  std::vector<std::string> files;
  std::vector<std::string> queries;
  std::string query_file;  ///< of `select`
  Options options;
  Format format = Format::text;
  std::optional<double> timeout;
  bool statistics = false;
  AbsorptionDetail detail = AbsorptionDetail::sizes;
  bool list_rules = false;
  std::size_t tried_step = 0;  ///< from 1
  bool lists_columns = false;
  bool lists_labels = false;
  Pairs pairs = Pairs::direct;
  std::string subject;  ///< the individual of `realize`, or else a concept
  Cutoff cutoff;
  std::size_t justifications = 1;
  std::string output = "-";
  std::optional<Syntax> syntax;  ///< of the output
  bool merges = false;
  bool is_wide = false;
  ScoreOptions scores;
  std::string feature;  ///< of `defuzzify`
  DefuzzifyOptions defuzzification;
  RepairOptions repair;
  std::string individual;  ///< of `whatif`, or the other one of `explain`
  WhatIfOptions what_if;
  CheckOptions check;
  std::string older;  ///< of `diff`; it takes the place of the first file
  DiffOptions diff;
  FitOptions fit;
  InferenceOptions inference;
  TableOptions tables;
  /// What is changed after reading, in this order.
  std::vector<std::string> retracted;
  std::vector<std::string> forgotten;
  std::vector<std::array<std::string, 3>> values;  ///< an individual, a feature and a value
  CrispOptions crisp;
  std::vector<std::string> extensions;  ///< files whose reduction alone is wanted
};

/// The arguments, or the status to exit with once help or an error has been printed.
std::variant<Arguments, ExitStatus> parse_arguments(std::vector<std::string> words, std::ostream& out,
                                                    std::ostream& errors);

}  // namespace sfumato::cli
