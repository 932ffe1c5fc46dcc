#include "semantics/rule_checker.hpp"

#include "kb/rules.hpp"

namespace sfumato {

namespace {

using datalog::Atom;
using datalog::AtomKind;

class RuleCheck {
 public:
  /// With `collects`, every binding passes, and the values that the head gives become known.
  RuleCheck(const KnowledgeBase& kb, const Model& model, Evaluator& evaluator, const Axiom& axiom,
            bool collects)
      : kb_(kb),
        model_(model),
        evaluator_(evaluator),
        axiom_(axiom),
        rule_(datalog::as_rule(kb, axiom)),
        collects_(collects) {}

  /// Whether it holds for every binding of the variables from this one on. Values come after individuals.
  bool holds_from(Id variable) {
    if (variable == rule_.variables.size()) return holds_for_values();
    if (is_value_[variable]) return holds_from(variable + 1);
    const bool holds =
        std::all_of(model_.element_of.begin(), model_.element_of.end(), [&](const auto& named) {
          evaluator_.monitor().tick();
          elements_[variable] = named.second;
          return !kb_.is_named(named.first) || has_false_atom() || holds_from(variable + 1);
        });
    elements_[variable] = no_id;
    return holds;
  }

 private:
  [[nodiscard]] Id element(datalog::Term term) const {
    if (term.variable != no_id) return elements_[term.variable];
    const auto found = model_.element_of.find(term.constant);
    return found == model_.element_of.end() ? no_id : found->second;
  }

  [[nodiscard]] std::optional<DataValue> value(datalog::Term term) const {
    return term.variable != no_id ? values_[term.variable] : value_in(kb_, term.constant);
  }

  [[nodiscard]] bool is_bound(const Atom& atom, std::size_t i) const {
    return atom.takes_value(i) ? value(atom.terms[i]).has_value() : element(atom.terms[i]) != no_id;
  }

  [[nodiscard]] std::vector<bool> bound_terms(const Atom& atom) const {
    std::vector<bool> all;
    for (std::size_t i = 0; i < atom.terms.size(); ++i) all.push_back(is_bound(atom, i));
    return all;
  }

  bool has_false_atom() {
    return std::any_of(rule_.body.begin(), rule_.body.end(), [&](const Atom& atom) {
      return !contains(bound_terms(atom), false) && degree_of(atom).is_zero();
    });
  }

  Outputs values_of(const Atom& atom) {
    const auto& all = model_.elements[element(atom.terms[0])].values;
    Outputs found;
    for (const DataPoint& own :
         all.contains(atom.role.name()) ? all.at(atom.role.name()) : std::vector<DataPoint>()) {
      std::optional<DataValue> value = value_at(own, kb_.texts);
      if (own.sort == Sort::ranked_string) {
        const auto named = std::find_if(model_.strings.begin(), model_.strings.end(),
                                        [&](const auto& entry) { return entry.second == own.number; });
        if (named != model_.strings.end()) value = DataValue::of_text(named->first);
      }
      if (value) found.push_back(std::move(*value));
    }
    return found;
  }

  /// The value as the feature holds it: one that is not of literals has no floats.
  [[nodiscard]] DataValue as_held(const Atom& atom) const {
    const DataValue given = value(atom.terms[1]).value();
    const std::optional<Rational> number = given.exact();
    return number && kb_.role_info[atom.role.name()].type != ValueType::literal
               ? DataValue{Sort::number, *number}
               : given;
  }

  /// The values of its terms with which an atom can hold.
  std::vector<Outputs> solutions_of(const Atom& atom) {
    std::vector<Outputs> all;
    if (atom.kind == AtomKind::value) {
      for (const DataValue& own : values_of(atom)) {
        if (own.sort == Sort::boolean || known_.find(own) != no_id) all.push_back({{}, own});
      }
      return all;
    }
    std::vector<std::optional<DataValue>> given;
    for (const datalog::Term term : atom.terms) given.push_back(value(term));
    std::vector<const DataValue*> arguments;
    arguments.reserve(given.size());
    for (const std::optional<DataValue>& own : given) arguments.push_back(own ? &*own : nullptr);
    return atom.built_in->solve(arguments, context_);
  }

  Rational degree_of(const Atom& atom) {
    const auto truth = [](bool holds) { return Rational(holds ? 1 : 0); };
    switch (atom.kind) {
      case AtomKind::instance: return evaluator_.value(atom.predicate, element(atom.terms[0]));
      case AtomKind::related: return model_.edge(element(atom.terms[0]), atom.role, element(atom.terms[1]));
      case AtomKind::value: return truth(contains(values_of(atom), as_held(atom)));
      case AtomKind::same:
      case AtomKind::different:
        return truth((element(atom.terms[0]) == element(atom.terms[1])) == (atom.kind == AtomKind::same));
      case AtomKind::data_range:
        return evaluator_.membership(atom.predicate, point_of(value(atom.terms[0]).value(), kb_.texts));
      default: return truth(!solutions_of(atom).empty());
    }
  }

  /// The first atom that can give a variable its value. Features come before built-ins.
  [[nodiscard]] const Atom* next_to_bind() const {
    for (const bool of_features : {true, false}) {
      for (const Atom& atom : rule_.body) {
        const std::vector<bool> is_known = bound_terms(atom);
        if (contains(is_known, false) &&
            (of_features ? atom.kind == AtomKind::value
                         : atom.built_in != nullptr && atom.built_in->can_run(is_known)))
          return &atom;
      }
    }
    return nullptr;
  }

  bool holds_for_values() {
    if (const Atom* next = next_to_bind()) {
      const Atom& atom = *next;
      const std::vector<bool> is_known = bound_terms(atom);
      const std::vector<std::optional<DataValue>> before = values_;
      for (const Outputs& solution : solutions_of(atom)) {
        for (std::size_t i = 0; i < is_known.size(); ++i) {
          if (!is_known[i]) values_[atom.terms[i].variable] = solution[i];
        }
        if (!holds_for_values()) return false;
        values_ = before;
      }
      return true;
    }
    Rational body = 1;
    for (const Atom& atom : rule_.body)
      body = combine(connectives(kb_.logic).conjunction, body, degree_of(atom));
    if (collects_) {
      for (const Atom& atom : rule_.head) {
        if (atom.kind == AtomKind::value && combine(axiom_.implication, body, 0) < axiom_.degree)
          known_.intern(as_held(atom));
      }
      return true;
    }
    const auto follows = [&](const Rational& head) {
      return combine(axiom_.implication, body, head) >= axiom_.degree;
    };
    return rule_.head.empty() ? follows(0)
                              : std::all_of(rule_.head.begin(), rule_.head.end(), [&](const Atom& atom) {
                                  return body.is_zero() || follows(degree_of(atom));
                                });
  }

  const KnowledgeBase& kb_;
  const Model& model_;
  Evaluator& evaluator_;
  const Axiom& axiom_;
  datalog::Rule rule_;
  bool collects_;
  ValueTable& known_ = evaluator_.known_values.value();
  DynamicContext context_{kb_.logic != Logic::classical, evaluator_.monitor()};
  std::vector<bool> is_value_ = rule_.value_variables();
  std::vector<Id> elements_ = std::vector<Id>(rule_.variables.size(), no_id);
  std::vector<std::optional<DataValue>> values_{rule_.variables.size()};
};

/// Those that stand in an axiom, and those that rules then give in this model. Only the model's own values
/// bind variables, so this ends.
void find_known_values(const KnowledgeBase& kb, const Model& model, Evaluator& evaluator) {
  ValueTable& known = evaluator.known_values.emplace();
  for (const Axiom& axiom : kb.axioms) {
    for (const ConceptId side : {axiom.left, axiom.right}) {
      if (side == no_id) continue;
      kb.concepts.walk(side, [&](ConceptId c) {
        if (const std::optional<DataValue> value = value_in(kb, c)) known.intern(*value);
        return true;
      });
    }
  }
  const auto gives_value = [](const Atom& atom) { return atom.kind == AtomKind::value; };
  for (Id before = no_id; std::exchange(before, known.size()) != known.size();) {
    for (const Axiom& axiom : kb.axioms.tbox()) {
      const std::vector<Atom> head =
          axiom.kind == AxiomKind::rule ? datalog::as_rule(kb, axiom).head : std::vector<Atom>();
      if (std::any_of(head.begin(), head.end(), gives_value))
        RuleCheck(kb, model, evaluator, axiom, true).holds_from(0);
    }
  }
}

}  // namespace

bool satisfies_rule(const KnowledgeBase& kb, const Model& model, Evaluator& evaluator, const Axiom& axiom) {
  try {
    if (!evaluator.known_values) find_known_values(kb, model, evaluator);
    return RuleCheck(kb, model, evaluator, axiom, false).holds_from(0);
  } catch (const Incomputable&) {
    return false;
  }
}

}  // namespace sfumato
