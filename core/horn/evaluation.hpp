// Runs a plan. Most nodes are worked out for one element at a time, only as far as its values call for. A
// node is stored for all elements if neighbours read it or a cycle passes through it.
//
// Stored nodes are computed by strongly connected components. A cycle is settled best first, as in Dijkstra's
// algorithm and Knuth's generalisation of it (1977): t-norms never raise a degree, so each is final when its
// turn comes. Other operators may raise one again, and past a limit the cycle is given up. If it is
// approximated, the greatest rise comes first instead, until rounding leaves none.
#pragma once

#include "horn/plan.hpp"

namespace sfumato::horn {

class ElementEvaluator;

/// The indices from `first` up to `last`, which one task of a thread takes.
struct Block {
  std::size_t number;
  std::size_t first;
  std::size_t last;
};
inline constexpr Id block_size = 2048;
constexpr std::size_t blocks_for(std::size_t count) { return (count + block_size - 1) / block_size; }

class StoredDegrees {
 public:
  /// All arguments must outlive it.
  StoredDegrees(const Plan& plan, const Facts& facts, const RuleBase& rules, unsigned threads)
      : plan_(plan), facts_(facts), rules_(rules), threads_(threads) {}

  /// Stores all that evaluating these will read. Throws Unsupported.
  void prepare(const std::vector<Node>& roots, ResourceMonitor& monitor);

  /// Throws Unsupported unless every cycle below these has a least fixpoint.
  void require_fixpoints(const std::vector<Node>& roots);

  /// Throws Unsupported if any of these, which have been prepared, is only bounded from above.
  void require_exact(const std::vector<Node>& nodes) const;

  /// Calls `work` for each block of the indices below `count`. Further threads have their own evaluators.
  void for_each_block(std::size_t count, ElementEvaluator& evaluator, ResourceMonitor& monitor,
                      const std::function<void(ElementEvaluator&, Block, ResourceMonitor&)>& work) const;

 private:
  friend class ElementEvaluator;
  friend class Fixpoint;

  /// Those that are not yet prepared, each after all that it reads.
  template <class Visitor>
  void for_each_component(const std::vector<Node>& roots, Visitor visit);
  void settle(const std::vector<Node>& component, bool is_cyclic, ElementEvaluator& evaluator,
              ResourceMonitor& monitor);
  void reserve(Node node, std::vector<Rational> degrees = {});
  void store(Node node, ElementEvaluator& evaluator, ResourceMonitor& monitor);
  std::vector<Rational> evaluate_everywhere(Node node, Id first, Id last, ElementEvaluator& evaluator,
                                            ResourceMonitor& monitor) const;

  const Plan& plan_;
  const Facts& facts_;
  const RuleBase& rules_;
  unsigned threads_;
  std::vector<std::vector<Rational>> columns_;  // by node: empty, one degree for all, or one for each element
  std::vector<Id> depths_;                      // of the recursion below a node; 0 until it is prepared
  std::vector<bool> is_approximate_;
  std::size_t stored_ = 0;
};

/// For one thread. The nodes must have been prepared before it is made.
class ElementEvaluator {
 public:
  explicit ElementEvaluator(const StoredDegrees& stored)
      : stored_(stored),
        plan_(stored.plan_),
        known_(plan_.size()),
        stamps_(plan_.size()),
        remembered_(plan_.size()) {}

  /// Forgets what it has worked out.
  void move_to(Id element) {
    element_ = element;
    ++stamp_;
  }
  /// The reference lasts until the next move.
  const Rational& operator()(Node node) { return stamps_[node] == stamp_ ? known_[node] : work_out(node); }
  /// The node's own operation, also if it is stored. Where that is not above `floor`, it may give 0 instead.
  Rational above(Node node, const Rational& floor);

 private:
  struct Remembered {
    double value = std::numeric_limits<double>::quiet_NaN();
    Rational degree;
  };

  const Rational& work_out(Node node);
  Rational linear(const Operation& operation, const Rational& floor);
  Rational maximum(const Operation& operation, const Rational& floor);
  Rational rank(const Operation& operation, const Rational& floor);
  Rational binary(const Operation& operation, const Rational& floor);
  [[nodiscard]] bool matches(const Operation& operation) const;

  const StoredDegrees& stored_;
  const Plan& plan_;
  std::vector<Rational> known_;
  std::vector<std::uint64_t> stamps_;
  std::uint64_t stamp_ = 1;
  std::vector<std::vector<Remembered>> remembered_;  // by node of one data role, and by the hash of its value
  bool is_within_function_ = false;
  Id element_ = 0;
};

}  // namespace sfumato::horn
