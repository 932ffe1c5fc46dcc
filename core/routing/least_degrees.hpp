// The least degrees of names at all individuals, exactly: what closing and computing read.
#pragma once

#include "routing/entailed_facts.hpp"

namespace sfumato {

/// The module must have a model. Where a degree is only bounded, the methods throw Stopped.
class LeastDegrees {
 public:
  struct Feature {
    Values values;           ///< of those that have just one
    std::vector<Id> counts;  ///< as in Extension
  };

  LeastDegrees(Module& module, ResourceMonitor& monitor);

  [[nodiscard]] const std::vector<Id>& individuals() const { return individuals_; }
  /// Both are sorted.
  std::vector<Graded> members(ConceptId c, const std::vector<Id>& among);
  std::shared_ptr<const Adjacency> edges(Role role);
  /// The reference lasts.
  const Feature& feature(Id name);
  /// The first of the names that are this individual in every model.
  Id representative(Id individual);

 private:
  EntailedFacts& facts();
  void require_exact();
  void search_for_values(Id name, Feature& feature);
  /// The one number that the feature can be, if the axioms leave only one.
  std::optional<DataPoint> only_number(Id name, Id individual);
  UnionFind find_namesakes();

  Module& module_;
  KnowledgeBase& kb_ = module_.kb();
  ResourceMonitor& monitor_;
  std::vector<Id> individuals_ = kb_.individuals.stated();
  bool is_modelled_;  // by a candidate, everywhere: its values and identities are then just those that follow
  ValueTable constants_;
  std::optional<EntailedFacts> facts_;
  std::map<Id, std::shared_ptr<const Adjacency>> edges_;  // by role code
  std::map<Id, Feature> features_;
  std::optional<UnionFind> namesakes_;
};

}  // namespace sfumato
