#include <array>

#include "io/fuzzydl/reading.hpp"

namespace sfumato {
namespace {

/// A bracket whose head word has been taken.
struct Call {
  Reading& reading;
  const Form& head;
  Cursor arguments;
  Op op;

  [[nodiscard]] Concepts& concepts() const { return reading.kb.concepts; }
  ConceptId operand() { return take_concept(reading, arguments); }
  std::vector<ConceptId> operands() {
    std::vector<ConceptId> all{operand()};
    while (!arguments.done()) all.push_back(operand());
    return all;
  }
};

Rational read_weight(const Form& form) {
  Rational weight = Reading::number(form, "a weight");
  if (weight.sign() < 0) fail(form, "a weight cannot be negative");
  return weight;
}

Cursor open_list(const Form& form, std::string_view wanted) {
  if (form.kind != FormKind::round) unexpected(form, wanted);
  return Cursor(form);
}

ConceptId warn_if_heavy(const Call& call, ConceptId c) {
  const Rational total = call.reading.kb.total_weight(c);
  if (total > 1) {
    call.reading.warn(call.head.place,
                      fmt::format("the weights come to {}, more than 1; the degree is capped "
                                  "at 1",
                                  total.to_string()));
  }
  return c;
}

ConceptId read_fold(Call& call) {
  std::vector<ConceptId> operands;
  do {
    const Form& form = call.arguments.take("a concept");
    operands.push_back(read_concept_or_datatype(call.reading, form));
    if (call.concepts().is_datatype(operands.back()) != call.concepts().is_datatype(operands[0]))
      fail(form, "'{}' cannot join a datatype with a concept; apply the datatype to a feature: (some f D)",
           call.head.text);
  } while (!call.arguments.done());
  return call.concepts().fold(call.op, operands);
}

ConceptId read_implication(Call& call) {
  const ConceptId premise = call.operand();
  return call.concepts().binary(call.op, premise, call.operand());
}

ConceptId read_negation(Call& call) {
  return call.concepts().unary(call.op,
                               read_concept_or_datatype(call.reading, call.arguments.take("a concept")));
}

ConceptId value_restriction(const Call& call, const Form& role, const Form& individual) {
  const Role link = call.reading.object_role(role);
  const ConceptId nominal = call.concepts().leaf(Op::nominal, call.reading.individual(individual));
  return call.concepts().restriction(connectives(call.reading.kb.logic).some, link, nominal);
}

ConceptId read_value_restriction(Call& call) {
  const Form& role = call.arguments.take("a role");
  return value_restriction(call, role, call.arguments.take("an individual"));
}

// (some R {a}), (some f {V}) and (some f [>= V])
ConceptId read_bracketed_filler(const Call& call, const Form& role, const Form& filler) {
  Cursor inside(filler);
  std::optional<Relation> relation = Relation::equal;
  if (filler.kind == FormKind::square) {
    const Form& symbol = inside.take("'>=' or '<='");
    relation = relation_of(symbol);
    if (!relation) unexpected(symbol, "'>=' or '<='");
  }
  const Form& value = inside.take("a value");
  inside.finish();
  const bool names_individual = filler.kind == FormKind::curly && value.is_word() &&
                                !call.reading.kb.is_concrete(call.reading.role(role));
  return names_individual ? value_restriction(call, role, value)
                          : read_comparison(call.reading, *relation, role, value);
}

ConceptId read_quantifier(Call& call) {
  Reading& reading = call.reading;
  const Form& role_form = call.arguments.take("a role");
  const Form& filler_form = call.arguments.take("a concept");
  if (is_some(call.op) && (filler_form.kind == FormKind::curly || filler_form.kind == FormKind::square)) {
    return read_bracketed_filler(call, role_form, filler_form);
  }
  const Role role = reading.role(role_form);
  const ConceptId filler = read_concept_or_datatype(reading, filler_form);
  if (call.concepts().is_datatype(filler)) {
    reading.require_feature_for(filler, role, role_form);
    return call.concepts().restriction(is_some(call.op) ? Op::data_some : Op::data_all, role, filler);
  }
  if (reading.kb.is_concrete(role) && filler_form.is_word()) {
    fail(filler_form, "'{}' is a feature, so its filler must be a datatype, and '{}' is none{}",
         role_form.text, filler_form.text, suggest(filler_form.text, reading.kb.datatype_names));
  }
  reading.require_object(role, role_form);
  return call.concepts().restriction(call.op, role, filler);
}

ConceptId read_goedel_all(Call& call) {
  // Along transitive roles a universal restriction must match the conjunction.
  if (is_archimedean(call.reading.kb.logic)) fail(call.head, "'g-all' needs Zadeh or Goedel logic");
  return read_quantifier(call);
}

ConceptId read_missing(Call& call) {
  Reading& reading = call.reading;
  const Form& form = call.arguments.take("a feature");
  const Role role = reading.role(form);
  const bool is_link = role.is_inverse() || reading.kb.role_info[role.name()].kind == RoleKind::object;
  if (!is_link) reading.require_feature(role, form);
  return call.concepts().unary(call.op, reading.kb.has_filler(role));
}

Id read_shape_of_numbers(const Call& call, const Form& name) {
  const Id datatype = read_datatype(call.reading, name);
  if (call.reading.kb.datatypes[datatype].is_of_dates)
    fail(name, "'{}' gives it a number, and '{}' judges dates", call.head.text, name.text);
  return datatype;
}

ConceptId read_self(Call& call) {
  return call.concepts().leaf(Op::self, call.reading.object_role(call.arguments.take("a role")).code);
}

// The letters before the final 'a' say, from the outside in: t(ight) and the last l(ower) are
// universal; u(pper) and a leading l(oose) are existential.
ConceptId read_approximation(Call& call) {
  const Form& role_form = call.arguments.take("a role");
  const Role role = call.reading.object_role(role_form);
  if (!call.reading.kb.role_info[role.name()].is_similarity) {
    fail(role_form, "'{}' needs a role declared with define-fuzzy-similarity or define-fuzzy-equivalence",
         call.head.text);
  }
  call.reading.check_order("similarity", role_form);
  const std::string word = lower_case(call.head.text);
  const Connectives& logic = connectives(call.reading.kb.logic);
  const Op inner = word[word.size() - 2] == 'u' ? logic.some : logic.all;
  const ConceptId once = call.concepts().restriction(inner, role, call.operand());
  return word.size() == 2 ? once
                          : call.concepts().restriction(word[0] == 't' ? logic.all : logic.some, role, once);
}

ConceptId read_weighted_pairs(Call& call) {
  std::vector<Rational> weights;
  std::vector<ConceptId> operands;
  do {
    Cursor pair = open_list(call.arguments.take("(weight concept)"), "(weight concept)");
    const Form& weight = pair.take("a weight");
    weights.push_back(read_weight(weight));
    if (weights.back() > 1) fail(weight, "a weight of '{}' cannot exceed 1", call.head.text);
    operands.push_back(take_concept(call.reading, pair));
    pair.finish();
  } while (!call.arguments.done());

  if ((call.op == Op::w_max || call.op == Op::w_min) && !contains(weights, Rational(1))) {
    call.reading.warn(call.head.place, fmt::format("no weight of '{}' is 1", call.head.text));
  }
  return warn_if_heavy(call, call.concepts().make(call.op, no_id, operands, weights));
}

ConceptId read_ranked(Call& call) {
  std::vector<Rational> weights;
  for (Cursor list = open_list(call.arguments.take("a list of weights"), "a list of weights");
       !list.done();) {
    weights.push_back(read_weight(list.take("a weight")));
  }
  const Form& list = call.arguments.take("a list of concepts");
  const auto operands =
      Call{call.reading, call.head, open_list(list, "a list of concepts"), call.op}.operands();
  if (operands.size() != weights.size()) {
    fail(list, "'{}' has {} weights for {} concepts", call.head.text, weights.size(), operands.size());
  }
  if (call.op == Op::choquet && !std::is_sorted(weights.begin(), weights.end())) {
    call.reading.warn(call.head.place, "Choquet weights are cumulative, but these fall");
  }
  return warn_if_heavy(call, call.concepts().make(call.op, no_id, operands, weights));
}

ConceptId read_quantified_owa(Call& call) {
  const Form& name = call.arguments.take("a datatype");
  const Id quantifier = read_shape_of_numbers(call, name);
  const ShapeKind kind = call.reading.kb.datatypes[quantifier].kind;
  if (kind != ShapeKind::right_shoulder && kind != ShapeKind::linear) {
    fail(name, "the quantifier of 'q-owa' must be a right-shoulder or linear");
  }
  return call.concepts().make(Op::q_owa, quantifier, call.operands());
}

ConceptId read_sigma_count(Call& call) {
  const Role role = call.reading.object_role(call.arguments.take("a role"));
  std::vector<ConceptId> operands{call.operand(), no_id};
  if (!call.arguments.done() && call.arguments.peek().kind == FormKind::curly) {
    Cursor list(call.arguments.take("individuals"));
    do {
      const ConceptId nominal = call.concepts().leaf(Op::nominal, call.reading.take_individual(list));
      if (!contains(std::span(operands).subspan(2), nominal)) operands.push_back(nominal);
    } while (!list.done());
  }
  const Form& name = call.arguments.take("a datatype");
  const Id shape = read_shape_of_numbers(call, name);
  if (call.reading.kb.datatypes[shape].kind == ShapeKind::modified) {
    fail(name, "'sigma-count' needs a plain shape; put the modifier around the whole count");
  }
  if (call.reading.kb.datatypes[shape].high <= 1 && operands.size() != 3)
    call.reading.warn(name.place, fmt::format("'sigma-count' gives '{}' a count, and no share; but its range "
                                              "ends at {}, which one neighbour can reach",
                                              call.reading.kb.datatype_names[shape],
                                              call.reading.kb.datatypes[shape].high.to_string()));
  operands[1] = call.concepts().leaf(Op::datatype, shape);
  return call.concepts().make(Op::sigma_count, role.code, operands);
}

ConceptId read_threshold(Call& call) {
  Cursor inside(call.head);
  const Form& symbol = inside.take("'>=' or '<='");
  const std::optional<Relation> relation = relation_of(symbol);
  if (!relation || *relation == Relation::equal) unexpected(symbol, "'>=' or '<='");
  const Op op = *relation == Relation::at_least ? Op::above : Op::below;
  const Form& level = inside.take("a number or a variable");
  inside.finish();
  if (level.is_word()) {
    const Id variable = call.reading.variable(level);
    return call.concepts().make(op, variable, {call.operand()});
  }
  return call.concepts().make(op, no_id, {call.operand()},
                              {Reading::number(level, "a number or a variable")});
}

ConceptId read_count(Call& call) {
  Reading& reading = call.reading;
  KnowledgeBase& kb = reading.kb;
  const Form& number = call.arguments.take("a count");
  const Rational count = Reading::number(number, "a count");
  if (!count.is_integer() || count.sign() < 0 || count > Rational(max_count, 1))
    fail(number, "a count must be a whole number from 0 to {}", max_count);
  const Form& role_form = call.arguments.take("a role");
  const Role role = reading.role(role_form);
  ConceptId filler =
      kb.is_concrete(role) ? kb.intern(DataRange{std::string(DataRange::anything)}) : Concepts::top;
  if (!call.arguments.done()) filler = read_concept_or_datatype(reading, call.arguments.take("a concept"));
  kb.concepts.is_datatype(filler) ? reading.require_feature_for(filler, role, role_form)
                                  : reading.require_object(role, role_form);
  const auto n = static_cast<Id>(count.to_double());
  return call.head.is_keyword("at-least") ? kb.at_least(n, role, filler) : kb.at_most(n, role, filler);
}

ConceptId read_enumeration(Call& call) {
  std::vector<ConceptId> members;
  do {
    const Form& member = call.arguments.take("an individual");
    if (member.kind != FormKind::round) {
      members.push_back(call.reading.kb.nominal(call.reading.individual(member), 1));
      continue;
    }
    Cursor pair(member);
    const Form& number = pair.take("a degree");
    const Rational degree = read_weight(number);
    if (degree > 1) fail(number, "no degree reaches above 1");
    members.push_back(call.reading.kb.nominal(call.reading.take_individual(pair), degree));
    pair.finish();
  } while (!call.arguments.done());
  return call.concepts().fold(Op::g_or, members);
}

struct Constructor {
  std::string_view word;
  ConceptId (*read)(Call&);
  Op op = Op::top;
  Op Connectives::*by_logic = nullptr;
  bool fuzzy_only = false;
};

constexpr std::array<Constructor, 37> constructors{{
    {"some", read_quantifier, {}, &Connectives::some},
    {"and", read_fold, {}, &Connectives::conjunction},
    {"or", read_fold, {}, &Connectives::disjunction},
    {"all", read_quantifier, {}, &Connectives::all},
    {"not", read_negation, {}, &Connectives::negation},
    {"implies", read_implication, {}, &Connectives::implication},
    {"g-and", read_fold, Op::g_and, nullptr, true},
    {"g-or", read_fold, Op::g_or, nullptr, true},
    {"l-and", read_fold, Op::l_and, nullptr, true},
    {"l-or", read_fold, Op::l_or, nullptr, true},
    {"g-implies", read_implication, Op::g_implies, nullptr, true},
    {"l-implies", read_implication, Op::l_implies, nullptr, true},
    {"kd-implies", read_implication, Op::kd_implies, nullptr, true},
    {"z-implies", read_implication, Op::z_implies},
    {"g-all", read_goedel_all, Op::g_all, nullptr, true},
    {"b-some", read_value_restriction},
    {"self", read_self},
    {"missing", read_missing, {}, &Connectives::negation},
    {"w-sum", read_weighted_pairs, Op::w_sum},
    {"w-sum-zero", read_weighted_pairs, Op::w_sum_zero},
    {"w-max", read_weighted_pairs, Op::w_max},
    {"w-min", read_weighted_pairs, Op::w_min},
    {"owa", read_ranked, Op::owa},
    {"choquet", read_ranked, Op::choquet},
    {"sugeno", read_ranked, Op::sugeno},
    {"q-sugeno", read_ranked, Op::q_sugeno},
    {"q-owa", read_quantified_owa},
    {"sigma-count", read_sigma_count},
    {"ua", read_approximation},
    {"la", read_approximation},
    {"tua", read_approximation},
    {"lua", read_approximation},
    {"tla", read_approximation},
    {"lla", read_approximation},
    {"at-least", read_count},
    {"at-most", read_count},
    {"one-of", read_enumeration},
}};

Op resolve(const Reading& reading, const Constructor& constructor) {
  if (constructor.by_logic == nullptr) return constructor.op;
  // As in fuzzyDL, connectives follow the declaration above them and the rest the last one.
  const bool is_connective = constructor.read == read_fold || constructor.read == read_implication;
  return connectives(is_connective ? reading.logic : reading.kb.logic).*constructor.by_logic;
}

ConceptId read_call(Call& call) {
  Reading& reading = call.reading;
  const Form& head = call.head;
  if (head.kind == FormKind::square) return read_threshold(call);
  if (head.kind == FormKind::number) {
    const Rational weight = read_weight(head);
    return warn_if_heavy(call, call.concepts().make(Op::weighted, no_id, {call.operand()}, {weight}));
  }
  if (const std::optional<Relation> relation = relation_of(head)) {
    const Form& feature = call.arguments.take("a feature");
    return read_comparison(reading, *relation, feature, call.arguments.take("a value"));
  }
  const Id modifier = reading.kb.modifier_names.find(Reading::word(head, "a constructor such as 'and'"));
  if (modifier != no_id) {
    reading.check_order("modifier", head);
    const ConceptId operand = read_concept_or_datatype(reading, call.arguments.take("a concept"));
    return call.concepts().make(Op::modified, modifier, {operand});
  }
  const Constructor* constructor = find_keyword(constructors, head);
  if (constructor == nullptr) {
    if (const ConceptId range = read_data_range(reading, head, call.arguments); range != no_id) return range;
    std::vector<std::string_view> words;
    append_constructor_words(words);
    for (const Id id : reading.kb.modifier_names.stated()) words.emplace_back(reading.kb.modifier_names[id]);
    fail(head, "'{}' is no constructor and no declared modifier{}", head.text, suggest(head.text, words));
  }
  if (constructor->fuzzy_only && reading.kb.logic == Logic::classical) {
    fail(head, "'{}' is not allowed in classical logic", head.text);
  }
  call.op = resolve(reading, *constructor);
  return constructor->read(call);
}

}  // namespace

void append_constructor_words(std::vector<std::string_view>& words) { append_keywords(constructors, words); }

Id read_datatype(Reading& reading, const Form& form) {
  const Id datatype = reading.kb.datatype_names.find(Reading::word(form, "a datatype"));
  if (datatype == no_id) {
    fail(form, "there is no datatype '{}'{}", form.text, suggest(form.text, reading.kb.datatype_names));
  }
  reading.check_order("datatype", form);
  return datatype;
}

ConceptId read_concept_or_datatype(Reading& reading, const Form& form) {
  if (form.kind == FormKind::round) {
    Cursor arguments(form);
    const Form& head = arguments.take("a constructor such as 'and'");
    Call call{reading, head, arguments, Op::top};
    const ConceptId result = read_call(call);
    call.arguments.finish();
    return result;
  }
  if (form.kind == FormKind::curly) {
    Call call{reading, form, Cursor(form), Op::top};
    return read_enumeration(call);
  }
  if (form.is_keyword("*top*")) return Concepts::top;
  if (form.is_keyword("*bottom*")) return Concepts::bottom;
  if (form.is_word() && reading.kb.datatype_names.find(form.text) != no_id) {
    return reading.kb.concepts.leaf(Op::datatype, read_datatype(reading, form));
  }
  if (const auto named = reading.kb.named_ranges.find(composed(form.text));
      form.is_word() && named != reading.kb.named_ranges.end())
    return named->second.first;
  return reading.kb.concepts.atom(reading.atom(form));
}

ConceptId read_concept(Reading& reading, const Form& form) {
  const ConceptId c = read_concept_or_datatype(reading, form);
  if (reading.kb.concepts.is_datatype(c)) {
    const std::string text = form.one_line();
    fail(form, "'{}' is a datatype, not a concept; apply it to a feature: (some f {})", text, text);
  }
  return c;
}

ConceptId take_concept(Reading& reading, Cursor& cursor) {
  return read_concept(reading, cursor.take("a concept"));
}

}  // namespace sfumato
