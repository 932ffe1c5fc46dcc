#include "presenter/lessons.hpp"

namespace sfumato::presenter {

const std::vector<Lesson>& lessons() {
  static const std::vector<Lesson> all{
      {"Degrees and rules",
       "lesson-degrees.fdl",
       R"((instance ada Rested 0.8)
(instance ada Prepared 0.7)

(implies (and Rested Prepared) Confident 0.9)

(min-instance? ada (and Rested Prepared))
(min-instance? ada Confident)
(max-instance? ada Confident)
)",
       {{"instances",
         "A statement holds to a degree from 0 to 1. The first line says how far ada is Rested, at the "
         "least. "
         "Change that number, and watch the answers."},
        {"why",
         "Here shortfalls add up: “and” lacks of 1 what Rested lacks plus what Prepared lacks, as the sum in "
         "Why shows. Choose the second answer: what the rule itself lacks comes off too."},
        {"why",
         "Degrees are lower bounds. Nothing keeps ada from being fully Confident, so the third answer is 1."},
        {"why",
         "That arithmetic is Łukasiewicz’s. Press Compare logics to see what the others make of the same "
         "text."}}},
      {"Absorption",
       "lesson-absorption.fdl",
       R"((implies (some owns Knife) Equipped 0.8)
(implies (and Cook Careful) Reliable 0.9)

(instance bo Cook)
(instance bo Careful 0.7)
(related bo blade owns)
(instance blade Knife)

(min-instance? bo Reliable)
(min-instance? bo Equipped)
)",
       {{"partitions",
         "An axiom is about everything, so it would have to be checked at every element. Absorption files "
         "each under a name or a role that sets it off. Here none is left in Tg, the general ones."},
        {"absorption",
         "Step through the rewrites. Each letter of the rule has the colour of the part that it stands for."},
        {"absorption", "Press Try other rules, to see what else would fit the axiom, and what forbids it."},
        {"absorption",
         "Press What it saves, to count the work with and without absorption. Then add (implies (all owns "
         "Knife) Equipped), which no rule can absorb."}}},
      {"From a table to a ranking",
       "lesson-table.fdl",
       R"((range price *real* 0 2000)
(range weight *real* 0 20)
(define-fuzzy-concept Low left-shoulder(0, 2000, 400, 1200))
(define-fuzzy-concept Light left-shoulder(0, 20, 9, 15))

(define-concept GoodBike
  (w-sum (0.6 (some price Low)) (0.4 (some weight Light))))

(all-instances? GoodBike)
)",
       {{"data",
         "Each row of the table is an individual, and each column was matched to a name in the text."},
        {"membership", "A curve turns a number into a degree. Drag a circle of Low, and watch the ranking."},
        {"data",
         "GoodBike weighs the two degrees. Change 0.6 and 0.4 in the text, or press a heading to sort the "
         "rows."},
        {"data",
         "Press “why?” in a row for the reason. Then open a CSV file of your own: it joins the text."}},
       "bikes.csv",
       "id,price,weight\ncommuter,550,14\nracer,1600,7.5\nfolder,900,11\ncargo,1900,19\ntourer,1100,"
       "13\nfixie,480,9.5\ncruiser,350,17\n"}};
  return all;
}

}  // namespace sfumato::presenter
