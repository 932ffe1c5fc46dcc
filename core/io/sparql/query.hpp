// A SPARQL query, with its names resolved.
#pragma once

#include "kb/rules.hpp"

namespace sfumato::sparql {

/// A FILTER, or a part of one.
struct Condition {
  enum Kind : std::uint8_t { all, any, negation, comparison, truth };
  struct Operand {
    datalog::Term term;
    bool is_value = false;
  };

  Kind kind = all;
  std::vector<Condition> parts{};
  std::array<Operand, 2> operands{};  ///< `truth` has one
  Comparator comparator = Comparator::equal;
  Diagnostic warning{};  ///< without its message, for values that turn out not to be comparable
};

struct OrderKey {
  Id variable;  ///< `no_id` for the degree
  bool is_descending;
};

struct SelectQuery {
  datalog::Rule pattern;  ///< It has only a body.
  std::vector<Id> selected;
  bool is_ask = false;
  bool has_unknown_names = false;  ///< so that nothing matches
  Condition filter;
  std::vector<OrderKey> order;
  std::size_t limit = std::numeric_limits<std::size_t>::max();
};

struct SelectReading {
  std::optional<SelectQuery> query;
  std::vector<Diagnostic> diagnostics;
};

/// `kb` gains the concepts that it needs.
SelectReading read_select(KnowledgeBase& kb, std::string text);

}  // namespace sfumato::sparql
