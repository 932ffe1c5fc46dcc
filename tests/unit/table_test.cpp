#include <fmt/format.h>
#include <gmock/gmock.h>

#include "sfumato/text.hpp"
#include "support/fixtures.hpp"

namespace sfumato::test {
namespace {

using testing::HasSubstr;

const std::string hotel_rules =
    "(range price *real* 0 5000) (range stars *integer* 1 5) (range open *boolean*) (range city *string*)\n"
    "(range since *literal*) (range since (xsd:date)) (define-fuzzy-concept Low left-shoulder(0, 5000, 1000, "
    "2000))\n"
    "(implies (some price Low) Cheap 0.9) (implies (some near Sight) WellPlaced) (implies Sea_View Nice)\n";

Reasoner with_table(const std::string& table, Options options = {}, const std::string& name = "t.csv",
                    TableOptions columns = {}) {
  Reasoner reasoner(options);
  reasoner.read_tables_with(std::move(columns));
  const Loading loading = reasoner.add({{name, table}, {"rules.fdl", hotel_rules}});
  EXPECT_TRUE(loading.succeeded()) << table << to_string(loading.diagnostics.back());
  return reasoner;
}

double least(Reasoner&& reasoner, const std::string& what) {
  const Answer answer = reasoner.ask("(min-instance? " + what + ")").answers.at(0);
  EXPECT_EQ(answer.status, Status::exact);
  return answer.lower;
}

TEST(Tables, AreReadAsSpreadsheetsSaveThem) {
  for (const std::string table :
       {"id,price\na,1234.5\n", "\xEF\xBB\xBFID,Price\r\na,\"1,234.5\"\r\n", "id;price\na;1234,5",
        "id;price\rb;1.000\ra;1.234,5\r", "id\tprice\na\t1 234,5\n", "sep=|\nid|price\na|1'234.5\n",
        "Hotels, by price\n\n,,\nid,stars,price\n\na,NA, 1234.5 \n,,\n",
        "Report;;\nname;stars;price\na;;1234,50\n", ",id,price\n0,a,1.2345e3\n",
        "id,note,price\na,\"one, \"\"two\"\"\nthree\",1234.5\n", "id;note;price\na;caf\xE9;1234,5\n"})
    EXPECT_EQ(least(with_table(table), "a Cheap"), 0.6655) << table;
  EXPECT_EQ(least(with_table("id,price\na,1234.5\n", {}, "stdin"), "a Cheap"), 0.6655);
}

/// The values of the column v, by individual.
std::string values_in(const std::string& table) {
  const Selection found = with_table(table).select("SELECT * { ?x :v ?v } ORDER BY ?x");
  std::string all;
  for (const Selection::Row& row : found.rows)
    all += fmt::format("{}={} ", found.values[row.values[0]].text, found.values[row.values[1]].text);
  return all;
}

// The cells are as LibreOffice, R, pandas, PostgreSQL and SQLite wrote them.
TEST(Tables, AreReadAsOtherProgramsWriteThem) {
  for (const auto& [table, values] : std::vector<std::pair<std::string, std::string>>{
           {"Flats, 2024;\n;\nid;v\na;1.200,50 €\nb;100.000,00 €\nTotal;101.200,50 €\n",
            "a=1200.5 b=100000 "},
           {"id;v\na;1\u202F200,50\u00A0€\nb;#DIV/0!\n", "a=1200.5 "},
           {"id,v\na,\" $(1,234.50)\"\nb, $5.00 \nc, $-   \n", "a=-1234.5 b=5 c=0 "},
           {"id,v\na,12.5%\nb,100.0%\n", "a=0.125 b=1 "},
           {"id,v\na,1/31/20 13:05\nb,2/3/99 0:00\n", "a=2020-01-31T13:05:00 b=1999-02-03T00:00:00 "},
           {"\"\",\"v\"\n\"a\",\"01234\"\n\"b\",\"NA\"\n\"c\",NA\n", "a=01234 b=NA "},
           {"\"\";\"v\"\n\"a\";1200,5\n\"b\";1e+05\n", "a=1200.5 b=100000 "},
           {"\"v\" \"w\"\n\"a\" \"say \\\"hi\\\"\" 1\n\"b\" \"x\" 2\n", "a=say \"hi\" b=x "},
           {"id\tv\na\t2020-01-31 09:00:00+00\nb\t\\N\n", "a=2020-01-31T09:00:00Z "},
           {"id,v\na,1234567890123456789\nb,1234567890123456788\n(2 rows)\n",
            "a=1234567890123456789 b=1234567890123456788 "},
           {"id|v\na|0.0001\nb|\n", "a=0.0001 "},
           {"id,v\nTotal,5\nShell,7\n", "Shell=7 Total=5 "}})
    EXPECT_EQ(values_in(table), values) << table;
  for (const std::string yes : {"t", "Y", "WAHR", "VRAI", "PRAWDA", "sí"})
    EXPECT_EQ(
        least(with_table(fmt::format("id,open,Sea_View\na,{0},{0}\n", yes)), "a (and Nice (= open true))"), 1)
        << yes;
}

TEST(Tables, GiveRulesTheTypeOfTheirCellsAndWarnOfAnother) {
  const auto read = [](const std::string& cell, const std::string& test) {
    Reasoner reasoner;
    const Loading loading =
        reasoner.add({{"r.fdl", "(rule (and (value ?x f ?v) " + test + ") (instance ?x A))"},
                      {"t.csv", "id,f\na," + cell}});
    return loading.diagnostics.empty() ? fmt::format("{}", least(std::move(reasoner), "a A"))
                                       : loading.diagnostics.back().message;
  };
  const std::string is_recent = R"((greater-than ?v (xsd:date = "2020-01-01")))";
  EXPECT_EQ(read("Rome", R"((matches ?v "^Ro"))"), "1");
  EXPECT_EQ(read("2020-06-01", is_recent), "1");
  EXPECT_EQ(read("5", "(add 6 ?v 1)"), "1");
  EXPECT_THAT(read("01234", R"((matches ?v "^01"))"), HasSubstr("is read as texts"));
  EXPECT_THAT(read("2020-06-01 10:00", is_recent),
              HasSubstr("line 1 of r.fdl compares them with an xsd:date"));
  EXPECT_THAT(read("1234", R"((matches ?v "^12"))"), HasSubstr("gives them to matches"));
}

TEST(Tables, GiveEachKindOfColumnItsMeaning) {
  const std::string table =
      "name,sea-view,near,type,open,city,since,width\nverdi,80%,duomo | "
      "arena,Inn|Old,yes,Milan,31/01/2020,2.5\nduomo,no,,Sight,N/A,,02/03/2020,\n";
  for (const auto& [what, degree] :
       std::vector<std::pair<std::string, double>>{{"verdi Nice", 0.8},
                                                   {"verdi WellPlaced", 1},
                                                   {"verdi Old", 1},
                                                   {"verdi (= open true)", 1},
                                                   {"verdi (= city \"Milan\")", 1},
                                                   {"verdi (>= width 2.5)", 1},
                                                   {"duomo (some since (xsd:date = \"2020-03-02\"))", 1},
                                                   {"duomo (not Sea_View)", 0},
                                                   {"duomo (<= width 0)", 0}})
    EXPECT_EQ(least(with_table(table), what), degree) << what;
  EXPECT_EQ(least(with_table("individual,concept,degree,lower,upper\na,Nice,,0.25,0.5\n"), "a Nice"), 0.25);
  EXPECT_EQ(least(with_table("subject,role,object,degree\na,near,b,0.7\n"), "a (b-some near b)"), 0.7);
  EXPECT_EQ(least(with_table("price\n5000\n1500\n", {}, "data/inns.csv"), "inns2 Cheap"), 0.4);
  EXPECT_EQ(
      least(with_table("id,code,EUR\n7,a,1500\n", {}, "t.csv", {"code", {{"EUR", "price"}}}), "a Cheap"),
      0.4);
}

TEST(Tables, RefuseABadCellWithItsPlaceAndLoadNothing) {
  for (const auto& [table, message] : std::vector<std::pair<std::string, std::string>>{
           {"id,price\na,1\nb,cheap\n", "t.csv:3:3: error: in the column 'price', 'cheap' is no number"},
           {"id;price\na;1.234\n", "2:3: error: in the column 'price', '1.234' is ambiguous"},
           {"id;price\na;1,5\nb;2.5\n", "3:3: error: in the column 'price', '2.5' has another decimal mark"},
           {"id,price\na,6000\n", "lies outside the declared range"},
           {"id,stars\na,2.5\n", "no whole number"},
           {"id,Nice\na,7\n", "is no degree"},
           {"id,since\na,01/02/2020\n", "is ambiguous"},
           {"id,since\na,2020-02-30\n", "is no xsd:date"},
           {"id,price\na,1,5\n", "2:5: error: the header has 2 cells, and this row has 3"},
           {"id,price\n\"a,1\n", "never closed"},
           {"id,price,price\na,1,2\n", "stands twice"},
           {"id,price\n,1\n", "cannot name an individual"}}) {
    Reasoner reasoner = load(hotel_rules);
    const Loading loading = reasoner.add({{"t.csv", table}});
    ASSERT_FALSE(loading.succeeded()) << table;
    EXPECT_THAT(to_string(loading.diagnostics.back()), HasSubstr(message));
    EXPECT_EQ(reasoner.summary().individuals, 0U);
  }
  EXPECT_THAT(load(hotel_rules).add({{"t.csv", "id,prise\na,1\n"}}).diagnostics.at(0).message,
              HasSubstr("prise (did you mean 'price'?)"));
}

TEST(Tables, WarnOfANeighbourThatIsAlmostAKnownOne) {
  EXPECT_THAT(load(hotel_rules + "(instance Duomo Sight)")
                  .add({{"t.csv", "id,near\na,duomo.\n"}})
                  .diagnostics.at(0)
                  .message,
              HasSubstr("did you mean 'Duomo'?"));
}

TEST(Tables, ScoreAClassThatIsOnlyDeclared) {
  Reasoner reasoner = load("Prefix(:=<x:>) Ontology(Declaration(Class(:Unused)) ClassAssertion(:A :a))");
  EXPECT_EQ(wide_csv(reasoner.realize()), "individual,A,Unused\na,1,0\n");
}

/// Too large to be spelt out as axioms.
std::string large_table() {
  std::string table = "id,price,stars\n";
  for (int row = 0; row < 12'000; ++row) table += fmt::format("h{},{},{}\n", row, row % 2500, 1 + row % 5);
  return table;
}

TEST(Tables, ThatAreLargeServeEveryCall) {
  Reasoner reasoner = with_table(large_table());
  ASSERT_TRUE(reasoner.add("(instance h3 (g-or Sea_View Nice) 0.6)").succeeded());
  const Realization ranked = reasoner.instances("Cheap", {.least = 0.9});
  EXPECT_EQ(ranked.memberships.size(), 5 * 1001U);
  EXPECT_EQ(reasoner.statistics().searched, 0U);
  EXPECT_EQ(wide_csv(reasoner.score({"Nice", "Cheap"}, "h3")), "individual,Nice,Cheap\nh3,0.6,0.9\n");
  EXPECT_EQ(reasoner.statistics().searched, 1U);
  EXPECT_EQ(reasoner.statistics().evaluated, 0U) << "The other rows have not changed.";
  EXPECT_THAT(reasoner.search_cause(), HasSubstr("(instance h3 (g-or Sea_View Nice) 0.6)"));
  const Explanation why = reasoner.explain("(min-instance? h1500 Cheap)");
  EXPECT_EQ(why.result.answers.at(0).lower, 0.4);
  const Citation row = why.justifications.at(0).axioms.at(1);
  EXPECT_EQ(fmt::format("{}:{} {}", row.source.file, row.source.line, row.text),
            "t.csv:1502 (instance h1500 (= price 1500))");
  EXPECT_TRUE(reasoner.inspect("(min-instance? h1500 Cheap)").model.has_value());
  EXPECT_EQ(reasoner.classify().status, Status::exact);
  EXPECT_EQ(reasoner.summary().concept_assertions, 24'001U);
  EXPECT_EQ(least(load(reasoner.convert(Syntax::turtle).text), "h1500 Cheap"), 0.4);
  ASSERT_TRUE(reasoner.add("(instance h7 (not Cheap))").succeeded());
  EXPECT_EQ(reasoner.explain("(sat?)").justifications.at(0).axioms.size(), 3U);
}

TEST(Tables, GiveRepeatedValuesTheirOwnDegreesOnAnyNumberOfThreads) {
  for (const unsigned threads : {1U, 3U}) {
    const Realization scores = with_table(large_table(), {.threads = threads}).score({"Cheap"});
    for_each_row(scores, [](std::uint32_t row, const std::vector<Degree>& degrees) {
      ASSERT_EQ(degrees[0].lower, std::clamp(1900.0 - row % 2500, 0.0, 900.0) / 1000) << row;
    });
  }
}

TEST(Tables, MatchAColumnByHandToAConceptOfAnotherTable) {
  Reasoner reasoner;
  reasoner.read_tables_with({"", {{"billig", "Cheap"}}});
  ASSERT_TRUE(
      reasoner.add({{"w.csv", "id,billig\nb,0.7\n"}, {"m.csv", "individual,concept,degree\na,Cheap,0.5\n"}})
          .succeeded());
  EXPECT_EQ(least(std::move(reasoner), "b Cheap"), 0.7);
}

TEST(Fitting, NamesEachDatatypeOnceAndRefusesWhatItCannotFit) {
  const auto fit = [](const std::string& text, const FitOptions& options = {}) {
    Reasoner reasoner;
    EXPECT_TRUE(reasoner.add(text).succeeded());
    return reasoner.fit(options);
  };
  const std::string twins = "id,price,hasPrice\nx,1,1\ny,2,2\nz,3,5\n";
  EXPECT_THAT(fit(twins).text, HasSubstr("LowPrice_2"));
  EXPECT_TRUE(Reasoner().add({{"t.csv", twins}, {"fitted.fdl", fit(twins).text}}).succeeded());
  EXPECT_THAT(fit("id,p\na,-1.5e308\nb,0\nc,1.5e308\n").diagnostics.at(0).message,
              HasSubstr("too great to fit"));
  EXPECT_THAT(fit("(range p *real* 0 9) (instance a Size) (instance a (= p 1))", {.features = {"Size"}})
                  .diagnostics.at(0)
                  .message,
              testing::Not(HasSubstr("did you mean")));
}

TEST(Fitting, PutsPeaksOnClustersAndPastesIntoAnOntology) {
  const std::string table = "room price\n9\n10\n11\n49\n50\n51\n99\n100\n101\n";
  for (const Setting<FitMethod>& method : fit_methods) {
    Reasoner reasoner;
    ASSERT_TRUE(reasoner.add({{"t.csv", table}}).succeeded());
    const std::string fitted = reasoner.fit({.method = method.value}).text;
    EXPECT_THAT(fitted, HasSubstr("(define-fuzzy-concept MediumRoomPrice triangular(9, 101, 10, 50, 100))"));
    Reasoner pasted;
    ASSERT_TRUE(pasted.add({{"t.csv", table}, {"fitted.fdl", fitted}}).succeeded());
    EXPECT_EQ(least(std::move(pasted), "t3 (some room_price LowRoomPrice)"), 0.975);
  }
  EXPECT_THAT(with_table("id,city\na,Rome\n").fit().diagnostics.at(0).message,
              HasSubstr("no feature has numbers"));
}

}  // namespace
}  // namespace sfumato::test
