#include "presenter/logics.hpp"

#include "presenter/answers.hpp"
#include "presenter/partitions.hpp"

namespace sfumato::presenter {

std::vector<LogicColumn> compare_logics(const std::vector<Source>& sources, const Folders& folders,
                                        Options options, const std::vector<std::string>& queries,
                                        Control control, const TableOptions& tables) {
  constexpr std::chrono::seconds patience{5};
  const auto deadline = control.deadline;
  std::vector<LogicColumn> columns;
  for (const Logic logic :
       {Logic::lukasiewicz, Logic::product, Logic::goedel, Logic::zadeh, Logic::classical}) {
    options.logic = logic;
    control.deadline = deadline;
    Reasoner reasoner(options);
    reasoner.find_imports_in(folders);
    reasoner.read_tables_with(tables);
    LogicColumn& column = columns.emplace_back(
        LogicColumn{std::string(title_of(logic)), {}, failure_of(reasoner.add(sources, control))});
    const auto end = std::chrono::steady_clock::now() + patience;
    control.deadline = std::min(end, deadline.value_or(end));
    for (const std::string& query : queries) {
      const Result result = column.failure.empty() ? reasoner.ask(query, control) : Result();
      column.cells.push_back(result.answers.empty() ? "–" : rows_of(query, result)[0].value);
    }
  }
  return columns;
}

}  // namespace sfumato::presenter
