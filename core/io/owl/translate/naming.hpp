// From IRIs to the names that people see and type.
#pragma once

#include <unordered_map>

#include "io/owl/read/library.hpp"
#include "kb/knowledge_base.hpp"

namespace sfumato::owl {

/// An entity goes by its local name, or its label, where no other of its kind shares that. Those that
/// do get their namespace's prefix in front.
class Naming {
 public:
  Naming(Library& library, KnowledgeBase& kb, NameStyle style, ResourceMonitor& monitor);

  /// The id of a class, a property or an individual in the knowledge base.
  Id id_of(Tag kind, TermId iri);
  /// Takes a name for a fuzzy datatype or a modifier, and notes its IRI.
  Id add_datatype(TermId iri, bool is_modifier);
  /// What it is called if nothing else is.
  [[nodiscard]] std::string plain_name(TermId iri, bool may_use_label) const;
  /// Whether any axiom or declaration has it as that kind of entity.
  [[nodiscard]] bool is_used(Tag kind, TermId iri) const {
    return iri < known_words.size() || used_.is(iri, kind);
  }
  /// The entity that a fuzzy label on `subject` refers to, which may be new. Throws LeftOut.
  TermId find(Tag kind, std::string_view reference, TermId subject);

 private:
  struct Space {
    Names claimed;               // the names that its entities would like
    IdMap<TermId> first{no_id};  // by claim
    IdMap<std::uint8_t> is_contested;
  };

  void note_labels();
  std::string unique_name(NameSpace space, TermId iri, std::string_view suffix);
  std::string prefix_of(TermId iri);
  [[nodiscard]] bool is_taken(NameSpace space, const std::string& name) const;
  IdMap<Id>& ids(Tag kind) {
    return ids_.at(static_cast<std::size_t>(kind) - static_cast<std::size_t>(Tag::class_name));
  }

  Library& library_;
  Terms& terms_;
  KnowledgeBase& kb_;
  IdMap<TermId> labels_{no_id};
  Kinds used_;
  std::vector<std::pair<Tag, TermId>> entities_;
  std::array<Space, 3> spaces_;
  std::vector<IdMap<Id>> ids_{6, IdMap<Id>(no_id)};
  std::unordered_multimap<std::string_view, TermId> by_local_name_;
  std::map<std::string, std::string> prefixes_;  // by namespace
};

}  // namespace sfumato::owl
