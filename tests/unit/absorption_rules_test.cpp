// Each rule has a row here: an input on which it fires, and a near miss on which it must not. In every
// logic that the rule claims, input and output are compared on all small interpretations.
#include <gtest/gtest.h>

#include <map>
#include <regex>

#include "absorption/rules.hpp"
#include "io/fuzzydl/notation.hpp"
#include "support/fixtures.hpp"

namespace sfumato::test {
namespace {

struct Example {
  std::string fires;
  std::string near_miss;
};

// "=>" is an implication that can be written with ¬ and ⊔, and "->" the residuum. {} is a nominal.
const std::map<std::string_view, Example>& examples() {
  static const std::map<std::string_view, Example> table{
      {"CS1", {"(and C *bottom*)", "(and C *top*)"}},
      {"CS2", {"(and C *top* D)", "(and C *bottom*)"}},
      {"CS3", {"(g-and C D C)", "(g-and C (not C))"}},
      {"CS4", {"(g-or C D C)", "(g-or C (not C))"}},
      {"CS5", {"(or C *bottom*)", "(or C *top*)"}},
      {"CS6", {"(or C *top*)", "(or C *bottom*)"}},
      {"CS7", {"(some r *bottom*)", "(some r *top*)"}},
      {"CS8", {"(all r *top*)", "(all r *bottom*)"}},
      {"CS9", {"(not *top*)", "(not *bottom*)"}},
      {"CS10", {"(not *bottom*)", "(not *top*)"}},
      {"CS11", {"(not (not C))", "(not C)"}},
      {"CS12", {"(not (and C D))", "(not (or C D))"}},
      {"CS13", {"(not (or C D))", "(not (and C D))"}},
      {"CS14", {"(not (all r C))", "(not (some r C))"}},
      {"CS15", {"(not (some r C))", "(not (b-some r o))"}},
      {"CS16", {"(=> C D)", "(z-implies C D)"}},
      {"CS17", {"(not (=> C D))", "(not (z-implies C D))"}},
      {"CS18", {"(and C D (not C))", "(and C (not D))"}},
      {"CS19", {"(or C D (not C))", "(or C (not D))"}},
      {"CS20", {"(and C (or C D))", "(and C (or E D))"}},
      {"CS21", {"(or C (and C D))", "(or C (and E D))"}},
      {"CS22", {"(and C (or (not C) D))", "(and C (or (not E) D))"}},
      {"CS23", {"(or C (and (not C) D))", "(or C (and (not E) D))"}},
      {"CS24", {"(g-and (all r C) (all r D))", "(g-and (all r C) (all s D))"}},
      {"CS25", {"(or (some r C) (some r D))", "(or (some r C) (some (inv r) D))"}},
      {"CS26", {"(implies (g-or C D) E)", "(implies (g-and C D) E)"}},
      {"CS27", {"(g-and (some r C) (some r *top*))", "(g-and (some r C) (some s *top*))"}},
      {"CS28", {"(and C (and D E))", "(and C (or D E))"}},
      {"CS29", {"(or C (or D E))", "(or C (and D E))"}},
      {"CS30", {"(and C (g-or D E))", "(and C (g-and D E))"}},
      {"CS31", {"(or C (g-and D E))", "(or C (g-or D E))"}},
      {"CS32", {"(implies C *top*)", "(implies *top* C)"}},
      {"CS33", {"(-> *top* C)", "(z-implies *top* C)"}},
      {"CS34", {"(implies *bottom* C)", "(implies C *bottom*)"}},
      {"CS35", {"(=> C *bottom*)", "(=> *bottom* C)"}},
      {"GE1", {"(implies *bottom* C 0.5)", "(implies C *bottom*)"}},
      {"GE2", {"(implies C *top* 0.5)", "(implies *top* C)"}},
      {"GE3", {"(equivalent-concepts (not C) (not C))", "(equivalent-concepts C (not C))"}},
      {"GE4", {"(implies C C 0.5)", "(kd-implies C C)"}},
      {"GE5", {"(implies (and A D) A 0.5)", "(kd-implies (and A D) A)"}},
      {"GE6", {"(implies A (or A D) 0.5)", "(kd-implies A (or A D))"}},
      {"GE7", {"(domain r *top*)", "(domain r *bottom*)"}},
      {"GE8", {"(range r *top*)", "(range r *bottom*)"}},
      {"CT1", {"(implies C (and D E))", "(implies C (or D E))"}},
      {"CT2", {"(implies (or C D) E)", "(implies (and C D) E)"}},
      {"CT3", {"(implies (b-some r o) C)", "(implies C (b-some r o))"}},
      {"CT4", {"(implies (and {} C) D)", "(implies (and (not {}) C) D)"}},
      {"CA0", {"(implies A (not C))", "(implies Defined C)"}},
      {"CA1", {"(implies (or C D) (not A))", "(implies C (not Defined))"}},
      {"CA2", {"(implies C (or (not A) D))", "(implies C (or (not Defined) D))"}},
      {"CA3", {"(implies (and A D) C)", "(implies (and Defined (not D)) C)"}},
      {"FT1", {"(implies C (g-and D E) 0.5)", "(implies C (l-and D E))"}},
      {"FT2", {"(implies (g-or C D) E 0.5)", "(implies (l-or C D) E)"}},
      {"FT3", {"(implies (b-some r o) C 0.5)", "(kd-implies (b-some r o) C 0.5)"}},
      {"FT4", {"(implies (and {} C) D 0.5)", "(implies (and (not {}) C) D)"}},
      {"FA0", {"(implies A (not C) 0.5)", "(implies Defined C)"}},
      {"FA1", {"(implies (or C D) (not A) 0.5)", "(implies C (not Defined))"}},
      {"FA2.1", {"(implies C (or (not A) D) 0.5)", "(g-implies C (or (not A) D) 0.5)"}},
      {"FA2.2", {"(implies C (-> A D) 0.5)", "(kd-implies C (-> A D) 0.5)"}},
      {"FA3", {"(implies (and A D A) C 0.5)", "(l-implies (g-and A D) C 0.5)"}},
      {"RB1", {"(implies (some r *top*) C)", "(l-implies (some r *top*) C 0.5)"}},
      {"RB2", {"(implies *top* (all r C))", "(l-implies *top* (all r C) 0.5)"}},
      {"RE1", {"(implies (some r C) D)", "(l-implies (some r C) D 0.5)"}},
      {"RE2", {"(implies D (all r C))", "(l-implies D (all r C) 0.5)"}},
      {"RE3", {"(implies (and C (some r C)) D)", "(l-implies (and C (some r C)) D 0.5)"}},
      {"NAME", {"(implies (and C (some r C)) D 0.5)", "(implies (and C (all r C)) D)"}},
      {"INV", {"(implies (some r C) D 0.5)", "(implies (some r (not C)) D 0.5)"}},
      {"BIN", {"(implies (and A C (not D)) E 0.5)", "(implies (and A Defined) E)"}},
      {"GUARD", {"(implies (or A (some r C)) (not (not C)) 0.5)", "(implies (or A (all r C)) C)"}},
  };
  return table;
}

std::string spell(std::string text, Logic logic) {
  const auto replace = [&](const std::string& from, const std::string& to) {
    text = std::regex_replace(text, std::regex(from), to);
  };
  replace("=>", logic == Logic::zadeh ? "kd-implies" : "implies");
  replace("->", logic == Logic::zadeh ? "g-implies" : "implies");
  replace("\\{\\}", "Nominal");
  if (logic == Logic::classical) replace("\\(g-(and|or)", "($1");
  return text;
}

/// One example, read in one logic.
class Bench {
 public:
  Bench(const std::string& text, Logic logic)
      : kb(parse(spell(text, logic), logic)), context(kb), axiom(kb.axioms[0]) {
    if (const Id name = kb.atoms.find("Defined"); name != no_id)
      context.definitions.edit(name) = Concepts::top;
    // The rules match a bare nominal, which is put in afterwards.
    if (kb.atoms.find("Nominal") != no_id) axiom.left = with_nominal(axiom.left);
  }

  void for_all(const std::function<bool(const Model&, Evaluator&)>& is_fine) const {
    for (const auto& [size, steps] : {std::pair(1U, 4), std::pair(2U, 2)}) {
      if (size == 2 && kb.roles.size() + kb.individuals.size() == 0) continue;
      for_each_interpretation(kb, size, steps, 7000, [&](const Model& model) {
        Evaluator evaluator(kb, model, patient());
        EXPECT_TRUE(is_fine(model, evaluator));
        return !testing::Test::HasFailure();
      });
    }
  }

  KnowledgeBase kb;
  RuleContext context;
  Axiom axiom;

 private:
  ConceptId with_nominal(ConceptId c) {
    if (c == kb.concepts.atom(kb.atoms.find("Nominal")))
      return kb.concepts.leaf(Op::nominal, kb.individuals.intern("o"));
    std::vector<ConceptId> operands = kb.concepts.operands(c);
    for (ConceptId& operand : operands) operand = with_nominal(operand);
    return kb.concepts.with_operands(c, operands);
  }
};

ConceptId simplified(const ConceptRule& rule, Bench& bench) {
  return rule.applies_to(bench.kb.concepts.op(bench.axiom.left))
             ? rule.rewrite(bench.context, bench.axiom.left)
             : no_id;
}

void check(const ConceptRule& rule, Logic logic) {
  const auto as_axiom = [](const std::string& text) { return "(implies " + text + " *top*)"; };
  Bench miss(as_axiom(examples().at(rule.id).near_miss), logic);
  EXPECT_EQ(simplified(rule, miss), no_id);
  Bench bench(as_axiom(examples().at(rule.id).fires), logic);
  const ConceptId after = simplified(rule, bench);
  ASSERT_NE(after, no_id);
  ASSERT_NE(after, bench.axiom.left);
  bench.for_all([&](const Model& /*model*/, Evaluator& evaluator) {
    return evaluator.value(bench.axiom.left, 0) == evaluator.value(after, 0);
  });
}

bool all_hold(const KnowledgeBase& kb, const Model& model, const std::vector<Axiom>& axioms) {
  Evaluator evaluator(kb, model, patient());
  return std::all_of(axioms.begin(), axioms.end(),
                     [&](const Axiom& axiom) { return is_satisfied(kb, model, evaluator, axiom); });
}

void check(const AxiomRule& rule, Logic logic) {
  Bench miss(examples().at(rule.id).near_miss, logic);
  EXPECT_FALSE(rule.apply(miss.context, miss.axiom).fires);
  Bench bench(examples().at(rule.id).fires, logic);
  const Id names = bench.kb.atoms.size();
  const Match match = rule.apply(bench.context, bench.axiom);
  ASSERT_TRUE(match.fires);
  bench.for_all([&](const Model& model, Evaluator& evaluator) {
    const bool before = all_hold(bench.kb, model, {bench.axiom});
    const bool after = all_hold(bench.kb, model, match.axioms);
    if (names == bench.kb.atoms.size() || !before) return before == after;
    // With a new name, every model must extend to one: give the name the value of what it stands for.
    Model extended = model;
    for (Id x = 0; x < model.elements.size(); ++x)
      extended.elements[x].atoms[names] = evaluator.value(match.axioms.back().left, x);
    return all_hold(bench.kb, extended, match.axioms);
  });
}

template <class Rules>
void check_all(const Rules& rules) {
  for (const auto& rule : rules) {
    ASSERT_TRUE(examples().contains(rule.id)) << rule.id << " needs an example";
    for (const Setting<Logic>& logic : logic_settings) {
      SCOPED_TRACE(std::string(rule.id) + " in " + std::string(logic.name));
      if ((rule.logics & only(logic.value)) != 0) check(rule, logic.value);
    }
  }
}

TEST(AbsorptionRules, ConceptSimplificationsKeepEveryValue) { check_all(concept_simplifications()); }
TEST(AbsorptionRules, ThePapersRulesKeepEveryModel) { check_all(paper_rules()); }
TEST(AbsorptionRules, FurtherRulesKeepEveryModel) { check_all(further_rules()); }

// The paper prints CS23 for Gödel logic too. This is why it is not used there, and shows that the check can
// fail.
TEST(AbsorptionRules, BruteForceRefutesCS23InGoedelLogic) {
  const auto rules = concept_simplifications();
  const ConceptRule& rule =
      *std::find_if(rules.begin(), rules.end(), [](const ConceptRule& r) { return r.id == "CS23"; });
  Bench bench("(implies (or C (and (not C) D)) *top*)", Logic::goedel);
  const ConceptId after = simplified(rule, bench);
  bool differs = false;
  bench.for_all([&](const Model& /*model*/, Evaluator& evaluator) {
    differs |= evaluator.value(bench.axiom.left, 0) != evaluator.value(after, 0);
    return true;
  });
  EXPECT_TRUE(differs);
}

}  // namespace
}  // namespace sfumato::test
