#include "services/milp/expansion.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/writer.hpp"

namespace sfumato::milp {

bool Expansion::is_new(Rule rule, std::vector<Id> parts) {
  monitor_.tick();
  parts.push_back(static_cast<Id>(rule));
  return applied_.insert(std::move(parts)).second;
}

Id Expansion::node_of(Id individual) {
  const Id known = nodes_of_individuals_[individual];
  return known != no_id ? known : add_node(no_id, individual);
}

Id Expansion::add_node(Id parent, Id individual) {
  const Id node = next_id(nodes_);
  if (individual != no_id) nodes_of_individuals_.edit(individual) = node;
  nodes_.push_back({individual != no_id ? kb_.individuals[individual] : fmt::format("_{}", ++unnamed_count_),
                    parent, individual});
  unexpanded_.push_back({node, {}, {}, {}});
  return node;
}

std::string Expansion::name_of(Formula f) const {
  if (const ConceptId c = rules_.lowering.origin(f); c != no_id) return write_concept(kb_, c);
  if (f.is_complement() && !name_of(~f).empty()) return fmt::format("(not {})", name_of(~f));
  if (f.is_complement()) return "";
  if (is_one_of(formulas_[f].kind, Kind::atom, Kind::defined)) return kb_.atoms[formulas_[f].ref];
  const ConceptId opposite = rules_.lowering.origin(~f);
  return opposite == no_id ? "" : fmt::format("(not {})", write_concept(kb_, opposite));
}

Sum Expansion::add_unknown_degree(std::string_view about, bool is_crisp) {
  if (is_crisp || kb_.steps == 0)
    return program_.add({.name = fmt::format("x({})", about), .is_integer = is_crisp});
  return Rational(1, kb_.steps) *
         program_.add({fmt::format("steps({})", about), 0, Rational(kb_.steps, 1), true});
}

Sum Expansion::add_number(Id node, Formula f) {
  const FormulaNode formula = formulas_[f];
  if (formula.kind == Kind::variable) {
    const VariableKind kind = kb_.variable_kinds[formula.ref];
    Column column{.name = fmt::format("variable({})", kb_.variables[formula.ref]),
                  .meaning = Column::variable};
    if (kind == VariableKind::free) column.low = column.high = std::nullopt;
    column.is_integer =
        kind == VariableKind::binary || (kind == VariableKind::degree && kb_.logic == Logic::classical);
    return program_.add(std::move(column));
  }
  const std::string about = fmt::format("({},{}{})", nodes_[node].name, kb_.roles[formula.ref],
                                        formula.number == 0 ? "" : fmt::format(",{}", formula.number));
  if (formula.kind == Kind::has_value) return program_.add({.name = "has" + about, .is_integer = true});
  if (formula.kind == Kind::sort)
    return program_.add({"type" + about, 0, static_cast<std::int32_t>(Sort::last), true, Column::data_value});
  if (formula.kind == Kind::floor) {
    const Sum value = unknown(node, rules_.lowering.value(formulas_.slot_of(f)));
    Sum floor = program_.add({"floor" + about, {}, {}, true, Column::data_value});
    program_.require(value - floor);
    program_.require(floor + 1 - value, true);
    return floor;
  }
  const RoleInfo& info = kb_.role_info[formula.ref];
  Column column{"value" + about,
                {},
                {},
                is_one_of(info.type, ValueType::integer, ValueType::boolean),
                Column::data_value};
  if (info.type == ValueType::boolean) std::tie(column.low, column.high) = std::pair(0, 1);
  if (info.type == ValueType::string) column.low = 0;
  if (info.has_range())
    std::tie(column.low, column.high) =
        column.is_integer ? std::pair(info.low.ceil(), info.high.floor()) : std::pair(info.low, info.high);
  return program_.add(std::move(column));
}

Sum Expansion::unknown(Id node, Formula f) {
  const Kind kind = formulas_[f].kind;
  if (kind == Kind::matches) refuse("a pattern on strings is no linear constraint");
  std::map<Id, Sum>& known = kind == Kind::variable ? variables_ : nodes_[node].label;
  if (const auto found = known.find(f.code); found != known.end()) return found->second;
  const Sum column =
      kind == Kind::atom
          ? add_unknown_degree(fmt::format("{},{}", nodes_[node].name, kb_.atoms[formulas_[f].ref]),
                               formulas_[f].is_crisp)
          : add_number(node, f);
  return known[f.code] = column;
}

Sum Expansion::degree(Id node, Formula f) {
  monitor_.tick();
  const Kind kind = formulas_[f].kind;
  const Id ref = formulas_[f].ref;
  if (formulas_.is_constant(f)) return formulas_.constant_of(f);
  if (formulas_.is_unknown(f)) {
    Sum column = unknown(node, f.plain());
    if (f.is_complement()) return 1 - column;
    if (!formulas_.is_number(f) && nodes_[node].raised.insert(f.code).second)
      unexpanded_.push_back({node, f, column, program_.axiom});
    return column;
  }
  if (kind == Kind::at) return degree(node_of(ref), formulas_.filler(f));
  if (kind == Kind::self)
    return f.is_complement() ? 1 - edge(node, {ref}, node) : raise_edge(node, {ref}, node);
  if (kind == Kind::nominal)
    return f.is_complement() ? 1 - identity(node, node_of(ref)) : raise_identity(node, node_of(ref));
  if (kind == Kind::some && !f.is_complement()) {
    const Formula filler = formulas_.filler(f);
    if (formulas_[filler].kind == Kind::nominal && !filler.is_complement() &&
        !is_one_of(formulas_[f].link, Link::mask, Link::quotient))
      return raise_edge(node, {ref}, node_of(formulas_[filler].ref));
  }
  std::map<Id, Sum>& known = node == no_id ? variables_ : nodes_[node].label;
  if (const auto found = known.find(f.code); found != known.end()) return found->second;
  const std::string name = node == no_id ? "" : name_of(f);
  const Sum column =
      program_.add({.name = name.empty() ? "" : fmt::format("x({},{})", nodes_[node].name, name),
                    .is_integer = formulas_[f].is_crisp});
  unexpanded_.push_back({node, f, column, program_.axiom});
  return known[f.code] = column;
}

Sum Expansion::inside(Id node, Formula f) {
  const LinearForm form = formulas_.linear_form(f);
  Sum sum = form.constant;
  for (const Weighted& operand : form.operands) sum.add(operand.weight, degree(node, operand.formula));
  return sum;
}

void Expansion::require(Id node, Formula f) {
  if (formulas_[f].kind != Kind::test) return program_.require(degree(node, f) - 1);
  program_.require(inside(node, f), formulas_.linear_form(f).is_strict);
}

void Expansion::unfold(Id node, Id atom) {
  const CompiledTBox& tbox = rules_.tbox;
  const auto is_raised = [&](Id name) {
    return nodes_[node].raised.contains(rules_.lowering.name(name).code);
  };
  for (const Id id : tbox.triggered_by(atom)) {
    const std::vector<Id>& triggers = tbox.unfolding(id).triggers;
    if (!std::all_of(triggers.begin(), triggers.end(), is_raised) || !is_new(Rule::unfolding, {node, id}))
      continue;
    const Stated stated = rules_.unfold(id);
    program_.axiom = stated.place;
    require(node, stated.formula);
  }
  for (const Id group : tbox.disjointness_of(atom)) {
    if (!is_new(Rule::disjointness, {node, group})) continue;
    const Axiom& axiom = tbox[Partition::disj][group].axiom;
    program_.axiom = axiom.place;
    Sum positive;
    for (const ConceptId member : kb_.concepts.view(axiom.left)) {
      const Sum is_positive = program_.add_binary();
      program_.require(is_positive + degree(node, ~rules_.lowering.lower(member)) - 1);
      positive.add(1, is_positive);
    }
    program_.require(1 - positive);
  }
}

void Expansion::expand(const Assertion& assertion) {
  const auto& [node, f, x, axiom] = assertion;
  program_.axiom = axiom;
  if (!f) {
    for (const Stated& general : rules_.general()) {
      program_.axiom = general.place;
      require(node, general.formula);
    }
    for (const Axiom& own : kb_.axioms.tbox()) {
      program_.axiom = own.place;
      if (own.kind == AxiomKind::reflexive) program_.require(raise_edge(node, own.role, node) - 1);
    }
    return;
  }
  const FormulaNode formula = formulas_[f];
  const auto with_sign = [&assertion](Formula g) { return assertion.formula.is_complement() ? ~g : g; };
  switch (formula.kind) {
    case Kind::atom: return unfold(node, formula.ref);
    case Kind::has_value:
      for (const Stated& consequence : rules_.consequences_of_value(formulas_.slot_of(f))) {
        program_.axiom = consequence.place.source == no_id ? axiom : consequence.place;
        program_.require(degree(node, consequence.formula) - x);
      }
      return;
    case Kind::defined:
      program_.axiom = rules_.lowering.place_of_definition(f);
      return program_.require(degree(node, with_sign(rules_.lowering.definition(f))) - x);
    case Kind::sum: return program_.limit_by_sum(x, inside(node, f));
    case Kind::test: return program_.require_if(x, inside(node, f), formulas_.linear_form(f).is_strict);
    case Kind::rank: {
      std::vector<Sum> operands;
      for (const Weighted& operand : formula.operands)
        operands.push_back(degree(node, with_sign(operand.formula)));
      return program_.limit_by_rank(x, formulas_.rank_of(f), operands);
    }
    case Kind::residuum: {
      const Formula conclusion = formula.operands[1].formula;
      const Formula cases =
          formulas_.maximum({formulas_.at_most(formula.operands[0].formula, conclusion), conclusion});
      return program_.require(degree(node, with_sign(cases)) - x);
    }
    case Kind::values:
      if (!f.is_complement()) return program_.require(degree(node, rules_.lowering.enough_values(f)) - x);
      [[fallthrough]];
    case Kind::some:
    case Kind::count:
      return (f.is_complement() ? nodes_[node].universals : existentials_).push_back(assertion);
    default: refuse("a product of two unknown degrees is not linear");
  }
}

void Expansion::limit_values(const Assertion& universal) {
  const auto& [node, f, x, axiom] = universal;
  for (const Id code : std::set(nodes_[node].raised)) {
    if (formulas_[{code}].kind != Kind::has_value) continue;
    const Slot slot = formulas_.slot_of({code});
    if (rules_.roles.includes({formulas_[f].ref}, Role::named(slot.role)) &&
        is_new(Rule::universal, {node, f.code, code}))
      program_.require(degree(node, rules_.lowering.no_further_value(~f, slot)) - x);
  }
}

void Expansion::keep_values_apart(Id node) {
  std::vector<Formula> present;
  for (const Id code : nodes_[node].raised) {
    if (formulas_[{code}].kind == Kind::has_value) present.push_back({code});
  }
  for (const Formula first : present) {
    const Slot slot = formulas_.slot_of(first);
    for (const auto& [disjoint, place] : std::vector(rules_.roles[Role::named(slot.role)].disjoint_with)) {
      for (const Formula second : present) {
        const Slot other = formulas_.slot_of(second);
        if (!rules_.roles.includes(disjoint, Role::named(other.role)) ||
            !is_new(Rule::value_pair, {node, first.code, second.code}))
          continue;
        program_.axiom = place;
        require(node, formulas_.maximum({~first, ~second, ~rules_.lowering.same_value(slot, other)}));
      }
    }
  }
}

// Where the papers would block the node.
void Expansion::refuse_repetition(Id node) const {
  const auto has_same_formula = [](const auto& a, const auto& b) { return a.first == b.first; };
  const Node& own = nodes_[node];
  for (Id above = own.parent; above != no_id && nodes_[above].parent != no_id; above = nodes_[above].parent) {
    const Node& other = nodes_[above];
    monitor_.tick();
    if (own.raised == other.raised && std::equal(own.label.begin(), own.label.end(), other.label.begin(),
                                                 other.label.end(), has_same_formula))
      refuse(
          "this asks for a new element again and again, so the forest has no end, and cutting it off would "
          "not be exact");
  }
}

void Expansion::complete() {
  for (std::size_t applied = 0;; applied = applied_.size()) {
    for (; !unexpanded_.empty(); unexpanded_.pop_front()) expand(unexpanded_.front());
    for (Id node = 0; node < nodes_.size(); ++node) {
      for (const Assertion& universal : nodes_[node].universals) {
        program_.axiom = universal.axiom;
        formulas_[universal.formula].kind == Kind::values ? limit_values(universal)
                                                          : apply_universal(universal);
      }
      keep_values_apart(node);
      for (const auto& along : std::map(nodes_[node].neighbours)) apply_role_axioms(node, {along.first});
      for (const Id other : std::vector(nodes_[node].equals)) apply_identity(node, other);
    }
    if (applied_.size() > applied || !unexpanded_.empty()) continue;
    if (existentials_.empty()) return;
    for (const Assertion& existential : std::exchange(existentials_, {})) {
      program_.axiom = existential.axiom;
      refuse_repetition(existential.node);
      add_witnesses(existential);
    }
  }
}

}  // namespace sfumato::milp
