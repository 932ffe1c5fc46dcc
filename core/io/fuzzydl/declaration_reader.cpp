// Declarations: modifiers, datatypes, fuzzy numbers, features, constants, variables and similarities.
#include <array>

#include "io/fuzzydl/keywords.hpp"
#include "io/fuzzydl/reading.hpp"

namespace sfumato {
namespace {

using Triple = std::vector<Rational>;

std::pair<Id, Id> span_of(const Form& number) {
  return {number.place.offset + (number.kind == FormKind::string ? 1 : 0), next_id(number.text)};
}

Rational take_days(Cursor& cursor) {
  constexpr std::string_view wanted = "a date such as 2024-12-31";
  const Form& form = cursor.take(wanted);
  const std::optional<Rational> days = form.is_word() ? parse_days(form.text) : std::nullopt;
  if (!days) unexpected(form, wanted);
  return *days;
}

const Form& take_new_name(Reading& reading, Cursor& cursor, const Names& names, std::string_view kind) {
  const Form& name = cursor.take("a name");
  if (names.find(Reading::word(name, "a name")) != no_id)
    fail(name, "the {} '{}' is defined twice", kind, name.text);
  reading.note_declaration(kind, name);
  return name;
}

void add_datatype(Reading& reading, const Form& name, Shape shape) {
  KnowledgeBase& kb = reading.kb;
  if (kb.atoms.states(name.text)) {
    fail(name, "'{}' is already a concept", name.text);
  }
  kb.datatype_names.mark_stated(kb.datatype_names.intern(name.text));
  shape.place = name.place;
  kb.datatypes.push_back(std::move(shape));
}

void check_points(Reading& reading, const Form& at, const Shape& shape) {
  const std::vector<Rational>& p = shape.parameters;
  if (shape.low > shape.high) fail(at, "the range of this shape is empty: k1 is above k2");
  if (shape.kind == ShapeKind::linear) {
    if (p[0] < shape.low || p[0] > shape.high)
      fail(at, "the knee of a linear shape must lie between k1 and k2");
    if (p[1].sign() < 0 || p[1] > 1) fail(at, "the height of a linear shape's knee must be a degree");
  } else if (shape.kind == ShapeKind::linear_modifier) {
    if (p[0].sign() <= 0) fail(at, "the parameter of a linear modifier must be positive");
  } else if (!std::is_sorted(p.begin(), p.end())) {
    fail(at, "the break points of a shape must not decrease");
  } else if (shape.kind != ShapeKind::triangular_modifier) {
    const bool may_overhang = shape.kind == ShapeKind::triangular || shape.kind == ShapeKind::trapezoidal;
    if (p.front() >= shape.low && p[p.size() - (may_overhang ? 2 : 1)] <= shape.high) return;
    reading.warn(at.place,
                 fmt::format("the break points should lie between {} and {}; the shape holds as written",
                             shape.write_point(shape.low), shape.write_point(shape.high)));
  }
}

Shape read_shape(Reading& reading, Cursor& cursor, bool is_modifier) {
  const std::string_view wanted =
      is_modifier ? "linear-modifier or triangular-modifier" : "a shape such as triangular";
  const Form& word = cursor.take(wanted);
  const ShapeWord* form = find_keyword(shape_words, word);
  if (form == nullptr || form->is_modifier != is_modifier) unexpected(word, wanted);
  if (reading.kb.logic == Logic::classical && form->kind != ShapeKind::crisp) {
    fail(word, "'{}' is not allowed in classical logic, whose only shape is 'crisp'", word.text);
  }
  const Form& list = cursor.take("parameters in brackets");
  if (list.kind != FormKind::round) unexpected(list, "parameters in brackets");
  Cursor parameters(list);
  if (parameters.remaining() != form->arity) {
    fail(list, "'{}' takes {} parameters, {}, but has {}", word.text, form->arity, form->parameters,
         parameters.remaining());
  }

  Shape shape;
  shape.kind = form->kind;
  shape.place = word.place;
  if (shape.kind == ShapeKind::modified) {
    const Form& modifier = parameters.take("a modifier");
    shape.modifier = reading.kb.modifier_names.find(Reading::word(modifier, "a modifier"));
    if (shape.modifier == no_id) fail(modifier, "there is no modifier '{}'", modifier.text);
    shape.base = read_datatype(reading, parameters.take("a datatype"));
    shape.low = reading.kb.datatypes[shape.base].low;
    shape.high = reading.kb.datatypes[shape.base].high;
    shape.is_of_dates = reading.kb.datatypes[shape.base].is_of_dates;
    return shape;
  }
  const Form& first = parameters.peek();
  shape.is_of_dates = !is_modifier && first.is_word() && !first.text.empty() && is_digit(first.text[0]);
  const auto take_point = [&] {
    return shape.is_of_dates ? take_days(parameters) : Reading::take_number(parameters);
  };
  shape.low = is_modifier ? 0 : take_point();
  shape.high = is_modifier ? 1 : take_point();
  while (!parameters.done()) {
    const bool is_height = shape.kind == ShapeKind::linear && !shape.parameters.empty();
    shape.spans.push_back(span_of(parameters.peek()));
    shape.parameters.push_back(is_height ? Reading::take_number(parameters) : take_point());
  }
  check_points(reading, list, shape);
  return shape;
}

Triple combine(const Form& at, char operation, const Triple& a, const Triple& b) {
  if (operation == '+') return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
  if (operation == '*') return {a[0] * b[0], a[1] * b[1], a[2] * b[2]};
  if (operation == '-') return {a[0] - b[2], a[1] - b[1], a[2] - b[0]};
  if (b[0].sign() <= 0 && b[2].sign() >= 0) fail(at, "this divides by a fuzzy number that includes 0");
  return {a[0] / b[2], a[1] / b[1], a[2] / b[0]};
}

Triple read_triple(Reading& reading, const Form& form) {
  if (form.kind == FormKind::number) return Triple(3, Reading::number(form));
  if (form.is_word()) {
    const Shape& shape = reading.kb.datatypes[read_datatype(reading, form)];
    if (shape.kind != ShapeKind::fuzzy_number)
      fail(form, "'{}' is a datatype, not a fuzzy number", form.text);
    return shape.parameters;
  }
  if (form.kind != FormKind::round) unexpected(form, "a fuzzy number");
  Cursor parts(form);
  const Form& head = parts.take("a fuzzy number");
  Triple result;
  if (head.kind == FormKind::number) {
    result = {Reading::number(head), Reading::take_number(parts), Reading::take_number(parts)};
  } else {
    // '*' is no part of a name, so f* comes as two tokens.
    const bool multiplies = head.is_keyword("f") && parts.take("'*'").is_symbol("*");
    if (!multiplies && !head.is_keyword("f+") && !head.is_keyword("f-") && !head.is_keyword("f/")) {
      unexpected(head, "a number, 'f+', 'f-', 'f*' or 'f/'");
    }
    const char operation = multiplies ? '*' : head.text[1];
    result = read_triple(reading, parts.take("a fuzzy number"));
    do {
      result = combine(head, operation, result, read_triple(reading, parts.take("a fuzzy number")));
    } while (!parts.done() && (operation == '+' || operation == '*'));
  }
  parts.finish();
  if (!std::is_sorted(result.begin(), result.end()))
    fail(form, "the points of a fuzzy number must not decrease");
  return result;
}

void define_modifier(Reading& reading, Cursor& cursor, const Form& /*statement*/) {
  KnowledgeBase& kb = reading.kb;
  const Form& name = take_new_name(reading, cursor, kb.modifier_names, "modifier");
  kb.modifiers.push_back(read_shape(reading, cursor, true));
  kb.modifier_names.mark_stated(kb.modifier_names.intern(name.text));
}

void define_datatype(Reading& reading, Cursor& cursor, const Form& /*statement*/) {
  const Form& name = take_new_name(reading, cursor, reading.kb.datatype_names, "datatype");
  try {
    add_datatype(reading, name, read_shape(reading, cursor, false));
  } catch (const SyntaxError&) {
    // A stand-in, so that one bad shape is one error and not one for each use.
    add_datatype(reading, name, {ShapeKind::right_shoulder, 0, 1, {0, 1}});
    throw;
  }
}

void define_number(Reading& reading, Cursor& cursor, const Form& /*statement*/) {
  const Form& name = take_new_name(reading, cursor, reading.kb.datatype_names, "datatype");
  add_datatype(reading, name, read_fuzzy_number(reading, cursor.take("a fuzzy number")));
}

void name_datatype(Reading& reading, Cursor& cursor, const Form& /*statement*/) {
  KnowledgeBase& kb = reading.kb;
  const Form& name = take_new_name(reading, cursor, kb.datatype_names, "datatype");
  if (kb.atoms.states(name.text)) fail(name, "'{}' is already a concept", name.text);
  const Form& body = cursor.take("a datatype");
  const ConceptId range = read_concept_or_datatype(reading, body);
  if (!kb.concepts.is_datatype(range)) unexpected(body, "a datatype");
  if (!kb.concepts.is_small(range))
    fail(body, "with the names in it spelled out, this datatype is too large");
  if (!kb.named_ranges.emplace(composed(name.text), std::pair(range, name.place)).second)
    fail(name, "the datatype '{}' is defined twice", name.text);
}

void define_number_range(Reading& reading, Cursor& cursor, const Form& statement) {
  const Rational low = Reading::take_number(cursor);
  const Rational high = Reading::take_number(cursor);
  if (low > high) fail(statement, "the range of fuzzy numbers is empty");
  reading.kb.number_range.emplace(low, high);
}

void define_truth_constant(Reading& reading, Cursor& cursor, const Form& /*statement*/) {
  const Form& name = cursor.take("a name");
  if (!reading.kb.truth_constants
           .emplace(composed(Reading::word(name, "a name")), Reading::take_number(cursor))
           .second) {
    fail(name, "the truth constant '{}' is defined twice", name.text);
  }
  reading.note_declaration("truth constant", name);
}

void declare_feature(Reading& reading, Cursor& cursor, const Form& /*statement*/) {
  const Form& name = cursor.take("a feature");
  const Role feature = reading.role(name);
  reading.require_feature(feature, name);
  reading.note_declaration("feature", name);
  constexpr std::string_view types = "*real*, *integer*, *string*, *boolean* or *literal*";
  const Form& type = cursor.take(types);
  const TypeWord* word = find_keyword(type_words, type);
  if (word == nullptr) unexpected(type, types);

  RoleInfo& info = reading.kb.role_info.edit(feature.name());
  const RoleInfo before = info;
  if (before.type != ValueType::undeclared && before.type != word->type && !reading.kb.axioms.empty()) {
    const bool compared = std::any_of(reading.kb.comparisons.begin(), reading.kb.comparisons.end(),
                                      [&](const Comparison& c) { return c.feature == feature.name(); });
    if (compared) fail(type, "'{}' has already been compared as another type", name.text);
  }
  for (const auto& table : reading.kb.tables) {
    const auto is_its = [&](const ValueColumn& column) { return column.feature == feature.name(); };
    const bool stays_numeric =
        before.has_range() && is_one_of(word->type, ValueType::real, ValueType::integer);
    if (before.type != word->type && !stays_numeric &&
        std::any_of(table->columns.begin(), table->columns.end(), is_its))
      fail(type, "a table has already given '{}' values of another type", name.text);
  }
  info.is_inferred = false;
  info.type = word->type;
  info.place = name.place;
  info.kind = info.type == ValueType::literal ? RoleKind::data : RoleKind::feature;
  if (info.has_range()) {
    info.low = Reading::take_number(cursor, "the least value");
    info.high = Reading::take_number(cursor, "the greatest value");
    if (info.low > info.high) fail(type, "the range of '{}' is empty", name.text);
    if (info.type == ValueType::integer && !(info.low.is_integer() && info.high.is_integer())) {
      fail(type, "the bounds of an integer feature must be whole numbers");
    }
  }
  if (before.type != ValueType::undeclared && !before.is_inferred &&
      (before.type != info.type || before.low != info.low || before.high != info.high)) {
    reading.warn(name.place, fmt::format("this range of '{}' replaces an earlier one", name.text));
  }
}

void define_similarity(Reading& reading, Cursor& cursor, const Form& statement) {
  const Form& name = cursor.take("a role");
  const Role role = reading.object_role(name);
  reading.note_declaration("similarity", name);
  reading.kb.role_info.edit(role.name()).is_similarity = true;
  reading.add({.kind = AxiomKind::reflexive, .role = role}, statement);
  reading.add({.kind = AxiomKind::symmetric, .role = role}, statement);
}

void define_equivalence(Reading& reading, Cursor& cursor, const Form& statement) {
  define_similarity(reading, cursor, statement);
  reading.add({.kind = AxiomKind::transitive, .role = reading.kb.axioms.tbox().back().role}, statement);
}

void define_truth_degrees(Reading& reading, Cursor& cursor, const Form& statement) {
  constexpr std::int32_t max_degrees = 1001;
  const Form& form = cursor.take("a number");
  const Rational steps = Reading::number(form) - 1;
  if (!steps.is_integer() || steps < 1 || steps >= max_degrees)
    fail(form, "the number of truth degrees must be whole, from 2 to {}", max_degrees);
  KnowledgeBase& kb = reading.kb;
  if (Rational(kb.steps, 1) != steps && (kb.steps != 0 || !kb.axioms.empty()))
    fail(statement, "the ontology already has other truth degrees");
  if (kb.logic == Logic::product)
    fail(form, "Product logic has no finite truth space, since products fall between its degrees");
  kb.steps = static_cast<Id>(steps.to_double());
}

void declare_unique_names(Reading& reading, Cursor& cursor, const Form& /*statement*/) {
  const Form& word = cursor.take("true or false");
  if (!word.is_keyword("true") && !word.is_keyword("false")) unexpected(word, "true or false");
  reading.kb.has_unique_names = word.is_keyword("true");
}

template <VariableKind kind>
void declare_variable(Reading& reading, Cursor& cursor, const Form& /*statement*/) {
  const Id variable = reading.variable(cursor.take("a variable"));
  reading.kb.variable_kinds.edit(variable) = kind;
}

struct Declaration {
  std::string_view word;
  int round;
  void (*read)(Reading&, Cursor&, const Form&);
};

constexpr std::array<Declaration, 16> declarations{{
    {"table", 2, read_table_statement},
    {"define-feature", 1, declare_computed_feature},
    {"define-datatype", 2, name_datatype},
    {"define-truth-degrees", 0, define_truth_degrees},
    {"unique-names", 0, declare_unique_names},
    {"define-modifier", 0, define_modifier},
    {"define-truth-constant", 0, define_truth_constant},
    {"define-concrete-feature", 0, declare_feature},
    {"range", 0, declare_feature},
    {"free", 0, declare_variable<VariableKind::free>},
    {"binary", 0, declare_variable<VariableKind::binary>},
    {"define-fuzzy-number-range", 1, define_number_range},
    {"define-fuzzy-number", 1, define_number},
    {"define-fuzzy-concept", 1, define_datatype},
    {"define-fuzzy-similarity", 2, define_similarity},
    {"define-fuzzy-equivalence", 2, define_equivalence},
}};

}  // namespace

Shape read_fuzzy_number(Reading& reading, const Form& form) {
  Shape shape{ShapeKind::fuzzy_number, 0, 0, read_triple(reading, form)};
  if (form.is_word()) {
    const Shape& named = reading.kb.datatypes[reading.kb.datatype_names.find(form.text)];
    return {ShapeKind::fuzzy_number, named.low, named.high, named.parameters};
  }
  const std::span<const Form> parts(&form + 1, form.size - 1);
  if (!parts.empty() && parts[0].kind == FormKind::number)
    std::transform(parts.begin(), parts.end(), std::back_inserter(shape.spans), span_of);
  const Triple& p = shape.parameters;
  std::tie(shape.low, shape.high) = reading.kb.number_range.value_or(std::pair(p[0], p[2]));
  if (!reading.kb.number_range) {
    reading.warn(form.place, "fuzzyDL needs (define-fuzzy-number-range k1 k2) before a fuzzy number");
  } else if (p[0] < shape.low || p[1] > shape.high) {
    fail(form, "this fuzzy number leaves the declared range, {} to {}", shape.low.to_string(),
         shape.high.to_string());
  }
  return shape;
}

std::optional<int> declaration_round(const Form& statement) {
  const Form* parts = &statement + 1;
  const Declaration* declaration = statement.size > 1 ? find_keyword(declarations, *parts) : nullptr;
  if (declaration == nullptr) return std::nullopt;
  if (declaration->word == "range" && (statement.size < 4 || find_keyword(type_words, parts[2]) == nullptr)) {
    return std::nullopt;
  }
  const bool may_be_variable = is_one_of(declaration->word, "table", "define-feature");
  return may_be_variable && is_constraint(statement) ? std::nullopt : std::optional(declaration->round);
}

void read_declaration(Reading& reading, const Form& statement) {
  Cursor cursor(statement);
  find_keyword(declarations, cursor.take("a declaration"))->read(reading, cursor, statement);
  cursor.finish();
}

void append_declaration_words(std::vector<std::string_view>& words) { append_keywords(declarations, words); }

}  // namespace sfumato
