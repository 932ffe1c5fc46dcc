// What the desktop app and the page both say. The page gets the table with its constants.
#pragma once

#include <array>
#include <string_view>

namespace sfumato::presenter {

struct Message {
  std::string_view key;  ///< as the page calls it
  std::string_view text;
};

namespace messages {

inline constexpr Message working{"working", "Working…"};
inline constexpr Message stopped{"stopped", "Stopped."};
inline constexpr Message not_read{"notRead", "This view fills once the text has been read without errors."};
inline constexpr Message fix_errors{"fixErrors", "Correct the errors in the text first."};
inline constexpr Message no_axiom_matches{"noAxiomMatches", "No axiom matches the filter."};
inline constexpr Message empty_partition{"emptyPartition",
                                         "This partition is empty. Press it again to see all."};
inline constexpr Message empty_tbox{"emptyTbox", "The TBox is empty."};
inline constexpr Message not_absorbed{"notAbsorbed", "Not absorbed. "};
inline constexpr Message cannot_compare{"cannotCompare", "The text cannot be read that way: "};
inline constexpr Message nothing_to_absorb{"nothingToAbsorb",
                                           "There is nothing to absorb: the ontology has no TBox axioms."};
inline constexpr Message no_step_matches{"noStepMatches", "No step matches."};
inline constexpr Message place_cursor{"placeCursor", "Put the editor’s cursor on a TBox axiom to follow it."};
inline constexpr Message no_forest_yet{"noForestYet",
                                       "The forest appears when the first query has been answered."};
inline constexpr Message stale_forest_query{
    "staleForestQuery", "This query no longer fits the ontology. Choose another among the answers."};
inline constexpr Message stale_why_query{"staleWhyQuery", "This query no longer fits the ontology: "};
inline constexpr Message no_plots{"noPlots",
                                  "This ontology has no membership functions. Try adding "
                                  "(define-fuzzy-concept Low left-shoulder(0, 400, 60, 120))."};
inline constexpr Message no_concept_matches{"noConceptMatches", "No concept matches."};
inline constexpr Message no_concepts{"noConcepts", "The ontology names no concept."};
inline constexpr Message inconsistent_hierarchy{
    "inconsistentHierarchy", "The ontology is inconsistent, so every concept subsumes every other."};
inline constexpr Message inconsistent_instances{
    "inconsistentInstances", "The ontology is inconsistent, so everything is an instance of everything."};
inline constexpr Message no_individuals{"noIndividuals",
                                        "The ontology has no individuals. Try adding (instance a A 0.8)."};
inline constexpr Message no_instances{"noInstances", "No individual is sure to be one to any degree."};
inline constexpr Message ask_why{"askWhy",
                                 "Press “why?” beside an answer, an edge of the hierarchy or an instance."};
inline constexpr Message another_reason{"anotherReason", "Find another reason"};
inline constexpr Message no_other_reason{"noOtherReason", "There is no other reason"};
inline constexpr Message no_tables{"noTables",
                                   "No table is open. Open or drop a CSV file, and it joins the ontology."};
inline constexpr Message no_membership{"noMembership",
                                       "Choose an answer about an individual’s least degree first."};
inline constexpr Message repair_hint{
    "repairHint",
    "If a table’s degrees are estimates, “Repair” in the Data view finds the nearest that fit."};
inline constexpr Message no_query{"noQuery", "Ask a query first."};

inline constexpr Message choose_name{
    "chooseName", "Choose a name, to see its label, its comment and the statements on it."};

inline constexpr Message fitted_heading{"fittedHeading", "% Datatypes that fit the data"};

inline constexpr std::array all{fitted_heading,
                                choose_name,
                                no_tables,
                                working,
                                stopped,
                                not_read,
                                fix_errors,
                                no_axiom_matches,
                                empty_partition,
                                empty_tbox,
                                not_absorbed,
                                cannot_compare,
                                nothing_to_absorb,
                                no_step_matches,
                                place_cursor,
                                no_forest_yet,
                                stale_forest_query,
                                stale_why_query,
                                no_plots,
                                no_concept_matches,
                                no_concepts,
                                inconsistent_hierarchy,
                                inconsistent_instances,
                                no_individuals,
                                no_instances,
                                ask_why,
                                another_reason,
                                no_other_reason,
                                no_membership,
                                repair_hint,
                                no_query};

}  // namespace messages

/// By Stage.
inline constexpr std::array<std::string_view, 4> stage_titles{"Reading", "Absorbing", "Checking consistency",
                                                              "Answering"};

}  // namespace sfumato::presenter
