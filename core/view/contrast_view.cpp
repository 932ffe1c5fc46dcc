// Two individuals side by side. A degree of 0 has no derivation, and that of one individual may take other
// axioms than the other's. So this follows the concept down through the axioms that can raise it, and asks
// the reasoner for the degree of each part at both.
#include <fmt/format.h>

#include <cmath>

#include "io/fuzzydl/notation.hpp"
#include "io/fuzzydl/statement_writer.hpp"
#include "routing/computing.hpp"
#include "semantics/evaluator.hpp"
#include "sfumato/text.hpp"
#include "view/views.hpp"

namespace sfumato {

namespace {

constexpr std::size_t most_contrasted_parts = 200;
constexpr Id deepest_contrast = 16;

/// One side is `no_id` where that individual has no such neighbour.
using Pair = std::array<Id, 2>;

class ContrastWriter {
 public:
  ContrastWriter(Module& module, std::vector<Contrast::Part>& parts, ResourceMonitor& monitor)
      : module_(module), parts_(parts), monitor_(monitor) {
    for (const Axiom& axiom : kb_.axioms.tbox()) note_raisers(axiom);
  }

  /// Under a negation it is the greatest degree that counts.
  struct Part {
    ConceptId c;
    Pair pair;
    bool is_greatest = false;
    std::optional<Axiom> axiom{};
    Contrast::Part shown{};
    bool has_any = false;  ///< Some side is not 0.
    double weight = 1;     ///< in the sum that it is a part of
  };

  void write(Part part, Id depth) {
    if (part.shown.text.empty()) measure(part);
    part.shown.depth = depth;
    parts_.push_back(part.shown);
    const bool differs = part.shown.sides[0] != part.shown.sides[1];
    if ((!differs && depth > 0) || depth >= deepest_contrast || parts_.size() >= most_contrasted_parts ||
        contains(path_, std::pair(part.c, part.pair)))
      return;
    path_.emplace_back(part.c, part.pair);
    take_apart(part, depth + 1);
    path_.pop_back();
  }

 private:
  /// An axiom by which a name is at least, or just, its body.
  struct Raiser {
    Axiom axiom;
    ConceptId body;
    bool defines;
  };

  void note_raisers(const Axiom& axiom) {
    const auto note = [&](ConceptId head, ConceptId body, bool defines) {
      kb_.concepts.walk(head, [&](ConceptId c) {
        if (kb_.concepts.op(c) == Op::atom) raisers_.edit(c).push_back({axiom, body, defines && c == head});
        return is_conjunction(kb_.concepts.op(c));
      });
    };
    const bool defines = is_one_of(axiom.kind, AxiomKind::definition, AxiomKind::equivalence);
    if (relates_two_concepts(axiom.kind)) note(axiom.right, axiom.left, defines);
    if (defines) note(axiom.left, axiom.right, true);
    if (axiom.kind == AxiomKind::domain) note(axiom.right, kb_.has_filler(axiom.role), false);
    if (axiom.kind == AxiomKind::range && !kb_.is_concrete(axiom.role))
      note(axiom.right, kb_.has_filler(axiom.role.inverse()), false);
  }

  /// For each of the individuals, which are sorted.
  std::vector<Degree> degrees_of(ConceptId c, const std::vector<Id>& individuals, bool is_greatest) {
    const Degrees found =
        module_.degrees(individuals, {is_greatest ? kb_.concepts.unary(Op::complement, c) : c}, monitor_);
    monitor_.check();
    std::vector<Degree> degrees;
    auto next = found.bounds.begin();
    for (const Id individual : individuals) {
      const DegreeBounds own = next != found.bounds.end() && next->individual == individual
                                   ? *next++
                                   : DegreeBounds{individual, 0, 0, found.unsettled.empty() ? 0 : 1};
      degrees.push_back(is_greatest ? degree_between(1 - own.upper, 1 - own.lower)
                                    : degree_between(own.lower, own.upper));
    }
    return degrees;
  }

  void measure(Part& part) {
    std::vector<Id> individuals(part.pair.begin(), part.pair.end());
    std::erase(individuals, no_id);
    sort_unique(individuals);
    const std::vector<Degree> degrees = degrees_of(part.c, individuals, part.is_greatest);
    // Its parts follow it, each on a line of its own.
    const std::string text = is_one_of(kb_.concepts.op(part.c), Op::w_sum, Op::w_sum_zero)
                                 ? "a weighted sum"
                                 : show_concept(kb_, part.c);
    part.shown.text = text + (part.is_greatest ? ", at most" : "");
    for (std::size_t side = 0; side < 2; ++side) {
      if (part.pair[side] == no_id) continue;
      const Degree& degree = part.pair[side] == individuals[0] ? degrees.front() : degrees.back();
      part.shown.sides[side] = describe(degree);
      part.shown.difference += side == 0 ? degree.lower : -degree.lower;
      part.has_any |= degree.upper > 0;
    }
    if (!part.axiom) return;
    part.shown.axiom = cite(kb_, {part.axiom->place, {&*part.axiom}});
    if (part.axiom->degree < 1)
      part.shown.text += ", by a rule of " + format_number(part.axiom->degree.to_double());
  }

  void take_apart(const Part& whole, Id depth) {
    const Concepts& concepts = kb_.concepts;
    const ConceptId c = whole.c;
    const Op op = concepts.op(c);
    if (is_data_restriction(op)) return write_value(concepts.role(c).name(), whole.pair, depth);
    if (op == Op::comparison) {
      const Comparison comparison = kb_.comparisons[concepts.ref(c)];
      write_value(comparison.feature, whole.pair, depth);
      for (const Summand& summand : comparison.expression.summands)
        write_value(summand.name, whole.pair, depth);
    }
    if (is_quantifier(op)) return write_neighbours(whole, depth);
    std::vector<Part> parts;
    if (op == Op::atom) {
      write_stated(c, whole.pair, depth);
      const bool is_closed = kb_.closed_world.find(NameSpace::atoms, concepts.ref(c)) != nullptr;
      for (const Raiser& raiser : raisers_[c]) {
        if ((!whole.is_greatest || is_closed || raiser.defines) && !is_circular(raiser, whole.pair))
          parts.push_back({raiser.body, whole.pair, whole.is_greatest && raiser.defines, raiser.axiom});
      }
    }
    for (Id i = 0; !has_role(op) && i < concepts.arity(c); ++i) {
      const bool turns = is_negation(op) || (is_implication(op) && i == 0);
      if (concepts.operand(c, i) != Concepts::top)
        parts.push_back({concepts.operand(c, i), whole.pair, whole.is_greatest != turns});
      if (weighs_operands(op) && concepts.operand(c, i) != Concepts::top)
        parts.back().weight = concepts.numbers(c)[i].to_double();
    }
    for (Part& part : parts) {
      measure(part);
      if (weighs_operands(op)) part.shown.text += ", with weight " + format_number(part.weight);
    }
    // Of many ways to a name, those that neither takes say nothing.
    if (op == Op::atom && whole.has_any) std::erase_if(parts, [](const Part& part) { return !part.has_any; });
    std::stable_sort(parts.begin(), parts.end(), [](const Part& a, const Part& b) {
      return a.weight * std::fabs(a.shown.difference) > b.weight * std::fabs(b.shown.difference);
    });
    for (Part& part : parts) write(std::move(part), depth);
  }

  /// A defined name raises its own conjuncts, which says nothing unless something else raises that name.
  [[nodiscard]] bool is_circular(const Raiser& raiser, Pair pair) const {
    if (contains(path_, std::pair(raiser.body, pair))) return true;
    if (raiser.defines || raiser.axiom.kind != AxiomKind::definition || raisers_[raiser.body].size() > 1)
      return false;
    return std::all_of(pair.begin(), pair.end(), [&](Id individual) {
      return individual == no_id || stated_degrees(kb_, individual)[kb_.concepts.ref(raiser.body)].is_zero();
    });
  }

  void write_stated(ConceptId name, Pair pair, Id depth) {
    if (raisers_[name].empty()) return;
    std::array<Rational, 2> degrees;
    for (std::size_t side = 0; side < 2; ++side) {
      if (pair[side] != no_id) degrees[side] = stated_degrees(kb_, pair[side])[kb_.concepts.ref(name)];
    }
    const auto shown = [](const Rational& degree) {
      return degree.is_zero() ? "" : format_number(degree.to_double());
    };
    if (!degrees[0].is_zero() || !degrees[1].is_zero())
      parts_.push_back({depth,
                        "as stated",
                        {shown(degrees[0]), shown(degrees[1])},
                        (degrees[0] - degrees[1]).to_double()});
  }

  /// Each side goes on with the neighbour that decides the restriction: the best for ∃, and the worst for ∀.
  void write_neighbours(const Part& whole, Id depth) {
    const Op op = kb_.concepts.op(whole.c);
    const Role role = kb_.concepts.role(whole.c);
    Part filler{kb_.concepts.operand(whole.c), {no_id, no_id}, whole.is_greatest};
    Contrast::Part edge{
        depth, fmt::format("{} along {}", is_some(op) ? "best" : "worst", show_role(kb_, role)), {}};
    const std::shared_ptr<const Adjacency> edges = least().edges(role);
    for (std::size_t side = 0; side < 2; ++side) {
      const std::span<const Graded> ends =
          whole.pair[side] == no_id ? std::span<const Graded>() : edges->of(whole.pair[side]);
      if (ends.empty()) continue;
      std::vector<Id> neighbours;
      for (const Graded& end : ends) neighbours.push_back(end.element);
      const std::vector<Degree> degrees = degrees_of(filler.c, neighbours, whole.is_greatest);
      const auto merit = [&](std::size_t i) {
        const Rational degree = Rational::decimal_of(degrees[i].lower);
        const Rational joined = combine(connective_of(op), ends[i].degree, degree);
        return is_some(op) ? std::pair(joined, degree) : std::pair(-joined, -degree);
      };
      std::size_t best = 0;
      for (std::size_t i = 1; i < ends.size(); ++i) best = merit(i) > merit(best) ? i : best;
      edge.sides[side] = kb_.individuals[filler.pair[side] = neighbours[best]];
      if (!ends[best].degree.is_one())
        edge.sides[side] += fmt::format(" ({})", format_number(ends[best].degree.to_double()));
    }
    parts_.push_back(std::move(edge));
    if (filler.c != Concepts::top && filler.pair != Pair{no_id, no_id}) write(std::move(filler), depth + 1);
  }

  void write_value(Id feature, Pair pair, Id depth) {
    write_computation({.kind = Computation::Kind::feature, .feature = feature}, pair, depth);
  }

  void write_computation(const Computation& part, Pair pair, Id depth) {
    if (part.kind == Computation::Kind::constant) return;
    for (const Computation& operand : part.operands) write_computation(operand, pair, depth);
    if (!part.operands.empty()) return;
    Contrast::Part shown{depth, sfumato::write_computation(kb_, part), {}};
    const ComputedFeature* computed =
        part.is_aggregate() ? nullptr : kb_.closed_world.definition_of(part.feature);
    for (std::size_t side = 0; side < 2; ++side) {
      if (pair[side] == no_id) continue;
      if (computed != nullptr || part.is_aggregate()) {
        const std::optional<DataPoint> value =
            Computer(kb_, kb_.closed_world, least(), monitor_).evaluate(part, pair[side]);
        if (value) shown.sides[side] = show_point(*value);
      } else if (const auto stated = stated_values(kb_, pair[side]); stated[part.feature]) {
        shown.sides[side] = stated[part.feature].value().lexical_form();
      } else if (const Values& values = least().feature(part.feature).values; values.has(pair[side])) {
        shown.sides[side] = show_point(values.at(pair[side]));
      }
    }
    const bool differs = shown.sides[0] != shown.sides[1];
    parts_.push_back(std::move(shown));
    if (computed != nullptr && differs) write_computation(computed->body, pair, depth + 1);
  }

  [[nodiscard]] std::string show_point(const DataPoint& value) const {
    return value.sort == Sort::number ? format_number(value.number.to_double())
                                      : describe_value(value, kb_.texts);
  }

  LeastDegrees& least() { return least_ ? *least_ : least_.emplace(module_, monitor_); }

  Module& module_;
  KnowledgeBase& kb_ = module_.kb();
  std::vector<Contrast::Part>& parts_;
  ResourceMonitor& monitor_;
  IdMap<std::vector<Raiser>> raisers_;  // by concept
  std::vector<std::pair<ConceptId, Pair>> path_;
  std::optional<LeastDegrees> least_;
};

}  // namespace

void view_contrast(Module& module, const Query& query, Id other, std::vector<Contrast::Part>& parts,
                   ResourceMonitor& monitor) {
  ContrastWriter(module, parts, monitor).write({query.left, {query.subject, other}, query.maximum}, 0);
}

}  // namespace sfumato
