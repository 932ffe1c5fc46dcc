// FiRE's ABox partitioning: individuals that no assertion links can be reasoned about apart.
#pragma once

#include <vector>

#include "base/resource_monitor.hpp"
#include "normal/compiled_tbox.hpp"
#include "normal/components.hpp"

namespace sfumato {

/// What one forest starts from.
struct Scope {
  std::vector<Id> individuals;
  std::vector<AssertionId> assertions;
  std::vector<Id> derived;  ///< the assertions that absorption made, as indices into their partition
};

class ABoxPartition {
 public:
  ABoxPartition(const KnowledgeBase& kb, const CompiledTBox& tbox, ResourceMonitor& monitor);

  [[nodiscard]] const std::vector<Scope>& parts() const { return parts_; }
  /// `no_id` for an individual that the ontology does not have.
  [[nodiscard]] Id part_of(Id individual) const { return part_of_[individual]; }
  /// Whether the TBox names individuals or variables, or has a key. Any element may then affect any other,
  /// and there is just one part.
  [[nodiscard]] bool has_global_nominals() const { return has_global_nominals_; }
  /// The parts that bear on a question that mentions these, sorted.
  [[nodiscard]] std::vector<Id> parts_for(const Mentions& mentions) const;
  /// These parts, with the individuals mentioned that belong to none.
  [[nodiscard]] Scope join(const std::vector<Id>& parts, const std::vector<Id>& mentioned = {}) const;
  /// Small parts are taken many at a time, so that their nodes can block one another.
  [[nodiscard]] std::vector<std::vector<Id>> batches(std::size_t batch_size) const;

 private:
  std::vector<Scope> parts_;
  IdMap<Id> part_of_{no_id};
  Id part_of_variables_ = no_id;
  bool has_global_nominals_ = false;
};

}  // namespace sfumato
