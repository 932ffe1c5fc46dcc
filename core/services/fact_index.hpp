// The facts of an ontology by individual, from which slices and excerpts are copied.
#pragma once

#include <functional>
#include <numeric>
#include <span>

#include "base/resource_monitor.hpp"
#include "kb/copier.hpp"

namespace sfumato {

/// Rows of ids, in one array.
class Lists {
 public:
  Lists() = default;
  /// `list` is called twice, with a function to give each pair of a row and an item to.
  template <class List>
  Lists(Id rows, List list) : starts_(rows + 2) {
    list([&](Id row, Id /*item*/) { ++starts_[row + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    list([&](Id row, Id item) { items_[starts_[row + 1]++] = item; });
  }

  std::span<const Id> operator[](Id row) const {
    return row + 2 < starts_.size() ? std::span(items_).subspan(starts_[row], starts_[row + 1] - starts_[row])
                                    : std::span<const Id>();
  }

 private:
  std::vector<Id> starts_;
  std::vector<Id> items_;
};

/// The assertions and table rows of each individual, and the components that they link.
class FactIndex {
 public:
  /// `kb` must outlive it, and gain no axioms. The individuals of each group are linked too.
  FactIndex(const KnowledgeBase& kb, const std::vector<std::vector<Id>>& groups, ResourceMonitor& monitor);

  /// A component goes by its first individual.
  [[nodiscard]] Id component_of(Id individual) const {
    return individual < components_.size() ? components_[individual] : individual;
  }
  [[nodiscard]] std::span<const Id> members(Id component) const { return members_[component]; }
  /// These, and all that are linked to them.
  [[nodiscard]] std::vector<Id> closure(std::vector<Id> individuals) const;
  /// The individual and those nearest to it, up to so many.
  [[nodiscard]] std::vector<Id> neighbourhood(Id individual, std::size_t size) const;
  [[nodiscard]] bool has_facts_or_links(Id individual) const {
    return !facts_[individual].empty() || !neighbours_[individual].empty();
  }
  /// Copies the facts about the individual that name only individuals which pass the test.
  void copy_facts(Id individual, Copier& copier, const std::function<bool(Id)>& is_kept) const;

 private:
  /// Facts are numbered: the assertions, then for each table its rows and its other facts.
  template <class Visit>
  void for_each_subject(Visit visit) const;
  template <class Visit>
  void for_each_link(Visit visit) const;

  const KnowledgeBase& kb_;
  Lists facts_;
  Lists neighbours_;
  std::vector<Id> components_;
  Lists members_;
};

}  // namespace sfumato
