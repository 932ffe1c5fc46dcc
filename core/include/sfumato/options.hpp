#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace sfumato {

enum class Logic : std::uint8_t { classical, zadeh, lukasiewicz, goedel, product };
enum class RuleSet : std::uint8_t { none, paper, full };
enum class Engine : std::uint8_t { automatic, milp };
enum class NameStyle : std::uint8_t { local, label };
enum class Notation : std::uint8_t { logic, manchester };

/// The rule set and the engine change the effort, never an exact answer.
struct Options {
  std::optional<Logic> logic;  ///< Overrides the one that the text declares.
  RuleSet rules = RuleSet::full;
  Engine engine = Engine::automatic;
  unsigned threads = 0;  ///< for classification, retrieval and realization; 0 is one for each core
  NameStyle names = NameStyle::local;  ///< of OWL entities
  bool verifies = false;  ///< Each answer's model is drawn and checked against the axioms as written.
  Notation notation = Notation::logic;  ///< in which axioms and explanations are shown
};

/// One value of an option, as flags, help and settings panels show it.
template <class T>
struct Setting {
  T value;
  std::string_view name;
  std::string_view help;
};

inline constexpr std::array<Setting<Logic>, 5> logic_settings{{
    {Logic::classical, "classical", "degrees are 0 or 1"},
    {Logic::zadeh, "zadeh", "and is min, or is max, not is 1 - x"},
    {Logic::lukasiewicz, "lukasiewicz", "degrees add up: 0.8 and 0.7 is 0.5"},
    {Logic::goedel, "goedel", "min and max, with Goedel's negation and implication"},
    {Logic::product, "product", "degrees multiply: 0.8 and 0.7 is 0.56"},
}};

inline constexpr std::array<Setting<RuleSet>, 3> rule_settings{{
    {RuleSet::none, "none", "every inclusion applies to every element"},
    {RuleSet::paper, "paper", "the algorithm of Bobillo and Straccia"},
    {RuleSet::full, "full", "adds guarded, inverse and binary absorption (default)"},
}};

inline constexpr std::array<Setting<Engine>, 2> engine_settings{{
    {Engine::automatic, "auto", "propagate, then search, then GLPK (default)"},
    {Engine::milp, "milp", "the same search, with GLPK's branch and bound as a hint and no shortcuts"},
}};

inline constexpr std::array<Setting<NameStyle>, 2> name_settings{{
    {NameStyle::local, "local", "the end of its IRI (default)"},
    {NameStyle::label, "label", "its rdfs:label, if it has one"},
}};

inline constexpr std::array<Setting<Notation>, 2> notation_settings{{
    {Notation::logic, "logic", "the symbols of description logic, and the fuzzyDL language (default)"},
    {Notation::manchester, "manchester", "Manchester syntax, as in Protege"},
}};

constexpr std::string_view name_of(Logic logic) {
  return logic_settings[static_cast<std::size_t>(logic)].name;
}
constexpr std::string_view name_of(RuleSet rules) {
  return rule_settings[static_cast<std::size_t>(rules)].name;
}
constexpr std::string_view name_of(Engine engine) {
  return engine_settings[static_cast<std::size_t>(engine)].name;
}

}  // namespace sfumato
