#include "engine/powers.hpp"

namespace sfumato {

namespace {

/// The names of something, and whether raising them to a power does the same to it.
struct PowerScan {
  const KnowledgeBase& kb;
  std::vector<Id> names{};
  bool commutes = true;

  void add_atom(Id atom) { names.push_back(2 * atom); }
  void add(Role role) {
    if (role.code != no_id) names.push_back(2 * role.name() + 1);
  }

  void add_concept(ConceptId root) {
    if (root == no_id) return;
    kb.concepts.walk(root, [&](ConceptId c) {
      using enum Op;
      const Op op = kb.concepts.op(c);
      if (op == atom) add_atom(kb.concepts.ref(c));
      if (has_role(op)) add(kb.concepts.role(c));
      const bool is_crisp =
          op == comparison && kb.comparisons[kb.concepts.ref(c)].against != Comparison::Against::fuzzy_number;
      commutes &= is_crisp || is_data_restriction(op) ||
                  is_one_of(op, top, bottom, atom, g_not, g_and, g_or, p_and, g_implies, p_implies, z_implies,
                            g_some, p_some, g_all, p_all, g_at_least, p_at_least, self, nominal, data_range);
      return true;
    });
  }

  void add(const Axiom& axiom) {
    commutes &= axiom.kind != AxiomKind::modified_role && axiom.expression == no_id &&
                (axiom.degree.is_zero() || axiom.degree.is_one()) &&
                is_one_of(axiom.implication, Op::z_implies, Op::g_implies, Op::p_implies);
    add_concept(axiom.left);
    add_concept(axiom.right);
    add(axiom.role);
    add(axiom.super);
    for (const Role role : lists_roles(axiom.kind) ? kb.roles_of(axiom) : std::vector<Role>()) add(role);
  }

  void add(const RuleBase& rules, Formula f) {
    const FormulaNode& node = rules.formulas[f];
    if (const ConceptId c = rules.lowering.origin(f); c != no_id) return add_concept(c);
    if (!f.is_complement() && is_one_of(node.kind, Kind::atom, Kind::defined)) return add_atom(node.ref);
    commutes &= !f.is_complement() && node.kind == Kind::quotient;
    for (std::size_t i = 0; commutes && i < node.operands.size(); ++i) add(rules, node.operands[i].formula);
  }
};

}  // namespace

PowerInvariance::PowerInvariance(const KnowledgeBase& kb) {
  if (kb.logic != Logic::product) return;
  UnionFind linked;
  std::vector<std::pair<Id, bool>> fixed;
  for (const Axiom& axiom : kb.axioms) {
    PowerScan scan{kb};
    scan.add(axiom);
    for (const Id name : scan.names) linked.unite(name, scan.names[0]);
    if (!scan.commutes && !scan.names.empty()) fixed.emplace_back(scan.names[0], is_assertion(axiom.kind));
  }
  for (Id name = 0; name < 2 * std::max(kb.atoms.size(), kb.roles.size()); ++name)
    groups_.push_back(linked.find(name));
  for (const auto& [name, is_asserted] : fixed)
    (is_asserted ? fixed_by_abox_ : fixed_by_tbox_).edit(groups_[name]) = 1;
}

bool PowerInvariance::is_two_valued(const RuleBase& rules, Formula goal, bool with_abox) const {
  const auto is_fixed = [&](Id name) {
    return fixed_by_tbox_[group_of(name)] != 0 || (with_abox && fixed_by_abox_[group_of(name)] != 0);
  };
  const auto commutes = [&](Formula f) {
    PowerScan scan{rules.kb};
    scan.add(rules, f);
    // A name that absorption has made stands for something that this scan does not see.
    const auto is_made = [&](Id name) { return name % 2 == 0 && rules.kb.atoms[name / 2][0] == '*'; };
    return scan.commutes && std::none_of(scan.names.begin(), scan.names.end(), is_fixed) &&
           std::none_of(scan.names.begin(), scan.names.end(), is_made);
  };
  return rules.kb.logic == Logic::product && (commutes(goal) || commutes(~goal));
}

}  // namespace sfumato
