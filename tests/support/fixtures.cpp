#include "support/fixtures.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <stdexcept>

#include "io/fuzzydl/reader.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

void throw_on_errors(const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity == Severity::error) throw std::runtime_error(to_string(diagnostic));
  }
}

}  // namespace

ResourceMonitor& patient() {
  static const Control control;
  static Statistics statistics;
  static ResourceMonitor monitor(control, statistics);
  return monitor;
}

Control within(std::chrono::milliseconds time) {
  Control control;
  control.deadline = std::chrono::steady_clock::now() + time;
  return control;
}

Control briefly() { return within(std::chrono::milliseconds(100)); }

Control impatient(Logic logic) {
  return logic == Logic::product ? within(std::chrono::milliseconds(500)) : Control();
}

SettledShare::~SettledShare() { EXPECT_GT(counts_[1], 6 * counts_[0]) << "too few answers are settled"; }

double t_norm(Logic logic, double a, double b) {
  return logic == Logic::lukasiewicz ? std::max(0.0, a + b - 1)
         : logic == Logic::product   ? a * b
                                     : std::min(a, b);
}

KnowledgeBase parse(const std::string& text, std::optional<Logic> logic) {
  KnowledgeBase kb;
  throw_on_errors(read(kb, {{"test", text}}, logic, patient()));
  return kb;
}

Reasoner load(const std::string& text, Options options) {
  Reasoner reasoner(options);
  throw_on_errors(reasoner.add(text).diagnostics);
  return reasoner;
}

void for_each_interpretation(const KnowledgeBase& kb, Id size, int steps, std::size_t limit,
                             const std::function<bool(const Model&)>& visit) {
  if (kb.logic == Logic::classical) steps = 1;
  const auto base = static_cast<std::size_t>(steps) + 1;
  const double count = std::pow(base, size * (kb.atoms.size() + size * kb.roles.size()));
  const bool lists_all = count <= static_cast<double>(limit);
  Dice dice(size);
  for (std::size_t number = 0; number < (lists_all ? static_cast<std::size_t>(count) : limit); ++number) {
    std::size_t digits = number;
    const auto next_degree = [&] {
      const std::size_t digit = lists_all ? std::exchange(digits, digits / base) % base : dice.below(base);
      return Rational(static_cast<std::int64_t>(digit), steps);
    };
    Model model;
    model.elements.resize(size);
    for (Id individual = 0; individual < kb.individuals.size(); ++individual)
      model.element_of[individual] = individual % size;
    for (Id x = 0; x < size; ++x) {
      for (Id atom = 0; atom < kb.atoms.size(); ++atom) model.elements[x].atoms[atom] = next_degree();
      for (Id edge = 0; edge < size * kb.roles.size(); ++edge)
        model.raise(x, Role::named(edge / size), edge % size, next_degree());
    }
    if (!visit(model)) return;
  }
}

}  // namespace sfumato::test
