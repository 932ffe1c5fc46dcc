#include "tableau/blocking.hpp"

namespace sfumato {

BlockingTest::BlockingTest(Forest& forest, NodeId node)
    : forest_(forest), parent_(forest.nodes[node].parent) {
  for (const Landing& landing : forest.nodes[node].landings) {
    const Witness& witness = forest.witnesses[landing.witness];
    if (witness.source == parent_ && forest.store.is_true(landing.guard)) {
      needs_.push_back(need_of_witness(witness, forest.store[landing.edge].value));
    }
  }
  for (const Arc& arc : forest.nodes[node].arcs) {
    if (arc.to != parent_ || !forest.is_positive(arc.degree)) continue;
    up_.push_back(arc);
    const Number& edge = forest.store[arc.degree].value;
    for (const Stated& range : forest.rules.domains(arc.role)) needs_.push_back({range.formula, edge});
    add_needs(parent_, arc.role.inverse(), edge, needs_);
  }
}

BlockingTest::Need BlockingTest::need_of_witness(const Witness& witness, const Number& edge) const {
  const Formula filler = forest_.rules.formulas.filler(witness.formula);
  const Number& asked = forest_.store[witness.degree].value;
  const Number gap = Number{1} - edge;
  switch (forest_.rules.formulas[witness.formula].link) {
    case Link::lukasiewicz: return {filler, asked + gap};
    case Link::minimum: return {filler, edge >= asked ? asked : Number{2}};
    default: return {filler, std::max(asked, gap), gap >= asked};
  }
}

void BlockingTest::add_needs(NodeId from, Role role, const Number& edge, std::vector<Need>& needs) {
  for (const Universal& universal : forest_.nodes[from].universals) {
    if (!forest_.is_positive(universal.degree)) continue;
    forest_.pass_on(universal.formula, role, [&](Formula asked) {
      const Number& strength = forest_.store[universal.degree].value;
      const Number excess = strength + edge - Number{1};
      switch (forest_.rules.formulas[universal.formula].link) {
        case Link::lukasiewicz: return needs.push_back({asked, excess});
        case Link::minimum: return needs.push_back({asked, excess.sign() > 0 ? strength : Number{}});
        case Link::mask: return needs.push_back({asked, std::min(strength, edge)});
      }
    });
  }
}

bool BlockingTest::has(NodeId node, const Need& need) const {
  return compare(forest_.peek(node, need.formula), need.degree) >= (need.is_strict ? 1 : 0);
}

// The copy loses the blocker's parent, so whatever that was a witness of, this parent must be.
bool BlockingTest::parent_witnesses_for(NodeId blocker) {
  for (const Id id : forest_.nodes[blocker].witnesses) {
    const Witness& witness = forest_.witnesses[id];
    if (!forest_.is_positive(witness.degree) || witness.own == no_id) continue;
    if (forest_.resolve(witness.own) != forest_.nodes[blocker].parent) continue;
    const Role role{forest_.rules.formulas[witness.formula].ref};
    const auto serves = [&](const Arc& arc) {
      return forest_.rules.roles.includes(role, arc.role) &&
             has(parent_, need_of_witness(witness, forest_.store[arc.degree].value));
    };
    if (std::none_of(up_.begin(), up_.end(), serves)) return false;
  }
  return true;
}

// A functional role that leads the copy to this parent must lead it nowhere else.
bool BlockingTest::keeps_functionality(NodeId blocker) const {
  RoleHierarchy& roles = forest_.rules.roles;
  const Node& node = forest_.nodes[blocker];
  for (const Arc& up : up_) {
    for (const Role functional : roles[up.role].functional_supers) {
      const auto leads_elsewhere = [&](const Arc& arc) {
        return arc.to != node.parent && forest_.is_positive(arc.degree) &&
               roles.includes(functional, arc.role) && forest_.resolve(arc.to) == arc.to;
      };
      if (std::any_of(node.arcs.begin(), node.arcs.end(), leads_elsewhere)) return false;
    }
  }
  return true;
}

bool BlockingTest::is_blocked_by(NodeId blocker) {
  if (!std::all_of(needs_.begin(), needs_.end(), [&](const Need& need) { return has(blocker, need); }))
    return false;
  std::vector<Need> back;
  for (const Arc& arc : up_) add_needs(blocker, arc.role, forest_.store[arc.degree].value, back);
  return std::all_of(back.begin(), back.end(), [&](const Need& need) { return has(parent_, need); }) &&
         parent_witnesses_for(blocker) && keeps_functionality(blocker);
}

bool BlockingTest::can_share(NodeId blocker) const {
  const auto forbids_loops = [&](const Universal& universal) {
    return forest_.rules.formulas[universal.formula].kind == Kind::self &&
           forest_.is_positive(universal.degree);
  };
  const std::vector<Universal>& universals = forest_.nodes[blocker].universals;
  if (blocker == parent_ && std::any_of(universals.begin(), universals.end(), forbids_loops)) return false;
  // With a functional role upwards, each copy needs a parent of its own.
  return std::all_of(up_.begin(), up_.end(),
                     [&](const Arc& arc) { return forest_.rules.roles[arc.role].functional_supers.empty(); });
}

std::vector<Id> order_type(const Forest& forest, NodeId node, std::span<const Rational> constants) {
  std::vector<std::pair<Id, Number>> entries;
  for (const Var var : forest.nodes[node].label) {
    if (forest.is_positive(var))
      entries.emplace_back(2 * forest.meaning(var).formula.code, forest.store[var].value);
  }
  for (const Arc& arc : forest.nodes[node].arcs) {
    if (arc.to == node && forest.is_positive(arc.degree))
      entries.emplace_back(2 * arc.role.code + 1, forest.store[arc.degree].value);
  }
  std::sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<Number> scale;
  for (const Rational& constant : constants) scale.push_back({constant});
  for (const auto& entry : entries) scale.insert(scale.end(), {entry.second, Number{1} - entry.second});
  sort_unique(scale);
  const auto position = [&](const Number& value) {
    return static_cast<Id>(std::lower_bound(scale.begin(), scale.end(), value) - scale.begin());
  };
  std::vector<Id> type;
  for (const Rational& constant : constants) type.push_back(position({constant}));
  for (const auto& [key, value] : entries) type.insert(type.end(), {key, position(value)});
  return type;
}

}  // namespace sfumato
