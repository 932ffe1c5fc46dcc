// A simplex basis over all the rows of a store, which lasts as long as the store does.
//
// The unknowns are the variables and the rows' slacks. A basis pairs each tight row with a variable that it
// defines; every other row's slack is basic. No tableau is stored, since for a chain that is quadratic. A row
// or a column of it is worked out when needed, from the pairs that it reaches.
//
// Backtracking leaves the pairs alone. One whose row has gone out of force, or has room to spare, is dropped
// when it is next met. Values are changed on a copy of those that are met, since a basic one may pass its
// bounds.
#pragma once

#include <deque>

#include "solver/cdcl/store.hpp"
#include "solver/lp/substitution.hpp"

namespace sfumato {

class Basis {
 public:
  struct Unknown {
    Id source;  ///< a variable of the store, or a row
    bool is_slack = false;
    Number value{};
    Id partner = no_id;
    std::span<const Coefficient> coefficients{};  ///< of a slack
    const Rational* pivot = nullptr;              ///< the factor of its partner among those

    [[nodiscard]] bool is_basic() const { return is_slack == (partner == no_id); }
  };

  explicit Basis(Store& store) : store_(store) {}

  /// Forgets the unknowns that have been met, and keeps their pairs.
  void start_over();
  /// Moves the store's values to these.
  void commit();

  const Unknown& operator[](Id id) const { return unknowns_[id]; }
  [[nodiscard]] Id size() const { return next_id(unknowns_); }
  Id variable(Var var);
  /// The row must be in force. A product row has a slack for each side of its envelope: this one and the
  /// next.
  Id slack(Id row);
  /// How far it may move that way, which is negative past its bound. Nothing if there is no bound.
  [[nodiscard]] std::optional<Number> room(Id id, Side towards) const;
  /// The move that brings it within its bounds.
  [[nodiscard]] Number gap(Id id) const;
  /// The unknowns that have been met or moved since the last call.
  std::vector<Id>& changed() { return changed_; }

  /// A basic unknown in terms of the others, or how all follow non-basic ones. They last until the next of
  /// their kind. Null if pairs had to be dropped, because those that earlier drops had left were singular.
  const Substitution* row(Id basic, ResourceMonitor& monitor);
  const Substitution* column(const std::vector<Substitution::Entry>& moves, ResourceMonitor& monitor);
  /// Moves all by so much of the last column.
  void shift(const Number& step);
  /// Exchanges the unknown of the last row for one that stands in it.
  void pivot(Id entering);
  void pair(Id slack, Id variable);
  void drop_pair(Id id);

 private:
  /// Of a variable or a row of the store.
  struct Link {
    Id unknown = no_id;
    Id partner = no_id;  ///< in the store's numbers
  };

  void add_slack(Id row, std::span<const Coefficient> coefficients, const Rational& bound, bool is_strict);
  void add_gains_in_row(Id id, std::vector<Substitution::Entry>& gains);
  void add_gains_in_column(Id id, std::vector<Substitution::Entry>& gains);
  [[nodiscard]] bool is_in_force(Id row) const {
    return !store_.rows()[row].is_meet() && store_.is_true(store_.rows()[row].guard);
  }

  Store& store_;
  IdMap<Link> variables_;
  IdMap<Link> rows_;
  std::vector<Unknown> unknowns_;
  std::deque<Inequality> envelopes_;
  std::vector<Id> changed_;
  Substitution row_;
  Substitution column_;
};

}  // namespace sfumato
