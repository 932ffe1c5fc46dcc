#include "semantics/checker.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/writer.hpp"
#include "semantics/rule_checker.hpp"

namespace sfumato {
namespace {

bool is_two_valued(const Rational& degree) { return degree.is_zero() || degree.is_one(); }

class AxiomCheck {
 public:
  AxiomCheck(const KnowledgeBase& kb, const Model& model, Evaluator& evaluator, const Axiom& axiom)
      : kb_(kb),
        model_(model),
        evaluator_(evaluator),
        axiom_(axiom),
        degree_(axiom.expression == no_id ? axiom.degree
                                          : evaluator.value(kb.expressions[axiom.expression])) {}

  bool holds() {
    if (axiom_.kind == AxiomKind::constraint) return satisfies(degree_, axiom_.relation, axiom_.degree);
    if (axiom_.kind == AxiomKind::instance) return meets(left(model_.element_of.at(axiom_.subject)));
    if (axiom_.kind == AxiomKind::related)
      return meets(model_.edge(model_.element_of.at(axiom_.subject), axiom_.role,
                               model_.element_of.at(axiom_.object)));
    if (axiom_.kind == AxiomKind::same || axiom_.kind == AxiomKind::different) return individuals_agree();
    if (axiom_.kind == AxiomKind::key) return key_holds();
    if (axiom_.kind == AxiomKind::rule) return satisfies_rule(kb_, model_, evaluator_, axiom_);
    if (axiom_.super.code != no_id && axiom_.is_beyond_reach()) return false;
    for (Id x = 0; x < model_.elements.size(); ++x) {
      const bool fine = axiom_.kind == AxiomKind::role_chain       ? paths_agree(x)
                        : axiom_.kind == AxiomKind::disjoint_roles ? fillers_are_disjoint(x)
                        : axiom_.role.code == no_id                ? concepts_agree(x)
                        : kb_.is_concrete(axiom_.role)             ? values_agree(x)
                                                                   : edges_agree(x);
      if (!fine) return false;
    }
    return true;
  }

 private:
  Rational left(Id x) { return evaluator_.value(axiom_.left, x); }
  Rational right(Id x) { return evaluator_.value(axiom_.right, x); }

  [[nodiscard]] bool meets(const Rational& value) const {
    return satisfies(value, axiom_.relation, degree_) && !(axiom_.is_strict && value == degree_);
  }

  [[nodiscard]] bool individuals_agree() const {
    std::vector<Id> elements;
    for (const Id individual : kb_.lists[axiom_.list]) elements.push_back(model_.element_of.at(individual));
    sort_unique(elements);
    return elements.size() == (axiom_.kind == AxiomKind::same ? 1 : kb_.lists[axiom_.list].size());
  }

  /// Whether x along `first` and y along `second` have a value or a neighbour in common, among `allowed`.
  [[nodiscard]] bool share(Id x, Role first, Id y, Role second,
                           const std::vector<Id>* allowed = nullptr) const {
    const std::vector<DataPoint> own = values(first, x);
    const auto edges = model_.successors(x, first);
    return std::any_of(own.begin(), own.end(),
                       [&](const DataPoint& value) { return contains(values(second, y), value); }) ||
           std::any_of(edges.begin(), edges.end(), [&](const auto& edge) {
             return !model_.edge(y, second, edge.first).is_zero() &&
                    (allowed == nullptr || contains(*allowed, edge.first));
           });
  }

  bool key_holds() {
    std::vector<Id> named;
    for (const auto& [individual, element] : model_.element_of) {
      if (individual != kb_.hub && !kb_.individuals[individual].starts_with("_:")) named.push_back(element);
    }
    const std::vector<Role> roles = kb_.roles_of(axiom_);
    for (const Id x : named) {
      for (const Id y : named) {
        const auto is_shared = [&](Role role) { return share(x, role, y, role, &named); };
        if (x < y && !left(x).is_zero() && !left(y).is_zero() &&
            std::all_of(roles.begin(), roles.end(), is_shared))
          return false;
      }
    }
    return true;
  }

  [[nodiscard]] bool fillers_are_disjoint(Id x) const {
    const std::vector<Role> roles = kb_.roles_of(axiom_);
    for (std::size_t i = 0; i < roles.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (share(x, roles[i], x, roles[j])) return false;
      }
    }
    return true;
  }

  [[nodiscard]] bool paths_agree(Id x) const {
    const auto ends = follow_chain(model_, x, kb_.roles_of(axiom_), connectives(kb_.logic).conjunction);
    return std::all_of(ends.begin(), ends.end(), [&](const auto& end) {
      return meets(combine(axiom_.implication, end.second, model_.edge(x, axiom_.super, end.first)));
    });
  }

  bool are_disjoint(ConceptId list, Id x) {
    const auto members = kb_.concepts.view(list);
    return std::count_if(members.begin(), members.end(),
                         [&](ConceptId c) { return !evaluator_.value(c, x).is_zero(); }) <= 1;
  }

  bool concepts_agree(Id x) {
    switch (axiom_.kind) {
      case AxiomKind::inclusion:
        return meets(left(x).is_zero() ? 1 : combine(axiom_.implication, left(x), right(x)));
      case AxiomKind::primitive_definition: return left(x).is_zero() || left(x) <= right(x);
      case AxiomKind::disjoint: return are_disjoint(axiom_.left, x);
      case AxiomKind::disjoint_union: return left(x) == right(x) && are_disjoint(axiom_.right, x);
      case AxiomKind::crisp_concept: return is_two_valued(left(x));
      default:
        return left(x) == right(x) && (kb_.steps != 0 || (evaluator_.raw_value(axiom_.left, x) <= 1 &&
                                                          evaluator_.raw_value(axiom_.right, x) <= 1));
    }
  }

  [[nodiscard]] std::vector<DataPoint> values(Role role, Id x) const {
    const auto& all = model_.elements[x].values;
    return all.contains(role.name()) ? all.at(role.name()) : std::vector<DataPoint>();
  }

  bool values_agree(Id x) {
    const std::vector<DataPoint> own = values(axiom_.role, x);
    return std::all_of(own.begin(), own.end(), [&](const DataPoint& value) {
      switch (axiom_.kind) {
        case AxiomKind::domain: return right(x).is_one();
        case AxiomKind::range:
          return axiom_.right == Concepts::top || evaluator_.membership(axiom_.right, value).is_one();
        case AxiomKind::functional: return own.size() == 1;
        case AxiomKind::role_inclusion:
          return !axiom_.has_force() || contains(values(axiom_.super, x), value);
        default: return true;
      }
    });
  }

  bool edges_agree(Id x) {
    const Role role = axiom_.role;
    const auto edges = model_.successors(x, role);
    switch (axiom_.kind) {
      case AxiomKind::functional: return edges.size() <= 1;
      case AxiomKind::inverse_functional: return model_.successors(x, role.inverse()).size() <= 1;
      case AxiomKind::reflexive: return model_.edge(x, role, x).is_one();
      case AxiomKind::modified_role: {
        auto expected = model_.successors(x, axiom_.super);
        for (auto& edge : expected)
          edge.second = value_at(kb_.modifiers[axiom_.list].polyline(), edge.second);
        std::erase_if(expected, [](const auto& edge) { return edge.second.is_zero(); });
        return edges == expected;
      }
      case AxiomKind::irreflexive: return model_.edge(x, role, x).is_zero();
      case AxiomKind::asymmetric: return !share(x, role, x, role.inverse());
      case AxiomKind::symmetric: return edges == model_.successors(x, role.inverse());
      case AxiomKind::inverse: return edges == model_.successors(x, axiom_.super.inverse());
      default:
        return std::all_of(edges.begin(), edges.end(),
                           [&](const auto& edge) { return edge_agrees(x, edge.first, edge.second); });
    }
  }

  bool edge_agrees(Id x, Id y, const Rational& edge) {
    switch (axiom_.kind) {
      case AxiomKind::domain: return edge <= right(x);
      case AxiomKind::range: return edge <= right(y);
      case AxiomKind::crisp_role: return edge.is_one();
      case AxiomKind::role_inclusion:
        return meets(combine(axiom_.implication, edge, model_.edge(x, axiom_.super, y)));
      default: {
        const auto onward = model_.successors(y, axiom_.role);
        return std::all_of(onward.begin(), onward.end(), [&](const auto& next) {
          return model_.edge(x, axiom_.role, next.first) >=
                 combine(connectives(kb_.logic).conjunction, edge, next.second);
        });
      }
    }
  }

  const KnowledgeBase& kb_;
  const Model& model_;
  Evaluator& evaluator_;
  const Axiom& axiom_;
  Rational degree_;
};

bool is_degree(const KnowledgeBase& kb, const Rational& degree) {
  return kb.logic == Logic::classical ? is_two_valued(degree)
                                      : degree == kb.round_down(clamp_to_unit(degree));
}

bool fits(const RoleInfo& info, const std::vector<DataPoint>& values) {
  if (info.kind != RoleKind::feature) return true;
  const Rational& value = values[0].number;
  return values.size() == 1 && (!info.has_range() || (value >= info.low && value <= info.high)) &&
         (info.type != ValueType::integer || value.is_integer()) &&
         (info.type != ValueType::string || value.sign() >= 0) &&
         (info.type != ValueType::boolean || is_two_valued(value));
}

std::optional<std::string> find_stray_value(const KnowledgeBase& kb, const Model& model) {
  for (const Model::Element& element : model.elements) {
    for (const auto& [atom, degree] : element.atoms) {
      if (!is_degree(kb, degree)) return fmt::format("the truth space, at {}", kb.atoms[atom]);
    }
    for (const auto& [key, degree] : element.edges) {
      if (!is_degree(kb, degree))
        return fmt::format("the truth space, at {}", kb.roles[Role{key.first}.name()]);
    }
    for (const auto& [role, values] : element.values) {
      if (!fits(kb.role_info[role], values)) return fmt::format("the range of {}", kb.roles[role]);
    }
  }
  std::map<Id, Id> name_of;
  for (const auto& [individual, element] : model.element_of) {
    if (kb.has_unique_names && individual != kb.hub && !name_of.emplace(element, individual).second)
      return fmt::format("the rule that {} and {} differ", kb.individuals[name_of[element]],
                         kb.individuals[individual]);
  }
  for (const auto& [name, value] : model.variables) {
    const VariableKind kind = kb.variable_kinds[name];
    if (kind != VariableKind::free &&
        !(kind == VariableKind::binary || kb.logic == Logic::classical ? is_two_valued(value)
                                                                       : value == clamp_to_unit(value))) {
      return fmt::format("the range of {}", kb.variables[name]);
    }
  }
  return std::nullopt;
}

}  // namespace

bool is_satisfied(const KnowledgeBase& kb, const Model& model, Evaluator& evaluator, const Axiom& axiom) {
  return AxiomCheck(kb, model, evaluator, axiom).holds();
}

std::optional<std::string> find_violation(const KnowledgeBase& kb, const Model& model,
                                          ResourceMonitor& monitor) {
  if (model.elements.empty()) return "the rule that a domain is not empty";
  Evaluator evaluator(kb, model, monitor);
  for (const Axiom& axiom : kb.axioms) {
    monitor.tick(model.elements.size());
    if (!is_satisfied(kb, model, evaluator, axiom)) return write_axiom(kb, axiom);
  }
  return find_stray_value(kb, model);
}

}  // namespace sfumato
