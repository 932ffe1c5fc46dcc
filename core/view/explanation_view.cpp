// Justifications, derivations and models, in the user's own terms.
#include <fmt/format.h>

#include "io/fuzzydl/statement_writer.hpp"
#include "io/fuzzydl/writer.hpp"
#include "view/views.hpp"

namespace sfumato {
namespace {

constexpr std::size_t longest_quotation = 120;

/// Whether the inference is an assertion, or only takes a part out of one.
bool restates(const std::vector<Inference>& inferences, Id id) {
  for (; !inferences[id].is_given;
       id = *std::min_element(inferences[id].grounds.begin(), inferences[id].grounds.end())) {
    const Inference& step = inferences[id];
    if (step.axiom.source != no_id || !step.arithmetic.empty() ||
        step.grounds.size() !=
            1 + static_cast<std::size_t>(std::count(step.grounds.begin(), step.grounds.end(), no_id)))
      return false;
  }
  return true;
}

class ArgumentWriter {
 public:
  ArgumentWriter(const KnowledgeBase& kb, const KnowledgeBase& whole, const Finding& finding)
      : kb_(kb), finding_(finding) {
    for (auto& [text, place] : write_closed_world(whole)) closing_statements_[place.key()] = std::move(text);
  }

  Justification write(const Argument& argument) {
    Justification shown{.is_minimal = argument.is_minimal};
    for (const Premise& premise : argument.premises) {
      if (!premise.axioms.empty() && premise.axioms[0]->is_closing) {
        const std::string& statement = closing_statements_.at(premise.place.key());
        if (shown.axioms.empty() || shown.axioms.back().text != statement)
          shown.axioms.push_back(remember(premise.place, statement, statement));
        continue;
      }
      shown.axioms.push_back(citations_[{premise.place.source, premise.place.offset}] = cite(kb_, premise));
    }
    const Concepts& concepts = argument.module->kb.concepts;
    for (ConceptId c = 0; c < concepts.size(); ++c) {
      const Op op = concepts.op(c);
      if (op == Op::modified || op == Op::datatype || op == Op::q_owa)
        cite_shape(concepts.ref(c), op == Op::modified, shown.definitions);
    }
    if (!argument.derivation.empty()) shown.derivation = unfold(argument.derivation);
    if (argument.refutation) shown.derivation = list_constraints(*argument.refutation);
    return shown;
  }

 private:
  void cite_shape(Id id, bool is_modifier, std::vector<Citation>& definitions) {
    const Shape& shape = (is_modifier ? kb_.modifiers : kb_.datatypes)[id];
    const std::string& name = (is_modifier ? kb_.modifier_names : kb_.datatype_names)[id];
    const std::string text =
        fmt::format("({} {} {})", is_modifier ? "define-modifier" : "define-fuzzy-concept", write_name(name),
                    write_shape(kb_, shape));
    if (std::any_of(definitions.begin(), definitions.end(),
                    [&](const Citation& known) { return known.text == text; }))
      return;
    definitions.push_back(remember(shape.place, text, name + " = " + write_shape(kb_, shape)));
    if (shape.kind != ShapeKind::modified) return;
    cite_shape(shape.modifier, true, definitions);
    cite_shape(shape.base, false, definitions);
  }

  Citation remember(Place place, std::string text, std::string notation) {
    return citations_[{place.source, place.offset}] = {
               std::move(text), std::move(notation), kb_.sources.locate(place), kb_.sources.own_line(place)};
  }

  [[nodiscard]] std::optional<Citation> citation_at(Place place) const {
    const auto found = citations_.find({place.source, place.offset});
    return found == citations_.end() ? std::nullopt : std::optional(found->second);
  }

  [[nodiscard]] std::vector<Line> unfold(const std::vector<Inference>& inferences) const {
    std::vector<Line> lines;
    std::vector<bool> is_shown(inferences.size());
    for (std::vector<std::pair<Id, Id>> todo{{next_id(inferences) - 1, 0}}; !todo.empty();) {
      const auto [id, depth] = todo.back();
      todo.pop_back();
      Inference step = inferences[id];
      std::erase(step.grounds, no_id);
      step.grounds.erase(std::unique(step.grounds.begin(), step.grounds.end()), step.grounds.end());
      // Taking a conjunct or a value out of an assertion is no step to a reader.
      while (step.grounds.size() == 1 && step.axiom.source == no_id && step.arithmetic.empty() && depth > 0 &&
             restates(inferences, step.grounds[0])) {
        const Inference& ground = inferences[step.grounds[0]];
        step = {step.conclusion, "", ground.axiom, ground.grounds, ground.is_given};
        std::erase(step.grounds, no_id);
      }
      if (closing_statements_.contains(step.axiom.key())) step.is_given = false;
      if (is_shown[id] && !step.grounds.empty()) step = {step.conclusion, "as above"};
      is_shown[id] = true;
      Line& line = lines.emplace_back(
          Line{depth, step.conclusion, step.is_given ? "given" : step.arithmetic, citation_at(step.axiom)});
      if (line.axiom && !step.is_given && line.axiom->notation.size() <= longest_quotation)
        line.detail += (line.detail.empty() ? "by " : ", by ") + line.axiom->notation;
      for (auto ground = step.grounds.rbegin(); ground != step.grounds.rend(); ++ground)
        todo.emplace_back(*ground, depth + 1);
    }
    return lines;
  }

  [[nodiscard]] std::vector<Line> list_constraints(const Refutation& found) const {
    constexpr std::size_t most_shown = 24;

    std::vector<ConstraintView> constraints = view_rows(*found.forest.tableau, found.rows);
    std::vector<Line> lines{
        {0,
         finding_.status == Status::inconsistent
             ? "No values meet all the constraints that these axioms give"
             : "No values beyond that meet all the constraints that these axioms give",
         found.clashes > 1 ? fmt::format("the search closed {} cases", found.clashes) : ""}};
    for (const ConstraintView& constraint :
         std::span(constraints).first(std::min(constraints.size(), most_shown))) {
      const auto cited = std::find_if(citations_.begin(), citations_.end(), [&](const auto& entry) {
        return constraint.line != 0 && entry.second.own_line == constraint.line;
      });
      lines.push_back(
          {1, constraint.text, "", cited == citations_.end() ? std::nullopt : std::optional(cited->second)});
    }
    if (constraints.size() > most_shown)
      lines.push_back({1, fmt::format("and {} more", constraints.size() - most_shown)});
    return lines;
  }

  const KnowledgeBase& kb_;

  const Finding& finding_;

  std::map<std::uint64_t, std::string> closing_statements_;  // by place
  std::map<std::pair<Id, Id>, Citation> citations_;
};

}  // namespace

Explanation view_explanation(const KnowledgeBase& kb, const KnowledgeBase& whole, const Query& query,
                             const Finding& finding, const Grounds& grounds) {
  Explanation explanation{.result = {{view_answer(kb, query, finding)}, {}}};
  explanation.has_all = grounds.has_all;
  explanation.stopped = grounds.stopped;
  explanation.result.answers[0].verification = grounds.verification;
  ArgumentWriter writer(kb, whole, finding);
  for (const Argument& argument : grounds.arguments)
    explanation.justifications.push_back(writer.write(argument));
  if (grounds.model) explanation.model = view_model(kb, *grounds.model, grounds.check, query);
  return explanation;
}

}  // namespace sfumato
