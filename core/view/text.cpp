#include "sfumato/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/rational.hpp"

namespace sfumato {
namespace {

bool only_files(const AbsorptionStep& step) {
  return step.before.size() == 1 && step.after.size() == 1 &&
         step.before[0].notation == step.after[0].notation;
}

std::string as_cell(std::string cell, bool is_csv) {
  const bool looks_like_formula =
      !cell.empty() && std::string_view("=+-@\t\r").find(cell[0]) != std::string_view::npos;
  if (looks_like_formula && cell != "-inf" && !Rational::parse(cell)) cell.insert(0, "'");
  if (!is_csv)
    std::replace_if(
        cell.begin(), cell.end(), [](char c) { return c == '\t' || c == '\n' || c == '\r'; }, ' ');
  // In many countries a spreadsheet splits CSV at semicolons.
  if (is_csv ? cell.find_first_of(",;\t\"\r\n") == std::string::npos : !cell.starts_with('"')) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// Runs of letters and digits, and single other characters.
std::vector<std::string_view> words_of(std::string_view text) {
  const auto is_plain = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; };
  std::vector<std::string_view> words;
  for (std::size_t start = 0, end = 1; start < text.size(); start = end++) {
    while (end < text.size() &&
           ((text[end] & 0xC0) == 0x80 || (is_plain(text[end]) && is_plain(text[start]))))
      ++end;
    words.push_back(text.substr(start, end - start));
  }
  return words;
}

}  // namespace

std::string format_number(double value, double other) {
  for (int digits = 6; digits < 17; ++digits) {
    std::string text = fmt::format("{:.{}g}", value, digits);
    const bool has_exponent = text.find('e') != std::string::npos;
    const bool looks_whole =
        text.find('.') == std::string::npos && !has_exponent && value != std::floor(value);
    const bool is_long = std::fabs(value) >= 1 && std::fabs(value) < 1e15 && has_exponent;
    if (!looks_whole && !is_long && (value == other || text != fmt::format("{:.{}g}", other, digits)))
      return text;
  }
  return fmt::format("{}", value);
}

std::string_view describe(Reason reason) {
  switch (reason) {
    case Reason::none: return "";
    case Reason::timeout: return "time ran out";
    case Reason::cancelled: return "stopped";
    case Reason::no_convergence: return "proofs and models did not meet";
    case Reason::memory: return "memory ran out";
    case Reason::unbounded: return "unbounded";
    default: return "the concept singles out no value of the feature";
  }
}

std::string_view name_of(Verification verification) {
  return std::array{"none", "verified", "infinite", "no-model", "failed"}.at(
      static_cast<std::size_t>(verification));
}

std::string_view describe(Verification verification) {
  switch (verification) {
    case Verification::verified: return "verified against every axiom";
    case Verification::infinite: return "not verified, as the model is infinite";
    case Verification::no_model: return "not verified, as no model was drawn";
    case Verification::failed: return "FAILED verification, which is a fault in Sfumato";
    default: return "";
  }
}

std::string describe_left_out(std::size_t count) {
  return fmt::format("with {} axiom{} left out", count, count == 1 ? "" : "s");
}

std::string describe(const Answer& answer) {
  // In an open world, more axioms cannot make an ontology consistent.
  if (answer.left_out == 0 || answer.status == Status::inconsistent) return describe_value(answer);
  return fmt::format("{}, {}", describe_value(answer), describe_left_out(answer.left_out));
}

std::string describe_value(const Answer& answer) {
  if (answer.status == Status::inconsistent) return "inconsistent";
  if (!answer.digits.empty()) return answer.digits;
  if (answer.status == Status::exact)
    return answer.kind == AnswerKind::verdict ? "1 (consistent)" : format_number(answer.lower);
  if (std::isinf(answer.lower) && std::isinf(answer.upper))
    return fmt::format("no value ({})", describe(answer.reason));
  // Refutations alone have fixed the degree, and no model was found.
  if (answer.kind == AnswerKind::degree && answer.lower == answer.upper &&
      answer.lower == (answer.is_maximum ? 0 : 1))
    return fmt::format("{}, if the ontology is consistent ({})", format_number(answer.lower),
                       describe(answer.reason));
  return fmt::format("between {} and {} ({})", format_number(answer.lower, answer.upper),
                     format_number(answer.upper, answer.lower), describe(answer.reason));
}

std::string in_words(const Answer& answer) {
  if (answer.status == Status::inconsistent)
    return "The axioms contradict each other, so they give no degree.";
  const std::string claim = answer.bindings.empty() || !answer.claim.empty()
                                ? answer.claim
                                : answer.bindings + " matches the query";
  if (answer.kind == AnswerKind::verdict)
    return answer.status == Status::exact ? "The axioms can all hold together."
                                          : "It is not settled whether the axioms can all hold together.";
  if (answer.kind == AnswerKind::number)
    return fmt::format("{} is {}.", claim.empty() ? "The value" : claim, describe_value(answer));
  if (claim.empty()) return fmt::format("The degree is {}.", describe_value(answer));
  if (answer.status == Status::exact && answer.lower == (answer.is_maximum ? 1 : 0))
    return fmt::format("Nothing {} that {}.", answer.is_maximum ? "rules out" : "shows", claim);
  if (answer.is_maximum && answer.upper == 0) return fmt::format("The axioms rule out that {}.", claim);
  return fmt::format("{} to at {} {}{}.", claim, answer.is_maximum ? "most" : "least",
                     format_number(answer.is_maximum ? answer.upper : answer.lower),
                     answer.status == Status::exact ? "" : ", as far as is known");
}

const std::string& label_of(const Answer& answer) {
  return answer.bindings.empty() ? answer.query : answer.bindings;
}

std::vector<std::string> answer_columns() {
  return {"query", "degree", "status", "lower", "upper", "reason", "verification"};
}

std::vector<std::string> answer_cells(const Answer& answer) {
  const bool has_bounds = answer.status != Status::inconsistent;
  const auto number = [&](bool present, double value) {
    return !present ? "" : answer.digits.empty() ? fmt::format("{}", value) : answer.digits;
  };
  return {label_of(answer),
          number(answer.status == Status::exact, answer.lower),
          std::string(name_of(answer.status)),
          number(has_bounds, answer.lower),
          number(has_bounds, answer.upper),
          std::string(answer.status == Status::bounds ? name_of(answer.reason) : ""),
          std::string(answer.verification == Verification::none ? "" : name_of(answer.verification))};
}

std::string csv_cell(std::string cell) { return as_cell(std::move(cell), true); }
std::string tsv_cell(std::string cell) { return as_cell(std::move(cell), false); }

std::string csv_line(const std::vector<std::string>& cells) {
  std::vector<std::string> safe(cells.size());
  std::transform(cells.begin(), cells.end(), safe.begin(), csv_cell);
  return fmt::format("{}\n", fmt::join(safe, ","));
}

bool mentions(std::string_view text, std::string_view part) {
  const auto fold = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return part.empty() || std::search(text.begin(), text.end(), part.begin(), part.end(),
                                     [&](char a, char b) { return fold(a) == fold(b); }) != text.end();
}

Marked mark_change(std::string_view text, std::string_view other) {
  const std::vector<std::string_view> own = words_of(text);
  const std::vector<std::string_view> others = words_of(other);
  const std::size_t shared = std::min(own.size(), others.size());
  std::size_t head = 0;
  std::size_t tail = 0;
  std::size_t count = 0;
  for (; count < shared && own[count] == others[count]; ++count) head += own[count].size();
  for (std::size_t i = 1; count + i <= shared && own[own.size() - i] == others[others.size() - i]; ++i)
    tail += own[own.size() - i].size();
  return {std::string(text.substr(0, head)), std::string(text.substr(head, text.size() - head - tail)),
          std::string(text.substr(text.size() - tail))};
}

std::vector<std::uint32_t> find_steps(const Absorption& absorption, const StepFilter& filter) {
  const auto on_line = [&](const AxiomView& axiom) { return axiom.own_line == filter.line; };
  const auto has_text = [&](const AxiomView& axiom) { return mentions(axiom.notation, filter.text); };
  std::vector<std::uint32_t> found;
  for (std::uint32_t i = 0; i < absorption.steps.size(); ++i) {
    const AbsorptionStep& step = absorption.steps[i];

    if ((filter.hide_filing && only_files(step)) ||
        (filter.line != 0 && std::none_of(step.before.begin(), step.before.end(), on_line)))
      continue;
    if (mentions(step.rule, filter.text) || std::any_of(step.before.begin(), step.before.end(), has_text) ||
        std::any_of(step.after.begin(), step.after.end(), has_text)) {
      found.push_back(i);
    }
  }
  return found;
}

std::vector<StepRun> fold_runs(const Absorption& absorption, const std::vector<std::uint32_t>& listed,
                               std::uint32_t current) {
  constexpr std::ptrdiff_t shortest_folded = 10;
  std::vector<StepRun> runs;
  for (auto first = listed.begin(); first != listed.end();) {
    const auto end = std::find_if(first, listed.end(), [&](std::uint32_t step) {
      return absorption.steps[step].rule != absorption.steps[*first].rule;
    });
    if (end - first >= shortest_folded && (current <= *first || current > end[-1])) {
      runs.push_back({*first, static_cast<std::size_t>(end - first - 1)});
      first = end;
    }
    for (; first != end; ++first) runs.push_back({*first});
  }
  return runs;
}

std::string title_of(Partition partition) {
  if (partition == Partition::abox) return "ABox";
  return partition == Partition::pending ? "To do" : fmt::format("T{}", name_of(partition));
}

std::uint32_t first_rewrite(const Absorption& absorption) {
  const auto found = std::find_if_not(absorption.steps.begin(), absorption.steps.end(), only_files);
  return found == absorption.steps.end() ? 0 : static_cast<std::uint32_t>(found - absorption.steps.begin());
}

std::vector<std::string> legend_of(const AbsorptionStep& step) {
  std::vector<std::string> lines;
  for (const auto* axioms : {&step.before, &step.after}) {
    for (const AxiomView& axiom : *axioms)
      lines.insert(lines.end(), axiom.legend.begin(), axiom.legend.end());
  }
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  return lines;
}

// Backwards from the end, where nothing is pending.
std::array<std::size_t, partition_count + 2> census(const Absorption& absorption, std::size_t count) {
  std::array<std::size_t, partition_count + 2> sizes{};
  const auto size_of = [&](const AxiomView& axiom) -> std::size_t& {
    return sizes.at(static_cast<std::size_t>(axiom.partition));
  };
  for (const AxiomView& axiom : absorption.axioms) size_of(axiom) += axiom.weight;
  for (std::size_t i = absorption.steps.size(); i > count; --i) {
    for (const AxiomView& axiom : absorption.steps[i - 1].after) size_of(axiom) -= axiom.weight;
    for (const AxiomView& axiom : absorption.steps[i - 1].before) size_of(axiom) += axiom.weight;
  }
  return sizes;
}

}  // namespace sfumato
