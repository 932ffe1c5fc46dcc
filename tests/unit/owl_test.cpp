#include <gmock/gmock.h>
#include <zlib.h>

#include <regex>

#include "support/fixtures.hpp"
#include "support/programs.hpp"

namespace sfumato::test {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string functional(const std::string& axioms, const std::string& name = "o") {
  return "Prefix(:=<http://example.org/t#>)\nOntology(<http://example.org/" + name + ">\n" + axioms + "\n)";
}

std::string label(const std::string& kind, const std::string& body) {
  return ":fuzzyLabel \"<fuzzyOwl2 fuzzyType='" + kind + "'>" + body + "</fuzzyOwl2>\"";
}

std::string labelled(const std::string& entity, const std::string& kind, const std::string& body) {
  return "AnnotationAssertion(" + label(kind, body).insert(12, entity + " ") + ")\n";
}

std::string graded(const std::string& degree) {
  return "Annotation(" + label("axiom", "<Degree value='" + degree + "'/>") + ") ";
}

double exact(Reasoner& reasoner, const std::string& query) {
  const Result result = reasoner.ask(query);
  EXPECT_FALSE(has_errors(result.diagnostics)) << query;
  const bool is_exact = !result.answers.empty() && result.answers[0].status == Status::exact;
  return is_exact ? result.answers[0].lower : -1;
}

std::string messages(const std::vector<Diagnostic>& diagnostics) {
  std::string all;
  for (const Diagnostic& diagnostic : diagnostics) all += to_string(diagnostic) + "\n";
  return all;
}

const std::array<std::string, 6> pets{
    functional("SubClassOf(ObjectSomeValuesFrom(:owns :Dog) :Walker) ObjectPropertyAssertion(:owns :ann "
               ":rex) ClassAssertion(:Dog :rex)"),
    R"(Prefix: : <http://example.org/t#>
       Ontology:
       ObjectProperty: owns
       Class: Dog
       Class: Walker EquivalentTo: owns some Dog
       Individual: rex Types: Dog
       Individual: ann Facts: owns rex)",
    R"(@prefix : <http://example.org/t#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
       [ a owl:Restriction ; owl:onProperty :owns ; owl:someValuesFrom :Dog ] <http://www.w3.org/2000/01/rdf-schema#subClassOf> :Walker .
       :ann :owns :rex . :rex a :Dog .)",
    R"(<http://example.org/t#owns> <http://www.w3.org/2000/01/rdf-schema#domain> <http://example.org/t#Walker> .
       <http://example.org/t#owns> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/2002/07/owl#ObjectProperty> .
       <http://example.org/t#ann> <http://example.org/t#owns> <http://example.org/t#rex> .)",
    R"(<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/t">
       <ObjectPropertyDomain><ObjectProperty IRI="#owns"/><Class IRI="#Walker"/></ObjectPropertyDomain>
       <ObjectPropertyAssertion><ObjectProperty IRI="#owns"/><NamedIndividual IRI="#ann"/><NamedIndividual IRI="#rex"/></ObjectPropertyAssertion>
       </Ontology>)",
    R"(<!DOCTYPE rdf:RDF [<!ENTITY t "http://example.org/t#">]>
       <rdf:RDF xmlns="&t;" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#">
       <owl:Class rdf:about="&t;Walker"><owl:equivalentClass><owl:Restriction>
         <owl:onProperty rdf:resource="&t;owns"/><owl:someValuesFrom rdf:resource="&t;Dog"/>
       </owl:Restriction></owl:equivalentClass></owl:Class>
       <rdf:Description rdf:about="&t;ann"><owns><Dog rdf:about="&t;rex"/></owns></rdf:Description>
       </rdf:RDF>)",
};

std::string utf16(const std::string& ascii) {
  std::string bytes = "\xFF\xFE";
  for (const char c : ascii) bytes += {c, '\0'};
  return bytes;
}

std::string gzipped(const std::string& text) {
  const ScratchFolder folder;
  gzFile file = gzopen(folder.path("packed").c_str(), "wb");
  gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
  gzclose(file);
  return local_folders().read(folder.path("packed"), max_file_size).value_or("");
}

TEST(Owl, EverySyntaxIsToldByItsContentHoweverItIsSaved) {
  for (const std::string& text : pets) {
    for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text, utf16(text), gzipped(text)}) {
      Reasoner reasoner = load(bytes);
      EXPECT_EQ(exact(reasoner, "(min-instance? ann Walker)"), 1) << text;
      EXPECT_EQ(exact(reasoner, "(min-instance? rex Walker)"), 0) << text;
      EXPECT_EQ(reasoner.summary().logic, Logic::classical);
    }
  }
}

TEST(Owl, TypographyAndLineEndsChangeNothing) {
  for (const std::string& text : pets) {
    for (const auto& [plain, saved] :
         {std::pair(" ", "\u00A0"), {"\n", "\r"}, {"\n", "\r\n"}, {"\"([^\"]*)\"", "“$1”"}, {"Dog", "Dög"}}) {
      Reasoner reasoner = load(std::regex_replace(text, std::regex(plain), saved));
      EXPECT_EQ(exact(reasoner, "(min-instance? ann Walker)"), 1) << text << saved;
    }
  }
  for (const char* text :
       {"PREFIX(:=<urn:t#>) ONTOLOGY(SUBCLASSOF(:A :B) CLASSASSERTION(:A :a))",
        "PREFIX: : <urn:t#> ONTOLOGY: CLASS: B CLASS: A SUBCLASSOF: B AND A INDIVIDUAL: a TYPES: A",
        "(IMPLIES\u00A0“A”\u202FB)\r(INSTANCE “a” A)"}) {
    Reasoner reasoner = load(text);
    EXPECT_EQ(exact(reasoner, "(min-instance? a B)"), 1) << text;
  }
  EXPECT_THAT(load(functional("AnnotationAssertion(rdfs:label :A \"“so”\u00A0called\")"))
                  .convert(Syntax::turtle)
                  .text,
              HasSubstr("“so”\u00A0called"));
}

TEST(Owl, AFileThatIsCutShortIsRefusedWithAPlace) {
  for (const std::string& text : {pets[0], pets[2], pets[4], pets[5]}) {
    const Loading loading = Reasoner().add(text.substr(0, text.size() - 7));
    ASSERT_FALSE(loading.succeeded()) << text;
    EXPECT_GT(loading.diagnostics[0].where.line, 1U) << messages(loading.diagnostics);
  }
  EXPECT_THAT(messages(Reasoner().add(functional("SubClassOf(:A\n  x:B)")).diagnostics),
              HasSubstr("input:4:3: error"));
  EXPECT_THAT(messages(Reasoner().add(gzipped(pets[0]).substr(0, 40)).diagnostics), HasSubstr("cut short"));
}

TEST(Owl, NamesAreNotUniqueAndDataPropertiesHoldManyValues) {
  Reasoner reasoner = load(functional(R"(
    FunctionalObjectProperty(:mother) ObjectPropertyAssertion(:mother :a :b) ObjectPropertyAssertion(:mother :a :c) ClassAssertion(:B :b)
    DataPropertyAssertion(:size :a "1"^^xsd:integer) DataPropertyAssertion(:size :a "1.0"^^xsd:decimal) DataPropertyAssertion(:size :a "7"^^xsd:byte)
    DataPropertyAssertion(:born :a "2001-05-01T00:00:00+02:00"^^xsd:dateTime)
    EquivalentClasses(:Two DataMinCardinality(2 :size)) EquivalentClasses(:Three DataMinCardinality(3 :size))
    EquivalentClasses(:Early DataSomeValuesFrom(:born DatatypeRestriction(xsd:dateTime xsd:maxExclusive "2001-04-30T23:00:00Z"^^xsd:dateTime))))"));
  EXPECT_EQ(exact(reasoner, "(min-instance? c B)"), 1);
  EXPECT_EQ(exact(reasoner, "(min-instance? a Two)"), 1);
  EXPECT_EQ(exact(reasoner, "(min-instance? a Three)"), 0);
  EXPECT_EQ(exact(reasoner, "(min-instance? a Early)"), 1);
}

TEST(Owl, FuzzyLabelsGiveDegreesShapesAndAggregations) {
  const std::string axioms =
      "ClassAssertion(" + graded("0.8") + ":A :a) ClassAssertion(" + graded("0.4") + ":B :a) SubClassOf(" +
      graded("0.9") + ":A :C)\n" + "ObjectPropertyAssertion(" + graded("0.8") +
      ":r :a :b) Declaration(ObjectProperty(:s)) Declaration(Datatype(:Low))\n"
      "DataPropertyAssertion(:price :a \"70\"^^xsd:integer) SubClassOf(DataSomeValuesFrom(:price :Low) "
      ":Cheap)\n" +
      labelled(":Low", "datatype", "<Datatype type='leftshoulder' a='60' b='100'/>") +
      labelled(":very", "modifier", "<Modifier type='linear' c='4'/>") +
      labelled(":VeryA", "concept", "<Concept type='modified' modifier='very' base='A'/>") +
      labelled(":s", "role", "<Role type='modified' modifier='very' base='r'/>") +
      labelled(":Him", "concept", "<Concept type='nominal' value='0.3' individual='a'/>") +
      labelled(":Sum", "concept",
               "<Concept type='weightedSum'><Concept type='weighted' value='0.5' base='A'/><Concept "
               "type='weighted' value='0.25' base='B'/></Concept>") +
      labelled(":Owa", "concept",
               "<Concept "
               "type='owa'><Weights><Weight>0.25</Weight><Weight>0.75</Weight></Weights><Names><Name>B</"
               "Name><Name>A</Name></Names></Concept>");
  Reasoner reasoner = load(functional(axioms));
  for (const auto& [name, expected] :
       {std::pair("C", 0.7), {"Cheap", 0.75}, {"VeryA", 0.2}, {"Him", 0.3}, {"Sum", 0.5}, {"Owa", 0.5}})
    EXPECT_EQ(exact(reasoner, std::string("(min-instance? a ") + name + ")"), expected) << name;
  EXPECT_EQ(exact(reasoner, "(min-related? a b s)"), 0.2);
  Reasoner zadeh =
      load(functional("Annotation(" + label("ontology", "<FuzzyLogic logic='zadeh'/>") + ")\n" + axioms));
  EXPECT_EQ(exact(zadeh, "(min-instance? a C)"), 0.8);
}

TEST(Owl, WhatLiesOutsideTheLogicIsCountedAndTheAnswersSaySo) {
  Reasoner reasoner;
  const Loading loading =
      reasoner.add(functional("ClassAssertion(:A :a)\n"
                              "DLSafeRule(Body(ClassAtom(:A Variable(:x)) BuiltInAtom(:toss Variable(:v))) "
                              "Head(ClassAtom(:B Variable(:x))))\n"
                              "DLSafeRule(Body(ClassAtom(:B Variable(:x)) BuiltInAtom(:toss Variable(:v))) "
                              "Head(ClassAtom(:C Variable(:x))))"));
  ASSERT_TRUE(loading.succeeded());
  ASSERT_EQ(loading.diagnostics.size(), 1U);
  EXPECT_THAT(loading.diagnostics[0].message, HasSubstr("2 × SWRL rule with the built-in toss (input:4"));
  EXPECT_EQ(reasoner.ask("(min-instance? a A)").answers[0].left_out, 2U);
  EXPECT_EQ(reasoner.classify().left_out, 2U);
}

TEST(Owl, SlipsThatRdfAllowsAreNamed) {
  const std::string head =
      "@prefix : <urn:t#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: "
      "<http://www.w3.org/2000/01/rdf-schema#> .\n";
  const std::string degree = "\"<fuzzyOwl2 fuzzyType='axiom'><Degree value='0.8'/></fuzzyOwl2>\"";
  const std::vector<std::pair<std::string, std::string>> cases{
      {head + ":A rdfs:subclassOf :B .",
       "2:9: warning: rdfs:subclassOf is no word of RDF or OWL, so it has no special meaning; did you mean "
       "'rdfs:subClassOf'?"},
      {head + ":A <https://www.w3.org/2000/01/rdf-schema#subClassOf> :B .", "starts with http:"},
      {head + "[] owl:annotatedSource :a ; :fuzzyLabel " + degree + " .", "no owl:Axiom"},
      {head + ":A a owl:Class ; :fuzzyLabel [ a :fuzzyOwl2 ] .", "its XML must be escaped"},
      {functional("ClassAssertion(Annotation(rdfs:comment " + degree + ") :A :a)"),
       "takes a property named fuzzyLabel"},
      {functional("DataPropertyAssertion(" + graded("0.8") + ":p :a \"1\")"), "a data value is crisp"},
      {functional(labelled(":D", "datatype", "<Datatype type='triangular' a='1' b='2' c='3' d='4'/>")),
       "has no parameter d"},
      {functional("Annotation(" + label("ontology", "<FuzyLogic logic='zadeh'/>") + ")"),
       "where FuzzyLogic belongs"},
      {"Prefix: : <urn:t#> Class: A SubClassOf: 'Good hotel'", "write its IRI"},
      {"Prefix: : <urn:t#> Individual: a Facts: age 1,8", "a decimal point"},
  };
  for (const auto& [text, expected] : cases)
    EXPECT_THAT(messages(Reasoner().add(text).diagnostics), HasSubstr(expected)) << text;
  Reasoner capital = load(functional("ClassAssertion(Annotation(:FuzzyLabel " + degree + ") :A :a)"));
  EXPECT_EQ(exact(capital, "(min-instance? a A)"), 0.8);
}

TEST(Owl, BlankNodesWhoseLabelsDifferInCaseAreTwo) {
  Reasoner reasoner = load(
      "@prefix : <urn:t#> . _:B1 a :A . _:b1 a :B . :A <http://www.w3.org/2002/07/owl#disjointWith> :B .");
  EXPECT_EQ(exact(reasoner, "(sat?)"), 1);
}

TEST(Owl, EqualLocalNamesStayApartAndLabelsCanStandForNames) {
  const std::string text = functional(
      "ClassAssertion(:Bank :a) DisjointClasses(:Bank <http://example.org/river#Bank>) ClassAssertion(:C7 "
      ":a) AnnotationAssertion(rdfs:label :C7 \"Lender\"@en)");
  Reasoner reasoner = load(text);
  EXPECT_EQ(exact(reasoner, "(sat?)"), 1);
  EXPECT_EQ(exact(reasoner, "(min-instance? a C7)"), 1);
  Reasoner by_label = load(text, {.names = NameStyle::label});
  EXPECT_EQ(exact(by_label, "(min-instance? a Lender)"), 1);
}

TEST(Owl, EscapesInANameAreDecodedOnlyIfTheyAreUtf8) {
  Reasoner reasoner = load(functional("ClassAssertion(:gl%E4nzend :a) ClassAssertion(:gr%C3%BCn :a)"));
  EXPECT_EQ(exact(reasoner, "(min-instance? a \"gl%E4nzend\")"), 1);
  EXPECT_EQ(exact(reasoner, "(min-instance? a grün)"), 1);
}

TEST(Owl, ImportsComeFromACatalogFromBesideOrFromWhatIsGiven) {
  const ScratchFolder folder;
  const Source main{folder.path("main.ofn"),
                    functional("Import(<http://example.org/b>) ClassAssertion(:A :a)", "main")};
  const Source b{
      "b.ofn",
      functional("Import(<http://example.org/main>) Import(<http://example.org/c>) SubClassOf(:A :B)", "b")};
  const Source c{"c.ofn", functional("SubClassOf(:B :C)", "c")};
  const auto read = [&](std::vector<Source> sources) {
    Reasoner reasoner;
    reasoner.find_imports_in(local_folders());
    const Loading loading = reasoner.add(std::move(sources));
    return std::pair(exact(reasoner, "(min-instance? a C)"), messages(loading.diagnostics));
  };
  EXPECT_THAT(read({main}), testing::Pair(0, HasSubstr("the import <http://example.org/b> is missing")));
  EXPECT_THAT(read({main, c, b}), testing::Pair(1, ""));
  EXPECT_EQ(main_source({c, b}), 1U);

  folder.write("any name.owl", b.text);
  std::filesystem::create_directory(folder.path("sub"));
  folder.write("sub/x.gz", gzipped(c.text));
  EXPECT_THAT(read({main}), testing::Pair(0, HasSubstr("<http://example.org/c> is missing")));
  folder.write(
      "catalog-v001.xml",
      R"(<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="http://example.org/c" uri="sub/x.gz"/></catalog>)");
  EXPECT_THAT(read({main}), testing::Pair(1, ""));
}

TEST(Owl, AnExternalEntityIsNeverLoaded) {
  const ScratchFolder folder;
  const std::string secret = folder.write("secret.txt", "Hidden");
  Reasoner reasoner;
  reasoner.find_imports_in(local_folders());
  const Loading loading = reasoner.add("<!DOCTYPE Ontology [<!ENTITY e SYSTEM \"" + secret + R"(">]>
    <Ontology xmlns="http://www.w3.org/2002/07/owl#"><AnnotationAssertion><AnnotationProperty IRI="urn:p"/><IRI>urn:a</IRI><Literal>&e;</Literal></AnnotationAssertion></Ontology>)");
  EXPECT_THAT(messages(loading.diagnostics), HasSubstr("entity"));
  EXPECT_THAT(reasoner.convert(Syntax::functional).text, Not(HasSubstr("Hidden")));
}

TEST(Owl, ConversionKeepsIrisAndAnnotationsAndNamesItsLosses) {
  const Reasoner annotated = load(functional(
      "SubClassOf(Annotation(rdfs:comment \"why\") :A :B) AnnotationAssertion(rdfs:label :A \"é <&>\"@fr)"));
  for (const Syntax syntax : {Syntax::owl_xml, Syntax::rdf_xml, Syntax::turtle}) {
    const std::string back = load(annotated.convert(syntax).text).convert(Syntax::functional).text;
    for (const char* kept : {"http://example.org/t#", "<http://example.org/o>", "\"why\"", "\"é <&>\"@fr"})
      EXPECT_THAT(back, HasSubstr(kept));
  }
  EXPECT_THAT(messages(load("(instance a A x) (x >= 0.5) (sat?)").convert(Syntax::turtle).diagnostics),
              HasSubstr("variable"));
}

TEST(Owl, WhatIsWrittenCanBeReadWhateverItsNames) {
  for (
      const char* axioms : {
          "ObjectPropertyAssertion(:größe :a :b) ObjectPropertyAssertion(:x\u0081y :a :b) "
          "ObjectPropertyAssertion(:\u2192 :a :b)",
          "AnnotationAssertion(rdfs:label :A \"\uFFFF \xED\xA0\x80 \xE0\x80\x80\")",
          R"(AnnotationAssertion(rdfs:label :A "a"@.en) AnnotationAssertion(rdfs:label :A "b c"^^rdf:PlainLiteral))",
          "SubClassOf(<1/a> <=b>)",
      }) {
    const Reasoner odd = load(functional(axioms));
    for (const auto& syntax : syntax_settings)
      EXPECT_EQ(has_errors(Reasoner().add(odd.convert(syntax.value).text).diagnostics), false)
          << axioms << " in " << syntax.name;
  }
}

}  // namespace
}  // namespace sfumato::test
