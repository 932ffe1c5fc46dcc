#include "kb/data_values.hpp"

#include <fmt/format.h>

#include "kb/lexical_forms.hpp"

namespace sfumato {

namespace {

constexpr std::int32_t byte_values = 256;

Rational length_of(Sort sort, std::string_view text) {
  return {static_cast<std::int64_t>(
              count_characters(sort == Sort::tagged_string ? text.substr(0, text.rfind('@')) : text)),
          1};
}

int minutes_of(Sort zone) {
  const int index = static_cast<int>(zone) - static_cast<int>(Sort::first_zone);
  return index % 2 == 0 ? index / 2 : -(index + 1) / 2;
}

std::string describe_time(const DataValue& value) {
  const Rational& number = value.number;
  if (is_zoned(value.sort)) {
    const int minutes = minutes_of(value.sort);
    return write_instant(number + 60 * minutes) +
           (minutes == 0 ? "Z"
                         : fmt::format("{}{:02}:{:02}", minutes < 0 ? '-' : '+', std::abs(minutes) / 60,
                                       std::abs(minutes) % 60));
  }
  const std::string_view sign = number.sign() < 0 ? "-" : "";
  const Rational year = (number / 12).floor();
  switch (value.sort) {
    case Sort::local_instant: return write_instant(number);
    case Sort::day: return write_day(number);
    case Sort::month:
      return fmt::format("{}-{:02.0f}", write_decimal(year), (number.floor() - year * 12 + 1).to_double());
    case Sort::year: return write_decimal(number.floor());
    case Sort::time: return write_instant(number).substr(write_instant(number).find('T') + 1);
    case Sort::months: return fmt::format("{}P{}M", sign, write_decimal(number.abs().floor()));
    case Sort::seconds: return fmt::format("{}PT{:.9g}S", sign, number.abs().to_double());
    default: return "a value of another type";
  }
}

}  // namespace

Sort sort_of_zone(int minutes) {
  return static_cast<Sort>(static_cast<int>(Sort::first_zone) + 2 * std::abs(minutes) -
                           (minutes < 0 ? 1 : 0));
}

DataValue special_number(std::string_view text) {
  return {Sort::binary64, parse_float_place(text, true).value()};
}

Rational Texts::mention(Sort sort, std::string_view text) {
  return text.empty() ? 1 : tell_apart(length_of(sort, text), text);
}

Rational Texts::place_of(Sort sort, std::string_view text) const {
  if (text.empty()) return 1;
  if (const Id id = mentioned_.find(text); id != no_id)
    return length_of(sort, text) + Rational(1, std::int64_t{id} + 2);
  Rational digits;
  for (const unsigned char byte : text) digits = digits * byte_values + byte;
  return length_of(sort, text) + 1 - 1 / (digits + 2);
}

const std::string* Texts::mentioned_at(const Rational& number) const {
  const Rational id = number.is_integer() ? -1 : 1 / (number - number.floor()) - 2;
  return id.is_integer() && id.sign() >= 0 && id < Rational(mentioned_.size(), 1)
             ? &mentioned_[static_cast<Id>(id.to_double())]
             : nullptr;
}

std::optional<std::string> Texts::text_of(const DataValue& value) const {
  if (!is_text(value.sort)) return std::nullopt;
  const Rational& place = value.number;
  std::string text;
  if (const std::string* mentioned = mentioned_at(place)) {
    text = *mentioned;
  } else if (!place.is_integer()) {
    for (Rational digits = 1 / (place.ceil() - place) - 2; digits.is_integer() && digits.sign() > 0;) {
      const Rational rest = (digits / byte_values).floor();
      text += static_cast<char>(static_cast<int>((digits - rest * byte_values).to_double()));
      digits = rest;
    }
    std::reverse(text.begin(), text.end());
  }
  const bool lacks_tag = value.sort == Sort::tagged_string && text.find('@') == std::string::npos;
  return !lacks_tag && place_of(value.sort, text) == place ? std::optional(std::move(text)) : std::nullopt;
}

Id Texts::add_pattern(std::string source, bool is_on_tag) {
  for (Id id = 0; id < patterns_.size(); ++id) {
    if (patterns_[id].source == source && patterns_[id].is_on_tag == is_on_tag) return id;
  }
  auto regex = std::make_shared<const Regex>(source);
  patterns_.push_back({std::move(source), is_on_tag, std::move(regex)});
  return next_id(patterns_) - 1;
}

bool Texts::matches(Id pattern, Sort sort, std::string_view text) const {
  const Pattern& own = patterns_[pattern];
  if (sort != Sort::tagged_string) return !own.is_on_tag && own.regex->matches(text);
  return own.regex->matches(own.is_on_tag ? text.substr(text.rfind('@') + 1)
                                          : text.substr(0, text.rfind('@')));
}

bool Interval::spans(const DataValue& value) const {
  return (value.sort == sort || (spans_zones && is_zoned(value.sort))) &&
         (!is_whole || value.number.is_integer()) &&
         (!low || compare(value.number, low->value) >= (low->is_open ? 1 : 0)) &&
         (!high || compare(high->value, value.number) >= (high->is_open ? 1 : 0));
}

bool Interval::holds(const DataValue& value, const Texts& texts) const {
  if (!spans(value)) return false;
  const std::optional<std::string> text = patterns.empty() ? std::nullopt : texts.text_of(value);
  return std::all_of(patterns.begin(), patterns.end(),
                     [&](Id pattern) { return text && texts.matches(pattern, sort, *text); });
}

std::string describe_value(const DataValue& value, const Texts& texts) {
  const Rational& number = value.number;
  if (is_real(value.sort)) return fmt::format("{:.9g}", number.to_double());
  if (is_floating(value.sort) && number.is_integer())
    return fmt::format("{:.9g}", float_at(number, value.sort == Sort::binary64));
  if (value.sort == Sort::boolean && (number.is_zero() || number.is_one()))
    return number.is_one() ? "true" : "false";
  if (is_text(value.sort)) {
    const std::optional<std::string> text = texts.text_of(value);
    if (!text) return "some text";
    const std::size_t end = value.sort == Sort::tagged_string ? text->rfind('@') : text->size();
    return fmt::format("\"{}\"{}", text->substr(0, end), text->substr(end));
  }
  if (!is_bytes(value.sort) && value.sort != Sort::opaque) return describe_time(value);
  const std::string* text = texts.mentioned_at(number);
  return text != nullptr        ? fmt::format("\"{}\"", *text)
         : is_bytes(value.sort) ? "some bytes"
                                : "a value of another type";
}

}  // namespace sfumato
