// With a LIMIT, rows that can no longer be among the first are dropped as the join goes. Where the degree
// decides, the last of those kept also gives the join a floor, and at 1 that ends it.
#include "services/selection/selection.hpp"

#include "kb/t_norm.hpp"
#include "services/selection/filter.hpp"

namespace sfumato {

namespace {

class Selector {
 public:
  Selector(KnowledgeBase& kb, const sparql::SelectQuery& query, Cutoff cutoff, Solutions& found)
      : kb_(kb), query_(query), cutoff_(cutoff), found_(found) {}

  void collect(Module& module, bool finds_weakest, ResourceMonitor& monitor) {
    EntailedFacts facts(kb_, module, found_.constants, monitor);
    datalog::Join join(facts, query_.pattern);
    std::size_t visits = 0;
    std::size_t next_pruning = kept_;
    if (kept_ == 0) join.raise_floor(1);
    join.run([&](const datalog::Binding& binding, const Rational& upper) {
      if (!filter_.passes(binding) ||
          (!query_.is_ask && cutoff_.least > 0 && upper.to_double() < cutoff_.least))
        return;
      Solution solution{binding, upper, upper};
      if (finds_weakest || facts.reason() != Reason::none) bound_below(solution, facts, join);
      keep(std::move(solution));
      if (found_.rows.size() > effort::max_spelt_out_facts) throw Stopped(Reason::memory);
      // A row that is only bounded may come again, and its bounds must then be joined.
      if (++visits < next_pruning || found_.rows.size() < kept_ || facts.reason() != Reason::none) return;
      next_pruning = visits + kept_;
      prune(join);
    });
    found_.has_all = facts.has_all();
    found_.reason = facts.reason();
  }

  void finish() {
    std::vector<Solution>& rows = found_.rows;
    // A binding that was not found may be better.
    for (Solution& row : rows) {
      if (!found_.has_all) row.upper = 1;
    }
    if (query_.is_ask && rows.empty()) rows.push_back({{}, 0, found_.has_all ? 0 : 1});
    sort_and_cut(cutoff_.count, false);
    sort_and_cut(query_.limit, true);
    found_.warnings = filter_.warnings();
  }

 private:
  /// Whether the best degrees alone decide which rows stay.
  [[nodiscard]] bool goes_by_degree() const {
    return query_.order.empty() || cutoff_.count != SIZE_MAX ||
           (query_.order.size() == 1 && query_.order[0].variable == no_id && query_.order[0].is_descending);
  }

  [[nodiscard]] std::size_t count_kept() const {
    if (query_.is_ask) return 1;
    if (goes_by_degree())
      return query_.order.empty() || cutoff_.count == SIZE_MAX ? std::min(cutoff_.count, query_.limit)
                                                               : cutoff_.count;
    // A better binding of a row that has been kept must not move it back.
    const bool is_steady =
        std::all_of(query_.order.begin(), query_.order.end(), [&](const sparql::OrderKey& key) {
          return key.variable == no_id ? key.is_descending : contains(query_.selected, key.variable);
        });
    return is_steady ? query_.limit : SIZE_MAX;
  }

  void sort_and_cut(std::size_t count, bool by_keys) {
    std::vector<Solution>& rows = found_.rows;
    if (!by_keys)
      std::stable_sort(rows.begin(), rows.end(),
                       [](const Solution& a, const Solution& b) { return a.lower > b.lower; });
    if (by_keys && !query_.order.empty())
      std::stable_sort(rows.begin(), rows.end(),
                       [&](const Solution& a, const Solution& b) { return precedes(a, b); });
    rows.resize(std::min(rows.size(), count));
  }

  void prune(datalog::Join& join) {
    sort_and_cut(goes_by_degree() ? kept_ : SIZE_MAX, false);
    goes_by_degree() ? join.raise_floor(found_.rows.back().lower) : sort_and_cut(kept_, true);
    index_ = {};
    for (Id row = 0; row < found_.rows.size(); ++row) index_.insert(hash_of(found_.rows[row]), row);
  }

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

  [[nodiscard]] std::uint64_t hash_of(const Solution& solution) const {
    std::uint64_t hash = 0;
    for (const Id variable : query_.selected) hash = mix(hash + 1, solution.binding[variable]);
    return hash;
  }

  void keep(Solution solution) {
    const std::uint64_t hash = hash_of(solution);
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
    // Of equally good bindings, that which comes first in the order stands for the row.
    if (solution.lower > best.lower || (solution.lower == best.lower && precedes(solution, best)))
      best = std::move(solution);
  }

  [[nodiscard]] int order_by(Id variable, const Solution& a, const Solution& b) const {
    if (variable == no_id) return compare(a.lower, b.lower);
    return is_value_[variable]
               ? compare_for_sorting(found_.constants[a.binding[variable]],
                                     found_.constants[b.binding[variable]])
               : kb_.individuals[a.binding[variable]].compare(kb_.individuals[b.binding[variable]]);
  }

  [[nodiscard]] bool precedes(const Solution& a, const Solution& b) const {
    for (const sparql::OrderKey& key : query_.order) {
      if (const int order = order_by(key.variable, a, b); order != 0) return (order < 0) != key.is_descending;
    }
    return false;
  }

  KnowledgeBase& kb_;
  const sparql::SelectQuery& query_;
  Cutoff cutoff_;
  Solutions& found_;
  Filter filter_{kb_, query_.filter, found_.constants};
  std::vector<bool> is_value_ = query_.pattern.value_variables();
  std::size_t kept_ = count_kept();
  InternTable index_;
};

}  // namespace

Solutions select(Module& module, const sparql::SelectQuery& query, Cutoff cutoff, bool finds_weakest,
                 ResourceMonitor& monitor) {
  KnowledgeBase& kb = module.kb();
  Solutions found;
  Selector selector(kb, query, cutoff, found);
  const Reason stopped = attempt([&] {
    const Finding verdict = module.answer({}, monitor).at(0);
    found.is_inconsistent = verdict.status == Status::inconsistent;
    found.reason = verdict.reason;
    found.has_all = verdict.status == Status::exact && query.has_unknown_names;
    if (found.is_inconsistent || query.has_unknown_names) return;
    monitor.enter(Stage::answering);
    selector.collect(module, finds_weakest, monitor);
    if (verdict.status == Status::exact) return;
    found.has_all = false;
    found.reason = verdict.reason;
  });
  if (stopped != Reason::none) found.reason = stopped;
  if (!found.is_inconsistent) selector.finish();
  return found;
}

}  // namespace sfumato
