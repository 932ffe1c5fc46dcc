#include "io/fuzzydl/form.hpp"
#include "io/fuzzydl/notation.hpp"
#include "io/fuzzydl/statement_writer.hpp"
#include "io/fuzzydl/writer.hpp"
#include "view/views.hpp"

namespace sfumato {
namespace {

class OutlineWriter {
 public:
  OutlineWriter(const KnowledgeBase& kb, ResourceMonitor& monitor)
      : kb_(kb), concepts_(kb.concepts), monitor_(monitor) {}

  Outline run() {
    add_entities(kb_.atoms, EntityKind::concept_name, atoms_);
    add_entities(kb_.roles, EntityKind::role, roles_);
    add_entities(kb_.roles, EntityKind::feature, roles_);
    add_entities(kb_.individuals, EntityKind::individual, individuals_);
    add_entities(kb_.datatype_names, EntityKind::datatype, datatypes_);
    for (Id datatype = 0; datatype < kb_.datatypes.size(); ++datatype) {
      const Shape& shape = kb_.datatypes[datatype];
      outline_.axioms.push_back({kb_.datatype_names[datatype] + " = " + write_shape(kb_, shape),
                                 kb_.sources.own_line(shape.place)});
      mention(datatypes_[datatype]);
    }
    for (const Axiom& axiom : kb_.axioms) add_axiom(axiom);
    add_closed_world();
    break_cycles();
    return std::move(outline_);
  }

 private:
  void add_entities(const Names& names, EntityKind kind, IdMap<Id>& index) {
    std::vector<std::pair<std::string, Id>> sorted;
    for (const Id id : names.stated()) {
      monitor_.tick();
      const bool is_other_role =
          &names == &kb_.roles && kb_.role_info[id].is_concrete() != (kind == EntityKind::feature);
      if (!is_other_role) sorted.emplace_back(lower_case(names[id]), id);
    }
    std::sort(sorted.begin(), sorted.end());
    for (const auto& [key, id] : sorted) {
      index.edit(id) = next_id(outline_.entities);
      outline_.entities.push_back({kind, names[id], {}, true, {}});
    }
  }

  void mention(Id entity) {
    if (entity == no_id) return;
    std::vector<Id>& axioms = outline_.entities[entity].axioms;
    const Id axiom = next_id(outline_.axioms) - 1;
    if (axioms.empty() || axioms.back() != axiom) axioms.push_back(axiom);
  }

  void mention_names_in(ConceptId root) {
    concepts_.walk(root, [&](ConceptId c) {
      const Op op = concepts_.op(c);
      const Id ref = concepts_.ref(c);
      if (op == Op::atom) mention(atoms_[ref]);
      if (op == Op::nominal) mention(individuals_[ref]);
      if (op == Op::datatype || op == Op::q_owa) mention(datatypes_[ref]);
      if (op == Op::comparison) mention(roles_[kb_.comparisons[ref].feature]);
      if (has_role(op)) mention(roles_[concepts_.role(c).name()]);
      return true;
    });
  }

  void add_axiom(const Axiom& axiom) {
    monitor_.tick();
    if (axiom.is_implicit()) return;
    outline_.axioms.push_back({show_axiom(kb_, axiom), kb_.sources.own_line(axiom.place)});
    for (const ConceptId side : {axiom.left, axiom.right}) {
      if (side != no_id) mention_names_in(side);
    }
    for (const Role role : {axiom.role, axiom.super}) mention(roles_[role.name()]);
    for (const Id individual : {axiom.subject, axiom.object}) mention(individuals_[individual]);
    for (const Role role : kb_.roles_of(axiom)) mention(roles_[role.name()]);
    if (axiom.kind == AxiomKind::same || axiom.kind == AxiomKind::different) {
      for (const Id individual : kb_.lists[axiom.list]) mention(individuals_[individual]);
    }

    if (axiom.kind == AxiomKind::role_inclusion && axiom.role.is_inverse() == axiom.super.is_inverse()) {
      link(roles_[axiom.super.name()], roles_[axiom.role.name()]);
    }
    if (!relates_two_concepts(axiom.kind) || concepts_.op(axiom.left) != Op::atom) return;
    concepts_.walk(axiom.right, [&](ConceptId c) {
      if (concepts_.op(c) == Op::atom) link(atoms_[concepts_.ref(c)], atoms_[concepts_.ref(axiom.left)]);
      return is_conjunction(concepts_.op(c));
    });
  }

  void add_closed_world() {
    for (const ClosedName& closed : kb_.closed_world.names) {
      outline_.axioms.push_back({write_closed(kb_, closed), kb_.sources.own_line(closed.place)});
      mention((closed.space == NameSpace::atoms ? atoms_ : roles_)[closed.name]);
    }
    for (const ComputedFeature& computed : kb_.closed_world.features) {
      outline_.axioms.push_back({kb_.roles[computed.feature] + " = " + write_computation(kb_, computed.body),
                                 kb_.sources.own_line(computed.place)});
      mention(roles_[computed.feature]);
      Computation::walk(computed.body, [&](const Computation& part) {
        for (const Id role : {part.feature, part.role.name()}) mention(roles_[role]);
        mention_names_in(part.filter);
      });
    }
  }

  void link(Id parent, Id child) {
    if (parent != no_id && child != no_id && outline_.entities[parent].kind == outline_.entities[child].kind)
      outline_.entities[parent].children.push_back(child);
  }

  // Drops the back edges of a depth-first search.
  void break_cycles() {
    enum State : std::uint8_t { fresh, open, done };
    std::vector<Entity>& entities = outline_.entities;
    std::vector<State> state(entities.size(), fresh);
    for (Id start = 0; start < entities.size(); ++start) {
      for (std::vector<std::pair<Id, bool>> stack{{start, false}}; !stack.empty();) {
        monitor_.tick();
        const auto [entity, is_leaving] = stack.back();
        stack.pop_back();
        if (is_leaving) state[entity] = done;
        if (state[entity] != fresh) continue;
        state[entity] = open;
        stack.emplace_back(entity, true);
        sort_unique(entities[entity].children);
        std::erase_if(entities[entity].children, [&](Id child) { return state[child] == open; });
        for (const Id child : entities[entity].children) {
          entities[child].is_root = false;
          stack.emplace_back(child, false);
        }
      }
    }
  }

  const KnowledgeBase& kb_;
  const Concepts& concepts_;
  ResourceMonitor& monitor_;
  Outline outline_;
  IdMap<Id> atoms_{no_id};
  IdMap<Id> roles_{no_id};
  IdMap<Id> individuals_{no_id};
  IdMap<Id> datatypes_{no_id};
};

}  // namespace

Outline view_outline(const KnowledgeBase& kb, ResourceMonitor& monitor) {
  return OutlineWriter(kb, monitor).run();
}

std::string subject_of(const Outline& outline, std::uint32_t line) {
  std::pair<std::size_t, std::ptrdiff_t> first{std::string::npos, 0};
  std::string subject;
  for (const Entity& entity : outline.entities) {
    for (const std::uint32_t axiom : entity.axioms) {
      if (entity.kind != EntityKind::concept_name || outline.axioms[axiom].line != line) continue;
      // Of two that begin at one place, the shorter is only part of the other.
      const std::pair place(outline.axioms[axiom].notation.find(entity.name), -std::ssize(entity.name));
      if (place < first) std::tie(first, subject) = std::tie(place, entity.name);
    }
  }
  return subject;
}

}  // namespace sfumato
