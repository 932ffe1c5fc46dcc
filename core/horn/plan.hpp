// The rules as one graph of operations on degrees, for the least model and for each candidate.
//
// In the least model, a node's value is a lower bound that holds in every model: what is merely not known to
// be positive, such as ¬A or ∀R.C, counts as 0. In a candidate it is the formula's very degree there. A
// formula that is sure to have one value in both has one node, so a Horn ontology is evaluated only once.
#pragma once

#include <span>

#include "horn/horn_rules.hpp"
#include "horn/role_paths.hpp"

namespace sfumato::horn {

using Node = Id;

Rational apply_link(Link link, const Rational& edge, const Rational& filler);

struct Operation {
  enum Code : std::uint8_t {
    constant,
    facts,
    element,  ///< 1 at the element `first`
    named,
    stated,            ///< 1 at the individuals of the ontology
    has_all_values,    ///< of the closed or computed feature `first`
    other_individual,  ///< 1 at those that must differ from `first`
    has_value,         ///< of the role `first`
    matches,           ///< That value matches the pattern `last`.
    sum,
    test,
    rank,       ///< the `first`-th greatest
    predicate,  ///< a maximum, which cycles pass through
    round_up,   ///< to a multiple of 1 / `first`
    round_down,
    complement,  ///< the only one that does not grow with its operand
    residuum,    ///< of 1 minus the first operand, and the second; as is the next
    quotient,
    product,
    link,
    step,      ///< over the neighbours, as `gather` says
    supremum,  ///< over the elements from `first` up to `last`
  };
  enum class Gather : std::uint8_t {
    best,            ///< the best `first` links together
    best_different,  ///< the same, of neighbours that are known to differ
    total,           ///< the sum of all, times `value`
  };
  /// A data value, its sort or its floor, in a sum or a test.
  struct Number {
    Rational weight;
    Kind kind;
    Id role;
  };

  Code code = constant;
  std::vector<Node> operands{};
  std::vector<Rational> weights{};
  std::vector<Number> numbers{};
  Rational value{};  ///< a constant; in a sum or a test, its value where all degrees are 1
  Id first = 0;
  Id last = 0;
  Link link_kind = Link::minimum;
  Gather gather = Gather::best;
  bool is_strict = false;
  bool is_approximate = false;
  bool is_dual = false;  ///< 1 − op(1 − a, 1 − b), of a residuum, a quotient or a product
  /// A shared witness has its filler to the degree 1, and a real one perhaps less. What follows for the
  /// shared one carries over in proportion only if it uses that degree once, so other operations count as 0
  /// there.
  bool is_zero_at_witnesses = false;
  /// Of a sum or a test of one value: it is 0 below the first and 1 above the second, or the reverse.
  std::optional<std::pair<double, double>> flat_outside{};
  Id only_role = no_id;  ///< if its value depends on nothing but the value of this data role
  const std::vector<Graded>* bounds = nullptr;
  const Adjacency* edges = nullptr;
  Place place{};
  Approximated axioms{};  ///< of a predicate: those of its rules that cross an edge
};

/// The asserted edges of some roles, by their codes. It may outlast a plan, since they take long to sort.
using EdgeCache = std::map<std::vector<Id>, std::shared_ptr<const Adjacency>>;

class Plan {
 public:
  /// All arguments must outlive it.
  Plan(RuleBase& rules, const Facts& facts, const HornRules& horn, const Approximated& approximated,
       EdgeCache& edges, ResourceMonitor& monitor);

  /// `model` is `entailed`, or a candidate. These three throw Unsupported.
  Node node_of(Formula f, Id model, ResourceMonitor& monitor);
  /// 1 where the candidate has at most one neighbour along the role.
  Node has_one_neighbour(Role role, Id model, ResourceMonitor& monitor);
  /// Demands that candidates draw no edge that feeds the role, so that asserted edges tell all of it.
  void forbid_derived_edges(Role role);
  /// The indices of those derived edges. From the first call on, forbidding more throws Unsupported.
  const std::set<Id>& forbidden_edges() {
    may_forbid_ = false;
    return forbidden_edges_;
  }
  /// The asserted edges of any of these.
  const std::shared_ptr<const Adjacency>& edges_of(std::vector<Role> roles);

  /// The nearest axiom by which a node of the least model may be greater in a candidate; no place if none.
  [[nodiscard]] Place find_gap(Node root) const;

  [[nodiscard]] bool is_approximate() const { return !approximated_.empty(); }
  const Operation& operator[](Node node) const { return operations_[node]; }
  [[nodiscard]] Id size() const { return next_id(operations_); }
  /// The individuals, and then the shared witnesses.
  [[nodiscard]] Id elements() const { return facts_.individuals() + horn_.witnesses(); }
  [[nodiscard]] Id target_of(const DerivedEdges& edges) const {
    return edges.witness == no_id ? facts_.representative(edges.individual)
                                  : facts_.individuals() + edges.witness;
  }

 private:
  static constexpr Node zero = 0;
  static constexpr Node one = 1;
  /// As a model in which only asserted edges count.
  static constexpr Id asserted_only = no_id - 2;

  struct Pending {
    Node node;
    Id predicate;
    Id model;
  };

  // plan.cpp
  Node add(Operation operation, Id model);
  Node combine(Operation::Code code, std::vector<Node> operands, Id model, Id first = 0);
  void attach(Node node, Node operand);
  /// Notes that a node of the least model may have another value in a candidate.
  Node mark_open(Node node);
  void spread_openness(Node node);
  [[nodiscard]] Id only_role(const Operation& operation) const;
  [[nodiscard]] bool is_linear(const Operation& operation) const;
  void finish(std::vector<Pending>& pending);
  Node compile(Formula f, Id model);
  Node approximate(Node node, Id model);
  Node translate(Formula f, Id model);
  Node translate_complement(Formula f, Id model);
  Node translate_auxiliary(Formula f, Id model);
  Node linear(Formula f, Id model);
  Node predicate(Id id, Id model);
  [[noreturn]] void refuse(std::string why) const { throw Unsupported{std::move(why), place_}; }

  // role_plan.cpp
  [[nodiscard]] std::vector<Role> plain_feeders(Role role) const;
  void forbid(Id derived_edges);
  /// Null unless the role is defined as another under a modifier.
  const std::vector<Edge>* modified_edges(Id role);
  Link link_for(Role role, Link link) const;
  Node step(const Adjacency& edges, Link link, Node filler, Id count, Id model,
            Operation::Gather gather = Operation::Gather::best, const Rational& weight = 1);
  Node along_derived_edges(const DerivedEdges& edges, bool is_forward, Link link, Node filler, Id model);
  Node existential(Role role, Link link, Node filler, Id model);
  Node along_path(const RoleInclusion& inclusion, std::span<const Role> path, Link link, Node filler,
                  Id model);
  Node count(Formula f, Id model);
  Node self(const Adjacency& edges);

  // closed_plan.cpp
  void forbid_edges_to_unnamed(const ClosedName& closed);
  /// Between representatives; null unless the role, or one that equals it, is closed.
  const Adjacency* closed_edges(Role role);
  /// A bound from above on a formula that is no complement. It holds at individuals; `no_id` if there is
  /// none.
  Node closed_limit(Formula f);
  /// What closed names add to the complement of a name or a restriction, in the least model.
  Node closed_complement(Formula f);

  RuleBase& rules_;
  const KnowledgeBase& kb_;
  Formulas& formulas_;
  const Facts& facts_;
  const HornRules& horn_;
  ResourceMonitor* monitor_;
  Approximated approximated_;
  Link t_norm_;
  Place place_{};
  std::deque<Operation> operations_;
  std::vector<std::vector<Node>> users_;
  std::vector<bool> is_open_;
  std::map<Node, Place> gaps_;                    // where openness begins
  std::map<std::pair<Id, Id>, Node> of_formula_;  // by code and model
  std::map<std::pair<Id, Id>, Node> of_predicate_;
  std::map<std::array<Id, 4>, Node> of_restriction_;
  std::array<std::vector<Pending>, 2> pending_;  // for the least model, and for candidates
  EdgeCache& adjacencies_;
  std::map<Id, Adjacency> merged_edges_;            // by the code of a closed role
  std::map<Id, std::vector<Edge>> modified_edges_;  // by role
  std::set<Id> forbidden_edges_;
  bool may_forbid_ = true;
  std::deque<std::vector<Graded>> loops_;
  Id role_nesting_ = 0;
};

}  // namespace sfumato::horn
