#include <fmt/format.h>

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
                             const DataPoint& value) {
  if (value.sort != Sort::ranked_string || kb.role_info[feature].type == ValueType::literal)
    return describe_value(value, kb.texts);
  for (const auto& [text, rank] : model.strings) {
    if (rank >= value.number)
      return fmt::format("{}\"{}\"", rank == value.number ? "" : "a string just before ", text);
  }
  return model.strings.empty() ? "any string"
                               : fmt::format("a string after \"{}\"", model.strings.rbegin()->first);
}

ModelView view_model(const KnowledgeBase& kb, const ExtractedModel& found, const ModelCheck& check,
                     const Query& query) {
  const Model& model = found.model;
  ModelView view;
  view.is_finite = found.is_finite;
  if (const Id focus = query.subject == no_id ? found.anonymous : model.element_of.at(query.subject);
      focus != no_id)
    view.focus = focus;
  view.is_verified = check.is_model;
  if (check.value) view.value = check.value->to_double();
  const std::vector<std::string> names = name_elements(kb, found);
  for (Id x = 0; x < model.elements.size(); ++x) {
    ElementView& element = view.elements.emplace_back();
    element.name = names[x];
    for (const auto& [atom, degree] : model.elements[x].atoms) {
      if (kb.atoms[atom][0] != '*')
        element.concepts.push_back({kb.atoms[atom], degree.to_double(), brief_but_true(degree)});
    }
    for (const auto& [feature, values] : model.elements[x].values) {
      for (const DataPoint& value : values) {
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
