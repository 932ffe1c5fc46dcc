// A random ontology, written in each syntax and read again, gives the same answers.
#include <gtest/gtest.h>

#include "support/fixtures.hpp"
#include "support/programs.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

/// Without the axioms that OWL says it cannot hold, and with every name that the queries use.
std::string writable_part(const RandomOntology& ontology) {
  std::string text =
      ontology.declarations + "(instance a *top*) (instance b *top*)\n(domain r *top*) (domain s *top*)\n";
  for (const std::string& axiom : ontology.axioms) {
    if (load(text + axiom).convert(Syntax::functional).diagnostics.empty()) text += axiom + '\n';
  }
  return text;
}

void expect_same_answers(Reasoner& original, const std::string& written,
                         const std::vector<std::string>& queries, int& fractions) {
  SCOPED_TRACE(written);
  Reasoner copy = load(written);
  for (const std::string& query : std::span(queries).first(std::min<std::size_t>(8, queries.size()))) {
    // An OWL data property takes no arithmetic.
    if (query.find("(n - 1)") != std::string::npos) continue;
    const Answer before = original.ask(query).answers.at(0);
    const Answer after = copy.ask(query).answers.at(0);
    EXPECT_EQ(after.left_out, 0U);
    if (before.status == Status::bounds || after.status == Status::bounds) continue;
    EXPECT_EQ(after.status, before.status) << query;
    EXPECT_TRUE(before.status != Status::exact || after.lower == before.lower)
        << query << " " << before.lower << " became " << after.lower;
    fractions += before.status == Status::exact && before.lower > 0 && before.lower < 1 ? 1 : 0;
  }
}

class RoundTrips : public testing::TestWithParam<Family> {};

TEST_P(RoundTrips, KeepEveryAnswer) {
  int fractions = 0;
  for (std::uint32_t seed = 0; seed < seed_count(50) && !HasFailure(); ++seed) {
    const RandomOntology ontology = make_ontology(GetParam(), 4'000'000 + seed);
    if (ontology.declarations.find("truth-degrees") != std::string::npos) continue;
    std::string text = writable_part(ontology);
    SCOPED_TRACE(text);
    Reasoner original = load(text);
    // Each syntax is made from the one before, in an order that the seed picks, and the last is fuzzyDL
    // again.
    for (std::uint32_t step = 0; step < 5; ++step) {
      const Syntax syntax = step == 4 ? Syntax::fuzzydl : static_cast<Syntax>(1 + (seed + step) % 4);
      text = load(text).convert(syntax).text;
      ASSERT_EQ(syntax_of(text), syntax);
      expect_same_answers(original, text, ontology.other_queries, fractions);
    }
  }
  EXPECT_GT(fractions, 40);
}

INSTANTIATE_TEST_SUITE_P(Random, RoundTrips,
                         testing::Values(Family::roles, Family::data, Family::sroiq, Family::values));

TEST(OtherReaders, TakeWhatWeWrite) {
  int fractions = 0;
  for (std::uint32_t seed = 0; seed < seed_count(12) && !HasFailure(); ++seed) {
    const RandomOntology ontology =
        make_ontology(std::array{Family::data, Family::sroiq, Family::values}.at(seed % 3), seed);
    if (ontology.declarations.find("truth-degrees") != std::string::npos) continue;
    Reasoner original = load(writable_part(ontology));
    expect_same_answers(original, rapper_triples(original.convert(Syntax::rdf_xml).text, "rdfxml"),
                        ontology.other_queries, fractions);
    expect_same_answers(original, rapper_triples(original.convert(Syntax::turtle).text, "turtle"),
                        ontology.other_queries, fractions);
    for (const Syntax syntax : {Syntax::functional, Syntax::owl_xml})
      EXPECT_TRUE(konclude_finds_consistent(original.convert(syntax).text).has_value())
          << original.convert(syntax).text;
  }
  EXPECT_GT(fractions, 0);
}

/// Random ontologies and the examples, each with its queries.
std::vector<std::pair<std::string, std::vector<std::string>>> samples_for_owl() {
  std::vector<std::pair<std::string, std::vector<std::string>>> samples;
  for (std::uint32_t seed = 0; seed < seed_count(40); ++seed) {
    const RandomOntology ontology =
        make_ontology(std::array{Family::roles, Family::data, Family::sroiq, Family::values}.at(seed % 4),
                      5'000'000 + seed);
    if (ontology.declarations.find("truth-degrees") == std::string::npos)
      samples.emplace_back(writable_part(ontology), ontology.other_queries);
  }
  for (const auto& example : std::filesystem::directory_iterator(SOURCE_FOLDER "/examples")) {
    if (example.path().extension() != ".fdl" && example.path().extension() != ".ofn") continue;
    const Reasoner reasoner = load(read_text(example.path()));
    samples.emplace_back(reasoner.convert(Syntax::functional).text, reasoner.stated_queries());
  }
  samples.push_back({"(crisp-concept A) (instance a A 0.3) (instance b (and B B) 0.4)",
                     {"(min-instance? a A)", "(min-instance? b B)"}});
  const std::string rules =
      "(range n *real* 0 99) (range m *real* 0 99) (range s *string*) (instance a (= n 7)) (instance a (= s "
      "\"ab\")) (related a b r 0.8) (instance b A 0.9)\n"
      "(rule (and (related ?x ?y r) (instance ?y (or A D)) (different-from ?x ?y)) (and (instance ?x B) "
      "(related ?y ?x t)) 0.9)\n"
      "(rule (and (value ?x n ?v) (multiply ?w ?v 1.5) (value ?x s ?s) (starts-with ?s \"a\")) (value ?x m "
      "?w))";
  const std::vector<std::string> queries{"(min-instance? a B)", "(min-related? b a t)",
                                         "(min-instance? a (>= m 10.5))"};
  samples.emplace_back(rules, queries);
  samples.emplace_back(load(rules).materialize(Syntax::functional).text, queries);
  return samples;
}

TEST(OwlApi, ReadsWhatWeWriteAndWritesWhatWeRead) {
  const auto samples = samples_for_owl();
  const ScratchFolder folder;
  const auto name = [](std::size_t i, Syntax syntax) {
    return std::to_string(i) + "." + std::string(syntax_settings.at(static_cast<std::size_t>(syntax)).name);
  };
  const auto syntaxes = {Syntax::functional, Syntax::owl_xml, Syntax::rdf_xml, Syntax::turtle};
  for (std::size_t i = 0; i < samples.size(); ++i) {
    for (const Syntax syntax : syntaxes)
      folder.write(name(i, syntax), load(samples[i].first).convert(syntax).text);
  }
  resave_with_owl_api(folder);
  int fractions = 0;
  int in_manchester = 0;
  for (std::size_t i = 0; i < samples.size() && !HasFailure(); ++i) {
    const auto& [text, queries] = samples[i];
    SCOPED_TRACE(text);
    Reasoner original = load(text);
    for (const Syntax syntax : syntaxes) {
      for (const char* ending : {".ofn", ".owx", ".owl", ".ttl"})
        expect_same_answers(original, read_text(folder.path(name(i, syntax) + ending)), queries, fractions);
    }
    const std::string manchester = folder.path(name(i, Syntax::functional) + ".omn");
    if (!std::filesystem::exists(manchester + ".ofn")) continue;
    Reasoner as_it_reads = load(read_text(manchester + ".ofn"));
    expect_same_answers(as_it_reads, read_text(manchester), queries, in_manchester);
  }
  EXPECT_GT(fractions, 500);
  EXPECT_GT(in_manchester, 20);
}

}  // namespace
}  // namespace sfumato::test
