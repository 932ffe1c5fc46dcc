#include "io/owl/read/imports.hpp"

#include <fmt/format.h>
#include <filesystem>
#include <set>

#include "io/owl/read/catalog.hpp"
#include "io/text/foreign_formats.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::owl {

namespace {

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }
std::string file_of(const std::string& path) { return path.substr(path.rfind('/') + 1); }

std::string stem_of(const std::string& path) {
  std::string file = file_of(path);
  if (file.ends_with(".gz")) file.resize(file.size() - 3);
  return file.substr(0, file.rfind('.'));
}

std::string extension_of(const std::string& path) { return file_of(path).substr(stem_of(path).size()); }

bool is_ontology_file(const std::string& path) {
  const std::string extension = lower_case(extension_of(path).substr(0, extension_of(path).find(".gz")));
  return is_one_of<std::string_view>(extension, "", ".owl", ".rdf", ".xml", ".owx", ".ofn", ".omn", ".ttl",
                                     ".nt", ".n3");
}

/// Paths here are from the root, so that one file has one path.
class Importer {
 public:
  Importer(Library& library, Sources& sources, const Folders& folders, std::vector<Diagnostic>& diagnostics,
           ResourceMonitor& monitor)
      : library_(library),
        sources_(sources),
        folders_(folders),
        diagnostics_(diagnostics),
        monitor_(monitor) {}

  void run(const std::vector<Id>& catalogs) {
    importer_ = &library_.documents[0];
    for (const Id catalog : catalogs) read_catalog(catalog, location_of(sources_.name(catalog), folders_));
    given_catalogs_ = catalog_order_;
    for (std::size_t i = 0; i < library_.documents.size(); ++i) {
      importer_ = &library_.documents[i];
      for (const Import& import : importer_->imports) {
        place_ = import.place;
        iri_ = library_.terms.text(import.iri);

        if (Document* found = find(import.iri)) {
          found->aliases.push_back(import.iri);
        } else if (missing_.insert(import.iri).second) {
          library_.missing.push_back({import.iri, place_});
          warn(place_, fmt::format("the import <{}> is missing, and its axioms with it; nothing is "
                                   "downloaded, so give its file too",
                                   iri_));
        }
      }
    }
  }

 private:
  /// What a file must be to count as the import.
  enum class Proof : std::uint8_t { none, no_other_iri, own_iri };

  [[nodiscard]] static std::string path_of(const Document& document) {
    return owl::path_of(document.location).value();
  }

  void warn(Place place, std::string message) {
    diagnostics_.push_back(sources_.diagnose(Severity::warning, place, std::move(message)));
  }

  /// As messages and `Folders` call it: from where the importer's own name starts.
  [[nodiscard]] std::string name_of(const std::string& path) const {
    namespace fs = std::filesystem;
    const fs::path way = fs::path(path).lexically_relative(fs::path(path_of(*importer_)).parent_path());
    const std::string name =
        (fs::path(folder_of(sources_.name(importer_->source))) / way).lexically_normal().string();
    return name == "." || name == "./" ? "" : name;
  }

  [[nodiscard]] std::optional<std::string> read(const std::string& path,
                                                std::size_t limit = max_file_size + 1) const {
    monitor_.tick(1000);
    return folders_.read ? folders_.read(name_of(path), limit) : std::nullopt;
  }

  [[nodiscard]] std::vector<std::string> list(const std::string& folder) const {
    monitor_.tick(100);
    std::string name = name_of(folder);
    if (!name.empty() && !name.ends_with('/')) name += '/';
    std::vector<std::string> paths = folders_.list ? folders_.list(name) : std::vector<std::string>();
    std::erase_if(paths, [](const std::string& file) { return file.starts_with('.'); });
    std::sort(paths.begin(), paths.end());
    for (std::string& path : paths) path.insert(0, folder);
    return paths;
  }

  Document* find(TermId iri) {
    if (Document* open = library_.find(iri)) return open;
    if (Document* listed = find_in_catalogs()) return listed;
    if (const std::optional<std::string> path = owl::path_of(iri_)) {
      if (Document* there = open(*path, Proof::none)) return there;
    }
    if (Document* declared = search_folder()) return declared;
    return find_by_name();
  }

  void read_catalog(Id source, const std::string& location) {
    Catalog& catalog = catalogs_[location];
    catalog_order_.push_back(&catalog);
    try {
      catalog.read(sources_.text(source), source, location, monitor_);
    } catch (const SyntaxError& error) {
      warn(error.place, error.message);
    }
    for (const std::string& next : catalog.next()) open_catalog(next);
  }

  void open_catalog(const std::string& location) {
    const std::optional<std::string> path = owl::path_of(location);
    if (!path || !catalogs_.try_emplace(location).second) return;
    if (std::optional<std::string> bytes = read(*path))
      read_catalog(sources_.add({name_of(*path), decode(std::move(*bytes)).text}), location);
  }

  // Those that were given come first, then those from the importer's folder upwards, then all others so far.
  Document* find_in_catalogs() {
    std::vector<const Catalog*> order = given_catalogs_;
    for (std::string folder = path_of(*importer_); folder.size() > 1;) {
      folder = folder_of(folder.substr(0, folder.size() - 1));
      const std::string location = file_iri(folder + "catalog-v001.xml");
      open_catalog(location);
      order.push_back(&catalogs_[location]);
    }
    order.insert(order.end(), catalog_order_.begin(), catalog_order_.end());
    for (const Catalog* catalog : order) {
      for (const std::string& target : catalog->look_up(iri_)) {
        const std::optional<std::string> path = owl::path_of(target);
        if (Document* found = path ? open(*path, Proof::none) : nullptr) return found;
        if (Document* given = path ? find_given(file_of(*path)) : nullptr) return given;
      }
    }
    return nullptr;
  }

  /// A file whose own IRI is the import's: any beside the importer, or below it one that is named like the
  /// end of that IRI.
  Document* search_folder() {
    constexpr std::size_t most_entries = 20'000;
    constexpr std::size_t header_size = 1 << 16;
    const std::string own = path_of(*importer_);
    const std::string stem = stem_of(percent_decoded(local_name(iri_)));
    auto [tree, is_new] = trees_.try_emplace(folder_of(own));
    std::vector<std::string>& paths = tree->second;
    if (is_new) paths = list(folder_of(own));
    for (std::size_t i = 0; is_new && i < paths.size() && paths.size() < most_entries; ++i) {
      for (std::string& path : list(paths[i] + '/')) paths.push_back(std::move(path));
    }
    std::vector<std::string> candidates;
    std::copy_if(paths.begin(), paths.end(), std::back_inserter(candidates), [&](const std::string& path) {
      return stem_of(path) == stem || folder_of(path) == folder_of(own);
    });
    const auto distance = [&](const std::string& path) {
      return std::tuple(folder_of(path) != folder_of(own), stem_of(path) != stem,
                        extension_of(path) != extension_of(own));
    };
    std::stable_sort(candidates.begin(), candidates.end(),
                     [&](const std::string& a, const std::string& b) { return distance(a) < distance(b); });
    for (const std::string& path : candidates) {
      const std::string start = read(path, header_size).value_or("");
      const bool is_likely = (stem_of(path) == stem && is_ontology_file(path)) ||
                             start.find(without_separator(iri_)) != std::string::npos;
      if (Document* found = is_likely && !is_catalog(start) ? open(path, Proof::own_iri) : nullptr)
        return found;
    }
    return nullptr;
  }

  Document* find_by_name() {
    const std::string folder = folder_of(path_of(*importer_));
    // What lies beside the importer on the web lies beside it here.
    const std::string web_folder =
        importer_->iri == no_id
            ? ""
            : folder_of(std::string(without_separator(library_.terms.text(importer_->iri))));
    if (web_folder.size() > std::string_view("https://").size() && iri_.starts_with(web_folder) &&
        iri_.find("..") == std::string::npos) {
      Document* beside =
          open(folder + percent_decoded(without_separator(std::string_view(iri_).substr(web_folder.size()))),
               Proof::none);
      if (beside != nullptr && beside != importer_) return beside;
    }
    const std::string file = percent_decoded(local_name(iri_));
    if (file.find('.') == std::string::npos || file.find('/') != std::string::npos) return nullptr;
    const bool is_file = owl::path_of(iri_).has_value();
    if (Document* given = find_given(file); given != nullptr && (is_file || given->iri == no_id))
      return given;
    // An absolute path may be that of another computer, so its file name is tried. A relative one should hold
    // here too, so it gets no second try.
    if (is_file && sources_.text(importer_->source).find("file:/") == std::string_view::npos) return nullptr;
    Document* namesake = open(folder + file, is_file ? Proof::none : Proof::no_other_iri);
    if (namesake == nullptr || namesake == importer_) return nullptr;
    warn(place_, fmt::format("the import <{}> is taken to be {}, for its name alone", iri_,
                             sources_.name(namesake->source)));
    return namesake;
  }

  /// A page is given files without their folders.
  Document* find_given(const std::string& file) {
    for (Document& document : library_.documents) {
      if (!document.is_imported && &document != importer_ && sources_.name(document.source) == file &&
          !folders_.absolute)
        return &document;
    }
    return nullptr;
  }

  [[nodiscard]] bool proves(const Document& document, Proof proof) const {
    const auto is_wanted = [&](TermId own) {
      return own != no_id && without_separator(library_.terms.text(own)) == without_separator(iri_);
    };
    return proof == Proof::none || is_wanted(document.iri) || is_wanted(document.version) ||
           (proof == Proof::no_other_iri && document.iri == no_id);
  }

  Document* open(const std::string& path, Proof proof) {
    for (Document& document : library_.documents) {
      if (path_of(document) == path) return proves(document, proof) ? &document : nullptr;
    }
    std::optional<std::string> bytes = read(path);
    if (!bytes) return nullptr;
    Decoded decoded = decode(std::move(*bytes));
    if (decoded.error.empty()) decoded.error = describe_foreign_text(decoded.text);
    if (decoded.error.empty() && syntax_of(decoded.text) == Syntax::fuzzydl)
      decoded.error = "it is in no syntax of OWL";
    // A broken file cannot say what it is, so its name has to.
    const bool is_meant = proof == Proof::none || (folder_of(path) == folder_of(path_of(*importer_)) &&
                                                   file_of(path) == percent_decoded(local_name(iri_)));
    if (!decoded.error.empty()) {
      if (!is_meant) return nullptr;
      throw SyntaxError{
          place_, fmt::format("this imports {}, which cannot be read: {}", name_of(path), decoded.error)};
    }
    const bool may_be_meant = stem_of(path) == stem_of(percent_decoded(local_name(iri_))) &&
                              decoded.text.find(without_separator(iri_)) != std::string::npos;
    const Kinds before = library_.kinds;
    const Id source = sources_.add({name_of(path), std::move(decoded.text)});
    try {
      Document& document = library_.open(sources_, source, file_iri(path));
      document.is_imported = true;
      document.importer = place_;
      if (!decoded.warning.empty()) warn(document.header, decoded.warning);
      if (proves(document, proof)) return &document;
    } catch (const SyntaxError& error) {
      const Document& broken = library_.documents.back();
      if (is_meant || proves(broken, Proof::own_iri) || (may_be_meant && broken.iri == no_id))
        throw in_import(error, place_, sources_);
    }
    library_.documents.pop_back();
    library_.kinds = before;
    sources_.drop_last();
    return nullptr;
  }

  Library& library_;
  Sources& sources_;
  const Folders& folders_;
  std::vector<Diagnostic>& diagnostics_;
  ResourceMonitor& monitor_;
  std::map<std::string, Catalog> catalogs_;  // by location, also where there is none
  std::vector<const Catalog*> catalog_order_;
  std::vector<const Catalog*> given_catalogs_;
  std::map<std::string, std::vector<std::string>> trees_;  // the paths below a folder
  std::set<TermId> missing_;
  // The import at hand.
  Document* importer_ = nullptr;

  std::string iri_;
  Place place_;
};

}  // namespace

std::string location_of(const std::string& name, const Folders& folders) {
  const std::string path = folders.absolute ? folders.absolute(name) : name;
  return file_iri((std::filesystem::path("/") / path).lexically_normal().string());
}

void follow_imports(Library& library, Sources& sources, const std::vector<Id>& catalogs,
                    const Folders& folders, std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor) {
  Importer(library, sources, folders, diagnostics, monitor).run(catalogs);
}

}  // namespace sfumato::owl
