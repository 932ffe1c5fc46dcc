#include "io/table/unfit_columns.hpp"

#include <fmt/format.h>

#include <cmath>

#include "kb/rules.hpp"

namespace sfumato::table {

namespace {

using datalog::Atom;
using datalog::AtomKind;

/// What the built-in does with the variable that it cannot do with such a value; empty if all is well.
std::string misuse_by(const KnowledgeBase& kb, const Atom& atom, Id variable, const DataValue& value) {
  const BuiltIn& built_in = *atom.built_in;
  const std::size_t first_input = built_in.function != nullptr ? 1 : 0;
  if (built_in.parts != nullptr || atom.terms.size() <= first_input) return "";
  if (built_in.family == BuiltIn::comparison) {
    for (std::size_t i = 0; i < 2 && first_input == 0; ++i) {
      if (atom.terms[i].variable != variable || atom.terms[1 - i].variable != no_id) continue;
      const DataValue other = value_in(kb, atom.terms[1 - i].constant).value();
      if (!have_an_order(value, other) && value.datatype() != other.datatype())
        return "compares them with an " + other.datatype();
    }
    return "";
  }
  const bool fits = built_in.family == BuiltIn::arithmetic ? value.is_numeric()
                    : built_in.family == BuiltIn::strings
                        ? is_text(value.sort) || built_in.name == "stringConcat"
                        : !value.is_numeric() && !is_text(value.sort);
  return fits || atom.terms[first_input].variable != variable ? "" : "gives them to " + built_in.word();
}

std::string misuse_in_rules(const KnowledgeBase& kb, const std::vector<datalog::Rule>& rules,
                            const Column& column, Id feature, const DataValue& value) {
  for (const datalog::Rule& rule : rules) {
    for (const Atom& read : rule.body) {
      if (read.kind != AtomKind::value || read.role.name() != feature || read.terms[1].variable == no_id)
        continue;
      for (const Atom& atom : rule.body) {
        const std::string misuse =
            atom.kind == AtomKind::built_in ? misuse_by(kb, atom, read.terms[1].variable, value) : "";
        if (!misuse.empty())
          return fmt::format("the rule on {} {}", kb.sources.cite(rule.place, column.place), misuse);
      }
    }
  }
  return "";
}

std::string misuse_in_datatypes(const KnowledgeBase& kb, Id feature, const DataValue& value) {
  const std::string other = value.datatype() == "xsd:date" ? "xsd:dateTime" : "xsd:date";
  for (ConceptId c = 0; is_moment(value.sort) && c < kb.concepts.size(); ++c) {
    if (kb.concepts.op(c) != Op::data_some || kb.concepts.role(c).name() != feature) continue;
    const ConceptId filler = kb.concepts.operand(c);
    if (kb.concepts.op(filler) != Op::data_range) continue;
    const DataRange& range = kb.data_ranges[kb.concepts.ref(filler)];
    if (range.datatype == other && !range.is_literal()) return "the ontology asks for an " + other;
  }
  return "";
}

}  // namespace

Warnings find_unfit_columns(const KnowledgeBase& kb, const FactTable& table, const Layout& layout) {
  Warnings warnings;
  const std::vector<datalog::Rule> rules = datalog::rules_of(kb);
  for (const ValueColumn& stored : table.columns) {
    const Column& column = layout.columns[stored.index];
    const auto filled =
        std::find_if(stored.cells.begin(), stored.cells.end(), [](double cell) { return !std::isnan(cell); });
    if (column.name == no_id || filled == stored.cells.end()) continue;
    const DataValue value = value_in(kb, stored, static_cast<std::size_t>(filled - stored.cells.begin()));
    std::string misuse = misuse_in_rules(kb, rules, column, stored.feature, value);
    if (misuse.empty()) misuse = misuse_in_datatypes(kb, stored.feature, value);
    if (!misuse.empty())
      warnings.push_back(
          {column.place,
           fmt::format("the column '{}' has values of the type {}, but {}, so no row will match there",
                       column.header, value.datatype(), misuse)});
  }
  return warnings;
}

}  // namespace sfumato::table
