// Rules and SPARQL queries, which are joins, against the same work done one binding at a time.
#include <gmock/gmock.h>
#include <numeric>
#include <regex>
#include <set>

#include "api/asking.hpp"
#include "api/questions.hpp"
#include "support/fixtures.hpp"
#include "support/rule_grower.hpp"

namespace sfumato::test {
namespace {

constexpr std::size_t individuals = 3;
using Binding = std::array<std::size_t, 3>;

std::string individual(std::size_t index) { return "i" + std::to_string(index); }
std::string variable(std::size_t index) { return "?x" + std::to_string(index); }

void for_each_binding(const std::function<void(const Binding&)>& visit) {
  for (std::size_t i = 0; i < individuals * individuals * individuals; ++i)
    visit({i % individuals, i / individuals % individuals, i / individuals / individuals});
}

struct Atom {
  enum { instance, related, below } kind;
  std::size_t subject;
  std::size_t object;     ///< a variable, or what the value of u is below
  std::string predicate;  ///< a concept or a role
};

/// A small random ontology, in which each individual has a value of u.
class World {
 public:
  explicit World(std::uint32_t seed) : dice(seed), logic(static_cast<Logic>(seed % 5)), grower_(seed) {
    text = grower_.declarations();
    for (const char name : std::string("PQUVW")) text += std::string("(implies ") + name + " *top*)\n";
    for (std::size_t i = dice.below(3); i > 0; --i) text += among_few(grower_.axiom()) + "\n";
    for (int i = 0; i < 5; ++i) text += fill("(instance $x $A $d) (related $x $x $r $d)\n");
    for (std::size_t i = 0; i < individuals; ++i) {
      values.at(i) = dice.below(10);
      text += "(instance " + individual(i) + " (= u " + std::to_string(values.at(i)) + "))\n";
    }
  }

  std::string fill(const std::string& pattern) { return among_few(grower_.fill(pattern, 1)); }

  Atom atom(const std::string& concepts) {
    const bool is_role = dice.one_in(2);
    return {is_role ? Atom::related : Atom::instance, dice.below(3), dice.below(3),
            fill(is_role ? "$r" : concepts)};
  }

  std::vector<Atom> body(const std::string& concepts) {
    std::vector<Atom> atoms;
    for (std::size_t i = 1 + dice.below(3); i > 0; --i) atoms.push_back(atom(concepts));
    if (dice.one_in(3)) atoms.push_back({Atom::below, dice.below(3), 3 + dice.below(7), ""});
    return atoms;
  }

  Dice dice;
  Logic logic;
  std::string text;
  std::array<std::size_t, individuals> values{};

 private:
  static std::string among_few(std::string text) {
    for (std::size_t at = 1; at < text.size(); ++at) {
      if (text[at - 1] == 'i' && text[at] >= '3' && text[at] <= '8')
        text[at] = static_cast<char>('0' + text[at] % 3);
    }
    return text;
  }

  RuleGrower grower_;
};

std::string in_rule(const Atom& atom) {
  const std::string subject = variable(atom.subject);
  if (atom.kind == Atom::instance) return "(instance " + subject + " " + atom.predicate + ")";
  if (atom.kind == Atom::related)
    return "(related " + subject + " " + variable(atom.object) + " " + atom.predicate + ")";
  return "(value " + subject + " u ?v) (less-than ?v " + std::to_string(atom.object) + ")";
}

/// The concept that the atom's subject must be in.
std::string as_concept(const World& world, const Atom& atom, const Binding& binding) {
  if (atom.kind == Atom::instance) return atom.predicate;
  if (atom.kind == Atom::related)
    return "(b-some " + atom.predicate + " " + individual(binding.at(atom.object)) + ")";
  return world.values.at(binding.at(atom.subject)) < atom.object ? "*top*" : "*bottom*";
}

/// An inclusion for each binding. They speak of i0, from which a functional role leads to each individual.
std::string ground(const World& world, const std::vector<Atom>& body, const Atom& head,
                   const std::string& degree) {
  std::set<std::string> inclusions;
  for_each_binding([&](const Binding& binding) {
    const auto at_i0 = [&](const Atom& atom) {
      return " (some to-" + individual(binding.at(atom.subject)) + " " + as_concept(world, atom, binding) +
             ")";
    };
    std::string inclusion = "(implies (and (one-of i0)";
    for (const Atom& atom : body) inclusion += at_i0(atom);
    inclusions.insert(inclusion + ")" + at_i0(head) + " " + degree + ")\n");
  });
  return std::accumulate(inclusions.begin(), inclusions.end(), std::string());
}

std::unique_ptr<Router> read(const std::string& text, std::size_t fewest_evaluated) {
  auto reasoner = std::make_unique<Router>(Options{.threads = 1},
                                           effort::Thresholds{.fewest_evaluated = fewest_evaluated});
  const Loading loading = reasoner->add({{"input", text}}, {});
  EXPECT_TRUE(loading.succeeded()) << to_string(loading.diagnostics.back());
  return reasoner;
}

TEST(Rules, AgreeWithPlainGroundingOnRandomOntologies) {
  const std::uint32_t seeds = seed_count(200);
  std::uint32_t raised = 0;
  SettledShare share;
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    World world(seed);
    std::string ruled = world.text;
    std::string grounded = world.text;
    for (std::size_t i = 0; i < individuals; ++i)
      grounded += "(functional to-" + individual(i) + ") (related i0 " + individual(i) + " to-" +
                  individual(i) + ")\n";
    std::vector<std::string> queries{world.fill("(max-instance? $x $A)"),
                                     world.fill("(min-instance? $x $B)")};
    for (std::size_t i = 1 + world.dice.below(2); i > 0; --i) {
      const std::vector<Atom> body = world.body(world.dice.one_in(4) ? "$B" : "$A");
      const Atom head = world.atom(world.dice.one_in(4) ? "$H" : "$A");
      const std::string degree = world.fill("$d");
      ruled += "(rule (and";
      for (const Atom& atom : body) ruled += " " + in_rule(atom);
      ruled += ") " + in_rule(head) + " " + degree + ")\n";
      grounded += ground(world, body, head, degree);
      for (std::size_t j = 0; j < individuals; ++j)
        queries.push_back("(min-instance? " + individual(j) + " " + as_concept(world, head, {j, 0, 1}) + ")");
    }
    SCOPED_TRACE(ruled);
    const std::array reasoners{read(grounded, 100), read(ruled, 100), read(ruled, 0), read(world.text, 100)};
    for (const std::string& query : queries) {
      std::array<Answer, 4> answers;
      for (std::size_t i = 0; i < answers.size(); ++i)
        answers.at(i) = asking::ask(*reasoners.at(i), query, briefly()).answers.at(0);
      if (answers[0].status == Status::bounds) break;
      for (const Answer& own : {answers[1], answers[2]}) {
        share.count(own.status != Status::bounds);
        EXPECT_TRUE(own.status == Status::bounds || own.status == answers[0].status) << query;
        if (answers[0].status != Status::exact) continue;
        EXPECT_LE(own.lower, answers[0].upper + 1e-9) << query;
        EXPECT_GE(own.upper, answers[0].lower - 1e-9) << query;
      }
      raised += answers[2].status == Status::exact && answers[2].lower > answers[3].upper ? 1 : 0;
    }
  }
  EXPECT_GT(raised, seeds / 2);
}

/// An atom whose concept is `(some r P)` stands for a blank node.
std::string in_sparql(const Atom& atom) {
  const std::string subject = variable(atom.subject);
  if (atom.kind == Atom::related) return subject + " :" + atom.predicate + " " + variable(atom.object);
  if (atom.kind == Atom::below) return subject + " :u ?v FILTER(?v < " + std::to_string(atom.object) + ")";
  if (atom.predicate.size() == 1) return subject + " a :" + atom.predicate;
  return subject + std::regex_replace(atom.predicate, std::regex(R"(\(some (.) (.)\))"), " :$1 [ a :$2 ]");
}

/// The best degree for each individual as `selected`; nothing if a single query is not settled.
std::optional<std::map<std::string, double>> rank_by_single_queries(const World& world,
                                                                    const std::vector<Atom>& atoms,
                                                                    std::size_t selected) {
  const auto reasoner = read(world.text, 100);
  std::map<std::string, double> best;
  bool is_settled = true;
  for_each_binding([&](const Binding& binding) {
    double degree = 1;
    for (std::size_t i = 0; i < atoms.size() && is_settled; ++i) {
      const std::string query = "(min-instance? " + individual(binding.at(atoms[i].subject)) + " " +
                                as_concept(world, atoms[i], binding) + ")";
      const Answer answer = asking::ask(*reasoner, query, briefly()).answers.at(0);
      is_settled = answer.status == Status::exact;
      degree = t_norm(world.logic, degree, answer.lower);
    }
    if (degree < 1e-9) return;
    double& own = best[individual(binding.at(selected))];
    own = std::max(own, degree);
  });
  return is_settled ? std::optional(best) : std::nullopt;
}

TEST(Select, AgreesWithSingleQueriesOnRandomOntologies) {
  const std::uint32_t seeds = seed_count(400);
  std::uint32_t fractions = 0;
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    World world(seed);
    for (int i = 0; i < 2; ++i)
      world.text += world.fill(world.dice.one_in(2) ? "$Y\n" : "(implies $A (some $r $A) $d)\n");
    if (world.dice.one_in(3))
      world.text += "(rule " + in_rule(world.atom("$A")) + " " + in_rule(world.atom("$A")) + ")\n";
    std::vector<Atom> atoms;
    std::set<std::string> patterns;
    for (const Atom& atom : world.body(world.dice.one_in(3) ? "(some $r $A)" : "$A")) {
      if (patterns.insert(in_sparql(atom)).second) atoms.push_back(atom);
    }
    std::string query = "SELECT " + variable(atoms[0].subject) + " {";
    for (const Atom& atom : atoms) query += " " + in_sparql(atom) + " .";
    SCOPED_TRACE(world.text + query);
    const auto expected = rank_by_single_queries(world, atoms, atoms[0].subject);
    const Selection found = read(world.text, seed % 2 == 0 ? 0 : 100)
                                ->on_whole(briefly(), [&](Module& whole, ResourceMonitor& monitor) {
                                  return questions::select(whole, query + " }", {}, monitor);
                                });
    ASSERT_FALSE(has_errors(found.diagnostics)) << to_string(found.diagnostics.back());
    if (!expected || found.status != Status::exact) continue;
    ASSERT_EQ(found.rows.size(), expected->size());
    double last = 1;
    for (const Selection::Row& row : found.rows) {
      EXPECT_NEAR(row.degree.lower, expected->at(found.values[row.values[0]].text), 1e-9);
      EXPECT_LE(row.degree.lower, last);
      last = row.degree.lower;
      fractions += row.degree.lower < 1 ? 1 : 0;
    }
  }
  EXPECT_GT(fractions, seeds / 5);
}

TEST(Select, StopsEarlyWithTheBestRowsOfTheWholeJoin) {
  const std::uint32_t seeds = seed_count(200);
  std::uint32_t cut = 0;
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    World world(seed);
    for (int i = 0; i < 6; ++i) world.text += world.fill("(instance $x $A $d) (related $x $x $r $d)\n");
    std::string pattern = "{";
    for (const Atom& atom : world.body("$A")) pattern += " " + in_sparql(atom) + " .";
    SCOPED_TRACE(world.text + pattern);
    Reasoner reasoner = load(world.text);
    const Selection all = reasoner.select("SELECT * " + pattern + " }", {}, briefly());
    const std::size_t limit = 1 + world.dice.below(3);
    const Selection best =
        reasoner.select("SELECT * " + pattern + " } LIMIT " + std::to_string(limit), {}, briefly());
    const Selection asked = reasoner.select("ASK " + pattern + " }", {}, briefly());
    if (all.status != Status::exact || best.status != Status::exact || asked.status != Status::exact)
      continue;
    ASSERT_EQ(best.rows.size(), std::min(limit, all.rows.size()));
    for (std::size_t i = 0; i < best.rows.size(); ++i)
      EXPECT_EQ(best.rows[i].degree.lower, all.rows[i].degree.lower);
    EXPECT_EQ(asked.rows.at(0).degree.lower, all.rows.empty() ? 0 : all.rows[0].degree.lower);
    cut += all.rows.size() > limit ? 1 : 0;
  }
  EXPECT_GT(cut, seeds / 4);
}

TEST(Materialize, ChangesNoAnswerAndStatesEachFactOfRandomOntologies) {
  const std::uint32_t seeds = seed_count(100);
  std::size_t inferred = 0;
  SettledShare share;
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    World world(seed);
    world.text += world.fill("$Y (implies $A $A $d)\n");
    SCOPED_TRACE(world.text);
    Reasoner original = load(world.text);
    const Materialization whole = original.materialize(Syntax::fuzzydl, {}, briefly());
    if (whole.status != Status::exact) continue;
    inferred += whole.inferred;
    Reasoner again = load(whole.text);
    // Without the TBox, each degree of a name must still be there.
    const Materialization part = original.materialize(Syntax::fuzzydl, {.only_inferred = true}, briefly());
    if (part.status != Status::exact) continue;
    std::string facts = part.text;
    const std::regex assertion(R"(\((instance i\d [A-Z]|related i\d i\d [a-z]) [\d.]+\))");
    for (std::sregex_iterator i(world.text.begin(), world.text.end(), assertion), end; i != end; ++i)
      facts += i->str();
    Reasoner flat = load(facts, {.logic = world.logic});
    for (int i = 0; i < 12; ++i) {
      const std::string query = world.fill(i % 3 == 0   ? "(max-instance? $x $B)"
                                           : i % 3 == 1 ? "(min-instance? $x $A)"
                                                        : "(min-related? $x $x $r)");
      const Answer expected = original.ask(query, briefly()).answers.at(0);
      const Answer own = again.ask(query, briefly()).answers.at(0);
      share.count(own.status == Status::exact);
      EXPECT_TRUE(own.lower <= expected.upper + 1e-9 && expected.lower <= own.upper + 1e-9)
          << query << whole.text;
      if (i % 3 != 0) {
        EXPECT_GE(flat.ask(query).answers.at(0).lower, expected.lower - 1e-9) << query << facts;
      }
    }
  }
  EXPECT_GT(inferred, seeds);
}

}  // namespace
}  // namespace sfumato::test
