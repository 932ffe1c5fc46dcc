#include "kb/closed_world.hpp"

namespace sfumato {

const Adjacency& Extension::edges_of(Role role) const {
  if (!role.is_inverse()) return *edges;
  std::call_once(is_reversed_, [&] { reversed_ = edges->reversed(); });
  return reversed_;
}

const ClosedName* ClosedWorld::find(NameSpace space, Id name) const {
  const auto found = std::find_if(names.begin(), names.end(), [&](const ClosedName& closed) {
    return closed.space == space && closed.name == name;
  });
  return found == names.end() ? nullptr : &*found;
}

const ComputedFeature* ClosedWorld::definition_of(Id feature) const {
  const auto found = std::find_if(features.begin(), features.end(), [&](const ComputedFeature& computed) {
    return computed.feature == feature;
  });
  return found == features.end() ? nullptr : &*found;
}

void ClosedWorld::reopen() {
  for (ClosedName& closed : names) closed.extension.reset();
  for (ComputedFeature& computed : features) computed.values.reset();
}

}  // namespace sfumato
