// Finds the files that an ontology imports. Nothing comes from the network.
#pragma once

#include "io/owl/read/library.hpp"

namespace sfumato::owl {

/// The IRI of the file with this name.
std::string location_of(const std::string& name, const Folders& folders);

/// Opens what the documents import. `catalogs` are those that were given with them. An import that is not
/// found is a warning, and one that cannot be read throws SyntaxError.
void follow_imports(Library& library, Sources& sources, const std::vector<Id>& catalogs,
                    const Folders& folders, std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor);

}  // namespace sfumato::owl
