#include "io/table/records.hpp"

#include <fmt/format.h>
#include <cmath>
#include <map>

#include "io/table/cells.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::table {

namespace {

/// How many of the first records have the most common width, if that is above 1.
std::size_t regularity(Records records) {
  constexpr int sample = 200;
  std::map<std::size_t, std::size_t> counts;
  std::size_t best = 0;
  try {
    for (int i = 0; i < sample && records.next(); ++i) {
      if (records.cells().size() > 1) best = std::max(best, ++counts[records.cells().size()]);
    }
  } catch (const SyntaxError&) {
    // With the wrong delimiter, quotes stand in the wrong places.
  }
  return best;
}

/// Whether it is a header without a comma above numbers, whose commas then part no cells.
bool is_column_of_numbers(std::string_view text) {
  constexpr int sample = 200;
  Records lines(text, no_id, '\n', 0);
  try {
    if (!lines.next() || contains(lines.cells()[0].text, ',')) return false;
    for (int i = 0; i < sample && lines.next(); ++i) {
      const Cell& cell = lines.cells()[0];
      if (!is_missing(cell) && !read_number(cell.text, '.') && !read_number(cell.text, ',')) return false;
    }
  } catch (const SyntaxError&) {
    return false;
  }
  return true;
}

}  // namespace

bool Records::is_at_end_of_cell() const {
  return at_ == text_.size() || is_one_of(text_[at_], delimiter_, '\n', '\r');
}

void Records::skip_blanks() {
  while (at_ < text_.size() && text_[at_] == ' ' && delimiter_ != ' ') ++at_;
}

// R's write.table and MySQL put a backslash before a quote, where others double it.
std::optional<std::string_view> Records::quoted_with_backslashes(std::size_t start) {
  std::string inside;
  for (at_ = start + 1; at_ < text_.size() && !is_one_of(text_[at_], '"', '\n', '\r'); ++at_) {
    if (text_.substr(at_).starts_with("\\\"")) ++at_;
    inside += text_[at_];
  }
  if (at_ == text_.size() || text_[at_++] != '"' || !is_at_end_of_cell()) return std::nullopt;
  return unescaped_.emplace_back(std::move(inside));
}

std::optional<std::string_view> Records::quoted() {
  const std::size_t start = at_;
  // Databases write tabs and bars between cells, and quote nothing.
  const bool may_be_plain = is_one_of(delimiter_, '\t', '|');
  std::size_t end = text_.find('"', start + 1);
  bool has_doubled = false;
  for (; end < text_.size() - 1 && text_[end + 1] == '"'; end = text_.find('"', end + 2)) has_doubled = true;
  const std::string_view inside = text_.substr(start + 1, end - start - 1);
  at_ = std::min(end, text_.size() - 1) + 1;
  skip_blanks();
  if (const std::size_t stop = at_; end == std::string_view::npos || !is_at_end_of_cell()) {
    if (const std::optional<std::string_view> escaped = quoted_with_backslashes(start)) return escaped;
    at_ = stop;
  }
  if (end == std::string_view::npos && !may_be_plain)
    throw SyntaxError{{source_, static_cast<Id>(start)}, "this quote is never closed"};
  if (may_be_plain && (end == std::string_view::npos || !is_at_end_of_cell() ||
                       (contains(inside, delimiter_) && contains(inside, '\n')))) {
    at_ = start;
    return std::nullopt;
  }
  if (!is_at_end_of_cell())
    throw SyntaxError{{source_, static_cast<Id>(at_)},
                      "a cell goes on after its closing quote; within quotes, write a quote twice"};
  if (!has_doubled) return inside;
  std::string& unescaped = unescaped_.emplace_back();
  for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) unescaped += inside[i];
  return unescaped;
}

Records Records::rest() const {
  Records rest(text_, source_, delimiter_, at_);
  rest.table_ = table_;
  return rest;
}

bool Records::next_row() {
  for (bool is_empty = true; is_empty; ++at_) {
    if (at_ == length()) return false;
    cells_.clear();
    unescaped_.clear();
    for (const TableColumn& column : table_->columns) {
      Cell& cell =
          cells_.emplace_back(Cell{"", static_cast<Id>(at_ * table_->columns.size() + cells_.size())});
      if (at_ == 0 || column.has_texts()) {
        cell.is_quoted = true;
        cell.text = trimmed(at_ == 0 ? column.header : column.texts[at_ - 1]);
      } else if (const double number = column.numbers[at_ - 1]; std::isnan(number)) {
        continue;
      } else if (column.kind == TableColumn::Kind::truth_values) {
        cell.text = number != 0 ? "true" : "false";
      } else if (keeps_numbers_[next_id(cells_) - 1] != 0 && std::isfinite(number)) {
        cell.number = number;
      } else {
        cell.text = unescaped_.emplace_back(std::isfinite(number) ? Rational::decimal_of(number).all_digits()
                                                                  : fmt::format("{}", number));
      }
      is_empty &= cell.is_empty();
    }
  }
  return true;
}

bool Records::next() {
  if (table_ != nullptr) return next_row();
  for (follows_gap_ = false; at_ < text_.size(); follows_gap_ = true) {
    cells_.clear();
    if (!unescaped_.empty()) unescaped_.clear();
    bool is_empty = true;
    for (bool has_more = true; has_more; ++at_) {
      skip_blanks();
      const std::size_t start = at_;
      const std::optional<std::string_view> inside =
          at_ < text_.size() && text_[at_] == '"' ? quoted() : std::nullopt;
      while (!is_at_end_of_cell()) ++at_;
      const std::string_view text = inside.value_or(text_.substr(start, at_ - start));
      cells_.push_back({text.empty() || (text.front() > ' ' && text.back() > ' ') ? text : trimmed(text),
                        static_cast<Id>(start),
                        {},
                        inside.has_value()});
      is_empty &= cells_.back().text.empty();
      has_more = at_ < text_.size() && text_[at_] == delimiter_ && delimiter_ != '\n';
    }
    if (at_ < text_.size() && text_[at_ - 1] == '\r' && text_[at_] == '\n') ++at_;
    if (!is_empty) return true;
  }
  return false;
}

Records open_records(std::string_view text, Id source) {
  const std::size_t quote = text.starts_with('"') ? 1 : 0;
  if (text.substr(quote).starts_with("sep=") && text.find_first_of("\r\n") == 5 + 2 * quote)
    return {text, source, text[4 + quote], 5 + 2 * quote};
  char best = ',';
  std::size_t most = 0;
  for (const char delimiter : {'\t', ';', ','}) {
    const std::size_t found = regularity({text, source, delimiter, 0});
    if (found > most) best = delimiter;
    most = std::max(most, found);
  }
  if (best == ',' && most > 0 && is_column_of_numbers(text)) return {text, source, '\n', 0};
  // SQLite parts cells by bars, and R by blanks. Both also stand within cells, so the header must have them.
  const std::string_view header = text.substr(0, text.find_first_of("\r\n"));
  for (const auto& [delimiter, sign] : {std::pair('|', "|"), {' ', "\" \""}}) {
    if (header.find(sign) != std::string_view::npos && header.find(best) == std::string_view::npos &&
        regularity({text, source, delimiter, 0}) >= most)
      return {text, source, delimiter, 0};
  }
  return {text, source, best, 0};
}

}  // namespace sfumato::table
