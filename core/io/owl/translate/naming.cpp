#include "io/owl/translate/naming.hpp"

#include <fmt/format.h>

#include "base/unicode.hpp"
#include "io/fuzzydl/form.hpp"
#include "io/owl/structure/fuzzy_label.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::owl {
namespace {

NameSpace space_of(Tag kind) {
  if (kind == Tag::named_individual) return NameSpace::individuals;
  return kind == Tag::class_name || kind == Tag::datatype ? NameSpace::atoms : NameSpace::roles;
}

bool has_id(Tag kind, TermId iri) {
  if (iri < known_words.size())
    return iri == known("owl:bottomObjectProperty") || iri == known("owl:bottomDataProperty");
  return kind != Tag::datatype && kind != Tag::annotation_property;
}

}  // namespace

Naming::Naming(Library& library, KnowledgeBase& kb, NameStyle style, ResourceMonitor& monitor)
    : library_(library), terms_(library.terms), kb_(kb) {
  if (style == NameStyle::label) note_labels();
  // What an earlier text has named keeps its name.
  for (const Tag kind : {Tag::class_name, Tag::object_property, Tag::named_individual}) {
    for (Id id = 0; id < kb.names(space_of(kind)).size(); ++id) {
      const std::string* iri = kb.iri_of(space_of(kind), id);
      const bool is_data = kind == Tag::object_property && kb.role_info[id].is_concrete();
      if (iri != nullptr) ids(is_data ? Tag::data_property : kind).edit(terms_.iri(*iri)) = id;
    }
  }
  for (const Document& document : library.documents) {
    for (const auto& [name, iri] : document.prefixes) {
      if (std::string& known_name = prefixes_[iri]; known_name.empty()) known_name = name;
    }
    for (const Statement& statement : document.statements) {
      monitor.tick();
      terms_.for_each_entity(statement.axiom, [&](Tag kind, TermId iri) {
        if (used_.is(iri, kind)) return;
        used_.add(iri, kind);
        entities_.emplace_back(kind, iri);
      });
    }
  }
  for (const auto& [kind, iri] : entities_) {
    if (!has_id(kind, iri) || !terms_.is_iri(iri)) continue;
    Space& space = spaces_.at(static_cast<std::size_t>(space_of(kind)));
    const Id claim = space.claimed.intern(plain_name(iri, true));
    if (space.first[claim] == no_id) space.first.edit(claim) = iri;
    if (space.first[claim] != iri) space.is_contested.edit(claim) = 1;
  }
  for (const auto& [kind, iri] : entities_) {
    monitor.tick();
    if (has_id(kind, iri)) id_of(kind, iri);
  }
}

// One in English or in no language is preferred.
void Naming::note_labels() {
  const auto is_preferred = [&](TermId label) {
    return terms_.untagged(label).second.empty() || terms_.untagged(label).second.starts_with("en");
  };
  for (const Document& document : library_.documents) {
    for (const Statement& statement : document.statements) {
      const auto parts = terms_.parts(statement.axiom);
      if (terms_.tag(statement.axiom) != Tag::annotation_assertion || parts[0] != known("rdfs:label") ||
          terms_.tag(parts[2]) != Tag::literal)
        continue;
      TermId& label = labels_.edit(parts[1]);
      if (label == no_id || (!is_preferred(label) && is_preferred(parts[2]))) label = parts[2];
    }
  }
}

std::string Naming::plain_name(TermId iri, bool may_use_label) const {
  std::string name(may_use_label && labels_[iri] != no_id ? trimmed(terms_.untagged(labels_[iri]).first)
                                                          : "");
  if (name.empty()) {
    name = percent_decoded(local_name(terms_.text(iri)));
    // Escapes may stand for bytes of another encoding.
    if (utf8_of(code_points(name)) != name) name = local_name(terms_.text(iri));
  }
  // So that a query can spell it.
  for (char& c : name) c = c == '"' ? '\'' : static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  return name.empty() || name[0] == '*' || name.starts_with("_:") ? "_" + name : name;
}

std::string Naming::prefix_of(TermId iri) {
  const std::string_view space = namespace_of(terms_.text(iri));
  std::string& prefix = prefixes_[std::string(space)];
  if (!prefix.empty()) return prefix;
  const std::string_view last = local_name(space);
  prefix = last.substr(0, last.find('.'));
  if (!is_plain_name(prefix)) prefix = "ns";
  return prefix;
}

bool Naming::is_taken(NameSpace space, const std::string& name) const {
  const Id id = kb_.names(space).find(name);
  if (space == NameSpace::datatypes) return id != no_id || kb_.atoms.find(name) != no_id;
  if (space == NameSpace::atoms && kb_.datatype_names.find(name) != no_id) return true;
  return id != no_id && (space == NameSpace::modifiers || kb_.iri_of(space, id) != nullptr);
}

std::string Naming::unique_name(NameSpace space, TermId iri, std::string_view suffix) {
  std::string wanted = plain_name(iri, true);
  const Space* claims = !is_one_of(space, NameSpace::datatypes, NameSpace::modifiers)
                            ? &spaces_.at(static_cast<std::size_t>(space))
                            : nullptr;
  const bool is_contested = claims != nullptr && claims->is_contested[claims->claimed.find(wanted)] != 0;
  if (!is_contested && !is_taken(space, wanted)) return wanted;
  const std::string stem = is_contested || suffix.empty()
                               ? fmt::format("{}:{}", prefix_of(iri), plain_name(iri, false))
                               : fmt::format("{}_{}", wanted, suffix);
  std::string name = stem;
  for (int count = 2; is_taken(space, name); ++count) name = fmt::format("{}_{}", stem, count);
  return name;
}

Id Naming::id_of(Tag kind, TermId iri) {
  if (const Id id = ids(kind)[iri]; id != no_id) return id;
  const NameSpace space = space_of(kind);
  Names& names = kb_.names(space);
  const Id id =
      names.intern(terms_.is_iri(iri) ? unique_name(space, iri, kind == Tag::data_property ? "data" : "")
                                      : fmt::format("_:b{}", names.size()));
  names.mark_stated(id);
  if (terms_.is_iri(iri)) kb_.set_iri(space, id, terms_.text(iri));
  if (space == NameSpace::roles) {
    const bool is_data = kind == Tag::data_property;
    RoleInfo& info = kb_.role_info.edit(id);
    if (info.kind != RoleKind::unknown && info.is_concrete() != is_data)
      throw SyntaxError{
          {},
          fmt::format("'{}' is a role of one kind in the ontology so far, and of the other in OWL",
                      names[id])};
    if (info.kind != RoleKind::feature)
      info = {is_data ? RoleKind::data : RoleKind::object,
              is_data ? ValueType::literal : ValueType::undeclared};
  }
  return ids(kind).edit(iri) = id;
}

Id Naming::add_datatype(TermId iri, bool is_modifier) {
  const NameSpace space = is_modifier ? NameSpace::modifiers : NameSpace::datatypes;
  const Id id = kb_.names(space).intern(unique_name(space, iri, "datatype"));
  kb_.names(space).mark_stated(id);
  kb_.set_iri(space, id, terms_.text(iri));
  return id;
}

TermId Naming::find(Tag kind, std::string_view reference, TermId subject) {
  std::string_view text = trimmed(reference);
  if (text.ends_with(')') && text.find('(') != std::string_view::npos)
    text = text.substr(text.find('(') + 1, text.size() - text.find('(') - 2);
  if (text.starts_with('<') && text.ends_with('>')) text = text.substr(1, text.size() - 2);
  if (const TermId iri = terms_.find_iri(text);
      iri != no_id && (used_.is(iri, kind) || iri < known_words.size()))
    return iri;
  if (by_local_name_.empty()) {
    for (const auto& entity : entities_)
      by_local_name_.emplace(local_name(terms_.text(entity.second)), entity.second);
  }
  const std::string_view own_space = namespace_of(terms_.text(subject));
  const TermId sibling = terms_.find_iri(fmt::format("{}{}", own_space, text));
  if (sibling != no_id && used_.is(sibling, kind)) return sibling;
  std::vector<TermId> found;
  for (auto [at, end] = by_local_name_.equal_range(local_name(text)); at != end; ++at) {
    if (used_.is(at->second, kind) && !contains(found, at->second)) found.push_back(at->second);
  }
  if (found.size() == 1) return found[0];
  if (found.size() > 1 || text.empty())
    throw LeftOut{fmt::format("fuzzy label that refers to '{}', which is not one entity", text)};
  if (kind == Tag::class_name && (text == "Thing" || text == "Nothing"))
    return text == "Thing" ? known("owl:Thing") : known("owl:Nothing");
  return terms_.iri(text.find(':') == std::string_view::npos ? fmt::format("{}{}", own_space, text)
                                                             : std::string(text));
}

}  // namespace sfumato::owl
