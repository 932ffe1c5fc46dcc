#include "services/milp/milp.hpp"

#include <fmt/format.h>

#include "engine/goals.hpp"
#include "io/fuzzydl/writer.hpp"
#include "services/answering/model_search.hpp"
#include "services/milp/expansion.hpp"
#include "services/milp/lp_format.hpp"

namespace sfumato {

namespace milp {
namespace {

void refuse_what_is_no_program(const KnowledgeBase& kb, const Query& query) {
  if (query.kind == QueryKind::all_instances)
    throw Refusal{"each individual has its own; ask about one, with min-instance?"};
  if (query.kind == QueryKind::centroid) throw Refusal{"a centroid is an integral, and no optimum"};
  if (is_defuzzification(query.kind))
    throw Refusal{
        "defuzzification takes one program for the greatest degree, and then another for the value"};
  if (ignores_ontology(query.kind)) throw Refusal{"this query does not depend on the ontology"};
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (axiom.kind == AxiomKind::key) throw Refusal{"the papers have no rule for keys", axiom.place};
    if (axiom.kind == AxiomKind::rule) throw Refusal{"the papers' tableau has no SWRL rules", axiom.place};
    if (axiom.kind == AxiomKind::modified_role)
      throw Refusal{"the papers have no rule for modified roles", axiom.place};
  }
}

/// Ties the first column to what the query asks.
void add_objective(ReasoningContext& context, const Query& query, const Sum& answer, Expansion& expansion,
                   Program& program) {
  if (query.kind == QueryKind::consistency) return;
  const Goal goal = goal_of(context, query, false);
  Sum reached = 0;
  for (const Weighted& part : goal.sum) reached.add(part.weight, expansion.degree(no_id, part.formula));
  if (query.kind == QueryKind::variable) {
    program.columns[0] = {"answer", {}, {}, false, Column::variable};
    reached.constant += query.maximum ? query.expression.constant : -query.expression.constant;
    return program.require(query.maximum ? reached - answer : reached + answer);
  }
  reached = expansion.degree(
      goal.individual == no_id ? expansion.add_node() : expansion.node_of(goal.individual), goal.degree);
  program.require(query.maximum ? reached - answer : reached + answer - 1);
}

Program expand(ReasoningContext& context, const Query& query, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = context.kb();
  refuse_what_is_no_program(kb, query);
  Program program;
  Expansion expansion(context.rules(), program, monitor);
  add_objective(context, query, program.add({"answer"}), expansion, program);

  const Scope scope = whole_scope(context, query);
  for (const Id individual : scope.individuals) expansion.node_of(individual);
  // A domain is never empty.
  if (scope.individuals.empty() && !is_one_of(query.kind, QueryKind::subsumption, QueryKind::satisfiability))
    expansion.add_node();
  const auto assert_axiom = [&](const Axiom& axiom) {
    program.axiom = axiom.place;
    expansion.require(axiom.subject == no_id ? no_id : expansion.node_of(axiom.subject),
                      context.rules().lowering.holds(axiom));
  };
  for (const AssertionId id : scope.assertions) assert_axiom(kb.axioms.abox()[id]);
  for (const Id id : scope.derived) assert_axiom(context.rules().tbox[Partition::abox][id].axiom);
  expansion.complete();
  return program;
}

Conversion write(const KnowledgeBase& kb, const Query& query, const PlainProgram& program) {
  std::vector<std::string> warnings;
  if (program.epsilon != no_id)
    warnings.emplace_back(
        "strict bounds are met by a margin, a multiple of the column epsilon, so the optimum can be off by a "
        "few times that, and bounds closer than that clash");
  if (program.strains_tolerance)
    warnings.emplace_back(
        "wide ranges make some constants great, so the solver may need a finer tolerance for whole numbers");
  if (!kb.omissions.empty()) warnings.emplace_back("the axioms that lie outside the logic are left out");

  std::vector<std::string> heading{
      fmt::format("{} in {} logic", query.text, name_of(kb.logic)),
      "The optimum is the answer. If there is no solution, the ontology is inconsistent.",
      "",
      "x(a,C) is the degree of a in C, or for a complex C, a lower bound on it. x(a,b,R) is that of an edge.",
      "_1, _2, ... are unnamed elements, and same(a,b) says that two are one. y and z serve the connectives.",
      "Above each run of rows stands the axiom that it comes from."};
  Conversion conversion;
  for (std::string& warning : warnings) {
    heading.push_back("Note: " + warning + ".");
    conversion.diagnostics.push_back({Severity::warning, {}, std::move(warning), {}});
  }
  std::map<std::uint64_t, std::string> statements;
  for (const Axiom& axiom : kb.axioms) {
    if (axiom.is_implicit()) continue;
    std::string& text = statements[axiom.place.key()];
    text += (text.empty() ? "" : " ") + write_axiom(kb, axiom);
  }
  const auto cite = [&](Place place) {
    if (place.source == no_id) return std::string("the query, identity, or the universal role");
    return fmt::format("{}: {}", kb.sources.cite(place, {0, 0}), statements[place.key()]);
  };
  conversion.text = write_lp(program, query.maximum || query.kind == QueryKind::consistency, heading, cite);
  return conversion;
}

}  // namespace
}  // namespace milp

Conversion write_milp(ReasoningContext& context, const Query& query, ResourceMonitor& monitor) {
  try {
    return milp::write(context.kb(), query, milp::linearise(milp::expand(context, query, monitor)));
  } catch (const milp::Refusal& refusal) {
    const std::string message = "no single program is written: " + refusal.why;
    return {"",
            {refusal.axiom.source == no_id
                 ? Diagnostic{Severity::error, {}, message, {}}
                 : context.kb().sources.diagnose(Severity::error, refusal.axiom, message)}};
  }
}

}  // namespace sfumato
