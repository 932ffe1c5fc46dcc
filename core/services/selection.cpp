#include "services/selection.hpp"
#include "kb/t_norm.hpp"

namespace sfumato {

namespace {

using sparql::Condition;

class Selector {
 public:
  Selector(KnowledgeBase& kb, const sparql::SelectQuery& query, Solutions& found)
      : kb_(kb), query_(query), found_(found) {}

  void collect(HybridReasoner& hybrid, bool finds_weakest, ResourceMonitor& monitor) {
    EntailedFacts facts(kb_, hybrid, found_.constants, monitor);
    datalog::Join join(facts, query_.pattern);
    join.run([&](const datalog::Binding& binding, const Rational& upper) {
      if (holds(query_.filter, binding) != true) return;
      Solution solution{binding, upper, upper};
      if (finds_weakest || facts.reason() != Reason::none) bound_below(solution, facts, join);
      keep(std::move(solution));
      if (found_.rows.size() > effort::max_spelt_out_facts) throw Stopped(Reason::memory);
    });
    found_.has_all = facts.has_all();
    found_.reason = facts.reason();
  }

  void rank(Cutoff cutoff) {
    std::vector<Solution>& rows = found_.rows;
    // A binding that was not found may be better.
    for (Solution& row : rows) {
      if (!found_.has_all) row.upper = 1;
    }
    if (query_.is_ask && rows.empty()) rows.push_back({{}, 0, found_.has_all ? 0 : 1});
    std::erase_if(
        rows, [&](const Solution& row) { return !query_.is_ask && row.upper.to_double() < cutoff.least; });
    std::stable_sort(rows.begin(), rows.end(),
                     [](const Solution& a, const Solution& b) { return a.lower > b.lower; });
    rows.resize(std::min(rows.size(), cutoff.count));
    if (!query_.order.empty())
      std::stable_sort(rows.begin(), rows.end(),
                       [&](const Solution& a, const Solution& b) { return precedes(a, b); });
    rows.resize(std::min(rows.size(), query_.limit));
  }

 private:
  void bound_below(Solution& solution, EntailedFacts& facts, datalog::Join& join) const {
    solution.lower = 1;
    Rational least = 2;
    for (std::size_t i = 0; i < query_.pattern.body.size(); ++i) {
      const datalog::Atom& atom = query_.pattern.body[i];
      const Rational own = facts.lower_bound(atom, join.item(atom, 0, solution.binding),
                                             join.item(atom, atom.terms.size() - 1, solution.binding));
      solution.lower = t_norm(kb_.logic, solution.lower, own);
      if (own < least) solution.weakest = i;
      least = std::min(least, own);
    }
  }

  void keep(Solution solution) {
    std::uint64_t hash = 0;
    for (const Id variable : query_.selected) hash = mix(hash + 1, solution.binding[variable]);
    const Id known = index_.find(hash, [&](Id row) {
      return std::all_of(query_.selected.begin(), query_.selected.end(), [&](Id variable) {
        return found_.rows[row].binding[variable] == solution.binding[variable];
      });
    });
    if (known == no_id) {
      index_.insert(hash, next_id(found_.rows));
      return found_.rows.push_back(std::move(solution));
    }
    Solution& best = found_.rows[known];
    best.upper = solution.upper = std::max(best.upper, solution.upper);
    if (solution.lower > best.lower) best = std::move(solution);
  }

  /// As in SPARQL, nothing stands for an error, such as comparing a text with a number.
  [[nodiscard]] std::optional<bool> holds(const Condition& condition, const datalog::Binding& binding) const {
    if (condition.kind == Condition::comparison) return compares(condition, binding);
    std::optional<bool> result = condition.kind == Condition::all;
    for (const Condition& part : condition.parts) {
      const std::optional<bool> own = holds(part, binding);
      if (condition.kind == Condition::negation) return own ? std::optional(!*own) : std::nullopt;
      if (own == (condition.kind == Condition::any)) return own;
      if (!own) result.reset();
    }
    return result;
  }

  [[nodiscard]] std::optional<bool> compares(const Condition& condition,
                                             const datalog::Binding& binding) const {
    const auto& [left, right] = condition.operands;
    const auto item = [&](const Condition::Operand& own) {
      return own.term.variable != no_id ? binding[own.term.variable] : own.term.constant;
    };
    const auto value = [&](const Condition::Operand& own) {
      return own.term.variable != no_id ? found_.constants[item(own)]
                                        : datalog::constant_in(kb_, item(own)).value();
    };
    if (left.is_value && right.is_value) {
      const std::optional<int> order = compare(value(left), value(right));
      return order ? std::optional(condition.accepts.at(*order < 0 ? 0 : *order == 0 ? 1 : 2)) : std::nullopt;
    }
    // Individuals have no order.
    if (condition.accepts[0] != condition.accepts[2]) return std::nullopt;
    return condition.accepts.at(left.is_value == right.is_value && item(left) == item(right) ? 1 : 0);
  }

  [[nodiscard]] int order_by(Id variable, const Solution& a, const Solution& b) const {
    if (variable == no_id) return compare(a.lower, b.lower);
    if (!is_value_[variable])
      return kb_.individuals[a.binding[variable]].compare(kb_.individuals[b.binding[variable]]);
    // Values that cannot be compared go by their kinds.
    const auto key = [&](const Solution& own) {
      const datalog::Constant& c = found_.constants[own.binding[variable]];
      const Sort kind = is_real(c.sort) || is_floating(c.sort) ? Sort::number
                        : is_zoned(c.sort)                     ? Sort::first_zone
                                                               : c.sort;
      return std::tuple<Sort, const Rational&, const std::string&>(kind, c.number, c.text);
    };
    return static_cast<int>(key(b) < key(a)) - static_cast<int>(key(a) < key(b));
  }

  [[nodiscard]] bool precedes(const Solution& a, const Solution& b) const {
    for (const sparql::OrderKey& key : query_.order) {
      if (const int order = order_by(key.variable, a, b); order != 0) return (order < 0) != key.is_descending;
    }
    return false;
  }

  KnowledgeBase& kb_;
  const sparql::SelectQuery& query_;
  Solutions& found_;
  std::vector<bool> is_value_ = query_.pattern.value_variables();
  InternTable index_;
};

}  // namespace

Solutions select(KnowledgeBase& kb, HybridReasoner& hybrid, const sparql::SelectQuery& query, Cutoff cutoff,
                 bool finds_weakest, ResourceMonitor& monitor) {
  Solutions found;
  Selector selector(kb, query, found);
  const Reason stopped = attempt([&] {
    const Finding verdict = hybrid.answer({}, monitor).at(0);
    found.is_inconsistent = verdict.status == Status::inconsistent;
    found.reason = verdict.reason;
    found.has_all = verdict.status == Status::exact && query.has_unknown_names;
    if (found.is_inconsistent || query.has_unknown_names) return;
    monitor.enter(Stage::answering);
    selector.collect(hybrid, finds_weakest, monitor);
    if (verdict.status == Status::exact) return;
    found.has_all = false;
    found.reason = verdict.reason;
  });
  if (stopped != Reason::none) found.reason = stopped;
  if (!found.is_inconsistent) selector.rank(cutoff);
  return found;
}

}  // namespace sfumato
