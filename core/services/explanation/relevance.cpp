#include "services/explanation/relevance.hpp"

namespace sfumato {
namespace {

class LocalityOrder {
 public:
  LocalityOrder(const KnowledgeBase& kb, const std::vector<Premise>& premises, ResourceMonitor& monitor)
      : kb_(kb), concepts_(kb.concepts), premises_(premises), monitor_(monitor), is_taken_(premises.size()) {
    for (Id i = 0; i < premises.size(); ++i) {
      monitor.tick();
      for_each_name(premises[i], [&](Id name) {
        if (users_[name].empty() || users_[name].back() != i) users_.edit(name).push_back(i);
      });
    }
  }

  std::vector<const Premise*> run(const Query& query) {
    const Axiom asked{.left = query.left,
                      .right = query.right,
                      .role = query.role,
                      .subject = query.subject,
                      .object = query.object};
    for_each_name({{}, {&asked}}, [&](Id name) { meet(name); });
    for (const bool takes_all : {false, true}) {
      spread();
      for (Id i = 0; i < premises_.size(); ++i) {
        if (takes_all || matters(premises_[i])) take(i);
      }
    }
    return std::move(order_);
  }

 private:
  static Id atom_name(Id atom) { return 3 * atom; }
  static Id role_name(Id role) { return 3 * role + 1; }
  static Id individual_name(Id individual) { return 3 * individual + 2; }

  template <class Visit>
  void for_each_name(const Premise& premise, Visit visit) const {
    if (premise.feature != no_id) visit(role_name(premise.feature));
    for (const Axiom* axiom : premise.axioms) {
      for (const Role role : {axiom->role, axiom->super}) {
        if (role.code != no_id) visit(role_name(role.name()));
      }
      for (const Role role : kb_.roles_of(*axiom)) visit(role_name(role.name()));
      for (const Id individual : lists_individuals(axiom->kind)
                                     ? kb_.lists[axiom->list]
                                     : std::vector{axiom->subject, axiom->object}) {
        if (individual != no_id) visit(individual_name(individual));
      }
      for (const ConceptId side : {axiom->left, axiom->right}) {
        if (side == no_id) continue;
        concepts_.walk(side, [&](ConceptId c) {
          if (const Id name = name_of(c); name != no_id) visit(name);
          return true;
        });
      }
    }
  }

  [[nodiscard]] Id name_of(ConceptId c) const {
    const Op op = concepts_.op(c);
    if (op == Op::atom) return atom_name(concepts_.ref(c));
    if (op == Op::nominal) return individual_name(concepts_.ref(c));
    if (op == Op::comparison) return role_name(kb_.comparisons[concepts_.ref(c)].feature);
    return has_role(op) ? role_name(concepts_.role(c).name()) : no_id;
  }

  [[nodiscard]] bool is_met(Role role) const { return is_met_[role_name(role.name())] != 0; }

  /// Whether `c` is 0 everywhere, or with `is_full` 1, where the names not yet met are empty.
  [[nodiscard]] bool is_constant(ConceptId c, bool is_full) const {
    const Op op = concepts_.op(c);
    const auto operands = concepts_.view(c);
    const auto is_alike = [&](ConceptId operand) { return is_constant(operand, is_full); };
    if (is_one_of(op, Op::top, Op::bottom)) return is_full == (op == Op::top);
    if (is_negation(op)) return is_constant(operands[0], !is_full);
    if (is_implication(op)) return is_full && (is_constant(operands[0], false) || is_alike(operands[1]));
    if (const Id name = name_of(c); name != no_id) {
      const bool is_universal = is_all(op) || op == Op::data_all;
      return is_universal == is_full && (is_met_[name] == 0 || (!operands.empty() && is_alike(operands[0])));
    }
    const bool one_suffices = is_full ? is_disjunction(op) : is_conjunction(op);
    return one_suffices ? std::any_of(operands.begin(), operands.end(), is_alike)
                        : !operands.empty() && std::all_of(operands.begin(), operands.end(), is_alike);
  }

  [[nodiscard]] bool matters(const Axiom& axiom) const {
    const auto can_hold = [&](ConceptId c) { return !is_constant(c, false); };
    const std::vector<Role> roles = kb_.roles_of(axiom);
    const auto has_met = [&](Id individual) {
      return individual != no_id && is_met_[individual_name(individual)] != 0;
    };
    switch (axiom.kind) {
      case AxiomKind::instance:
      case AxiomKind::related: return has_met(axiom.subject) || has_met(axiom.object);
      case AxiomKind::same:
      case AxiomKind::different:
        return std::any_of(kb_.lists[axiom.list].begin(), kb_.lists[axiom.list].end(), has_met);
      case AxiomKind::disjoint:
        return std::count_if(concepts_.view(axiom.left).begin(), concepts_.view(axiom.left).end(), can_hold) >
               1;
      case AxiomKind::definition:
      case AxiomKind::equivalence:
      case AxiomKind::disjoint_union: return can_hold(axiom.left) || can_hold(axiom.right);
      case AxiomKind::inverse:
      case AxiomKind::modified_role: return is_met(axiom.role) || is_met(axiom.super);
      default:
        return (axiom.left == no_id || can_hold(axiom.left)) &&
               (axiom.role.code == no_id || is_met(axiom.role)) &&
               std::all_of(roles.begin(), roles.end(), [&](Role role) { return is_met(role); });
    }
  }

  [[nodiscard]] bool matters(const Premise& premise) const {
    return (premise.feature != no_id && is_met(Role::named(premise.feature))) ||
           std::any_of(premise.axioms.begin(), premise.axioms.end(),
                       [&](const Axiom* axiom) { return matters(*axiom); });
  }

  void meet(Id name) {
    if (std::exchange(is_met_.edit(name), 1) == 0) met_.push_back(name);
  }

  void take(Id premise) {
    if (is_taken_[premise]) return;
    is_taken_[premise] = true;
    order_.push_back(&premises_[premise]);
    for_each_name(premises_[premise], [&](Id name) { meet(name); });
  }

  void spread() {
    for (; next_ < met_.size(); ++next_) {
      for (const Id premise : users_[met_[next_]]) {
        monitor_.tick();
        if (!is_taken_[premise] && matters(premises_[premise])) take(premise);
      }
    }
  }

  const KnowledgeBase& kb_;
  const Concepts& concepts_;
  const std::vector<Premise>& premises_;
  ResourceMonitor& monitor_;
  IdMap<std::vector<Id>> users_;
  IdMap<std::uint8_t> is_met_;
  std::vector<Id> met_;
  std::size_t next_ = 0;
  std::vector<bool> is_taken_;
  std::vector<const Premise*> order_;
};

}  // namespace

std::vector<const Premise*> by_relevance(const KnowledgeBase& kb, const std::vector<Premise>& premises,
                                         const Query& query, ResourceMonitor& monitor) {
  return LocalityOrder(kb, premises, monitor).run(query);
}

}  // namespace sfumato
