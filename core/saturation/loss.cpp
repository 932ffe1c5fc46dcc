#include "saturation/loss.hpp"

#include <tuple>

namespace sfumato::saturation {

void Loss::add(const Rational& factor, const Loss& other, Logic logic) {
  constant += (logic == Logic::product ? 1 - constant : factor) * other.constant;
  uses += factor * other.uses;
  edge_uses += factor * other.edge_uses;
  for (const Share& share : other.shares) {
    const auto at = std::partition_point(shares.begin(), shares.end(), [&](const Share& own) {
      return std::tie(own.conjunction, own.operand) < std::tie(share.conjunction, share.operand);
    });
    if (at != shares.end() && at->conjunction == share.conjunction && at->operand == share.operand) {
      at->count += factor * share.count;
    } else {
      shares.insert(at, {share.conjunction, share.operand, factor * share.count});
    }
  }
}

std::uint64_t Loss::hash() const {
  std::uint64_t hash = mix(mix(1, constant.hash()), uses.hash() + 3 * edge_uses.hash());
  for (const Share& share : shares) hash = mix(hash, pair_key(share.conjunction, share.operand));
  return hash;
}

Loss SharedLosses::share(const Loss& whole, Id whole_id, Id conjunction, Id operand) {
  Id id = ids_.find(whole_id, conjunction);
  if (id == no_id) {
    ids_.insert(whole_id, conjunction, id = next_id(wholes_));
    wholes_.push_back(whole);
  }
  return {0, 0, 0, {{id, operand, 1}}};
}

Loss SharedLosses::resolved(Loss loss) const {
  while (!loss.shares.empty()) {
    const Id last = loss.shares.back().conjunction;
    Rational most;
    for (; !loss.shares.empty() && loss.shares.back().conjunction == last; loss.shares.pop_back())
      most = std::max(most, loss.shares.back().count);
    loss.add(most, wholes_[last], logic_);
  }
  return loss;
}

}  // namespace sfumato::saturation
