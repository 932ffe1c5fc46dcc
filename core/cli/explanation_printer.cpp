#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace sfumato::cli {

void print_tree(std::ostream& out, const std::vector<Line>& tree) {
  // A long chain would otherwise run off to the right.
  constexpr std::size_t max_indent = 24;
  for (const Line& line : tree) {
    out << (line.depth == 0 ? "\n" : "")
        << std::string(2 * std::min<std::size_t>(line.depth, max_indent), ' ') << line.text;
    if (!line.detail.empty()) out << "   [" << line.detail << ']';
    if (line.axiom) out << fmt::format("   {}:{}", line.axiom->source.file, line.axiom->source.line);
    out << '\n';
  }
}

void print_explanations(std::ostream& out, Format format, const std::vector<Explanation>& explanations) {
  if (is_table(format)) print_row(out, format, {"query", "justification", "file", "line", "axiom"});
  Json all = Json::array();
  for (const Explanation& explanation : explanations) {
    const Answer& answer = explanation.result.answers[0];
    if (format == Format::json) {
      all.push_back(as_json(explanation));
    } else if (!is_table(format)) {
      out << (&explanation == explanations.data() ? "" : "\n") << answer.query << "  " << describe(answer)
          << '\n';
      print_tree(out, explanation.tree);
    }
    for (std::size_t i = 0; is_table(format) && i < explanation.justifications.size(); ++i) {
      for (const Citation& axiom : explanation.justifications[i].axioms)
        print_row(out, format,
                  {answer.query, std::to_string(i + 1), axiom.source.file, std::to_string(axiom.source.line),
                   axiom.text});
    }
  }
  if (format == Format::json) print_json(out, {{"explanations", std::move(all)}});
}

}  // namespace sfumato::cli
