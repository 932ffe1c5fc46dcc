#include "kb/built_ins.hpp"

#include "base/effort.hpp"
#include "kb/lexical_forms.hpp"

namespace sfumato::datalog {

namespace {

template <int... signs>
bool is_ordered(Inputs in) {
  const std::optional<int> order = compare(in[0], in[1]);
  return order && is_one_of(static_cast<int>(*order > 0) - static_cast<int>(*order < 0), signs...);
}

bool has_too_many_digits(const Constant& result) {
  // Writing a number out is slow, so that is left for those near the limit.
  static const Rational large = Rational::power_of_ten(static_cast<int>(effort::max_computed_digits / 2));
  if (!result.is_number() || !result.number.is_big()) return false;
  const Rational size = result.number.abs();
  if (size < large && !size.is_long()) return false;
  return size >= large * large || result.lexical_form().size() > effort::max_computed_digits;
}

void check_size(const Constant& result) {
  if (has_too_many_digits(result) || result.text.size() > effort::max_computed_bytes) throw Incomputable();
}

}  // namespace

const std::vector<BuiltIn>& built_ins() {
  static const std::vector<BuiltIn> table = [] {
    std::vector<BuiltIn> all{
        {"equal", 2, 2, is_ordered<0>},
        {"notEqual", 2, 2, [](Inputs in) { return !is_ordered<0>(in); }},
        {"lessThan", 2, 2, is_ordered<-1>},
        {"lessThanOrEqual", 2, 2, is_ordered<-1, 0>},
        {"greaterThan", 2, 2, is_ordered<1>},
        {"greaterThanOrEqual", 2, 2, is_ordered<0, 1>},
        {"booleanNot", 2, 2, nullptr,
         [](Inputs in) {
           return in[0].sort == Sort::boolean ? Outputs{Constant::of_truth(in[0].number.is_zero())}
                                              : Outputs();
         }},
    };
    append_arithmetic(all);
    append_string_functions(all);
    append_date_functions(all);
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

std::vector<Outputs> BuiltIn::solve(const std::vector<const Constant*>& arguments) const {
  std::vector<Outputs> solutions;
  const auto offer = [&](Outputs values) {
    if (values.size() < arguments.size()) return;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (arguments[i] != nullptr && compare(*arguments[i], values[i]) != 0) return;
    }
    solutions.push_back(std::move(values));
  };
  Outputs given;
  for (const Constant* argument : arguments) {
    if (argument != nullptr) given.push_back(*argument);
  }
  if (test != nullptr) {
    if (given.size() < arguments.size()) given.push_back(given[0]);
    return test(given) ? std::vector<Outputs>(1, given) : solutions;
  }
  if (arguments[0] != nullptr && given.size() < arguments.size()) {
    Outputs values = parts(given[0]);
    values.insert(values.begin(), given[0]);
    offer(std::move(values));
    return solutions;
  }
  if (arguments[0] == nullptr) given.insert(given.begin(), Constant());
  for (Constant& result : function(Inputs(given).subspan(1))) {
    check_size(result);
    if (arguments[0] != nullptr && compare(*arguments[0], result) != 0) continue;
    solutions.push_back(given);
    solutions.back()[0] = std::move(result);
  }
  return solutions;
}

}  // namespace sfumato::datalog
