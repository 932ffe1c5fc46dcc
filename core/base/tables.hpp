// Hash tables over dense ids. Ontologies have millions of small keys, for which the standard
// containers spend most of their time allocating.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <utility>
#include <vector>

namespace sfumato {

using Id = std::uint32_t;
inline constexpr Id no_id = ~Id{0};

template <class Container>
Id next_id(const Container& container) {
  return static_cast<Id>(container.size());
}

inline std::uint64_t mix(std::uint64_t seed, std::uint64_t value) {
  const std::uint64_t product = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
  return product ^ (product >> 29);
}

inline std::uint64_t pair_key(Id first, Id second) { return (std::uint64_t{first} << 32) | second; }

/// Finds the id of a value that is stored elsewhere. It is never iterated, so order stays deterministic.
class InternTable {
 public:
  template <class Equal>
  [[nodiscard]] Id find(std::uint64_t hash, Equal is_equal) const {
    if (slots_.empty()) return no_id;
    const Id tag = tag_of(hash);
    for (std::size_t i = tag & (slots_.size() - 1);; i = (i + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[i];
      if (slot.id == no_id || (slot.tag == tag && is_equal(slot.id))) return slot.id;
    }
  }

  void insert(std::uint64_t hash, Id id) {
    if (++size_ * 2 > slots_.size()) {
      const std::size_t capacity = std::max<std::size_t>(16, slots_.size() * 2);
      for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(capacity))) {
        if (slot.id != no_id) place(slot);
      }
    }
    place({tag_of(hash), id});
  }

 private:
  struct Slot {
    Id tag = 0;
    Id id = no_id;
  };

  static Id tag_of(std::uint64_t hash) { return static_cast<Id>(mix(hash, hash >> 32) >> 16); }
  void place(Slot slot) {
    std::size_t i = slot.tag & (slots_.size() - 1);
    while (slots_[i].id != no_id) i = (i + 1) & (slots_.size() - 1);
    slots_[i] = slot;
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

/// A map from a pair of ids to an id, in which entries stay.
class PairMap {
 public:
  [[nodiscard]] Id find(Id first, Id second) const {
    const Id at = table_.find(pair_key(first, second), [&](Id i) {
      return entries_[i].first == first && entries_[i].second == second;
    });
    return at == no_id ? no_id : entries_[at].value;
  }
  /// The pair must be new.
  void insert(Id first, Id second, Id value) {
    assert(find(first, second) == no_id);
    table_.insert(pair_key(first, second), next_id(entries_));
    entries_.push_back({first, second, value});
  }

 private:
  struct Entry {
    Id first;
    Id second;
    Id value;
  };
  InternTable table_;
  std::vector<Entry> entries_;
};

/// A value for every id, which grows when written. Queries bring new names at any time.
template <class T>
class IdMap {
 public:
  IdMap() = default;
  explicit IdMap(T fallback) : fallback_(std::move(fallback)) {}

  const T& operator[](Id id) const { return id < values_.size() ? values_[id] : fallback_; }
  T& edit(Id id) {
    if (id >= values_.size()) values_.resize(id + 1, fallback_);
    return values_[id];
  }

 private:
  std::vector<T> values_;
  T fallback_{};
};

/// Disjoint sets whose representative is the least id.
class UnionFind {
 public:
  [[nodiscard]] Id find(Id id) const {
    while (id < parent_.size() && parent_[id] != id) id = parent_[id] = parent_[parent_[id]];
    return id;
  }
  void unite(Id a, Id b) {
    while (parent_.size() <= std::max(a, b)) parent_.push_back(next_id(parent_));
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
  }

 private:
  mutable std::vector<Id> parent_;
};

template <class T, class... Others>
constexpr bool is_one_of(T value, Others... others) {
  return ((value == others) || ...);
}

template <class Range, class T>
bool contains(const Range& range, const T& value) {
  return std::find(range.begin(), range.end(), value) != range.end();
}

template <class T>
void sort_unique(std::vector<T>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace sfumato
