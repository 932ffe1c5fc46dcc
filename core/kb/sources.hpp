#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/tables.hpp"
#include "sfumato/diagnostic.hpp"

namespace sfumato {

/// A byte in one of the sources. Lines and columns are worked out only when someone asks.
struct Place {
  Id source = no_id;
  Id offset = 0;

  [[nodiscard]] std::uint64_t key() const { return pair_key(source, offset); }
  [[nodiscard]] bool precedes(Place other) const { return key() < other.key(); }
};

/// The texts that were read. Copies share them.
class Sources {
 public:
  Id add(Source source);
  /// A table that came as columns, and so has no text. Each cell counts as one byte, from the header on.
  Id add_grid(std::string name, Id width);
  /// The sources so far keep their ids in every knowledge base that is made from this one.
  void pin() { pinned_ = size(); }
  /// Only those.
  [[nodiscard]] Sources pinned() const;
  /// The id here of a source of `other`, which has the same pinned ones.
  Id share(const Sources& other, Id source);
  void drop_last() { texts_.pop_back(); }
  [[nodiscard]] std::string_view text(Id source) const { return texts_[source]->source.text; }
  [[nodiscard]] const std::string& name(Id source) const { return texts_[source]->source.name; }
  [[nodiscard]] Id size() const { return next_id(texts_); }
  [[nodiscard]] std::size_t line_count(Id source) const { return texts_[source]->line_starts.size(); }
  /// 0 for no place.
  [[nodiscard]] Id line_of(Place place) const;
  /// The same, but 0 outside the first text: what an editor that shows that text can point at.
  [[nodiscard]] Id own_line(Place place) const { return place.source == 0 ? line_of(place) : 0; }
  /// "line 3" in a message that stands at `from`, or "line 3 of a.fdl" if that is in another text.
  [[nodiscard]] std::string cite(Place place, Place from) const;
  [[nodiscard]] Location locate(Place place) const;
  [[nodiscard]] Diagnostic diagnose(Severity severity, Place place, std::string message) const;

 private:
  struct Text {
    Source source;
    std::vector<Id> line_starts;
    Id width = 0;  // of a grid
  };
  std::vector<std::shared_ptr<const Text>> texts_;
  Id pinned_ = 0;
};

}  // namespace sfumato
