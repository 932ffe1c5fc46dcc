#include "kb/knowledge_base.hpp"

#include <fmt/format.h>

#include <numeric>

namespace sfumato {

ConceptId KnowledgeBase::intern(Comparison comparison) {
  // A table has one for each value, so the key is made of bytes, which is quicker than printing.
  std::string key;
  const auto add = [&](auto... fields) {
    (key.append(reinterpret_cast<const char*>(&fields), sizeof(fields)), ...);
  };
  const auto add_number = [&](const Rational& number) {
    add(number.is_big());
    if (number.is_big()) {
      key.append(number.all_digits()) += ' ';
    } else {
      add(number.words());
    }
  };
  add(comparison.feature, comparison.relation, comparison.against, comparison.name,
      next_id(comparison.expression.summands));
  add_number(comparison.expression.constant);
  for (const Summand& summand : comparison.expression.summands) {
    add(summand.name);
    add_number(summand.factor);
  }
  for (const Rational& parameter : comparison.number.parameters) add_number(parameter);
  const Id id = comparison_keys.intern(key);
  if (id == comparisons.size()) comparisons.push_back(std::move(comparison));
  return concepts.leaf(Op::comparison, id);
}

ConceptId KnowledgeBase::intern(DataRange range) {
  std::string key = range.datatype;
  for (const Facet& facet : range.facets)
    key += fmt::format(" {} {} {}", static_cast<int>(facet.kind), facet.text.size(), facet.text);
  if (data_range_keys.find(key) == no_id) {
    find_intervals(range, texts, logic != Logic::classical);
    data_ranges.push_back(std::move(range));
  }
  return concepts.leaf(Op::data_range, data_range_keys.intern(key));
}

ConceptId KnowledgeBase::numbers_that_are(Relation relation, const std::string& number) {
  const FacetKind kind = relation == Relation::equal      ? FacetKind::equal
                         : relation == Relation::at_least ? FacetKind::at_least
                                                          : FacetKind::at_most;
  const auto of_type = [&](const char* datatype) { return intern(DataRange{datatype, {{kind, number}}}); };
  // Outside classical logic the finite numbers are one line, and a double may also be infinite.
  if (logic != Logic::classical) return of_type(relation == Relation::equal ? "xsd:decimal" : "xsd:double");
  return concepts.fold(Op::g_or, {of_type("owl:real"), of_type("xsd:float"), of_type("xsd:double")});
}

ConceptId KnowledgeBase::at_least(Id count, Role role, ConceptId filler) {
  const bool counts_data = concepts.is_datatype(filler);
  if (count == 0) return Concepts::top;
  if (count == 1)
    return concepts.restriction(counts_data ? Op::data_some : connectives(logic).some, role, filler);
  return concepts.make(counts_data ? Op::data_at_least : connectives(logic).at_least, role.code, {filler},
                       {Rational(count, 1)});
}

ConceptId KnowledgeBase::at_most(Id count, Role role, ConceptId filler) {
  return concepts.unary(connectives(logic).negation, at_least(count + 1, role, filler));
}

ConceptId KnowledgeBase::has_filler(Role role) {
  return at_least(1, role,
                  is_concrete(role) ? intern(DataRange{std::string(DataRange::anything)}) : Concepts::top);
}

ConceptId KnowledgeBase::nominal(Id individual, const Rational& degree) {
  const ConceptId crisp = concepts.leaf(Op::nominal, individual);
  if (degree >= 1 || (logic == Logic::classical && degree.sign() > 0)) return crisp;
  return concepts.make(Op::weighted, no_id, {crisp}, {degree});
}

// Every element has a link to one hub, so there and back leads everywhere.
Role KnowledgeBase::universal_role() {
  const Role universal = Role::named(roles.intern("*top*"));
  if (hub != no_id) return universal;
  hub = individuals.intern("*hub");
  const Role link = Role::named(roles.intern("*link"));
  for (const Role role : {universal, link}) {
    role_info.edit(role.name()).kind = RoleKind::object;
    axioms.add({.kind = AxiomKind::crisp_role, .role = role});
  }
  axioms.add({.kind = AxiomKind::reflexive, .role = universal});
  axioms.add(
      {.kind = AxiomKind::inclusion, .left = Concepts::top, .right = at_least(1, link, nominal(hub, 1))});
  axioms.add({.kind = AxiomKind::role_chain,
              .super = universal,
              .list = add_list({link.code, link.inverse().code})});
  return universal;
}

Id KnowledgeBase::add_list(std::vector<Id> items) {
  lists.push_back(std::move(items));
  return next_id(lists) - 1;
}

std::vector<Role> KnowledgeBase::roles_of(const Axiom& axiom) const {
  std::vector<Role> all;
  if (!lists_roles(axiom.kind)) return all;
  for (const Id code : lists[axiom.list]) all.push_back({code});
  return all;
}

std::vector<Id> KnowledgeBase::individuals_in(const Axiom& axiom) const {
  if (lists_individuals(axiom.kind)) return lists[axiom.list];
  std::vector<Id> named{axiom.subject, axiom.object};
  for (const ConceptId side : {axiom.left, axiom.right}) {
    if (side == no_id) continue;
    concepts.walk(side, [&](ConceptId c) {
      if (concepts.op(c) == Op::nominal) named.push_back(concepts.ref(c));
      return true;
    });
  }
  std::erase(named, no_id);
  return named;
}

bool KnowledgeBase::are_alike(const Axiom& a, const Axiom& b) const {
  const auto fields = [](const Axiom& axiom) {
    return std::tie(axiom.kind, axiom.implication, axiom.relation, axiom.is_strict, axiom.left, axiom.right,
                    axiom.role, axiom.super, axiom.subject, axiom.object, axiom.degree);
  };
  if (a.kind == AxiomKind::disjoint && b.kind == a.kind) {
    std::array parts{concepts.operands(a.left), concepts.operands(b.left)};
    return std::is_permutation(parts[0].begin(), parts[0].end(), parts[1].begin(), parts[1].end());
  }
  const auto equates = [](const Axiom& axiom) {
    return is_one_of(axiom.kind, AxiomKind::definition, AxiomKind::equivalence);
  };
  if (equates(a) && equates(b)) return std::minmax(a.left, a.right) == std::minmax(b.left, b.right);
  if (a.kind == AxiomKind::inverse && b.kind == a.kind)
    return std::minmax(a.role.code, a.super.code) == std::minmax(b.role.code, b.super.code);
  if (fields(a) != fields(b) || (a.expression == no_id) != (b.expression == no_id)) return false;
  if (a.expression != no_id && expressions[a.expression] != expressions[b.expression]) return false;
  if (!lists_roles(a.kind) && !lists_individuals(a.kind)) return a.list == b.list;
  std::array<std::vector<Id>, 2> items{lists[a.list], lists[b.list]};
  for (std::vector<Id>& own : items) {
    if (a.kind != AxiomKind::role_chain) std::sort(own.begin(), own.end());
  }
  return items[0] == items[1];
}

bool KnowledgeBase::gives_value(ConceptId c, Id feature) const {
  if (concepts.op(c) == Op::comparison) {
    const Comparison& comparison = comparisons[concepts.ref(c)];
    return comparison.feature == feature && comparison.relation == Relation::equal &&
           comparison.expression.summands.empty() &&
           !is_one_of(comparison.against, Comparison::Against::variable, Comparison::Against::fuzzy_number);
  }
  if (concepts.op(c) != Op::data_some || concepts.role(c).name() != feature) return false;
  // In classical logic a number stands for one literal of each numeric type.
  const ConceptId filler = concepts.operand(c);
  const std::vector<ConceptId> options =
      concepts.op(filler) == Op::g_or ? concepts.operands(filler) : std::vector{filler};
  return std::all_of(options.begin(), options.end(), [&](ConceptId option) {
    return concepts.op(option) == Op::data_range && data_ranges[concepts.ref(option)].is_literal();
  });
}

bool KnowledgeBase::is_from_owl(Place place) const {
  return std::any_of(owl_sources.begin(), owl_sources.end(),
                     [&](const OwlSource& own) { return own.source == place.source; });
}

bool KnowledgeBase::has_rules() const {
  return std::any_of(axioms.tbox().begin(), axioms.tbox().end(),
                     [](const Axiom& axiom) { return axiom.kind == AxiomKind::rule; });
}

const TableStatement* KnowledgeBase::table_statement(std::string_view name) const {
  const auto found =
      std::find_if(table_statements.begin(), table_statements.end(),
                   [&](const TableStatement& statement) { return statement.name.text == name; });
  return found == table_statements.end() ? nullptr : &*found;
}

Rational KnowledgeBase::round_down(const Rational& value) const {
  return steps == 0 ? value : (value * Rational(steps, 1)).floor() / Rational(steps, 1);
}

void KnowledgeBase::round_bound(Axiom& inclusion) const {
  const Rational count(logic == Logic::classical ? 1 : steps, 1);
  if (count.is_zero() || inclusion.expression != no_id) return;
  const Rational scaled = inclusion.degree * count;
  inclusion.degree = (std::exchange(inclusion.is_strict, false) ? scaled.floor() + 1 : scaled.ceil()) / count;
}

bool KnowledgeBase::has_one_value(Role role) const {
  std::vector<Role> supers{role};
  for (std::size_t i = 0; i < supers.size(); ++i) {
    const ValueType type = role_info[supers[i].name()].type;
    if (type != ValueType::undeclared && type != ValueType::literal) return true;
    for (const Axiom& axiom : axioms.tbox()) {
      if (axiom.role != supers[i]) continue;
      if (axiom.kind == AxiomKind::functional) return true;
      const bool leads_up = axiom.kind == AxiomKind::role_inclusion && axiom.has_force();
      if (leads_up && !contains(supers, axiom.super)) supers.push_back(axiom.super);
    }
  }
  return false;
}

std::vector<AssertedValue> KnowledgeBase::asserted_values(const Axiom& axiom) const {
  std::vector<AssertedValue> values;
  if (axiom.kind != AxiomKind::instance || axiom.relation != Relation::at_least) return values;
  concepts.walk(axiom.left, [&](ConceptId c) {
    if (concepts.op(c) == Op::data_some && concepts.op(concepts.operand(c)) == Op::data_range) {
      const DataRange& range = data_ranges[concepts.ref(concepts.operand(c))];
      if (range.is_literal() && range.intervals[0].sort == Sort::number)
        values.push_back({concepts.role(c).name(), range.intervals[0].low.value().value});
    }
    if (concepts.op(c) != Op::comparison) return is_conjunction(concepts.op(c));
    const Comparison& comparison = comparisons[concepts.ref(c)];
    if (comparison.relation == Relation::equal && comparison.against == Comparison::Against::features &&
        comparison.expression.summands.empty()) {
      values.push_back({comparison.feature, comparison.expression.constant});
    }
    return false;
  });
  return values;
}

std::vector<Rational> KnowledgeBase::rank_weights(ConceptId c) const {
  std::vector<Rational> weights = concepts.numbers(c);
  if (concepts.op(c) == Op::choquet)
    std::adjacent_difference(weights.begin(), weights.end(), weights.begin());
  if (concepts.op(c) == Op::q_owa) {
    const Polyline quantifier = datatypes[concepts.ref(c)].polyline();
    const std::int64_t n = concepts.arity(c);
    for (std::int64_t i = 0; i < n; ++i) {
      weights.push_back(value_at(quantifier, {i + 1, n}) - value_at(quantifier, {i, n}));
    }
  }
  return weights;
}

Rational KnowledgeBase::total_weight(ConceptId c) const {
  const Op op = concepts.op(c);
  if (op != Op::weighted && op != Op::w_sum && op != Op::w_sum_zero && op != Op::owa && op != Op::choquet)
    return 1;
  // Choquet weights may fall, so take the greatest running sum.
  Rational sum;
  Rational greatest;
  for (const Rational& weight : rank_weights(c)) greatest = std::max(greatest, sum += weight);
  return greatest;
}

std::size_t KnowledgeBase::table_facts() const {
  std::size_t count = 0;
  for (const auto& table : tables) count += table->size();
  return count;
}

bool KnowledgeBase::individuals_differ() const {
  return has_unique_names || std::any_of(axioms.tbox().begin(), axioms.tbox().end(), [&](const Axiom& axiom) {
           if (axiom.kind != AxiomKind::different) return false;
           std::vector<Id> named = lists[axiom.list];
           sort_unique(named);
           return named == individuals.stated();
         });
}

}  // namespace sfumato
