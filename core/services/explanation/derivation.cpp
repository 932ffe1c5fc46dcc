#include "services/explanation/derivation.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/notation.hpp"
#include "services/explanation/propagator.hpp"

namespace sfumato {
namespace {

class Deriver {
 public:
  Deriver(const Subontology& module, const Finding& finding, ResourceMonitor& monitor)
      : kb_(module.kb),
        query_(module.query),
        finding_(finding),
        monitor_(monitor),
        work_limit_(monitor.work() + effort::derivation_work) {}

  std::vector<Inference> run(const Rational& worst_case) {
    for (int depth = 0; depth <= effort::max_nested_cases; ++depth) {
      // Under min, nothing is lost by bounding an edge and its filler apart.
      for (const bool fixes_edges : {false, true}) {
        if (fixes_edges &&
            (!is_archimedean(kb_.logic) || depth > 0 || finding_.status == Status::inconsistent))
          continue;
        is_example_ = fixes_edges;
        const bool is_subsumption =
            query_.kind == QueryKind::subsumption && finding_.status != Status::inconsistent;
        inferences_.clear();
        Propagator state(kb_, inferences_, fixes_edges, monitor_);
        if (finding_.status == Status::inconsistent ? show_conflict(state, depth)
            : is_subsumption                        ? show_subsumption(state, worst_case, depth)
                                                    : show_bound(state, depth))
          return std::move(inferences_);
      }
    }
    return {};
  }

 private:
  template <class IsDone>
  bool propagate(Propagator& state, IsDone is_done) {
    for (int round = 0; round < effort::derivation_rounds && !is_done() &&
                        state.table.contradiction == no_id && monitor_.work() < work_limit_ &&
                        state.advance();)
      ++round;
    return is_done();
  }

  /// The inference that shows the state to be impossible, or `no_id`.
  Id refute(Propagator& state, int depth) {
    propagate(state, [] { return false; });
    if (state.table.contradiction != no_id || depth == 0) return state.table.contradiction;
    for (Propagator::CaseSplit split : state.case_splits) {
      const auto fails = [&](const Quantity& part) {
        Propagator branch = state;
        branch.table.derive(part, upper, split.bound, {.arithmetic = "in this case"});
        const std::string name = inferences_.back().conclusion;
        const Id end = monitor_.work() < work_limit_ ? refute(branch, depth - 1) : no_id;
        if (end != no_id) split.why.grounds.push_back(state.table.note({"Not " + name, "", {}, {end}}));
        return end != no_id;
      };
      if (!std::all_of(split.cases.begin(), split.cases.end(), fails)) continue;
      split.why.conclusion = fmt::format("One of {} cases must hold, and none can", split.cases.size());
      return state.table.note(std::move(split.why));
    }
    return no_id;
  }

  /// The inference that gives the bound, straight ahead or from the failure of its opposite.
  Id prove(Propagator& state, const Quantity& goal, Side side, const Number& bound, int depth) {
    Propagator ahead = state;
    const auto is_reached = [&] {
      return compare(ahead.table.get(goal, side).bound, bound) != (side == lower ? -1 : 1);
    };
    if (depth == 0 && propagate(ahead, is_reached))
      return ahead.table.get(goal, side).bound.real == bound.real ? ahead.table.get(goal, side).inference
                                                                  : no_id;
    if (is_example_) return no_id;
    state.table.derive(goal, opposite(side), {bound.real, side == lower ? -1 : 1},
                       {.arithmetic = "suppose so"});
    const Id end = refute(state, depth);
    if (end == no_id) return no_id;
    const std::string_view sign = bound == Number{side == lower ? 1 : 0} ? "=" : side == lower ? "≥" : "≤";
    return state.table.note({fmt::format("{} {} {}", state.table.name(goal), sign, show_degree(bound)),
                             "since otherwise",
                             {},
                             {end}});
  }

  bool conclude(Id inference) {
    if (inference != no_id) inferences_.resize(inference + 1);
    return inference != no_id;
  }

  static Id add_anyone(Propagator& state) {
    state.table.elements.emplace_back(contains(state.table.elements, std::string("x")) ? "#0" : "x");
    return next_id(state.table.elements) - 1;
  }

  bool show_conflict(Propagator& state, int depth) {
    if (state.table.elements.empty()) add_anyone(state);
    return conclude(refute(state, depth));
  }

  bool show_bound(Propagator& state, int depth) {
    const Id x = query_.subject == no_id ? add_anyone(state) : query_.subject;
    const Quantity goal = query_.kind == QueryKind::related ? Quantity::along(x, query_.role, query_.object)
                                                            : Quantity::of(x, query_.left);
    return conclude(prove(state, goal, query_.maximum ? upper : lower,
                          {(query_.maximum ? finding_.upper : finding_.lower).value()}, depth));
  }

  /// The subsumer's parts may have degrees, though it has none.
  Id show_nothing_follows(Propagator& state, Id x) {
    std::vector<Id> grounds{next_id(inferences_) - 1};
    propagate(state, [] { return false; });
    for (const ConceptId part : kb_.concepts.operands(query_.left)) {
      if (const Id known = state.table.get(Quantity::of(x, part), lower).inference;
          known != no_id && known != grounds[0])
        grounds.push_back(known);
    }
    if (grounds.size() > 1) grounds.erase(grounds.begin());
    return state.table.note(
        {state.table.name(Quantity::of(x, query_.left)) + " ≥ 0", "no more follows", {}, std::move(grounds)});
  }

  bool show_subsumption(Propagator& state, const Rational& degree, int depth) {
    if (query_.maximum) return false;
    const Rational& claim = finding_.lower.value();
    const Op implication = query_.implication;
    const Rational needed =
        implication == Op::kd_implies ? claim : combine(conjunction_of(implication), degree, claim);
    const Id x = add_anyone(state);
    const bool is_general = kb_.logic == Logic::classical;
    state.table.derive(Quantity::of(x, query_.right), lower, {degree},
                       {.arithmetic = is_general  ? "suppose so"
                                      : claim < 1 ? "as an illustration: a worst case"
                                                  : "as an illustration"});
    const Id end = needed.is_zero() ? show_nothing_follows(state, x)
                                    : prove(state, Quantity::of(x, query_.left), lower, {needed}, depth);
    if (end == no_id || combine(implication, degree, needed) != claim) return false;
    const std::string subsumption =
        fmt::format("{} ⊑ {}", show_operand(kb_, query_.right), show_operand(kb_, query_.left));
    state.table.note({claim < 1 ? fmt::format("{} ≥ {}", subsumption, show_degree({claim})) : subsumption,
                      claim < 1 ? fmt::format("{} ⇒ {}", show_degree({degree}), show_degree({needed})) : "",
                      {},
                      {end}});
    return true;
  }

  const KnowledgeBase& kb_;
  const Query& query_;
  const Finding& finding_;
  ResourceMonitor& monitor_;
  std::uint64_t work_limit_;
  std::vector<Inference> inferences_;
  bool is_example_ = false;  // It may show how a degree comes about, but refutes nothing.
};

}  // namespace

std::vector<Inference> derive(const Subontology& module, const Finding& finding, const Rational& worst_case,
                              ResourceMonitor& monitor) {
  if (!has_degree(module.query.kind) && finding.status != Status::inconsistent) return {};
  return Deriver(module, finding, monitor).run(worst_case);
}

}  // namespace sfumato
