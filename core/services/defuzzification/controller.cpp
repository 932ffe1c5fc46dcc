#include "services/defuzzification/controller.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/notation.hpp"
#include "io/fuzzydl/writer.hpp"
#include "io/text/syntax_error.hpp"
#include "routing/relevance.hpp"

namespace sfumato::defuzzification {

namespace {

/// The name that an axiom defines and its body; `no_id` twice if it is no definition.
std::pair<ConceptId, ConceptId> sides_of(const KnowledgeBase& kb, const Axiom& axiom) {
  if (!is_one_of(axiom.kind, AxiomKind::definition, AxiomKind::equivalence)) return {no_id, no_id};
  if (kb.concepts.op(axiom.left) == Op::atom) return {axiom.left, axiom.right};
  return kb.concepts.op(axiom.right) == Op::atom ? std::pair(axiom.right, axiom.left)
                                                 : std::pair(no_id, no_id);
}

/// Those that this very node reads.
std::vector<Id> features_at(const KnowledgeBase& kb, ConceptId c) {
  if (is_data_restriction(kb.concepts.op(c))) return {kb.concepts.role(c).name()};
  if (kb.concepts.op(c) != Op::comparison) return {};
  const Comparison& comparison = kb.comparisons[kb.concepts.ref(c)];
  std::vector<Id> features{comparison.feature};
  for (const Summand& summand : comparison.expression.summands) features.push_back(summand.name);
  return features;
}

bool mentions(const KnowledgeBase& kb, ConceptId root, Id feature, const IdMap<const Axiom*>& definitions,
              bool within_roles) {
  bool does = false;
  if (root == no_id) return false;
  kb.concepts.walk(root, [&](ConceptId c) {
    does |= kb.concepts.op(c) == Op::atom ? definitions[kb.concepts.ref(c)] != nullptr
                                          : contains(features_at(kb, c), feature);
    return !does && (within_roles || !has_role(kb.concepts.op(c)));
  });
  return does;
}

/// By name. Each is defined from the feature, or from names that were found before it.
IdMap<const Axiom*> definitions_from(const KnowledgeBase& kb, Id feature) {
  IdMap<const Axiom*> definitions;
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const Axiom& axiom : kb.axioms.tbox()) {
      const auto [name, body] = sides_of(kb, axiom);
      if (name == no_id || definitions[kb.concepts.ref(name)] != nullptr ||
          !mentions(kb, body, feature, definitions, false))
        continue;
      definitions.edit(kb.concepts.ref(name)) = &axiom;
      has_grown = true;
    }
  }
  return definitions;
}

}  // namespace

FeaturesRead features_read_by(const KnowledgeBase& kb, ConceptId root) {
  std::multimap<ConceptId, ConceptId> bodies;
  for (const Axiom& axiom : kb.axioms.tbox()) bodies.insert(sides_of(kb, axiom));
  FeaturesRead read;
  std::set<ConceptId> seen;
  for (std::vector<ConceptId> todo{root}; !todo.empty();) {
    const ConceptId next = todo.back();
    todo.pop_back();
    kb.concepts.walk(next, [&](ConceptId c) {
      if (!seen.insert(c).second) return false;
      for (auto [body, end] = bodies.equal_range(c); body != end; ++body) todo.push_back(body->second);
      read.tests_for_values |= is_missing_value(kb, c);
      for (const Id feature : features_at(kb, c)) read.features.push_back(feature);
      return !has_role(kb.concepts.op(c));
    });
  }
  sort_unique(read.features);
  return read;
}

std::vector<ConceptId> outermost_definitions(const KnowledgeBase& kb, Id feature) {
  const IdMap<const Axiom*> definitions = definitions_from(kb, feature);
  std::vector<ConceptId> names;
  std::set<ConceptId> used;
  for (const Id name : kb.atoms.stated()) {
    if (definitions[name] == nullptr) continue;
    const auto [own, body] = sides_of(kb, *definitions[name]);
    names.push_back(own);
    kb.concepts.walk(body, [&](ConceptId c) { return used.insert(c).second; });
  }
  std::erase_if(names, [&](ConceptId name) { return used.contains(name); });
  return names;
}

CompiledController::CompiledController(const KnowledgeBase& kb, ConceptId root, Id feature,
                                       ResourceMonitor& monitor)
    : output(feature), whole_(kb), definitions_(definitions_from(kb, feature)) {
  const RoleInfo& info = kb.role_info[output];
  takes_whole_numbers = info.type == ValueType::integer;
  kb_.role_info.edit(output).kind = RoleKind::feature;
  if (!mentions_output(root, false))
    throw NoCurve{fmt::format("{} is not defined from '{}'", show_concept(kb, root), kb.roles[output])};
  const ConceptId own_root = substitute(root);
  const std::vector<std::pair<Rational, Rational>> spans = spans_;
  note_features(root);
  const std::vector<Axiom> constraints = find_constraints(root, monitor);
  ConceptId outermost = root;
  while (kb.concepts.op(outermost) == Op::atom)
    outermost = sides_of(kb, *definitions_[kb.concepts.ref(outermost)]).second;

  tbox_.emplace(kb_, PartitionedTBox(), monitor);
  Lowering& lowering = rule_base_.emplace(kb_, *tbox_).lowering;
  Formulas& formulas = rule_base_->formulas;
  degree = lowering.lower(own_root);
  for (const ConceptId part : kb.concepts.view(outermost)) {
    if (!has_role(kb.concepts.op(outermost)) && mentions_output(part, false))
      rules.push_back({show_concept(kb, part), lowering.lower(substitutes_.at(part))});
  }
  const auto lies_between = [&](const Rational& low, const Rational& high) {
    return lowering.lies_in({.low = {{low}}, .high = {{high}}}, {output});
  };
  std::vector<Formula> within;
  for (const auto& [low, high] : spans) {
    within.push_back(lies_between(low, high));
    ends = ends ? std::pair(std::min(ends->first, low), std::max(ends->second, high)) : std::pair(low, high);
  }
  is_within_datatypes = spans.empty() ? Formulas::truth : formulas.maximum(within);
  if (!ends && info.has_range() && !info.is_inferred) ends = {info.low, info.high};
  is_allowed = info.has_range() ? lies_between(info.low, info.high) : Formulas::truth;
  for (const Axiom& constraint : constraints) {
    Formula& allowed = constraint.subject == no_id
                           ? is_allowed
                           : is_allowed_at.try_emplace(constraint.subject, Formulas::truth).first->second;
    allowed = formulas.minimum({allowed, lowering.holds(constraint)});
  }
  for (const Formula f : {degree, is_within_datatypes, is_allowed}) inspect(f);
  for (const Rule& rule : rules) inspect(rule.degree);
  for (const auto& own : is_allowed_at) inspect(own.second);
}

bool CompiledController::mentions_output(ConceptId c, bool within_roles) const {
  return mentions(whole_, c, output, definitions_, within_roles);
}

ConceptId CompiledController::substitute(ConceptId c) {
  if (const auto known = substitutes_.find(c); known != substitutes_.end()) return known->second;
  const Concepts& concepts = whole_.concepts;
  if (c <= Concepts::bottom) return c;
  if (!mentions_output(c, false)) {
    inputs.push_back(c);
    return substitutes_[c] = kb_.concepts.atom(kb_.atoms.intern(std::to_string(inputs.size())));
  }
  if (++depth_ > 2 * max_nesting) throw NoCurve{"its definitions are nested too deeply, or form a cycle"};
  ConceptId own = no_id;
  if (concepts.op(c) == Op::atom) {
    own = substitute(sides_of(whole_, *definitions_[concepts.ref(c)]).second);
  } else if (!features_at(whole_, c).empty()) {
    note_span(c);
    own = copier_.copy(c);
  } else {
    std::vector<ConceptId> operands = concepts.operands(c);
    for (ConceptId& operand : operands) operand = substitute(operand);
    own = kb_.concepts.make(concepts.op(c), concepts.ref(c), operands, concepts.numbers(c));
  }
  --depth_;
  return substitutes_[c] = own;
}

void CompiledController::note_span(ConceptId restriction) {
  whole_.concepts.walk(restriction, [&](ConceptId c) {
    if (whole_.concepts.op(c) != Op::datatype) return true;
    const Shape& shape = whole_.datatypes[whole_.concepts.ref(c)];
    if (shape.is_of_dates) throw NoCurve{"its values are dates", shape.place};
    spans_.emplace_back(shape.low, shape.high);
    return true;
  });
}

void CompiledController::note_features(ConceptId root) {
  const FeaturesRead read = features_read_by(whole_, root);
  tests_for_values |= read.tests_for_values;
  for (const Id feature : read.features) {
    if (feature != output && !contains(input_features, feature)) input_features.push_back(feature);
  }
}

void CompiledController::add_assertion(const Axiom& assertion, std::vector<Axiom>& constraints) {
  const bool is_certain = assertion.relation == Relation::at_least && assertion.degree.is_one();
  whole_.concepts.walk(assertion.left, [&](ConceptId c) {
    if (is_certain && is_conjunction(whole_.concepts.op(c))) return true;
    if (mentions_output(c, true) && (!mentions_output(c, false) || assertion.expression != no_id))
      throw NoCurve{"this assertion bears on it through a role or a variable", assertion.place};
    // An individual's own value is looked up.
    if (!mentions_output(c, false) || (is_certain && whole_.gives_value(c, output))) return false;
    note_features(c);
    constraints.push_back(assertion);
    constraints.back().left = substitute(c);
    return false;
  });
}

std::vector<Axiom> CompiledController::find_constraints(ConceptId root, ResourceMonitor& monitor) {
  using enum AxiomKind;
  Relevance relevance(whole_, true, monitor);
  relevance.add(std::vector{root});
  std::vector<Axiom> constraints;
  for (std::size_t i = 0; i < whole_.axioms.tbox().size(); ++i) {
    const Axiom& axiom = whole_.axioms.tbox()[i];
    const ConceptId name = sides_of(whole_, axiom).first;
    const Role role = Role::named(output);
    const bool names_it = axiom.role == role || axiom.super == role ||
                          contains(whole_.roles_of(axiom), role) || mentions_output(axiom.left, true) ||
                          mentions_output(axiom.right, true);
    if (!names_it || !relevance.keeps_axiom(i) || is_one_of(axiom.kind, functional, domain, crisp_role) ||
        (name != no_id && definitions_[whole_.concepts.ref(name)] == &axiom))
      continue;
    if (axiom.kind == range && axiom.role == role) {
      const Concepts& concepts = whole_.concepts;
      concepts.walk(axiom.right, [&](ConceptId c) {
        takes_whole_numbers |= concepts.op(c) == Op::data_range &&
                               !whole_.data_ranges[concepts.ref(c)].intervals.empty() &&
                               whole_.data_ranges[concepts.ref(c)].intervals[0].is_whole;
        return is_conjunction(concepts.op(c));
      });
      if (axiom.right != Concepts::top)
        constraints.push_back({.kind = inclusion,
                               .left = Concepts::top,
                               .right = kb_.at_least(1, role, copier_.copy(axiom.right))});
      continue;
    }
    const std::size_t known_inputs = inputs.size();
    const bool limits_it = is_one_of(axiom.kind, inclusion, primitive_definition) &&
                           axiom.expression == no_id &&
                           (axiom.right == Concepts::bottom || mentions_output(axiom.right, false));
    Axiom own = axiom;
    if (limits_it) own.right = substitute(axiom.right);
    // An input on the right would be raised, and no longer be its least degree.
    if (!limits_it || inputs.size() > known_inputs)
      throw NoCurve{"this axiom neither defines a name from it nor just limits it", axiom.place};
    own.left = substitute(axiom.left);
    note_features(axiom.left);
    note_features(axiom.right);
    constraints.push_back(std::move(own));
  }
  for (const Axiom& assertion : whole_.axioms.abox()) {
    monitor.tick();
    if (assertion.kind == instance && !assertion.is_closing) add_assertion(assertion, constraints);
  }
  return constraints;
}

std::uint8_t CompiledController::inspect(Formula f) {
  if (reads_[f.node()] != 0) return reads_[f.node()];
  const FormulaNode& node = formulas()[f];
  if (node.kind == Kind::variable) throw NoCurve{"it is compared with a variable"};
  if (node.kind == Kind::floor && !takes_whole_numbers)
    throw NoCurve{"a datatype of whole numbers applies to it"};
  std::uint8_t reads = is_seen;
  if (node.kind == Kind::atom) reads |= reads_inputs;
  if (is_one_of(node.kind, Kind::value, Kind::floor, Kind::has_value))
    reads |= node.ref == output ? reads_output : reads_inputs;
  compares_features |= node.kind == Kind::value && node.ref != output;
  std::vector<bool> varies;
  bool has_degrees = false;
  for (const Weighted& operand : node.operands) {
    reads |= inspect(operand.formula);
    varies.push_back((inspect(operand.formula) & reads_output) != 0);
    has_degrees |= !formulas().is_number(operand.formula) || !is_fixed(operand.formula);
  }
  if (node.kind == Kind::product) is_linear &= !(varies[0] && varies[1]);
  if (node.kind == Kind::quotient) is_linear &= !varies[0];
  if (is_one_of(node.kind, Kind::test, Kind::residuum, Kind::quotient)) is_continuous &= !has_degrees;
  return reads_.edit(f.node()) = reads;
}

}  // namespace sfumato::defuzzification
