#include "semantics/closed_world_checker.hpp"

#include "io/fuzzydl/statement_writer.hpp"

namespace sfumato {
namespace {

class ClosedWorldCheck {
 public:
  ClosedWorldCheck(const KnowledgeBase& kb, const Model& model, const Entailments& entailed,
                   ResourceMonitor& monitor)
      : kb_(kb), model_(model), entailed_(entailed), monitor_(monitor) {
    for (const Id individual : kb.individuals.stated())
      names_[model.element_of.at(individual)].push_back(individual);
  }

  bool holds(const ClosedName& closed, Id individual) {
    const Model::Element& own = model_.elements[model_.element_of.at(individual)];
    if (closed.space == NameSpace::atoms) {
      const Rational degree = own.atoms.contains(closed.name) ? own.atoms.at(closed.name) : 0;
      return degree == entailed_.degree(&closed, kb_.concepts.find(Op::atom, closed.name), individual);
    }
    if (!kb_.role_info[closed.name].is_concrete())
      return has_only_entailed_edges(closed, Role::named(closed.name), individual) &&
             has_only_entailed_edges(closed, Role::named(closed.name).inverse(), individual);
    const std::vector<DataPoint> values = values_in_model(closed.name, individual);
    if (values.empty() || kb_.role_info[closed.name].kind == RoleKind::feature)
      return values.empty() || entailed_.has_value(&closed, closed.name, individual, nullptr);
    const auto follows = [&](const DataPoint& value) {
      return entailed_.has_value(&closed, closed.name, individual, &value);
    };
    return std::all_of(values.begin(), values.end(), follows) ||
           (std::none_of(values.begin(), values.end(), follows) &&
            entailed_.has_value(&closed, closed.name, individual, nullptr));
  }

  bool holds(const ComputedFeature& computed, Id individual) {
    const std::vector<DataPoint> values = values_in_model(computed.feature, individual);
    std::optional<Amount> expected = evaluate(computed.body, individual);
    if (expected && expected->is_date && kb_.role_info[computed.feature].type != ValueType::literal)
      expected.reset();
    if (values.size() != 1 || !expected) return values.empty() && !expected;
    const std::optional<Amount> found = amount_of(values[0]);
    // A time is kept to the millisecond, and a classical literal to thirty places.
    const Rational tolerance =
        expected->is_date ? Rational(1, 1000) / seconds_in_a_day : Rational::power_of_ten(-30);
    return found && found->is_date == expected->is_date &&
           (found->number - expected->number).abs() <= tolerance;
  }

 private:
  /// A number, or days since 1970.
  struct Amount {
    Rational number;
    bool is_date = false;
  };

  [[nodiscard]] std::vector<DataPoint> values_in_model(Id feature, Id individual) const {
    const auto& all = model_.elements[model_.element_of.at(individual)].values;
    return all.contains(feature) ? all.at(feature) : std::vector<DataPoint>();
  }

  bool has_only_entailed_edges(const ClosedName& closed, Role role, Id individual) {
    for (const auto& edge : model_.successors(model_.element_of.at(individual), role)) {
      const std::vector<Id>& ends = names_[edge.first];
      const auto follows = [&](Id end) {
        return entailed_.edge(&closed, role, individual, end) == edge.second;
      };
      if (!edge.second.is_zero() && std::none_of(ends.begin(), ends.end(), follows)) return false;
    }
    return true;
  }

  static std::optional<Amount> amount_of(const DataPoint& value) {
    if (const std::optional<Rational> days = days_of(value)) return Amount{*days, true};
    const DataValue own{value.sort, value.number};
    return own.is_numeric() && own.exact() ? std::optional(Amount{own.exact().value()}) : std::nullopt;
  }

  std::optional<Amount> value_of(Id feature, Id individual) {
    std::vector<DataPoint> values = values_in_model(feature, individual);
    std::erase_if(values, [&](const DataPoint& value) {
      return !amount_of(value) || !entailed_.has_value(nullptr, feature, individual, &value);
    });
    return values.size() == 1 ? amount_of(values[0]) : std::nullopt;
  }

  /// The least degrees of its edges. One that follows is in every model, and so in this one.
  std::map<Id, Rational> neighbours(Role role, Id individual) {
    std::map<Id, Rational> found;
    for (const auto& edge : model_.successors(model_.element_of.at(individual), role)) {
      const std::vector<Id>& names = names_[edge.first];
      for (auto end = names.begin(); end != names.end(); ++end) {
        if (std::none_of(names.begin(), end, [&](Id other) { return entailed_.are_same(other, *end); }))
          found[*end] = entailed_.edge(nullptr, role, individual, *end);
      }
    }
    return found;
  }

  std::optional<Amount> aggregate(const Computation& computation, Id individual) {
    using enum Computation::Kind;
    Rational edges;
    Rational weights;
    Rational total;
    std::vector<Amount> values;
    for (const auto& [end, edge] : neighbours(computation.role, individual)) {
      edges += edge;
      const Rational weight = combine(connectives(kb_.logic).conjunction, edge,
                                      entailed_.degree(nullptr, computation.filter, end));
      const std::optional<Amount> value =
          computation.feature == no_id ? Amount{1} : value_of(computation.feature, end);
      if (!value || weight.is_zero()) continue;
      weights += weight;
      total += weight * value->number;
      values.push_back(*value);
    }
    const auto dates = static_cast<std::size_t>(
        std::count_if(values.begin(), values.end(), [](const Amount& value) { return value.is_date; }));
    if (is_one_of(computation.kind, min, max)) {
      std::sort(values.begin(), values.end(),
                [](const Amount& a, const Amount& b) { return a.number < b.number; });
      if (values.empty() || (dates > 0 && dates < values.size())) return std::nullopt;
      return computation.kind == min ? values.front() : values.back();
    }
    const Rational divisor = computation.kind == share ? edges : computation.kind == avg ? weights : 1;
    return dates > 0 || divisor.is_zero() ? std::nullopt : std::optional(Amount{total / divisor});
  }

  static std::optional<Amount> apply(char operation, const Amount& a, const Amount& b) {
    if (operation == '+' && !(a.is_date && b.is_date))
      return Amount{a.number + b.number, a.is_date || b.is_date};
    if (operation == '-' && (a.is_date || !b.is_date))
      return Amount{a.number - b.number, a.is_date != b.is_date};
    if (a.is_date || b.is_date || (operation == '/' && b.number.is_zero())) return std::nullopt;
    return Amount{operation == '*' ? a.number * b.number : a.number / b.number};
  }

  std::optional<Amount> evaluate(const Computation& computation, Id individual) {
    monitor_.tick();
    if (computation.kind == Computation::Kind::constant) return amount_of(computation.constant);
    if (computation.kind == Computation::Kind::feature) return value_of(computation.feature, individual);
    if (computation.is_aggregate()) return aggregate(computation, individual);
    std::optional<Amount> result = evaluate(computation.operands[0], individual);
    for (std::size_t i = 0; result && i < computation.operators.size(); ++i) {
      const std::optional<Amount> next = evaluate(computation.operands[i + 1], individual);
      result = next ? apply(computation.operators[i], *result, *next) : std::nullopt;
    }
    return result;
  }

  const KnowledgeBase& kb_;
  const Model& model_;
  const Entailments& entailed_;
  ResourceMonitor& monitor_;
  std::map<Id, std::vector<Id>> names_;  // by element
};

}  // namespace

std::optional<std::string> find_closed_world_violation(const KnowledgeBase& kb, const Model& model,
                                                       const Entailments& entailed,
                                                       ResourceMonitor& monitor) {
  ClosedWorldCheck check(kb, model, entailed, monitor);
  const std::vector<Id> individuals = kb.individuals.stated();
  const auto holds_everywhere = [&](const auto& statement) {
    return std::all_of(individuals.begin(), individuals.end(),
                       [&](Id individual) { return check.holds(statement, individual); });
  };
  for (const ClosedName& closed : kb.closed_world.names) {
    if (!holds_everywhere(closed)) return write_closed(kb, closed);
  }
  for (const ComputedFeature& computed : kb.closed_world.features) {
    if (!holds_everywhere(computed)) return write_definition(kb, computed);
  }
  return std::nullopt;
}

}  // namespace sfumato
