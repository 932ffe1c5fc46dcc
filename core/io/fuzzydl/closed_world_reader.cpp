// (closed NAME…) and (define-feature NAME COMPUTATION)
#include "io/fuzzydl/keywords.hpp"
#include "io/fuzzydl/reading.hpp"

namespace sfumato {
namespace {

using Kind = Computation::Kind;

/// `+2` is scanned as a number, and `a +2` means `a + 2`.
bool is_signed_number(const Form& form) {
  return form.kind == FormKind::number && is_one_of(form.text[0], '+', '-');
}

bool is_operator(const Form& form, std::string_view operators) {
  return form.kind == FormKind::symbol && form.text.size() == 1 && contains(operators, form.text[0]);
}

/// Null unless the bracket is an aggregate. In `(count + 1)`, `count` is the user's own feature.
const AggregateWord* aggregate_in(const Form& form) {
  if (form.kind != FormKind::round || form.size < 3) return nullptr;
  const Form* parts = &form + 1;
  return parts[1].kind == FormKind::symbol || parts[1].kind == FormKind::number
             ? nullptr
             : find_keyword(aggregate_words, parts[0]);
}

/// Judged before any computation is read, since a comparison must know the type of its feature.
bool may_give_date(const KnowledgeBase& kb, const Form& form) {
  if (form.is_word()) {
    const Id feature = kb.roles.find(form.text);
    return feature == no_id || !kb.role_info[feature].has_range();
  }
  if (form.kind != FormKind::round) return false;
  Cursor parts(form);
  if (const AggregateWord* aggregate = aggregate_in(form)) {
    parts.take("an aggregate");
    parts.take("a role");
    return is_one_of(aggregate->kind, Kind::min, Kind::max) && may_give_date(kb, parts.take("a feature"));
  }
  bool may = false;
  for (bool subtracts = false; !parts.done();) {
    const Form& part = parts.take("an operand");
    if (is_operator(part, "*/") && !may) return false;
    if (subtracts && part.is_word() && parse_days(part.text)) return false;
    may |= !subtracts && may_give_date(kb, part);
    subtracts = part.is_symbol("-");
  }
  return may;
}

class ComputationReader {
 public:
  explicit ComputationReader(Reading& reading) : reading_(reading) {}

  Computation read(const Form& form) {
    if (form.kind == FormKind::number) return {.constant = {Sort::number, Reading::number(form)}};
    if (const std::optional<DataPoint> date = form.is_word() ? parse_date(form.text) : std::nullopt)
      return {.constant = *date};
    if (form.is_word()) return {.kind = Kind::feature, .feature = feature(form)};
    if (form.kind != FormKind::round) unexpected(form, operand_words);
    Cursor parts(form);
    const AggregateWord* word = aggregate_in(form);
    Computation result = word != nullptr ? aggregate(*word, parts) : chain(parts, "+-");
    if (word == nullptr && !parts.done()) refuse_call(form, parts.peek());
    parts.finish();
    return result;
  }

  /// Operands that the operators join. Those of a sum are products.
  Computation chain(Cursor& parts, std::string_view operators) {
    const bool is_sum = operators == "+-";
    Computation result{.kind = Kind::arithmetic};
    while (true) {
      result.operands.push_back(is_sum ? chain(parts, "*/") : read(parts.take(operand_words)));
      if (parts.done()) break;
      const bool has_operator = is_operator(parts.peek(), operators);
      if (!has_operator && !(is_sum && is_signed_number(parts.peek()))) break;
      result.operators += has_operator ? parts.take("an operator").text[0] : '+';
    }
    return result.operands.size() == 1 ? std::move(result.operands[0]) : std::move(result);
  }

 private:
  static constexpr std::string_view operand_words = "a number, a feature or an aggregate such as (count R)";

  [[noreturn]] static void refuse_call(const Form& bracket, const Form& next) {
    const Form& head = (&bracket)[1];
    std::vector<std::string_view> words;
    append_keywords(aggregate_words, words);
    if (head.is_word() && &head + 1 == &next && !next.text.starts_with('/'))
      fail(head, "'{}' is no aggregate, and no operator follows it{}", head.text, suggest(head.text, words));
    unexpected(next, "'+', '-', '*' or '/', with spaces around it");
  }

  Id feature(const Form& form) {
    Reading::word(form, "a feature");
    if (form.kind == FormKind::name && !reading_.kb.roles.states(form.text) && contains(form.text, '/'))
      fail(form, "'{}' is one name; operators need spaces around them", form.text);
    const Role role = reading_.role(form);
    reading_.require_feature(role, form);
    if (is_one_of(reading_.kb.role_info[role.name()].type, ValueType::string, ValueType::boolean))
      fail(form, "'{}' holds no numbers or dates", form.text);
    return role.name();
  }

  Computation aggregate(const AggregateWord& word, Cursor& parts) {
    parts.take("an aggregate");
    Computation result{.kind = word.kind, .role = reading_.object_role(parts.take("a role"))};
    if (word.takes_feature) result.feature = feature(parts.take("a feature"));
    if (!parts.done()) result.filter = take_concept(reading_, parts);
    return result;
  }

  Reading& reading_;
};

/// The features that lead from `from` to `sought`, both included; empty if none do.
std::vector<Id> path_of_features(const ClosedWorld& world, Id from, Id sought) {
  std::map<Id, Id> reached_from{{from, no_id}};
  for (std::vector<Id> todo{from}; !todo.empty() && !reached_from.contains(sought);) {
    const Id next = todo.back();
    todo.pop_back();
    const ComputedFeature* computed = world.definition_of(next);
    if (computed == nullptr) continue;
    Computation::walk(computed->body, [&](const Computation& part) {
      if (part.feature != no_id && reached_from.emplace(part.feature, next).second)
        todo.push_back(part.feature);
    });
  }
  std::vector<Id> path;
  for (Id at = sought; reached_from.contains(at); at = reached_from[at]) path.insert(path.begin(), at);
  return path;
}

void refuse_recursion(const KnowledgeBase& kb, const ComputedFeature& computed) {
  Computation::walk(computed.body, [&](const Computation& part) {
    if (part.feature == no_id) return;
    std::vector<std::string> names{kb.roles[computed.feature]};
    for (const Id feature : path_of_features(kb.closed_world, part.feature, computed.feature))
      names.push_back(kb.roles[feature]);
    if (names.size() > 1)
      throw SyntaxError{computed.place, fmt::format("'{}' is computed from itself, in the cycle {}", names[0],
                                                    fmt::join(names, " → "))};
  });
}

/// Names need no declaration, so one that only `closed` has may still be a table's column.
void introduce(Reading& reading, const Form& name) {
  KnowledgeBase& kb = reading.kb;
  std::vector<std::string_view> known;
  for (const Names* names : {&kb.atoms, &kb.roles}) {
    for (const Id id : names->stated()) known.emplace_back((*names)[id]);
  }
  const bool is_concept = name.text[0] >= 'A' && name.text[0] <= 'Z';
  if (const std::string hint = suggest(name.text, known, 2); !hint.empty() || kb.table_statements.empty())
    reading.warn(name.place,
                 fmt::format("nothing else in the ontology mentions '{}', so it is taken for a {}{}",
                             name.text, is_concept ? "concept" : "feature", hint));
  if (is_concept) {
    reading.atom(name);
  } else {
    kb.role_info.edit(reading.role(name).name()).kind = RoleKind::feature;
  }
}

}  // namespace

void declare_computed_feature(Reading& reading, Cursor& parts, const Form& /*statement*/) {
  const Form& name = parts.take("a name");
  Reading::word(name, "a name");
  const Role feature = reading.role(name);
  RoleInfo& info = reading.kb.role_info.edit(feature.name());
  if (info.kind == RoleKind::object) reading.require_feature(feature, name);
  if (is_one_of(info.type, ValueType::string, ValueType::boolean))
    fail(name, "'{}' holds no numbers, so it cannot be computed", name.text);
  const bool may_be_date = may_give_date(reading.kb, parts.take("a computation"));
  while (!parts.done()) parts.take("a computation");
  if (info.type != ValueType::undeclared) return;
  static const Rational widest = Rational::power_of_ten(300);
  info = may_be_date ? RoleInfo{RoleKind::data, ValueType::literal}
                     : RoleInfo{RoleKind::feature, ValueType::real, -widest, widest};
  info.place = name.place;
  info.is_inferred = true;
}

void read_computed_feature(Reading& reading, const Form& statement) {
  KnowledgeBase& kb = reading.kb;
  Cursor parts(statement);
  parts.take("define-feature");
  const Form& name = parts.take("a name");
  const Id feature = reading.role(name).name();
  if (const ComputedFeature* earlier = kb.closed_world.definition_of(feature))
    fail(name, "the feature '{}' is defined twice; the first is on {}", name.text,
         kb.sources.cite(earlier->place, name.place));
  ComputedFeature computed{feature, ComputationReader(reading).read(parts.take("a computation")),
                           statement.place};
  if (!parts.done() && parts.peek().kind == FormKind::symbol)
    fail(parts.peek(), "arithmetic stands in brackets of its own: (define-feature {} (a + b))", name.text);
  parts.finish();
  refuse_recursion(kb, computed);
  kb.closed_world.features.push_back(std::move(computed));
}

void read_closed(Reading& reading, const Form& statement) {
  KnowledgeBase& kb = reading.kb;
  Cursor parts(statement);
  parts.take("closed");
  do {
    constexpr std::string_view wanted = "the name of a concept, a role or a feature";
    const Form& name = parts.take(wanted);
    if (kb.datatype_names.find(Reading::word(name, wanted)) != no_id)
      fail(name, "'{}' is a datatype; close the feature that it is applied to", name.text);
    if (!kb.atoms.states(name.text) && !kb.roles.states(name.text)) introduce(reading, name);
    for (const NameSpace space : {NameSpace::atoms, NameSpace::roles}) {
      const Id id = kb.names(space).find(name.text);
      // A computed feature is closed already.
      if (!kb.names(space).states(name.text) || kb.closed_world.find(space, id) != nullptr ||
          (space == NameSpace::roles && kb.closed_world.definition_of(id) != nullptr))
        continue;
      kb.closed_world.names.push_back({space, id, name.place});
    }
  } while (!parts.done());
}

}  // namespace sfumato
