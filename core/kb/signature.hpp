// The names of an ontology, and what is declared of each.
#pragma once

#include <array>
#include <map>
#include <string>
#include <utility>

#include "base/names.hpp"
#include "kb/concepts.hpp"
#include "kb/shapes.hpp"

namespace sfumato {

enum class RoleKind : std::uint8_t {
  unknown,  ///< used only where either kind may stand; read as an object role
  object,
  feature,  ///< a crisp partial function into data values
  data,     ///< with any number of data values, unless it is declared functional
};

enum class ValueType : std::uint8_t {
  undeclared,
  real,
  integer,
  string,
  boolean,
  literal,  ///< of any OWL 2 datatype
};

struct RoleInfo {
  RoleKind kind = RoleKind::unknown;
  ValueType type = ValueType::undeclared;
  Rational low;  ///< with `high`, the range of a real or integer feature
  Rational high;
  bool is_similarity = false;
  Place place{};             ///< of its range
  bool is_inferred = false;  ///< Only a column or a computation declares it, so its range is a stand-in.

  [[nodiscard]] bool is_concrete() const { return kind == RoleKind::feature || kind == RoleKind::data; }
  [[nodiscard]] bool has_range() const { return type == ValueType::real || type == ValueType::integer; }
};

enum class VariableKind : std::uint8_t { degree, free, binary };

enum class NameSpace : std::uint8_t { atoms, roles, individuals, datatypes, modifiers };

struct Signature {
  Names atoms;
  Names roles;
  Names individuals;
  Names variables;
  Names rule_variables;
  Names strings{Names::Spelling::exact};
  Names datatype_names;
  Names modifier_names;
  IdMap<RoleInfo> role_info;
  IdMap<VariableKind> variable_kinds;
  std::vector<Shape> datatypes;
  std::vector<Shape> modifiers;
  std::map<std::string, Rational, std::less<>> truth_constants;
  std::array<IdMap<std::string>, 5> iris;  ///< by NameSpace, of the names that came from OWL

  IdMap<Place> row_of;  ///< by individual: its latest row in a table

  [[nodiscard]] bool has_row(Id individual) const { return row_of[individual].source != no_id; }
  /// Whether it is part of the ontology even if no axiom names it.
  [[nodiscard]] bool is_declared(Id individual) const {
    return has_row(individual) || iri_of(NameSpace::individuals, individual) != nullptr;
  }
  [[nodiscard]] const Names& names(NameSpace space) const {
    return *std::array{&atoms, &roles, &individuals, &datatype_names, &modifier_names}.at(
        static_cast<std::size_t>(space));
  }
  Names& names(NameSpace space) { return const_cast<Names&>(std::as_const(*this).names(space)); }
  /// Null if it has none.
  [[nodiscard]] const std::string* iri_of(NameSpace space, Id id) const {
    const std::string& iri = iris.at(static_cast<std::size_t>(space))[id];
    return iri.empty() ? nullptr : &iri;
  }
  void set_iri(NameSpace space, Id id, std::string_view iri) {
    iris.at(static_cast<std::size_t>(space)).edit(id) = iri;
  }
  [[nodiscard]] bool is_concrete(Role role) const { return role_info[role.name()].is_concrete(); }
};

}  // namespace sfumato
