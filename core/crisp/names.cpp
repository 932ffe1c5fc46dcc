// The names of the cuts, and the axioms that tie those of one name together.
#include <fmt/format.h>

#include "crisp/reducer.hpp"

namespace sfumato {

bool Reducer::is_crisp(NameSpace space, Id name) const {
  if (kb_->logic == Logic::classical ||
      (space == NameSpace::roles && (kb_->role_info[name].is_concrete() || kb_->roles[name] == "*top*")))
    return true;
  return options_.crisp_elements && crisp_.at(static_cast<std::size_t>(space)).contains(name);
}

Id Reducer::copy_name(NameSpace space, Id name, const std::string& suffix) {
  const Names& originals = kb_->names(space);
  const auto [entry, is_new] = copies_.try_emplace({space, fmt::format("{} {}", name, suffix)}, no_id);
  if (!is_new) return entry->second;
  std::string ending = suffix;
  while (!suffix.empty() && (originals.find(originals[name] + ending) != no_id ||
                             target_.names(space).find(originals[name] + ending) != no_id))
    ending += '_';
  const Id id = entry->second = target_.names(space).intern(originals[name] + ending);
  target_.names(space).mark_stated(id);
  if (const std::string* iri = kb_->iri_of(space, name)) target_.set_iri(space, id, *iri + ending);
  if (space == NameSpace::roles)
    target_.role_info.edit(id) = {kb_->role_info[name].kind, kb_->role_info[name].type,
                                  kb_->role_info[name].low, kb_->role_info[name].high};
  return id;
}

Id Reducer::cut_name(NameSpace space, Id name, Id cut) {
  if (is_crisp(space, name)) return copy_name(space, name);
  const auto [entry, is_new] = cut_names_.at(static_cast<std::size_t>(space))[name].try_emplace(cut, no_id);
  if (is_new)
    entry->second =
        copy_name(space, name,
                  fmt::format("_{}_{:.9g}", cuts_[cut].is_open ? "gt" : "ge", cuts_[cut].value.to_double()));
  return entry->second;
}

Role Reducer::role_at(Role role, Id cut) {
  if (kb_->roles[role.name()] == "*top*") return target_.universal_role();
  const Role named = Role::named(cut_name(NameSpace::roles, role.name(), cut));
  return role.is_inverse() ? named.inverse() : named;
}

ConceptId Reducer::atom_below(Id name, Id cut) {
  const ConceptId reached = target_.concepts.atom(cut_name(NameSpace::atoms, name, cut));
  if (options_.fewer_elements || is_crisp(NameSpace::atoms, name))
    return target_.concepts.unary(Op::complement, reached);
  const std::string suffix =
      fmt::format("_{}_{:.9g}", cuts_[cut].is_open ? "le" : "lt", cuts_[cut].value.to_double());
  return target_.concepts.atom(copy_name(NameSpace::atoms, name, suffix));
}

void Reducer::tie(NameSpace space, Id name, const CutNames& cuts_in_use) {
  Concepts& concepts = target_.concepts;
  const std::size_t before = target_.axioms.size();
  const CutNames::value_type* weaker = nullptr;
  for (const auto& rung : cuts_in_use) {
    if (space == NameSpace::roles) {
      if (weaker != nullptr)
        add({.kind = AxiomKind::role_inclusion,
             .role = Role::named(rung.second),
             .super = Role::named(weaker->second)});
    } else {
      const ConceptId reached = concepts.atom(rung.second);
      if (weaker != nullptr) include(reached, concepts.atom(weaker->second));
      if (!options_.fewer_elements) {
        const ConceptId missed = atom_below(name, rung.first);
        if (weaker != nullptr) include(atom_below(name, weaker->first), missed);
        include(concepts.binary(Op::g_and, reached, missed), Concepts::bottom);
        include(Concepts::top, concepts.binary(Op::g_or, reached, missed));
      }
    }
    weaker = &rung;
  }
  new_axioms_.at(static_cast<std::size_t>(space)) += target_.axioms.size() - before;
}

void Reducer::tie_cuts() {
  for (const Id individual : kb_->individuals.stated()) copy_name(NameSpace::individuals, individual);
  for (const NameSpace space : {NameSpace::atoms, NameSpace::roles}) {
    for (const Id name : kb_->names(space).stated()) {
      for (Id cut = 1; cut <= cuts_.last() && (!options_.skip_superfluous || is_crisp(space, name)); ++cut)
        cut_name(space, name, cut);
    }
    for (const auto& [name, cuts_in_use] : cut_names_.at(static_cast<std::size_t>(space)))
      tie(space, name, cuts_in_use);
  }
}

}  // namespace sfumato
