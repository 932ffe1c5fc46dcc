// Z3 checks the side of an answer that the search refutes, from a script that shares nothing with the engine.
#include <gtest/gtest.h>

#include "semantics/smtlib/proof.hpp"
#include "support/fixtures.hpp"
#include "support/programs.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

constexpr std::array proved_families{Family::plain, Family::roles,  Family::data,
                                     Family::sroiq, Family::values, Family::finite};

class Proofs : public testing::TestWithParam<Logic> {};

TEST_P(Proofs, AreConfirmedByZ3AndStrongerClaimsAreNot) {
  std::uint32_t written = 0;
  std::uint32_t confirmed = 0;
  std::uint32_t controls = 0;
  for (std::uint32_t seed = 0; seed < seed_count(12); ++seed) {
    const Family family = proved_families.at(seed % proved_families.size());
    const bool has_shapes = is_one_of(family, Family::data, Family::values, Family::finite);
    if (GetParam() == Logic::classical ? has_shapes
                                       : GetParam() == Logic::product && family == Family::finite)
      continue;
    const RandomOntology ontology = make_ontology(family, 9'000'000 + seed, GetParam());
    Reasoner reasoner = load(ontology.text());
    for (const std::string& query : std::span(ontology.other_queries).first(4)) {
      SCOPED_TRACE(ontology.text() + query);
      const Proof proof = reasoner.smtlib(query, impatient(ontology.logic));
      if (proof.text.empty() || proof.status == Status::bounds) continue;
      const std::string verdict = z3_verdict(proof.text, 2'000'000);
      EXPECT_NE(verdict, "sat") << proof.text;
      ++written;
      confirmed += verdict == "unsat" ? 1 : 0;
      if (proof.status == Status::inconsistent) break;
      // From all the axioms, so that this also checks the answer's other side.
      const KnowledgeBase kb = parse(ontology.text() + query);
      const Query& asked = kb.queries.back();
      const double answer = reasoner.ask(query).answers.at(0).lower;
      const Rational stronger(std::llround(answer * 1000) + (asked.maximum ? -1 : 1), 1000);
      const Conversion control = smtlib::write_proof(kb, kb.sources, asked, stronger);
      if (control.text.empty()) continue;
      ++controls;
      EXPECT_NE(z3_verdict(control.text, 100'000), "unsat") << control.text;
    }
  }
  EXPECT_GT(controls, seed_count(6));
  EXPECT_GE(100 * confirmed, 90 * written) << confirmed << " of " << written;
}

INSTANTIATE_TEST_SUITE_P(Logics, Proofs,
                         testing::Values(Logic::classical, Logic::zadeh, Logic::lukasiewicz, Logic::goedel,
                                         Logic::product));

TEST(Proof, FollowsACycleAndKeepsNamesOutOfItsSyntax) {
  Reasoner reasoner = load(R"x(
    (instance "a) (assert false" "Ä b") (implies "Ä b" (some r "Ä b") 0.9) (implies "Ä b" "Ä_b" 0.95)
    (min-instance? "a) (assert false" (some r (some r (some r "Ä_b")))))x");
  const Proof proof = reasoner.smtlib(reasoner.stated_queries().at(0));
  EXPECT_EQ(z3_verdict(proof.text, 2'000'000), "unsat") << proof.text;
  std::string stronger = proof.text;
  stronger.replace(stronger.rfind("0.65"), 4, "0.66");
  EXPECT_NE(z3_verdict(stronger, 200'000), "unsat");
}

TEST(Proof, RefusesByNameWhatItCannotSay) {
  Reasoner reasoner = load(R"x(
    (range price *real* 0 100) (functional price) (instance a (= price 3))
    (rule (and (value ?x price ?p) (less-than ?p 5)) (instance ?x Cheap)))x");
  const Proof proof = reasoner.smtlib("(min-instance? a Cheap)");
  EXPECT_EQ(proof.text, "");
  EXPECT_EQ(proof.diagnostics.at(0).message,
            "the proof needs a rule with data values, which cannot be written in SMT-LIB");
  EXPECT_EQ(proof.diagnostics.at(0).where.line, 3);
  EXPECT_TRUE(has_errors(reasoner.smtlib("(sat?)").diagnostics));
  EXPECT_TRUE(has_errors(reasoner.smtlib("(all-instances? Cheap)").diagnostics));
}

}  // namespace
}  // namespace sfumato::test
