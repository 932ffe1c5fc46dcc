// What saturation puts in labels: the ontology's concepts, and the auxiliary ones that its rules need.
//
// A term is *known* where it holds, and *asked* where the model has to make it hold: by a successor, a
// disjunct or a value. The model is built so that what is asked is true, and what is true is known, as far as
// some left side looks for it.
#pragma once

#include <span>
#include <vector>

#include "kb/knowledge_base.hpp"
#include "saturation/levels.hpp"

namespace sfumato::saturation {

using TermId = Id;

/// Twice a term if it is known, plus one if it is asked.
using Fact = Id;
constexpr Fact known(TermId term) { return 2 * term; }
constexpr Fact asked(TermId term) { return 2 * term + 1; }
constexpr TermId term_of(Fact fact) { return fact / 2; }

struct GradedFact {
  Fact fact;
  Level level;
  bool operator==(const GradedFact&) const = default;
};

/// The comments say what `number` holds.
enum class TermKind : std::uint8_t {
  name,     ///< its concept; also ⊤ and ⊥
  nominal,  ///< the individual
  self,
  minimum,
  maximum,
  strong_conjunction,
  strong_disjunction,
  some,        ///< how many fillers; only one can be recognised
  at_most,     ///< how many neighbours may be in the operand at all
  all,         ///< the fact that the end of each path gets
  denial,      ///< Its operand is 0.
  complement,  ///< Its first operand is at most 1 minus it. Its second would make that 0.
  support,     ///< the level that it asks of its operand; it is 1 where that is positive
  merge,       ///< Its two operands have one witness.
  data,        ///< its concept, a restriction on values
  bad_value,   ///< a universal data restriction, which some value breaks
  compound,    ///< its concept, which stands for `parts`
};

struct Term {
  TermKind kind;
  Role role{};
  Id number = 0;
  Id first = 0;
  Id arity = 0;
  Id state = 0;  ///< how far a universal restriction has come in the automaton of its role
};

class Terms {
 public:
  static constexpr TermId top = 0;
  static constexpr TermId bottom = 1;
  /// What no model of saturation's can satisfy, though another may.
  static constexpr TermId unsupported = 2;

  Terms(const KnowledgeBase& kb, Levels& levels);

  const Term& operator[](TermId term) const { return terms_[term]; }
  [[nodiscard]] Id size() const { return next_id(terms_); }
  /// Valid until the next term is made.
  [[nodiscard]] std::span<const TermId> operands(TermId term) const {
    return {operands_.data() + terms_[term].first, terms_[term].arity};
  }
  [[nodiscard]] TermId operand(TermId term, Id i = 0) const { return operands_[terms_[term].first + i]; }
  /// Of an existential restriction.
  [[nodiscard]] TermId filler(TermId term) const { return is_further_edge(term) ? top : operand(term); }
  /// Whether an existential restriction asks for one individual.
  [[nodiscard]] bool is_named(TermId term) const {
    return terms_[operand(term)].kind == TermKind::nominal && terms_[term].number == 1;
  }
  /// Whether it makes the fillers of one restriction some of those of another, which asks for more.
  [[nodiscard]] bool is_partial_merge(TermId term) const {
    return terms_[term].kind == TermKind::merge && terms_[term].arity == 2 &&
           terms_[operand(term, 0)].number < terms_[operand(term, 1)].number;
  }
  /// The concept that it was first made for, or `no_id`.
  [[nodiscard]] ConceptId origin(TermId term) const { return origins_[term]; }
  /// What a compound asks, and to which part of its own level.
  [[nodiscard]] const std::vector<GradedFact>& parts(TermId compound) const { return parts_[compound]; }
  [[nodiscard]] const std::vector<TermId>& nominals() const { return nominals_; }

  /// The term with the concept's meaning.
  TermId of(ConceptId c);
  /// A term that is at least as great, and is recognised wherever it holds.
  TermId widened(ConceptId c);
  /// A term that makes the concept 0 where it is asked at `Levels::positive`. As far as that level proves
  /// anything, the term does hold where the concept is 0.
  TermId negation(ConceptId c);
  /// Whether a concept is either 0 or as great as its widening.
  bool is_decided_by_negation(ConceptId c);
  /// ¬`left` ⊔ `right`, with the disjuncts that bring no new subsumer first, for where `given` holds.
  TermId implication(ConceptId left, TermId right, TermId given = top);
  /// The disjuncts of a term, without those that deny a conjunct of `given`.
  [[nodiscard]] std::vector<TermId> disjuncts(TermId term, TermId given) const;

  TermId make(TermKind kind, std::span<const TermId> operands, Role role = {}, Id number = 0, Id state = 0);
  TermId unary(TermKind kind, TermId operand) { return make(kind, std::array{operand}); }
  TermId some(Role role, TermId filler, Id count = 1) {
    return make(TermKind::some, std::array{filler}, role, count);
  }
  TermId all(Role role, Fact fact, Id state = 0) { return make(TermKind::all, {}, role, fact, state); }
  /// It asks for the term fully, but only of the model.
  TermId assumed(TermId term) { return support(term, Levels::assumed); }
  TermId self(Role role) { return make(TermKind::self, {}, Role::named(role.name())); }
  /// Two terms that together give the witness of the restriction an edge of one more role.
  std::array<TermId, 2> further_edge(TermId existential, Role role);
  TermId merge(TermId a, TermId b) {
    return make(TermKind::merge, terms_[b].number < terms_[a].number ? std::array{b, a} : std::array{a, b});
  }
  /// Individuals that are said to be the same have one.
  TermId nominal(Id individual);
  /// A conjunction or a disjunction, without its neutral operands.
  TermId join(TermKind kind, std::vector<TermId> operands);

 private:
  [[nodiscard]] bool is_further_edge(TermId term) const {
    return terms_[operand(term)].kind == TermKind::merge;
  }
  [[nodiscard]] bool is_conjunct(TermId part, TermId whole) const;
  TermId translate(ConceptId c);
  TermId compound(ConceptId c, std::vector<GradedFact> parts);
  TermId translate_negation(ConceptId c);
  TermId widen(ConceptId c);
  TermId negate(ConceptId c);
  [[nodiscard]] TermKind kind_of(ConceptId connective) const;
  /// Whether a restriction joins edge and filler by the logic's conjunction or its residuum.
  [[nodiscard]] bool is_native(Op op) const;
  [[nodiscard]] bool is_beyond_rules(ConceptId c) const;
  TermId support(TermId term, Level level) {
    return level == Levels::full ? term : make(TermKind::support, std::array{term}, {}, level);
  }
  TermId negate_operator(ConceptId c);
  [[nodiscard]] bool has_disjoint_operands(ConceptId c) const;
  template <class Translate>
  std::vector<TermId> each(ConceptId c, Translate translate);

  const KnowledgeBase& kb_;
  Levels& levels_;
  bool is_classical_;
  IdMap<std::vector<ConceptId>> disjoint_lists_;  // that a concept is in
  UnionFind same_;
  std::vector<Term> terms_;
  std::vector<TermId> operands_;
  InternTable table_;
  IdMap<TermId> translated_{no_id};
  IdMap<TermId> widened_{no_id};
  IdMap<TermId> negations_{no_id};
  IdMap<ConceptId> origins_{no_id};
  IdMap<std::vector<GradedFact>> parts_;
  std::vector<TermId> nominals_;
};

}  // namespace sfumato::saturation
