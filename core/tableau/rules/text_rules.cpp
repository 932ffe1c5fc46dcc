#include "tableau/rules/text_rules.hpp"

namespace sfumato {

TextRules::Outcome TextRules::check(NodeId node, ResourceMonitor& monitor) {
  Outcome outcome;
  std::map<std::pair<Id, Id>, Guesses> by_slot;
  for (const Var var : labels.pattern_tests(node)) {
    const Formula f = labels.assertion(var).formula;
    const Slot slot = rules.formulas.slot_of(f);
    by_slot[{slot.role, slot.index}].push_back(store[var].value.sign() > 0 ? f : ~f);
  }
  for (const auto& entry : by_slot) {
    const Guesses& guesses = entry.second;
    monitor.tick(guesses.size());
    const Slot slot = rules.formulas.slot_of(guesses[0]);
    const Sort sort = labels.sort_of(node, slot);
    if (!is_text(sort) || labels.peek(node, rules.lowering.has_value(slot)).sign() == 0) continue;
    labels.attribute(node);
    const Number place = store.value(labels.term(node, rules.lowering.value(slot)));
    const DataPoint value{sort, place.real};
    if (const auto text = place.epsilon.is_zero() ? rules.kb.texts.text_of(value) : std::nullopt) {
      outcome.has_changed |= correct_guesses(node, value, *text, guesses);
    } else {
      (seek_text(node, sort, place, guesses, monitor) ? outcome.has_changed : outcome.is_undecided) = true;
    }
  }
  return outcome;
}

void TextRules::conclude(NodeId node, const Guesses& guesses, const Interval& where,
                         std::vector<Formula> ways) {
  const Slot slot = rules.formulas.slot_of(guesses[0]);
  ways.insert(ways.end(), {~rules.lowering.has_value(slot), ~rules.lowering.lies_in(where, slot)});
  for (const Formula guess : guesses) ways.push_back(~guess);
  labels.require(node, always, rules.formulas.maximum(std::move(ways)));
}

bool TextRules::correct_guesses(NodeId node, const DataPoint& value, const std::string& text,
                                const Guesses& guesses) {
  bool is_wrong = false;
  for (const Formula guess : guesses) {
    if (rules.kb.texts.matches(rules.formulas.pattern_of(guess), value.sort, text) != guess.is_complement())
      continue;
    conclude(node, {guess}, Interval::point(value), {});
    is_wrong = true;
  }
  return is_wrong;
}

Language* TextRules::language_of(const Guesses& guesses, bool is_on_tag, ResourceMonitor& monitor) {
  static const Regex any_tag("[a-z]{1,8}(-[a-z0-9]{1,8})*");
  std::vector<Language::Condition> conditions(is_on_tag ? 1 : 0, {&any_tag, true});
  std::vector<Id> key;
  for (const Formula guess : guesses) {
    const Texts::Pattern& pattern = rules.kb.texts.pattern(rules.formulas.pattern_of(guess));
    if (pattern.is_on_tag != is_on_tag) continue;
    conditions.push_back({pattern.regex.get(), !guess.is_complement()});
    key.push_back(2 * rules.formulas.pattern_of(guess) + (guess.is_complement() ? 1 : 0));
  }
  sort_unique(key);
  auto known = languages_.find({key, is_on_tag});
  if (known == languages_.end())
    known = languages_.emplace(std::pair(key, is_on_tag), Language::of(conditions, monitor)).first;
  std::optional<Language>& language = known->second;
  return language ? &*language : nullptr;
}

bool TextRules::seek_text(NodeId node, Sort sort, const Number& place, const Guesses& guesses,
                          ResourceMonitor& monitor) {
  const Slot slot = rules.formulas.slot_of(guesses[0]);
  const bool is_tagged = sort == Sort::tagged_string;
  const auto lengths = [&](const Rational& least, const std::optional<Rational>& most) {
    return Interval{
        sort, false, {{least, true}}, most ? std::optional(Interval::End{*most + 1}) : std::nullopt};
  };
  const Rational whole = place.ceil() - 1;
  // No text lies below the shortest, and no datatype asks for such a value.
  if (whole < (is_tagged ? 0 : 1)) {
    conclude(node, guesses, {sort, false, {}, {{is_tagged ? 0 : 1, !is_tagged}}}, {});
    return true;
  }
  Language* bodies = language_of(guesses, false, monitor);
  Language* tags = is_tagged ? language_of(guesses, true, monitor) : bodies;
  if (bodies == nullptr || tags == nullptr) return false;
  const std::optional<Id> tag_length = tags->length_from(0, monitor);
  if (!tag_length) {
    conclude(node, guesses, {sort}, {});
    return true;
  }
  const Rational longest(effort::max_witness_length, 1);
  const auto length = static_cast<Id>(std::min(whole, longest).to_double());
  const std::optional<Id> next = bodies->length_from(length, monitor);
  if (next != length && (!next || whole <= longest)) {
    const std::optional<Id> before = bodies->length_up_to(length, monitor);
    conclude(node, guesses,
             lengths(before ? Rational(*before + 1, 1) : 0,
                     next ? std::optional(Rational(*next - 1, 1)) : std::nullopt),
             {});
    return true;
  }
  if (whole > longest) return false;

  std::vector<std::string> texts = bodies->texts(length, effort::max_witness_texts, monitor);
  if (is_tagged) {
    const std::vector<std::string> endings =
        tags->texts(*tag_length, effort::max_witness_texts / texts.size(), monitor);
    for (const std::string& body : std::exchange(texts, {})) {
      for (const std::string& tag : endings) texts.push_back(std::string(body).append("@").append(tag));
    }
  }
  std::vector<Rational> places;
  places.reserve(texts.size());
  for (const std::string& text : texts) places.push_back(rules.kb.texts.place_of(sort, text));
  // The values that a number restriction asks for come in rising order.
  std::sort(places.begin(), places.end());
  std::vector<Formula> ways;
  for (const Rational& candidate : places) {
    ways.push_back(rules.lowering.lies_in(Interval::point({sort, candidate}), slot));
    if (labels.assume_softly(node, ways.back())) return true;
  }
  if (is_tagged || texts.size() == effort::max_witness_texts) return false;
  conclude(node, guesses, lengths(whole, whole), std::move(ways));
  return true;
}

}  // namespace sfumato
