#include "io/table/records.hpp"

#include <fmt/format.h>
#include <cmath>
#include <map>

#include "kb/lexical_forms.hpp"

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

}  // namespace

std::string_view Records::quoted() {
  const Place start{source_, static_cast<Id>(at_)};
  std::string* unescaped = nullptr;
  for (std::size_t first = ++at_;; first = ++at_) {
    const std::size_t end = text_.find('"', at_);
    if (end == std::string_view::npos) throw SyntaxError{start, "this quote is never closed"};
    const std::string_view part = text_.substr(first, end - first);
    at_ = end + 1;
    const bool is_doubled = at_ < text_.size() && text_[at_] == '"';
    if (!is_doubled && unescaped == nullptr) return part;
    if (unescaped == nullptr) unescaped = &unescaped_.emplace_back();
    unescaped->append(part);
    if (!is_doubled) return *unescaped;
    unescaped->push_back('"');
  }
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
      if (at_ == 0 || column.kind == TableColumn::Kind::texts) {
        cell.text = trimmed(at_ == 0 ? column.header : column.texts[at_ - 1]);
      } else if (const double number = column.numbers[at_ - 1]; std::isnan(number)) {
        continue;
      } else if (column.kind == TableColumn::Kind::truth_values) {
        cell.text = number != 0 ? "true" : "false";
      } else if (keeps_numbers_[next_id(cells_) - 1] != 0 && std::isfinite(number)) {
        cell.number = number;
      } else {
        cell.text = unescaped_.emplace_back(fmt::format("{}", number));
      }
      is_empty &= cell.text.empty() && !cell.number;
    }
  }
  return true;
}

bool Records::next() {
  if (table_ != nullptr) return next_row();
  const auto ends_cell = [&] { return at_ == text_.size() || is_one_of(text_[at_], delimiter_, '\n', '\r'); };
  const auto skip_blanks = [&] {
    while (at_ < text_.size() && text_[at_] == ' ') ++at_;
  };
  while (at_ < text_.size()) {
    cells_.clear();
    if (!unescaped_.empty()) unescaped_.clear();
    bool is_empty = true;
    for (bool has_more = true; has_more; ++at_) {
      skip_blanks();
      const std::size_t start = at_;
      std::string_view text;
      if (at_ < text_.size() && text_[at_] == '"') {
        text = quoted();
        skip_blanks();
        if (!ends_cell())
          throw SyntaxError{{source_, static_cast<Id>(at_)},
                            "a cell goes on after its closing quote; within quotes, write a quote twice"};
      } else {
        while (!ends_cell()) ++at_;
        text = text_.substr(start, at_ - start);
      }
      is_empty &= cells_
                      .emplace_back(Cell{
                          text.empty() || (text.front() > ' ' && text.back() > ' ') ? text : trimmed(text),
                          static_cast<Id>(start)})
                      .text.empty();
      has_more = at_ < text_.size() && text_[at_] == delimiter_;
    }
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
  return {text, source, best, 0};
}

}  // namespace sfumato::table
