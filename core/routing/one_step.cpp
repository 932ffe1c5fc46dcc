#include "routing/one_step.hpp"

#include <fmt/format.h>

namespace sfumato {

bool OneStepSearch::applies(const KnowledgeBase& kb, const Relevance& relevance, const RBox& rbox) {
  if (!relevance.has_only_restrictions() || relevance.coupling().in_tbox.variables) return false;
  for (const Id name : kb.roles.stated()) {
    const Role role = Role::named(name);
    if (kb.is_concrete(role) || !relevance.is_used(name)) continue;
    if (relevance.is_linking(name) ? !rbox.is_plain(role) : rbox.order().is_composite(role)) return false;
  }
  // A further value could be that of another individual.
  for (const Axiom& key : kb.axioms.tbox()) {
    for (const Role role : key.kind == AxiomKind::key ? kb.roles_of(key) : std::vector<Role>()) {
      if (kb.is_concrete(role) && !kb.has_one_value(role)) return false;
    }
  }
  return true;
}

OneStepSearch::OneStepSearch(const KnowledgeBase& kb, const FactIndex& index, horn::LeastModels& models,
                             const Options& options, const std::vector<ConceptId>& asked, Relevance relevance,
                             const std::vector<Id>& individuals, ResourceMonitor& monitor)
    : kb_(kb),
      index_(index),
      models_(models),
      options_(options),
      asked_(asked),
      relevance_(std::move(relevance)) {
  find_fillers();
  relevance_.evaluate_partially(asked, individuals, models, monitor);
  std::vector<Id> near = individuals;
  for (const Role role : fillers_.empty() ? std::vector<Role>() : roles_) {
    for (const Id individual : individuals) {
      for (const Graded& end :
           models.roles().successors(role, models.facts().representative(individual), monitor))
        near.push_back(end.element);
    }
  }
  sort_unique(near);
  degrees_ = models.bounds(
      near, fillers_, [](Id /*individual*/) { return true; }, monitor);

  Label label;
  IdMap<Id> node_of_holder(no_id);
  const auto write = [&](const std::vector<Held>& all) {
    for (const Held& held : all)
      label.write('h', held.filler, label.id_of(held.least), label.id_of(held.attained));
  };
  for (const Id individual : individuals) {
    monitor.tick();
    std::optional<Node> node = node_of(individual, monitor);
    if (!node) continue;
    label.start(kb, index, relevance_, individual);
    if (node->names.size() > 1) label.write('m', individual);
    write(node->held);
    for (const Neighbour& neighbour : node->neighbours) {
      label.write('n');
      for (const auto& [role, degree] : neighbour.edges) label.write('e', role.code, label.id_of(degree));
      write(neighbour.held);
    }
    Id& known = node_of_holder.edit(label.first_holder(individual));
    if (known == no_id) {
      known = next_id(nodes_);
      nodes_.push_back(std::move(*node));
    }
    nodes_[known].represented.push_back(individual);
  }
}

void OneStepSearch::find_fillers() {
  for (const Id name : kb_.roles.stated()) {
    const Role role = Role::named(name);
    if (relevance_.is_linking(name) && !kb_.is_concrete(role))
      roles_.insert(roles_.end(), {role, role.inverse()});
  }
  std::map<ConceptId, Id> indices;
  const auto index_of = [&](ConceptId filler) {
    const auto [entry, is_new] = indices.try_emplace(filler, next_id(fillers_));
    if (is_new) fillers_.push_back(filler);
    return entry->second;
  };
  for (const ConceptId restriction : relevance_.restrictions()) {
    const ConceptId filler = kb_.concepts.operand(restriction);
    if (filler != Concepts::top)
      fillers_across_.edit(kb_.concepts.role(restriction).code).push_back(index_of(filler));
  }
  for (const Axiom& key : kb_.axioms.tbox()) {
    if (key.kind != AxiomKind::key) continue;
    key_classes_.push_back(index_of(key.left));
    for (const Role role : kb_.roles_of(key)) {
      if (kb_.is_concrete(role)) key_features_.push_back(role.name());
    }
  }
}

std::vector<OneStepSearch::Held> OneStepSearch::held_at(Id element, std::vector<Id> fillers) const {
  sort_unique(fillers);
  std::vector<Held> held;
  for (const Id filler : fillers) {
    const auto own = std::partition_point(degrees_.begin(), degrees_.end(), [&](const DegreeBounds& one) {
      return std::pair(one.individual, one.concept_index) < std::pair(element, filler);
    });
    const bool is_positive =
        own != degrees_.end() && own->individual == element && own->concept_index == filler;
    held.push_back(is_positive ? Held{filler, own->lower, own->upper} : Held{filler, 0, 0});
  }
  return held;
}

std::optional<OneStepSearch::Node> OneStepSearch::node_of(Id individual, ResourceMonitor& monitor) {
  const Id centre = models_.facts().representative(individual);
  const auto is_known = [&](Id feature) { return models_.facts().values(feature).has(centre); };
  for (const Held& key_class : held_at(individual, key_classes_)) {
    if (!key_class.attained.is_zero() && !std::all_of(key_features_.begin(), key_features_.end(), is_known))
      return std::nullopt;
  }
  std::map<Id, Neighbour> neighbours;
  for (const Role role : roles_) {
    for (const Graded& end : models_.roles().successors(role, centre, monitor)) {
      neighbours[end.element].edges.emplace_back(role, end.degree);
      if (end.element == centre || neighbours.size() > effort::max_held_neighbours) return std::nullopt;
    }
  }
  Node node{individual};
  models_.facts().for_each_name(centre, [&](Id name) { node.names.push_back(name); });
  std::vector<Id> read_here = key_classes_;
  for (auto& [element, neighbour] : neighbours) {
    std::vector<Id> read_there;
    for (const auto& edge : neighbour.edges) {
      const std::vector<Id>& forth = fillers_across_[edge.first.code];
      const std::vector<Id>& back = fillers_across_[edge.first.inverse().code];
      read_there.insert(read_there.end(), forth.begin(), forth.end());
      read_here.insert(read_here.end(), back.begin(), back.end());
    }
    neighbour.held = held_at(element, std::move(read_there));
    node.neighbours.push_back(std::move(neighbour));
  }
  node.held = held_at(individual, std::move(read_here));
  return node;
}

void OneStepSearch::add(Submodule& to, const Node& node, Sides side) const {
  const auto bound = [&](Axiom assertion, const Rational& least, const Rational& attained) {
    assertion.degree = side == Sides::lower ? least : attained;
    if (!assertion.degree.is_zero()) to.kb.axioms.add(assertion);
    assertion.relation = Relation::at_most;
    if (side == Sides::upper && !attained.is_one()) to.kb.axioms.add(assertion);
  };
  const auto hold = [&](Id subject, const std::vector<Held>& all) {
    for (const Held& held : all)
      bound({.left = to.copier.copy(fillers_[held.filler]), .subject = subject}, held.least, held.attained);
  };
  const Id centre = to.copier.individual(node.individual);
  std::vector<Id> names;
  for (const Id name : node.names) {
    names.push_back(to.copier.individual(name));
    to.add_facts(index_, relevance_, name, Submodule::Edges::split_only);
  }
  if (names.size() > 1) to.kb.axioms.add({.kind = AxiomKind::same, .list = to.kb.add_list(std::move(names))});
  std::vector<Id> elements{centre};
  hold(centre, node.held);
  for (const Neighbour& neighbour : node.neighbours) {
    const Id other = to.kb.individuals.intern(fmt::format("_:*{}", to.kb.individuals.size()));
    to.kb.individuals.mark_stated(other);
    elements.push_back(other);
    hold(other, neighbour.held);
    for (const Role role : roles_) {
      const auto edge = std::find_if(neighbour.edges.begin(), neighbour.edges.end(),
                                     [&](const auto& own) { return own.first == role; });
      const Rational degree = edge == neighbour.edges.end() ? 0 : edge->second;
      bound({.kind = AxiomKind::related,
             .role = Role::named(role.name()),
             .subject = role.is_inverse() ? other : centre,
             .object = role.is_inverse() ? centre : other},
            degree, degree);
    }
  }
  // In a candidate, names that have not been merged differ.
  if (side == Sides::upper && !to.kb.has_unique_names && elements.size() > 1)
    to.kb.axioms.add({.kind = AxiomKind::different, .list = to.kb.add_list(std::move(elements))});
}

void OneStepSearch::for_each_model(std::span<const Node> nodes, Sides side, const Visit& visit,
                                   ResourceMonitor& monitor) const {
  Submodule submodule(kb_, index_, {}, Submodule::Nominals::all, monitor, relevance_);
  for (const Node& node : nodes) add(submodule, node, side);
  for (const ConceptId c : asked_) submodule.copier.copy(c);
  if (submodule.context(options_, monitor).consistency().verdict({}, monitor) == true)
    return visit(submodule, nodes, monitor);
  monitor.check();
  if (nodes.size() == 1) return;
  for_each_model(nodes.first(nodes.size() / 2), side, visit, monitor);
  for_each_model(nodes.subspan(nodes.size() / 2), side, visit, monitor);
}

void OneStepSearch::for_each_batch(Sides side, const Visit& visit, ResourceMonitor& monitor) const {
  // Under a key, neighbours that stand for one individual would have to differ.
  const std::size_t size = key_classes_.empty() ? monitor.thresholds().submodule_size : 1;
  for_each_submodule(
      (nodes_.size() + size - 1) / size, options_, monitor, [&](std::size_t i, ResourceMonitor& own) {
        for_each_model(std::span(nodes_).subspan(i * size, std::min(size, nodes_.size() - i * size)), side,
                       visit, own);
      });
}

std::vector<Id> OneStepSearch::repair(ResourceMonitor& monitor) {
  std::vector<std::uint8_t> has_model(nodes_.size());
  const auto note = [&](Submodule& /*submodule*/, std::span<const Node> nodes, ResourceMonitor& /*own*/) {
    std::fill_n(has_model.begin() + (nodes.data() - nodes_.data()), nodes.size(), 1);
  };
  for_each_batch(Sides::upper, note, monitor);
  std::vector<Id> repaired;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (has_model[i] == 0) continue;
    for (const std::vector<Id>* own : {&nodes_[i].represented, &nodes_[i].names})
      repaired.insert(repaired.end(), own->begin(), own->end());
  }
  sort_unique(repaired);
  return repaired;
}

void OneStepSearch::narrow(Degrees& found, const std::function<bool(Id)>& has_model,
                           ResourceMonitor& monitor) {
  Degrees by_node;
  for (const Node& node : nodes_) {
    std::vector<Id> open;
    for (const Id individual : node.represented) {
      for (const DegreeBounds& one : bounds_of(found, individual)) {
        if (one.is_open() && !contains(open, one.concept_index)) open.push_back(one.concept_index);
      }
    }
    for (const Id index : open) by_node.bounds.push_back({node.individual, index, 0, 1});
  }
  for (const Sides side : {Sides::upper, Sides::lower}) {
    const auto search = [&](Submodule& submodule, std::span<const Node> nodes, ResourceMonitor& own) {
      std::vector<Id> individuals;
      for (const Node& node : nodes) individuals.push_back(node.individual);
      sfumato::narrow(submodule.context(options_, own), submodule.copier, individuals, asked_, side, by_node,
                      own);
    };
    for_each_batch(side, search, monitor);
  }
  for (const Node& node : nodes_) {
    for (const DegreeBounds& known : bounds_of(by_node, node.individual)) {
      for (const Id individual : node.represented) {
        for (DegreeBounds& one : bounds_of(found, individual)) {
          if (one.concept_index != known.concept_index) continue;
          one.lower = std::max(one.lower, known.lower);
          if (has_model(individual)) one.upper = std::min(one.upper, known.upper);
        }
      }
    }
  }
}

}  // namespace sfumato
