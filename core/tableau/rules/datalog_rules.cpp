#include "tableau/rules/datalog_rules.hpp"

namespace sfumato {

using datalog::AtomKind;
using datalog::Tuples;

/// All that may be positive in the model which the present solution describes, and perhaps more.
class DatalogRules::PossibleFacts : public datalog::Database {
 public:
  PossibleFacts(DatalogRules& owner, const std::function<NodeId(NodeId)>& blocker, ResourceMonitor& monitor)
      : Database(owner.rules.kb, datalog::named_individuals(owner.rules.kb), owner.constants_, monitor),
        owner_(owner),
        graph_(owner.graph),
        blocker_(blocker) {
    for (NodeId node = 0; node < graph_.size(); ++node) {
      monitor.tick(1 + graph_[node].arcs.size() / 4);
      if (graph_[node].kind == NodeKind::named)
        names_.edit(graph_.resolve(node)).push_back(graph_[node].individual);
      for (const Arc& arc : graph_[node].arcs) {
        if (owner.store.is_positive(arc.degree))
          arcs_.edit(graph_.resolve(node)).emplace_back(arc.role, graph_.resolve(arc.to));
      }
    }
  }

  bool differ(Id a, Id b) override { return node_of(a) != node_of(b); }

 private:
  NodeId node_of(Id individual) { return graph_.resolve(graph_.named(individual)); }

  Tuples members(ConceptId c) override {
    const Formula outside = ~owner_.rules.lowering.lower(c);
    Tuples found;
    for (const Id individual : kb().individuals.stated()) {
      if (owner_.labels.peek(node_of(individual), outside) < Number{1}) found.push_back({individual, 1});
    }
    return found;
  }

  // No edge joins the ends of a path, so for a role that paths imply, all that its feeders reach may be
  // related.
  Tuples neighbours(Role role, Id individual) override {
    const RBox& rbox = owner_.rules.tbox.rbox();
    const std::vector<Role> feeders = rbox.order().feeders(role);
    std::vector<NodeId> todo{node_of(individual)};
    std::set<NodeId> reached;
    if (std::any_of(rbox.reflexive().begin(), rbox.reflexive().end(),
                    [&](Role own) { return contains(feeders, own) || contains(feeders, own.inverse()); }))
      reached.insert(todo[0]);
    for (std::size_t i = 0; i < todo.size(); ++i) {
      monitor().tick(arcs_[todo[i]].size());
      if (const NodeId twin = blocker_(todo[i]); twin != no_id && reached.insert(twin).second)
        todo.push_back(twin);
      for (const auto& [along, to] : arcs_[todo[i]]) {
        if (contains(feeders, along) && reached.insert(to).second && !rbox.order().is_simple(role))
          todo.push_back(to);
      }
    }
    Tuples found;
    for (const NodeId node : reached) {
      for (const Id name : names_[node]) found.push_back({name, 1});
    }
    return found;
  }

  Tuples values(Role role, Id individual) override {
    RuleBase& base = owner_.rules;
    Labels& labels = owner_.labels;
    const NodeId node = node_of(individual);
    std::set<Id> items;
    for (const Var var : std::vector(graph_[node].label)) {
      const Formula f = labels.assertion(var).formula;
      if (base.formulas[f].kind != Kind::has_value || !owner_.store.is_positive(var)) continue;
      const Slot slot = base.formulas.slot_of(f);
      if (!base.roles.includes(role, Role::named(slot.role))) continue;
      const Number number = owner_.store.value(labels.term(node, base.lowering.value(slot)));
      const std::optional<DataValue> value =
          number.epsilon.is_zero() ? owner_.decoder_.at({labels.sort_of(node, slot), number.real})
                                   : std::nullopt;
      if (value &&
          (owner_.is_computed_.contains(constants().find(*value)) || base.written_values.contains(*value)))
        items.insert(constants().intern(*value));
    }
    Tuples found;
    for (const Id item : items) found.push_back({item, 1});
    return found;
  }

  Tuples namesakes(Id individual) override {
    Tuples found;
    for (const Id name : names_[node_of(individual)]) found.push_back({name, 1});
    return found;
  }

  DatalogRules& owner_;
  CompletionGraph& graph_;
  const std::function<NodeId(NodeId)>& blocker_;
  IdMap<std::vector<Id>> names_;
  IdMap<std::vector<std::pair<Role, NodeId>>> arcs_;
};

// With rules the ABox is one part, so a forest has all its individuals or none.
bool DatalogRules::can_apply() const {
  return !datalog_.empty() && graph.size() > 0 && graph[0].kind == NodeKind::named &&
         rules.kb.individuals.is_stated(graph[0].individual);
}

bool DatalogRules::deny_concepts(const std::vector<Id>& individuals) {
  bool has_changed = false;
  for (const datalog::Rule& rule : datalog_) {
    for (const datalog::Atom& atom : rule.body) {
      const Formula f =
          atom.kind == AtomKind::instance ? rules.lowering.lower(atom.predicate) : Formulas::truth;
      if (rules.formulas.is_unknown(f) || rules.formulas.is_constant(f)) continue;
      for (const Id individual : individuals)
        has_changed |= labels.assume_softly(graph.named(individual), ~f);
    }
  }
  return has_changed;
}

Formula DatalogRules::formula_of(const datalog::Atom& atom, datalog::Join& join,
                                 const datalog::Binding& binding) {
  Formulas& formulas = rules.formulas;
  if (is_one_of(atom.kind, AtomKind::data_range, AtomKind::built_in))
    return formulas.constant(join.test(atom, binding));
  const Id subject = join.item(atom, 0, binding);
  if (atom.kind == AtomKind::instance) return formulas.at(subject, rules.lowering.lower(atom.predicate));
  const Id object = join.item(atom, 1, binding);
  if (atom.kind == AtomKind::related) return formulas.at(subject, rules.lowering.related(atom.role, object));
  if (atom.kind == AtomKind::value)
    return formulas.at(subject,
                       rules.lowering.lower(value_concept(*rules.growing_kb, atom.role, constants_[object])));
  const Formula same = formulas.at(subject, formulas.leaf(Kind::nominal, object, true));
  return atom.kind == AtomKind::same ? same : ~same;
}

std::vector<DataValue> DatalogRules::computed_values() const {
  std::vector<DataValue> values;
  for (const auto& [constant, literal] : is_computed_) {
    if (store[literal.var()].value.sign() > 0) values.push_back(constants_[constant]);
  }
  return values;
}

Literal DatalogRules::guard_of(const datalog::Rule& rule, const datalog::Binding& binding) {
  const std::vector<bool> is_read = rule.read_variables();
  std::vector<Literal> conditions;
  for (Id variable = 0; variable < binding.size(); ++variable) {
    const auto computed = is_read[variable] ? is_computed_.find(binding[variable]) : is_computed_.end();
    if (computed != is_computed_.end() && !contains(conditions, computed->second))
      conditions.push_back(computed->second);
  }
  return conditions.empty() ? always : store.when_all(conditions);
}

void DatalogRules::add_instance(const datalog::Rule& rule, datalog::Join& join,
                                const datalog::Binding& binding, NodeId node) {
  Formulas& formulas = rules.formulas;
  std::vector<Formula> parts{formulas.constant(rule.degree)};
  for (const datalog::Atom& atom : rule.body) parts.push_back(formula_of(atom, join, binding));
  std::erase(parts, Formulas::truth);
  // Each logic's inclusion is a residuum or has the degree 1, so the degree can join the body.
  const Formula body = parts.empty() ? Formulas::truth : rules.lowering.conjunction(std::move(parts));
  labels.attribute(node, rule.place);
  const Literal guard = guard_of(rule, binding);
  const Formula is_idle = formulas.at_most(body, Formulas::falsity);
  if (rule.head.empty()) labels.require(node, guard, {is_idle, rule.place});
  for (const datalog::Atom& atom : rule.head) {
    labels.require(node, guard, {formulas.at_most(body, formula_of(atom, join, binding)), rule.place});
    if (atom.kind != AtomKind::value) continue;
    const Id constant = join.item(atom, 1, binding);
    if (computes(rule)) derived_values_.insert({join.item(atom, 0, binding), atom.role.code, constant});
    // A float becomes a decimal in a feature that has no other numbers.
    const std::optional<DataValue> value =
        value_in(rules.kb, value_concept(*rules.growing_kb, atom.role, constants_[constant]));
    if (!value || rules.written_values.contains(*value)) continue;
    const auto [computed, is_new] = is_computed_.try_emplace(constants_.intern(*value));
    if (is_new) computed->second = store.add_selector();
    store.add_row(
        guard, Inequality::at_least(1).plus(1, {computed->second.var()}).plus(1, labels.term(node, is_idle)));
  }
}

DatalogRules::Outcome DatalogRules::ground(const std::function<NodeId(NodeId)>& blocker,
                                           ResourceMonitor& monitor) {
  if (has_given_up_) return {false, true};
  PossibleFacts facts(*this, blocker, monitor);
  if (deny_concepts(facts.individuals())) return {true};
  // New constraints would change what the joins read, so they wait.
  std::vector<std::pair<std::size_t, datalog::Binding>> found;
  std::deque<datalog::Join> joins;
  Place at_work;
  try {
    for (std::size_t i = 0; i < datalog_.size(); ++i) {
      at_work = datalog_[i].place;
      joins.emplace_back(facts, datalog_[i])
          .run([&](const datalog::Binding& binding, const Rational& /*degree*/) {
            if (!instances_.contains({i, binding})) found.emplace_back(i, binding);
            if (found.size() > effort::max_variables) throw Stopped(Reason::memory);
          });
    }
    for (const auto& [index, binding] : found) {
      monitor.tick(datalog_[index].body.size());
      at_work = datalog_[index].place;
      const auto is_subject = [](const datalog::Atom& atom) { return !atom.takes_value(0); };
      const auto first = std::find_if(datalog_[index].head.begin(), datalog_[index].head.end(), is_subject);
      const NodeId node =
          first == datalog_[index].head.end() ? 0 : graph.named(joins[index].item(*first, 0, binding));
      if (instances_.emplace(index, binding).second)
        add_instance(datalog_[index], joins[index], binding, node);
      datalog::check_count(rules.kb, derived_values_.size());
    }
  } catch (Incomputable& error) {
    rules.unfinished_rule = {at_work, std::move(error.why)};
    has_given_up_ = true;
    return {true};
  }
  return {!found.empty()};
}

}  // namespace sfumato
