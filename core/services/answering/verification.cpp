#include "services/answering/verification.hpp"

#include "semantics/checker.hpp"

namespace sfumato {

namespace {

/// How far a model may be from a bound that is not attained, or is a root.
Rational tolerance_at(const Rational& claimed) {
  return claimed.is_zero() ? Rational::power_of_ten(-9) : claimed.abs() * Rational::power_of_ten(-8);
}

/// The rows of `all-instances?`. Checking a model takes time in proportion to the ABox, so each model is made
/// to attain the degrees of as many individuals as it can.
class JointVerifier {
 public:
  JointVerifier(ReasoningContext& context, const Query& query, const std::vector<Finding>& findings,
                std::vector<Verification>& verdicts, ResourceMonitor& monitor)
      : context_(context), query_(query), findings_(findings), verdicts_(verdicts), monitor_(monitor) {}

  void run() {
    const Scope scope = whole_scope(context_, query_);
    for (Id round = 0; round < effort::finite_model_rounds && contains(verdicts_, Verification::no_model);
         ++round) {
      Tableau tableau(context_.rules(), scope, context_.options().engine,
                      {.domain = DomainRestriction::loops, .repeats = round, .may_block = false}, monitor_);
      const std::uint64_t work = (effort::base_work + effort::work_per_axiom * context_.kb().axioms.size())
                                 << round;
      for (const bool is_exact : {true, false}) {
        while (verify_some(tableau, is_exact, work)) continue;
      }
    }
  }

 private:
  bool verify_some(Tableau& tableau, bool is_exact, std::uint64_t work) {
    const Formula negated = ~context_.rules().lowering.lower(query_.left);
    std::vector<Literal> soft_assumptions;
    for (std::size_t i = 0; i < findings_.size(); ++i) {
      if (verdicts_[i] != Verification::no_model) continue;
      const Rational& degree = findings_[i].upper.value();
      const Var goal = tableau.add_goal({.individual = findings_[i].individual, .degree = negated});
      soft_assumptions.push_back(
          tableau.activation_literal(goal, Bound{1 - degree - (is_exact ? 0 : tolerance_at(degree) / 2)}));
    }
    if (soft_assumptions.empty()) return false;
    const bool has_progressed = tableau.solve(always, soft_assumptions, no_id, monitor_.work() + work,
                                              monitor_) == Tableau::Outcome::model &&
                                judge(extract_model(tableau, monitor_));
    for (const Literal soft : soft_assumptions) tableau.retire(soft);
    return has_progressed;
  }

  bool judge(const ExtractedModel& found) {
    if (!found.is_finite) return false;
    const bool is_model = !find_violation(context_.kb(), found.model, monitor_);
    Evaluator evaluator(context_.kb(), found.model, monitor_);
    bool has_progressed = false;
    for (std::size_t i = 0; i < findings_.size(); ++i) {
      if (verdicts_[i] != Verification::no_model) continue;
      const Id element = found.model.element_of.at(findings_[i].individual);
      verdicts_[i] =
          verification_of(findings_[i], {true, is_model, evaluator.value(query_.left, element)}, query_);
      has_progressed |= verdicts_[i] != Verification::no_model;
    }
    return has_progressed;
  }

  ReasoningContext& context_;
  const Query& query_;
  const std::vector<Finding>& findings_;
  std::vector<Verification>& verdicts_;
  ResourceMonitor& monitor_;
};

}  // namespace

ModelCheck check_model(const KnowledgeBase& kb, const ExtractedModel& found, const Query& query,
                       ResourceMonitor& monitor) {
  return {found.is_finite, !find_violation(kb, found.model, monitor), value_in(kb, found, query, monitor)};
}

Verification verification_of(const Finding& finding, const ModelCheck& check, const Query& query) {
  if (!check.is_model) return check.is_finite ? Verification::failed : Verification::infinite;
  // The middle of the maxima need not be one of them.
  if (!check.value || query.kind == QueryKind::middle_of_maxima) return Verification::verified;
  const bool is_maximum = query.maximum || query.kind == QueryKind::largest_of_maxima;
  const std::optional<Rational>& attained = is_maximum ? finding.lower : finding.upper;
  const std::optional<Rational>& forced = is_maximum ? finding.upper : finding.lower;
  if (attained && (*check.value - *attained).abs() <= tolerance_at(*attained)) return Verification::verified;
  // A model may fall short of the answer, but never pass it.
  if (forced && (is_maximum ? *check.value - *forced : *forced - *check.value) > tolerance_at(*forced))
    return Verification::failed;
  return check.is_finite ? Verification::no_model : Verification::infinite;
}

std::vector<Verification> verify(ReasoningContext& context, const Query& query,
                                 const std::vector<Finding>& findings, ResourceMonitor& monitor) {
  const bool has_models =
      !findings.empty() && findings[0].status != Status::inconsistent && !ignores_ontology(query.kind);
  std::vector<Verification> verdicts(findings.size(),
                                     has_models ? Verification::no_model : Verification::none);
  if (!has_models) return verdicts;
  attempt([&] {
    if (findings[0].individual != no_id) JointVerifier(context, query, findings, verdicts, monitor).run();
    for (std::size_t i = 0; i < findings.size(); ++i) {
      if (verdicts[i] != Verification::no_model) continue;
      monitor.check();
      const Query own =
          findings[i].individual == no_id
              ? query
              : Query{.kind = QueryKind::instance, .left = query.left, .subject = findings[i].individual};
      if (const std::optional<ExtractedModel> found = examine(context, own, monitor))
        verdicts[i] = verification_of(findings[i], check_model(context.kb(), *found, own, monitor), own);
    }
  });
  return verdicts;
}

}  // namespace sfumato
