// One version of an ontology, frozen and indexed, which forks and later versions share. Any thread may read
// it.
#pragma once

#include <memory>
#include <set>

#include "routing/fact_index.hpp"

namespace sfumato {

/// The signature without its individuals and strings, and the settings: what a text is read under.
KnowledgeBase signature_of(const KnowledgeBase& kb);
/// The same with the closed world and the TBox, less the axioms that list individuals.
KnowledgeBase terminology_of(const KnowledgeBase& kb);

/// Whether only assertions and the TBox's nominals let individuals bear on one another.
bool is_separable(const KnowledgeBase& kb);

class Snapshot {
 public:
  Snapshot(KnowledgeBase knowledge_base, ResourceMonitor& monitor);
  Snapshot(const Snapshot&) = delete;
  Snapshot& operator=(const Snapshot&) = delete;

  [[nodiscard]] const KnowledgeBase& kb() const { return kb_; }
  [[nodiscard]] const std::shared_ptr<const KnowledgeBase>& terminology() const { return terminology_; }
  [[nodiscard]] const FactIndex& index() const { return index_; }
  [[nodiscard]] const Components& components() const { return components_; }
  [[nodiscard]] std::size_t individuals() const { return individuals_; }

  /// `no_id` if it has no such individual.
  [[nodiscard]] Id find(std::string_view individual) const;
  /// The `same` and `different` axioms that list it, as indices into the TBox.
  [[nodiscard]] std::span<const Id> identities(Id individual) const { return identities_[individual]; }
  /// Whether it stays without any assertion, since it is declared or has a row.
  [[nodiscard]] bool is_declared(Id individual) const { return is_declared_[individual]; }
  /// One that a stated query names stays in any case.
  [[nodiscard]] bool is_queried(Id individual) const { return queried_.contains(individual); }

  [[nodiscard]] bool is_separable() const { return is_separable_ && !may_have_cycle_; }
  [[nodiscard]] bool may_have_cycle() const { return may_have_cycle_; }
  [[nodiscard]] bool shares_values() const { return shares_values_; }
  [[nodiscard]] bool has_nominals() const { return terminology_->individuals.size() > 0; }

 private:
  KnowledgeBase kb_;
  std::shared_ptr<const KnowledgeBase> terminology_;
  FactIndex index_{kb_};
  Components components_ = index_.components([](Id /*role*/) { return true; }, {});
  std::size_t individuals_ = kb_.individuals.stated().size();
  Lists identities_;
  std::vector<bool> is_declared_;
  bool may_have_cycle_;
  std::set<Id> queried_;
  bool is_separable_ = sfumato::is_separable(kb_);
  bool shares_values_ = kb_.has_rules() && coupling_of(kb_).shares_values;
};

}  // namespace sfumato
