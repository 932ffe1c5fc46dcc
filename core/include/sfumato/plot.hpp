// The membership functions of an ontology, with the places in the text that shape them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sfumato {

struct CurvePoint {
  double x = 0;
  double y = 0;
};

struct Curve {
  std::string name;
  std::vector<CurvePoint> points;  ///< from the plot's left end to its right
  bool is_derived = false;         ///< a modifier or a negation applied to a datatype
  std::uint32_t line = 0;          ///< of the datatype's definition

  /// At a vertical edge, its top.
  [[nodiscard]] double degree_at(double x) const;
};

/// A break point that is written as a number, and so can be moved.
struct Handle {
  std::uint32_t curve = 0;
  CurvePoint at;
  double least = 0;  ///< Between these the shape stays valid.
  double greatest = 0;
  /// The number's bytes, in the source with that index, after any byte-order mark.
  std::uint32_t source = 0;
  std::uint32_t offset = 0;
  std::uint32_t length = 0;
};

/// A value that an assertion gives an individual.
struct Mark {
  std::string individual;
  double value = 0;
  std::uint32_t line = 0;
};

/// The datatypes of one feature; or the modifiers; or a datatype that no feature uses.
struct Plot {
  std::string title;
  double low = 0;
  double high = 1;
  std::vector<Curve> curves;
  std::vector<Handle> handles;
  std::vector<Mark> marks;   ///< by value
  bool is_of_dates = false;  ///< Its values are days since 1970.
  /// It is that of a controller: the last curve is the output, the others are rules, and the mark is its
  /// centroid.
  bool is_output = false;

  /// A round distance, a little under a hundredth of the axis.
  [[nodiscard]] double step() const;
  /// A value as a label: a number, or a date.
  [[nodiscard]] std::string label_of(double x) const;
  /// The text that replaces a handle's number to move it as near to `x` as it may go.
  [[nodiscard]] std::string moved(const Handle& handle, double x) const;
};

}  // namespace sfumato
