#include <fmt/format.h>

#include <cmath>

#include "io/fuzzydl/rule_writer.hpp"
#include "io/fuzzydl/writer.hpp"
#include "view/views.hpp"

namespace sfumato {

namespace {

BoundValue view_constant(const DataValue& constant) {
  using enum BoundValue::Kind;
  if (constant.sort == Sort::boolean)
    return {truth_value, constant.lexical_form(), constant.number.to_double()};
  // JSON has no INF and no NaN.
  if (!constant.is_numeric() || !std::isfinite(constant.to_double())) return {text, constant.lexical_form()};
  const Rational exact = constant.exact().value();
  return {number, constant.lexical_form(), exact.to_double(), exact.decimal_places() && !exact.as_double()};
}

std::string query_about(KnowledgeBase& kb, const datalog::Atom& atom, const datalog::Binding& binding,
                        const ValueTable& constants) {
  const auto item = [&](std::size_t i) {
    return atom.terms[i].variable != no_id ? binding[atom.terms[i].variable] : atom.terms[i].constant;
  };
  if (atom.kind == datalog::AtomKind::related)
    return write_query(
        kb, {.kind = QueryKind::related, .role = atom.role, .subject = item(0), .object = item(1)});
  const ConceptId c = atom.kind == datalog::AtomKind::instance
                          ? atom.predicate
                          : value_concept(kb, atom.role,
                                          atom.terms[1].variable != no_id ? constants[item(1)]
                                                                          : value_in(kb, item(1)).value());
  return write_query(kb, {.kind = QueryKind::instance, .left = c, .subject = item(0)});
}

}  // namespace

Selection view_selection(const KnowledgeBase& kb, const sparql::SelectQuery& query, const Solutions& found) {
  Selection view{.status = found.is_inconsistent ? Status::inconsistent
                           : found.has_all       ? Status::exact
                                                 : Status::bounds,
                 .has_all_rows = found.has_all,
                 .left_out = kb.omissions.size()};
  for (const Id variable : query.selected) view.variables.push_back(query.pattern.variables[variable]);
  const std::vector<bool> is_value = query.pattern.value_variables();
  std::array<IdMap<Id>, 2> indices{IdMap<Id>(no_id), IdMap<Id>(no_id)};
  view.rows.reserve(found.rows.size());
  for (const Solution& solution : found.rows) {
    Selection::Row& row =
        view.rows.emplace_back(Selection::Row{{}, degree_between(solution.lower, solution.upper)});
    if (!row.degree.is_exact()) view.status = Status::bounds;
    for (const Id variable : query.selected) {
      const Id item = solution.binding[variable];
      Id& index = indices.at(is_value[variable] ? 1 : 0).edit(item);
      if (index == no_id) {
        index = next_id(view.values);
        view.values.push_back(is_value[variable] ? view_constant(found.constants[item])
                                                 : BoundValue{.text = kb.individuals[item]});
      }
      row.values.push_back(index);
    }
  }
  if (view.status == Status::bounds) view.reason = found.reason;
  return view;
}

Answer labelled_answer(std::string query, const std::string& label, Degree degree, Reason if_open,
                       std::size_t left_out) {
  return {.query = std::move(query),
          .individual = label,
          .status = degree.is_exact() ? Status::exact : Status::bounds,
          .lower = degree.lower,
          .upper = degree.upper,
          .reason = degree.is_exact() ? Reason::none : if_open,
          .left_out = left_out,
          .caption = label + " >= ",
          .bindings = label};
}

Answer further_rows(Reason reason) {
  return {.query = "(sat?)", .individual = "further rows", .reason = reason, .bindings = "further rows"};
}

Result view_as_answers(KnowledgeBase& kb, const sparql::SelectQuery& query, std::string_view text,
                       const Solutions& found) {
  const Selection view = view_selection(kb, query, found);
  Result result{.lists_individuals = !query.is_ask && !found.is_inconsistent};
  if (found.is_inconsistent)
    result.answers.push_back(
        {.query = "(sat?)", .status = Status::inconsistent, .bindings = std::string(text)});
  for (std::size_t i = 0; i < view.rows.size(); ++i) {
    const auto& [values, degree] = view.rows[i];
    const Solution& solution = found.rows[i];
    std::vector<std::string> parts;
    for (std::size_t j = 0; j < values.size(); ++j)
      parts.push_back(fmt::format("?{} = {}", view.variables[j], view.values[values[j]].text));
    const std::string bindings =
        parts.empty() ? std::string(text) : fmt::format("{}", fmt::join(parts, ", "));
    const bool has_atom = !query.pattern.body.empty() &&
                          solution.binding.size() == query.pattern.variables.size() &&
                          !query.has_unknown_names;
    result.answers.push_back(labelled_answer(
        has_atom ? query_about(kb, query.pattern.body[solution.weakest], solution.binding, found.constants)
                 : "(sat?)",
        bindings, degree, found.reason, view.left_out));
    if (query.is_ask) result.answers.back().individual.clear();
  }
  if (!found.is_inconsistent && !found.has_all && !query.is_ask)
    result.answers.push_back(further_rows(found.reason));
  return result;
}

}  // namespace sfumato
