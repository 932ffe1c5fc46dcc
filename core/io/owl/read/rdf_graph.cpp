#include "io/owl/read/rdf_graph.hpp"

#include <fmt/format.h>
#include "values/lexical_forms.hpp"

namespace sfumato::owl {
namespace {

[[noreturn]] void malformed(std::string_view what) { throw SyntaxError{{}, std::string(what)}; }

}  // namespace

Graph::Graph(const Input& input, const PropertyKinds& properties)
    : input_(input),
      properties_(properties),
      terms_(input.terms),
      triples_(input.document.triples),
      next_(triples_.size()) {
  for (Id i = next_id(triples_); i-- > 0;) next_[i] = std::exchange(first_.edit(triples_[i].subject), i);
}

TermId Graph::object(TermId subject, TermId predicate) const {
  for (Id i = first_[subject]; i != no_id; i = next_[i]) {
    if (triples_[i].predicate == predicate) return triples_[i].object;
  }
  return no_id;
}

bool Graph::has_type(TermId subject, TermId type) const {
  bool found = false;
  for_triples_of(subject,
                 [&](const Triple& t) { found |= t.predicate == known("rdf:type") && t.object == type; });
  return found;
}

bool Graph::is_data_range(TermId node) const {
  if (node == no_id || terms_.tag(node) != Tag::blank)
    return node != no_id && input_.is_datatype(node) && !input_.kinds.is(node, Tag::class_name);
  if (has_type(node, known("rdfs:Datatype")) || has_type(node, known("owl:DataRange"))) return true;
  const TermId members = object(node, known("owl:oneOf"));
  const TermId first = members == no_id ? no_id : object(members, known("rdf:first"));
  return object(node, known("owl:onDatatype")) != no_id ||
         object(node, known("owl:datatypeComplementOf")) != no_id ||
         (first != no_id && terms_.tag(first) == Tag::literal);
}

void Graph::note_axioms(PropertyKinds& properties) const {
  const auto kind_for = [&](TermId filler) {
    return terms_.tag(filler) == Tag::literal || is_data_range(filler) ? Tag::data_property
                                                                       : Tag::object_property;
  };
  const TermId atom_property = terms_.find_iri(std::string(swrl_space) + "propertyPredicate");
  const TermId data_atom = terms_.find_iri(std::string(swrl_space) + "DatavaluedPropertyAtom");
  for (const auto& [subject, predicate, value, offset] : triples_) {
    input_.monitor.tick();
    if (predicate == atom_property)
      properties.suggest(value, has_type(subject, data_atom) ? Tag::data_property : Tag::object_property);
    switch (predicate) {
      case known("owl:someValuesFrom"):
      case known("owl:allValuesFrom"):
      case known("owl:hasValue"):
      case known("owl:onClass"):
      case known("owl:onDataRange"):
        properties.suggest(object(subject, known("owl:onProperty")), kind_for(value));
        break;
      case known("owl:hasSelf"):
        properties.suggest(object(subject, known("owl:onProperty")), Tag::object_property);
        break;
      case known("rdfs:range"): properties.suggest(subject, kind_for(value)); break;
      case known("owl:inverseOf"): properties.suggest(value, Tag::object_property); [[fallthrough]];
      case known("owl:propertyChainAxiom"): properties.suggest(subject, Tag::object_property); break;
      case known("rdfs:subPropertyOf"):
      case known("owl:equivalentProperty"):
      case known("owl:propertyDisjointWith"): properties.tie(subject, value); break;
      // It may be in a key or a chain.
      case known("rdf:first"):
      case known("owl:onProperty"): properties.note_axiom(value); break;
      case known("rdfs:domain"): properties.note_axiom(subject); break;
      case known("rdf:type"):
        if (value == known("owl:FunctionalProperty")) properties.note_axiom(subject);
        if (value > known("owl:FunctionalProperty") && value <= known("owl:TransitiveProperty"))
          properties.suggest(subject, Tag::object_property);
        break;
      default: break;
    }
  }
}

std::vector<TermId> Graph::read_list(char letter, TermId head) {
  std::vector<TermId> items;
  for (; head != known("rdf:nil"); head = object(head, known("rdf:rest"))) {
    input_.monitor.tick();
    const TermId item = head == no_id ? no_id : object(head, known("rdf:first"));
    if (item == no_id || items.size() > triples_.size()) malformed("broken RDF list");
    items.push_back(read(letter, item));
  }
  return items;
}

TermId Graph::read(char letter, TermId node) {
  if (node == no_id) malformed("incomplete axiom or expression");
  if (terms_.tag(node) != Tag::blank || std::string_view("COHR").find(letter) == std::string_view::npos)
    return node;
  if (built_[node] != no_id) return built_[node];
  if (depth_ == max_nesting)
    malformed(fmt::format("expression that holds itself, or nests deeper than {} levels", max_nesting));
  const std::size_t depth = depth_++;
  TermId result = no_id;
  try {
    if (letter == 'C' || letter == 'R') {
      result = letter == 'C' ? build_class(node) : build_data_range(node);
    } else {
      result = terms_.make(Tag::inverse_of, {read('O', object(node, known("owl:inverseOf")))});
    }
  } catch (const SyntaxError&) {
    depth_ = depth;
    throw;
  }
  depth_ = depth;
  return built_.edit(node) = result;
}

TermId Graph::build_data_range(TermId node) {
  TermId result = no_id;
  for_triples_of(node, [&](const Triple& t) {
    switch (t.predicate) {
      case known("owl:intersectionOf"): result = terms_.make(Tag::data_and, read_list('R', t.object)); break;
      case known("owl:unionOf"): result = terms_.make(Tag::data_or, read_list('R', t.object)); break;
      case known("owl:complementOf"):
      case known("owl:datatypeComplementOf"):
        result = terms_.make(Tag::data_not, {read('R', t.object)});
        break;
      case known("owl:oneOf"): result = terms_.make(Tag::data_one_of, read_list('L', t.object)); break;
      case known("owl:withRestrictions"): {
        std::vector<TermId> parts{read('T', object(node, known("owl:onDatatype")))};
        for (const TermId facets : read_list('F', t.object)) {
          const std::size_t before = parts.size();
          for_triples_of(facets, [&](const Triple& facet) {
            if (facet.predicate != known("rdf:type"))
              parts.push_back(terms_.make(Tag::facet, {facet.predicate, facet.object}));
          });
          if (parts.size() == before) malformed("facet without a value");
        }
        result = terms_.make(Tag::restricted_datatype, parts);
        break;
      }
      default: break;
    }
  });
  if (result == no_id) malformed("incomplete data range");
  return result;
}

TermId Graph::build_restriction(TermId node, TermId property, const Triple& filler) {
  const TermId qualifier =
      std::min(object(node, known("owl:onClass")), object(node, known("owl:onDataRange")));
  const bool counts = filler.predicate >= known("owl:minCardinality");
  const TermId hint = counts ? qualifier : filler.object;
  if (filler.predicate == known("owl:hasSelf")) {
    if (terms_.tag(filler.object) != Tag::literal ||
        !is_one_of(trimmed(terms_.text(filler.object)), "true", "1"))
      malformed("owl:hasSelf with another value than true");
    return terms_.make(Tag::has_self, {read('O', property)});
  }
  const bool may_be_either =
      input_.kinds.is(property, Tag::object_property) == input_.kinds.is(property, Tag::data_property);
  const bool looks_like_data = hint != no_id && (terms_.tag(hint) == Tag::literal || is_data_range(hint));
  const bool is_data =
      (may_be_either && looks_like_data) || properties_.kind_of(property) == Tag::data_property;
  std::vector<TermId> parts{read(is_data ? 'D' : 'O', property)};
  const auto plus = [](Tag first, TermId steps) {
    return static_cast<Tag>(static_cast<TermId>(first) + steps);
  };
  if (!counts) {
    const Tag tag =
        plus(is_data ? Tag::data_some : Tag::some, filler.predicate - known("owl:someValuesFrom"));
    return terms_.make(tag, {parts[0], read(construct_of(tag).part(1), filler.object)});
  }
  if (terms_.tag(filler.object) != Tag::literal) malformed("cardinality that is no number");
  parts.insert(parts.begin(), read_count(terms_, terms_.text(filler.object), {}));
  if (qualifier != no_id) parts.push_back(read(is_data ? 'R' : 'C', qualifier));
  return terms_.make(plus(is_data ? Tag::data_at_least : Tag::at_least,
                          (filler.predicate - known("owl:minCardinality")) % 3),
                     parts);
}

// Older files put several restrictions on one node, and mean all of them.
TermId Graph::build_class(TermId node, const Triple* only) {
  std::vector<TermId> parts;
  for_triples_of(node, [&](const Triple& t) {
    if (only != nullptr && (t.predicate != only->predicate || t.object != only->object)) return;
    switch (t.predicate) {
      case known("owl:intersectionOf"):
        return parts.push_back(terms_.make(Tag::intersection, read_list('C', t.object)));
      case known("owl:unionOf"): return parts.push_back(terms_.make(Tag::union_of, read_list('C', t.object)));
      case known("owl:complementOf"):
        return parts.push_back(terms_.make(Tag::complement, {read('C', t.object)}));
      case known("owl:oneOf"): return parts.push_back(terms_.make(Tag::one_of, read_list('I', t.object)));
      case known("owl:onProperties"): malformed("restriction on several data properties at once");
      default:
        if (t.predicate >= known("owl:someValuesFrom") && t.predicate <= known("owl:qualifiedCardinality"))
          parts.push_back(build_restriction(node, read('U', object(node, known("owl:onProperty"))), t));
    }
  });
  if (!parts.empty()) return parts.size() == 1 ? parts[0] : terms_.make(Tag::intersection, parts);
  if (object(node, known("owl:onProperty")) != no_id || has_type(node, known("owl:Restriction")))
    malformed("incomplete restriction");
  // A class with neither a name nor a definition is one that nothing else can refer to.
  return terms_.iri(fmt::format("urn:x-anonymous:class{}", node));
}

}  // namespace sfumato::owl
