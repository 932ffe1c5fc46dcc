#include "io/owl/read/rdf_rules.hpp"

#include <fmt/format.h>

namespace sfumato::owl {

namespace {

class RdfRuleReader {
 public:
  RdfRuleReader(Graph& graph, Terms& terms) : graph_(graph), terms_(terms) {}

  TermId atoms(Tag tag, TermId rule) {
    const TermId list = graph_.object(rule, swrl(tag == Tag::body ? "body" : "head"));
    std::vector<TermId> all = list == no_id ? std::vector<TermId>() : graph_.read_list('U', list);
    for (TermId& node : all) node = atom(node);
    return terms_.make(tag, all);
  }

 private:
  TermId swrl(std::string_view name) { return terms_.iri(fmt::format("{}{}", swrl_space, name)); }

  TermId argument(TermId node) {
    if (!graph_.has_type(node, swrl("Variable"))) return node;
    return terms_.make(Tag::variable,
                       {terms_.is_iri(node) ? node : terms_.iri(fmt::format("{}v{}", variable_space, node))});
  }

  TermId atom(TermId node) {
    const auto* kind = std::find_if(swrl_atoms.begin(), swrl_atoms.end(),
                                    [&](const auto& own) { return graph_.has_type(node, swrl(own.first)); });
    if (kind == swrl_atoms.end()) throw SyntaxError{{}, "an atom has no type"};
    const auto tag = static_cast<Tag>(static_cast<int>(Tag::class_atom) + (kind - swrl_atoms.begin()));
    std::vector<TermId> parts;
    if (!kind->second.empty())
      parts.push_back(graph_.read(construct_of(tag).part(0), graph_.object(node, swrl(kind->second))));
    const TermId list = graph_.object(node, swrl("arguments"));
    for (const TermId own : list != no_id ? graph_.read_list('U', list)
                                          : std::vector{graph_.object(node, swrl("argument1")),
                                                        graph_.object(node, swrl("argument2"))}) {
      if (own != no_id) parts.push_back(argument(own));
    }
    return terms_.make(tag, parts);
  }

  Graph& graph_;
  Terms& terms_;
};

}  // namespace

TermId read_rdf_rule(Graph& graph, Terms& terms, TermId node) {
  RdfRuleReader reader(graph, terms);
  try {
    return terms.make(Tag::rule, {reader.atoms(Tag::body, node), reader.atoms(Tag::head, node)});
  } catch (const SyntaxError& error) {
    return unreadable_rule(terms, error);
  }
}

}  // namespace sfumato::owl
