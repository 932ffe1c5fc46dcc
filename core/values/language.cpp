#include "values/language.hpp"

#include <map>

#include "base/unicode.hpp"

namespace sfumato {

namespace {

/// The characters of XML, cut wherever a pattern tells two neighbours apart.
CharacterSet runs_for(const std::vector<Language::Condition>& conditions) {
  const CharacterSet xml{{'\t', '\n'},  {'\r', '\r'},     {' ', ' '},
                         {'!', 0xD7FF}, {0xE000, 0xFFFD}, {0x10000, 0x10FFFF}};
  std::vector<char32_t> cuts;
  const auto cut_at = [&](const CharacterSet& set) {
    for (const auto& [low, high] : set) cuts.insert(cuts.end(), {low, high + 1});
  };
  cut_at(xml);
  for (const Language::Condition& condition : conditions) {
    for (const CharacterSet& set : condition.pattern->sets()) cut_at(set);
  }
  sort_unique(cuts);
  CharacterSet runs;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    if (holds(xml, cuts[i - 1])) runs.emplace_back(cuts[i - 1], cuts[i] - 1);
  }
  std::stable_partition(runs.begin(), runs.end(), [](const auto& run) { return run.first > ' '; });
  return runs;
}

}  // namespace

std::optional<Language> Language::of(const std::vector<Condition>& conditions, ResourceMonitor& monitor) {
  Language language;
  language.runs_ = runs_for(conditions);
  std::map<std::vector<bool>, Id> letters;
  std::vector<char32_t> samples;
  for (const auto& run : language.runs_) {
    std::vector<bool> memberships;
    for (const Condition& condition : conditions) {
      for (const CharacterSet& set : condition.pattern->sets()) memberships.push_back(holds(set, run.first));
    }
    monitor.tick(memberships.size() / 16);
    const auto [letter, is_new] = letters.try_emplace(std::move(memberships), next_id(samples));
    if (is_new) samples.push_back(run.first);
    language.letter_of_.push_back(letter->second);
  }

  using Product = std::vector<Regex::States>;
  std::vector<Product> states(1);
  for (const Condition& condition : conditions) states[0].push_back(condition.pattern->start());
  std::map<Product, Id> ids{{states[0], 0}};
  for (Id state = 0; state < states.size(); ++state) {
    if (states.size() > effort::max_pattern_states) return std::nullopt;
    bool accepts = true;
    for (std::size_t i = 0; i < conditions.size(); ++i)
      accepts &= conditions[i].pattern->accepts(states[state][i]) == conditions[i].must_match;
    language.ending_in_[0].push_back(accepts);
    std::vector<Id>& row = language.next_.emplace_back();
    for (const char32_t sample : samples) {
      Product next;
      for (std::size_t i = 0; i < conditions.size(); ++i) {
        monitor.tick(1 + states[state][i].size() / 8);
        next.push_back(conditions[i].pattern->step(states[state][i], sample));
      }
      const auto [known, is_new] = ids.try_emplace(next, next_id(states));
      if (is_new) states.push_back(std::move(next));
      row.push_back(known->second);
    }
  }
  return language;
}

const std::vector<bool>& Language::ending_in(Id length, ResourceMonitor& monitor) {
  while (ending_in_.size() <= length) {
    monitor.tick(1 + next_.size() / 8);
    std::vector<bool> longer;
    for (const std::vector<Id>& row : next_)
      longer.push_back(std::any_of(row.begin(), row.end(), [&](Id to) { return ending_in_.back()[to]; }));
    ending_in_.push_back(std::move(longer));
  }
  return ending_in_[length];
}

// A text that is longer still passes some state twice, and that loop can be cut out.
std::optional<Id> Language::length_from(Id length, ResourceMonitor& monitor) {
  for (Id tried = length; tried <= length + next_.size(); ++tried) {
    if (ending_in(tried, monitor)[0]) return tried;
  }
  return std::nullopt;
}

std::optional<Id> Language::length_up_to(Id length, ResourceMonitor& monitor) {
  for (Id tried = length + 1; tried-- > 0;) {
    if (ending_in(tried, monitor)[0]) return tried;
  }
  return std::nullopt;
}

// Every prefix that is kept can be completed, so the first `count` of each length are enough.
std::vector<std::string> Language::texts(Id length, std::size_t count, ResourceMonitor& monitor) {
  std::vector<std::pair<std::string, Id>> prefixes(ending_in(length, monitor)[0] ? 1 : 0);
  for (Id left = length; left-- > 0;) {
    monitor.tick(prefixes.size());
    for (const auto& [prefix, state] : std::exchange(prefixes, {})) {
      for (std::size_t run = 0; run < runs_.size() && prefixes.size() < count; ++run) {
        const Id to = next_[state][letter_of_[run]];
        for (char32_t c = runs_[run].first;
             ending_in_[left][to] && c <= runs_[run].second && prefixes.size() < count; ++c)
          append_utf8(prefixes.emplace_back(prefix, to).first, c);
      }
    }
  }
  std::vector<std::string> all;
  all.reserve(prefixes.size());
  for (auto& prefix : prefixes) all.push_back(std::move(prefix.first));
  return all;
}

}  // namespace sfumato
