// The text of a fuzzyLabel. It is meant to be XML, but what real tools write is often not well formed.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "kb/concepts.hpp"
#include "kb/shapes.hpp"

namespace sfumato::owl {

/// The local name of the ontology annotations that hold `table`, `closed` and `define-feature`, as fuzzyDL
/// text.
inline constexpr std::string_view statement_property = "sfumatoStatement";

/// Thrown for an axiom or a label that cannot be reasoned with, or written.
struct LeftOut {
  std::string why;
};

struct Label {
  std::string name;  ///< in lower case, as are the names of the attributes
  std::vector<std::pair<std::string, std::string>> attributes{};
  std::vector<Label> children{};
  std::string text{};

  /// These throw LeftOut if there is no such attribute, or it is no number.
  [[nodiscard]] const std::string& operator[](std::string_view attribute) const;
  [[nodiscard]] Rational number(std::string_view attribute) const;
  /// The children of the child with this name.
  [[nodiscard]] const std::vector<Label>& list(std::string_view child) const;
};

/// The element inside <fuzzyOwl2>, which has no name if there is none. Throws LeftOut.
Label parse_label(std::string_view text);
Rational parse_label_number(std::string_view text);

/// A whole label around `body`, with one tag on each line, as fuzzyDL's own reader needs.
std::string write_label(std::string_view kind, const Label& body);

struct LabelShape {
  std::string_view type;
  ShapeKind kind;
  std::string_view parameters;
};

inline constexpr std::array<LabelShape, 8> label_shapes{{
    {"leftshoulder", ShapeKind::left_shoulder, "ab"},
    {"rightshoulder", ShapeKind::right_shoulder, "ab"},
    {"triangular", ShapeKind::triangular, "abc"},
    {"trapezoidal", ShapeKind::trapezoidal, "abcd"},
    {"linear", ShapeKind::linear, "ab"},
    {"crisp", ShapeKind::crisp, "ab"},
    {"linear", ShapeKind::linear_modifier, "c"},
    {"triangular", ShapeKind::triangular_modifier, "abc"},
}};

struct LabelAggregation {
  std::string_view type;
  Op op;
};

inline constexpr std::array<LabelAggregation, 9> label_aggregations{{
    {"weightedSum", Op::w_sum},
    {"weightedSumZero", Op::w_sum_zero},
    {"weightedMaximum", Op::w_max},
    {"weightedMinimum", Op::w_min},
    {"owa", Op::owa},
    {"choquet", Op::choquet},
    {"sugeno", Op::sugeno},
    {"quasiSugeno", Op::q_sugeno},
    {"qowa", Op::q_owa},
}};

/// Any property with the local name fuzzyLabel will do, in any case.
bool is_label_property(std::string_view iri);

}  // namespace sfumato::owl
