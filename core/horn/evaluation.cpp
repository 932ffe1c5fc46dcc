#include "horn/evaluation.hpp"

#include <queue>
#include <set>

#include "base/worker_pool.hpp"

namespace sfumato::horn {

namespace {

bool reads_other_elements(const Operation& operation) {
  return is_one_of(operation.code, Operation::step, Operation::supremum);
}

bool takes_one_link(const Operation& step) {
  return step.first == 1 && step.gather == Operation::Gather::best;
}

Rational gather_links(const Operation& step, Id element, const std::vector<Rational>& fillers,
                      const Facts& facts) {
  const std::span<const Graded> neighbours = step.edges->of(element);
  if (neighbours.size() < step.first) return 0;
  const auto link_to = [&](const Graded& neighbour) {
    return apply_link(step.link_kind, neighbour.degree, fillers[neighbour.element]);
  };
  Rational result;
  if (takes_one_link(step)) {
    for (const Graded& neighbour : neighbours) result = std::max(result, link_to(neighbour));
    return result;
  }
  if (step.gather == Operation::Gather::total) {
    for (const Graded& neighbour : neighbours)
      facts.for_each_name(neighbour.element, [&](Id /*name*/) { result += link_to(neighbour); });
    return result * step.value;
  }
  std::vector<Graded> links;
  for (const Graded& neighbour : neighbours) links.push_back({neighbour.element, link_to(neighbour)});
  std::stable_sort(links.begin(), links.end(),
                   [](const Graded& a, const Graded& b) { return a.degree > b.degree; });
  // Any that differ give a lower bound, so the best are taken greedily.
  std::vector<Id> taken;
  result = 1;
  for (const Graded& link : links) {
    const auto differs = [&](Id other) { return facts.differ(other, link.element); };
    if (step.gather == Operation::Gather::best_different && !std::all_of(taken.begin(), taken.end(), differs))
      continue;
    result = apply_link(step.link_kind, result, link.degree);
    taken.push_back(link.element);
    if (taken.size() == step.first) return result;
  }
  return 0;
}

}  // namespace

/// The least fixpoint of one strongly connected component.
class Fixpoint {
 public:
  Fixpoint(StoredDegrees& stored, const std::vector<Node>& component, ElementEvaluator& evaluator,
           ResourceMonitor& monitor)
      : stored_(stored), plan_(stored.plan_), monitor_(monitor), evaluator_(evaluator) {
    std::vector<Node> members = component;
    sort_unique(members);
    for (const Node node : members) {
      const Operation& operation = plan_[node];
      if (operation.code == Operation::complement)
        throw Unsupported{"a cycle of rules passes through a negation", operation.place};
      axioms_.insert(operation.axioms.begin(), operation.axioms.end());
      is_approximate_ |= operation.is_approximate;
      if (operation.code != Operation::predicate && !reads_other_elements(operation)) continue;
      stored.reserve(node);
      cells_.push_back({node,
                        {},
                        reads_other_elements(operation) ? std::vector<Rational>(plan_.elements())
                                                        : std::vector<Rational>(),
                        operation.edges != nullptr ? operation.edges->reversed() : Adjacency()});
    }
    for (Id reader = 0; reader < cells_.size(); ++reader) note_reads(reader, members);
  }

  void run() {
    for (Id element = 0; element < plan_.elements(); ++element) {
      monitor_.tick(cells_.size());
      evaluator_.move_to(element);
      for (Id cell = 0; cell < cells_.size(); ++cell) offer(cell, element);
    }
    std::size_t allowed =
        (is_approximate_ ? effort::approximate_raises_per_degree : effort::raises_per_degree) *
        cells_.size() * (plan_.elements() + 8);
    while (!queue_.empty()) {
      const Offer best = queue_.top();
      queue_.pop();
      monitor_.tick(best.degree.is_big() ? 20 : 1);
      // Best first, a degree rises once or twice. One that keeps rising can double its digits each time.
      if (best.degree.is_long() && !settled(best.cell, best.element).is_zero() &&
          best.degree > settled(best.cell, best.element) &&
          (++long_raises_[{best.cell, best.element}] > effort::max_long_raises ||
           best.degree.bits() > effort::max_trial_bits))
        allowed = 1;
      if (raise(best) && --allowed == 0)
        throw Unsupported{"a cycle of rules keeps raising a degree", plan_[cells_[best.cell].node].place,
                          axioms_};
    }
  }

 private:
  struct Cell {
    Node node;
    std::vector<Id> readers;     ///< the cells whose sources read this one at the same element
    std::vector<Rational> sent;  ///< by element, the source that has been passed on to others
    Adjacency parents;           ///< of a step
  };
  struct Offer {
    double priority;
    Id cell;
    Id element;
    Rational degree;

    bool operator<(const Offer& other) const { return priority < other.priority; }
  };

  void note_reads(Id reader, const std::vector<Node>& members) {
    std::vector<Node> todo = plan_[cells_[reader].node].operands;
    for (std::set<Node> seen; !todo.empty();) {
      const Node next = todo.back();
      todo.pop_back();
      if (!std::binary_search(members.begin(), members.end(), next) || !seen.insert(next).second) continue;
      const auto cell = std::partition_point(cells_.begin(), cells_.end(),
                                             [&](const Cell& other) { return other.node < next; });
      if (cell != cells_.end() && cell->node == next) {
        cell->readers.push_back(reader);
      } else {
        todo.insert(todo.end(), plan_[next].operands.begin(), plan_[next].operands.end());
      }
    }
  }

  Rational& settled(Id cell, Id element) {
    return (cells_[cell].sent.empty() ? stored_.columns_[cells_[cell].node] : cells_[cell].sent)[element];
  }

  /// The evaluator must be at the element.
  void offer(Id cell, Id element) {
    const Operation& operation = plan_[cells_[cell].node];
    if (operation.code == Operation::supremum && (element < operation.first || element >= operation.last))
      return;
    const Rational& before = settled(cell, element);
    Rational degree = reads_other_elements(operation) ? evaluator_(operation.operands[0])
                                                      : evaluator_.above(cells_[cell].node, before);
    if (degree > before)
      queue_.push({degree.to_double() - (is_approximate_ ? before.to_double() : 0), cell, element,
                   std::move(degree)});
  }

  void wake_readers(Id cell, Id element) {
    evaluator_.move_to(element);
    for (const Id reader : cells_[cell].readers) offer(reader, element);
  }

  bool raise(const Offer& offer) {
    if (offer.degree <= settled(offer.cell, offer.element)) return false;
    settled(offer.cell, offer.element) = offer.degree;
    const Operation& operation = plan_[cells_[offer.cell].node];
    std::vector<Rational>& column = stored_.columns_[cells_[offer.cell].node];
    if (operation.code == Operation::predicate) {
      wake_readers(offer.cell, offer.element);
    } else if (operation.code == Operation::step) {
      for (const Graded& parent : cells_[offer.cell].parents.of(offer.element)) {
        if (!takes_one_link(operation)) monitor_.tick(operation.edges->of(parent.element).size());
        Rational link =
            takes_one_link(operation)
                ? apply_link(operation.link_kind, parent.degree, offer.degree)
                : gather_links(operation, parent.element, cells_[offer.cell].sent, stored_.facts_);
        if (link <= column[parent.element]) continue;
        column[parent.element] = std::move(link);
        wake_readers(offer.cell, parent.element);
      }
    } else if (offer.degree > column[0]) {
      column[0] = offer.degree;
      monitor_.tick(plan_.elements());
      for (Id element = 0; element < plan_.elements(); ++element) wake_readers(offer.cell, element);
    }
    return true;
  }

  StoredDegrees& stored_;
  const Plan& plan_;
  ResourceMonitor& monitor_;
  ElementEvaluator& evaluator_;
  Approximated axioms_;
  bool is_approximate_ = false;
  std::vector<Cell> cells_;  // by node
  std::priority_queue<Offer> queue_;
  std::map<std::pair<Id, Id>, Id> long_raises_;
};

void StoredDegrees::reserve(Node node, std::vector<Rational> degrees) {
  const std::size_t size = plan_[node].code == Operation::supremum ? 1 : plan_.elements();
  if ((stored_ += size) > effort::max_stored_degrees)
    throw Unsupported{"too many degrees would have to be stored", plan_[node].place};
  degrees.resize(size);
  columns_[node] = std::move(degrees);
}

void StoredDegrees::for_each_block(
    std::size_t count, ElementEvaluator& evaluator, ResourceMonitor& monitor,
    const std::function<void(ElementEvaluator&, Block, ResourceMonitor&)>& work) const {
  const auto block = [count](std::size_t number) {
    return Block{number, number * block_size, std::min<std::size_t>(count, (number + 1) * block_size)};
  };
  run_in_parallel(
      blocks_for(count), count > block_size ? threads_ : 1, monitor,
      [&](std::size_t number, ResourceMonitor& own) { work(evaluator, block(number), own); },
      [&]() -> IndexedWork {
        return [&, worker = ElementEvaluator(*this)](std::size_t number, ResourceMonitor& own) mutable {
          work(worker, block(number), own);
        };
      });
}

std::vector<Rational> StoredDegrees::evaluate_everywhere(Node node, Id first, Id last,
                                                         ElementEvaluator& evaluator,
                                                         ResourceMonitor& monitor) const {
  std::vector<Rational> degrees(last - first);
  const auto work = [&](ElementEvaluator& own, Block block, ResourceMonitor& own_monitor) {
    for (std::size_t i = block.first; i < block.last; ++i) {
      own_monitor.tick();
      own.move_to(first + static_cast<Id>(i));
      degrees[i] = own(node);
    }
  };
  for_each_block(degrees.size(), evaluator, monitor, work);
  return degrees;
}

void StoredDegrees::store(Node node, ElementEvaluator& evaluator, ResourceMonitor& monitor) {
  const Operation& operation = plan_[node];
  const bool is_ranged = operation.code == Operation::supremum;
  std::vector<Rational> read;
  if (operation.code != Operation::facts)
    read = evaluate_everywhere(reads_other_elements(operation) ? operation.operands[0] : node,
                               is_ranged ? operation.first : 0, is_ranged ? operation.last : plan_.elements(),
                               evaluator, monitor);
  if (operation.code != Operation::facts && !reads_other_elements(operation))
    return reserve(node, std::move(read));
  reserve(node);
  std::vector<Rational>& column = columns_[node];
  if (operation.code == Operation::facts) {
    for (const Graded& bound : *operation.bounds)
      column[bound.element] = std::max(column[bound.element], bound.degree);
  } else if (operation.code == Operation::step) {
    for (Id element = 0; element < column.size(); ++element)
      column[element] = gather_links(operation, element, read, facts_);
  } else {
    for (const Rational& degree : read) column[0] = std::max(column[0], degree);
  }
}

void StoredDegrees::settle(const std::vector<Node>& component, bool is_cyclic, ElementEvaluator& evaluator,
                           ResourceMonitor& monitor) {
  const Operation& operation = plan_[component[0]];
  Id depth = 1;
  const bool is_approximate = std::any_of(component.begin(), component.end(), [&](Node node) {
    const std::vector<Node>& operands = plan_[node].operands;
    return (plan_[node].is_approximate && plan_[node].code == Operation::round_up) ||
           std::any_of(operands.begin(), operands.end(), [&](Node own) { return is_approximate_[own]; });
  });
  for (const Node node : component) is_approximate_[node] = is_approximate;
  if (operation.code == Operation::complement) require_exact(component);
  if (is_cyclic) {
    Fixpoint(*this, component, evaluator, monitor).run();
  } else {
    for (const Node operand : operation.operands) depth = std::max(depth, depths_[operand] + 1);
    if (operation.code == Operation::facts || reads_other_elements(operation) ||
        depth > effort::max_plan_depth) {
      store(component[0], evaluator, monitor);
      depth = 1;
    }
  }
  for (const Node node : component) depths_[node] = depth;
}

// Tarjan's algorithm, with a stack of its own.
template <class Visitor>
void StoredDegrees::for_each_component(const std::vector<Node>& roots, Visitor visit) {
  columns_.resize(plan_.size());
  depths_.resize(plan_.size());
  is_approximate_.resize(plan_.size());
  std::vector<bool> is_done(plan_.size());
  const auto is_settled = [&](Node node) { return is_done[node] || depths_[node] != 0; };
  struct Visit {
    Node node;
    Id position;  ///< in `open`
    Id lowest;
    std::size_t next = 0;
  };
  std::vector<Id> positions(plan_.size(), no_id);
  std::vector<Node> open;
  std::vector<Visit> path;
  const auto enter = [&](Node node) {
    path.push_back({node, next_id(open), next_id(open)});
    positions[node] = next_id(open);
    open.push_back(node);
  };
  for (const Node root : roots) {
    if (!is_settled(root)) enter(root);
    while (!path.empty()) {
      Visit& top = path.back();
      if (top.next < plan_[top.node].operands.size()) {
        const Node operand = plan_[top.node].operands[top.next++];
        if (is_settled(operand)) continue;
        positions[operand] == no_id ? enter(operand)
                                    : void(top.lowest = std::min(top.lowest, positions[operand]));
        continue;
      }
      const Visit done = top;
      path.pop_back();
      if (!path.empty()) path.back().lowest = std::min(path.back().lowest, done.lowest);
      if (done.lowest < done.position) continue;
      const std::vector<Node> component(open.begin() + static_cast<std::ptrdiff_t>(done.position),
                                        open.end());
      visit(component, component.size() > 1 || contains(plan_[done.node].operands, done.node));
      for (const Node node : component) is_done[node] = true;
      open.resize(done.position);
    }
  }
}

void StoredDegrees::prepare(const std::vector<Node>& roots, ResourceMonitor& monitor) {
  ElementEvaluator evaluator(*this);
  for_each_component(roots, [&](const std::vector<Node>& component, bool is_cyclic) {
    settle(component, is_cyclic, evaluator, monitor);
  });
}

void StoredDegrees::require_exact(const std::vector<Node>& nodes) const {
  for (const Node node : nodes) {
    if (is_approximate_[node])
      throw Unsupported{"it limits or negates a degree that a cycle of rules keeps raising",
                        plan_[node].place};
  }
}

// Monotone rules have one (Knaster and Tarski), though perhaps only in the limit.
void StoredDegrees::require_fixpoints(const std::vector<Node>& roots) {
  for_each_component(roots, [&](const std::vector<Node>& component, bool is_cyclic) {
    for (const Node node : component) {
      if (is_cyclic && plan_[node].code == Operation::complement)
        throw Unsupported{"a cycle of rules passes through a negation", plan_[node].place};
    }
  });
}

}  // namespace sfumato::horn
