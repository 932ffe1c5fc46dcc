// Backtracking that never tries a state twice at one place in the text, as RE2's BitState does. The moves are
// tried in order, so it finds the match that XPath asks for. What failed from one start fails from any, so
// the marks last, and finding all matches takes time in proportion to the text times the pattern.
#include "values/regex.hpp"

namespace sfumato {

class Regex::Search {
 public:
  Search(const Regex& regex, std::u32string_view text, ResourceMonitor& monitor)
      : regex_(regex), text_(text), monitor_(monitor), is_tried_((text.size() + 1) * regex.moves_.size()) {}

  std::optional<Match> match_at(Id start) {
    for (path_.assign(1, {0, start}); !path_.empty();) {
      monitor_.tick();
      Step& step = path_.back();
      if (step.state == regex_.final_) return finish();
      const std::vector<Move>& moves = regex_.moves_[step.state];
      if (step.moves_tried == moves.size()) {
        path_.pop_back();
        continue;
      }
      const Move& move = moves[step.moves_tried++];
      const Id next = step.at + (move.kind == Move::character ? 1 : 0);
      if (!allows(move, step.at) || is_tried_[mark_of(move.to, next)]) continue;
      is_tried_[mark_of(move.to, next)] = true;
      path_.push_back({move.to, next});
    }
    return std::nullopt;
  }

 private:
  struct Step {
    Id state;
    Id at;
    Id moves_tried = 0;
  };

  [[nodiscard]] std::size_t mark_of(Id state, Id at) const { return at * regex_.moves_.size() + state; }

  [[nodiscard]] bool allows(const Move& move, Id at) const {
    const bool is_at_end = at == text_.size();
    switch (move.kind) {
      case Move::character: return !is_at_end && holds(regex_.sets_[move.index], text_[at]);
      case Move::line_start: return at == 0 || (regex_.has_lines_ && !is_at_end && text_[at - 1] == '\n');
      case Move::line_end:
        return is_at_end ? !regex_.has_lines_ || !text_.ends_with('\n')
                         : regex_.has_lines_ && text_[at] == '\n';
      default: return true;
    }
  }

  Match finish() {
    Match match(regex_.groups_ + 1);
    match[0] = {path_.front().at, path_.back().at};
    for (const Step& step : path_) {
      if (step.moves_tried == 0) continue;
      const Move& move = regex_.moves_[step.state][step.moves_tried - 1];
      if (move.kind == Move::group_start) match[move.index].first = step.at;
      if (move.kind == Move::group_end) match[move.index].second = step.at;
    }
    // The next match starts where this one ends, and the states that were tried there need not have failed.
    std::fill_n(is_tried_.begin() + static_cast<std::ptrdiff_t>(mark_of(0, match[0].second)),
                regex_.moves_.size(), false);
    return match;
  }

  const Regex& regex_;
  std::u32string_view text_;
  ResourceMonitor& monitor_;
  std::vector<bool> is_tried_;
  std::vector<Step> path_;
};

std::vector<Regex::Match> Regex::search(std::u32string_view text, std::size_t most,
                                        ResourceMonitor& monitor) const {
  if (text.size() >= effort::max_search_marks / moves_.size())
    throw BadDataRange{"text that is too long for so long a pattern"};
  Search search(*this, text, monitor);
  std::vector<Match> matches;
  for (Id start = 0; start <= text.size() && matches.size() < most;) {
    std::optional<Match> match = search.match_at(start);
    start = std::max(start + 1, match ? match->front().second : 0);
    if (match) matches.push_back(std::move(*match));
  }
  return matches;
}

}  // namespace sfumato
