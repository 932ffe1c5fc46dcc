// The axioms as rules "this predicate is at least that formula", in the manner of fuzzy logic programs
// (Vojtáš, 2001). They come from the axioms as written, since absorption destroys that shape.
//
// An axiom says head ≥ body. The head is taken apart until only names are left to raise. Where that is
// forced, as under min or ∀, the rule holds in every model. Where there is a choice, as under ⊔ or ⊗, each
// candidate model takes another option, as in the upper bounds of PAGOdA (Zhou et al., 2015). Whatever the
// rules are not sure to satisfy becomes a constraint, which each candidate is checked against.
#pragma once

#include <deque>
#include <functional>

#include "horn/facts.hpp"
#include "horn/rolling_up.hpp"

namespace sfumato::horn {

/// Of a rule that holds in every model, and of the least model that such rules give. Candidates count from 0.
inline constexpr Id entailed = no_id;

struct Rule {
  Formula body;
  Id model;  ///< `entailed`, or one candidate
  Place axiom{};
};

struct Predicate {
  std::vector<Rule> rules{};
  const std::vector<Graded>* facts = nullptr;
  Id steps = 0;          ///< If not 0, its degrees are multiples of 1 / steps.
  Formula definition{};  ///< It equals this in every model.
  Place place{};
};

/// What a formula of the kind `defined` stands for here.
struct Auxiliary {
  enum Kind : std::uint8_t {
    predicate,
    witness,         ///< 1 at the shared witness `index`
    named,           ///< 1 at named individuals
    sum,             ///< of `formula` over the individuals along the role `index`, each times `weight`
    least_degree,    ///< of `formula` in the least model, also within a candidate
    asserted_edges,  ///< the same, where `formula` is ∃R.C and only asserted edges count
  };

  Kind kind;
  Id index = no_id;
  Formula formula{};
  Rational weight{};
};

/// The edges that ∃ in a head asks for. All lead to one individual, or to one witness that they share.
struct DerivedEdges {
  Role role;
  Link link;
  Id individual;
  Id witness;
  Formula entailed_degree;
  Formula candidate_degree;
  Place place;
  bool is_counted;  ///< by some axiom
};

class HornRules {
 public:
  /// `rules` and `facts` must outlive it. Throws Unsupported.
  HornRules(RuleBase& rules, const Facts& facts, const SortedRules& datalog_rules, ResourceMonitor& monitor);
  HornRules(const HornRules&) = delete;
  HornRules& operator=(const HornRules&) = delete;

  [[nodiscard]] const Predicate& predicate(Id id) const { return predicates_[id]; }
  /// That of a concept name, or `no_id` if nothing raises it.
  [[nodiscard]] Id predicate_of(Id atom) const { return of_atom_[atom]; }
  [[nodiscard]] const Auxiliary& auxiliary(Formula f) const { return auxiliaries_[formulas_[f].ref]; }
  [[nodiscard]] const std::vector<DerivedEdges>& derived_edges() const { return derived_edges_; }
  /// The definition of a modified role, or null. Nothing else gives that role edges.
  [[nodiscard]] const Axiom* modification(Id role) const { return modifications_[role]; }
  [[nodiscard]] Id witnesses() const { return witnesses_; }
  /// Two-valued formulas that must hold everywhere.
  [[nodiscard]] const std::vector<Stated>& constraints() const { return constraints_; }
  [[nodiscard]] Id candidates() const { return candidates_; }

 private:
  struct Definition {
    Formula body;
    Id other_sources;  ///< the predicate that takes all other rules for the name
    Place place;
    bool flows_down = false;
  };

  /// A name that a body negates, and where the rest of that body holds.
  struct Negation {
    ConceptId name;
    Formula rest;
    Place place;
  };

  Formula add_auxiliary(Auxiliary auxiliary);
  Formula add_predicate(Predicate predicate);
  Id predicate_for(Id atom);
  bool define(ConceptId name, ConceptId body);
  void add(const Axiom& axiom);
  void add_inclusion(Axiom inclusion);
  void add_strict_bounds(const Facts& facts);
  void add_disjointness(ConceptId members);
  void add_role_axiom(const Axiom& axiom);
  void require(Formula head, Formula body);
  [[nodiscard]] Formula weakened(Formula body, const Axiom& inclusion);

  void pass_down_definitions();
  void check_modifications(const Facts& facts);
  void note_negations(std::vector<ConceptId> conjuncts);
  void add_candidate_against_negations();

  // rolling_up.cpp
  void add(const datalog::Rule& rule);
  void note_negations(const datalog::Rule& rule);
  /// The part of the body below a variable, which the atom `parent` leads to.
  Formula roll_up(const datalog::Rule& rule, Id variable, const datalog::Atom* parent);

  // heads.cpp. Each returns whether its rules make head ≥ body in the models that they are for.
  [[nodiscard]] bool can_raise(Formula f) const;
  bool raise(Formula head, Formula body, Id model);
  bool raise_sum(Formula head, Formula body, Id model);
  bool raise_maximum(Formula head, std::vector<Formula> operands, Formula body, Id model);
  void raise_existential(Formula head, Formula body, Id model);
  void add_derived_edges(Formula head);
  /// Has each candidate make one of the options as great as `needed` says, where the head is not met anyway.
  void choose(Formula head, Formula body, std::vector<Formula> options,
              const std::function<Formula(Formula)>& needed, Id model);
  std::vector<Id> candidates_of(Id model, std::size_t options);
  Formula is_positive(Formula f) { return formulas_.test(0, {{1, f}}, true); }

  RuleBase& rules_;
  const KnowledgeBase& kb_;
  Formulas& formulas_;
  ResourceMonitor& monitor_;
  Place place_{};  // of the axiom at hand
  std::deque<Predicate> predicates_;
  std::vector<Auxiliary> auxiliaries_;
  IdMap<Id> of_atom_{no_id};
  IdMap<Id> uses_;  // by name: how many axioms mention it
  std::map<Id, Definition> definitions_;
  std::vector<DerivedEdges> derived_edges_;
  std::map<Id, Id> edges_of_;  // by the code of the existential restriction
  Id witnesses_ = 0;
  std::vector<Role> counted_;  // the roles whose edges some concept counts
  IdMap<const Axiom*> modifications_;
  std::map<Id, std::vector<Graded>> above_strict_bounds_;  // by the code of a formula
  std::vector<Negation> negations_;
  Formula named_{};
  std::vector<Stated> constraints_;
  Id candidates_ = 1;
};

}  // namespace sfumato::horn
