#include "saturation/path_automaton.hpp"

#include <map>

#include "base/effort.hpp"

namespace sfumato::saturation {

void RoleSet::add(Role role) {
  if (role.code >= has_.size()) has_.resize(role.code + 1);
  has_[role.code] = true;
  members_.push_back(role);
}

Id PathAutomatonBuilder::add_state() {
  states_.emplace_back();
  return next_id(states_) - 1;
}

void PathAutomatonBuilder::add_paths(Id from, const PathAutomaton& paths, Id to) {
  const Id first = next_id(states_);
  add_empty_step(from, first);
  for (const PathAutomaton::State& state : paths.states) {
    const Id copy = add_state();
    if (state.accepts) add_empty_step(copy, to);
    for (const PathAutomaton::Step& step : state.steps)
      add_step(copy, step.roles, step.to == PathAutomaton::cut_off ? cut_off : first + step.to);
  }
}

// Ontologies import hundreds of chains, and have edges of few of their roles.
std::vector<bool> PathAutomatonBuilder::useful_states() const {
  std::vector<std::vector<Id>> sources(states_.size());
  for (Id from = 0; from < states_.size(); ++from) {
    for (const Id to : states_[from].empty_steps) sources[to].push_back(from);
    for (const auto& [roles, to] : states_[from].steps) {
      if (!roles->members().empty()) sources[to].push_back(from);
    }
  }
  std::vector<bool> is_useful(states_.size());
  for (std::vector<Id> todo{end, cut_off}; !todo.empty();) {
    const Id state = todo.back();
    todo.pop_back();
    if (!is_useful[state]) todo.insert(todo.end(), sources[state].begin(), sources[state].end());
    is_useful[state] = true;
  }
  return is_useful;
}

PathAutomatonBuilder::Table PathAutomatonBuilder::by_letters() const {
  using Steps = std::vector<std::pair<Id, Id>>;
  const std::vector<bool> is_useful = useful_states();
  std::map<Id, Steps> steps_of_role;
  for (Id from = 0; from < states_.size(); ++from) {
    for (const auto& [roles, to] : states_[from].steps) {
      if (!is_useful[to]) continue;
      for (const Role role : roles->members()) steps_of_role[role.code].emplace_back(from, to);
    }
  }
  std::map<Steps, std::vector<Role>> letters;
  for (auto& [code, steps] : steps_of_role) letters[std::move(steps)].push_back({code});
  Table table{{}, std::vector<Table::Row>(states_.size())};
  for (auto& [steps, roles] : letters) {
    for (const auto& [from, to] : steps) table.rows[from].steps.emplace_back(next_id(table.letters), to);
    table.letters.push_back(std::move(roles));
  }
  return table;
}

std::vector<Id> PathAutomatonBuilder::closure(std::vector<Id> states) const {
  sort_unique(states);
  for (std::size_t i = 0; i < states.size(); ++i) {
    for (const Id to : states_[states[i]].empty_steps) {
      if (!contains(states, to)) states.push_back(to);
    }
  }
  std::sort(states.begin(), states.end());
  return states;
}

PathAutomatonBuilder::Table PathAutomatonBuilder::determinised() const {
  Table table = by_letters();
  const std::vector<Table::Row> own = std::exchange(table.rows, {});
  std::vector<std::vector<Id>> subsets{closure({start})};
  std::map<std::vector<Id>, Id> numbers{{subsets[0], 0}};
  const auto number_of = [&](const std::vector<Id>& subset) {
    if (const auto found = numbers.find(subset); found != numbers.end()) return found->second;
    if (contains(subset, cut_off) || subsets.size() == effort::max_automaton_states)
      return PathAutomaton::cut_off;
    subsets.push_back(subset);
    return numbers[subset] = next_id(subsets) - 1;
  };
  while (table.rows.size() < subsets.size()) {
    const std::vector<Id> subset = subsets[table.rows.size()];
    std::map<Id, std::vector<Id>> targets;
    for (const Id state : subset) {
      for (const auto& [letter, to] : own[state].steps) targets[letter].push_back(to);
    }
    Table::Row& row = table.rows.emplace_back();
    row.accepts = contains(subset, end);
    for (auto& [letter, states] : targets)
      row.steps.emplace_back(letter, number_of(closure(std::move(states))));
  }
  return table;
}

std::vector<Id> PathAutomatonBuilder::equivalence_classes(const Table& table) {
  std::vector<Id> classes(table.rows.size());
  for (std::size_t count = 0;;) {
    std::map<std::vector<Id>, Id> numbers;
    std::vector<Id> refined;
    refined.reserve(classes.size());
    for (const Table::Row& row : table.rows) {
      std::vector<Id> behaviour{row.accepts ? 1U : 0U};
      for (const auto& [letter, to] : row.steps)
        behaviour.insert(behaviour.end(), {letter, to == PathAutomaton::cut_off ? to : classes[to]});
      refined.push_back(numbers.try_emplace(std::move(behaviour), next_id(numbers)).first->second);
    }
    classes = std::move(refined);
    if (std::exchange(count, numbers.size()) == numbers.size()) return classes;
  }
}

PathAutomaton PathAutomatonBuilder::build() const {
  const Table table = determinised();
  const std::vector<Id> classes = equivalence_classes(table);
  PathAutomaton automaton;
  for (Id state = 0; state < classes.size(); ++state) {
    // Classes are numbered in the order of their first members.
    if (classes[state] < automaton.states.size()) continue;
    std::map<Id, RoleSet> leading_to;
    for (const auto& [letter, to] : table.rows[state].steps) {
      RoleSet& roles = leading_to[to == PathAutomaton::cut_off ? to : classes[to]];
      for (const Role role : table.letters[letter]) roles.add(role);
    }
    PathAutomaton::State& own = automaton.states.emplace_back();
    own.accepts = table.rows[state].accepts;
    for (auto& [to, roles] : leading_to) own.steps.push_back({std::move(roles), to});
  }
  return automaton;
}

}  // namespace sfumato::saturation
