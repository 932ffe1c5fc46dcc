#include "saturation/instance_search.hpp"

namespace sfumato::saturation {
namespace {

using Types = std::vector<std::vector<NameBounds>>;

/// One model of the ABox. Its choices are made for good, so the next model starts afresh.
class Completion {
 public:
  Completion(const KnowledgeBase& kb, RoleHierarchy& roles, const std::vector<Id>& individuals,
             ResourceMonitor& monitor)
      : index_(kb, roles, SaturationIndex::Assertions::always, monitor),
        saturation_(index_, monitor),
        models_(index_, saturation_, monitor) {
    for (const Id individual : individuals) index_.terms.nominal(individual);
    saturation_.add_individuals();
    saturation_.add_common_consequences();
  }

  /// As many of its open names as the individual can do without, as far as it can tell by itself.
  std::vector<GradedFact> possible_denials(Id individual, std::vector<NameBounds>& names) {
    const GradedFact identity{asked(index_.terms.nominal(individual)), Levels::full};
    std::vector<GradedFact> denials;
    for (NameBounds& name : names) {
      if (!name.may_be_denied()) continue;
      const GradedFact denial{asked(index_.denial_of(index_.terms.of(name.name))), Levels::full};
      const ContextId alone = saturation_.context_for({identity, denial});
      if (alone == no_id) break;
      if (!models_.fits_by_itself(alone)) {
        if (index_.kb.logic == Logic::classical && saturation_[alone].bottom == Levels::full) name.lower = 1;
        continue;
      }
      denials.push_back(denial);
      const ContextId together = denials.size() == 1 ? alone : models_.extend(alone, denials);
      if (together == no_id || !models_.fits_by_itself(together)) denials.pop_back();
    }
    return denials;
  }

  void assume(Id individual, const std::vector<GradedFact>& facts) {
    for (const GradedFact fact : facts)
      saturation_.push(context_of(individual), {fact.fact, Levels::assumed});
  }

  bool complete() { return models_.complete_individuals(); }

  std::vector<NameBounds> names_of(Id individual) {
    return names_in(saturation_[context_of(individual)], index_);
  }

  void bound_from_above(Id individual, std::vector<NameBounds>& names) {
    for (NameBounds& name : names) {
      const Level level = saturation_.find(context_of(individual), index_.terms.of(name.name)).known;
      name.upper = std::min(name.upper, index_.levels.upper(level));
    }
  }

 private:
  ContextId context_of(Id individual) { return saturation_.context_of(index_.terms.nominal(individual)); }

  SaturationIndex index_;
  Saturation saturation_;
  ModelBuilder models_;
};

}  // namespace

std::optional<Types> find_types(const KnowledgeBase& kb, RoleHierarchy& roles,
                                const std::vector<Id>& individuals, ResourceMonitor& monitor) {
  Types types;
  if (Completion first(kb, roles, individuals, monitor); first.complete()) {
    for (const Id individual : individuals) types.push_back(first.names_of(individual));
  } else {
    return std::nullopt;
  }
  const auto has_open_name = [](const std::vector<NameBounds>& names) {
    return std::any_of(names.begin(), names.end(),
                       [](const NameBounds& name) { return name.may_be_denied(); });
  };
  std::vector<std::pair<std::size_t, std::size_t>> todo{{0, individuals.size()}};
  for (Id count = 1; count < effort::max_abox_models && !todo.empty();) {
    const auto [first, last] = todo.back();
    todo.pop_back();
    if (std::none_of(types.data() + first, types.data() + last, has_open_name)) continue;
    ++count;
    Completion next(kb, roles, individuals, monitor);
    std::vector<std::vector<GradedFact>> denials;
    for (std::size_t i = first; i < last; ++i)
      denials.push_back(next.possible_denials(individuals[i], types[i]));
    if (std::all_of(denials.begin(), denials.end(), [](const auto& own) { return own.empty(); })) continue;
    for (std::size_t i = first; i < last; ++i) next.assume(individuals[i], denials[i - first]);
    if (next.complete()) {
      for (std::size_t i = 0; i < types.size(); ++i) next.bound_from_above(individuals[i], types[i]);
      todo.emplace_back(first, last);
    } else if (last - first > 1) {
      todo.insert(todo.end(), {{first, (first + last) / 2}, {(first + last) / 2, last}});
    }
  }
  return types;
}

}  // namespace sfumato::saturation
