// SWRL's built-ins on dates, times and durations.
#include <fmt/format.h>

#include "kb/built_ins.hpp"
#include "kb/lexical_forms.hpp"

namespace sfumato::datalog {

namespace {

bool is_instant(const Constant& c) { return c.sort == Sort::local_instant || is_zoned(c.sort); }

Outputs typed(std::string datatype, std::string text) {
  const std::optional<Constant> constant = read_constant(std::move(datatype), std::move(text));
  return constant ? Outputs{*constant} : Outputs();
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

Outputs lasting_seconds(const Rational& seconds) {
  const Outputs parts = in_units(seconds.abs(), {seconds_in_a_day, 3600, 60});
  std::string text = (seconds.sign() < 0 ? "-P" : "P") + parts[0].lexical_form() + "D";
  if (!(seconds / seconds_in_a_day).is_integer())
    text +=
        fmt::format("T{}H{}M{}S", parts[1].lexical_form(), parts[2].lexical_form(), parts[3].lexical_form());
  return typed("xsd:dayTimeDuration", text);
}

Outputs lasting_months(const Rational& months) {
  const Outputs parts = in_units(months.abs(), {12});
  return typed("xsd:yearMonthDuration", fmt::format("{}P{}Y{}M", months.sign() < 0 ? "-" : "",
                                                    parts[0].lexical_form(), parts[1].lexical_form()));
}

/// The numbers of a date or a time as it is written, and then its zone.
Outputs fields_of(const Constant& c, std::size_t count) {
  Outputs fields;
  std::size_t at = 0;
  while (fields.size() < count) {
    const std::size_t end = std::min(c.text.find_first_not_of("0123456789.", at + 1), c.text.size());
    const std::optional<Rational> number =
        at < end ? parse_decimal(c.text.substr(at, end - at)) : std::nullopt;
    if (!number) return {};
    fields.push_back({Sort::number, *number});
    at = fields.size() < count ? end + 1 : end;
  }
  fields.push_back(Constant::of_text(c.text.substr(at)));
  return fields;
}

/// Each of `separators` follows one number. A further input is the zone.
Outputs from_fields(Inputs in, std::string datatype, std::string_view separators) {
  std::string text;
  for (std::size_t i = 0; i < in.size(); ++i) {
    if (i <= separators.size() && !in[i].is_number()) return {};
    const std::string field = in[i].lexical_form();
    const std::size_t width = i > separators.size() ? 0 : i == 0 && separators[0] == '-' ? 4 : 2;
    text.append(width - std::min({width, field.size(), field.find('.')}), '0') += field;
    if (i < separators.size()) text += separators[i];
  }
  return typed(std::move(datatype), text);
}

Outputs seconds_between(Inputs in) {
  if (!compare(in[0], in[1]) || !(is_instant(in[0]) || is_one_of(in[0].sort, Sort::day, Sort::time)))
    return {};
  return lasting_seconds((in[0].number - in[1].number) * (in[0].sort == Sort::day ? seconds_in_a_day : 1));
}

/// Whole months, as an age is counted.
Outputs months_between(Inputs in) {
  const std::optional<int> order = compare(in[0], in[1]);
  if (!order || !(is_instant(in[0]) || in[0].sort == Sort::day)) return {};
  std::array<Rational, 2> months;
  std::array<Rational, 2> rests;
  for (std::size_t i = 0; i < 2; ++i) {
    const Rational day = is_instant(in[i]) ? in[i].number / seconds_in_a_day : in[i].number;
    const Outputs fields = fields_of({.text = write_day(day.floor())}, 3);
    months.at(i) = fields.at(0).number * 12 + fields.at(1).number;
    rests.at(i) = fields.at(2).number + day - day.floor();
  }
  const int unfinished = *order > 0 && rests[0] < rests[1] ? 1 : *order < 0 && rests[0] > rests[1] ? -1 : 0;
  return lasting_months(months[0] - months[1] - unfinished);
}

Outputs total_of(Inputs in, std::initializer_list<std::int32_t> units, Outputs (*lasting)(const Rational&)) {
  Rational total;
  for (std::size_t i = 0; i < in.size(); ++i) {
    if (!in[i].is_number()) return {};
    total += in[i].number * units.begin()[i];
  }
  return lasting(total);
}

}  // namespace

void append_date_functions(std::vector<BuiltIn>& all) {
  all.insert(
      all.end(),
      {
          {"subtractDates", 3, 3, nullptr, seconds_between},
          {"subtractTimes", 3, 3, nullptr, seconds_between},
          {"subtractDateTimesYieldingDayTimeDuration", 3, 3, nullptr, seconds_between},
          {"subtractDateTimesYieldingYearMonthDuration", 3, 3, nullptr, months_between},
          {"date", 4, 5, nullptr, [](Inputs in) { return from_fields(in, "xsd:date", "--"); },
           [](const Constant& c) { return c.sort == Sort::day ? fields_of(c, 3) : Outputs(); }},
          {"time", 4, 5, nullptr, [](Inputs in) { return from_fields(in, "xsd:time", "::"); },
           [](const Constant& c) { return c.sort == Sort::time ? fields_of(c, 3) : Outputs(); }},
          {"dateTime", 7, 8, nullptr, [](Inputs in) { return from_fields(in, "xsd:dateTime", "--T::"); },
           [](const Constant& c) { return is_instant(c) ? fields_of(c, 6) : Outputs(); }},
          {"dayTimeDuration", 2, 5, nullptr,
           [](Inputs in) {
             return total_of(in, {seconds_in_a_day, 3600, 60, 1}, lasting_seconds);
           },
           [](const Constant& c) {
             return c.sort == Sort::seconds ? in_units(c.number, {seconds_in_a_day, 3600, 60}) : Outputs();
           }},
          {"yearMonthDuration", 2, 3, nullptr,
           [](Inputs in) {
             return total_of(in, {12, 1}, lasting_months);
           },
           [](const Constant& c) { return c.sort == Sort::months ? in_units(c.number, {12}) : Outputs(); }},
      });
}

}  // namespace sfumato::datalog
