// Which individuals can bear on one another. Models of parts that nothing links or couples make a model of
// the whole, by disjoint union.
#pragma once

#include "base/lists.hpp"
#include "kb/knowledge_base.hpp"

namespace sfumato {

/// What a concept mentions beyond the element that it is about.
struct Mentions {
  std::vector<Id> individuals;
  bool variables = false;

  void add(const KnowledgeBase& kb, ConceptId root);
  void add(const KnowledgeBase& kb, const Axiom& axiom);
};

/// Why individuals may bear on one another although no assertion links them.
struct Coupling {
  Mentions in_tbox;                    ///< Any element may be, or lead to, one of these.
  bool has_keys = false;               ///< which compare any two individuals
  bool has_counts = false;             ///< `sigma-count`, or closing, reads the degrees of others.
  bool has_unconnected_rules = false;  ///< They name an individual, or join some that no edge links.
  /// A rule's variables range over all known values. That matters only where a search must choose a value.
  bool shares_values = false;

  /// Takes in an axiom of the TBox.
  void add(const KnowledgeBase& kb, const Axiom& axiom);
  /// Whether unnamed elements can bear on individuals, so that a question about no individual needs them too.
  [[nodiscard]] bool is_global() const {
    return has_keys || in_tbox.variables || !in_tbox.individuals.empty();
  }
  /// Whether nothing does but nominals, so that components can be evaluated apart.
  [[nodiscard]] bool is_separable() const {
    return !in_tbox.variables && !has_keys && !has_counts && !has_unconnected_rules;
  }
  /// Whether they can be searched apart too.
  [[nodiscard]] bool is_local() const { return is_separable() && !shares_values; }
};

/// Whether nominals let closing or computing read individuals that no assertion links.
bool closing_reaches_far(const KnowledgeBase& kb);

Coupling coupling_of(const KnowledgeBase& kb);

/// The classes that links make of the ids below a count. Each goes by its least member.
class Components {
 public:
  Components() = default;
  /// `link_all` is given a function to call with the two ends of each link.
  template <class LinkAll>
  Components(Id count, LinkAll link_all) : components_(count) {
    UnionFind linked;
    link_all([&](Id a, Id b) { linked.unite(a, b); });
    for (Id id = 0; id < count; ++id) components_[id] = linked.find(id);
    members_ = Lists(count, [&](auto add) {
      for (Id id = 0; id < count; ++id) add(components_[id], id);
    });
  }

  /// An id beyond the count is alone.
  [[nodiscard]] Id of(Id id) const { return id < components_.size() ? components_[id] : id; }
  [[nodiscard]] std::span<const Id> members(Id component) const { return members_[component]; }
  /// These and all that are linked to them, component by component.
  [[nodiscard]] std::vector<Id> closure(std::vector<Id> ids) const;

 private:
  std::vector<Id> components_;
  Lists members_;
};

}  // namespace sfumato
