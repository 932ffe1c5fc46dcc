// The bindings under which a rule's body has a degree above 0, by backtracking over indexed relations.
//
// The plan is made as it goes: each step takes the atom with the fewest matches under the binding so far. So
// no statistics are needed, and a hub costs nothing where another atom is narrower.
#pragma once

#include "datalog/database.hpp"

namespace sfumato::datalog {

/// By variable: an individual or a constant.
using Binding = std::vector<Id>;

class Join {
 public:
  using Visit = std::function<void(const Binding&, const Rational& degree)>;

  /// Both arguments must outlive it.
  Join(Database& database, const Rule& rule);

  /// These two throw Incomputable. `visit` must not add to the database.
  void run(const Visit& visit);
  /// Only the bindings in which an atom of the body is this fact.
  void run_from(std::size_t atom, std::span<const Id> items, const Visit& visit);

  /// From now on, only bindings with a degree above this are visited.
  void raise_floor(const Rational& floor) { floor_ = std::max(floor_, floor); }

  /// What a term of an atom stands for under a binding.
  [[nodiscard]] Id item(const Atom& atom, std::size_t index, const Binding& binding);
  /// The degree of a built-in or a data range, all of whose terms are bound.
  Rational test(const Atom& atom, const Binding& binding);

 private:
  struct Step {
    Relation* forward = nullptr;
    Relation* backward = nullptr;
    bool is_done = false;
    Rational ceiling = 1;  ///< of its degrees
  };

  void extend(const Rational& degree);
  /// Goes on with the variable at each of the tuples' items.
  void try_each(Id variable, const Tuples& tuples, const Rational& degree);
  void try_individuals(Id variable, const Rational& degree);
  /// Matches an atom that needs no choice among individuals. False if it does.
  bool settle(std::size_t index, const Rational& degree);
  void solve(const Atom& atom, const Rational& degree);
  /// Goes on with the variables of a built-in, from this argument on, at the values that it found for them.
  void bind(const Atom& atom, const Outputs& solution, std::size_t first, const Rational& degree);
  /// Whether the atoms that are left could keep the degree above the floor.
  bool can_pass_floor(Rational degree);
  std::vector<Outputs> solutions_of(const Atom& atom, const Binding& binding);

  Database& database_;
  const Rule& rule_;
  Logic logic_;
  std::vector<bool> is_value_;
  std::vector<bool> is_read_;
  std::vector<bool> is_free_;  // It is used, and may be any individual.
  std::vector<Step> steps_;
  std::unordered_map<ConceptId, Id> literals_;
  Binding binding_;
  const Visit* visit_ = nullptr;
  Rational floor_;
  std::size_t tests_of_floor_ = 0;
};

}  // namespace sfumato::datalog
