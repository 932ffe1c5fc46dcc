#include "absorption/terminology.hpp"

#include "absorption/rules.hpp"

namespace sfumato {
namespace {

class Collector {
 public:
  explicit Collector(KnowledgeBase& kb) : kb_(kb), concepts_(kb.concepts) {}

  std::vector<Axiom> run() {
    axioms_.reserve(kb_.axioms.tbox().size());
    for (const Axiom& axiom : kb_.axioms) {
      place_ = axiom.place;
      collect(axiom);
      if (kb_.logic != Logic::classical) continue;
      for (const ConceptId side : {axiom.left, axiom.right}) {
        if (side != no_id) keep_two_valued(side, axiom.kind == AxiomKind::instance ? axiom.subject : no_id);
      }
    }
    return std::move(axioms_);
  }

 private:
  void add(Axiom axiom) {
    axiom.place = place_;
    axioms_.push_back(std::move(axiom));
  }

  void collect(const Axiom& axiom) {
    switch (axiom.kind) {
      case AxiomKind::primitive_definition: add(order_axiom(axiom.left, axiom.right)); break;
      case AxiomKind::inclusion: add_inclusion(axiom); break;
      case AxiomKind::definition:
      case AxiomKind::equivalence: add_equivalence(axiom.left, axiom.right); break;
      case AxiomKind::disjoint: add_disjoint(axiom.left); break;
      case AxiomKind::disjoint_union:
        add_equivalence(axiom.left,
                        concepts_.fold(concepts_.op(axiom.right), concepts_.operands(axiom.right)));
        add_disjoint(concepts_.make(Op::g_or, no_id, concepts_.operands(axiom.right)));
        break;
      case AxiomKind::crisp_concept:
        if (concepts_.op(axiom.left) != Op::atom) add(order_axiom(support(axiom.left), axiom.left));
        break;
      case AxiomKind::domain:
      case AxiomKind::range: add(axiom); break;
      case AxiomKind::same:
      case AxiomKind::different: add_identity(axiom); break;
      default: break;
    }
  }

  // Rules take for granted that an inclusion holds where its left side is 0, so its degree must be at most 1.
  void add_inclusion(const Axiom& axiom) {
    if (axiom.expression != no_id) {
      add({.kind = AxiomKind::constraint, .relation = Relation::at_most, .expression = axiom.expression});
      add(axiom);
    } else if (axiom.is_beyond_reach()) {
      add(order_axiom(Concepts::top, Concepts::bottom));
    } else if (axiom.has_force()) {
      add(kb_.logic == Logic::classical ? order_axiom(axiom.left, axiom.right) : axiom);
    }
  }

  // Who differs from whom is looked up when they are about to merge.
  void add_identity(const Axiom& axiom) {
    std::vector<Id> members = kb_.lists[axiom.list];
    sort_unique(members);
    if (axiom.kind == AxiomKind::same) {
      for (std::size_t i = 1; i < members.size(); ++i)
        add({.left = kb_.nominal(members[0], 1), .subject = members[i]});
    } else if (members.size() < kb_.lists[axiom.list].size()) {
      add(order_axiom(Concepts::top, Concepts::bottom));
    }
  }

  void add_equivalence(ConceptId left, ConceptId right) {
    if (concepts_.op(left) != Op::atom && concepts_.op(right) == Op::atom) std::swap(left, right);
    add({.kind = AxiomKind::equivalence, .left = left, .right = right});
    // A sum that equals a degree cannot pass 1: scaled into [0, 1], it stays below 1 / total.
    for (const ConceptId side : {left, right}) {
      const Rational total = kb_.total_weight(side);
      if (total <= 1 || kb_.steps != 0) continue;
      std::vector<Rational> weights = concepts_.numbers(side);
      for (Rational& weight : weights) weight = weight / total;
      const ConceptId scaled = concepts_.make(concepts_.op(side), no_id, concepts_.operands(side), weights);
      add(order_axiom(scaled, concepts_.constant(1 / total)));
    }
  }

  void add_disjoint(ConceptId list) {
    const auto members = concepts_.view(list);
    if (members.size() < 2) return;
    const Axiom axiom{.kind = AxiomKind::disjoint, .left = list};
    if (std::all_of(members.begin(), members.end(),
                    [&](ConceptId c) { return concepts_.op(c) == Op::atom; })) {
      add(axiom);
    } else {
      for (Axiom& pair : as_inclusions(kb_, axiom)) add(std::move(pair));
    }
  }

  /// 1 where `c` is positive, else 0.
  ConceptId support(ConceptId c) {
    return concepts_.binary(Op::z_implies, concepts_.binary(Op::z_implies, c, Concepts::bottom),
                            Concepts::bottom);
  }

  // Classical logic has no fractions, so a weighted concept rules out the models that would give it one.
  void keep_two_valued(ConceptId root, Id individual) {
    std::vector<ConceptId> sums;
    std::vector<ConceptId> fillers;
    concepts_.walk(root, [&](ConceptId c) {
      const bool leaves_individual = is_quantifier(concepts_.op(c)) || is_counting(concepts_.op(c)) ||
                                     concepts_.op(c) == Op::sigma_count;
      if (is_aggregation(concepts_.op(c))) sums.push_back(c);
      if (individual == no_id || !leaves_individual) return true;
      fillers.push_back(concepts_.operand(c));
      return false;
    });
    for (const ConceptId sum : sums) {
      add(individual == no_id
              ? order_axiom(support(sum), sum)
              : Axiom{.left = concepts_.binary(Op::z_implies, support(sum), sum), .subject = individual});
    }
    for (const ConceptId filler : fillers) keep_two_valued(filler, no_id);
  }

  KnowledgeBase& kb_;
  Concepts& concepts_;
  Place place_;
  std::vector<Axiom> axioms_;
};

}  // namespace

std::vector<Axiom> terminology(KnowledgeBase& kb) { return Collector(kb).run(); }

std::vector<Axiom> as_inclusions(KnowledgeBase& kb, const Axiom& axiom) {
  Concepts& concepts = kb.concepts;
  switch (axiom.kind) {
    case AxiomKind::equivalence:
      return {order_axiom(axiom.left, axiom.right), order_axiom(axiom.right, axiom.left)};
    case AxiomKind::domain:
    case AxiomKind::range: {
      const Role role = axiom.kind == AxiomKind::domain ? axiom.role : axiom.role.inverse();
      return {
          order_axiom(concepts.restriction(connectives(kb.logic).some, role, Concepts::top), axiom.right)};
    }
    case AxiomKind::disjoint: {
      std::vector<Axiom> pairs;
      const std::vector<ConceptId> members = concepts.operands(axiom.left);
      for (std::size_t i = 0; i < members.size(); ++i) {
        for (std::size_t j = i + 1; j < members.size(); ++j) {
          pairs.push_back(order_axiom(concepts.binary(Op::g_and, members[i], members[j]), Concepts::bottom));
        }
      }
      return pairs;
    }
    default: return {axiom};
  }
}

}  // namespace sfumato
