#include "io/fuzzydl/reading.hpp"

#include "io/fuzzydl/reader.hpp"

#include <cmath>

namespace sfumato {

void unexpected(const Form& found, std::string_view wanted) {
  fail(found, "expected {}, but found '{}'", wanted,
       found.is_bracket() ? found.text.substr(0, 1) : found.text);
}

void Reading::warn(Place place, std::string message) {
  diagnostics.push_back(kb.sources.diagnose(Severity::warning, place, std::move(message)));
}

void Reading::add(Axiom axiom, const Form& statement) {
  axiom.place = statement.place;
  kb.axioms.add(std::move(axiom));
}

std::string_view Reading::word(const Form& form, std::string_view wanted) {
  if (!form.is_word() || form.text.empty() || form.text[0] == '*') unexpected(form, wanted);
  return form.text;
}

Rational Reading::number(const Form& form, std::string_view wanted) {
  if (form.kind != FormKind::number) unexpected(form, wanted);
  const std::optional<Rational> value = Rational::parse(form.text);
  if (!value) fail(form, "the number {:.40} has more than {} digits", form.text, Rational::max_digits);
  if (value->is_big() && std::isinf(value->to_double()))
    fail(form, "the number {:.40} is too large", form.text);
  return *value;
}

Id Reading::name(Names& names, const Form& form, std::string_view wanted) {
  const Id id = names.intern(word(form, wanted));
  if (!in_query) {
    names.mark_stated(id);
  } else if (knows_all_names && !names.is_stated(id) && reported_.emplace(&names, id).second) {
    warn(form.place, fmt::format("the ontology has no {} '{}'{}", wanted.substr(wanted.find(' ') + 1),
                                 form.text, suggest(form.text, names)));
  }
  return id;
}

Id Reading::variable(const Form& form) {
  const Id known = kb.variables.size();
  const Id id = name(kb.variables, form, "a variable");
  id == known && !in_query ? void(lone_variables_.emplace(id, form.place)) : void(lone_variables_.erase(id));
  return id;
}

void Reading::warn_of_lone_names() {
  constexpr std::size_t most_compared = 200;
  std::vector<std::string_view> declared;
  for (Id role = 0; role < kb.roles.size(); ++role) {
    if (kb.role_info[role].type != ValueType::undeclared) declared.emplace_back(kb.roles[role]);
  }
  std::erase_if(inferred_features_, [&](const auto& feature) {
    return role_mentions_[feature.first] > 1 || kb.role_info[feature.first].type != ValueType::undeclared;
  });
  inferred_features_.resize(std::min(inferred_features_.size(), most_compared));
  for (const auto& [role, place] : inferred_features_) {
    if (const std::string hint = suggest(kb.roles[role], declared, 2); !hint.empty())
      warn(place, fmt::format("nothing else mentions the feature '{}'{}", kb.roles[role], hint));
  }
  for (const auto& [id, place] : lone_variables_) {
    if (kb.variable_kinds[id] != VariableKind{}) continue;
    warn(place,
         fmt::format("'{}' is read as a variable, which nothing else mentions, so it can take any value",
                     kb.variables[id]));
  }
}

Role Reading::role(const Form& form) {
  if (form.is_keyword("*top*")) {
    if (kb.hub == no_id && !may_change_roles) throw ChangesRoles{};
    return kb.universal_role();
  }
  if (form.kind != FormKind::round) {
    const Id id = name(kb.roles, form, "a role");
    ++role_mentions_.edit(id);
    return Role::named(id);
  }
  Cursor cursor(form);
  if (!cursor.take("a role").is_keyword("inv")) unexpected(form, "a role");
  const Role inverted = object_role(cursor.take("a role"));
  cursor.finish();
  return inverted.inverse();
}

Role Reading::object_role(const Form& form) {
  const Role result = role(form);
  require_object(result, form);
  return result;
}

void Reading::require_object(Role role, const Form& form) {
  if (kb.is_concrete(role)) {
    fail(form, "'{}' is a feature, with data values; it cannot also link individuals", kb.roles[role.name()]);
  }
  if (!in_query) kb.role_info.edit(role.name()).kind = RoleKind::object;
}

void Reading::require_feature_for(ConceptId datatype, Role role, const Form& form) {
  const ValueType type = kb.role_info[role.name()].type;
  bool needs_numbers = false;
  bool needs_dates = false;
  bool needs_literals = false;
  kb.concepts.walk(datatype, [&](ConceptId c) {
    const Op op = kb.concepts.op(c);
    const std::string_view name =
        op == Op::data_range ? kb.data_ranges[kb.concepts.ref(c)].datatype : std::string_view();
    (op == Op::datatype && kb.datatypes[kb.concepts.ref(c)].is_of_dates ? needs_dates : needs_numbers) |=
        op == Op::datatype || is_numeric_datatype(name);
    needs_literals |= op == Op::data_range && name != DataRange::anything && !is_numeric_datatype(name);
    return true;
  });
  if (needs_numbers && (type == ValueType::string || type == ValueType::boolean))
    fail(form, "'{}' holds no numbers, so no datatype applies to it", form.text);
  if (needs_dates && type == ValueType::undeclared && !in_query) {
    require_feature(role, form);
    kb.role_info.edit(role.name()) = {
        .kind = RoleKind::data, .type = ValueType::literal, .place = form.place};
    return add({.kind = AxiomKind::functional, .role = role}, form);
  }
  if (needs_dates && type != ValueType::literal)
    fail(form, "this datatype judges dates, and '{}' holds none", form.text);
  if (needs_literals && type != ValueType::literal)
    fail(form, "this datatype needs a role declared with (range {} *literal*)", form.text);
  require_feature(role, form);
}

void Reading::require_feature(Role role, const Form& form) {
  RoleInfo& info = kb.role_info.edit(role.name());
  if (info.kind == RoleKind::object || role.is_inverse()) {
    fail(form, "'{}' links individuals; it cannot also be a feature, with data values",
         kb.roles[role.name()]);
  }
  if (info.is_concrete() || !kb.roles.is_stated(role.name())) return;
  if (!may_change_roles) throw ChangesRoles{};
  info.kind = RoleKind::feature;
  if (!in_query) inferred_features_.emplace_back(role.name(), form.place);
}

LinearExpression Reading::expression(Cursor& cursor) {
  LinearExpression sum;
  for (Rational sign = 1;;) {
    const Form& first = cursor.take("a number or a variable");
    if (first.kind != FormKind::number) {
      if (!first.is_word()) unexpected(first, "a number or a variable");
      sum.summands.push_back({sign, variable(first)});
    } else if (!cursor.done() && cursor.peek().is_symbol("*")) {
      cursor.take("*");
      sum.summands.push_back({sign * number(first), variable(cursor.take("a variable"))});
    } else {
      sum.constant += sign * number(first);
    }
    if (cursor.done() || !(cursor.peek().text.starts_with('+') || cursor.peek().is_symbol("-"))) break;
    sign = cursor.peek().is_symbol("-") ? -1 : 1;
    if (cursor.peek().kind == FormKind::symbol) cursor.take("+");
  }
  return sum;
}

void Reading::note_declaration(std::string_view kind, const Form& name) {
  declarations_.emplace(std::pair(kind, name.text), name.place);
}

void Reading::check_order(std::string_view kind, const Form& use) {
  const auto declaration = declarations_.find({kind, use.text});
  if (declaration == declarations_.end() || !use.place.precedes(declaration->second)) return;
  warn(use.place, fmt::format("the {} '{}' is used before its declaration on {}; fuzzyDL needs the "
                              "declaration first",
                              kind, use.text, kb.sources.cite(declaration->second, use.place)));
  declarations_.erase(declaration);
}

}  // namespace sfumato
