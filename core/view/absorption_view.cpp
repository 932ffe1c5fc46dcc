#include "absorption/absorb.hpp"
#include "absorption/rules.hpp"
#include "io/fuzzydl/notation.hpp"
#include "io/fuzzydl/writer.hpp"
#include "view/views.hpp"

namespace sfumato {
namespace {

std::vector<std::string> legend_of(const KnowledgeBase& kb, const Axiom& axiom) {
  std::set<Id> names;
  for (const ConceptId side : {axiom.left, axiom.right}) {
    if (side == no_id || kb.fresh_names.empty()) continue;
    kb.concepts.walk(side, [&](ConceptId c) {
      if (kb.concepts.op(c) == Op::atom && kb.fresh_names.contains(kb.concepts.ref(c)))
        names.insert(kb.concepts.ref(c));
      return true;
    });
  }
  std::vector<std::string> legend;
  legend.reserve(names.size());
  for (const Id name : names)
    legend.push_back(kb.atoms[name] + " stands for " + show_concept(kb, kb.fresh_names.at(name)));
  return legend;
}

std::size_t weight_of(const KnowledgeBase& kb, const Item& item) {
  const std::size_t members = item.axiom.kind == AxiomKind::disjoint ? kb.concepts.arity(item.axiom.left) : 2;
  return members * (members - 1) / 2;
}

AxiomView view_item(const KnowledgeBase& kb, const Item& item) {
  return {item.id,
          item.partition,
          show_axiom(kb, item.axiom),
          write_axiom(kb, item.axiom),
          kb.sources.locate(item.axiom.place),
          kb.sources.own_line(item.axiom.place),
          {},
          legend_of(kb, item.axiom),
          item.partition == Partition::disj ? weight_of(kb, item) : 1};
}

std::vector<Logic> list_logics(LogicSet set) {
  std::vector<Logic> logics;
  for (const Setting<Logic>& setting : logic_settings) {
    if ((set & only(setting.value)) != 0) logics.push_back(setting.value);
  }
  return logics;
}

}  // namespace

Absorption view_absorption(const KnowledgeBase& kb, const PartitionedTBox& tbox,
                           const std::vector<Step>& steps, AbsorptionDetail detail,
                           ResourceMonitor& monitor) {
  Absorption view;
  view.was_lazy_unfoldable = tbox.was_lazy_unfoldable;
  for (std::size_t partition = 0; partition < tbox.parts.size(); ++partition) {
    for (std::size_t i = 0; const Item& item : tbox.parts.at(partition)) {
      monitor.tick();
      if (partition < partition_count) view.sizes.at(partition) += weight_of(kb, item);
      if (detail == AbsorptionDetail::sizes) continue;
      view.axioms.push_back(view_item(kb, item));
      if (item.partition == Partition::g) view.axioms.back().why = tbox.why_general[i++];
    }
  }
  for (const Step& step : steps) {
    monitor.tick();
    AbsorptionStep& shown = view.steps.emplace_back();
    shown.rule = step.rule;
    for (const Item& item : step.before) shown.before.push_back(view_item(kb, item));
    for (const Item& item : step.after) shown.after.push_back(view_item(kb, item));
  }
  return view;
}

std::vector<RuleTrial> view_trials(KnowledgeBase kb, RuleSet rules, std::size_t step,
                                   ResourceMonitor& monitor) {
  std::vector<RuleTrial> trials;
  const auto matches = try_rules(kb, rules, step, monitor);
  const auto is_in_logic = [&](const AxiomRule* rule) { return (rule->logics & only(kb.logic)) != 0; };
  for (const auto& [rule, match] : matches) {
    // The paper states some rules twice, for classical and for fuzzy logics.
    const auto is_twin = [&own = *rule, &is_in_logic](const auto& other) {
      return other.first->apply == own.apply && is_in_logic(other.first);
    };
    if ((!match.fires && match.refusal.empty()) ||
        (!is_in_logic(rule) && std::any_of(matches.begin(), matches.end(), is_twin)))
      continue;
    RuleTrial& trial = trials.emplace_back(
        RuleTrial{std::string(rule->id),
                  {},
                  std::string(is_in_logic(rule) ? match.refusal : "it is not used in this logic")});
    for (std::size_t i = 0; trial.refusal.empty() && i < match.axioms.size(); ++i)
      trial.results.push_back(show_axiom(kb, match.axioms[i]));
  }
  return trials;
}

std::vector<RuleDescription> absorption_rules() {
  std::vector<RuleDescription> all;
  for (const ConceptRule& rule : concept_simplifications())
    all.push_back({rule.id, rule.statement, list_logics(rule.logics)});
  const auto number = [](const RuleDescription& rule) { return std::pair(rule.id.size(), rule.id); };
  std::sort(all.begin(), all.end(), [&](const auto& a, const auto& b) { return number(a) < number(b); });
  for (const AxiomRule& rule : paper_rules())
    all.push_back({rule.id, rule.statement, list_logics(rule.logics)});
  for (const Move& move : absorption_moves())
    all.push_back({move.id, move.statement, list_logics(in_all), move.id != "KEEP"});
  for (const AxiomRule& rule : further_rules())
    all.push_back({rule.id, rule.statement, list_logics(rule.logics), false});
  for (RuleDescription& rule : all) add_words(rule);
  return all;
}

}  // namespace sfumato
