#include "datalog/database.hpp"

namespace sfumato::datalog {

Relation::Row& Relation::row(Id key) {
  if (index_[key] != no_id) return rows_[index_[key]];
  Tuples tuples = load_(key);
  const auto by_item = [](const Tuple& a, const Tuple& b) { return a.item < b.item; };
  if (!std::is_sorted(tuples.begin(), tuples.end(), by_item))
    std::sort(tuples.begin(), tuples.end(), by_item);
  index_.edit(key) = next_id(rows_);
  const std::size_t size = tuples.size();
  return rows_.emplace_back(Row{std::move(tuples), size});
}

void Relation::prepare() { load_(no_id); }

Tuple* Relation::find(Id key, Id item) {
  Row& own = row(key);
  Tuple* end = own.tuples.data() + own.sorted;
  Tuple* found =
      std::partition_point(own.tuples.data(), end, [&](const Tuple& tuple) { return tuple.item < item; });
  if (found != end && found->item == item) return found;
  const Id at = own.sorted == own.tuples.size() ? no_id : raised_.find(key, item);
  return at == no_id ? nullptr : &own.tuples[at];
}

Rational Relation::degree(Id key, Id item) {
  const Tuple* found = find(key, item);
  return found == nullptr ? 0 : found->degree;
}

bool Relation::raise(Id key, Id item, const Rational& degree) {
  Tuple* found = find(key, item);
  if (found != nullptr && found->degree >= degree) return false;
  if (found != nullptr) {
    found->degree = degree;
  } else {
    raised_.insert(key, item, next_id(row(key).tuples));
    row(key).tuples.push_back({item, degree});
  }
  return true;
}

Database::Database(const KnowledgeBase& kb, std::vector<Id> individuals, ValueTable& constants,
                   ResourceMonitor& monitor)
    : kb_(kb),
      individuals_(std::move(individuals)),
      can_bind_(kb.individuals.size()),
      constants_(constants),
      monitor_(monitor) {
  for (const Id individual : individuals_) can_bind_[individual] = true;
}

std::function<Tuples(Id)> Database::loader(const Atom& atom, bool is_reversed) {
  if (atom.kind == AtomKind::instance) return [this, c = atom.predicate](Id /*key*/) { return members(c); };
  if (atom.kind == AtomKind::same) return [this](Id individual) { return namesakes(individual); };
  if (atom.kind == AtomKind::related)
    return [this, role = is_reversed ? atom.role.inverse() : atom.role](Id individual) {
      return neighbours(role, individual);
    };
  if (!is_reversed) return [this, role = atom.role](Id individual) { return values(role, individual); };
  return [this, role = atom.role, holders = IdMap<Tuples>(), next = std::size_t{0}](Id constant) mutable {
    for (; next < individuals_.size(); ++next) {
      monitor_.tick();
      for (const Tuple& value : values(role, individuals_[next]))
        holders.edit(value.item).push_back({individuals_[next], value.degree});
    }
    return constant == no_id ? Tuples() : std::move(holders.edit(constant));
  };
}

Relation& Database::relation(const Atom& atom, bool is_reversed) {
  const Id code = atom.kind == AtomKind::instance ? atom.predicate
                  : atom.kind == AtomKind::same   ? 0
                                                  : (is_reversed ? atom.role.inverse() : atom.role).code;
  const auto known = relations_.find({atom.kind, code});
  return known != relations_.end()
             ? known->second
             : relations_.try_emplace({atom.kind, code}, loader(atom, is_reversed)).first->second;
}

Rational Database::membership(ConceptId datatype, Id constant) const {
  const Model none;
  return Evaluator(kb_, none, monitor_).membership(datatype, point_of(constants_[constant], kb_.texts));
}

std::vector<Id> named_individuals(const KnowledgeBase& kb) {
  std::vector<Id> named = kb.individuals.stated();
  std::erase_if(named, [&](Id individual) { return !kb.is_named(individual); });
  return named;
}

}  // namespace sfumato::datalog
