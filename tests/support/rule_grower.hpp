// Random rules over three tables, with now and then an axiom that is not Horn.
#pragma once

#include "sfumato/diagnostic.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {

class RuleGrower {
 public:
  explicit RuleGrower(std::uint32_t seed) : dice_(seed), logic_(static_cast<Logic>(seed % 5)) {}

  /// The logic, the features u and v, and the datatypes.
  std::string declarations();
  std::string axiom() { return fill(dice_.one_in(6) ? "$X" : dice_.one_in(4) ? "$Y" : "$Z", 2); }
  /// Rules with queries, and the tables. `further` is filled in and added to the rules.
  std::vector<Source> run(const std::string& further = "");
  /// Replaces each $ and letter with a random part of that kind, such as $x with an individual.
  std::string fill(const std::string& pattern, int depth);

 private:
  Dice dice_;
  Logic logic_;
};

}  // namespace sfumato::test
