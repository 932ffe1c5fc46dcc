#include "support/random_ontology.hpp"

#include <cstdlib>

namespace sfumato::test {
namespace {

const std::vector<std::string> rule_patterns{
    "(implies-role (inv $r) $r $d)",
    "(implies-role r s $d) (implies-role s r $d)",
    "(rule (and (related ?x ?y $r) (instance ?y $A)) (instance ?x $A) $d)",
    "(rule (and (value ?x u ?v) (add ?w ?v 1)) (value ?x n ?w))",
    "(rule (and (value ?x $f ?v) (less-than ?v $N)) (instance ?x $A) $d)",
    "(rule (and (value ?x u ?v) (value ?y n ?w) (less-than-or-equal ?v ?w)) (related ?x ?y $r) $d)",
    "(rule (and (value ?x day ?v) (value ?y day ?w) (less-than ?v ?w)) (instance ?y $A) $d)"};

// Texts are grown from patterns, in which a $ and a letter stand for a random part.
class Grower {
 public:
  Grower(Family family, std::uint32_t seed, std::optional<Logic> logic)
      : family_(family), dice_(seed * 4 + static_cast<std::uint32_t>(family)) {
    constexpr std::array<Logic, 6> logics{Logic::lukasiewicz, Logic::zadeh, Logic::goedel,
                                          Logic::lukasiewicz, Logic::zadeh, Logic::classical};
    logic_ = logic.value_or(logics.at(dice_.below(family == Family::data ? 5 : 6)));
  }

  RandomOntology run() {
    RandomOntology ontology;
    ontology.logic = logic_;
    ontology.declarations = "(define-fuzzy-logic " + std::string(name_of(logic_)) + ")\n";
    if (family_ == Family::data) {
      ontology.declarations +=
          "(range u *real* 0 10) (range n *integer* 0 10)\n"
          "(define-fuzzy-concept Lo left-shoulder(0, 10, 2, 7)) (define-fuzzy-concept Hi right-shoulder(0, "
          "10, 4, 8))\n"
          "(define-fuzzy-concept Hump trapezoidal(0, 10, 1, 3, 5, 5))\n"
          "(define-modifier very linear-modifier(3)) (define-modifier near triangular-modifier(0.1, 0.5, "
          "0.75))\n";
    }
    if ((family_ == Family::sroiq || family_ == Family::values || family_ == Family::finite) &&
        dice_.one_in(2))
      ontology.declarations += "(unique-names false)\n";
    if (family_ == Family::finite) ontology.declarations += "(define-truth-degrees 3)\n";
    if (family_ == Family::sroiq && logic_ != Logic::product && dice_.one_in(5))
      ontology.declarations += "(define-truth-degrees 5)\n";
    if (family_ == Family::values) {
      ontology.declarations += "(range u *literal*) (range n *literal*)\n";
      ontology.declarations += logic_ == Logic::classical
                                   ? "(define-fuzzy-concept Lo crisp(0, 10, 2, 7))\n"
                                   : "(define-fuzzy-concept Lo left-shoulder(0, 10, 2, 7))\n";
    }
    if (family_ == Family::rules)
      ontology.declarations += "(range u *real* 0 1e30) (range n *real* 0 1e30) (range day *literal*)\n";
    const auto add = [&](std::size_t least, std::size_t most, const std::vector<std::string>& patterns) {
      for (std::size_t i = least + dice_.below(most - least + 1); i > 0; --i)
        ontology.axioms.push_back(fill(dice_.pick(patterns), 2));
    };
    add(1, 4,
        {"($iimplies $c $C $d)", "($iimplies $C $c $d)", "(implies $C $c)", "(implies $A $C $d)",
         "(define-concept $A $C)", "(define-concept $A $c)", "(define-primitive-concept $A $c)",
         "(disjoint $A $c)", "(domain $r $c)", "(range $r $c)"});
    add(1, 3, {"(instance $x $C $d)", "(instance $x $c $d)", "(instance $x $A $d)", "(related $x $x $r $d)"});
    if (family_ == Family::roles || family_ == Family::tiny) {
      add(family_ == Family::roles ? 1 : 0, 3,
          {"(transitive r)", "(functional $r)", "(inverse-functional $r)", "(symmetric $r)", "(reflexive r)",
           "(implies-role $r $R $d)", "(implies-role $r r)", "(crisp-role $r)", "(crisp-concept $A)"});
    }
    if (family_ == Family::sroiq) {
      add(1, 4,
          {"(transitive r)",
           "(functional s)",
           "(inverse-functional s)",
           "(symmetric $r)",
           "(reflexive r)",
           "(implies-role s r $d)",
           "(implies-role (chain r s) r $d)",
           "(implies-role (chain s r) r $d)",
           "(implies-role (chain s (inv s)) r $d)",
           "(g-implies-role s r $b)",
           "(kd-implies-role s r $d)",
           "(irreflexive s)",
           "(asymmetric s)",
           "(disjoint-roles s t)",
           "(implies-role t $r)",
           "(crisp-role s)",
           "(different-from a b)",
           "(instance $x $C $B)",
           "(related $x $x $r $B)",
           "($iimplies $c $c $b)",
           "(has-key $A s)"});
    }
    if (family_ == Family::finite)
      add(0, 2,
          {"(instance a $C $B)", "(asymmetric r)", "(implies-role (chain r r) r $d)", "($iimplies $c $c $b)",
           "(symmetric r)"});
    if (family_ == Family::values) {
      add(1, 4,
          {"(instance $x ($= $f $n))", "(instance $x (= $f $n))", "(domain $f $c)", "(range $f $D)",
           "(functional $f)", "(implies-role u n)", "(disjoint-roles u n)", "(has-key $A $f)",
           "(different-from a b)"});
    }
    if (family_ == Family::rules) {
      add(1, 3, {"(instance a (= u $N))", "(instance b (= n $N))", "(instance $x (some day $t))"});
      add(1, 3, rule_patterns);
    }
    if (family_ == Family::data) add(1, 2, {"(instance $x ($= $f $n))", "(domain $f $c)"});
    while (ontology.other_queries.size() < 24)
      ontology.other_queries.push_back(
          fill(dice_.pick({"(min-instance? $x $c)", "(min-instance? $x $A)", "(min-instance? $x $C)",
                           "(max-instance? $x $C)", "(min-$isubs? $c $c)", "(max-sat? $C)",
                           "(min-related? $x $x $r)", "(max-related? $x $x $r)"}),
               2));
    ontology.query = ontology.other_queries.back();
    return ontology;
  }

 private:
  std::string fill(const std::string& pattern, int depth) {
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i)
      text += pattern[i] == '$' ? part(pattern[++i], depth) : std::string(1, pattern[i]);
    return text;
  }

  std::string part(char letter, int depth) {
    const bool is_tiny = family_ == Family::tiny || family_ == Family::finite;
    const bool mixes = logic_ != Logic::classical && dice_.one_in(5);
    switch (letter) {
      case 'A': return is_tiny ? dice_.pick({"P", "Q"}) : dice_.pick({"P", "Q", "U", "V"});
      case 'x': return is_tiny ? "a" : dice_.pick({"a", "b"});
      case 'r': return is_tiny ? "r" : dice_.pick({"r", "s"});
      case 'R':
        return family_ != Family::plain && family_ != Family::data && dice_.one_in(3) ? fill("(inv $r)", 0)
                                                                                      : fill("$r", 0);
      case 'd':
        return is_tiny ? dice_.pick({"0.5", "1"})
                       : dice_.pick({"0.2", "0.4", "0.5", "0.7", "0.75", "0.9", "1", "1"});
      case 'b': return fill(dice_.pick({"$d", "> 0.5", "> 0"}), 0);
      case 'B': return fill(dice_.pick({"<= 0.5", "< $d", "> 0.5", "<= 0"}), 0);
      case 'S': return is_tiny ? "r" : dice_.pick({"s", "s", "(inv s)"});
      case 'D':
        return fill(
            dice_.pick({"Lo", "(not Lo)", "(xsd:integer >= 3 <= 5)", "(xsd:decimal > $n)", "(xsd:boolean)",
                        "(not (xsd:integer))", "(or (xsd:string = \"x\") (xsd:decimal = $n))"}),
            0);
      case 'i': return mixes ? dice_.pick({"g-", "l-", "kd-"}) : "";
      case 'o': return (mixes ? dice_.pick({"g-", "l-"}) : "") + dice_.pick({"and", "or"});
      case 'f': return dice_.pick({"u", "n"});
      case '=': return dice_.pick({"=", ">=", "<="});
      case 'n': return dice_.pick({"3", "4.5", "5", "6"});
      case 'N':
        return dice_.pick(
            {"1e19", "10000000000000000001", "10000000000000000002", "0.1000000000000000000001"});
      case 't':
        return dice_.pick({"(xsd:date = \"2020-01-01\")", "(xsd:date = \"2020-01-01+02:00\")",
                           "(xsd:date = \"2020-01-03Z\")"});
      case 'T': return dice_.pick({"Lo", "Hi", "Hump", "(not Lo)", "(very Hi)"});
      default: return grow(letter == 'C' ? depth : depth - 1);
    }
  }

  std::string grow(int depth) {
    if (depth <= 0 || dice_.one_in(5))
      return fill(dice_.pick({"$A", "$A", "$A", "$A", "$A", "(not $A)", "(not $A)", "*top*"}), 0);
    std::vector<std::string> patterns{"($o $c $c)",   "($o $c $c)",   "($o $c $c $c)",
                                      "(some $R $c)", "(some $R $c)", "(all $R $c)",
                                      "(all $R $c)",  "(not $c)",     "($iimplies $c $c)"};
    if (family_ == Family::roles || family_ == Family::tiny)
      patterns.insert(patterns.end(), {"(b-some $R $x)", "(self $r)"});
    if (family_ == Family::sroiq || family_ == Family::finite) {
      patterns.insert(patterns.end(), {"(at-least 2 $S $c)", "(at-least 2 $S $c)", "(at-most 1 $S $c)",
                                       "(at-most 1 $S)", "(at-most 2 $S $c)", "(one-of $x)",
                                       "(one-of (0.5 $x) $x)", "(b-some $R $x)", "(self $S)"});
      if (family_ == Family::sroiq && dice_.one_in(3))
        patterns.insert(patterns.end(), {"(at-least 3 $S $c)", "(some *top* $c)", "(all *top* $c)"});
    }
    if (family_ == Family::values) {
      patterns.insert(patterns.end(),
                      {"(some $f $D)", "(some $f $D)", "(all $f $D)", "(all $f $D)", "($= $f $n)",
                       "(at-least 2 $f $D)", "(at-least 3 $f)", "(at-most 1 $f $D)", "(at-most 2 $f)"});
    }
    if (family_ == Family::rules) patterns.insert(patterns.end(), {"($= $f $N)", "(some day $t)"});
    if (family_ == Family::data) {
      patterns.insert(patterns.end(), {"(some $f $T)",
                                       "(some $f $T)",
                                       "(some $f $T)",
                                       "(all $f $T)",
                                       "($= $f $n)",
                                       "(>= u (n - 1))",
                                       "(very $c)",
                                       "(near $c)",
                                       "(0.6 $c)",
                                       "([>= 0.5] $c)",
                                       "([<= 0.5] $c)",
                                       "(w-sum (0.4 $c) (0.5 $c))",
                                       "(w-sum-zero (0.5 $c) (0.5 $c))",
                                       "(w-max (1 $c) (0.3 $c))",
                                       "(w-min (0.6 $c) (1 $c))",
                                       "(owa (0.3 0.1 0.6) ($c $c $c))",
                                       "(choquet (0.7 0.4 1) ($c $c $c))",
                                       "(sugeno (0.3 0.5) ($c $c))",
                                       "(q-sugeno (0.5 0.75) ($c $c))",
                                       "(sigma-count $r $c {a b} Lo)"});
    }
    return fill(dice_.pick(patterns), depth);
  }

  Family family_;
  Dice dice_;
  Logic logic_;
};

}  // namespace

std::string RandomOntology::text() const {
  std::string all = declarations;
  for (const std::string& axiom : axioms) all += axiom + '\n';
  return all + query + '\n';
}

RandomOntology make_ontology(Family family, std::uint32_t seed, std::optional<Logic> logic) {
  return Grower(family, seed, logic).run();
}

std::uint32_t seed_count(std::uint32_t usual) {
  const char* effort = std::getenv("SFUMATO_EFFORT");
  return usual * static_cast<std::uint32_t>(effort == nullptr ? 1 : std::strtoul(effort, nullptr, 10));
}

}  // namespace sfumato::test
