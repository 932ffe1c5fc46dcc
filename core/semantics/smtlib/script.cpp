#include "semantics/smtlib/script.hpp"

#include <fmt/format.h>

namespace sfumato::smtlib {
namespace {

std::pair<const char*, const char*> definition_of(Op op) {
  switch (op) {
    case Op::l_and: return {"l-and", "(ite (> (+ a b) 1.0) (- (+ a b) 1.0) 0.0)"};
    case Op::l_or: return {"l-or", "(ite (< (+ a b) 1.0) (+ a b) 1.0)"};
    case Op::g_and: return {"least", "(ite (< a b) a b)"};
    case Op::g_or: return {"greatest", "(ite (< a b) b a)"};
    case Op::p_and: return {"p-and", "(* a b)"};
    case Op::p_or: return {"p-or", "(- (+ a b) (* a b))"};
    case Op::l_implies: return {"l-implies", "(ite (<= a b) 1.0 (+ (- 1.0 a) b))"};
    case Op::g_implies: return {"g-implies", "(ite (<= a b) 1.0 b)"};
    case Op::p_implies: return {"p-implies", "(ite (<= a b) 1.0 (/ b a))"};
    case Op::kd_implies: return {"kd-implies", "(ite (< (- 1.0 a) b) b (- 1.0 a))"};
    default: return {"z-implies", "(ite (<= a b) 1.0 0.0)"};
  }
}

Text is_one_of_steps(const Text& degree, Id steps) {
  Texts cases;
  for (Id step = 0; step <= steps; ++step) cases.push_back(call("=", {degree, number({step, steps})}));
  return join("or", cases);
}

}  // namespace

Text number(const Rational& value) {
  if (value.sign() < 0) return call("-", {number(-value)});
  if (!value.decimal_places())
    return call("/", {number(value * value.denominator()), number(value.denominator())});
  return value.all_digits() + (value.is_integer() ? ".0" : "");
}

Text call(std::string_view function, const Texts& arguments) {
  return fmt::format("({} {})", function, fmt::join(arguments, " "));
}

Text join(std::string_view function, const Texts& operands) {
  if (operands.empty()) return function == "and" ? "true" : function == "or" ? "false" : "0.0";
  return operands.size() == 1 ? operands[0] : call(function, operands);
}

Text fold(std::string_view function, const Texts& operands) {
  Text all;
  for (std::size_t i = 1; i < operands.size(); ++i) all += fmt::format("({} ", function);
  all += operands[0];
  for (std::size_t i = 1; i < operands.size(); ++i) all += fmt::format(" {})", operands[i]);
  return all;
}

Text compare(const Text& left, Relation relation, const Text& right, bool is_strict) {
  if (relation == Relation::equal) return call("=", {left, right});
  return call(Text(relation == Relation::at_least ? ">" : "<") + (is_strict ? "" : "="), {left, right});
}

Text distinct(const Texts& terms) { return terms.size() < 2 ? "true" : call("distinct", terms); }

Text for_all(const Texts& variables, const Text& body, const Texts& triggers) {
  Text hints;
  for (const Text& trigger : std::set(triggers.begin(), triggers.end()))
    hints += fmt::format(" :pattern ({})", trigger);
  return fmt::format("(forall ({}) {})", fmt::join(variables, " "),
                     hints.empty() ? body : fmt::format("(! {}{})", body, hints));
}

Text comment(std::string_view text) {
  Text line = fmt::format("; {}", text);
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return line + '\n';
}

std::pair<Text, bool> Script::symbol(std::string_view kind, std::string_view name) {
  const auto [found, is_new] = symbols_.try_emplace({Text(kind), Text(name)});
  if (!is_new) return {found->second, false};
  Text plain(name);
  const auto is_special = [](char c) { return (c < '0' || c > '9') && ((c | ' ') < 'a' || (c | ' ') > 'z'); };
  std::replace_if(plain.begin(), plain.end(), is_special, '_');
  found->second = fmt::format("{}.{}", kind, plain);
  if (!taken_.insert(found->second).second) found->second += fmt::format(".{}", symbols_.size());
  return {found->second, true};
}

Text Script::define(const Text& name, std::string_view parameters, const Text& body) {
  if (taken_.insert("defined " + name).second)
    declarations_ += fmt::format("(define-fun {} ({}) Real {})\n", name, parameters, body);
  return name;
}

Text Script::degree_function(std::string_view kind, std::string_view name, int arity) {
  const auto [function, is_new] = symbol(kind, name);
  if (!is_new) return function;
  declarations_ +=
      fmt::format("(declare-fun {} ({}) Real)\n", function, arity == 1 ? "Element" : "Element Element");
  const Text degree = arity == 1 ? call(function, {"x"}) : call(function, {"x", "y"});
  const Id steps = kb_.logic == Logic::classical ? 1 : kb_.steps;
  add_definition(for_all({arity == 1 ? "(x Element)" : "(x Element) (y Element)"},
                         steps == 0 ? call("<=", {"0.0", degree, "1.0"}) : is_one_of_steps(degree, steps),
                         {degree}));
  return function;
}

Text Script::edge(Role role, const Text& x, const Text& y) {
  const Text function = degree_function("R", kb_.roles[role.name()], 2);
  return role.is_inverse() ? call(function, {y, x}) : call(function, {x, y});
}

Text Script::individual(Id id) {
  const auto [name, is_new] = symbol("I", kb_.individuals[id]);
  if (is_new) declarations_ += fmt::format("(declare-const {} Element)\n", name);
  if (is_new && kb_.has_unique_names && id != kb_.hub) unique_names_.push_back(name);
  return name;
}

Text Script::variable(Id name) {
  const auto [constant, is_new] = symbol("V", kb_.variables[name]);
  if (!is_new) return constant;
  declarations_ += fmt::format("(declare-const {} Real)\n", constant);
  const VariableKind kind = kb_.variable_kinds[name];
  const bool is_binary = kind == VariableKind::binary || kb_.logic == Logic::classical;
  if (kind != VariableKind::free)
    add_definition(is_binary ? is_one_of_steps(constant, 1) : call("<=", {"0.0", constant, "1.0"}));
  return constant;
}

Text Script::string(Id id) {
  if (kb_.strings[id].empty()) return "0.0";
  const auto [constant, is_new] = symbol("S", kb_.strings[id]);
  if (is_new) declarations_ += fmt::format("(declare-const {} Real)\n", constant);
  return strings_[Text(kb_.strings[id])] = constant;
}

Text Script::fits_type(Role role, const Text& value) const {
  const RoleInfo& info = kb_.role_info[role.name()];
  if (info.type == ValueType::literal || (info.type == ValueType::undeclared && !is_feature(role)))
    return "true";
  const Sort sort = info.type == ValueType::boolean  ? Sort::boolean
                    : info.type == ValueType::string ? Sort::ranked_string
                                                     : Sort::number;
  const Text own = call("number", {value});
  Texts all{fmt::format("(= (kind {}) {})", value, static_cast<int>(sort))};
  if (info.type == ValueType::boolean) all.push_back(is_one_of_steps(own, 1));
  if (info.type == ValueType::string) all.push_back(call(">=", {own, "0.0"}));
  if (info.type == ValueType::integer) all.push_back(call("is_int", {own}));
  // A range that no statement gives is only a stand-in for all numbers.
  if (info.has_range() && info.place.source != no_id)
    all.push_back(call("<=", {number(info.low), own, number(info.high)}));
  return join("and", all);
}

Text Script::declare_values(Role role, std::string_view kind) {
  const std::string_view name = kb_.roles[role.name()];
  if (const auto [has, is_new] = symbol("has", name); is_new) {
    const Text one = call(symbol("value", name).first, {"x"});
    declarations_ += fmt::format("(declare-fun {} (Element) Bool)\n(declare-fun {} (Element) Value)\n", has,
                                 symbol("value", name).first);
    if (is_feature(role)) {
      add_definition(for_all({"(x Element)"}, call("=>", {call(has, {"x"}), fits_type(role, one)}), {one}));
    } else {
      const Text pair = call(symbol("D", name).first, {"x", "v"});
      declarations_ += fmt::format("(declare-fun {} (Element Value) Bool)\n", symbol("D", name).first);
      add_definition(for_all({"(x Element) (v Value)"},
                             call("=>", {pair, call("and", {call(has, {"x"}), fits_type(role, "v")})}),
                             {pair}));
      add_definition(
          for_all({"(x Element)"}, call("=>", {call(has, {"x"}), is_value(role, "x", one)}), {one}));
    }
  }
  return symbol(kind, name).first;
}

Text Script::is_value(Role role, const Text& x, const Text& value) {
  if (!is_feature(role)) return call(declare_values(role, "D"), {x, value});
  return call("and", {has_value(role, x), call("=", {one_value(role, x), value})});
}

Text Script::connective(Op op, const Texts& operands) {
  const auto [name, body] = definition_of(op);
  return operands.size() == 1 ? operands[0] : fold(define(name, "(a Real) (b Real)", body), operands);
}

Text Script::piecewise(std::string_view kind, const Text& name, const Polyline& line, const Text& x) {
  Text body = number(line.back().y);
  for (std::size_t i = line.size(); i-- > 0;) {
    const Point& to = line[i];
    if (i > 0 && line[i - 1].x == to.x) continue;
    Text before = number(to.y);
    if (i > 0) {
      const Point& from = line[i - 1];
      before = fmt::format("(+ {} (* {} (- a {})))", number(from.y),
                           number((to.y - from.y) / (to.x - from.x)), number(from.x));
    }
    body = fmt::format("(ite (< a {0}) {1} (ite (= a {0}) {2} {3}))", number(to.x), before,
                       number(value_at(line, to.x)), body);
  }
  return call(define(symbol(kind, name).first, "(a Real)", body), {x});
}

Text Script::round_down(const Text& degree) {
  if (kb_.steps == 0) return degree;
  return call(
      define("round-down", "(a Real)", fmt::format("(/ (to_real (to_int (* a {0}.0))) {0}.0)", kb_.steps)),
      {degree});
}

Text Script::declare(std::string_view stem, std::string_view result, const Text& remark) {
  Text name = fmt::format("{}-{}", stem, ++declared_);
  if (!remark.empty()) declarations_ += comment(remark);
  declarations_ += fmt::format("(declare-fun {} (Element) {})\n", name, result);
  return name;
}

Text Script::finish() {
  if (unique_names_.size() > 1) add_definition(distinct(unique_names_));
  Texts alphabet{"0.0"};
  for (const auto& [text, constant] : strings_) alphabet.push_back(constant);
  if (!strings_.empty()) add_definition(call("<", alphabet));
  const bool has_values =
      std::any_of(taken_.begin(), taken_.end(), [](const Text& name) { return name.starts_with("has."); });
  return fmt::format("(set-logic ALL)\n(declare-sort Element 0)\n{}{}",
                     has_values ? "(declare-datatype Value ((make-value (kind Int) (number Real))))\n" : "",
                     declarations_);
}

}  // namespace sfumato::smtlib
