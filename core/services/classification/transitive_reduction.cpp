// From all pairs to the edges of a graded hierarchy, and to a full listing.

#include "kb/t_norm.hpp"
#include "services/classification/classification.hpp"

namespace sfumato {
namespace {

class TransitiveReduction {
 public:
  TransitiveReduction(const Classification& classification, Logic logic)
      : rows_(classification.subsumers), logic_(logic), first_(rows_.size()), position_(rows_.size(), no_id) {
    for (Id a = 0; a < rows_.size(); ++a) {
      first_[a] =
          a > Classification::bottom && degree(Classification::top, a).is_one() ? Classification::top : a;
      for (const Subsumer& b : rows_[a]) {
        if (b.index >= first_[a]) break;
        if (b.lower.is_one() && degree(b.index, a).is_one()) first_[a] = b.index;
      }
    }
  }

  std::vector<Subsumer> direct(Id a) {
    const std::vector<Subsumer>& row = rows_[a];
    if (first_[a] != a) {
      // What is unsettled is still reported.
      std::vector<Subsumer> edges;
      for (const Subsumer& b : row) {
        if (b.index == first_[a] || b.lower < b.upper) edges.push_back(b);
      }
      return edges;
    }
    is_implied_.assign(row.size(), false);
    order_.clear();
    for (Id i = 0; i < row.size(); ++i) {
      position_[row[i].index] = i;
      const Id first = first_[row[i].index];
      if (first == row[i].index) order_.push_back(i);
      is_implied_[i] = first != row[i].index && first != a && row[i].upper <= degree(a, first);
    }
    if (a != Classification::top) {
      for (const Subsumer& b : rows_[Classification::top]) drop_if_implied(row, b.index, b.lower);
    }
    // The most specific first: whatever an implied edge implies has been dropped already.
    std::sort(order_.begin(), order_.end(), [&](Id i, Id j) {
      return std::pair(rows_[row[i].index].size(), i) > std::pair(rows_[row[j].index].size(), j);
    });
    for (const Id i : order_) {
      if (!is_implied_[i]) follow(a, row[i]);
    }
    std::vector<Subsumer> edges;
    for (Id i = 0; i < row.size(); ++i) {
      position_[row[i].index] = no_id;
      if (!is_implied_[i] || row[i].lower < row[i].upper) edges.push_back(row[i]);
    }
    return edges;
  }

 private:
  [[nodiscard]] Rational degree(Id sub, Id super) const {
    if (super == Classification::top) return 1;
    const std::vector<Subsumer>& row = rows_[sub];
    const auto found =
        std::partition_point(row.begin(), row.end(), [&](const Subsumer& s) { return s.index < super; });
    return found != row.end() && found->index == super ? found->lower : 0;
  }

  void drop_if_implied(const std::vector<Subsumer>& row, Id b, const Rational& by_path) {
    if (position_[b] != no_id && row[position_[b]].upper <= by_path) is_implied_[position_[b]] = true;
  }

  void follow(Id a, const Subsumer& via) {
    for (const Subsumer& b : rows_[via.index]) {
      if (first_[b.index] != b.index) continue;
      const Rational by_path = t_norm(logic_, via.lower, b.lower);
      // Under the minimum, two edges out of a cycle would each be dropped for the other.
      const bool is_circular = !is_archimedean(logic_) && !by_path.is_one() &&
                               (degree(via.index, a) >= by_path || degree(b.index, via.index) >= by_path);
      if (!is_circular) drop_if_implied(rows_[a], b.index, by_path);
    }
  }

  const std::vector<std::vector<Subsumer>>& rows_;
  Logic logic_;
  std::vector<Id> first_;  // for each concept, the first that is fully equivalent to it
  std::vector<Id> position_;
  std::vector<Id> order_;
  std::vector<bool> is_implied_;
};

}  // namespace

void keep_direct_edges(Classification& classification, Logic logic) {
  TransitiveReduction reduction(classification, logic);
  std::vector<std::vector<Subsumer>> rows(classification.subsumers.size());
  for (Id a = 0; a < rows.size(); ++a) rows[a] = reduction.direct(a);
  classification.subsumers = std::move(rows);
}

void spell_out_pairs(Classification& classification) {
  for (Id a = 0; a < classification.subsumers.size(); ++a) {
    std::vector<Subsumer>& row = classification.subsumers[a];
    // An unsettled edge to ⊥ goes on standing for the rest: after a timeout, they could be billions.
    if (row.empty() || row[0].index != Classification::bottom || row[0].lower < row[0].upper) continue;
    std::vector<Subsumer> all;
    auto listed = row.begin();
    for (Id b = Classification::bottom; b < classification.concepts.size(); ++b) {
      if (listed != row.end() && listed->index == b) {
        all.push_back(*listed++);
      } else if (b != a) {
        all.push_back({b, row[0].lower, row[0].upper});
      }
    }
    row = std::move(all);
  }
}

}  // namespace sfumato
