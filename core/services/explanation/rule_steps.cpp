#include "services/explanation/rule_steps.hpp"

#include <fmt/format.h>

#include "datalog/join.hpp"
#include "io/fuzzydl/rule_writer.hpp"
#include "kb/t_norm.hpp"

namespace sfumato {

namespace {

using datalog::AtomKind;
using datalog::Tuples;

class DerivedFacts : public datalog::Database {
 public:
  DerivedFacts(const BoundTable& table, ValueTable& constants, ResourceMonitor& monitor)
      : Database(*table.kb, datalog::named_individuals(*table.kb), constants, monitor), table_(table) {}

  bool differ(Id a, Id b) override {
    return a != b &&
           (kb().has_unique_names ||
            std::any_of(kb().axioms.tbox().begin(), kb().axioms.tbox().end(), [&](const Axiom& axiom) {
              return axiom.kind == AxiomKind::different && contains(kb().lists[axiom.list], a) &&
                     contains(kb().lists[axiom.list], b);
            }));
  }

  /// What a ground atom bounds; for a value, any of several concepts.
  std::vector<Quantity> quantities(const datalog::Atom& atom, datalog::Join& join,
                                   const datalog::Binding& binding) {
    if (atom.takes_value(0) || is_one_of(atom.kind, AtomKind::same, AtomKind::different)) return {};
    const Id subject = join.item(atom, 0, binding);
    if (atom.kind == AtomKind::instance) return {Quantity::of(subject, atom.predicate)};
    if (atom.kind == AtomKind::related)
      return {Quantity::along(subject, atom.role, join.item(atom, 1, binding))};
    std::vector<Quantity> all;
    for (const auto& [c, constant] : value_concepts(atom.role)) {
      if (constant == join.item(atom, 1, binding)) all.push_back(Quantity::of(subject, c));
    }
    return all;
  }

 private:
  std::vector<std::pair<ConceptId, Id>> value_concepts(Role role) {
    std::vector<std::pair<ConceptId, Id>> all;
    for (ConceptId c = 0; c < kb().concepts.size(); ++c) {
      const std::optional<DataValue> constant =
          kb().gives_value(c, role.name()) ? value_in(kb(), c) : std::nullopt;
      if (constant) all.emplace_back(c, constants().intern(*constant));
    }
    return all;
  }

  template <class Make>
  [[nodiscard]] Tuples positive(Make quantity_at) const {
    Tuples found;
    for (Id individual = 0; individual < kb().individuals.size(); ++individual) {
      const Rational degree = table_.get(quantity_at(individual), lower).bound.real;
      if (degree.sign() > 0) found.push_back({individual, degree});
    }
    return found;
  }

  Tuples members(ConceptId c) override {
    return positive([&](Id individual) { return Quantity::of(individual, c); });
  }
  Tuples neighbours(Role role, Id from) override {
    return positive([&](Id to) { return Quantity::along(from, role, to); });
  }
  Tuples values(Role role, Id individual) override {
    Tuples found;
    for (const auto& own : value_concepts(role)) {
      const bool is_new = std::none_of(found.begin(), found.end(),
                                       [&](const datalog::Tuple& tuple) { return tuple.item == own.second; });
      if (is_new && table_.get(Quantity::of(individual, own.first), lower).bound.sign() > 0)
        found.push_back({own.second, 1});
    }
    return found;
  }

  const BoundTable& table_;
};

std::string show_binding(const datalog::Rule& rule, const datalog::Binding& binding,
                         const DerivedFacts& facts) {
  const std::vector<bool> is_value = rule.value_variables();
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < binding.size(); ++i)
    parts.push_back(fmt::format(
        "?{} = {}", rule.variables[i],
        is_value[i] ? write_constant(facts.constants()[binding[i]]) : facts.kb().individuals[binding[i]]));
  return parts.empty() ? "" : fmt::format("with {}", fmt::join(parts, ", "));
}

}  // namespace

void apply_rule(BoundTable& table, const Axiom& axiom, ResourceMonitor& monitor) {
  const datalog::Rule rule = datalog::as_rule(*table.kb, axiom);
  ValueTable constants;
  DerivedFacts facts(table, constants, monitor);
  datalog::Join join(facts, rule);
  std::vector<std::pair<datalog::Binding, Rational>> instances;
  try {
    join.run([&](const datalog::Binding& binding, const Rational& body) {
      instances.emplace_back(binding, t_norm(table.kb->logic, body, rule.degree));
    });
  } catch (const Incomputable&) {
    return;
  }
  for (const auto& [binding, degree] : instances) {
    if (degree.is_zero()) continue;
    Inference why{"", show_binding(rule, binding, facts), rule.place};
    for (const datalog::Atom& atom : rule.body) {
      for (const Quantity& quantity : facts.quantities(atom, join, binding))
        why.grounds.push_back(table.get(quantity, lower).inference);
    }
    for (const datalog::Atom& atom : rule.head) {
      for (const Quantity& quantity : facts.quantities(atom, join, binding))
        table.derive(quantity, lower, {atom.kind == AtomKind::value ? 1 : degree}, why);
    }
    why.conclusion = "That must not be";
    if (rule.head.empty() && table.contradiction == no_id) table.contradiction = table.note(why);
  }
}

}  // namespace sfumato
