#include "kb/concepts.hpp"

#include <array>

namespace sfumato {

namespace {

std::uint64_t hash_of(Op op, Id ref, std::span<const ConceptId> operands,
                      const std::vector<Rational>& numbers) {
  std::uint64_t hash = mix(0, pair_key(static_cast<Id>(op), ref));
  for (const ConceptId operand : operands) hash = mix(hash, operand);
  for (const Rational& number : numbers) hash = mix(hash, number.hash());
  return hash;
}

}  // namespace

const Connectives& connectives(Logic logic) {
  using enum Op;
  static constexpr std::array<Connectives, 5> table{{
      {g_and, g_or, complement, kd_implies, z_implies, g_some, kd_all, kd_implies, kd_all,
       g_at_least},  // classical
      {g_and, g_or, complement, z_implies, z_implies, g_some, kd_all, g_implies, g_all, g_at_least},  // Zadeh
      {l_and, l_or, complement, l_implies, l_implies, l_some, l_all, l_implies, l_all,
       l_at_least},  // Łukasiewicz
      {g_and, g_or, g_not, g_implies, g_implies, g_some, g_all, g_implies, g_all, g_at_least},  // Gödel
      {p_and, p_or, g_not, p_implies, p_implies, p_some, p_all, p_implies, p_all, p_at_least},  // Product
  }};
  return table[static_cast<std::size_t>(logic)];
}

Concepts::Concepts() {
  leaf(Op::top, no_id);
  leaf(Op::bottom, no_id);
}

ConceptId Concepts::make(Op op, Id ref, const std::vector<ConceptId>& operands,
                         const std::vector<Rational>& numbers) {
  return intern(op, ref, operands, numbers);
}

ConceptId Concepts::find(Op op, Id ref, std::span<const ConceptId> operands) const {
  return find(hash_of(op, ref, operands, {}), op, ref, operands, {});
}

ConceptId Concepts::find(std::uint64_t hash, Op op, Id ref, std::span<const ConceptId> operands,
                         const std::vector<Rational>& numbers) const {
  return table_.find(hash, [&](ConceptId c) {
    const Node& node = nodes_[c];
    return node.op == op && node.ref == ref && node.arity == operands.size() &&
           std::equal(operands.begin(), operands.end(), view(c).begin()) && numbers_[node.numbers] == numbers;
  });
}

ConceptId Concepts::intern(Op op, Id ref, std::span<const ConceptId> operands,
                           const std::vector<Rational>& numbers) {
  const std::uint64_t hash = hash_of(op, ref, operands, numbers);
  if (const ConceptId known = find(hash, op, ref, operands, numbers); known != no_id) return known;

  table_.insert(hash, size());
  nodes_.push_back({op, ref, next_id(operands_), next_id(operands), numbers.empty() ? 0 : next_id(numbers_)});
  operands_.insert(operands_.end(), operands.begin(), operands.end());
  if (!numbers.empty()) numbers_.push_back(numbers);
  return size() - 1;
}

ConceptId Concepts::fold(Op op, const std::vector<ConceptId>& operands) {
  if (operands.empty()) return is_conjunction(op) ? top : bottom;
  return operands.size() == 1 ? operands[0] : make(op, no_id, operands);
}

ConceptId Concepts::constant(const Rational& degree) {
  return degree.is_one() ? top : make(Op::weighted, no_id, {top}, {degree});
}

ConceptId Concepts::with_operands(ConceptId c, const std::vector<ConceptId>& operands) {
  return make(op(c), ref(c), operands, numbers(c));
}

bool Concepts::is_small(ConceptId c) const {
  constexpr std::size_t max_parts = 200'000;
  constexpr std::size_t max_depth = 256;
  std::vector<std::pair<ConceptId, std::size_t>> todo{{c, 1}};
  for (std::size_t parts = 0; !todo.empty(); ++parts) {
    const auto [next, depth] = todo.back();
    todo.pop_back();
    if (parts == max_parts || depth > max_depth) return false;
    for (const ConceptId operand : view(next)) todo.emplace_back(operand, depth + 1);
  }
  return true;
}

bool Concepts::is_datatype(ConceptId c) const {
  while (is_negation(op(c)) || op(c) == Op::modified || is_conjunction(op(c)) || is_disjunction(op(c)))
    c = operand(c);
  return op(c) == Op::datatype || op(c) == Op::data_range;
}

}  // namespace sfumato
