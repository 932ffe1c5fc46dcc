#include "routing/joining.hpp"

namespace sfumato {

Realization joined(const Realization& shared, const Realization& own, const Edits& edits) {
  Realization all{.status = Status::exact,
                  .concepts = own.concepts,
                  .diagnostics = own.diagnostics,
                  .left_out = own.left_out,
                  .has_expression = own.has_expression};
  std::unordered_map<std::string_view, Id> index_of;
  for (Id i = 0; i < own.concepts.size(); ++i) index_of.emplace(own.concepts[i], i);
  struct Cursor {
    const Realization& from;
    std::vector<Id> concepts{};
    std::size_t next = 0;
  };
  std::array<Cursor, 2> cursors{{{shared}, {own}}};
  for (Cursor& cursor : cursors) {
    for (const std::string& name : cursor.from.concepts) cursor.concepts.push_back(index_of.at(name));
  }
  const auto take = [&](Cursor& cursor, Id row) {
    const Realization& from = cursor.from;
    bool is_open = std::binary_search(from.unsettled.begin(), from.unsettled.end(), row);
    if (is_open) all.unsettled.push_back(next_id(all.individuals));
    for (; cursor.next < from.memberships.size() && from.memberships[cursor.next].individual <= row;
         ++cursor.next) {
      const Membership& one = from.memberships[cursor.next];
      if (one.individual < row) continue;
      all.memberships.push_back({next_id(all.individuals), cursor.concepts[one.concept_index], one.degree});
      is_open |= !one.degree.is_exact();
    }
    all.individuals.push_back(from.individuals[row]);
    if (!is_open) return;
    all.status = Status::bounds;
    all.reason = from.reason;
  };
  all.individuals.reserve(shared.individuals.size() + own.individuals.size());
  all.memberships.reserve(shared.memberships.size() + own.memberships.size());
  Id next = 0;
  Id row = 0;
  for (const Id id : edits.snapshot().kb().individuals.stated()) {
    if (!edits.touches(id)) {
      take(cursors[0], row);
    } else if (next < own.individuals.size() && own.individuals[next] == shared.individuals[row]) {
      take(cursors[1], next++);
    }
    ++row;
  }
  while (next < own.individuals.size()) take(cursors[1], next++);
  return all;
}

Result joined(const Result& shared, Result own, const Edits& edits) {
  std::vector<std::pair<std::uint64_t, Answer>> rows;
  for (const Answer& answer : shared.answers) {
    if (!edits.touches(answer.individual)) rows.emplace_back(edits.rank_of(answer.individual), answer);
  }
  for (Answer& answer : own.answers) rows.emplace_back(edits.rank_of(answer.individual), std::move(answer));
  std::sort(rows.begin(), rows.end(), [](const auto& a, const auto& b) {
    return std::pair(b.second.lower, a.first) < std::pair(a.second.lower, b.first);
  });
  own.answers.clear();
  for (auto& row : rows) own.answers.push_back(std::move(row.second));
  return own;
}

}  // namespace sfumato
