#include "services/least_change/repair_report.hpp"

#include <cmath>

namespace sfumato {

namespace {

/// Stands for a degree whose cell is left empty.
constexpr double emptied = -1;

class RepairReport {
 public:
  RepairReport(const KnowledgeBase& kb, RepairJob& job, const Citations& citations)
      : kb_(kb), job_(job), citations_(citations) {}

  void add(Id island) {
    const IslandRepair& result = job_.islands[island];
    if (result.status == Status::inconsistent) repair_.status = Status::inconsistent;
    if (result.status == Status::bounds) repair_.reason = std::max(repair_.reason, result.reason, is_milder);
    repair_.at_least += result.at_least;
    for (const auto& [score, degree] : result.long_degrees)
      long_degrees_[{score.table, job_.cell_of(score)}] = &degree;
    for (const IslandRepair::Row& row : result.conflicts) add_conflict(result, row);
    if (result.status == Status::exact || !result.conflicts.empty()) return;
    std::optional<IslandRepair::Row> last;
    job_.for_each_score(island, [&](const Score& score) {
      if (!result.distance) {
        job_.changes[score.table][score.row] = NAN;
        job_.degrees[score.table][job_.cell_of(score)] = result.status == Status::bounds ? emptied : NAN;
      }
      if (last && last->table == score.table && last->row == score.row) return;
      last = {score.table, score.row, result.cause};
      if (job_.changes[score.table][score.row] != 0) add_conflict(result, *last);
    });
    if (last || result.status != Status::inconsistent) return;
    repair_.conflicts.push_back(
        {.individual = kb_.individuals[island],
         .source = kb_.has_row(island) ? kb_.sources.locate(kb_.row_of[island]) : Location(),
         .table = std::nullopt,
         .status = result.status,
         .axioms = number(result.cause)});
  }

  Repair finish() && {
    for (Id table = 0; table < job_.changes.size(); ++table) add_table(table);
    if (repair_.status != Status::inconsistent)
      repair_.status = repair_.reason == Reason::none ? Status::exact : Status::bounds;
    // The two are summed in different orders.
    if (repair_.reason == Reason::none) repair_.at_least = repair_.change;
    const auto rank = [](const Repair::Conflict& conflict) {
      return std::tuple(conflict.status != Status::inconsistent, -conflict.change.value_or(-1),
                        conflict.table, conflict.row);
    };
    std::stable_sort(repair_.conflicts.begin(), repair_.conflicts.end(),
                     [&](const Repair::Conflict& a, const Repair::Conflict& b) { return rank(a) < rank(b); });
    rank_axioms();
    return std::move(repair_);
  }

 private:
  static bool is_milder(Reason a, Reason b) {
    const auto rank = [](Reason reason) {
      return reason == Reason::none ? 0 : reason == Reason::no_convergence ? 1 : 2;
    };
    return rank(a) < rank(b);
  }

  /// A program's table may have rows that are all empty, and those were not read.
  [[nodiscard]] Id number_of(Id table, Id row) const {
    const DegreeCells& cells = *kb_.degree_cells[table];
    return kb_.sources.text(cells.source).empty()
               ? kb_.sources.line_of({cells.source, cells.offsets[row]}) - 2
               : row;
  }

  std::vector<std::uint32_t> number(const Origins& origins) {
    std::vector<std::uint32_t> numbers;
    for (const std::uint64_t key : origins) {
      const auto [entry, is_new] = numbers_.try_emplace(key, next_id(repair_.axioms));
      if (is_new) repair_.axioms.push_back({citations_.at(key)});
      ++repair_.axioms[numbers.emplace_back(entry->second)].rows;
    }
    return numbers;
  }

  void add_conflict(const IslandRepair& result, const IslandRepair::Row& row) {
    const DegreeCells& cells = *kb_.degree_cells[row.table];
    Id subject = no_id;
    job_.scores.for_each_in_row(row.table, row.row, [&](const Score& score) { subject = score.subject; });
    const double change = job_.changes[row.table][row.row];
    repair_.conflicts.push_back(
        {kb_.individuals[subject], kb_.sources.locate({cells.source, cells.offsets[row.row]}), row.table,
         number_of(row.table, row.row), result.status,
         std::isnan(change) ? std::nullopt : std::optional(change), result.at_least, number(row.axioms)});
  }

  void add_table(Id index) {
    const DegreeCells& cells = *kb_.degree_cells[index];
    const std::vector<double>& degrees = job_.degrees[index];
    RepairedTable& table = repair_.tables.emplace_back(RepairedTable{kb_.sources.name(cells.source)});
    table.cells.reserve(static_cast<std::size_t>(
        std::count_if(degrees.begin(), degrees.end(), [](double degree) { return !std::isnan(degree); })));
    for (std::size_t i = 0; kb_.sources.text(cells.source).empty() && i < cells.columns.size(); ++i)
      table.columns.push_back({cells.columns[i].header, {}});
    for (Id row = 0; row < cells.offsets.size(); ++row) {
      const double change = job_.changes[index][row];
      const Id number = number_of(index, row);
      table.changes.resize(number);
      table.changes.push_back(change);
      for (RepairedTable::Column& column : table.columns) column.degrees.resize(number + 1, NAN);
      ++repair_.rows;
      repair_.changed_rows += change > 0 ? 1 : 0;
      repair_.change += change > 0 ? change : 0;
      job_.scores.for_each_in_row(index, row, [&](const Score& score) {
        const double degree = degrees[job_.cell_of(score)];
        const double now = degree == emptied ? NAN : std::isnan(degree) ? score.degree->to_double() : degree;
        if (!table.columns.empty()) table.columns[score.column].degrees.back() = now;
        if (const auto own = long_degrees_.find({index, job_.cell_of(score)}); own != long_degrees_.end())
          table.long_degrees.emplace(table.cells.size(), own->second->to_string());
        if (!std::isnan(degree))
          table.cells.push_back({number, cells.columns[score.column].index, score.degree->to_double(), now});
      });
    }
    job_.degrees[index] = {};
  }

  void rank_axioms() {
    std::vector<std::uint32_t> order;
    order.reserve(numbers_.size());
    for (const auto& [key, number] : numbers_) order.push_back(number);
    std::stable_sort(order.begin(), order.end(),
                     [&](Id a, Id b) { return repair_.axioms[a].rows > repair_.axioms[b].rows; });
    std::vector<std::uint32_t> position(order.size());
    std::vector<Repair::BrokenAxiom> ranked;
    for (const Id number : order) {
      position[number] = next_id(ranked);
      ranked.push_back(std::move(repair_.axioms[number]));
    }
    repair_.axioms = std::move(ranked);
    for (Repair::Conflict& conflict : repair_.conflicts) {
      for (std::uint32_t& axiom : conflict.axioms) axiom = position[axiom];
    }
  }

  const KnowledgeBase& kb_;
  RepairJob& job_;
  const Citations& citations_;
  std::map<std::pair<Id, std::size_t>, const Rational*> long_degrees_;  // by table and cell
  Repair repair_;
  std::map<std::uint64_t, std::uint32_t> numbers_;  // of the axioms, by their places
};

}  // namespace

Repair report_repair(const KnowledgeBase& kb, RepairJob& job, const std::vector<Id>& islands,
                     const Citations& citations) {
  RepairReport report(kb, job, citations);
  for (const Id island : islands) report.add(island);
  return std::move(report).finish();
}

}  // namespace sfumato
