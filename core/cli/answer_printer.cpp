#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace sfumato::cli {
namespace {

constexpr std::size_t widest_aligned = 64;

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

std::string with_verification(const Answer& answer) {
  return answer.verification == Verification::none
             ? describe(answer)
             : fmt::format("{}  [{}]", describe(answer), describe(answer.verification));
}

}  // namespace

AnswerPrinter::AnswerPrinter(std::ostream& out, Format format, const std::vector<std::string>& queries)
    : out_(out), format_(format) {
  for (const std::string& query : queries) {
    if (width_of(query) <= widest_aligned) query_width_ = std::max(query_width_, width_of(query));
  }
  if (format == Format::tsv || format == Format::csv) print_row(out, format, answer_columns());
}

void AnswerPrinter::print(const std::string& query, const Result& result, double seconds) {
  switch (format_) {
    case Format::text: print_text(query, result); break;
    case Format::fuzzydl: print_fuzzydl(result, seconds); break;
    case Format::json: held_.insert(held_.end(), result.answers.begin(), result.answers.end()); break;
    default:
      for (const Answer& answer : result.answers) print_row(out_, format_, answer_cells(answer));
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
      out_ << "  " << padded(answer.individual, width) << "  " << with_verification(answer) << '\n';
  } else {
    const Answer& answer = result.answers[0];
    out_ << padded(label_of(answer), query_width_) << "  " << with_verification(answer) << '\n';
  }
  for (const Answer& answer : result.answers) {
    for (const std::string& line : answer.shown) out_ << "    " << line << '\n';
  }
}

void AnswerPrinter::print_fuzzydl(const Result& result, double seconds) {
  std::string language;
  std::string last;
  for (const Answer& answer : result.answers) {
    for (const ShownValue& shown : answer.shown_values) {
      if (shown.is_language) {
        language = shown.caption + shown.text + '\n';
      } else {
        out_ << shown.caption << (shown.number ? as_in_java(*shown.number) : shown.text) << '\n';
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
  if (result.lists_individuals && result.answers.empty())
    last = result.caption + "There are no individuals in the fuzzy KB";
  if (result.lists_individuals) out_ << last << '\n';
  out_ << "Time (s): " << as_in_java(seconds) << '\n' << language << '\n';
}

void AnswerPrinter::finish(const Reasoner* reasoner) {
  const Statistics* statistics = reasoner == nullptr ? nullptr : &reasoner->statistics();
  if (format_ != Format::json) return;
  Json json = as_json(held_);
  for (const Counter& counter : counters) {
    if (statistics != nullptr) json["statistics"][std::string(counter.name)] = statistics->*counter.field;
  }
  if (statistics != nullptr && statistics->searched > 0)
    json["statistics"]["search_cause"] = reasoner->search_cause();
  print_json(out_, std::move(json));
}

}  // namespace sfumato::cli
