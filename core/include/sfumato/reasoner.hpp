// All that a client needs. Bad input and stops come back as values; nothing is printed.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sfumato/absorption.hpp"
#include "sfumato/answer.hpp"
#include "sfumato/changes.hpp"
#include "sfumato/check.hpp"
#include "sfumato/class_query.hpp"
#include "sfumato/defuzzification.hpp"
#include "sfumato/difference.hpp"
#include "sfumato/explanation.hpp"
#include "sfumato/fitting.hpp"
#include "sfumato/formats.hpp"
#include "sfumato/hierarchy.hpp"
#include "sfumato/inspection.hpp"
#include "sfumato/outline.hpp"
#include "sfumato/plot.hpp"
#include "sfumato/reduction.hpp"
#include "sfumato/repair.hpp"
#include "sfumato/score_table.hpp"
#include "sfumato/selection.hpp"
#include "sfumato/steps.hpp"
#include "sfumato/summary.hpp"
#include "sfumato/table_view.hpp"
#include "sfumato/what_if.hpp"

namespace sfumato {

std::string_view version();

/// An ontology and what has been derived from it. One thread may use it at a time; separate
/// reasoners are independent. An exact answer does not depend on what was asked before.
class Reasoner {
 public:
  explicit Reasoner(Options options = {});
  Reasoner(Reasoner&& other) noexcept;
  Reasoner& operator=(Reasoner&& other) noexcept;
  ~Reasoner();

  /// Without this, an OWL import is found only among the sources that are added together.
  void find_imports_in(Folders folders);
  /// For the tables that are added from now on.
  void read_tables_with(TableOptions options);
  /// Adds ontologies in any syntax, and tables: all of them, or none. Several sources are read as one.
  [[nodiscard]] Loading add(std::vector<Source> sources, const Control& control = {});
  [[nodiscard]] Loading add(std::string text, const Control& control = {});
  [[nodiscard]] Loading add_table(const Table& table, const Control& control = {});

  /// An independent reasoner with the same ontology, for this thread or another. The two share all that
  /// neither changes, and what has been derived from it. The first fork or change copies and indexes the
  /// facts.
  [[nodiscard]] Reasoner fork();
  /// Takes back axioms, in any syntax. Each must be written as it was added, with its degree. Like the next
  /// two it is all or nothing, and after it only the linked individuals are worked on again.
  [[nodiscard]] Retraction retract(std::string text, const Control& control = {});
  /// Takes back every assertion that names the individual. The TBox and stated queries stay.
  [[nodiscard]] Loading forget(std::string_view individual);
  /// Replaces the values that assertions and tables give the individual for this feature.
  [[nodiscard]] Loading set_value(std::string_view individual, std::string_view feature, const Value& value);
  /// For editors, which read the whole text again: if this ontology differs from the earlier one only in some
  /// assertions, takes over what was derived about the others, and says so. Call it on every version.
  bool reuse(const Reasoner& earlier);

  /// Answers a query such as `(min-instance? verdi GoodHotel)`. After a stop, it can be asked again.
  /// An axiom in Manchester syntax is asked as a query, and a class expression gives the rows of `query`.
  [[nodiscard]] Result ask(std::string_view query, const Control& control = {});
  /// The queries that the added texts contain, and the answer to one of them.
  [[nodiscard]] std::vector<std::string> stated_queries() const;
  [[nodiscard]] Result ask_stated(std::size_t index, const Control& control = {});
  /// Reads a query without answering it.
  [[nodiscard]] std::vector<Diagnostic> check(std::string_view query);

  /// The degree to which each concept name subsumes each other. Like the next two, it gives the answers
  /// that single queries would, far sooner, and a stop keeps what was settled.
  [[nodiscard]] Hierarchy classify(Pairs pairs = Pairs::direct, const Control& control = {});
  /// The names that are equivalent to a class expression, above it and below it, and its instances.
  [[nodiscard]] ClassQuery query(std::string_view expression, Pairs pairs = Pairs::all,
                                 const Control& control = {});
  /// The instances of any concept, in the fuzzyDL language or in Manchester syntax.
  [[nodiscard]] Realization instances(std::string_view expression, Cutoff cutoff = {},
                                      const Control& control = {});
  /// The degrees of an individual in all concept names; with none, of every individual.
  [[nodiscard]] Realization realize(std::string_view individual = {}, const Control& control = {});

  /// The same for some concept names only, in this order.
  [[nodiscard]] Realization score(const std::vector<std::string>& concepts, std::string_view individual = {},
                                  const Control& control = {});
  /// The same for the instances of one concept, with their columns or their greatest degrees.
  [[nodiscard]] ScoreTable score_table(const ScoreOptions& options, const Control& control = {});
  /// For each individual, the value of the feature that a controller's rules give it. A stop keeps the rows
  /// so far.
  [[nodiscard]] Defuzzification defuzzify(std::string_view expression, std::string_view feature,
                                          const DefuzzifyOptions& options = {}, const Control& control = {});

  /// The curve that such a value comes from: of this individual, or else of the first that has one.
  [[nodiscard]] OutputPlot output_plot(const Controller& controller, std::string_view individual = {},
                                       const Control& control = {});

  /// Takes the degrees in tables as estimates, and finds the nearest that the ontology allows. It changes
  /// nothing. A stop keeps the rows so far.
  [[nodiscard]] Repair repair(const RepairOptions& options = {}, const Control& control = {});
  /// The least change of an individual's values and degrees that brings it to a degree in a concept. A fork
  /// confirms it, and this reasoner stays as it is.
  [[nodiscard]] WhatIf what_if(std::string_view individual, std::string_view expression,
                               const WhatIfOptions& options = {}, const Control& control = {});

  /// Finds what is wrong with the ontology, with root causes and fixes. A stop keeps what was found.
  [[nodiscard]] CheckReport diagnose(const CheckOptions& options = {}, const Control& control = {});
  /// For editors: the first text without the axioms of a fix, or with its one axiom weakened.
  [[nodiscard]] Conversion text_with(const Fix& fix, bool weakens, const Control& control = {});

  /// The statements, subsumptions and memberships that have changed since an older version, with their
  /// causes.
  [[nodiscard]] Difference diff(Reasoner& older, const DiffOptions& options = {},
                                const Control& control = {});

  /// Ranks the answers to a SPARQL query; see docs/select.md. `ask` takes one too, and gives a list.
  [[nodiscard]] Selection select(std::string_view query, Cutoff cutoff = {}, const Control& control = {});

  /// As `ask`, and says why, with up to `count` justifications. A stop keeps what was found.
  [[nodiscard]] Explanation explain(std::string_view query, std::size_t count = 1,
                                    const Control& control = {});
  /// For a query about an individual's degree: the same beside that of another, part by part.
  [[nodiscard]] Contrast explain_versus(std::string_view query, std::string_view other,
                                        const Control& control = {});
  /// A justification and the denial of the answer, for another solver to check.
  [[nodiscard]] Proof smtlib(std::string_view query, const Control& control = {});
  /// As `ask`, and builds the forest again, to hand it over with its model. It is that of the whole
  /// ABox, or of a large one, the part that the query is about.
  [[nodiscard]] Inspection inspect(std::string_view query, const Control& control = {});
  [[nodiscard]] Absorption absorb(AbsorptionDetail detail = AbsorptionDetail::sizes,
                                  const Control& control = {});

  /// Tries every rule on the axiom that a step of `absorb` starts from.
  [[nodiscard]] std::vector<RuleTrial> try_rules(std::size_t step, const Control& control = {}) const;
  [[nodiscard]] Summary summary() const;
  /// These five are empty if stopped.
  [[nodiscard]] Outline outline(const Control& control = {}) const;
  [[nodiscard]] std::vector<Plot> plots(const Control& control = {}) const;
  /// Those that the queries defuzzify; failing that, the definitions over features that no individual has.
  [[nodiscard]] std::vector<Controller> controllers(const Control& control = {}) const;
  /// It reads the OWL sources again.
  [[nodiscard]] Annotations annotations(const Control& control = {}) const;
  /// The tables that came as text, each with up to so many rows.
  [[nodiscard]] std::vector<TableView> tables(std::size_t most_rows, const Control& control = {}) const;
  /// The same with the best rows, in place of the first.
  [[nodiscard]] std::vector<TableView> tables(std::size_t most_rows, const Control& control,
                                              const RowScore& score) const;
  /// The ontology and its queries in the fuzzyDL language.
  [[nodiscard]] std::string write() const;
  /// The same in any syntax.
  [[nodiscard]] Conversion convert(Syntax syntax, const Control& control = {}) const;
  /// The same with all that it imports, as one file.
  [[nodiscard]] Conversion merge(Syntax syntax, const Control& control = {}) const;
  /// The same with what follows from it, each with its least degree. Reading that changes no answer.
  [[nodiscard]] Materialization materialize(Syntax syntax, const InferenceOptions& options = {},
                                            const Control& control = {});
  /// A classical ontology that has a model just if this one has.
  [[nodiscard]] Reduction crisp(const CrispOptions& options = {}, Syntax syntax = Syntax::functional,
                                const Control& control = {});
  /// The papers' mixed integer program for a query, in CPLEX LP format: its optimum is the answer. An error
  /// gives the reason if no finite program is exact.
  [[nodiscard]] Conversion milp(std::string_view query, const Control& control = {});
  /// Ranges and datatypes in the fuzzyDL language that fit the known values of features.
  [[nodiscard]] Conversion fit(const FitOptions& options = {}, const Control& control = {}) const;
  [[nodiscard]] const Statistics& statistics() const;
  /// If `statistics` counts searched individuals: the axiom that forced the first search.
  [[nodiscard]] std::string search_cause() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace sfumato
