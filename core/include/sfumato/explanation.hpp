// Why an answer is what it is: axioms that force it, the steps from them to it, and a model that goes no
// further.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sfumato/formats.hpp"
#include "sfumato/inspection.hpp"

namespace sfumato {

/// A statement of the user's.
struct Citation {
  std::string text;      ///< (implies (and A B) C 0.8)
  std::string notation;  ///< ⟨A ⊓ B ⊑ C, 0.8⟩
  Location source;
  std::uint32_t own_line = 0;  ///< as in `source`, but 0 unless it stands in the text that was added first
};

/// A row of a tree. Those that follow it at a greater depth are its grounds.
struct Line {
  std::uint32_t depth = 0;
  std::string text;      ///< verdi : GoodHotel ≥ 0.388
  std::string detail{};  ///< 0.682 × 0.569, by ⟨∃price.High ⊑ GoodHotel, 0.569⟩
  std::optional<Citation>
      axiom{};  ///< that it applies, which `detail` then names unless the row just repeats it
};

/// Statements that alone entail the answer's bound, or that alone have no model.
struct Justification {
  std::vector<Citation> axioms;
  /// Whether it is certain that none can be left out. A stop or an undecided test leaves that open.
  bool is_minimal = true;
  std::vector<Citation> definitions;  ///< of the datatypes and modifiers that they use
  std::vector<Line> derivation;       ///< conclusion first
  /// How the computed values among its axioms come about, with the rows behind each aggregate.
  std::vector<Line> computations{};
};

struct Explanation {
  Result result;
  /// None if the answer takes no axiom, as a least degree of 0 does.
  std::vector<Justification> justifications;
  bool has_all = false;  ///< whether there is certainly no other
  /// One that attains the answer's other side. None if that is 0 or 1 anyway, or none was found in time.
  std::optional<ModelView> model;
  Reason stopped = Reason::none;
  /// All of the above as one tree, in words.
  std::vector<Line> tree;
  /// If a least degree is so low only because the world is open: the names to close, as the language spells
  /// them, and the degree that it would then be.
  std::vector<std::string> names_to_close{};
  double degree_if_closed = 0;
};

/// How the degrees of two individuals in one concept come about, side by side.
struct Contrast {
  /// A row of a tree. Of those below one, the part that differs most comes first.
  struct Part {
    std::uint32_t depth = 0;
    std::string text;                  ///< a concept, a role or a feature
    std::array<std::string, 2> sides;  ///< its degree, neighbour or value for each; empty if it has none
    double difference = 0;             ///< of the degrees: the first minus the second
    std::optional<Citation> axiom{};   ///< by which it counts towards the part above
  };

  Result result;  ///< the two answers
  std::array<std::string, 2> individuals{};
  std::vector<Part> parts{};  ///< Those in which the two agree are not taken apart.
  Reason stopped = Reason::none;
};

/// A script in SMT-LIB, to which a solver such as Z3 says `unsat` just if the axioms in it force the answer's
/// bound.
struct Proof : Conversion {
  Status status = Status::bounds;  ///< of the answer
};

}  // namespace sfumato
