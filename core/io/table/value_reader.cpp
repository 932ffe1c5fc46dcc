#include "io/table/value_reader.hpp"

#include <fmt/format.h>

#include <cassert>
#include <cmath>

namespace sfumato::table {

namespace {

bool is_country_code(const Cell& cell) {
  return !cell.is_quoted && cell.text.size() == 2 &&
         std::all_of(cell.text.begin(), cell.text.end(), [](char c) { return c >= 'A' && c <= 'Z'; });
}

}  // namespace

ValueReader::ValueReader(TableContext& context, Column& column, Id index)
    : context_(context),
      kb_(context.kb),
      column_(column),
      index_(index),
      declared_(column.name == no_id ? RoleInfo() : kb_.role_info[column.name]) {}

void ValueReader::restart(std::size_t expected_rows) {
  using enum ValueColumn::Cells;
  const bool is_floating =
      kb_.logic == Logic::classical && is_one_of(column_.datatype, "xsd:float", "xsd:double");
  values_ = {column_.name,
             column_.type == Column::number ? (is_floating ? literals : numbers)
             : declared_.type == ValueType::literal || column_.type == Column::date ? literals
             : column_.type == Column::truth                                        ? truth_values
                                                                                    : strings,
             index_};
  values_.cells.reserve(expected_rows);
  count_ = 0;
  warnings_.clear();
  const Table* table = context_.header.table();
  const DecimalMark given = table != nullptr && table->columns[index_].kind != TableColumn::Kind::texts
                                ? DecimalMark::point
                                : context_.options.decimal_mark;
  mark_ = given == DecimalMark::comma ? ',' : given == DecimalMark::point || table != nullptr ? '.' : '\0';
  if (column_.type == Column::date && order_ == DateOrder::automatic) order_ = find_date_order();
}

void ValueReader::add(const Cell& cell) {
  const bool is_text =
      column_.type == Column::string ||
      (column_.type == Column::literal && is_one_of(column_.datatype, "xsd:string", "rdf:PlainLiteral"));
  if (!(is_text ? is_missing_text(cell) : is_missing(cell))) {
    values_.cells.push_back(read(cell));
    ++count_;
    return;
  }
  values_.cells.push_back(std::numeric_limits<double>::quiet_NaN());
  has_wordy_gaps_ |= !is_missing_text(cell);
  if (is_text && cell.text == "NA")
    warn("NA", cell, "is read as missing, though the others look like codes; if it is one, put it in quotes");
}

void ValueReader::finish() {
  if (!column_.is_guessed || column_.is_operand || column_.type == Column::string || count_ > 0 ||
      !has_wordy_gaps_)
    return;
  column_.type = Column::string;
  throw ReadAgain();
}

void ValueReader::refuse(const Cell& cell, std::string_view why) {
  if (!column_.is_guessed || column_.type == Column::string) throw bad_cell(column_, cell, why);
  if (column_.is_operand && (column_.type == Column::date || !read_date(cell.text, DateOrder::day_first)))
    throw bad_cell(column_, cell, fmt::format("{}, but a feature is computed from it", why));
  if (misfit_.empty() || count_ > 0 || read_date(cell.text, DateOrder::day_first))
    misfit_ = fmt::format("'{:.30}' on line {} {}", cell.text,
                          kb_.sources.line_of(context_.header.place(cell)), why);
  column_.type = column_.type == Column::number ? Column::date : Column::string;
  throw ReadAgain();
}

double ValueReader::read(const Cell& cell) {
  if (column_.type == Column::number) return number(cell);
  if (column_.type == Column::date) return date(cell);
  if (column_.type != Column::truth) return text(cell);
  const std::optional<bool> truth = read_truth(cell.text);
  if (!truth) refuse(cell, "is no truth value: write yes or no");
  return values_.holds == ValueColumn::Cells::literals
             ? literal(cell, "xsd:boolean", *truth ? "true" : "false")
             : static_cast<double>(*truth);
}

std::optional<Numeral> ValueReader::numeral(const Cell& cell) {
  if (cell.number) return Numeral{*cell.number};
  if (mark_ == 0 &&
      std::any_of(cell.text.begin(), cell.text.end(), [](char c) { return c == '.' || c == ','; })) {
    const bool fits_point = read_number(cell.text, '.').has_value();
    const bool fits_comma = read_number(cell.text, ',').has_value();
    Warnings doubts;
    mark_ = fits_point && fits_comma ? context_.marks.choose(index_, cell, doubts, context_.monitor)
            : fits_comma             ? ','
                                     : '.';
    if (!doubts.empty()) warnings_.emplace("mark", std::move(doubts[0]));
  }
  return read_number(cell.text, mark_ == 0 ? '.' : mark_);
}

double ValueReader::number(const Cell& cell) {
  if (column_.is_guessed && !column_.is_operand && is_code(cell.text)) refuse(cell, "is a code");
  std::optional<Numeral> found = numeral(cell);
  if (!found && read_number(cell.text, mark_ == ',' ? '.' : ','))
    refuse(cell, fmt::format("has another decimal mark than the '{}' of the other numbers", mark_));
  if (!found) refuse(cell, "is no number");
  if (found->unit == "%") {
    if (declared_.has_range() && !declared_.is_inferred && high_ >= 10)
      warn("%", cell,
           fmt::format("is read as {}, though the range goes up to {}; if it should not be divided by 100, "
                       "leave the sign out",
                       found->value().to_string(), declared_.high.to_string()));
  } else if (!found->unit.empty()) {
    if (!currency_.empty() && currency_ != found->unit)
      refuse(cell, fmt::format("is in another currency than the {} of the other cells", currency_));
    currency_ = found->unit;
  }
  if (values_.holds == ValueColumn::Cells::literals)
    return literal(cell, column_.datatype, found->value().to_string());
  if (declared_.has_range()) check_range(cell, *found);
  if (!found->exact.is_zero()) values_.long_numbers.edit(next_id(values_.cells)) = std::move(found->exact);
  return found->nearest;
}

void ValueReader::check_range(const Cell& cell, const Numeral& number) {
  if (declared_.type == ValueType::integer &&
      (number.nearest != std::floor(number.nearest) || !number.exact.is_integer()))
    throw bad_cell(column_, cell, "is no whole number");
  if ((number.nearest <= low_ && number.value() < declared_.low) ||
      (number.nearest >= high_ && number.value() > declared_.high))
    throw bad_cell(column_, cell,
                   fmt::format("lies outside the declared range, {} to {}", declared_.low.to_string(),
                               declared_.high.to_string()));
}

DateOrder ValueReader::find_date_order() const {
  if (context_.options.date_order != DateOrder::automatic) return context_.options.date_order;
  for (Records records = context_.header.rest(); records.next();) {
    context_.monitor.tick(records.cells().size());
    if (index_ >= records.cells().size() || is_missing(records.cells()[index_])) continue;
    const std::string_view cell = records.cells()[index_].text;
    if (order_of(cell) != DateOrder::automatic || !read_date(cell, DateOrder::day_first))
      return order_of(cell);
  }
  return DateOrder::automatic;
}

double ValueReader::date(const Cell& cell) {
  const std::optional<CellDate> found = read_date(cell.text, order_);
  if (const std::optional<CellDate> either =
          found ? std::nullopt : read_date(cell.text, DateOrder::day_first)) {
    constexpr std::string_view why =
        "is ambiguous: no cell shows whether the day or the month comes first; say which, as with "
        "--date-order dmy";
    // 1/2/10 need be no date at all.
    if (either->has_short_year) refuse(cell, why);
    throw bad_cell(column_, cell, why);
  }
  // A date may have a zone, which spreadsheets do not write.
  if (!found && !column_.datatype.empty()) return literal(cell, column_.datatype, std::string(cell.text));
  if (!found) refuse(cell, "is no date");
  if (found->has_short_year)
    warn("year", cell,
         fmt::format("is read as {}, since a year of two digits is taken to lie from 1930 to 2029",
                     found->day));
  const bool is_midnight = found->time.empty() || found->time.find_first_not_of("0:.") == std::string::npos;
  // Dates and times cannot be compared, so one time makes a column one of times.
  if (column_.datatype.empty() && !found->time.empty() && !std::exchange(has_times_, true) && count_ > 0)
    throw ReadAgain();
  const std::string datatype = !column_.datatype.empty() ? column_.datatype
                               : has_times_              ? "xsd:dateTime"
                                                         : "xsd:date";
  return literal(cell, datatype,
                 datatype == "xsd:date" && is_midnight
                     ? found->day
                     : found->day + 'T' + (found->time.empty() ? "00:00:00" : found->time));
}

double ValueReader::text(const Cell& cell) {
  has_only_countries_ &= is_country_code(cell);
  std::string own(unguarded(cell.text));
  std::erase(own, '\r');
  if (values_.holds == ValueColumn::Cells::strings) return kb_.strings.intern(own);
  if (column_.datatype == "xsd:time") own = read_time(own).value_or(own);
  return literal(cell, column_.datatype.empty() ? "xsd:string" : column_.datatype, std::move(own));
}

double ValueReader::literal(const Cell& cell, const std::string& datatype, std::string text) {
  assert(values_.holds == ValueColumn::Cells::literals);
  try {
    return kb_.concepts.ref(kb_.intern(DataRange{datatype, {{FacetKind::equal, std::move(text)}}}));
  } catch (const BadDataRange&) {
    refuse(cell, "is no " + datatype);
  }
}

void ValueReader::warn(std::string_view kind, const Cell& cell, std::string_view why) {
  if (!warnings_.contains(kind)) warnings_.emplace(kind, bad_cell(column_, cell, why));
}

Warnings ValueReader::warnings() const {
  Warnings all;
  for (const auto& [kind, warning] : warnings_) {
    if (kind != "NA" || (has_only_countries_ && count_ > 0)) all.push_back(warning);
  }
  return all;
}

bool ValueReader::is_nearly_typed() const {
  const Table* table = context_.header.table();
  if (table != nullptr && table->columns[index_].kind == TableColumn::Kind::numbers)
    return column_.type == Column::string;
  constexpr std::size_t sample = 200;
  std::array<std::size_t, 2> counts{};  // of texts, and of the rest
  Records records = context_.header.rest();
  while (column_.type == Column::string && !misfit_.empty() && counts[0] + counts[1] < sample &&
         records.next()) {
    if (index_ >= records.cells().size() || is_missing(records.cells()[index_])) continue;
    const std::string_view cell = records.cells()[index_].text;
    const bool is_number = records.table() == nullptr && (read_number(cell, '.') || read_number(cell, ','));
    ++counts.at(is_number || read_date(cell, DateOrder::day_first) ? 1 : 0);
  }
  return counts[1] > 0 && counts[1] >= counts[0];
}

std::string ValueReader::describe_type() const {
  if (column_.type == Column::number)
    return currency_.empty() ? "numbers" : fmt::format("numbers in {}", currency_);
  if (column_.type == Column::date) return has_times_ ? "dates with times" : "dates";
  if (column_.type == Column::truth) return "truth values";
  return is_nearly_typed() ? fmt::format("texts (as {})", misfit_) : "texts";
}

Rational read_degree(const Column& column, const Cell& cell) {
  // Words come first, since it takes long to find that one is no number.
  const bool is_word = !cell.number && !cell.text.empty() && !is_digit(cell.text[0]);
  if (const std::optional<bool> truth = is_word ? read_truth(cell.text) : std::nullopt) return *truth ? 1 : 0;
  if (is_missing(cell)) return 0;
  // No degree has thousands, so its mark is whichever it has.
  std::optional<Numeral> found =
      cell.number ? Numeral{*cell.number} : read_number(cell.text, contains(cell.text, ',') ? ',' : '.');
  Rational degree = found && (found->unit.empty() || found->unit == "%") ? found->value() : -1;
  if (degree.sign() < 0 || degree > 1)
    throw bad_cell(column, cell, "is no degree: write a number from 0 to 1, yes or no");
  return degree;
}

}  // namespace sfumato::table
