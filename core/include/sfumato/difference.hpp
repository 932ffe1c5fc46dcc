// How two versions of an ontology differ, in what they say and in what follows; see docs/inspecting.md.
#pragma once

#include "sfumato/explanation.hpp"
#include "sfumato/hierarchy.hpp"

namespace sfumato {

struct DiffOptions {
  /// Where several statements have changed, causes are sought for only so many degrees.
  std::size_t explained = 100;
};

struct Difference {
  struct Statement {
    bool is_added = false;  ///< or else removed
    Citation axiom{};
  };

  struct Change {
    enum class Kind : std::uint8_t { consistency, subsumption, membership };

    Kind kind = Kind::consistency;
    std::string subject{};  ///< the subclass or the individual
    std::string name{};     ///< of the concept
    Degree before{};        ///< Of consistency: 1 if there is a model, and else 0.
    Degree after{};
    std::string query{};
    std::vector<std::uint32_t> causes{};  ///< among `statements`; empty if none was sought or found
  };

  Status status = Status::bounds;  ///< `exact` if there is certainly no other change; never `inconsistent`
  Reason reason = Reason::none;
  std::vector<Statement> statements{};  ///< the removed ones, and then the added ones
  /// By kind, the greatest first. Of a class that is unsatisfiable in either version, only that is listed.
  std::vector<Change> changes{};
  std::size_t left_out = 0;  ///< axioms of both that lie outside the logic, and are not compared

  [[nodiscard]] bool empty() const { return statements.empty() && changes.empty(); }
};

std::string_view name_of(Difference::Change::Kind kind);
/// "Cat ⊑ Animal", "tom : Cat" or "consistency".
std::string describe(const Difference::Change& change);
/// "1 statement removed and 2 added; 3 subsumptions and 0 memberships changed", or "no difference".
std::string describe(const Difference& difference);

/// Some causes, and their changes.
using ChangeGroup = std::pair<std::vector<std::uint32_t>, std::vector<const Difference::Change*>>;
/// The changes that have the same causes, with those that have none last. They point into `difference`.
std::vector<ChangeGroup> group_by_causes(const Difference& difference);

}  // namespace sfumato
