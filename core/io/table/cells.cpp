#include "io/table/cells.hpp"

#include <fast_float/fast_float.h>
#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>
#include <cmath>

#include "base/unicode.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::table {

namespace {

using Words = std::initializer_list<std::string_view>;

/// Whatever its case.
bool is_among(std::string_view cell, Words words) {
  const bool is_ascii = std::all_of(cell.begin(), cell.end(), [](char c) { return (c & 0x80) == 0; });
  return contains(words, is_ascii ? lower_case(cell) : case_folded(cell));
}

bool take_start(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

bool take_end(std::string_view& text, std::string_view end) {
  if (!text.ends_with(end)) return false;
  text.remove_suffix(end.size());
  return true;
}

void trim_any_blanks(std::string_view& text) {
  for (const auto take : {take_start, take_end}) {
    while (take(text, " ") || take(text, "\u00A0") || take(text, "\u202F")) continue;
  }
}

/// Takes it off either end. Three capitals can be any code, so only those of common currencies count.
std::string_view take_unit(std::string_view& text) {
  for (const std::string_view unit :
       {"%",   "US$", "CA$", "AU$", "NZ$", "HK$", "MX$", "R$",  "A$",  "C$",  "$",   "€",
        "£",   "¥",   "￥",  "₹",   "₽", "₩",   "₺",   "₴",   "₪",   "฿",   "₫",   "₱",
        "₦",   "zł",  "Kč",  "Ft",  "kr.", "kr",  "Fr.", "USD", "EUR", "GBP", "CHF", "JPY",
        "CNY", "CAD", "AUD", "SEK", "NOK", "DKK", "PLN", "CZK", "INR", "BRL"}) {
    if (take_start(text, unit) || take_end(text, unit)) return unit;
  }
  return {};
}

bool take_minus(std::string_view& text) { return take_start(text, "-") || take_start(text, "−"); }

/// Whether the text is what a program prints for that double, as nearly all long numbers are.
bool is_shortest(std::string_view text, double value) {
  constexpr std::size_t digits_that_doubles_keep = 15;
  if (text.size() <= digits_that_doubles_keep && (std::isnormal(value) || text.size() <= 4)) return true;
  std::array<char, 32> shortest{};
  const char* end = fmt::format_to(shortest.data(), FMT_COMPILE("{}"), value);
  return text == std::string_view(shortest.data(), static_cast<std::size_t>(end - shortest.data()));
}

std::optional<Numeral> read_plain(std::string_view text, char mark) {
  double value = 0;
  const char* end = text.data() + text.size();
  const auto read = fast_float::from_chars_advanced(
      text.data(), end, value, fast_float::parse_options(fast_float::chars_format::general, mark));
  if (read.ec != std::errc() || read.ptr != end || !std::isfinite(value)) return std::nullopt;
  if (is_shortest(text, value)) return Numeral{value};
  std::string with_point(text);
  std::replace(with_point.begin(), with_point.end(), ',', '.');
  const std::optional<Rational> exact = Rational::parse(with_point);
  if (!exact) return std::nullopt;
  return Numeral{value, *exact == Rational::decimal_of(value) ? 0 : *exact};
}

/// Without the separators of its thousands; in India, of its hundreds beyond the first thousand.
std::optional<std::string> ungrouped(std::string_view text, char mark) {
  const auto take_digits = [&] {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
  };
  std::string digits(take_digits());
  for (const std::string_view separator : {mark == '.' ? "," : ".", " ", "\u00A0", "\u202F", "'", "’"}) {
    if (!text.starts_with(separator)) continue;
    if (digits.empty() || digits.size() > 3 || digits[0] == '0') return std::nullopt;
    const bool may_be_indian = separator == "," && digits.size() < 3;
    std::size_t width = 0;
    while (take_start(text, separator)) {
      const std::string_view group = take_digits();
      const bool is_last = !text.starts_with(separator);
      if (width == 0) width = may_be_indian && group.size() == 2 ? 2 : 3;
      if (group.size() != (is_last ? 3 : width)) return std::nullopt;
      digits += group;
    }
    break;
  }
  return text.starts_with('-') ? std::nullopt : std::optional(digits.append(text));
}

}  // namespace

bool is_missing_text(const Cell& cell) {
  if (cell.text.empty() || cell.text.size() > 4 || cell.is_quoted) return cell.is_empty();
  return contains(Words{"NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "\\N"}, cell.text);
}

bool is_missing(const Cell& cell) {
  const std::string_view text = cell.text;
  if (text.empty() || is_digit(text.back())) return cell.is_empty();
  // The errors of formulas, in any language.
  if (text[0] == '#' && text.size() > 3 && is_one_of(text.back(), '!', '?')) return true;
  return is_among(text, {"na", "n/a", "n.a.", "#n/a", "#nv", "#n/d", "<na>", "nan", "nat", "null", "none",
                         "\\n", "-", "--", "–", "—", "?", ".", ".."});
}

std::optional<bool> read_truth(std::string_view cell) {
  if (!cell.empty() && is_digit(cell[0])) {
    const std::string whole = as_whole_key(cell).value_or(std::string(cell));
    return whole == "0" || whole == "1" ? std::optional(whole == "1") : std::nullopt;
  }
  // In the languages of spreadsheets: true, and then yes.
  if (is_among(cell, {"true",   "t",      "wahr", "vrai", "verdadero", "vero", "verdadeiro", "waar",
                      "prawda", "pravda", "igaz", "sant", "sand",      "sann", "tosi",       "doğru",
                      "истина", "yes",    "y",    "x",    "on",        "ja",   "j",          "oui",
                      "sí",     "sì",     "si",   "sim",  "tak",       "ano",  "igen",       "kyllä",
                      "evet",   "да",     "是",   "✓",    "✔"}))
    return true;
  if (is_among(cell,
               {"false",  "f",     "falsch", "faux",    "falso",  "onwaar", "fałsz", "nepravda", "hamis",
                "falskt", "falsk", "usann",  "epätosi", "yanliş", "yanlış", "ложь",  "no",       "n",
                "off",    "nein",  "non",    "não",     "nee",    "nej",    "nei",   "nie",      "ne",
                "nem",    "ei",    "hayir",  "hayır",   "нет",    "否",     "✗",     "✘"}))
    return false;
  return std::nullopt;
}

std::optional<Numeral> read_number(std::string_view cell, char mark) {
  if (std::optional<Numeral> plain = read_plain(cell, mark)) return plain;
  const auto take_sign = [&] {
    trim_any_blanks(cell);
    // Accountants put a loss in brackets.
    const bool is_loss = cell.starts_with('(') && take_end(cell, ")") && take_start(cell, "(");
    const bool is_negative = is_loss || take_minus(cell);
    if (!is_negative) take_start(cell, "+");
    trim_any_blanks(cell);
    return is_negative;
  };
  const bool has_brackets = cell.starts_with('(');
  bool is_negative = take_sign();
  const std::string_view unit = take_unit(cell);
  trim_any_blanks(cell);
  // They write 0 as a dash.
  if (!unit.empty() && unit != "%" && (cell == "-" || (is_negative && cell.empty())))
    return Numeral{0, 0, unit};
  if (!is_negative && !unit.empty()) is_negative = take_sign();
  // With no currency and no separator, (1) is more likely a footnote.
  if (has_brackets && unit.empty() && is_integer(cell)) return std::nullopt;
  const std::optional<std::string> digits = ungrouped(cell, mark);
  std::optional<Numeral> number =
      digits ? read_plain((is_negative ? "-" : "") + *digits, mark) : std::nullopt;
  if (!number) return number;
  if (unit == "%") {
    const Rational share = number->value() / 100;
    number = {share.to_double(), share.as_double() ? 0 : share};
  }
  number->unit = unit;
  return number;
}

bool is_integer(std::string_view cell) {
  take_start(cell, "-");
  return !cell.empty() && std::all_of(cell.begin(), cell.end(), is_digit);
}

bool is_code(std::string_view cell) {
  constexpr std::size_t shortest_phone_number = 8;
  if (cell.size() < 2 || !is_one_of(cell[0], '0', '+')) return false;
  return is_digit(cell[1]) &&
         (cell[0] == '0' || (cell.size() >= shortest_phone_number && is_integer(cell.substr(1))));
}

std::optional<std::string> as_whole_key(std::string_view cell) {
  const bool is_float = cell.ends_with(".0") || (cell.size() > 4 && cell.substr(cell.size() - 4, 2) == "e+");
  const std::optional<Rational> number = is_float && !is_code(cell) ? Rational::parse(cell) : std::nullopt;
  return number && number->is_integer() ? std::optional(number->all_digits()) : std::nullopt;
}

bool is_word_for_total(std::string_view cell) {
  constexpr std::size_t longest = 16;
  take_end(cell, ":");
  return !cell.empty() && cell.size() <= longest && !is_digit(cell.back()) &&
         is_among(cell,
                  {"total",  "totals", "grand total", "subtotal",  "total result",   "sum",    "average",
                   "mean",   "summe",  "gesamt",      "insgesamt", "gesamtergebnis", "totale", "totaal",
                   "totalt", "somme",  "suma",        "summa",     "razem",          "celkem", "итого",
                   "всего",  "合計",   "合计",        "总计"});
}

std::string_view unguarded(std::string_view text) {
  return text.substr(text.size() > 1 && text[0] == '\'' && is_one_of(text[1], '=', '+', '-', '@') ? 1 : 0);
}

std::string loosely(std::string_view name) {
  std::string key = case_folded(unguarded(trimmed(name)));
  std::replace_if(
      key.begin(), key.end(), [](char c) { return is_one_of(c, ' ', '-', '\n', '\r'); }, '_');
  return key;
}

}  // namespace sfumato::table
