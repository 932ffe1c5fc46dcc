#include "semantics/rule_checker.hpp"

namespace sfumato {

namespace {

using datalog::Atom;
using datalog::AtomKind;
using datalog::Constant;
using datalog::Outputs;

class RuleCheck {
 public:
  RuleCheck(const KnowledgeBase& kb, const Model& model, Evaluator& evaluator, const Axiom& axiom)
      : kb_(kb), model_(model), evaluator_(evaluator), axiom_(axiom), rule_(datalog::as_rule(kb, axiom)) {}

  /// Whether it holds for every binding of the variables from this one on. Values come after individuals.
  bool holds_from(Id variable) {
    if (variable == rule_.variables.size()) return holds_for_values();
    if (is_value_[variable]) return holds_from(variable + 1);
    const bool holds =
        std::all_of(model_.element_of.begin(), model_.element_of.end(), [&](const auto& named) {
          evaluator_.tick();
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

  [[nodiscard]] std::optional<Constant> value(datalog::Term term) const {
    return term.variable != no_id ? values_[term.variable] : datalog::constant_in(kb_, term.constant);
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
    const std::optional<Sort> sort = kb_.role_info[atom.role.name()].type == ValueType::string
                                         ? std::optional(Sort::ranked_string)
                                         : std::nullopt;
    Outputs found;
    for (const DataValue& own :
         all.contains(atom.role.name()) ? all.at(atom.role.name()) : std::vector<DataValue>()) {
      if (std::optional<Constant> known = known_.find({sort.value_or(own.sort), own.number}, model_.strings))
        found.push_back(std::move(*known));
    }
    return found;
  }

  /// The values of its terms with which an atom can hold.
  std::vector<Outputs> solutions_of(const Atom& atom) {
    std::vector<Outputs> all;
    if (atom.kind == AtomKind::value) {
      for (const Constant& own : values_of(atom)) all.push_back({{}, own});
      return all;
    }
    std::vector<std::optional<Constant>> given;
    for (const datalog::Term term : atom.terms) given.push_back(value(term));
    std::vector<const Constant*> arguments;
    arguments.reserve(given.size());
    for (const std::optional<Constant>& own : given) arguments.push_back(own ? &*own : nullptr);
    return atom.built_in->solve(arguments);
  }

  Rational degree_of(const Atom& atom) {
    const auto truth = [](bool holds) { return Rational(holds ? 1 : 0); };
    switch (atom.kind) {
      case AtomKind::instance: return evaluator_.value(atom.predicate, element(atom.terms[0]));
      case AtomKind::related: return model_.edge(element(atom.terms[0]), atom.role, element(atom.terms[1]));
      case AtomKind::value: return truth(contains(values_of(atom), value(atom.terms[1]).value()));
      case AtomKind::same:
      case AtomKind::different:
        return truth((element(atom.terms[0]) == element(atom.terms[1])) == (atom.kind == AtomKind::same));
      case AtomKind::data_range:
        return evaluator_.membership(atom.predicate, data_value_of(kb_, value(atom.terms[0]).value()));
      default: return truth(!solutions_of(atom).empty());
    }
  }

  /// Binds values by the first atom that can give one, until all have one.
  bool holds_for_values() {
    for (const Atom& atom : rule_.body) {
      const std::vector<bool> is_known = bound_terms(atom);
      if (!contains(is_known, false) ||
          (atom.kind != AtomKind::value && (atom.built_in == nullptr || !atom.built_in->can_run(is_known))))
        continue;
      const std::vector<std::optional<Constant>> before = values_;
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
  datalog::KnownValues known_{kb_};
  std::vector<bool> is_value_ = rule_.value_variables();
  std::vector<Id> elements_ = std::vector<Id>(rule_.variables.size(), no_id);
  std::vector<std::optional<Constant>> values_{rule_.variables.size()};
};

}  // namespace

bool satisfies_rule(const KnowledgeBase& kb, const Model& model, Evaluator& evaluator, const Axiom& axiom) {
  try {
    return RuleCheck(kb, model, evaluator, axiom).holds_from(0);
  } catch (const datalog::Incomputable&) {
    return false;
  }
}

}  // namespace sfumato
