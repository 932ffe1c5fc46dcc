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

/// The first of each of these two leaves it to the cells of a column.
enum class DecimalMark : std::uint8_t { automatic, point, comma };
enum class DateOrder : std::uint8_t { automatic, day_first, month_first };

inline constexpr std::array<Setting<DecimalMark>, 3> decimal_mark_settings{{
    {DecimalMark::automatic, "auto", "as the cells of each column show (default)"},
    {DecimalMark::point, ".", "as in 1,234.5"},
    {DecimalMark::comma, ",", "as in 1.234,5"},
}};

inline constexpr std::array<Setting<DateOrder>, 3> date_order_settings{{
    {DateOrder::automatic, "auto", "as the cells of each column show (default)"},
    {DateOrder::day_first, "dmy", "as in 31/01/2020"},
    {DateOrder::month_first, "mdy", "as in 01/31/2020"},
}};

/// For menus. The system's other encodings are read too.
inline constexpr std::array<std::pair<std::string_view, std::string_view>, 14> common_encodings{{
    {"windows-1252", "Western European"},
    {"windows-1250", "Central European"},
    {"windows-1251", "Cyrillic"},
    {"windows-1253", "Greek"},
    {"windows-1254", "Turkish"},
    {"windows-1255", "Hebrew"},
    {"windows-1256", "Arabic"},
    {"windows-1257", "Baltic"},
    {"windows-874", "Thai"},
    {"shift_jis", "Japanese"},
    {"gb18030", "Simplified Chinese"},
    {"big5", "Traditional Chinese"},
    {"euc-kr", "Korean"},
    {"macintosh", "Western European, from an old Mac"},
}};

/// How tables are read, and how their columns are matched to the ontology.
struct TableOptions {
  std::string id_column;  ///< It names each row's individual. By default: `id`, `individual` or `name`.
  std::vector<std::pair<std::string, std::string>>
      columns;  ///< headers, each with the name that it stands for
  DecimalMark decimal_mark = DecimalMark::automatic;
  DateOrder date_order = DateOrder::automatic;
  /// Of the files, ontologies too, that are not in Unicode. By default, Windows-1252.
  std::string encoding{};
};

/// A column of a table that a program holds. It is matched to the ontology as one of CSV would be.
struct TableColumn {
  /// `digits` are numbers that doubles would round, written out in `texts`.
  enum class Kind : std::uint8_t { numbers, truth_values, texts, digits };

  std::string header;
  Kind kind = Kind::numbers;
  std::vector<double> numbers{};     ///< also the truth values, as 0 and 1; NaN is unknown
  std::vector<std::string> texts{};  ///< An empty one is unknown.

  [[nodiscard]] bool has_texts() const { return kind == Kind::texts || kind == Kind::digits; }
  [[nodiscard]] std::size_t size() const { return has_texts() ? texts.size() : numbers.size(); }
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
  /// If Windows-1252 was only a guess: a word that it gave, by which a person can judge it.
  std::string guessed_word{};
};

/// A file's bytes as UTF-8: unpacked if gzipped, and converted from UTF-16 or Windows-1252.
/// `Reasoner::add` does this itself.
Decoded decode(std::string bytes);
/// The same, with another encoding in place of Windows-1252, such as "windows-1250" or "shift_jis".
Decoded decode(std::string bytes, std::string_view encoding);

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
