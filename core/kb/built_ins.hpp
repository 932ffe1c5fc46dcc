// The built-ins of SWRL (W3C member submission, 2004, section 8), which follow XPath's functions.
#pragma once

#include "kb/constants.hpp"

namespace sfumato::datalog {

/// Thrown where a built-in's result is past a limit, or its pattern is beyond us. Answers are then bounds.
struct Incomputable {};

using Inputs = std::span<const Constant>;
using Outputs = std::vector<Constant>;

struct BuiltIn {
  std::string_view name;  ///< as in `swrlb:lessThan`
  std::uint8_t least;     ///< arguments
  std::uint8_t most;
  /// It has one of these two. A function gives the values of the first argument from the others.
  bool (*test)(Inputs) = nullptr;
  Outputs (*function)(Inputs) = nullptr;
  /// For one that builds a date or a duration: the others from the first.
  Outputs (*parts)(const Constant&) = nullptr;

  /// Its word in the fuzzyDL language, such as `less-than`.
  [[nodiscard]] std::string word() const;
  /// Whether the other arguments follow from those that are known.
  [[nodiscard]] bool can_run(const std::vector<bool>& is_known) const;
  /// All ways to fill in the null arguments so that it holds. An argument of the wrong type leaves none.
  [[nodiscard]] std::vector<Outputs> solve(const std::vector<const Constant*>& arguments) const;
};

inline constexpr std::uint8_t any_number = 255;

const std::vector<BuiltIn>& built_ins();
/// Why a constant cannot be that argument of that built-in; empty if it can.
std::string find_bad_argument(const BuiltIn& built_in, std::size_t index, const Constant& argument);

// The families, each in its own file.
void append_arithmetic(std::vector<BuiltIn>& all);
void append_string_functions(std::vector<BuiltIn>& all);
void append_date_functions(std::vector<BuiltIn>& all);

}  // namespace sfumato::datalog
