#include "io/conversion.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "io/fuzzydl/writer.hpp"
#include "io/loading.hpp"
#include "io/owl/read/library.hpp"
#include "io/owl/structure/operand_sets.hpp"
#include "io/owl/translate/translation.hpp"
#include "io/owl/write/export.hpp"
#include "io/owl/write/writers.hpp"

namespace sfumato::owl {
namespace {

class Converter {
 public:
  Converter(const KnowledgeBase& kb, Imports imports, ResourceMonitor& monitor)
      : kb_(kb),
        merges_imports_(imports == Imports::merged),
        library_(monitor),
        terms_(library_.terms),
        monitor_(monitor) {
    for (const OwlSource& source : kb.owl_sources) {
      Document& document = library_.open(kb.sources, source.source, source.location);
      document.is_imported = source.is_imported;
      for (const std::string& alias : source.aliases) document.aliases.push_back(terms_.iri(alias));
    }
    library_.finish(kb.sources);
  }

  std::vector<Omission> losses;

  std::string to_fuzzydl() {
    losses = kb_.omissions;
    for (const Document& document : library_.documents) {
      for (const Statement& statement : document.statements) {
        const auto parts = terms_.parts(statement.axiom);
        const Tag tag = terms_.tag(statement.axiom);
        if (is_annotation_axiom(tag) && (parts.size() < 3 || !is_fuzzy_label(terms_, parts[0], parts[2])))
          losses.push_back({"annotation", statement.place});
      }
      if (!document.is_imported) losses.push_back({"set of IRIs, which become names", document.header});
    }
    return write_knowledge_base(kb_);
  }

  std::string to_owl(Syntax syntax) {
    for (const Document& document : library_.documents) {
      if (!document.is_imported || merges_imports_) merge(document);
    }
    export_the_rest();
    complete();
    if (syntax == Syntax::functional) return write_functional(terms_, merged_, monitor_);
    if (syntax == Syntax::owl_xml) return for_xml(write_owl_xml(terms_, merged_, monitor_));
    const std::vector<Triple> triples = to_triples(terms_, merged_, monitor_);
    if (syntax == Syntax::turtle) return write_turtle(terms_, merged_, triples, monitor_);
    std::vector<TermId> unwritten;
    const std::string text = write_rdf_xml(terms_, merged_, triples, unwritten, monitor_);
    for (const TermId property : unwritten)
      losses.push_back(
          {fmt::format("use of <{}>, which does not end in an XML name", terms_.text(property)), {}});
    return for_xml(text);
  }

 private:
  std::string for_xml(std::string_view text) {
    std::string fit;
    fit.reserve(text.size());
    for (std::size_t at = 0; at < text.size(); ++at) {
      const bool is_control =
          static_cast<unsigned char>(text[at]) < ' ' && text[at] != '\n' && text[at] != '\t';
      const bool is_noncharacter =
          text[at] == '\xEF' && (text.substr(at, 3) == "\uFFFE" || text.substr(at, 3) == "\uFFFF");
      is_control || is_noncharacter ? fit += "\uFFFD" : fit += text[at];
      if (is_control || is_noncharacter) losses.push_back({"control character", {}});
      if (is_noncharacter) at += 2;
    }
    return fit;
  }

  void merge(const Document& document) {
    if (merged_.iri == no_id && !document.is_imported) {
      merged_.iri = document.iri;
      merged_.version = document.iri == no_id ? no_id : document.version;
    }
    merged_.prefixes.insert(document.prefixes.begin(), document.prefixes.end());
    for (const Import& import : document.imports) {
      const Document* imported = library_.find(import.iri);
      const bool is_apart = imported == nullptr || (imported->is_imported && !merges_imports_);
      const auto is_same = [&](const Import& other) { return other.iri == import.iri; };
      if (is_apart && std::none_of(merged_.imports.begin(), merged_.imports.end(), is_same))
        merged_.imports.push_back(import);
    }
    for (const TermId annotation : document.annotations) {
      // The export writes those that are still in force.
      if (holds_statement(terms_, annotation)) continue;
      // An import's title and licence stay its own. Its logic is that of the whole, which is written anew.
      const TermId property = terms_.part(annotation);
      const TermId value = terms_.part(annotation, 1);
      if (!document.is_imported) {
        merged_.annotations.push_back(annotation);
      } else if (is_fuzzy_label(terms_, property, value)) {
        has_lost_logic_ = true;
      } else if (document.iri != no_id) {
        merged_.statements.push_back(
            {terms_.make(Tag::annotation_assertion, {property, document.iri, value})});
      }
    }
    for (const Statement& statement : document.statements) {
      if (terms_.tag(statement.axiom) == Tag::omitted) {
        losses.push_back({std::string(terms_.text(terms_.part(statement.axiom))), statement.place});
      } else if (!is_taken_back(statement)) {
        merged_.statements.push_back(statement);
      }
    }
  }

  [[nodiscard]] bool is_taken_back(const Statement& statement) const {
    const Tag tag = terms_.tag(statement.axiom);
    if (tag != Tag::declaration && tag != Tag::annotation_assertion)
      return !is_annotation_axiom(tag) && tag != Tag::datatype_definition &&
             kb_.retracted_places.contains(statement.place.key());
    const TermId subject = terms_.part(statement.axiom, tag == Tag::declaration ? 0 : 1);
    const TermId name = terms_.tag(subject) == Tag::named_individual ? terms_.part(subject) : subject;
    return terms_.is_iri(name) && kb_.forgotten_iris.contains(terms_.text(name));
  }

  void export_the_rest() {
    if (merged_.iri == no_id && library_.documents.empty()) {
      const std::string name = kb_.sources.size() == 0
                                   ? "ontology"
                                   : kb_.sources.name(0).substr(kb_.sources.name(0).rfind('/') + 1);
      merged_.iri =
          terms_.iri("https://example.org/" + percent_encoded(name.substr(0, name.find('.')), "-_"));
    }
    std::string space(merged_.iri == no_id ? "https://example.org/ontology" : terms_.text(merged_.iri));
    if (!space.ends_with('#')) space = space.substr(0, space.find('#')) + '#';
    merged_.prefixes.emplace("", space);

    // The logic in force may not be the one that the files name.
    const Fuzziness said = find_fuzziness(library_);
    const bool is_said =
        library_.documents.empty()
            ? kb_.logic == Logic::classical
            : kb_.logic == said.logic.value_or(said.has_labels ? Logic::lukasiewicz : Logic::classical);
    if (!is_said || has_lost_logic_) {
      std::erase_if(merged_.annotations,
                    [&](TermId t) { return is_fuzzy_label(terms_, terms_.part(t), terms_.part(t, 1)); });
      const std::string label =
          write_label("ontology", {"FuzzyLogic", {{"logic", std::string(name_of(kb_.logic))}}});
      merged_.annotations.push_back(
          terms_.make(Tag::annotation, {terms_.iri(space + "fuzzyLabel"), terms_.literal(label)}));
    }
    for (Omission& loss : Export(kb_, terms_, merged_, space).run(monitor_))
      losses.push_back(std::move(loss));
  }

  /// Declares each entity at the top, as RDF and most tools need; makes lists legal; and drops repeats.
  void complete() {
    Kinds declared;
    for (const Statement& statement : merged_.statements) {
      if (terms_.tag(statement.axiom) == Tag::declaration)
        terms_.for_each_entity(statement.axiom, [&](Tag kind, TermId iri) { declared.add(iri, kind); });
    }
    std::vector<std::pair<Tag, TermId>> missing;
    const auto note = [&](Tag kind, TermId iri) {
      if (!terms_.is_iri(iri) || declared.is(iri, kind) || standard_name(terms_.text(iri))) return;
      declared.add(iri, kind);
      missing.emplace_back(kind, iri);
    };
    for (const TermId annotation : merged_.annotations) terms_.for_each_entity(annotation, note);
    for (const Statement& statement : merged_.statements) {
      monitor_.tick();
      terms_.for_each_entity(statement.axiom, note);
      if (statement.annotations != no_id) terms_.for_each_entity(statement.annotations, note);
    }
    for (const auto& [kind, iri] : missing)
      merged_.statements.push_back({terms_.make(Tag::declaration, {terms_.make(kind, {iri})})});
    for (const Statement& statement : std::exchange(merged_.statements, {})) {
      monitor_.tick();
      for (const TermId axiom : as_legal_axioms(terms_, statement.axiom, is_archimedean(kb_.logic)))
        merged_.statements.push_back({axiom, statement.annotations, statement.place});
    }
    std::unordered_set<std::uint64_t> seen;
    std::erase_if(merged_.statements,
                  [&](const Statement& s) { return !seen.insert(pair_key(s.axiom, s.annotations)).second; });
    std::stable_partition(merged_.statements.begin(), merged_.statements.end(),
                          [&](const Statement& s) { return terms_.tag(s.axiom) == Tag::declaration; });
  }

  const KnowledgeBase& kb_;
  bool merges_imports_;
  bool has_lost_logic_ = false;
  Library library_;
  Terms& terms_;
  ResourceMonitor& monitor_;
  Document merged_;
};

}  // namespace
}  // namespace sfumato::owl

namespace sfumato {

Conversion convert(const KnowledgeBase& kb, Syntax syntax, ResourceMonitor& monitor, Imports imports) {
  Conversion conversion;
  try {
    if (syntax == Syntax::manchester) throw SyntaxError{{}, "Manchester syntax is read, but not written"};
    owl::Converter converter(kb, imports, monitor);
    conversion.text = syntax == Syntax::fuzzydl ? converter.to_fuzzydl() : converter.to_owl(syntax);
    if (converter.losses.empty()) return conversion;
    const std::string_view target = syntax_settings.at(static_cast<std::size_t>(syntax)).help;
    conversion.diagnostics.push_back({Severity::warning,
                                      {},
                                      fmt::format("not written, as {} cannot hold it: {}", target,
                                                  summarise_omissions(kb.sources, converter.losses)),
                                      {}});
  } catch (SyntaxError& error) {
    conversion.diagnostics.push_back(
        kb.sources.diagnose(Severity::error, error.place, std::move(error.message)));
  }
  return conversion;
}

}  // namespace sfumato
