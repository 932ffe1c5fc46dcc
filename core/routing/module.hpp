// A knowledge base, whole or a few components of one, with all that has been derived from it.
//
// It reasons pay-as-you-go, as PAGOdA does (Zhou et al., 2015): the least model first, then the tableau on
// submodules with the few individuals that are left open, and last the tableau on all of it.
#pragma once

#include "horn/least_models.hpp"
#include "io/fuzzydl/reader.hpp"
#include "routing/abstraction.hpp"
#include "routing/closing.hpp"
#include "routing/one_step.hpp"
#include "semantics/model.hpp"
#include "services/answering/verification.hpp"

namespace sfumato {

/// Thrown by a module that may not search, where it would have to.
struct NeedsSearch {};

/// The first reason why least models did not suffice.
struct SearchCause {
  std::string why;
  Place axiom{};
  std::string text{};  ///< both, for the user; empty if they did suffice
};

class Module {
 public:
  /// If it is a part of an ontology with `whole_size` individuals, it is evaluated where that would be.
  Module(KnowledgeBase kb, Options options, std::size_t whole_size = 0, Roles roles = Roles::fixed)
      : kb_(std::move(kb)), options_(options), whole_size_(whole_size), roles_(roles) {}
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;

  /// It may gain concepts, and names that are not stated, but no axioms.
  KnowledgeBase& kb() { return kb_; }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] bool has_reasoned() const { return state_ != State::unchecked || context_; }
  /// Throws ChangesRoles, unless the module was made for just this query.
  QueryReading read(std::string_view text, decltype(&read_query) reader = read_query);
  /// Moves the facts of its tables into the ABox.
  void spell_out_tables(ResourceMonitor& monitor);

  /// Works out the closed names and computed features, as every question does first. Throws Stopped.
  const Closing& close_world(ResourceMonitor& monitor);
  [[nodiscard]] const Closing& closing() const { return closing_; }
  /// For Closing: drops all that has been derived, since what is closed or computed is about to change.
  void start_over();
  /// Without the assertions that closing has added. `storage` holds the copy, if one is needed.
  const KnowledgeBase& stated_kb(std::optional<KnowledgeBase>& storage) const;
  /// As `verify_closed_world`, but only once.
  Verification closed_world_verdict(ResourceMonitor& monitor);

  /// Exact if there is a model.
  Status consistency(ResourceMonitor& monitor);
  /// As `sfumato::answer`. These two keep what they have found when they are stopped.
  std::vector<Finding> answer(const Query& query, ResourceMonitor& monitor);
  /// The least degrees of these individuals, sorted by id, in one concept or in several names.
  Degrees degrees(const std::vector<Id>& individuals, const std::vector<ConceptId>& concepts,
                  ResourceMonitor& monitor);

  [[nodiscard]] const SearchCause& search_cause() const { return search_cause_; }
  void allow_search(bool is_allowed) { may_search_ = is_allowed; }

  /// A rule that had to be given up on, so that nothing is known of the models.
  [[nodiscard]] std::optional<datalog::UnfinishedRule> unfinished_rule();

  /// If each component has a model: the individuals of the components that hold the TBox's nominals.
  std::optional<std::vector<Id>> nominal_components(ResourceMonitor& monitor);

  /// Runs `work` on the least models, and says whether they could be computed.
  bool with_models(ResourceMonitor& monitor, const std::function<void(horn::LeastModels&)>& work);
  /// Once consistency is known: whether least models bound the degrees of individuals.
  [[nodiscard]] bool is_evaluated() const { return state_ == State::modelled && has_models_; }
  /// If so, those in whose components no candidate is a model.
  std::vector<Id> unmodelled(ResourceMonitor& monitor) { return find_unmodelled(nullptr, monitor); }
  /// Visits models that hold these individuals and those linked to them, and extend to the whole ontology.
  /// Each has a knowledge base of its own. False if one could not be found.
  bool for_each_model(const std::vector<Id>& individuals, ResourceMonitor& monitor,
                      const std::function<void(const KnowledgeBase&, const Model&)>& visit);

  /// The tableau over all facts.
  ReasoningContext& whole(ResourceMonitor& monitor);
  /// The same for questions about no individual, for which the facts of tables may be left out.
  ReasoningContext& terminology(ResourceMonitor& monitor);
  /// Whether a model of all individuals is too large to draw.
  [[nodiscard]] bool is_large() const {
    return !kb_.tables.empty() ||
           (state_ == State::modelled && individuals_ > effort::max_drawn_individuals && !options_.verifies);
  }
  /// If it is large: a small part that has this answer too, for explaining or drawing it. Otherwise null.
  std::unique_ptr<Submodule> part_with(const Query& query, const Finding& finding, ResourceMonitor& monitor);

 private:
  enum class State : std::uint8_t {
    unchecked,
    /// Each component has a model that gives no element to the nominals of the others. Where the coupling is
    /// local, a model of one component then extends to the whole.
    modelled,
    inconsistent,
    left_to_tableau,  ///< as a whole
  };
  /// Where a candidate is a model, perhaps once some individuals have been replaced.
  struct Validity {
    bool is_nowhere = false;
    std::vector<bool> is_broken{};  ///< by individual; empty if none is
    std::vector<Id> repaired{};     ///< sorted

    [[nodiscard]] bool has_model(Id individual) const {
      return !is_nowhere && (is_broken.empty() || !is_broken[individual]);
    }
    /// Whether its own degrees in the candidate are those of a model.
    [[nodiscard]] bool bounds(Id individual) const {
      return has_model(individual) && !std::binary_search(repaired.begin(), repaired.end(), individual);
    }
  };
  /// What has been worked out for the concepts that were last asked about.
  struct Focus {
    std::optional<std::vector<ConceptId>> asked;
    Relevance relevance;
    std::map<Id, Validity> validities{};  ///< by candidate
  };
  /// The concepts that are asked about. Null stands for everything.
  using Asked = const std::vector<ConceptId>*;
  /// Some components, made ready to be searched.
  struct Batches {
    Relevance relevance;
    std::vector<std::vector<Id>> individuals{};
    std::vector<std::pair<Id, Id>> represented{};
  };

  // module.cpp
  const FactIndex& index();
  /// The references of these three last until something else is asked about.
  Focus& focus_on(Asked asked, ResourceMonitor& monitor);
  /// The components that the linking roles make.
  const Components& islands(Asked asked, ResourceMonitor& monitor);
  const Validity& validity(Id candidate, Asked asked, ResourceMonitor& monitor);
  /// Whether those can be searched apart.
  bool is_local(Asked asked, ResourceMonitor& monitor);
  [[nodiscard]] bool is_worth_evaluating(const effort::Thresholds& thresholds) const;
  void check_consistency(ResourceMonitor& monitor);
  State find_models(ResourceMonitor& monitor);
  std::vector<Id> find_unmodelled(Asked asked, ResourceMonitor& monitor);
  void evaluate(const std::vector<Id>& individuals, const std::vector<ConceptId>& concepts, Degrees& found,
                ResourceMonitor& monitor);
  /// Whether all that is open is so only by the rounding of a cycle.
  [[nodiscard]] bool is_nearly_settled(const Degrees& found) const;
  Finding answer_on_degree(const Query& query, ResourceMonitor& monitor);
  ReasoningContext& context(ResourceMonitor& monitor);
  /// Sets the search cause, unless there is one.
  void note_cause(const std::string& why, Place axiom);
  /// Says how many are searched, and why.
  void report_search(const std::vector<Id>& individuals, ResourceMonitor& monitor);

  // module_search.cpp
  Batches batches_of(const std::vector<Id>& individuals, Asked asked, ResourceMonitor& monitor);
  /// Whether so many are better searched with the whole than in submodules.
  [[nodiscard]] bool is_most(std::size_t individuals) const {
    return kb_.tables.empty() && 2 * individuals > individuals_;
  }

  /// Of these individuals, sorted, those whose islands are too large to search; null if that does not apply.
  std::unique_ptr<OneStepSearch> one_step_search(std::vector<Id> individuals, Asked asked,
                                                 ResourceMonitor& monitor);
  bool is_refuted_nearby(ResourceMonitor& monitor);
  State search_for_models(const std::vector<Id>& individuals, ResourceMonitor& monitor);
  void search(const std::vector<ConceptId>& concepts, Degrees& found, ResourceMonitor& monitor);
  void search_nearby(const std::vector<ConceptId>& concepts, Degrees& found, ResourceMonitor& monitor);
  /// False if the whole may settle more.
  bool search_islands(const std::vector<ConceptId>& concepts, Degrees& found, ResourceMonitor& monitor);
  void bound_from_below(const std::vector<Id>& individuals, const std::vector<ConceptId>& concepts,
                        Degrees& found, ResourceMonitor& monitor);
  Degrees search_whole(const std::vector<Id>& individuals, const std::vector<ConceptId>& concepts,
                       ResourceMonitor& monitor);

  KnowledgeBase kb_;
  Options options_;
  std::size_t whole_size_;
  Roles roles_;
  Closing closing_{*this};
  bool has_closing_assertions_ = false;
  std::optional<Verification> closed_world_verdict_;
  State state_ = State::unchecked;
  std::size_t individuals_ = kb_.individuals.stated().size();
  std::optional<ReasoningContext> context_;
  horn::EdgeCache edges_;
  std::unique_ptr<horn::LeastModels> models_;
  horn::Approximated approximated_;
  bool has_models_ = true;  // unless the ontology itself is beyond them
  Coupling coupling_;
  std::vector<std::vector<Id>> derived_links_;  // by merging, and by the edges that heads ask for
  bool has_derived_edges_ = false;
  std::optional<FactIndex> index_;
  bool values_fit_ = false;  // as far as the least model has shown
  std::optional<Relevance> for_consistency_;
  std::optional<Focus> focus_;
  std::map<std::vector<Id>, Components> islands_;  // by the roles that do not link
  std::vector<Id> conflict_;                       // the individuals of an inconsistent submodule
  std::vector<bool> is_searched_;
  std::size_t searched_ = 0;
  SearchCause search_cause_;
  bool may_search_ = true;
};

}  // namespace sfumato
