// The checker takes the least degrees that `closed` and `define-feature` speak of from single queries to the
// tableau, and so not from the least models and retrievals that they were worked out by.
#include "kb/literals.hpp"
#include "semantics/closed_world_checker.hpp"
#include "services/answering/verification.hpp"

namespace sfumato {

namespace {

class SingleQueries {
 public:
  SingleQueries(const KnowledgeBase& whole, const Options& options, ResourceMonitor& monitor)
      : whole_(whole), options_(options), monitor_(monitor) {}

  /// The ontology without the closing of that name. It lasts until another is asked for.
  KnowledgeBase& without(const ClosedName* opened) {
    if (context_ && opened == opened_) return kb_;
    context_.reset();
    kb_ = whole_;
    kb_.axioms.erase_if([&](const Axiom& axiom) {
      return opened != nullptr && axiom.is_closing && axiom.place.key() == opened->place.key();
    });
    context_.emplace(kb_, options_, monitor_);
    opened_ = opened;
    return kb_;
  }

  Rational least(const ClosedName* opened, const Query& query) {
    without(opened);
    const Finding finding = answer(context_.value(), query, monitor_).at(0);
    if (finding.status != Status::exact) throw Stopped(Reason::no_convergence);
    return finding.lower.value();
  }

  Rational degree(const ClosedName* opened, ConceptId c, Id individual) {
    return c == Concepts::top
               ? 1
               : least(opened, {.kind = QueryKind::instance, .left = c, .subject = individual});
  }

 private:
  const KnowledgeBase& whole_;
  const Options& options_;
  ResourceMonitor& monitor_;
  const ClosedName* opened_ = nullptr;
  KnowledgeBase kb_;
  std::optional<ReasoningContext> context_;
};

}  // namespace

Verification verify_closed_world(ReasoningContext& context, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = context.kb();
  const std::optional<ExtractedModel> found = examine(context, {}, monitor);
  if (!found || !found->is_finite) return found ? Verification::infinite : Verification::no_model;
  SingleQueries queries(kb, context.options(), monitor);
  const Entailments entailed{
      [&](const ClosedName* opened, ConceptId c, Id individual) {
        return queries.degree(opened, c, individual);
      },
      [&](const ClosedName* opened, Role role, Id from, Id to) {
        return queries.least(opened,
                             {.kind = QueryKind::related, .role = role, .subject = from, .object = to});
      },
      [&](const ClosedName* opened, Id feature, Id individual, const DataPoint* point) {
        KnowledgeBase& own = queries.without(opened);
        const Role role = Role::named(feature);
        if (point == nullptr) return queries.degree(opened, own.has_filler(role), individual).is_one();
        const std::optional<DataValue> value = ValueDecoder(kb, found->model.strings).at(*point);
        return value && queries.degree(opened, value_concept(own, role, *value), individual).is_one();
      },
      [&](Id a, Id b) {
        return queries.degree(nullptr, queries.without(nullptr).nominal(a, 1), b).is_one();
      }};
  return find_closed_world_violation(kb, found->model, entailed, monitor) ? Verification::failed
                                                                          : Verification::verified;
}

}  // namespace sfumato
