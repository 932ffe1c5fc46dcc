#include <fmt/format.h>
#include <map>

#include "io/fuzzydl/notation.hpp"
#include "semantics/checker.hpp"
#include "sfumato/text.hpp"
#include "view/forest_history.hpp"
#include "view/views.hpp"

namespace sfumato {
namespace {

std::string show_number(const Number& number) {
  if (number.epsilon.is_zero()) return brief(number.real);
  if (number.real.is_zero()) return number.epsilon.sign() > 0 ? "ε" : "−ε";
  return fmt::format("({} {} ε)", brief(number.real), number.epsilon.sign() > 0 ? "+" : "−");
}

void append_summand(std::string& sum, const Rational& factor, const std::string& what) {
  if (factor.sign() < 0 || !sum.empty()) sum += sum.empty() ? "−" : factor.sign() < 0 ? " − " : " + ";
  if (what.empty() || !factor.abs().is_one()) sum += brief(factor.abs()) + (what.empty() ? "" : "·");
  sum += what;
}

class ForestWriter {
 public:
  explicit ForestWriter(Tableau& tableau)
      : tableau_(tableau), forest_(tableau.forest()), store_(forest_.store()), kb_(forest_.rules().kb) {
    for (const auto& [name, meaning] : kb_.fresh_names) fresh_names_.emplace(kb_.atoms[name], meaning);
  }

  ForestView run(const ExtractedModel* model, ResourceMonitor& monitor) {
    view_.has_model = model != nullptr;
    add_nodes();
    for (Var var = 1; var < store_.variable_count(); ++var) add_variable(var);
    for (const Row& row : store_.rows()) constraints_of(row.origin.node).push_back(view_row(row));
    for (const Clause& clause : store_.clauses()) add_clause(clause);
    for (const ClashRecord& clash : tableau_.clashes()) add_clash(clash);
    // After a stop, the rest keep their bounds.
    if (model != nullptr) attempt([&] { add_degrees(*model, monitor); });
    number_steps();
    for (ForestNode& node : view_.nodes) {
      std::stable_sort(node.label.begin(), node.label.end(),
                       [](const LabelEntry& a, const LabelEntry& b) { return a.step < b.step; });
    }
    if (tableau_.focus() != no_id) view_.focus = forest_.graph().resolve(tableau_.focus());
    return std::move(view_);
  }

  std::vector<ConstraintView> rows(const std::set<Id>& ids) {
    add_nodes();
    const auto is_stated = [&](const Coefficient& c) {
      return forest_.labels().assertion(c.var).formula || forest_.labels().assertion(c.var).to != no_id;
    };

    const auto is_internal = [&](const Coefficient& c) {
      return !is_stated(c) || is_encoding(forest_.labels().assertion(c.var).formula);
    };
    std::vector<ConstraintView> shown;
    for (const Id id : ids) {
      Row row = store_.rows()[id];
      const auto parts = store_.parts(row);
      if (parts.empty() || std::any_of(parts.begin(), parts.end(), [&](const Coefficient& c) {
            return c.var != one.var && is_internal(c);
          }))
        continue;
      const bool is_case = row.guard != always && is_internal({1, row.guard.var()});
      if (is_case) row.guard = always;
      shown.push_back(view_row(row));
      if (is_case) shown.back().text.insert(0, "in one case, ");
    }
    return shown;
  }

 private:
  /// Adds what each fresh name in the text stands for.
  [[nodiscard]] std::string with_legend(std::string text) const {
    std::map<std::string, ConceptId> found;
    for (std::size_t at = text.find('*'); at != std::string::npos; at = text.find('*', at + 1)) {
      const auto fresh =
          fresh_names_.find(text.substr(at, text.find_first_not_of("0123456789", at + 1) - at));
      if (fresh != fresh_names_.end()) found.insert(*fresh);
    }
    for (const auto& [name, meaning] : found)
      text += fmt::format("{}{} for {}", legend_mark, name, show_concept(kb_, meaning));
    return text;
  }

  /// Whether it could be shown only by the numbers that stand for literals.
  [[nodiscard]] bool is_encoding(Formula f) const {
    if (!f) return false;
    const Lowering& lowering = forest_.rules().lowering;
    for (const Formula g : {f, ~f}) {
      if (lowering.origin(g) != no_id || lowering.datatype_origin(g).first != no_id) return false;
    }
    const FormulaNode& node = forest_.rules().formulas[f];
    if (is_one_of(node.kind, Kind::sort, Kind::floor)) return true;
    if (node.kind == Kind::value) return lowering.fixed_sort(node.ref) != Sort::number;
    return std::any_of(node.operands.begin(), node.operands.end(),
                       [&](const Weighted& operand) { return is_encoding(operand.formula); });
  }

  [[nodiscard]] std::string show_operand(Formula f) const {
    const std::string text = show(f);
    int depth = 0;
    const auto is_outer_space = [&](char c) {
      return (depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0) == 0 && c == ' ';
    };
    return std::any_of(text.begin(), text.end(), is_outer_space) ? "(" + text + ")" : text;
  }

  [[nodiscard]] std::string show_slot(Slot slot) const {
    return slot.index == 0 ? kb_.roles[slot.role] : fmt::format("{}[{}]", kb_.roles[slot.role], slot.index);
  }

  [[nodiscard]] std::string show(Formula f) const {
    const Lowering& lowering = forest_.rules().lowering;
    const FormulaNode& node = forest_.rules().formulas[f];
    if (lowering.origin(f) != no_id) return show_concept(kb_, lowering.origin(f));
    if (forest_.rules().formulas.is_constant(f)) return brief(forest_.rules().formulas.constant_of(f));
    for (const Formula g : {f, ~f}) {
      const auto& [datatype, slot] = lowering.datatype_origin(g);
      if (datatype != no_id && lowering.origin(~f) == no_id)
        return fmt::format("{} {} {}", show_slot(slot), g == f ? "∈" : "∉",
                           sfumato::show_operand(kb_, datatype));
    }
    const bool reads_well = node.kind == Kind::test || node.kind == Kind::rank || node.kind == Kind::some;
    if (lowering.origin(~f) != no_id || (f.is_complement() && !reads_well)) {
      const bool is_degree = !forest_.rules().formulas.is_number(f) &&
                             (connectives(kb_.logic).negation == Op::complement || node.is_crisp);
      return (is_degree ? "¬" : "1 − ") + show_operand(~f);
    }
    switch (node.kind) {
      case Kind::atom:
      case Kind::defined: return kb_.atoms[node.ref];
      case Kind::has_value: return "∃" + show_slot({node.ref, node.number});
      case Kind::value: return show_slot({node.ref, node.number});
      case Kind::sort: return fmt::format("type({})", show_slot({node.ref, node.number}));
      case Kind::floor: return fmt::format("⌊{}⌋", show_slot({node.ref, node.number}));
      case Kind::matches:
        return fmt::format("[{} matches \"{}\"]", show_slot({node.ref, node.number}),
                           kb_.texts.pattern(forest_.rules().formulas.pattern_of(f)).source);
      case Kind::values: return "values of " + show_role(kb_, {node.ref});
      case Kind::count:
        return fmt::format("≥{} {}.{}", node.number, show_role(kb_, {node.ref}),
                           show_operand(node.operands[0].formula));
      case Kind::arrival:
        return fmt::format("[end of {}: {}]", show_role(kb_, {node.ref}), show(node.operands[0].formula));
      case Kind::variable: return kb_.variables[node.ref];
      case Kind::nominal: return fmt::format("{{{}}}", kb_.individuals[node.ref]);
      case Kind::at:
        return fmt::format("{}:{}", kb_.individuals[node.ref], show_operand(node.operands[0].formula));
      case Kind::residuum:
        return show_operand(node.operands[0].formula) + " →G " + show_operand(node.operands[1].formula);
      case Kind::product:
      case Kind::quotient:
        return show_operand(node.operands[0].formula) + (node.kind == Kind::product ? " ⊓ " : " → ") +
               show_operand(node.operands[1].formula);
      case Kind::some:
        return fmt::format("{}{}.{}", f.is_complement() ? "∀" : "∃", show_role(kb_, {node.ref}),
                           show_operand(forest_.rules().formulas.filler(f)));
      default: return show_compound(f);
    }
  }

  [[nodiscard]] std::string show_compound(Formula f) const {
    const FormulaNode& node = forest_.rules().formulas[f];
    LinearForm form = forest_.rules().formulas.linear_form(f);
    if (node.kind == Kind::rank) {
      std::vector<std::string> parts;
      for (const Weighted& operand : form.operands) parts.push_back(show(operand.formula));
      const Id k = forest_.rules().formulas.rank_of(f);
      return fmt::format("{}({})",
                         k == 1              ? "max"
                         : k == parts.size() ? "min"
                                             : fmt::format("rank{}", k),
                         fmt::join(parts, ", "));
    }
    std::string sum;
    for (const Weighted& operand : form.operands) {
      const bool subtracts =
          operand.formula.is_complement() && forest_.rules().lowering.origin(operand.formula) == no_id;
      if (subtracts) form.constant += operand.weight;
      append_summand(sum, subtracts ? -operand.weight : operand.weight,
                     show_operand(subtracts ? ~operand.formula : operand.formula));
    }
    if (node.kind == Kind::test)
      return fmt::format("[{} {} {}]", sum, form.is_strict ? ">" : "≥", brief(-form.constant));
    if (!form.constant.is_zero()) append_summand(sum, form.constant, "");
    return sum;
  }

  [[nodiscard]] bool is_selector(Var var) const {
    return forest_.labels().assertion(var).node == no_id && store_[var].has_literals();
  }

  [[nodiscard]] std::string name(Var var) const {
    const NodeAssertion& assertion = forest_.labels().assertion(var);
    if (assertion.to != no_id) {
      return fmt::format("({}, {}):{}", view_.nodes[assertion.node].name, view_.nodes[assertion.to].name,
                         show_role(kb_, assertion.role));
    }
    if (var == one.var) return "1";
    if (!assertion.formula) return store_[var].has_literals() ? fmt::format("y{}", var) : "goal";
    return assertion.node == no_id ? show(assertion.formula)
                                   : view_.nodes[assertion.node].name + ":" + show_operand(assertion.formula);
  }

  [[nodiscard]] std::string name(Literal literal) const {
    constexpr std::array<std::string_view, 4> facts{" > 0", " = 0", " = 1", " < 1"};
    if (is_selector(literal.var())) return (literal.side() == lower ? "" : "not ") + name(literal.var());
    return name(literal.var()) + std::string(facts.at(literal.fact()));
  }

  void add_nodes() {
    const std::optional<CompletionCheck>& completion = tableau_.completion();
    for (NodeId id = 0; id < forest_.graph().size(); ++id) {
      const Node& node = forest_.graph()[id];
      ForestNode& shown = view_.nodes.emplace_back();
      shown.is_named = node.kind == NodeKind::named;
      shown.name = shown.is_named ? kb_.individuals[node.individual] : name_unnamed(id);
      shown.is_in_use = !completion && node.is_started;
      if (node.parent != no_id) shown.parent = node.parent;
      if (completion && completion->blocker(id) != no_id) shown.blocked_by = completion->blocker(id);
      if (forest_.graph().resolve(id) != id) shown.merged_into = forest_.graph().resolve(id);
    }
    for (const NodeId id : completion ? completion->reached() : std::vector<NodeId>())
      view_.nodes[id].is_in_use = true;
  }

  /// `position` is the one that it is about to get, in its label or among the edges.
  void note(Conclusion conclusion, std::size_t position, bool is_positive) {
    const NodeAssertion& assertion = forest_.labels().assertion(conclusion.var);
    const bool is_in_use = view_.nodes[assertion.node].is_in_use &&
                           (assertion.to == no_id || view_.nodes[assertion.to].is_in_use);
    if (view_.has_model && !(is_positive && is_in_use)) return;
    shown_.push_back(conclusion);
    positions_.edit(conclusion.code()) = static_cast<Id>(position);
  }

  [[nodiscard]] Formula formula_of(Conclusion conclusion) const {
    const Formula f = forest_.labels().assertion(conclusion.var).formula;
    return conclusion.side == upper ? ~f : f;
  }

  // The solution has only as much of a concept as some rule asks for, and more may hold.
  void add_degrees(const ExtractedModel& found, ResourceMonitor& monitor) {
    if (!found.is_finite && find_violation(kb_, found.model, monitor)) return;
    const Lowering& lowering = forest_.rules().lowering;
    Evaluator evaluator(kb_, found.model, monitor);
    IdMap<Id> elements(no_id);
    for (Id x = 0; x < found.node_of.size(); ++x) elements.edit(found.node_of[x]) = x;
    for (const Conclusion conclusion : shown_) {
      const NodeId node = forest_.labels().assertion(conclusion.var).node;
      const Formula f = formula_of(conclusion);
      if (!f || elements[node] == no_id) continue;
      LabelEntry& entry = view_.nodes[node].label[positions_[conclusion.code()]];
      const FormulaNode& formula = forest_.rules().formulas[f];
      const bool is_flipped = lowering.origin(f) == no_id;
      const ConceptId c = lowering.origin(is_flipped ? ~f : f);
      if (entry.value == 1 ||
          (formula.kind == Kind::atom && !forest_.rules().formulas.is_number(f) && c == no_id)) {
        entry.degree = entry.value;
      } else if (c != no_id && !kb_.concepts.is_datatype(c)) {
        const Rational degree = evaluator.value(c, elements[node]);
        entry.degree = (is_flipped ? 1 - degree : degree).to_double();
      }
    }
  }

  [[nodiscard]] std::string describe_cause(const Application& step) const {
    const Var var = step.premise.var;
    const Formula f = var == no_id ? Formula() : formula_of(step.premise);
    const NodeId node = var == no_id ? no_id : forest_.labels().assertion(var).node;
    const std::string premise = var == no_id ? ""
                                : f          ? view_.nodes[node].name + ":" + show_operand(f)
                                             : name(var);
    const std::string_view rule = f ? name_rule(forest_, f) : "";
    std::string cause;
    if (step.axiom.source != no_id) {
      cause = fmt::format("By the axiom on {}{}{}", kb_.sources.cite(step.axiom, {0, 0}),
                          premise.empty() ? "" : ", from ", premise);
    } else if (!premise.empty()) {
      cause = rule.empty() ? "From " + premise : fmt::format("By {}, from {}", rule, premise);
    } else {
      return step.is_query ? "The query asks how far this can go" : "";
    }
    if (step.row == no_id) return cause;
    const Conclusion first = step.conclusions.front();
    // The constraint has the name, and not its complement.
    const std::string lead =
        first.side == upper ? fmt::format("This limits {}, by", name(first.var)) : "The constraint is";
    return fmt::format("{}. {} {}", cause, lead,
                       show_row(store_.rows()[step.row], [&](Var own) { return name(own); }));
  }

  /// Puts the steps of the history in place of the solver's own.
  void number_steps() {
    const std::vector<Application> history = trace_history(forest_, shown_);
    for (ForestNode& node : view_.nodes) {
      node.step = node.is_named ? 0 : no_id;
      for (LabelEntry& entry : node.label) entry.step = no_id;
    }
    for (EdgeView& edge : view_.edges) edge.step = no_id;
    std::vector<std::string>& causes = view_.causes = {""};
    std::map<Id, Id> steps;  // by the solver's
    for (const Application& application : history) {
      const Id step = next_id(causes);
      causes.push_back(describe_cause(application));
      if (application.row != no_id) steps.emplace(store_.rows()[application.row].origin.step, step);
      for (const Conclusion conclusion : application.conclusions) {
        const NodeAssertion& assertion = forest_.labels().assertion(conclusion.var);
        const Id position = positions_[conclusion.code()];
        (assertion.to != no_id ? view_.edges[position].step
                               : view_.nodes[assertion.node].label[position].step) = step;
        for (const NodeId node : {assertion.node, assertion.to}) {
          if (node != no_id) view_.nodes[node].step = std::min(view_.nodes[node].step, step);
        }
      }
    }
    const auto further_step = [&](std::string cause) {
      causes.push_back(std::move(cause));
      return next_id(causes) - 1;
    };
    for (ForestNode& node : view_.nodes) {
      if (node.is_in_use && node.blocked_by)
        node.blocking_step =
            further_step(fmt::format("{} can stand in for it, so it needs no successors of its own",
                                     view_.nodes[*node.blocked_by].name));
    }
    // Where there is a model, the clashes were on other branches.
    for (ClashView& clash : view_.clashes)
      clash.step = view_.has_model || !clash.node ? no_id : further_step("");
    const Id last = view_.last_step = further_step("");
    const auto settle = [&](std::uint32_t& step) { step = std::min(step, last); };
    for (ForestNode& node : view_.nodes) {
      settle(node.step);
      for (LabelEntry& entry : node.label) settle(entry.step);
      for (ConstraintView& constraint : node.constraints)
        constraint.step = steps.emplace(constraint.step, last).first->second;
    }
    for (ConstraintView& constraint : view_.constraints)
      constraint.step = steps.emplace(constraint.step, last).first->second;
    for (EdgeView& edge : view_.edges) settle(edge.step);
    for (ClashView& clash : view_.clashes) settle(clash.step);
  }

  void add_variable(Var var) {
    const NodeAssertion& assertion = forest_.labels().assertion(var);
    const Variable& variable = store_[var];
    // A primitive name has no variable for its complement: an upper bound says that.
    if (assertion.formula && forest_.rules().formulas[assertion.formula].kind == Kind::atom &&
        store_.is_true(Literal::of(var, Literal::is_not_full)) &&
        kb_.atoms[forest_.rules().formulas[assertion.formula].ref][0] != '*') {
      const double denied = (1 - variable.bounds[upper].value).to_double();
      note({var, upper}, view_.nodes[assertion.node].label.size(), true);
      view_.nodes[assertion.node].label.push_back({show(~assertion.formula), denied,
                                                   (1 - variable.value.real).to_double(), assertion.step,
                                                   true, false});
    }
    // A dormant variable was never asked for, on any branch.
    if (assertion.node == no_id || variable.is_dormant) return;
    const double value = variable.value.real.to_double();
    const Kind kind = assertion.formula ? forest_.rules().formulas[assertion.formula].kind : Kind::some;
    const bool is_name = (kind == Kind::atom || kind == Kind::defined) &&
                         kb_.atoms[forest_.rules().formulas[assertion.formula].ref][0] != '*';
    note({var, lower}, assertion.to != no_id ? view_.edges.size() : view_.nodes[assertion.node].label.size(),
         store_.is_positive(var));
    if (assertion.to != no_id) {
      view_.edges.push_back({assertion.node, assertion.to, show_role(kb_, assertion.role), value,
                             assertion.step, forest_.store().is_positive(var)});
    } else {
      view_.nodes[assertion.node].label.push_back(
          {with_legend(show(assertion.formula)), variable.bounds[lower].value.to_double(), value,
           assertion.step, forest_.store().is_positive(var), is_name});
    }
  }

  std::vector<ConstraintView>& constraints_of(Id owner) {
    return owner == no_id ? view_.constraints : view_.nodes[owner].constraints;
  }

  template <class Name>
  std::string show_row(const Row& row, Name name_of_var) const {
    if (row.is_meet()) {
      const auto terms = store_.meet_terms(row);
      const auto term = [&](std::size_t i) {
        return (terms.at(i).is_complement ? "1 − " : "") + name_of_var(terms.at(i).var);
      };
      return fmt::format("{} ≥ min({}, {})", term(0), term(1), term(2));
    }
    if (row.is_product()) {
      const auto terms = store_.product_terms(row);
      const auto term = [&](std::size_t i) {
        return terms.at(i).is_complement ? "(1 − " + name_of_var(terms.at(i).var) + ")"
                                         : name_of_var(terms.at(i).var);
      };
      return fmt::format("{} · {} {} {}", term(0), term(1), row.form == RowForm::product_at_least ? "≥" : "≤",
                         term(2));
    }
    // What is asked for goes on the left, and what asks on the right.
    std::array<std::string, 2> sides;
    for (const Coefficient& c : store_.parts(row))
      append_summand(sides.at(c.factor.sign() > 0 ? 0 : 1), c.factor.abs(), name_of_var(c.var));
    if (sides[0].empty() && !sides[1].empty())
      return fmt::format("{} {} {}", sides[1], row.is_strict ? "<" : "≤", brief(-row.bound));
    if (!row.bound.is_zero() || sides[1].empty()) append_summand(sides[1], row.bound, "");
    return fmt::format("{} {} {}", sides[0].empty() ? "0" : sides[0], row.is_strict ? ">" : "≥", sides[1]);
  }

  [[nodiscard]] ConstraintView view_row(const Row& row) const {
    ConstraintView shown{show_row(row, [&](Var var) { return name(var); }),
                         show_row(row, [&](Var var) { return show_number(store_[var].value); }),
                         store_.is_true(row.guard), row.origin.step, kb_.sources.own_line(row.origin.axiom)};
    if (row.guard != always) shown.text = fmt::format("if {}: {}", name(row.guard), shown.text);
    shown.text = with_legend(std::move(shown.text));
    return shown;
  }

  void add_clause(const Clause& clause) {
    if (clause.is_learnt || clause.origin.node == no_id) return;
    std::vector<std::string> literals;
    std::vector<std::string> values;
    for (const Literal literal : store_.parts(clause)) {
      literals.push_back(name(literal));
      values.push_back(show_number(store_[literal.var()].value) +
                       (literal.fact() == Literal::is_zero ? " = 0" : " > 0"));
    }
    const auto join = [](const auto& parts) {
      return parts.empty() ? "false" : fmt::format("{}", fmt::join(parts, " or "));
    };
    constraints_of(clause.origin.node)
        .push_back({with_legend(join(literals)), join(values), true, clause.origin.step,
                    kb_.sources.own_line(clause.origin.axiom)});
  }

  void add_clash(const ClashRecord& clash) {
    ClashView& shown = view_.clashes.emplace_back();
    if (clash.node != no_id) shown.node = clash.node;
    const auto add = [&](const std::vector<std::pair<Var, Bound>>& bounds, std::string_view weak,
                         std::string_view strict) {
      for (const auto& [var, bound] : bounds) {
        if (!is_selector(var))
          shown.bounds.push_back(
              fmt::format("{} {} {}", name(var), bound.is_strict ? strict : weak, brief(bound.value)));
      }
    };
    add(clash.floors, "≥", ">");
    add(clash.ceilings, "≤", "<");
  }

  Tableau& tableau_;
  Forest& forest_;
  const Store& store_;
  const KnowledgeBase& kb_;
  std::map<std::string, ConceptId> fresh_names_;
  std::vector<Conclusion> shown_;  // those that have a part in the history
  IdMap<Id> positions_;            // by their code
  ForestView view_;
};

}  // namespace

std::vector<ConstraintView> view_rows(Tableau& tableau, const std::set<Id>& rows) {
  return ForestWriter(tableau).rows(rows);
}

ForestView view_forest(Tableau& tableau, const ExtractedModel* model, ResourceMonitor& monitor) {
  return ForestWriter(tableau).run(model, monitor);
}

std::optional<QueriedRow> view_queried(const KnowledgeBase& kb, const Query& query, const Answer& answer) {
  if (answer.status == Status::inconsistent) return std::nullopt;
  QueriedRow row{"", answer.status == Status::exact ? describe_value(answer)
                                                    : format_number(answer.lower, answer.upper) + " to " +
                                                          format_number(answer.upper, answer.lower)};
  if (answer.kind == AnswerKind::degree) row.degree = answer.lower;
  if (is_defuzzification(query.kind)) row.text = show_role(kb, query.role);
  if (query.kind == QueryKind::related)
    row.text = show_role(kb, query.role) + " → " + kb.individuals[query.object];
  if (query.kind == QueryKind::subsumption)
    row.text = show_operand(kb, query.right) + " → " + show_operand(kb, query.left);
  if (is_one_of(query.kind, QueryKind::instance, QueryKind::satisfiability))
    row.text = show_concept(kb, query.left);
  return row.text.empty() ? std::nullopt : std::optional(std::move(row));
}

}  // namespace sfumato
