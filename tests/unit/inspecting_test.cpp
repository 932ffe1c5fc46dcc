#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/fixtures.hpp"

namespace sfumato::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* zoo = R"(Prefix(:=<http://example.org/zoo#>) Ontology(<http://example.org/zoo>
AnnotationAssertion(rdfs:label :Z_1 "keeper's pet") 
AnnotationAssertion(<http://www.w3.org/2004/02/skos/core#prefLabel> :eats "feeds on")
AnnotationAssertion(rdfs:label :Cat "twin") AnnotationAssertion(rdfs:label :Mouse "twin")
SubClassOf(:Cat ObjectSomeValuesFrom(:eats :Mouse)) SubClassOf(:Z_1 :Cat) SubClassOf(:Cat :Animal)
EquivalentClasses(:Hunter ObjectSomeValuesFrom(:eats :Mouse)) DisjointClasses(:Cat :Mouse)
ClassAssertion(:Z_1 :tom) ClassAssertion(:Hunter :owl) ObjectPropertyAssertion(:eats :tom :jerry)
ObjectPropertyDomain(:eats :Eater) DataPropertyAssertion(:age :tom "7"^^xsd:integer)
DataPropertyAssertion(:nick :tom "T"@en)))";

std::vector<std::string> relatives(Reasoner& reasoner, const std::string& expression,
                                   Pairs pairs = Pairs::all) {
  const ClassQuery found = reasoner.query(expression, pairs);
  std::vector<std::string> rows;
  rows.reserve(found.rows.size() + found.diagnostics.size());
  for (const ClassQuery::Row& row : found.rows)
    rows.push_back(fmt::format("{} {} {}", name_of(row.relation), row.name, describe(row.degree)));
  for (const Diagnostic& error : found.diagnostics)
    rows.push_back(fmt::format("{}: {}", error.where.column, error.message));
  return rows;
}

TEST(Manchester, FindsNamesByLabelAndByIri) {
  for (const NameStyle names : {NameStyle::local, NameStyle::label}) {
    Reasoner reasoner = load(zoo, {.names = names});
    for (const char* expression :
         {"'keeper's pet'", "Z:1", ":Z_1", "zoo:Z_1", "<http://example.org/zoo#Z_1>", "(Z_1 and Thing)",
          "'feeds on' value jerry", "inverse (eats) only Nothing or {tom}",
          "eats min 1 and age some integer[> 6, <= 7]", "age value 7", "nick value \"T\"@en",
          "(not Mouse) and Animal", "age min 1"}) {
      const Realization found = reasoner.instances(expression);
      ASSERT_THAT(found.diagnostics, IsEmpty()) << expression << to_string(found.diagnostics.at(0));
      ASSERT_EQ(found.memberships.size(), 1U) << expression;
      EXPECT_EQ(found.individuals[found.memberships[0].individual], "tom");
    }
  }
}

TEST(Manchester, GivesTheColumnAndAHint) {
  Reasoner reasoner = load(zoo);
  EXPECT_THAT(relatives(reasoner, "Cat and eat some Mouse"),
              ElementsAre("9: the ontology has no property 'eat'; did you mean 'eats'?"));
  EXPECT_THAT(relatives(reasoner, "Cat adn Mouse"), ElementsAre(HasSubstr("did you mean 'and'?")));
  EXPECT_THAT(relatives(reasoner, "Cat or tom"),
              ElementsAre("8: 'tom' is an individual, and a class must stand here"));
  EXPECT_THAT(relatives(reasoner, "eats"), ElementsAre(HasSubstr("is a property")));
  EXPECT_THAT(relatives(reasoner, "Cat SubClassOf Animal"), ElementsAre(HasSubstr("this is an axiom")));
  EXPECT_THAT(relatives(reasoner, "'twin'"), ElementsAre(HasSubstr("stands for Cat and Mouse")));
  EXPECT_THAT(relatives(reasoner, "Cat and 'keeper"), ElementsAre("9: this label lacks its closing quote"));
  EXPECT_THAT(relatives(reasoner, "age some integer[> \"x\"]"), ElementsAre(HasSubstr("10: cannot take")));
}

TEST(Manchester, AsksAndRetractsAxioms) {
  Reasoner reasoner = load(zoo);
  const auto degree = [&](const char* axiom) { return reasoner.ask(axiom).answers.at(0).lower; };
  for (const char* axiom : {"Z_1 SubClassOf: Hunter", "Z_1 DisjointWith Mouse", "eats min 2 SubClassOf Eater",
                            "tom Type Animal", "Hunter EquivalentTo Eater and eats some Mouse",
                            "tom eats jerry", "tom age 7", "eats Domain Eater", "tom SameAs tom"})
    EXPECT_EQ(degree(axiom), 1) << axiom;
  for (const char* axiom :
       {"Hunter SubClassOf Cat", "Cat EquivalentTo Hunter", "eats Range Mouse", "tom DifferentFrom owl"})
    EXPECT_EQ(degree(axiom), 0) << axiom;
  EXPECT_EQ(reasoner.explain("tom Type Animal").justifications.at(0).axioms.size(), 3U);
  EXPECT_THAT(reasoner.retract("Cat SubClassOf Animal").missing, IsEmpty());
  EXPECT_EQ(degree("tom Type Animal"), 0);
}

TEST(Manchester, LeavesWhatTheLanguageCanRead) {
  Reasoner reasoner = load("(instance a (some value only) 0.5) (instance a ex:A 0.25)");
  EXPECT_EQ(reasoner.instances("(some value only)").memberships.at(0).degree.lower, 0.5);
  EXPECT_EQ(reasoner.instances("'value' some 'only'").memberships.at(0).degree.lower, 0.5);
  EXPECT_EQ(reasoner.instances("ex:A").memberships.at(0).degree.lower, 0.25);
  EXPECT_EQ(reasoner.ask("# mine\n(min-instance? a ex:A)").answers.at(0).lower, 0.25);
  for (const char* text : {"# mine\n(instance a (some value only) 0.5)", "(instance a (some value only) 0.5)",
                           "id,ex:A\na,0.25\n"}) {
    const Retraction retraction = reasoner.fork().retract(text);
    EXPECT_TRUE(retraction.succeeded() && retraction.missing.empty()) << text;
  }
  EXPECT_FALSE(reasoner.retract("a Type {a, a").succeeded());
}

TEST(ClassQuery, ListsRelativesAndKeepsTheNearest) {
  Reasoner reasoner = load(zoo);
  EXPECT_THAT(relatives(reasoner, "eats some Mouse"),
              ElementsAre("equivalent Hunter 1", "super Eater 1", "sub Cat 1", "sub Z_1 1", "instance owl 1",
                          "instance tom 1"));
  EXPECT_THAT(relatives(reasoner, "eats some Mouse", Pairs::direct),
              ElementsAre("equivalent Hunter 1", "super Eater 1", "sub Cat 1", "instance owl 1"));
  EXPECT_THAT(relatives(reasoner, "Cat and Mouse"), ElementsAre("equivalent *bottom* 1"));
  EXPECT_EQ(reasoner.ask("Cat and Hunter").answers.at(0).bindings, "equivalent: Cat");
  Reasoner graded =
      load("(implies A B 0.8) (implies B C 0.9) (implies A D 0.9) (implies B D 0.9) (implies B A 0.5)");
  EXPECT_THAT(relatives(graded, "A", Pairs::direct), ElementsAre("super D 0.9", "super B 0.8", "sub B 0.5"));
}

TEST(Check, TellsRootsFromInheritors) {
  const CheckReport report = load(R"((implies A B) (disjoint A B) (implies C (some r A)) (implies D C)
      (implies E (and F G)) (implies (and F G) A) (equivalent-concepts H I) (implies I *bottom*) (implies J (and H D))
      (implies K (all r A)) (implies L (or A B)))")
                                 .diagnose();
  ASSERT_EQ(report.problems.size(), 2U);
  EXPECT_EQ(report.problems[0].subject, "A");
  EXPECT_THAT(report.problems[0].inheritors, ElementsAre("C", "D", "E", "J"));
  EXPECT_EQ(report.problems[1].subject, "I");
  EXPECT_THAT(report.problems[1].inheritors, ElementsAre("H", "J"));
  EXPECT_EQ(describe(report), "7 unsatisfiable classes with 2 roots");
}

TEST(Check, LowersADegreeAndMakesTheFixInTheText) {
  Reasoner reasoner = load("(instance a A 0.9) % mine\n(implies A (not B))\n(instance a B 0.25)\n");
  const std::vector<Fix> fixes = reasoner.diagnose().problems.at(0).fixes;
  ASSERT_EQ(fixes.size(), 3U);
  for (const Fix& fix : fixes) {
    EXPECT_EQ(fix.degree, std::to_array({0.75, 0.85, 0.1}).at(fix.removed[0].own_line - 1));
    for (const bool weakens : {false, true}) {
      const std::string text = reasoner.text_with(fix, weakens).text;
      EXPECT_THAT(text, HasSubstr(" % mine\n"));
      EXPECT_THAT(load(text).diagnose().problems, IsEmpty());
    }
  }
}

TEST(Check, WritesOwlAnewAndListsWhatIsMissing) {
  Reasoner reasoner =
      load(R"(Prefix(:=<x:>) Ontology(Import(<x:gone>) SubClassOf(:A :B) DisjointClasses(:A :B)
      AnnotationAssertion(rdfs:label :A "`a` <b>") SubClassOf(:C ObjectMinCardinality(999999 :r))))",
           {.names = NameStyle::label});
  const CheckReport report = reasoner.diagnose();
  EXPECT_EQ(describe(report), "1 unsatisfiable class; 1 missing import; 1 axiom left out");
  EXPECT_THAT(as_markdown(report), HasSubstr("### Unsatisfiable: `` `a` <b> ``\n"));
  const std::string text = reasoner.text_with(report.problems.at(0).fixes.at(0), false).text;
  EXPECT_EQ(describe(load(text).diagnose({{Problem::Kind::missing_import}})), "1 axiom left out");
}

TEST(Check, TakesOutAnAxiomThatIsStatedTwice) {
  Reasoner reasoner =
      load("Prefix(:=<x:>) Ontology(SubClassOf(:A :B) DisjointClasses(:A :B) DisjointClasses(:B :A))");
  const Fix fix = reasoner.diagnose().problems.at(0).fixes.at(1);
  EXPECT_EQ(describe(fix), "Remove one axiom, which is stated 2 times");
  EXPECT_THAT(reasoner.text_with(fix, false).text,
              testing::AllOf(HasSubstr("SubClassOf"), testing::Not(HasSubstr("Disjoint"))));
}

TEST(Check, ComparesAnswersWithTheirComments) {
  const auto differs = [](const std::string& line) {
    return !load("(instance a A 0.33333) (instance b A 0.33333) (instance c B)\n" + line)
                .diagnose()
                .problems.empty();
  };
  for (const char* line :
       {"(min-instance? a A) % => 0.33333", "(min-instance? a A) %=> 0.3333 or so", "(min-instance? a A) % 1",
        "(all-instances? A) % => b 0.33333, a 0.33333", "(sat?) % => 1"})
    EXPECT_FALSE(differs(line)) << line;
  for (const char* line :
       {"(min-instance? a\nA) % => 0.33", "(min-instance? a A) % => 0", "(sat?) % => inconsistent",
        "(all-instances? A) % => a 0.33333", "(all-instances? B) % => c 1, d 1"})
    EXPECT_TRUE(differs(line)) << line;
}

TEST(Diff, SeesThroughSyntaxAndOrder) {
  Reasoner older = load(zoo);
  for (const Syntax syntax : {Syntax::fuzzydl, Syntax::turtle})
    EXPECT_EQ(describe(load(older.convert(syntax).text).diff(older)), "no difference");
  // The labels have changed places, and one IRI has taken another's name.
  const auto labelled = [](const std::string& a, const std::string& b, const std::string& more) {
    return load(
        fmt::format(
            R"(Prefix(:=<x:>) Ontology(AnnotationAssertion(rdfs:label :A "{}") AnnotationAssertion(rdfs:label :B "{}")
        SubClassOf(:A :B) ClassAssertion(:A :a) {}))",
            a, b, more),
        {.names = NameStyle::label});
  };
  older = labelled("one", "two", "");
  EXPECT_TRUE(labelled("two", "one", "Declaration(NamedIndividual(<y:a>))").diff(older).empty());
  older = load("(define-concept A (and B (or C D))) (implies E F) (disjoint G H) (inverse r s)");
  EXPECT_TRUE(load("(inverse s r) (disjoint H G) (define-primitive-concept E F) (equivalent-concepts (and "
                   "(or D C) B) A)")
                  .diff(older)
                  .empty());
}

TEST(Diff, GivesEachChangedDegreeItsCauses) {
  const auto changes = [](const std::string& before, const std::string& after) {
    Reasoner older = load(before);
    const Difference found = load(after).diff(older);
    std::vector<std::string> rows;
    rows.reserve(found.changes.size());
    for (const Difference::Change& change : found.changes) {
      rows.push_back(
          fmt::format("{} {} {}", describe(change), describe(change.before), describe(change.after)));
      for (const std::uint32_t cause : change.causes) rows.back() += found.statements[cause].axiom.text;
    }
    return rows;
  };
  EXPECT_THAT(changes("(instance a A) (implies A B 0.5) (implies C D)",
                      "(instance a A) (implies A B 0.75) (implies E F)"),
              ElementsAre("C ⊑ D 1 0(implies C D)", "E ⊑ F 0 1(implies E F)",
                          "A ⊑ B 0.5 0.75(implies A B 0.75)", "a : B 0.5 0.75(implies A B 0.75)"));
  EXPECT_THAT(changes("(instance a A)", "(instance b B) (instance a A) (implies A *bottom*)"),
              ElementsAre("consistency 1 0(implies A *bottom*)"));
  const std::string closed = "(closed B) (instance a A) (instance b B) (implies (not B) C) ";
  EXPECT_THAT(changes(closed, closed + "(instance a B)"), testing::Contains("a : C 1 0(instance a B)"));
}

}  // namespace
}  // namespace sfumato::test
