// Other people's programs, which check what we write, and the scratch files that they read.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace sfumato::test {

/// A new folder that is removed with all it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] std::string path(const std::string& name) const { return root_ / name; }
  /// Returns the path.
  std::string write(const std::string& name, const std::string& text) const;

 private:
  std::filesystem::path root_;
};

/// Konclude's verdict on a text in functional syntax or OWL/XML; nothing if it gives none in time.
std::optional<bool> konclude_finds_consistent(const std::string& text);

struct Optimum {
  enum { found, infeasible, unknown } status = unknown;
  double value = 0;
};
/// Of a program in CPLEX LP format, by glpsol. It throws if glpsol cannot read it.
Optimum glpsol_optimum(const std::string& program);

/// "sat", "unsat" or "unknown", for a script in SMT-LIB and a budget in Z3's own steps. It throws if Z3
/// cannot read it.
std::string z3_verdict(const std::string& script, int steps);

/// Has the OWL API save each file of the folder in its syntaxes; see Resave.java. It throws if that fails.
void resave_with_owl_api(const ScratchFolder& folder);

std::string read_text(const std::string& path);

/// RDF/XML or Turtle as N-Triples, by rapper. It throws if rapper objects.
std::string rapper_triples(const std::string& text, const std::string& syntax);

}  // namespace sfumato::test
