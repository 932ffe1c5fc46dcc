#pragma once

#include <functional>
#include <vector>

#include "absorption/rules.hpp"
#include "base/resource_monitor.hpp"

namespace sfumato {

/// Applies the concept simplifications until none is left.
class Simplifier {
 public:
  /// Hears each rule with the whole concept after it.
  using Listener = std::function<void(std::string_view rule, ConceptId whole)>;

  Simplifier(RuleContext& context, ResourceMonitor& monitor);

  ConceptId simplify(ConceptId c, Position side, const Listener& listener);

 private:
  struct Frame {
    ConceptId parent;
    std::vector<ConceptId> operands;
    std::size_t at;
  };

  ConceptId normalise(ConceptId c);
  ConceptId rewrite_once(ConceptId c, Position side);

  RuleContext& context_;
  ResourceMonitor& monitor_;
  std::vector<const ConceptRule*> rules_;
  IdMap<std::uint8_t> is_normal_;
  std::vector<Frame> path_;
  const Listener* listener_ = nullptr;
};

}  // namespace sfumato
