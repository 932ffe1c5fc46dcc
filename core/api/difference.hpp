// Two versions are classified and realized apart, and compared by IRI or else by name. A changed degree is
// caused by the changed statements in its justification, on the side where it is higher.
#pragma once

#include "routing/module.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato::questions {

/// By NameSpace, up to the individuals.
using NameMaps = std::array<std::map<std::string, std::string, std::less<>>, 3>;

/// What is compared of one version.
struct Version {
  NameMaps renamed{};  ///< the other version's name for each IRI, where it differs from its own
  std::map<std::string, Citation> statements{};
  bool is_closed = false;
  Hierarchy hierarchy{};  ///< with all pairs, but for those that only an edge to `*bottom*` stands for
};

/// The texts of the tables whose facts are no axioms yet. A program's table has none.
std::vector<std::string> large_tables(Module& module);
/// With `lists_rows`, the facts of those tables count as statements. Throws Stopped.
Version describe_version(Module& module, bool lists_rows, const NameMaps& by_iri, ResourceMonitor& monitor);
NameMaps names_by_iri(const KnowledgeBase& kb);

/// The older one comes first.
Difference compare(const std::array<Reasoner*, 2>& reasoners, const std::array<Version, 2>& versions,
                   const DiffOptions& options, const Control& control);

}  // namespace sfumato::questions
