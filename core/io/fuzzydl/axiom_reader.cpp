#include <array>

#include "io/fuzzydl/keywords.hpp"
#include "io/fuzzydl/reading.hpp"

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

void read_bound(Statement& statement) {
  Axiom& axiom = statement.axiom;
  const Form& sign = statement.arguments.peek();
  const bool is_upper = sign.is_keyword("<") || sign.is_symbol("<=");
  if (sign.kind == FormKind::name && sign.text.starts_with('<') && Rational::parse(sign.text.substr(1)))
    fail(sign, "'<' can be part of a name, so it needs a space after it");
  if (!is_upper && !sign.is_symbol(">") && !sign.is_symbol(">=")) return;
  if (is_upper && !asserts_degree(axiom.kind))
    fail(sign, "the degree of an inclusion is always a lower bound");
  axiom.relation = is_upper ? Relation::at_most : Relation::at_least;
  axiom.is_strict = statement.arguments.take("a bound").text.size() == 1;
  if (statement.arguments.done()) statement.arguments.take("a degree");
}

void read_degree(Statement& statement) {
  Cursor& arguments = statement.arguments;
  if (arguments.done()) return;
  read_bound(statement);
  const Form& first = arguments.peek();
  const auto constant = statement.kb().truth_constants.find(composed(first.text));
  if (first.is_word() && constant != statement.kb().truth_constants.end()) {
    statement.reading.check_order("truth constant", arguments.take("a degree"));
    statement.axiom.degree = constant->second;
  } else if (LinearExpression sum = statement.reading.expression(arguments); sum.summands.empty()) {
    statement.axiom.degree = sum.constant;
  } else {
    if (statement.axiom.is_strict && !asserts_degree(statement.axiom.kind))
      fail(first, "a strict bound on an inclusion must be a number");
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
  axiom.is_strict = false;
  axiom.expression = no_id;
}

void read_inclusion(Statement& statement) {
  Axiom& axiom = statement.axiom;
  if (axiom.implication == Op::top) axiom.implication = connectives(statement.reading.logic).inclusion;
  axiom.left = statement.take_concept();
  axiom.right = statement.take_concept();
  read_degree(statement);
  drop_ignored_degree(axiom);
  if (statement.kb().steps != 0 || axiom.is_strict) statement.kb().round_bound(axiom);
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
  const Form& filler = statement.arguments.take("a concept or a type");
  for (const std::string_view type : {"real", "integer", "string", "boolean"}) {
    if (filler.is_keyword(type) && !statement.arguments.done())
      fail(filler, "a type is written between stars: *{}*", type);
  }
  axiom.right = read_concept_or_datatype(reading, filler);
  if (statement.kb().concepts.is_datatype(axiom.right)) {
    reading.require_feature_for(axiom.right, axiom.role, role);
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

template <class Read>
Id take_items(Statement& statement, Cursor& cursor, std::size_t least, Read read) {
  std::vector<Id> items;
  while (items.size() < least || !cursor.done()) items.push_back(read(cursor.take("a name")));
  return statement.kb().add_list(std::move(items));
}

void read_role_inclusion(Statement& statement) {
  Axiom& axiom = statement.axiom;
  Reading& reading = statement.reading;
  const Form& sub = statement.arguments.take("a role");
  const Form& super = statement.arguments.take("a role");
  if (sub.kind == FormKind::round && sub.size > 1 && (&sub)[1].is_keyword("chain")) {
    Cursor members(sub);
    members.take("chain");
    axiom.kind = AxiomKind::role_chain;
    axiom.list =
        take_items(statement, members, 2, [&](const Form& form) { return reading.object_role(form).code; });
    axiom.super = reading.object_role(super);
  } else {
    axiom.role = reading.role(sub);
    axiom.super = reading.role(super);
  }
  if (axiom.implication == Op::top) axiom.implication = connectives(statement.kb().logic).inclusion;
  read_degree(statement);
  drop_ignored_degree(axiom);
  if (axiom.expression != no_id) fail(statement.form, "the degree of a role inclusion must be a number");
  statement.kb().round_bound(axiom);
  if (statement.kb().logic == Logic::classical && axiom.degree.is_one()) axiom.implication = Op::z_implies;
  statement.add();
}

void read_modified_role(Statement& statement) {
  Reading& reading = statement.reading;
  Axiom& axiom = statement.axiom;
  axiom.role = reading.object_role(statement.arguments.take("a role"));
  const Form& body = statement.arguments.take("(modifier role)");
  if (body.kind != FormKind::round) unexpected(body, "(modifier role)");
  Cursor parts(body);
  const Form& name = parts.take("a modifier");
  axiom.list = reading.kb.modifier_names.find(Reading::word(name, "a modifier"));
  if (axiom.list == no_id) fail(name, "there is no modifier '{}'", name.text);
  if (!value_at(reading.kb.modifiers[axiom.list].polyline(), 0).is_zero())
    fail(name, "'{}' raises 0, so the role would link all elements", name.text);
  axiom.super = reading.object_role(parts.take("a role"));
  parts.finish();
  statement.add();
}

void read_role_list(Statement& statement) {
  const bool is_key = statement.axiom.kind == AxiomKind::key;
  if (is_key) statement.axiom.left = statement.take_concept();
  statement.axiom.list = take_items(statement, statement.arguments, is_key ? 1 : 2,
                                    [&](const Form& form) { return statement.reading.role(form).code; });
  statement.add();
}

void read_individual_list(Statement& statement) {
  statement.axiom.list = take_items(statement, statement.arguments, 2,
                                    [&](const Form& form) { return statement.reading.individual(form); });
  if (statement.axiom.kind == AxiomKind::same && statement.kb().has_unique_names)
    statement.reading.warn(
        statement.form.place,
        "different names are different individuals, unless the ontology says (unique-names false)");
  statement.add();
}

void read_rule_statement(Statement& statement) {
  datalog::Rule rule = read_rule(statement.reading, statement.arguments);
  if (const std::string flaw = find_flaw(statement.kb(), rule); !flaw.empty())
    fail(statement.form, "this rule has {}", flaw);
  read_degree(statement);
  if (statement.axiom.expression != no_id || statement.axiom.is_strict || statement.axiom.degree > 1)
    fail(statement.form, "the degree of a rule is a number from 0 to 1");
  rule.degree = statement.axiom.degree;
  statement.axiom = as_axiom(statement.kb(), rule);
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

constexpr std::array<AxiomWord, 26> axiom_words{{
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
    {"implies-role", AxiomKind::role_inclusion, read_role_inclusion, Op::top},
    {"g-implies-role", AxiomKind::role_inclusion, read_role_inclusion, Op::g_implies},
    {"kd-implies-role", AxiomKind::role_inclusion, read_role_inclusion, Op::kd_implies},
    {"disjoint-roles", AxiomKind::disjoint_roles, read_role_list},
    {"define-role", AxiomKind::modified_role, read_modified_role},
    {"has-key", AxiomKind::key, read_role_list},
    {"same-as", AxiomKind::same, read_individual_list},
    {"different-from", AxiomKind::different, read_individual_list},
    {"rule", AxiomKind::rule, read_rule_statement},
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

bool is_constraint(const Form& statement) {
  for (Cursor parts(statement); !parts.done();) {
    if (relation_of(parts.take("a term"))) return true;
  }
  return false;
}

bool read_axiom(Reading& reading, const Form& form) {
  Statement statement{reading, form, Cursor(form), {}};
  const Form& head = statement.arguments.take("a statement");
  const bool is_operand = !statement.arguments.done() &&
                          statement.arguments.peek().kind == FormKind::symbol && is_constraint(form);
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
