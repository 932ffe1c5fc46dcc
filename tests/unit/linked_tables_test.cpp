#include <gmock/gmock.h>

#include "semantics/closed_world_checker.hpp"
#include "sfumato/text.hpp"
#include "support/fixtures.hpp"

namespace sfumato::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string shop = R"fdl((table customers Customer (key id))
(table orders Order (key id) (link customer customers) (column "Amount in EUR" amount) (skip notes))
(inverse placed customer)
(range delay *real* 0 100)
(define-fuzzy-concept Short left-shoulder(0, 100, 0, 10))
(define-fuzzy-concept Most right-shoulder(0, 1, 0.5, 1))
(define-concept Punctual (some delay Short))
(define-feature onTime (share placed Punctual))
(define-feature spent (sum placed amount))
(define-concept Reliable (and Customer (some onTime Most)))
)fdl";
const Source customers{"customers.csv", "id,city\n1,Pisa\n2,Lucca\n3,Siena\n"};
const Source orders{"data/orders.csv",
                    "id,customer,Amount in EUR,delay,notes\n1,1,10,0,x\n2,1,30,4,y\n3,2,5,,z\n4,2,7.5,0,\n"};

Reasoner with_shop(const std::string& more = "", Options options = {}) {
  Reasoner reasoner(options);
  const Loading loading = reasoner.add({{"shop.fdl", shop + more}, customers, orders});
  EXPECT_TRUE(loading.succeeded()) << to_string(loading.diagnostics.back());
  return reasoner;
}

double least(Reasoner& reasoner, const std::string& what) {
  const Answer answer = reasoner.ask("(min-instance? " + what + ")").answers.at(0);
  EXPECT_EQ(answer.status, Status::exact) << what;
  return answer.lower;
}

std::string text_of(const Explanation& explanation) {
  std::string text;
  for (const Line& line : explanation.tree) text += line.text + " [" + line.detail + "]\n";
  return text;
}

TEST(LinkedTables, KeepRowsWithOneKeyApartAndAggregateThem) {
  Reasoner reasoner = with_shop();
  EXPECT_EQ(least(reasoner, "orders:1 Customer"), 0);
  EXPECT_EQ(least(reasoner, "customers:1 Reliable"), 0.6);
  EXPECT_EQ(least(reasoner, "customers:2 (= spent 12.5)"), 1);
  EXPECT_EQ(least(reasoner, "customers:3 (and (= spent 0) (missing onTime))"), 1);
}

TEST(LinkedTables, JoinOnSeveralColumns) {
  Reasoner reasoner;
  ASSERT_TRUE(
      reasoner
          .add({{"r.fdl", "(table weather (key port hour)) (table flights (link (from hour) weather))"},
                {"weather.csv", "port,hour,wind\nEWR,1,5\nEWR,2,30\n"},
                {"flights.csv", "from,hour\nEWR,2\nEWR,1\n"}})
          .succeeded());
  EXPECT_EQ(least(reasoner, "flights:1 (some weather (= wind 30))"), 1);
  EXPECT_EQ(least(reasoner, "flights:2 (b-some weather weather:EWR:1)"), 1);
}

TEST(LinkedTables, ScoreRowsThatJoinBack) {
  const ScoreOptions options{{"Punctual"}, "", "Order", true, true};
  EXPECT_EQ(with_shop().score_table(options).csv(),
            "individual,id,customer,Amount in EUR,delay,notes,Punctual,Punctual_possible\n"
            "orders:1,1,1,10,0,x,1,1\norders:2,2,1,30,4,y,0.6,0.6\norders:3,3,2,5,,z,0,1\norders:4,4,2,7.5,0,"
            ",1,1\n");
}

TEST(LinkedTables, GiveTheirRowsByTheirNames) {
  EXPECT_THAT(with_shop().score_table({.of = "orders.csv"}).least.individuals,
              ElementsAre("orders:1", "orders:2", "orders:3", "orders:4"));
}

TEST(LinkedTables, KeepAColumnThatIsCalledAsTheirConcept) {
  Reasoner reasoner;
  ASSERT_TRUE(reasoner.add({{"t.fdl", "(table t Flight)"}, {"t.csv", "flight,delay\n1545,3\n"}}).succeeded());
  EXPECT_EQ(least(reasoner, "t:1 (and Flight (= flight 1545))"), 1);
}

TEST(ComputedFeatures, WarnOfARoleOrAFeatureThatNothingHas) {
  for (const auto& [body, name] :
       {std::pair("(count plced)", "'plced'"), {"(avg placed dealy)", "'dealy'"}}) {
    const Result result = with_shop(std::string("(define-feature n ") + body + ")").ask("(sat?)");
    ASSERT_EQ(result.diagnostics.size(), 1U);
    EXPECT_THAT(result.diagnostics[0].message, HasSubstr(name));
  }
}

TEST(ComputedFeatures, WarnOfNumbersWhereDatesAreJudged) {
  Reasoner reasoner = with_shop(
      "(define-feature last (max placed amount)) (define-fuzzy-concept New right-shoulder(2020-01-01, "
      "2030-01-01, 2025-01-01, 2026-01-01))"
      "(implies (some last New) Active)");
  EXPECT_THAT(reasoner.ask("(sat?)").diagnostics.at(0).message, HasSubstr("datatype of dates"));
}

TEST(ClosedNames, ExplainAZeroByWhatRulesOutMore) {
  const Explanation explanation =
      with_shop("(closed placed delay)")
          .explain("(min-instance? customers:2 (not (some placed (missing delay))))");
  EXPECT_THAT(text_of(explanation), testing::AllOf(HasSubstr("Why at most 0"), HasSubstr("orders:3")));
}

TEST(LinkedTables, NameThePlaceOfEachFaultAndLoadNothing) {
  for (const auto& [sources, message] : std::vector<std::pair<std::vector<Source>, std::string>>{
           {{{"s.fdl", shop}, {"customers.csv", "id\n1\n2\n1\n"}}, "customers.csv:4:1: error: "},
           {{{"s.fdl", "(table customers (key nr))"}, customers}, "s.fdl:1:23: error: "},
           {{{"s.fdl", "(table orders (link customer clients))"}, orders},
            "s.fdl:1:30: error: no table statement describes 'clients'"},
           {{{"s.fdl", "(table order (key id))"}, orders}, "s.fdl:1:8: error: no table is called 'order'"},
           {{{"s.fdl", "(define-feature a (b + 1))\n(define-feature b (a * 2))"}}, "error: "},
           {{{"s.fdl", "(define-feature n (count r A))\n(implies (<= n 1) A)\n(related x x r)"}},
            "s.fdl:1:"}}) {
    Reasoner reasoner;
    const Loading loading = reasoner.add(sources);
    ASSERT_FALSE(loading.succeeded()) << sources[0].text;
    EXPECT_THAT(to_string(loading.diagnostics.back()), HasSubstr(message));
    EXPECT_EQ(reasoner.summary().individuals, 0U);
  }
}

TEST(LinkedTables, CountKeysWithNoRowInOneWarning) {
  Reasoner reasoner;
  const Loading loading = reasoner.add({{"shop.fdl", shop}, {"customers.csv", "id\n3\n"}, orders});
  ASSERT_EQ(loading.diagnostics.size(), 1U);
  EXPECT_THAT(loading.diagnostics[0].message, HasSubstr("4 of the links along 'customer' lead to no row"));
  EXPECT_EQ(least(reasoner, "customers:1 (= spent 40)"), 1);
}

TEST(ClosedNames, AreSuggestedWhereOnlyTheOpenWorldGivesZero) {
  const std::string query = "(min-instance? customers:1 (all placed Punctual))";
  const Explanation open = with_shop().explain(query);
  EXPECT_THAT(open.names_to_close, ElementsAre("placed"));
  EXPECT_EQ(open.degree_if_closed, 0.6);
  EXPECT_THAT(text_of(open), HasSubstr("(closed placed)"));
  EXPECT_THAT(with_shop().explain("(min-instance? customers:1 Order)").names_to_close, ElementsAre());
  const Explanation closed = with_shop("(closed placed)").explain(query);
  EXPECT_EQ(closed.result.answers.at(0).lower, 0.6);
  EXPECT_THAT(text_of(closed), HasSubstr("closed"));
}

TEST(ClosedNames, AreBrokenByModelsThatSayMoreThanFollows) {
  const KnowledgeBase kb = parse("(instance a A 0.5) (related a a r 0.5) (closed A r)");
  const Entailments halves{[](auto...) { return Rational(1, 2); }, [](auto...) { return Rational(1, 2); },
                           [](auto...) { return false; }, [](Id a, Id b) { return a == b; }};
  std::array<int, 2> counts{};
  for_each_interpretation(kb, 1, 2, 100, [&](const Model& model) {
    if (!find_violation(kb, model, patient()))
      ++counts.at(find_closed_world_violation(kb, model, halves, patient()) ? 1 : 0);
    return true;
  });
  EXPECT_THAT(counts, ElementsAre(1, 3));
}

TEST(ComputedFeatures, CiteTheirRowsAndFollowAChange) {
  Reasoner reasoner = with_shop("", {.verifies = true});
  const Explanation explanation = reasoner.explain("(min-instance? customers:1 Reliable)");
  EXPECT_EQ(explanation.result.answers.at(0).verification, Verification::verified);
  EXPECT_THAT(text_of(explanation), testing::AllOf(HasSubstr("orders:1"), HasSubstr("orders:2")));
  Reasoner fork = reasoner.fork();
  ASSERT_TRUE(fork.add({{"late", "(related customers:1 late placed)"}}).succeeded());
  EXPECT_NEAR(least(fork, "customers:1 Reliable"), 1.0 / 15, 1e-12);
  EXPECT_EQ(least(reasoner, "customers:1 Reliable"), 0.6);
}

TEST(ComputedFeatures, AreRefusedByNameWhereTheyCannotBeSaid) {
  Reasoner reasoner = with_shop("(closed placed)", {.logic = Logic::goedel});
  for (const Conversion& refused : {reasoner.crisp({}, Syntax::functional).whole, reasoner.milp("(sat?)")}) {
    ASSERT_TRUE(has_errors(refused.diagnostics));
    EXPECT_THAT(refused.diagnostics.back().message,
                testing::AnyOf(HasSubstr("closed"), HasSubstr("define-feature")));
  }
}

/// The text after the choice with this label.
std::string choose(const std::string& text, std::size_t table, std::size_t column, const std::string& label) {
  Reasoner reasoner;
  const Loading loading = reasoner.add({{"r.fdl", text}, customers, orders});
  EXPECT_TRUE(loading.succeeded()) << text;
  const std::vector<TableView> views = reasoner.tables(1);
  for (const TableView::Choice& choice : views.at(table).columns.at(column).choices) {
    if (choice.label == label) return std::string(text).replace(choice.offset, choice.length, choice.text);
  }
  return "no such choice";
}

TEST(ColumnChoices, WriteTheStatement) {
  std::string text = choose("(range cost *real* 0 99) % é", 1, 1, "a link to customers");
  EXPECT_EQ(text,
            "(range cost *real* 0 99) % é\n(table customers (key id))\n(table orders (key id) (link customer "
            "customers))\n");
  text = choose(choose(text, 1, 2, "the value of the feature cost"), 1, 4, "nothing: skip it");
  EXPECT_THAT(text,
              testing::EndsWith("(link customer customers) (column \"Amount in EUR\" cost) (skip notes))\n"));
  EXPECT_EQ(choose(text, 1, 1, "the key"), "no such choice");
  EXPECT_THAT(choose(text, 1, 4, "whatever its header says"), testing::EndsWith("cost))\n"));
  EXPECT_EQ(choose("(table customers % of 2026\n  (key id))", 0, 1, "the key"),
            "% of 2026\n(table customers (key city))");
}

TEST(Controllers, WarnOfAMissingInputOutsideTablesToo) {
  Reasoner reasoner = load("(range x *real* 0 9) (range out *real* 0 9) (instance a A)");
  const Result result = reasoner.ask("(defuzzify-som? (and (>= x 1) (>= out 2)) a out)");
  EXPECT_THAT(result.diagnostics.at(0).message, HasSubstr("'a' has no value of x"));
}

TEST(Controllers, SayWhyARowHasNoValue) {
  Reasoner reasoner;
  ASSERT_TRUE(reasoner
                  .add({{"c.fdl",
                         "(range x *real* 0 10) (range out *real* 0 9) (define-fuzzy-concept Hi "
                         "right-shoulder(0, 10, 5, 10)) "
                         "(define-fuzzy-concept Up triangular(0, 9, 0, 0, 9)) (define-concept Out (g-and "
                         "(some x Hi) (some out Up)))"},
                        {"rows.csv", "id,x\na,10\nb,\nc,1\n"}})
                  .succeeded());
  const std::vector<Defuzzification::Row> rows = reasoner.defuzzify("Out", "out").rows;
  EXPECT_THAT(cells_of(rows.at(0)), ElementsAre("a", "3", "1", ""));
  EXPECT_THAT(cells_of(rows.at(1)), ElementsAre("b", "", "", HasSubstr("x")));
  EXPECT_THAT(cells_of(rows.at(2)), ElementsAre("c", "", "0", HasSubstr("0")));
  EXPECT_EQ(reasoner.ask("(defuzzify-cog? Out a out)").answers.at(0).lower, 3);
  EXPECT_EQ(reasoner.controllers().at(0).feature, "out");
  EXPECT_EQ(reasoner.output_plot({"Out", "out"}).individual, "a");
  EXPECT_THAT(reasoner.output_plot({"Out", "out"}, "b").diagnostics.at(0).message,
              HasSubstr("no output curve"));
  EXPECT_THAT(reasoner.defuzzify("Out", "ot").diagnostics.at(0).message, HasSubstr("no feature 'ot'"));
}

}  // namespace
}  // namespace sfumato::test
