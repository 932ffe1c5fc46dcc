// Bounds on the degrees of individuals, with no search.
//
// The rules that hold in every model have a least fixpoint, which bounds every degree from below. A candidate
// adds rules that resolve the choices in heads. Where it meets all constraints it is a model, so its degrees
// bound the least ones from above. For a Horn ontology the two are one. No fragment is fixed beforehand: the
// bounds meet wherever they do, individual by individual, and search is left the rest.
#pragma once

#include <memory>

#include "horn/checks.hpp"
#include "horn/evaluation.hpp"

namespace sfumato::horn {

/// The degree of one individual in one of the concepts that were asked about.
struct DegreeBounds {
  Id individual;
  Id concept_index;
  Rational lower;
  Rational upper;

  [[nodiscard]] bool is_open() const { return lower < upper; }
};

/// After a stop or Unsupported, it is only fit to be thrown away.
class LeastModels {
 public:
  /// `kb` must outlive it, and gain no axioms but those of its tables.
  /// It leaves aside the rules that are joined: `derived` is what they have given. `edges` is used only if
  /// that is nothing, and must outlive it too.
  LeastModels(const KnowledgeBase& kb, const SortedRules& rules, const DerivedFacts& derived,
              const Approximated& approximated, EdgeCache& edges, unsigned threads, ResourceMonitor& monitor);

  [[nodiscard]] const Facts& facts() const { return facts_; }
  [[nodiscard]] Id individuals() const { return facts_.individuals(); }
  [[nodiscard]] const RBox& rbox() const { return tbox_.rbox(); }
  [[nodiscard]] Id candidates() const { return horn_.candidates(); }
  /// Whether cycles are only bounded closely from both sides.
  [[nodiscard]] bool is_approximate() const { return plan_.is_approximate(); }
  /// Says that any candidate may break a rule.
  void mark_incomplete(Place rule) { open_rule_ = rule; }
  /// Says that a rule has been applied to the least degrees in a concept. A candidate that has more may break
  /// it.
  void mark_read(ConceptId c, Place rule) { read_by_rules_.emplace_back(c, rule); }
  /// The one that had to be given up on, if any.
  std::optional<datalog::UnfinishedRule> unfinished_rule;
  /// Whether the least model takes every assertion into account.
  [[nodiscard]] bool has_read_all() const { return facts_.unread().empty(); }
  /// Where a candidate is no model.
  const std::vector<Violation>& violations(Id candidate, ResourceMonitor& monitor);
  /// Pairs that a key or a functional role makes one in every model, and that have not been merged.
  std::vector<std::pair<Id, Id>> entailed_identities(ResourceMonitor& monitor);
  /// Groups of individuals that edges from heads link in some candidate.
  std::vector<std::vector<Id>> derived_links(ResourceMonitor& monitor);
  /// Whether the concept sees a shared witness's parents, so that its degrees depend on all individuals.
  [[nodiscard]] bool looks_back(ConceptId c);

  /// The axiom that keeps the bounds in a concept apart; no place if it is the concept itself.
  Place find_gap(ConceptId c, ResourceMonitor& monitor) {
    return plan_.find_gap(prepare({c}, entailed, monitor)[0]);
  }

  /// Each individual in each concept, in that order, but for those at 0. The first candidate gives the upper
  /// bounds where `is_model` says so.
  std::vector<DegreeBounds> bounds(const std::vector<Id>& individuals, const std::vector<ConceptId>& concepts,
                                   const std::function<bool(Id)>& is_model, ResourceMonitor& monitor);
  /// Lowers the upper bounds by another candidate.
  void narrow(std::vector<DegreeBounds>& bounds, const std::vector<ConceptId>& concepts, Id candidate,
              const std::function<bool(Id)>& is_model, ResourceMonitor& monitor);

  RoleSearch& roles() { return roles_; }
  /// The one value that assertions give the individual. Every candidate has just those.
  std::optional<DataValue> value(Role role, Id individual);

 private:
  std::vector<Graded> positive_degrees(Formula f, Id model, ResourceMonitor& monitor);
  std::vector<Node> prepare(const std::vector<ConceptId>& concepts, Id model, ResourceMonitor& monitor);
  std::vector<std::pair<Node, Place>> compile_constraints(Id candidate, ResourceMonitor& monitor);
  void check_rules(Id candidate, std::vector<Violation>& found, ResourceMonitor& monitor);
  void check_closed_concept(const ClosedName& closed, Id candidate, std::vector<Violation>& found,
                            ResourceMonitor& monitor);
  void check_closed_role(const ClosedName& closed, std::vector<Violation>& found, ResourceMonitor& monitor);
  void check_keys(Id candidate, std::vector<Violation>& found, ResourceMonitor& monitor);
  void check_strict_bounds(Id candidate, std::vector<Violation>& found, ResourceMonitor& monitor);
  /// Calls `work` with an evaluator and a Block, on several threads.
  template <class Work>
  void for_each_block(std::size_t count, ResourceMonitor& monitor, Work work);

  const KnowledgeBase& kb_;
  CompiledTBox tbox_;  // with no axiom absorbed, so that every name is primitive
  RuleBase rules_{kb_, tbox_};
  Facts facts_;
  HornRules horn_;
  EdgeCache own_edges_;
  Plan plan_;
  StoredDegrees stored_;
  std::map<Id, std::vector<Violation>> violations_;
  RoleSearch roles_{rules_, facts_, plan_, horn_, [this](Formula f, Id model, ResourceMonitor& monitor) {
                      return positive_degrees(f, model, monitor);
                    }};
  Checks checks_{rules_, facts_, plan_, roles_};
  std::optional<std::vector<Violation>> common_violations_;  // of all candidates
  std::optional<ValueDecoder> decoder_;
  std::vector<std::pair<ConceptId, Place>> read_by_rules_;
  std::optional<Place> open_rule_;
};

}  // namespace sfumato::horn
