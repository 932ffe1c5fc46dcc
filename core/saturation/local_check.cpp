#include "saturation/local_check.hpp"

namespace sfumato::saturation {

std::optional<Cases> LocalCheck::check_label(ContextId id) {
  const Saturation::Context& context = saturation_[id];
  if (!context.obligations.empty()) {
    saturation_.activate(id);
    if (std::optional<Cases> cases = check_values(id)) return cases;
  }
  for (const Id place : context.obligations) {
    const Entry entry = context.label[place];
    const TermKind kind = terms_[entry.term].kind;
    if (entry.term == index_.key_or_rule() && context.individual != no_id) return Cases();
    std::optional<Cases> cases;
    if (is_one_of(kind, TermKind::maximum, TermKind::strong_disjunction))
      cases = check_disjunction(id, entry);
    if (kind == TermKind::strong_conjunction) cases = check_conjunction(id, entry);
    if (kind == TermKind::complement) cases = check_complement(id, entry);
    if (cases) return cases;
  }
  return std::nullopt;
}

std::optional<Cases> LocalCheck::check_edges(ContextId id) {
  std::vector<Role> crowded = loops_of(id);  // functional roles have one link, but that may not be all
  const auto is_irreflexive = [&](Role role) { return index_.roles[role].irreflexivity.has_value(); };
  if (std::any_of(crowded.begin(), crowded.end(), is_irreflexive) || has_forbidden_edges(crowded))
    return Cases();
  const std::vector<Link> links = links_of(id);
  std::vector<Role> roles;
  const auto is_alike = [](const Edge& a, const Edge& b) {
    return a.context == b.context && a.role == b.role && a.level == b.level && a.count == b.count;
  };
  Link last;
  for (const Link link : links) {
    roles.clear();
    for (const Edge& edge : link) roles.push_back(edge.role);
    if (std::optional<Cases> cases = check_counted_fillers(link, links)) return cases;
    if (has_forbidden_edges(roles) || !is_fit_for_individuals(id, link)) return Cases();
    if (size_of(link) > 1) crowded.insert(crowded.end(), roles.begin(), roles.end());
    if (const Link before = std::exchange(last, link);
        std::equal(link.begin(), link.end(), before.begin(), before.end(), is_alike))
      continue;
    if (std::optional<Cases> cases = check_returns(id, link)) return cases;
    if (std::optional<Cases> cases = check_limits_of_successor(id, link)) return cases;
  }
  for (const Limit& limit : limits_of(id, crowded)) {
    if (std::optional<Cases> cases = check_limit(id, limit, links)) return cases;
  }
  return std::nullopt;
}

std::optional<Cases> LocalCheck::check_values(ContextId id) {
  const Saturation::Context& context = saturation_[id];
  std::vector<TermId> demands;
  for (const Id place : context.obligations) {
    const TermId term = context.label[place].term;
    if (is_one_of(terms_[term].kind, TermKind::data, TermKind::bad_value, TermKind::denial))
      demands.push_back(term);
  }
  if (demands.empty()) return std::nullopt;
  std::sort(demands.begin(), demands.end());
  const std::optional<std::vector<TermId>>& possible = index_.data.satisfy(demands, monitor_);
  if (!possible) return Cases();
  std::vector<GradedFact> missing;
  for (const TermId term : *possible) {
    if (saturation_.find(id, term).known == Levels::none) missing.push_back({known(term), Levels::assumed});
  }
  return missing.empty() ? std::nullopt : std::optional(Cases{std::move(missing)});
}

std::vector<GradedFact> LocalCheck::first_choices(ContextId id) {
  const Saturation::Context& context = saturation_[id];
  saturation_.activate(id);
  std::vector<GradedFact> choices;
  for (const Id place : context.obligations) {
    const Entry entry = context.label[place];
    if (!is_one_of(terms_[entry.term].kind, TermKind::maximum, TermKind::strong_disjunction)) continue;
    if (const std::optional<Cases> cases = check_disjunction(id, entry)) choices.push_back((*cases)[0][0]);
  }
  return choices;
}

bool LocalCheck::leads_to_denied(ContextId id, TermId disjunct) {
  const std::span<const Entry> consequences = saturation_.consequences(disjunct);
  monitor_.tick(consequences.size() / 8);
  return std::any_of(consequences.begin(), consequences.end(), [&](const Entry& entry) {
    const TermId opposite =
        terms_[entry.term].kind == TermKind::denial ? terms_.operand(entry.term) : index_[entry.term].denial;
    return opposite != no_id && saturation_.find(id, opposite).known != Levels::none;
  });
}

std::optional<Cases> LocalCheck::check_disjunction(ContextId id, Entry entry) {
  const Level level =
      terms_[entry.term].kind == TermKind::maximum ? entry.asked : levels_.unproved(entry.asked);
  const auto is_denial = [&](TermId term) { return terms_[term].kind == TermKind::denial; };
  for (const TermId operand : terms_.operands(entry.term)) {
    // What is not known is false in the model.
    if (levels_.reaches(saturation_.find(id, operand).asked, level) ||
        (is_denial(operand) && saturation_.find(id, terms_.operand(operand)).known == Levels::none))
      return std::nullopt;
  }
  // Those that stand for an implication are in a good order already.
  const bool is_stated = terms_.origin(entry.term) != no_id;
  std::vector<std::pair<std::pair<int, std::size_t>, TermId>> by_cost;
  for (const TermId operand : terms_.operands(entry.term)) {
    // So that its consequences are known the next time.
    saturation_.context_of(operand);
    const int rank = saturation_.find(id, operand).known != Levels::none  ? 0
                     : is_denial(operand) || leads_to_denied(id, operand) ? 3
                     : terms_[operand].kind == TermKind::nominal          ? 2
                                                                          : 1;
    by_cost.emplace_back(std::pair(rank, is_stated ? saturation_.consequences(operand).size() : 0), operand);
  }
  std::stable_sort(by_cost.begin(), by_cost.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  Cases cases;
  for (const auto& [cost, operand] : by_cost) cases.push_back({{asked(operand), level}});
  return cases;
}

std::optional<Cases> LocalCheck::check_complement(ContextId id, Entry entry) {
  const TermId negation = terms_.operand(entry.term, 1);
  const Level operand = saturation_.find(id, terms_.operand(entry.term)).known;
  if (levels_.upper(entry.asked) + levels_.upper(operand) <= 1 ||
      levels_.reaches(saturation_.find(id, negation).asked, Levels::assumed))
    return std::nullopt;
  return Cases{{{asked(negation), Levels::assumed}}};
}

// Any conjunction is as great as one operand if the others are 1.
std::optional<Cases> LocalCheck::check_conjunction(ContextId id, Entry entry) {
  std::vector<TermId> partial;
  for (const TermId operand : terms_.operands(entry.term)) {
    if (!levels_.upper(saturation_.find(id, operand).asked).is_one()) partial.push_back(operand);
  }
  if (partial.size() <= 1) return std::nullopt;
  std::stable_partition(partial.begin(), partial.end(),
                        [&](TermId term) { return terms_[term].kind == TermKind::name; });
  monitor_.tick(partial.size() * partial.size());
  Cases cases(std::min(partial.size(), effort::max_conjunction_cases));
  for (std::size_t spared = 0; spared < cases.size(); ++spared) {
    for (std::size_t i = 0; i < partial.size(); ++i) {
      if (i != spared) cases[spared].push_back({asked(partial[i]), Levels::assumed});
    }
  }
  return cases;
}

// The successor's own cases may give something back. Either that holds here, or no neighbour is its cause: an
// analytic cut.
std::optional<Cases> LocalCheck::check_returns(ContextId id, Link link) {
  const ContextId other = stand_in_(link[0].context);
  if (other == link[0].context) return std::nullopt;
  const Saturation::Context& target = saturation_[other];
  saturation_.activate(id);
  Cases cases(1);
  for (const Edge& edge : link) {
    for (const Id place : target.exports) {
      const Entry cause = target.label[place];
      const std::size_t before = cases[0].size();
      saturation_.pass_on(cause.term, cause.known, edge.role.inverse(), edge.level, [&](GradedFact fact) {
        if (!levels_.reaches(saturation_.level(id, fact.fact), fact.level))
          cases[0].push_back({fact.fact, is_classical_ ? Levels::full : levels_.unproved(fact.level)});
      });
      if (cases[0].size() == before) continue;
      const TermId nowhere = terms_.all(edge.role, asked(index_.denial_of(cause.term)));
      cases.push_back({{asked(nowhere), is_classical_ ? Levels::full : Levels::assumed}});
    }
  }
  return cases[0].empty() ? std::nullopt : std::optional(std::move(cases));
}

std::vector<LocalCheck::Link> LocalCheck::links_of(ContextId id) const {
  const std::vector<Edge>& edges = saturation_[id].successors;
  std::vector<Link> links;
  links.reserve(edges.size());
  for (std::size_t first = 0, last = 0; first < edges.size(); first = last) {
    while (last < edges.size() && edges[last].witness == edges[first].witness) ++last;
    links.emplace_back(edges.data() + first, last - first);
  }
  return links;
}

std::vector<Role> LocalCheck::loops_of(ContextId id) const {
  const Saturation::Context& context = saturation_[id];
  std::vector<Role> roles;
  for (const Id place : context.obligations) {
    const Term& term = terms_[context.label[place].term];
    if (term.kind == TermKind::self) roles.insert(roles.end(), {term.role, term.role.inverse()});
  }
  return roles;
}

bool LocalCheck::has_forbidden_edges(const std::vector<Role>& roles) {
  if (!index_.roles.forbids_edges()) return false;
  for (const Role role : roles) {
    // In a tree, a cycle takes some link both ways.
    for (const Role acyclic : index_.paths.acyclic_above(role)) {
      for (const Role other : roles) {
        if (contains(index_.paths.acyclic_above(other.inverse()), acyclic)) return true;
      }
    }
    for (const auto& [disjoint, place] : index_.roles[role].disjoint_with) {
      for (const Role other : roles) {
        if (index_.paths.includes(disjoint, other)) return true;
      }
    }
  }
  return false;
}

bool LocalCheck::are_one(ContextId a, ContextId b) const {
  const std::vector<TermId>& names = saturation_[a].nominals;
  return std::any_of(names.begin(), names.end(),
                     [&](TermId name) { return contains(saturation_[b].nominals, name); });
}

// One element, such as an individual, can be only one of the fillers that a restriction counts.
std::optional<Cases> LocalCheck::check_counted_fillers(Link link, const std::vector<Link>& links) {
  const ContextId other = stand_in_(link[0].context);
  const ContextId individual = saturation_[other].individual;
  std::vector<GradedFact> shared_out;
  for (const Edge& edge : link) {
    if (terms_[edge.existential].number == 1) continue;
    const auto is_same_filler = [&](const Edge& next) {
      return &next != &edge && next.existential == edge.existential &&
             (next.witness == edge.witness || are_one(other, stand_in_(next.context)));
    };
    monitor_.tick(links.size() / 4);
    for (const Link own : links) {
      if (std::any_of(own.begin(), own.end(), is_same_filler)) return Cases();
    }
    if (edge.count == 1 || individual == no_id) continue;
    const TermId named = terms_.some(edge.role, term_of(saturation_[individual].assumptions[0].fact));
    for (const TermId term : {named, terms_.merge(named, edge.existential)})
      shared_out.push_back({asked(term), Levels::assumed});
  }
  return shared_out.empty() ? std::nullopt : std::optional(Cases{std::move(shared_out)});
}

// An individual is there just once, so its edges cannot be told apart by unravelling.
bool LocalCheck::is_fit_for_individuals(ContextId id, Link link) {
  const ContextId source = saturation_[id].individual;
  const ContextId other = stand_in_(link[0].context);
  const ContextId target = saturation_[other].individual;
  const auto is_forbidding = [&](const Edge& edge) { return !index_.roles[edge.role].disjoint_with.empty(); };
  const bool forbids = index_.roles.forbids_edges() && std::any_of(link.begin(), link.end(), is_forbidding);
  if (target == no_id) {
    const std::vector<Edge>& onward = saturation_[other].successors;
    return !forbids || source == no_id || std::none_of(onward.begin(), onward.end(), [&](const Edge& edge) {
      return are_one(id, stand_in_(edge.context));
    });
  }
  const auto may_close_cycle = [&](const Edge& edge) {
    return !index_.paths.acyclic_above(edge.role).empty();
  };
  if (std::any_of(link.begin(), link.end(), may_close_cycle)) return false;
  const bool is_direct = terms_.is_named(restriction_of(link));
  // Only the rules for edges between two names see a loop, or two edges that meet.
  if (saturation_[other].nominals.size() > 1 && (are_one(id, other) || (forbids && source == no_id)))
    return false;
  if (is_direct && source != no_id) return true;
  const std::vector<Role> back = inverse_roles(link);
  const auto is_counted = [&](const Limit& limit) {
    return saturation_.find(id, limit.counted).known != Levels::none && is_along_any(limit, back);
  };
  const std::vector<Limit> limits = limits_of(other, back);
  return !are_one(id, other) && (is_direct || !forbids) &&
         std::none_of(limits.begin(), limits.end(), is_counted);
}

std::vector<LocalCheck::Limit> LocalCheck::limits_of(ContextId id, const std::vector<Role>& roles) {
  const Saturation::Context& context = saturation_[id];
  std::vector<Limit> limits;
  for (const Id place : context.obligations) {
    const Entry& entry = context.label[place];
    const Term& term = terms_[entry.term];
    if (term.kind == TermKind::at_most)
      limits.push_back({term.role, term.number, terms_.operand(entry.term), entry.asked});
  }
  for (const Role role : roles) {
    for (const Role super : index_.roles[role].functional_supers)
      limits.push_back({super, 1, Terms::top, Levels::full});
  }
  return limits;
}

bool LocalCheck::is_along_any(const Limit& limit, const std::vector<Role>& roles) {
  return std::any_of(roles.begin(), roles.end(),
                     [&](Role role) { return index_.paths.includes(limit.role, role); });
}

std::vector<Role> LocalCheck::inverse_roles(Link link) {
  std::vector<Role> roles;
  for (const Edge& edge : link) roles.push_back(edge.role.inverse());
  return roles;
}

TermId LocalCheck::restriction_of(Link link) const {
  const auto named = std::find_if(link.begin(), link.end(),
                                  [&](const Edge& edge) { return terms_.is_named(edge.existential); });
  return (named == link.end() ? link[0] : *named).existential;
}

Id LocalCheck::size_of(Link link) const {
  Id size = 1;
  for (const Edge& edge : link) size = std::max(size, edge.count);
  return size;
}

Id LocalCheck::weight(const Limit& limit, Link link) {
  const auto is_along = [&](const Edge& edge) { return index_.paths.includes(limit.role, edge.role); };
  const bool counts = std::any_of(link.begin(), link.end(), is_along) &&
                      (limit.counted == Terms::top ||
                       saturation_.find(stand_in_(link[0].context), limit.counted).known != Levels::none);
  return counts ? size_of(link) : 0;
}

Id LocalCheck::weight_of_loops(const Limit& limit, ContextId id) {
  if (!saturation_[id].has_loops || saturation_.find(id, limit.counted).known == Levels::none) return 0;
  return is_along_any(limit, loops_of(id)) ? 1 : 0;
}

std::optional<Cases> LocalCheck::check_limit(ContextId id, const Limit& limit,
                                             const std::vector<Link>& links) {
  monitor_.tick(1 + links.size() / 4);
  std::vector<Link> counted;
  Id total = weight_of_loops(limit, id);
  for (const Link link : links) {
    const Id own = weight(limit, link);
    total += own;
    if (own > 0) counted.push_back(link);
  }
  if (total <= limit.count) return std::nullopt;
  const auto is_proved = [&](Link link, Id size) {
    return levels_.is_proved(saturation_.find(link[0].context, limit.counted).known) &&
           std::any_of(link.begin(), link.end(), [&](const Edge& edge) {
             return levels_.is_proved(edge.level) && edge.count >= size &&
                    index_.paths.includes(limit.role, edge.role);
           });
  };
  const bool can_prove = !is_archimedean(index_.kb.logic) && levels_.is_proved(limit.level);
  const auto is_too_many = [&](Link link) { return is_proved(link, limit.count + 1); };
  if (can_prove && std::any_of(counted.begin(), counted.end(), is_too_many))
    return Cases{{{known(Terms::bottom), Levels::full}}};
  // Making two individuals one is the last resort.
  std::stable_partition(counted.begin(), counted.end(),
                        [&](Link link) { return !terms_.is_named(restriction_of(link)); });
  // Of one more than there is room for, some two are the same.
  const auto is_single = [&](Link link) { return size_of(link) == 1 && is_proved(link, 1); };
  const bool is_exhaustive = is_classical_ && can_prove && counted.size() > limit.count &&
                             limit.count < effort::low_number_restriction &&
                             std::all_of(counted.begin(), counted.begin() + limit.count + 1, is_single);
  counted.resize(std::min<std::size_t>(counted.size(),
                                       is_exhaustive ? limit.count + 1 : effort::low_number_restriction + 1));
  Cases cases;
  for (std::size_t j = 1; j < counted.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const TermId merge = terms_.merge(restriction_of(counted[i]), restriction_of(counted[j]));
      cases.push_back({{asked(merge), is_exhaustive ? Levels::full : Levels::assumed}});
    }
  }
  return cases;
}

bool LocalCheck::is_met_by_parent(Link own, ContextId parent, Link from_parent) {
  const bool is_archimedean = sfumato::is_archimedean(index_.kb.logic);
  return std::all_of(own.begin(), own.end(), [&](const Edge& edge) {
    const auto leads_back = [&](const Edge& down) {
      return index_.paths.includes(edge.role, down.role.inverse()) && levels_.reaches(down.level, edge.level);
    };
    const TermId filler = terms_.filler(edge.existential);
    // An individual may be among the other fillers already.
    return (edge.count == terms_[edge.existential].number || saturation_[parent].individual == no_id) &&
           std::any_of(from_parent.begin(), from_parent.end(), leads_back) &&
           levels_.reaches(saturation_.find(parent, filler).asked,
                           is_archimedean ? Levels::full : edge.level);
  });
}

std::vector<Id> LocalCheck::witnesses_met_by_parent(ContextId id, ContextId parent, Link from_parent) {
  std::vector<Id> witnesses;
  std::vector<TermId> met;  // The parent is only one of the fillers of each.
  // A witness of several restrictions tends to be under more limits.
  std::vector<Link> links = links_of(id);
  std::stable_sort(links.begin(), links.end(), [](Link a, Link b) { return a.size() > b.size(); });
  for (const Link own : links) {
    const auto is_met = [&](const Edge& edge) { return contains(met, edge.existential); };
    if (!is_met_by_parent(own, parent, from_parent) || std::any_of(own.begin(), own.end(), is_met)) continue;
    witnesses.push_back(own[0].witness);
    for (const Edge& edge : own) met.push_back(edge.existential);
  }
  return witnesses;
}

// The successor counts this element too. It can do with one witness less where this one serves.
std::optional<Cases> LocalCheck::check_limits_of_successor(ContextId id, Link link) {
  const ContextId other = stand_in_(link[0].context);
  const auto is_counted = [&](const Edge& edge) { return index_.paths.is_counted(edge.role.inverse()); };
  if (saturation_[other].individual != no_id || std::none_of(link.begin(), link.end(), is_counted))
    return std::nullopt;
  const std::vector<Role> back = inverse_roles(link);
  for (const Limit& limit : limits_of(other, back)) {
    if (!is_along_any(limit, back) || saturation_.find(id, limit.counted).known == Levels::none) continue;
    Id total = weight_of_loops(limit, other);
    Id spared = 0;
    const std::vector<Id> needless = witnesses_met_by_parent(other, id, link);
    Cases cases;
    for (const Link own : links_of(other)) {
      if (weight(limit, own) == 0) continue;
      total += size_of(own);
      if (contains(needless, own[0].witness)) {
        ++spared;
        continue;
      }
      std::vector<GradedFact>& served = cases.emplace_back();
      for (const Edge& edge : own) {
        served.push_back({asked(terms_.filler(edge.existential)), Levels::assumed});
        for (const TermId term : terms_.further_edge(link[0].existential, edge.role.inverse()))
          served.push_back({asked(term), Levels::assumed});
      }
    }
    // A successor that has too many by itself has yet to be split, and this is then looked at again.
    if (total == limit.count && spared == 0) return cases;
  }
  return std::nullopt;
}

}  // namespace sfumato::saturation
