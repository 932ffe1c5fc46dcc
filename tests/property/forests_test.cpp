// What the picture of a forest says must be so.
#include <gmock/gmock.h>

#include "sfumato/scene.hpp"
#include "support/fixtures.hpp"
#include "support/programs.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

void for_each_forest(const std::function<void(const Inspection&)>& visit) {
  SettledShare settled;
  for (std::uint32_t seed = 0; seed < seed_count(160); ++seed) {
    const RandomOntology ontology = make_ontology(
        std::array{Family::plain, Family::roles, Family::data, Family::sroiq}.at(seed % 4), seed);
    SCOPED_TRACE(ontology.text());
    const Inspection inspection = load(ontology.text()).inspect(ontology.query, briefly());
    const bool is_settled =
        !inspection.result.answers.empty() && inspection.result.answers[0].status != Status::bounds;
    settled.count(is_settled);
    if (is_settled && inspection.forest.has_model) visit(inspection);
  }
}

TEST(Forests, ShowTheDegreesOfTheirModel) {
  std::size_t compared = 0;
  for_each_forest([&](const Inspection& inspection) {
    if (inspection.forest.queried && inspection.forest.queried->degree) {
      EXPECT_NEAR(*inspection.forest.queried->degree, inspection.result.answers[0].lower, 1e-6);
    }
    if (!inspection.model || !inspection.model->is_verified) return;
    for (const ForestNode& node : inspection.forest.nodes) {
      const std::vector<ElementView>& elements = inspection.model->elements;
      const auto element = std::find_if(elements.begin(), elements.end(),
                                        [&](const ElementView& own) { return own.name == node.name; });
      for (const LabelEntry& entry : node.label) {
        if (!entry.degree || !entry.is_positive) continue;
        EXPECT_GE(*entry.degree, entry.value - 1e-6) << node.name << " : " << entry.concept_text;
        if (element == elements.end()) continue;
        for (const NamedValue& named : element->concepts) {
          if (entry.concept_text != named.name && entry.concept_text != "¬" + named.name) continue;
          EXPECT_NEAR(*entry.degree, entry.concept_text == named.name ? named.value : 1 - named.value, 1e-6);
          ++compared;
        }
      }
    }
  });
  EXPECT_GT(compared, 50U);
}

TEST(Forests, GrowByStepsThatCanBeSeen) {
  std::size_t steps = 0;
  for_each_forest([&](const Inspection& inspection) {
    ForestLook look;
    std::string before;
    for (const Growth& growth : growth_of(inspection.forest)) {
      look.step = growth.step;
      const Scene scene = draw_forest(inspection.forest, look);
      if (growth.step == 0 || growth.step == inspection.forest.last_step) continue;
      const std::string picture = to_svg(scene, Theme::light);
      EXPECT_NE(picture, std::exchange(before, picture)) << growth.event;
      EXPECT_TRUE(scene.highlight) << growth.event;
      ++steps;
    }
  });
  EXPECT_GT(steps, 500U);
}

Inspection inspect_example(const std::string& name, const std::string& query) {
  return load(read_text(SOURCE_FOLDER "/examples/" + name)).inspect(query);
}

TEST(Forests, LeadWithTheQueriedRow) {
  for (const auto& [file, query, text, answer] : std::vector<std::array<std::string, 4>>{
           {"hotels.fdl", "(min-instance? rossini (not Affordable))", "¬Affordable", "1"},
           {"family.fdl", "(min-instance? marie FromMusicalFamily)", "FromMusicalFamily", "0.9"},
           {"family.fdl", "(min-instance? marianne Grandmother)", "Grandmother", "1"}}) {
    const QueriedRow row = inspect_example(file, query).forest.queried.value_or(QueriedRow());
    EXPECT_EQ(row.text, text);
    EXPECT_EQ(row.answer, answer);
  }
  Reasoner fan = load("(range f *real* 0 10) (define-fuzzy-concept Mid triangular(0, 10, 2, 4, 9))");
  EXPECT_EQ(fan.inspect("(defuzzify-mom? (some f Mid) a f)").forest.queried.value_or(QueriedRow()).answer,
            "4");
}

TEST(Forests, GiveEachStepItsCauseAndSayWhatIsBlocked) {
  const std::vector<Growth> growth =
      growth_of(inspect_example("family.fdl", "(min-instance? marie FromMusicalFamily)").forest);
  std::vector<std::string> events;
  for (std::size_t i = 1; i < growth.size(); ++i) {
    EXPECT_NE(growth[i].cause, "") << growth[i].event;
    events.push_back(growth[i].event);
  }
  EXPECT_THAT(events, Contains(HasSubstr(" is blocked by ")));
}

}  // namespace
}  // namespace sfumato::test
