// The statements `closed` and `define-feature`. Unlike axioms they read what the ontology entails, so more
// facts can lower a degree. Each is worked out once, in routing/closing.hpp, and from then on its result
// counts as further facts.
#pragma once

#include <memory>
#include <mutex>

#include "kb/extensions.hpp"
#include "kb/signature.hpp"

namespace sfumato {

/// All that holds of a closed name at individuals. Only the fields of its kind are set.
class Extension {
 public:
  std::vector<Graded> members;             ///< of a concept; sorted
  std::shared_ptr<const Adjacency> edges;  ///< of a role
  /// Of a feature, by individual: how many values follow. `no_id` if it has one, but none in particular.
  std::vector<Id> value_counts;

  /// For the role or its inverse. Any thread may ask.
  [[nodiscard]] const Adjacency& edges_of(Role role) const;

 private:
  mutable std::once_flag is_reversed_;
  mutable Adjacency reversed_;
};

struct ClosedName {
  NameSpace space;
  Id name;
  Place place;
  std::shared_ptr<const Extension> extension{};  ///< null until it has been worked out
};

/// The right side of `define-feature`, or a part of it.
struct Computation {
  enum class Kind : std::uint8_t { constant, feature, arithmetic, count, share, sum, avg, min, max };

  Kind kind = Kind::constant;
  DataPoint constant{};
  Id feature = no_id;  ///< also of the last four
  Role role{};         ///< With `filter`, it says what an aggregate runs over.
  ConceptId filter = Concepts::top;
  std::vector<Computation> operands{};
  std::string operators{};  ///< One of + − * / between each two operands. They apply from left to right.

  [[nodiscard]] bool is_aggregate() const { return kind >= Kind::count; }
  bool operator==(const Computation&) const = default;

  /// Calls `visit` on it and on all its parts.
  template <class Self, class Visit>
  static void walk(Self& root, const Visit& visit) {
    visit(root);
    for (auto& operand : root.operands) walk(operand, visit);
  }
};

struct ComputedFeature {
  Id feature;
  Computation body;
  Place place;
  std::shared_ptr<const Values> values{};  ///< null until they have been worked out
};

struct ClosedWorld {
  std::vector<ClosedName> names;
  std::vector<ComputedFeature> features;

  [[nodiscard]] bool empty() const { return names.empty() && features.empty(); }
  /// These two give null if there is none.
  [[nodiscard]] const ClosedName* find(NameSpace space, Id name) const;
  [[nodiscard]] const ComputedFeature* definition_of(Id feature) const;
  /// Drops all that has been worked out.
  void reopen();
};

}  // namespace sfumato
