// Ordinary files that are easy to misread. They lie in tests/files, with their answers in expected.tsv.
#include <gmock/gmock.h>
#include <sstream>

#include "support/fixtures.hpp"
#include "support/programs.hpp"

namespace sfumato::test {
namespace {

using testing::HasSubstr;

const std::string files_folder = SOURCE_FOLDER "/tests/files/";

Loading add_file(Reasoner& reasoner, const std::string& name) {
  reasoner.find_imports_in(local_folders());
  return reasoner.add({{files_folder + name, read_text(files_folder + name)}});
}

Reasoner open_file(const std::string& name, Options options = {}) {
  Reasoner reasoner(options);
  EXPECT_TRUE(add_file(reasoner, name).succeeded()) << name;
  return reasoner;
}

TEST(Files, GiveTheirExpectedAnswersAlsoWhenMergedIntoAnySyntax) {
  std::istringstream table(read_text(files_folder + "expected.tsv"));
  std::string row;
  std::getline(table, row);
  int rows = 0;
  for (; std::getline(table, row); ++rows) {
    SCOPED_TRACE(row);
    std::istringstream cells(row);
    std::array<std::string, 4> cell;
    for (std::string& one : cell) std::getline(cells, one, '\t');
    const auto& [name, query, expected, flags] = cell;
    const Options options{.logic =
                              flags == "--logic classical" ? std::optional(Logic::classical) : std::nullopt};
    std::vector<Reasoner> versions;
    ASSERT_EQ(add_file(versions.emplace_back(options), name).succeeded(), expected != "error");
    if (expected == "error") continue;
    for (const Setting<Syntax>& syntax : syntax_settings)
      versions.push_back(load(versions[0].merge(syntax.value).text, options));
    for (Reasoner& version : versions) {
      const Answer answer = version.ask(query).answers.at(0);
      ASSERT_EQ(answer.status, expected == "inconsistent" ? Status::inconsistent : Status::exact)
          << version.write();
      EXPECT_TRUE(answer.status == Status::inconsistent || answer.lower == std::stod(expected))
          << version.write();
    }
  }
  EXPECT_GE(rows, 32);
}

TEST(Files, ConvertToLegalOwlWithNoNeedlessName) {
  EXPECT_THAT(open_file("convert-needless-name.fdl").convert(Syntax::functional).text,
              testing::Not(HasSubstr("Concept_1")));
  const std::string lists = open_file("convert-short-lists.ttl").convert(Syntax::functional).text;
  EXPECT_THAT(
      lists,
      testing::Not(testing::ContainsRegex(R"((ObjectUnionOf|ObjectOneOf|DifferentIndividuals)\([^ ]*\))")));
  Reasoner repeated = load(open_file("convert-repeated-operand.fdl").convert(Syntax::functional).text);
  EXPECT_EQ(repeated.ask("(min-instance? b B)").answers.at(0).lower, 0.7);
}

TEST(Files, GetMessagesInTheirOwnTerms) {
  Reasoner reasoner;
  EXPECT_EQ(add_file(reasoner, "message-wrong-line.rdf").diagnostics.at(0).where.line, 4U);
  std::string steps;
  const Explanation explanation = open_file("message-literal.ofn").explain("(sat?)");
  for (const Line& line : explanation.justifications.at(0).derivation)
    steps += line.text + " " + line.detail + "\n";
  EXPECT_THAT(steps, HasSubstr("\"http://example.org/x\""));
  EXPECT_THAT(steps, HasSubstr("outside the range"));
  EXPECT_THAT(Reasoner().add("(range f real 0 20)").diagnostics.at(0).message, HasSubstr("*real*"));
  EXPECT_THAT(Reasoner().add("format-version: 1.2\n\n[Term]\nid: X:1\n").diagnostics.at(0).message,
              HasSubstr("OBO"));
  EXPECT_THAT(Reasoner().add(R"({"@context": {}, "@id": "x"})").diagnostics.at(0).message,
              HasSubstr("JSON-LD"));
}

TEST(Files, HaveATinyRootToItsOwnDigits) {
  const Answer root = open_file("tiny-root.fdl", {.verifies = true}).ask("(min-instance? b B)").answers.at(0);
  EXPECT_EQ(root.status, Status::exact);
  EXPECT_NEAR(root.lower, 1e-15, 1e-24);
  EXPECT_NE(root.verification, Verification::failed);
}

}  // namespace
}  // namespace sfumato::test
