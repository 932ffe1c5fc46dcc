#include "tableau/completion_graph.hpp"

namespace sfumato {

NodeId CompletionGraph::add_node(NodeKind kind) {
  nodes_.emplace_back().kind = kind;
  return next_id(nodes_) - 1;
}

NodeId CompletionGraph::named(Id individual) {
  if (const NodeId known = named_.find(individual, 0); known != no_id) return known;
  const NodeId node = add_node(NodeKind::named);
  nodes_[node].individual = individual;
  named_.insert(individual, 0, node);
  return node;
}

bool CompletionGraph::is_named(NodeId node, Id individual) const {
  if (nodes_[node].kind != NodeKind::named) return false;
  const NodeId named = named_.find(individual, 0);
  return named != no_id && resolve(named) == resolve(node);
}

NodeId CompletionGraph::own_node(Id witness) {
  if (witnesses_[witness].own != no_id) return witnesses_[witness].own;
  const NodeId id = witnesses_[witness].own = add_node(NodeKind::generated);
  Node& node = nodes_[id];
  node.parent = witnesses_[witness].source;
  node.generator = witnesses_[witness].formula;
  // Only a restriction that has had a witness before can have one among the ancestors.
  NodeId like = std::exchange(has_generated_.edit(node.generator.code), 1) == 0 ? no_id : node.parent;
  while (like != no_id && nodes_[like].generator != node.generator) like = nodes_[like].parent;
  node.repeats = like == no_id ? 0 : nodes_[like].repeats + 1;
  has_repeats_ |= like != no_id;
  return id;
}

NodeId CompletionGraph::resolve(NodeId node, std::vector<Literal>* path) const {
  while (true) {
    const std::vector<Merge>& merges = nodes_[node].merges;
    const auto merge =
        std::find_if(merges.begin(), merges.end(), [&](const Merge& m) { return store_.is_true(m.when); });
    if (merge == merges.end()) return node;
    if (path != nullptr) path->push_back(merge->when);
    node = merge->into;
  }
}

Literal CompletionGraph::merge_literal(NodeId node, NodeId into) {
  if (nodes_[node].kind == NodeKind::named &&
      tbox_.are_different(nodes_[node].individual, nodes_[into].individual))
    return ~always;
  for (const Merge& merge : nodes_[node].merges) {
    if (merge.into == into) return merge.when;
  }
  return nodes_[node].merges.emplace_back(Merge{into, store_.add_selector()}).when;
}

void CompletionGraph::merge(NodeId a, NodeId b, const std::vector<Literal>& conditions) {
  std::vector<Literal> clause{precedes(a, b) ? merge_literal(b, a) : merge_literal(a, b)};
  for (const Literal condition : conditions) clause.push_back(~condition);
  store_.add_clause(std::move(clause));
}

void CompletionGraph::start(NodeId node, Literal guard) {
  nodes_[node].is_started = true;
  nodes_[node].is_used = guard;
}

bool CompletionGraph::pin(NodeId node) {
  return nodes_[node].kind == NodeKind::generated && !std::exchange(nodes_[node].is_pinned, true);
}

Id CompletionGraph::add_witness(const Witness& witness) {
  if (witness.source != no_id) nodes_[witness.source].witnesses.push_back(next_id(witnesses_));
  witnesses_.push_back(witness);
  return next_id(witnesses_) - 1;
}

void CompletionGraph::add_binding(NodeId target, const WitnessBinding& binding) {
  Witness& witness = witnesses_[binding.witness];
  witness.is_bound |= target == witness.own;
  if (witness.source != no_id && nodes_[witness.source].kind == NodeKind::generated)
    has_cross_links_ |= target != witness.source && nodes_[target].parent != witness.source;
  nodes_[target].bindings.push_back(binding);
}

}  // namespace sfumato
