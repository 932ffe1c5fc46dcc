// XML Schema's ways to write numbers and bytes. Each gives nothing for a text that is not one.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/rational.hpp"

namespace sfumato {

/// Without the white space around it.
std::string_view trimmed(std::string_view text);

/// Exact to the last digit. It may have an exponent, as files do, or be a quotient.
std::optional<Rational> parse_decimal(std::string_view text);

/// With each %XX as the byte that it stands for.
std::string percent_decoded(std::string_view text);

/// Its place in the order of all floats or doubles: +0 is 0, −0 is −1, and NaN follows infinity.
std::optional<Rational> parse_float_place(std::string_view text, bool is_double);
Rational place_of_float(double value, bool is_double);
double float_at(const Rational& place, bool is_double);

std::optional<std::vector<std::uint8_t>> parse_hex(std::string_view text);
std::optional<std::vector<std::uint8_t>> parse_base64(std::string_view text);
std::string write_base64(const std::vector<std::uint8_t>& bytes);

}  // namespace sfumato
