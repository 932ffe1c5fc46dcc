// From the rules of a controller to one value for each individual; see docs/controllers.md.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "sfumato/answer.hpp"
#include "sfumato/options.hpp"
#include "sfumato/plot.hpp"

namespace sfumato {

enum class Defuzzifier : std::uint8_t {
  centroid,
  bisector,
  smallest_of_maxima,
  middle_of_maxima,
  largest_of_maxima
};

inline constexpr std::array<Setting<Defuzzifier>, 5> defuzzifier_settings{{
    {Defuzzifier::centroid, "centroid", "the centre of gravity of the output curve (default)"},
    {Defuzzifier::bisector, "bisector", "the value that halves the area under it"},
    {Defuzzifier::smallest_of_maxima, "som", "the smallest value at which it is highest"},
    {Defuzzifier::middle_of_maxima, "mom", "the mean of som and lom"},
    {Defuzzifier::largest_of_maxima, "lom", "the largest value at which it is highest"},
}};

struct DefuzzifyOptions {
  Defuzzifier method = Defuzzifier::centroid;
  std::string of{};  ///< A concept or a table, to list only its instances or its rows.
};

struct Defuzzification {
  struct Row {
    std::string individual;
    std::optional<double> value{};
    std::optional<double> height{};  ///< of the output curve
    std::string reason{};            ///< why there is no value, or why it is not exact
    double error = 0;                ///< The true value is at most so far away.
  };

  Status status = Status::bounds;
  Reason reason = Reason::none;
  std::vector<Row> rows{};  ///< in the order of the tables
  std::vector<Diagnostic> diagnostics{};
  std::size_t left_out = 0;  ///< as in Answer
};

/// A concept that holds rules, and the feature that they give a value.
struct Controller {
  std::string expression;
  std::string feature;
};

struct OutputPlot {
  std::optional<Plot> plot{};
  std::string individual{};               ///< whose it is
  std::vector<Diagnostic> diagnostics{};  ///< If there is no plot, an error says why.
};

/// The header, and a row as text.
std::vector<std::string> defuzzification_columns();
std::vector<std::string> cells_of(const Defuzzification::Row& row);

}  // namespace sfumato
