#include <fmt/format.h>

#include "io/owl/translate/translation.hpp"

namespace sfumato::owl {

namespace {

/// How many values the interval holds at least, up to `enough`; nothing if that is not plain to see.
std::optional<Rational> count_values(const Interval& interval, const Rational& enough) {
  if (!interval.patterns.empty()) return std::nullopt;
  if (!interval.low || !interval.high) return enough;
  const auto& [low, high] = std::pair(*interval.low, *interval.high);
  if (low.value > high.value || (low.value == high.value && (low.is_open || high.is_open))) return 0;
  if (interval.is_whole) {
    const Rational first = low.is_open ? low.value.floor() + 1 : low.value.ceil();
    const Rational last = high.is_open ? high.value.ceil() - 1 : high.value.floor();
    return std::max(last - first + 1, Rational(0)) * (1 + interval.further_sorts);
  }
  if (interval.is_point())
    return is_one_of(interval.sort, Sort::fraction, Sort::irrational) ? std::nullopt
                                                                      : std::optional<Rational>(1);
  return is_text(interval.sort) && high.value < 2 ? std::nullopt : std::optional<Rational>(enough);
}

/// Whether so many values lie in the range, or outside it; nothing if that is not plain to see.
std::optional<bool> has_values(const KnowledgeBase& kb, ConceptId range, Id count, bool is_inside) {
  const Op op = kb.concepts.op(range);
  if (count == 0) return true;
  if (is_negation(op)) return has_values(kb, kb.concepts.operand(range), count, !is_inside);
  if (op == Op::data_range) {
    const DataRange& own = kb.data_ranges[kb.concepts.ref(range)];
    if (own.datatype == DataRange::anything || !is_inside)
      return (own.datatype == DataRange::anything) == is_inside;
    const Rational enough(count, 1);
    Rational total;
    bool is_known = true;
    for (const Interval& interval : own.intervals) {
      const std::optional<Rational> some = count_values(interval, enough);
      total += some.value_or(0);
      is_known &= some.has_value();
    }
    return is_known || total >= enough ? std::optional(total >= enough) : std::nullopt;
  }
  if (!is_conjunction(op) && !is_disjunction(op)) return std::nullopt;
  const bool is_union = is_disjunction(op) == is_inside;
  for (const ConceptId part : kb.concepts.view(range)) {
    if (has_values(kb, part, count, is_inside) == is_union) return is_union;
  }
  return std::nullopt;
}

}  // namespace

// The top data property gives every individual every value, so this is true of all or of none.
ConceptId Translation::top_data_restriction(Tag tag, Id count, ConceptId range) {
  const auto at_least = [&](Id wanted, bool is_inside) {
    const std::optional<bool> found = has_values(kb_, range, wanted, is_inside);
    if (!found) throw LeftOut{"owl:topDataProperty with a data range whose values cannot be counted"};
    return *found;
  };
  const bool holds = tag == Tag::data_all ? !at_least(1, false)
                     : tag == Tag::data_at_most
                         ? !at_least(count + 1, true)
                         : at_least(count, true) && (tag != Tag::data_exactly || !at_least(count + 1, true));
  return holds ? Concepts::top : Concepts::bottom;
}

ConceptId Translation::class_of(TermId t) {
  if (t == known("owl:Thing")) return Concepts::top;
  if (t == known("owl:Nothing")) return Concepts::bottom;
  if (classes_[t] != no_id) return classes_[t];
  Concepts& concepts = kb_.concepts;
  const Tag tag = terms_.tag(t);
  if (tag == Tag::iri && t < known_words.size())
    throw LeftOut{fmt::format("{} used as a class", known_words.at(t))};
  std::vector<ConceptId> operands;
  for (const TermId part : is_class_connective(tag) ? terms_.parts(t) : std::span<const TermId>())
    operands.push_back(tag == Tag::one_of ? kb_.nominal(individual_of(part), 1) : class_of(part));
  const ConceptId c = tag == Tag::iri            ? concepts.atom(naming_.id_of(Tag::class_name, t))
                      : tag == Tag::intersection ? concepts.fold(own_.conjunction, operands)
                      : tag == Tag::union_of     ? concepts.fold(own_.disjunction, operands)
                      : tag == Tag::complement   ? concepts.unary(own_.negation, operands[0])
                      : tag == Tag::one_of       ? concepts.fold(Op::g_or, operands)
                                                 : restriction_of(t);
  return classes_.edit(t) = c;
}

ConceptId Translation::restriction_of(TermId t) {
  const Tag tag = terms_.tag(t);
  const bool is_data = is_data_restriction(tag);
  std::span<const TermId> parts = terms_.parts(t);
  const Id count = terms_.tag(parts[0]) == Tag::number ? terms_.value(parts[0]) : 1;
  if (count > max_count) throw LeftOut{fmt::format("cardinality above {}", max_count)};
  if (terms_.tag(parts[0]) == Tag::number) parts = parts.subspan(1);
  const bool is_on_top = parts[0] == known("owl:topDataProperty") && is_data;
  const Role role = is_on_top ? Role() : role_of(parts[0], is_data);
  if (tag == Tag::has_self) return kb_.concepts.leaf(Op::self, role.code);
  const TermId given = parts.size() > 1 ? parts[1] : is_data ? known("rdfs:Literal") : known("owl:Thing");
  const ConceptId filler = tag == Tag::has_value        ? kb_.nominal(individual_of(given), 1)
                           : tag == Tag::data_has_value ? literal_range(given)
                           : is_data                    ? range_of(given)
                                                        : class_of(given);
  if (is_on_top) return top_data_restriction(tag, count, filler);
  switch (tag) {
    case Tag::all: return kb_.concepts.restriction(own_.all, role, filler);
    case Tag::data_all: return kb_.concepts.restriction(Op::data_all, role, filler);
    case Tag::at_most:
    case Tag::data_at_most: return kb_.at_most(count, role, filler);
    case Tag::exactly:
    case Tag::data_exactly:
      if (count == 0) return kb_.at_most(0, role, filler);
      return kb_.concepts.fold(own_.conjunction,
                               {kb_.at_least(count, role, filler), kb_.at_most(count, role, filler)});
    default: return kb_.at_least(count, role, filler);
  }
}

Role Translation::role_of(TermId t, bool is_data) {
  if (terms_.tag(t) == Tag::inverse_of) return role_of(terms_.part(t), false).inverse();
  if (t == known("owl:topObjectProperty") && !is_data) return kb_.universal_role();
  const bool is_empty = t == (is_data ? known("owl:bottomDataProperty") : known("owl:bottomObjectProperty"));
  if (t < known_words.size() && !is_empty)
    throw LeftOut{fmt::format("{} used as a property", known_words.at(t))};
  const Role role = Role::named(naming_.id_of(is_data ? Tag::data_property : Tag::object_property, t));
  const auto empties = [&](const Axiom& axiom) {
    return axiom.kind == AxiomKind::domain && axiom.role == role && axiom.right == Concepts::bottom;
  };
  if (is_empty && std::none_of(kb_.axioms.tbox().begin(), kb_.axioms.tbox().end(), empties))
    kb_.axioms.add({.kind = AxiomKind::domain, .right = Concepts::bottom, .role = role, .place = place_});
  return role;
}

}  // namespace sfumato::owl
