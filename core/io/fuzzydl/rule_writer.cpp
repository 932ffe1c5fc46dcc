#include "io/fuzzydl/rule_writer.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/fuzzydl/notation.hpp"
#include "io/fuzzydl/writer.hpp"

namespace sfumato {

namespace {

using datalog::Atom;
using datalog::AtomKind;

std::vector<std::string> write_terms(const KnowledgeBase& kb, const datalog::Rule& rule, const Atom& atom) {
  std::vector<std::string> terms;
  for (const datalog::Term term : atom.terms)
    terms.push_back(term.variable != no_id           ? "?" + rule.variables[term.variable]
                    : atom.takes_value(terms.size()) ? write_constant(value_in(kb, term.constant).value())
                                                     : write_name(kb.individuals[term.constant]));
  return terms;
}

std::string write_atom(const KnowledgeBase& kb, const datalog::Rule& rule, const Atom& atom) {
  const std::vector<std::string> terms = write_terms(kb, rule, atom);
  if (atom.predicate != no_id)
    return fmt::format("(instance {} {})", terms[0], write_concept(kb, atom.predicate));
  if (atom.kind == AtomKind::related)
    return fmt::format("(related {} {} {})", terms[0], terms[1], write_role(kb, atom.role));
  if (atom.kind == AtomKind::value)
    return fmt::format("(value {} {} {})", terms[0], write_role(kb, atom.role), terms[1]);
  return fmt::format("({} {})",
                     atom.built_in != nullptr      ? atom.built_in->word()
                     : atom.kind == AtomKind::same ? "same-as"
                                                   : "different-from",
                     fmt::join(terms, " "));
}

std::string show_atom(const KnowledgeBase& kb, const datalog::Rule& rule, const Atom& atom) {
  const std::vector<std::string> terms = write_terms(kb, rule, atom);
  if (is_one_of(atom.kind, AtomKind::same, AtomKind::different))
    return fmt::format("{} {} {}", terms[0], atom.kind == AtomKind::same ? "=" : "≠", terms[1]);
  return fmt::format("{}({})",
                     atom.built_in != nullptr  ? atom.built_in->word()
                     : atom.predicate != no_id ? show_operand(kb, atom.predicate)
                                               : show_role(kb, atom.role),
                     fmt::join(terms, ", "));
}

std::vector<std::string> each_atom(const KnowledgeBase& kb, const datalog::Rule& rule,
                                   const std::vector<Atom>& atoms, decltype(&write_atom) write) {
  std::vector<std::string> texts;
  texts.reserve(atoms.size());
  for (const Atom& atom : atoms) texts.push_back(write(kb, rule, atom));
  return texts;
}

}  // namespace

bool is_spelt_as_number(const Rational& number) {
  return number.decimal_places().value_or(Rational::max_digits + 1) <= Rational::max_digits &&
         (!number.is_big() || std::isfinite(number.to_double()));
}

std::string write_constant(const DataValue& constant) {
  std::string text = constant.lexical_form();
  if (constant.sort == Sort::boolean ||
      (constant.sort == Sort::number && is_spelt_as_number(constant.number)))
    return text;
  const bool is_plain = constant.sort == Sort::string && text.find_first_of("\"\r\n") == std::string::npos;
  return is_plain ? fmt::format("\"{}\"", text) : write_data_range(constant.as_literal());
}

std::string write_rule(const KnowledgeBase& kb, const datalog::Rule& rule) {
  const auto side = [&](const std::vector<Atom>& atoms, const char* if_empty) {
    const std::vector<std::string> texts = each_atom(kb, rule, atoms, write_atom);
    return texts.empty()       ? if_empty
           : texts.size() == 1 ? texts[0]
                               : fmt::format("(and {})", fmt::join(texts, " "));
  };
  return side(rule.body, "*top*") + " " + side(rule.head, "*bottom*");
}

std::string show_rule(const KnowledgeBase& kb, const datalog::Rule& rule) {
  const auto side = [&](const std::vector<Atom>& atoms, const char* if_empty) {
    return atoms.empty() ? if_empty
                         : fmt::format("{}", fmt::join(each_atom(kb, rule, atoms, show_atom), " ∧ "));
  };
  return side(rule.body, "⊤") + " → " + side(rule.head, "⊥");
}

}  // namespace sfumato
