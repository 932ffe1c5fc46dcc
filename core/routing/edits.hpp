// Changes to the assertions of a snapshot, kept beside it. An individual whose own assertions have changed
// gets all of them anew, in a small knowledge base that hides those of the snapshot. So a change costs what
// its individuals have, and what it replaces is freed at once.
//
// A component is touched if an edit names one of its individuals. The others are just as in the snapshot.
#pragma once

#include <map>
#include <set>

#include "routing/snapshot.hpp"

namespace sfumato {

using NameSet = std::set<std::string, std::less<>>;

class Edits {
 public:
  explicit Edits(std::shared_ptr<const Snapshot> snapshot)
      : snapshot_(std::move(snapshot)), terminology_(snapshot_->terminology()) {}

  /// The edits that lead from the snapshot to `kb`, if only the assertions of a few individuals differ.
  /// They serve questions, but `apply` would give the snapshot's places and queries.
  static std::optional<Edits> towards(const KnowledgeBase& kb, std::shared_ptr<const Snapshot> snapshot,
                                      std::size_t limit);

  [[nodiscard]] const Snapshot& snapshot() const { return *snapshot_; }
  /// The snapshot's, with the names that added facts have brought. Texts are read into a copy of it.
  [[nodiscard]] const KnowledgeBase& terminology() const { return *terminology_; }
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] bool empty() const { return entries_.empty() && terminology_ == snapshot_->terminology(); }

  [[nodiscard]] bool only_add() const { return !has_removed_; }

  /// Whether such a copy has gained only assertions and names, which leave the TBox's meaning alone.
  [[nodiscard]] bool can_add(const KnowledgeBase& read) const;
  /// These four return the individuals that they affect.
  NameSet add(const KnowledgeBase& read);
  /// Takes back these assertions of `read`, and leaves those that were not there.
  NameSet retract(const KnowledgeBase& read, std::vector<Axiom>& assertions);
  /// Takes back the individual's values of the feature, and adds the assertions of `read`.
  NameSet set_value(const std::string& individual, Id feature, const KnowledgeBase& read);
  NameSet forget(const std::string& individual);

  [[nodiscard]] bool may_have(std::string_view individual) const;
  [[nodiscard]] bool touches(std::string_view individual) const;
  [[nodiscard]] bool touches(Id in_snapshot) const {
    return touched_.contains(snapshot_->components().of(in_snapshot));
  }
  /// Whether it is a concept or a role that the snapshot lacks.
  [[nodiscard]] bool is_new_name(std::string_view word) const;
  [[nodiscard]] bool has_new_concepts() const {
    return terminology_ != snapshot_->terminology() &&
           terminology_->atoms.stated() != snapshot_->terminology()->atoms.stated();
  }
  [[nodiscard]] NameSet individuals() const;
  /// Where an individual stands in lists: the snapshot's first, then the others as they came.
  [[nodiscard]] std::uint64_t rank_of(std::string_view individual) const;

  /// The TBox and the components of these individuals; nothing if those have more than `limit`.
  [[nodiscard]] std::optional<KnowledgeBase> extract(const NameSet& individuals, std::size_t limit) const;
  /// The whole ontology as it is now, with nothing left of what was taken back.
  [[nodiscard]] KnowledgeBase apply() const;

 private:
  struct Entry {
    std::shared_ptr<const KnowledgeBase> facts{};  // null while they are the snapshot's
    NameSet referrers{};                           // the edited individuals whose facts name this one
    std::uint64_t rank = 0;
    bool is_declared = false;  // by a text that was read anew
  };
  /// An individual's assertions, while they are changed.
  struct Revision {
    KnowledgeBase facts;
    NameSet named_before;
  };
  using Revisions = std::map<std::string, Revision, std::less<>>;
  class Rebuilder;

  // edits.cpp
  Entry& entry_for(const std::string& individual);
  [[nodiscard]] const Entry* find(std::string_view individual) const;
  KnowledgeBase& revise(Revisions& revisions, const std::string& individual) const;
  template <class Test>
  void take_back(KnowledgeBase& facts, Test is_taken_back, std::vector<Place>& places) const;
  NameSet commit(Revisions&& revisions, const std::vector<Place>& taken_back = {}, bool is_addition = false);
  void copy_facts(std::string_view individual, Copier& from_snapshot, KnowledgeBase& to) const;

  // extraction.cpp
  [[nodiscard]] std::optional<std::vector<std::string>> closure(const NameSet& individuals,
                                                                std::size_t limit) const;
  [[nodiscard]] bool is_declared(std::string_view individual) const;
  /// Copies a `same` or `different` axiom, with those of its individuals that are left and that `to` has.
  void copy_identity(const Axiom& axiom, KnowledgeBase& to) const;

  std::shared_ptr<const Snapshot> snapshot_;
  std::shared_ptr<const KnowledgeBase> terminology_;
  std::map<std::string, Entry, std::less<>> entries_;
  std::set<Id> touched_;
  std::set<Id> forgotten_;  // Nothing that the snapshot says of them counts.
  std::set<std::uint64_t> retracted_places_;
  std::uint64_t newcomers_ = 0;
  bool has_removed_ = false;
  bool is_read_anew_ = false;  // so that the snapshot's queries are gone
};

}  // namespace sfumato
