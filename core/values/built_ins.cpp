#include "values/built_ins.hpp"

#include <fmt/format.h>

#include <cassert>

namespace sfumato {

namespace {

template <Comparator comparator>
bool compares(Inputs in, DynamicContext& /*context*/) {
  // To an ontology, values of a datatype that nothing defines differ from all that are not written alike.
  const bool is_opaque = in[0].sort == Sort::opaque || in[1].sort == Sort::opaque;
  return holds(comparator, in[0], in[1]).value_or(comparator == Comparator::not_equal && is_opaque);
}

Outputs negated(Inputs in, DynamicContext& /*context*/) {
  return in[0].sort == Sort::boolean ? Outputs{DataValue::of_truth(in[0].number.is_zero())} : Outputs();
}

/// As the ontology would read it. Outside classical logic only INF and NaN are floats, and those are doubles.
DataValue on_line(DataValue value) {
  if (!is_floating(value.sort)) return value;
  const std::optional<Rational> finite = value.exact();
  return finite ? DataValue{Sort::number, *finite} : DataValue::of_float(Sort::binary64, value.to_double());
}

}  // namespace

const Regex& DynamicContext::pattern(const std::string& source, const std::string& flags) {
  if (patterns_.size() > effort::max_kept_patterns) patterns_.clear();
  return patterns_.try_emplace({source, flags}, source, flags).first->second;
}

void check_size(const Rational& number) {
  // Writing a number out is slow, and one with so few bits has no more digits.
  if (number.is_big() && number.bits() + 2 > effort::max_computed_digits &&
      number.all_digits().size() > effort::max_computed_digits)
    throw Incomputable{fmt::format("computes a number of more than {} digits", effort::max_computed_digits)};
}

void check_size(const std::string& text) {
  if (text.size() > effort::max_computed_bytes)
    throw Incomputable{fmt::format("computes a text of more than {} bytes", effort::max_computed_bytes)};
}

const std::vector<BuiltIn>& built_ins() {
  static const std::vector<BuiltIn> table = [] {
    using enum Comparator;
    std::vector<BuiltIn> all{
        {"equal", 2, 2, compares<equal>},         {"notEqual", 2, 2, compares<not_equal>},
        {"lessThan", 2, 2, compares<less>},       {"lessThanOrEqual", 2, 2, compares<less_or_equal>},
        {"greaterThan", 2, 2, compares<greater>}, {"greaterThanOrEqual", 2, 2, compares<greater_or_equal>},
        {"booleanNot", 2, 2, nullptr, negated},
    };
    for (const auto& [append, family] : {std::pair(&append_arithmetic, BuiltIn::arithmetic),
                                         {append_string_functions, BuiltIn::strings},
                                         {append_date_functions, BuiltIn::dates}}) {
      const std::size_t first = all.size();
      append(all);
      for (BuiltIn& added : std::span(all).subspan(first)) added.family = family;
    }
    return all;
  }();
  return table;
}

std::string BuiltIn::word() const {
  std::string word;
  for (const char c : name) word.append(c == to_lower(c) ? "" : "-") += to_lower(c);
  return word;
}

bool BuiltIn::can_run(const std::vector<bool>& is_known) const {
  const auto unknown = std::count(is_known.begin(), is_known.end(), false);
  if (unknown == 0 || (name == "equal" && unknown == 1)) return true;
  return is_known[0] ? parts != nullptr : function != nullptr && unknown == 1;
}

std::vector<Outputs> BuiltIn::solve(const std::vector<const DataValue*>& arguments,
                                    DynamicContext& context) const {
  assert(arguments.size() >= least && arguments.size() <= most);
  const auto fits = [&](std::size_t i, const DataValue& value) {
    // NaN is not equal to itself, but it can be the result.
    return arguments[i] == nullptr || *arguments[i] == value ||
           holds(Comparator::equal, *arguments[i], value) == true;
  };
  std::vector<Outputs> solutions;
  Outputs given;
  for (const DataValue* argument : arguments) {
    if (argument != nullptr) given.push_back(*argument);
  }
  if (test != nullptr) {
    if (given.size() < arguments.size()) given.push_back(given[0]);
    if (test(given, context)) solutions.push_back(std::move(given));
    return solutions;
  }
  if (arguments[0] != nullptr && given.size() < arguments.size()) {
    Outputs values = parts(given[0]);
    values.insert(values.begin(), given[0]);
    for (std::size_t i = 1; i < arguments.size(); ++i) {
      if (i == values.size() || !fits(i, values[i])) return {};
    }
    return {std::move(values)};
  }
  if (arguments[0] == nullptr) given.insert(given.begin(), DataValue());
  for (DataValue& result : function(Inputs(given).subspan(1), context)) {
    check_size(result.number);
    check_size(result.text);
    if (context.joins_numbers()) result = on_line(std::move(result));
    if (!fits(0, result)) continue;
    solutions.push_back(given);
    solutions.back()[0] = std::move(result);
  }
  return solutions;
}

}  // namespace sfumato
