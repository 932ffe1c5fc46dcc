// What has changed between two readings of an ontology, as an editor makes them.
#include <cmath>

#include "io/fuzzydl/statement_writer.hpp"
#include "routing/edits.hpp"

namespace sfumato {

namespace {

bool have_same_shapes(const std::vector<Shape>& a, const std::vector<Shape>& b) {
  const auto fields = [](const Shape& shape) {
    return std::tie(shape.kind, shape.low, shape.high, shape.parameters, shape.modifier, shape.base,
                    shape.is_of_dates);
  };
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [&](const Shape& x, const Shape& y) { return fields(x) == fields(y); });
}

bool have_same_ids(const Names& a, const Names& b) {
  const std::vector<Id> stated = a.stated();
  for (Id id = 0; id < std::min(a.size(), b.size()); ++id) {
    if (a[id] != b[id] && (a.is_stated(id) || b.is_stated(id))) return false;
  }
  return stated == b.stated();
}

bool have_same_names(const Names& a, const Names& b) {
  for (Id id = 0; id < a.size(); ++id) {
    if (id >= b.size() || a[id] != b[id]) return false;
  }
  return a.size() == b.size();
}

bool have_same_signature(const KnowledgeBase& a, const KnowledgeBase& b) {
  const auto settings = [](const KnowledgeBase& kb) {
    return std::tie(kb.logic, kb.steps, kb.has_unique_names, kb.number_range, kb.truth_constants);
  };
  const auto fields = [](const RoleInfo& info) {
    return std::tie(info.kind, info.type, info.low, info.high);
  };
  const std::vector<Id> atoms = a.atoms.stated();
  const std::vector<Id> roles = a.roles.stated();
  const auto statements = [](const KnowledgeBase& kb) {
    std::string text;
    for (const auto& statement : write_statements(kb)) text += statement.first;
    return text;
  };
  return settings(a) == settings(b) && statements(a) == statements(b) &&
         a.omissions.size() == b.omissions.size() && atoms.size() == b.atoms.stated().size() &&
         std::all_of(atoms.begin(), atoms.end(), [&](Id atom) { return b.atoms.states(a.atoms[atom]); }) &&
         have_same_ids(a.roles, b.roles) &&
         std::all_of(roles.begin(), roles.end(),
                     [&](Id role) { return fields(a.role_info[role]) == fields(b.role_info[role]); }) &&
         have_same_names(a.datatype_names, b.datatype_names) &&
         have_same_names(a.modifier_names, b.modifier_names) && have_same_shapes(a.datatypes, b.datatypes) &&
         have_same_shapes(a.modifiers, b.modifiers);
}

/// Copies both knowledge bases into a third, where equal things get equal ids.
class Comparer {
 public:
  Comparer(const KnowledgeBase& before, const KnowledgeBase& after) : a_(before), b_(after) {
    both_.logic = before.logic;
  }

  bool have_same_tbox() {
    const auto is_same_range = [&](const auto& x, const auto& y) {
      return x.first == y.first && from_a_.copy(x.second.first) == from_b_.copy(y.second.first);
    };
    return std::equal(a_.named_ranges.begin(), a_.named_ranges.end(), b_.named_ranges.begin(),
                      b_.named_ranges.end(), is_same_range) &&
           std::equal(a_.axioms.tbox().begin(), a_.axioms.tbox().end(), b_.axioms.tbox().begin(),
                      b_.axioms.tbox().end(),
                      [&](const Axiom& x, const Axiom& y) { return are_alike(x, y); });
  }

  bool have_same_tables() {
    return std::equal(a_.tables.begin(), a_.tables.end(), b_.tables.begin(), b_.tables.end(),
                      [&](const auto& x, const auto& y) { return are_alike(*x, *y); });
  }

  /// The individuals whose own assertions differ.
  NameSet changed_subjects() {
    std::unordered_map<std::string_view, std::array<std::vector<const Axiom*>, 2>> by_subject;
    for (const Axiom& axiom : a_.axioms.abox())
      by_subject[a_.individuals[axiom.subject]][0].push_back(&axiom);
    for (const Axiom& axiom : b_.axioms.abox())
      by_subject[b_.individuals[axiom.subject]][1].push_back(&axiom);
    NameSet changed;
    for (const auto& [name, own] : by_subject) {
      if (!std::equal(own[0].begin(), own[0].end(), own[1].begin(), own[1].end(),
                      [&](const Axiom* x, const Axiom* y) { return are_alike(*x, *y); }))
        changed.emplace(name);
    }
    return changed;
  }

 private:
  bool are_alike(Axiom x, Axiom y) {
    x.place = y.place = {};
    return both_.are_alike(from_a_.copy(std::move(x)), from_b_.copy(std::move(y)));
  }

  [[nodiscard]] bool is_same_individual(Id x, Id y) const {
    return x == no_id || y == no_id ? x == y : a_.individuals[x] == b_.individuals[y];
  }

  [[nodiscard]] bool are_alike(const ValueColumn& x, const ValueColumn& y) const {
    using enum ValueColumn::Cells;
    const auto is_same_cell = [&](double p, double q) {
      if (std::isnan(p) || std::isnan(q)) return std::isnan(p) == std::isnan(q);
      if (x.holds == strings) return a_.strings[static_cast<Id>(p)] == b_.strings[static_cast<Id>(q)];
      return x.holds == literals
                 ? a_.data_range_keys[static_cast<Id>(p)] == b_.data_range_keys[static_cast<Id>(q)]
                 : p == q;
    };
    for (Id row = 0; row < x.cells.size(); ++row) {
      if (x.long_numbers[row] != y.long_numbers[row]) return false;
    }
    return x.feature == y.feature && x.holds == y.holds &&
           std::equal(x.cells.begin(), x.cells.end(), y.cells.begin(), y.cells.end(), is_same_cell);
  }

  bool are_alike(const FactTable& x, const FactTable& y) {
    const auto is_same_fact = [&](const GradedFact& p, const GradedFact& q) {
      return p.degree == q.degree && is_same_individual(p.subject, q.subject) &&
             is_same_individual(p.object, q.object) &&
             (p.object == no_id ? from_a_.copy(p.predicate) == from_b_.copy(q.predicate)
                                : p.predicate == q.predicate);
    };
    return std::equal(x.individuals.begin(), x.individuals.end(), y.individuals.begin(), y.individuals.end(),
                      [&](Id p, Id q) { return is_same_individual(p, q); }) &&
           std::equal(x.columns.begin(), x.columns.end(), y.columns.begin(), y.columns.end(),
                      [&](const ValueColumn& p, const ValueColumn& q) { return are_alike(p, q); }) &&
           std::equal(x.facts.begin(), x.facts.end(), y.facts.begin(), y.facts.end(), is_same_fact);
  }

  const KnowledgeBase& a_;
  const KnowledgeBase& b_;
  KnowledgeBase both_;
  Copier from_a_ = Copier::between(a_, both_);
  Copier from_b_ = Copier::between(b_, both_);
};

}  // namespace

std::optional<Edits> Edits::towards(const KnowledgeBase& kb, std::shared_ptr<const Snapshot> snapshot,
                                    std::size_t limit) {
  const KnowledgeBase& base = snapshot->kb();
  if (!snapshot->is_separable() || !is_separable(kb) || !have_same_signature(base, kb)) return std::nullopt;
  Comparer comparer(base, kb);
  if (!comparer.have_same_tbox() || !comparer.have_same_tables()) return std::nullopt;
  const NameSet changed = comparer.changed_subjects();
  if (changed.size() > limit) return std::nullopt;

  Edits edits(std::move(snapshot));
  edits.is_read_anew_ = true;
  Revisions revisions;
  // The facts of tables are the same in both, and stay.
  const auto is_in_table = [&](const Axiom& axiom) {
    return std::any_of(base.tables.begin(), base.tables.end(),
                       [&](const auto& table) { return table->source == axiom.place.source; });
  };
  for (const std::string& name : changed)
    edits.revise(revisions, name).axioms.erase_if([&](const Axiom& axiom) { return !is_in_table(axiom); });
  for (Axiom axiom : kb.axioms.abox()) {
    const auto revision = revisions.find(kb.individuals[axiom.subject]);
    if (revision == revisions.end()) continue;
    axiom.place = {};
    Copier::between(kb, revision->second.facts).add(std::move(axiom));
  }
  edits.commit(std::move(revisions));
  for (const Id id : base.individuals.stated()) {
    if (!kb.individuals.states(base.individuals[id])) edits.forget(base.individuals[id]);
  }
  for (const Id id : kb.individuals.stated()) {
    const std::string& name = kb.individuals[id];
    if (edits.entries_.contains(name) || edits.snapshot().find(name) == no_id)
      edits.entry_for(name).is_declared = true;
  }
  return edits.size() <= limit ? std::optional(std::move(edits)) : std::nullopt;
}

}  // namespace sfumato
