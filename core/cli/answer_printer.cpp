#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace sfumato::cli {
namespace {

constexpr std::size_t widest_aligned = 64;

std::string_view explain(Reason reason) {
  switch (reason) {
    case Reason::timeout: return "time ran out";
    case Reason::cancelled: return "stopped";
    case Reason::no_convergence: return "cyclic axioms: proofs and models did not meet";
    case Reason::memory: return "the forest outgrew memory";
    case Reason::unbounded: return "unbounded";
    default: return "no model gives the feature a value at the concept's maximum";
  }
}

/// Six digits, or as many more as it takes to keep a value from looking whole, or bounds from looking equal.
std::string for_people(double value, double other) {
  for (int digits = 6; digits < 17; ++digits) {
    std::string text = fmt::format("{:.{}g}", value, digits);
    const bool looks_whole = text.find('.') == std::string::npos && value != std::floor(value);
    const bool is_long =
        std::fabs(value) >= 1 && std::fabs(value) < 1e15 && text.find('e') != std::string::npos;
    if (!looks_whole && !is_long && (value == other || text != fmt::format("{:.{}g}", other, digits)))
      return text;
  }
  return fmt::format("{}", value);
}

std::string for_people(const Answer& answer) {
  if (answer.status == Status::inconsistent) return "inconsistent";
  if (answer.status == Status::exact) return for_people(answer.lower, answer.lower);
  if (std::isinf(answer.lower) && std::isinf(answer.upper))
    return fmt::format("no value ({})", explain(answer.reason));
  return fmt::format("between {} and {} ({})", for_people(answer.lower, answer.upper),
                     for_people(answer.upper, answer.lower), explain(answer.reason));
}

/// Rounded to four decimals, as Java prints a double.
std::string as_in_java(double value) {
  if (std::isinf(value)) return value < 0 ? "-Infinity" : "Infinity";
  if (std::fabs(value) < 1e11) value = std::floor(value * 1e4 + 0.5) / 1e4;
  const auto with_point = [](const std::string& digits) {
    return digits.find('.') == std::string::npos ? digits + ".0" : digits;
  };
  if (value == 0 || (std::fabs(value) >= 1e-3 && std::fabs(value) < 1e7))
    return with_point(fmt::format("{}", value + 0.0));
  const std::string scientific = fmt::format("{:.14e}", value);
  const std::size_t mark = scientific.find('e');
  std::string digits = scientific.substr(0, mark);
  while (digits.ends_with('0') && !digits.ends_with(".0")) digits.pop_back();
  return fmt::format("{}E{}", digits, std::stoi(scientific.substr(mark + 1)));
}

Cells as_cells(const Answer& answer) {
  const bool has_bounds = answer.status != Status::inconsistent;
  const auto number = [](bool present, double value) { return present ? fmt::format("{}", value) : ""; };
  return {answer.query,
          number(answer.status == Status::exact, answer.lower),
          std::string(name_of(answer.status)),
          number(has_bounds, answer.lower),
          number(has_bounds, answer.upper),
          std::string(answer.status == Status::bounds ? name_of(answer.reason) : "")};
}

Json as_json(const Answer& answer) {
  Json json{{"query", answer.query}, {"status", name_of(answer.status)}};
  if (answer.status == Status::exact) json["value"] = answer.lower;
  if (answer.status == Status::bounds)
    json.update({{"lower", answer.lower}, {"upper", answer.upper}, {"reason", name_of(answer.reason)}});
  if (!answer.individual.empty()) json["individual"] = answer.individual;
  if (!answer.shown.empty()) json["shown"] = answer.shown;
  return json;
}

}  // namespace

AnswerPrinter::AnswerPrinter(std::ostream& out, Format format, const std::vector<std::string>& queries)
    : out_(out), format_(format) {
  for (const std::string& query : queries) {
    if (width_of(query) <= widest_aligned) query_width_ = std::max(query_width_, width_of(query));
  }
  if (format == Format::tsv || format == Format::csv)
    print_row(out, format, {"query", "degree", "status", "lower", "upper", "reason"});
}

void AnswerPrinter::print(const std::string& query, const Result& result, double seconds) {
  switch (format_) {
    case Format::text: print_text(query, result); break;
    case Format::fuzzydl: print_fuzzydl(query, result, seconds); break;
    case Format::json: held_.insert(held_.end(), result.answers.begin(), result.answers.end()); break;
    default:
      for (const Answer& answer : result.answers) print_row(out_, format_, as_cells(answer));
  }
  out_.flush();
}

void AnswerPrinter::print_text(const std::string& query, const Result& result) {
  if (result.lists_individuals) {
    out_ << query << (result.answers.empty() ? "  no individuals\n" : "\n");
    std::size_t width = 0;
    for (const Answer& answer : result.answers)
      width = std::max(width, std::min(width_of(answer.individual), widest_aligned));
    for (const Answer& answer : result.answers)
      out_ << "  " << padded(answer.individual, width) << "  " << for_people(answer) << '\n';
  } else {
    const Answer& answer = result.answers[0];
    const bool is_verdict = answer.status == Status::exact && answer.caption.starts_with("Is KnowledgeBase");
    out_ << padded(answer.query, query_width_) << "  " << (is_verdict ? "1 (consistent)" : for_people(answer))
         << '\n';
  }
  for (const Answer& answer : result.answers) {
    for (const std::string& line : answer.shown) out_ << "    " << line << '\n';
  }
}

void AnswerPrinter::print_fuzzydl(const std::string& query, const Result& result, double seconds) {
  std::string language;
  std::string last;
  for (const Answer& answer : result.answers) {
    for (const std::string& line : answer.shown) {
      if (line.starts_with("The language of the KB is ")) {
        language = line + '\n';
      } else {
        out_ << line << '\n';
      }
    }
    // fuzzyDL has no line for bounds, and a bare number would pass for the answer.
    last = answer.status == Status::exact
               ? as_in_java(answer.lower)
               : fmt::format("unknown [{}, {}]", as_in_java(answer.lower), as_in_java(answer.upper));
    out_ << (answer.status == Status::inconsistent ? "KnowledgeBase inconsistent : Answer is 1.0."
                                                   : answer.caption + last)
         << '\n';
  }
  if (result.lists_individuals && result.answers.empty()) {
    const std::size_t first = query.find('?') + 2;
    last = fmt::format("Instances of {}? There are no individuals in the fuzzy KB",
                       query.substr(first, query.rfind(')') - first));
  }
  if (result.lists_individuals) out_ << last << '\n';
  out_ << "Time (s): " << as_in_java(seconds) << '\n' << language << '\n';
}

void AnswerPrinter::finish(const Statistics* statistics) {
  if (format_ != Format::json) return;
  Json json{{"answers", Json::array()}};
  for (const Answer& answer : held_) json["answers"].push_back(as_json(answer));
  for (const Counter& counter : counters) {
    if (statistics != nullptr) json["statistics"][std::string(counter.name)] = statistics->*counter.field;
  }
  print_json(out_, json);
}

}  // namespace sfumato::cli
