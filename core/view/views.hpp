// The last stage: what the others made, as the plain text and numbers of the public API.
#pragma once

#include <string>
#include <vector>

#include "engine/model_extraction.hpp"
#include "io/table/layout.hpp"
#include "routing/module.hpp"
#include "services/answering/answering.hpp"
#include "services/classification/classification.hpp"
#include "services/explanation/explanation.hpp"
#include "services/selection/selection.hpp"
#include "sfumato/formats.hpp"
#include "sfumato/reasoner.hpp"
#include "sfumato/steps.hpp"
#include "sfumato/table_view.hpp"

namespace sfumato {

// answer_view.cpp
Answer view_answer(const KnowledgeBase& kb, const Query& query, const Finding& finding);
/// What fuzzyDL prints before the answer.
std::string caption_of(const KnowledgeBase& kb, const Query& query);
/// The lines that the show statements of `kb` ask for.
std::vector<ShownValue> view_shows(const KnowledgeBase& kb, const ExtractedModel& found,
                                   ResourceMonitor& monitor);

// hierarchy_view.cpp
Hierarchy view_hierarchy(const KnowledgeBase& kb, const Classification& classification);
Degree degree_between(const Rational& lower, const Rational& upper);
/// The caller names the concepts.
Realization view_degrees(const KnowledgeBase& kb, const std::vector<Id>& individuals, const Degrees& found);
/// Of one concept: best first.
void rank_instances(Realization& view, Cutoff cutoff);

// selection_view.cpp
Selection view_selection(const KnowledgeBase& kb, const sparql::SelectQuery& query, const Solutions& found);
/// A row of a list of answers, under a label such as "?h = verdi".
Answer labelled_answer(std::string query, const std::string& label, Degree degree, Reason if_open,
                       std::size_t left_out);
/// The last row of a list that may lack some.
Answer further_rows(Reason reason);
/// A selection as such a list. The solutions must have their weakest atoms.
Result view_as_answers(KnowledgeBase& kb, const sparql::SelectQuery& query, std::string_view text,
                       const Solutions& found);

// absorption_view.cpp
Absorption view_absorption(const KnowledgeBase& kb, const PartitionedTBox& tbox,
                           const std::vector<Step>& steps, AbsorptionDetail detail, ResourceMonitor& monitor);
/// Rules make concepts, so it takes a copy.
std::vector<RuleTrial> view_trials(KnowledgeBase kb, RuleSet rules, std::size_t step,
                                   ResourceMonitor& monitor);
/// Fills in its title and its reason.
void add_words(RuleDescription& rule);

// explanation_view.cpp and explanation_tree.cpp
/// Without its tree. `kb` may be a part of `whole`.
Explanation view_explanation(const KnowledgeBase& kb, const KnowledgeBase& whole, const Query& query,
                             const Finding& finding, const Grounds& grounds);
/// `steps` are those of the truth space.
std::vector<Line> arrange(const Explanation& explanation, const Query& query, Id steps);

// contrast_view.cpp
/// Appends to `parts`, so that a stop keeps those so far. The module must have a model.
void view_contrast(Module& module, const Query& query, Id other, std::vector<Contrast::Part>& parts,
                   ResourceMonitor& monitor);

// repair_view.cpp
/// Gives each table its text or its origin, and warns of the rows that were not repaired exactly.
void view_repair(const KnowledgeBase& kb, char delimiter, Repair& repair, ResourceMonitor& monitor);

// forest_view.cpp
/// `model` is the one that it has just found, or null.
ForestView view_forest(Tableau& tableau, const ExtractedModel* model, ResourceMonitor& monitor);
std::optional<QueriedRow> view_queried(const KnowledgeBase& kb, const Query& query, const Answer& answer);
/// Those that speak of the ontology's own degrees and values.
std::vector<ConstraintView> view_rows(Tableau& tableau, const std::set<Id>& rows);

// model_view.cpp
ModelView view_model(const KnowledgeBase& kb, const ExtractedModel& found, const ModelCheck& check,
                     const Query& query);
/// An individual's name, or one that no individual can have.
std::vector<std::string> name_elements(const KnowledgeBase& kb, const ExtractedModel& found);
std::string name_unnamed(NodeId node);
std::string write_data_value(const KnowledgeBase& kb, const Model& model, Id feature, const DataPoint& value);
/// Up to nine significant digits, which hides the ε of a strict bound.
std::string brief(const Rational& number);

// outline_view.cpp
Outline view_outline(const KnowledgeBase& kb, ResourceMonitor& monitor);

// annotation_view.cpp
Annotations view_annotations(const KnowledgeBase& kb, ResourceMonitor& monitor);

// table_view.cpp
/// A table that came as text, with its header read.
struct OpenedTable {
  table::Records header;
  table::Layout layout;
};
OpenedTable open_table(const KnowledgeBase& kb, Id source);
/// By source: the place of a program's table among those; else `no_id`.
IdMap<Id> number_program_tables(const KnowledgeBase& kb);
std::vector<TableView> view_tables(const KnowledgeBase& kb, std::size_t most_rows, const RowScore& score,
                                   ResourceMonitor& monitor);
/// The individuals of the tables with this name, sorted; nothing if there is no such table. A file needs no
/// folder.
std::optional<std::vector<Id>> rows_of_table(const KnowledgeBase& kb, const std::string& name);
/// Sets what a table of scores takes from the rows of its individuals.
void keep_columns(const KnowledgeBase& kb, ScoreTable& scores);

// label_spans.cpp
/// Where the numbers of a shape stand in the Fuzzy OWL 2 label that it was read from, as in `Shape::spans`.
std::vector<std::pair<Id, Id>> find_label_spans(const KnowledgeBase& kb, const Shape& shape);

// plot_view.cpp
std::vector<Plot> view_plots(const KnowledgeBase& kb, ResourceMonitor& monitor);

// summary_view.cpp
Summary summarise(const KnowledgeBase& kb);
std::string expressivity(const KnowledgeBase& kb);

}  // namespace sfumato
