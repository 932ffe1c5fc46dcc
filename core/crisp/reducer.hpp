// The reduction of Bobillo, Delgado and Gómez-Romero's DeLorean: a classical name for each α-cut of each
// fuzzy one, and ρ, σ and κ of their Table 1, with Gödel's operators added.
#pragma once

#include <map>
#include <set>

#include "base/resource_monitor.hpp"
#include "crisp/cuts.hpp"
#include "sfumato/reduction.hpp"

namespace sfumato {

/// Thrown for what has no α-cuts within a finite set of degrees.
struct Irreducible {
  Place place;
  std::string what;
};

class Reducer {
 public:
  Reducer(const KnowledgeBase& kb, CrispOptions options);

  /// Whether `kb`, which has only gained axioms since, can be reduced by adding to what is there.
  [[nodiscard]] bool can_extend(const KnowledgeBase& kb, const CrispOptions& options) const;
  /// Reduces the axioms that it has not seen.
  void extend(const KnowledgeBase& kb, ResourceMonitor& monitor);

  [[nodiscard]] const KnowledgeBase& result() const { return target_; }
  [[nodiscard]] const std::vector<Rational>& degrees() const { return degrees_; }
  /// Of the axioms that only tie the cuts of one concept, and of one role, together.
  [[nodiscard]] const std::array<std::size_t, 2>& new_axioms() const { return new_axioms_; }
  /// The first place where degrees are compared that the cuts cannot tell apart, if there is one.
  [[nodiscard]] std::optional<Place> coarse_place() const { return coarse_place_; }

 private:
  /// The cuts of one name that are in use.
  using CutNames = std::map<Id, Id>;

  // names.cpp
  [[nodiscard]] bool is_crisp(NameSpace space, Id name) const;
  Id copy_name(NameSpace space, Id name, const std::string& suffix = "");
  Id cut_name(NameSpace space, Id name, Id cut);
  Role role_at(Role role, Id cut);
  ConceptId atom_below(Id name, Id cut);
  void tie_cuts();
  void tie(NameSpace space, Id name, const CutNames& cuts_in_use);

  // concepts.cpp
  /// ρ(C, ≥ cut), and its complement.
  ConceptId at(ConceptId c, Id cut);
  ConceptId below(ConceptId c, Id cut);
  ConceptId reduce(ConceptId c, Id cut);
  ConceptId implication(ConceptId c, Id cut);
  ConceptId restriction(ConceptId c, Id cut);
  ConceptId values_at(ConceptId datatype, Id cut);
  ConceptId decimals_in(const Interval& interval);
  /// The infinities and NaN in a cut of the datatype.
  std::vector<ConceptId> special_numbers(ConceptId datatype, Id cut);
  ConceptId comparison(ConceptId c);
  ConceptId join(Op op, std::vector<ConceptId> operands);
  [[nodiscard]] bool is_two_valued(ConceptId c) const;
  [[noreturn]] void refuse(const std::string& what) const { throw Irreducible{place_, what}; }

  // axioms.cpp
  void reduce(const Axiom& axiom);
  void reduce_assertion(const Axiom& axiom);
  void reduce_inclusion(ConceptId left, ConceptId right, Op implication, Id cut);
  void reduce_role_inclusion(const Axiom& axiom);
  void reduce_role_axiom(const Axiom& axiom);
  /// The cuts up to `last` at which an order between two sides must be stated.
  [[nodiscard]] std::vector<Id> cuts_between(bool left_is_crisp, bool right_is_crisp, Id last) const;
  [[nodiscard]] std::vector<Id> weakest_cut_alone() const;
  void include(ConceptId left, ConceptId right);
  void add(Axiom axiom);
  void drop_implied_subclasses(std::size_t first);

  const KnowledgeBase* kb_;
  CrispOptions options_;
  std::vector<Rational> degrees_;
  Cuts cuts_;
  std::vector<std::size_t> signature_;
  KnowledgeBase target_;
  std::size_t reduced_ = 0;
  Place place_;
  std::array<std::set<Id>, 2> crisp_;  // atoms, then roles; as are the next
  std::array<std::map<Id, CutNames>, 2> cut_names_;
  std::array<std::size_t, 2> new_axioms_{};
  std::map<std::pair<NameSpace, std::string>, Id> copies_;
  PairMap concepts_;
  std::set<std::vector<Id>> stated_;
  std::optional<Place> coarse_place_;
};

/// The rows of the paper's Table 2.
std::vector<CrispMetric> measure(const KnowledgeBase& original, const Reducer& reducer);

}  // namespace sfumato
