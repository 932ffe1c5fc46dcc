#include "crisp/reduction.hpp"

#include <fmt/format.h>

#include "io/conversion.hpp"
#include "io/fuzzydl/statement_writer.hpp"

namespace sfumato {

Reduction reduce_to_crisp(const KnowledgeBase& kb, const CrispOptions& options, Syntax syntax,
                          std::unique_ptr<Reducer>& earlier, ResourceMonitor& monitor) {
  Reduction reduction;
  // If it is stopped half way, nothing is kept.
  std::unique_ptr<Reducer> reducer = std::move(earlier);
  reduction.is_extension = reducer && reducer->can_extend(kb, options);
  std::size_t known = 0;
  try {
    if (const auto closing = write_closed_world(kb); !closing.empty())
      throw Irreducible{closing[0].second, closing[0].first};
    if (!reduction.is_extension) reducer = std::make_unique<Reducer>(kb, options);
    known = reducer->result().axioms.size();
    reducer->extend(kb, monitor);
  } catch (const Irreducible& error) {
    return {{{},
             {kb.sources.diagnose(Severity::error, error.place,
                                  "there is no crisp reduction for " + error.what)}}};
  }
  reduction.whole = convert(reducer->result(), syntax, monitor);
  if (reduction.is_extension) {
    KnowledgeBase added = reducer->result();
    for (Axiom& axiom : std::exchange(added.axioms, {}).take_from(known)) added.axioms.add(std::move(axiom));
    reduction.addition = convert(added, syntax, monitor).text;
  }
  if (const std::optional<Place> place = reducer->coarse_place(); place && kb.steps == 0) {
    reduction.whole.diagnostics.push_back(
        kb.sources.diagnose(Severity::warning, *place,
                            fmt::format("this compares degrees, and the reduction takes all that lie between "
                                        "two of its {} degrees to be equal",
                                        reducer->degrees().size())));
  }
  for (const Rational& degree : reducer->degrees()) reduction.degrees.push_back(degree.to_double());
  reduction.metrics = measure(kb, *reducer);
  earlier = std::move(reducer);
  return reduction;
}

}  // namespace sfumato
