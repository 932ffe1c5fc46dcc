// Runs files whose queries end in "% => expectation", under every engine and rule set. It needs no
// test framework, so the same program runs natively and, compiled to WebAssembly, in Node.
#include <fmt/format.h>

#include <cmath>
#include <fstream>
#include <sstream>

#include "sfumato/reasoner.hpp"

namespace {

using namespace sfumato;

constexpr std::string_view arrow = "% => ";

struct Case {
  std::string name;
  std::string text;
  std::vector<std::string> expectations;
};

std::vector<Case> read_cases(const std::string& path) {
  std::vector<Case> cases{{path, "", {}}};
  std::ifstream file(path);
  // In a page of the manual, each block of Lisp is a case.
  const bool is_page = path.ends_with(".md");
  bool is_prose = is_page;
  for (std::string line; std::getline(file, line);) {
    if (is_page && line.starts_with("```")) {
      is_prose = line != "```lisp";
      line = "%% example";
    }
    if (is_prose) continue;
    if (line.starts_with("%%")) cases.push_back({fmt::format("{}:{}", path, line.substr(2)), "", {}});
    cases.back().text += line + '\n';
    const std::size_t at = line.find(arrow);
    if (at != std::string::npos && at > 0)
      cases.back().expectations.push_back(line.substr(at + arrow.size()));
  }
  if (cases.size() > 1) cases.erase(cases.begin());
  return cases;
}

std::string describe(const Result& result) {
  std::vector<std::string> parts;
  for (const Answer& answer : result.answers) {
    std::string part = answer.individual.empty() ? "" : answer.individual + " ";
    if (answer.status == Status::exact) {
      part += fmt::format("{}", std::round(answer.lower * 1e10) / 1e10);
    } else {
      part += name_of(answer.status);
      if (answer.status == Status::bounds) part += fmt::format(" {}", name_of(answer.reason));
    }
    parts.push_back(part);
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// The faults, a line each.
std::string run(const Case& one, const Options& options) {
  Reasoner reasoner(options);
  const Loading loading = reasoner.add({{one.name, one.text}});
  if (!loading.succeeded()) return to_string(loading.diagnostics.back()) + '\n';
  const std::vector<std::string> queries = reasoner.stated_queries();
  if (queries.empty() || queries.size() != one.expectations.size())
    return "each query needs one expectation\n";
  std::string faults;
  for (std::size_t i = 0; i < queries.size(); ++i) {
    const std::string found = describe(reasoner.ask_stated(i));
    if (found != one.expectations[i])
      faults += fmt::format("{} should be {}, not {}\n", queries[i], one.expectations[i], found);
  }
  return faults;
}

}  // namespace

int main(int count, char** paths) {
  const std::array<Options, 4> variants{
      {{}, {.rules = RuleSet::paper}, {.rules = RuleSet::none}, {.engine = Engine::milp}}};
  int passed = 0;
  int failed = 0;
  for (int i = 1; i < count; ++i) {
    for (const Case& one : read_cases(paths[i])) {
      for (const Options& options : variants) {
        const std::string faults = run(one, options);
        ++(faults.empty() ? passed : failed);
        if (!faults.empty())
          fmt::print("{} (--rules {} --engine {})\n{}", one.name, name_of(options.rules),
                     name_of(options.engine), faults);
      }
    }
  }
  fmt::print("{} passed, {} failed\n", passed, failed);
  return failed == 0 && passed > 0 ? 0 : 1;
}
