#include "io/fuzzydl/notation.hpp"

#include <fmt/format.h>

#include <array>

#include "io/fuzzydl/manchester_notation.hpp"
#include "io/fuzzydl/rule_writer.hpp"
#include "io/fuzzydl/writer.hpp"

namespace sfumato {
namespace {

std::string marked(std::string_view symbol, Op op, Op own) {
  if (op == own) return std::string(symbol);
  switch (op) {
    case Op::l_and:
    case Op::l_or:
    case Op::l_implies: return fmt::format("{}Ł", symbol);
    case Op::kd_implies: return fmt::format("{}KD", symbol);
    case Op::z_implies: return fmt::format("{}Z", symbol);
    default: return fmt::format("{}G", symbol);
  }
}

bool is_infix(Op op) { return is_conjunction(op) || is_disjunction(op) || is_implication(op); }

std::string join(const KnowledgeBase& kb, ConceptId c, const std::string& separator) {
  std::vector<std::string> parts;
  for (const ConceptId operand : kb.concepts.view(c)) parts.push_back(show_operand(kb, operand));
  return fmt::format("{}", fmt::join(parts, separator));
}

}  // namespace

std::string show_operand(const KnowledgeBase& kb, ConceptId c) {
  if (kb.notation == Notation::manchester) return manchester::show_operand(kb, c);
  return is_infix(kb.concepts.op(c)) ? fmt::format("({})", show_concept(kb, c)) : show_concept(kb, c);
}

std::string show_role(const KnowledgeBase& kb, Role role) {
  if (kb.notation == Notation::manchester) return manchester::show_role(kb, role);
  return kb.roles[role.name()] + (role.is_inverse() ? "⁻" : "");
}

std::string show_concept(const KnowledgeBase& kb, ConceptId c) {
  if (kb.notation == Notation::manchester) return manchester::show_concept(kb, c);
  const Concepts& concepts = kb.concepts;
  const Connectives& own = connectives(kb.logic);
  const Op op = concepts.op(c);
  const auto operand = [&] { return show_operand(kb, concepts.operand(c)); };
  const auto infix = [&](std::string_view symbol, Op plain) {
    return join(kb, c, " " + marked(symbol, op, plain) + " ");
  };
  if (is_conjunction(op)) return infix("⊓", own.conjunction);
  if (is_disjunction(op)) return infix("⊔", own.disjunction);
  if (is_implication(op)) return infix("→", own.implication);
  const bool is_negated = is_negation(op);
  const ConceptId inner = is_negated ? concepts.operand(c) : c;
  if (is_counting(concepts.op(inner)) || concepts.op(inner) == Op::data_at_least) {
    return fmt::format("{}{} {}.{}", is_negated ? "≤" : "≥", concepts.count(inner) - (is_negated ? 1 : 0),
                       show_role(kb, concepts.role(inner)), show_operand(kb, concepts.operand(inner)));
  }
  if (is_missing_value(kb, c)) return fmt::format("missing({})", show_role(kb, concepts.role(inner)));
  if (is_negated) return "¬" + operand();
  if (is_quantifier(op) || op == Op::data_some || op == Op::data_all) {
    const bool exists = is_some(op) || op == Op::data_some;
    const std::string_view all = op == Op::g_all && op != own.all ? "∀G " : "∀";
    return fmt::format("{}{}.{}", exists ? "∃" : all, show_role(kb, concepts.role(c)), operand());
  }
  switch (op) {
    case Op::top: return "⊤";
    case Op::bottom: return "⊥";
    case Op::atom: return kb.atoms[concepts.ref(c)];
    case Op::nominal: return fmt::format("{{{}}}", kb.individuals[concepts.ref(c)]);
    case Op::self: return fmt::format("∃{}.Self", show_role(kb, concepts.role(c)));
    case Op::modified:
      return fmt::format("{}({})", kb.modifier_names[concepts.ref(c)], show_concept(kb, concepts.operand(c)));
    case Op::comparison: {
      const Comparison& comparison = kb.comparisons[concepts.ref(c)];
      const std::string_view relation =
          std::array{"≥", "≤", "="}.at(static_cast<std::size_t>(comparison.relation));
      return fmt::format("({} {} {})", kb.roles[comparison.feature], relation, write_value(kb, comparison));
    }
    case Op::weighted: {
      const std::string weight = concepts.numbers(c)[0].to_string();
      return concepts.operand(c) == Concepts::top ? weight : weight + "·" + operand();
    }
    default: return write_concept(kb, c);
  }
}

std::string show_axiom(const KnowledgeBase& kb, const Axiom& axiom) {
  if (kb.notation == Notation::manchester) return manchester::show_axiom(kb, axiom);
  const auto left = [&] { return show_concept(kb, axiom.left); };
  const auto right = [&] { return show_concept(kb, axiom.right); };
  const auto role = [&] { return show_role(kb, axiom.role); };
  const std::string_view sign =
      axiom.relation == Relation::at_most ? (axiom.is_strict ? " <" : " ≤") : (axiom.is_strict ? " >" : ",");
  const auto graded = [&](const std::string& text) {
    if (axiom.expression != no_id) {
      return fmt::format("⟨{}{} {}⟩", text, sign, write_expression(kb, kb.expressions[axiom.expression]));
    }
    return axiom.degree.is_one() && sign == ","
               ? text
               : fmt::format("⟨{}{} {}⟩", text, sign, axiom.degree.to_string());
  };
  switch (axiom.kind) {
    case AxiomKind::instance: return graded(fmt::format("{} : {}", kb.individuals[axiom.subject], left()));
    case AxiomKind::related:
      return graded(
          fmt::format("({}, {}) : {}", kb.individuals[axiom.subject], kb.individuals[axiom.object], role()));
    case AxiomKind::primitive_definition:
    case AxiomKind::inclusion: {
      // At degree 1 every implication but Kleene-Dienes says the same: left is at most right.
      const bool is_order =
          axiom.degree.is_one() && axiom.expression == no_id && axiom.implication != Op::kd_implies;
      const Op plain = is_order ? axiom.implication : connectives(kb.logic).inclusion;
      return graded(fmt::format("{} {} {}", left(), marked("⊑", axiom.implication, plain), right()));
    }
    case AxiomKind::definition:
    case AxiomKind::equivalence: return fmt::format("{} ≐ {}", left(), right());
    case AxiomKind::disjoint: return fmt::format("disjoint({})", join(kb, axiom.left, ", "));
    case AxiomKind::disjoint_union: return fmt::format("{} ≐ {}", left(), join(kb, axiom.right, " ⊎ "));
    case AxiomKind::domain: return fmt::format("domain({}, {})", role(), right());
    case AxiomKind::range: return fmt::format("range({}, {})", role(), right());
    case AxiomKind::crisp_concept: return fmt::format("crisp({})", left());
    case AxiomKind::inverse: return fmt::format("{} ≐ {}", role(), show_role(kb, axiom.super.inverse()));
    case AxiomKind::role_inclusion:
    case AxiomKind::role_chain: {
      std::vector<std::string> chain;
      for (const Role member : kb.roles_of(axiom)) chain.push_back(show_role(kb, member));
      if (chain.empty()) chain.push_back(role());
      const Op plain = axiom.implication == Op::z_implies ? Op::z_implies : connectives(kb.logic).inclusion;
      return graded(fmt::format("{} {} {}", fmt::join(chain, " ∘ "), marked("⊑", axiom.implication, plain),
                                show_role(kb, axiom.super)));
    }
    case AxiomKind::rule: return graded(show_rule(kb, datalog::as_rule(kb, axiom)));
    default: return write_axiom(kb, axiom);
  }
}

}  // namespace sfumato
