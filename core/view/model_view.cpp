#include <fmt/format.h>

#include <cmath>

#include "semantics/checker.hpp"
#include "services/model_search.hpp"
#include "view/views.hpp"

namespace sfumato {

std::string brief(const Rational& number) {
  const double value = number.to_double();
  return fmt::format("{:.9g}", value);
}

namespace {

// A strict bound is met by a value that would otherwise be shown as the bound itself.
std::string brief_but_true(const Rational& number) {
  const Rational near = (number * 1'000'000 + Rational(1, 2)).floor() / 1'000'000;
  const bool is_just_off = number != near && (number - near).abs() < Rational::power_of_ten(-10);
  return is_just_off ? fmt::format("just {} {}", number > near ? "over" : "under", brief(near))
                     : brief(number);
}

}  // namespace

std::string name_unnamed(NodeId node) { return fmt::format("#{}", node); }

std::vector<std::string> name_elements(const KnowledgeBase& kb, const ExtractedModel& found) {
  std::vector<std::string> names;
  names.reserve(found.node_of.size());
  for (const NodeId node : found.node_of) names.push_back(name_unnamed(node));
  std::vector<bool> is_named(names.size());
  for (const auto& [individual, element] : found.model.element_of) {
    if (individual == kb.hub) continue;
    names[element] =
        is_named[element] ? names[element] + " = " + kb.individuals[individual] : kb.individuals[individual];
    is_named[element] = true;
  }
  return names;
}

std::string write_data_value(const KnowledgeBase& kb, const Model& model, Id feature,
                             const DataValue& value) {
  if (value.sort != Sort::ranked_string || kb.role_info[feature].type == ValueType::literal)
    return describe_value(value, kb.texts);
  for (const auto& [text, rank] : model.strings) {
    if (rank >= value.number)
      return fmt::format("{}\"{}\"", rank == value.number ? "" : "a string just before ", text);
  }
  return model.strings.empty() ? "any string"
                               : fmt::format("a string after \"{}\"", model.strings.rbegin()->first);
}

Verification verification_of(const Answer& answer, const std::optional<ModelView>& model,
                             const Query& query) {
  const bool is_maximum = query.maximum || query.kind == QueryKind::largest_of_maxima;
  if (!model) return Verification::no_model;
  if (!model->is_verified) return model->is_finite ? Verification::failed : Verification::infinite;
  const double claimed = is_maximum ? answer.lower : answer.upper;
  const double tolerance = 1e-9 * std::max(1.0, std::fabs(claimed));
  // The middle of the maxima need not be one of them.
  if (!model->value || query.kind == QueryKind::middle_of_maxima ||
      std::fabs(*model->value - claimed) <= tolerance)
    return Verification::verified;
  // A model may fall short of the answer, but never pass it.
  const bool passes =
      is_maximum ? *model->value > answer.upper + tolerance : *model->value < answer.lower - tolerance;
  return passes ? Verification::failed : model->is_finite ? Verification::no_model : Verification::infinite;
}

ModelView view_model(const KnowledgeBase& kb, const ExtractedModel& found, const Query& query,
                     ResourceMonitor& monitor) {
  const Model& model = found.model;
  ModelView view;
  view.is_finite = found.is_finite;
  if (const Id focus = query.subject == no_id ? found.anonymous : model.element_of.at(query.subject);
      focus != no_id)
    view.focus = focus;
  view.is_verified = !find_violation(kb, model, monitor);
  if (const std::optional<Rational> value = value_in(kb, found, query, monitor))
    view.value = value->to_double();
  const std::vector<std::string> names = name_elements(kb, found);
  for (Id x = 0; x < model.elements.size(); ++x) {
    ElementView& element = view.elements.emplace_back();
    element.name = names[x];
    for (const auto& [atom, degree] : model.elements[x].atoms) {
      if (kb.atoms[atom][0] != '*')
        element.concepts.push_back({kb.atoms[atom], degree.to_double(), brief_but_true(degree)});
    }
    for (const auto& [feature, values] : model.elements[x].values) {
      for (const DataValue& value : values) {
        element.features.push_back(
            {kb.roles[feature], value.number.to_double(), write_data_value(kb, model, feature, value)});
      }
    }
    for (const auto& [key, degree] : model.elements[x].edges) {
      if (!Role{key.first}.is_inverse() && kb.roles[Role{key.first}.name()][0] != '*')
        view.edges.push_back({x, key.second, kb.roles[Role{key.first}.name()], degree.to_double()});
    }
  }
  for (const auto& [variable, value] : model.variables)
    view.variables.push_back({kb.variables[variable], value.to_double(), brief_but_true(value)});
  return view;
}

}  // namespace sfumato
