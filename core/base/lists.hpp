#pragma once

#include <numeric>
#include <span>

#include "base/tables.hpp"

namespace sfumato {

/// Rows of ids, in one array.
class Lists {
 public:
  Lists() = default;
  /// `list` is called twice, with a function to give each pair of a row and an item to.
  template <class List>
  Lists(Id rows, List list) : starts_(rows + 2) {
    list([&](Id row, Id /*item*/) { ++starts_[row + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    list([&](Id row, Id item) { items_[starts_[row + 1]++] = item; });
  }

  std::span<const Id> operator[](Id row) const {
    return row + 2 < starts_.size() ? std::span(items_).subspan(starts_[row], starts_[row + 1] - starts_[row])
                                    : std::span<const Id>();
  }

 private:
  std::vector<Id> starts_;
  std::vector<Id> items_;
};

}  // namespace sfumato
