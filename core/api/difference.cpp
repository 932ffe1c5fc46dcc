#include "api/difference.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "io/fuzzydl/writer.hpp"
#include "kb/copier.hpp"
#include "view/statement_view.hpp"
#include "view/views.hpp"

namespace sfumato {

std::string_view name_of(Difference::Change::Kind kind) {
  return std::array{"consistency", "subsumption", "membership"}.at(static_cast<std::size_t>(kind));
}

std::string describe(const Difference::Change& change) {
  if (change.kind == Difference::Change::Kind::consistency) return "consistency";
  return fmt::format("{} {} {}", change.subject,
                     change.kind == Difference::Change::Kind::subsumption ? "⊑" : ":", change.name);
}

std::string describe(const Difference& difference) {
  const std::string doubt = difference.status == Status::exact
                                ? ""
                                : fmt::format("; there may be more: {}", describe(difference.reason));
  if (difference.empty()) return "no difference" + doubt;
  const auto added = std::count_if(difference.statements.begin(), difference.statements.end(),
                                   [](const Difference::Statement& own) { return own.is_added; });
  std::array<std::ptrdiff_t, 3> counts{};
  for (const Difference::Change& change : difference.changes)
    ++counts.at(static_cast<std::size_t>(change.kind));
  const auto count = [](std::ptrdiff_t n, std::string_view noun) {
    return fmt::format("{} {}{}", n, noun, n == 1 ? "" : "s");
  };
  return fmt::format(
      "{} removed and {} added; {}{}", count(std::ssize(difference.statements) - added, "statement"), added,
      counts[0] > 0
          ? "only one version has a model"
          : fmt::format("{} and {} changed", count(counts[1], "subsumption"), count(counts[2], "membership")),
      doubt);
}

std::vector<ChangeGroup> group_by_causes(const Difference& difference) {
  std::map<std::vector<std::uint32_t>, std::vector<const Difference::Change*>> by_causes;
  for (const Difference::Change& change : difference.changes) by_causes[change.causes].push_back(&change);
  std::vector<ChangeGroup> groups(by_causes.begin(), by_causes.end());
  std::stable_partition(groups.begin(), groups.end(), [](const auto& group) { return !group.first.empty(); });
  return groups;
}

namespace questions {
namespace {

class VersionComparison {
 public:
  VersionComparison(const std::array<Reasoner*, 2>& reasoners, const std::array<Version, 2>& versions,
                    const Control& control)
      : reasoners_(reasoners), versions_(versions), control_(control) {}

  Difference run(const DiffOptions& options) {
    for (std::size_t side = 0; side < 2; ++side) list_statements(side);
    const auto has_model = [&](std::size_t side) -> Degree {
      const Hierarchy& own = versions_.at(side).hierarchy;
      return {own.status == Status::exact ? 1.0 : 0, own.status == Status::inconsistent ? 0 : 1.0};
    };
    for (const Version& version : versions_) note(version.hierarchy.status, version.hierarchy.reason);
    if (has_model(0).upper == 0 || has_model(1).upper == 0) {
      add({Kind::consistency, "", "", has_model(0), has_model(1)});
    } else if (!versions_[0].hierarchy.concepts.empty() && !versions_[1].hierarchy.concepts.empty()) {
      compare_hierarchies();
      compare_members();
    }
    const auto order = [](const Difference::Change& change) {
      return std::tuple(change.kind, change.name != "*bottom*",
                        -std::fabs(change.after.lower - change.before.lower));
    };
    std::stable_sort(found_.changes.begin(), found_.changes.end(),
                     [&](const auto& a, const auto& b) { return order(a) < order(b); });
    found_.left_out = versions_[0].hierarchy.left_out + versions_[1].hierarchy.left_out;
    std::size_t budget = options.explained;
    for (Difference::Change& change : found_.changes) find_causes(change, budget);
    found_.status = found_.reason == Reason::none ? Status::exact : Status::bounds;
    return std::move(found_);
  }

 private:
  using Kind = Difference::Change::Kind;
  /// By subject and concept. Nothing stands for what is not listed.
  using Pairs = std::map<std::pair<std::string_view, std::string_view>, std::array<std::optional<Degree>, 2>>;

  void note(Status status, Reason reason) {
    if (status == Status::bounds) found_.reason = reason == Reason::none ? Reason::no_convergence : reason;
  }

  void list_statements(std::size_t side) {
    const std::size_t first = found_.statements.size();
    for (const auto& [key, axiom] : versions_.at(side).statements) {
      if (!versions_.at(1 - side).statements.contains(key)) found_.statements.push_back({side == 1, axiom});
    }
    std::stable_sort(found_.statements.begin() + static_cast<std::ptrdiff_t>(first), found_.statements.end(),
                     [](const auto& a, const auto& b) { return place_of(a.axiom) < place_of(b.axiom); });
    for (auto i = static_cast<std::uint32_t>(first); i < found_.statements.size(); ++i)
      changed_.at(side).emplace(place_of(found_.statements[i].axiom), i);
  }

  /// The name by which it is compared.
  [[nodiscard]] std::string_view shared(std::size_t side, NameSpace space, const std::string& name) const {
    const auto& renamed = versions_.at(side).renamed.at(static_cast<std::size_t>(space));
    const auto found = renamed.find(name);
    return found == renamed.end() ? name : found->second;
  }

  [[nodiscard]] std::string query_of(const Difference::Change& change, std::size_t side) const {
    const auto spelt = [&](NameSpace space, const std::string& name) {
      for (const auto& [own, other] : versions_.at(side).renamed.at(static_cast<std::size_t>(space))) {
        if (other == name) return write_name(own);
      }
      return name.starts_with('*') ? name : write_name(name);
    };
    const std::string name = spelt(NameSpace::atoms, change.name);
    return change.kind == Kind::consistency ? "(sat?)"
           : change.kind == Kind::subsumption
               ? fmt::format("(min-subs? {} {})", name, spelt(NameSpace::atoms, change.subject))
               : fmt::format("(min-instance? {} {})", spelt(NameSpace::individuals, change.subject), name);
  }

  /// Only what has certainly changed.
  void add(Difference::Change change) {
    if (change.before.upper >= change.after.lower && change.after.upper >= change.before.lower) return;
    change.query = query_of(change, 1);
    found_.changes.push_back(std::move(change));
  }

  void compare_hierarchies() {
    Pairs pairs;
    for (std::size_t side = 0; side < 2; ++side) {
      const Hierarchy& own = versions_.at(side).hierarchy;
      for (const Subsumption& edge : own.edges)
        pairs[{shared(side, NameSpace::atoms, own.concepts[edge.sub]),
               shared(side, NameSpace::atoms, own.concepts[edge.super])}]
            .at(side) = edge.degree;
    }
    for (const auto& [names, degrees] : pairs) {
      const auto to_bottom = pairs.find({names.first, "*bottom*"});
      const auto floor = [&](std::size_t side) {
        return to_bottom == pairs.end() ? Degree{0, 0} : to_bottom->second.at(side).value_or(Degree{0, 0});
      };
      if (names.second == "*bottom*" || (floor(0).lower < 1 && floor(1).lower < 1))
        add({Kind::subsumption, std::string(names.first), std::string(names.second),
             degrees[0].value_or(floor(0)), degrees[1].value_or(floor(1))});
    }
  }

  void compare_members() {
    const std::array all{reasoners_[0]->realize({}, control_), reasoners_[1]->realize({}, control_)};
    Pairs pairs;
    std::array<std::set<std::string_view>, 2> unsettled;
    for (std::size_t side = 0; side < 2; ++side) {
      const Realization& own = all.at(side);
      note(own.status, own.reason);
      if (own.status != Status::exact && own.individuals.empty()) return;
      for (const Membership& member : own.memberships)
        pairs[{shared(side, NameSpace::individuals, own.individuals[member.individual]),
               shared(side, NameSpace::atoms, own.concepts[member.concept_index])}]
            .at(side) = member.degree;
      for (const std::uint32_t individual : own.unsettled)
        unsettled.at(side).insert(shared(side, NameSpace::individuals, own.individuals[individual]));
    }
    for (const auto& [names, degrees] : pairs) {
      const auto unlisted = [&, individual = names.first](std::size_t side) {
        return Degree{0, unsettled.at(side).contains(individual) ? 1.0 : 0};
      };
      add({Kind::membership, std::string(names.first), std::string(names.second),
           degrees[0].value_or(unlisted(0)), degrees[1].value_or(unlisted(1))});
    }
  }

  void find_causes(Difference::Change& change, std::size_t& budget) {
    const bool has_risen = change.after.lower > change.before.upper;
    const std::size_t side = has_risen != (change.kind == Kind::consistency) ? 1 : 0;
    const auto& candidates = changed_.at(side);
    // Only in a closed world can a statement lower a degree.
    const bool is_monotone = !versions_[0].is_closed && !versions_[1].is_closed;
    if (found_.statements.size() == 1) return change.causes.push_back(0);
    if (is_monotone && candidates.size() == 1) return change.causes.push_back(candidates.begin()->second);
    if (budget == 0) return;
    --budget;
    // A first reason may hold a changed statement that another does without.
    for (const std::size_t count : {1U, 4U}) {
      const Explanation explanation = reasoners_.at(side)->explain(query_of(change, side), count, control_);
      if (explanation.stopped != Reason::none) budget = 0;
      for (const Justification& reason : explanation.justifications) {
        std::vector<std::uint32_t> causes = changed_in(reason, side);
        if (reason.is_minimal && (change.causes.empty() || causes.size() < change.causes.size()))
          change.causes = std::move(causes);
      }
      if (change.causes.size() < 2) return;
    }
  }

  [[nodiscard]] std::vector<std::uint32_t> changed_in(const Justification& reason, std::size_t side) const {
    std::vector<std::uint32_t> changed;
    for (const auto* cited : {&reason.axioms, &reason.definitions}) {
      for (const Citation& axiom : *cited) {
        for (auto [at, end] = changed_.at(side).equal_range(place_of(axiom)); at != end; ++at)
          changed.push_back(at->second);
      }
    }
    sort_unique(changed);
    return changed;
  }

  using Spot = std::tuple<std::string, std::uint32_t, std::uint32_t>;
  static Spot place_of(const Citation& axiom) {
    return {axiom.source.file, axiom.source.line, axiom.source.column};
  }

  const std::array<Reasoner*, 2>& reasoners_;
  const std::array<Version, 2>& versions_;
  const Control& control_;
  std::array<std::multimap<Spot, std::uint32_t>, 2> changed_;
  Difference found_;
};

/// Names that clash are told apart in the order of reading, and labels change, so only an IRI says which is
/// which.
NameMaps::value_type rename(KnowledgeBase& kb, NameSpace space, const NameMaps::value_type& by_iri) {
  const Names& own = kb.names(space);
  NameMaps::value_type renamed;
  std::set<std::string> taken;
  for (Id id = 0; id < own.size(); ++id) {
    const std::string* iri = kb.iri_of(space, id);
    if (const auto other = iri == nullptr ? by_iri.end() : by_iri.find(*iri);
        other != by_iri.end() && other->second != own[id])
      taken.insert(renamed[own[id]] = other->second);
  }
  if (renamed.empty()) return renamed;
  Names names;
  for (Id id = 0; id < own.size(); ++id) {
    if (!renamed.contains(own[id]) && taken.contains(own[id])) {
      std::string name = own[id] + "_old";
      while (own.find(name) != no_id || !taken.insert(name).second) name += '_';
      renamed[own[id]] = name;
    }
    names.intern(renamed.contains(own[id]) ? renamed[own[id]] : own[id]);
    if (own.is_stated(id)) names.mark_stated(id);
  }
  kb.names(space) = std::move(names);
  return renamed;
}

}  // namespace

std::vector<std::string> large_tables(Module& module) {
  std::vector<std::string> texts;
  texts.reserve(module.kb().tables.size());
  for (const auto& table : module.kb().tables) texts.emplace_back(module.kb().sources.text(table->source));
  return texts;
}

NameMaps names_by_iri(const KnowledgeBase& kb) {
  NameMaps names;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto space = static_cast<NameSpace>(i);
    for (Id id = 0; id < kb.names(space).size(); ++id) {
      if (const std::string* iri = kb.iri_of(space, id)) names.at(i).emplace(*iri, kb.names(space)[id]);
    }
  }
  return names;
}

Version describe_version(Module& module, bool lists_rows, const NameMaps& by_iri, ResourceMonitor& monitor) {
  std::optional<KnowledgeBase> storage;
  KnowledgeBase stated = module.stated_kb(storage);
  if (lists_rows) spell_out_tables(stated, monitor);
  Version version{.is_closed = !stated.closed_world.empty()};
  for (std::size_t i = 0; i < by_iri.size(); ++i)
    version.renamed.at(i) = rename(stated, static_cast<NameSpace>(i), by_iri.at(i));
  version.statements = view_statements(std::move(stated), monitor);
  const Reason stopped = attempt([&] {
    version.hierarchy = view_hierarchy(module.kb(), sfumato::classify(module.terminology(monitor), monitor));
  });
  if (stopped != Reason::none) version.hierarchy.reason = stopped;
  version.hierarchy.left_out = module.kb().omissions.size();
  return version;
}

Difference compare(const std::array<Reasoner*, 2>& reasoners, const std::array<Version, 2>& versions,
                   const DiffOptions& options, const Control& control) {
  return VersionComparison(reasoners, versions, control).run(options);
}

}  // namespace questions
}  // namespace sfumato
