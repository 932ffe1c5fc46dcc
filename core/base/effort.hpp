// Every constant that trades effort for reach. None changes an exact answer: past one, another method takes
// over, or the answer stays a pair of bounds. Work is counted in the steps of a ResourceMonitor.
#pragma once

#include "base/tables.hpp"

namespace sfumato::effort {

// Absorption

/// Definitions that a guard is sought through; more would repeat work for each name.
inline constexpr int max_guard_unfoldings = 64;
/// Names joined on one left side: currying nests one level for each.
inline constexpr std::size_t max_curried_names = 32;
/// Recursion in the search for a guard, since browsers allow few frames.
inline constexpr int max_guard_depth = 300;
/// Distribution copies the other operands, so it is kept to sides this small.
inline constexpr std::size_t max_distributed_size = 64;

// The solver

/// Cyclic rows can raise a bound for ever, by ever less. Past this many steps a linear program takes over.
inline constexpr std::uint8_t max_tightenings = 12;
/// About 1 GB of labels and constraints, or half that in a 32-bit browser.
inline constexpr std::size_t max_variables = sizeof(void*) == 4 ? 1'500'000 : 3'000'000;
/// A factor that keeps being moved is part of a cycle, which only envelopes and splits can settle.
inline constexpr Id max_moves = 4;
/// A longer backjump would undo the work on many unrelated nodes, only to have it done again.
inline constexpr Id longest_backjump = 32;
/// Long exact pivots soon cost more than GLPK would, in doubles.
inline constexpr std::uint64_t work_per_unknown = 30;
/// Branch and bound only gives a hint, which is not worth more.
inline constexpr int max_hint_subproblems = 60;
/// GLPK's simplex method has no callback, so it runs in slices, with a stop check between them.
inline constexpr int pivots_per_slice = 500;
/// Arithmetic on longer fractions takes so long that a stop would come late.
inline constexpr std::size_t max_trial_bits = 4096;
/// A program in logarithms is built anew for each row that it mends.
inline constexpr std::size_t max_logarithmic_rows = 4000;
/// It divides what a goal lacks by at most this at once, which keeps the fractions short.
inline constexpr std::int32_t longest_fall = 1000;
/// Each takes new tangents, or gives room to the rows that rounding broke.
inline constexpr Id max_logarithmic_rounds = 12;
/// Values far along a ray have about twice as many bits.
inline constexpr double max_ray_bits = 20'000;
/// Its proof is multiplied out, and each power adds digits.
inline constexpr std::int32_t max_power = 256;

// The tableau

/// Up to this count, all surplus neighbours are dealt with in one check; each costs count² merges.
inline constexpr Id low_number_restriction = 4;
/// A forest that grew by less than one node in so many is checked from its new nodes on.
inline constexpr std::size_t thin_growth_ratio = 64;
/// Ancestors that a witness may loop back to: each is a branch.
inline constexpr std::size_t max_loop_targets = 8;
/// Clashes that are recorded for display. More could not be looked through.
inline constexpr std::size_t max_clash_records = 1000;

/// Texts for an unknown value under patterns: states of their joint automaton, characters, and texts tried.
/// Complements make the first exponential, and each text tried is a branch.
inline constexpr std::size_t max_pattern_states = 4000;
inline constexpr Id max_witness_length = 1000;
inline constexpr std::size_t max_witness_texts = 128;

// The engine

/// Each round doubles depth and work. With cyclic axioms the problem is undecidable, so the bounds are then
/// the answer.
inline constexpr Id rounds_before_giving_up = 7;
/// In Product logic, bounds are not brought closer than this many decimals; each takes several searches.
inline constexpr int finest_decimal = 30;
/// A finite model can be checked and drawn, so closed forests get their chance first.
inline constexpr Id first_round_of_order_blocking = 3;
/// Beyond this round the limits would overflow.
inline constexpr Id last_doubling = 24;
/// Every witness chooses among all elements, which pays only for a few.
inline constexpr std::size_t max_small_domain = 10;
/// A model to show is a courtesy, which must not hold up the answer.
inline constexpr Id finite_model_rounds = 5;
/// Recursion through definitions, since browsers allow few frames.
inline constexpr int max_key_depth = 100;
/// A name with more keys is cheaper to evaluate everywhere.
inline constexpr std::size_t max_keys = 64;
/// Recursion in the evaluation of bounds. Beyond it, 0 is still a true lower bound.
inline constexpr int max_evaluation_depth = 200;
/// The first round allows so many nodes, and steps of work: enough for a forest that closes without search.
inline constexpr std::uint64_t base_nodes = 16;
inline constexpr std::uint64_t nodes_per_axiom = 2;
inline constexpr std::uint64_t nodes_per_individual = 16;
inline constexpr std::uint64_t base_work = 40'000;
inline constexpr std::uint64_t work_per_axiom = 1'000;
/// Forests kept for later queries, which tend to be about the same few individuals.
inline constexpr std::size_t cached_forests = 4;
/// Shorter work is over before a thread has started and warmed its caches.
inline constexpr int microseconds_before_threads = 2000;
/// A wait for other threads counts as about the work that they do, so that it too uses up an allowance.
inline constexpr std::uint64_t work_per_millisecond = 5000;

// Saturation

/// Cases that are looked at for one concept, and their depth. The tableau learns from clashes, and does
/// better.
inline constexpr Id max_explored_cases = 400;
inline constexpr Id max_case_depth = 100;
/// Of the automaton for one role. Nested chains can need exponentially many.
inline constexpr std::size_t max_automaton_states = 256;
/// Atoms of a rule's body that are looked for; fewer only match more often. Each is a frame of recursion.
inline constexpr std::size_t max_rolled_atoms = 32;
/// Fewer choices are made one by one, since each may make the next needless.
inline constexpr std::size_t fewest_joint_choices = 4;
/// A step of the tableau takes about so many of saturation's.
inline constexpr std::uint64_t saturation_steps_per_tableau_step = 4;
/// Models of the ABox that realization tries; each is built from nothing.
inline constexpr Id max_abox_models = 12;
/// Ways to share out a degree among the operands of a strong conjunction.
inline constexpr std::size_t max_conjunction_cases = 16;
/// Without a proof to go by, models are tried in which the subject lacks up to this part of a degree.
inline constexpr std::int32_t max_guessed_uses = 4;
/// Data values that are picked for one restriction; each is compared with all before it.
inline constexpr Id max_picked_values = 32;

// Least models

/// Degrees that are kept for all elements at once, at 16 bytes each.
inline constexpr std::size_t max_stored_degrees = sizeof(void*) == 4 ? 20'000'000 : 100'000'000;
/// A cycle through sums may raise a degree for ever. Best first, others raise each only once.
inline constexpr std::size_t raises_per_degree = 24;
inline constexpr Id max_long_raises = 4;
/// Such a cycle is then bounded in so many steps, which keep its fractions within a machine word.
inline constexpr Id approximation_steps = 1'000'000'000;
inline constexpr std::size_t approximate_raises_per_degree = 1000;
/// The tableau may try for about a second to close such bounds.
inline constexpr std::uint64_t closing_work = 4'000'000;
/// Recursion in the evaluation of one element, since browsers allow few frames.
inline constexpr Id max_plan_depth = 120;
/// Role expansions within one another; only an irregular role hierarchy needs more.
inline constexpr Id max_role_nesting = 40;
/// Each way of resolving the choices in heads costs a pass over the individuals that are still open.
inline constexpr Id max_candidate_models = 4;
/// Each complex concept that is asserted gets rules of its own, which every individual pays for.
inline constexpr std::size_t max_asserted_concepts = 256;
/// Each shared witness adds to every restriction on its role.
inline constexpr std::size_t max_shared_witnesses = 200;
/// Evaluation costs the size of the TBox for each individual, which a search in a large one does not.
inline constexpr std::size_t tbox_axioms_per_individual = 2;
inline constexpr std::size_t base_evaluated_tbox = 160;
inline constexpr std::size_t max_evaluated_tbox = 5000;
/// An individual with more neighbours is not searched by itself, with those held fixed.
inline constexpr std::size_t max_held_neighbours = 16;
/// Partitions that are kept for later questions. Those that read the same roles share one.
inline constexpr std::size_t cached_islands = 4;
/// Beyond this, explanations and forests show only the part of the ABox that a query is about.
inline constexpr std::size_t max_drawn_individuals = 1000;
/// As axioms they take about 250 bytes each.
inline constexpr std::size_t max_spelt_out_facts = sizeof(void*) == 4 ? 1'000'000 : 15'000'000;
/// An output curve that is not piecewise linear is enclosed to within the reciprocal of this.
inline constexpr std::int32_t chords_per_degree = 1'000'000;
/// The output of a controller is worked out at each whole number, if it takes only those.
inline constexpr std::int32_t max_whole_outputs = 1'000'000;
/// Of a computed value. Features that square one another double their digits each time.
inline constexpr std::size_t max_computed_bits = 1 << 20;

// Rules

/// Rules may compute so many values in all, and so many more for each individual. Then answers are bounds.
inline constexpr std::size_t base_computed_values = 500;
inline constexpr std::size_t computed_values_per_individual = 50;
/// The same holds once a computed text has more bytes, or a number more digits.
inline constexpr std::size_t max_computed_bytes = 10'000;
inline constexpr std::size_t max_computed_digits = 390;
/// Searching a text takes a bit for each of its characters in each state of the pattern: 32 MB.
inline constexpr std::size_t max_search_marks = std::size_t{1} << 28;
/// Patterns that are kept compiled. A rule mostly has one, but may take them from its data.
inline constexpr std::size_t max_kept_patterns = 256;
/// Each time that the rules feed the TBox and it feeds them, the least model is computed anew.
inline constexpr Id max_rule_rounds = 64;

// Changes

/// A longer text is read straight into the knowledge base, whose copy then costs no more than the reading.
inline constexpr std::size_t max_edit_bytes = 1 << 16;
/// Before any reasoning, so is any text that is added to fewer facts than this.
inline constexpr std::size_t cheaply_copied_facts = 1000;
/// For checking a snapshot from which facts have been taken, beyond `work_per_axiom`: under a second.
inline constexpr std::uint64_t base_verdict_work = 4'000'000;
/// A snapshot remembers so many results, with so many rows in all, of about 60 bytes each.
inline constexpr std::size_t max_remembered_results = 512;
inline constexpr std::size_t max_remembered_rows = sizeof(void*) == 4 ? 500'000 : 4'000'000;

// The program that `milp` writes

/// About 40 MB of text, which is beyond what solvers finish.
inline constexpr std::size_t max_written_rows = 400'000;
/// Bounds on numbers only make constants smaller, and an asserted value is reached in a few passes.
inline constexpr Id bound_passes = 12;
/// A row costs the square of its width there, and wide ones bound nothing.
inline constexpr std::size_t widest_propagated_row = 8;

// Explanations

/// About a second; the constraints are then listed instead.
inline constexpr std::uint64_t derivation_work = 6'000'000;
/// Cyclic axioms can improve a bound for ever.
inline constexpr int derivation_rounds = 300;
/// Case splits within one another. No reader follows more.
inline constexpr int max_nested_cases = 3;
/// Unnamed elements in one derivation, for the same reason.
inline constexpr std::size_t max_new_elements = 16;
/// Drawing a model of a large ontology must not hold up its explanation.
inline constexpr std::uint64_t explanation_model_work = 1'500'000;
/// For one entailment test. Fewer axioms can be far harder, and one such test must not hold up the rest.
inline constexpr std::uint64_t base_entailment_work = 1'000'000;
inline constexpr std::uint64_t entailment_work_per_premise = 2000;
/// A problem with more reasons than this gets no further fixes: their tree grows exponentially.
inline constexpr std::size_t justifications_for_fixes = 8;

// Least change

/// Witnesses that are expanded before any search. If all fit, no solution needs a check by the tableau.
inline constexpr std::size_t max_eager_nodes = 48;
/// Eliminating a variable may add so many constraints to a program.
inline constexpr std::size_t elimination_growth = 1;
/// For the constraints of one row, or of linked rows: a few seconds, and more for many. Then bounds are
/// given.
inline constexpr std::uint64_t base_change_work = 30'000'000;
inline constexpr std::uint64_t change_work_per_constraint = 20'000;
/// All rows get so much first, some milliseconds, so that a few hard ones do not hold up the table.
inline constexpr std::uint64_t quick_change_work = 300'000;
/// Broken disjunctions whose branches are solved before one is chosen.
inline constexpr std::size_t strong_branching_candidates = 64;
/// Pivots that gain nothing can go round in circles. After so many, ties are broken by a hash.
inline constexpr Id max_stalled_pivots = 200;
/// Solutions that the tableau may refute, each adding to the program, before it searches by itself.
inline constexpr Id max_refinements = 100;
/// Scores that share one copy of the TBox and one thread; the same for rows that share no program.
inline constexpr std::size_t scores_per_task = 32'768;
inline constexpr std::size_t programs_per_task = 128;
/// Regions of countermodels that `whatif` rules out. Each piece of a membership function can double them.
inline constexpr Id max_excluded_regions = 300;
/// Where it only tries values: how often, at how many even steps, and of how many values all extremes.
inline constexpr std::size_t max_trials = 3000;
inline constexpr std::int32_t line_search_steps = 20;
inline constexpr std::size_t max_corner_values = 8;
/// Of more linked individuals, it reads only the nearest.
inline constexpr std::size_t max_whatif_individuals = 512;

/// Those that small inputs never reach, and that tests therefore lower.
struct Thresholds {
  /// Individuals in one forest. Those of a batch block one another's successors.
  std::size_t batch_size = 256;
  /// Restarts only serve to delete clauses, since branches are not ordered by activity.
  Id conflicts_between_restarts = 5000;
  /// After so many new learnt clauses, the long ones go, but for the last quarter.
  std::size_t clauses_between_deletions = 4000;
  /// Clauses up to this size prune much and cost little, so they stay.
  Id kept_clause_size = 8;
  /// The cheapest pivots can go round in circles. After so many, Bland's rule takes over.
  Id pivots_per_unknown = 3;
  /// That rule is slow, so on more unknowns it starts from GLPK's basis.
  Id largest_program_without_glpk = 100;
  /// Inverse roles and cases can need exponentially many contexts. Beyond these, the tableau takes over.
  std::size_t base_contexts = 30'000;
  std::size_t contexts_per_concept = 6;
  /// Saturation looks for models for a few seconds before the tableau gets a turn. Each turn is twice the
  /// last.
  std::uint64_t base_model_work = 20'000'000;
  std::uint64_t model_work_per_term = 1000;
  /// For fewer individuals the tableau is as quick as least models.
  std::size_t fewest_evaluated = 8;
  /// For more individuals, centroids are worked out in doubles, which is many times as fast.
  std::size_t most_exact_centroids = 1000;
  /// Tables with no more facts than this become axioms at once, so that every view shows them.
  std::size_t small_table_facts = 20'000;
  /// A forest with more variables is not read as a program for a least change, but searched.
  std::size_t largest_change_program = max_variables;
  /// Individuals that are searched with one copy of the TBox; also the size of a neighbourhood.
  std::size_t submodule_size = 64;
  /// Individuals whose changes are kept beside a snapshot. Each costs some kB, and a new snapshot a pass over
  /// all facts.
  std::size_t max_edited_individuals = 2048;
};

}  // namespace sfumato::effort
