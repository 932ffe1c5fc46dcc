// Whether the ontology has a model: just if each part of its ABox has one, as in FiRE (Simou et al.).
#pragma once

#include <optional>
#include <vector>

#include "base/resource_monitor.hpp"

namespace sfumato {

class ReasoningContext;

/// Checks the parts once, and remembers the verdict.
class ConsistencyCheck {
 public:
  explicit ConsistencyCheck(ReasoningContext& context) : context_(context) {}

  /// Nothing if the effort did not suffice to tell. `newcomers` are individuals that only a query names.
  std::optional<bool> verdict(const std::vector<Id>& newcomers, ResourceMonitor& monitor);

  [[nodiscard]] bool was_checked() const { return was_checked_; }
  /// For a verdict that has been reached in another way.
  void take(bool is_consistent) {
    was_checked_ = true;
    is_consistent_ = is_consistent;
  }

 private:
  ReasoningContext& context_;
  bool was_checked_ = false;
  std::optional<bool> is_consistent_;
};

}  // namespace sfumato
