#include <fmt/format.h>

#include <set>

#include "io/owl/read/library.hpp"
#include "io/owl/structure/xml.hpp"
#include "kb/lexical_forms.hpp"

namespace sfumato::owl {
namespace {

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }
std::string file_of(const std::string& path) { return path.substr(path.rfind('/') + 1); }

std::string_view stem_of(std::string_view file) {
  if (file.ends_with(".gz")) file.remove_suffix(3);
  return file.substr(0, file.rfind('.'));
}

/// Protégé's map from IRIs to files.
class Catalog : public XmlListener {
 public:
  std::map<std::string, std::string, std::less<>> paths;
  std::string folder;

  void start(const XmlElement& element) override {
    const std::string_view* iri = element.find("name");
    const std::string_view* target = element.find("uri");
    if (element.name.local != "uri" || iri == nullptr || target == nullptr) return;
    const std::string path = percent_decoded(target->substr(target->starts_with("file:") ? 5 : 0));
    if (path.starts_with('/') || path.find(':') == std::string::npos)
      paths.emplace(*iri, path.starts_with('/') ? path : folder + path);
  }
};

class Importer {
 public:
  Importer(Library& library, Sources& sources, const Folders& folders, std::vector<Diagnostic>& diagnostics,
           ResourceMonitor& monitor)
      : library_(library),
        sources_(sources),
        folders_(folders),
        diagnostics_(diagnostics),
        monitor_(monitor) {}

  void read_catalog(Id source) {
    catalog_.folder = folder_of(sources_.name(source));
    try {
      parse_xml(sources_.text(source), source, catalog_, monitor_);
    } catch (const SyntaxError& error) {
      diagnostics_.push_back(sources_.diagnose(Severity::warning, error.place, error.message));
    }
  }

  void run() {
    for (std::size_t i = 0; i < library_.documents.size(); ++i) {
      const std::string importer = sources_.name(library_.documents[i].source);
      for (const Import& import : std::vector(library_.documents[i].imports)) {
        if (!sought_.insert(import.iri).second || library_.find(import.iri) != nullptr ||
            find(import.iri, importer))
          continue;
        diagnostics_.push_back(
            sources_.diagnose(Severity::warning, import.place,
                              fmt::format("the import <{}> is missing, and its axioms with it; nothing is "
                                          "downloaded, so give its file too",
                                          library_.terms.text(import.iri))));
      }
    }
  }

 private:
  std::optional<std::string> read(const std::string& path, std::size_t limit = max_file_size + 1) const {
    return folders_.read ? folders_.read(path, limit) : std::nullopt;
  }

  [[nodiscard]] bool is_open(const std::string& path) const {
    return std::any_of(library_.documents.begin(), library_.documents.end(), [&](const Document& document) {
      const std::string& name = sources_.name(document.source);
      return name == path || (!document.is_imported && file_of(name) == file_of(path));
    });
  }

  bool find(TermId iri, const std::string& importer) {
    const std::string folder = folder_of(importer);
    const std::string text(library_.terms.text(iri));
    if (catalogued_.insert(folder).second) {
      if (std::optional<std::string> bytes = read(folder + "catalog-v001.xml"))
        read_catalog(sources_.add({folder + "catalog-v001.xml", decode(std::move(*bytes)).text}));
    }
    if (const auto entry = catalog_.paths.find(text);
        entry != catalog_.paths.end() && (is_open(entry->second) || open(entry->second, no_id)))
      return true;

    const std::string named = percent_decoded(local_name(text));
    std::vector<std::string> files = folders_.list ? folders_.list(folder) : std::vector<std::string>();
    const auto likeness = [&](const std::string& file) {
      const bool shares_extension =
          file.substr(stem_of(file).size()) == importer.substr(stem_of(importer).size());
      return std::tuple(stem_of(file) != stem_of(named), !shares_extension, file);
    };
    std::sort(files.begin(), files.end(),
              [&](const std::string& a, const std::string& b) { return likeness(a) < likeness(b); });
    for (const std::string& file : files) {
      if (!is_open(folder + file) && may_be(folder + file, text) && open(folder + file, iri)) return true;
    }
    // An IRI that ends in a file's name also stands for that file, whatever it calls itself.
    return named.find('.') != std::string::npos && named != file_of(importer) &&
           named.find('/') == std::string::npos && (is_open(folder + named) || open(folder + named, no_id));
  }

  [[nodiscard]] bool may_be(const std::string& path, std::string_view iri) const {
    constexpr std::size_t header_size = 1 << 16;
    monitor_.tick(1000);
    const std::string start = read(path, header_size).value_or("");
    if (start.starts_with("\x1F\x8B") || start.find('\0') < 4)
      return stem_of(file_of(path)) == stem_of(local_name(iri));
    return start.find(iri.substr(0, iri.find_last_not_of("#/") + 1)) != std::string::npos &&
           !is_catalog(start);
  }

  /// With `wanted`, only if it is that ontology.
  bool open(const std::string& path, TermId wanted) {
    std::optional<std::string> bytes = read(path);
    if (!bytes) return false;
    Decoded decoded = decode(std::move(*bytes));
    if (syntax_of(decoded.text) == Syntax::fuzzydl) return false;
    const Kinds before = library_.kinds;
    const Id source = sources_.add({path, std::move(decoded.text)});
    try {
      library_.open(sources_, source).is_imported = true;
      if (wanted == no_id || library_.find(wanted) != nullptr) return true;
    } catch (const SyntaxError&) {
      if (wanted == no_id || stem_of(file_of(path)) == stem_of(local_name(library_.terms.text(wanted))))
        throw;
    }
    library_.documents.pop_back();
    library_.kinds = before;
    sources_.drop_last();
    return false;
  }

  Library& library_;
  Sources& sources_;
  const Folders& folders_;
  std::vector<Diagnostic>& diagnostics_;
  ResourceMonitor& monitor_;
  Catalog catalog_;
  std::set<std::string> catalogued_;
  std::set<TermId> sought_;
};

}  // namespace

bool is_catalog(std::string_view text) {
  const std::string_view start = text.substr(0, 1000);
  return start.find("<catalog") != std::string_view::npos &&
         start.find("urn:oasis:names:tc:entity") != std::string_view::npos;
}

void follow_imports(Library& library, Sources& sources, const std::vector<Id>& catalogs,
                    const Folders& folders, std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor) {
  Importer importer(library, sources, folders, diagnostics, monitor);
  for (const Id catalog : catalogs) importer.read_catalog(catalog);
  importer.run();
}

}  // namespace sfumato::owl
