#include "services/selection/filter.hpp"

#include <fmt/format.h>

namespace sfumato {

namespace {

std::string kind_of(const DataValue& value) {
  if (value.is_numeric()) return "a number";
  if (value.sort == Sort::string) return "a text";
  return value.sort == Sort::tagged_string ? "a text with the tag " + value.text.substr(value.text.rfind('@'))
                                           : "an " + value.datatype();
}

std::string describe_misfit(const DataValue& a, const DataValue& b) {
  if (have_an_order(a, b))
    return fmt::format("cannot tell how {} lies to {}, since only one has a time zone", a.lexical_form(),
                       b.lexical_form());
  std::string text = fmt::format("compares {} with {}", kind_of(a), kind_of(b));
  const DataValue& plain = a.sort == Sort::string ? a : b;
  const DataValue& other = a.sort == Sort::string ? b : a;
  if (plain.sort == Sort::string && is_moment(other.sort))
    text += fmt::format(" (a date or time is written as \"{}\"^^{})", other.lexical_form(), other.datatype());
  return text;
}

}  // namespace

std::optional<bool> Filter::holds(const sparql::Condition& condition, const datalog::Binding& binding) {
  using sparql::Condition;
  if (condition.kind == Condition::comparison) return compares(condition, binding);
  if (condition.kind == Condition::truth)
    return condition.operands[0].is_value ? effective_truth(value_of(record_of(condition), 0, binding))
                                          : std::nullopt;
  std::optional<bool> result = condition.kind == Condition::all;
  for (const Condition& part : condition.parts) {
    const std::optional<bool> own = holds(part, binding);
    if (condition.kind == Condition::negation) return own ? std::optional(!*own) : std::nullopt;
    if (own == (condition.kind == Condition::any)) return own;
    if (!own) result.reset();
  }
  return result;
}

std::optional<bool> Filter::compares(const sparql::Condition& condition, const datalog::Binding& binding) {
  const auto& [left, right] = condition.operands;
  if (!left.is_value || !right.is_value) {
    const auto item = [&](const datalog::Term& term) {
      return term.variable != no_id ? binding[term.variable] : term.constant;
    };
    // Individuals have no order.
    if (!is_one_of(condition.comparator, Comparator::equal, Comparator::not_equal)) return std::nullopt;
    return (left.is_value == right.is_value && item(left.term) == item(right.term)) ==
           (condition.comparator == Comparator::equal);
  }
  Record& record = record_of(condition);
  const DataValue& a = value_of(record, 0, binding);
  const DataValue& b = value_of(record, 1, binding);
  const std::optional<bool> result = sfumato::holds(condition.comparator, a, b);
  const bool fits = result && (record.has_fitted || a.sort == b.sort || have_an_order(a, b));
  if (!fits && record.misfit.empty()) record.misfit = describe_misfit(a, b);
  record.has_fitted |= fits;
  record.has_failed |= !result;
  return result;
}

Filter::Record& Filter::record_of(const sparql::Condition& condition) {
  const auto [entry, is_new] = indices_.try_emplace(&condition, records_.size());
  return is_new ? records_.emplace_back(Record{&condition}) : records_[entry->second];
}

const DataValue& Filter::value_of(Record& record, std::size_t side, const datalog::Binding& binding) {
  const datalog::Term& term = record.comparison->operands.at(side).term;
  if (term.variable != no_id) return constants_[binding[term.variable]];
  std::optional<DataValue>& literal = record.literals.at(side);
  if (!literal) literal = value_in(kb_, term.constant);
  return literal.value();
}

std::vector<Diagnostic> Filter::warnings() const {
  std::vector<Diagnostic> all;
  for (const Record& record : records_) {
    if (record.misfit.empty() || (record.has_fitted && !record.has_failed)) continue;
    all.push_back(record.comparison->warning);
    all.back().message =
        fmt::format("this {}, {}", record.misfit,
                    record.has_failed ? "so such rows do not pass" : "which are never equal");
  }
  return all;
}

}  // namespace sfumato
