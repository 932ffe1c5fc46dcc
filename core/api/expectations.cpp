#include "api/expectations.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/rational.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato {

namespace {

std::string as_expectation(const Answer& answer) {
  if (answer.status == Status::inconsistent) return "inconsistent";
  if (answer.status == Status::bounds) return fmt::format("bounds {}", name_of(answer.reason));
  return fmt::format("{}", std::round(answer.lower * 1e10) / 1e10);
}

std::optional<bool> meets(const Answer& answer, std::string_view expected) {
  if (expected == as_expectation(answer)) return true;
  const std::string_view word = expected.substr(0, expected.find(' '));
  const std::optional<Rational> number = Rational::parse(word);
  if (answer.status == Status::bounds && word == "inconsistent") return std::nullopt;
  if (!number || answer.status == Status::inconsistent) return word == as_expectation(answer);
  // A number with this many decimals may be rounded.
  constexpr int rounded = 4;
  const std::size_t point = word.find('.');
  const int decimals = point == std::string_view::npos ? 0 : static_cast<int>(word.size() - point - 1);
  const double slack = decimals >= rounded ? std::pow(10.0, -decimals) / 2 : 0;
  const double value = number->to_double();
  if (value + slack < answer.lower || value - slack > answer.upper) return false;
  return answer.status == Status::exact ? std::optional(true) : std::nullopt;
}

}  // namespace

std::string as_expectation(const Result& result) {
  std::vector<std::string> parts;
  parts.reserve(result.answers.size());
  for (const Answer& answer : result.answers)
    parts.push_back(fmt::format("{}{}{}", answer.individual, answer.individual.empty() ? "" : " ",
                                as_expectation(answer)));
  return parts.empty() ? "empty" : fmt::format("{}", fmt::join(parts, ", "));
}

std::optional<bool> meets(const Result& result, std::string_view expected) {
  if (expected == as_expectation(result)) return true;
  if (!result.lists_individuals) return result.answers.empty() ? false : meets(result.answers[0], expected);
  // Ties may come in any order, and those at 0 need not be listed.
  const std::string all = fmt::format(", {}, ", expected);
  std::optional<bool> verdict = true;
  std::size_t listed = 0;
  for (const Answer& answer : result.answers) {
    const std::string start = fmt::format(", {} ", answer.individual);
    const std::size_t at = all.find(start);
    const std::size_t from = at + start.size();
    listed += at == std::string::npos ? 0 : 1;
    const std::optional<bool> own =
        meets(answer, at == std::string::npos
                          ? "0"
                          : trimmed(std::string_view(all).substr(from, all.find(", ", from) - from)));
    if (own == false) return false;
    if (!own) verdict.reset();
  }
  return listed == 1 + static_cast<std::size_t>(std::count(expected.begin(), expected.end(), ',')) ? verdict
                                                                                                   : false;
}

}  // namespace sfumato
