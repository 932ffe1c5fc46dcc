// A check's report in words.
#include <fmt/format.h>

#include <set>
#include <span>

#include "sfumato/check.hpp"
#include "sfumato/text.hpp"

namespace sfumato {

namespace {

constexpr std::size_t most_inheritors = 30;

std::string count_of(std::size_t count, std::string_view one, std::string_view several) {
  return fmt::format("{} {}", count, count == 1 ? one : several);
}

/// CommonMark takes all as text between two runs of backticks that are longer than any within.
std::string code_span(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
  std::string fence = "`";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fmt::format("{0}{1}{2}{1}{0}", fence, fence.size() > 1 ? " " : "", text);
}

std::string markdown_item(const Citation& axiom) {
  return fmt::format("{} ({})", code_span(axiom.text),
                     code_span(fmt::format("{}:{}", axiom.source.file, axiom.source.line)));
}

void append_markdown(const Problem& problem, std::string& text) {
  constexpr std::array titles{"The ontology is inconsistent",
                              "Unsatisfiable: ", "Missing import: ", "Left out: ", "Another answer: "};
  const auto out = std::back_inserter(text);
  fmt::format_to(out, "\n### {}{}\n", titles.at(static_cast<std::size_t>(problem.kind)),
                 problem.subject.empty() ? "" : code_span(problem.subject));
  if (problem.justification.axioms.empty() && problem.where.line > 0)
    fmt::format_to(
        out, "\n{}\n",
        code_span(fmt::format("{}:{}: {}", problem.where.file, problem.where.line, problem.message)));
  if (!problem.justification.axioms.empty()) text += "\nBecause of:\n\n";
  for (const Citation& axiom : problem.justification.axioms)
    fmt::format_to(out, "- {}\n", markdown_item(axiom));
  for (std::size_t i = 0; i < std::min(problem.inheritors.size(), most_inheritors); ++i)
    fmt::format_to(out, "{} {}", i == 0 ? "\nInherited by" : ",", code_span(problem.inheritors[i]));
  if (problem.inheritors.size() > most_inheritors)
    fmt::format_to(out, " and {} more", problem.inheritors.size() - most_inheritors);
  if (!problem.inheritors.empty()) text += ".\n";
  if (!problem.fixes.empty()) text += "\nAny one of these would do:\n\n";
  for (const Fix& fix : problem.fixes) {
    fmt::format_to(out, "- {}:", describe(fix));
    for (const Citation& axiom : fix.removed)
      fmt::format_to(out, "{} {}", fix.removed.size() > 1 ? "\n  -" : "", markdown_item(axiom));
    text += '\n';
  }
}

}  // namespace

std::string describe(const CheckReport& report) {
  std::array<std::size_t, problem_kinds.size()> counts{};
  std::set<std::string_view> inheritors;
  for (const Problem& problem : report.problems) {
    ++counts.at(static_cast<std::size_t>(problem.kind));
    inheritors.insert(problem.inheritors.begin(), problem.inheritors.end());
  }
  const auto [conflicts, roots, imports, omissions, answers] = counts;
  std::vector<std::string> parts;
  if (conflicts > 0) parts.emplace_back("an inconsistency");
  if (roots > 0)
    parts.push_back(count_of(roots + inheritors.size(), "unsatisfiable class", "unsatisfiable classes") +
                    (inheritors.empty() ? "" : " with " + count_of(roots, "root", "roots")));
  if (imports > 0) parts.push_back(count_of(imports, "missing import", "missing imports"));
  if (omissions > 0) parts.push_back(count_of(omissions, "axiom left out", "axioms left out"));
  if (answers > 0)
    parts.push_back(
        count_of(answers, "answer that differs from its comment", "answers that differ from their comments"));
  if (parts.empty())
    parts.emplace_back(report.status == Status::exact ? "no problems" : "no problems so far");
  if (report.status != Status::exact)
    parts.push_back(fmt::format("the check is incomplete: {}", describe(report.reason)));
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string describe(const Fix& fix) {
  if (fix.removed.size() > 1 && std::count(fix.retracted.begin(), fix.retracted.end(), '\n') == 1)
    return fmt::format("Remove one axiom, which is stated {} times", fix.removed.size());
  if (fix.removed.size() > 1) return fmt::format("Remove these {}", fix.removed.size());
  return fix.degree ? fmt::format("Remove, or lower to {}", *fix.degree) : "Remove";
}

std::vector<Line> as_tree(const Problem& problem) {
  std::vector<Line> lines{{0, problem.message}};
  for (const Line& step : problem.justification.derivation) ++lines.emplace_back(step).depth;
  if (!problem.justification.axioms.empty()) lines.push_back({1, "Because of"});
  for (const Citation& axiom : problem.justification.axioms) lines.push_back({2, axiom.text, "", axiom});
  if (const std::size_t count = problem.inheritors.size(); count > 0)
    lines.push_back(
        {1,
         fmt::format("Inherited by {}{}",
                     fmt::join(std::span(problem.inheritors).first(std::min(count, most_inheritors)), ", "),
                     count > most_inheritors ? fmt::format(" and {} more", count - most_inheritors) : "")});
  if (!problem.fixes.empty())
    lines.push_back({1, problem.fixes.size() > 1 ? "Any one of these would do" : "This would do"});
  for (const Fix& fix : problem.fixes) {
    if (fix.removed.size() == 1) {
      lines.push_back({2, fmt::format("{}: {}", describe(fix), fix.removed[0].text), "", fix.removed[0]});
      continue;
    }
    lines.push_back({2, describe(fix)});
    for (const Citation& axiom : fix.removed) lines.push_back({3, axiom.text, "", axiom});
  }
  return lines;
}

std::string as_markdown(const CheckReport& report) {
  std::string text = fmt::format("## The check found {}\n", describe(report));
  for (const Problem& problem : report.problems) append_markdown(problem, text);
  return text;
}

}  // namespace sfumato
