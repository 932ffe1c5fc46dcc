// SWRL's built-ins on dates, times and durations. Where one of two times has no zone, it is taken to be in
// UTC.
#include <fmt/format.h>

#include <cmath>

#include "values/built_ins.hpp"

namespace sfumato {

namespace {

bool has_type(const DataValue& value, TimeType type) {
  return is_moment(value.sort) && value.moment().type == type;
}

/// Its length in the units of `sort`. No time at all is a duration of either kind.
std::optional<Rational> length_of(const DataValue& value, Sort sort) {
  const bool is_nothing = is_one_of(value.sort, Sort::months, Sort::seconds) && value.number.is_zero();
  return value.sort == sort || is_nothing ? std::optional(value.number) : std::nullopt;
}

Outputs lasting(Sort sort, const Rational& length) {
  return {{sort, sort == Sort::months ? (length + Rational(1, 2)).floor() : as_decimal(length)}};
}

/// Takes whole units out of a rest, from the greatest down. The last part is what is left.
Outputs in_units(Rational rest, std::initializer_list<std::int32_t> units) {
  Outputs parts;
  for (const std::int32_t unit : units) {
    const Rational count = rest.sign() < 0 ? (rest / unit).ceil() : (rest / unit).floor();
    rest -= count * unit;
    parts.push_back({Sort::number, count});
  }
  parts.push_back({Sort::number, rest});
  return parts;
}

/// The numbers of a date or a time on its own clock, and then its zone.
template <TimeType type>
Outputs fields_of(const DataValue& value) {
  if (!has_type(value, type)) return {};
  const Moment moment = value.moment();
  const CivilDate date = date_of(moment.day());
  Outputs fields = type == TimeType::date ? Outputs() : in_units(moment.time_of_day(), {3600, 60});
  if (type != TimeType::time)
    fields.insert(fields.begin(),
                  {{Sort::number, {date.year, 1}}, {Sort::number, date.month}, {Sort::number, date.day}});
  fields.push_back(DataValue::of_text(write_zone(moment.zone)));
  return fields;
}

template <TimeType type>
Outputs from_fields(Inputs in, DynamicContext& /*context*/) {
  // Each follows one number. An input after the last number is the zone.
  const std::string_view separators = type == TimeType::date ? "--" : type == TimeType::time ? "::" : "--T::";
  std::string text;
  for (std::size_t i = 0; i <= separators.size(); ++i) {
    const std::optional<Rational> field = in[i].exact();
    if (!field) return {};
    text += (field->sign() >= 0 && *field < 10 ? "0" : "") + field->all_digits();
    text += separators.substr(i, 1);
  }
  if (in.size() > separators.size() + 1) text += in.back().lexical_form();
  const std::optional<Moment> moment = parse_moment(type, text);
  return moment ? Outputs{DataValue::of_moment(*moment)} : Outputs();
}

template <Sort sort>
Outputs from_units(Inputs in, DynamicContext& /*context*/) {
  const std::vector<std::int32_t> units =
      sort == Sort::months ? std::vector{12, 1} : std::vector{seconds_in_a_day, 3600, 60, 1};
  Rational total;
  for (std::size_t i = 0; i < in.size(); ++i) {
    const std::optional<Rational> count = in[i].exact();
    if (!count) return {};
    total += *count * units[i];
  }
  return sort == Sort::months && !total.is_integer() ? Outputs() : lasting(sort, total);
}

template <Sort sort>
Outputs units_of(const DataValue& value) {
  const std::optional<Rational> length = length_of(value, sort);
  return !length                ? Outputs()
         : sort == Sort::months ? in_units(*length, {12})
                                : in_units(*length, {seconds_in_a_day, 3600, 60});
}

bool are_both(Inputs in, TimeType type) { return has_type(in[0], type) && has_type(in[1], type); }

Outputs seconds_between(Inputs in, DynamicContext& /*context*/) {
  if (!are_both(in, TimeType::date_time) && !are_both(in, TimeType::date) && !are_both(in, TimeType::time))
    return {};
  return lasting(Sort::seconds, in[0].moment().on_timeline() - in[1].moment().on_timeline());
}

/// Whole months, as an age is counted, on the calendar of the second.
Outputs months_between(Inputs in, DynamicContext& /*context*/) {
  if (!are_both(in, TimeType::date_time) && !are_both(in, TimeType::date)) return {};
  std::array<Moment, 2> moments{in[0].moment(), in[1].moment()};
  moments[0].clock = moments[0].on_timeline() + 60 * moments[1].zone.value_or(0);
  std::array<Rational, 2> months;
  std::array<Rational, 2> rests;
  for (std::size_t i = 0; i < 2; ++i) {
    const CivilDate date = date_of(moments.at(i).day());
    months.at(i) = {12 * date.year + date.month, 1};
    rests.at(i) = date.day * seconds_in_a_day + moments.at(i).time_of_day();
  }
  const int order = compare(moments[0].clock, moments[1].clock);
  const int unfinished = order > 0 && rests[0] < rests[1] ? 1 : order < 0 && rests[0] > rests[1] ? -1 : 0;
  return lasting(Sort::months, months[0] - months[1] - unfinished);
}

/// A day that the new month lacks becomes its last, and a time of day goes round the clock.
template <TimeType type, Sort sort, int sign>
Outputs shifted(Inputs in, DynamicContext& /*context*/) {
  const std::optional<Rational> length = length_of(in[1], sort);
  if (!has_type(in[0], type) || !length) return {};
  Moment moment = in[0].moment();
  if (sort == Sort::months) {
    const CivilDate date = date_of(moment.day());
    const Rational months = Rational(12 * date.year + date.month - 1, 1) + sign * *length;
    const Rational year = (months / 12).floor();
    moment.clock =
        moment.time_of_day() +
        seconds_in_a_day * day_of({static_cast<std::int64_t>(std::clamp(year.to_double(), -1e12, 1e12)),
                                   1 + static_cast<int>((months - 12 * year).to_double()), date.day});
  } else {
    moment.clock += sign * *length;
  }
  if (type == TimeType::time) moment.clock = moment.time_of_day();
  if (!moment.is_in_range()) throw Incomputable{fmt::format("computes a year beyond {}", last_year)};
  return {DataValue::of_moment(moment)};
}

template <Sort sort, int sign>
Outputs summed(Inputs in, DynamicContext& /*context*/) {
  Rational total;
  for (const DataValue& one : in) {
    const std::optional<Rational> length = length_of(one, sort);
    if (!length) return {};
    total += &one == in.data() ? *length : sign * *length;
  }
  return lasting(sort, total);
}

template <Sort sort>
Outputs multiplied(Inputs in, DynamicContext& /*context*/) {
  const std::optional<Rational> length = length_of(in[0], sort);
  const std::optional<Rational> factor = in[1].exact();
  return length && factor ? lasting(sort, *length * *factor) : Outputs();
}

/// By a number, or by a duration, which gives a number.
template <Sort sort>
Outputs divided(Inputs in, DynamicContext& /*context*/) {
  const std::optional<Rational> length = length_of(in[0], sort);
  if (length && is_floating(in[1].sort) && std::isinf(in[1].to_double())) return lasting(sort, 0);
  const std::optional<Rational> divisor = in[1].sort == sort ? in[1].number : in[1].exact();
  if (!length || !divisor || divisor->is_zero()) return {};
  return lasting(in[1].sort == sort ? Sort::number : sort, *length / *divisor);
}

}  // namespace

void append_date_functions(std::vector<BuiltIn>& all) {
  using enum TimeType;
  constexpr Sort months = Sort::months;
  constexpr Sort seconds = Sort::seconds;
  all.insert(all.end(),
             {
                 {"subtractDates", 3, 3, nullptr, seconds_between},
                 {"subtractTimes", 3, 3, nullptr, seconds_between},
                 {"subtractDateTimesYieldingDayTimeDuration", 3, 3, nullptr, seconds_between},
                 {"subtractDateTimesYieldingYearMonthDuration", 3, 3, nullptr, months_between},
                 {"date", 4, 5, nullptr, from_fields<date>, fields_of<date>},
                 {"time", 4, 5, nullptr, from_fields<time>, fields_of<time>},
                 {"dateTime", 7, 8, nullptr, from_fields<date_time>, fields_of<date_time>},
                 {"dayTimeDuration", 2, 5, nullptr, from_units<seconds>, units_of<seconds>},
                 {"yearMonthDuration", 2, 3, nullptr, from_units<months>, units_of<months>},
                 {"addYearMonthDurationToDateTime", 3, 3, nullptr, shifted<date_time, months, 1>},
                 {"addDayTimeDurationToDateTime", 3, 3, nullptr, shifted<date_time, seconds, 1>},
                 {"subtractYearMonthDurationFromDateTime", 3, 3, nullptr, shifted<date_time, months, -1>},
                 {"subtractDayTimeDurationFromDateTime", 3, 3, nullptr, shifted<date_time, seconds, -1>},
                 {"addYearMonthDurationToDate", 3, 3, nullptr, shifted<date, months, 1>},
                 {"addDayTimeDurationToDate", 3, 3, nullptr, shifted<date, seconds, 1>},
                 {"subtractYearMonthDurationFromDate", 3, 3, nullptr, shifted<date, months, -1>},
                 {"subtractDayTimeDurationFromDate", 3, 3, nullptr, shifted<date, seconds, -1>},
                 {"addDayTimeDurationToTime", 3, 3, nullptr, shifted<time, seconds, 1>},
                 {"subtractDayTimeDurationFromTime", 3, 3, nullptr, shifted<time, seconds, -1>},
                 {"addYearMonthDurations", 2, any_number, nullptr, summed<months, 1>},
                 {"subtractYearMonthDurations", 3, 3, nullptr, summed<months, -1>},
                 {"addDayTimeDurations", 2, any_number, nullptr, summed<seconds, 1>},
                 {"subtractDayTimeDurations", 3, 3, nullptr, summed<seconds, -1>},
                 // SWRL has two of these four in the plural, and tools differ in which.
                 {"multiplyYearMonthDuration", 3, 3, nullptr, multiplied<months>},
                 {"divideYearMonthDuration", 3, 3, nullptr, divided<months>},
                 {"multiplyDayTimeDuration", 3, 3, nullptr, multiplied<seconds>},
                 {"divideDayTimeDuration", 3, 3, nullptr, divided<seconds>},
                 {"multiplyYearMonthDurations", 3, 3, nullptr, multiplied<months>},
                 {"divideYearMonthDurations", 3, 3, nullptr, divided<months>},
                 {"multiplyDayTimeDurations", 3, 3, nullptr, multiplied<seconds>},
                 {"divideDayTimeDurations", 3, 3, nullptr, divided<seconds>},
             });
}

}  // namespace sfumato
