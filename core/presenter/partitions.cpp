#include "presenter/partitions.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "presenter/messages.hpp"
#include "sfumato/text.hpp"

namespace sfumato::presenter {

std::string_view title_of(Logic logic) {
  return std::array{"Classical", "Zadeh", "Łukasiewicz", "Gödel", "Product"}.at(
      static_cast<std::size_t>(logic));
}

std::string title_of(Logic logic, RuleSet rules) {
  return fmt::format("{}, rules: {}", title_of(logic), sfumato::name_of(rules));
}

std::string failure_of(const Loading& loading) {
  for (const Diagnostic& diagnostic : loading.diagnostics) {
    if (diagnostic.severity == Severity::error)
      return fmt::format("line {}: {}", diagnostic.where.line, diagnostic.message);
  }
  return std::string(describe(loading.stopped));
}

std::pair<Reasoner, std::string> Inputs::read(const Options& options, const Control& control) const {
  Reasoner reasoner(options);
  reasoner.find_imports_in(folders);
  reasoner.read_tables_with(tables);
  std::string failure = failure_of(reasoner.add(sources, control));
  return {std::move(reasoner), std::move(failure)};
}

AbsorbedTBox absorb_for_comparison(const Inputs& inputs, const Options& options, const Control& control) {
  auto [reasoner, failure] = inputs.read(options, control);
  if (!failure.empty()) return {{}, {}, std::move(failure)};
  AbsorbedTBox absorbed{reasoner.absorb(AbsorptionDetail::axioms, control),
                        title_of(reasoner.summary().logic, options.rules)};
  absorbed.failure = describe(absorbed.absorption.stopped);
  return absorbed;
}

std::vector<const AxiomView*> AxiomFilter::apply(const Absorption& absorption) const {
  std::vector<const AxiomView*> matches;
  for (const AxiomView& axiom : absorption.axioms) {
    if (axiom.partition == partition.value_or(axiom.partition) && mentions(axiom.notation, text))
      matches.push_back(&axiom);
  }
  std::stable_partition(matches.begin(), matches.end(),
                        [](const AxiomView* axiom) { return axiom->partition == Partition::g; });
  return matches;
}

std::string_view AxiomFilter::hint() const {
  return (!text.empty() ? messages::no_axiom_matches
          : partition   ? messages::empty_partition
                        : messages::empty_tbox)
      .text;
}

}  // namespace sfumato::presenter
