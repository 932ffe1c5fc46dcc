// The paths that imply an edge of a role, as a minimal deterministic automaton.
#pragma once

#include <vector>

#include "kb/concepts.hpp"

namespace sfumato::saturation {

class RoleSet {
 public:
  void add(Role role);
  [[nodiscard]] bool contains(Role role) const { return role.code < has_.size() && has_[role.code]; }
  [[nodiscard]] const std::vector<Role>& members() const { return members_; }

 private:
  std::vector<Role> members_;
  std::vector<bool> has_;
};

/// It starts in state 0, and can accept from every state that a step leads to.
struct PathAutomaton {
  /// In place of the states that there was no room for.
  static constexpr Id cut_off = no_id;

  struct Step {
    RoleSet roles;
    Id to;
  };

  struct State {
    std::vector<Step> steps;
    bool accepts = false;
  };

  std::vector<State> states;
};

/// A nondeterministic automaton under construction. It keeps pointers into what it is given.
class PathAutomatonBuilder {
 public:
  static constexpr Id start = 0;
  static constexpr Id end = 1;

  Id add_state();
  void add_step(Id from, const RoleSet& roles, Id to) { states_[from].steps.emplace_back(&roles, to); }
  void add_empty_step(Id from, Id to) { states_[from].empty_steps.push_back(to); }
  void add_paths(Id from, const PathAutomaton& paths, Id to);

  /// By the subset construction, and Moore's refinement.
  [[nodiscard]] PathAutomaton build() const;

 private:
  static constexpr Id cut_off = 2;

  struct State {
    std::vector<std::pair<const RoleSet*, Id>> steps;
    std::vector<Id> empty_steps;
  };

  /// A letter stands for the roles that no step tells apart.
  struct Table {
    struct Row {
      std::vector<std::pair<Id, Id>> steps;  ///< letter and state, sorted
      bool accepts = false;
    };
    std::vector<std::vector<Role>> letters;
    std::vector<Row> rows;
  };

  [[nodiscard]] std::vector<bool> useful_states() const;
  [[nodiscard]] Table by_letters() const;
  [[nodiscard]] std::vector<Id> closure(std::vector<Id> states) const;
  [[nodiscard]] Table determinised() const;
  /// For each state, the number of its class of equivalent states.
  static std::vector<Id> equivalence_classes(const Table& table);

  std::vector<State> states_{cut_off + 1};
};

}  // namespace sfumato::saturation
