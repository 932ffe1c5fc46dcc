#include "support/rule_grower.hpp"

#include <map>
#include <regex>

namespace sfumato::test {

std::string RuleGrower::declarations() {
  std::string rules =
      "(define-fuzzy-logic " + std::string(name_of(logic_)) +
      ") (range u *real* 0 10) (range v *real* 0 10)\n(domain r *top*) (domain s *top*) (domain t *top*)\n";
  rules +=
      logic_ == Logic::classical
          ? "(define-fuzzy-concept Lo crisp(0, 10, 0, 4)) (define-fuzzy-concept Hi crisp(0, 10, 5, 10))\n"
          : "(define-fuzzy-concept Lo left-shoulder(0, 10, 2, 7)) (define-fuzzy-concept Hi triangular(0, "
            "10, 3, 8, 10)) (define-modifier very linear-modifier(3))\n";
  if (dice_.one_in(5)) rules += "(unique-names false)\n";
  return rules;
}

std::vector<Source> RuleGrower::run(const std::string& further) {
  std::string rules = declarations() + fill(further, 1);
  for (std::size_t i = 2 + dice_.below(5); i > 0; --i) rules += axiom() + "\n";
  std::string values = "id,u,v\n";
  std::string members = "individual,concept,degree\n";
  std::string edges = "subject,role,object,degree\n";
  for (int i = 0; i < 9; ++i) {
    values += "i" + std::to_string(i) + fill(",$n,$n\n", 0);
    members += fill("$x,$A,$d\n", 0);
    if (dice_.below(3) > 0) edges += fill("$x,$r,$x,$d\n", 0);
  }
  for (int i = 0; i < 4; ++i)
    rules += fill(dice_.pick({"(all-instances? $A)", "(all-instances? $A)", "(all-instances? $B)",
                              "(max-instance? $x $B)", "(min-related? $x $x $r)", "(max-sat? $B)"}),
                  2);
  return {{"rules.fdl", rules}, {"values.csv", values}, {"members.csv", members}, {"edges.csv", edges}};
}

std::string RuleGrower::fill(const std::string& pattern, int depth) {
  static const std::map<char, std::vector<std::string>> parts{
      {'A', {"P", "Q", "U", "V", "W"}},
      {'x', {"i0", "i1", "i2", "i3", "i4", "i5", "i6", "i7", "i8"}},
      {'r', {"r", "r", "s", "t"}},
      {'R', {"$r", "$r", "(inv $r)"}},
      {'d', {"0.3", "0.6", "0.75", "0.9", "1", "1"}},
      {'n', {"1", "2.5", "4", "5", "6.25", "8", "9", ""}},
      {'f', {"u", "v"}},
      {'b', {"$A", "$A", "$A", "(some $f Lo)", "(some $f Hi)", "(some $f (not Lo))", "(>= $f 5)"}},
      {'B',
       {"$b", "(and $B $B)", "(and $B $B)", "(or $B $B)", "(some $R $B)", "(some $R $B)", "(g-and $B $B)",
        "(b-some $R $x)", "$F", "$F"}},
      {'F',
       {"(very $B)", "(w-sum (0.4 $B) (0.6 $B))", "(owa (0.7 0.3) ($B $B))", "(not $b)", "(all $R $B)",
        "(at-least 2 t $B)", "(one-of $x $x)"}},
      {'H',
       {"$A", "$A", "$A", "$A", "(g-and $H $H)", "(and $A $A)", "(all $R $H)", "(some $R $H)",
        "(b-some $R $x)", "(implies $b $A)"}},
      {'Z',
       {"(implies $B $H $d)", "(implies $B $A $d)", "(implies (and (some $f Lo) (some $f Hi)) $A $d)",
        "(implies $A $H)", "(define-concept $A $B)", "(domain $r $H)", "(range $r $A)",
        "(instance $x $H $d)"}},
      {'Y',
       {"(transitive r)", "(symmetric $r)", "(reflexive r)", "(implies-role s r $d)",
        "(implies-role (chain r s) r $d)", "(implies-role (chain s r) r)",
        "(implies-role (chain s (inv t)) r $d)", "(inverse s t)", "(crisp-role t)",
        "(implies-role (inv r) r $d)", "(implies-role r s $d)"}},
      {'N', {"(not $A)", "$A", "$A", "$b", "$B"}},
      {'L',
       {"(rule (and (instance ?x $N) (instance ?x $N)) (instance ?x $A) $d)",
        "(rule (and (related ?x ?y $r) (instance ?x $N)) (instance ?y $A) $d)",
        "(rule (and (related ?x ?y $r) (related ?z ?y $r) (instance ?z $N)) (instance ?x $A))",
        "(rule (and (related ?x ?y $r) (related ?y ?x $r)) (instance ?x $A) $d)",
        "(rule (and (related ?x ?y $r) (instance ?y $A)) (related ?y ?x $r) $d)",
        "(rule (and (value ?x u ?a) (value ?x v ?b) (less-than ?a ?b)) (instance ?x $A))",
        "(rule (and (related ?x ?y $r) (value ?x u ?a) (value ?y $f ?a)) (instance ?x $A))",
        "(rule (and (instance ?x $A) (instance ?y $A)) (instance ?y $A) $d)"}},
      {'X',
       {"(implies *top* (or $A $A))", "(implies $b (g-or $A $A) $d)", "(disjoint $A $A)", "(functional t)",
        "(implies $A (one-of $x $x))", "(instance $x (or $A $A) $d)", "(instance $x $A <= 0.5)",
        "(crisp-concept $A)", "(irreflexive t)", "(kd-implies $B $A $d)"}}};
  std::string text;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (pattern[i] != '$') {
      text += pattern[i];
      continue;
    }
    char letter = pattern[++i];
    const bool nests = letter == 'B' || letter == 'H';
    if (nests && depth <= 0) letter = letter == 'B' ? 'b' : 'A';
    std::string part = dice_.pick(parts.at(letter));
    const bool is_fuzzy = part.starts_with("(very") || part.starts_with("(w-") || part.starts_with("(owa");
    if (is_fuzzy && logic_ == Logic::classical) part = "$b";
    if (logic_ == Logic::classical) part = std::regex_replace(part, std::regex("(g|kd)-"), "");
    text += fill(part, depth - (nests ? 1 : 0));
  }
  return text;
}

}  // namespace sfumato::test
