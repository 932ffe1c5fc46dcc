// Absorption rules as data. A rule only matches and rewrites: absorb.cpp orders the rules, files
// their results, records the steps and counts them.
//
// Operators are explicit, so a rule's match spells out which connective and implication it is
// sound for, and its row says in which logics it is used.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/effort.hpp"
#include "kb/knowledge_base.hpp"

namespace sfumato {

using LogicSet = std::uint8_t;
constexpr LogicSet only(Logic logic) { return static_cast<LogicSet>(1U << static_cast<unsigned>(logic)); }
inline constexpr LogicSet in_c = only(Logic::classical);
inline constexpr LogicSet in_z = only(Logic::zadeh);
inline constexpr LogicSet in_l = only(Logic::lukasiewicz);
inline constexpr LogicSet in_g = only(Logic::goedel);
inline constexpr LogicSet in_p = only(Logic::product);
inline constexpr LogicSet in_fuzzy = in_z | in_l | in_g | in_p;
inline constexpr LogicSet in_all = in_c | in_fuzzy;

/// What rules may know of the TBox, and where they make concepts.
class RuleContext {
 public:
  explicit RuleContext(KnowledgeBase& knowledge_base)
      : kb(knowledge_base), concepts(knowledge_base.concepts), own(connectives(knowledge_base.logic)) {}

  KnowledgeBase& kb;
  Concepts& concepts;
  const Connectives& own;
  UnionFind synonyms;
  IdMap<ConceptId> definitions{no_id};  ///< the bodies in Tdef, by the representative of their head

  /// The representative of an atom's synonyms.
  [[nodiscard]] Id name_of(ConceptId atom) const { return synonyms.find(concepts.ref(atom)); }
  [[nodiscard]] bool is_atom(ConceptId c) const { return concepts.op(c) == Op::atom; }
  /// A name with no definition in Tdef: a model gives it just the degree that is asked of it.
  [[nodiscard]] bool is_primitive(ConceptId c) const {
    return is_atom(c) && definitions[name_of(c)] == no_id;
  }

  /// The fresh name that stands for `c` on left sides, and whether it was made just now.
  std::pair<ConceptId, bool> marker_for(ConceptId c);

 private:
  IdMap<ConceptId> markers_{no_id};
  Id marker_count_ = 0;
};

enum class Position : std::uint8_t { inside, whole_left, whole_right };

struct ConceptRule {
  std::string_view id;
  std::string_view statement;
  LogicSet logics;
  bool (*applies_to)(Op);
  /// The simpler concept, or `no_id`.
  ConceptId (*rewrite)(RuleContext&, ConceptId);
  /// CS30 and CS31 undo each other, so each is used only on the side where it lets an axiom split.
  Position side = Position::inside;
};

/// The steps of Phase B that rules belong to.
enum class RuleKind : std::uint8_t { elimination, transformation, primitive, role, guard };

/// As opposed to putting the axiom into a partition.
constexpr bool only_rewrites(RuleKind kind) {
  return is_one_of(kind, RuleKind::elimination, RuleKind::transformation);
}

struct Match {
  bool fires = false;
  std::vector<Axiom> axioms;
  std::vector<Id> triggers;  ///< further names that must all be positive before the result matters
  std::string_view refusal;  ///< set when the shape fits but a side condition does not
};

inline Match rewritten(std::vector<Axiom> axioms) { return {true, std::move(axioms), {}, {}}; }
inline Match refuse(std::string_view why) { return {false, {}, {}, why}; }

struct AxiomRule {
  std::string_view id;
  std::string_view statement;
  LogicSet logics;
  RuleKind kind;
  Match (*apply)(RuleContext&, const Axiom&);
};

std::span<const ConceptRule> concept_simplifications();
/// GE, CT, FT, CA, FA, RB and RE, in order of priority.
std::span<const AxiomRule> paper_rules();
/// What `--rules full` adds. Within a kind they are tried after eliminations and transformations
/// of the paper, and before its absorptions.
std::span<const AxiomRule> further_rules();

/// Whether an inclusion just says left ≤ right. At degree 1, all implications but Kleene-Dienes do.
inline bool is_order(const Axiom& axiom) {
  return axiom.degree.is_one() && axiom.expression == no_id && axiom.implication != Op::kd_implies;
}

/// Whether the inclusion can be read with this implication.
inline bool reads_as(const Axiom& axiom, Op implication) {
  return is_order(axiom) || axiom.implication == implication;
}

/// The residuum of a conjunction or of the conjunction inside an existential restriction.
inline Op residuum_of(const RuleContext& context, Op op) {
  if (context.kb.logic == Logic::classical) return context.own.residuum;
  if (op == Op::p_and || op == Op::p_some) return Op::p_implies;
  return op == Op::l_and || op == Op::l_some ? Op::l_implies : Op::g_implies;
}

/// `like`, with other sides.
inline Axiom with_sides(Axiom like, ConceptId left, ConceptId right) {
  like.left = left;
  like.right = right;
  return like;
}

inline Axiom order_axiom(ConceptId left, ConceptId right) {
  return {.kind = AxiomKind::inclusion, .left = left, .right = right};
}

inline Axiom role_axiom(AxiomKind kind, Role role, ConceptId c) {
  return {.kind = kind, .right = c, .role = role};
}

/// The operands of `c` but the one at `index`, joined again. One copy goes: ⊗ is not idempotent.
inline ConceptId without(Concepts& concepts, ConceptId c, std::size_t index) {
  std::vector<ConceptId> rest = concepts.operands(c);
  rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(index));
  return concepts.fold(concepts.op(c), rest);
}

/// The role along which `c` needs an edge or a value to be positive, if it is such a restriction.
std::optional<Role> required_role(const KnowledgeBase& kb, ConceptId c);

}  // namespace sfumato
