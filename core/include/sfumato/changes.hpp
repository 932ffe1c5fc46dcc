// What goes into a change to an ontology, and what comes of it.
#pragma once

#include <string>
#include <type_traits>
#include <variant>
#include <vector>

#include "sfumato/control.hpp"
#include "sfumato/diagnostic.hpp"

namespace sfumato {

struct Loading {
  std::vector<Diagnostic> diagnostics;
  Reason stopped = Reason::none;

  /// If not, the ontology is as it was before.
  [[nodiscard]] bool succeeded() const { return stopped == Reason::none && !has_errors(diagnostics); }
};

struct Retraction : Loading {
  /// The statements that were not there, in the fuzzyDL language. Each also has a warning.
  std::vector<std::string> missing;
};

/// The value of a feature. A number stands for the shortest decimal that names it, so 0.1 is exact.
struct Value {
  std::variant<std::monostate, double, bool, std::string> content;
  /// If this is set, it is the number, and `content` has only the nearest double.
  std::string digits{};

  /// A decimal with more digits than a double has. If the text is none, it is refused where it is used.
  static Value exactly(std::string digits);

  /// Unknown.
  Value() = default;
  // NOLINTBEGIN(google-explicit-constructor): a call should read set_value("verdi", "price", 80).
  Value(bool truth) : content(truth) {}
  Value(std::string text) : content(std::move(text)) {}
  Value(const char* text) : content(std::string(text)) {}
  template <class Number, class = std::enable_if_t<std::is_arithmetic_v<Number>>>
  Value(Number number) : content(static_cast<double>(number)) {
    if constexpr (std::is_integral_v<Number>) digits = std::to_string(number);
  }
  // NOLINTEND(google-explicit-constructor)
};

}  // namespace sfumato
