// Words that both the reader and the writer need.
#pragma once

#include <array>
#include <string_view>

#include "kb/knowledge_base.hpp"

namespace sfumato {

struct ShapeWord {
  std::string_view word;
  ShapeKind kind;
  std::size_t arity;
  std::string_view parameters;
  bool is_modifier = false;
};

inline constexpr std::array<ShapeWord, 9> shape_words{{
    {"crisp", ShapeKind::crisp, 4, "(k1, k2, from, to)"},
    {"left-shoulder", ShapeKind::left_shoulder, 4, "(k1, k2, last full, first zero)"},
    {"right-shoulder", ShapeKind::right_shoulder, 4, "(k1, k2, last zero, first full)"},
    {"triangular", ShapeKind::triangular, 5, "(k1, k2, start, peak, end)"},
    {"trapezoidal", ShapeKind::trapezoidal, 6, "(k1, k2, start, first full, last full, end)"},
    {"linear", ShapeKind::linear, 4, "(k1, k2, knee, height)"},
    {"modified", ShapeKind::modified, 2, "(modifier, datatype)"},
    {"linear-modifier", ShapeKind::linear_modifier, 1, "(c)", true},
    {"triangular-modifier", ShapeKind::triangular_modifier, 3, "(start, peak, end)", true},
}};

struct TypeWord {
  std::string_view word;
  ValueType type;
};

inline constexpr std::array<TypeWord, 5> type_words{{
    {"*real*", ValueType::real},
    {"*integer*", ValueType::integer},
    {"*string*", ValueType::string},
    {"*boolean*", ValueType::boolean},
    {"*literal*", ValueType::literal},
}};

/// Heads a datatype that nothing defines: `(rdfs:Datatype "IRI")`.
inline constexpr std::string_view own_datatype_word = "rdfs:Datatype";

/// Indexed by FacetKind.
inline constexpr std::array<std::string_view, 10> facet_words{
    "=", ">=", ">", "<=", "<", "length", "min-length", "max-length", "pattern", "lang-range"};

struct ShowWord {
  std::string_view word;
  ShowKind kind;
  bool has_subject = false;
};

inline constexpr std::array<ShowWord, 9> show_words{{
    {"show-concepts", ShowKind::concepts},
    {"show-instances", ShowKind::instances},
    {"show-variables", ShowKind::variables},
    {"show-abstract-fillers", ShowKind::abstract_fillers},
    {"show-abstract-fillers-for", ShowKind::abstract_fillers, true},
    {"show-concrete-fillers", ShowKind::concrete_fillers},
    {"show-concrete-fillers-for", ShowKind::concrete_fillers, true},
    {"show-concrete-instance-for", ShowKind::concrete_instance, true},
    {"show-language", ShowKind::language},
}};

struct QueryWord {
  std::string_view word;
  QueryKind kind;
  bool maximum = false;
  Op implication = Op::top;  ///< `top` stands for the logic's own
};

inline constexpr std::array<QueryWord, 24> query_words{{
    {"sat?", QueryKind::consistency},
    {"min-instance?", QueryKind::instance},
    {"max-instance?", QueryKind::instance, true},
    {"all-instances?", QueryKind::all_instances},
    {"min-related?", QueryKind::related},
    {"max-related?", QueryKind::related, true},
    {"min-subs?", QueryKind::subsumption},
    {"max-subs?", QueryKind::subsumption, true},
    {"min-g-subs?", QueryKind::subsumption, false, Op::g_implies},
    {"max-g-subs?", QueryKind::subsumption, true, Op::g_implies},
    {"min-l-subs?", QueryKind::subsumption, false, Op::l_implies},
    {"max-l-subs?", QueryKind::subsumption, true, Op::l_implies},
    {"min-kd-subs?", QueryKind::subsumption, false, Op::kd_implies},
    {"max-kd-subs?", QueryKind::subsumption, true, Op::kd_implies},
    {"min-sat?", QueryKind::satisfiability},
    {"max-sat?", QueryKind::satisfiability, true},
    {"min-var?", QueryKind::variable},
    {"max-var?", QueryKind::variable, true},
    {"defuzzify-som?", QueryKind::smallest_of_maxima},
    {"defuzzify-lom?", QueryKind::largest_of_maxima},
    {"defuzzify-mom?", QueryKind::middle_of_maxima},
    {"defuzzify-cog?", QueryKind::centroid},
    {"bnp?", QueryKind::best_non_fuzzy_performance},
    {"classify?", QueryKind::classify},
}};

struct AggregateWord {
  std::string_view word;
  Computation::Kind kind;
  bool takes_feature = true;
};

inline constexpr std::array<AggregateWord, 6> aggregate_words{{
    {"count", Computation::Kind::count, false},
    {"share", Computation::Kind::share, false},
    {"sum", Computation::Kind::sum},
    {"avg", Computation::Kind::avg},
    {"min", Computation::Kind::min},
    {"max", Computation::Kind::max},
}};

inline constexpr std::array<std::string_view, 6> table_clause_words{"key",  "link",         "column",
                                                                    "skip", "decimal-mark", "date-order"};

/// Axioms about one role.
struct TraitWord {
  std::string_view word;
  AxiomKind kind;
  bool needs_object_role;
};

inline constexpr std::array<TraitWord, 8> trait_words{{
    {"functional", AxiomKind::functional, false},
    {"inverse-functional", AxiomKind::inverse_functional, true},
    {"symmetric", AxiomKind::symmetric, true},
    {"reflexive", AxiomKind::reflexive, true},
    {"transitive", AxiomKind::transitive, true},
    {"irreflexive", AxiomKind::irreflexive, true},
    {"asymmetric", AxiomKind::asymmetric, true},
    {"crisp-role", AxiomKind::crisp_role, false},
}};

}  // namespace sfumato
