#include "io/text/suggestion.hpp"

#include <fmt/format.h>

#include <numeric>

#include "io/text/typography.hpp"

namespace sfumato {
namespace {

// Levenshtein distance, with a swap of neighbours as one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before(b.size() + 1);
  std::vector<std::size_t> last(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
    before.swap(last);
    last.swap(row);
  }
  return last.back();
}

}  // namespace

std::string suggest(std::string_view name, const std::vector<std::string_view>& candidates,
                    std::size_t most_edits) {
  constexpr std::size_t longest_compared = 200;
  if (name.size() > longest_compared) return "";
  const std::string wanted = lower_case(name);
  std::size_t least = std::min({count_characters(name) / 3, std::size_t{3}, most_edits}) +
                      1;  // further off, it is another word
  std::string_view nearest;
  for (const std::string_view candidate : candidates) {
    if (candidate.size() >= name.size() + least || name.size() >= candidate.size() + least) continue;
    if (const std::size_t distance = edit_distance(wanted, lower_case(candidate)); distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest.empty() ? "" : fmt::format("; did you mean '{}'?", nearest);
}

std::string suggest(std::string_view name, const Names& names) {
  std::vector<std::string_view> candidates;
  std::vector<std::string_view> prefixed;
  const std::string ending = fmt::format(":{}", name);
  for (const Id id : names.stated())
    (names[id].ends_with(ending) ? prefixed : candidates).emplace_back(names[id]);
  if (!prefixed.empty()) return fmt::format("; did you mean '{}'?", fmt::join(prefixed, "' or '"));
  return suggest(name, candidates);
}

}  // namespace sfumato
