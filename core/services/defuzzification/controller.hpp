// A concept as a function of one feature, the output. With its definitions unfolded, each greatest part that
// does not mention the output is an input, and stands for its least degree. What is left is a formula over
// the inputs and the output's value, the same for all individuals.
#pragma once

#include "kb/copier.hpp"
#include "normal/rule_base.hpp"

namespace sfumato::defuzzification {

/// Thrown where the degree is no such function.
struct NoCurve {
  std::string why;
  Place place{};
};

class CompiledController {
 public:
  struct Rule {
    std::string name;
    Formula degree;
  };

  /// `kb` must outlive it. Throws NoCurve.
  CompiledController(const KnowledgeBase& kb, ConceptId root, Id feature, ResourceMonitor& monitor);
  CompiledController(const CompiledController&) = delete;
  CompiledController& operator=(const CompiledController&) = delete;

  [[nodiscard]] const Formulas& formulas() const { return rule_base_->formulas; }
  Id output;
  Formula degree;
  std::vector<Rule> rules;  ///< the operands of the concept's outermost connective
  /// 1 at the values that the axioms allow the output, and at those that an individual's assertions do.
  Formula is_allowed;
  std::map<Id, Formula> is_allowed_at;
  /// 1 between k1 and k2 of each datatype, of which `ends` are the outermost. There may be none.
  Formula is_within_datatypes;
  std::optional<std::pair<Rational, Rational>> ends;
  bool takes_whole_numbers = false;

  std::vector<ConceptId> inputs;   ///< by the name that stands for each in the formulas
  std::vector<Id> input_features;  ///< that the concept reads at the individual itself
  bool tests_for_values = false;   ///< It says what to do where an input is `missing`.
  bool compares_features = false;  ///< The formulas read the values of those features.
  /// Whether every curve is piecewise linear, and whether it moves only a little when an input does.
  bool is_linear = true;
  bool is_continuous = true;

  /// Whether the formula is the same curve for all individuals.
  [[nodiscard]] bool is_fixed(Formula f) const { return (reads_[f.node()] & reads_inputs) == 0; }

 private:
  enum Reads : std::uint8_t { reads_output = 1, reads_inputs = 2, is_seen = 4 };

  [[nodiscard]] bool mentions_output(ConceptId c, bool within_roles) const;
  ConceptId substitute(ConceptId c);
  void note_features(ConceptId root);
  void note_span(ConceptId restriction);
  std::vector<Axiom> find_constraints(ConceptId root, ResourceMonitor& monitor);
  void add_assertion(const Axiom& assertion, std::vector<Axiom>& constraints);
  std::uint8_t inspect(Formula f);

  const KnowledgeBase& whole_;
  KnowledgeBase kb_;
  Copier copier_{whole_, kb_};
  IdMap<const Axiom*> definitions_;  // by name; of those that depend on the output
  std::map<ConceptId, ConceptId> substitutes_;
  std::vector<std::pair<Rational, Rational>> spans_;
  std::optional<CompiledTBox> tbox_;
  std::optional<RuleBase> rule_base_;
  IdMap<std::uint8_t> reads_;  // by formula node
  Id depth_ = 0;
};

struct FeaturesRead {
  std::vector<Id> features;
  bool tests_for_values = false;  ///< with `missing`
};
/// At the individual itself, by the concept and by the definitions of its names.
FeaturesRead features_read_by(const KnowledgeBase& kb, ConceptId root);

/// The names that are defined from the feature, and that no other such name is defined from.
std::vector<ConceptId> outermost_definitions(const KnowledgeBase& kb, Id feature);

}  // namespace sfumato::defuzzification
