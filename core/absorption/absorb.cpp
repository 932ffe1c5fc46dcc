// Phases A to C of Bobillo and Straccia's absorption algorithm (section 3.5).
//
// The paper restarts Phase B after every step, which is quadratic. But no step enables one of higher
// priority except on the axioms that it makes, so one pass per kind of step, each with a worklist,
// reaches the same partition.
#include "absorption/absorb.hpp"

#include <fmt/format.h>

#include "absorption/definitions.hpp"
#include "absorption/simplifier.hpp"
#include "absorption/terminology.hpp"

namespace sfumato {
namespace {

constexpr Move unfoldable{"LU", "the TBox is lazy unfoldable, so the axiom stays as it is"};
constexpr Move filing{"FILE",
                      "a domain, range, disjointness or synonym axiom goes to its partition (Phase A)"};
constexpr Move splitting{"SPLIT", "C ≐ D ↦ C ⊑ D and D ⊑ C (Phase A)"};
constexpr Move expansion{"GCI", "without absorption, every axiom is read as inclusions"};
constexpr Move keeping{"KEEP", "A ≐ C stays whole, since nothing else constrains A or waits for it"};
constexpr Move repetition{"DUP", "an inclusion that is there already is dropped"};
constexpr Move synonym{"SYN", "A ⊑ B and B ⊑ A ↦ A ≐ B"};
constexpr Move definition{"DEF",
                          "A ⊑ C and C ⊑ A ↦ A ≐ C, if nothing else constrains A and C does not use it"};
constexpr Move internalisation{"TOP", "⟨C ⊑ D, α⟩ ↦ ⟨⊤ ⊑ C → D, α⟩ (Phase C)"};
constexpr std::array<Move, 9> moves{repetition, unfoldable, filing,     splitting,      expansion,
                                    keeping,    synonym,    definition, internalisation};

class Absorber {
 public:
  Absorber(KnowledgeBase& kb, RuleSet rules, ResourceMonitor& monitor, std::vector<Step>* steps)
      : x_(kb), rules_(rules), monitor_(monitor), steps_(steps), simplifier_(x_, monitor) {
    for (const AxiomRule& rule : paper_rules()) enlist(rule, only_rewrites(rule.kind));
    for (const AxiomRule& rule : further_rules()) enlist(rule, rules == RuleSet::full);
    for (const AxiomRule& rule : paper_rules()) enlist(rule, !only_rewrites(rule.kind));
  }

  PartitionedTBox run() {
    // With room for the axioms that rules split, since growing would hold two copies at once.
    const std::size_t room = x_.kb.axioms.tbox().size() + x_.kb.axioms.tbox().size() / 4;
    pending_.reserve(room);
    tbox_[Partition::inc].reserve(room);
    for (Axiom& axiom : terminology(x_.kb))
      pending_.push_back({std::move(axiom), item_count_++, Partition::pending, {}});
    if (rules_ == RuleSet::none) {
      expand_everything();
    } else {
      phase_a();
      phase_b();
    }
    phase_c();
    tbox_.synonyms = x_.synonyms;
    return std::move(tbox_);
  }

  /// Hears of each step before its results are stored.
  std::function<void(RuleContext&, const Step&)> on_step;

 private:
  void enlist(const AxiomRule& rule, bool wanted) {
    if (wanted && (rule.logics & only(x_.kb.logic)) != 0)
      by_kind_.at(static_cast<std::size_t>(rule.kind)).push_back(&rule);
  }

  /// Hands each pending item to `step`, which returns false to leave it pending.
  template <class Step>
  void sweep(Step step) {
    std::vector<Item> items = std::exchange(pending_, {});
    std::size_t kept = 0;
    for (Item& item : items) {
      monitor_.tick();
      if (!step(item)) std::swap(items[kept++], item);
    }
    items.resize(kept);
    std::move(pending_.begin(), pending_.end(), std::back_inserter(items));
    pending_ = std::move(items);
  }

  Item derive(const Item& from, Axiom axiom, Partition partition) {
    axiom.place = from.axiom.place;
    return {std::move(axiom), item_count_++, partition, {}};
  }

  void record(std::string_view rule, std::initializer_list<const Item*> before, std::span<const Item> after) {
    ++monitor_.statistics().rule_firings;
    if (steps_ == nullptr) return;
    steps_->push_back({rule, {}, {after.begin(), after.end()}});
    for (const Item* item : before) steps_->back().before.push_back(*item);
    if (on_step) on_step(x_, steps_->back());
  }

  void store(Item item) {
    if (item.partition == Partition::def) x_.definitions.edit(x_.name_of(item.axiom.left)) = item.axiom.right;
    if (item.partition == Partition::syn)
      x_.synonyms.unite(x_.name_of(item.axiom.left), x_.name_of(item.axiom.right));
    (item.partition == Partition::pending ? pending_ : tbox_[item.partition]).push_back(std::move(item));
  }

  bool move(const Move& why, const Item& item, Partition partition, const Item* partner = nullptr) {
    Item moved = derive(item, item.axiom, partition);
    if (partner != nullptr) {
      moved.axiom = {.kind = AxiomKind::equivalence,
                     .left = item.axiom.left,
                     .right = item.axiom.right,
                     .place = item.axiom.place};
      record(why.id, {&item, partner}, {&moved, 1});
    } else {
      record(why.id, {&item}, {&moved, 1});
    }
    store(std::move(moved));
    return true;
  }

  bool replace_by_inclusions(const Move& why, const Item& item) {
    std::vector<Item> parts;
    for (Axiom& axiom : as_inclusions(x_.kb, item.axiom))
      parts.push_back(derive(item, std::move(axiom), Partition::pending));
    record(why.id, {&item}, parts);
    for (Item& part : parts) store(std::move(part));
    return true;
  }

  void simplify(Item& item, bool may_distribute) {
    for (ConceptId Axiom::*side : {&Axiom::left, &Axiom::right}) {
      if (item.axiom.*side == no_id || item.axiom.kind == AxiomKind::disjoint) continue;
      Simplifier::Listener listener;
      if (steps_ != nullptr) {
        listener = [&](std::string_view rule, ConceptId whole) {
          const Item before = item;
          item.axiom.*side = whole;
          item.id = item_count_++;
          steps_->push_back({rule, {before}, {item}});
          if (on_step) on_step(x_, steps_->back());
        };
      }
      const Position position = side == &Axiom::left ? Position::whole_left : Position::whole_right;
      const ConceptId simplest =
          simplifier_.simplify(item.axiom.*side, may_distribute ? position : Position::inside, listener);
      item.axiom.*side = simplest;
    }
  }

  static Partition destination(RuleKind kind, const Axiom& axiom) {
    switch (axiom.kind) {
      case AxiomKind::domain: return Partition::dom;
      case AxiomKind::range: return Partition::rg;
      case AxiomKind::inclusion:
        return kind == RuleKind::transformation ? Partition::pending : Partition::inc;
      default: return Partition::abox;
    }
  }

  /// Applies the first rule of the kind that fires.
  bool apply(RuleKind kind, const Item& item) {
    for (const AxiomRule* rule : by_kind_.at(static_cast<std::size_t>(kind))) {
      Match match = rule->apply(x_, item.axiom);
      if (!match.fires) continue;
      std::vector<Item> results;
      for (Axiom& axiom : match.axioms) {
        const Partition partition = destination(kind, axiom);
        results.push_back(derive(item, std::move(axiom), partition));
        results.back().triggers = match.triggers;
        results.back().is_guarded = kind == RuleKind::guard;
      }
      record(rule->id, {&item}, results);
      for (Item& result : results) {
        // A guard's concept is shared by many names, and simplifying it would only undo that.
        if (kind != RuleKind::guard) simplify(result, false);
        store(std::move(result));
      }
      return true;
    }
    return false;
  }

  [[nodiscard]] std::optional<Partition> home_of(const Axiom& axiom) const {
    if (axiom.kind == AxiomKind::disjoint) return Partition::disj;
    if (axiom.kind == AxiomKind::inclusion) return std::nullopt;
    if (axiom.kind != AxiomKind::equivalence) return destination(RuleKind::role, axiom);
    return x_.is_atom(axiom.left) && x_.is_atom(axiom.right) ? std::optional(Partition::syn) : std::nullopt;
  }

  void expand_everything() {
    sweep([&](const Item& item) {
      const std::optional<Partition> home = home_of(item.axiom);
      const bool on_feature = item.axiom.role.code != no_id && x_.kb.is_concrete(item.axiom.role);
      if (home == Partition::abox || on_feature) return move(filing, item, *home);
      return item.axiom.kind != AxiomKind::inclusion && replace_by_inclusions(expansion, item);
    });
  }

  void tidy(bool with_simplification) {
    sweep([&](Item& item) {
      if (with_simplification) simplify(item, false);
      if (apply(RuleKind::elimination, item)) return true;
      const std::optional<Partition> home = home_of(item.axiom);
      return home && move(filing, item, *home);
    });
  }

  bool keep_if_lazy_unfoldable() {
    const std::vector<bool> fit = choose_definitions(x_, pending_, tbox_[Partition::disj], false, monitor_);
    for (std::size_t i = 0; i < pending_.size(); ++i) {
      const Axiom& axiom = pending_[i].axiom;
      if (axiom.kind == AxiomKind::inclusion ? !x_.is_atom(axiom.left) : !fit[i]) return false;
    }
    sweep([&](const Item& item) {
      return move(unfoldable, item,
                  item.axiom.kind == AxiomKind::inclusion ? Partition::inc : Partition::def);
    });
    return true;
  }

  void phase_a() {
    tidy(false);
    tbox_.was_lazy_unfoldable = keep_if_lazy_unfoldable();
    tidy(true);
    std::vector<bool> kept(pending_.size());
    if (rules_ == RuleSet::full)
      kept = choose_definitions(x_, pending_, tbox_[Partition::disj], true, monitor_);
    sweep([&, i = std::size_t{0}](const Item& item) mutable {
      if (kept[i++]) return move(keeping, item, Partition::def);
      return item.axiom.kind == AxiomKind::equivalence && replace_by_inclusions(splitting, item);
    });
  }

  void phase_b() {
    transform();
    absorb_synonyms();
    const auto absorb_by = [&](RuleKind kind) { sweep([&](const Item& item) { return apply(kind, item); }); };
    absorb_by(RuleKind::primitive);
    if (rules_ == RuleSet::paper) absorb_definitions();
    absorb_by(RuleKind::role);
    absorb_by(RuleKind::guard);
  }

  void transform() {
    std::vector<Item> settled;
    settled.reserve(pending_.capacity());
    PairMap by_sides;
    while (!pending_.empty()) {
      sweep([&](Item& item) {
        // Distribution pays only where it brings a name to the top of the left side.
        simplify(item, rules_ == RuleSet::paper && !x_.is_atom(item.axiom.left));
        if (apply(RuleKind::elimination, item) || apply(RuleKind::transformation, item)) return true;
        const Id twin = by_sides.find(item.axiom.left, item.axiom.right);
        if (twin == no_id) by_sides.insert(item.axiom.left, item.axiom.right, next_id(settled));
        if (twin != no_id && is_order(settled[twin].axiom) && is_order(item.axiom)) {
          record(repetition.id, {&item}, {});
        } else {
          settled.push_back(std::move(item));
        }
        return true;
      });
    }
    pending_ = std::move(settled);
  }

  void absorb_synonyms() {
    std::vector<Item> items = std::exchange(pending_, {});
    std::vector<bool> gone(items.size());
    PairMap by_sides;
    for (Id i = 0; i < items.size(); ++i) {
      monitor_.tick();
      const Axiom& axiom = items[i].axiom;
      if (!is_order(axiom) || !x_.is_primitive(axiom.left) || !x_.is_primitive(axiom.right)) continue;
      if (const Id converse = by_sides.find(axiom.right, axiom.left); converse != no_id && !gone[converse]) {
        gone[i] = gone[converse] = move(synonym, items[converse], Partition::syn, &items[i]);
      } else if (by_sides.find(axiom.left, axiom.right) == no_id) {
        by_sides.insert(axiom.left, axiom.right, i);
      }
    }
    std::erase_if(items,
                  [&](const Item& item) { return gone[static_cast<std::size_t>(&item - items.data())]; });
    pending_ = std::move(items);
  }

  // By now A ⊑ C is in Tinc, if it exists; it must be the only axiom there with that head.
  void absorb_definitions() {
    constexpr Id several = no_id - 1;
    std::vector<Item>& inclusions = tbox_[Partition::inc];
    IdMap<Id> sole_inclusion(no_id);
    for (Id i = 0; i < inclusions.size(); ++i) {
      Id& slot = sole_inclusion.edit(x_.name_of(inclusions[i].axiom.left));
      slot = slot == no_id ? i : several;
    }
    NameUses uses(x_, tbox_[Partition::disj]);
    sweep([&](const Item& item) {
      if (!is_order(item.axiom) || !x_.is_primitive(item.axiom.right)) return false;
      const Id name = x_.name_of(item.axiom.right);
      if (sole_inclusion[name] >= several) return false;
      Item& converse = inclusions[sole_inclusion[name]];
      if (!is_order(converse.axiom) || converse.axiom.right != item.axiom.left || uses.is_restricted(name) ||
          depends_on(x_, item.axiom.left, name, monitor_) || !uses.claim_disjointness(name)) {
        return false;
      }
      move(definition, converse, Partition::def, &item);
      converse.id = no_id;
      return true;
    });
    std::erase_if(inclusions, [](const Item& item) { return item.id == no_id; });
  }

  std::string explain(const Axiom& axiom) {
    if (rules_ == RuleSet::none) return "absorption is switched off";
    std::vector<std::string> refusals;
    for (const auto& rules : by_kind_) {
      for (const AxiomRule* rule : rules) {
        const Match match = rule->apply(x_, axiom);
        if (!match.refusal.empty()) refusals.push_back(fmt::format("{}: {}", rule->id, match.refusal));
      }
    }
    if (rules_ == RuleSet::paper && x_.is_atom(axiom.right)) {
      refusals.emplace_back(
          "DEF: the name on the right has no converse axiom, or something else constrains it");
    }
    if (refusals.empty()) return "no rule has its shape: no name or ∃ stands at the top of its left side";
    return fmt::format("{}", fmt::join(refusals, "; "));
  }

  void phase_c() {
    sweep([&](const Item& item) {
      const Axiom& axiom = item.axiom;
      tbox_.why_general.push_back(explain(axiom));
      const Op implication =
          x_.kb.logic == Logic::classical && is_order(axiom) ? x_.own.residuum : axiom.implication;
      const ConceptId rule = axiom.left == Concepts::top
                                 ? axiom.right
                                 : x_.concepts.binary(implication, axiom.left, axiom.right);
      Item general = derive(item, with_sides(axiom, Concepts::top, rule), Partition::g);
      record(internalisation.id, {&item}, {&general, 1});
      if (rules_ != RuleSet::none) simplify(general, false);
      store(std::move(general));
      return true;
    });
  }

  RuleContext x_;
  RuleSet rules_;
  ResourceMonitor& monitor_;
  std::vector<Step>* steps_;
  Simplifier simplifier_;
  std::array<std::vector<const AxiomRule*>, 5> by_kind_;
  std::vector<Item> pending_;
  PartitionedTBox tbox_;
  Id item_count_ = 0;
};

}  // namespace

PartitionedTBox absorb(KnowledgeBase& kb, RuleSet rules, ResourceMonitor& monitor, std::vector<Step>* steps) {
  monitor.enter(Stage::absorbing);
  return Absorber(kb, rules, monitor, steps).run();
}

std::span<const Move> absorption_moves() { return moves; }

std::vector<std::pair<const AxiomRule*, Match>> try_rules(KnowledgeBase& kb, RuleSet rules, std::size_t step,
                                                          ResourceMonitor& monitor) {
  std::vector<Step> steps;
  Absorber absorber(kb, rules, monitor, &steps);
  std::vector<std::pair<const AxiomRule*, Match>> trials;
  // What a rule may do depends on what has been absorbed so far.
  absorber.on_step = [&](RuleContext& context, const Step& taken) {
    if (steps.size() != step + 1 || taken.before[0].axiom.kind != AxiomKind::inclusion) return;
    for (const std::span<const AxiomRule> table : {paper_rules(), further_rules()}) {
      for (const AxiomRule& rule : table)
        trials.emplace_back(&rule, rule.apply(context, taken.before[0].axiom));
    }
  };
  absorber.run();
  return trials;
}

}  // namespace sfumato
