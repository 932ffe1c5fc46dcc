// Data values: what built-ins make of them, how they compare, and how they are read and written.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <regex>

#include "base/unicode.hpp"
#include "io/table/cells.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"
#include "values/regex.hpp"

namespace sfumato::test {
namespace {

using testing::HasSubstr;

/// "int:5" and the like stand for typed literals. Any other word is a string.
std::string literal(const std::string& word) {
  const std::map<std::string, std::string> types{
      {"int", "integer"},       {"dec", "decimal"}, {"dbl", "double"}, {"flt", "float"},
      {"date", "date"},         {"at", "dateTime"}, {"time", "time"},  {"ym", "yearMonthDuration"},
      {"dt", "dayTimeDuration"}};
  const auto type = types.find(word.substr(0, word.find(':')));
  if (type != types.end())
    return fmt::format(R"("{}"^^xsd:{})", word.substr(word.find(':') + 1), type->second);
  return '"' + std::regex_replace(word, std::regex(R"(\\)"), R"(\\)") + '"';
}

/// The results with `|` between them, or "yes" if a test holds; or the first warning.
std::string outcome(const std::string& built_in, const std::vector<std::string>& arguments,
                    bool is_test = false) {
  std::string atom = (built_in == "sqrt" ? "swrlm:" : "swrlb:") + built_in + (is_test ? "" : " Variable(:r)");
  for (const std::string& word : arguments) atom += ' ' + literal(word);
  Reasoner reasoner({.verifies = true});
  const Loading loading = reasoner.add(
      {{"rule.ofn",
        fmt::format("Prefix(:=<http://example.org/#>) Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>) "
                    "Prefix(swrlm:=<http://swrl.stanford.edu/ontologies/built-ins/3.4/swrlm.owl#>) "
                    "Ontology(Declaration(DataProperty(:out)) ClassAssertion(:A :a) "
                    "DLSafeRule(Body(ClassAtom(:A Variable(:x)) "
                    "BuiltInAtom({})) Head(DataPropertyAtom(:out Variable(:x) {}))))",
                    atom, is_test ? "\"yes\"" : "Variable(:r)")}});
  if (!loading.diagnostics.empty()) return loading.diagnostics[0].message;
  EXPECT_EQ(reasoner.ask("(sat?)").answers.at(0).verification, Verification::verified) << atom;
  const Selection found = reasoner.select("SELECT ?v { ?x :out ?v } ORDER BY ?v");
  std::vector<std::string> texts;
  for (const Selection::Row& row : found.rows) texts.push_back(found.values[row.values[0]].text);
  return fmt::format("{}", fmt::join(texts, "|"));
}

struct Call {
  std::string built_in;
  std::vector<std::string> arguments;
  std::string result;
};

TEST(BuiltIns, ComputeAsXPathDoes) {
  for (const auto& [built_in, arguments, result] :
       std::vector<Call>{{"add", {"int:10000000000000000000", "int:1"}, "10000000000000000001"},
                         {"add", {"dec:0.1", "dec:0.2"}, "0.3"},
                         {"add", {"dbl:0.1", "dec:0.2"}, "0.30000000000000004"},
                         {"add", {"dbl:INF", "dbl:-INF"}, "NaN"},
                         {"divide", {"int:1", "int:0"}, ""},
                         {"divide", {"int:-1", "dbl:0"}, "-INF"},
                         {"divide", {"int:2", "int:3"}, "0.666666666666666667"},
                         {"mod", {"int:-7", "int:2"}, "-1"},
                         {"pow", {"int:2", "int:70"}, "1180591620717411303424"},
                         {"pow", {"int:0", "int:-1"}, "INF"},
                         {"round", {"dec:-2.5"}, "-2"},
                         {"roundHalfToEven", {"int:1250", "int:-2"}, "1200"},
                         {"sqrt", {"dec:152415787532388367501905199875019052100"}, "12345678901234567890"},
                         {"addYearMonthDurationToDate", {"date:2020-01-31", "ym:P1M"}, "2020-02-29"},
                         {"addDayTimeDurationToDateTime",
                          {"at:2020-12-31T23:00:00+01:00", "dt:PT90M"},
                          "2021-01-01T00:30:00+01:00"},
                         {"subtractDayTimeDurationFromTime", {"time:00:10:00", "dt:PT20M"}, "23:50:00"},
                         {"subtractDates", {"date:2020-01-03Z", "date:2020-01-01-06:00"}, "P1DT18H"},
                         {"upperCase", {"ﬁ straße"}, "FI STRASSE"},
                         {"lowerCase", {"ΟΔΟΣ ΣΑ"}, "οδος σα"},
                         {"substring", {"𝄞abc", "dec:1.5", "dbl:INF"}, "abc"},
                         {"replace", {"2020-01-31", R"((\d+)-(\d+)-(\d+))", "$3.$2.$1"}, "31.01.2020"},
                         {"replace", {"aaa", "a+?", "b"}, "bbb"},
                         {"tokenize", {"aXb|c", R"(x|\|)", "i"}, "a|b|c"}})
    EXPECT_EQ(outcome(built_in, arguments), result) << built_in << ' ' << arguments[0];
}

TEST(BuiltIns, CompareAsXPathDoes) {
  for (const auto& [built_in, arguments, result] :
       std::vector<Call>{{"equal", {"int:5", "flt:5"}, "yes"},
                         {"equal", {"dbl:0.1", "flt:0.1"}, ""},
                         {"equal", {"dbl:NaN", "dbl:NaN"}, ""},
                         {"notEqual", {"dbl:NaN", "dbl:NaN"}, "yes"},
                         {"lessThan", {"int:10000000000000000000", "int:10000000000000000001"}, "yes"},
                         {"equal", {"at:2020-01-01T12:00:00Z", "at:2020-01-01T14:00:00+02:00"}, "yes"},
                         {"lessThan", {"at:2020-01-01T12:00:00", "at:2020-01-01T20:00:00Z"}, ""},
                         {"lessThan", {"at:2020-01-01T12:00:00", "at:2020-01-02T02:00:01Z"}, "yes"},
                         {"matches", {"one\ntwo", "^T.O$", "mi"}, "yes"},
                         {"matches", {std::string(60, 'a'), "(a|aa)*b"}, ""}})
    EXPECT_EQ(outcome(built_in, arguments, true), result) << built_in << ' ' << arguments[0];
}

TEST(BuiltIns, RefuseByNameThePatternsOfOtherDialects) {
  EXPECT_THAT(outcome("matches", {"aa", R"((a)\1)"}, true), HasSubstr("back-reference"));
  EXPECT_THAT(outcome("matches", {"a", "[[:alpha:]]"}, true), HasSubstr("bracket"));
  EXPECT_THAT(outcome("matches", {"a", "(?i)a"}, true), HasSubstr("flags"));
}

std::string random_pattern(Dice& dice, int depth) {
  if (depth == 0) return dice.pick({"a", "b", "[ab]", ".", "[^a]"});
  const std::string first = random_pattern(dice, depth - 1);
  const std::string second =
      random_pattern(dice, static_cast<int>(dice.below(static_cast<std::size_t>(depth))));
  // Dialects differ on repeating what may be empty, so each repeated part ends in a character.
  const std::string repeated = "(" + first + "b)" + dice.pick({"*", "+", "?", "{1,2}", "*?", "+?"});
  return dice.pick({first + second, "(" + first + "|" + second + ")", repeated, repeated + second});
}

TEST(Patterns, FindWhatPlainBacktrackingFinds) {
  std::uint32_t matches = 0;
  for (std::uint32_t seed = 0; seed < seed_count(1500); ++seed) {
    Dice dice(seed);
    const std::string pattern = dice.pick({"", "", "^"}) + random_pattern(dice, 3) + dice.pick({"", "", "$"});
    std::string text;
    while (!dice.one_in(10)) text += dice.pick({"a", "b", "b", "c"});
    std::smatch expected;
    const bool is_found = std::regex_search(text, expected, std::regex(pattern));
    const std::vector<Regex::Match> found = Regex(pattern, "").search(code_points(text), 1, patient());
    ASSERT_EQ(found.size(), is_found ? 1U : 0U) << pattern << " in " << text;
    if (!is_found) continue;
    EXPECT_EQ(found[0][0].first, expected.position()) << pattern << " in " << text;
    EXPECT_EQ(found[0][0].second, expected.position() + expected.length()) << pattern << " in " << text;
    ++matches;
  }
  EXPECT_GT(matches, seed_count(500));
}

TEST(Cells, GiveTheNumberOfTheirDigits) {
  Dice dice(1);
  const auto digits = [&](std::size_t most) {
    std::string text = std::to_string(1 + dice.below(9));
    for (std::size_t i = dice.below(most); i > 0; --i)
      text += dice.pick({"0", "0", "9", std::to_string(dice.below(10))});
    return text;
  };
  for (std::uint32_t i = 0; i < seed_count(5000); ++i) {
    const std::string text = dice.pick({"", "-"}) + dice.pick({"0", digits(5), digits(22)}) +
                             dice.pick({"", "." + digits(22)}) +
                             dice.pick({"", "", "e" + digits(2), "e-" + digits(2), "e-320"});
    const Rational exact = Rational::parse(text).value();
    ASSERT_EQ(table::read_number(text, '.').value().value(), exact) << text;
    ASSERT_EQ(table::read_number(std::regex_replace(text, std::regex("[.]"), ","), ',').value().value(),
              exact)
        << text;
    ASSERT_EQ(Rational::parse(exact.to_string()), exact) << text;
  }
}

}  // namespace
}  // namespace sfumato::test
