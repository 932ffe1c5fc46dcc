#include "routing/abstraction.hpp"

#include <cstring>
#include <unordered_map>

namespace sfumato {

namespace {

/// Writes the relevant facts of an individual as bytes.
class Labeller {
 public:
  Labeller(const FactIndex& index, const Relevance& relevance) : index_(index), relevance_(relevance) {}

  const std::string& label_of(Id individual, bool is_named) {
    label_.assign(1, is_named ? 'n' : '_');
    const auto on_assertion = [&](const Axiom& assertion) {
      write(assertion.kind, assertion.relation, assertion.is_strict, assertion.object == no_id,
            assertion.left, assertion.role.code, id_of(assertion.degree));
    };
    const auto on_cell = [&](const FactTable& /*table*/, const ValueColumn& column, std::size_t row) {
      write('=', column.holds, column.feature, column.cells[row],
            column.is_long(row) ? id_of(column.number(row)) : no_id);
    };
    relevance_.for_each_fact(index_, individual, on_assertion, on_cell);
    return label_;
  }

 private:
  template <class... Fields>
  void write(Fields... fields) {
    ((label_.append(sizeof fields, '\0'),
      std::memcpy(&label_[label_.size() - sizeof fields], &fields, sizeof fields)),
     ...);
  }
  Id id_of(const Rational& number) { return numbers_.try_emplace(number, next_id(numbers_)).first->second; }

  const FactIndex& index_;
  const Relevance& relevance_;
  std::string label_;
  std::map<Rational, Id> numbers_;
};

}  // namespace

Abstraction abstract(const KnowledgeBase& kb, const FactIndex& index, const Relevance& relevance,
                     const Components& components, const std::vector<Id>& individuals,
                     const std::vector<Id>& nominals, ResourceMonitor& monitor) {
  // Beside nominals, it also matters from whom an individual is said to differ.
  std::vector<Id> distinguished = nominals;
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (axiom.kind != AxiomKind::different) continue;
    std::vector<Id> listed = kb.lists[axiom.list];
    sort_unique(listed);
    if (!nominals.empty() || listed.size() < kb.lists[axiom.list].size())
      distinguished.insert(distinguished.end(), listed.begin(), listed.end());
  }
  sort_unique(distinguished);

  Abstraction found;
  Labeller labeller(index, relevance);
  std::unordered_map<std::string, Id> by_label;
  for (const Id individual : individuals) {
    monitor.tick();
    const bool is_alone = components.members(components.of(individual)).size() == 1 &&
                          !std::binary_search(distinguished.begin(), distinguished.end(), individual);
    const Id first =
        is_alone ? by_label.try_emplace(labeller.label_of(individual, kb.is_named(individual)), individual)
                       .first->second
                 : individual;
    first == individual ? found.searched.push_back(individual)
                        : void(found.represented.emplace_back(individual, first));
  }
  return found;
}

}  // namespace sfumato
