#include "api/least_change.hpp"

#include <fmt/format.h>

#include "api/questions.hpp"
#include "io/fuzzydl/writer.hpp"
#include "io/text/suggestion.hpp"
#include "services/least_change/repair.hpp"
#include "services/least_change/what_if.hpp"
#include "view/views.hpp"

namespace sfumato::questions {

namespace {

/// Adds an error if there is none of that name.
Id find_individual(const KnowledgeBase& kb, std::string_view name, std::vector<Diagnostic>& diagnostics) {
  if (kb.individuals.states(name)) return kb.individuals.find(name);
  diagnostics.push_back(
      {Severity::error,
       {},
       fmt::format("the ontology has no individual '{}'{}", name, suggest(name, kb.individuals)),
       {}});
  return no_id;
}

/// A misspelt name would be 0 whatever changes.
void refuse_unknown_names(std::vector<Diagnostic>& diagnostics) {
  for (Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.message.starts_with("the ontology has no ")) diagnostic.severity = Severity::error;
  }
}

/// Makes the changes in a fork, as a user would, and asks it.
class ForkTrial {
 public:
  ForkTrial(const KnowledgeBase& kb, Reasoner& unchanged, const WhatIfQuestion& question, const Aim& aim,
            const std::vector<Varied>& varied)
      : kb_(kb), unchanged_(unchanged), question_(question), varied_(varied), stated_(varied.size()) {
    control_.deadline = question.control.deadline;
    control_.cancel = question.control.cancel;
    const auto note = [&](const Axiom& axiom) {
      for (std::size_t i = 0; states_degree(kb, axiom) && i < varied.size(); ++i) {
        if (varied[i].name == Name{NameSpace::atoms, kb.concepts.ref(axiom.left)})
          stated_[i] += write_axiom(kb, axiom);
      }
    };
    FactIndex(kb).for_each_fact(aim.individual, note, [](const FactTable& /*table*/, std::size_t /*row*/) {});
  }

  std::optional<Rational> operator()(const std::vector<Rational>& values) const {
    Reasoner fork = unchanged_.fork();
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i] != varied_[i].from && !change(fork, i, values[i])) return std::nullopt;
    }
    const Result result = fork.ask(
        fmt::format("(min-instance? {} {}\n)", write_name(question_.individual), question_.expression),
        control_);
    if (result.answers.empty() || result.answers[0].status != Status::exact) return std::nullopt;
    return Rational::decimal_of(result.answers[0].lower);
  }

 private:
  bool change(Reasoner& fork, std::size_t i, const Rational& value) const {
    const std::string& name = kb_.names(varied_[i].name.space)[varied_[i].name.id];
    if (varied_[i].kind == WhatIf::Change::Kind::degree) {
      if (!stated_[i].empty() && !fork.retract(stated_[i], control_).succeeded()) return false;
      return value.is_zero() || fork.add(fmt::format("(instance {} {} {})", write_name(question_.individual),
                                                     write_name(name), value.to_string()),
                                         control_)
                                    .succeeded();
    }
    const bool is_number = varied_[i].kind == WhatIf::Change::Kind::number;
    return fork
        .set_value(question_.individual, name,
                   is_number ? Value::exactly(value.to_string()) : Value(value.is_one()))
        .succeeded();
  }

  const KnowledgeBase& kb_;
  Reasoner& unchanged_;
  const WhatIfQuestion& question_;
  const std::vector<Varied>& varied_;
  Control control_;
  std::vector<std::string> stated_;  // the facts that each varied degree replaces
};

/// Throws Stopped.
void seek_change(Module& module, Reasoner& unchanged, const WhatIfQuestion& question, const Aim& aim,
                 WhatIf& found, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  const Finding now =
      module.answer({.kind = QueryKind::instance, .left = aim.c, .subject = aim.individual}, monitor).at(0);
  found.status = now.status;
  if (now.status == Status::bounds) throw Stopped(now.reason);
  if (now.status == Status::inconsistent) return;
  const std::vector<Varied> varied =
      find_varied(module, aim.individual, aim.c, question.options.vary, found.diagnostics, monitor);
  if (has_errors(found.diagnostics)) return;
  const Rational before = now.lower.value();
  const auto reaches = [&](double degree) {
    return aim.is_at_most ? degree <= question.options.degree : degree >= question.options.degree;
  };
  found.before = found.after = before.to_double();
  found.individual = question.individual;
  found.asked.vary.clear();
  for (const Varied& own : varied) found.asked.vary.push_back(kb.names(own.name.space)[own.name.id]);
  found.is_reached = reaches(found.before);
  if (question.options.vary.empty())
    found.unknown = find_unknown_features(module, aim.individual, aim.c, monitor);
  if (found.is_reached || varied.empty()) return;
  const TriedChange best = find_least_change(module, aim, varied, before,
                                             ForkTrial(kb, unchanged, question, aim, varied), monitor);
  found.reason = best.reason;
  found.status = best.reason == Reason::none ? Status::exact : Status::bounds;
  if (!best.values) return;
  found.is_reached = reaches(found.after = best.degree.to_double());
  found.distance = distance_of(varied, *best.values).to_double();
  for (std::size_t i = 0; i < varied.size(); ++i) {
    const std::optional<Rational>& from = varied[i].from;
    if (const Rational& to = (*best.values)[i]; to != from)
      found.changes.push_back({found.asked.vary[i], varied[i].kind,
                               from ? std::optional(from->to_double()) : std::nullopt, to.to_double()});
  }
}

}  // namespace

Repair repair(Module& module, const RepairOptions& options, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  Repair found;
  if (kb.degree_cells.empty()) {
    found.diagnostics.push_back({Severity::error,
                                 {},
                                 "there are no scores to repair: no table has a column of degrees that is "
                                 "named after a concept, or the "
                                 "columns individual, concept and degree",
                                 {}});
    return found;
  }
  if (const Reason stopped = attempt([&] { found = repair_scores(module, options, monitor); });
      stopped != Reason::none)
    return {.reason = stopped};
  // The rows so far are written out, however long that takes.
  const Control unlimited;
  ResourceMonitor patient(unlimited, monitor.statistics());
  view_repair(kb, options.delimiter, found, patient);
  found.left_out = kb.omissions.size();
  return found;
}

WhatIf what_if(Module& module, Reasoner& unchanged, const WhatIfQuestion& question,
               ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  const double degree = question.options.degree;
  QueryReading reading = module.read(question.expression, read_retrieval);
  WhatIf found{.expression = std::string(question.expression),
               .asked = question.options,
               .diagnostics = std::move(reading.diagnostics),
               .left_out = kb.omissions.size()};
  refuse_unknown_names(found.diagnostics);
  const Id individual = find_individual(kb, question.individual, found.diagnostics);
  if (!(degree >= 0 && degree <= 1))
    found.diagnostics.push_back(
        {Severity::error, {}, fmt::format("{} is no degree: give one from 0 to 1", degree), {}});
  if (!reading.query || has_errors(found.diagnostics)) return found;
  const Aim aim{individual, reading.query->left, Rational::decimal_of(degree), question.options.is_at_most};
  const Reason stopped = attempt([&] { seek_change(module, unchanged, question, aim, found, monitor); });
  if (stopped != Reason::none) std::tie(found.status, found.reason) = std::pair(Status::bounds, stopped);
  add_cause(module, Status::exact, found.diagnostics);
  return found;
}

Contrast explain_versus(Module& module, std::string_view query, std::string_view other,
                        ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  QueryReading reading = module.read(query);
  Contrast contrast{{{}, std::move(reading.diagnostics)}};
  std::vector<Diagnostic>& diagnostics = contrast.result.diagnostics;
  refuse_unknown_names(diagnostics);
  if (reading.query && reading.query->kind != QueryKind::instance)
    diagnostics.push_back({Severity::error,
                           {"query", 1, 1},
                           "only the degrees of individuals can be set side by side; ask with min-instance?",
                           {}});
  const Id second = find_individual(kb, other, diagnostics);
  if (!reading.query || has_errors(diagnostics)) return contrast;
  Query twin = *reading.query;
  twin.subject = second;
  twin.text = write_query(kb, twin);
  for (const Query* own : {&*reading.query, &twin})
    contrast.result.answers.push_back(ask(module, *own, monitor).answers.at(0));
  contrast.individuals = {kb.individuals[reading.query->subject], kb.individuals[second]};
  if (contrast.result.answers[0].status != Status::inconsistent)
    contrast.stopped =
        attempt([&] { view_contrast(module, *reading.query, second, contrast.parts, monitor); });
  return contrast;
}

}  // namespace sfumato::questions
