// The tableau of the papers (Straccia and Bobillo, 2007; Bobillo and Straccia, 2016): every rule is applied
// before anything is solved, and all that the rules say goes into one program.
//
// A formula at a node gets a column that can be as great as the formula's degree there, and no greater. An
// unknown of the model (a name, an edge, an identity) is "raised" once some row may force it above 0. Only
// then does it set off further rules; until then a model can leave it at 0. Nodes are never merged: a binary
// column says whether two are one element, and then their unknowns agree.
//
// It shares absorption and the normal form with the engine, and neither the engine's rules nor its solver.
// There is no blocking, which would make the program inexact, so a forest that repeats itself is refused.
#pragma once

#include <array>
#include <deque>
#include <set>

#include "normal/rule_base.hpp"
#include "services/milp/program.hpp"

namespace sfumato::milp {

class Expansion {
 public:
  /// All arguments must outlive it.
  Expansion(RuleBase& rules, Program& program, ResourceMonitor& monitor)
      : rules_(rules), kb_(rules.kb), formulas_(rules.formulas), program_(program), monitor_(monitor) {}

  Id node_of(Id individual);
  Id add_node(Id parent = no_id, Id individual = no_id);
  /// `node` may be `no_id` if the formula speaks only of variables.
  Sum degree(Id node, Formula f);
  /// `f` is two-valued.
  void require(Id node, Formula f);
  /// Applies the rules until none is left. Throws Refusal.
  void complete();

 private:
  struct Assertion {
    Id node;
    Formula formula;
    Sum degree;
    Place axiom;
  };
  struct Node {
    std::string name;
    Id parent;
    Id individual;
    std::map<Id, Sum> label{};                   ///< by the code of a formula
    std::set<Id> raised{};                       ///< the codes of its raised unknowns
    std::vector<Assertion> universals{};         ///< complements of `some`, `count` and `values`
    std::map<Id, std::vector<Id>> neighbours{};  ///< along raised edges, by the code of a role
    std::vector<Id> equals{};                    ///< by raised identities
  };
  enum class Rule : std::uint8_t {
    unfolding,
    disjointness,
    universal,
    edge,
    inclusion,
    functional,
    exclusion,
    value_pair,
    identity,
    transitivity,
    same_label,
    same_edge
  };

  // expansion.cpp
  /// Whether this is the first time that the rule meets these.
  bool is_new(Rule rule, std::vector<Id> parts);
  [[noreturn]] void refuse(std::string why) const { throw Refusal{std::move(why), program_.axiom}; }
  [[nodiscard]] std::string name_of(Formula f) const;
  Sum add_unknown_degree(std::string_view about, bool is_crisp);
  Sum unknown(Id node, Formula f);
  Sum add_number(Id node, Formula f);
  Sum inside(Id node, Formula f);
  void expand(const Assertion& assertion);
  void unfold(Id node, Id atom);
  void limit_values(const Assertion& universal);
  void keep_values_apart(Id node);
  void refuse_repetition(Id node) const;

  // role_expansion.cpp
  Sum edge(Id from, Role role, Id to);
  Sum raise_edge(Id from, Role role, Id to);
  Sum identity(Id a, Id b);
  Sum raise_identity(Id a, Id b);
  [[nodiscard]] std::vector<Id> neighbours(Id node, Role role) const;
  /// Of a restriction at one neighbour: edge ∘ filler, or for a complement, 1 minus that.
  Sum linked(Formula restriction, const Sum& edge, Id neighbour);
  void add_witnesses(const Assertion& assertion);
  void apply_universal(const Assertion& universal);
  void apply_role_axioms(Id node, Role role);
  void follow(const RoleInclusion& inclusion, Id id, std::vector<Id>& path);
  void require_inclusion(const Axiom& axiom, const Sum& no_path, const Sum& implied);
  void apply_identity(Id node, Id other);

  RuleBase& rules_;
  const KnowledgeBase& kb_;
  Formulas& formulas_;
  Program& program_;
  ResourceMonitor& monitor_;
  std::deque<Node> nodes_;
  IdMap<Id> nodes_of_individuals_{no_id};
  Id unnamed_count_ = 0;
  std::map<Id, Sum> variables_;
  std::map<std::array<Id, 3>, Sum> edges_;
  std::map<std::pair<Id, Id>, Sum> identities_;
  std::deque<Assertion> unexpanded_;
  std::vector<Assertion> existentials_;  // that wait for their witnesses
  std::set<std::vector<Id>> applied_;
};

}  // namespace sfumato::milp
