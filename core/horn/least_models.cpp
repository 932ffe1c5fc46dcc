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

LeastModels::LeastModels(const KnowledgeBase& kb, const SortedRules& rules, const DerivedFacts& derived,
                         const Approximated& approximated, EdgeCache& edges, unsigned threads,
                         ResourceMonitor& monitor)
    : kb_(kb),
      tbox_(kb, {}, monitor),
      facts_(rules_, derived, monitor),
      horn_(rules_, facts_, rules, monitor),
      plan_(rules_, facts_, horn_, approximated,
            derived.assertions.empty() && derived.identities.empty() ? edges : own_edges_, monitor),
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

std::vector<std::pair<Node, Place>> LeastModels::compile_constraints(Id candidate, ResourceMonitor& monitor) {
  std::vector<std::pair<Node, Place>> constraints;
  Place place;
  try {
    for (const Stated& constraint : horn_.constraints()) {
      place = constraint.place;
      constraints.emplace_back(plan_.node_of(constraint.formula, candidate, monitor), place);
    }
    for (const Axiom& axiom : kb_.axioms.tbox()) {
      if (!is_one_of(axiom.kind, AxiomKind::functional, AxiomKind::inverse_functional) ||
          kb_.is_concrete(axiom.role))
        continue;
      place = axiom.place;
      const Role role = axiom.kind == AxiomKind::functional ? axiom.role : axiom.role.inverse();
      constraints.emplace_back(plan_.has_one_neighbour(role, candidate, monitor), place);
    }
  } catch (Unsupported& unsupported) {
    if (unsupported.axiom.source == no_id) unsupported.axiom = place;
    throw;
  }
  // Names that no constraint reads need no degrees yet, but they must have a fixpoint.
  std::vector<Node> names;
  for (const Id atom : kb_.atoms.stated())
    names.push_back(plan_.node_of(rules_.lowering.name(atom), candidate, monitor));
  stored_.require_fixpoints(names);
  // Compiling one of these may forbid further edges.
  for (const DerivedEdges& edges : horn_.derived_edges())
    plan_.node_of(edges.candidate_degree, candidate, monitor);
  for (const Id index : plan_.forbidden_edges()) {
    const DerivedEdges& edges = horn_.derived_edges()[index];
    const Formula is_undrawn = rules_.formulas.at_most(edges.candidate_degree, Formulas::falsity);
    constraints.emplace_back(plan_.node_of(is_undrawn, candidate, monitor), edges.place);
  }
  return constraints;
}

void LeastModels::check_rules(Id candidate, std::vector<Violation>& found, ResourceMonitor& monitor) {
  for (const auto& [c, rule] : read_by_rules_) {
    const Node least = prepare({c}, entailed, monitor)[0];
    const Node attained = prepare({c}, candidate, monitor)[0];
    if (least == attained) continue;
    ElementEvaluator evaluator(stored_);
    for (Id element = 0; element < individuals(); ++element) {
      monitor.tick();
      evaluator.move_to(element);
      if (evaluator(attained) > evaluator(least) && facts_.is_named(element))
        found.push_back({element, rule});
    }
  }
}

void LeastModels::check_closed_concept(const ClosedName& closed, Id candidate, std::vector<Violation>& found,
                                       ResourceMonitor& monitor) {
  for (const Graded& member : positive_degrees(rules_.lowering.name(closed.name), candidate, monitor)) {
    if (facts_.is_stated(member.element) &&
        member.degree > degree_among(closed.extension->members, member.element))
      found.push_back({member.element, closed.place, true});
  }
}

void LeastModels::check_closed_role(const ClosedName& closed, std::vector<Violation>& found,
                                    ResourceMonitor& monitor) {
  const Role role = Role::named(closed.name);
  // With witnesses, the plan has forbidden all edges but asserted ones.
  if (horn_.witnesses() == 0 && !roles_.is_exact(role, monitor))
    return found.push_back({no_id, closed.place});
  if (roles_.plain_edges(role, monitor) == closed.extension->edges) return;
  for (Id element = 0; element < individuals(); ++element) {
    monitor.tick();
    if (!facts_.is_stated(element)) continue;
    for (const Graded& end : roles_.successors(role, element, monitor)) {
      if (end.degree > degree_among(closed.extension->edges->of(element), end.element))
        found.push_back({element, closed.place});
    }
  }
}

void LeastModels::check_keys(Id candidate, std::vector<Violation>& found, ResourceMonitor& monitor) {
  for (const Axiom& key : kb_.axioms.tbox()) {
    if (key.kind != AxiomKind::key) continue;
    for (const Role role : kb_.roles_of(key)) {
      if (!kb_.is_concrete(role) && !roles_.is_exact(role, monitor)) found.push_back({no_id, key.place});
    }
    const std::vector<Graded> members = positive_degrees(rules_.lowering.lower(key.left), candidate, monitor);
    for (const std::vector<Id>& group : checks_.sharing_key(key, members, monitor)) {
      for (const Id member : group) found.push_back({member, key.place});
    }
  }
}

void LeastModels::check_strict_bounds(Id candidate, std::vector<Violation>& found, ResourceMonitor& monitor) {
  std::vector<Node> nodes;
  for (const StrictBound& bound : facts_.strict_bounds())
    nodes.push_back(plan_.node_of(bound.formula, candidate, monitor));
  stored_.prepare(nodes, monitor);
  stored_.require_exact(nodes);
  ElementEvaluator evaluator(stored_);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const StrictBound& bound = facts_.strict_bounds()[i];
    evaluator.move_to(facts_.representative(bound.individual));
    if (evaluator(nodes[i]) <= bound.degree) found.push_back({bound.individual, bound.place, true});
  }
}

const std::vector<Violation>& LeastModels::violations(Id candidate, ResourceMonitor& monitor) {
  if (const auto known = violations_.find(candidate); known != violations_.end()) return known->second;
  if (!common_violations_) common_violations_ = checks_.violations(monitor);
  std::vector<Violation> found = *common_violations_;
  if (open_rule_) found.push_back({no_id, *open_rule_});
  check_rules(candidate, found, monitor);
  for (const ClosedName& closed : kb_.closed_world.names) {
    if (!closed.extension) continue;
    if (closed.space == NameSpace::atoms) check_closed_concept(closed, candidate, found, monitor);
    if (closed.extension->edges) check_closed_role(closed, found, monitor);
  }
  check_keys(candidate, found, monitor);
  check_strict_bounds(candidate, found, monitor);
  const std::vector<std::pair<Node, Place>> constraints = compile_constraints(candidate, monitor);
  std::vector<Node> nodes(constraints.size());
  std::transform(constraints.begin(), constraints.end(), nodes.begin(),
                 [](const auto& own) { return own.first; });
  stored_.prepare(nodes, monitor);
  stored_.require_exact(nodes);

  const std::size_t count = nodes.empty() ? 0 : plan_.elements();
  std::vector<std::vector<Violation>> parts(blocks_for(count));
  for_each_block(count, monitor, [&](ElementEvaluator& evaluator, Block block) {
    for (auto element = static_cast<Id>(block.first); element < block.last; ++element) {
      evaluator.move_to(element);
      const auto broken = std::find_if(constraints.begin(), constraints.end(),
                                       [&](const auto& own) { return !evaluator(own.first).is_one(); });
      if (broken != constraints.end())
        parts[block.number].push_back(
            {element < individuals() ? element : no_id, broken->second, element < individuals()});
    }
  });
  parts.push_back(std::move(found));
  return violations_[candidate] = joined(std::move(parts));
}

std::vector<std::pair<Id, Id>> LeastModels::entailed_identities(ResourceMonitor& monitor) {
  std::vector<std::pair<Id, Id>> pairs;
  if (kb_.individuals_differ()) return pairs;
  for (const Axiom& axiom : kb_.axioms.tbox()) {
    if (axiom.kind == AxiomKind::key) {
      const std::vector<Graded> members =
          positive_degrees(rules_.lowering.lower(axiom.left), entailed, monitor);
      for (const std::vector<Id>& group : checks_.sharing_key(axiom, members, monitor)) {
        for (const Id member : std::span(group).subspan(1)) pairs.emplace_back(group[0], member);
      }
    }
    if (!is_one_of(axiom.kind, AxiomKind::functional, AxiomKind::inverse_functional) ||
        kb_.is_concrete(axiom.role))
      continue;
    const Role role = axiom.kind == AxiomKind::functional ? axiom.role : axiom.role.inverse();
    for (Id element = 0; element < individuals(); ++element) {
      monitor.tick();
      const std::vector<Graded> ends = roles_.successors(role, element, monitor);
      for (std::size_t i = 1; i < ends.size(); ++i) pairs.emplace_back(ends[0].element, ends[i].element);
    }
  }
  return pairs;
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
    return !axiom.is_closing && (looks_back(axiom.left) || looks_back(axiom.right));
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
  if (!decoder_) decoder_.emplace(kb_, rules_.lowering.string_ranks());
  const Values& values = facts_.values(role.name());
  const Id element = facts_.representative(individual);
  return values.has(element) ? decoder_->at(values.at(element)) : std::nullopt;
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
      evaluator.move_to(facts_.representative(individual));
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
      if (std::exchange(at, one.individual) != one.individual) evaluator.move_to(facts_.representative(at));
      one.upper = std::min(one.upper, evaluator(attained[one.concept_index]));
    }
  });
}

}  // namespace sfumato::horn
