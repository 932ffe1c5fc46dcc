#include "services/debugging/roots.hpp"

#include <map>

namespace sfumato {

namespace {

class RootSearch {
 public:
  RootSearch(const KnowledgeBase& kb, const Options& options, const std::vector<ConceptId>& unsatisfiable,
             std::vector<RootClass>& roots, ResourceMonitor& monitor)
      : kb_(kb), options_(options), roots_(roots), monitor_(monitor) {
    for (const ConceptId name : unsatisfiable) classes_[name];
    for (const Axiom& axiom : kb.axioms.tbox()) {
      const bool equates = is_one_of(axiom.kind, AxiomKind::definition, AxiomKind::equivalence);
      if (equates || (relates_two_concepts(axiom.kind) && axiom.is_full_inclusion()))
        note_needs(axiom.left, axiom.right);
      if (equates) note_needs(axiom.right, axiom.left);
    }
  }

  void run() {
    // Those that need no other first; what is then left lies on cycles.
    for (const bool takes_any : {false, true}) {
      for (const auto& [name, own] : classes_) {
        if (takes_any || !own.needs_another) settle(name);
      }
    }
  }

 private:
  struct Class {
    std::vector<ConceptId> dependants{};
    bool needs_another = false;
    bool is_settled = false;
    std::set<std::size_t> roots{};
  };

  void note_needs(ConceptId sub, ConceptId super) {
    if (!classes_.contains(sub)) return;
    kb_.concepts.walk(super, [&](ConceptId part) {
      if (part != sub && classes_.contains(part)) {
        classes_[part].dependants.push_back(sub);
        classes_[sub].needs_another = true;
      }
      const Op op = kb_.concepts.op(part);
      return is_conjunction(op) || is_some(op) || is_counting(op);
    });
  }

  void inherit(ConceptId start, std::size_t root) {
    for (std::vector<ConceptId> todo{start}; !todo.empty();) {
      const ConceptId name = todo.back();
      todo.pop_back();
      Class& own = classes_[name];
      if (!own.roots.insert(root).second) continue;
      own.is_settled = true;
      if (name != roots_[root].name) roots_[root].inheritors.push_back(name);
      todo.insert(todo.end(), own.dependants.begin(), own.dependants.end());
    }
  }

  /// How few of the premises make the class unsatisfiable; nothing if all do not.
  std::optional<std::size_t> size_within(const Justifier::Premises& premises, ConceptId name) {
    const Subontology part(kb_, premises, satisfiability_of(name), false);
    Justifier within(part.kb, options_, part.query, never_satisfied(), monitor_);
    if (!within.find_next() || !within.found[0].is_minimal) return std::nullopt;
    return within.found[0].premises.size();
  }

  void settle(ConceptId name) {
    if (std::exchange(classes_[name].is_settled, true)) return;
    Justifier justifier(kb_, options_, satisfiability_of(name), never_satisfied(), monitor_);
    justifier.find_next();
    const Justifier::Premises& premises = justifier.found.at(0).premises;
    std::set<ConceptId> mentioned;
    const auto mention = [&](ConceptId part) {
      if (part != name && classes_.contains(part)) mentioned.insert(part);
      return true;
    };
    for (const Premise* premise : premises) {
      for (const Axiom* axiom : premise->axioms) {
        for (const ConceptId side : {axiom->left, axiom->right}) {
          if (side != no_id) kb_.concepts.walk(side, mention);
        }
      }
    }
    for (const ConceptId other : justifier.found[0].is_minimal ? mentioned : std::set<ConceptId>()) {
      const std::optional<std::size_t> size = size_within(premises, other);
      if (!size) continue;
      if (*size < premises.size()) settle(other);
      for (const std::size_t root : std::set(classes_[other].roots)) inherit(name, root);
      if (!classes_[name].roots.empty()) return;
    }
    roots_.push_back({name});
    inherit(name, roots_.size() - 1);
  }

  const KnowledgeBase& kb_;
  const Options& options_;
  std::vector<RootClass>& roots_;
  ResourceMonitor& monitor_;
  std::map<ConceptId, Class> classes_;
};

}  // namespace

Query satisfiability_of(ConceptId c) {
  return {.kind = QueryKind::satisfiability, .maximum = true, .left = c};
}

const Finding& never_satisfied() {
  static const Finding finding{.status = Status::exact, .lower = 0, .upper = 0};
  return finding;
}

void find_roots(const KnowledgeBase& kb, const Options& options, const std::vector<ConceptId>& unsatisfiable,
                std::vector<RootClass>& roots, ResourceMonitor& monitor) {
  RootSearch(kb, options, unsatisfiable, roots, monitor).run();
}

}  // namespace sfumato
