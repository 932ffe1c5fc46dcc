#include "api/class_query.hpp"

#include <fmt/format.h>

#include "api/questions.hpp"
#include "io/fuzzydl/writer.hpp"
#include "kb/t_norm.hpp"
#include "view/views.hpp"

namespace sfumato {

std::string_view name_of(ClassQuery::Relation relation) {
  return std::array{"equivalent", "super", "sub", "instance"}.at(static_cast<std::size_t>(relation));
}

namespace questions {
namespace {

class Relatives {
 public:
  /// `named` is `asked`, or a name that is defined as it.
  Relatives(Module& module, ConceptId asked, ConceptId named, Pairs pairs, ResourceMonitor& monitor)
      : module_(module),
        kb_(module.kb()),
        asked_(asked),
        is_direct_(pairs == Pairs::direct),
        all_(sfumato::classify(module.terminology(monitor), monitor)),
        own_(static_cast<Id>(std::find(all_.concepts.begin(), all_.concepts.end(), named) -
                             all_.concepts.begin())),
        text_(write_concept(kb_, asked)) {}

  ClassQuery run(ResourceMonitor& monitor) {
    if (all_.is_inconsistent) return {Status::inconsistent};
    found_.reason = all_.reason;
    if (own_ == Classification::bottom || degree(own_, Classification::bottom).lower.is_one()) {
      found_.rows = {
          {ClassQuery::Relation::equivalent, "*bottom*", {}, fmt::format("(min-subs? *bottom* {})", text_)}};
      return {Status::exact, Reason::none, std::move(found_.rows)};
    }
    for (Id other = 0; other < all_.concepts.size(); ++other) add_class(other);
    add_instances(monitor);
    found_.status = found_.reason == Reason::none ? Status::exact : Status::bounds;
    std::sort(found_.rows.begin(), found_.rows.end(), [](const ClassQuery::Row& a, const ClassQuery::Row& b) {
      return std::tie(a.relation, b.degree.lower, a.name) < std::tie(b.relation, a.degree.lower, b.name);
    });
    return std::move(found_);
  }

 private:
  /// 0 for a pair that holds only as far as `sub` is unsatisfiable.
  [[nodiscard]] Subsumer degree(Id sub, Id super) const {
    if (sub == super || super == Classification::top) return {super, 1, 1};
    const std::vector<Subsumer>& row = all_.subsumers[sub];
    const auto at =
        std::partition_point(row.begin(), row.end(), [&](const Subsumer& own) { return own.index < super; });
    return at != row.end() && at->index == super ? *at : Subsumer{super, 0, 0};
  }

  [[nodiscard]] bool are_equivalent(Id a, Id b) const {
    return degree(a, b).lower.is_one() && degree(b, a).lower.is_one();
  }

  /// Whether a class that lies strictly between them accounts for all of the degree.
  [[nodiscard]] bool is_implied(Id sub, Id super) const {
    const Rational most = degree(sub, super).upper;
    return std::any_of(all_.subsumers[sub].begin(), all_.subsumers[sub].end(), [&](const Subsumer& between) {
      return between.index != Classification::bottom &&
             t_norm(kb_.logic, between.lower, degree(between.index, super).lower) >= most &&
             degree(between.index, sub).lower < most && degree(super, between.index).lower < most;
    });
  }

  void add_class(Id other) {
    using enum ClassQuery::Relation;
    if (other == own_ || other == Classification::bottom) return;
    const bool is_top = other == Classification::top;
    const std::string name = is_top ? "*top*" : kb_.atoms[kb_.concepts.ref(all_.concepts[other])];
    const auto add = [&](ClassQuery::Relation relation, const Subsumer& bounds, std::string_view pattern) {
      found_.rows.push_back({relation, name, degree_between(bounds.lower, bounds.upper),
                             fmt::format(fmt::runtime(pattern), text_, is_top ? name : write_name(name))});
    };
    if (are_equivalent(own_, other))
      return add(equivalent, {other, 1, 1}, "(min-sat? (and (implies {0} {1}) (implies {1} {0})))");
    if (const Subsumer up = degree(own_, other);
        !is_top && up.upper > 0 && !(is_direct_ && is_implied(own_, other)))
      add(super, up, "(min-subs? {1} {0})");
    const Subsumer down = degree(other, own_);
    if (down.upper.is_zero() || degree(other, Classification::bottom).lower.is_one() ||
        (is_direct_ && is_implied(other, own_)))
      return;
    add(sub, down, "(min-subs? {0} {1})");
    if (!is_top) below_.push_back({other, down.lower, down.upper});
  }

  void add_instances(ResourceMonitor& monitor) {
    const Degrees members = module_.degrees(kb_.individuals.stated(), {asked_}, monitor);
    const auto note_reason = [&](const Degrees& degrees) {
      const auto is_open = [](const DegreeBounds& own) { return own.is_open(); };
      if (!degrees.unsettled.empty() || std::any_of(degrees.bounds.begin(), degrees.bounds.end(), is_open))
        found_.reason = degrees.reason;
    };
    note_reason(members);
    IdMap<Rational> through_subclass;
    if (is_direct_ && !below_.empty() && !members.bounds.empty()) {
      std::vector<Id> individuals;
      std::vector<ConceptId> names;
      individuals.reserve(members.bounds.size());
      names.reserve(below_.size());
      for (const auto& member : members.bounds) individuals.push_back(member.individual);
      for (const Subsumer& sub : below_) names.push_back(all_.concepts[sub.index]);
      const Degrees nearer = module_.degrees(individuals, names, monitor);
      note_reason(nearer);
      for (const auto& member : nearer.bounds) {
        Rational& best = through_subclass.edit(member.individual);
        best = std::max(best, t_norm(kb_.logic, member.lower, below_[member.concept_index].lower));
      }
    }
    for (const auto& member : members.bounds) {
      const std::string& name = kb_.individuals[member.individual];
      if (through_subclass[member.individual] < member.upper)
        found_.rows.push_back({ClassQuery::Relation::instance, name,
                               degree_between(member.lower, member.upper),
                               fmt::format("(min-instance? {} {})", write_name(name), text_)});
    }
  }

  Module& module_;
  const KnowledgeBase& kb_;
  ConceptId asked_;
  bool is_direct_;
  Classification all_;
  Id own_;
  std::string text_;
  std::vector<Subsumer> below_;  // the subclasses that are listed
  ClassQuery found_;
};

ClassQuery find_relatives(Module& module, ConceptId asked, Pairs pairs, ResourceMonitor& monitor) {
  const KnowledgeBase& kb = module.kb();
  const Op op = kb.concepts.op(asked);
  if (is_atomic(op) && (op != Op::atom || kb.atoms.is_stated(kb.concepts.ref(asked))))
    return Relatives(module, asked, asked, pairs, monitor).run(monitor);
  std::optional<KnowledgeBase> storage;
  KnowledgeBase copy = module.stated_kb(storage);
  copy.closed_world.reopen();
  // No text can spell a name with a quote in it.
  const Id name = copy.atoms.intern("\"query\"");
  copy.atoms.mark_stated(name);
  const ConceptId named = copy.concepts.atom(name);
  copy.axioms.add({.kind = AxiomKind::definition, .left = named, .right = asked});
  Module extended(std::move(copy), module.options());
  return Relatives(extended, asked, named, pairs, monitor).run(monitor);
}

}  // namespace

ClassQuery query_class(Module& module, std::string_view expression, Pairs pairs, ResourceMonitor& monitor) {
  QueryReading reading = module.read(expression, read_retrieval);
  ClassQuery found;
  if (reading.query) {
    const Reason stopped =
        attempt([&] { found = find_relatives(module, reading.query->left, pairs, monitor); });
    if (stopped != Reason::none) found.reason = stopped;
  }
  found.left_out = module.kb().omissions.size();
  found.diagnostics = std::move(reading.diagnostics);
  return found;
}

Result as_answers(ClassQuery found, std::string_view expression, std::size_t most) {
  Result result{.diagnostics = std::move(found.diagnostics)};
  if (has_errors(result.diagnostics)) return result;
  if (found.status == Status::inconsistent) {
    result.answers.push_back(
        {.query = "(sat?)", .status = found.status, .bindings = std::string(expression)});
    return result;
  }
  constexpr std::array verbs{"is equivalent to", "subsumes", "is subsumed by", "counts as"};
  result.lists_individuals = true;
  result.omitted = found.rows.size() - std::min(std::max<std::size_t>(most, 1), found.rows.size());
  found.rows.resize(found.rows.size() - result.omitted);
  for (ClassQuery::Row& row : found.rows) {
    const std::string label = fmt::format("{}: {}", name_of(row.relation), row.name);
    result.answers.push_back(
        labelled_answer(std::move(row.query), label, row.degree, found.reason, found.left_out));
    result.answers.back().claim =
        fmt::format("{} {} {}", row.name, verbs.at(static_cast<std::size_t>(row.relation)), expression);
  }
  if (found.status == Status::bounds) result.answers.push_back(further_rows(found.reason));
  return result;
}

}  // namespace questions
}  // namespace sfumato
