#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "sfumato/steps.hpp"

namespace sfumato {

namespace {

/// Finds what the letters of a rule stand for, by laying its statement over the notation of axioms.
class PatternMatcher {
 public:
  std::optional<MatchedPattern> run(std::string_view statement, std::string_view before,
                                    std::string_view after) {
    constexpr std::string_view arrow = " ↦ ";
    const std::size_t middle = statement.find(arrow);
    if (middle == std::string_view::npos) return std::nullopt;
    const std::string_view right = statement.substr(middle + arrow.size());
    std::vector<Span> pattern = split(side_for(statement.substr(0, middle), before));
    pattern.push_back({std::string(arrow)});
    for (Span& span :
         split(side_for(right.substr(0, std::min(right.find(", unfolded"), right.find(" (Phase"))), after)))
      pattern.push_back(std::move(span));
    const std::string text = std::string(before) + std::string(arrow) + std::string(after);
    bound_.resize(letters_.size());
    if (!match(pattern, text)) return std::nullopt;
    const auto split_at =
        std::find_if(found_.begin(), found_.end(), [&](const Span& span) { return span.text == arrow; });
    return MatchedPattern{split(statement), {found_.begin(), split_at}, {split_at + 1, found_.end()}};
  }

 private:
  static constexpr int most_tries = 20'000;

  /// Notation leaves out a degree of 1.
  static std::string_view side_for(std::string_view side, std::string_view axiom) {
    constexpr std::string_view open = "⟨";
    constexpr std::string_view close = ", α⟩";
    return side.starts_with(open) && side.ends_with(close) && !axiom.starts_with(open)
               ? side.substr(open.size(), side.size() - open.size() - close.size())
               : side;
  }

  std::vector<Span> split(std::string_view text) {
    const auto is_letter = [&](std::size_t i) {
      return i < text.size() && std::isalpha(static_cast<unsigned char>(text[i])) != 0;
    };
    std::vector<Span> spans;
    for (std::size_t i = 0; i < text.size(); ++i) {
      const bool is_alpha = text.substr(i).starts_with("α");
      if (is_alpha || (std::string_view("ABCDERo").find(text[i]) != std::string_view::npos &&
                       !is_letter(i - 1) && !is_letter(i + 1))) {
        const std::string letter(text.substr(i, is_alpha ? 2 : 1));
        spans.push_back({letter, letters_.try_emplace(letter, letters_.size()).first->second});
        i += letter.size() - 1;
      } else if (spans.empty() || spans.back().part != Span::plain) {
        spans.push_back({std::string(1, text[i])});
      } else {
        spans.back().text += text[i];
      }
    }
    return spans;
  }

  static bool is_whole(std::string_view part) {
    int depth = 0;
    for (const char c : part) {
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth < 0) return false;
    }
    return depth == 0 && part.find("⊑") == std::string_view::npos;
  }

  static std::string_view bare(std::string_view part) {
    const bool has_brackets =
        part.starts_with('(') && part.ends_with(')') && is_whole(part.substr(1, part.size() - 2));
    return has_brackets ? part.substr(1, part.size() - 2) : part;
  }

  bool match(std::span<const Span> pattern, std::string_view text) {
    if (pattern.empty()) return text.empty();
    const Span& next = pattern[0];
    const auto take = [&](std::size_t length) {
      found_.push_back({std::string(text.substr(0, length)), next.part});
      if (match(pattern.subspan(1), text.substr(length))) return true;
      found_.pop_back();
      return false;
    };
    if (next.part == Span::plain) return text.starts_with(next.text) && take(next.text.size());
    std::string_view& bound = bound_[static_cast<std::size_t>(next.part)];
    const std::string_view before = bound;
    for (std::size_t length = 1; length <= text.size() && ++tries_ < most_tries; ++length) {
      const bool is_inside_character = length < text.size() && (text[length] & 0xC0) == 0x80;
      const std::string_view part = bare(text.substr(0, length));
      if (is_inside_character || (before.empty() ? !is_whole(part) : part != before)) continue;
      bound = part;
      if (take(length)) return true;
    }
    bound = before;
    return false;
  }

  std::map<std::string, int> letters_;
  std::vector<std::string_view> bound_;  // by part
  std::vector<Span> found_;
  int tries_ = 0;
};

}  // namespace

const RuleDescription& absorption_rule(std::string_view id) {
  static const std::vector<RuleDescription> rules = absorption_rules();
  const auto found =
      std::find_if(rules.begin(), rules.end(), [&](const RuleDescription& rule) { return rule.id == id; });
  return rules.at(static_cast<std::size_t>(found - rules.begin()));
}

std::optional<MatchedPattern> match_pattern(const AbsorptionStep& step) {
  if (step.before.size() != 1 || step.after.size() != 1) return std::nullopt;
  return PatternMatcher().run(absorption_rule(step.rule).statement, step.before[0].notation,
                              step.after[0].notation);
}

std::vector<std::uint32_t> way_through(const Absorption& absorption, std::uint32_t step) {
  const std::vector<AbsorptionStep>& steps = absorption.steps;
  std::set<std::uint32_t> way{step};
  for (const bool is_forward : {false, true}) {
    const auto near = is_forward ? &AbsorptionStep::before : &AbsorptionStep::after;
    const auto far = is_forward ? &AbsorptionStep::after : &AbsorptionStep::before;
    std::set<std::uint32_t> axioms;
    const auto is_followed = [&](const AxiomView& axiom) { return axioms.contains(axiom.id); };
    for (std::uint32_t at = step; at < steps.size(); is_forward ? ++at : --at) {
      if (at != step && std::none_of((steps[at].*near).begin(), (steps[at].*near).end(), is_followed))
        continue;
      way.insert(at);
      for (const AxiomView& axiom : steps[at].*far) axioms.insert(axiom.id);
    }
  }
  return {way.begin(), way.end()};
}

}  // namespace sfumato
