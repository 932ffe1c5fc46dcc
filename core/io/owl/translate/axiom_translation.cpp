#include <fmt/format.h>

#include "io/owl/translate/translation.hpp"

namespace sfumato::owl {
namespace {

bool takes_degree(Tag tag) {
  return tag == Tag::rule || tag == Tag::sub_class || tag == Tag::sub_property ||
         tag == Tag::sub_data_property || is_fact(tag);
}

AxiomKind trait_of(Tag tag) {
  switch (tag) {
    case Tag::inverse_functional: return AxiomKind::inverse_functional;
    case Tag::reflexive: return AxiomKind::reflexive;
    case Tag::irreflexive: return AxiomKind::irreflexive;
    case Tag::symmetric: return AxiomKind::symmetric;
    case Tag::asymmetric: return AxiomKind::asymmetric;
    case Tag::transitive: return AxiomKind::transitive;
    default: return AxiomKind::functional;
  }
}

}  // namespace

Translation::Translation(Library& library, KnowledgeBase& kb, NameStyle style, ResourceMonitor& monitor)
    : library_(library),
      terms_(library.terms),
      kb_(kb),
      own_(connectives(kb.logic)),
      naming_(library, kb, style, monitor),

      monitor_(monitor) {}

template <class Work>
void Translation::attempt(Place place, Work work) {
  monitor_.tick(4);
  place_ = place;
  degree_ = 1;
  depth_ = 0;
  draft_.clear();
  try {
    work();
    for (Axiom& axiom : draft_) kb_.axioms.add(std::move(axiom));
  } catch (LeftOut& reason) {
    kb_.omissions.push_back({std::move(reason.why), place});
  }
}

std::vector<SyntaxError> Translation::run() {
  std::array<std::size_t, 2> counts{};
  for (const Document& document : library_.documents) {
    for (const Statement& statement : document.statements)
      ++counts.at(is_fact(terms_.tag(statement.axiom)) ? 1 : 0);
  }
  kb_.axioms.expect(counts[0], counts[1]);
  collect_labels();
  for (const auto& entry : labels_)
    attempt(entry.second.place, [&] { translate_label(entry.first.first, entry.second.label); });
  for (const Document& document : library_.documents) {
    for (const Statement& statement : document.statements)
      attempt(statement.place, [&] { translate(statement); });
  }
  for (const auto& entry : fuzzy_ranges_) {
    attempt(entry.second.second, [&] {
      add({.kind = AxiomKind::range,
           .right = join(false, entry.second.first),
           .role = role_of(entry.first, true)});
    });
    warnings_.push_back({place_,
                         "a fuzzy datatype as a range stands for the numbers that it is defined over, and "
                         "several for any of them"});
  }
  for (SyntaxError& warning : warnings_) {
    if (const auto count = repeats_.find(warning.message); count != repeats_.end() && count->second > 1)
      warning.message += fmt::format(" ({} times)", count->second);
  }
  return std::move(warnings_);
}

void Translation::warn(const std::string& message) {
  if (++repeats_[message] == 1) warnings_.push_back({place_, message});
}

void Translation::check_degree(const Statement& statement) {
  const Tag tag = terms_.tag(statement.axiom);
  if (degree_.is_one()) return;
  if (!takes_degree(tag))
    return warn(
        fmt::format("a degree means nothing on {}, so the axiom holds fully", construct_of(tag).word));
  if (!is_fact(tag) && own_.inclusion == Op::z_implies && kb_.logic != Logic::classical)
    return warn("in Zadeh logic an inclusion has no degree, so this one holds fully");
  if (degree_.is_zero()) return;
  if (kb_.logic == Logic::classical) return warn("in classical logic any degree above 0 is 1");
  if (is_data_fact(tag) || tag == Tag::sub_data_property)
    warn("a data value is crisp, so with any degree above 0 this holds fully");
}

void Translation::translate_top_data(Tag tag, std::span<const TermId> parts) {
  const auto holds_everywhere = [&](ConceptId c) {
    add({.kind = AxiomKind::inclusion, .left = Concepts::top, .right = c});
  };
  if (tag == Tag::data_domain) return holds_everywhere(class_of(parts[1]));
  if (tag == Tag::data_range)
    return holds_everywhere(top_data_restriction(Tag::data_all, 1, range_of(parts[1])));
  if (tag == Tag::functional_data) throw LeftOut{"owl:topDataProperty as functional, which OWL 2 DL forbids"};
  if (!is_data_fact(tag)) throw LeftOut{"owl:topDataProperty below or beside another property"};
  add({.left = tag == Tag::data_assertion ? Concepts::top : Concepts::bottom,
       .subject = individual_of(parts[1]),
       .degree = degree_});
}

void Translation::add(Axiom axiom) {
  axiom.place = place_;
  draft_.push_back(std::move(axiom));
}

void Translation::add_inclusion(Axiom axiom) {
  axiom.implication = own_.inclusion;
  if (own_.inclusion != Op::z_implies) axiom.degree = degree_;
  kb_.round_bound(axiom);
  add(std::move(axiom));
}

void Translation::translate(const Statement& statement) {
  const Tag tag = terms_.tag(statement.axiom);
  const std::span<const TermId> parts = terms_.parts(statement.axiom);
  if (tag == Tag::omitted) throw LeftOut{std::string(terms_.text(parts[0]))};
  if (tag == Tag::datatype_definition) return name_range(parts[0]);
  if (tag == Tag::declaration) return;
  if (statement.annotations != no_id) degree_ = degree_of(statement.annotations);
  if (is_annotation_axiom(tag)) {
    if (!degree_.is_one())
      warn(fmt::format("a degree means nothing on an annotation; declare '{}' as an object or data property",
                       local_name(terms_.text(parts[0]))));
    return;
  }
  check_degree(statement);
  if (tag == Tag::rule && is_switched_off(statement.annotations))
    throw LeftOut{"SWRL rule that is marked as not enabled"};
  if (tag == Tag::rule) return translate_rule(statement.axiom);
  if (parts[0] == known("owl:topDataProperty") && (parts.size() == 1 || parts.back() != parts[0]) &&
      (is_data_property_axiom(tag) || is_data_fact(tag)))
    return translate_top_data(tag, parts);
  if (is_class_axiom(tag)) return translate_classes(tag, parts);
  is_fact(tag) || is_identity(tag) ? translate_facts(tag, parts) : translate_roles(tag, parts);
}

// So that a query can use it. A definition that cannot be read costs nothing until an axiom uses it.
void Translation::name_range(TermId datatype) {
  const std::string name = naming_.plain_name(datatype, true);
  if (labels_.contains({datatype, "datatype"}) || labels_.contains({datatype, "modifier"}) ||
      std::min(kb_.atoms.find(name), kb_.datatype_names.find(name)) != no_id)
    return;
  try {
    kb_.named_ranges.try_emplace(composed(name), range_of(datatype), place_);
  } catch (const LeftOut&) {
    return;
  }
}

void Translation::translate_classes(Tag tag, std::span<const TermId> parts) {
  std::vector<ConceptId> classes;
  for (const TermId part : parts) classes.push_back(class_of(part));
  Concepts& concepts = kb_.concepts;
  if (tag == Tag::sub_class)
    return add_inclusion({.kind = AxiomKind::inclusion, .left = classes[0], .right = classes[1]});
  if (tag == Tag::disjoint_union)
    return add({.kind = AxiomKind::disjoint_union,
                .left = classes[0],
                .right = concepts.make(own_.disjunction, no_id, {classes.begin() + 1, classes.end()})});
  if (tag == Tag::disjoint_classes)
    return add({.kind = AxiomKind::disjoint, .left = concepts.make(Op::g_or, no_id, classes)});
  std::stable_partition(classes.begin(), classes.end(),
                        [&](ConceptId c) { return concepts.op(c) == Op::atom; });
  const AxiomKind kind = concepts.op(classes[0]) == Op::atom ? AxiomKind::definition : AxiomKind::equivalence;
  for (std::size_t i = 1; i < classes.size(); ++i)
    add({.kind = kind, .left = classes[0], .right = classes[i]});
}

Id Translation::role_list(std::span<const TermId> properties, bool is_data) {
  std::vector<Id> codes;
  for (const TermId property : properties) codes.push_back(role_of(property, is_data).code);
  return kb_.add_list(std::move(codes));
}

void Translation::translate_roles(Tag tag, std::span<const TermId> parts) {
  const bool is_data = is_data_property_axiom(tag);
  const auto role = [&](std::size_t i) { return role_of(parts[i], is_data); };
  const auto include = [&](Role sub, Role super) {
    add_inclusion({.kind = AxiomKind::role_inclusion, .role = sub, .super = super});
  };
  switch (tag) {
    case Tag::sub_property:
    case Tag::sub_data_property:
      if (parts[1] == known("owl:topObjectProperty") || parts[1] == known("owl:topDataProperty")) return;
      if (terms_.tag(parts[0]) != Tag::chain) return include(role(0), role(1));
      if (terms_.parts(parts[0]).size() == 1) return include(role_of(terms_.part(parts[0]), false), role(1));
      return add_inclusion({.kind = AxiomKind::role_chain,
                            .super = role(1),
                            .list = role_list(terms_.parts(parts[0]), false)});
    case Tag::equivalent_properties:
    case Tag::equivalent_data_properties:
      degree_ = 1;
      for (std::size_t i = 1; i < parts.size(); ++i) {
        include(role(0), role(i));
        include(role(i), role(0));
      }
      return;
    case Tag::disjoint_properties:
    case Tag::disjoint_data_properties:
      if (parts.size() > 1) add({.kind = AxiomKind::disjoint_roles, .list = role_list(parts, is_data)});
      return;
    case Tag::inverse_properties: return add({.kind = AxiomKind::inverse, .role = role(0), .super = role(1)});
    case Tag::domain:
    case Tag::data_domain:
      return add({.kind = AxiomKind::domain, .right = class_of(parts[1]), .role = role(0)});
    case Tag::range: return add({.kind = AxiomKind::range, .right = class_of(parts[1]), .role = role(0)});
    case Tag::data_range: return translate_data_range(parts[0], parts[1]);
    case Tag::key: {
      const Id list = role_list(terms_.parts(parts[1]), false);
      for (const TermId property : terms_.parts(parts[2])) {
        const Role data = role_of(property, true);
        kb_.lists[list].push_back(data.code);
      }
      if (kb_.lists[list].empty()) throw LeftOut{"key without a property"};
      return add({.kind = AxiomKind::key, .left = class_of(parts[0]), .list = list});
    }
    default: return add({.kind = trait_of(tag), .role = role(0)});
  }
}

// Authors list the fuzzy datatypes that apply to a property as its ranges. No value is fully in them all.
void Translation::translate_data_range(TermId property, TermId range) {
  // The author has that datatype in mind as some set of such values, which an opaque one would contradict.
  if (is_undefined(range) && has_other_datatypes(property, range))
    throw LeftOut{"range that nothing defines, of a property with values of other datatypes"};
  if (!labels_.contains({range, "datatype"}))
    return add({.kind = AxiomKind::range, .right = range_of(range), .role = role_of(property, true)});
  const ConceptId numbers =
      definitions_[range] == no_id ? built_in_range(known("xsd:decimal"), {}) : range_of(definitions_[range]);
  auto& [alternatives, place] = fuzzy_ranges_[property];
  if (!contains(alternatives, numbers)) alternatives.push_back(numbers);
  place = place_;
}

void Translation::translate_facts(Tag tag, std::span<const TermId> parts) {
  if (tag == Tag::same || tag == Tag::different) {
    std::vector<Id> individuals;
    for (const TermId part : parts) individuals.push_back(individual_of(part));
    if (parts.size() > 1)
      add({.kind = tag == Tag::same ? AxiomKind::same : AxiomKind::different,
           .list = kb_.add_list(std::move(individuals))});
    return;
  }
  const Id subject = individual_of(parts[1]);
  if (tag == Tag::class_assertion)
    return add({.left = class_of(parts[0]), .subject = subject, .degree = degree_});
  const bool is_data = is_data_fact(tag);
  const Role role = role_of(parts[0], is_data);
  if (tag == Tag::assertion)
    return add({.kind = AxiomKind::related,
                .role = role,
                .subject = subject,
                .object = individual_of(parts[2]),
                .degree = degree_});
  const ConceptId fact =
      kb_.at_least(1, role, is_data ? literal_range(parts[2]) : kb_.nominal(individual_of(parts[2]), 1));
  add({.left = tag == Tag::data_assertion ? fact : kb_.concepts.unary(own_.negation, fact),
       .subject = subject,
       .degree = degree_});
}

}  // namespace sfumato::owl
