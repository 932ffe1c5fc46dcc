#include <gmock/gmock.h>

#include "support/fixtures.hpp"

namespace sfumato::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::vector<std::string> messages(const std::vector<Diagnostic>& diagnostics, Severity severity) {
  std::vector<std::string> all;
  for (const Diagnostic& d : diagnostics) {
    if (d.severity == severity)
      all.push_back(std::to_string(d.where.line) + ":" + std::to_string(d.where.column) + " " + d.message);
  }
  return all;
}

std::vector<std::string> errors(const std::string& text) {
  return messages(Reasoner().add(text).diagnostics, Severity::error);
}
std::vector<std::string> warnings(const std::string& text) {
  return messages(Reasoner().add(text).diagnostics, Severity::warning);
}

TEST(Reader, NamesThePlaceAndCauseOfAnError) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"(instnce a A)", "1:2 'instnce' is no statement; did you mean 'instance'?"},
      {"(instance a)", "1:12 expected a concept before ')'"},
      {"(instance a A 0,8)", "1:15 numbers take a decimal point: write 0.8"},
      {"(instance é (som r A))",
       "1:14 'som' is no constructor and no declared modifier; did you mean 'some'?"},
      {"(instance a A 1,500)", "1:15 numbers take no comma: write 1.500 or 1500"},
      {"(instance a A 80%)", "1:1 this statement is never closed: '%' begins a comment"},
      {"(implies *top B)", "1:10 expected a concept, but found '*'"},
      {"(instance a A))", "1:15 this ')' closes nothing"},
      {"(instance a (some r {b)))", "1:23 expected '}'"},
      {"(instance a A ^)", "1:15 the character '^' cannot stand here"},
      {"(instance a A 1e999)", "1:15 the number 1e999 is too large"},
      {"(instance a (>= f 3))", "1:17 'f' is compared, but has no declared range"},
      {"(range f *real* 0 1)\r(related a b f)", "2:14 'f' is a feature"},
      {"(range f *integer* 0 1.5)", "1:10 the bounds of an integer feature must be whole"},
      {"(range f *boolean*)\r\n(instance a (>= f true))", "2:19 'f' is Boolean"},
      {"(range f *real* 0 1) (implies-role f r) (transitive r)", "1:22 'r' links individuals"},
      {"(define-fuzzy-concept T triangular(0, 9, 5, 3, 7)) (instance a (some f T))",
       "1:35 the break points of a shape must not decrease"},
      {"(define-fuzzy-concept T crisp(0, 9, 1))", "1:30 'crisp' takes 4 parameters"},
      {"(define-fuzzy-concept T crisp(0, 9, 1, 2)) (instance a (not T))", "1:56 '(not T)' is a datatype"},
      {"(define-fuzzy-logic classical) (instance a (g-and A B))",
       "1:45 'g-and' is not allowed in classical logic"},
      {"(define-truth-constant t 1) (define-truth-constant t 0)",
       "1:52 the truth constant 't' is defined twice"},
      {"(instance a (owa (0.5 0.5) (A)))", "1:28 'owa' has 2 weights for 1 concepts"},
      {"(instance a (ua r A))", "1:17 'ua' needs a role declared with define-fuzzy-similarity"},
      {"(define-fuzzy-number-range 0 9) (bnp? (f/ 1 (0, 1, 2)))",
       "1:40 this divides by a fuzzy number that includes 0"},
      {"\xFF\xFE(", "1:1 this UTF-16 file is cut short"},
      {std::string(300, '('), "1:257 brackets nest deeper than 256 levels"},
  };
  for (const auto& [text, expected] : cases)
    EXPECT_THAT(errors(text), ElementsAre(testing::StartsWith(expected))) << text;
}

TEST(Reader, GoesOnAfterAnError) {
  EXPECT_THAT(errors("(instance a (and A B)\n(instance b B)\n(implies A\n(related a b)\n(sat? x)"),
              ElementsAre(HasSubstr("1:1 this statement is never closed"),
                          HasSubstr("3:1 this statement is never closed"), HasSubstr("4:13 expected a role"),
                          HasSubstr("5:7 expected ')'")));
}

TEST(Reader, ShowsTheLineWithACaret) {
  EXPECT_EQ(to_string(Reasoner().add({{"my.fdl", "\n(instance\tä 0.5)\n"}}).diagnostics.at(0)),
            "my.fdl:2:13: error: expected a concept, but found '0.5'\n  (instance ä 0.5)\n              ^");
}

TEST(Reader, WarnsWithoutRefusing) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"(instance a Hotel) (min-instance? a Hotle)",
       "the ontology has no concept 'Hotle'; did you mean 'Hotel'?"},
      {"(instance a (w-sum (0.7 A) (0.7 B)))", "the weights come to 1.4"},
      {"(instance a A t)\n(define-truth-constant t 0.5)", "used before its declaration on line 2"},
      {"(implies A (and B C)) (define-fuzzy-logic zadeh)", "declare the logic first"},
      {"(range f *real* 0 99) (define-fuzzy-concept T crisp(0, 9, 1, 2)) (implies A (some f T)) (instance a "
       "(= f 70))",
       "70 lies outside 0 to 9"},
      {"(range f *string*) (instance a (not (= f 3)))", "always false"},
      {"(instance a A O.8) (instance b A x) (x >= 0.5) (free y)", "'O.8' is read as a variable"},
      {"(range price *real* 0 9) (define-fuzzy-concept T crisp(0, 9, 1, 2)) (implies A (some prise T))",
       "did you mean 'price'?"},
      {"(define-fuzzy-concept T left-shoulder(0, 9, 1, 12))", "should lie between 0 and 9"},
  };
  for (const auto& [text, expected] : cases) {
    EXPECT_THAT(errors(text), IsEmpty()) << text;
    EXPECT_THAT(warnings(text), ElementsAre(HasSubstr(expected))) << text;
  }
  EXPECT_THAT(warnings("(instance a (w-sum (0.2 A) (0.4 B) (0.3 C) (0.1 D)))"), IsEmpty());
}

TEST(Reader, TakesTextAsPeopleWriteIt) {
  const std::string plain =
      load("(instance a (and A *top*) 0.5) (define-fuzzy-concept T crisp(0, 9, 1, 2))").write();
  for (const std::string text :
       {"\xEF\xBB\xBF(INSTANCE a (And A *TOP*) .5)(define-fuzzy-concept T crisp(0 9 +1 2.))",
        "(instance a (and A *top*) ≥0.5) (define-fuzzy-concept T crisp(0, 9, 1, 2))",
        "% ünï\r(instance \"a\" # why\r\n (and\xC2\xA0"
        "A *top*)\n 5E-1) (define-fuzzy-concept T crisp (0,9,1,2)) % no line end"}) {
    EXPECT_EQ(load(text).write(), plain);
  }
}

TEST(Reader, TellsNamesFromNumbersAndOperators) {
  EXPECT_THAT(
      load("(instance _:b1 (and 18mm f/2.8 3-D <http://x.org/a#b> o'clock and \"two words\") 0.2*g + 1)")
          .write(),
      HasSubstr(
          "(instance _:b1 (and 18mm f/2.8 3-D <http://x.org/a#b> o'clock and \"two words\") 1 + 0.2 * g)"));
}

TEST(Writer, WritesEveryStatementSoThatItReadsBack) {
  const std::string text = R"((define-fuzzy-logic zadeh)
(define-truth-constant most 0.8)
(define-modifier very linear-modifier(2))
(define-modifier about triangular-modifier(0, 0.5, 1))
(define-fuzzy-concept Up right-shoulder(0, 1, 0.2, 0.9))
(define-fuzzy-concept VeryUp modified(very, Up))
(define-fuzzy-number-range 0 9)
(define-fuzzy-number Third (f/ (1, 2, 4) 3))
(range u *real* 0 9)
(range name *string*)
(range on *boolean*)
(define-fuzzy-similarity like)
(free x)
(binary k)
(instance a (or (= name "n") (= on false) (>= u x) (<= u (1, 2, 3)) (= u (1 + (-2 * u)))) 0.5 + 2 * k)
(instance a (l-and ([>= x] A) ([<= 0.5] A) (0.5 (about A)) (all u (not VeryUp)) (g-all (inv r) (self r))))
(instance a (w-min (1 (q-owa Up A B)) (0.5 (sugeno (0.5 1) (A (sigma-count r A {a b} Up))))))
(related a b r 0.25)
(kd-implies A (b-some r b) 0.5)
(define-primitive-concept A (implies A B))
(equivalent-concepts (not A) (l-implies A B))
(disjoint-union A B C)
(disjoint A (not B))
(crisp-concept A)
(crisp-role r)
(inverse-functional r)
(inverse r s)
(implies-role r (inv s))
(range u Up)
(constraints (1 * x + -1 * k <= 2))
(show-concrete-instance-for a u Up)
(show-abstract-fillers)
(max-kd-subs? A B)
(min-sat? A a)
(max-related? a b r)
(min-var? 2 * x)
(defuzzify-lom? A a u)
(bnp? (1, 2, 3))
)";
  EXPECT_EQ(load(text).write(), text);
}

}  // namespace
}  // namespace sfumato::test
