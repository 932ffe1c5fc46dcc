// Answers about a whole ontology: its graded hierarchy, and the degrees of its individuals.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "sfumato/answer.hpp"
#include "sfumato/outline.hpp"

namespace sfumato {

/// True bounds, each the double nearest to an exact fraction.
struct Degree {
  double lower = 1;
  double upper = 1;

  [[nodiscard]] bool is_exact() const { return lower == upper; }
};

/// The answer to `(min-subs? super sub)`.
struct Subsumption {
  std::uint32_t sub = 0;
  std::uint32_t super = 0;
  Degree degree;
};

enum class Pairs : std::uint8_t {
  direct,  ///< without the exact edges that a path implies
  all,     ///< every pair whose degree is not 0
};

struct Hierarchy {
  static constexpr std::uint32_t top = 0;
  static constexpr std::uint32_t bottom = 1;

  Status status = Status::bounds;
  Reason reason = Reason::none;
  /// `*top*`, `*bottom*`, and the names in order. Empty if inconsistent, or stopped while absorbing.
  std::vector<std::string> concepts;
  /// Sorted. None goes to `*top*`, from `*bottom*`, or from a concept to itself. A concept's edge to
  /// `*bottom*` also bounds those pairs of it that no other edge or path speaks of.
  std::vector<Subsumption> edges;
  std::size_t left_out = 0;  ///< as in Answer
  std::vector<Diagnostic> diagnostics{};
};

/// The answer to `(min-instance? individual concept)`.
struct Membership {
  std::uint32_t individual = 0;
  std::uint32_t concept_index = 0;
  Degree degree;
};

struct Realization {
  Status status = Status::bounds;
  Reason reason = Reason::none;
  std::vector<std::string> individuals;
  std::vector<std::string> concepts;
  /// Without those that are 0. Best first; in a realization, for one individual after another.
  std::vector<Membership> memberships;
  /// The individuals that may belong to further concepts, of which nothing was found out.
  std::vector<std::uint32_t> unsettled;
  std::vector<Diagnostic> diagnostics;
  std::size_t left_out = 0;     ///< as in Answer
  bool has_expression = false;  ///< Its one concept is in the language, and no bare name.

  /// The query that a membership answers.
  [[nodiscard]] std::string query_of(const Membership& membership) const;
};

/// Which instances to return. One whose bounds leave it open whether it reaches `least` is returned.
struct Cutoff {
  std::size_t count = std::numeric_limits<std::size_t>::max();
  double least = 0;
};

/// "0.7", or "0.2 to 0.5".
std::string describe(const Degree& degree);

/// The same, to the last digit.
std::string full_digits(const Degree& degree);

/// For the result of `realize` or `score`: each individual's index, with its degrees in all the concepts.
void for_each_row(const Realization& realization,
                  const std::function<void(std::uint32_t, const std::vector<Degree>&)>& visit);
/// Those rows as CSV, with a column for each concept.
std::string wide_csv(const Realization& realization);

/// The direct edges of a hierarchy, arranged for browsing. A concept with no other parent is under `*top*`.
class Taxonomy {
 public:
  struct Branch {
    std::uint32_t index = 0;
    Degree degree;
  };

  struct Row {
    std::uint32_t index = 0;
    std::uint32_t depth = 0;
    Degree degree;  ///< of its edge to the row above it in the tree
    bool has_children = false;
    bool is_open = false;
    bool is_equivalent = false;  ///< to that row
    std::uint32_t parent = Hierarchy::top;
  };

  explicit Taxonomy(Hierarchy hierarchy = {});
  /// A filter then finds concepts by their labels too.
  Taxonomy(Hierarchy hierarchy, const Annotations& annotations);

  [[nodiscard]] const Hierarchy& hierarchy() const { return hierarchy_; }
  [[nodiscard]] const std::vector<Branch>& parents(std::uint32_t index) const { return parents_.at(index); }
  [[nodiscard]] const std::vector<Branch>& children(std::uint32_t index) const { return children_.at(index); }
  /// The tree below `*top*`. A small one opens unfolded, and `toggled` reverses that for some concepts.
  /// A concept unfolds only where it first appears. With a `filter`, the matching names instead.
  [[nodiscard]] std::vector<Row> rows(const std::set<std::uint32_t>& toggled,
                                      std::string_view filter = {}) const;

  /// Changes `toggled` so that the concept has a row, and if it `unfolds`, so have its children.
  void reveal(std::uint32_t index, bool unfolds, std::set<std::uint32_t>& toggled) const;

  /// What to call a concept in a view, where `*bottom*` heads the unsatisfiable ones.
  [[nodiscard]] std::string title_of(std::uint32_t index) const;
  /// Whether any edge has a degree other than 1. If not, a view need show none.
  [[nodiscard]] bool is_graded() const;
  /// The query that the row's edge answers.
  [[nodiscard]] std::string query_of(const Row& row) const;

 private:
  void attach_roots();
  [[nodiscard]] std::vector<Row> matching_rows(std::string_view filter) const;

  Hierarchy hierarchy_;
  std::vector<std::vector<Branch>> parents_;
  std::vector<std::vector<Branch>> children_;
  std::vector<std::string> labels_;
};

}  // namespace sfumato
