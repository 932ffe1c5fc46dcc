// Explanations of random ontologies, checked by reading their axioms again as a new text.
#include <gtest/gtest.h>

#include <regex>

#include "services/explanation/derivation.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

constexpr std::array explained_families{Family::plain, Family::roles, Family::data, Family::sroiq,
                                        Family::values};

RandomOntology explained_ontology(std::uint32_t seed) {
  return make_ontology(explained_families.at(seed % explained_families.size()), 7'000'000 + seed,
                       seed % 7 == 0 ? std::optional(Logic::product) : std::nullopt);
}

/// Whether these axioms alone give the answer's bound, with features of any size unless their range is among
/// them.
bool suffices(const RandomOntology& ontology, const std::vector<Citation>& axioms, const Answer& answer) {
  std::string text =
      std::regex_replace(ontology.declarations, std::regex(R"(\*(real|integer)\* 0 10)"), "*real* -1e9 1e9");
  for (const Citation& axiom : axioms) text += axiom.text + '\n';
  const Answer found = load(text).ask(answer.query).answers.at(0);
  if (found.status == Status::inconsistent || answer.status == Status::inconsistent)
    return found.status == Status::inconsistent;
  return answer.query.starts_with("(max") ? found.upper <= answer.upper + 1e-11
                                          : found.lower >= answer.lower - 1e-11;
}

TEST(Explanations, EntailTheirAnswerAndNeedEveryAxiom) {
  std::uint32_t justified = 0;
  std::uint32_t several = 0;
  for (std::uint32_t seed = 0; seed < seed_count(150); ++seed) {
    const RandomOntology ontology = explained_ontology(seed);
    Reasoner reasoner = load(ontology.text());
    for (const std::string& query : std::span(ontology.other_queries).first(4)) {
      SCOPED_TRACE(ontology.text() + query);
      const Explanation explanation = reasoner.explain(query, 3, impatient(ontology.logic));
      if (explanation.stopped != Reason::none || explanation.result.answers.at(0).status == Status::bounds)
        continue;
      const Answer& answer = explanation.result.answers.at(0);
      EXPECT_NE(answer.verification, Verification::failed);
      EXPECT_TRUE(!explanation.justifications.empty() || suffices(ontology, {}, answer));
      several += explanation.justifications.size() > 1 ? 1 : 0;
      for (const Justification& justification : explanation.justifications) {
        ++justified;
        EXPECT_FALSE(justification.derivation.empty());
        EXPECT_TRUE(suffices(ontology, justification.axioms, answer));
        for (std::size_t i = 0; justification.is_minimal && i < justification.axioms.size(); ++i) {
          std::vector<Citation> fewer = justification.axioms;
          fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
          EXPECT_FALSE(suffices(ontology, fewer, answer)) << "without " << justification.axioms[i].text;
        }
      }
    }
  }
  EXPECT_GT(justified, seed_count(150));
  EXPECT_GT(several, seed_count(5));
}

TEST(Derivations, NeverProveMoreThanHolds) {
  std::uint32_t checked = 0;
  for (std::uint32_t seed = 0; seed < seed_count(80); ++seed) {
    const RandomOntology ontology = explained_ontology(seed);
    SCOPED_TRACE(ontology.text());
    const Answer answer = load(ontology.text()).ask_stated(0).answers.at(0);
    if (answer.status != Status::exact) continue;
    ++checked;
    const KnowledgeBase kb = parse(ontology.text());
    const std::vector<Premise> premises = premises_of(kb);
    std::vector<const Premise*> all;
    all.reserve(premises.size());
    for (const Premise& premise : premises) all.push_back(&premise);
    const Subontology whole(kb, all, kb.queries[0], true);
    EXPECT_TRUE(derive(whole, {Status::inconsistent}, 1, patient()).empty());
    const Rational beyond(std::llround(answer.lower * 1000) + (whole.query.maximum ? -1 : 1), 1000);
    EXPECT_TRUE(whole.query.kind == QueryKind::subsumption || beyond != clamp_to_unit(beyond) ||
                derive(whole, {Status::exact, beyond, beyond}, 1, patient()).empty());
  }
  EXPECT_GT(checked, seed_count(80) / 4);
}

}  // namespace
}  // namespace sfumato::test
