#include "services/answering/answering.hpp"

#include "engine/goals.hpp"
#include "engine/maximise.hpp"
#include "saturation/subsumer_search.hpp"
#include "services/answering/retrieval.hpp"

namespace sfumato {
namespace {

Finding exactly(const Rational& value) { return {Status::exact, value, value}; }

/// The range of `offset` + supremum, or of `offset` − supremum.
Finding range_of(const Supremum& supremum, const Rational& offset, bool is_negated) {
  Finding finding;
  const auto map = [&](const std::optional<Rational>& end) {
    return end && *end < infinity() ? std::optional(is_negated ? offset - *end : offset + *end)
                                    : std::nullopt;
  };
  finding.lower = map(is_negated ? supremum.at_most : supremum.at_least);
  finding.upper = map(is_negated ? supremum.at_least : supremum.at_most);
  if (supremum.at_least == infinity()) {
    finding.reason = Reason::unbounded;
  } else if (supremum.is_settled() && !supremum.has_no_model) {
    finding.status = Status::exact;
  }
  return finding;
}

/// For the maxima of a concept, among the values at which it comes within rounding of its height.
Finding somewhere_between(const std::optional<Rational>& low, const std::optional<Rational>& high) {
  if (!low || !high || *high - *low > low->abs() * Rational::power_of_ten(-9))
    return {Status::bounds, low, high};
  return exactly(simplest_between(std::min(*low, *high), std::max(*low, *high)));
}

class Answerer {
 public:
  Answerer(ReasoningContext& context, const Query& query, ResourceMonitor& monitor)
      : context_(context), query_(query), monitor_(monitor), mentions_(mentions_of(context.kb(), query)) {
    if (query.kind == QueryKind::all_instances) {
      for (const Id individual : context.kb().individuals.stated())
        types_.push_back({individual, {{query.left}}});
    }
    suprema_.assign(2, has_degree(query.kind) ? Supremum{0, 1} : Supremum{});
  }

  std::vector<Finding> run() {
    const Reason stopped = context_.attempt([&] {
      std::vector<Id> newcomers = mentions_.individuals;
      std::erase_if(newcomers, [&](Id individual) { return context_.abox().part_of(individual) != no_id; });
      is_consistent_ = context_.consistency().verdict(newcomers, monitor_);
      if (is_consistent_ != false) search();
    });
    const Reason reason = stopped == Reason::none ? Reason::no_convergence : stopped;
    if (is_consistent_ == false) return {{Status::inconsistent, {}, {}}};
    std::vector<Finding> findings = conclude();
    for (Finding& finding : findings) {
      if (finding.status == Status::bounds && finding.reason == Reason::none) finding.reason = reason;
    }
    return findings;
  }

 private:
  void search() {
    if (query_.kind == QueryKind::consistency) return;
    if (query_.kind == QueryKind::variable && query_.expression.summands.empty()) {
      suprema_[0] = {0, 0};
      return;
    }
    monitor_.enter(Stage::answering);
    if (query_.kind == QueryKind::all_instances) return retrieve(context_, query_.left, types_, monitor_);
    Goal goal = goal_of(context_, query_, true);
    if (is_defuzzification(query_.kind)) {
      defuzzify(std::move(goal));
      return;
    }
    const bool only_compares = is_order_query(context_, query_);
    if (!is_in_hierarchy()) return maximise(context_, goal, mentions_, only_compares, suprema_[0], monitor_);
    // Saturation reads the whole TBox, so it waits until a first try has failed.
    ElementForests forests;
    maximise(context_, goal, mentions_, only_compares, suprema_[0], monitor_, {.max_rounds = 1}, &forests);
    if (!suprema_[0].is_settled()) narrow_by_saturation(suprema_[0]);
    if (!suprema_[0].is_settled())
      maximise(context_, goal, mentions_, only_compares, suprema_[0], monitor_, {}, &forests);
  }

  /// Whether a classification would answer it.
  [[nodiscard]] bool is_in_hierarchy() const {
    const KnowledgeBase& kb = context_.kb();
    const auto is_name = [&](ConceptId c) { return kb.concepts.op(c) == Op::atom; };
    if (context_.options().engine == Engine::milp || query_.subject != no_id) return false;
    if (query_.kind == QueryKind::satisfiability) return query_.maximum && is_name(query_.left);
    return query_.kind == QueryKind::subsumption && !query_.maximum && is_name(query_.left) &&
           is_name(query_.right) && query_.implication == connectives(kb.logic).implication;
  }

  void narrow_by_saturation(Supremum& supremum) {
    const bool is_subsumption = query_.kind == QueryKind::subsumption;
    const saturation::SubsumerVerdict verdict = saturation::find_subsumers(
        is_subsumption ? query_.right : query_.left, context_.kb(), context_.rules().roles, monitor_);
    // The goal is 1 minus the subsumption: by the name, or by ⊥.
    saturation::NameBounds bounds{query_.left, 0, verdict.has_model && is_consistent_ ? 0 : 1};
    for (const saturation::NameBounds& name : verdict.names) {
      if (is_subsumption && name.name == query_.left)
        bounds = {name.name, name.lower, is_consistent_ ? name.upper : 1};
    }
    // In Zadeh logic, a concept that ⊥ does not subsume may still stay below 1.
    if (!is_subsumption && context_.kb().logic == Logic::zadeh) bounds.upper = 1;
    if (verdict.unsatisfiable.is_one()) bounds.lower = 1;
    supremum.at_least = std::max(supremum.at_least.value(), 1 - bounds.upper);
    supremum.at_most = std::min(supremum.at_most.value(), 1 - bounds.lower);
  }

  void defuzzify(Goal goal) {
    Supremum height;
    maximise(context_, goal, mentions_, false, height, monitor_);
    if (height.has_no_model) {
      // The ontology puts the value outside the datatypes' range, and their shapes go on flat.
      goal.given = context_.rules().lowering.has_value({query_.role.name()});
      maximise(context_, goal, mentions_, false, height = {}, monitor_);
    }
    suprema_[0].has_no_model = height.has_no_model;
    if (!height.is_settled() || height.has_no_model) return;
    is_height_a_root_ = height.before_rounding.has_value();
    for (const bool largest : {false, true}) {
      if (!is_height_a_root_ &&
          query_.kind == (largest ? QueryKind::smallest_of_maxima : QueryKind::largest_of_maxima))
        continue;
      maximise(context_,
               extreme_of_maxima(context_, query_, goal, height.before_rounding.value_or(*height.at_least),
                                 largest),
               mentions_, false, suprema_[largest ? 1 : 0], monitor_);
    }
  }

  [[nodiscard]] Finding defuzzified() const {
    if (suprema_[0].has_no_model || suprema_[1].has_no_model)
      return trivial_bounds(query_, Reason::undefined);
    Finding smallest = range_of(suprema_[0], 0, true);
    Finding largest = range_of(suprema_[1], 0, false);
    if (is_height_a_root_) return somewhere_between(smallest.lower, largest.upper);
    if (query_.kind != QueryKind::middle_of_maxima)
      return query_.kind == QueryKind::smallest_of_maxima ? smallest : largest;
    const auto mean = [](const auto& a, const auto& b) {
      return a && b ? std::optional((*a + *b) / 2) : std::nullopt;
    };
    return {std::max(smallest.status, largest.status), mean(smallest.lower, largest.lower),
            mean(smallest.upper, largest.upper), std::max(smallest.reason, largest.reason)};
  }

  [[nodiscard]] Finding finding_of(const Supremum& supremum) const {
    if (is_defuzzification(query_.kind)) return is_consistent_ ? defuzzified() : Finding{};
    Finding finding = range_of(supremum, offset_of(query_), !query_.maximum);
    if (is_consistent_) return finding;
    // With no model known, only the side that refutations give is sure.
    const Finding widest = trivial_bounds(query_, Reason::none);
    return {Status::bounds, query_.maximum ? widest.lower : finding.lower,
            query_.maximum ? finding.upper : widest.upper};
  }

  [[nodiscard]] std::vector<Finding> conclude() const {
    if (query_.kind == QueryKind::consistency)
      return {is_consistent_ ? exactly(1) : trivial_bounds(query_, Reason::none)};
    if (query_.kind != QueryKind::all_instances) return {finding_of(suprema_[0])};
    std::vector<Finding> findings;
    findings.reserve(types_.size());
    for (const IndividualTypes& own_types : types_) {
      findings.push_back(
          finding_of({1 - own_types.memberships[0].upper, 1 - own_types.memberships[0].lower}));
      findings.back().individual = own_types.individual;
    }
    return findings;
  }

  ReasoningContext& context_;
  const Query& query_;
  ResourceMonitor& monitor_;
  Mentions mentions_;
  std::vector<IndividualTypes> types_;
  std::vector<Supremum> suprema_;
  std::optional<bool> is_consistent_;
  bool is_height_a_root_ = false;
};

}  // namespace

std::vector<Finding> answer(ReasoningContext& context, const Query& query, ResourceMonitor& monitor) {
  if (ignores_ontology(query.kind)) return {trivial_bounds(query, Reason::none)};
  return Answerer(context, query, monitor).run();
}

Rational offset_of(const Query& query) {
  if (query.kind == QueryKind::variable) return query.expression.constant;
  return query.maximum ? 0 : 1;
}

Finding trivial_bounds(const Query& query, Reason reason) {
  const std::vector<Rational>& points = query.number.parameters;
  if (query.kind == QueryKind::best_non_fuzzy_performance)
    return exactly((points[0] + points[1] + points[2]) / 3);
  if (query.kind == QueryKind::classify) return exactly(1);
  if (has_degree(query.kind)) return {Status::bounds, 0, 1, reason};
  return {Status::bounds, {}, {}, reason};
}

}  // namespace sfumato
