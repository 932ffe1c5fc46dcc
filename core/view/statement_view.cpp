#include "view/statement_view.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/statement_writer.hpp"
#include "io/fuzzydl/writer.hpp"
#include "services/explanation/premises.hpp"

namespace sfumato {

namespace {

template <class Write>
void sort_by_text(std::vector<Id>& items, Write write) {
  std::multimap<std::string, Id> sorted;
  for (const Id item : items) sorted.emplace(write(item), item);
  std::transform(sorted.begin(), sorted.end(), items.begin(), [](const auto& entry) { return entry.second; });
}

class CanonicalForms {
 public:
  explicit CanonicalForms(KnowledgeBase& kb) : kb_(kb) {}

  std::string write(Axiom axiom) {
    using enum AxiomKind;
    for (ConceptId* side : {&axiom.left, &axiom.right}) {
      if (*side != no_id) *side = sorted(*side);
    }
    if (axiom.kind == definition) axiom.kind = equivalence;
    if (is_one_of(axiom.kind, inclusion, primitive_definition) && axiom.is_full_inclusion())
      axiom = {.kind = primitive_definition, .left = axiom.left, .right = axiom.right};
    if (axiom.kind == equivalence && write_concept(kb_, axiom.right) < write_concept(kb_, axiom.left))
      std::swap(axiom.left, axiom.right);
    if (axiom.kind == inverse && write_role(kb_, axiom.super) < write_role(kb_, axiom.role))
      std::swap(axiom.role, axiom.super);
    if (lists_individuals(axiom.kind) || is_one_of(axiom.kind, disjoint_roles, key)) {
      std::vector<Id> items = kb_.lists[axiom.list];
      sort_by_text(items, [&](Id id) {
        return lists_individuals(axiom.kind) ? kb_.individuals[id] : write_role(kb_, {id});
      });
      axiom.list = kb_.add_list(std::move(items));
    }
    return write_axiom(kb_, axiom);
  }

 private:
  ConceptId sorted(ConceptId c) {
    if (kb_.concepts.arity(c) == 0) return c;
    if (sorted_[c] != no_id) return sorted_[c];
    std::vector<ConceptId> operands = kb_.concepts.operands(c);
    for (ConceptId& operand : operands) operand = sorted(operand);
    if (const Op op = kb_.concepts.op(c); is_conjunction(op) || is_disjunction(op))
      sort_by_text(operands, [&](ConceptId operand) { return write_concept(kb_, operand); });
    const ConceptId result = kb_.concepts.with_operands(c, operands);
    return sorted_.edit(c) = result;
  }

  KnowledgeBase& kb_;
  IdMap<ConceptId> sorted_{no_id};
};

/// As the language has to, to declare a name that no axiom uses.
bool only_declares(const Axiom& axiom) {
  return (axiom.kind == AxiomKind::instance && axiom.left == Concepts::top &&
          axiom.relation == Relation::at_least) ||
         (axiom.kind == AxiomKind::primitive_definition && axiom.right == Concepts::top);
}

}  // namespace

std::map<std::string, Citation> view_statements(KnowledgeBase kb, ResourceMonitor& monitor) {
  std::map<std::string, Citation> all;
  const auto declare = [&](const std::string& text, Place place) {
    all.try_emplace(text, Citation{text, text, place.source == no_id ? Location() : kb.sources.locate(place),
                                   kb.sources.own_line(place)});
  };
  declare(fmt::format("(define-fuzzy-logic {})", name_of(kb.logic)), {});
  if (kb.steps > 0) declare(fmt::format("{} truth degrees", kb.steps + 1), {});
  if (!kb.has_unique_names) declare("(unique-names false)", {});
  for (Id id = 0; id < kb.datatypes.size(); ++id)
    declare(fmt::format("(define-fuzzy-concept {} {})", write_name(kb.datatype_names[id]),
                        write_shape(kb, kb.datatypes[id])),
            kb.datatypes[id].place);
  for (Id id = 0; id < kb.modifiers.size(); ++id)
    declare(fmt::format("(define-modifier {} {})", write_name(kb.modifier_names[id]),
                        write_shape(kb, kb.modifiers[id])),
            kb.modifiers[id].place);
  for (Id role = 0; role < kb.roles.size(); ++role) {
    const RoleInfo& info = kb.role_info[role];
    if (info.kind == RoleKind::feature && info.type != ValueType::undeclared && !info.is_inferred)
      declare(write_range(kb, role), info.place);
  }
  for (const auto& [text, place] : write_statements(kb)) declare(text, place);
  CanonicalForms forms(kb);
  for (const Axiom& axiom : kb.axioms) {
    monitor.tick();
    if (!axiom.is_implicit() && !only_declares(axiom))
      all.try_emplace(forms.write(axiom), cite(kb, {axiom.place, {&axiom}}));
  }
  return all;
}

}  // namespace sfumato
