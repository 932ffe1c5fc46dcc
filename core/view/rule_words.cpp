// What each absorption rule is called, and why it is sound, for those who are learning the subject.
// A reason holds in every logic in which the rule is used.
#include "view/views.hpp"

namespace sfumato {

namespace {

struct RuleWords {
  std::string_view ids;  ///< each between blanks
  std::string_view title;
  std::string_view reason;
};

const std::initializer_list<RuleWords> rule_words{
    {" CS1 ", "A conjunction with ⊥", "A conjunction is 0 if one of its parts is."},
    {" CS2 ", "Drop ⊤ from a conjunction", "A part that is 1 takes nothing away from a conjunction."},
    {" CS3 CS4 ", "Drop a repeated part", "The minimum or maximum of a degree and itself is that degree."},
    {" CS5 ", "Drop ⊥ from a disjunction", "A part that is 0 adds nothing to a disjunction."},
    {" CS6 ", "A disjunction with ⊤", "A disjunction is 1 if one of its parts is."},
    {" CS7 ", "No neighbour is in ⊥", "Each neighbour counts with 0, so the best one does too."},
    {" CS8 ", "Every neighbour is in ⊤", "An implication is 1 if its conclusion is."},
    {" CS9 CS10 ", "Negate a constant", "Every negation turns 0 into 1, and 1 into 0."},
    {" CS11 ", "Drop a double negation", "Negation is 1 − x here, and 1 − (1 − x) is x."},
    {" CS12 CS13 ", "De Morgan's law",
     "This logic's negation turns its conjunction into its disjunction, and back."},
    {" CS14 ", "Move a negation inside ∀",
     "Negation is 1 − x here, so the worst neighbour for C is the best one for ¬C."},
    {" CS15 ", "Move a negation inside ∃",
     "To deny that some neighbour is a C is to deny it of each neighbour."},
    {" CS16 CS17 ", "Spell out an implication",
     "This implication has just the degree of “not the premise, or the conclusion”."},
    {" CS18 ", "A contradiction", "Under this conjunction, a degree and its negation always give 0."},
    {" CS19 ", "The excluded middle", "This disjunction adds degrees, and x + (1 − x) is 1."},
    {" CS20 CS21 ", "Drop a part that cannot matter",
     "With minimum and maximum, C decides the degree whatever D is."},
    {" CS22 ", "Drop a case that cannot arise",
     "Where C is positive, ¬C is 0 in this logic. Elsewhere both sides are 0."},
    {" CS23 ", "Drop a condition that is met", "With only two degrees, ¬C holds wherever C does not."},
    {" CS24 ", "Join two ∀",
     "The worst neighbour for the minimum of C and D is the worst one for one of them."},
    {" CS25 ", "Join two ∃",
     "The best neighbour for the maximum of C and D is the best one for one of them."},
    {" CS26 ", "Split a premise",
     "An implication falls as its premise rises, so the greater premise gives the lesser result."},
    {" CS27 ", "Drop a weaker ∃", "Having a neighbour in C is never truer than having a neighbour."},
    {" CS28 CS29 ", "Drop brackets",
     "The operator is associative, so it does not matter how its parts are grouped."},
    {" CS30 CS31 ", "Distribute",
     "The outer operator keeps the order of degrees, so it can be applied before or after choosing one."},
    {" CS32 ", "An implication of ⊤", "An implication is 1 if its conclusion is."},
    {" CS33 ", "An implication from ⊤",
     "From a premise of 1, this implication has the degree of its conclusion."},
    {" CS34 ", "An implication from ⊥", "An implication is 1 if its premise is 0."},
    {" CS35 ", "An implication of ⊥", "This logic's negation is the degree to which something implies ⊥."},
    {" GE1 GE2 GE4 GE5 GE6 ", "Drop an axiom that always holds",
     "Its left side can never be above its right side."},
    {" GE3 ", "Drop an axiom that always holds", "Its two sides are the same."},
    {" GE7 GE8 ", "Drop an axiom that always holds", "Everything is in ⊤."},
    {" CT1 FT1 ", "Split the right side", "To imply the least of several parts is to imply each of them."},
    {" CT2 FT2 ", "Split the left side",
     "The greatest of several parts implies C just if each of them does."},
    {" CT3 FT3 ", "Say it of the individual",
     "The axiom bears only on what is linked to o, which can be reached from o along the inverse role."},
    {" CT4 FT4 ", "Say it of the individuals",
     "At any other element the left side is 0, so the axiom holds there anyway."},
    {" CA0 FA0 ", "File it under its name",
     "Where the name on the left is 0 the axiom holds anyway, so it is needed only where that is positive."},
    {" CA1 FA1 ", "Turn it round", "Both forms say that A and C exclude each other, and to the same degree."},
    {" CA2 FA2.1 ", "Swap a negated name to the left", "Both forms hold to the degree of ¬A ⊔ ¬C ⊔ D."},
    {" FA2.2 ", "Swap the premises", "With this implication, the order of two premises makes no difference."},
    {" CA3 FA3 ", "Keep one name on the left",
     "“If A and D, then C” has the same degree as “if A, then D implies C”, since this implication belongs "
     "to this conjunction."},
    {" RB1 ", "Make it a domain",
     "∃R.⊤ is the degree of the best edge, so the axiom asks something only of the source of an edge."},
    {" RB2 ", "Make it a range", "The axiom asks something only of the target of an edge."},
    {" RE1 RE3 ", "Check it where an edge starts",
     "Without an R edge the left side is 0, so the axiom holds anyway."},
    {" RE2 ", "Check it where an edge starts",
     "Without an R edge the right side is 1, so the axiom holds anyway."},
    {" DUP ", "Drop a repeated axiom", "Saying it twice adds nothing."},
    {" LU ", "Keep it as it is", "Every axiom of this TBox can already be applied on demand."},
    {" FILE ", "File it as it is", "It already has the form of a partition."},
    {" SPLIT GCI ", "Read it as inclusions",
     "The inclusions have the same models. Two degrees are equal just if neither is above the other."},
    {" KEEP ", "Keep the definition whole",
     "A model can give the name the degree of its definition, since no other axiom asks anything of it."},
    {" SYN ", "Merge two names", "Neither is ever above the other, so they always have the same degree."},
    {" DEF ", "Put a definition together",
     "The two inclusions say that the degrees are equal, and a model is free to make them so."},
    {" TOP ", "Leave it general", "No rule applies, so the implication must be checked at every element."},
    {" NAME ", "Name a part of the left side",
     "A model can give the fresh name just the degree of that part, and a higher degree would only ask for "
     "more."},
    {" INV ", "Look along the edge from its other end",
     "Both forms say of every edge that the edge and C at its end imply D at its start."},
    {" BIN ", "Wait for both names", "Where either name is 0 the left side is 0, so the axiom holds anyway."},
    {" GUARD ", "Check it only where it can fail",
     "Where all of these names and roles are 0, the left side is 0 or the right side is 1."},
};

}  // namespace

void add_words(RuleDescription& rule) {
  const std::string key = " " + std::string(rule.id) + " ";
  for (const RuleWords& words : rule_words) {
    if (words.ids.find(key) == std::string_view::npos) continue;
    rule.title = words.title;
    rule.reason = words.reason;
  }
}

}  // namespace sfumato
