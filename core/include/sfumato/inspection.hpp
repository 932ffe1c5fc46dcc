// What the reasoner built for one query, as plain data for front ends to draw.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sfumato/answer.hpp"

namespace sfumato {

/// What a fresh name stands for follows the text that has it, as in "a:*1 ≥ a:B, with *1 for ∃R.C".
inline constexpr std::string_view legend_mark = ", with ";

/// Things with a `step` appeared in that order as the forest grew. Those that share one came from one rule.
struct LabelEntry {
  std::string concept_text;
  double lower = 0;  ///< derived on the final branch
  double value = 0;  ///< in the solution; the concept holds to at least this
  std::uint32_t step = 0;
  bool is_positive = true;  ///< on the final branch; the value may still be 0, plus ε
  bool is_name = false;
  std::optional<double> degree{};  ///< in the model, if the node is one of its elements
};

struct ConstraintView {
  std::string text;         ///< a:B ≥ a:A − 0.2
  std::string values;       ///< the same with the solution's numbers
  bool is_in_force = true;  ///< false if it belongs to a branch not taken
  std::uint32_t step = 0;
  std::uint32_t line = 0;  ///< of the axiom that it applies; 0 if it only spells out a concept
};

struct ForestNode {
  std::string name;
  bool is_named = false;
  bool is_in_use = true;  ///< false if it was merged, or made on a branch that was given up
  /// These three are indexes into the forest's nodes.
  std::optional<std::uint32_t> parent;
  std::optional<std::uint32_t> blocked_by;
  std::optional<std::uint32_t> merged_into;
  std::vector<LabelEntry> label;
  std::vector<ConstraintView> constraints;
  std::uint32_t step = 0;
  std::uint32_t blocking_step = 0;  ///< if it is blocked
};

struct EdgeView {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  std::string role;
  double degree = 0;
  std::uint32_t step = 0;
  bool is_positive = true;
};

struct ClashView {
  std::optional<std::uint32_t> node;
  std::vector<std::string> bounds;  ///< that could not all hold
  std::uint32_t step = 0;
};

/// What the query asks of its node, with the answer.
struct QueriedRow {
  std::string text;
  std::string answer;
  std::optional<double> degree{};  ///< unless the answer is a value
};

struct ForestView {
  std::optional<std::uint32_t> focus;  ///< the node that the query is about
  std::uint32_t last_step = 0;
  std::vector<ForestNode> nodes;
  std::vector<EdgeView> edges;
  std::vector<ClashView> clashes;           ///< the first thousand
  std::vector<ConstraintView> constraints;  ///< that belong to no node
  std::optional<QueriedRow> queried{};
  bool has_model = false;  ///< If not, it has all branches that were tried.
  /// By step, the rule that was applied and to what, as a sentence; empty where there is none.
  std::vector<std::string> causes{};
};

struct NamedValue {
  std::string name;
  double value = 0;
  std::string text;  ///< the value as the language writes it
};

struct ElementView {
  std::string name;
  std::vector<NamedValue> concepts;  ///< those above 0
  std::vector<NamedValue> features;
};

struct ModelView {
  /// If not, the model is what these elements unravel to: some stand for infinitely many.
  bool is_finite = true;
  /// Whether a separate checker found that every axiom, as written, holds in it. Only finite ones can pass.
  bool is_verified = false;
  std::vector<ElementView> elements;
  std::optional<std::uint32_t> focus;  ///< the element that the query is about
  std::vector<EdgeView> edges;         ///< between elements
  std::vector<NamedValue> variables;
  /// The queried degree in this model, as the checker evaluates it.
  std::optional<double> value;
};

struct Inspection {
  Result result;
  ForestView forest;
  /// The best model found. Where the answer is a bound that no model attains, it is within 1e-9.
  std::optional<ModelView> model;
};

}  // namespace sfumato
