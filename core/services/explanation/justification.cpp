#include "services/explanation/justification.hpp"

#include "services/explanation/relevance.hpp"

namespace sfumato {

bool takes_axioms(const Query& query, const Finding& finding) {
  if (finding.status == Status::inconsistent) return true;
  if (query.kind == QueryKind::consistency || ignores_ontology(query.kind)) return false;
  if (is_defuzzification(query.kind)) return finding.status == Status::exact;
  const std::optional<Rational>& end = query.maximum ? finding.upper : finding.lower;
  return end && (query.kind == QueryKind::variable || *end != (query.maximum ? 1 : 0));
}

Justifier::Justifier(const KnowledgeBase& kb, const Options& options, const Query& query,
                     const Finding& finding, ResourceMonitor& monitor)
    : kb_(kb),
      options_(options),
      query_(query),
      claim_(finding),
      monitor_(monitor),
      effort_(effort::base_entailment_work + (finding.status == Status::bounds ? 0 : 4 * monitor.work())),
      premises_(premises_of(kb)),
      by_relevance_(by_relevance(kb, premises_, query, monitor)) {
  for (ConceptId c = 0; c < kb.concepts.size(); ++c)
    keeps_individuals_ |= kb.concepts.op(c) == Op::sigma_count && kb.concepts.arity(c) == 2;
}

bool Justifier::entails(const Premises& premises) {
  Subontology part = module(premises);
  ReasoningContext context(part.kb, options_, monitor_);
  const Finding finding = [&] {
    const ResourceMonitor::Allowance allowance(
        monitor_, effort_ + effort::entailment_work_per_premise * premises.size());
    return answer(context, part.query, monitor_).at(0);
  }();
  monitor_.check();
  if (finding.status == Status::inconsistent) return true;
  // Two searches may give a root a different last digit.
  const auto slack = [&](const Rational& claimed) {
    return kb_.logic == Logic::product ? 2 * root_tolerance(claimed) : 0;
  };
  const bool has_lower =
      finding.lower && claim_.lower && *finding.lower + slack(*claim_.lower) >= *claim_.lower;
  const bool has_upper =
      finding.upper && claim_.upper && *finding.upper - slack(*claim_.upper) <= *claim_.upper;
  const bool holds = is_defuzzification(query_.kind) ? has_lower && has_upper
                     : query_.maximum                ? has_upper
                                                     : has_lower;
  const bool is_decided = finding.status == Status::exact || finding.reason == Reason::unbounded ||
                          finding.reason == Reason::undefined;
  undecided_ += holds || is_decided ? 0 : 1;
  return holds;
}

bool Justifier::grow(const Premises& candidates) {
  for (std::size_t size = 0;; size = 8 + 3 * size) {
    const Premises first(candidates.begin(),
                         candidates.begin() + static_cast<std::ptrdiff_t>(std::min(size, candidates.size())));
    if (entails(first)) {
      found.push_back({first});
      return true;
    }
    if (size >= candidates.size()) return false;
  }
}

void Justifier::shrink(Found& one) {
  Premises& kept = one.premises;
  for (std::size_t run = kept.size(); !kept.empty();) {
    run = (std::min(run, kept.size()) + 1) / 2;
    const std::size_t size_before = kept.size();
    const std::size_t undecided_before = undecided_;
    // From the least relevant end.
    for (std::size_t end = kept.size(); end > 0; end -= std::min(run, end)) {
      Premises rest = kept;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(end - std::min(run, end)),
                 rest.begin() + static_cast<std::ptrdiff_t>(end));
      if (entails(rest)) kept = std::move(rest);
    }
    // A defuzzified value can come back when a further axiom goes.
    if (run > 1 || (is_defuzzification(query_.kind) && kept.size() < size_before)) continue;
    one.is_minimal = undecided_ == undecided_before;
    break;
  }
  one.is_minimal |= kept.empty();
  std::sort(kept.begin(), kept.end());
}

void Justifier::try_next_omission() {
  monitor_.tick(1 + fatal_.size());
  const std::set<const Premise*> omitted = std::move(omissions_.front());
  omissions_.pop_front();
  const auto is_omitted = [&](const Premise* premise) { return omitted.contains(premise); };
  if (std::any_of(fatal_.begin(), fatal_.end(),
                  [&](const auto& fewer) { return std::all_of(fewer.begin(), fewer.end(), is_omitted); }))
    return;
  auto reused = std::find_if(found.begin(), found.end(), [&](const Found& one) {
    return std::none_of(one.premises.begin(), one.premises.end(), is_omitted);
  });
  if (reused == found.end()) {
    Premises candidates = by_relevance_;
    std::erase_if(candidates, is_omitted);
    const std::size_t undecided_before = undecided_;
    // Where nominals limit the domain, an individual can matter by its name alone.
    const bool is_found =
        grow(candidates) || (omitted.empty() && !std::exchange(keeps_individuals_, true) && grow(candidates));
    if (!is_found && !omitted.empty()) {
      fatal_.push_back(omitted);
      if (undecided_ == undecided_before) diagnoses.emplace_back(omitted.begin(), omitted.end());
      return;
    }
    if (!is_found) {
      // The claim came from all of them, even if it is too hard to show again.
      std::sort(candidates.begin(), candidates.end());
      found.push_back({std::move(candidates)});
      return;
    }
    shrink(found.back());
    reused = found.end() - 1;
  }
  for (const Premise* premise : reused->premises) {
    std::set<const Premise*> more = omitted;
    more.insert(premise);
    if (tried_.insert(more).second) omissions_.push_back(std::move(more));
  }
}

bool Justifier::find_next() {
  const std::size_t known = found.size();
  while (!omissions_.empty() && found.size() == known) try_next_omission();
  return found.size() > known;
}

void Justifier::find_diagnoses(std::size_t count) {
  // A fix must also hold beside the individuals that are only declared.
  keeps_individuals_ = true;
  // Of sets that are equally small, one near the claim is the likelier mistake.
  const auto distance = [&](const std::set<const Premise*>& omitted) {
    const auto is_omitted = [&](const Premise* premise) { return omitted.contains(premise); };
    return std::pair(omitted.size(), std::find_if(by_relevance_.begin(), by_relevance_.end(), is_omitted));
  };
  std::stable_sort(omissions_.begin(), omissions_.end(),
                   [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
  while (!omissions_.empty() && diagnoses.size() < count && fatal_.size() < 2 * count &&
         found.size() < effort::justifications_for_fixes)
    try_next_omission();
}

}  // namespace sfumato
