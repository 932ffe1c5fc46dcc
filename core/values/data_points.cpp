#include "values/data_points.hpp"

#include <cassert>

#include "values/lexical_forms.hpp"

namespace sfumato {

namespace {

constexpr std::int32_t byte_values = 256;

Rational length_of(Sort sort, std::string_view text) {
  return {static_cast<std::int64_t>(
              count_characters(sort == Sort::tagged_string ? text.substr(0, text.rfind('@')) : text)),
          1};
}

}  // namespace

DataPoint point_of(const Moment& moment) {
  const int zone = !moment.zone ? 0 : 1 + (*moment.zone < 0 ? widest_zone - *moment.zone : *moment.zone);
  const Sort sort = sort_after(first_sort(moment.type), zone);
  if (is_one_of(moment.type, TimeType::date_time, TimeType::time)) return {sort, moment.on_timeline()};
  if (moment.type == TimeType::date) return {sort, moment.day()};
  const CivilDate date = date_of(moment.day());
  return {sort, {moment.type == TimeType::year ? date.year : 12 * date.year + date.month - 1, 1}};
}

Moment moment_at(const DataPoint& point) {
  assert(is_moment(point.sort));
  const int index = static_cast<int>(point.sort) - static_cast<int>(Sort::first_moment);
  const int zone = index % sorts_of_a_time_type - 1;
  Moment moment{static_cast<TimeType>(index / sorts_of_a_time_type), point.number};
  if (zone >= 0) moment.zone = zone > widest_zone ? widest_zone - zone : zone;
  if (is_one_of(moment.type, TimeType::date_time, TimeType::time)) {
    moment.clock += 60 * moment.zone.value_or(0);
    return moment;
  }
  if (moment.type != TimeType::date) {
    const Rational months = moment.type == TimeType::year ? 12 * point.number.floor() : point.number.floor();
    const Rational year = (months / 12).floor();
    moment.clock = day_of({static_cast<std::int64_t>(std::clamp(year.to_double(), -1e12, 1e12)),
                           1 + static_cast<int>((months - 12 * year).to_double()), 1});
  }
  moment.clock = moment.clock.floor() * seconds_in_a_day;
  return moment;
}

std::optional<DataPoint> parse_date(std::string_view text) {
  const std::optional<Moment> moment =
      parse_moment(contains(text, 'T') ? TimeType::date_time : TimeType::date, text);
  return moment ? std::optional(point_of(*moment)) : std::nullopt;
}

std::optional<Rational> days_of(const DataPoint& point) {
  if (!is_moment(point.sort) || point.sort >= first_sort(TimeType::year_month)) return std::nullopt;
  return point.sort < first_sort(TimeType::date) ? point.number / seconds_in_a_day : point.number;
}

std::optional<Rational> parse_days(std::string_view text) {
  const std::optional<DataPoint> date = parse_date(text);
  return date ? days_of(*date) : std::nullopt;
}

std::string write_days(const Rational& days) {
  const Rational seconds = (days * seconds_in_a_day * 1000 + Rational(1, 2)).floor() / 1000;
  return write_moment({days.is_integer() ? TimeType::date : TimeType::date_time, seconds});
}

DataPoint special_number(std::string_view text) {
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

std::optional<std::string> Texts::text_of(const DataPoint& value) const {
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

bool Interval::spans(const DataPoint& value) const {
  return value.sort >= sort && value.sort <= sort_after(sort, further_sorts) &&
         (!is_whole || value.number.is_integer()) &&
         (!low || compare(value.number, low->value) >= (low->is_open ? 1 : 0)) &&
         (!high || compare(high->value, value.number) >= (high->is_open ? 1 : 0));
}

bool Interval::holds(const DataPoint& value, const Texts& texts) const {
  if (!spans(value)) return false;
  const std::optional<std::string> text = patterns.empty() ? std::nullopt : texts.text_of(value);
  return std::all_of(patterns.begin(), patterns.end(),
                     [&](Id pattern) { return text && texts.matches(pattern, sort, *text); });
}

}  // namespace sfumato
