#include <gmock/gmock.h>

#include "support/fixtures.hpp"

namespace sfumato::test {

namespace {

double degree_of(Reasoner& reasoner, const std::string& query) {
  const Answer answer = reasoner.ask(query).answers.at(0);
  EXPECT_EQ(answer.status, Status::exact) << query;
  return answer.lower;
}

/// Many individuals that each take a search.
std::string crowd(const std::string& more) {
  std::string text =
      "(implies A C) (implies B C) (disjoint A B) (implies A (some r A)) (implies (at-least 2 r) B)\n";
  for (int i = 0; i < 6; ++i) text += "(instance x" + std::to_string(i) + " (or A B))\n";
  return text + more;
}

TEST(ChangesByHand, LeaveUntouchedComponentsAlone) {
  Reasoner reasoner = load(crowd(""));
  Reasoner fork = reasoner.fork();
  EXPECT_EQ(reasoner.instances("C").memberships.size(), 6);
  const std::uint64_t for_all = reasoner.statistics().nodes;
  ASSERT_TRUE(fork.add("(instance y A 0.5)").succeeded());
  EXPECT_EQ(fork.instances("C").memberships.size(), 7);
  EXPECT_LT(2 * fork.statistics().nodes, for_all);

  Reasoner edited = load(crowd("(instance y A 0.7) (min-instance? y C)"));
  ASSERT_TRUE(edited.reuse(reasoner));
  EXPECT_EQ(edited.instances("C").memberships.size(), 7);
  EXPECT_LT(2 * edited.statistics().nodes, for_all);
  EXPECT_EQ(edited.ask_stated(0).answers.at(0).lower, 0.7);
  EXPECT_EQ(edited.ask_stated(0).answers.at(0).line, 8);
  EXPECT_FALSE(load(crowd("(implies C D)")).reuse(edited));
}

TEST(ChangesByHand, AreAllOrNothingAndSayWhatWasMissing) {
  Reasoner reasoner =
      load("(range f *real* 0 9) (instance a (and A (= f 1)) 0.8) (instance a B) (implies B C)");
  EXPECT_FALSE(reasoner.retract("(instance a B) (instance a)").succeeded());
  EXPECT_FALSE(reasoner.retract("(instance a B) (range f *real* 0 9)").succeeded());
  EXPECT_FALSE(reasoner.set_value("a", "g", 1).succeeded());
  EXPECT_FALSE(reasoner.set_value("a\") (instance b", "f", 1).succeeded());
  EXPECT_EQ(degree_of(reasoner, "(min-instance? a C)"), 1);
  EXPECT_THAT(reasoner.retract("(instance a B 0.5) (implies B C) (implies B D)").missing,
              ::testing::ElementsAre("(instance a B 0.5)", "(implies B D)"));
  EXPECT_EQ(degree_of(reasoner, "(min-instance? a C)"), 0);
  EXPECT_EQ(reasoner.summary().classes, 3);
  ASSERT_TRUE(reasoner.set_value("a", "f", 2).succeeded());
  EXPECT_EQ(degree_of(reasoner, "(min-instance? a (and A (= f 2)))"), 0.8);
}

TEST(ChangesByHand, BringNewNames) {
  Reasoner reasoner = load(crowd("")).fork();
  ASSERT_TRUE(reasoner.add("(instance y New 0.5) (related y x0 likes)").succeeded());
  EXPECT_EQ(degree_of(reasoner, "(min-instance? y (some likes C))"), 1);
  EXPECT_TRUE(reasoner.ask("(min-instance? x1 New)").diagnostics.empty());
  EXPECT_THAT(reasoner.realize("x1").concepts, ::testing::ElementsAre("A", "B", "C", "New"));
  EXPECT_THAT(reasoner.realize().concepts, ::testing::ElementsAre("A", "B", "C", "New"));
  EXPECT_THAT(reasoner.classify().concepts, ::testing::Contains("New"));
  EXPECT_EQ(reasoner.explain("(min-instance? y New)").justifications.at(0).axioms.at(0).source.line, 1);
}

TEST(ChangesByHand, ReachWhatIsWrittenFromOwl) {
  Reasoner reasoner = load(R"(Prefix(:=<https://example.org/#>) Ontology(
Declaration(NamedIndividual(:ann)) AnnotationAssertion(rdfs:label :ann "Ann") ClassAssertion(:A :ann)
ObjectPropertyAssertion(:r :bob :ann) DifferentIndividuals(:ann :bob :cy)
ClassAssertion(Annotation(rdfs:comment "kept") :A :bob) ClassAssertion(:B :bob) SubClassOf(:A :C)
DataPropertyAssertion(:age :bob "30"^^xsd:integer) DataPropertyAssertion(:nick :bob "b")))");
  ASSERT_TRUE(reasoner.forget("ann").succeeded());
  EXPECT_THAT(
      reasoner
          .retract("Prefix(:=<https://example.org/#>) Ontology(ClassAssertion(:B :bob) SubClassOf(:A :C))")
          .missing,
      ::testing::IsEmpty());
  ASSERT_TRUE(reasoner.set_value("bob", "age", 31).succeeded());
  ASSERT_TRUE(reasoner.set_value("bob", "nick", "the \"B\"").succeeded());
  const std::string text = reasoner.convert(Syntax::functional).text;
  for (const char* gone : {":ann", "Ann\"", "\"30\"", "ClassAssertion(:B", "SubClassOf"})
    EXPECT_THAT(text, ::testing::Not(::testing::HasSubstr(gone)));
  for (const char* kept :
       {"DifferentIndividuals(:bob :cy)", "\"kept\"", "\"31\"^^xsd:integer", R"("the \"B\"")"})
    EXPECT_THAT(text, ::testing::HasSubstr(kept));
}

TEST(ChangesByHand, DoNotMakeAnElementOfANameThatOnlyAQueryHad) {
  std::string text = "(implies *top* (b-some r hub)) (define-concept Full (at-least 10 (inv r)))";
  for (int i = 0; i < 7; ++i) text += "(instance x" + std::to_string(i) + " A)";
  Reasoner reasoner = load(text, {.logic = Logic::classical});
  EXPECT_EQ(degree_of(reasoner, "(min-instance? stranger A)"), 0);
  ASSERT_TRUE(reasoner.add("(instance last A) (implies A B)").succeeded());
  EXPECT_EQ(degree_of(reasoner, "(min-instance? hub Full)"), 0);
}

}  // namespace

TEST(Changes, LeaveAShortListTheStartOfTheWholeOne) {
  Reasoner reasoner =
      load("(instance a A 0.5) (instance b A 0.9) (instance c A 0.5) (instance d A 0.7) (instance e A 0.5)");
  const auto check = [&] {
    for (const char* query : {"(all-instances? A)", "SELECT * { ?x a :A }"}) {
      for (std::size_t most = 1; most <= 6; ++most) {
        const Result part = reasoner.ask(query, {.max_answers = most});
        const Result whole = reasoner.ask(query);
        ASSERT_EQ(part.answers.size(), std::min(most, whole.answers.size()));
        EXPECT_EQ(part.answers.size() + part.omitted, whole.answers.size());
        for (std::size_t i = 0; i < part.answers.size(); ++i)
          EXPECT_EQ(part.answers[i].query, whole.answers[i].query);
      }
    }
  };
  check();
  reasoner = reasoner.fork();
  check();
  ASSERT_TRUE(reasoner.forget("b").succeeded());
  check();
}

}  // namespace sfumato::test
