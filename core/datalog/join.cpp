#include "datalog/join.hpp"
#include "kb/t_norm.hpp"

namespace sfumato::datalog {

Join::Join(Database& database, const Rule& rule)
    : database_(database),
      rule_(rule),
      logic_(database.kb().logic),
      is_value_(rule.value_variables()),
      is_read_(rule.read_variables()),
      is_free_(rule.variables.size()) {
  for (const std::vector<Atom>* atoms : {&rule.body, &rule.head}) {
    for (const Atom& atom : *atoms) {
      for (const Term term : atom.terms) {
        if (term.variable != no_id) is_free_[term.variable] = !is_value_[term.variable];
      }
    }
  }
  for (const Atom& atom : rule.body) {
    const bool is_binary = is_one_of(atom.kind, AtomKind::related, AtomKind::value, AtomKind::same);
    steps_.push_back({is_binary || atom.kind == AtomKind::instance ? &database.relation(atom) : nullptr,
                      is_binary ? &database.relation(atom, true) : nullptr});
  }
}

Id Join::item(const Atom& atom, std::size_t index, const Binding& binding) {
  const Term term = atom.terms[index];
  if (term.variable != no_id) return binding[term.variable];
  if (!atom.takes_value(index)) return term.constant;
  const auto [entry, is_new] = literals_.try_emplace(term.constant);
  if (is_new) entry->second = database_.constants().intern(value_in(database_.kb(), term.constant).value());
  return entry->second;
}

std::vector<Outputs> Join::solutions_of(const Atom& atom, const Binding& binding) {
  std::vector<const DataValue*> arguments;
  for (std::size_t i = 0; i < atom.terms.size(); ++i) {
    const Id constant = item(atom, i, binding);
    arguments.push_back(constant == no_id ? nullptr : &database_.constants()[constant]);
  }
  return atom.built_in->solve(arguments, database_.context());
}

Rational Join::test(const Atom& atom, const Binding& binding) {
  if (atom.kind == AtomKind::data_range) return database_.membership(atom.predicate, item(atom, 0, binding));
  return solutions_of(atom, binding).empty() ? 0 : 1;
}

void Join::run(const Visit& visit) { run_from(0, {}, visit); }

void Join::run_from(std::size_t atom, std::span<const Id> items, const Visit& visit) {
  visit_ = &visit;
  binding_.assign(rule_.variables.size(), no_id);
  for (Step& step : steps_) step.is_done = false;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Id variable = rule_.body[atom].terms[i].variable;
    const Id known = item(rule_.body[atom], i, binding_);
    if (known != no_id ? known != items[i] : !is_value_[variable] && !database_.can_bind(items[i])) return;
    if (known == no_id) binding_[variable] = items[i];
  }
  extend(1);
}

void Join::try_each(Id variable, const Tuples& tuples, const Rational& degree) {
  for (const Tuple& tuple : tuples) {
    binding_[variable] = tuple.item;
    if (is_value_[variable] || database_.can_bind(tuple.item)) extend(t_norm(logic_, degree, tuple.degree));
  }
  binding_[variable] = no_id;
}

void Join::try_individuals(Id variable, const Rational& degree) {
  for (const Id individual : database_.individuals()) {
    binding_[variable] = individual;
    extend(degree);
  }
  binding_[variable] = no_id;
}

void Join::solve(const Atom& atom, const Rational& degree) {
  for (const Outputs& solution : solutions_of(atom, binding_)) bind(atom, solution, 0, degree);
}

void Join::bind(const Atom& atom, const Outputs& solution, std::size_t first, const Rational& degree) {
  if (first == atom.terms.size()) return extend(degree);
  const Id variable = atom.terms[first].variable;
  if (variable == no_id || binding_[variable] != no_id) {
    // A variable that stands twice may have been bound by this very solution.
    const DataValue* own = variable == no_id ? &solution[first] : &database_.constants()[binding_[variable]];
    if (*own == solution[first] || holds(Comparator::equal, *own, solution[first]) == true)
      bind(atom, solution, first + 1, degree);
    return;
  }
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (rule_.body[i].kind == AtomKind::value && rule_.body[i].terms[1].variable == variable)
      steps_[i].backward->prepare();
  }
  for (const Id constant : is_read_[variable] ? database_.constants_equal_to(solution[first])
                                              : std::vector{database_.constants().intern(solution[first])}) {
    binding_[variable] = constant;
    bind(atom, solution, first + 1, degree);
  }
  binding_[variable] = no_id;
}

bool Join::can_pass_floor(Rational degree) {
  // Finding the ceilings reads all of each relation, which pays only in a join that has taken about as long.
  if (floor_ < 1 && ++tests_of_floor_ == 4 * database_.individuals().size()) {
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      if (!is_one_of(rule_.body[i].kind, AtomKind::instance, AtomKind::related)) continue;
      Rational greatest;
      for (const Id key :
           rule_.body[i].kind == AtomKind::instance ? std::vector<Id>{0} : database_.individuals()) {
        database_.monitor().tick();
        for (const Tuple& tuple : (*steps_[i].forward)[key]) greatest = std::max(greatest, tuple.degree);
      }
      steps_[i].ceiling = greatest;
    }
  }
  for (const Step& step : steps_) {
    if (!step.is_done && !step.ceiling.is_one()) degree = t_norm(logic_, degree, step.ceiling);
  }
  return degree > floor_;
}

bool Join::settle(std::size_t index, const Rational& degree) {
  const Atom& atom = rule_.body[index];
  Step& step = steps_[index];
  const auto at = [&](std::size_t i) { return item(atom, i, binding_); };
  if (atom.kind == AtomKind::built_in) {
    std::vector<bool> is_known;
    for (std::size_t i = 0; i < atom.terms.size(); ++i) is_known.push_back(at(i) != no_id);
    if (!atom.built_in->can_run(is_known)) return false;
  } else if (at(0) == no_id || at(atom.terms.size() - 1) == no_id) {
    return false;
  }
  step.is_done = true;
  switch (atom.kind) {
    case AtomKind::built_in: solve(atom, degree); break;
    case AtomKind::data_range: extend(t_norm(logic_, degree, test(atom, binding_))); break;
    case AtomKind::different: extend(database_.differ(at(0), at(1)) ? degree : 0); break;
    case AtomKind::instance: extend(t_norm(logic_, degree, step.forward->degree(0, at(0)))); break;
    default: {
      // A constant's row is loaded once, where the other side might need a search for each individual.
      const bool starts_at_end = atom.kind == AtomKind::related && atom.terms[1].variable == no_id;
      extend(
          t_norm(logic_, degree,
                 starts_at_end ? step.backward->degree(at(1), at(0)) : step.forward->degree(at(0), at(1))));
    }
  }
  step.is_done = false;
  return true;
}

void Join::extend(const Rational& degree) {
  database_.monitor().tick();
  if (degree.is_zero() || (!floor_.is_zero() && !can_pass_floor(degree))) return;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (!steps_[i].is_done && settle(i, degree)) return;
  }

  Step* narrowest = nullptr;
  const Tuples* matches = nullptr;
  Id variable = no_id;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const Atom& atom = rule_.body[i];
    if (steps_[i].is_done || steps_[i].forward == nullptr) continue;
    const Id from = atom.kind == AtomKind::instance ? 0 : item(atom, 0, binding_);
    const Id to = atom.kind == AtomKind::instance ? no_id : item(atom, 1, binding_);
    if (from == no_id && to == no_id) continue;
    const Tuples& own = from != no_id ? (*steps_[i].forward)[from] : (*steps_[i].backward)[to];
    if (matches != nullptr && own.size() >= matches->size()) continue;
    narrowest = &steps_[i];
    matches = &own;
    variable = (from != no_id ? atom.terms.back() : atom.terms[0]).variable;
  }
  if (narrowest != nullptr) {
    narrowest->is_done = true;
    try_each(variable, *matches, degree);
    narrowest->is_done = false;
    return;
  }
  for (Id next = 0; next < binding_.size(); ++next) {
    if (binding_[next] == no_id && is_free_[next]) return try_individuals(next, degree);
  }
  (*visit_)(binding_, degree);
}

}  // namespace sfumato::datalog
