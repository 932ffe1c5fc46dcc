#include "api/closed_world_explanation.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/statement_writer.hpp"
#include "io/fuzzydl/writer.hpp"
#include "kb/closing_assertions.hpp"
#include "routing/computing.hpp"
#include "sfumato/text.hpp"

namespace sfumato::questions {

namespace {

constexpr std::size_t most_cited_rows = 12;
constexpr std::size_t most_lines = 200;

std::string show_value(const std::optional<DataPoint>& value) {
  if (!value) return "no value";
  return value->sort == Sort::number ? format_number(value->number.to_double())
                                     : write_moment(moment_at(*value));
}

class ComputationWriter {
 public:
  ComputationWriter(Module& module, ResourceMonitor& monitor)
      : kb_(module.kb()), least_(module, monitor), computer_(kb_, kb_.closed_world, least_, monitor) {}

  std::vector<Line> lines;

  void add(const ComputedFeature& computed, Id individual, Id depth) {
    const std::string statement = write_definition(kb_, computed);
    add_equation(depth, fmt::format("{}({})", kb_.roles[computed.feature], kb_.individuals[individual]),
                 computed.body, individual);
    lines.back().axiom = cite(computed.place, statement);
    lines.back().detail = write_computation(kb_, computed.body) +
                          (lines.back().detail.empty() ? "" : " " + lines.back().detail);
    add_parts(computed.body, individual, depth + 1);
  }

 private:
  [[nodiscard]] Citation cite(Place place, const std::string& text) const {
    return {text, text, kb_.sources.locate(place), kb_.sources.own_line(place)};
  }

  [[nodiscard]] std::optional<Citation> row_of(Id individual) const {
    if (!kb_.has_row(individual)) return std::nullopt;
    return cite(kb_.row_of[individual], "the row of " + kb_.individuals[individual]);
  }

  void add_equation(Id depth, const std::string& left, const Computation& part, Id individual) {
    const std::optional<DataPoint> value = computer_.evaluate(part, individual);
    Line& line = lines.emplace_back(
        Line{depth, value ? fmt::format("{} = {}", left, show_value(value)) : left + " has no value"});
    if (!part.is_aggregate()) return;
    const std::size_t count = computer_.terms_of(part, individual).size();
    line.detail = fmt::format("over {} individual{}", count, count == 1 ? "" : "s");
  }

  void add_parts(const Computation& part, Id individual, Id depth) {
    if (lines.size() > most_lines) return;
    if (part.is_aggregate()) return add_rows(part, individual, depth);
    if (part.kind == Computation::Kind::feature) {
      if (const ComputedFeature* computed = kb_.closed_world.definition_of(part.feature))
        return add(*computed, individual, depth);
      add_equation(depth, kb_.roles[part.feature], part, individual);
      lines.back().axiom = row_of(individual);
    }
    for (const Computation& operand : part.operands) {
      if (operand.is_aggregate()) add_equation(depth, write_computation(kb_, operand), operand, individual);
      add_parts(operand, individual, depth + (operand.is_aggregate() ? 1 : 0));
    }
  }

  // Those that weigh most come first, and for an extreme the one that has it.
  void add_rows(const Computation& aggregate, Id individual, Id depth) {
    std::vector<Computer::Term> terms = computer_.terms_of(aggregate, individual);
    const bool is_extreme = is_one_of(aggregate.kind, Computation::Kind::min, Computation::Kind::max);
    const std::optional<DataPoint> extreme =
        is_extreme ? computer_.evaluate(aggregate, individual) : std::nullopt;
    std::stable_sort(terms.begin(), terms.end(), [&](const Computer::Term& a, const Computer::Term& b) {
      return std::pair(extreme && a.value == extreme, a.weight) >
             std::pair(extreme && b.value == extreme, b.weight);
    });
    for (const Computer::Term& term : std::span(terms).first(std::min(terms.size(), most_cited_rows))) {
      std::string detail = "counts " + format_number(term.weight.to_double());
      if (aggregate.feature != no_id && !term.weight.is_zero())
        detail = fmt::format(fmt::runtime(term.weight.is_one() ? "{}: {}" : "{}: {}, and it {}"),
                             kb_.roles[aggregate.feature], show_value(term.value), detail);
      lines.push_back({depth, kb_.individuals[term.individual], std::move(detail), row_of(term.individual)});
    }
    if (terms.size() > most_cited_rows)
      lines.push_back({depth, fmt::format("and {} more", terms.size() - most_cited_rows)});
  }

  const KnowledgeBase& kb_;
  LeastDegrees least_;
  Computer computer_;
};

}  // namespace

std::vector<Line> show_computation(Module& module, const ComputedFeature& computed, Id individual,
                                   ResourceMonitor& monitor) {
  ComputationWriter writer(module, monitor);
  writer.add(computed, individual, 0);
  return std::move(writer.lines);
}

std::optional<std::pair<std::vector<std::string>, Rational>> find_names_to_close(Module& module,
                                                                                 const Query& query,
                                                                                 const Finding& finding,
                                                                                 ResourceMonitor& monitor) {
  constexpr std::size_t most_tried = 12;
  const KnowledgeBase& kb = module.kb();
  // Elsewhere a degree between 0 and 1 is seldom a surprise of the open world.
  const bool has_data = !kb.closed_world.empty() || kb.has_row(query.subject);
  if (query.kind != QueryKind::instance || query.maximum || finding.status != Status::exact ||
      !kb.individuals.is_stated(query.subject) || finding.upper == 1 || (finding.upper != 0 && !has_data))
    return std::nullopt;
  std::vector<Name> names = Dependencies(kb).negated_in(query.left);
  std::erase_if(names, [&](Name name) {
    return kb.closed_world.find(name.space, name.id) != nullptr ||
           (name.space == NameSpace::roles && kb.closed_world.definition_of(name.id) != nullptr);
  });
  names.erase(names.begin(), names.end() - static_cast<std::ptrdiff_t>(std::min(names.size(), most_tried)));
  const std::uint64_t effort = effort::explanation_model_work + 2 * monitor.work() + 100 * kb.table_facts();
  const auto degree_with = [&](const std::vector<Name>& closed) {
    KnowledgeBase copy = kb;
    erase_closing_assertions(copy);
    copy.closed_world.reopen();
    for (const Name name : closed) copy.closed_world.names.push_back({name.space, name.id, {0, 0}});
    Module trial(std::move(copy), module.options());
    const ResourceMonitor::Allowance allowance(monitor, effort);
    Rational degree;
    attempt([&] { degree = trial.answer(query, monitor).at(0).lower.value_or(0); });
    return degree;
  };
  Rational best = names.empty() ? 0 : degree_with(names);
  // Together they may contradict the ontology.
  for (const Name name :
       best.is_zero() && names.size() > 1 ? std::vector(names.rbegin(), names.rend()) : std::vector<Name>()) {
    if (best <= finding.upper && (best = degree_with({name})) > finding.upper) names = {name};
  }
  if (best <= finding.upper) return std::nullopt;
  for (std::size_t i = 0; i < names.size() && names.size() > 1;) {
    std::vector<Name> fewer = names;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    degree_with(fewer) == best ? void(names = std::move(fewer)) : void(++i);
  }
  std::vector<std::string> words(names.size());
  std::transform(names.begin(), names.end(), words.begin(),
                 [&](Name name) { return write_name(kb.names(name.space)[name.id]); });
  return std::pair(std::move(words), best);
}

}  // namespace sfumato::questions
