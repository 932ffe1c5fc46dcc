// Comparisons on features: (>= f V), where V is a value, a name, arithmetic or a fuzzy number.
#include "io/fuzzydl/reading.hpp"

namespace sfumato {
namespace {

using Against = Comparison::Against;

Id read_numeric_feature(Reading& reading, const Form& form) {
  const Id name = reading.kb.roles.find(Reading::word(form, "a number or a feature"));
  if (name == no_id || !reading.kb.role_info[name].has_range()) {
    fail(form, "'{}' is no fuzzy number, variable or feature with a numeric range{}", form.text,
         name == no_id ? suggest(form.text, reading.kb.roles) : "");
  }
  reading.check_order("feature", form);
  return name;
}

/// Adds `factor` times the arithmetic expression `form` to `sum`.
void add_arithmetic(Reading& reading, const Form& form, const Rational& factor, LinearExpression& sum) {
  if (form.kind == FormKind::number) {
    sum.constant += factor * Reading::number(form);
    return;
  }
  if (form.kind != FormKind::round) {
    sum.summands.push_back({factor, read_numeric_feature(reading, form)});
    return;
  }
  Cursor parts(form);
  const Form& first = parts.take("a number or a feature");
  const auto at_sign = [&] {
    return !parts.done() && (parts.peek().is_symbol("+") || parts.peek().is_symbol("-"));
  };
  if (first.kind == FormKind::number && !parts.done() && !at_sign() && !parts.peek().text.starts_with('+')) {
    if (parts.peek().is_symbol("*")) parts.take("*");
    add_arithmetic(reading, parts.take("a number or a feature"), factor * Reading::number(first), sum);
  } else {
    add_arithmetic(reading, first, factor, sum);
    while (at_sign() || (!parts.done() && parts.peek().text.starts_with('+'))) {
      const bool subtracts = at_sign() && parts.take("a sign").is_symbol("-");
      add_arithmetic(reading, parts.take("a number or a feature"), subtracts ? -factor : factor, sum);
    }
  }
  parts.finish();
}

bool is_fuzzy_number(const KnowledgeBase& kb, const Form& form) {
  if (form.kind == FormKind::name) {
    const Id datatype = kb.datatype_names.find(form.text);
    return datatype != no_id && kb.datatypes[datatype].kind == ShapeKind::fuzzy_number;
  }
  if (form.kind != FormKind::round || form.size < 3) return false;
  const Form* parts = &form + 1;
  if (form.size == 4 && parts[0].kind == FormKind::number && parts[1].kind == FormKind::number) return true;
  return parts->is_keyword("f+") || parts->is_keyword("f-") || parts->is_keyword("f/") ||
         (parts->is_keyword("f") && parts[1].is_symbol("*"));
}

void read_numeric_value(Reading& reading, const Form& value, Comparison& comparison) {
  const Names& variables = reading.kb.variables;
  const Id variable = value.is_word() ? variables.find(value.text) : no_id;
  if (is_fuzzy_number(reading.kb, value)) {
    if (reading.kb.logic == Logic::classical)
      fail(value, "a fuzzy number is not allowed in {} logic", "classical");
    comparison.against = Against::fuzzy_number;
    comparison.number = read_fuzzy_number(reading, value);
  } else if (variable != no_id && variables.is_stated(variable)) {
    comparison.against = Against::variable;
    comparison.name = variable;
  } else {
    add_arithmetic(reading, value, 1, comparison.expression);
  }
}

/// Such as (xsd:string = "5%22"), for a value that has no plainer spelling.
std::optional<DataValue> read_literal(Reading& reading, const Form& form) {
  if (form.kind != FormKind::round || form.size != 4 || !(&form)[2].is_symbol("=")) return std::nullopt;
  Cursor parts(form);
  const Form& datatype = parts.take("a datatype");
  const ConceptId literal = read_data_range(reading, datatype, parts);
  return literal == no_id ? std::nullopt : value_in(reading.kb, literal);
}

ConceptId compare_literal(Reading& reading, Relation relation, Role role, const Form& value) {
  KnowledgeBase& kb = reading.kb;
  const std::string text(value.text);
  if (value.kind == FormKind::number) {
    Reading::number(value);
    return kb.at_least(1, role, kb.numbers_that_are(relation, text));
  }
  const bool is_boolean = value.is_keyword("true") || value.is_keyword("false");
  if (relation != Relation::equal || (!is_boolean && value.kind != FormKind::string))
    unexpected(value, relation == Relation::equal ? "a number, a string, true or false" : "a number");
  const DataRange literal{is_boolean ? "xsd:boolean" : "xsd:string",
                          {{FacetKind::equal, is_boolean ? lower_case(text) : text}}};
  return kb.at_least(1, role, kb.intern(literal));
}

}  // namespace

std::optional<Relation> relation_of(const Form& form) {
  if (form.is_symbol(">=")) return Relation::at_least;
  if (form.is_symbol("<=")) return Relation::at_most;
  if (form.is_symbol("=")) return Relation::equal;
  return std::nullopt;
}

ConceptId read_comparison(Reading& reading, Relation relation, const Form& feature, const Form& value) {
  KnowledgeBase& kb = reading.kb;
  const Id name = kb.roles.find(Reading::word(feature, "a feature"));
  if (name == no_id || kb.role_info[name].type == ValueType::undeclared) {
    fail(feature, "'{}' is compared, but has no declared range such as (range {} *real* 0 100){}",
         feature.text, feature.text, name == no_id ? suggest(feature.text, kb.roles) : "");
  }
  reading.check_order("feature", feature);
  const ValueType type = kb.role_info[name].type;
  if (type == ValueType::literal) return compare_literal(reading, relation, Role::named(name), value);
  if (const std::optional<DataValue> literal = read_literal(reading, value)) {
    const ConceptId equality = value_concept(kb, Role::named(name), *literal);
    if (equality == Concepts::bottom || (type == ValueType::boolean && relation != Relation::equal))
      fail(value, "'{}' cannot be compared with an {}", feature.text, literal->datatype());
    Comparison comparison = kb.comparisons[kb.concepts.ref(equality)];
    comparison.relation = relation;
    return kb.intern(std::move(comparison));
  }
  Comparison comparison;
  comparison.feature = name;
  comparison.relation = relation;

  if (type == ValueType::boolean) {
    if (relation != Relation::equal || !(value.is_keyword("true") || value.is_keyword("false"))) {
      fail(value, "'{}' is Boolean: write (= {} true) or (= {} false)", feature.text, feature.text,
           feature.text);
    }
    comparison.against = Against::boolean;
    comparison.expression.constant = value.is_keyword("true") ? 1 : 0;
  } else if (type == ValueType::string && value.kind == FormKind::name &&
             kb.variables.find(value.text) != no_id) {
    fail(value, "'{}' holds strings, and the variable '{}' a number", feature.text, value.text);
  } else if ((type == ValueType::string) != (value.kind == FormKind::string)) {
    reading.warn(value.place, fmt::format("'{}' holds {}, so this comparison is always false", feature.text,
                                          type == ValueType::string ? "strings in quotes" : "numbers"));
    return Concepts::bottom;
  } else if (type == ValueType::string) {
    comparison.against = Against::string;
    comparison.name = kb.strings.intern(value.text);
  } else {
    read_numeric_value(reading, value, comparison);
  }
  return kb.intern(std::move(comparison));
}

}  // namespace sfumato
