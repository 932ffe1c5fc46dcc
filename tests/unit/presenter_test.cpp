#include <gmock/gmock.h>

#include "presenter/answers.hpp"
#include "presenter/highlighting.hpp"
#include "presenter/partitions.hpp"
#include "support/fixtures.hpp"
#include "support/programs.hpp"

namespace sfumato::test {
namespace {

TEST(Presenter, KeepsAnOldAnswerPendingUntilTheNewOneComes) {
  Reasoner reasoner = load("(instance a A 0.4) (instance b A 0.9)");
  presenter::AnswerList list;
  list.restart({});
  EXPECT_EQ(list.add_typed("(sat?)"), 0U);
  list.receive(list.add_typed("(all-instances? A)"),
               std::make_shared<Result>(reasoner.ask("(all-instances? A)")));
  list.restart({"(max-sat? A)"});
  const std::vector<presenter::AnswerRow> rows = list.rows();
  ASSERT_EQ(rows.size(), 3U);
  EXPECT_EQ(rows[0].value, "working…");
  EXPECT_EQ(rows[1].value, "0.9");
  EXPECT_TRUE(rows[1].is_pending);
  EXPECT_THAT(list.offered_queries(), testing::ElementsAre("(min-instance? b A)", "(min-instance? a A)"));
}

TEST(Presenter, ComparesWithTheImportsToo) {
  const std::string path = SOURCE_FOLDER "/tests/files/catalog-base/a.ofn";
  const presenter::AbsorbedTBox other = presenter::absorb_for_comparison(
      {{path, read_text(path)}}, local_folders(), {.rules = RuleSet::none}, {});
  EXPECT_EQ(other.title, "Classical, rules: none");
  EXPECT_EQ((presenter::AxiomFilter{"B", Partition::g}.apply(other.absorption).size()), 1U);
}

TEST(Presenter, KnowsKeywordsByTheirPlace) {
  EXPECT_EQ(presenter::kind_of_word("AND", true), presenter::TokenKind::constructor);
  EXPECT_EQ(presenter::kind_of_word("and", false), presenter::TokenKind::plain);
  EXPECT_EQ(presenter::kind_of_word("*top*", false), presenter::TokenKind::constant);
}

}  // namespace
}  // namespace sfumato::test
