#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/tables.hpp"
#include "base/unicode.hpp"

namespace sfumato {

/// One name space: names to dense ids and back.
class Names {
 public:
  /// Names that differ only in Unicode normalisation are one, but data values and keys stay exact.
  enum class Spelling : std::uint8_t { composed, exact };

  Names() = default;
  explicit Names(Spelling spelling) : spelling_(spelling) {}

  [[nodiscard]] Id find(std::string_view name) const {
    if (texts_.empty()) return no_id;
    std::string buffer;
    name = spelt(name, buffer);
    return find(name, hash_of(name));
  }

  Id intern(std::string_view name) {
    std::string buffer;
    name = spelt(name, buffer);
    const std::size_t hash = hash_of(name);
    if (const Id known = find(name, hash); known != no_id) return known;
    table_.insert(hash, size());
    texts_.emplace_back(name);
    stated_.push_back(false);
    return size() - 1;
  }
  const std::string& operator[](Id id) const { return texts_[id]; }
  [[nodiscard]] Id size() const { return next_id(texts_); }

  /// Whether the ontology uses the name, as opposed to a query or an absorption rule alone.
  [[nodiscard]] bool is_stated(Id id) const { return stated_[id]; }
  void mark_stated(Id id, bool is_stated = true) { stated_[id] = is_stated; }
  [[nodiscard]] bool states(std::string_view name) const {
    const Id id = find(name);
    return id != no_id && stated_[id];
  }
  [[nodiscard]] std::vector<Id> stated() const {
    std::vector<Id> ids;
    ids.reserve(size());
    for (Id id = 0; id < size(); ++id) {
      if (stated_[id]) ids.push_back(id);
    }
    return ids;
  }

 private:
  std::string_view spelt(std::string_view name, std::string& buffer) const {
    return spelling_ == Spelling::composed && may_need_composing(name) ? buffer = composed(name) : name;
  }
  static std::size_t hash_of(std::string_view name) { return std::hash<std::string_view>()(name); }
  [[nodiscard]] Id find(std::string_view name, std::size_t hash) const {
    return table_.find(hash, [&](Id id) { return texts_[id] == name; });
  }

  Spelling spelling_ = Spelling::composed;
  InternTable table_;
  std::vector<std::string> texts_;
  std::vector<bool> stated_;
};

}  // namespace sfumato
