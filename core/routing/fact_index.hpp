// The facts of an ontology by individual, from which modules are copied.
#pragma once

#include <functional>

#include "base/resource_monitor.hpp"
#include "kb/copier.hpp"
#include "normal/components.hpp"

namespace sfumato {

class FactIndex {
 public:
  using OnAssertion = std::function<void(const Axiom&)>;
  using OnRow = std::function<void(const FactTable&, std::size_t row)>;

  /// `kb` must outlive it, and gain no axioms.
  explicit FactIndex(const KnowledgeBase& kb);

  /// What the assertions link, leaving out the edges of the roles that fail the test. The individuals of each
  /// group are linked too.
  [[nodiscard]] Components components(const std::function<bool(Id role)>& is_linking,
                                      const std::vector<std::vector<Id>>& groups) const;
  /// The individual and those nearest to it, up to so many.
  [[nodiscard]] std::vector<Id> neighbourhood(Id individual, std::size_t size) const;
  [[nodiscard]] bool has_facts_or_links(Id individual) const {
    return !facts_[individual].empty() || !neighbours_[individual].empty();
  }

  /// The facts of which it is the subject, and the edges that lead to it.
  void for_each_fact(Id individual, const OnAssertion& on_assertion, const OnRow& on_row) const;
  void for_each_edge_into(Id individual, const OnAssertion& on_assertion) const;
  /// Copies the facts about the individual that name only individuals which pass the test.
  void copy_facts(Id individual, Copier& copier, const std::function<bool(Id)>& is_kept) const;

 private:
  /// Facts are numbered: the assertions, then for each table its rows and its other facts.
  template <class Visit>
  void for_each_number(Visit visit) const;
  void visit(std::size_t number, const OnAssertion& on_assertion, const OnRow& on_row) const;
  template <class Test, class Visit>
  void for_each_link(Test is_linking, Visit visit) const;

  const KnowledgeBase& kb_;
  Lists facts_;
  Lists edges_in_;
  Lists neighbours_;
};

}  // namespace sfumato
