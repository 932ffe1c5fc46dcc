#include "saturation/subsumer_search.hpp"

namespace sfumato::saturation {
namespace {

class SubsumerSearch {
 public:
  SubsumerSearch(SaturationIndex& index, Saturation& saturation, ModelBuilder& models)
      : index_(index), levels_(index.levels), saturation_(saturation), models_(models) {}

  SubsumerVerdict run(ConceptId subject) {
    const ContextId root = saturation_.context_of(index_.terms.of(subject));
    const ContextId model = models_.model_of(root);
    verdict_.has_model = model != no_id;
    verdict_.unsatisfiable = levels_.lower(saturation_[root].bottom);
    list_names(model == no_id ? root : model);
    if (model != no_id && model != root) {
      // What holds in one case is not proved.
      for (Name& name : verdict_.names) name.lower = 0;
      search(root, 0);
    }
    if (index_.kb.logic == Logic::zadeh && verdict_.unsatisfiable.is_zero()) search_at_half(subject);
    if (index_.kb.logic == Logic::lukasiewicz && verdict_.has_model) search_lower(subject);
    if (index_.kb.logic == Logic::product && verdict_.has_model) search_near_zero(subject);
    for (Name& name : verdict_.names)
      name = {name.name, levels_.as_degree(name.lower), levels_.as_degree(name.upper)};
    return std::move(verdict_);
  }

 private:
  using Name = NameBounds;

  static bool is_open(const Name& name) { return name.lower < name.upper; }

  void search(ContextId root, const Rational& lack) {
    lack_ = lack;
    saturation_.activate(root);
    for (Name& name : verdict_.names) name.lower = std::max(name.lower, levels_.lower(level_of(root, name)));
    if (lack.is_zero() && !is_near_zero_) refute_together(root, verdict_.names);
    for (Name& name : verdict_.names) {
      if (is_open(name) && lack < name.upper) name.lower = std::max(name.lower, explore(root, name, 0));
    }
  }

  // Most names that are open came with some choice. One model may do without them all, or else without half.
  void refute_together(ContextId root, std::span<Name> names) {
    std::vector<GradedFact> denials;
    for (const Name& name : names) {
      if (name.may_be_denied())
        denials.push_back({asked(index_.denial_of(index_.terms.of(name.name))), Levels::full});
    }
    if (denials.size() < effort::fewest_joint_choices) return;
    const ContextId without = models_.extend(root, std::move(denials));
    if (without != no_id && take_bounds(models_.model_of(without))) return;
    refute_together(root, names.first(names.size() / 2));
    refute_together(root, names.subspan(names.size() / 2));
  }

  /// False if there is no model.
  bool take_bounds(ContextId model) {
    if (model == no_id) return false;
    saturation_.activate(model);
    for (Name& name : verdict_.names)
      name.upper = std::min(name.upper, std::max(name.lower, bound_in(model, name)));
    return true;
  }

  /// The context in which the subject lacks so much, if the truth space has that degree.
  ContextId lowered(ConceptId subject, const Rational& lack) {
    if (!(lack * Rational(index_.kb.steps, 1)).is_integer()) return no_id;
    return saturation_.context_for({{asked(index_.terms.of(subject)), levels_.make(0, 1 - lack)}});
  }

  // At 1/2 a concept and its complement hold together, and no universal restriction binds. So a subsumption
  // that rests on those fails there, and a concept that has no classical model can have one.
  void search_at_half(ConceptId subject) {
    const Rational half(1, 2);
    if (verdict_.has_model && std::none_of(verdict_.names.begin(), verdict_.names.end(), is_open)) return;
    const ContextId root = lowered(subject, half);
    const ContextId model = root == no_id ? no_id : models_.model_of(root);
    if (model == no_id) return;
    if (!std::exchange(verdict_.has_model, true)) {
      const std::vector<Name> proved = std::exchange(verdict_.names, {});
      list_names(model);
      for (Name& name : verdict_.names) {
        const auto found = std::find_if(proved.begin(), proved.end(),
                                        [&](const Name& other) { return other.name == name.name; });
        name = {name.name, found == proved.end() ? 0 : found->lower, 1};
      }
    }
    search(root, half);
  }

  // A proof that uses the subject k times runs out where the subject lacks 1/k of the degree. Where there is
  // no proof yet, a few small k are tried.
  void search_lower(ConceptId subject) {
    std::vector<Rational> tried;
    for (const Name& name : verdict_.names) {
      const Rational highest = name.upper;
      for (std::int32_t uses = 1; uses <= effort::max_guessed_uses && is_open(name); ++uses) {
        const Rational lack = uses == 1 ? name.lower : highest / uses;
        if (lack.is_zero() || lack < name.lower || lack >= name.upper || contains(tried, lack)) continue;
        if (const ContextId root = lowered(subject, tried.emplace_back(lack)); root != no_id)
          search(root, lack);
      }
    }
  }

  // A name that needs the subject twice falls faster than the subject does.
  void search_near_zero(ConceptId subject) {
    if (std::none_of(verdict_.names.begin(), verdict_.names.end(), is_open)) return;
    const ContextId root = saturation_.context_for({{asked(index_.terms.of(subject)), levels_.vanishing()}});
    is_near_zero_ = true;
    if (root != no_id) search(root, 0);
  }

  void list_names(ContextId id) {
    verdict_.names = names_in(saturation_[id], index_);
    if (verdict_.has_model) return;
    for (Name& name : verdict_.names) name.upper = 1;
  }

  /// What a model with this context says of the subsumption. In Zadeh logic, any shortfall refutes it.
  Rational bound_in(ContextId id, const Name& name) {
    const Level level = level_of(id, name);
    if (is_near_zero_ && level != Levels::none) {
      if (levels_.power(level) == 1) return levels_.upper(level) / levels_.upper(levels_.vanishing());
      return levels_.power(level) == 0 ? 1 : 0;
    }
    const Rational bound = lack_ + levels_.upper(level);
    return index_.kb.logic == Logic::zadeh && bound < 1 ? 0 : bound;
  }

  Level level_of(ContextId id, const Name& name) {
    return saturation_.find(id, index_.terms.of(name.name)).known;
  }

  /// Returns the least degree that the name is proved to have in this context.
  Rational explore(ContextId id, const Name& name, Id depth) {
    const auto proved = [&] {
      return levels_.lower(levels_.join(level_of(id, name), saturation_[id].bottom));
    };
    if (proved() >= name.upper || ++steps_ > effort::max_explored_cases || depth > effort::max_case_depth)
      return proved();
    take_bounds(models_.model_of(id));
    const auto is_worth_it = [&] {
      return name.lower < name.upper && (models_.has_proving_cases(id) || bound_in(id, name) < name.upper);
    };
    // The split of an individual does not last.
    if (saturation_.is_individual(id) || models_.case_count(id) == 0) return proved();
    Rational in_all_cases = 1;
    for (Id number = 0; number < models_.case_count(id); ++number) {
      if (!is_worth_it()) return proved();
      const ContextId next = models_.case_of(id, number);
      in_all_cases = std::min(in_all_cases, next == no_id ? 0 : explore(next, name, depth + 1));
    }
    return std::max(proved(), in_all_cases);
  }

  SaturationIndex& index_;
  Levels& levels_;
  Saturation& saturation_;
  ModelBuilder& models_;
  SubsumerVerdict verdict_;
  Rational lack_;  // of the subject, in the contexts being searched
  bool is_near_zero_ = false;
  Id steps_ = 0;
};

}  // namespace

std::vector<NameBounds> names_in(const Saturation::Context& context, const SaturationIndex& index) {
  std::vector<NameBounds> names;
  names.reserve(context.label.size());
  for (const Saturation::Entry& entry : context.label) {
    const Term& term = index.terms[entry.term];
    if (term.kind == TermKind::name && entry.term > Terms::bottom && term.number != no_id)
      names.push_back({term.number, index.levels.lower(entry.known), index.levels.upper(entry.known)});
  }
  return names;
}

SubsumerVerdict find_subsumers(ConceptId subject, SaturationIndex& index, Saturation& saturation,
                               ModelBuilder& models) {
  return SubsumerSearch(index, saturation, models).run(subject);
}

SubsumerVerdict find_subsumers(ConceptId subject, const KnowledgeBase& kb, RoleHierarchy& roles,
                               ResourceMonitor& monitor) {
  SaturationIndex index(kb, roles, SaturationIndex::Assertions::if_nominals, monitor);
  Saturation saturation(index, monitor);
  ModelBuilder models(index, saturation, monitor);
  saturation.add_individuals();
  saturation.context_of(index.terms.of(subject));
  saturation.add_common_consequences();
  models.complete_individuals();
  return find_subsumers(subject, index, saturation, models);
}

}  // namespace sfumato::saturation
