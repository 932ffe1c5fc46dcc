#include "api/check.hpp"

#include <fmt/format.h>

#include <utility>

#include "api/expectations.hpp"
#include "api/questions.hpp"
#include "io/fuzzydl/form.hpp"
#include "io/fuzzydl/writer.hpp"
#include "services/debugging/roots.hpp"
#include "services/debugging/weakening.hpp"
#include "view/views.hpp"

namespace sfumato::questions {

namespace {

class Checker {
 public:
  Checker(Module& module, const CheckOptions& options, ResourceMonitor& monitor)
      : module_(module), kb_(module.kb()), options_(options), monitor_(monitor) {}

  CheckReport run() {
    using enum Problem::Kind;
    if (seeks(missing_import))
      list_omissions(missing_import, kb_.missing_imports, "The import <{}> is missing.");
    if (seeks(left_out)) list_omissions(left_out, kb_.omissions, "This is left out of all reasoning: {}.");
    note(attempt([&] {
      if (!seeks(inconsistency) && !seeks(unsatisfiable) && !seeks(wrong_answer)) return;
      const Finding verdict = module_.answer({}, monitor_).at(0);
      if (verdict.status == Status::bounds) note(verdict.reason);
      if (verdict.status == Status::inconsistent && seeks(inconsistency)) return check_model(verdict);
      if (verdict.status == Status::exact && seeks(unsatisfiable)) check_classes();
      if (seeks(wrong_answer)) check_answers();
    }));
    std::stable_sort(report_.problems.begin(), report_.problems.end(),
                     [](const Problem& a, const Problem& b) {
                       return std::pair(a.kind, b.inheritors.size()) < std::pair(b.kind, a.inheritors.size());
                     });
    report_.status = report_.reason == Reason::none ? Status::exact : Status::bounds;
    return std::move(report_);
  }

 private:
  [[nodiscard]] bool seeks(Problem::Kind kind) const { return !contains(options_.ignored, kind); }
  void note(Reason reason) {
    if (reason != Reason::none) report_.reason = reason;
  }

  void list_omissions(Problem::Kind kind, const std::vector<Omission>& omissions, std::string_view sentence) {
    for (const auto& [why, place] : omissions)
      report_.problems.push_back(
          {kind, why, fmt::format(fmt::runtime(sentence), why), kb_.sources.locate(place)});
  }

  void check_model(const Finding& verdict) {
    report_.problems.push_back(
        {Problem::Kind::inconsistency, "", "The ontology is inconsistent.", {}, "(sat?)"});
    const std::unique_ptr<Submodule> part = module_.part_with({}, verdict, monitor_);
    // What mends one part of a large ontology need not mend the whole.
    examine(part ? part->kb : module_.whole(monitor_).kb(), {}, verdict, !part, report_.problems.back());
  }

  void check_classes() {
    const Classification all = sfumato::classify(module_.terminology(monitor_), monitor_);
    std::vector<ConceptId> unsatisfiable;
    for (Id i = Classification::bottom + 1; i < all.concepts.size(); ++i) {
      if (all.subsumers[i].empty() || all.subsumers[i][0].index != Classification::bottom) continue;
      if (all.subsumers[i][0].lower.is_one()) unsatisfiable.push_back(all.concepts[i]);
      if (all.subsumers[i][0].lower < 1 && all.subsumers[i][0].upper.is_one()) note(all.reason);
    }
    std::vector<RootClass> roots;
    note(attempt([&] { find_roots(kb_, module_.options(), unsatisfiable, roots, monitor_); }));
    // After a stop, those that were not reached stand for themselves.
    std::set<ConceptId> placed;
    for (const RootClass& root : roots) {
      placed.insert(root.name);
      placed.insert(root.inheritors.begin(), root.inheritors.end());
    }
    for (const ConceptId name : unsatisfiable) {
      if (!placed.contains(name)) roots.push_back({name});
    }
    const std::size_t first = report_.problems.size();
    for (const RootClass& root : roots) {
      const std::string& name = kb_.atoms[kb_.concepts.ref(root.name)];
      Problem& problem =
          report_.problems.emplace_back(Problem{Problem::Kind::unsatisfiable,
                                                name,
                                                fmt::format("{} is unsatisfiable.", name),
                                                {},
                                                fmt::format("(max-sat? {})", write_name(name))});
      for (const ConceptId other : root.inheritors)
        problem.inheritors.push_back(kb_.atoms[kb_.concepts.ref(other)]);
      std::sort(problem.inheritors.begin(), problem.inheritors.end());
    }
    for (std::size_t i = 0; i < roots.size(); ++i)
      examine(kb_, satisfiability_of(roots[i].name), never_satisfied(), kb_.tables.empty(),
              report_.problems[first + i]);
  }

  void examine(const KnowledgeBase& kb, const Query& query, const Finding& finding, bool is_whole,
               Problem& problem) {
    Justifier justifier(kb, module_.options(), query, finding, monitor_);
    justifier.find_next();
    Subontology part = justifier.module(justifier.found.at(0).premises);
    ReasoningContext context(part.kb, module_.options(), monitor_);
    const Grounds grounds = sfumato::explain(context, part.query, finding, 1, monitor_);
    Explanation explanation = view_explanation(part.kb, kb_, part.query, finding, grounds);
    if (!explanation.justifications.empty()) problem.justification = std::move(explanation.justifications[0]);
    if (!problem.justification.axioms.empty()) problem.where = problem.justification.axioms[0].source;
    // Without an axiom, a closed world would close otherwise.
    if (!is_whole || !kb.closed_world.empty()) return;
    const Reason stopped = attempt([&] { justifier.find_diagnoses(options_.fixes); });
    for (const Justifier::Premises& removed : justifier.diagnoses)
      problem.fixes.push_back(view_fix(kb, removed));
    if (stopped != Reason::none) throw Stopped(stopped);
    for (std::size_t i = 0; i < problem.fixes.size() && justifier.diagnoses[i].size() == 1; ++i) {
      const ConceptId member = query.left == no_id ? Concepts::top : query.left;
      if (const auto weaker = weaken(kb, module_.options(), *justifier.diagnoses[i][0], member, monitor_)) {
        problem.fixes[i].degree = weaker->degree.to_double();
        problem.fixes[i].weakened = write_axiom(kb, *weaker);
      }
    }
  }

  static Fix view_fix(const KnowledgeBase& kb, const Justifier::Premises& removed) {
    Fix fix;
    std::vector<const Axiom*> distinct;
    for (const Premise* premise : removed) {
      fix.removed.push_back(cite(kb, *premise));
      for (const Axiom* axiom : premise->axioms) {
        // Retracting one takes its mirror image too.
        if (std::any_of(distinct.begin(), distinct.end(),
                        [&](const Axiom* other) { return kb.are_alike(*axiom, *other); }))
          continue;
        distinct.push_back(axiom);
        fix.retracted += write_axiom(kb, *axiom) + '\n';
      }
    }
    return fix;
  }

  void check_answers() {
    for (std::size_t i = 0; i < kb_.queries.size(); ++i) {
      const Query query = kb_.queries[i];
      if (query.expected.empty()) continue;
      const Result result = ask(module_, query, monitor_);
      const std::optional<bool> is_met = meets(result, query.expected);
      if (!is_met)
        note(result.answers.back().reason == Reason::none ? Reason::no_convergence
                                                          : result.answers.back().reason);
      if (is_met == false)
        report_.problems.push_back({Problem::Kind::wrong_answer, query.text,
                                    fmt::format("{} is {}, and its comment says {}.", query.text,
                                                as_expectation(result), query.expected),
                                    kb_.sources.locate(query.place),
                                    result.lists_individuals ? "" : query.text});
    }
  }

  Module& module_;
  const KnowledgeBase& kb_;
  const CheckOptions& options_;
  ResourceMonitor& monitor_;
  CheckReport report_;
};

Conversion refuse_fix(std::string why) { return {"", {{Severity::error, {}, std::move(why), {}}}}; }

}  // namespace

CheckReport diagnose(Module& module, const CheckOptions& options, ResourceMonitor& monitor) {
  return Checker(module, options, monitor).run();
}

Conversion text_with_fix(const KnowledgeBase& kb, const Fix& fix, bool weakens,
                         const std::function<Conversion(Syntax)>& without) {
  for (const Citation& axiom : fix.removed) {
    if (axiom.own_line == 0)
      return refuse_fix(fmt::format("this axiom stands in {}; change it there", axiom.source.file));
  }
  if (fix.removed.empty() || (weakens && fix.weakened.empty()))
    return refuse_fix("there is nothing to change");
  std::string text(kb.sources.text(0));
  if (const Syntax syntax = syntax_of(text); syntax != Syntax::fuzzydl) {
    const auto imported = std::count_if(kb.owl_sources.begin(), kb.owl_sources.end(),
                                        [](const OwlSource& own) { return own.is_imported; });
    if (syntax == Syntax::manchester)
      return refuse_fix("Manchester syntax is not written; change the axiom by hand");
    if (std::cmp_not_equal(kb.sources.size(), imported + 1))
      return refuse_fix("an OWL text is written anew only if no other file is read with it");
    return without(syntax);
  }
  const Control unlimited;
  Statistics uncounted;
  ResourceMonitor monitor(unlimited, uncounted);
  std::vector<Form> forms;
  std::vector<SyntaxError> errors;
  scan(kb.sources.text(0), 0, forms, errors, monitor);
  std::vector<const Form*> removed;
  for (const Form* form = forms.data(); form != forms.data() + forms.size(); form += form->size) {
    const Location at = kb.sources.locate(form->place);
    if (std::any_of(fix.removed.begin(), fix.removed.end(), [&](const Citation& axiom) {
          return axiom.source.line == at.line && axiom.source.column == at.column;
        }))
      removed.insert(removed.begin(), form);
  }
  if (removed.size() != fix.removed.size()) return refuse_fix("the axiom is not where it was; check again");
  for (const Form* form : removed) {
    const std::size_t start = form->place.offset;
    const std::size_t end = start + form->text.size();
    const bool has_own_line =
        !weakens && (start == 0 || text[start - 1] == '\n') && end < text.size() && text[end] == '\n';
    text.replace(start, form->text.size() + (has_own_line ? 1 : 0), weakens ? fix.weakened : "");
  }
  return {std::move(text)};
}

}  // namespace sfumato::questions
