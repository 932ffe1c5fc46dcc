#include "absorption/definitions.hpp"

#include <unordered_set>

namespace sfumato {
namespace {

template <class Visit>
void for_each_name(const RuleContext& x, ConceptId root, Visit visit) {
  x.concepts.walk(root, [&](ConceptId c) {
    if (x.is_atom(c)) visit(x.name_of(c));
    return true;
  });
}

bool is_positive_operator(Op op) { return is_conjunction(op) || is_disjunction(op) || is_some(op); }

/// Built from names, ⊓, ⊔ and ∃ alone, so that splitting its definition adds no branching.
bool is_horn(const Concepts& concepts, ConceptId root) {
  bool horn = true;
  concepts.walk(root, [&](ConceptId c) {
    const Op op = concepts.op(c);
    horn = horn &&
           (is_positive_operator(op) || op == Op::atom || op == Op::nominal || (op == Op::top && c != root));
    return horn;
  });
  return horn;
}

class Chooser {
 public:
  Chooser(const RuleContext& context, const std::vector<Item>& pending, const std::vector<Item>& disjointness,
          ResourceMonitor& monitor)
      : x_(context),
        pending_(pending),
        uses_(context, disjointness),
        monitor_(monitor),
        kept_(pending.size()) {}

  std::vector<bool> run(bool prefer_triggers) {
    keep_sole_definitions();
    break_cycles();
    for (Id i = 0; i < pending_.size(); ++i) {
      if (!kept_[i]) continue;
      const bool is_wanted =
          prefer_triggers && uses_.is_in_disjointness(head(i)) && is_horn(x_.concepts, body(i));
      if (is_wanted || !uses_.claim_disjointness(head(i))) kept_[i] = false;
    }
    if (prefer_triggers) release_triggers();
    return std::move(kept_);
  }

 private:
  [[nodiscard]] Id head(Id item) const { return x_.name_of(pending_[item].axiom.left); }
  [[nodiscard]] ConceptId body(Id item) const { return pending_[item].axiom.right; }
  [[nodiscard]] Id definition(Id name) const {
    return definition_[name] != no_id && kept_[definition_[name]] ? definition_[name] : no_id;
  }

  void keep_sole_definitions() {
    IdMap<Id> heads;
    for (Id i = 0; i < pending_.size(); ++i) {
      if (x_.is_atom(pending_[i].axiom.left)) ++heads.edit(head(i));
    }
    for (Id i = 0; i < pending_.size(); ++i) {
      monitor_.tick();
      const Axiom& axiom = pending_[i].axiom;
      kept_[i] = axiom.kind == AxiomKind::equivalence && x_.is_atom(axiom.left) && heads[head(i)] == 1 &&
                 !uses_.is_restricted(head(i));
      if (kept_[i]) definition_.edit(head(i)) = i;
    }
  }

  // Every cycle has a back edge in a depth-first search; the definition that it points at goes.
  void break_cycles() {
    enum State : std::uint8_t { fresh, open, done };
    std::vector<State> state(pending_.size(), fresh);
    std::vector<std::pair<Id, bool>> stack;
    for (Id start = 0; start < pending_.size(); ++start) {
      if (kept_[start]) stack.emplace_back(start, false);
      while (!stack.empty()) {
        monitor_.tick();
        const auto [item, leaving] = stack.back();
        stack.pop_back();
        if (leaving) state[item] = done;
        if (state[item] != fresh) continue;
        state[item] = open;
        stack.emplace_back(item, true);
        for_each_name(x_, body(item), [&](Id name) {
          const Id next = definition(name);
          if (next != no_id && state[next] == open) kept_[next] = false;
          if (next != no_id && state[next] == fresh) stack.emplace_back(next, false);
        });
      }
    }
  }

  void release_triggers() {
    std::vector<ConceptId> left_sides;
    for (Id i = 0; i < pending_.size(); ++i) {
      const Axiom& axiom = pending_[i].axiom;
      if (kept_[i]) continue;
      left_sides.push_back(axiom.left);
      if (axiom.kind == AxiomKind::equivalence) left_sides.push_back(axiom.right);
    }
    while (!left_sides.empty()) {
      monitor_.tick();
      const ConceptId side = left_sides.back();
      left_sides.pop_back();
      x_.concepts.walk(side, [&](ConceptId c) {
        const Id item = x_.is_atom(c) ? definition(x_.name_of(c)) : no_id;
        if (item != no_id && is_horn(x_.concepts, body(item))) {
          kept_[item] = false;
          left_sides.push_back(body(item));
        }
        return is_positive_operator(x_.concepts.op(c));
      });
    }
  }

  const RuleContext& x_;
  const std::vector<Item>& pending_;
  NameUses uses_;
  ResourceMonitor& monitor_;
  std::vector<bool> kept_;
  IdMap<Id> definition_{no_id};
};

}  // namespace

NameUses::NameUses(const RuleContext& context, const std::vector<Item>& disjointness)
    : context_(context), claimed_(disjointness.size()) {
  for (const Axiom& axiom : context.kb.axioms.tbox()) {
    if (axiom.kind == AxiomKind::crisp_concept && context.is_atom(axiom.left))
      crisp_.edit(context.name_of(axiom.left)) = 1;
  }
  for (Id group = 0; group < disjointness.size(); ++group) {
    for (const ConceptId member : context.concepts.view(disjointness[group].axiom.left)) {
      groups_.edit(context.name_of(member)).push_back(group);
    }
  }
}

bool NameUses::is_restricted(Id name) const {
  // In classical logic every body is two-valued already.
  const bool must_be_crisp = crisp_[name] != 0 && context_.kb.logic != Logic::classical;
  const bool excludes_itself =
      std::adjacent_find(groups_[name].begin(), groups_[name].end()) != groups_[name].end();
  return must_be_crisp || excludes_itself;
}

bool NameUses::claim_disjointness(Id name) {
  const std::vector<Id>& groups = groups_[name];
  if (std::any_of(groups.begin(), groups.end(), [&](Id group) { return claimed_[group]; })) return false;
  for (const Id group : groups) claimed_[group] = true;
  return true;
}

std::vector<bool> choose_definitions(const RuleContext& context, const std::vector<Item>& pending,
                                     const std::vector<Item>& disjointness, bool prefer_triggers,
                                     ResourceMonitor& monitor) {
  return Chooser(context, pending, disjointness, monitor).run(prefer_triggers);
}

bool depends_on(const RuleContext& context, ConceptId c, Id name, ResourceMonitor& monitor) {
  std::unordered_set<Id> seen;
  for (std::vector<ConceptId> todo{c}; !todo.empty() && !seen.contains(name);) {
    monitor.tick();
    const ConceptId next = todo.back();
    todo.pop_back();
    for_each_name(context, next, [&](Id used) {
      if (seen.insert(used).second && context.definitions[used] != no_id)
        todo.push_back(context.definitions[used]);
    });
  }
  return seen.contains(name);
}

}  // namespace sfumato
