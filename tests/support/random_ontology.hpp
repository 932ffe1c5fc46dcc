#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "sfumato/options.hpp"

namespace sfumato::test {

/// The same numbers on every platform, which the standard distributions do not give.
class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed) {}
  std::size_t below(std::size_t limit) { return engine_() % limit; }
  bool one_in(std::size_t n) { return below(n) == 0; }
  std::string pick(const std::vector<std::string>& options) { return options[below(options.size())]; }
  void shuffle(std::vector<std::string>& lines) {
    for (std::size_t i = lines.size(); i > 1; --i) std::swap(lines[i - 1], lines[below(i)]);
  }

 private:
  std::mt19937 engine_;
};

enum class Family : std::uint8_t {
  tiny,    ///< two names, one role and one individual, so that all small models can be listed
  plain,   ///< ALC
  roles,   ///< with inverse, transitive and functional roles, and value restrictions
  data,    ///< with features, modifiers and aggregations
  sroiq,   ///< with counting, nominals, chains, all bounds, and names that may coincide
  values,  ///< with OWL data roles and keys
  finite,  ///< as tiny, with SROIQ's constructs and three truth degrees
  rules,   ///< with rules that compute, long numbers, dates, and graded cycles of roles
};

struct RandomOntology {
  Logic logic = Logic::lukasiewicz;
  std::string declarations;
  std::vector<std::string> axioms;
  std::string query;
  std::vector<std::string> other_queries;

  [[nodiscard]] std::string text() const;
};

/// Without a logic, any but Product logic.
RandomOntology make_ontology(Family family, std::uint32_t seed, std::optional<Logic> logic = std::nullopt);

/// How many seeds a property test takes: `usual`, times SFUMATO_EFFORT if that is set.
std::uint32_t seed_count(std::uint32_t usual);

}  // namespace sfumato::test
