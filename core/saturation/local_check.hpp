// Whether a saturated context can be an element of a model, and if not, which further assumptions might make
// it one. It covers all that the rules leave out: disjunctions, counting, data values and forbidden edges.
#pragma once

#include <functional>

#include "saturation/saturation.hpp"

namespace sfumato::saturation {

/// Ways to go on, the most promising first. As far as they have lower bounds, one of them is true. With no
/// way at all, the context is given up.
using Cases = std::vector<std::vector<GradedFact>>;

class LocalCheck {
 public:
  /// `stand_in` gives the context that takes a successor's place in the model.
  LocalCheck(SaturationIndex& index, Saturation& saturation, std::function<ContextId(ContextId)> stand_in,
             ResourceMonitor& monitor)
      : index_(index), saturation_(saturation), stand_in_(std::move(stand_in)), monitor_(monitor) {}

  /// These give nothing if the context will do as it is. The first does not look at its successors.
  std::optional<Cases> check_label(ContextId id);
  std::optional<Cases> check_edges(ContextId id);
  /// The most promising side of each disjunction that has none yet.
  std::vector<GradedFact> first_choices(ContextId id);

 private:
  using Edge = Saturation::Edge;
  using Entry = Saturation::Entry;
  /// The edges to one successor.
  using Link = std::span<const Edge>;

  /// At most `count` neighbours along the role are in `counted`.
  struct Limit {
    Role role;
    Id count;
    TermId counted;
    Level level;
  };

  std::optional<Cases> check_values(ContextId id);
  std::optional<Cases> check_disjunction(ContextId id, Entry entry);
  bool leads_to_denied(ContextId id, TermId disjunct);
  std::optional<Cases> check_conjunction(ContextId id, Entry entry);
  std::optional<Cases> check_complement(ContextId id, Entry entry);
  std::optional<Cases> check_returns(ContextId id, Link link);
  std::optional<Cases> check_limit(ContextId id, const Limit& limit, const std::vector<Link>& links);
  std::optional<Cases> check_limits_of_successor(ContextId id, Link link);
  std::optional<Cases> check_counted_fillers(Link link, const std::vector<Link>& links);
  [[nodiscard]] bool are_one(ContextId a, ContextId b) const;
  bool has_forbidden_edges(const std::vector<Role>& roles);
  bool is_fit_for_individuals(ContextId id, Link link);
  bool is_met_by_parent(Link own, ContextId parent, Link from_parent);
  std::vector<Id> witnesses_met_by_parent(ContextId id, ContextId parent, Link from_parent);

  [[nodiscard]] std::vector<Link> links_of(ContextId id) const;
  [[nodiscard]] std::vector<Role> loops_of(ContextId id) const;
  /// Its number restrictions, and those that make a role above one of these functional.
  std::vector<Limit> limits_of(ContextId id, const std::vector<Role>& roles);
  bool is_along_any(const Limit& limit, const std::vector<Role>& roles);
  static std::vector<Role> inverse_roles(Link link);
  /// One that it was made for: the one that names an individual, if any does.
  [[nodiscard]] TermId restriction_of(Link link) const;
  /// How many elements the link stands for, and how many of them the limit may count.
  [[nodiscard]] Id size_of(Link link) const;
  Id weight(const Limit& limit, Link link);
  Id weight_of_loops(const Limit& limit, ContextId id);

  SaturationIndex& index_;
  Saturation& saturation_;
  Levels& levels_ = index_.levels;
  Terms& terms_ = index_.terms;
  bool is_classical_ = index_.kb.logic == Logic::classical;
  std::function<ContextId(ContextId)> stand_in_;
  ResourceMonitor& monitor_;
};

}  // namespace sfumato::saturation
