#include "arrow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <chrono>
#include <cmath>
#include <cstring>

#include "base/rational.hpp"

namespace sfumato::python {
namespace {

// The layout of these three is fixed by Arrow's C data and stream interfaces.
struct Schema {
  const char* format;
  const char* name;
  const char* metadata;
  std::int64_t flags;
  std::int64_t child_count;
  Schema** children;
  Schema* dictionary;
  void (*release)(Schema*);
  void* owner;
};

struct Array {
  std::int64_t length;
  std::int64_t null_count;
  std::int64_t offset;
  std::int64_t buffer_count;
  std::int64_t child_count;
  const void** buffers;
  Array** children;
  Array* dictionary;
  void (*release)(Array*);
  void* owner;
};

struct Stream {
  int (*get_schema)(Stream*, Schema*);
  int (*get_next)(Stream*, Array*);
  const char* (*get_last_error)(Stream*);
  void (*release)(Stream*);
  void* owner;
};

template <class T>
struct Owned : T {
  Owned() : T{} {}
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  ~Owned() {
    if (this->release != nullptr) this->release(this);
  }
};

/// One slot of an array. Buffers need not be aligned.
struct Slot {
  const Schema& schema;
  const Array& array;
  std::int64_t index;  ///< with the array's offset

  [[nodiscard]] std::string_view format() const { return schema.format; }
  [[nodiscard]] const char* bytes(std::int64_t buffer) const {
    return static_cast<const char*>(array.buffers[buffer]);
  }
  [[nodiscard]] bool bit(std::int64_t buffer) const {
    return (bytes(buffer)[index / 8] >> (index % 8) & 1) != 0;
  }
  [[nodiscard]] bool is_null() const {
    return schema.format[0] == 'n' || (array.buffers[0] != nullptr && !bit(0));
  }
  template <class T>
  [[nodiscard]] T get(std::int64_t ahead = 0) const {
    T value;
    std::memcpy(&value, bytes(1) + (index + ahead) * std::int64_t{sizeof value}, sizeof value);
    return value;
  }
  [[nodiscard]] std::int64_t integer() const {
    switch (schema.format[0]) {
      case 'c': return get<std::int8_t>();
      case 'C': return get<std::uint8_t>();
      case 's': return get<std::int16_t>();
      case 'S': return get<std::uint16_t>();
      case 'i': return get<std::int32_t>();
      case 'I': return get<std::uint32_t>();
      default: return get<std::int64_t>();
    }
  }
};

double read_double(std::string_view text) {
  double value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

/// The format is "d:precision,scale", and then its bits unless they are 128.
Rational read_decimal(const Slot& slot) {
  const std::string format(slot.format().substr(slot.format().find(',') + 1));
  const std::int64_t size =
      (format.find(',') == std::string::npos ? 128 : std::stoi(format.substr(format.find(',') + 1))) / 8;
  const char* bytes = slot.bytes(1) + slot.index * size;
  boost::multiprecision::cpp_int digits = static_cast<signed char>(bytes[size - 1]);
  for (std::int64_t i = size - 2; i >= 0; --i) digits = digits * 256 + static_cast<unsigned char>(bytes[i]);
  const std::optional<Rational> number =
      Rational::parse(fmt::format("{}e{}", digits.str(), -std::stoi(format)));
  if (!number)
    throw std::invalid_argument(
        fmt::format("a decimal's scale is too large, in the Arrow format '{}'", slot.format()));
  return *number;
}

/// Nothing if a double would round it, so that two long ids could become one.
std::optional<double> read_number(const Slot& slot) {
  switch (slot.schema.format[0]) {
    case 'b': return slot.bit(1) ? 1 : 0;
    case 'g': return slot.get<double>();
    // A float's 0.1 stands for 0.1 too.
    case 'f': return read_double(fmt::format("{}", slot.get<float>()));
    case 'd': return read_decimal(slot).as_double();
    default: break;
  }
  const double whole = slot.format() == "L" ? static_cast<double>(slot.get<std::uint64_t>())
                                            : static_cast<double>(slot.integer());
  return std::fabs(whole) < 0x1p53 ? std::optional(whole) : std::nullopt;
}

std::string read_time(const Slot& slot) {
  using namespace std::chrono;
  const std::string_view format = slot.format();
  const std::size_t decimals = format == "tdD" ? 0 : 3 * std::string_view("smun").find(format[2]);
  const auto per_second = static_cast<std::int64_t>(std::llround(std::pow(10, decimals)));
  const std::int64_t ticks =
      format == "tdD" ? slot.get<std::int32_t>() * std::int64_t{86400} : slot.get<std::int64_t>();
  const std::int64_t fraction = (ticks % per_second + per_second) % per_second;
  const sys_seconds instant{seconds((ticks - fraction) / per_second)};
  const year_month_day date(floor<days>(instant));
  const hh_mm_ss time(instant - floor<days>(instant));
  std::string text = fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                                 static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  if (format[1] == 'd') return text;
  text +=
      fmt::format("T{:02}:{:02}:{:02}", time.hours().count(), time.minutes().count(), time.seconds().count());
  if (fraction != 0) text += fmt::format(".{:0{}}", fraction, decimals);
  // With a time zone, the ticks count from midnight in Greenwich.
  return format.size() > 4 ? text + 'Z' : text;
}

/// A view has its length, and then up to 12 bytes, or else a prefix, a buffer and an offset.
std::string read_view(const Slot& slot) {
  const auto view = slot.get<std::array<std::int32_t, 4>>();
  const char* start = view[0] <= 12 ? slot.bytes(1) + 16 * slot.index + 4 : slot.bytes(2 + view[2]) + view[3];
  return {start, static_cast<std::size_t>(view[0])};
}

std::string read_text(const Slot& slot) {
  const std::string_view format = slot.format();
  if (format == "u")
    return {slot.bytes(2) + slot.get<std::int32_t>(), slot.bytes(2) + slot.get<std::int32_t>(1)};
  if (format == "U")
    return {slot.bytes(2) + slot.get<std::int64_t>(), slot.bytes(2) + slot.get<std::int64_t>(1)};
  if (format == "vu") return read_view(slot);
  if (format[0] == 't') return read_time(slot);
  if (format[0] == 'd') return read_decimal(slot).all_digits();
  return format == "L" ? std::to_string(slot.get<std::uint64_t>()) : std::to_string(slot.integer());
}

TableColumn::Kind kind_of(const Schema& schema, const std::string& header) {
  using enum TableColumn::Kind;
  if (schema.dictionary != nullptr) return kind_of(*schema.dictionary, header);
  const std::string_view format = schema.format;
  if (format == "b") return truth_values;
  if (format == "u" || format == "U" || format == "vu" || format.starts_with("td") ||
      format.starts_with("ts"))
    return texts;
  if (format.starts_with("d:") ||
      (format.size() == 1 && std::string_view("ncCsSiIlLfg").find(format) != std::string_view::npos))
    return numbers;
  throw std::invalid_argument(fmt::format(
      "the column '{}' holds neither numbers, truth values, texts nor dates (its Arrow format is '{}')",
      header, format));
}

void append(TableColumn& column, const Slot& slot) {
  if (slot.is_null())
    return column.has_texts() ? void(column.texts.emplace_back()) : column.numbers.push_back(NAN);
  if (const Array* values = slot.array.dictionary)
    return append(column, {*slot.schema.dictionary, *values, values->offset + slot.integer()});
  if (column.has_texts()) return column.texts.push_back(read_text(slot));
  if (const std::optional<double> number = read_number(slot)) return column.numbers.push_back(*number);
  column.kind = TableColumn::Kind::digits;
  for (const double earlier : std::exchange(column.numbers, {}))
    column.texts.push_back(std::isnan(earlier) ? "" : Rational::decimal_of(earlier).all_digits());
  column.texts.push_back(read_text(slot));
}

}  // namespace

std::vector<TableColumn> read_arrow(void* stream) {
  auto* source = static_cast<Stream*>(stream);
  const auto check = [&](int error) {
    const char* why = error == 0 ? nullptr : source->get_last_error(source);
    if (error != 0)
      throw std::invalid_argument(
          fmt::format("the table could not be read: {}", why != nullptr ? why : std::strerror(error)));
  };
  Owned<Schema> schema;
  check(source->get_schema(source, &schema));
  if (std::string_view(schema.format) != "+s")
    throw std::invalid_argument("this is a single column; give a whole table");
  std::vector<TableColumn> columns;
  for (std::int64_t i = 0; i < schema.child_count; ++i) {
    const std::string header = schema.children[i]->name != nullptr ? schema.children[i]->name : "";
    columns.push_back({header, kind_of(*schema.children[i], header)});
  }
  // Past the limit the reader refuses the table, so the rest is not needed.
  while (!columns.empty() && columns[0].size() <= max_table_rows) {
    Owned<Array> batch;
    check(source->get_next(source, &batch));
    if (batch.release == nullptr) break;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const Array& array = *batch.children[i];
      const auto rows = std::min<std::int64_t>(batch.length, max_table_rows + 1);
      if (columns[i].size() == 0 && !columns[i].has_texts())
        columns[i].numbers.reserve(static_cast<std::size_t>(rows));
      for (std::int64_t row = 0; row < rows; ++row)
        append(columns[i], {*schema.children[i], array, array.offset + batch.offset + row});
    }
  }
  return columns;
}

}  // namespace sfumato::python
