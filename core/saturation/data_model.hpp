// The data values of one element of a model. They are picked from the ends of the intervals that the
// restrictions mention, with no search, so a failure proves nothing.
#pragma once

#include <map>
#include <optional>

#include "normal/role_hierarchy.hpp"
#include "saturation/terms.hpp"

namespace sfumato::saturation {

class DataModel {
 public:
  DataModel(const KnowledgeBase& kb, RoleHierarchy& roles, const Terms& terms);

  /// Notes a restriction that some left side looks for.
  void seek(TermId restriction) { sought_.edit(terms_[restriction].role.code).push_back(restriction); }
  /// Whether the term gives its element a value.
  [[nodiscard]] bool asks_for_value(TermId term) const;
  [[nodiscard]] bool is_crisp(TermId restriction) const;
  /// Those of the sought restrictions that hold fully wherever this one is positive.
  std::vector<TermId> consequences(TermId restriction);
  /// Finds values that make these restrictions and denials 1, and returns the sought ones that they may make
  /// positive.
  const std::optional<std::vector<TermId>>& satisfy(const std::vector<TermId>& demands,
                                                    ResourceMonitor& monitor);

 private:
  enum class Truth : std::uint8_t { zero, unknown, one };

  struct Value {
    Role role;
    DataPoint value;
  };

  [[nodiscard]] Truth membership(ConceptId datatype, const DataPoint& value) const;
  [[nodiscard]] Truth compare(const Comparison& comparison, const DataPoint& value) const;
  /// Whether the value is one of those that the restriction asks for, or that break it if it is universal.
  [[nodiscard]] Truth counts(TermId restriction, const DataPoint& value) const;
  /// The different values that count to at least that truth.
  Id count(TermId restriction, Truth least, const std::vector<Value>& values);
  [[nodiscard]] Id wanted(TermId restriction) const;
  [[nodiscard]] std::optional<DataPoint> only_value(TermId restriction) const;
  void add_candidates(ConceptId c, Id many, std::vector<DataPoint>& candidates) const;
  std::vector<DataPoint> candidates_for(TermId restriction, const std::vector<TermId>& demands);
  bool fits_role(const Value& value, const std::vector<Value>& others);
  bool meet(TermId restriction, const std::vector<TermId>& demands, std::vector<Value>& values);

  const KnowledgeBase& kb_;
  RoleHierarchy& roles_;
  const Terms& terms_;
  IdMap<std::vector<ConceptId>> ranges_;
  IdMap<std::vector<TermId>> sought_;
  std::map<std::vector<TermId>, std::optional<std::vector<TermId>>> results_;
};

}  // namespace sfumato::saturation
