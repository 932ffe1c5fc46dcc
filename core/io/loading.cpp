#include "io/loading.hpp"

#include <fmt/format.h>

#include <set>

#include "io/fuzzydl/reader.hpp"
#include "io/fuzzydl/role_checks.hpp"
#include "io/owl/read/catalog.hpp"
#include "io/owl/read/imports.hpp"
#include "io/owl/translate/lint.hpp"
#include "io/owl/translate/translation.hpp"
#include "io/table/table_reader.hpp"
#include "io/text/foreign_formats.hpp"
#include "io/text/typography.hpp"
#include "kb/copier.hpp"

namespace sfumato {
namespace {

void spell_out_small_tables(KnowledgeBase& kb, ResourceMonitor& monitor) {
  if (kb.table_facts() <= monitor.thresholds().small_table_facts) spell_out_tables(kb, monitor);
}

void choose_logic(KnowledgeBase& kb, const owl::Fuzziness& fuzziness, std::optional<Logic> given,
                  Place header) {
  const std::optional<Logic> named = given ? given : fuzziness.logic;
  if (kb.axioms.empty() && kb.tables.empty()) {
    kb.logic = named.value_or(fuzziness.has_labels ? Logic::lukasiewicz : Logic::classical);
  } else if (named.value_or(kb.logic) != kb.logic) {
    throw SyntaxError{header, fmt::format("the ontology is already in {} logic", name_of(kb.logic))};
  }
}

/// What the annotations of the documents say in the fuzzyDL language, a statement on each line.
std::vector<Source> statements_in(const owl::Library& library, const Sources& sources) {
  std::vector<Source> found;
  for (const owl::Document& document : library.documents) {
    std::string text;
    for (const owl::TermId annotation : document.annotations) {
      if (owl::holds_statement(library.terms, annotation))
        text.append(library.terms.text(library.terms.part(annotation, 1))) += '\n';
    }
    if (!text.empty()) found.push_back({sources.name(document.source) + " (statements)", std::move(text)});
  }
  return found;
}

void read_owl(KnowledgeBase& kb, std::vector<Source> sources, const Options& options, const Folders& folders,
              std::vector<Source>& statements, std::vector<Diagnostic>& diagnostics,
              ResourceMonitor& monitor) {
  owl::Library library(monitor);
  std::vector<Id> catalogs;
  const Id first = kb.sources.size();
  for (Source& source : sources) kb.sources.add(std::move(source));
  std::map<std::string, int> counts;
  for (Id id = first; id < kb.sources.size(); ++id) {
    std::string location = owl::location_of(kb.sources.name(id), folders);
    // A page gets the names of files without their folders, and two of one name are still two.
    if (const int count = ++counts[location]; count > 1 && !folders.absolute)
      location += fmt::format("?{}", count);
    owl::is_catalog(kb.sources.text(id)) ? catalogs.push_back(id)
                                         : void(library.open(kb.sources, id, std::move(location)));
  }
  if (library.documents.empty())
    throw SyntaxError{{catalogs[0], 0}, "this is a catalog of imports, and no ontology"};
  owl::follow_imports(library, kb.sources, catalogs, folders, diagnostics, monitor);
  library.finish(kb.sources);
  for (const owl::Import& import : library.missing)
    kb.missing_imports.push_back({std::string(library.terms.text(import.iri)), import.place});

  const owl::Fuzziness fuzziness = owl::find_fuzziness(library);
  choose_logic(kb, fuzziness, options.logic, library.documents[0].header);
  kb.has_unique_names = false;
  const std::size_t first_axiom = kb.axioms.size();
  const std::size_t first_omission = kb.omissions.size();
  std::vector<SyntaxError> warnings = owl::Translation(library, kb, options.names, monitor).run();
  for (SyntaxError& warning : owl::lint(library, kb.sources)) warnings.push_back(std::move(warning));
  std::vector<SyntaxError> errors;
  for (SyntaxError& warning : check_roles(kb, first_axiom, errors)) warnings.push_back(std::move(warning));
  for (SyntaxError& warning : warnings)
    diagnostics.push_back(kb.sources.diagnose(Severity::warning, warning.place, std::move(warning.message)));
  for (const owl::Document& document : library.documents) {
    kb.owl_sources.push_back({document.source, document.is_imported, document.location, {}});
    for (const owl::TermId alias : document.aliases)
      kb.owl_sources.back().aliases.emplace_back(library.terms.text(alias));
  }

  statements = statements_in(library, kb.sources);

  const auto omitted = std::span(kb.omissions).subspan(first_omission);
  if (omitted.empty()) return;
  diagnostics.push_back(
      kb.sources.diagnose(Severity::warning, omitted[0].place,
                          "left out of all reasoning: " + summarise_omissions(kb.sources, omitted)));
}

// A file that reads as it stands may hold curly quotes and odd blanks in its literals, so they are only
// made plain in one that does not.
std::vector<Diagnostic> read_owl_as_saved(KnowledgeBase& kb, std::vector<Source> sources,
                                          const Options& options, const Folders& folders,
                                          std::vector<Source>& statements, ResourceMonitor& monitor) {
  const KnowledgeBase before = kb;
  for (std::set<Id> straightened_ids;;) {
    std::vector<Diagnostic> diagnostics;
    const std::size_t count = sources.size();
    try {
      read_owl(kb, std::exchange(sources, {}), options, folders, statements, diagnostics, monitor);
      for (const Id id : straightened_ids)
        diagnostics.push_back({Severity::warning,
                               {kb.sources.name(id), 1, 1},
                               "curly quotes and no-break spaces in this file were read as plain ones",
                               {}});
      return diagnostics;
    } catch (SyntaxError& error) {
      const Id faulty = error.place.source;
      const bool is_given = faulty >= before.sources.size() && faulty - before.sources.size() < count;
      if (!is_given || straightened(kb.sources.text(faulty)) == kb.sources.text(faulty)) {
        diagnostics.push_back(kb.sources.diagnose(Severity::error, error.place, std::move(error.message)));
        return diagnostics;
      }
      for (Id id = before.sources.size(); sources.size() < count; ++id)
        sources.push_back({kb.sources.name(id), id == faulty ? straightened(kb.sources.text(id))
                                                             : std::string(kb.sources.text(id))});
      straightened_ids.insert(faulty);
      kb = before;
    }
  }
}

}  // namespace

std::size_t main_source(const std::vector<Source>& sources) {
  if (sources.size() < 2) return 0;
  const Control unlimited;
  Statistics statistics;
  ResourceMonitor monitor(unlimited, statistics);
  owl::Library library(monitor);
  Sources texts;
  std::size_t first_ontology = sources.size();
  for (const Source& source : sources) {
    const Id id = texts.add({source.name, decode(source.text).text});
    if (is_table({source.name, std::string(texts.text(id).substr(0, 4096))})) continue;
    if (first_ontology == sources.size()) first_ontology = id;
    if (syntax_of(texts.text(id)) == Syntax::fuzzydl || owl::is_catalog(texts.text(id))) continue;
    try {
      library.open(texts, id, owl::location_of(source.name, {}));
    } catch (const SyntaxError&) {
      return id;  // so that its error can be corrected
    }
  }
  std::set<const owl::Document*> imported;
  for (const owl::Document& document : library.documents) {
    for (const owl::Import& import : document.imports) {
      const owl::Document* named = library.find(import.iri);
      imported.insert(named);
      for (const owl::Document& other : library.documents) {
        if (named == nullptr && &other != &document &&
            owl::local_name(other.location) == owl::local_name(library.terms.text(import.iri)))
          imported.insert(&other);
      }
    }
  }
  for (const owl::Document& document : library.documents) {
    if (!imported.contains(&document)) return document.source;
  }
  return library.documents.empty() ? first_ontology % sources.size() : library.documents[0].source;
}

std::string summarise_omissions(const Sources& sources, std::span<const Omission> omissions) {
  constexpr std::size_t max_causes = 12;
  constexpr std::size_t max_places = 3;
  Names causes;
  IdMap<std::vector<Place>> places;
  for (const Omission& omission : omissions)
    places.edit(causes.intern(omission.why)).push_back(omission.place);
  std::vector<std::string> parts;
  std::size_t rest = omissions.size();
  for (Id cause = 0; cause < causes.size() && cause < max_causes; ++cause) {
    std::vector<std::string> where;
    Id source = no_id;
    for (const Place place : std::span(places[cause]).first(std::min(places[cause].size(), max_places))) {
      if (place.source == no_id) continue;
      const bool is_new = std::exchange(source, place.source) != place.source;
      where.push_back(fmt::format("{}{}", is_new ? sources.name(source) + ":" : "", sources.line_of(place)));
    }
    if (!where.empty() && places[cause].size() > max_places) where.emplace_back("…");
    parts.push_back(fmt::format("{} × {}", places[cause].size(), causes[cause]));
    if (!where.empty()) parts.back() += fmt::format(" ({})", fmt::join(where, ", "));
    rest -= places[cause].size();
  }
  if (rest > 0) parts.push_back(fmt::format("and {} more", rest));
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::vector<Diagnostic> load(KnowledgeBase& kb, std::vector<Source> sources, const Options& options,
                             const Folders& folders, ResourceMonitor& monitor,
                             const TableOptions& table_options) {
  std::vector<Diagnostic> diagnostics;
  kb.notation = options.notation;
  std::vector<Source> in_owl;
  std::vector<Source> in_fuzzydl;
  std::vector<Source> tables;
  for (Source& source : sources) {
    Decoded decoded = decode(std::move(source.text), table_options.encoding);
    source.text = std::move(decoded.text);
    if (decoded.error.empty()) decoded.error = describe_foreign_text(source.text);
    if (!decoded.warning.empty())
      diagnostics.push_back({Severity::warning, {source.name}, decoded.warning, {}});
    if (!decoded.guessed_word.empty() && is_table(source))
      diagnostics.push_back(
          {Severity::warning,
           {source.name},
           fmt::format("this is not UTF-8, so it is read as Windows-1252, which gives '{}'; if that is "
                       "wrong, name the encoding, as with --encoding windows-1250",
                       decoded.guessed_word),
           {}});
    if (!decoded.error.empty())
      diagnostics.push_back({Severity::error, {source.name, 1, 1}, decoded.error, {}});
    (is_table(source)                            ? tables
     : syntax_of(source.text) == Syntax::fuzzydl ? in_fuzzydl
                                                 : in_owl)
        .push_back(std::move(source));
  }
  if (has_errors(diagnostics)) return diagnostics;
  const bool has_ontology = tables.size() < sources.size();
  Options chosen = options;
  if (!in_owl.empty()) {
    if (!chosen.logic) chosen.logic = declared_logic(in_fuzzydl, monitor);
    std::vector<Source> statements;
    for (Diagnostic& diagnostic :
         read_owl_as_saved(kb, std::move(in_owl), chosen, folders, statements, monitor))
      diagnostics.push_back(std::move(diagnostic));
    if (has_errors(diagnostics)) return diagnostics;
    in_fuzzydl.insert(in_fuzzydl.begin(), statements.begin(), statements.end());
  }
  const auto append = [&](std::vector<Diagnostic> more) {
    std::move(more.begin(), more.end(), std::back_inserter(diagnostics));
  };
  // Tables need the ontology's names, and its queries may need theirs.
  std::vector<Diagnostic> of_tables;
  const auto add_tables = [&] {
    of_tables = read_tables(kb, std::exchange(tables, {}), table_options, has_ontology, monitor);
  };
  in_fuzzydl.empty() ? add_tables()
                     : append(read(kb, std::move(in_fuzzydl), chosen.logic, monitor, add_tables));
  append(std::move(of_tables));
  if (!has_errors(diagnostics)) spell_out_small_tables(kb, monitor);
  return diagnostics;
}

std::vector<Diagnostic> load(KnowledgeBase& kb, const Table& table, const TableOptions& options,
                             ResourceMonitor& monitor) {
  std::vector<Diagnostic> diagnostics = read_table(kb, table, options, monitor);
  if (!has_errors(diagnostics)) spell_out_small_tables(kb, monitor);
  return diagnostics;
}

}  // namespace sfumato
