#include "services/explanation/explanation.hpp"

#include "semantics/evaluator.hpp"
#include "semantics/smtlib/proof.hpp"
#include "services/explanation/derivation.hpp"
#include "services/explanation/justification.hpp"

namespace sfumato {

namespace {

/// A degree in the subsumed concept at which a subsumption is weakest; 1 if that will do.
std::optional<Rational> worst_case(Subontology module, const Options& options, const Finding& finding,
                                   ResourceMonitor& monitor) {
  const Query& query = module.query;
  if (query.kind != QueryKind::subsumption || query.maximum || finding.status == Status::inconsistent ||
      finding.lower == 1)
    return 1;
  Query at_one = query;
  at_one.right = module.kb.concepts.make(Op::above, no_id, {query.right}, {1});
  ReasoningContext context(module.kb, options, monitor);
  const ResourceMonitor::Allowance allowance(monitor, 2 * effort::explanation_model_work);
  if (answer(context, at_one, monitor).at(0).upper == finding.lower) return 1;
  const std::optional<ExtractedModel> worst = examine(context, query, monitor);
  if (!worst) return std::nullopt;
  return Evaluator(module.kb, worst->model, monitor).value(query.right, worst->anonymous);
}

void work_out(Argument& argument, const Options& options, const Finding& finding, ResourceMonitor& monitor) {
  Subontology& module = *argument.module;
  // The search makes the concepts of the values that rules compute, which the derivation needs.
  if (module.kb.has_rules()) {
    ReasoningContext context(module.kb, options, monitor);
    const ResourceMonitor::Allowance allowance(monitor, effort::explanation_model_work);
    answer(context, module.query, monitor);
  }
  if (const std::optional<Rational> worst = worst_case(module, options, finding, monitor))
    argument.derivation = derive(module, finding, *worst, monitor);
  if (!argument.derivation.empty() ||
      (is_defuzzification(module.query.kind) && finding.status != Status::inconsistent))
    return;
  argument.context = std::make_unique<ReasoningContext>(module.kb, options, monitor);
  const ResourceMonitor::Allowance allowance(monitor, 2 * effort::explanation_model_work);
  argument.refutation = trace_refutation(*argument.context, module.query, finding, monitor);
}

// A conflict is one whatever was asked, unless the query's own names brought it about.
Query to_justify(ReasoningContext& context, const Query& query, const Finding& finding,
                 ResourceMonitor& monitor) {
  const bool stands_alone =
      finding.status == Status::inconsistent && context.consistency().verdict({}, monitor) == false;
  return stands_alone ? Query() : query;
}

void justify(ReasoningContext& context, const Query& query, const Finding& finding, std::size_t count,
             Grounds& grounds, ResourceMonitor& monitor) {
  Justifier justifier(context.kb(), context.options(), to_justify(context, query, finding, monitor), finding,
                      monitor);
  grounds.stopped = attempt([&] {
    while (justifier.found.size() < count && justifier.find_next()) continue;
    grounds.has_all = justifier.found.size() < count && justifier.is_certain();
  });
  for (const Justifier::Found& found : justifier.found) {
    Argument argument{{}, found.is_minimal, std::make_unique<Subontology>(justifier.module(found.premises))};
    for (const Premise* premise : found.premises) argument.premises.push_back(*premise);
    if (grounds.stopped == Reason::none)
      grounds.stopped = attempt([&] { work_out(argument, context.options(), finding, monitor); });
    if (grounds.stopped == Reason::no_convergence) grounds.stopped = Reason::none;
    grounds.arguments.push_back(std::move(argument));
  }
}

}  // namespace

Grounds explain(ReasoningContext& context, const Query& query, const Finding& finding, std::size_t count,
                ResourceMonitor& monitor) {
  Grounds grounds;
  grounds.has_all = !takes_axioms(query, finding);
  const Reason stopped = context.attempt([&] {
    if (!grounds.has_all) justify(context, query, finding, count, grounds, monitor);
    const bool is_extreme = query.kind != QueryKind::consistency && has_degree(query.kind) &&
                            (query.maximum ? finding.lower == 0 : finding.upper == 1);
    if (finding.status == Status::inconsistent || ignores_ontology(query.kind) ||
        (is_extreme && !context.options().verifies))
      return;
    const ResourceMonitor::Allowance allowance(
        monitor, context.options().verifies ? ResourceMonitor::unlimited : effort::explanation_model_work);
    std::optional<ExtractedModel> found = examine(context, query, monitor);
    if (!found) return;
    grounds.check = check_model(context.kb(), *found, query, monitor);
    grounds.verification = verification_of(finding, grounds.check, query);
    if (grounds.verification != Verification::no_model) grounds.model = std::move(found);
  });
  if (stopped != Reason::none && stopped != Reason::no_convergence) grounds.stopped = stopped;
  return grounds;
}

Conversion prove(ReasoningContext& context, const Query& query, const Finding& finding,
                 const Sources& sources, ResourceMonitor& monitor) {
  Justifier justifier(context.kb(), context.options(), to_justify(context, query, finding, monitor), finding,
                      monitor);
  if (takes_axioms(query, finding)) justifier.find_next();
  const Subontology part =
      justifier.module(justifier.found.empty() ? Justifier::Premises() : justifier.found[0].premises);
  std::optional<Rational> bound = finding.status == Status::inconsistent ? std::nullopt
                                  : query.maximum                        ? finding.upper
                                                                         : finding.lower;
  // Such a fraction may stand for a root, on either side of it.
  if (bound && part.kb.logic == Logic::product && !bound->decimal_places())
    *bound += (query.maximum ? 2 : -2) * root_tolerance(*bound);
  return smtlib::write_proof(part.kb, sources, part.query, bound);
}

}  // namespace sfumato
