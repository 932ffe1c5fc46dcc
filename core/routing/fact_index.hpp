// The facts of an ontology by individual, from which modules are copied.
#pragma once

#include <functional>

#include "base/resource_monitor.hpp"
#include "kb/copier.hpp"
#include "normal/components.hpp"

namespace sfumato {

/// The assertions and table rows of each individual, and the components that they link.
class FactIndex {
 public:
  /// `kb` must outlive it, and gain no axioms. The individuals of each group are linked too.
  FactIndex(const KnowledgeBase& kb, const std::vector<std::vector<Id>>& groups, ResourceMonitor& monitor);

  [[nodiscard]] const Components& components() const { return components_; }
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
  Components components_;
};

}  // namespace sfumato
