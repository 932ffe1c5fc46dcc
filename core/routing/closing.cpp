#include "routing/closing.hpp"

#include <fmt/format.h>

#include "routing/computing.hpp"

namespace sfumato {

namespace {

using Strata = std::vector<std::vector<Name>>;

const ComputedFeature* definition_of(const KnowledgeBase& kb, Name name) {
  return name.space == NameSpace::roles ? kb.closed_world.definition_of(name.id) : nullptr;
}

Place place_of(const KnowledgeBase& kb, Name name) {
  const ComputedFeature* computed = definition_of(kb, name);
  return computed != nullptr ? computed->place : kb.closed_world.find(name.space, name.id)->place;
}

/// Those that a later stratum, or their own, might change, each with its stratum.
std::vector<std::pair<Name, std::size_t>> find_exposed(const KnowledgeBase& kb,
                                                       const Dependencies& dependencies, const Strata& strata,
                                                       ResourceMonitor& monitor) {
  std::vector<std::pair<Name, std::size_t>> exposed;
  const Relevance for_consistency(kb, true, monitor);
  for (std::size_t own = 0; own < strata.size(); ++own) {
    for (const Name name : strata[own]) {
      Relevance relevance = for_consistency;
      if (const ComputedFeature* computed = definition_of(kb, name)) relevance.add(computed->body);
      bool is_exposed = !dependencies.cycle_through(name).empty();
      for (std::size_t later = own; later < strata.size(); ++later) {
        for (const Name other : strata[later])
          is_exposed |= definition_of(kb, other) != nullptr ? relevance.is_used(other.id) : later > own;
      }
      if (is_exposed) exposed.emplace_back(name, own);
    }
  }
  return exposed;
}

bool are_equal(std::span<const Graded> a, std::span<const Graded> b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const Graded& x, const Graded& y) {
    return x.element == y.element && x.degree == y.degree;
  });
}

}  // namespace

bool may_have_cycle(const KnowledgeBase& kb, ResourceMonitor& monitor) {
  if (kb.closed_world.empty()) return false;
  const Dependencies dependencies(kb);
  return !find_exposed(kb, dependencies, dependencies.strata(), monitor).empty();
}

void Closing::run(ResourceMonitor& monitor) {
  if (is_running_ || is_finished_ || module_.kb().closed_world.empty()) return;
  is_running_ = true;
  Reason stopped = Reason::none;
  try {
    if (!cycle_) stopped = attempt([&] { run_to_the_end(monitor); });
  } catch (...) {
    is_running_ = false;
    throw;
  }
  is_running_ = false;
  if (cycle_) throw Stopped(Reason::undefined);
  if (stopped != Reason::none) throw Stopped(stopped);
  unfinished_.reset();
  is_finished_ = true;
}

void Closing::run_to_the_end(ResourceMonitor& monitor) {
  KnowledgeBase& kb = module_.kb();
  Dependencies dependencies(kb);
  for (const auto& [name, earlier] : postponed_) dependencies.postpone(name, earlier);
  while (true) {
    strata_ = dependencies.strata();
    for (; done_ < strata_.size() && has_model(monitor); ++done_) work_out(strata_[done_], monitor);
    const auto changed = find_changed(dependencies, monitor);
    if (!changed) return;
    const auto [name, own] = *changed;
    std::vector<Name> cycle = dependencies.cycle_through(name);
    if (!cycle.empty()) return refuse(name, std::move(cycle));
    const std::size_t known = postponed_.size();
    cycle = {name};
    for (const std::vector<Name>& stratum : std::span(strata_).subspan(own)) {
      for (const Name other : stratum) {
        if (dependencies.postpone(name, other)) postponed_.emplace_back(name, other);
        if (other != name) cycle.push_back(other);
      }
    }
    cycle.push_back(name);
    if (postponed_.size() == known) return refuse(name, std::move(cycle));
    module_.start_over();
    kb.closed_world.reopen();
    warnings_.clear();
    done_ = 0;
  }
}

bool Closing::has_model(ResourceMonitor& monitor) {
  const Finding finding = module_.answer({}, monitor).at(0);
  if (finding.status == Status::bounds) throw Stopped(finding.reason);
  return finding.status == Status::exact;
}

std::shared_ptr<const Extension> Closing::extension_of(Name name, LeastDegrees& least) {
  KnowledgeBase& kb = module_.kb();
  auto extension = std::make_shared<Extension>();
  if (name.space == NameSpace::atoms) {
    extension->members = least.members(kb.concepts.atom(name.id), least.individuals());
  } else if (kb.role_info[name.id].is_concrete()) {
    extension->value_counts = least.feature(name.id).counts;
  } else {
    extension->edges = least.edges(Role::named(name.id));
  }
  return extension;
}

void Closing::work_out(const std::vector<Name>& stratum, ResourceMonitor& monitor) {
  KnowledgeBase& kb = module_.kb();
  // The module must not see a result until the whole stratum has been read.
  ClosedWorld world = kb.closed_world;
  std::vector<Diagnostic> warnings;
  {
    LeastDegrees least(module_, monitor);
    Computer computer(kb, world, least, monitor);
    for (const Name name : stratum) {
      const std::string& word = kb.names(name.space)[name.id];
      const auto warning = [&](std::string text) {
        return kb.sources.diagnose(Severity::warning, place_of(kb, name), std::move(text));
      };
      unfinished_ = warning(fmt::format("'{}' could not be {} exactly, so the answers are only bounds", word,
                                        definition_of(kb, name) != nullptr ? "computed" : "closed"));
      for (ComputedFeature& computed : world.features) {
        if (name != Name{NameSpace::roles, computed.feature}) continue;
        computed.values = std::make_shared<const Values>(computer.compute(computed));
        if (!computer.complaint().empty())
          warnings.push_back(warning(fmt::format("'{}' {}", word, computer.complaint())));
      }
      for (ClosedName& closed : world.names) {
        if (name == Name{closed.space, closed.name}) closed.extension = extension_of(name, least);
      }
    }
  }
  unfinished_.reset();
  warnings_.insert(warnings_.end(), warnings.begin(), warnings.end());
  module_.start_over();
  kb.closed_world = std::move(world);
}

// A closed name cannot rise. If it ought to, there is no model, unless it is opened again.
bool Closing::has_changed(ClosedName& closed, ResourceMonitor& monitor) {
  module_.start_over();
  const std::shared_ptr<const Extension> before = std::move(closed.extension);
  const auto restore = [&] {
    module_.start_over();
    closed.extension = before;
  };
  std::shared_ptr<const Extension> now = before;
  try {
    if (has_model(monitor)) {
      LeastDegrees least(module_, monitor);
      now = extension_of({closed.space, closed.name}, least);
    }
  } catch (...) {
    restore();
    throw;
  }
  restore();
  bool is_same = are_equal(before->members, now->members);
  for (const Id individual : module_.kb().individuals.stated()) {
    is_same &= !now->edges || are_equal(before->edges->of(individual), now->edges->of(individual));
    is_same &= now->value_counts.empty() || before->value_counts[individual] == now->value_counts[individual];
  }
  return !is_same;
}

std::optional<std::pair<Name, std::size_t>> Closing::find_changed(const Dependencies& dependencies,
                                                                  ResourceMonitor& monitor) {
  KnowledgeBase& kb = module_.kb();
  auto exposed = find_exposed(kb, dependencies, strata_, monitor);
  std::erase_if(exposed, [&](const auto& entry) { return entry.second >= done_; });
  if (exposed.empty()) return std::nullopt;
  if (!has_model(monitor)) {
    for (const auto& [name, own] : exposed) {
      if (definition_of(kb, name) != nullptr && own + 1 == done_ && !dependencies.cycle_through(name).empty())
        return std::pair(name, own);
      for (ClosedName& closed : kb.closed_world.names) {
        if (name == Name{closed.space, closed.name} && has_changed(closed, monitor))
          return std::pair(name, own);
      }
    }
    return std::nullopt;
  }
  LeastDegrees least(module_, monitor);
  Computer computer(kb, kb.closed_world, least, monitor);
  for (const auto& entry : exposed) {
    const ComputedFeature* computed = definition_of(kb, entry.first);
    if (computed == nullptr) continue;
    const Values now = computer.compute(*computed);
    for (const Id individual : least.individuals()) {
      if (now.has(individual) != computed->values->has(individual) ||
          (now.has(individual) && now.at(individual) != computed->values->at(individual)))
        return entry;
    }
  }
  return std::nullopt;
}

void Closing::refuse(Name name, std::vector<Name> cycle) {
  const KnowledgeBase& kb = module_.kb();
  std::vector<std::string> words(cycle.size());
  std::transform(cycle.begin(), cycle.end(), words.begin(),
                 [&](Name own) { return kb.names(own.space)[own.id]; });
  cycle_ = kb.sources.diagnose(Severity::error, place_of(kb, name),
                               fmt::format("{} '{}' changes what it was read from, in the cycle {}",
                                           definition_of(kb, name) != nullptr ? "computing" : "closing",
                                           words[0], fmt::join(words, " → ")));
}

std::vector<Diagnostic> Closing::diagnostics() const {
  if (cycle_) return {*cycle_};
  std::vector<Diagnostic> all = warnings_;
  if (unfinished_) all.push_back(*unfinished_);
  return all;
}

}  // namespace sfumato
