// An explanation as the one tree that every front end shows.
#include <fmt/format.h>

#include <cmath>

#include "sfumato/text.hpp"
#include "view/views.hpp"

namespace sfumato {
namespace {

constexpr std::size_t most_elements = 60;
constexpr std::size_t most_concepts = 24;

void add_justification(std::vector<Line>& tree, const Justification& justification,
                       const std::string& heading) {
  const std::size_t count = justification.axioms.size();
  tree.push_back({0, heading});
  for (const std::vector<Line>* lines : {&justification.derivation, &justification.computations}) {
    for (Line line : *lines) {
      ++line.depth;
      tree.push_back(std::move(line));
    }
  }
  tree.push_back({1,
                  count == 0   ? "It takes no axiom"
                  : count == 1 ? "It takes 1 axiom"
                               : fmt::format("It takes {} axioms", count),
                  count < 2                  ? ""
                  : justification.is_minimal ? "none can be left out"
                                             : "perhaps not all are needed"});
  for (const Citation& axiom : justification.axioms) tree.push_back({2, axiom.text, "", axiom});
  for (const Citation& definition : justification.definitions)
    tree.push_back({2, definition.text, "a definition that they use", definition});
}

std::string list_values(const std::vector<NamedValue>& values, std::string_view sign) {
  std::vector<std::string> parts;
  for (const NamedValue& value : std::span(values).first(std::min(values.size(), most_concepts)))
    parts.push_back(
        value.name + std::string(sign) +
        (value.text.size() > 8 && value.text.starts_with("0.") ? format_number(value.value) : value.text));
  if (values.size() > most_concepts)
    parts.push_back(fmt::format("and {} more", values.size() - most_concepts));
  return fmt::format("{}", fmt::join(parts, ", "));
}

void add_model(std::vector<Line>& tree, const ModelView& model, const Answer& answer,
               const std::string& heading) {
  tree.push_back({0, heading, std::string(describe(answer.verification))});
  // The element that the query is about comes first, and then those that it leads to.
  std::vector<std::vector<const EdgeView*>> edges(model.elements.size());
  for (const EdgeView& edge : model.edges) edges[edge.from].push_back(&edge);
  std::vector<std::uint32_t> order{model.focus.value_or(0)};
  for (std::uint32_t next = 0, spare = 0; next < order.size() && next < most_elements; ++next) {
    const ElementView& element = model.elements[order[next]];
    const std::string concepts = list_values(element.concepts, " ");
    const std::string features = list_values(element.features, " = ");
    tree.push_back(
        {1, element.name,
         fmt::format("{}{}{}", concepts, concepts.empty() || features.empty() ? "" : "; ", features)});
    for (const EdgeView* edge :
         std::span(edges[order[next]]).first(std::min(edges[order[next]].size(), most_concepts))) {
      tree.push_back({2, fmt::format("{} → {}", edge->role, model.elements[edge->to].name),
                      format_number(edge->degree)});
      if (!contains(order, edge->to)) order.push_back(edge->to);
    }
    for (; next + 1 == order.size() && spare < model.elements.size(); ++spare) {
      if (!contains(order, spare)) order.push_back(spare);
    }
  }
  if (model.elements.size() > most_elements)
    tree.push_back({1, fmt::format("and {} more elements", model.elements.size() - most_elements)});
  if (!model.variables.empty()) tree.push_back({1, "Variables", list_values(model.variables, " = ")});
}

}  // namespace

std::vector<Line> arrange(const Explanation& explanation, const Query& query, Id steps) {
  const Answer& answer = explanation.result.answers[0];
  const bool is_bound = is_extremum(query.kind);
  const std::string forced = format_number(query.maximum ? answer.upper : answer.lower);
  const bool is_unsatisfiable = query.maximum ? query.kind == QueryKind::satisfiability && answer.upper == 0
                                              : query.kind == QueryKind::subsumption &&
                                                    query.left == Concepts::bottom && answer.lower == 1;
  const std::string heading = answer.status == Status::inconsistent ? "Why it is inconsistent"
                              : !is_bound                           ? "Why " + forced
                              : is_unsatisfiable
                                  ? "Why it is unsatisfiable"
                                  : fmt::format("Why at {} {}", query.maximum ? "most" : "least", forced);
  std::vector<Line> tree;
  const std::size_t count = explanation.justifications.size();
  for (std::size_t i = 0; i < count; ++i)
    add_justification(tree, explanation.justifications[i],
                      count == 1 ? heading : fmt::format("{}: reason {}", heading, i + 1));
  if (count == 0 && explanation.has_all && is_bound && answer.kind == AnswerKind::degree)
    tree.push_back({0, heading, fmt::format("no degree is {}", query.maximum ? "greater" : "less")});
  if (const std::vector<std::string>& names = explanation.names_to_close; !names.empty())
    tree.push_back({0, fmt::format("It is {} only because the world is open", forced),
                    fmt::format("if the ontology tells all about {}, say (closed {}), and it is {}",
                                names.size() == 1 ? names[0] : "these names", fmt::join(names, " "),
                                format_number(explanation.degree_if_closed))});
  const std::string other_side =
      !is_bound ? "A model" : fmt::format("Why no {}", query.maximum ? "lower" : "higher");
  if (explanation.model) {
    const std::optional<double> value = explanation.model->value;
    const double attained = query.maximum ? answer.lower : answer.upper;
    const bool is_near = is_bound && value && *value != attained && std::fabs(*value - attained) < 1e-9;
    add_model(tree, *explanation.model, answer,
              value
                  ? fmt::format("{}{} in which it is {}{}", other_side, is_bound ? ": a model" : "",
                                is_near ? "within 10⁻⁹ of " : "", format_number(is_near ? attained : *value))
                  : other_side);
  } else if (answer.status != Status::inconsistent &&
             (answer.kind != AnswerKind::degree || (query.maximum ? answer.lower > 0 : answer.upper < 1))) {
    tree.push_back(
        {0, other_side, "no model was drawn within the effort allowed; verifying lifts that limit"});
  }
  if (explanation.stopped != Reason::none)
    tree.push_back({0, "This is incomplete", std::string(describe(explanation.stopped))});
  if (steps != 0 && count > 0)
    tree.push_back({0, fmt::format("There are only {} degrees", steps + 1),
                    "so an axiom's bound is shown as the next one that meets it"});
  return tree;
}

}  // namespace sfumato
