// The syntaxes that ontologies come in, and the files that hold them.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sfumato/control.hpp"
#include "sfumato/diagnostic.hpp"
#include "sfumato/options.hpp"

namespace sfumato {

/// All are read, N-Triples as Turtle, and all but the last are written.
enum class Syntax : std::uint8_t { fuzzydl, functional, owl_xml, rdf_xml, turtle, manchester };

inline constexpr std::array<Setting<Syntax>, 5> syntax_settings{{
    {Syntax::fuzzydl, "fdl", "fuzzyDL"},
    {Syntax::functional, "ofn", "OWL 2 functional syntax"},
    {Syntax::owl_xml, "owx", "OWL/XML"},
    {Syntax::rdf_xml, "owl", "RDF/XML"},
    {Syntax::turtle, "ttl", "Turtle"},
}};

/// Told from how the text begins.
Syntax syntax_of(std::string_view text);
/// The one that a file name's extension stands for.
std::optional<Syntax> syntax_for(std::string_view path);

/// Whether it is CSV or TSV: by its name, or failing that, by its decoded text.
bool is_table(const Source& source);

/// How the columns of tables are matched to the ontology.
struct TableOptions {
  std::string id_column;  ///< It names each row's individual. By default: `id`, `individual` or `name`.
  std::vector<std::pair<std::string, std::string>>
      columns;  ///< headers, each with the name that it stands for
};

/// A column of a table that a program holds. It is matched to the ontology as one of CSV would be.
struct TableColumn {
  enum class Kind : std::uint8_t { numbers, truth_values, texts };

  std::string header;
  Kind kind = Kind::numbers;
  std::vector<double> numbers{};     ///< also the truth values, as 0 and 1; NaN is unknown
  std::vector<std::string> texts{};  ///< An empty one is unknown.

  [[nodiscard]] std::size_t size() const { return kind == Kind::texts ? texts.size() : numbers.size(); }
};

/// In messages its header is line 1, and each column counts as one.
struct Table {
  std::string name;
  std::vector<TableColumn> columns;
};

/// No table is read beyond so many rows, or cells.
inline constexpr std::size_t max_table_rows = sizeof(void*) == 4 ? 2'000'000 : 20'000'000;
inline constexpr std::size_t max_table_cells = 15 * max_table_rows;

/// No file is read beyond this, packed or unpacked.
inline constexpr std::size_t max_file_size = sizeof(void*) == 4 ? std::size_t{1} << 28 : std::size_t{1} << 31;

struct Decoded {
  std::string text;
  std::string error;  ///< If this is set, the text is empty.
  std::string warning{};
};

/// A file's bytes as UTF-8: unpacked if gzipped, and converted from UTF-16 or Windows-1252.
/// `Reasoner::add` does this itself.
Decoded decode(std::string bytes);

/// Of files that are given together, the one to show: the first OWL ontology that no other imports,
/// or else the first. Bare line numbers in results are those of the source that was added first.
std::size_t main_source(const std::vector<Source>& sources);

/// Where imports are looked for. Paths are made from the names of the sources.
struct Folders {
  /// At most `limit` bytes of a file; nothing if there is none.
  std::function<std::optional<std::string>(const std::string& path, std::size_t limit)> read;
  /// The names of the files and folders in a folder, which may be "".
  std::function<std::vector<std::string>(const std::string& folder)> list;
  /// The path from the root, by which files are told apart. Without this, names are taken to start there.
  std::function<std::string(const std::string& path)> absolute{};
};

/// This computer's own.
Folders local_folders();

/// Replaces the file all at once, or not at all. Returns why not, or nothing.
std::optional<std::string> write_file(const std::string& path, std::string_view text);

struct Conversion {
  std::string text;
  /// Warnings that name all that the syntax cannot hold; or errors, and then there is no text.
  std::vector<Diagnostic> diagnostics;
  Reason stopped = Reason::none;
};

}  // namespace sfumato
