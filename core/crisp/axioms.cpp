#include <fmt/format.h>

#include <numeric>

#include "crisp/reducer.hpp"
#include "io/fuzzydl/notation.hpp"

namespace sfumato {
namespace {

std::vector<Rational> degrees_of(const KnowledgeBase& kb, const CrispOptions& options) {
  std::vector<Rational> degrees{0, 1};
  const auto note = [&](const Rational& degree) {
    degrees.insert(degrees.end(), {clamp_to_unit(degree), 1 - clamp_to_unit(degree)});
  };
  const Id steps = kb.logic == Logic::classical ? 1
                   : kb.steps != 0              ? kb.steps
                                                : std::max(options.even_degrees, 2U) - 1;
  for (Id step = 0; step < steps; ++step) note({step, steps});
  if (kb.logic != Logic::classical && kb.steps == 0) {
    note({1, 2});
    for (const double degree : options.degrees) note(Rational::parse(fmt::format("{}", degree)).value_or(0));
    for (const Axiom& axiom : kb.axioms) {
      if (!axiom.degree.is_one()) note(axiom.degree);
    }
    for (ConceptId c = 0; c < kb.concepts.size(); ++c) {
      if (kb.concepts.is_graded_constant(c)) note(kb.concepts.numbers(c)[0]);
    }
  }
  sort_unique(degrees);
  return degrees;
}

/// All that the reduction of the old axioms rests on, but the degrees.
std::vector<std::size_t> signature_of(const KnowledgeBase& kb) {
  const auto declares_crisp = [](const Axiom& axiom) {
    return axiom.kind == AxiomKind::crisp_concept || axiom.kind == AxiomKind::crisp_role;
  };
  std::vector<std::size_t> signature{
      static_cast<std::size_t>(kb.logic),
      kb.steps,
      kb.has_unique_names ? 1U : 0U,
      kb.atoms.stated().size(),
      kb.individuals.stated().size(),
      static_cast<std::size_t>(std::count_if(kb.axioms.begin(), kb.axioms.end(), declares_crisp))};
  for (const Id role : kb.roles.stated()) {
    const RoleInfo& info = kb.role_info[role];
    signature.insert(signature.end(), {info.is_concrete() ? static_cast<std::size_t>(info.kind) : 0,
                                       static_cast<std::size_t>(info.type),
                                       static_cast<std::size_t>(mix(info.low.hash(), info.high.hash()))});
  }
  return signature;
}

}  // namespace

Reducer::Reducer(const KnowledgeBase& kb, CrispOptions options)
    : kb_(&kb),
      options_(std::move(options)),
      degrees_(degrees_of(kb, options_)),
      cuts_(degrees_, kb.steps != 0 || kb.logic == Logic::classical),
      signature_(signature_of(kb)) {
  if (kb.logic != Logic::classical && kb.logic != Logic::zadeh && kb.logic != Logic::goedel)
    throw Irreducible{{}, fmt::format("{} logic; choose zadeh or goedel", name_of(kb.logic))};
  target_.logic = Logic::classical;
  target_.has_unique_names = kb.has_unique_names;
  for (const Axiom& axiom : kb.axioms) {
    if (axiom.kind == AxiomKind::crisp_role) crisp_[1].insert(axiom.role.name());
    if (axiom.kind == AxiomKind::crisp_concept && kb.concepts.op(axiom.left) == Op::atom)
      crisp_[0].insert(kb.concepts.ref(axiom.left));
  }
}

bool Reducer::can_extend(const KnowledgeBase& kb, const CrispOptions& options) const {
  return options == options_ && signature_of(kb) == signature_ && degrees_of(kb, options) == degrees_;
}

void Reducer::extend(const KnowledgeBase& kb, ResourceMonitor& monitor) {
  kb_ = &kb;
  target_.sources = kb.sources;
  const std::size_t first = target_.axioms.size();
  for (; reduced_ < kb.axioms.size(); ++reduced_) {
    monitor.tick(cuts_.last());
    const Axiom& axiom = kb.axioms[reduced_];
    place_ = axiom.place;
    if (axiom.kind == AxiomKind::rule) throw Irreducible{axiom.place, "a rule"};
    if (!axiom.is_implicit()) reduce(axiom);
  }
  if (options_.special_inclusions) drop_implied_subclasses(first);
  place_ = {0, 0};
  tie_cuts();
}

void Reducer::add(Axiom axiom) {
  std::vector<Id> key{static_cast<Id>(axiom.kind),
                      static_cast<Id>(axiom.relation),
                      axiom.left,
                      axiom.right,
                      axiom.role.code,
                      axiom.super.code,
                      axiom.subject,
                      axiom.object};
  if (axiom.list != no_id)
    key.insert(key.end(), target_.lists[axiom.list].begin(), target_.lists[axiom.list].end());
  if (!stated_.insert(std::move(key)).second) return;
  axiom.place = place_;
  target_.axioms.add(std::move(axiom));
}

void Reducer::include(ConceptId left, ConceptId right) {
  if (left != right && left != Concepts::bottom && right != Concepts::top)
    add({.kind = AxiomKind::inclusion, .left = left, .right = right});
}

// A ⊑ C says nothing beside A ⊑ B and B ⊑ C, as long as those two stay.
void Reducer::drop_implied_subclasses(std::size_t first) {
  std::map<ConceptId, std::set<ConceptId>> supers;
  for (const Axiom& axiom : target_.axioms) {
    if (axiom.kind == AxiomKind::inclusion) supers[axiom.left].insert(axiom.right);
  }
  const auto is_implied = [&](const Axiom& axiom) {
    if (axiom.kind != AxiomKind::inclusion) return false;
    std::set<ConceptId>& own = supers[axiom.left];
    const auto leads_there = [&](ConceptId between) {
      return supers.contains(between) && supers[between].contains(axiom.right);
    };
    return std::any_of(own.begin(), own.end(), leads_there) && own.erase(axiom.right) > 0;
  };
  for (Axiom& axiom : target_.axioms.take_from(first)) {
    if (!is_implied(axiom)) target_.axioms.add(std::move(axiom));
  }
}

std::vector<Id> Reducer::cuts_between(bool left_is_crisp, bool right_is_crisp, Id last) const {
  if (last > 0 && (left_is_crisp || right_is_crisp)) return {right_is_crisp ? 1 : last};
  std::vector<Id> cuts(last);
  std::iota(cuts.begin(), cuts.end(), 1);
  return cuts;
}

std::vector<Id> Reducer::weakest_cut_alone() const {
  return cuts_between(false, options_.special_inclusions, cuts_.last());
}

void Reducer::reduce_inclusion(ConceptId left, ConceptId right, Op implication, Id cut) {
  if (cut > cuts_.last()) return include(Concepts::top, Concepts::bottom);
  if (implication == Op::kd_implies) return include(at(left, cuts_.mirror(cut)), at(right, cut));
  const auto is_special = [&](ConceptId side) {
    return side <= Concepts::bottom ? options_.special_inclusions : is_two_valued(side);
  };
  const std::vector<Id> cuts = cuts_between(is_special(left), is_special(right), cut);
  for (const Id step : cuts) include(at(left, step), at(right, step));
}

void Reducer::reduce(const Axiom& axiom) {
  const Concepts& concepts = kb_->concepts;
  const bool is_graded_by_lukasiewicz = axiom.implication == Op::l_implies && axiom.degree < 1;
  if (axiom.expression != no_id || is_graded_by_lukasiewicz || axiom.kind == AxiomKind::modified_role)
    refuse(show_axiom(*kb_, axiom));
  for (const ConceptId side : {axiom.left, axiom.right}) {
    if (side == no_id || asserts_degree(axiom.kind) || kb_->logic == Logic::classical) continue;
    concepts.walk(side, [&](ConceptId c) {
      if (concepts.op(c) == Op::datatype && !is_two_valued(c) && !coarse_place_) coarse_place_ = place_;
      return true;
    });
  }
  const auto keep_apart = [&](ConceptId list) {
    for (const Id cut : weakest_cut_alone()) {
      std::vector<ConceptId> members = concepts.operands(list);
      for (ConceptId& member : members) member = at(member, cut);
      add({.kind = AxiomKind::disjoint, .left = target_.concepts.make(Op::g_or, no_id, members)});
    }
  };
  switch (axiom.kind) {
    case AxiomKind::instance:
    case AxiomKind::related: return reduce_assertion(axiom);
    case AxiomKind::inclusion:
    case AxiomKind::primitive_definition:
      return reduce_inclusion(axiom.left, axiom.right, axiom.implication,
                              cuts_.at_least(axiom.degree, axiom.is_strict));
    case AxiomKind::disjoint_union: keep_apart(axiom.right); [[fallthrough]];
    case AxiomKind::definition:
    case AxiomKind::equivalence:
      for (Id cut = 1; cut <= cuts_.last(); ++cut)
        add({.kind = AxiomKind::equivalence, .left = at(axiom.left, cut), .right = at(axiom.right, cut)});
      return;
    case AxiomKind::disjoint: return keep_apart(axiom.left);
    case AxiomKind::crisp_concept: return include(at(axiom.left, 1), at(axiom.left, cuts_.last()));
    case AxiomKind::role_inclusion:
    case AxiomKind::role_chain: return reduce_role_inclusion(axiom);
    default: break;
  }
  if (axiom.list == no_id) return reduce_role_axiom(axiom);
  std::vector<Id> items = kb_->lists[axiom.list];
  for (Id& item : items)
    item = lists_individuals(axiom.kind) ? copy_name(NameSpace::individuals, item) : role_at({item}, 1).code;
  add({.kind = axiom.kind,
       .left = axiom.left == no_id ? no_id : at(axiom.left, 1),
       .list = target_.add_list(std::move(items))});
}

void Reducer::reduce_assertion(const Axiom& axiom) {
  const bool is_upper = axiom.relation == Relation::at_most;
  const Id cut = cuts_.at_least(axiom.degree, axiom.is_strict != is_upper);
  const Id subject = copy_name(NameSpace::individuals, axiom.subject);
  if (axiom.kind == AxiomKind::instance || cut == 0 || cut > cuts_.last()) {
    add({.left = is_upper ? below(axiom.left, cut) : at(axiom.left, cut), .subject = subject});
    return;
  }
  add({.kind = AxiomKind::related,
       .relation = axiom.relation,
       .role = role_at(axiom.role, cut),
       .subject = subject,
       .object = copy_name(NameSpace::individuals, axiom.object),
       .degree = is_upper ? 0 : 1});
}

void Reducer::reduce_role_inclusion(const Axiom& axiom) {
  const Id cut = cuts_.at_least(axiom.degree, axiom.is_strict);
  if (cut > cuts_.last()) return include(Concepts::top, Concepts::bottom);
  const std::vector<Role> chain = axiom.list == no_id ? std::vector{axiom.role} : kb_->roles_of(axiom);
  const auto is_crisp_role = [&](Role role) { return is_crisp(NameSpace::roles, role.name()); };
  const auto state = [&](Id of_chain, Id of_super) {
    std::vector<Id> codes;
    codes.reserve(chain.size());
    for (const Role role : chain) codes.push_back(role_at(role, of_chain).code);
    Axiom reduced{.kind = axiom.kind, .super = role_at(axiom.super, of_super)};
    (chain.size() == 1 ? reduced.role.code : reduced.list) =
        chain.size() == 1 ? codes[0] : target_.add_list(codes);
    add(reduced);
  };
  if (axiom.implication == Op::kd_implies && cut > 0) return state(cuts_.mirror(cut), cut);
  const bool is_crisp_chain = std::all_of(chain.begin(), chain.end(), is_crisp_role);
  for (const Id step : cuts_between(is_crisp_chain, is_crisp_role(axiom.super), cut)) state(step, step);
}

void Reducer::reduce_role_axiom(const Axiom& axiom) {
  const bool has_crisp_role = is_crisp(NameSpace::roles, axiom.role.name());
  std::vector<Id> cuts = cuts_between(false, false, cuts_.last());
  switch (axiom.kind) {
    case AxiomKind::crisp_role:
      if (!has_crisp_role)
        add({.kind = AxiomKind::role_inclusion,
             .role = role_at(axiom.role, 1),
             .super = role_at(axiom.role, cuts_.last())});
      return;
    case AxiomKind::domain:
    case AxiomKind::range:
      cuts = cuts_between(has_crisp_role, is_two_valued(axiom.right), cuts_.last());
      break;
    case AxiomKind::functional:
    case AxiomKind::inverse_functional: cuts = weakest_cut_alone(); break;
    case AxiomKind::irreflexive:
    case AxiomKind::asymmetric: cuts = {1}; break;
    case AxiomKind::reflexive: cuts = {cuts_.last()}; break;
    default: break;
  }
  for (const Id cut : cuts) {
    Axiom reduced{.kind = axiom.kind, .role = role_at(axiom.role, cut)};
    if (axiom.right != no_id)
      reduced.right =
          kb_->concepts.is_datatype(axiom.right) ? values_at(axiom.right, cut) : at(axiom.right, cut);
    if (axiom.super.code != no_id) reduced.super = role_at(axiom.super, cut);
    add(reduced);
  }
}

}  // namespace sfumato
