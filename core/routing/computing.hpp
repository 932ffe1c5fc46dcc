// The values of `define-feature`: exact arithmetic on numbers and dates, and aggregates weighted by degrees.
#pragma once

#include "routing/least_degrees.hpp"

namespace sfumato {

class Computer {
 public:
  /// A neighbour that an aggregate runs over.
  struct Term {
    Id individual;
    Rational edge;
    Rational weight;  ///< with the filter
    std::optional<DataPoint> value;
  };

  /// All arguments must outlive it. It reads other computed features from `world`, and the rest from `least`.
  Computer(const KnowledgeBase& kb, const ClosedWorld& world, LeastDegrees& least, ResourceMonitor& monitor)
      : kb_(kb), world_(world), least_(least), monitor_(monitor) {}

  /// These three throw Stopped.
  Values compute(const ComputedFeature& computed);
  std::optional<DataPoint> evaluate(const Computation& computation, Id individual);
  std::vector<Term> terms_of(const Computation& aggregate, Id individual);

  /// The first sign of a mistake in the last feature, in words that follow its name; or empty.
  [[nodiscard]] const std::string& complaint() const { return complaint_; }

 private:
  /// What a part of a computation reads.
  struct Inputs {
    std::shared_ptr<const Adjacency> edges{};
    std::vector<Graded> members{};  ///< of the filter
    std::vector<Id> positions{};    ///< by individual, among those; empty if there is no filter
    const Values* values = nullptr;
    const std::vector<Id>* counts = nullptr;
    std::optional<std::optional<DataPoint>> everywhere{};  ///< along the universal role
  };

  Inputs& inputs_of(const Computation& part);
  [[nodiscard]] bool is_universal(Role role) const { return kb_.roles[role.name()] == "*top*"; }
  std::optional<DataPoint> value_of(const Inputs& inputs, Id feature, Id individual);
  template <class Visit>
  void for_each_term(const Computation& aggregate, const Inputs& inputs, Id individual, const Visit& visit);
  std::optional<DataPoint> aggregate(const Computation& aggregate, const Inputs& inputs, Id individual);
  std::optional<DataPoint> apply(char operation, const DataPoint& a, const DataPoint& b, Id individual);
  void note_unknown(Id role, std::string_view what);
  std::nullopt_t complain(Id individual, std::string_view why);

  const KnowledgeBase& kb_;
  const ClosedWorld& world_;
  LeastDegrees& least_;
  ResourceMonitor& monitor_;
  std::map<const Computation*, Inputs> inputs_;
  std::string complaint_;
};

}  // namespace sfumato
