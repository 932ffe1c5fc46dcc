#include "normal/rbox.hpp"

#include <map>
#include <set>

namespace sfumato {
namespace {

bool is_stronger(const GradedRole& a, const GradedRole& b) {
  return a.degree > b.degree || (a.degree == b.degree && a.is_strict && !b.is_strict);
}

}  // namespace

GradedRole step_of(const RoleInclusion& inclusion) {
  const Axiom& axiom = *inclusion.axiom;
  return {inclusion.super, clamp_to_unit(axiom.degree), axiom.is_strict && axiom.degree < 1,
          axiom.implication};
}

RBox::RBox(const KnowledgeBase& kb, ResourceMonitor& monitor)
    : concepts_(kb.concepts), order_(kb), logic_(kb.logic) {
  for (const Axiom& axiom : kb.axioms.tbox()) note(kb, axiom);
  if (has_chains_) {
    for (const Axiom& axiom : kb.axioms.tbox()) note_told(axiom);
  }
  for (Role role{0}; role.name() < kb.roles.size(); ++role.code) {
    Declared& own = declared_.edit(role.code);
    own.has_data = kb.is_concrete(role);
    const auto is_other = [&](const auto& disjoint) { return disjoint.first != role.inverse(); };
    if (own.is_functional || !own.modifications.empty() ||
        std::any_of(own.disjoint_with.begin(), own.disjoint_with.end(), is_other)) {
      closed_.push_back(role);
    } else if ((own.irreflexivity || !own.disjoint_with.empty()) && !order_.is_simple(role)) {
      acyclic_.push_back(role);
    }
  }
  // Known before any forest is built, and not only when the concept is first met.
  for (ConceptId c = 0; c < kb.concepts.size(); ++c) {
    if (kb.concepts.op(c) == Op::self || is_counting(kb.concepts.op(c)))
      closed_.push_back(kb.concepts.role(c));
  }
  std::set<Id> transitive;
  for (const RoleInclusion& inclusion : order_.inclusions()) {
    monitor.tick();
    if (defeats_automata(inclusion)) closed_.push_back(inclusion.super);
    if (inclusion.axiom->kind == AxiomKind::transitive) transitive.insert(inclusion.super.code);
  }
  for (const Id code : transitive) {
    for (GradedRole super : graded_supers({code}, monitor)) {
      if (is_crisp(super.role) && !is_crisp({code})) closed_.push_back({code});
      const Role above = std::exchange(super.role, {code});
      declared_.edit(above.code).transitive_subs.push_back(std::move(super));
    }
  }
}

void RBox::note(const KnowledgeBase& kb, const Axiom& axiom) {
  const Role role = axiom.role;
  switch (axiom.kind) {
    case AxiomKind::crisp_role:
      for (const Role equal : order_.equivalents(role))
        edit_both(equal, [](Declared& own) { own.is_crisp = true; });
      break;
    case AxiomKind::functional:
    case AxiomKind::inverse_functional: {
      Declared& own = declared_.edit((axiom.kind == AxiomKind::functional ? role : role.inverse()).code);
      own.is_functional = true;
      own.functionality = axiom.place;
      break;
    }
    case AxiomKind::reflexive: reflexive_.push_back(role); break;
    case AxiomKind::modified_role:
      for (const Role side : {role, axiom.super})
        edit_both(side, [&](Declared& own) { own.modifications.push_back(&axiom); });
      break;
    case AxiomKind::role_chain: has_chains_ = true; break;
    case AxiomKind::key:
      for (const Role member : kb.roles_of(axiom)) closed_.push_back(member);
      break;
    case AxiomKind::asymmetric: forbid_together(role, role.inverse(), axiom.place); break;
    case AxiomKind::irreflexive:
      edit_both(role, [&](Declared& own) { own.irreflexivity = axiom.place; });
      forbids_edges_ = true;
      break;
    case AxiomKind::disjoint_roles: {
      const std::vector<Role> members = kb.roles_of(axiom);
      for (std::size_t i = 0; i < members.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) forbid_together(members[i], members[j], axiom.place);
      }
      break;
    }
    default: break;
  }
}

void RBox::note_told(const Axiom& axiom) {
  if (is_one_of(axiom.kind, AxiomKind::domain, AxiomKind::range))
    told_domains_.edit((axiom.kind == AxiomKind::domain ? axiom.role : axiom.role.inverse()).code)
        .push_back(axiom.right);
  if (relates_two_concepts(axiom.kind) && concepts_.op(axiom.left) == Op::atom &&
      (axiom.kind != AxiomKind::inclusion || axiom.is_full_inclusion()))
    told_supers_.edit(axiom.left).push_back(axiom.right);
}

bool RBox::is_told_below(ConceptId sub, ConceptId super) const {
  std::set<ConceptId> seen;
  for (std::vector<ConceptId> todo{sub}; !todo.empty();) {
    const ConceptId c = todo.back();
    todo.pop_back();
    const auto is_it = [&](ConceptId other) { return other == c; };
    const std::span<const ConceptId> disjuncts =
        is_disjunction(concepts_.op(super)) ? concepts_.view(super) : std::span<const ConceptId>();
    if (c == super || std::any_of(disjuncts.begin(), disjuncts.end(), is_it)) return true;
    if (!seen.insert(c).second) continue;
    const std::span<const ConceptId> above =
        is_conjunction(concepts_.op(c)) ? concepts_.view(c) : told_supers_[c];
    todo.insert(todo.end(), above.begin(), above.end());
  }
  return false;
}

void RBox::forbid_together(Role a, Role b, Place place) {
  forbids_edges_ = true;
  for (const auto& [first, second] : {std::pair(a, b), std::pair(b, a)}) {
    declared_.edit(first.code).disjoint_with.emplace_back(second, place);
    declared_.edit(first.inverse().code).disjoint_with.emplace_back(second.inverse(), place);
  }
}

bool RBox::is_foreign(const RoleInclusion& inclusion) const {
  return !inclusion.is_full() && inclusion.axiom->implication != connectives(logic_).residuum;
}

bool RBox::defeats_automata(const RoleInclusion& inclusion) const {
  const std::vector<Role>& chain = inclusion.chain;
  if (inclusion.axiom->kind == AxiomKind::transitive || (chain.size() == 1 && order_.is_simple(chain[0])))
    return false;
  if (is_foreign(inclusion)) return true;
  if (chain.size() == 1 && !order_.is_composite(chain[0])) return false;
  const bool has_crisp_path = inclusion.is_full() && std::all_of(chain.begin(), chain.end(),
                                                                 [&](Role role) { return is_crisp(role); });
  return (is_crisp(inclusion.super) && !has_crisp_path) || !order_.irregularity(inclusion).empty();
}

std::vector<GradedRole> RBox::graded_supers(Role role, ResourceMonitor& monitor) const {
  std::map<Id, GradedRole> best{{role.code, {role, 1}}};
  std::vector<Role> todo{role};
  for (std::size_t i = 0; i < todo.size(); ++i) {
    monitor.tick();
    const GradedRole so_far = best.at(todo[i].code);
    for (const Id id : order_.using_role(todo[i])) {
      const RoleInclusion& inclusion = order_.inclusions()[id];
      if (inclusion.chain.size() > 1 || is_foreign(inclusion)) continue;
      GradedRole next = step_of(inclusion);
      if (logic_ == Logic::lukasiewicz) {
        next = {next.role, so_far.degree + next.degree - 1, so_far.is_strict || next.is_strict};
      } else if (logic_ == Logic::product) {
        next = {next.role, so_far.degree * next.degree, so_far.is_strict || next.is_strict};
      } else if (is_stronger(next, so_far)) {
        next = {next.role, so_far.degree, so_far.is_strict};
      }
      if (!is_stronger(next, {})) continue;
      if (is_crisp(role) && is_crisp(next.role)) next = {next.role, 1};
      if (best.contains(next.role.code) && !is_stronger(next, best.at(next.role.code))) continue;
      todo.push_back(next.role);
      best[todo.back().code] = std::move(next);
    }
  }
  std::vector<GradedRole> supers;
  supers.reserve(best.size());
  for (auto& entry : best) supers.push_back(std::move(entry.second));
  return supers;
}

bool RBox::is_plain(Role role) const {
  const std::vector<Role> feeders = order().feeders(role);
  return order().is_plain(role) && std::none_of(feeders.begin(), feeders.end(), [&](Role feeder) {
           return is_told_reflexive(feeder) || is_crisp(feeder) != is_crisp(role);
         });
}

}  // namespace sfumato
