// The text of an SMT-LIB 2.6 script: its symbols, which are declared when first used, and its terms.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "kb/knowledge_base.hpp"

namespace sfumato::smtlib {

using Text = std::string;
using Texts = std::vector<Text>;

/// Names a construct that has no translation.
struct Unsayable : std::exception {
  explicit Unsayable(Text construct) : what_it_is(std::move(construct)) {}
  Text what_it_is;
};

Text number(const Rational& value);
Text call(std::string_view function, const Texts& arguments);
/// `and`, `or` or `+` of any number of operands.
Text join(std::string_view function, const Texts& operands);
/// A function of two arguments, from the left.
Text fold(std::string_view function, const Texts& operands);
Text compare(const Text& left, Relation relation, const Text& right, bool is_strict = false);
Text distinct(const Texts& terms);
/// Of variables such as "(x Element)". Each trigger is a list of terms for which a solver should instantiate
/// it.
Text for_all(const Texts& variables, const Text& body, const Texts& triggers);

class Script {
 public:
  explicit Script(const KnowledgeBase& kb) : kb_(kb) {}

  Text atom(Id name, const Text& x) { return call(degree_function("C", kb_.atoms[name], 1), {x}); }
  Text edge(Role role, const Text& x, const Text& y);
  Text individual(Id id);
  Text variable(Id name);
  /// The number that stands for a text of a *string* feature.
  Text string(Id id);
  /// Whether the element has a value of a data role, and one such value.
  Text has_value(Role role, const Text& x) { return call(declare_values(role, "has"), {x}); }
  Text one_value(Role role, const Text& x) { return call(declare_values(role, "value"), {x}); }
  Text is_value(Role role, const Text& x, const Text& value);
  [[nodiscard]] bool is_feature(Role role) const {
    return kb_.role_info[role.name()].kind == RoleKind::feature;
  }
  /// Applies a connective, or a membership function.
  Text connective(Op op, const Texts& operands);
  Text piecewise(std::string_view kind, const Text& name, const Polyline& line, const Text& x);
  /// To a degree of a finite truth space.
  Text round_down(const Text& degree);

  /// A new function of elements.
  Text declare(std::string_view stem, std::string_view result, const Text& remark = "");
  void add_definition(const Text& formula) { declarations_ += call("assert", {formula}) + '\n'; }
  /// What must be said once all symbols are known, with all declarations before it.
  Text finish();

 private:
  /// The symbol, and whether it is new. It is plain ASCII, whatever the name.
  std::pair<Text, bool> symbol(std::string_view kind, std::string_view name);
  Text degree_function(std::string_view kind, std::string_view name, int arity);
  Text declare_values(Role role, std::string_view kind);
  [[nodiscard]] Text fits_type(Role role, const Text& value) const;
  Text define(const Text& name, std::string_view parameters, const Text& body);

  const KnowledgeBase& kb_;
  Text declarations_;
  std::map<std::pair<Text, Text>, Text> symbols_;
  std::set<Text> taken_;
  Texts unique_names_;
  std::map<Text, Text> strings_;
  Id declared_ = 0;
};

/// One line, whatever the text holds.
Text comment(std::string_view text);

}  // namespace sfumato::smtlib
