#include <array>

#include "syntax/keywords.hpp"
#include "syntax/reading.hpp"

namespace sfumato {
namespace {

struct Statement {
  Reading& reading;
  const Form& form;
  Cursor arguments;
  Axiom axiom;

  [[nodiscard]] KnowledgeBase& kb() const { return reading.kb; }
  ConceptId take_concept() { return sfumato::take_concept(reading, arguments); }
  void add() { reading.add(axiom, form); }
};

void read_degree(Statement& statement) {
  Cursor& arguments = statement.arguments;
  if (arguments.done()) return;
  const Form& first = arguments.peek();
  if (first.kind == FormKind::symbol || first.is_keyword("<")) {
    fail(first, "a degree is always a lower bound; write an upper bound with 'not'");
  }
  const auto constant = statement.kb().truth_constants.find(first.text);
  if (first.is_word() && constant != statement.kb().truth_constants.end()) {
    statement.reading.check_order("truth constant", arguments.take("a degree"));
    statement.axiom.degree = constant->second;
  } else if (LinearExpression sum = statement.reading.expression(arguments); sum.summands.empty()) {
    statement.axiom.degree = sum.constant;
  } else {
    statement.axiom.expression = next_id(statement.kb().expressions);
    statement.kb().expressions.push_back(std::move(sum));
    return;
  }
  if (statement.axiom.degree > 1) statement.reading.warn(first.place, "no degree reaches above 1");
}

void read_instance(Statement& statement) {
  statement.axiom.subject = statement.reading.take_individual(statement.arguments);
  statement.axiom.left = statement.take_concept();
  read_degree(statement);
  statement.add();
}

void read_related(Statement& statement) {
  statement.axiom.subject = statement.reading.take_individual(statement.arguments);
  statement.axiom.object = statement.reading.take_individual(statement.arguments);
  statement.axiom.role = statement.reading.object_role(statement.arguments.take("a role"));
  read_degree(statement);
  statement.add();
}

// Zadeh's implication is two-valued, and fuzzyDL ignores its degree, even 0.
void drop_ignored_degree(Axiom& axiom) {
  if (axiom.implication != Op::z_implies) return;
  axiom.degree = 1;
  axiom.expression = no_id;
}

void read_inclusion(Statement& statement) {
  Axiom& axiom = statement.axiom;
  if (axiom.implication == Op::top) axiom.implication = connectives(statement.reading.logic).inclusion;
  axiom.left = statement.take_concept();
  axiom.right = statement.take_concept();
  read_degree(statement);
  drop_ignored_degree(axiom);
  statement.add();
}

void read_two_concepts(Statement& statement) {
  const bool needs_name = statement.axiom.kind != AxiomKind::equivalence;
  const Form& left = statement.arguments.take(needs_name ? "a concept name" : "a concept");
  if (needs_name && !left.is_word()) unexpected(left, "a concept name");
  statement.axiom.left = read_concept(statement.reading, left);
  statement.axiom.right = statement.take_concept();
  statement.add();
}

ConceptId take_list(Statement& statement, Op op) {
  std::vector<ConceptId> members{statement.take_concept()};
  while (!statement.arguments.done()) members.push_back(statement.take_concept());
  return statement.kb().concepts.make(op, no_id, members);
}

void read_disjoint(Statement& statement) {
  statement.axiom.left = take_list(statement, Op::g_or);
  statement.add();
}

void read_disjoint_union(Statement& statement) {
  statement.axiom.left = statement.take_concept();
  statement.axiom.right = take_list(statement, connectives(statement.reading.logic).disjunction);
  statement.add();
}

void read_crisp_concepts(Statement& statement) {
  do {
    statement.axiom.left = statement.take_concept();
    statement.add();
  } while (!statement.arguments.done());
}

void read_domain(Statement& statement) {
  statement.axiom.role = statement.reading.role(statement.arguments.take("a role"));
  statement.axiom.right = statement.take_concept();
  statement.add();
}

void read_range(Statement& statement) {
  Reading& reading = statement.reading;
  Axiom& axiom = statement.axiom;
  const Form& role = statement.arguments.take("a role");
  axiom.role = reading.role(role);
  axiom.right = read_concept_or_datatype(reading, statement.arguments.take("a concept or a type"));
  if (statement.kb().concepts.is_datatype(axiom.right)) {
    reading.require_feature(axiom.role, role);
  } else if (axiom.right != Concepts::top) {
    reading.require_object(axiom.role, role);
  }
  statement.add();
}

void read_inverse(Statement& statement) {
  statement.axiom.role = statement.reading.object_role(statement.arguments.take("a role"));
  statement.axiom.super = statement.reading.object_role(statement.arguments.take("a role"));
  statement.add();
}

void read_role_inclusion(Statement& statement) {
  Axiom& axiom = statement.axiom;
  axiom.role = statement.reading.role(statement.arguments.take("a role"));
  axiom.super = statement.reading.role(statement.arguments.take("a role"));
  axiom.implication = connectives(statement.kb().logic).inclusion;
  read_degree(statement);
  drop_ignored_degree(axiom);
  if (axiom.expression != no_id) fail(statement.form, "the degree of a role inclusion must be a number");
  statement.add();
}

void read_constraint(Reading& reading, const Form& form) {
  Cursor parts(form);
  LinearExpression sum = reading.expression(parts);
  constexpr std::string_view relations = "'>=', '<=' or '=', with spaces around it";
  const Form& symbol = parts.take(relations);
  const std::optional<Relation> relation = relation_of(symbol);
  if (!relation) unexpected(symbol, relations);
  const Rational bound = Reading::take_number(parts);
  parts.finish();
  reading.add({.kind = AxiomKind::constraint,
               .relation = *relation,
               .degree = bound,
               .expression = next_id(reading.kb.expressions)},
              form);
  reading.kb.expressions.push_back(std::move(sum));
}

bool is_constraint(const Form& form) {
  for (Cursor parts(form); !parts.done();) {
    if (relation_of(parts.take("a term"))) return true;
  }
  return false;
}

void read_constraints(Statement& statement) {
  do {
    const Form& item = statement.arguments.take("a constraint");
    if (item.kind != FormKind::round) unexpected(item, "a constraint in brackets");
    if (!declaration_round(item)) read_constraint(statement.reading, item);
  } while (!statement.arguments.done());
}

struct AxiomWord {
  std::string_view word;
  AxiomKind kind;
  void (*read)(Statement&);
  Op implication = Op::z_implies;
};

constexpr std::array<AxiomWord, 18> axiom_words{{
    {"define-primitive-concept", AxiomKind::primitive_definition, read_two_concepts},
    {"instance", AxiomKind::instance, read_instance},
    {"related", AxiomKind::related, read_related},
    {"define-concept", AxiomKind::definition, read_two_concepts},
    {"equivalent-concepts", AxiomKind::equivalence, read_two_concepts},
    {"implies", AxiomKind::inclusion, read_inclusion, Op::top},  // the logic's own
    {"l-implies", AxiomKind::inclusion, read_inclusion, Op::l_implies},
    {"g-implies", AxiomKind::inclusion, read_inclusion, Op::g_implies},
    {"kd-implies", AxiomKind::inclusion, read_inclusion, Op::kd_implies},
    {"z-implies", AxiomKind::inclusion, read_inclusion, Op::z_implies},
    {"disjoint", AxiomKind::disjoint, read_disjoint},
    {"disjoint-union", AxiomKind::disjoint_union, read_disjoint_union},
    {"crisp-concept", AxiomKind::crisp_concept, read_crisp_concepts},
    {"domain", AxiomKind::domain, read_domain},
    {"range", AxiomKind::range, read_range},
    {"inverse", AxiomKind::inverse, read_inverse},
    {"implies-role", AxiomKind::role_inclusion, read_role_inclusion},
    {"constraints", AxiomKind::constraint, read_constraints},
}};

void read_trait(Statement& statement, const TraitWord& trait) {
  statement.axiom.kind = trait.kind;
  do {
    const Form& role = statement.arguments.take("a role");
    statement.axiom.role =
        trait.needs_object_role ? statement.reading.object_role(role) : statement.reading.role(role);
    statement.add();
  } while (trait.kind == AxiomKind::crisp_role && !statement.arguments.done());
}

}  // namespace

bool read_axiom(Reading& reading, const Form& form) {
  Statement statement{reading, form, Cursor(form), {}};
  const Form& head = statement.arguments.take("a statement");
  const bool is_operand = !statement.arguments.done() && statement.arguments.peek().kind == FormKind::symbol;
  if (const AxiomWord* word = find_keyword(axiom_words, head); word != nullptr && !is_operand) {
    statement.axiom.kind = word->kind;
    statement.axiom.implication = word->implication;
    word->read(statement);
  } else if (const TraitWord* trait = find_keyword(trait_words, head); trait != nullptr && !is_operand) {
    read_trait(statement, *trait);
  } else if (is_constraint(form)) {
    read_constraint(reading, form);
    return true;
  } else {
    return false;
  }
  statement.arguments.finish();
  return true;
}

void append_axiom_words(std::vector<std::string_view>& words) {
  append_keywords(axiom_words, words);
  append_keywords(trait_words, words);
}

}  // namespace sfumato
