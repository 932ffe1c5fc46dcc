// Search at one individual of a large component, at the cost of its neighbours alone. They are reduced to
// what restrictions read across the edges, as in Wandelt and Möller's one-step nodes (2012).
//
// With the least model's degrees in those fillers, all that follows is entailed. With the first candidate's,
// held fixed at both ends of each edge, any model that is found can take the individual's place in that
// candidate: unravelled, it looks the same to each neighbour. So any number of them can be replaced at once.
#pragma once

#include "routing/abstraction.hpp"
#include "routing/degrees.hpp"
#include "routing/submodule.hpp"

namespace sfumato {

class OneStepSearch {
 public:
  /// Whether all that an element reads of others lies one edge away.
  static bool applies(const KnowledgeBase& kb, const Relevance& relevance, const RBox& rbox);

  /// For these individuals, which are sorted. The first five arguments must outlive it.
  OneStepSearch(const KnowledgeBase& kb, const FactIndex& index, horn::LeastModels& models,
                const Options& options, const std::vector<ConceptId>& asked, Relevance relevance,
                const std::vector<Id>& individuals, ResourceMonitor& monitor);

  /// Those that could be given a model among their neighbours, sorted.
  std::vector<Id> repair(ResourceMonitor& monitor);
  /// Upper bounds are taken only where the candidate, once repaired, `has_model`.
  void narrow(Degrees& found, const std::function<bool(Id)>& has_model, ResourceMonitor& monitor);

 private:
  /// A filler at an element: its least degree, and the candidate's.
  struct Held {
    Id filler;
    Rational least;
    Rational attained;
  };
  struct Neighbour {
    std::vector<std::pair<Role, Rational>> edges;
    std::vector<Held> held;
  };
  struct Node {
    Id individual;
    std::vector<Id> names{};  ///< that have been merged with it, itself too
    std::vector<Held> held{};
    std::vector<Neighbour> neighbours{};
    std::vector<Id> represented{};  ///< all with its label, itself too
  };
  using Visit = std::function<void(Submodule&, std::span<const Node>, ResourceMonitor&)>;

  void find_fillers();
  [[nodiscard]] std::vector<Held> held_at(Id element, std::vector<Id> fillers) const;
  /// Nothing if it has too many neighbours, a loop, or an unknown key.
  std::optional<Node> node_of(Id individual, ResourceMonitor& monitor);
  void add(Submodule& to, const Node& node, Sides side) const;
  /// Halves the nodes until they have a model together, or are single and have none.
  void for_each_model(std::span<const Node> nodes, Sides side, const Visit& visit,
                      ResourceMonitor& monitor) const;
  void for_each_batch(Sides side, const Visit& visit, ResourceMonitor& monitor) const;

  const KnowledgeBase& kb_;
  const FactIndex& index_;
  horn::LeastModels& models_;
  const Options& options_;
  const std::vector<ConceptId>& asked_;
  Relevance relevance_;
  std::vector<Role> roles_;  // the linking ones, in both directions
  std::vector<ConceptId> fillers_;
  IdMap<std::vector<Id>> fillers_across_;  // by role, as indices
  std::vector<Id> key_classes_;            // likewise
  std::vector<Id> key_features_;
  std::vector<DegreeBounds> degrees_;  // in the fillers
  std::vector<Node> nodes_;
};

}  // namespace sfumato
