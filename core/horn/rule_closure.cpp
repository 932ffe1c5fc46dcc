#include "horn/rule_closure.hpp"

#include <set>

#include "datalog/join.hpp"
#include "kb/t_norm.hpp"

namespace sfumato::horn {

namespace {

using datalog::Atom;
using datalog::AtomKind;
using datalog::Tuples;

class LeastFacts : public datalog::Database {
 public:
  LeastFacts(const KnowledgeBase& kb, LeastModels& models, ValueTable& constants, ResourceMonitor& monitor)
      : Database(kb, datalog::named_individuals(kb), constants, monitor), models_(models) {}

  /// Whether every candidate has just the edges and differences that have been read.
  bool is_exact = true;
  Place rule{};  ///< the one at hand

  bool differ(Id a, Id b) override {
    const Facts& facts = models_.facts();
    if (facts.representative(a) == facts.representative(b)) return false;
    if (all_differ_ || facts.differ(facts.representative(a), facts.representative(b))) return true;
    is_exact = false;
    return false;
  }

 private:
  Tuples members(ConceptId c) override {
    models_.mark_read(c, rule);
    Tuples found;
    for (DegreeBounds& own : models_.bounds(
             kb().individuals.stated(), {c}, [](Id /*individual*/) { return true; }, monitor())) {
      if (!own.lower.is_zero()) found.push_back({own.individual, std::move(own.lower)});
    }
    return found;
  }

  Tuples neighbours(Role role, Id individual) override {
    if (roles_.insert(role.code).second) is_exact &= models_.roles().is_exact(role, monitor());
    return models_.roles().neighbours(role, individual, monitor());
  }

  Tuples namesakes(Id individual) override {
    Tuples found;
    models_.facts().for_each_name(models_.facts().representative(individual), [&](Id name) {
      found.push_back({name, 1});
    });
    return found;
  }

  Tuples values(Role role, Id individual) override {
    const std::optional<DataValue> value = models_.value(role, individual);
    return value ? Tuples{{constants().intern(*value), 1}} : Tuples();
  }

  LeastModels& models_;
  bool all_differ_ = kb().individuals_differ();
  std::set<Id> roles_;
};

class Closure {
 public:
  Closure(KnowledgeBase& kb, ResourceMonitor& monitor) : kb_(kb), monitor_(monitor) {
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      for (std::size_t atom = 0; atom < rules_[rule].body.size(); ++atom)
        readers_[key_of(rules_[rule].body[atom])].emplace_back(rule, atom);
    }
  }

  std::unique_ptr<LeastModels> run(const Approximated& approximated, EdgeCache& edges, unsigned threads) {
    for (Id round = 0;; ++round) {
      auto models =
          std::make_unique<LeastModels>(kb_, sorted_, derived_, approximated, edges, threads, monitor_);
      const std::vector<std::pair<Id, Id>> identities = models->entailed_identities(monitor_);
      derived_.identities.insert(derived_.identities.end(), identities.begin(), identities.end());
      if (!identities.empty() && round < effort::max_rule_rounds) continue;
      if (rules_.empty()) return models;
      LeastFacts facts(kb_, *models, constants_, monitor_);
      merged_ = &models->facts();
      has_changed_ = false;
      try {
        saturate(facts);
      } catch (Incomputable& error) {
        // What has been derived still holds.
        models =
            std::make_unique<LeastModels>(kb_, sorted_, derived_, approximated, edges, threads, monitor_);
        models->mark_incomplete(place_);
        models->unfinished_rule = {place_, std::move(error.why)};
        return models;
      }
      if (has_changed_ && round < effort::max_rule_rounds) continue;
      if (has_changed_ || !facts.is_exact) models->mark_incomplete(inexact_rule_.value_or(place_));
      return models;
    }
  }

 private:
  struct Fact {
    const datalog::Rule* rule;
    const Atom* atom;
    std::array<Id, 2> items;
    Rational degree;
  };

  /// A role and its inverse share one.
  static std::pair<AtomKind, Id> key_of(const Atom& atom) {
    return {atom.kind, atom.role.code != no_id ? atom.role.name() : atom.predicate};
  }

  void saturate(LeastFacts& facts) {
    std::deque<datalog::Join> joins;
    std::vector<Fact> found;
    std::vector<datalog::Join::Visit> visits;
    inexact_rule_.reset();
    for (const datalog::Rule& rule : rules_) {
      visits.emplace_back([&, join = &joins.emplace_back(facts, rule)](const datalog::Binding& binding,
                                                                       const Rational& body) {
        conclude(rule, *join, binding, body, found);
      });
      place_ = facts.rule = rule.place;
      joins.back().run(visits.back());
      if (!facts.is_exact && !inexact_rule_) inexact_rule_ = rule.place;
    }
    while (!found.empty()) {
      std::vector<Fact> fresh = std::exchange(found, {});
      std::erase_if(fresh, [&](const Fact& fact) { return !raise(facts, fact); });
      for (const Fact& fact : fresh) {
        for (const auto& [rule, index] : readers_.at(key_of(*fact.atom))) {
          const Atom& reader = rules_[rule].body[index];
          const std::array items =
              reader.role == fact.atom->role ? fact.items : std::array{fact.items[1], fact.items[0]};
          place_ = rules_[rule].place;
          joins[rule].run_from(index, std::span(items).first(reader.terms.size()), visits[rule]);
        }
      }
    }
  }

  void conclude(const datalog::Rule& rule, datalog::Join& join, const datalog::Binding& binding,
                const Rational& body, std::vector<Fact>& found) {
    const Rational degree = t_norm(kb_.logic, body, rule.degree);
    if (degree.is_zero()) return;
    if (rule.head.empty()) throw Unsupported{"its body holds, and must not", rule.place};
    for (const Atom& atom : rule.head) {
      if (is_one_of(atom.kind, AtomKind::data_range, AtomKind::built_in)) {
        if (join.test(atom, binding) < degree)
          throw Unsupported{"its body holds, and its head cannot", rule.place};
        continue;
      }
      const std::array items{join.item(atom, 0, binding), join.item(atom, atom.terms.size() - 1, binding)};
      if (is_one_of(atom.kind, AtomKind::same, AtomKind::different)) {
        equate(rule, atom.kind == AtomKind::same, items[0], items[1]);
        continue;
      }
      Fact fact{&rule, &atom, items, atom.kind == AtomKind::value ? 1 : degree};
      if (assert_fact(fact) && readers_.contains(key_of(atom))) found.push_back(std::move(fact));
    }
  }

  // In a candidate, names that have not been merged differ.
  void equate(const datalog::Rule& rule, bool are_same, Id a, Id b) {
    if ((merged_->representative(a) == merged_->representative(b)) == are_same) return;
    if (!are_same || kb_.has_unique_names)
      throw Unsupported{"it merges individuals that differ, or parts one from itself", rule.place};
    derived_.identities.emplace_back(a, b);
    has_changed_ = true;
  }

  /// False if it has been derived before, to that degree.
  bool assert_fact(const Fact& fact) {
    const Atom& atom = *fact.atom;
    std::vector<Axiom>& derived = derived_.assertions;
    PairMap& known = indices_[{atom.kind, atom.role.code != no_id ? atom.role.code : atom.predicate}];
    Id index = known.find(fact.items[0], fact.items[1]);
    if (index != no_id && derived[index].degree >= fact.degree) return false;
    if (index == no_id) {
      known.insert(fact.items[0], fact.items[1], index = next_id(derived));
      derived.push_back({.left = atom.predicate, .subject = fact.items[0]});
      if (atom.kind == AtomKind::related)
        derived.back() = {
            .kind = AxiomKind::related, .role = atom.role, .subject = fact.items[0], .object = fact.items[1]};
      if (atom.kind == AtomKind::value)
        derived.back().left = value_concept(kb_, atom.role, constants_[fact.items[1]]);
      if (derived.size() > effort::max_spelt_out_facts) throw Stopped(Reason::memory);
    }
    derived[index].degree = fact.degree;
    derived[index].place = fact.rule->place;
    if (atom.kind == AtomKind::value && computes(*fact.rule)) datalog::check_count(kb_, ++computed_);
    return has_changed_ = true;
  }

  /// Says whether the bodies have yet to see it.
  static bool raise(LeastFacts& facts, const Fact& fact) {
    const Atom& atom = *fact.atom;
    if (atom.kind == AtomKind::instance) return facts.relation(atom).raise(0, fact.items[0], fact.degree);
    facts.relation(atom, true).raise(fact.items[1], fact.items[0], fact.degree);
    return facts.relation(atom).raise(fact.items[0], fact.items[1], fact.degree);
  }

  KnowledgeBase& kb_;
  ResourceMonitor& monitor_;
  SortedRules sorted_ = sort_rules(kb_);
  const std::vector<datalog::Rule>& rules_ = sorted_.joined;
  std::map<std::pair<AtomKind, Id>, std::vector<std::pair<std::size_t, std::size_t>>>
      readers_;  // rules and their atoms
  ValueTable constants_;
  DerivedFacts derived_;
  const Facts* merged_ = nullptr;                       // of this round
  std::map<std::pair<AtomKind, Id>, PairMap> indices_;  // into its assertions
  std::size_t computed_ = 0;
  bool has_changed_ = false;
  Place place_;  // of the rule at hand
  std::optional<Place> inexact_rule_;
};

}  // namespace

std::unique_ptr<LeastModels> close_under_rules(KnowledgeBase& kb, const Approximated& approximated,
                                               EdgeCache& edges, unsigned threads, ResourceMonitor& monitor) {
  return Closure(kb, monitor).run(approximated, edges, threads);
}

}  // namespace sfumato::horn
