// The FILTER of a SPARQL query, at one binding.
#pragma once

#include "datalog/join.hpp"
#include "io/sparql/query.hpp"

namespace sfumato {

class Filter {
 public:
  /// All arguments must outlive it.
  Filter(const KnowledgeBase& kb, const sparql::Condition& condition, const ValueTable& constants)
      : kb_(kb), root_(condition), constants_(constants) {}

  bool passes(const datalog::Binding& binding) { return holds(root_, binding) == true; }
  /// Of the comparisons so far that could not come out as their author meant, since SPARQL drops such rows in
  /// silence.
  [[nodiscard]] std::vector<Diagnostic> warnings() const;

 private:
  struct Record {
    const sparql::Condition* comparison;
    std::array<std::optional<DataValue>, 2> literals{};
    std::string misfit{};  ///< the first
    bool has_failed = false;
    bool has_fitted = false;
  };

  /// As in SPARQL, nothing stands for an error, such as asking whether a text is less than a number.
  std::optional<bool> holds(const sparql::Condition& condition, const datalog::Binding& binding);
  std::optional<bool> compares(const sparql::Condition& condition, const datalog::Binding& binding);
  Record& record_of(const sparql::Condition& condition);
  const DataValue& value_of(Record& record, std::size_t side, const datalog::Binding& binding);

  const KnowledgeBase& kb_;
  const sparql::Condition& root_;
  const ValueTable& constants_;
  std::vector<Record> records_;
  std::unordered_map<const sparql::Condition*, std::size_t> indices_;
};

}  // namespace sfumato
