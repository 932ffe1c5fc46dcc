// The built-ins of SWRL (W3C member submission, 2004, section 8), which follow XPath's functions.
#pragma once

#include <map>
#include <span>

#include "values/comparison.hpp"

namespace sfumato {

/// Thrown where a built-in's result is past a limit, or its pattern is beyond us. Answers are then bounds.
struct Incomputable {
  std::string why;  ///< to follow "this rule"
};

/// What a built-in needs besides its arguments, named as in XPath.
class DynamicContext {
 public:
  /// `joins_numbers` is as for `find_intervals`.
  DynamicContext(bool joins_numbers, ResourceMonitor& monitor)
      : joins_numbers_(joins_numbers), monitor_(monitor) {}

  [[nodiscard]] bool joins_numbers() const { return joins_numbers_; }
  [[nodiscard]] ResourceMonitor& monitor() const { return monitor_; }
  /// It lasts until the next call. Throws BadDataRange.
  const Regex& pattern(const std::string& source, const std::string& flags);

 private:
  bool joins_numbers_;
  ResourceMonitor& monitor_;
  std::map<std::pair<std::string, std::string>, Regex> patterns_;
};

using Inputs = std::span<const DataValue>;
using Outputs = std::vector<DataValue>;

inline constexpr std::string_view swrlb_space = "http://www.w3.org/2003/11/swrlb#";
inline constexpr std::string_view swrlm_space =
    "http://swrl.stanford.edu/ontologies/built-ins/3.4/swrlm.owl#";

struct BuiltIn {
  enum Family : std::uint8_t { comparison, arithmetic, strings, dates };

  std::string_view name;  ///< as in `swrlb:lessThan`
  std::uint8_t least;     ///< arguments
  std::uint8_t most;
  /// It has one of these two. A function gives the values of the first argument from the others.
  bool (*test)(Inputs, DynamicContext&) = nullptr;
  Outputs (*function)(Inputs, DynamicContext&) = nullptr;
  /// For one that builds a date or a duration: the others from the first.
  Outputs (*parts)(const DataValue&) = nullptr;
  std::string_view space = swrlb_space;
  Family family = comparison;

  /// Its word in the fuzzyDL language, such as `less-than`.
  [[nodiscard]] std::string word() const;
  [[nodiscard]] std::string iri() const { return std::string(space).append(name); }
  /// Whether the other arguments follow from those that are known.
  [[nodiscard]] bool can_run(const std::vector<bool>& is_known) const;
  /// All ways to fill in the null arguments so that it holds. An argument of the wrong type leaves none.
  [[nodiscard]] std::vector<Outputs> solve(const std::vector<const DataValue*>& arguments,
                                           DynamicContext& context) const;
};

inline constexpr std::uint8_t any_number = 255;

const std::vector<BuiltIn>& built_ins();
/// Why the arguments that are not null cannot be those of the built-in; empty if they can.
std::string find_bad_argument(const BuiltIn& built_in, const std::vector<const DataValue*>& arguments);

// The families, each in its own file.
void append_arithmetic(std::vector<BuiltIn>& all);
void append_string_functions(std::vector<BuiltIn>& all);
void append_date_functions(std::vector<BuiltIn>& all);

/// A quotient whose digits never end keeps 18 after the point, and at least 18 that are significant.
Rational as_decimal(const Rational& quotient);
/// These two throw Incomputable if a rule may not compute anything so long.
void check_size(const Rational& number);
void check_size(const std::string& text);

}  // namespace sfumato
