#include "services/least_change/varied.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/unicode.hpp"
#include "io/table/vocabulary.hpp"
#include "io/text/suggestion.hpp"

namespace sfumato {

namespace {

using ChangeKind = WhatIf::Change::Kind;

class VariedFinder {
 public:
  VariedFinder(Module& module, Id individual, ResourceMonitor& monitor)
      : module_(module), individual_(individual), monitor_(monitor) {}

  /// Why it cannot be varied; empty if it can.
  [[nodiscard]] std::string find_obstacle(Name name) const {
    if (name.space == NameSpace::atoms) return "";
    const RoleInfo& info = kb_.role_info[name.id];
    const std::optional<DataValue>& value = values_[name.id];
    if (!info.is_concrete()) return "links individuals; only features and concepts can be varied";
    if (kb_.closed_world.definition_of(name.id) != nullptr)
      return "is computed; vary what it is computed from";
    const std::string datatype = info.type == ValueType::literal ? table::datatype_of(kb_, name.id) : "";
    const bool fits =
        value ? value->exact() || value->sort == Sort::boolean
              : info.type != ValueType::string &&
                    (datatype.empty() || datatype == "xsd:boolean" || is_numeric_datatype(datatype));
    return fits ? "" : "holds texts or dates; only numbers, truth values and degrees can be varied";
  }

  /// Features if it has any, and the degrees that are stated and could be higher or lower.
  [[nodiscard]] std::vector<Name> choose(ConceptId c) const {
    std::vector<Name> names = Dependencies(kb_).read_by(c);
    std::erase_if(names, [&](Name name) {
      return name.space == NameSpace::atoms
                 ? degrees_[name.id].is_zero() || kb_.concepts.find(Op::atom, name.id) == c
                 : !values_[name.id] || !find_obstacle(name).empty();
    });
    const auto is_certain = [&](Name name) {
      return name.space == NameSpace::atoms && degrees_[name.id].is_one();
    };
    if (!std::all_of(names.begin(), names.end(), is_certain)) std::erase_if(names, is_certain);
    std::stable_partition(names.begin(), names.end(),
                          [](Name name) { return name.space == NameSpace::roles; });
    return names;
  }

  [[nodiscard]] std::vector<std::string> unknown_features(ConceptId c) const {
    std::vector<std::string> names;
    for (const Name name : Dependencies(kb_).read_by(c)) {
      if (name.space == NameSpace::roles && !values_[name.id] && find_obstacle(name).empty())
        names.push_back(kb_.roles[name.id]);
    }
    return names;
  }

  Varied of_concept(Name name, std::vector<Name> others) {
    std::erase(others, name);
    Varied varied{name, ChangeKind::degree, degrees_[name.id]};
    // It starts from what follows, unless that moves with the others.
    if (!Dependencies(kb_).depends_on(name, others)) {
      const Degrees found = module_.degrees({individual_}, {kb_.concepts.atom(name.id)}, monitor_);
      if (!found.bounds.empty()) varied.from = found.bounds[0].lower;
    }
    varied.step = kb_.logic == Logic::classical ? 1 : kb_.steps == 0 ? 0 : Rational(1, kb_.steps);
    for (const Axiom& axiom : kb_.axioms.tbox()) {
      if (axiom.kind == AxiomKind::crisp_concept && axiom.left == kb_.concepts.atom(name.id)) varied.step = 1;
    }
    return varied;
  }

  [[nodiscard]] Varied of_feature(Name name) const {
    const RoleInfo& info = kb_.role_info[name.id];
    const std::optional<DataValue>& value = values_[name.id];
    const std::string datatype = info.type == ValueType::literal ? table::datatype_of(kb_, name.id) : "";
    if (info.type == ValueType::boolean || datatype == "xsd:boolean" ||
        (value && value->sort == Sort::boolean))
      return {name, ChangeKind::truth_value, value ? std::optional(value->number) : std::nullopt, 0, 1, true,
              1};
    Varied varied{name, ChangeKind::number, value ? value->exact() : std::nullopt, info.low, info.high};
    varied.step = info.type == ValueType::integer ? 1 : 0;
    if (info.has_range() && !info.is_inferred && info.low < info.high) return varied;
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    bool are_whole = true;
    for_each_amount(kb_, true, [&](const KnownAmount& known) {
      if (known.feature != name.id) return;
      low = std::min(low, known.amount);
      high = std::max(high, known.amount);
      are_whole &= known.amount == std::floor(known.amount);
    });
    // One value has no spread, so it is measured from 0.
    varied.low = Rational::decimal_of(low < high ? low : std::min(low, 0.0));
    varied.high = Rational::decimal_of(low < high ? high : std::max({high, 0.0, varied.low.to_double() + 1}));
    varied.is_confined = false;
    const bool may_have_parts =
        is_one_of(datatype, "xsd:decimal", "xsd:float", "xsd:double", "owl:real", "owl:rational");
    if (info.type == ValueType::literal && !may_have_parts && (are_whole || !datatype.empty()))
      varied.step = 1;
    return varied;
  }

 private:
  Module& module_;
  KnowledgeBase& kb_ = module_.kb();
  Id individual_;
  ResourceMonitor& monitor_;
  IdMap<std::optional<DataValue>> values_ = stated_values(kb_, individual_);
  IdMap<Rational> degrees_ = stated_degrees(kb_, individual_);
};

}  // namespace

Rational Varied::resolution() const {
  constexpr int digits = 9;
  return !step.is_zero() ? step
                         : Rational::power_of_ten(
                               static_cast<int>(std::floor(std::log10((high - low).to_double()))) - digits);
}

Rational Varied::round(const Rational& value, Side side) const {
  const Rational unit = resolution();
  return unit * (side == lower ? (value / unit).floor() : (value / unit).ceil());
}

Rational distance_of(const std::vector<Varied>& varied, const std::vector<Rational>& values) {
  Rational distance;
  for (std::size_t i = 0; i < varied.size(); ++i)
    distance += varied[i].weight() * (values[i] - varied[i].start()).abs();
  return distance;
}

std::vector<std::string> find_unknown_features(Module& module, Id individual, ConceptId c,
                                               ResourceMonitor& monitor) {
  return VariedFinder(module, individual, monitor).unknown_features(c);
}

std::vector<Varied> find_varied(Module& module, Id individual, ConceptId c,
                                const std::vector<std::string>& names, std::vector<Diagnostic>& diagnostics,
                                ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  VariedFinder finder(module, individual, monitor);
  std::vector<Name> chosen = names.empty() ? finder.choose(c) : std::vector<Name>();
  const table::Vocabulary vocabulary(kb);
  Location where{"vary", 1, 1};
  for (const std::string& text : names) {
    const table::Word word = vocabulary.find(text);
    const Name name{word.kind == table::Word::concept_name ? NameSpace::atoms : NameSpace::roles, word.id};
    const std::string obstacle = word.kind == table::Word::unknown
                                     ? "is no feature or concept of the ontology" + vocabulary.hint(text)
                                 : word.kind == table::Word::ambiguous ? "fits several names of the ontology"
                                                                       : finder.find_obstacle(name);
    if (!obstacle.empty())
      diagnostics.push_back({Severity::error, where, fmt::format("'{}' {}", text, obstacle),
                             fmt::format("{}", fmt::join(names, ","))});
    if (obstacle.empty() && !contains(chosen, name)) chosen.push_back(name);
    where.column += static_cast<std::uint32_t>(count_characters(text)) + 1;
  }
  std::vector<Varied> varied;
  varied.reserve(chosen.size());
  for (const Name name : chosen)
    varied.push_back(name.space == NameSpace::atoms ? finder.of_concept(name, chosen)
                                                    : finder.of_feature(name));
  return varied;
}

}  // namespace sfumato
