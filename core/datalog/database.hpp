// The facts that atoms are matched against, loaded as a join asks for them. Rules may add to them.
#pragma once

#include <functional>
#include <unordered_map>

#include "kb/rules.hpp"
#include "semantics/evaluator.hpp"

namespace sfumato::datalog {

/// An individual or a value, with the degree of a fact about it.
struct Tuple {
  Id item;
  Rational degree;
};

using Tuples = std::vector<Tuple>;

/// For each key, the items that it is related to.
class Relation {
 public:
  explicit Relation(std::function<Tuples(Id)> load) : load_(std::move(load)) {}

  /// The reference lasts, and the tuples until the next `raise`.
  const Tuples& operator[](Id key) { return row(key).tuples; }
  /// For one from values to individuals: makes all its values constants.
  void prepare();
  /// 0 if they are not related.
  Rational degree(Id key, Id item);
  /// False if the degree was that great already.
  bool raise(Id key, Id item, const Rational& degree);

 private:
  struct Row {
    Tuples tuples;
    std::size_t sorted;  // Those that follow were raised, and are in `raised_`.
  };

  Row& row(Id key);
  Tuple* find(Id key, Id item);

  std::function<Tuples(Id)> load_;
  IdMap<Id> index_{no_id};
  std::deque<Row> rows_;
  PairMap raised_;
};

class Database {
 public:
  /// Variables range over `individuals`. All other arguments must outlive it.
  Database(const KnowledgeBase& kb, std::vector<Id> individuals, ValueTable& constants,
           ResourceMonitor& monitor);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;
  virtual ~Database() = default;

  [[nodiscard]] const KnowledgeBase& kb() const { return kb_; }
  [[nodiscard]] const std::vector<Id>& individuals() const { return individuals_; }
  [[nodiscard]] bool can_bind(Id individual) const {
    return individual < can_bind_.size() && can_bind_[individual];
  }
  [[nodiscard]] ValueTable& constants() const { return constants_; }
  [[nodiscard]] ResourceMonitor& monitor() const { return monitor_; }
  [[nodiscard]] DynamicContext& context() { return context_; }
  /// Those among the constants so far.
  std::vector<Id> constants_equal_to(const DataValue& value) { return equal_values_.of(value); }

  /// That of an atom, from its first term to its second or the reverse. The members of a concept are under 0.
  Relation& relation(const Atom& atom, bool is_reversed = false);
  /// The degree of a value in a datatype.
  [[nodiscard]] Rational membership(ConceptId datatype, Id constant) const;
  virtual bool differ(Id a, Id b) = 0;

 protected:
  /// These give each item once, in any order, with a degree above 0.
  virtual Tuples members(ConceptId c) = 0;
  virtual Tuples neighbours(Role role, Id individual) = 0;
  virtual Tuples values(Role role, Id individual) = 0;
  /// The names of the same element, itself too.
  virtual Tuples namesakes(Id individual) { return {{individual, 1}}; }

 private:
  std::function<Tuples(Id)> loader(const Atom& atom, bool is_reversed);

  const KnowledgeBase& kb_;
  std::vector<Id> individuals_;
  std::vector<bool> can_bind_;
  ValueTable& constants_;
  ResourceMonitor& monitor_;
  DynamicContext context_{kb_.logic != Logic::classical, monitor_};
  EqualValues equal_values_{constants_};
  std::map<std::pair<AtomKind, Id>, Relation> relations_;
};

/// Those that the variables of rules range over.
std::vector<Id> named_individuals(const KnowledgeBase& kb);

}  // namespace sfumato::datalog
