#include "io/fuzzydl/manchester_notation.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/writer.hpp"

namespace sfumato::manchester {
namespace {

template <class Items, class Show>
std::string list(const Items& items, std::string_view separator, Show show) {
  std::vector<std::string> parts;
  parts.reserve(items.size());
  for (const auto& item : items) parts.push_back(show(item));
  return fmt::format("{}", fmt::join(parts, separator));
}

std::string list_operands(const KnowledgeBase& kb, ConceptId c, std::string_view separator) {
  return list(kb.concepts.view(c), separator,
              [&](ConceptId operand) { return manchester::show_operand(kb, operand); });
}

std::string show_literal(const DataRange& range, const Facet& facet) {
  if (limits_length(facet.kind) || range.datatype == "xsd:boolean" ||
      is_one_of<std::string_view>(range.datatype, "xsd:integer", "xsd:decimal"))
    return facet.text;
  std::string quoted = "\"";
  for (const char c : facet.text) quoted.append(c == '"' || c == '\\' ? "\\" : "") += c;
  const bool is_text = range.datatype == "xsd:string" || facet.kind >= FacetKind::pattern;
  return is_text ? quoted + '"' : fmt::format("{}\"^^{}", quoted, range.datatype);
}

std::string show_range(const DataRange& range) {
  constexpr std::array words{"",       ">=",        ">",         "<=",      "<",
                             "length", "minLength", "maxLength", "pattern", "langRange"};
  if (range.is_literal()) return fmt::format("{{{}}}", show_literal(range, range.facets[0]));
  const std::string facets = list(range.facets, ", ", [&](const Facet& facet) {
    return fmt::format("{} {}", words.at(static_cast<std::size_t>(facet.kind)), show_literal(range, facet));
  });
  return facets.empty() ? range.datatype : fmt::format("{}[{}]", range.datatype, facets);
}

bool is_enumeration(const Concepts& concepts, ConceptId c) {
  const auto members = concepts.op(c) == Op::g_or ? concepts.view(c) : std::span<const ConceptId>(&c, 1);
  return std::all_of(members.begin(), members.end(),
                     [&](ConceptId member) { return concepts.op(member) == Op::nominal; });
}

/// Empty if Manchester syntax has no word for it.
std::string show_compound(const KnowledgeBase& kb, ConceptId c) {
  const Concepts& concepts = kb.concepts;
  const Connectives& own = connectives(kb.logic);
  const Op op = concepts.op(c);
  if (is_enumeration(concepts, c)) return "";
  if (op == own.conjunction) return list_operands(kb, c, " and ");
  if (op == own.disjunction) return list_operands(kb, c, " or ");
  const ConceptId inner = is_negation(op) ? concepts.operand(c) : c;
  const auto restriction = [&](std::string_view word, const std::string& filler) {
    return fmt::format("{} {} {}", manchester::show_role(kb, concepts.role(inner)), word, filler);
  };
  const auto filler = [&] { return manchester::show_operand(kb, concepts.operand(inner)); };
  if (is_counting(concepts.op(inner)) || concepts.op(inner) == Op::data_at_least)
    return restriction(inner == c ? fmt::format("min {}", concepts.count(c))
                                  : fmt::format("max {}", concepts.count(inner) - 1),
                       filler());
  if (is_negation(op)) return "not " + manchester::show_operand(kb, inner);
  if (op == Op::self) return manchester::show_role(kb, concepts.role(c)) + " Self";
  if (op == own.all || op == Op::data_all) return restriction("only", filler());
  if (!is_some(op) && op != Op::data_some) return "";
  const ConceptId value = concepts.operand(c);
  const bool is_literal =
      concepts.op(value) == Op::data_range && kb.data_ranges[concepts.ref(value)].is_literal();
  const std::string shown = filler();
  return is_literal || concepts.op(value) == Op::nominal
             ? restriction("value", shown.substr(1, shown.size() - 2))
             : restriction("some", shown);
}

std::string show_simple(const KnowledgeBase& kb, ConceptId c) {
  const Concepts& concepts = kb.concepts;
  const auto member = [&](ConceptId nominal) { return show_name(kb.individuals[concepts.ref(nominal)]); };
  if (is_enumeration(concepts, c))
    return fmt::format("{{{}}}", concepts.arity(c) == 0 ? member(c) : list(concepts.view(c), ", ", member));
  switch (concepts.op(c)) {
    case Op::top: return "Thing";
    case Op::bottom: return "Nothing";
    case Op::atom: return show_name(kb.atoms[concepts.ref(c)]);
    case Op::datatype: return show_name(kb.datatype_names[concepts.ref(c)]);
    case Op::data_range: return show_range(kb.data_ranges[concepts.ref(c)]);
    default: return write_concept(kb, c);
  }
}

/// Without its degree. Empty if Manchester syntax cannot say it.
std::string show_claim(const KnowledgeBase& kb, const Axiom& axiom) {
  const auto individual = [&](Id id) { return show_name(kb.individuals[id]); };
  const auto any_role = [&](Role own) { return manchester::show_role(kb, own); };
  const auto left = [&] { return manchester::show_concept(kb, axiom.left); };
  const auto right = [&] { return manchester::show_concept(kb, axiom.right); };
  const auto role = [&] { return any_role(axiom.role); };
  const auto infix = [](const std::string& a, std::string_view word, const std::string& b) {
    return fmt::format("{} {} {}", a, word, b);
  };
  const auto set_of = [&](const std::vector<std::string>& items, std::string_view word,
                          std::string_view head) {
    return items.size() == 2 ? infix(items[0], word, items[1])
                             : fmt::format("{}: {}", head, fmt::join(items, ", "));
  };
  std::vector<std::string> items;
  if (axiom.kind == AxiomKind::disjoint) {
    for (const ConceptId c : kb.concepts.view(axiom.left)) items.push_back(manchester::show_concept(kb, c));
  } else if (lists_individuals(axiom.kind)) {
    for (const Id id : kb.lists[axiom.list]) items.push_back(individual(id));
  }
  for (const Role own : kb.roles_of(axiom)) items.push_back(any_role(own));
  const bool is_plain = axiom.is_full_inclusion() || axiom.implication == connectives(kb.logic).inclusion;
  switch (axiom.kind) {
    case AxiomKind::instance: return infix(individual(axiom.subject), "Type", left());
    case AxiomKind::related: return infix(individual(axiom.subject), role(), individual(axiom.object));
    case AxiomKind::primitive_definition:
    case AxiomKind::inclusion: return is_plain ? infix(left(), "SubClassOf", right()) : "";
    case AxiomKind::definition:
    case AxiomKind::equivalence: return infix(left(), "EquivalentTo", right());
    case AxiomKind::disjoint: return set_of(items, "DisjointWith", "DisjointClasses");
    case AxiomKind::disjoint_union:
      return infix(left(), "DisjointUnionOf", list_operands(kb, axiom.right, ", "));
    case AxiomKind::domain: return infix(role(), "Domain", right());
    case AxiomKind::range: return infix(role(), "Range", right());
    case AxiomKind::functional: return "Functional: " + role();
    case AxiomKind::inverse_functional: return "InverseFunctional: " + role();
    case AxiomKind::symmetric: return "Symmetric: " + role();
    case AxiomKind::asymmetric: return "Asymmetric: " + role();
    case AxiomKind::reflexive: return "Reflexive: " + role();
    case AxiomKind::irreflexive: return "Irreflexive: " + role();
    case AxiomKind::transitive: return "Transitive: " + role();
    case AxiomKind::inverse: return infix(role(), "InverseOf", any_role(axiom.super));
    case AxiomKind::role_inclusion:
      return is_plain ? infix(role(), "SubPropertyOf", any_role(axiom.super)) : "";
    case AxiomKind::role_chain:
      return is_plain
                 ? infix(fmt::format("{}", fmt::join(items, " o ")), "SubPropertyOf", any_role(axiom.super))
                 : "";
    case AxiomKind::disjoint_roles: return set_of(items, "DisjointWith", "DisjointProperties");
    case AxiomKind::key: return infix(left(), "HasKey", fmt::format("{}", fmt::join(items, ", ")));
    case AxiomKind::same: return set_of(items, "SameAs", "SameIndividual");
    case AxiomKind::different: return set_of(items, "DifferentFrom", "DifferentIndividuals");
    default: return "";
  }
}

}  // namespace

std::string show_name(std::string_view name) {
  const bool is_word = name.find_first_of(" \t()[]{},=<>^\"") == std::string_view::npos &&
                       !name.starts_with('#') && !name.starts_with('\'') && !name.ends_with(':') &&
                       !is_one_of(name, "and", "or", "not", "that", "some", "only", "value", "min", "max",
                                  "exactly", "inverse");
  return is_word ? std::string(name) : fmt::format("'{}'", name);
}

std::string show_role(const KnowledgeBase& kb, Role role) {
  return (role.is_inverse() ? "inverse " : "") + show_name(kb.roles[role.name()]);
}

std::string show_concept(const KnowledgeBase& kb, ConceptId c) {
  const std::string compound = show_compound(kb, c);
  return compound.empty() ? show_simple(kb, c) : compound;
}

std::string show_operand(const KnowledgeBase& kb, ConceptId c) {
  const std::string compound = show_compound(kb, c);
  return compound.empty() ? show_simple(kb, c) : fmt::format("({})", compound);
}

std::string show_axiom(const KnowledgeBase& kb, const Axiom& axiom) {
  std::string claim = axiom.expression == no_id ? show_claim(kb, axiom) : "";
  if (claim.empty()) return write_axiom(kb, axiom);
  const bool is_at_most = axiom.relation == Relation::at_most;
  if (axiom.degree.is_one() && !is_at_most && !axiom.is_strict) return claim;
  return fmt::format("{} [{} {}]", claim,
                     is_at_most ? (axiom.is_strict ? "<" : "≤") : (axiom.is_strict ? ">" : "≥"),
                     axiom.degree.to_string());
}

}  // namespace sfumato::manchester
