#include "routing/least_degrees.hpp"

namespace sfumato {

LeastDegrees::LeastDegrees(Module& module, ResourceMonitor& monitor)
    : module_(module),
      monitor_(monitor),
      is_modelled_(module.is_evaluated() && module.unmodelled(monitor).empty()) {}

EntailedFacts& LeastDegrees::facts() {
  return facts_ ? *facts_ : facts_.emplace(kb_, module_, constants_, monitor_);
}

void LeastDegrees::require_exact() {
  if (facts().reason() != Reason::none) throw Stopped(facts().reason());
}

std::vector<Graded> LeastDegrees::members(ConceptId c, const std::vector<Id>& among) {
  Degrees found = module_.degrees(among, {c}, monitor_);
  if (!found.unsettled.empty() || found.is_inconsistent) throw Stopped(found.reason);
  std::vector<Graded> members;
  members.reserve(found.bounds.size());
  for (DegreeBounds& own : found.bounds) {
    if (own.is_open()) throw Stopped(found.reason);
    members.push_back({own.individual, std::move(own.lower)});
  }
  return members;
}

std::shared_ptr<const Adjacency> LeastDegrees::edges(Role role) {
  std::shared_ptr<const Adjacency>& edges = edges_[role.code];
  if (!edges && is_modelled_ && kb_.hub == no_id) {
    module_.with_models(monitor_, [&](horn::LeastModels& models) {
      if (!models.facts().has_merged() && models.roles().is_exact(role, monitor_))
        edges = models.roles().plain_edges(role, monitor_);
    });
  }
  if (edges) return edges;
  datalog::Relation& relation = facts().relation({.kind = datalog::AtomKind::related, .role = role});
  Adjacency found(kb_.individuals.size(), [&](auto add) {
    for (const Id individual : individuals_) {
      monitor_.tick();
      for (const datalog::Tuple& end : relation[individual]) add(individual, end.item, end.degree);
    }
  });
  require_exact();
  return edges = std::make_shared<const Adjacency>(std::move(found));
}

std::optional<DataPoint> LeastDegrees::only_number(Id name, Id individual) {
  std::array<Finding, 2> ends;
  for (const bool is_largest : {false, true}) {
    const Query query{.kind = is_largest ? QueryKind::largest_of_maxima : QueryKind::smallest_of_maxima,
                      .left = Concepts::top,
                      .role = Role::named(name),
                      .subject = individual};
    const Finding& end = ends.at(is_largest ? 1 : 0) = module_.answer(query, monitor_).at(0);
    if (is_one_of(end.reason, Reason::unbounded, Reason::undefined)) return std::nullopt;
    if (end.status != Status::exact) throw Stopped(end.reason);
  }
  return ends[0].lower == ends[1].lower ? std::optional(DataPoint{Sort::number, ends[0].lower.value()})
                                        : std::nullopt;
}

void LeastDegrees::search_for_values(Id name, Feature& feature) {
  const Role role = Role::named(name);
  datalog::Relation& relation = facts().relation({.kind = datalog::AtomKind::value, .role = role});
  const bool holds_numbers =
      kb_.role_info[name].has_range() || kb_.role_info[name].type == ValueType::undeclared;
  for (const Graded& holder : members(kb_.has_filler(role), individuals_)) {
    const datalog::Tuples& values = relation[holder.element];
    require_exact();
    std::optional<DataPoint> value =
        values.empty() && holds_numbers ? only_number(name, holder.element) : std::nullopt;
    if (values.size() == 1) {
      const DataValue& own = constants_[values[0].item];
      value = own.text.empty() ? DataPoint{own.sort, own.number} : DataPoint{Sort::other, 0};
    }
    feature.counts[holder.element] = value ? 1 : values.empty() ? no_id : next_id(values);
    if (value) feature.values.set(holder.element, kb_.individuals.size(), *value);
  }
}

const LeastDegrees::Feature& LeastDegrees::feature(Id name) {
  if (const auto known = features_.find(name); known != features_.end()) return known->second;
  Feature feature{{}, std::vector<Id>(kb_.individuals.size())};
  const auto copy_values = [&](horn::LeastModels& models) {
    const horn::Facts& facts = models.facts();
    feature.values = facts.values(name);
    for (const Id individual : individuals_) {
      const Id element = facts.representative(individual);
      if (!feature.values.has(element)) continue;
      feature.counts[individual] = 1;
      if (element != individual) feature.values.set(individual, 0, feature.values.at(element));
    }
  };
  if (!is_modelled_ || !module_.with_models(monitor_, copy_values)) search_for_values(name, feature);
  return features_[name] = std::move(feature);
}

// Names that are one in every model are so in the one that is drawn.
UnionFind LeastDegrees::find_namesakes() {
  UnionFind namesakes;
  const auto copy_identities = [&](horn::LeastModels& models) {
    for (Id name = 0; models.facts().has_merged() && name < models.individuals(); ++name)
      namesakes.unite(name, models.facts().representative(name));
  };
  if (kb_.individuals_differ() || (is_modelled_ && module_.with_models(monitor_, copy_identities)))
    return namesakes;
  std::vector<std::vector<Id>> groups;
  const auto note_groups = [&](const KnowledgeBase& own, const Model& model) {
    std::map<Id, std::vector<Id>> names;
    for (const auto& [individual, element] : model.element_of) {
      if (own.individuals.is_stated(individual))
        names[element].push_back(kb_.individuals.find(own.individuals[individual]));
    }
    for (auto& entry : names) groups.push_back(std::move(entry.second));
  };
  if (!module_.for_each_model(individuals_, monitor_, note_groups)) throw Stopped(Reason::no_convergence);
  for (std::vector<Id>& group : groups) {
    std::sort(group.begin(), group.end());
    for (std::size_t i = 0; i + 1 < group.size(); ++i) {
      if (namesakes.find(group[i]) != group[i]) continue;
      for (const Graded& same : members(kb_.nominal(group[i], 1), group))
        namesakes.unite(group[i], same.element);
    }
  }
  return namesakes;
}

Id LeastDegrees::representative(Id individual) {
  if (!namesakes_) namesakes_ = find_namesakes();
  return namesakes_->find(individual);
}

}  // namespace sfumato
