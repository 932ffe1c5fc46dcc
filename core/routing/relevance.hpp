// The axioms and facts that can bear on some concepts. Any model of them extends to one of the whole
// ontology with the same degrees in those concepts, so a search may leave out the rest.
//
// - An inclusion or a rule is left out if nothing that is kept reads the names that it raises. They can be 1
// everywhere,
//   as in a ⊤-locality module (Cuenca Grau et al., 2008).
// - So is an acyclic definition of such a name, which can be whatever its body is.
// - So are the edges and cells of roles that nothing reads.
// - An edge of which only the existence is read is split (Wandelt and Möller, 2012): each end gets ∃R.⊤ in
//   its place, and it links nothing.
#pragma once

#include "horn/least_models.hpp"
#include "routing/fact_index.hpp"

namespace sfumato {

class Relevance {
 public:
  using OnCell = std::function<void(const FactTable&, const ValueColumn&, std::size_t row)>;

  /// Of everything.
  Relevance() = default;
  /// For consistency alone. Cells may be left out only if `values_fit` their features. `kb` must outlive it.
  Relevance(const KnowledgeBase& kb, bool values_fit, ResourceMonitor& monitor);

  void add(const std::vector<ConceptId>& asked);
  /// What it reads by reasoning, and so not the computed features that are its operands.
  void add(const Computation& computation);
  /// Replaces the axioms whose bodies only read data values by their effect on these individuals, which are
  /// sorted. The least model holds that already, and the tableau would have to guess it anew.
  void evaluate_partially(const std::vector<ConceptId>& asked, const std::vector<Id>& individuals,
                          horn::LeastModels& models, ResourceMonitor& monitor);

  [[nodiscard]] bool keeps_axiom(std::size_t in_tbox) const { return kb_ == nullptr || is_kept_[in_tbox]; }
  [[nodiscard]] bool is_linking(Id role) const { return use_of(role) == Use::full; }
  [[nodiscard]] bool is_used(Id role) const { return use_of(role) != Use::none; }
  /// These three are of what is kept, and not of everything.
  [[nodiscard]] const Coupling& coupling() const { return coupling_; }
  /// The restrictions on object roles.
  [[nodiscard]] const std::vector<ConceptId>& restrictions() const { return restrictions_; }
  /// Whether only those read other elements, so that there are no nominals, rules or modified roles.
  [[nodiscard]] bool has_only_restrictions() const { return has_only_restrictions_; }
  /// A split edge comes as one with no object.
  void for_each_fact(const FactIndex& index, Id individual, const FactIndex::OnAssertion& on_assertion,
                     const OnCell& on_cell) const;

 private:
  enum class Use : std::uint8_t { none, existence, full };
  /// Whatever reads `super` reads `sub` too, to at least this extent.
  struct Feeder {
    Id sub;
    Id super;
    Use least;
  };

  [[nodiscard]] Use use_of(Id role) const { return kb_ == nullptr ? Use::full : uses_[role]; }
  void use(Id role, Use extent) { uses_.edit(role) = std::max(uses_[role], extent); }
  void read_name(Id name);
  void read(ConceptId root);
  void read_closed_world();
  void read_assertions(const std::vector<bool>& is_defined, ResourceMonitor& monitor);
  void keep(std::size_t in_tbox);
  void close();

  const KnowledgeBase* kb_ = nullptr;
  std::vector<bool> is_kept_;
  Lists raisers_;  // by name: the axioms that are kept once it is read
  std::vector<Feeder> feeders_;
  IdMap<std::uint8_t> is_read_;  // by name
  std::vector<Id> newly_read_;
  IdMap<Use> uses_{Use::none};
  Coupling coupling_;
  std::vector<ConceptId> restrictions_;
  bool has_only_restrictions_ = true;
  bool drops_values_ = false;
  std::vector<ConceptId> evaluated_heads_;
  std::vector<horn::DegreeBounds> evaluated_;  // in those, by individual
};

/// Whether some model may make two individuals one, which then has the values of both.
bool may_merge_individuals(const KnowledgeBase& kb);

}  // namespace sfumato
