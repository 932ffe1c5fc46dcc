#include "io/table/rows.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/table/cells.hpp"
#include "io/table/dates.hpp"

namespace sfumato::table {

namespace {

/// Titles and notes have no more lines.
constexpr std::size_t longest_title = 50;

std::size_t filled_cells(const std::vector<Cell>& cells) {
  return static_cast<std::size_t>(
      std::count_if(cells.begin(), cells.end(), [](const Cell& cell) { return !cell.is_empty(); }));
}

bool is_value(const Cell& cell) {
  return read_number(cell.text, '.') || read_number(cell.text, ',') ||
         read_date(cell.text, DateOrder::day_first);
}

/// What tells a header from a title.
struct Profile {
  std::size_t width;
  std::size_t filled;
  std::size_t known;
  bool has_values;
  bool starts_empty;
  bool follows_gap;
};

std::size_t choose_header(const std::vector<Profile>& all) {
  std::size_t widest = 0;
  for (const Profile& one : all) widest = std::max(widest, one.filled);
  const auto is_full = [&](const Profile& one) {
    return one.filled == widest || (one.width >= widest && one.filled + 1 == widest && one.starts_empty);
  };
  auto best = std::find_if(all.begin(), all.end(), [&](const Profile& one) {
    return is_full(one) ||
           (one.filled > 1 && (one.known > 0 || (one.width >= widest && 2 * one.filled > widest) ||
                               (one.filled + 1 == widest && !one.has_values)));
  });
  // Lines of a key and a value look like a narrow table, so a better header may follow them.
  for (auto later = best + 1; later != all.end(); ++later) {
    const bool is_wider = later->filled > best->filled && !is_full(*best);
    if (later->has_values && later->known == 0) continue;
    if (later->known > best->known ? later->follows_gap || is_wider
                                   : later->follows_gap && is_wider && !later->has_values)
      best = later;
  }
  return static_cast<std::size_t>(best - all.begin());
}

}  // namespace

void find_header(Records& records, const std::function<bool(std::string_view)>& is_known,
                 Warnings& warnings) {
  std::vector<Profile> profiles;
  for (Records ahead = records.rest(); profiles.size() < longest_title && ahead.next();) {
    const std::vector<Cell>& cells = ahead.cells();
    const auto known =
        std::count_if(cells.begin(), cells.end(), [&](const Cell& cell) { return is_known(cell.text); });
    profiles.push_back({cells.size(), filled_cells(cells), static_cast<std::size_t>(known),
                        std::any_of(cells.begin(), cells.end(), is_value), cells[0].is_empty(),
                        ahead.follows_gap()});
  }
  const std::size_t header = choose_header(profiles);
  for (std::size_t i = 0; i <= header; ++i) records.next();
  const std::vector<Cell>& cells = records.cells();
  const auto has_cells = [](const Profile& one) { return one.filled > 1; };
  if (std::any_of(profiles.begin(), profiles.begin() + static_cast<std::ptrdiff_t>(header), has_cells))
    warnings.push_back(
        {records.place(cells[0]), "this line is taken as the header, and those above it are passed over"});
  if (std::all_of(cells.begin(), cells.end(), is_value))
    warnings.push_back({records.place(cells[0]),
                        "this line is taken as the header, though it looks like a row; a table starts with "
                        "the names of its columns"});
}

Rows::Rows(const Records& records, Id name_column)
    : records_(records.rest()), summed_(records.rest()), name_column_(name_column) {
  for (const Cell& cell : records.cells()) header_.emplace_back(cell.text);
}

bool Rows::next() {
  while (records_.next()) {
    // A program's table has nothing but rows.
    if (records_.table() != nullptr) return true;
    if (starts_notes()) {
      warnings_.push_back(
          {records_.place(cells()[0]), "from here on the lines are taken as notes, and passed over"});
      return false;
    }
    if (repeats_header() || is_total()) continue;
    followed_gap_ = records_.follows_gap();
    return true;
  }
  return false;
}

// As where files have been joined end to end.
bool Rows::repeats_header() const {
  return header_.size() > 1 &&
         std::equal(header_.begin(), header_.end(), cells().begin(), cells().end(),
                    [](const std::string& word, const Cell& cell) { return word == cell.text; });
}

// psql ends with "(3 rows)".
bool Rows::starts_notes() const {
  const std::string_view first = cells()[0].text;
  const bool is_count = first.starts_with('(') && (first.ends_with(" rows)") || first == "(1 row)");
  const bool is_apart = records_.follows_gap() && !followed_gap_ && header_.size() > 1;
  if ((!is_count && !(is_apart && (cells().size() == 1 || contains(first, ' ')))) ||
      filled_cells(cells()) > 1)
    return false;
  Records ahead = records_.rest();
  for (std::size_t i = 0; ahead.next(); ++i) {
    if (i == longest_title || filled_cells(ahead.cells()) > 1) return false;
  }
  return true;
}

bool Rows::matches(const std::vector<Sum>& sums) const {
  for (std::size_t i = 0; i < std::min(sums.size(), cells().size()); ++i) {
    for (std::size_t mark = 0; mark < 2 && sums[i].count > 1; ++mark) {
      const std::optional<Numeral> stated = read_number(cells()[i].text, ".,"[mark]);
      // The cells may have been rounded for display.
      const auto is_near = [&](double value) {
        return value != 0 && std::fabs(value - stated->nearest) <= 0.002 * std::fabs(value);
      };
      const double sum = sums[i].values.at(mark);
      const bool is_mean =
          is_one_of(loosely(cells()[name_column_ == no_id ? 0 : name_column_].text), "average", "mean");
      if (stated && is_near(is_mean ? sum / static_cast<double>(sums[i].count) : sum)) return true;
    }
  }
  return false;
}

// Total is also an oil company, and a category beside Male and Female, so the numbers must bear the word out.
bool Rows::is_total() {
  const std::size_t column = name_column_ == no_id ? 0 : name_column_;
  if (column >= cells().size()) return false;
  const Cell& label = cells()[column];
  if (label.is_empty() ? name_column_ == no_id : !is_word_for_total(label.text)) return false;
  if (name_column_ == no_id) {
    Records ahead = records_.rest();
    if (ahead.next() && filled_cells(ahead.cells()) > 1) return false;
  }
  std::vector<Sum> recent(header_.size() + 1);
  sums_.resize(recent.size());
  while (summed_.next() && summed_.position() < records_.position()) {
    for (std::size_t i = 0; i < std::min(recent.size(), summed_.cells().size()); ++i) {
      const std::array numbers{read_number(summed_.cells()[i].text, '.'),
                               read_number(summed_.cells()[i].text, ',')};
      for (Sum* sum : {&recent[i], &sums_[i]}) {
        for (std::size_t mark = 0; mark < 2; ++mark)
          sum->values.at(mark) += numbers.at(mark).value_or(Numeral()).nearest;
        sum->count += numbers[0] || numbers[1] ? 1 : 0;
      }
    }
  }
  const bool is_borne_out = matches(recent) || matches(sums_);
  if (is_borne_out || !label.is_empty())
    warnings_.push_back(
        {records_.place(label),
         is_borne_out
             ? fmt::format("the row '{}' sums up those above it, and is passed over", label.text)
             : fmt::format("the row '{}' is read like any other, since it does not sum up those above it",
                           label.text)});
  return is_borne_out;
}

}  // namespace sfumato::table
