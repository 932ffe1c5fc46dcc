// Data values as rules and SPARQL handle them: with their texts, so that built-ins can compute new ones.
#pragma once

#include <deque>

#include "kb/knowledge_base.hpp"

namespace sfumato::datalog {

struct Constant {
  Sort sort = Sort::number;
  /// As in DataValue, but a float has its own value, and a text has none.
  Rational number{};
  /// These two are empty for a finite number and a truth value. The text of a tagged string ends in its tag.
  std::string datatype{};
  std::string text{};

  static Constant of_text(std::string text) { return {Sort::string, 0, "xsd:string", std::move(text)}; }
  static Constant of_truth(bool truth) { return {Sort::boolean, truth ? 1 : 0}; }

  [[nodiscard]] bool is_number() const { return (is_real(sort) || is_floating(sort)) && text.empty(); }
  /// Whether it is told from others by its text.
  [[nodiscard]] bool is_textual() const {
    return is_text(sort) || is_bytes(sort) || sort == Sort::opaque || text == "NaN";
  }
  /// The same data value, as OWL has it: a float is no decimal.
  bool operator==(const Constant& other) const;
  /// Its lexical form, without any tag.
  [[nodiscard]] std::string lexical_form() const;
  [[nodiscard]] DataRange as_range() const;
};

/// Nothing unless the range is one well-typed literal.
std::optional<Constant> constant_of(const DataRange& range, const Texts& texts);
std::optional<Constant> read_constant(std::string datatype, std::string text);
/// The value in a literal, or in a concept that `gives_value`.
std::optional<Constant> constant_in(const KnowledgeBase& kb, ConceptId c);
/// The concept "has this value". It is ⊥ if the role cannot hold one of that type.
ConceptId value_concept(KnowledgeBase& kb, Role role, const Constant& constant);
/// As the datatypes of `kb` judge it.
DataValue data_value_of(const KnowledgeBase& kb, const Constant& constant);
/// Negative, zero or positive. Numbers compare across their types; nothing if the two have no order.
std::optional<int> compare(const Constant& a, const Constant& b);

class Constants {
 public:
  Id intern(const Constant& constant);
  /// The reference lasts.
  const Constant& operator[](Id id) const { return constants_[id]; }

 private:
  std::deque<Constant> constants_;
  InternTable table_;
};

/// The values that a knowledge base writes out somewhere. Only those can bind a variable.
class KnownValues {
 public:
  /// `kb` must outlive it, and may grow.
  explicit KnownValues(const KnowledgeBase& kb) : kb_(kb) {}
  /// `ranks` stand for the strings of *string* features, and must be the same map at each call.
  std::optional<Constant> find(const DataValue& value, const std::map<std::string, Rational>& ranks);

 private:
  const KnowledgeBase& kb_;
  std::map<std::pair<Sort, Rational>, Constant> known_;
  std::map<Rational, const std::string*> by_rank_;
  std::size_t ranges_ = 0;  // that have been read, as the next
  std::size_t comparisons_ = 0;
};

}  // namespace sfumato::datalog
