#include "engine/model_extraction.hpp"

#include "semantics/evaluator.hpp"
#include "tableau/blocking.hpp"

namespace sfumato {
namespace {

class Extractor {
 public:
  Extractor(Tableau& tableau, ResourceMonitor& monitor)
      : forest_(tableau.forest()),
        completion_(tableau.completion().value()),
        kb_(forest_.rules().kb),
        tbox_(forest_.rules().tbox),
        monitor_(monitor),
        epsilon_(choose_epsilon(forest_.store())),
        anonymous_(tableau.anonymous_node()) {}

  ExtractedModel run() {
    choose_elements();
    for (Var var = 1; var < forest_.store().variable_count(); ++var) read(var);
    result_.model.strings = forest_.rules().lowering.string_ranks();
    result_.model.computed = forest_.datalog_rules().computed_values();
    close_roles();
    evaluate_definitions();
    return std::move(result_);
  }

 private:
  [[nodiscard]] Rational concrete(const Number& number) const {
    return number.real + number.epsilon * epsilon_;
  }

  void choose_elements() {
    result_.is_finite = !completion_.is_stretched();
    for (const NodeId node : completion_.reached()) {
      if (completion_.blocker(node) != no_id) {
        result_.is_finite =
            result_.is_finite && BlockingTest(forest_, node).can_share(completion_.blocker(node));
        continue;
      }
      element_of_.edit(node) = next_id(result_.node_of);
      result_.node_of.push_back(node);
    }
    for (NodeId node = 0; node < forest_.graph().size(); ++node) {
      if (const Id individual = forest_.graph()[node].individual; individual != no_id)
        result_.model.element_of[individual] = element_of_[forest_.graph().resolve(node)];
    }
    result_.model.elements.resize(result_.node_of.size());
    if (anonymous_ != no_id) result_.anonymous = element_of_[forest_.graph().resolve(anonymous_)];
  }

  /// The element at one end of an edge. A blocked node keeps only its edges to its parent.
  [[nodiscard]] Id end_of_edge(NodeId node, NodeId other) const {
    const NodeId blocker = completion_.blocker(node);
    return element_of_[blocker != no_id && forest_.graph()[node].parent == other ? blocker : node];
  }

  void read(Var var) {
    monitor_.tick();
    const NodeAssertion& assertion = forest_.labels().assertion(var);
    const Rational value = concrete(forest_.store()[var].value);
    Model& model = result_.model;
    if (assertion.to != no_id) {
      const Id from = end_of_edge(assertion.node, assertion.to);
      const Id to = end_of_edge(assertion.to, assertion.node);
      if (from != no_id && to != no_id) model.raise(from, assertion.role, to, value);
      return;
    }
    if (!assertion.formula) return;
    const FormulaNode& formula = forest_.rules().formulas[assertion.formula];
    if (formula.kind == Kind::variable) model.variables[formula.ref] = value;
    const Id element = assertion.node == no_id ? no_id : element_of_[assertion.node];
    if (element == no_id || value.is_zero()) return;
    if (formula.kind == Kind::atom) model.elements[element].atoms[formula.ref] = value;
    if (formula.kind == Kind::has_value)
      add_value(assertion.node, forest_.rules().formulas.slot_of(assertion.formula));
  }

  void add_value(NodeId node, Slot slot) {
    const DataPoint value{
        forest_.labels().sort_of(node, slot),
        concrete(forest_.store().value(forest_.labels().term(node, forest_.rules().lowering.value(slot))))};
    for (const Id super : forest_.rules().roles[Role::named(slot.role)].supers) {
      std::vector<DataPoint>& values = result_.model.elements[element_of_[node]].values[Role{super}.name()];
      // A role of no declared type shares the bare number, whatever its sort.
      const bool is_typed = kb_.role_info[slot.role].type != ValueType::undeclared;
      const auto is_same = [&](const DataPoint& known) {
        return is_typed ? known == value : known.number == value.number;
      };
      if (std::none_of(values.begin(), values.end(), is_same)) values.push_back(value);
    }
  }

  // The forest holds only the edges that something asked for; the RBox implies the rest.
  void close_roles() {
    Model& model = result_.model;
    const Op conjunction = connectives(kb_.logic).conjunction;
    for (bool changed = true; changed;) {
      changed = false;
      for (const RoleInclusion& inclusion : forest_.rules().roles.order().inclusions()) {
        for (Id x = 0; x < model.elements.size(); ++x) {
          monitor_.tick(1 + model.elements[x].edges.size());
          for (const auto& [y, degree] : follow_chain(model, x, inclusion.chain, conjunction))
            changed |= model.raise(x, inclusion.super, y, implied(inclusion, degree));
        }
      }
    }
  }

  /// The least degree of the edge that a path implies.
  [[nodiscard]] Rational implied(const RoleInclusion& inclusion, const Rational& path) const {
    const Axiom& axiom = *inclusion.axiom;
    const Rational degree = axiom.is_strict ? axiom.degree + epsilon_ * epsilon_ : axiom.degree;
    Rational least = combine(axiom.implication == Op::l_implies   ? Op::l_and
                             : axiom.implication == Op::p_implies ? Op::p_and
                                                                  : Op::g_and,
                             path, degree);
    if (axiom.implication == Op::kd_implies) least = 1 - path >= degree ? 0 : degree;
    return forest_.rules().roles.is_crisp(inclusion.super) ? least.ceil() : least;
  }

  void evaluate_definitions() {
    IdMap<std::vector<Id>> synonyms;
    for (Id atom = 0; atom < kb_.atoms.size(); ++atom) {
      if (tbox_.representative(atom) != atom) synonyms.edit(tbox_.representative(atom)).push_back(atom);
    }
    for (Model::Element& element : result_.model.elements) {
      for (const auto& [atom, degree] : std::map(element.atoms)) {
        for (const Id synonym : synonyms[atom]) element.atoms[synonym] = degree;
      }
    }
    Evaluator evaluator(kb_, result_.model, monitor_);
    for (const auto& [name, body] : definitions_in_order()) {
      for (Id x = 0; x < result_.model.elements.size(); ++x) {
        const Rational degree = evaluator.value(body, x);
        if (degree.is_zero()) continue;
        result_.model.elements[x].atoms[name] = degree;
        for (const Id synonym : synonyms[name]) result_.model.elements[x].atoms[synonym] = degree;
      }
    }
  }

  /// Each after those that it uses.
  std::vector<std::pair<Id, ConceptId>> definitions_in_order() {
    const Concepts& concepts = kb_.concepts;
    const auto name_of = [&](ConceptId atom) { return tbox_.representative(concepts.ref(atom)); };
    IdMap<ConceptId> waiting(no_id);
    std::vector<std::pair<Id, ConceptId>> stack;  // with a body once its uses are pushed
    for (const Item& item : tbox_[Partition::def]) {
      waiting.edit(name_of(item.axiom.left)) = item.axiom.right;
      stack.emplace_back(name_of(item.axiom.left), no_id);
    }
    std::vector<std::pair<Id, ConceptId>> order;
    while (!stack.empty()) {
      const auto top = stack.back();
      stack.pop_back();
      if (top.second != no_id) order.push_back(top);
      const ConceptId body = std::exchange(waiting.edit(top.first), no_id);
      if (body == no_id) continue;
      stack.emplace_back(top.first, body);
      concepts.walk(body, [&](ConceptId c) {
        if (concepts.op(c) == Op::atom) stack.emplace_back(name_of(c), no_id);
        return true;
      });
    }
    return order;
  }

  Forest& forest_;
  const CompletionCheck& completion_;
  const KnowledgeBase& kb_;
  const CompiledTBox& tbox_;
  ResourceMonitor& monitor_;
  Rational epsilon_;
  NodeId anonymous_;
  IdMap<Id> element_of_{no_id};
  ExtractedModel result_;
};

}  // namespace

// Any sum of a few values must keep its sign. Its real part is a multiple of 1 over the product of
// their denominators, which also covers the comparisons that blocking makes between values.
Rational choose_epsilon(const Store& store) {
  Rational steepest = 1;
  Rational finest = 1;
  const auto note = [&](const Number& number) {
    steepest = std::max(steepest, number.epsilon.abs());
    finest = std::max(finest, number.real.denominator());
    if (store.has_products()) finest = std::max(finest, number.epsilon.denominator());
  };
  for (Var var = 0; var < store.variable_count(); ++var) {
    note(store[var].value);
    for (const Bound& bound : store[var].bounds) note({bound.value});
  }
  for (const Row& row : store.rows()) note(store.surplus(row));
  Rational epsilon = Rational::power_of_ten(-12);
  while (epsilon * steepest * finest * finest * finest * 8 >= 1) epsilon = epsilon / 1000;
  // A product has a term in ε² too.
  return store.has_products() ? epsilon * epsilon : epsilon;
}

ExtractedModel extract_model(Tableau& tableau, ResourceMonitor& monitor) {
  return Extractor(tableau, monitor).run();
}

}  // namespace sfumato
