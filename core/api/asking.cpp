#include "api/asking.hpp"

#include <fmt/format.h>

#include "api/questions.hpp"
#include "api/scoring.hpp"
#include "base/unicode.hpp"

namespace sfumato::asking {

namespace {

std::size_t most_answers(const Control& control) { return std::max<std::size_t>(control.max_answers, 1); }

/// While there is only one module, the text need not be looked at.
Question question_in(const Router& router, std::string_view text, std::string key) {
  if (router.edits() == nullptr) return {};
  const Control unlimited;
  Statistics uncounted;
  ResourceMonitor monitor(unlimited, uncounted);
  Preview seen = preview(text, monitor);
  return {std::move(key), std::move(seen.words), seen.lists_individuals, seen.counts_individuals};
}

}  // namespace

Result ask(Router& router, std::string_view query, const Control& control) {
  // After a change, two lists are joined, and both must be whole.
  const std::size_t most =
      router.edits() != nullptr && !router.edits()->empty() ? SIZE_MAX : most_answers(control);
  const auto work = [&](Module& module, ResourceMonitor& monitor) {
    return questions::ask(module, query, monitor, most);
  };
  const std::string key = fmt::format("ask {} {}", most, query);
  Result result = is_sparql(query) ? router.on_whole(control, work)
                                   : router.route<Result>(question_in(router, query, key), control, work);
  if (result.answers.size() > most_answers(control)) {
    result.omitted = result.answers.size() - most_answers(control);
    result.answers.resize(most_answers(control));
  }
  return result;
}

Result ask_stated(Router& router, std::size_t index, const Control& control) {
  if (router.edits() == nullptr || router.queries()[index].precedes_logic)
    return router.on_whole(control, [&](Module& whole, ResourceMonitor& monitor) {
      return questions::ask(whole, whole.kb().queries[index], monitor, most_answers(control));
    });
  const Query query = router.queries()[index];
  Result result = ask(router, query.text, control);
  // What is wrong with its text was said when that was read.
  std::erase_if(result.diagnostics, [](const Diagnostic& one) { return one.where.file == "query"; });
  for (Answer& answer : result.answers) answer.line = query.line;
  return result;
}

std::vector<Diagnostic> check(Router& router, std::string_view query) {
  const std::unique_ptr<Module> names =
      is_sparql(query) ? nullptr : router.signature_for(question_in(router, query, ""));
  if (names) return questions::check(*names, query);
  return router.on_whole(
      {}, [&](Module& whole, ResourceMonitor& /*monitor*/) { return questions::check(whole, query); });
}

Hierarchy classify(Router& router, Pairs pairs, const Control& control) {
  return router.route_terminological(
      pairs == Pairs::all ? "all pairs" : "direct pairs", control,
      [&](Module& module, ResourceMonitor& monitor) { return questions::classify(module, pairs, monitor); });
}

Realization instances(Router& router, std::string_view expression, const Control& control) {
  Question question = question_in(router, expression, fmt::format("instances {}", expression));
  question.lists_individuals = true;
  return router.route<Realization>(question, control, [&](Module& module, ResourceMonitor& monitor) {
    return questions::instances(module, expression, monitor);
  });
}

Realization score(Router& router, const std::vector<std::string>& concepts, std::string_view individual,
                  const Control& control) {
  Question question{fmt::format("score {} {}", individual.size(), individual), concepts, individual.empty()};
  for (const std::string& name : concepts) question.key += fmt::format(" {} {}", name.size(), name);
  if (!individual.empty()) question.words.push_back(composed(individual));
  // The snapshot would not list the new names.
  if (const Edits* edits = router.edits();
      !individual.empty() && edits != nullptr && edits->has_new_concepts()) {
    const Names& atoms = edits->terminology().atoms;
    for (const Id atom : atoms.stated()) {
      if (edits->is_new_name(atoms[atom])) question.words.push_back(atoms[atom]);
    }
  }
  return router.route<Realization>(question, control, [&](Module& module, ResourceMonitor& monitor) {
    return questions::score(module, {concepts, std::string(individual)}, monitor).least;
  });
}

}  // namespace sfumato::asking
