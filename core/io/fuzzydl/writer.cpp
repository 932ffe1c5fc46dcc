#include "io/fuzzydl/writer.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/form.hpp"
#include "io/fuzzydl/keywords.hpp"
#include "io/fuzzydl/rule_writer.hpp"
#include "io/fuzzydl/statement_writer.hpp"

namespace sfumato {
namespace {

using Words = std::vector<std::string>;

std::string bracket(const Words& words) { return fmt::format("({})", fmt::join(words, " ")); }

template <class Table, class Match>
std::string word_of(const Table& table, Match match) {
  return std::string(std::find_if(table.begin(), table.end(), match)->word);
}

Words write_numbers(const std::vector<Rational>& numbers) {
  Words words;
  for (const Rational& number : numbers) words.push_back(number.to_string());
  return words;
}

std::string symbol_of(Relation relation) {
  if (relation == Relation::equal) return "=";
  return relation == Relation::at_least ? ">=" : "<=";
}

// An inclusion's bound such as 1/3 has no decimal form, but one just below it is rounded up on reading.
std::string write_degree(const KnowledgeBase& kb, const Axiom& axiom) {
  std::string nearest = axiom.degree.to_string();
  if (kb.steps == 0 || Rational::parse(nearest) == axiom.degree) return nearest;
  return ((axiom.degree * 1'000'000).floor() / 1'000'000).to_string();
}

std::string head_of(const KnowledgeBase& kb, Op op) {
  const Connectives& own = connectives(kb.logic);
  if (op == own.conjunction) return "and";
  if (op == own.disjunction) return "or";
  if (op == own.implication) return "implies";
  if (op == own.all || op == Op::data_all) return "all";
  switch (op) {
    case Op::l_and: return "l-and";
    case Op::l_or: return "l-or";
    case Op::g_and: return "g-and";
    case Op::g_or: return "g-or";
    case Op::l_implies: return "l-implies";
    case Op::g_implies: return "g-implies";
    case Op::kd_implies: return "kd-implies";
    case Op::z_implies: return "z-implies";
    case Op::g_all: return "g-all";
    case Op::w_sum: return "w-sum";
    case Op::w_sum_zero: return "w-sum-zero";
    case Op::w_max: return "w-max";
    case Op::w_min: return "w-min";
    case Op::owa: return "owa";
    case Op::choquet: return "choquet";
    case Op::sugeno: return "sugeno";
    case Op::q_sugeno: return "q-sugeno";
    default: return is_negation(op) ? "not" : "some";
  }
}

// A quotient may have no decimal form, so it is written as a quotient again.
std::string write_fuzzy_number(const std::vector<Rational>& points) {
  Rational scale = 1;
  for (const Rational& point : points) {
    if (Rational::parse((point * scale).to_string()) != point * scale) scale *= (point * scale).denominator();
  }
  const std::string triple = fmt::format(
      "({})", fmt::join(write_numbers({points[0] * scale, points[1] * scale, points[2] * scale}), ", "));
  return scale.is_one() ? triple : bracket({"f/", triple, scale.to_string()});
}

Words write_operands(const KnowledgeBase& kb, ConceptId c, Words words = {}) {
  for (const ConceptId operand : kb.concepts.view(c)) words.push_back(write_concept(kb, operand));
  return words;
}

std::string write_weighted_pairs(const KnowledgeBase& kb, ConceptId c) {
  const Words weights = write_numbers(kb.concepts.numbers(c));
  Words words = write_operands(kb, c, {head_of(kb, kb.concepts.op(c))});
  for (std::size_t i = 0; i < weights.size(); ++i) words[i + 1] = bracket({weights[i], words[i + 1]});
  return bracket(words);
}

std::string write_member(const KnowledgeBase& kb, ConceptId c) {
  const Concepts& concepts = kb.concepts;
  if (concepts.op(c) == Op::nominal) return write_name(kb.individuals[concepts.ref(c)]);
  return bracket({concepts.numbers(c)[0].to_string(), write_member(kb, concepts.operand(c))});
}

/// Nothing unless `c` is made of nominals alone.
std::optional<std::string> write_enumeration(const KnowledgeBase& kb, ConceptId c) {
  const Concepts& concepts = kb.concepts;
  Words words{"one-of"};
  for (const ConceptId member : concepts.op(c) == Op::g_or ? concepts.view(c) : std::span(&c, 1)) {
    const bool is_graded = concepts.op(member) == Op::weighted && concepts.numbers(member)[0] < 1;
    if (concepts.op(is_graded ? concepts.operand(member) : member) != Op::nominal) return std::nullopt;
    words.push_back(write_member(kb, member));
  }
  return bracket(words);
}

std::string write_count(const KnowledgeBase& kb, ConceptId c, bool is_negated) {
  const Id count = kb.concepts.count(c) - (is_negated ? 1 : 0);
  return bracket(write_operands(
      kb, c,
      {is_negated ? "at-most" : "at-least", std::to_string(count), write_role(kb, kb.concepts.role(c))}));
}

Words write_roles(const KnowledgeBase& kb, const Axiom& axiom, Words words) {
  for (const Role role : kb.roles_of(axiom)) words.push_back(write_role(kb, role));
  return words;
}

std::string write_sigma_count(const KnowledgeBase& kb, ConceptId c) {
  Words operands = write_operands(kb, c);
  for (Id i = 2; i < operands.size(); ++i) operands[i] = write_member(kb, kb.concepts.operand(c, i));
  Words words{"sigma-count", write_role(kb, kb.concepts.role(c)), operands[0]};
  if (operands.size() > 2)
    words.push_back(fmt::format("{{{}}}", fmt::join(operands.begin() + 2, operands.end(), " ")));
  words.push_back(operands[1]);
  return bracket(words);
}

std::string write_show(const KnowledgeBase& kb, const Show& show) {
  Words words{word_of(show_words, [&](const ShowWord& word) {
    return word.kind == show.kind && word.has_subject == (show.subject != no_id);
  })};
  if (show.subject != no_id) words.push_back(write_name(kb.individuals[show.subject]));
  if (show.feature != no_id) words.push_back(write_name(kb.roles[show.feature]));
  for (const Id item : show.items) {
    switch (show.kind) {
      case ShowKind::concepts: words.push_back(write_name(kb.individuals[item])); break;
      case ShowKind::instances: words.push_back(write_concept(kb, item)); break;
      case ShowKind::variables: words.push_back(write_name(kb.variables[item])); break;
      case ShowKind::concrete_instance: words.push_back(write_name(kb.datatype_names[item])); break;
      default: words.push_back(write_name(kb.roles[item]));
    }
  }
  return bracket(words);
}

void write_shapes(const KnowledgeBase& kb, Words& lines) {
  for (Id modifier = 0; modifier < kb.modifiers.size(); ++modifier) {
    lines.push_back(bracket({"define-modifier", write_name(kb.modifier_names[modifier]),
                             write_shape(kb, kb.modifiers[modifier])}));
  }
  std::optional<std::pair<Rational, Rational>> range;
  const auto set_range = [&](const std::pair<Rational, Rational>& wanted) {
    if (range == wanted) return;
    range = wanted;
    lines.push_back(
        bracket({"define-fuzzy-number-range", wanted.first.to_string(), wanted.second.to_string()}));
  };
  for (Id datatype = 0; datatype < kb.datatypes.size(); ++datatype) {
    const Shape& shape = kb.datatypes[datatype];
    const bool is_number = shape.kind == ShapeKind::fuzzy_number;
    if (is_number) set_range({shape.low, shape.high});
    lines.push_back(bracket({is_number ? "define-fuzzy-number" : "define-fuzzy-concept",
                             write_name(kb.datatype_names[datatype]), write_shape(kb, shape)}));
  }
  // Comparisons spell their fuzzy numbers out, so the last range must hold them all.
  std::optional<std::pair<Rational, Rational>> widest = kb.number_range ? kb.number_range : range;
  const auto widen = [&](const Shape& number) {
    if (number.kind != ShapeKind::fuzzy_number) return;
    if (!widest) widest.emplace(number.low, number.high);
    widest = std::pair(std::min(widest->first, number.low), std::max(widest->second, number.high));
  };
  for (const Comparison& comparison : kb.comparisons) widen(comparison.number);
  for (const Query& query : kb.queries) widen(query.number);
  if (widest) set_range(*widest);
}

void write_declarations(const KnowledgeBase& kb, Words& lines) {
  for (const auto& [name, degree] : kb.truth_constants) {
    lines.push_back(bracket({"define-truth-constant", write_name(name), degree.to_string()}));
  }
  write_shapes(kb, lines);
  for (const auto& [name, range] : kb.named_ranges)
    lines.push_back(bracket({"define-datatype", write_name(name), write_concept(kb, range.first)}));
  for (Id role = 0; role < kb.roles.size(); ++role) {
    const RoleInfo& info = kb.role_info[role];
    if (info.is_similarity) lines.push_back(bracket({"define-fuzzy-similarity", write_name(kb.roles[role])}));
    const bool is_computed = info.is_inferred && kb.closed_world.definition_of(role) != nullptr;
    if (info.type != ValueType::undeclared && !is_computed) lines.push_back(write_range(kb, role));
  }
  for (Id variable = 0; variable < kb.variables.size(); ++variable) {
    const VariableKind kind = kb.variable_kinds[variable];
    if (kind == VariableKind::degree) continue;
    lines.push_back(
        bracket({kind == VariableKind::free ? "free" : "binary", write_name(kb.variables[variable])}));
  }
}

// OWL can declare a name that no axiom uses, and fuzzyDL cannot.
void write_unused_names(const KnowledgeBase& kb, Words& lines) {
  std::vector<bool> has_atom(kb.atoms.size());
  std::vector<bool> has_individual(kb.individuals.size());
  for (const Axiom& axiom : kb.axioms) {
    for (const Id individual : {axiom.subject, axiom.object}) {
      if (individual != no_id) has_individual[individual] = true;
    }
    for (const ConceptId side : {axiom.left, axiom.right}) {
      if (side == no_id) continue;
      kb.concepts.walk(side, [&](ConceptId c) {
        if (kb.concepts.op(c) == Op::atom) has_atom[kb.concepts.ref(c)] = true;
        return true;
      });
    }
  }
  for (const Id atom : kb.atoms.stated()) {
    if (!has_atom[atom])
      lines.push_back(bracket({"define-primitive-concept", write_name(kb.atoms[atom]), "*top*"}));
  }
  for (const Id individual : kb.individuals.stated()) {
    if (!has_individual[individual] &&
        (kb.has_row(individual) || kb.iri_of(NameSpace::individuals, individual) != nullptr))
      lines.push_back(bracket({"instance", write_name(kb.individuals[individual]), "*top*"}));
  }
}

}  // namespace

std::string write_name(std::string_view name) {
  return is_plain_name(name) ? std::string(name) : fmt::format("\"{}\"", name);
}

std::string write_data_range(const DataRange& range) {
  const auto quoted = [](std::string_view text) {
    std::string escaped;
    for (const char c : text)
      escaped += is_one_of(c, '"', '%', '\n', '\r') ? fmt::format("%{:02X}", static_cast<int>(c))
                                                    : std::string(1, c);
    return '"' + escaped + '"';
  };
  Words words = range.own_iri().empty() ? Words{range.datatype}
                                        : Words{std::string(own_datatype_word), quoted(range.own_iri())};
  for (const Facet& facet : range.facets) {
    words.emplace_back(facet_words.at(static_cast<std::size_t>(facet.kind)));
    const bool is_number = limits_length(facet.kind) || is_numeric_datatype(range.datatype);
    const std::optional<Rational> number = is_number ? Rational::parse(facet.text) : std::nullopt;
    words.push_back(number && is_spelt_as_number(*number) ? facet.text : quoted(facet.text));
  }
  return bracket(words);
}

std::string write_value(const KnowledgeBase& kb, const Comparison& comparison) {
  const LinearExpression& sum = comparison.expression;
  switch (comparison.against) {
    case Comparison::Against::variable: return write_name(kb.variables[comparison.name]);
    case Comparison::Against::string: return write_constant(DataValue::of_text(kb.strings[comparison.name]));
    case Comparison::Against::boolean: return sum.constant.is_one() ? "true" : "false";
    case Comparison::Against::fuzzy_number: return write_fuzzy_number(comparison.number.parameters);
    default: break;
  }
  if (sum.summands.empty())
    return is_spelt_as_number(sum.constant) ? sum.constant.to_string()
                                            : write_constant({Sort::number, sum.constant});
  Words terms;
  if (!sum.constant.is_zero()) terms.push_back(sum.constant.to_string());
  for (const Summand& summand : sum.summands) {
    terms.push_back(bracket({summand.factor.to_string(), "*", write_name(kb.roles[summand.name])}));
  }
  return terms.size() == 1 ? terms[0] : fmt::format("({})", fmt::join(terms, " + "));
}

std::string write_role(const KnowledgeBase& kb, Role role) {
  const std::string& text = kb.roles[role.name()];
  const std::string name = text.starts_with('*') ? text : write_name(text);
  return role.is_inverse() ? bracket({"inv", name}) : name;
}

bool is_missing_value(const KnowledgeBase& kb, ConceptId c) {
  const Concepts& concepts = kb.concepts;
  if (!is_negation(concepts.op(c)) || concepts.op(concepts.operand(c)) != Op::data_some) return false;
  const ConceptId filler = concepts.operand(concepts.operand(c));
  return concepts.op(filler) == Op::data_range && kb.data_ranges[concepts.ref(filler)].facets.empty() &&
         kb.data_ranges[concepts.ref(filler)].datatype == DataRange::anything;
}

std::string write_concept(const KnowledgeBase& kb, ConceptId c) {
  const Concepts& concepts = kb.concepts;
  const Op op = concepts.op(c);
  const Id ref = concepts.ref(c);
  const auto call = [&](Words head) { return bracket(write_operands(kb, c, std::move(head))); };
  if (const std::optional<std::string> enumeration = write_enumeration(kb, c)) return *enumeration;
  if (concepts.is_value_restriction(c))
    return bracket({"b-some", write_role(kb, {ref}), write_member(kb, concepts.operand(c))});
  const auto counts = [&](ConceptId d) {
    return is_counting(concepts.op(d)) || concepts.op(d) == Op::data_at_least;
  };
  if (is_missing_value(kb, c) && kb.modifier_names.find("missing") == no_id)
    return bracket({"missing", write_role(kb, concepts.role(concepts.operand(c)))});
  if (counts(c)) return write_count(kb, c, false);
  if (is_negation(op) && counts(concepts.operand(c))) return write_count(kb, concepts.operand(c), true);
  switch (op) {
    case Op::top: return "*top*";
    case Op::bottom: return "*bottom*";
    case Op::atom: return write_name(kb.atoms[ref]);
    case Op::data_range: return write_data_range(kb.data_ranges[ref]);
    case Op::datatype: return write_name(kb.datatype_names[ref]);
    case Op::self: return call({"self", write_role(kb, {ref})});
    case Op::modified: return call({write_name(kb.modifier_names[ref])});
    case Op::weighted: return call(write_numbers(concepts.numbers(c)));
    case Op::above:
    case Op::below:
      return call(
          {fmt::format("[{} {}]", op == Op::above ? ">=" : "<=",
                       ref == no_id ? concepts.numbers(c)[0].to_string() : write_name(kb.variables[ref]))});
    case Op::w_sum:
    case Op::w_sum_zero:
    case Op::w_max:
    case Op::w_min: return write_weighted_pairs(kb, c);
    case Op::owa:
    case Op::choquet:
    case Op::sugeno:
    case Op::q_sugeno:
      return bracket({head_of(kb, op), bracket(write_numbers(concepts.numbers(c))), call({})});
    case Op::q_owa: return call({"q-owa", write_name(kb.datatype_names[ref])});
    case Op::sigma_count: return write_sigma_count(kb, c);
    case Op::comparison: {
      const Comparison& comparison = kb.comparisons[ref];
      return call({symbol_of(comparison.relation), write_name(kb.roles[comparison.feature]),
                   write_value(kb, comparison)});
    }
    default:
      if (ref == no_id) return call({head_of(kb, op)});
      return call({head_of(kb, op), write_role(kb, {ref})});
  }
}

std::string write_expression(const KnowledgeBase& kb, const LinearExpression& sum) {
  Words terms;
  if (!sum.constant.is_zero() || sum.summands.empty()) terms.push_back(sum.constant.to_string());
  for (const Summand& summand : sum.summands) {
    terms.push_back(
        fmt::format("{} * {}", summand.factor.to_string(), write_name(kb.variables[summand.name])));
  }
  return fmt::format("{}", fmt::join(terms, " + "));
}

std::string write_shape(const KnowledgeBase& kb, const Shape& shape) {
  if (shape.kind == ShapeKind::fuzzy_number) return write_fuzzy_number(shape.parameters);
  const ShapeWord& form = *std::find_if(shape_words.begin(), shape_words.end(),
                                        [&](const ShapeWord& w) { return w.kind == shape.kind; });
  Words parameters = write_numbers(shape.parameters);
  if (shape.kind == ShapeKind::modified) {
    parameters = {write_name(kb.modifier_names[shape.modifier]), write_name(kb.datatype_names[shape.base])};
  } else if (!form.is_modifier) {
    const auto point = [&](const Rational& x) {
      return shape.is_of_dates ? write_date_token(write_days(x)) : x.to_string();
    };
    for (std::size_t i = 0; i < (shape.kind == ShapeKind::linear ? 1 : parameters.size()); ++i)
      parameters[i] = point(shape.parameters[i]);
    parameters.insert(parameters.begin(), {point(shape.low), point(shape.high)});
  }
  return fmt::format("{}({})", form.word, fmt::join(parameters, ", "));
}

std::string write_axiom(const KnowledgeBase& kb, const Axiom& axiom) {
  const auto left = [&] { return write_concept(kb, axiom.left); };
  const auto right = [&] { return write_concept(kb, axiom.right); };
  const auto role = [&] { return write_role(kb, axiom.role); };
  const auto individual = [&](Id id) { return write_name(kb.individuals[id]); };
  const auto graded = [&](Words words) {
    const bool has_sign = axiom.is_strict || axiom.relation == Relation::at_most;
    if (has_sign) words.push_back(symbol_of(axiom.relation).substr(0, axiom.is_strict ? 1 : 2));
    if (axiom.expression != no_id) {
      words.push_back(write_expression(kb, kb.expressions[axiom.expression]));
    } else if (has_sign || !axiom.degree.is_one()) {
      words.push_back(write_degree(kb, axiom));
    }
    return bracket(words);
  };
  switch (axiom.kind) {
    case AxiomKind::instance: return graded({"instance", individual(axiom.subject), left()});
    case AxiomKind::related:
      return graded({"related", individual(axiom.subject), individual(axiom.object), role()});
    case AxiomKind::inclusion: {
      const bool is_own = axiom.implication == connectives(kb.logic).inclusion;
      const bool is_kleene_dienes = axiom.implication == Op::kd_implies;
      return graded({is_own             ? "implies"
                     : is_kleene_dienes ? "kd-implies"
                                        : head_of(kb, axiom.implication),
                     left(), right()});
    }
    case AxiomKind::primitive_definition: return bracket({"define-primitive-concept", left(), right()});
    case AxiomKind::definition: return bracket({"define-concept", left(), right()});
    case AxiomKind::equivalence: return bracket({"equivalent-concepts", left(), right()});
    case AxiomKind::disjoint: return bracket(write_operands(kb, axiom.left, {"disjoint"}));
    case AxiomKind::disjoint_union:
      if (kb.concepts.op(axiom.right) != connectives(kb.logic).disjunction) {
        return bracket({"equivalent-concepts", left(), right()}) + " " +
               bracket(write_operands(kb, axiom.right, {"disjoint"}));
      }
      return bracket(write_operands(kb, axiom.right, {"disjoint-union", left()}));
    case AxiomKind::domain: return bracket({"domain", role(), right()});
    case AxiomKind::range: return bracket({"range", role(), right()});
    case AxiomKind::crisp_concept: return bracket({"crisp-concept", left()});
    case AxiomKind::inverse: return bracket({"inverse", role(), write_role(kb, axiom.super)});
    case AxiomKind::role_inclusion:
    case AxiomKind::role_chain:
      return graded({axiom.implication == Op::kd_implies                               ? "kd-implies-role"
                     : axiom.implication == Op::g_implies && kb.logic != Logic::goedel ? "g-implies-role"
                                                                                       : "implies-role",
                     axiom.list == no_id ? role() : bracket(write_roles(kb, axiom, {"chain"})),
                     write_role(kb, axiom.super)});
    case AxiomKind::modified_role:
      return bracket({"define-role", role(),
                      bracket({write_name(kb.modifier_names[axiom.list]), write_role(kb, axiom.super)})});
    case AxiomKind::disjoint_roles: return bracket(write_roles(kb, axiom, {"disjoint-roles"}));
    case AxiomKind::rule: return graded({"rule", write_rule(kb, datalog::as_rule(kb, axiom))});
    case AxiomKind::key: return bracket(write_roles(kb, axiom, {"has-key", left()}));
    case AxiomKind::same:
    case AxiomKind::different: {
      Words words{axiom.kind == AxiomKind::same ? "same-as" : "different-from"};
      for (const Id id : kb.lists[axiom.list]) words.push_back(individual(id));
      return bracket(words);
    }
    case AxiomKind::constraint:
      return bracket({"constraints", bracket({write_expression(kb, kb.expressions[axiom.expression]),
                                              symbol_of(axiom.relation), axiom.degree.to_string()})});
    default:
      return bracket(
          {word_of(trait_words, [&](const TraitWord& w) { return w.kind == axiom.kind; }), role()});
  }
}

std::string write_range(const KnowledgeBase& kb, Id role) {
  const RoleInfo& info = kb.role_info[role];
  Words words{"range", write_name(kb.roles[role]),
              word_of(type_words, [&](const TypeWord& word) { return word.type == info.type; })};
  if (info.has_range()) words.insert(words.end(), {info.low.to_string(), info.high.to_string()});
  return bracket(words);
}

std::string write_query(const KnowledgeBase& kb, const Query& query) {
  const bool is_prefixed = query.kind == QueryKind::subsumption && query.implication != Op::z_implies &&
                           query.implication != connectives(kb.logic).implication;
  Words words{word_of(query_words, [&](const QueryWord& word) {
    return word.kind == query.kind && word.maximum == query.maximum &&
           word.implication == (is_prefixed ? query.implication : Op::top);
  })};
  const bool subject_first = query.kind == QueryKind::instance;
  if (subject_first) words.push_back(write_name(kb.individuals[query.subject]));
  for (const ConceptId c : {query.left, query.right}) {
    if (c != no_id) words.push_back(write_concept(kb, c));
  }
  for (const Id individual : {query.subject, query.object}) {
    if (individual != no_id && !subject_first) words.push_back(write_name(kb.individuals[individual]));
  }
  if (query.role.code != no_id) words.push_back(write_role(kb, query.role));
  if (query.kind == QueryKind::variable) words.push_back(write_expression(kb, query.expression));
  if (query.kind == QueryKind::best_non_fuzzy_performance) words.push_back(write_shape(kb, query.number));
  return bracket(words);
}

std::string write_knowledge_base(const KnowledgeBase& kb) {
  Words lines{bracket({"define-fuzzy-logic", std::string(name_of(kb.logic))})};
  if (kb.steps != 0) lines.push_back(bracket({"define-truth-degrees", std::to_string(kb.steps + 1)}));
  if (!kb.has_unique_names) lines.emplace_back("(unique-names false)");
  write_declarations(kb, lines);
  for (auto& statement : write_statements(kb)) lines.push_back(std::move(statement.first));
  for (const Axiom& axiom : kb.axioms) {
    const bool is_of_similarity =
        (axiom.kind == AxiomKind::reflexive || axiom.kind == AxiomKind::symmetric) &&
        kb.role_info[axiom.role.name()].is_similarity;
    if (!is_of_similarity && !axiom.is_implicit() && !axiom.is_closing)
      lines.push_back(write_axiom(kb, axiom));
  }
  write_unused_names(kb, lines);
  for (const Show& show : kb.shows) lines.push_back(write_show(kb, show));
  for (const Query& query : kb.queries) lines.push_back(write_query(kb, query));
  return fmt::format("{}\n", fmt::join(lines, "\n"));
}

}  // namespace sfumato
