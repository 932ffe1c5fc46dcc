#include "values/data_value.hpp"

#include <fmt/format.h>

#include <cassert>
#include <cmath>

#include "values/lexical_forms.hpp"

namespace sfumato {
namespace {

std::string write_float(double value, Sort sort) {
  if (!std::isfinite(value)) return std::isnan(value) ? "NaN" : value > 0 ? "INF" : "-INF";
  return sort == Sort::binary64 ? fmt::format("{}", value) : fmt::format("{}", static_cast<float>(value));
}

std::optional<DataValue> bytes_at(const DataPoint& point, const Texts& texts) {
  const Rational& place = point.number;
  if (const std::string* hex = texts.mentioned_at(place))
    return parse_hex(*hex) && place.floor() * 2 == Rational(std::ssize(*hex), 1)
               ? std::optional(DataValue{point.sort, 0, *hex})
               : std::nullopt;
  if (!place.is_integer() || place < place_of_no_bytes || place.sign() > 0) return std::nullopt;
  const int byte = static_cast<int>(place.to_double()) - place_of_no_bytes - 1;
  return DataValue{point.sort, 0, byte < 0 ? "" : fmt::format("{:02X}", byte)};
}

/// Whether the number is one that values of its sort have.
bool is_proper(const DataPoint& point) {
  const Rational& number = point.number;
  if (is_moment(point.sort)) {
    const Moment moment = moment_at(point);
    return moment.is_in_range() && number.decimal_places() && point_of(moment) == point;
  }
  if (is_floating(point.sort)) {
    const bool is_double = point.sort == Sort::binary64;
    return number.is_integer() && number.bits() < 64 &&
           place_of_float(float_at(number, is_double), is_double) == number;
  }
  switch (point.sort) {
    case Sort::number: return true;
    case Sort::fraction: return !number.decimal_places();
    case Sort::boolean: return number.is_zero() || number.is_one();
    case Sort::months: return number.is_integer();
    case Sort::seconds: return number.decimal_places().has_value();
    default: return false;
  }
}

}  // namespace

DataValue DataValue::of_float(Sort sort, double value) {
  assert(is_floating(sort));
  return {sort, place_of_float(value, sort == Sort::binary64)};
}

DataValue DataValue::of_moment(const Moment& moment) {
  DataPoint point = point_of(moment);
  return {point.sort, std::move(point.number)};
}

std::uint64_t DataValue::hash() const {
  return mix(static_cast<std::uint64_t>(sort), text.empty() ? number.hash() : std::hash<std::string>()(text));
}

double DataValue::to_double() const {
  assert(is_numeric());
  return is_floating(sort) ? float_at(number, sort == Sort::binary64) : number.to_double();
}

std::optional<Rational> DataValue::exact() const {
  if (is_real(sort)) return number;
  return is_floating(sort) ? Rational::parse(lexical_form()) : std::nullopt;
}

std::string DataValue::datatype() const {
  if (is_moment(sort))
    return std::array{"xsd:dateTime", "xsd:date", "xsd:gYearMonth", "xsd:gYear", "xsd:time"}.at(
        static_cast<std::size_t>(moment().type));
  switch (sort) {
    case Sort::binary32: return "xsd:float";
    case Sort::binary64: return "xsd:double";
    case Sort::boolean: return "xsd:boolean";
    case Sort::months: return "xsd:yearMonthDuration";
    case Sort::seconds: return "xsd:dayTimeDuration";
    case Sort::string: return "xsd:string";
    case Sort::tagged_string: return "rdf:PlainLiteral";
    case Sort::uri: return "xsd:anyURI";
    case Sort::hex_binary: return "xsd:hexBinary";
    case Sort::base64_binary: return "xsd:base64Binary";
    case Sort::opaque: return opaque_type;
    default:
      return number.is_integer() ? "xsd:integer" : number.decimal_places() ? "xsd:decimal" : "owl:rational";
  }
}

std::string DataValue::lexical_form() const {
  if (is_real(sort)) return number.all_digits();
  if (is_floating(sort)) return write_float(to_double(), sort);
  if (is_moment(sort)) return write_moment(moment());
  switch (sort) {
    case Sort::boolean: return number.is_one() ? "true" : "false";
    case Sort::months: return number.is_zero() ? "P0M" : write_duration({number, 0});
    case Sort::seconds: return write_duration({0, number});
    case Sort::tagged_string: return text.substr(0, text.rfind('@'));
    case Sort::base64_binary: return write_base64(parse_hex(text).value());
    default: return text;
  }
}

DataRange DataValue::as_literal() const {
  return {datatype(), {{FacetKind::equal, sort == Sort::tagged_string ? text : lexical_form()}}};
}

std::optional<DataValue> value_at(const DataPoint& point, const Texts& texts) {
  if (is_bytes(point.sort)) return bytes_at(point, texts);
  if (is_text(point.sort)) {
    std::optional<std::string> text = texts.text_of(point);
    return text ? std::optional(DataValue{point.sort, 0, std::move(*text)}) : std::nullopt;
  }
  if (point.sort != Sort::opaque)
    return is_proper(point) ? std::optional(DataValue{point.sort, point.number}) : std::nullopt;
  const std::string* text = texts.mentioned_at(point.number);
  if (text == nullptr || point.number.sign() < 0 || point.number >= Rational(texts.mentioned().size(), 1))
    return std::nullopt;
  return DataValue{Sort::opaque, 0, *text, texts.mentioned()[static_cast<Id>(point.number.to_double())]};
}

DataPoint point_of(const DataValue& value, const Texts& texts) {
  if (is_text(value.sort)) return {value.sort, texts.place_of(value.sort, value.text)};
  if (!is_bytes(value.sort) && value.sort != Sort::opaque) return {value.sort, value.number};
  if (is_bytes(value.sort) && value.text.size() <= 2)
    return {value.sort, place_of_no_bytes + (value.text.empty() ? 0 : 1 + parse_hex(value.text).value()[0])};
  const Id text = texts.mentioned().find(value.text);
  assert(text != no_id);
  const std::int64_t whole = is_bytes(value.sort) ? std::ssize(value.text) / 2
                                                  : std::int64_t{texts.mentioned().find(value.opaque_type)};
  return {value.sort, Rational(whole, 1) + Rational(1, std::int64_t{text} + 2)};
}

std::optional<DataValue> value_of(const DataRange& range, const Texts& texts) {
  return range.is_literal() && range.intervals.size() == 1 ? value_at(range.value(), texts) : std::nullopt;
}

std::string describe_value(const DataPoint& point, const Texts& texts) {
  // A model may pick a number with very many digits, only to be just inside a bound.
  const Rational scale = Rational::power_of_ten(9);
  const Rational rounded = (point.number * scale + Rational(1, 2)).floor() / scale;
  if (is_real(point.sort))
    return rounded == point.number ? rounded.to_string() : fmt::format("{:.9g}", point.number.to_double());
  const bool is_dense = is_moment(point.sort) || point.sort == Sort::seconds;
  const std::optional<DataValue> value = value_at(is_dense ? DataPoint{point.sort, rounded} : point, texts);
  if (!value)
    return is_text(point.sort)    ? "some text"
           : is_bytes(point.sort) ? "some bytes"
                                  : "a value of another type";
  std::string text = value->lexical_form();
  if (!is_text(point.sort) && !is_bytes(point.sort) && point.sort != Sort::opaque) return text;
  return fmt::format("\"{}\"{}", text,
                     point.sort == Sort::tagged_string ? value->text.substr(text.size()) : "");
}

Id ValueTable::intern(const DataValue& value) {
  if (const Id known = find(value); known != no_id) return known;
  table_.insert(value.hash(), size());
  values_.push_back(value);
  return size() - 1;
}

}  // namespace sfumato
