#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "kb/concepts.hpp"
#include "values/data_value.hpp"

namespace sfumato {

/// A finite interpretation, spelled out. Whatever is not listed is 0 or has no value.
struct Model {
  struct Element {
    std::map<Id, Rational> atoms;
    /// By role code and target. Each edge is also listed at its target, under the inverse.
    std::map<std::pair<Id, Id>, Rational> edges;
    std::map<Id, std::vector<DataPoint>> values;  ///< by role name; a feature has one
  };

  std::vector<Element> elements;
  std::map<Id, Id> element_of;  ///< by individual
  std::map<Id, Rational> variables;
  std::map<std::string, Rational> strings;  ///< the numbers that stand for them
  /// The values that rules have computed, by the engine's account. The checker works them out for itself.
  std::vector<DataValue> computed;

  [[nodiscard]] Rational edge(Id from, Role role, Id to) const {
    const auto found = elements[from].edges.find({role.code, to});
    return found == elements[from].edges.end() ? 0 : found->second;
  }

  /// The targets of positive edges, with their degrees.
  [[nodiscard]] std::vector<std::pair<Id, Rational>> successors(Id from, Role role) const {
    std::vector<std::pair<Id, Rational>> all;
    const auto& edges = elements[from].edges;
    for (auto at = edges.lower_bound({role.code, 0}); at != edges.end() && at->first.first == role.code;
         ++at) {
      all.emplace_back(at->first.second, at->second);
    }
    return all;
  }

  /// Makes the edge at least this strong; false if it already is.
  bool raise(Id from, Role role, Id to, const Rational& degree) {
    if (degree <= edge(from, role, to)) return false;
    elements[from].edges[{role.code, to}] = elements[to].edges[{role.inverse().code, from}] = degree;
    return true;
  }
};

}  // namespace sfumato
