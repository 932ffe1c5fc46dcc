#pragma once

#include <array>
#include <memory>
#include <vector>

#include "base/tables.hpp"

namespace sfumato::saturation {

/// Its elements never move. A deque would do, but for large elements it has a block for each, and divides to
/// find it.
template <class T>
class StableVector {
 public:
  T& operator[](Id id) { return (*blocks_[id / block_size])[id % block_size]; }
  const T& operator[](Id id) const { return (*blocks_[id / block_size])[id % block_size]; }
  [[nodiscard]] Id size() const { return size_; }

  /// Grows until it has this element.
  T& reach(Id id) {
    while (id >= blocks_.size() * block_size)
      blocks_.push_back(std::make_unique<std::array<T, block_size>>());
    size_ = std::max(size_, id + 1);
    return (*this)[id];
  }

 private:
  static constexpr Id block_size = 64;

  std::vector<std::unique_ptr<std::array<T, block_size>>> blocks_;
  Id size_ = 0;
};

}  // namespace sfumato::saturation
