#include "routing/entailed_facts.hpp"

namespace sfumato {

using datalog::AtomKind;
using datalog::Tuples;

Tuples EntailedFacts::members(ConceptId c) {
  Degrees found = module_.degrees(individuals(), {c}, monitor());
  monitor().check();
  Tuples tuples;
  for (const Id individual : found.unsettled) found.bounds.push_back({individual, 0, 0, 1});
  for (DegreeBounds& own : found.bounds) {
    if (own.is_open()) {
      lower_bounds_[{AtomKind::instance, c, own.individual, own.individual}] = own.lower;
      reason_ = found.reason;
    }
    tuples.push_back({own.individual, std::move(own.upper)});
  }
  return tuples;
}

void EntailedFacts::note_candidates(const KnowledgeBase& own, const Model& model,
                                    std::map<Id, Candidates>& by_role) {
  IdMap<std::vector<Id>> names;
  for (const auto& [individual, element] : model.element_of) {
    if (own.individuals.is_stated(individual))
      names.edit(element).push_back(kb_.individuals.find(own.individuals[individual]));
  }
  ValueDecoder decoder(own, model.strings);
  WrittenValues written_nearby(own);
  ValueTable computed;
  for (const DataValue& value : model.computed) computed.intern(value);
  const auto is_known = [&](const DataValue& value) {
    return computed.find(value) != no_id || written_nearby.contains(value) || written_.contains(value);
  };
  for (Id element = 0; element < model.elements.size(); ++element) {
    for (const Id name : names[element]) {
      monitor().tick(model.elements[element].edges.size());
      for (const auto& [key, degree] : model.elements[element].edges) {
        for (const Id other : degree.is_zero() ? std::vector<Id>() : names[key.second])
          by_role[key.first][name].push_back({other, degree});
      }
      for (const auto& [role, all] : model.elements[element].values) {
        for (const DataPoint& value : all) {
          const Sort sort = own.role_info[role].type == ValueType::string ? Sort::ranked_string : value.sort;
          if (const auto constant = decoder.at({sort, value.number}); constant && is_known(*constant))
            by_role[Role::named(role).code][name].push_back({constants().intern(*constant), 1});
        }
      }
    }
  }
}

EntailedFacts::RoleSource& EntailedFacts::source_of(Role role) {
  if (const auto known = sources_.find(role.code); known != sources_.end()) return known->second;
  bool is_exact = false;
  RoleSource source{module_.is_evaluated() && module_.with_models(monitor(), [&](horn::LeastModels& models) {
    is_exact = kb_.is_concrete(role) || models.roles().is_exact(role, monitor());
  })};
  std::optional<std::map<Id, Candidates>>& drawn = drawn_.at(is_exact ? 0 : 1);
  if (!drawn) {
    std::map<Id, Candidates> by_role;
    const std::vector<Id> open = is_exact ? module_.unmodelled(monitor()) : individuals();
    has_all_ &= open.empty() ||
                module_.for_each_model(open, monitor(), [&](const KnowledgeBase& own, const Model& model) {
                  note_candidates(own, model, by_role);
                });
    if (!has_all_) reason_ = Reason::no_convergence;
    drawn = std::move(by_role);
  }
  source.candidates = &(*drawn)[role.code];
  return sources_[role.code] = source;
}

Tuples EntailedFacts::settle(Role role, Id individual, Tuples known) {
  const Candidates& candidates = *source_of(role).candidates;
  const auto own = candidates.find(individual);
  if (own == candidates.end()) return known;
  const bool is_data = kb_.is_concrete(role);
  std::map<Id, Rational> degrees;
  for (const datalog::Tuple& tuple : known) degrees[tuple.item] = tuple.degree;
  for (const auto& [item, most] : own->second) {
    if (degrees[item] >= most) continue;
    const Query query =
        is_data ? Query{.kind = QueryKind::instance,
                        .left = value_concept(kb_, role, constants()[item]),
                        .subject = individual}
                : Query{.kind = QueryKind::related, .role = role, .subject = individual, .object = item};
    const Finding finding = module_.answer(query, monitor()).at(0);
    monitor().check();
    const Rational lower = std::max(degrees[item], finding.lower.value_or(0));
    degrees[item] = std::min(most, finding.upper.value_or(1));
    if (lower >= degrees[item]) continue;
    lower_bounds_[{is_data ? AtomKind::value : AtomKind::related, role.name(),
                   role.is_inverse() ? item : individual, role.is_inverse() ? individual : item}] = lower;
    reason_ = finding.reason;
  }
  known.clear();
  for (const auto& [item, degree] : degrees) {
    if (!degree.is_zero()) known.push_back({item, degree});
  }
  return known;
}

Tuples EntailedFacts::neighbours(Role role, Id individual) {
  Tuples known;
  if (source_of(role).has_least_model)
    module_.with_models(monitor(), [&](horn::LeastModels& models) {
      known = models.roles().neighbours(role, individual, monitor());
    });
  return settle(role, individual, std::move(known));
}

Tuples EntailedFacts::values(Role role, Id individual) {
  Tuples known;
  if (source_of(role).has_least_model) {
    module_.with_models(monitor(), [&](horn::LeastModels& models) {
      if (const std::optional<DataValue> value = models.value(role, individual))
        known.push_back({constants().intern(*value), 1});
    });
  }
  return settle(role, individual, std::move(known));
}

Rational EntailedFacts::lower_bound(const datalog::Atom& atom, Id first, Id second) {
  const bool is_instance = atom.kind == AtomKind::instance;
  const auto open =
      lower_bounds_.find({atom.kind, is_instance ? atom.predicate : atom.role.name(), first, second});
  if (open != lower_bounds_.end()) return open->second;
  // Loading the row may find that the bounds differ.
  const std::size_t known = lower_bounds_.size();
  const Rational upper = relation(atom).degree(is_instance ? 0 : first, second);
  return lower_bounds_.size() == known ? upper : lower_bound(atom, first, second);
}

}  // namespace sfumato
