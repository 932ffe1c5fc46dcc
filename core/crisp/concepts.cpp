#include "crisp/reducer.hpp"
#include "io/fuzzydl/notation.hpp"
#include "semantics/evaluator.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato {

ConceptId Reducer::join(Op op, std::vector<ConceptId> operands) {
  const ConceptId zero = op == Op::g_and ? Concepts::bottom : Concepts::top;
  if (contains(operands, zero)) return zero;
  std::erase(operands, op == Op::g_and ? Concepts::top : Concepts::bottom);
  sort_unique(operands);
  return target_.concepts.fold(op, operands);
}

bool Reducer::is_two_valued(ConceptId root) const {
  const Concepts& concepts = kb_->concepts;
  bool result = true;
  concepts.walk(root, [&](ConceptId c) {
    const Op op = concepts.op(c);
    if (op == Op::g_not || op == Op::z_implies) return false;
    result = result && op != Op::weighted && op != Op::modified &&
             (op != Op::atom || is_crisp(NameSpace::atoms, concepts.ref(c))) &&
             (op != Op::datatype || kb_->datatypes[concepts.ref(c)].kind == ShapeKind::crisp) &&
             (!has_role(op) || is_crisp(NameSpace::roles, concepts.role(c).name()));
    return result;
  });
  return result;
}

ConceptId Reducer::at(ConceptId c, Id cut) {
  if (cut == 0 || cut > cuts_.last()) return cut == 0 ? Concepts::top : Concepts::bottom;
  if (const ConceptId known = concepts_.find(c, cut); known != no_id) return known;
  const ConceptId reduced = reduce(c, cut);
  concepts_.insert(c, cut, reduced);
  return reduced;
}

ConceptId Reducer::below(ConceptId c, Id cut) {
  const ConceptId reached = at(c, cut);
  if (reached <= Concepts::bottom) return reached == Concepts::top ? Concepts::bottom : Concepts::top;
  if (kb_->concepts.op(c) == Op::atom) return atom_below(kb_->concepts.ref(c), cut);
  Concepts& concepts = target_.concepts;
  return concepts.op(reached) == Op::complement ? concepts.operand(reached)
                                                : concepts.unary(Op::complement, reached);
}

ConceptId Reducer::reduce(ConceptId c, Id cut) {
  const Concepts& concepts = kb_->concepts;
  const Op op = concepts.op(c);
  if (concepts.is_graded_constant(c))
    return cuts_.holds(cut, concepts.numbers(c)[0]) ? at(concepts.operand(c), cut) : Concepts::bottom;
  if (has_role(op)) return restriction(c, cut);
  switch (op) {
    case Op::top:
    case Op::bottom: return c;
    case Op::atom: return target_.concepts.atom(cut_name(NameSpace::atoms, concepts.ref(c), cut));
    case Op::nominal: return target_.nominal(copy_name(NameSpace::individuals, concepts.ref(c)), 1);
    case Op::complement: return below(concepts.operand(c), cuts_.mirror(cut));
    case Op::g_not: return below(concepts.operand(c), 1);
    case Op::comparison: return comparison(c);
    case Op::g_implies:
    case Op::kd_implies:
    case Op::z_implies: return implication(c, cut);
    case Op::g_and:
    case Op::g_or: {
      std::vector<ConceptId> operands = concepts.operands(c);
      for (ConceptId& operand : operands) operand = at(operand, cut);
      return join(op, std::move(operands));
    }
    default: refuse(show_concept(*kb_, c));
  }
}

ConceptId Reducer::implication(ConceptId c, Id cut) {
  const Op op = kb_->concepts.op(c);
  const ConceptId premise = kb_->concepts.operand(c, 0);
  const ConceptId conclusion = kb_->concepts.operand(c, 1);
  if (op == Op::kd_implies) return join(Op::g_or, {below(premise, cuts_.mirror(cut)), at(conclusion, cut)});
  const std::vector<Id> cuts = cuts_between(is_two_valued(premise), is_two_valued(conclusion),
                                            op == Op::g_implies ? cut : cuts_.last());
  if (cuts.size() > 1 && !coarse_place_) coarse_place_ = place_;
  std::vector<ConceptId> steps;
  steps.reserve(cuts.size());
  for (const Id step : cuts) steps.push_back(join(Op::g_or, {below(premise, step), at(conclusion, step)}));
  return join(Op::g_and, std::move(steps));
}

ConceptId Reducer::restriction(ConceptId c, Id cut) {
  const Concepts& concepts = kb_->concepts;
  const Op op = concepts.op(c);
  const Role role = concepts.role(c);
  const auto all = [&](Id edge, Id filler) {
    const ConceptId wanted = at(concepts.operand(c), filler);
    return wanted == Concepts::top ? wanted
                                   : target_.concepts.restriction(Op::kd_all, role_at(role, edge), wanted);
  };
  switch (op) {
    case Op::self: return target_.concepts.leaf(Op::self, role_at(role, cut).code);
    case Op::g_some:
    case Op::g_at_least:
      return target_.at_least(concepts.count(c), role_at(role, cut), at(concepts.operand(c), cut));
    case Op::data_some:
    case Op::data_at_least:
      return target_.at_least(concepts.count(c), role_at(role, cut), values_at(concepts.operand(c), cut));
    case Op::data_all:
      return target_.concepts.restriction(op, role_at(role, cut), values_at(concepts.operand(c), cut));
    case Op::kd_all: return all(cuts_.mirror(cut), cut);
    case Op::g_all: {
      std::vector<ConceptId> steps;
      for (const Id step :
           cuts_between(is_crisp(NameSpace::roles, role.name()), is_two_valued(concepts.operand(c)), cut))
        steps.push_back(all(step, step));
      if (steps.size() > 1 && !coarse_place_) coarse_place_ = place_;
      return join(Op::g_and, std::move(steps));
    }
    default: refuse(show_concept(*kb_, c));
  }
}

ConceptId Reducer::values_at(ConceptId datatype, Id cut) {
  const Concepts& concepts = kb_->concepts;
  Concepts& made = target_.concepts;
  const Op op = concepts.op(datatype);
  const auto any_of = [&](const std::vector<ConceptId>& ranges) {
    return ranges.empty()
               ? made.unary(Op::complement, target_.intern(DataRange{std::string(DataRange::anything)}))
               : made.fold(Op::g_or, ranges);
  };
  if (is_negation(op))
    return made.unary(Op::complement,
                      values_at(concepts.operand(datatype), op == Op::g_not ? 1 : cuts_.mirror(cut)));
  std::vector<ConceptId> parts;
  if (op == Op::g_and || op == Op::g_or) {
    for (const ConceptId operand : concepts.view(datatype)) parts.push_back(values_at(operand, cut));
    return made.fold(op, parts);
  }
  if (op == Op::data_range) {
    const DataRange& range = kb_->data_ranges[concepts.ref(datatype)];
    const bool is_on_line =
        kb_->logic != Logic::classical && (range.datatype == "xsd:float" || range.datatype == "xsd:double" ||
                                           range.datatype.starts_with("owl:"));
    if (!is_on_line) return target_.intern(DataRange{range.datatype, range.facets});
    if (range.is_literal() && range.value().sort == Sort::number)
      return target_.intern(DataRange{"xsd:decimal", range.facets});
    for (const Interval& interval : range.intervals) {
      if (interval.sort == Sort::number) parts.push_back(decimals_in(interval));
    }
    for (const ConceptId special : special_numbers(datatype, cut)) parts.push_back(special);
    return any_of(parts);
  }
  std::vector<Polyline> functions;
  ConceptId core = datatype;
  for (; concepts.op(core) == Op::modified; core = concepts.operand(core))
    functions.push_back(kb_->modifiers[concepts.ref(core)].polyline());
  if (concepts.op(core) != Op::datatype) refuse(show_concept(*kb_, datatype));
  const Shape* shape = &kb_->datatypes[concepts.ref(core)];
  if (shape->is_of_dates) refuse(show_concept(*kb_, datatype) + ", which judges dates");
  for (; shape->kind == ShapeKind::modified; shape = &kb_->datatypes[shape->base])
    functions.push_back(kb_->modifiers[shape->modifier].polyline());
  functions.push_back(shape->polyline());
  for (const Interval& interval : numbers_in_cut(functions, cuts_[cut]))
    parts.push_back(decimals_in(interval));
  for (const ConceptId special : special_numbers(datatype, cut)) parts.push_back(special);
  return any_of(parts);
}

ConceptId Reducer::decimals_in(const Interval& interval) {
  DataRange range{"xsd:decimal"};
  if (interval.low)
    range.facets.push_back(
        {interval.low->is_open ? FacetKind::above : FacetKind::at_least, interval.low->value.all_digits()});
  if (interval.high)
    range.facets.push_back(
        {interval.high->is_open ? FacetKind::below : FacetKind::at_most, interval.high->value.all_digits()});
  return target_.intern(std::move(range));
}

// Only those that the ontology has as literals, since they would otherwise stand in every cut of every
// shoulder.
std::vector<ConceptId> Reducer::special_numbers(ConceptId datatype, Id cut) {
  const Model no_model;
  const Control unlimited;
  Statistics statistics;
  ResourceMonitor monitor(unlimited, statistics);
  std::vector<ConceptId> found;
  for (const char* text : {"-INF", "INF", "NaN"}) {
    const DataPoint value = special_number(text);
    const auto is_that = [&](const DataRange& range) { return range.is_literal() && range.value() == value; };
    if (cuts_.holds(cut, Evaluator(*kb_, no_model, monitor).membership(datatype, value)) &&
        std::any_of(kb_->data_ranges.begin(), kb_->data_ranges.end(), is_that))
      found.push_back(target_.intern(DataRange{"xsd:double", {{FacetKind::equal, text}}}));
  }
  return found;
}

ConceptId Reducer::comparison(ConceptId c) {
  Comparison copy = kb_->comparisons[kb_->concepts.ref(c)];
  if (copy.against == Comparison::Against::variable || copy.against == Comparison::Against::fuzzy_number ||
      !copy.expression.summands.empty() ||
      (copy.against == Comparison::Against::string && copy.relation != Relation::equal))
    refuse(show_concept(*kb_, c));
  copy.feature = copy_name(NameSpace::roles, copy.feature);
  if (copy.against == Comparison::Against::string)
    copy.name = target_.strings.intern(kb_->strings[copy.name]);
  return target_.intern(std::move(copy));
}

}  // namespace sfumato
