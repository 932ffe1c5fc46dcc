// The texts that match some patterns and fail others: a regular language, by the subset and product
// constructions.
//
// Characters that no pattern tells apart are one letter of the automaton, so its size does not depend on
// Unicode's.
#pragma once

#include <optional>

#include "base/resource_monitor.hpp"
#include "values/regex.hpp"

namespace sfumato {

class Language {
 public:
  struct Condition {
    const Regex* pattern;
    bool must_match;
  };

  /// Nothing if the automaton is too large.
  static std::optional<Language> of(const std::vector<Condition>& conditions, ResourceMonitor& monitor);

  /// The least length from `length` on that one of its texts has, and the greatest up to it.
  std::optional<Id> length_from(Id length, ResourceMonitor& monitor);
  std::optional<Id> length_up_to(Id length, ResourceMonitor& monitor);
  /// Up to `count` texts of this length. If there are fewer, they are all.
  std::vector<std::string> texts(Id length, std::size_t count, ResourceMonitor& monitor);

 private:
  /// The states from which just so many characters lead to acceptance.
  const std::vector<bool>& ending_in(Id length, ResourceMonitor& monitor);

  std::vector<std::pair<char32_t, char32_t>> runs_;  // of characters, the printable ones first
  std::vector<Id> letter_of_;                        // by run
  std::vector<std::vector<Id>> next_;                // by state and letter
  std::vector<std::vector<bool>> ending_in_{1};
};

}  // namespace sfumato
