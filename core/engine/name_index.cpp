#include "engine/name_index.hpp"

namespace sfumato {

std::vector<ConceptId> stated_concepts(const KnowledgeBase& kb) {
  std::vector<Id> names = kb.atoms.stated();
  std::sort(names.begin(), names.end(), [&](Id a, Id b) { return kb.atoms[a] < kb.atoms[b]; });
  for (Id& name : names) name = kb.concepts.find(Op::atom, name);
  return names;
}

NameIndex::NameIndex(const std::vector<ConceptId>& atoms, RuleBase& rules, ResourceMonitor& monitor)
    : rules_(rules) {
  for (const ConceptId atom : atoms) {
    monitor.tick();
    const Keys keys = keys_of(rules.lowering.lower(atom), 0);
    if (!keys) {
      keyless_.push_back(atom);
      continue;
    }
    for (const Id key : *keys) by_key_.edit(key).push_back(atom);
  }
}

NameIndex::Keys NameIndex::keys_of(Formula f, int depth) {
  const Formulas& formulas = rules_.formulas;
  const Kind kind = formulas[f].kind;
  if (kind == Kind::atom || kind == Kind::has_value)
    return f.is_complement() ? Keys() : Keys(std::in_place, 1, 2 * f.code);
  if (kind == Kind::some || kind == Kind::count || kind == Kind::values)
    return f.is_complement() ? Keys() : Keys(std::in_place, 1, 2 * formulas[f].ref + 1);
  if (const std::optional<Keys>& known = keys_[f.code]) return *known;
  Keys keys;
  if (kind == Kind::defined && depth < effort::max_key_depth) {
    const Formula body = rules_.lowering.definition(f);
    keys = keys_of(f.is_complement() ? ~body : body, depth + 1);
  } else if (kind == Kind::product && !f.is_complement() && depth < effort::max_key_depth) {
    for (const Weighted& factor : std::vector(formulas[f].operands))
      keys = keys ? keys : keys_of(factor.formula, depth + 1);
  } else if ((kind == Kind::sum || kind == Kind::rank) && depth < effort::max_key_depth) {
    keys = keys_of_operands(f, depth + 1);
  }
  keys_.edit(f.code).emplace(keys);
  return keys;
}

NameIndex::Keys NameIndex::keys_of_operands(Formula f, int depth) {
  const Formulas& formulas = rules_.formulas;
  const LinearForm form = formulas.linear_form(f);
  const bool is_rank = formulas[f].kind == Kind::rank;
  const bool is_minimum = is_rank && formulas[f].ref == (f.is_complement() ? 1 : form.operands.size());
  Rational ceiling = form.constant;
  for (const Weighted& operand : form.operands) {
    if (formulas.is_number(operand.formula)) return std::nullopt;
    ceiling += operand.weight;
  }
  // Fewer keys are better, and names are rarer than roles.
  const auto cost = [](const std::vector<Id>& keys) {
    return keys.size() + 4 * static_cast<std::size_t>(std::count_if(keys.begin(), keys.end(),
                                                                    [](Id key) { return key % 2 == 1; }));
  };
  Keys needed;
  Keys any = is_rank || form.constant.sign() <= 0 ? Keys(std::in_place) : Keys();
  for (const Weighted& operand : form.operands) {
    const Keys keys = keys_of(operand.formula, depth);
    const bool is_needed = is_rank ? is_minimum : ceiling <= operand.weight;
    if (keys && is_needed && (!needed || cost(*keys) < cost(*needed))) needed = keys;
    if (keys && any && any->size() < effort::max_keys) {
      any->insert(any->end(), keys->begin(), keys->end());
    } else {
      any.reset();
    }
  }
  return needed ? needed : any;
}

std::vector<ConceptId> NameIndex::candidates(const Forest& forest, NodeId node) const {
  std::vector<Id> keys;
  const auto add_role = [&](Role role) {
    for (const Id super : rules_.roles[role].supers) keys.push_back(2 * super + 1);
    for (const Role composite : rules_.roles[role].starts) keys.push_back(2 * composite.code + 1);
  };
  for (const Var var : forest.graph()[node].label) {
    if (forest.store()[var].value.sign() <= 0) continue;
    const Formula f = forest.labels().assertion(var).formula;
    keys.push_back(2 * f.code);
    if (rules_.formulas[f].kind == Kind::has_value) add_role(Role::named(rules_.formulas[f].ref));
  }
  for (const Arc& arc : forest.graph()[node].arcs) add_role(arc.role);
  sort_unique(keys);
  std::vector<ConceptId> found = keyless_;
  for (const Id key : keys) found.insert(found.end(), by_key_[key].begin(), by_key_[key].end());
  sort_unique(found);
  return found;
}

}  // namespace sfumato
