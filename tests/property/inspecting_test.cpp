// Class queries against single queries, Manchester syntax against the language, and fixes against trying
// them.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "io/fuzzydl/manchester_notation.hpp"
#include "io/fuzzydl/writer.hpp"
#include "io/manchester_query.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

/// The concepts that its axioms have as a side.
std::vector<ConceptId> sides_of(const KnowledgeBase& kb) {
  std::vector<ConceptId> sides;
  for (const Axiom& axiom : kb.axioms) {
    if (relates_two_concepts(axiom.kind)) sides.insert(sides.end(), {axiom.left, axiom.right});
    if (axiom.kind == AxiomKind::instance) sides.push_back(axiom.left);
  }
  return sides;
}

TEST(RandomManchester, ReadsBackWhatItShows) {
  const Annotations none;
  std::size_t read_back = 0;
  for (std::uint32_t seed = 33'000; seed < 33'000 + seed_count(300); ++seed) {
    const std::string text =
        make_ontology(seed % 2 == 0 ? Family::sroiq : Family::values, seed, Logic::classical).text();
    const KnowledgeBase kb = parse(text);
    for (const ConceptId c : sides_of(kb)) {
      const std::string shown = manchester::show_concept(kb, c);
      const Translated typed = translate_manchester(
          kb, shown, AxiomAs::concept_only, [&]() -> const Annotations& { return none; }, patient());
      // It then has a part that only the language can say.
      if (!typed.errors.empty()) continue;
      ++read_back;
      const std::string query = fmt::format("(min-sat? (and (implies {0} {1}) (implies {1} {0})))",
                                            typed.text, write_concept(kb, c));
      const Answer answer = load(text).ask(query, briefly()).answers.at(0);
      EXPECT_TRUE(answer.status == Status::inconsistent || answer.upper == 1) << shown << '\n' << text;
    }
  }
  EXPECT_GT(read_back, 500U);
}

TEST(RandomClassQueries, GiveWhatSingleQueriesDo) {
  SettledShare settled;
  for (std::uint32_t seed = 33'000; seed < 33'000 + seed_count(150); ++seed) {
    const std::string text =
        make_ontology(std::array{Family::plain, Family::roles, Family::data, Family::sroiq}.at(seed % 4),
                      seed)
            .text();
    const KnowledgeBase kb = parse(text);
    const std::vector<ConceptId> sides = sides_of(kb);
    if (sides.empty()) continue;
    const std::string expression = write_concept(kb, sides[seed % sides.size()]);
    SCOPED_TRACE(fmt::format("{}\n{}", expression, text));
    Reasoner reasoner = load(text);
    const ClassQuery found = reasoner.query(expression, Pairs::all, briefly());
    settled.count(found.status != Status::bounds);
    if (found.status != Status::exact) continue;
    const auto expect = [&](const std::string& query, double degree) {
      const Answer answer = reasoner.ask(query, briefly()).answers.at(0);
      EXPECT_TRUE(answer.lower <= degree && degree <= answer.upper) << query << " is not " << degree;
    };
    std::set<std::string> above{expression};
    for (const ClassQuery::Row& row : found.rows) {
      expect(row.query, row.degree.lower);
      if (row.relation <= ClassQuery::Relation::super) above.insert(row.name);
    }
    const Answer floor =
        reasoner.ask(fmt::format("(min-subs? *bottom* {})", expression), briefly()).answers.at(0);
    for (const Id atom : kb.atoms.stated()) {
      if (floor.status == Status::exact && !above.contains(kb.atoms[atom]))
        expect(fmt::format("(min-subs? {} {})", kb.atoms[atom], expression), floor.lower);
    }
  }
}

TEST(RandomChecks, PlaceEachUnsatisfiableClassAndProposeFixesThatWork) {
  std::size_t tried = 0;
  for (std::uint32_t seed = 33'000; seed < 33'000 + seed_count(300); ++seed) {
    const std::string text =
        make_ontology(std::array{Family::plain, Family::roles, Family::sroiq}.at(seed % 3), seed).text();
    SCOPED_TRACE(text);
    Reasoner reasoner = load(text);
    const CheckReport report = reasoner.diagnose({}, briefly());
    std::set<std::string> placed;
    for (const Problem& problem : report.problems) {
      placed.insert(problem.subject);
      placed.insert(problem.inheritors.begin(), problem.inheritors.end());
      for (const Fix& fix : problem.fixes) {
        for (const bool weakens : {false, fix.degree.has_value()}) {
          const Answer answer =
              load(reasoner.text_with(fix, weakens).text).ask(problem.query, briefly()).answers.at(0);
          EXPECT_TRUE(answer.status != Status::inconsistent && answer.upper > 0) << fix.retracted;
          ++tried;
        }
      }
    }
    const KnowledgeBase kb = parse(text);
    for (const Id atom : kb.atoms.stated()) {
      const Answer most = reasoner.ask(fmt::format("(max-sat? {})", kb.atoms[atom]), briefly()).answers.at(0);
      if (report.status == Status::exact && most.status == Status::exact) {
        EXPECT_EQ(most.upper == 0, placed.contains(kb.atoms[atom])) << kb.atoms[atom];
      }
    }
  }
  EXPECT_GT(tried, 100U);
}

}  // namespace
}  // namespace sfumato::test
