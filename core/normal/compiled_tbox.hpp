// The absorbed TBox, indexed for lazy unfolding (Baader et al., 1994): each axiom stands under the name or
// role that sets it off. Nothing in it changes after construction, so threads share it without locks.
#pragma once

#include "absorption/tbox.hpp"
#include "kb/rules.hpp"
#include "normal/rbox.hpp"

namespace sfumato {

/// An axiom of Tinc: it matters only where all of `triggers` are positive.
struct Unfolding {
  const Axiom* axiom;
  std::vector<Id> triggers;  ///< names; empty if the head is the only one
  bool is_guarded;
};

class CompiledTBox {
 public:
  /// `kb` must outlive it, and gain no axioms.
  CompiledTBox(const KnowledgeBase& kb, PartitionedTBox partitions, ResourceMonitor& monitor);
  CompiledTBox(const CompiledTBox&) = delete;
  CompiledTBox& operator=(const CompiledTBox&) = delete;

  const std::vector<Item>& operator[](Partition partition) const { return partitions_[partition]; }
  [[nodiscard]] const PartitionedTBox& partitions() const { return partitions_; }
  [[nodiscard]] const RBox& rbox() const { return rbox_; }
  /// Its number of axioms.
  [[nodiscard]] std::size_t size() const { return size_; }

  /// The name that stands for all synonyms of this one. The next four take such a name.
  [[nodiscard]] Id representative(Id name) const {
    return name < representatives_.size() ? representatives_[name] : name;
  }
  /// Null for a primitive name.
  [[nodiscard]] const Axiom* definition(Id name) const { return definitions_[name]; }
  [[nodiscard]] bool is_crisp(Id name) const { return crisp_[name] != 0; }
  /// The ids of the unfoldings that a primitive name triggers.
  [[nodiscard]] const std::vector<Id>& triggered_by(Id name) const { return triggered_by_[name]; }
  /// The axioms of Tdisj that a primitive name is in, once for each time that it is.
  [[nodiscard]] const std::vector<Id>& disjointness_of(Id name) const { return disjointness_of_[name]; }

  [[nodiscard]] const Unfolding& unfolding(Id id) const { return unfoldings_[id]; }
  /// The defined name in an axiom of Tdisj, or `no_id`.
  [[nodiscard]] ConceptId defined_member(Id disjointness) const { return defined_member_[disjointness]; }
  /// Of this role itself. A range is the domain of the inverse.
  [[nodiscard]] const std::vector<const Axiom*>& told_domains(Role role) const {
    return told_domains_[role.code];
  }
  [[nodiscard]] const std::vector<const Axiom*>& keys() const { return keys_; }
  [[nodiscard]] const std::vector<datalog::Rule>& datalog_rules() const { return datalog_rules_; }
  /// Whether the two names cannot be those of one element.
  [[nodiscard]] bool are_different(Id a, Id b) const;

 private:
  [[nodiscard]] Id name_of(ConceptId atom) const { return representative(kb_.concepts.ref(atom)); }
  void index_names(ResourceMonitor& monitor);

  const KnowledgeBase& kb_;
  PartitionedTBox partitions_;
  RBox rbox_;
  std::size_t size_ = 0;
  std::vector<Id> representatives_;
  IdMap<const Axiom*> definitions_;
  IdMap<std::uint8_t> crisp_;
  std::vector<Unfolding> unfoldings_;
  IdMap<std::vector<Id>> triggered_by_;
  IdMap<std::vector<Id>> disjointness_of_;
  IdMap<ConceptId> defined_member_{no_id};
  IdMap<std::vector<const Axiom*>> told_domains_;
  IdMap<std::vector<Id>> differences_;  // by individual, the lists that it is in
  std::vector<const Axiom*> keys_;
  std::vector<datalog::Rule> datalog_rules_ = datalog::rules_of(kb_);
};

}  // namespace sfumato
