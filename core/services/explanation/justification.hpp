// Minimal sets of premises that entail an answer, found by asking the reasoner about modules.
//
// One is found by growing a set in order of relevance until it suffices, and then dropping ever smaller
// runs of it. The others come from Reiter's hitting set tree: each must do without a premise of each before.
#pragma once

#include <deque>
#include <set>

#include "services/answering/answering.hpp"
#include "services/explanation/premises.hpp"

namespace sfumato {

/// Whether a finding says more than holds with no axioms at all.
bool takes_axioms(const Query& query, const Finding& finding);

class Justifier {
 public:
  using Premises = std::vector<const Premise*>;
  struct Found {
    Premises premises;  ///< in the order of the text
    bool is_minimal = false;
  };

  /// The claim is the side of `finding` that refutations give. All arguments must outlive it.
  Justifier(const KnowledgeBase& kb, const Options& options, const Query& query, const Finding& finding,
            ResourceMonitor& monitor);

  /// After a stop, the last one still entails the claim, but may not be minimal.
  std::vector<Found> found;
  /// Adds one to `found`; false if there is none left.
  bool find_next();
  /// Least sets of premises without which the claim is certain not to follow, the smallest first.
  std::vector<Premises> diagnoses;
  /// Goes on until there are so many, or no more.
  void find_diagnoses(std::size_t count);
  /// Whether every test so far was decided.
  [[nodiscard]] bool is_certain() const { return undecided_ == 0; }
  [[nodiscard]] Subontology module(const Premises& premises) const {
    return {kb_, premises, query_, keeps_individuals_};
  }

 private:
  /// One node of the tree.
  void try_next_omission();
  bool entails(const Premises& premises);
  bool grow(const Premises& candidates);
  void shrink(Found& one);

  const KnowledgeBase& kb_;
  const Options& options_;
  Query query_;
  const Finding& claim_;
  ResourceMonitor& monitor_;
  std::uint64_t effort_;  // that one test may take
  std::vector<Premise> premises_;
  Premises by_relevance_;
  std::deque<std::set<const Premise*>> omissions_{1};
  std::set<std::set<const Premise*>> tried_;
  std::vector<std::set<const Premise*>> fatal_;  // omissions after which nothing entails the claim
  std::size_t undecided_ = 0;
  bool keeps_individuals_ = false;
};

}  // namespace sfumato
