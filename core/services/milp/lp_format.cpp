#include "services/milp/lp_format.hpp"

#include <fmt/format.h>
#include <set>

namespace sfumato::milp {

namespace {

// The format allows 255 characters in a name, and some readers no more in a line.
constexpr std::size_t longest_name = 80;
constexpr std::size_t line_width = 100;
constexpr std::size_t longest_comment = 240;

std::string comment(std::string text) {
  if (text.size() > longest_comment) {
    std::size_t end = longest_comment;
    while ((text[end] & 0xC0) == 0x80) --end;
    text.replace(end, std::string::npos, " ...");
  }
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return text.empty() ? "\\\n" : "\\ " + text + "\n";
}

/// Keeps to the characters that every solver reads. The given names start with a letter, and have no `#`.
std::vector<std::string> name_columns(const std::vector<Column>& columns) {
  std::vector<std::string> names;
  std::map<std::string, Id> uses;
  for (const Column& column : columns) {
    std::string name = column.name.empty() ? fmt::format("{}{}", column.is_integer ? 'y' : 'z', names.size())
                                           : column.name.substr(0, longest_name);
    for (const auto& [symbol, word] :
         {std::pair<std::string_view, const char*>{">=", "ge"}, {"<=", "le"}, {"=", "eq"}}) {
      while (name.find(symbol) != std::string::npos) name.replace(name.find(symbol), symbol.size(), word);
    }
    for (char& c : name) {
      const bool is_plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
      if (!is_plain && !contains(std::string_view("(),."), c)) c = '_';
    }
    const Id use = ++uses[name];
    names.push_back(use == 1 ? name : fmt::format("{}#{}", name, use));
  }
  return names;
}

std::string decimal(const Rational& number) { return fmt::format("{}", number.to_double()); }

/// A small factor that turns thirds and the like into decimals, if there is one.
Rational scale_of(const Sum& sum) {
  Rational scale = 1;
  const auto clear = [&](const Rational& number) {
    const Rational wanted = scale * (number * scale * Rational::power_of_ten(12)).denominator();
    if (wanted <= 10'000) scale = wanted;
  };
  for (const auto& term : sum.factors) clear(term.second);
  clear(sum.constant);
  return scale;
}

void write_row(std::string& text, std::size_t number, const Row& row, const std::vector<std::string>& names) {
  Sum sum = scale_of(row.sum) * row.sum;
  const bool is_ceiling =
      !sum.factors.empty() && std::all_of(sum.factors.begin(), sum.factors.end(),
                                          [](const auto& term) { return term.second.sign() < 0; });
  if (is_ceiling) sum = Rational(-1) * sum;
  std::string line = fmt::format(" c{}:", number);
  if (sum.factors.empty()) line += " 0 " + names[0];
  for (const int sign : {1, -1}) {
    for (const auto& [column, factor] : sum.factors) {
      if (factor.sign() != sign) continue;
      if (line.size() > line_width) text += std::exchange(line, "   ") + '\n';
      line += sign < 0 ? " - " : line.ends_with(':') ? " " : " + ";
      line += (factor.abs().is_one() ? "" : decimal(factor.abs()) + ' ') + names[column];
    }
  }
  text += fmt::format("{} {} {}\n", line, is_ceiling ? "<=" : ">=", decimal(-sum.constant));
}

}  // namespace

std::string write_lp(const PlainProgram& program, bool maximises, const std::vector<std::string>& heading,
                     const std::function<std::string(Place)>& cite) {
  const std::vector<std::string> names = name_columns(program.columns);
  std::string text;
  for (const std::string& line : heading) text += comment(line);
  text += fmt::format("\n{}\n objective: {}\n\nSubject To\n", maximises ? "Maximize" : "Minimize", names[0]);
  std::vector<bool> is_used(names.size());
  is_used[0] = true;
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    const Row& row = program.rows[i];
    if (i == 0 || row.axiom.key() != program.rows[i - 1].axiom.key()) text += comment(cite(row.axiom));
    write_row(text, i + 1, row, names);
    for (const auto& term : row.sum.factors) is_used[term.first] = true;
  }
  if (program.rows.empty()) write_row(text, 1, {}, names);

  std::string bounds;
  std::string integers;
  std::string binaries;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Column& column = program.columns[i];
    if (!is_used[i]) continue;
    if (column.is_integer) (column.is_binary() ? binaries : integers) += fmt::format(" {}\n", names[i]);
    if (column.is_binary()) continue;
    bounds += column.low && column.low == column.high
                  ? fmt::format(" {} = {}\n", names[i], decimal(*column.low))
                  : fmt::format(" {} <= {} <= {}\n", column.low ? decimal(*column.low) : "-inf", names[i],
                                column.high ? decimal(*column.high) : "+inf");
  }
  for (const auto& [section, lines] :
       {std::pair("Bounds", &bounds), {"Generals", &integers}, {"Binaries", &binaries}}) {
    if (!lines->empty()) text += fmt::format("\n{}\n{}", section, *lines);
  }
  return text + "\nEnd\n";
}

}  // namespace sfumato::milp
