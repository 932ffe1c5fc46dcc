#include "io/owl/structure/operand_sets.hpp"

#include <fmt/format.h>
#include <unordered_set>

namespace sfumato::owl {

namespace {

constexpr TermId thing = known("owl:Thing");
constexpr TermId nothing = known("owl:Nothing");

bool lists_disjoint_properties(Tag tag) {
  return is_one_of(tag, Tag::disjoint_properties, Tag::disjoint_data_properties);
}
bool lists_disjoint_classes(Tag tag) { return is_one_of(tag, Tag::disjoint_classes, Tag::disjoint_union); }
bool is_listing(Tag tag) {
  return is_identity(tag) || lists_disjoint_classes(tag) || lists_disjoint_properties(tag) ||
         is_one_of(tag, Tag::equivalent_classes, Tag::equivalent_properties, Tag::equivalent_data_properties);
}
bool is_and_or(Tag tag) {
  return is_one_of(tag, Tag::intersection, Tag::union_of, Tag::data_and, Tag::data_or);
}

/// The same for terms that differ only in the order of operands.
std::string key_of(const Terms& terms, TermId t) {
  if (is_leaf(terms.tag(t))) return std::to_string(t);
  std::vector<std::string> keys;
  for (const TermId part : terms.parts(t)) keys.push_back(key_of(terms, part));
  if (is_class_connective(terms.tag(t)) || is_data_connective(terms.tag(t)))
    std::sort(keys.begin(), keys.end());
  return fmt::format("{}({})", static_cast<int>(terms.tag(t)), fmt::join(keys, " "));
}

/// Removes the repeats from the `first` operand on, and returns them.
std::vector<TermId> take_repeats(const Terms& terms, std::vector<TermId>& operands, std::size_t first = 0) {
  std::unordered_set<std::string> seen;
  std::vector<TermId> repeats;
  std::size_t kept = first;
  for (std::size_t i = first; i < operands.size(); ++i) {
    seen.insert(key_of(terms, operands[i])).second ? void(operands[kept++] = operands[i])
                                                   : repeats.push_back(operands[i]);
  }
  operands.resize(kept);
  return repeats;
}

class Legaliser {
 public:
  Legaliser(Terms& terms, bool repeats_count) : terms_(terms), repeats_count_(repeats_count) {}

  std::vector<TermId> axioms_for(TermId axiom) {
    const Tag tag = terms_.tag(axiom);
    std::vector<TermId> parts = legal_parts(axiom);
    if (!is_listing(tag)) return {terms_.make(tag, parts)};
    const std::size_t first = tag == Tag::disjoint_union ? 1 : 0;
    std::vector<TermId> axioms;
    for (const TermId repeat : take_repeats(terms_, parts, first)) {
      if (lists_disjoint_classes(tag)) add_again(parts, repeat, false);
      if (tag == Tag::different) return {terms_.make(Tag::sub_class, {thing, nothing})};
      if (lists_disjoint_properties(tag))
        axioms.push_back(
            terms_.make(tag == Tag::disjoint_properties ? Tag::domain : Tag::data_domain, {repeat, nothing}));
    }
    if (parts.size() > first + 1) axioms.push_back(terms_.make(tag, parts));
    if (tag == Tag::disjoint_union && parts.size() == 2)
      return axioms_for(terms_.make(Tag::equivalent_classes, parts));
    return axioms;
  }

 private:
  std::vector<TermId> legal_parts(TermId t) {
    std::vector<TermId> parts(terms_.parts(t).begin(), terms_.parts(t).end());
    for (TermId& part : parts) part = legal(part);
    return parts;
  }

  TermId legal(TermId t) {
    const Tag tag = terms_.tag(t);
    if (is_leaf(tag)) return t;
    std::vector<TermId> parts = legal_parts(t);
    if (is_and_or(tag) || is_one_of(tag, Tag::one_of, Tag::data_one_of)) {
      for (const TermId repeat : take_repeats(terms_, parts)) {
        if (repeats_count_ && is_and_or(tag)) add_again(parts, repeat, is_data_range(tag));
      }
      if (parts.empty()) return unit(is_one_of(tag, Tag::intersection, Tag::data_and), is_data_range(tag));
    }
    if (parts.size() == 1 && (is_and_or(tag) || is_one_of(tag, Tag::chain, Tag::restricted_datatype)))
      return parts[0];
    if (tag == Tag::inverse_of && terms_.tag(parts[0]) == Tag::inverse_of) return terms_.part(parts[0]);
    return terms_.make(tag, parts);
  }

  TermId unit(bool of_conjunction, bool is_data) {
    if (!is_data) return of_conjunction ? thing : nothing;
    return of_conjunction ? known("rdfs:Literal") : terms_.make(Tag::data_not, {known("rdfs:Literal")});
  }

  /// Adds an equivalent of the operand that is not there yet. It is wrapped in ⊓ ⊤ and ⊔ ⊥, one for each
  /// binary digit of a counter.
  void add_again(std::vector<TermId>& operands, TermId repeat, bool is_data) {
    std::unordered_set<std::string> taken;
    for (const TermId operand : operands) taken.insert(key_of(terms_, operand));
    for (std::size_t count = 2;; ++count) {
      TermId form = repeat;
      for (std::size_t digits = count; digits > 1; digits /= 2) {
        const bool is_and = (digits % 2 == 0) == (form != unit(digits % 2 == 0, is_data));
        const Tag tag =
            is_data ? (is_and ? Tag::data_and : Tag::data_or) : (is_and ? Tag::intersection : Tag::union_of);
        form = terms_.make(tag, {form, unit(is_and, is_data)});
      }
      if (!taken.contains(key_of(terms_, form))) return operands.push_back(form);
    }
  }

  Terms& terms_;
  bool repeats_count_;
};

}  // namespace

TermId without_repeats(Terms& terms, TermId axiom) {
  const Tag tag = terms.tag(axiom);
  if (!is_listing(tag)) return axiom;
  std::vector<TermId> parts(terms.parts(axiom).begin(), terms.parts(axiom).end());
  if (parts.size() == 2 && parts[0] != parts[1] && (terms.is_iri(parts[0]) || terms.is_iri(parts[1])))
    return axiom;
  if (take_repeats(terms, parts, tag == Tag::disjoint_union ? 1 : 0).empty()) return axiom;
  // A class that is disjoint with itself alone is empty. The OWL API reads it so, too.
  if (tag == Tag::disjoint_classes && parts.size() == 1) parts.push_back(parts[0]);
  return terms.make(tag, parts);
}

std::vector<TermId> as_legal_axioms(Terms& terms, TermId axiom, bool repeats_count) {
  return Legaliser(terms, repeats_count).axioms_for(axiom);
}

}  // namespace sfumato::owl
