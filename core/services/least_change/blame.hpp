// The axioms that a row breaks.
#pragma once

#include "disjunctive/program.hpp"
#include "services/explanation/premises.hpp"
#include "services/least_change/firm_ontology.hpp"

namespace sfumato {

using disjunctive::Origins;
/// By the keys of their places.
using Citations = std::map<std::uint64_t, Citation>;

/// A score, and the degree that it is held to.
struct PinnedScore {
  Score score;
  Rational degree;
};

class Blame {
 public:
  /// All must outlive it. `part` holds the islands whose programs give the origins.
  Blame(const FirmOntology& firm, const Scores& scores, const KnowledgeBase& part, ResourceMonitor& monitor)
      : firm_(firm), scores_(scores), part_(part), monitor_(monitor) {}

  /// Of all origins that were returned.
  Citations citations;

  /// The axioms that a conflict of an island's program stands for. Some axioms leave no trace there, as those
  /// on roles and synonyms, and then `is_traced` is false.
  Origins of_conflict(Id island, const Origins& origins, const std::vector<PinnedScore>& pinned,
                      bool is_traced);
  /// A minimal set of axioms and firm facts of these individuals that the scores contradict; empty if there
  /// is none.
  Origins justify(std::vector<Id> individuals, const std::vector<PinnedScore>& pinned);

 private:
  void remember(const KnowledgeBase& kb, const Premise& premise);
  /// Rows that share a program have facts of their own, so only the axioms among them count.
  Origins without_facts(Origins origins);

  const FirmOntology& firm_;
  const Scores& scores_;
  const KnowledgeBase& part_;
  ResourceMonitor& monitor_;
  std::map<std::uint64_t, Premise> axioms_;                           // of `part_`
  std::map<std::pair<Origins, std::vector<Id>>, Origins> justified_;  // by origins and predicates
};

}  // namespace sfumato
