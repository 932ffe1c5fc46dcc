#include "semantics/smtlib/proof.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/writer.hpp"
#include "kb/rules.hpp"
#include "semantics/smtlib/concepts.hpp"

namespace sfumato::smtlib {
namespace {

Text is_positive(const Text& degree) { return call(">", {degree, "0.0"}); }
Text is_two_valued(const Text& degree) {
  return fmt::format("(let ((a {})) (or (= a 0.0) (= a 1.0)))", degree);
}

/// What semantics/checker.cpp checks of an axiom, as a formula.
class AxiomWriter {
 public:
  AxiomWriter(const KnowledgeBase& kb, Script& script, ConceptWriter& concepts, const Axiom& axiom)
      : kb_(kb), script_(script), concepts_(concepts), axiom_(axiom) {}

  Text formula() {
    const Polarity asserted = axiom_.relation == Relation::at_least  ? Polarity::positive
                              : axiom_.relation == Relation::at_most ? Polarity::negative
                                                                     : Polarity::both;
    switch (axiom_.kind) {
      case AxiomKind::constraint: return compare(degree(), axiom_.relation, number(axiom_.degree));
      case AxiomKind::instance:
        return meets(concepts_.degree(axiom_.left, script_.individual(axiom_.subject), asserted));
      case AxiomKind::related:
        return meets(
            script_.edge(axiom_.role, script_.individual(axiom_.subject), script_.individual(axiom_.object)));
      case AxiomKind::same:
      case AxiomKind::different: return of_individuals();
      case AxiomKind::key: return of_key();
      case AxiomKind::rule: return of_rule();
      case AxiomKind::role_chain: return of_path(kb_.roles_of(axiom_));
      case AxiomKind::disjoint_roles: return of_disjoint_roles(kb_.roles_of(axiom_));
      default: break;
    }
    if (axiom_.role.code != no_id) return kb_.is_concrete(axiom_.role) ? of_values() : of_edges();
    const Text body = of_concepts();
    return for_all({"(x Element)"}, body, triggers_);
  }

 private:
  Text degree() {
    return axiom_.expression == no_id ? number(axiom_.degree)
                                      : concepts_.sum(kb_.expressions[axiom_.expression]);
  }
  Text meets(const Text& value) { return compare(value, axiom_.relation, degree(), axiom_.is_strict); }
  Text at_x(ConceptId c, Polarity polarity) { return concepts_.degree(c, "x", polarity, triggers_); }

  // Solvers do far better on products than on quotients, so a residuum is stated by its conjunction.
  Text implies(const Text& premise, const Text& conclusion) {
    const bool is_plain =
        axiom_.expression == no_id && !axiom_.is_strict && axiom_.degree.sign() > 0 && axiom_.degree <= 1;
    if (is_plain && axiom_.is_full_inclusion()) return call("<=", {premise, conclusion});
    if (is_plain && axiom_.implication == Op::p_implies)
      return call("<=", {call("*", {degree(), premise}), conclusion});
    return meets(script_.connective(axiom_.implication, {premise, conclusion}));
  }

  Text are_disjoint(ConceptId list) {
    Texts members;
    for (const ConceptId member : kb_.concepts.view(list))
      members.push_back(call("ite", {is_positive(at_x(member, Polarity::negative)), "1.0", "0.0"}));
    return call("<=", {join("+", members), "1.0"});
  }

  Text of_concepts() {
    if (axiom_.kind == AxiomKind::disjoint) return are_disjoint(axiom_.left);
    if (axiom_.kind == AxiomKind::crisp_concept) return is_two_valued(at_x(axiom_.left, Polarity::both));
    if (is_one_of(axiom_.kind, AxiomKind::inclusion, AxiomKind::primitive_definition)) {
      const Text left = at_x(axiom_.left, Polarity::negative);
      const Text right = at_x(axiom_.right, Polarity::positive);
      return axiom_.kind == AxiomKind::inclusion ? implies(left, right) : call("<=", {left, right});
    }
    Texts all{call("=", {at_x(axiom_.left, Polarity::both), at_x(axiom_.right, Polarity::both)})};
    if (axiom_.kind == AxiomKind::disjoint_union) all.push_back(are_disjoint(axiom_.right));
    for (const ConceptId side : {axiom_.left, axiom_.right}) {
      if (kb_.steps == 0 && kb_.total_weight(side) > 1)
        all.push_back(call("<=", {concepts_.uncut_degree(side, "x", Polarity::both, triggers_), "1.0"}));
    }
    return join("and", all);
  }

  Text of_individuals() {
    Texts names;
    for (const Id individual : kb_.lists[axiom_.list]) names.push_back(script_.individual(individual));
    return axiom_.kind == AxiomKind::different || names.size() < 2 ? distinct(names) : call("=", names);
  }

  /// The body speaks of x and of its value v.
  Text for_values(Role role, const Text& body) {
    if (!script_.is_feature(role)) {
      const Text pair = script_.is_value(role, "x", "v");
      return for_all({"(x Element) (v Value)"}, call("=>", {pair, body}), {pair});
    }
    const Text has = script_.has_value(role, "x");
    return for_all({"(x Element)"},
                   fmt::format("(let ((v {})) (=> {} {}))", script_.one_value(role, "x"), has, body), {has});
  }

  Text of_values() {
    const Role role = axiom_.role;
    switch (axiom_.kind) {
      case AxiomKind::domain:
        return for_values(role, call(">=", {at_x(axiom_.right, Polarity::positive), "1.0"}));
      case AxiomKind::range:
        if (axiom_.right == Concepts::top) return "true";
        return for_values(role, call(">=", {concepts_.membership(axiom_.right, "v"), "1.0"}));
      case AxiomKind::functional: return for_values(role, call("=", {"v", script_.one_value(role, "x")}));
      case AxiomKind::role_inclusion: break;
      default: return "true";
    }
    if (!axiom_.has_force()) return "true";
    const auto is_typed = [&](Role one) { return kb_.role_info[one.name()].type != ValueType::undeclared; };
    if (!script_.is_feature(axiom_.super) || (is_typed(role) && is_typed(axiom_.super)))
      return for_values(role, script_.is_value(axiom_.super, "x", "v"));
    return for_values(role,
                      fmt::format("(and {} (= (number v) (number {})))", script_.has_value(axiom_.super, "x"),
                                  script_.one_value(axiom_.super, "x")));
  }

  Text of_path(const std::vector<Role>& roles) {
    Texts variables{"(x0 Element)"};
    Texts edges;
    for (std::size_t i = 1; i <= roles.size(); ++i) {
      variables.push_back(fmt::format("(x{} Element)", i));
      edges.push_back(script_.edge(roles[i - 1], fmt::format("x{}", i - 1), fmt::format("x{}", i)));
    }
    const Text path = script_.connective(connectives(kb_.logic).conjunction, edges);
    const bool is_transitivity = axiom_.kind == AxiomKind::transitive;
    const Text direct =
        script_.edge(is_transitivity ? axiom_.role : axiom_.super, "x0", fmt::format("x{}", roles.size()));
    return for_all(variables, is_transitivity ? call("<=", {path, direct}) : implies(path, direct),
                   {fmt::format("{}", fmt::join(edges, " "))});
  }

  Text of_disjoint_roles(const std::vector<Role>& roles) {
    Texts all;
    for (std::size_t j = 1; j < roles.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        if (kb_.is_concrete(roles[i])) {
          all.push_back(for_values(roles[i], call("not", {script_.is_value(roles[j], "x", "v")})));
          continue;
        }
        const Texts edges{script_.edge(roles[i], "x", "y"), script_.edge(roles[j], "x", "y")};
        all.push_back(for_all({"(x Element) (y Element)"},
                              call("not", {call("and", {is_positive(edges[0]), is_positive(edges[1])})}),
                              edges));
      }
    }
    return join("and", all);
  }

  Text of_edges() {
    const Role role = axiom_.kind == AxiomKind::inverse_functional ? axiom_.role.inverse() : axiom_.role;
    const Text edge = script_.edge(role, "x", "y");
    const auto for_edges = [&](const Text& body) {
      return for_all({"(x Element) (y Element)"}, body, {edge});
    };
    const auto equals = [&](const Text& other, const Text& trigger) {
      return for_all({"(x Element) (y Element)"}, call("=", {edge, other}), {edge, trigger});
    };
    switch (axiom_.kind) {
      case AxiomKind::domain:
      case AxiomKind::range:
        return for_edges(
            call("<=", {edge, concepts_.degree(axiom_.right, axiom_.kind == AxiomKind::domain ? "x" : "y",
                                               Polarity::positive)}));
      case AxiomKind::crisp_role: return for_edges(is_two_valued(edge));
      case AxiomKind::role_inclusion: return of_path({role});
      case AxiomKind::transitive: return of_path({role, role});
      case AxiomKind::symmetric: return equals(script_.edge(role, "y", "x"), edge);
      case AxiomKind::asymmetric: return of_disjoint_roles({role, role.inverse()});
      case AxiomKind::inverse:
        return equals(script_.edge(axiom_.super, "y", "x"), script_.edge(axiom_.super, "y", "x"));
      case AxiomKind::reflexive:
        return for_all({"(x Element)"}, call("=", {script_.edge(role, "x", "x"), "1.0"}), {});
      case AxiomKind::irreflexive: return for_edges(call("=>", {"(= x y)", call("=", {edge, "0.0"})}));
      case AxiomKind::modified_role: {
        const Text base = script_.edge(axiom_.super, "x", "y");
        const Text modified = script_.piecewise("M", kb_.modifier_names[axiom_.list],
                                                kb_.modifiers[axiom_.list].polyline(), base);
        return equals(call("ite", {is_positive(base), modified, "0.0"}), base);
      }
      default: {
        const Text other = script_.edge(role, "x", "z");
        return for_all({"(x Element) (y Element) (z Element)"},
                       call("=>", {is_positive(edge), is_positive(other), "(= y z)"}), {edge + " " + other});
      }
    }
  }

  Text is_named(const Text& x) {
    Texts cases;
    for (Id id = 0; id < kb_.individuals.size(); ++id) {
      if (kb_.is_named(id)) cases.push_back(call("=", {x, script_.individual(id)}));
    }
    return join("or", cases);
  }

  Text of_key() {
    Texts variables{"(x Element) (y Element)"};
    Texts all{is_named("x"), is_named("y")};
    for (const char* one : {"x", "y"})
      all.push_back(is_positive(concepts_.degree(axiom_.left, one, Polarity::negative)));
    for (const Role role : kb_.roles_of(axiom_)) {
      const Text shared = fmt::format("z{}", variables.size());
      variables.push_back(fmt::format("({} {})", shared, kb_.is_concrete(role) ? "Value" : "Element"));
      if (!kb_.is_concrete(role)) all.push_back(is_named(shared));
      for (const char* one : {"x", "y"})
        all.push_back(kb_.is_concrete(role) ? script_.is_value(role, one, shared)
                                            : is_positive(script_.edge(role, one, shared)));
    }
    return for_all(variables, call("=>", {join("and", all), "(= x y)"}), {});
  }

  Text degree_of(const datalog::Atom& atom, Polarity polarity) {
    using datalog::AtomKind;
    if (is_one_of(atom.kind, AtomKind::value, AtomKind::data_range, AtomKind::built_in))
      throw Unsayable("a rule with data values");
    Texts terms;
    for (const datalog::Term term : atom.terms)
      terms.push_back(term.variable == no_id ? script_.individual(term.constant)
                                             : fmt::format("z{}", term.variable));
    if (atom.kind == AtomKind::instance) return concepts_.degree(atom.predicate, terms[0], polarity);
    if (atom.kind == AtomKind::related) return script_.edge(atom.role, terms[0], terms[1]);
    return call("ite", {call(atom.kind == AtomKind::same ? "=" : "distinct", terms), "1.0", "0.0"});
  }

  Text of_rule() {
    const datalog::Rule rule = datalog::as_rule(kb_, axiom_);
    Texts body;
    for (const datalog::Atom& atom : rule.body) body.push_back(degree_of(atom, Polarity::negative));
    const Text premise = body.empty() ? "1.0" : script_.connective(connectives(kb_.logic).conjunction, body);
    Texts heads;
    for (const datalog::Atom& atom : rule.head)
      heads.push_back(implies(premise, degree_of(atom, Polarity::positive)));
    if (heads.empty()) heads.push_back(implies(premise, "0.0"));
    Texts variables;
    Texts named;
    for (std::size_t i = 0; i < rule.variables.size(); ++i) {
      variables.push_back(fmt::format("(z{} Element)", i));
      named.push_back(is_named(fmt::format("z{}", i)));
    }
    return variables.empty() ? join("and", heads)
                             : for_all(variables, call("=>", {join("and", named), join("and", heads)}), {});
  }

  const KnowledgeBase& kb_;
  Script& script_;
  ConceptWriter& concepts_;
  const Axiom& axiom_;
  Texts triggers_;
};

Text value_of(const Query& query, Script& script, ConceptWriter& concepts) {
  if (query.kind == QueryKind::variable) return concepts.sum(query.expression);
  const Polarity denied = query.maximum ? Polarity::positive : Polarity::negative;
  const Text x = query.subject == no_id ? "any" : script.individual(query.subject);
  if (query.kind == QueryKind::related) return script.edge(query.role, x, script.individual(query.object));
  Text own = concepts.degree(query.left, x, denied);
  if (query.kind != QueryKind::subsumption) return own;
  return script.connective(query.implication, {concepts.degree(query.right, x, opposite(denied)), own});
}

Text denial_of(const Query& query, const Rational& bound, Script& script, ConceptWriter& concepts) {
  const bool has_quotient = query.kind == QueryKind::subsumption && query.implication == Op::p_implies;
  if (!has_quotient || query.maximum || bound > 1)
    return call(query.maximum ? ">" : "<", {value_of(query, script, concepts), number(bound)});
  return call("<", {concepts.degree(query.left, "any", Polarity::negative),
                    call("*", {number(bound), concepts.degree(query.right, "any", Polarity::positive)})});
}

}  // namespace

Conversion write_proof(const KnowledgeBase& kb, const Sources& sources, const Query& query,
                       const std::optional<Rational>& bound) {
  Script script(kb);
  ConceptWriter concepts(kb, script);
  Text assertions;
  Place place;
  try {
    for (const Axiom& axiom : kb.axioms) {
      place = axiom.place;
      assertions += axiom.is_implicit()
                        ? comment("the universal role")
                        : comment(fmt::format("{}:{}  {}", sources.name(place.source), sources.line_of(place),
                                              write_axiom(kb, axiom)));
      assertions += call("assert", {AxiomWriter(kb, script, concepts, axiom).formula()}) + '\n';
    }
    place = {};
    if (bound) {
      assertions += "\n; The denial of the answer\n";
      if (query.subject == no_id && query.kind != QueryKind::variable)
        assertions += "(declare-const any Element)\n";
      assertions += call("assert", {denial_of(query, *bound, script, concepts)}) + '\n';
    }
  } catch (const Unsayable& construct) {
    const Text message =
        fmt::format("the proof needs {}, which cannot be written in SMT-LIB", construct.what_it_is);
    return {"",
            {place.source == no_id ? Diagnostic{Severity::error, {"query", 1, 1}, message, {}}
                                   : sources.diagnose(Severity::error, place, message)}};
  }
  // Where nominals limit the domain, an individual can matter by its name alone.
  for (const Id individual : kb.individuals.stated()) script.individual(individual);
  const Text claim = bound ? fmt::format("{} is at {} {}", write_query(kb, query),
                                         query.maximum ? "most" : "least", bound->all_digits())
                           : "these axioms have no model";
  return {fmt::format("{}{}\n{}(check-sat)\n", comment(fmt::format("\"unsat\" proves that {}.", claim)),
                      script.finish(), assertions),
          {}};
}

}  // namespace sfumato::smtlib
