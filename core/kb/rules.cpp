#include "kb/rules.hpp"

#include <fmt/format.h>

#include "base/effort.hpp"

namespace sfumato::datalog {

namespace {

constexpr Id first_built_in = static_cast<Id>(AtomKind::built_in);

bool has_predicate(AtomKind kind) {
  return !is_one_of(kind, AtomKind::same, AtomKind::different, AtomKind::built_in);
}

ConceptId intern_atoms(KnowledgeBase& kb, const Rule& rule, const std::vector<Atom>& atoms) {
  std::vector<ConceptId> all;
  for (const Atom& atom : atoms) {
    std::vector<ConceptId> operands;
    // A role stands as the concept of having a filler.
    if (atom.role.code != no_id)
      operands.push_back(kb.at_least(1, atom.role,
                                     atom.kind == AtomKind::related
                                         ? Concepts::top
                                         : kb.intern(DataRange{std::string(DataRange::anything)})));
    if (atom.predicate != no_id) operands.push_back(atom.predicate);
    for (std::size_t i = 0; i < atom.terms.size(); ++i) {
      const Term term = atom.terms[i];
      operands.push_back(
          term.variable != no_id
              ? kb.concepts.leaf(Op::rule_variable, kb.rule_variables.intern(rule.variables[term.variable]))
          : atom.takes_value(i) ? term.constant
                                : kb.nominal(term.constant, 1));
    }
    const Id ref = atom.built_in == nullptr
                       ? static_cast<Id>(atom.kind)
                       : first_built_in + static_cast<Id>(atom.built_in - built_ins().data());
    all.push_back(kb.concepts.make(Op::rule_atom, ref, operands));
  }
  return kb.concepts.make(Op::rule_atoms, no_id, all);
}

std::vector<Atom> read_atoms(const KnowledgeBase& kb, ConceptId list, Rule& rule) {
  const Concepts& concepts = kb.concepts;
  std::vector<Atom> atoms;
  for (const ConceptId c : concepts.view(list)) {
    Atom& atom = atoms.emplace_back(Atom{static_cast<AtomKind>(std::min(concepts.ref(c), first_built_in))});
    if (atom.kind == AtomKind::built_in) atom.built_in = &built_ins()[concepts.ref(c) - first_built_in];
    if (is_one_of(atom.kind, AtomKind::related, AtomKind::value))
      atom.role = concepts.role(concepts.operand(c));
    if (is_one_of(atom.kind, AtomKind::instance, AtomKind::data_range)) atom.predicate = concepts.operand(c);
    for (const ConceptId term : concepts.view(c).subspan(has_predicate(atom.kind) ? 1 : 0)) {
      const Op op = concepts.op(term);
      atom.terms.push_back(op == Op::rule_variable
                               ? Term{rule.variable(kb.rule_variables[concepts.ref(term)])}
                               : Term{no_id, op == Op::nominal ? concepts.ref(term) : term});
    }
  }
  return atoms;
}

bool stands_for_individual(const Rule& rule, Id variable) {
  for (const std::vector<Atom>* atoms : {&rule.body, &rule.head}) {
    for (const Atom& atom : *atoms) {
      for (std::size_t i = 0; i < atom.terms.size(); ++i) {
        if (atom.terms[i].variable == variable && !atom.takes_value(i)) return true;
      }
    }
  }
  return false;
}

std::string find_flaw(const KnowledgeBase& kb, const Rule& rule, const Atom& atom) {
  const BuiltIn* built_in = atom.built_in;
  if (built_in != nullptr && (atom.terms.size() < built_in->least || atom.terms.size() > built_in->most))
    return fmt::format("{} arguments of the built-in {}", atom.terms.size(), built_in->name);
  std::vector<std::optional<DataValue>> constants(atom.terms.size());
  std::vector<const DataValue*> arguments(atom.terms.size());
  for (std::size_t i = 0; i < atom.terms.size(); ++i) {
    const Term term = atom.terms[i];
    const bool is_individual = term.variable != no_id && stands_for_individual(rule, term.variable);
    if (built_in != nullptr && is_individual) return misuse_on_individuals(*built_in);
    if (is_individual && atom.takes_value(i))
      return fmt::format("?{} both as an individual and as a value", rule.variables[term.variable]);
    if (term.variable != no_id || !atom.takes_value(i)) continue;
    if (kb.concepts.op(term.constant) == Op::data_range) constants[i] = value_in(kb, term.constant);
    if (!constants[i]) return "a constant that is no single value";
    arguments[i] = &*constants[i];
  }
  return built_in != nullptr ? find_bad_argument(*built_in, arguments) : "";
}

/// The variables for values that the body binds.
std::vector<bool> bound_values(const Rule& rule) {
  std::vector<bool> is_bound(rule.variables.size());
  for (std::size_t round = 0; round < rule.body.size(); ++round) {
    for (const Atom& atom : rule.body) {
      std::vector<bool> is_known;
      for (const Term term : atom.terms)
        is_known.push_back(term.variable == no_id || is_bound[term.variable]);
      if (atom.kind != AtomKind::value && (atom.built_in == nullptr || !atom.built_in->can_run(is_known)))
        continue;
      for (const Term term : atom.terms) {
        if (term.variable != no_id) is_bound[term.variable] = true;
      }
    }
  }
  return is_bound;
}

}  // namespace

Id Rule::variable(std::string_view name) {
  const auto index = static_cast<Id>(std::find(variables.begin(), variables.end(), name) - variables.begin());
  if (index == variables.size()) variables.emplace_back(name);
  return index;
}

std::vector<bool> Rule::value_variables() const {
  std::vector<bool> is_value(variables.size());
  for (const std::vector<Atom>* atoms : {&body, &head}) {
    for (const Atom& atom : *atoms) {
      for (std::size_t i = 0; i < atom.terms.size(); ++i) {
        if (atom.terms[i].variable != no_id && atom.takes_value(i)) is_value[atom.terms[i].variable] = true;
      }
    }
  }
  return is_value;
}

std::vector<bool> Rule::read_variables() const {
  std::vector<bool> is_read(variables.size());
  for (const Atom& atom : body) {
    if (atom.kind == AtomKind::value && atom.terms[1].variable != no_id)
      is_read[atom.terms[1].variable] = true;
  }
  return is_read;
}

std::string misuse_on_individuals(const BuiltIn& built_in) {
  return fmt::format("{} on an individual, though it takes only values{}", built_in.name,
                     built_in.name == "equal" ? "; write (same-as ?x ?y), or in SWRL sameAs(?x, ?y)"
                     : built_in.name == "notEqual"
                         ? "; write (different-from ?x ?y), or in SWRL differentFrom(?x, ?y)"
                         : "");
}

std::string find_flaw(const KnowledgeBase& kb, const Rule& rule) {
  // A join recurses once for each atom.
  constexpr std::size_t max_atoms = 200;
  if (rule.body.size() + rule.head.size() > max_atoms) return fmt::format("more than {} atoms", max_atoms);
  for (const std::vector<Atom>* atoms : {&rule.body, &rule.head}) {
    for (const Atom& atom : *atoms) {
      if (std::string flaw = find_flaw(kb, rule, atom); !flaw.empty()) return flaw;
    }
  }
  const std::vector<bool> is_value = rule.value_variables();
  const std::vector<bool> is_bound = bound_values(rule);
  for (std::size_t i = 0; i < is_value.size(); ++i) {
    if (is_value[i] && !is_bound[i])
      return fmt::format("a variable ?{} to which nothing in the body gives a value", rule.variables[i]);
  }
  return "";
}

Axiom as_axiom(KnowledgeBase& kb, const Rule& rule) {
  const Op implication = connectives(kb.logic).inclusion;
  Axiom axiom{.kind = AxiomKind::rule,
              .implication = implication,
              .left = intern_atoms(kb, rule, rule.body),
              .right = intern_atoms(kb, rule, rule.head),
              .degree = implication == Op::z_implies ? 1 : rule.degree,
              .place = rule.place};
  kb.round_bound(axiom);
  return axiom;
}

Rule as_rule(const KnowledgeBase& kb, const Axiom& axiom) {
  Rule rule{.degree = axiom.degree, .place = axiom.place};
  rule.body = read_atoms(kb, axiom.left, rule);
  rule.head = read_atoms(kb, axiom.right, rule);
  return rule;
}

std::vector<Rule> rules_of(const KnowledgeBase& kb) {
  std::vector<Rule> rules;
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (axiom.kind == AxiomKind::rule && axiom.has_force()) rules.push_back(as_rule(kb, axiom));
  }
  return rules;
}

void check_count(const KnowledgeBase& kb, std::size_t computed_values) {
  const std::size_t most =
      effort::base_computed_values + effort::computed_values_per_individual * kb.individuals.size();
  if (computed_values > most)
    throw Incomputable{fmt::format("may compute without end, and was stopped after {} values", most)};
}

bool computes(const Rule& rule) {
  return std::any_of(rule.body.begin(), rule.body.end(), [](const Atom& atom) {
    return atom.built_in != nullptr && atom.built_in->function != nullptr;
  });
}

}  // namespace sfumato::datalog
