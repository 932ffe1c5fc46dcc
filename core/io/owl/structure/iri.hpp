// IRIs as RFC 3986 has them, and the files that they name.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sfumato::owl {

/// What follows the last #, or else the last / or :.
std::string_view local_name(std::string_view iri);
/// What precedes that.
std::string_view namespace_of(std::string_view iri);
/// Without a final # or /, which tools add to an ontology's IRI or leave off.
std::string_view without_separator(std::string_view iri);
/// `lib/a.owl` for `file:lib/a.owl`, which people write for a path from the present file.
std::string_view as_relative(std::string_view reference);
bool has_scheme(std::string_view reference);
/// Makes `reference` absolute. One that already is stays as it is written.
std::string resolve(std::string_view reference, std::string_view base);
/// Writes as %XX each ASCII character but letters, digits and `kept`.
std::string percent_encoded(std::string_view text, std::string_view kept);

/// Of a path from the root.
std::string file_iri(std::string_view path);
/// The path from the root that a `file:` IRI names.
std::optional<std::string> path_of(std::string_view iri);

}  // namespace sfumato::owl
