#include "horn/least_models.hpp"

#include <numeric>

namespace sfumato::horn {

namespace {

template <class T>
std::vector<T> joined(std::vector<std::vector<T>> parts) {
  std::size_t size = 0;
  for (const std::vector<T>& part : parts) size += part.size();
  std::vector<T> all;
  all.reserve(size);
  for (std::vector<T>& part : parts) {
    std::move(part.begin(), part.end(), std::back_inserter(all));
    part = {};
  }
  return all;
}

}  // namespace

LeastModels::LeastModels(const KnowledgeBase& kb, std::span<const Axiom> derived, unsigned threads,
                         ResourceMonitor& monitor)
    : kb_(kb),
      tbox_(kb, {}, monitor),
      facts_(rules_, derived, monitor),
      horn_(rules_, facts_, monitor),
      plan_(rules_, facts_, horn_, monitor),
      stored_(plan_, facts_, rules_, threads) {}

template <class Work>
void LeastModels::for_each_block(std::size_t count, ResourceMonitor& monitor, Work work) {
  ElementEvaluator evaluator(stored_);
  stored_.for_each_block(count, evaluator, monitor,
                         [&](ElementEvaluator& own, Block block, ResourceMonitor& own_monitor) {
                           own_monitor.tick(block_size);
                           work(own, block);
                         });
}

void LeastModels::check_edges(const Axiom& axiom, std::vector<Violation>& found) {
  const auto forbid = [&](Role first, std::optional<Role> second) {
    if (kb_.is_concrete(first)) throw Unsupported{"it keeps data values apart", axiom.place};
    const Adjacency& edges = plan_.simple_edges(first);
    const Adjacency* others = second ? &plan_.simple_edges(*second) : nullptr;
    const auto by_element = [](const Graded& a, const Graded& b) { return a.element < b.element; };
    for (Id x = 0; x < individuals(); ++x) {
      for (const Graded& y : edges.of(x)) {
        if (others == nullptr ? y.element == x
                              : std::binary_search(others->of(x).begin(), others->of(x).end(), y, by_element))
          found.push_back({x, axiom.place});
      }
    }
  };
  if (axiom.kind == AxiomKind::irreflexive) forbid(axiom.role, std::nullopt);
  if (axiom.kind == AxiomKind::asymmetric) forbid(axiom.role, axiom.role.inverse());
  const std::vector<Role> roles =
      axiom.kind == AxiomKind::disjoint_roles ? kb_.roles_of(axiom) : std::vector<Role>();
  for (std::size_t i = 0; i < roles.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) forbid(roles[i], roles[j]);
  }
  if (!lists_individuals(axiom.kind)) return;
  std::vector<Id> named = kb_.lists[axiom.list];
  std::sort(named.begin(), named.end());
  const auto repeat =
      axiom.kind == AxiomKind::same ? named.begin() : std::adjacent_find(named.begin(), named.end());
  if (repeat != named.end()) found.push_back({*repeat, axiom.place});
}

const std::vector<Violation>& LeastModels::violations(Id candidate, ResourceMonitor& monitor) {
  if (const auto known = violations_.find(candidate); known != violations_.end()) return known->second;
  std::vector<Violation> found = facts_.unread();
  if (open_rule_) found.push_back({no_id, *open_rule_});
  std::vector<Node> nodes;
  std::vector<Place> places;
  try {
    for (const Stated& constraint : horn_.constraints()) {
      places.push_back(constraint.place);
      nodes.push_back(plan_.node_of(constraint.formula, candidate, monitor));
    }
    for (const Axiom& axiom : kb_.axioms.tbox()) {
      places.push_back(axiom.place);
      check_edges(axiom, found);
      if (is_one_of(axiom.kind, AxiomKind::functional, AxiomKind::inverse_functional) &&
          !kb_.is_concrete(axiom.role))
        nodes.push_back(plan_.has_one_neighbour(
            axiom.kind == AxiomKind::functional ? axiom.role : axiom.role.inverse(), candidate, monitor));
      places.resize(nodes.size());
    }
  } catch (Unsupported& unsupported) {
    if (unsupported.axiom.source == no_id && !places.empty()) unsupported.axiom = places.back();
    throw;
  }
  // Names that no constraint reads need no degrees yet, but they must have a fixpoint.
  std::vector<Node> names;
  for (const Id atom : kb_.atoms.stated())
    names.push_back(plan_.node_of(rules_.lowering.name(atom), candidate, monitor));
  stored_.require_fixpoints(names);
  stored_.prepare(nodes, monitor);

  const std::size_t count = nodes.empty() ? 0 : plan_.elements();
  std::vector<std::vector<Violation>> parts(blocks_for(count));
  for_each_block(count, monitor, [&](ElementEvaluator& evaluator, Block block) {
    for (auto element = static_cast<Id>(block.first); element < block.last; ++element) {
      evaluator.move_to(element);
      const auto broken =
          std::find_if(nodes.begin(), nodes.end(), [&](Node node) { return !evaluator(node).is_one(); });
      if (broken != nodes.end())
        parts[block.number].push_back({element < individuals() ? element : no_id,
                                       places[static_cast<std::size_t>(broken - nodes.begin())]});
    }
  });
  parts.push_back(std::move(found));
  return violations_[candidate] = joined(std::move(parts));
}

bool LeastModels::looks_back(ConceptId c) {
  bool found = false;
  if (c == no_id || horn_.witnesses() == 0) return false;
  kb_.concepts.walk(c, [&](ConceptId part) {
    if (!has_role(kb_.concepts.op(part))) return true;
    const std::vector<Role> feeders = tbox_.rbox().order().feeders(kb_.concepts.role(part));
    for (const DerivedEdges& edges : horn_.derived_edges())
      found |= edges.witness != no_id && contains(feeders, edges.role.inverse());
    return !found;
  });
  return found;
}

std::vector<std::vector<Id>> LeastModels::derived_links(ResourceMonitor& monitor) {
  const std::vector<DerivedEdges>& derived = horn_.derived_edges();
  const bool has_named_target = std::any_of(derived.begin(), derived.end(),
                                            [](const DerivedEdges& edges) { return edges.witness == no_id; });
  const auto sees_parents = [&](const Axiom& axiom) {
    return looks_back(axiom.left) || looks_back(axiom.right);
  };
  // Otherwise any individual can be taken out of a candidate, or given its own copy of the witnesses.
  if (horn_.witnesses() > 0 &&
      (has_named_target || std::any_of(kb_.axioms.begin(), kb_.axioms.end(), sees_parents))) {
    std::vector<Id> all(individuals());
    std::iota(all.begin(), all.end(), 0);
    return {std::move(all)};
  }
  std::vector<std::vector<Id>> groups;
  for (const DerivedEdges& edges : derived) {
    for (Id candidate = 0; edges.witness == no_id && candidate < candidates(); ++candidate) {
      std::vector<Id>& group = groups.emplace_back(1, edges.individual);
      for (const Graded& source : positive_degrees(edges.candidate_degree, candidate, monitor))
        group.push_back(source.element);
    }
  }
  return groups;
}

std::vector<Graded> LeastModels::positive_degrees(Formula f, Id model, ResourceMonitor& monitor) {
  const Node node = plan_.node_of(f, model, monitor);
  stored_.prepare({node}, monitor);
  ElementEvaluator evaluator(stored_);
  std::vector<Graded> found;
  for (Id element = 0; element < individuals(); ++element) {
    monitor.tick();
    evaluator.move_to(element);
    if (!evaluator(node).is_zero()) found.push_back({element, evaluator(node)});
  }
  return found;
}

std::optional<DataValue> LeastModels::value(Role role, Id individual) {
  const Values& values = facts_.values(role.name());
  return values.has(individual) ? decoder_.at(values.at(individual)) : std::nullopt;
}

std::vector<Node> LeastModels::prepare(const std::vector<ConceptId>& concepts, Id model,
                                       ResourceMonitor& monitor) {
  std::vector<Node> nodes;
  nodes.reserve(concepts.size());
  for (const ConceptId c : concepts) nodes.push_back(plan_.node_of(rules_.lowering.lower(c), model, monitor));
  stored_.prepare(nodes, monitor);
  return nodes;
}

std::vector<DegreeBounds> LeastModels::bounds(const std::vector<Id>& individuals,
                                              const std::vector<ConceptId>& concepts,
                                              const std::function<bool(Id)>& is_model,
                                              ResourceMonitor& monitor) {
  const std::vector<Node> least = prepare(concepts, entailed, monitor);
  const std::vector<Node> attained = prepare(concepts, 0, monitor);
  std::vector<std::vector<DegreeBounds>> parts(blocks_for(individuals.size()));
  for_each_block(individuals.size(), monitor, [&](ElementEvaluator& evaluator, Block block) {
    for (const Id individual : std::span(individuals).subspan(block.first, block.last - block.first)) {
      evaluator.move_to(individual);
      const bool is_bounded = is_model(individual);
      for (Id i = 0; i < concepts.size(); ++i) {
        if (is_bounded && evaluator(attained[i]).is_zero()) continue;
        parts[block.number].push_back(
            {individual, i, evaluator(least[i]), is_bounded ? evaluator(attained[i]) : 1});
      }
    }
  });
  return joined(std::move(parts));
}

void LeastModels::narrow(std::vector<DegreeBounds>& bounds, const std::vector<ConceptId>& concepts,
                         Id candidate, const std::function<bool(Id)>& is_model, ResourceMonitor& monitor) {
  const std::vector<Node> attained = prepare(concepts, candidate, monitor);
  for_each_block(bounds.size(), monitor, [&](ElementEvaluator& evaluator, Block block) {
    Id at = no_id;
    for (DegreeBounds& one : std::span(bounds).subspan(block.first, block.last - block.first)) {
      if (!one.is_open() || !is_model(one.individual)) continue;
      if (std::exchange(at, one.individual) != one.individual) evaluator.move_to(at);
      one.upper = std::min(one.upper, evaluator(attained[one.concept_index]));
    }
  });
}

}  // namespace sfumato::horn
