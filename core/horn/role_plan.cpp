// Restrictions on roles, as operations on asserted edges.

#include "horn/plan.hpp"

namespace sfumato::horn {

const std::vector<Edge>* Plan::modified_edges(Id role) {
  const Axiom* definition = horn_.modification(role);
  if (definition == nullptr) return nullptr;
  if (const auto known = modified_edges_.find(role); known != modified_edges_.end()) return &known->second;
  const Shape& modifier = kb_.modifiers[definition->list];
  if (modifier.kind != ShapeKind::linear_modifier)
    throw Unsupported{"it modifies a role in a way that can lower its degrees", definition->place};
  forbid_derived_edges(definition->super);
  const Adjacency& base = *edges_of(plain_feeders(definition->super));
  const Polyline line = modifier.polyline();
  std::vector<Edge> edges;
  for (Id from = 0; from < facts_.individuals(); ++from) {
    for (const Graded& to : base.of(from)) edges.push_back({from, to.element, value_at(line, to.degree)});
  }
  return &(modified_edges_[role] = std::move(edges));
}

const std::shared_ptr<const Adjacency>& Plan::edges_of(std::vector<Role> roles) {
  std::vector<Id> codes(roles.size());
  std::transform(roles.begin(), roles.end(), codes.begin(), [](Role role) { return role.code; });
  const auto count_of = [&](Id code) {
    const std::vector<Edge>* modified = modified_edges(Role{code}.name());
    return modified != nullptr ? modified->size() : facts_.edge_count(Role{code}.name());
  };
  std::erase_if(codes, [&](Id code) { return count_of(code) == 0; });
  sort_unique(codes);
  if (const auto known = adjacencies_.find(codes); known != adjacencies_.end()) return known->second;
  const auto for_each_edge = [&](auto visit) {
    for (const Id code : codes) {
      const bool is_inverse = Role{code}.is_inverse();
      const auto turned = [&](Id from, Id to, const Rational& degree) {
        visit(is_inverse ? to : from, is_inverse ? from : to, degree);
      };
      monitor_->tick(count_of(code));
      if (const std::vector<Edge>* modified = modified_edges(Role{code}.name())) {
        for (const Edge& edge : *modified) turned(edge.from, edge.to, edge.degree);
      } else {
        facts_.for_each_edge(Role{code}.name(), turned);
      }
    }
  };
  return adjacencies_[codes] = std::make_shared<const Adjacency>(facts_.individuals(), for_each_edge);
}

std::vector<Role> Plan::plain_feeders(Role role) const {
  if (!rules_.tbox.rbox().is_plain(role)) refuse("it counts or modifies edges that other edges imply");
  return rules_.tbox.rbox().order().feeders(role);
}

void Plan::forbid(Id derived_edges) {
  if (!may_forbid_ && !forbidden_edges_.contains(derived_edges))
    throw Unsupported{"it asks for edges that are counted", horn_.derived_edges()[derived_edges].place};
  forbidden_edges_.insert(derived_edges);
}

void Plan::forbid_derived_edges(Role role) {
  const std::vector<Role> feeders = rules_.tbox.rbox().order().feeders(role);
  for (Id i = 0; i < horn_.derived_edges().size(); ++i) {
    const Role own = horn_.derived_edges()[i].role;
    if (contains(feeders, own) || contains(feeders, own.inverse())) forbid(i);
  }
}

Link Plan::link_for(Role role, Link link) const { return rules_.roles.is_crisp(role) ? t_norm_ : link; }

Node Plan::step(const Adjacency& edges, Link link, Node filler, Id count, Id model, Operation::Gather gather,
                const Rational& weight) {
  if (edges.empty()) return zero;
  return add({.code = Operation::step,
              .operands = {filler},
              .value = weight,
              .first = count,
              .link_kind = link,
              .gather = gather,
              .edges = &edges},
             model);
}

Node Plan::along_derived_edges(const DerivedEdges& edges, bool is_forward, Link link, Node filler, Id model) {
  const bool is_least = model == entailed;
  const Id target = target_of(edges);
  // A shared witness stands for many, so what one of its parents has says nothing of it in every model.
  const bool is_unsound = edges.witness != no_id &&
                          (!is_forward || link != t_norm_ || link_for(edges.role, edges.link) != t_norm_);
  if (is_least && is_unsound) return mark_open(add({}, model));
  const Node degree = compile(is_least ? edges.entailed_degree : edges.candidate_degree, model);
  const auto linked = [&](Node to) {
    return add({.code = Operation::link, .operands = {degree, to}, .link_kind = link}, model);
  };
  const auto supremum = [&](Node of, Id first, Id last) {
    return add({.code = Operation::supremum, .operands = {of}, .first = first, .last = last}, model);
  };
  const Node node = is_forward
                        ? linked(supremum(filler, target, target + 1))
                        : combine(Operation::rank,
                                  {combine(Operation::element, {}, model, target),
                                   supremum(linked(filler), 0, is_least ? facts_.individuals() : elements())},
                                  model, 2);
  return is_least && horn_.witnesses() > 0 ? mark_open(node) : node;
}

Node Plan::along_path(const RoleInclusion& inclusion, std::span<const Role> path, Link link, Node filler,
                      Id model) {
  for (auto role = path.rbegin(); role != path.rend(); ++role)
    filler = existential(*role, link, filler, model);
  if (inclusion.is_full()) return filler;
  return add({.code = Operation::link,
              .operands = {add({.value = inclusion.axiom->degree}, model), filler},
              .link_kind = link},
             model);
}

// No closure is built. A role inclusion w ⊑ R gives ∃R.C ≥ ∃w.C. Where w ends in R itself, ∃R.C takes the
// place of the filler; where w starts with R, the filler grows by what lies along the rest of w.
Node Plan::existential(Role role, Link link, Node filler, Id model) {
  const RBox& rbox = rules_.tbox.rbox();
  const std::vector<Role> equal = rbox.order().equivalents(role);
  const Id least_code =
      std::min_element(equal.begin(), equal.end(), [](Role a, Role b) { return a.code < b.code; })->code;
  const auto [entry, is_new] =
      of_restriction_.try_emplace({least_code, static_cast<Id>(link), filler, model}, size());
  if (!is_new) return entry->second;
  const Node result = combine(Operation::predicate, {}, model);
  if (++role_nesting_ > effort::max_role_nesting)
    refuse("its role depends on itself in a way that is not regular");

  const RolePaths paths(rbox, equal);
  paths.require_followable(rbox, kb_.logic, link);
  const bool extends_filler = std::any_of(paths.chains.begin(), paths.chains.end(),
                                          [](const RolePaths::Chain& own) { return own.starts_with_role; });
  const Node reached = extends_filler ? combine(Operation::predicate, {filler}, model) : filler;
  attach(result, step(*edges_of(equal), link, reached, 1, model));
  for (const RolePaths::Chain& chain : paths.chains) {
    const bool recurs =
        chain.ends_with_role && (!chain.starts_with_role || chain.inclusion->chain.size() == 2);
    attach(chain.starts_with_role ? reached : result,
           along_path(*chain.inclusion, chain.middle(recurs), link, recurs ? result : reached, model));
  }
  if (paths.is_reflexive) attach(result, reached);
  for (const DerivedEdges& edges : horn_.derived_edges()) {
    for (const bool is_forward : {true, false}) {
      if (model != asserted_only && contains(equal, is_forward ? edges.role : edges.role.inverse()))
        attach(result, along_derived_edges(edges, is_forward, link, reached, model));
    }
  }
  --role_nesting_;
  return result;
}

Node Plan::count(Formula f, Id model) {
  const FormulaNode formula = formulas_[f];
  forbid_derived_edges({formula.ref});
  const bool may_coincide = model == entailed && !kb_.individuals_differ();
  const Node node =
      step(*edges_of(plain_feeders({formula.ref})), formula.link, compile(formulas_.filler(f), model),
           formula.number, model, may_coincide ? Operation::Gather::best_different : Operation::Gather::best);
  return may_coincide && node != zero ? mark_open(node) : node;
}

Node Plan::self(const Adjacency& edges) {
  std::vector<Graded>& loops = loops_.emplace_back();
  for (Id element = 0; element < facts_.individuals(); ++element) {
    for (const Graded& neighbour : edges.of(element)) {
      if (neighbour.element == element) loops.push_back(neighbour);
    }
  }
  return add({.code = Operation::facts, .bounds = &loops}, entailed);
}

Node Plan::has_one_neighbour(Role role, Id model, ResourceMonitor& monitor) {
  monitor_ = &monitor;
  const std::vector<Role> subs = plain_feeders(role);
  std::vector<Node> degrees{step(*edges_of(subs), Link::minimum, one, 1, model),
                            step(*edges_of(subs), Link::minimum, one, 2, model)};
  for (Id i = 0; i < horn_.derived_edges().size(); ++i) {
    const DerivedEdges& edges = horn_.derived_edges()[i];
    if (contains(subs, edges.role.inverse())) forbid(i);
    if (contains(subs, edges.role)) degrees.push_back(node_of(edges.candidate_degree, model, monitor));
  }
  Operation all_but_one_are_zero{.code = Operation::test, .value = 1};
  for (const Node degree : degrees) {
    const Node is_positive = combine(Operation::round_up, {degree}, model, 1);
    all_but_one_are_zero.operands.push_back(combine(Operation::complement, {is_positive}, model));
    all_but_one_are_zero.weights.emplace_back(1);
  }
  return add(std::move(all_but_one_are_zero), model);
}

}  // namespace sfumato::horn
