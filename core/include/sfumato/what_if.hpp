// The least change that brings an individual to a degree; see docs/what-if.md.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sfumato/answer.hpp"

namespace sfumato {

struct WhatIfOptions {
  double degree = 1;        ///< that the least degree is to reach
  bool is_at_most = false;  ///< from above
  /// Features and concept names. By default, the individual's own that the concept depends on.
  std::vector<std::string> vary{};
};

struct WhatIf {
  struct Change {
    enum class Kind : std::uint8_t { number, truth_value, degree };

    std::string name;
    Kind kind = Kind::number;
    std::optional<double> from{};  ///< Nothing if it had no value. True is 1.
    double to = 0;
  };

  /// `bounds` if a smaller change might do, or a better degree be in reach.
  Status status = Status::bounds;
  Reason reason = Reason::none;
  /// If not, the changes give the best degree in reach.
  bool is_reached = false;
  std::vector<Change> changes{};
  double distance = 0;  ///< the sum of the changes, each as a part of its range
  /// The least degree as it is, and as a reasoner with these changes gave it.
  double before = 0;
  double after = 0;

  std::string individual{};
  std::string expression{};
  WhatIfOptions asked{};  ///< with the names that were varied
  std::vector<Diagnostic> diagnostics{};
  std::size_t left_out = 0;  ///< as in Answer
  /// The features that count, but were not varied by default since the individual has no value of them.
  std::vector<std::string> unknown{};
};

/// "With rent 800 in place of 1100, flat7 counts as Cheap to 0.8, where it is now 0.2."
std::string in_words(const WhatIf& found);
/// The header, and a change as text.
std::vector<std::string> what_if_columns();
std::vector<std::string> cells_of(const WhatIf::Change& change);

}  // namespace sfumato
