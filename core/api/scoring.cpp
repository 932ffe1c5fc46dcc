#include "api/scoring.hpp"

#include <fmt/format.h>

#include <numeric>

#include "api/questions.hpp"
#include "io/text/suggestion.hpp"
#include "view/views.hpp"

namespace sfumato::questions {

namespace {

/// Nothing if one of them is unknown.
std::optional<std::vector<ConceptId>> find_concepts(KnowledgeBase& kb, const ScoreOptions& options,
                                                    std::vector<Diagnostic>& diagnostics) {
  const auto refuse = [&](const Names& names, std::string_view kind, std::string_view name) {
    diagnostics.push_back({Severity::error,
                           {},
                           fmt::format("the ontology has no {} '{}'{}", kind, name, suggest(name, names)),
                           {}});
    return std::nullopt;
  };
  if (!options.individual.empty() && !kb.individuals.states(options.individual))
    return refuse(kb.individuals, "individual", options.individual);
  // A name that is only declared has no concept yet.
  for (const Id name : kb.atoms.stated()) kb.concepts.atom(name);
  std::vector<ConceptId> sought = options.concepts.empty() ? stated_concepts(kb) : std::vector<ConceptId>();
  for (const std::string& name : options.concepts) {
    if (!kb.atoms.states(name)) return refuse(kb.atoms, "concept", name);
    if (const ConceptId c = kb.concepts.atom(kb.atoms.find(name)); !contains(sought, c)) sought.push_back(c);
  }
  return sought;
}

void add_possible(Module& module, const std::vector<Id>& individuals, const std::vector<ConceptId>& concepts,
                  ScoreTable& table, ResourceMonitor& monitor) {
  table.possible.resize(individuals.size() * concepts.size());
  const auto set = [&](Id individual, std::size_t index, const Degree& degree, Reason if_open) {
    const auto row =
        std::lower_bound(individuals.begin(), individuals.end(), individual) - individuals.begin();
    table.possible[static_cast<std::size_t>(row) * concepts.size() + index] = degree;
    if (!degree.is_exact())
      std::tie(table.least.status, table.least.reason) = std::pair(Status::bounds, if_open);
  };
  for (std::size_t i = 0; i < concepts.size(); ++i) {
    const Degrees shortfalls =
        module.degrees(individuals, {module.kb().concepts.unary(Op::complement, concepts[i])}, monitor);
    for (const Id individual : shortfalls.unsettled) set(individual, i, {0, 1}, shortfalls.reason);
    for (const DegreeBounds& own : shortfalls.bounds)
      set(own.individual, i, degree_between(1 - own.upper, 1 - own.lower), shortfalls.reason);
  }
}

void reorder(ScoreTable& table, const std::vector<std::size_t>& order) {
  Realization& least = table.least;
  const std::size_t width = table.has_possible ? least.concepts.size() : 0;
  std::vector<Id> position(order.size());
  std::vector<std::string> names;
  std::vector<Degree> possible;
  for (const std::size_t index : order) {
    position[index] = next_id(names);
    names.push_back(std::move(least.individuals[index]));
    const auto own = std::span(table.possible).subspan(index * width, width);
    possible.insert(possible.end(), own.begin(), own.end());
  }
  least.individuals = std::move(names);
  table.possible = std::move(possible);
  for (std::uint32_t& individual : least.unsettled) individual = position[individual];
  sort_unique(least.unsettled);
  for (Membership& membership : least.memberships) membership.individual = position[membership.individual];
  std::stable_sort(least.memberships.begin(), least.memberships.end(),
                   [](const Membership& a, const Membership& b) { return a.individual < b.individual; });
}

}  // namespace

std::optional<std::vector<Id>> choose_rows(Module& module, const std::string& of,
                                           std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor) {
  const std::vector<Id> all = module.kb().individuals.stated();
  if (of.empty()) return all;
  if (auto rows = module.kb().atoms.states(of) ? std::nullopt : rows_of_table(module.kb(), of)) return rows;
  QueryReading reading = module.read(of, read_retrieval);
  // A misspelt name would leave the table empty.
  for (Diagnostic& diagnostic : reading.diagnostics) {
    if (diagnostic.message.starts_with("the ontology has no ")) diagnostic.severity = Severity::error;
    diagnostics.push_back(std::move(diagnostic));
  }
  if (!reading.query || has_errors(diagnostics)) return std::nullopt;
  const Degrees found = module.degrees(all, {reading.query->left}, monitor);
  std::vector<Id> chosen = found.unsettled;
  chosen.reserve(chosen.size() + found.bounds.size());
  for (const DegreeBounds& own : found.bounds) chosen.push_back(own.individual);
  sort_unique(chosen);
  return found.is_inconsistent ? all : chosen;
}

std::vector<std::size_t> order_of_rows(const KnowledgeBase& kb, const std::vector<Id>& individuals) {
  std::vector<std::size_t> order(individuals.size());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [&](std::size_t i) {
    return kb.has_row(individuals[i]) ? 1 + kb.row_of[individuals[i]].key() : 0;
  };
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
  return order;
}

ScoreTable score(Module& module, const ScoreOptions& options, ResourceMonitor& monitor) {
  KnowledgeBase& kb = module.kb();
  ScoreTable table{.has_possible = options.adds_possible};
  std::vector<Diagnostic> diagnostics;
  const std::optional<std::vector<ConceptId>> sought = find_concepts(kb, options, diagnostics);
  std::optional<std::vector<Id>> individuals =
      sought ? choose_rows(module, options.of, diagnostics, monitor) : std::nullopt;
  if (!sought || !individuals) return {{.diagnostics = std::move(diagnostics)}};
  if (!options.individual.empty())
    std::erase_if(*individuals, [own = kb.individuals.find(options.individual)](Id id) { return id != own; });
  Realization& least = table.least =
      view_degrees(kb, *individuals, module.degrees(*individuals, *sought, monitor));
  least.diagnostics = std::move(diagnostics);
  least.left_out = kb.omissions.size();
  if (least.status != Status::inconsistent) {
    for (const ConceptId c : *sought) least.concepts.push_back(kb.atoms[kb.concepts.ref(c)]);
    if (options.adds_possible) add_possible(module, *individuals, *sought, table, monitor);
    if (options.keeps_columns || !options.of.empty()) reorder(table, order_of_rows(kb, *individuals));
    if (options.keeps_columns) keep_columns(kb, table);
  }
  add_cause(module, least.status, least.diagnostics);
  return table;
}

}  // namespace sfumato::questions
