// The OWL 2 datatypes. A data value is a sort and a number, so that every range is a few intervals.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/rational.hpp"
#include "kb/names.hpp"

namespace sfumato {

/// Values of different sorts differ. The comments say what the number is.
enum class Sort : std::uint8_t {
  number,      ///< a decimal; outside classical logic, any number
  fraction,    ///< a rational that is no decimal, or one just above it
  irrational,  ///< a number just below it
  binary32,    ///< its place among all values of xsd:float, which has only so many
  binary64,
  boolean,
  instant,  ///< seconds since 1970
  day,
  string,  ///< its length, plus a fraction that tells it from the others; as in the next five
  tagged_string,
  uri,
  hex_binary,
  base64_binary,
  xml,
  ranked_string,  ///< of a *string* feature: its place in the alphabet
  other,
};

struct DataValue {
  Sort sort = Sort::number;
  Rational number;
  bool operator==(const DataValue&) const = default;
};

struct Interval {
  struct End {
    Rational value;
    bool is_open = false;
  };

  Sort sort = Sort::number;
  bool is_whole = false;
  std::optional<End> low{};
  std::optional<End> high{};

  [[nodiscard]] bool holds(const DataValue& value) const;
  [[nodiscard]] bool is_point() const {
    return low && high && low->value == high->value && !low->is_open && !high->is_open;
  }
};

enum class FacetKind : std::uint8_t {
  equal,
  at_least,
  above,
  at_most,
  below,
  length,
  min_length,
  max_length
};

constexpr bool limits_length(FacetKind kind) {
  return is_one_of(kind, FacetKind::length, FacetKind::min_length, FacetKind::max_length);
}

struct Facet {
  FacetKind kind;
  std::string text;  ///< a lexical form; that of a tagged string ends in @ and the language
};

/// A built-in datatype such as `xsd:integer`, restricted by facets. A literal has the one facet `equal`.
struct DataRange {
  static constexpr std::string_view anything = "rdfs:Literal";

  std::string datatype;
  std::vector<Facet> facets{};
  std::vector<Interval> intervals{};  ///< what it comes to; unused for `anything`

  [[nodiscard]] bool holds(const DataValue& value) const;
  [[nodiscard]] bool is_literal() const { return facets.size() == 1 && facets[0].kind == FacetKind::equal; }
};

struct BadDataRange {
  std::string message;  ///< names what has no meaning here
};

std::vector<std::string_view> datatype_words();
bool is_numeric_datatype(std::string_view datatype);

/// Fills in the intervals, or throws BadDataRange. `texts` numbers the strings. OWL 2 keeps floats,
/// doubles and decimals apart, and `joins_numbers` puts them on one line.
void find_intervals(DataRange& range, Names& texts, bool joins_numbers);

/// As a person would write it, or a description if no literal of the ontology is this value.
std::string describe_value(const DataValue& value, const Names& texts);

}  // namespace sfumato
