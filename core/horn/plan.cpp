#include "horn/plan.hpp"

namespace sfumato::horn {

namespace {

/// A little wider than they are, since the ends are rounded.
std::pair<double, double> sloping_part(const Operation& operation) {
  const Rational& weight = operation.numbers[0].weight;
  const double start = (-operation.value / weight).to_double();
  const double end = operation.code == Operation::test ? start : ((1 - operation.value) / weight).to_double();
  return {std::nextafter(std::min(start, end), -HUGE_VAL), std::nextafter(std::max(start, end), HUGE_VAL)};
}

bool crosses_edge(const Formulas& formulas, Formula f) {
  const FormulaNode& node = formulas[f];
  const auto does = [&](const Weighted& operand) { return crosses_edge(formulas, operand.formula); };
  return !node.is_crisp && (is_one_of(node.kind, Kind::some, Kind::count) ||
                            std::any_of(node.operands.begin(), node.operands.end(), does));
}

}  // namespace

Rational apply_link(Link link, const Rational& edge, const Rational& filler) {
  if (edge.is_zero() || filler.is_zero()) return 0;
  if (edge.is_one()) return filler;
  switch (link) {
    case Link::lukasiewicz: return clamp_to_unit(edge + filler - 1);
    case Link::minimum: return std::min(edge, filler);
    case Link::mask: return edge + filler > 1 ? filler : 0;
    case Link::product: return edge * filler;
    default: return clamp_to_unit(1 - (1 - filler) / edge);
  }
}

Plan::Plan(RuleBase& rules, const Facts& facts, const HornRules& horn, const Approximated& approximated,
           EdgeCache& edges, ResourceMonitor& monitor)
    : rules_(rules),
      kb_(rules.kb),
      formulas_(rules.formulas),
      facts_(facts),
      horn_(horn),
      monitor_(&monitor),
      approximated_(approximated),
      t_norm_(link_of(connectives(kb_.logic).some)),
      adjacencies_(edges) {
  add({.value = 0}, entailed);
  add({.value = 1}, entailed);
  for (Id i = 0; i < horn.derived_edges().size(); ++i) {
    if (horn.derived_edges()[i].is_counted) forbid(i);
  }
  for (const ClosedName& closed : kb_.closed_world.names) {
    if (closed.extension && closed.extension->edges) forbid_edges_to_unnamed(closed);
  }
}

bool Plan::is_linear(const Operation& operation) const {
  const auto varies = [&](Node operand) {
    return !is_one_of(operations_[operand].code, Operation::constant, Operation::supremum);
  };
  const auto varying = std::count_if(operation.operands.begin(), operation.operands.end(), varies);
  if (varying == 0 || kb_.logic == Logic::classical) return true;
  switch (operation.code) {
    case Operation::rank:
    case Operation::predicate:
    case Operation::step:
    case Operation::supremum: return true;
    case Operation::link:
      return operation.link_kind == Link::minimum || (varying == 1 && operation.link_kind == t_norm_);
    case Operation::product: return varying == 1 && !operation.is_dual && t_norm_ == Link::product;
    case Operation::sum:
      return operation.operands.size() == 1 && operation.weights[0] <= 1 && t_norm_ == Link::lukasiewicz;
    default: return false;
  }
}

Id Plan::only_role(const Operation& operation) const {
  if (operation.code == Operation::has_value) return operation.first;
  if (!is_one_of(operation.code, Operation::sum, Operation::test, Operation::rank, Operation::complement))
    return no_id;
  std::vector<Id> roles;
  for (const Operation::Number& number : operation.numbers) roles.push_back(number.role);
  for (const Node operand : operation.operands) {
    if (operations_[operand].code != Operation::constant) roles.push_back(operations_[operand].only_role);
  }
  sort_unique(roles);
  return roles.size() == 1 ? roles[0] : no_id;
}

Node Plan::add(Operation operation, Id model) {
  monitor_->tick();
  const Node node = size();
  operation.place = place_;
  operation.is_zero_at_witnesses =
      horn_.witnesses() > 0 && is_one_of(model, entailed, asserted_only) && !is_linear(operation);
  operation.only_role = only_role(operation);
  const std::vector<Node> operands = std::exchange(operation.operands, {});
  is_open_.push_back(operation.is_zero_at_witnesses);
  operations_.push_back(std::move(operation));
  users_.emplace_back();
  for (const Node operand : operands) attach(node, operand);
  return node;
}

Node Plan::combine(Operation::Code code, std::vector<Node> operands, Id model, Id first) {
  return add({.code = code, .operands = std::move(operands), .first = first}, model);
}

void Plan::attach(Node node, Node operand) {
  operations_[node].operands.push_back(operand);
  users_[operand].push_back(node);
  if (is_open_[operand]) spread_openness(node);
}

Node Plan::mark_open(Node node) {
  gaps_.try_emplace(node, place_);
  spread_openness(node);
  return node;
}

void Plan::spread_openness(Node node) {
  for (std::vector<Node> todo{node}; !todo.empty();) {
    const Node next = todo.back();
    todo.pop_back();
    if (!is_open_[next]) todo.insert(todo.end(), users_[next].begin(), users_[next].end());
    is_open_[next] = true;
  }
}

Place Plan::find_gap(Node root) const {
  // A node that a constraint made first has no place, and takes that of the rule which reads it.
  std::vector<std::pair<Node, Place>> reached{{root, {}}};
  std::vector<bool> is_reached(size());
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const auto [node, of_reader] = reached[i];
    const auto gap = gaps_.find(node);
    const Place own = gap != gaps_.end() ? gap->second : operations_[node].place;
    const Place place = own.source != no_id ? own : of_reader;
    if (gap != gaps_.end() && place.source != no_id) return place;
    for (const Node operand : operations_[node].operands) {
      if (is_open_[operand] && !is_reached[operand]) reached.emplace_back(operand, place);
      is_reached[operand] = true;
    }
  }
  return {};
}

Node Plan::node_of(Formula f, Id model, ResourceMonitor& monitor) {
  monitor_ = &monitor;
  const Node node = compile(f, model);
  finish(pending_[1]);
  finish(pending_[0]);
  return node;
}

// Rules are compiled from a list, since names can depend on one another to any depth.
void Plan::finish(std::vector<Pending>& pending) {
  const Place before = place_;
  while (!pending.empty()) {
    const auto [node, id, model] = pending.back();
    pending.pop_back();
    const Predicate& own = horn_.predicate(id);
    place_ = operations_[node].place = own.place;
    if (own.facts != nullptr) attach(node, add({.code = Operation::facts, .bounds = own.facts}, model));
    for (const Rule& rule : own.rules) {
      place_ = rule.axiom;
      if (rule.model != entailed && model == entailed) mark_open(node);
      if (rule.model != entailed && rule.model != model) continue;
      Node body = compile(rule.body, model);
      if (own.steps == 0 && crosses_edge(formulas_, rule.body)) {
        operations_[node].axioms.insert(rule.axiom.key());
        if (approximated_.contains(rule.axiom.key())) body = approximate(body, model);
      }
      const bool is_on_steps = own.steps == 0 || formulas_[rule.body].is_crisp;
      attach(node, is_on_steps ? body : combine(Operation::round_up, {body}, model, own.steps));
    }
  }
  place_ = before;
}

Node Plan::approximate(Node node, Id model) {
  const Node rounded = add({.code = model == entailed ? Operation::round_down : Operation::round_up,
                            .operands = {node},
                            .first = effort::approximation_steps,
                            .is_approximate = true},
                           model);
  return model == entailed ? mark_open(rounded) : rounded;
}

Node Plan::predicate(Id id, Id model) {
  if (id == no_id) return zero;
  const auto [entry, is_new] = of_predicate_.try_emplace({id, model}, size());
  if (is_new)
    pending_.at(model == entailed ? 0 : 1).push_back({combine(Operation::predicate, {}, model), id, model});
  return entry->second;
}

Node Plan::compile(Formula f, Id model) {
  if (f == Formulas::truth || f == Formulas::falsity) return f == Formulas::truth ? one : zero;
  if (const auto known = of_formula_.find({f.code, model}); known != of_formula_.end()) return known->second;
  if (model != entailed) {
    const Node least = compile(f, entailed);
    finish(pending_[0]);
    if (!is_open_[least]) return least;
  }
  const Node node = translate(f, model);
  return of_formula_[{f.code, model}] = node;
}

Node Plan::linear(Formula f, Id model) {
  const LinearForm form = formulas_.linear_form(f);
  Operation operation{.code = formulas_[f].kind == Kind::sum ? Operation::sum : Operation::test,
                      .value = form.constant,
                      .is_strict = form.is_strict};
  for (const auto& [weight, operand] : form.operands) {
    if (formulas_[operand].kind == Kind::variable) refuse("it has a variable");
    if (formulas_.is_number(operand)) {
      operation.numbers.push_back(
          {operand.is_complement() ? -weight : weight, formulas_[operand].kind, formulas_[operand].ref});
      operation.value += operand.is_complement() ? weight : 0;
    } else {
      operation.operands.push_back(compile(operand, model));
      operation.weights.push_back(weight);
      operation.value += weight;
    }
  }
  if (operation.operands.empty() && operation.numbers.size() == 1 && operation.numbers[0].kind == Kind::value)
    operation.flat_outside = sloping_part(operation);
  return add(std::move(operation), model);
}

Node Plan::translate_auxiliary(Formula f, Id model) {
  const Auxiliary auxiliary = horn_.auxiliary(f);
  const Formula own = auxiliary.formula;
  switch (auxiliary.kind) {
    case Auxiliary::predicate: return predicate(auxiliary.index, model);
    case Auxiliary::witness:
      return combine(Operation::element, {}, model, facts_.individuals() + auxiliary.index);
    case Auxiliary::named: return combine(Operation::named, {}, model);
    case Auxiliary::sum:
      forbid_derived_edges({auxiliary.index});
      return step(*edges_of(plain_feeders({auxiliary.index})), t_norm_, compile(own, model), 1, model,
                  Operation::Gather::total, auxiliary.weight);
    case Auxiliary::least_degree: return compile(own, entailed);
    default: break;
  }
  const Role role{formulas_[own].ref};
  return existential(role, link_for(role, formulas_[own].link), compile(formulas_.filler(own), entailed),
                     asserted_only);
}

// Of a name, a restriction or another leaf.
Node Plan::translate_complement(Formula f, Id model) {
  const Kind kind = formulas_[f].kind;
  const Id ref = formulas_[f].ref;
  if (model != entailed) return combine(Operation::complement, {compile(~f, model)}, model);
  if (kind == Kind::nominal) return mark_open(combine(Operation::other_individual, {}, model, ref));
  const Node node = mark_open(combine(Operation::predicate, {}, model));
  if (kind == Kind::matches) {
    const Node fails = combine(Operation::complement, {compile(~f, model)}, model);
    attach(node, combine(Operation::rank, {combine(Operation::has_value, {}, model, ref), fails}, model, 2));
  }
  if (const Node closed = closed_complement(f); closed != zero) attach(node, closed);
  const Id id = kind == Kind::atom ? horn_.predicate_of(ref) : no_id;
  if (id != no_id && horn_.predicate(id).definition && role_nesting_ < effort::max_role_nesting) {
    of_formula_[{f.code, model}] = node;
    ++role_nesting_;
    attach(node, compile(~horn_.predicate(id).definition, model));
    --role_nesting_;
  }
  return node;
}

Node Plan::translate(Formula f, Id model) {
  if (formulas_.is_constant(f)) return add({.value = formulas_.constant_of(f)}, model);
  const FormulaNode formula = formulas_[f];
  const bool is_dual = f.is_complement();
  const auto operand = [&](std::size_t i, bool flips) {
    return compile(flips ? ~formula.operands[i].formula : formula.operands[i].formula, model);
  };
  switch (formula.kind) {
    case Kind::sum:
    case Kind::test: return linear(f, model);
    case Kind::rank: {
      std::vector<Node> operands;
      for (const Weighted& part : formulas_.linear_form(f).operands)
        operands.push_back(compile(part.formula, model));
      return combine(Operation::rank, operands, model, formulas_.rank_of(f));
    }
    case Kind::residuum:
    case Kind::quotient:
      return add({.code = formula.kind == Kind::residuum ? Operation::residuum : Operation::quotient,
                  .operands = {operand(0, !is_dual), operand(1, is_dual)},
                  .is_dual = is_dual},
                 model);
    case Kind::product:
      return add({.code = Operation::product,
                  .operands = {operand(0, is_dual), operand(1, is_dual)},
                  .is_dual = is_dual},
                 model);
    case Kind::at:
      if (formula.ref >= facts_.individuals()) refuse("it names an individual that the ontology lacks");
      return add({.code = Operation::supremum,
                  .operands = {operand(0, is_dual)},
                  .first = facts_.representative(formula.ref),
                  .last = facts_.representative(formula.ref) + 1},
                 model);
    case Kind::nominal:
      if (formula.ref >= facts_.individuals() ||
          (!kb_.individuals.is_stated(formula.ref) && formula.ref != kb_.hub))
        refuse("it names an individual that the ontology lacks");
      break;
    default: break;
  }
  if (is_dual) return translate_complement(f, model);
  const Role role{formula.ref};
  switch (formula.kind) {
    case Kind::atom: return predicate(horn_.predicate_of(formula.ref), model);
    case Kind::defined: return translate_auxiliary(f, model);
    case Kind::nominal: return combine(Operation::element, {}, model, facts_.representative(formula.ref));
    case Kind::has_value: return combine(Operation::has_value, {}, model, formula.ref);
    case Kind::matches:
      return add({.code = Operation::matches, .first = formula.ref, .last = formulas_.pattern_of(f)}, model);
    case Kind::values:
      return rules_.lowering.count_of(f) > 1
                 ? zero
                 : compile(rules_.lowering.counts_towards(f, {role.name()}), model);
    case Kind::some: return existential(role, link_for(role, formula.link), operand(0, false), model);
    case Kind::count: return count(f, model);
    case Kind::self: forbid_derived_edges(role); return self(*edges_of(plain_feeders(role)));
    default: refuse("it has a variable");
  }
}

}  // namespace sfumato::horn
