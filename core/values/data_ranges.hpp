// The OWL 2 datatype map, and the other types of XML Schema that real files use.
#pragma once

#include "values/data_points.hpp"

namespace sfumato {

enum class FacetKind : std::uint8_t {
  equal,
  at_least,
  above,
  at_most,
  below,
  length,
  min_length,
  max_length,
  pattern,
  lang_range
};

constexpr bool is_floor(FacetKind kind) { return is_one_of(kind, FacetKind::at_least, FacetKind::above); }
constexpr bool is_order(FacetKind kind) {
  return is_floor(kind) || is_one_of(kind, FacetKind::at_most, FacetKind::below);
}
constexpr bool limits_length(FacetKind kind) {
  return is_one_of(kind, FacetKind::length, FacetKind::min_length, FacetKind::max_length);
}

struct Facet {
  FacetKind kind;
  std::string text;  ///< a lexical form; that of a tagged string ends in @ and the language
};

/// A datatype restricted by facets. A literal has the one facet `equal`.
struct DataRange {
  static constexpr std::string_view anything = "rdfs:Literal";

  /// A built-in one such as `xsd:integer`, or in angle brackets, the IRI of one that nothing defines. The
  /// values of that are opaque: they differ from all others, and are equal just if they are written alike.
  std::string datatype;
  std::vector<Facet> facets{};
  std::vector<Interval> intervals{};  ///< what it comes to; unused for `anything`

  [[nodiscard]] bool holds(const DataPoint& value, const Texts& texts) const;
  [[nodiscard]] bool is_literal() const { return facets.size() == 1 && facets[0].kind == FacetKind::equal; }
  /// Of a literal.
  [[nodiscard]] DataPoint value() const { return {intervals[0].sort, intervals[0].low.value().value}; }
  /// Empty for a built-in datatype.
  [[nodiscard]] std::string_view own_iri() const {
    return datatype.starts_with('<') ? std::string_view(datatype).substr(1, datatype.size() - 2) : "";
  }
};

std::vector<std::string_view> datatype_words();
bool is_numeric_datatype(std::string_view datatype);

/// Fills in the intervals, or throws BadDataRange. OWL 2 keeps floats, doubles and decimals apart, and
/// `joins_numbers` puts the finite ones on one line.
void find_intervals(DataRange& range, Texts& texts, bool joins_numbers);

}  // namespace sfumato
