#include <fmt/format.h>

#include <set>

#include "sfumato/text.hpp"
#include "view/views.hpp"

namespace sfumato {

std::vector<std::string> ScoreTable::headers() const {
  std::vector<std::string> all = kept_headers;
  std::set<std::string> taken(all.begin(), all.end());
  // The user's own headers stay as they are.
  const auto unused = [&](std::string header, std::string_view suffix) {
    while (!kept_headers.empty() && !taken.insert(header).second) header += suffix;
    return header;
  };
  all.insert(all.begin(), unused("individual", "_name"));
  for (const std::string& name : least.concepts) {
    all.push_back(unused(name, "_degree"));
    if (has_possible) all.push_back(unused(name + "_possible", "_degree"));
  }
  return all;
}

void ScoreTable::for_each_row(
    const std::function<void(std::uint32_t, const std::vector<Degree>&)>& visit) const {
  std::vector<Degree> both;
  sfumato::for_each_row(least, [&](std::uint32_t individual, const std::vector<Degree>& degrees) {
    if (!has_possible) return visit(individual, degrees);
    both.clear();
    for (std::size_t i = 0; i < degrees.size(); ++i)
      both.insert(both.end(), {degrees[i], possible[individual * degrees.size() + i]});
    visit(individual, both);
  });
}

void ScoreTable::for_each_row(std::string (*write)(const Degree&),
                              const std::function<void(const std::vector<std::string>&)>& visit) const {
  std::vector<std::string> cells;
  for_each_row([&](std::uint32_t individual, const std::vector<Degree>& degrees) {
    cells.assign(1, least.individuals[individual]);
    if (!kept_cells.empty())
      cells.insert(cells.end(), kept_cells[individual].begin(), kept_cells[individual].end());
    cells.resize(1 + kept_headers.size());
    std::transform(degrees.begin(), degrees.end(), std::back_inserter(cells), write);
    visit(cells);
  });
}

std::string ScoreTable::csv() const {
  std::string text = csv_line(headers());
  for_each_row(full_digits, [&](const std::vector<std::string>& cells) { text += csv_line(cells); });
  return text;
}

std::string wide_csv(const Realization& realization) { return ScoreTable{realization}.csv(); }

std::vector<std::string> defuzzification_columns() { return {"individual", "value", "height", "reason"}; }

std::vector<std::string> cells_of(const Defuzzification::Row& row) {
  const auto digits = [](const std::optional<double>& number) {
    return number ? fmt::format("{}", *number) : "";
  };
  return {row.individual, digits(row.value), digits(row.height), row.reason};
}

}  // namespace sfumato
