#include "kb/constants.hpp"

#include <fmt/format.h>
#include <cmath>

#include "kb/lexical_forms.hpp"

namespace sfumato::datalog {

namespace {

std::optional<Constant> constant_of(const KnowledgeBase& kb, const Comparison& comparison) {
  if (comparison.relation != Relation::equal || !comparison.expression.summands.empty()) return std::nullopt;
  switch (comparison.against) {
    case Comparison::Against::features: return Constant{Sort::number, comparison.expression.constant};
    case Comparison::Against::boolean: return Constant::of_truth(comparison.expression.constant.is_one());
    case Comparison::Against::string: return Constant::of_text(kb.strings[comparison.name]);
    default: return std::nullopt;
  }
}

}  // namespace

bool Constant::operator==(const Constant& other) const {
  if (sort != other.sort || is_textual() != other.is_textual()) return false;
  return is_textual() ? text == other.text && (sort != Sort::opaque || datatype == other.datatype)
                      : number == other.number;
}

std::string Constant::lexical_form() const {
  if (sort == Sort::boolean) return number.is_one() ? "true" : "false";
  if (is_number()) return is_floating(sort) ? number.to_string() : write_decimal(number);
  return sort == Sort::tagged_string ? text.substr(0, text.rfind('@')) : text;
}

DataRange Constant::as_range() const {
  if (!datatype.empty()) return {datatype, {{FacetKind::equal, text}}};
  const std::string lexical = lexical_form();
  return {sort == Sort::boolean                    ? "xsd:boolean"
          : sort == Sort::binary32                 ? "xsd:float"
          : sort == Sort::binary64                 ? "xsd:double"
          : number.is_integer()                    ? "xsd:integer"
          : lexical.find('/') == std::string::npos ? "xsd:decimal"
                                                   : "owl:rational",
          {{FacetKind::equal, lexical}}};
}

std::optional<Constant> constant_of(const DataRange& range, const Texts& texts) {
  if (!range.is_literal() || range.intervals.size() != 1) return std::nullopt;
  const auto [sort, number] = range.value();
  if (is_real(sort) || sort == Sort::boolean) return Constant{sort, number};
  if (is_floating(sort)) {
    const double value = float_at(number, sort == Sort::binary64);
    if (std::isfinite(value))
      return Constant{sort, sort == Sort::binary64
                                ? Rational::decimal_of(value)
                                : Rational::parse(fmt::format("{}", static_cast<float>(value))).value()};
    const Rational beyond = Rational::power_of_ten(400);
    return Constant{sort, value > 0 ? beyond : -beyond, sort == Sort::binary64 ? "xsd:double" : "xsd:float",
                    std::isnan(value) ? "NaN"
                    : value > 0       ? "INF"
                                      : "-INF"};
  }
  if (!is_text(sort))
    return Constant{sort, number, range.datatype, std::string(trimmed(range.facets[0].text))};
  return Constant{sort, 0, sort == Sort::string ? "xsd:string" : range.datatype,
                  texts.text_of(range.value()).value_or(range.facets[0].text)};
}

std::optional<Constant> read_constant(std::string datatype, std::string text) {
  DataRange range{std::move(datatype), {{FacetKind::equal, std::move(text)}}};
  Texts texts;
  try {
    find_intervals(range, texts, false);
  } catch (const BadDataRange&) {
    return std::nullopt;
  }
  return constant_of(range, texts);
}

std::optional<Constant> constant_in(const KnowledgeBase& kb, ConceptId c) {
  if (kb.concepts.op(c) == Op::comparison) return constant_of(kb, kb.comparisons[kb.concepts.ref(c)]);
  if (kb.concepts.op(c) == Op::data_some) c = kb.concepts.operand(c);
  return kb.concepts.op(c) == Op::data_range ? constant_of(kb.data_ranges[kb.concepts.ref(c)], kb.texts)
                                             : std::nullopt;
}

ConceptId value_concept(KnowledgeBase& kb, Role role, const Constant& constant) {
  const ValueType type = kb.role_info[role.name()].type;
  if (type == ValueType::literal) return kb.at_least(1, role, kb.intern(constant.as_range()));
  const bool fits = type == ValueType::string    ? constant.sort == Sort::string
                    : type == ValueType::boolean ? constant.sort == Sort::boolean
                                                 : constant.is_number();
  if (!fits) return Concepts::bottom;
  Comparison comparison;
  comparison.feature = role.name();
  comparison.expression.constant = constant.number;
  if (type == ValueType::boolean) comparison.against = Comparison::Against::boolean;
  if (type == ValueType::string) {
    comparison.against = Comparison::Against::string;
    comparison.name = kb.strings.intern(constant.text);
  }
  return kb.intern(std::move(comparison));
}

DataValue data_value_of(const KnowledgeBase& kb, const Constant& constant) {
  if (is_text(constant.sort)) return {constant.sort, kb.texts.place_of(constant.sort, constant.text)};
  if (!is_floating(constant.sort)) return {constant.sort, constant.number};
  return {constant.sort, parse_float_place(constant.lexical_form(), constant.sort == Sort::binary64).value()};
}

std::optional<int> compare(const Constant& a, const Constant& b) {
  const auto is_numeric = [](const Constant& c) {
    return (is_real(c.sort) || is_floating(c.sort)) && !c.is_textual();
  };
  if (is_numeric(a) && is_numeric(b)) return compare(a.number, b.number);
  if (a.sort != b.sort && !(is_zoned(a.sort) && is_zoned(b.sort))) return std::nullopt;
  if (is_text(a.sort)) return a.text.compare(b.text);
  if (!a.is_textual() && !b.is_textual()) return compare(a.number, b.number);
  return a == b && a.text != "NaN" ? std::optional(0) : std::nullopt;
}

Id Constants::intern(const Constant& constant) {
  const std::uint64_t hash =
      constant.is_textual() ? std::hash<std::string>()(constant.text) : mix(0, constant.number.hash());
  if (const Id known = table_.find(hash, [&](Id id) { return constants_[id] == constant; }); known != no_id)
    return known;
  table_.insert(hash, next_id(constants_));
  constants_.push_back(constant);
  return next_id(constants_) - 1;
}

std::optional<Constant> KnownValues::find(const DataValue& value,
                                          const std::map<std::string, Rational>& ranks) {
  if (value.sort == Sort::ranked_string) {
    if (by_rank_.size() != ranks.size()) {
      for (const auto& [text, rank] : ranks) by_rank_[rank] = &text;
    }
    const auto found = by_rank_.find(value.number);
    return found == by_rank_.end() ? std::nullopt : std::optional(Constant::of_text(*found->second));
  }
  if (value.sort == Sort::boolean) return Constant::of_truth(value.number.is_one());
  for (; ranges_ < kb_.data_ranges.size(); ++ranges_) {
    const DataRange& range = kb_.data_ranges[ranges_];
    if (const std::optional<Constant> constant = constant_of(range, kb_.texts))
      known_.try_emplace({range.value().sort, range.value().number}, *constant);
  }
  for (; comparisons_ < kb_.comparisons.size(); ++comparisons_) {
    const std::optional<Constant> constant = constant_of(kb_, kb_.comparisons[comparisons_]);
    if (constant && constant->is_number()) known_.try_emplace({Sort::number, constant->number}, *constant);
  }
  const auto found = known_.find({value.sort, value.number});
  return found == known_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace sfumato::datalog
