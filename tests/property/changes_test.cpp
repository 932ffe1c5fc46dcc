// As ELK tests its incremental reasoning: random changes, with each answer compared to that of a fresh
// reasoner.
#include <gmock/gmock.h>
#include <regex>
#include <thread>

#include "api/asking.hpp"
#include "support/fixtures.hpp"
#include "support/rule_grower.hpp"

namespace sfumato::test {

namespace {

using Rows = std::map<std::string, std::pair<double, double>>;

/// What an ontology says, as a fresh reasoner is to read it.
struct Script {
  std::string declarations;
  std::vector<std::string> statements{};
  std::map<std::string, std::array<std::string, 2>> values{};  ///< a table of u and v

  [[nodiscard]] std::vector<Source> sources() const {
    std::string text = declarations;
    for (const std::string& statement : statements) text += statement + "\n";
    std::string table = "id,u,v\n";
    for (const auto& [name, cells] : values) table += name + "," + cells[0] + "," + cells[1] + "\n";
    return {{"rules.fdl", text}, {"values.csv", table}};
  }
};

bool is_fact(const std::string& statement) {
  return statement.starts_with("(instance") || statement.starts_with("(related");
}

Rows rows_of(const Result& result) {
  Rows rows;
  for (const Answer& answer : result.answers) {
    if (answer.status == Status::inconsistent) return {{"inconsistent", {}}};
    rows[answer.individual] = {answer.lower, answer.upper};
  }
  return rows;
}

Rows rows_of(const Realization& found) {
  if (found.status == Status::inconsistent) return {{"inconsistent", {}}};
  if (has_errors(found.diagnostics)) return {{"refused", {}}};
  Rows rows;
  for_each_row(found, [&](std::uint32_t individual, const std::vector<Degree>& degrees) {
    for (std::size_t i = 0; i < degrees.size(); ++i)
      rows[found.individuals[individual] + " " + found.concepts[i]] = {degrees[i].lower, degrees[i].upper};
  });
  return rows;
}

bool is_settled(const Rows& rows) {
  return !rows.empty() && std::all_of(rows.begin(), rows.end(),
                                      [](const auto& row) { return row.second.first == row.second.second; });
}

class Player {
 public:
  explicit Player(std::uint32_t seed)
      : dice_(seed),
        grower_(seed),
        thresholds_{.fewest_evaluated = seed % 3 == 0 ? 8U : 0U,
                    .small_table_facts = seed % 2 == 0 ? 0U : 100U,
                    .submodule_size = seed % 7 == 0 ? 1U : 64U,
                    .max_edited_individuals = seed % 4 == 0 ? 2U : 100U} {
    script_.declarations = grower_.declarations();
    // Names stay known when their last axiom goes.
    for (const char name : std::string("PQUVW"))
      script_.declarations += std::string("(implies ") + name + " *top*)\n";
    for (std::size_t i = 2 + dice_.below(4); i > 0; --i) script_.statements.push_back(grower_.axiom());
    if (seed % 3 == 1) script_.statements.push_back(grower_.fill("$L", 1));
    for (int i = 0; i < 6; ++i) script_.statements.push_back(fact());
    if (dice_.one_in(6))
      script_.statements.emplace_back(dice_.pick({"(different-from i0 i1 i6)", "(same-as i2 i7)"}));
    for (int i = 0; i < 5; ++i) script_.values["i" + std::to_string(i)] = {fill("$n"), fill("$n")};
    reasoner_ = read(script_);
  }

  /// Another player, with a fork of this one's reasoner.
  Player(Player& parent, std::uint32_t seed)
      : dice_(seed),
        grower_(parent.grower_),
        thresholds_(parent.thresholds_),
        script_(parent.script_),
        log_(parent.log_ + "fork\n") {
    reasoner_ = std::make_unique<Router>(Options{.threads = 1}, thresholds_);
    parent.reasoner_->share_with(*reasoner_);
  }

  void play(int rounds) {
    for (int round = 0; round < rounds && !::testing::Test::HasFailure(); ++round) {
      change();
      while (!dice_.one_in(3)) ask();
    }
  }

  std::uint32_t compared = 0;
  std::uint32_t reused = 0;

 private:
  std::string fill(const std::string& pattern) { return grower_.fill(pattern, 1); }
  std::string fact() {
    return fill(dice_.pick({"(instance $x $A $d)", "(instance $x $A $d)", "(instance $x $H $d)",
                            "(related $x $x $r $d)", "(instance $x $A <= 0.5)", "(instance $x (not $A))"}));
  }

  [[nodiscard]] std::unique_ptr<Router> read(const Script& script) const {
    auto reasoner = std::make_unique<Router>(Options{.threads = 1}, thresholds_);
    EXPECT_TRUE(reasoner->add(script.sources(), {}).succeeded()) << script.sources()[0].text;
    return reasoner;
  }

  void add(const std::string& statement) {
    log_ += "add " + statement + "\n";
    EXPECT_TRUE(reasoner_->add({{"input", statement}}, {}).succeeded()) << log_;
    script_.statements.push_back(statement);
  }

  void retract(const std::string& statement) {
    log_ += "retract " + statement + "\n";
    const Retraction retraction = reasoner_->retract(statement, {});
    EXPECT_TRUE(retraction.succeeded() && retraction.missing.empty()) << log_;
    // Two texts can be one axiom, as where a logic ignores the degree.
    std::erase_if(script_.statements, [&](const std::string& other) {
      const KnowledgeBase kb = parse_on_any_thread(script_.declarations + statement + other);
      return kb.are_alike(kb.axioms[kb.axioms.size() - 1], kb.axioms[kb.axioms.size() - 2]);
    });
  }

  /// Unlike `parse`, it shares no monitor, so players on threads may call it.
  static KnowledgeBase parse_on_any_thread(const std::string& text) {
    const Control control;
    Statistics statistics;
    ResourceMonitor monitor(control, statistics);
    KnowledgeBase kb;
    sfumato::read(kb, {{"test", text}}, std::nullopt, monitor);
    return kb;
  }

  void set_value() {
    const std::string name = fill("$x");
    const std::string feature = fill("$f");
    const std::string number = fill("$n");
    log_ += "set " + name + " " + feature + " " + number + "\n";
    EXPECT_TRUE(
        reasoner_->set_value(name, feature, number.empty() ? Value() : Value(std::stod(number))).succeeded())
        << log_;
    const std::string start = "(instance " + name + " (= " + feature + " ";
    std::erase_if(script_.statements,
                  [&](const std::string& statement) { return statement.starts_with(start); });
    if (script_.values.contains(name)) {
      script_.values[name].at(feature == "u" ? 0 : 1) = number;
    } else if (!number.empty()) {
      script_.statements.push_back(start + number + "))");
    }
  }

  void forget() {
    const std::string name = fill("$x");
    log_ += "forget " + name + "\n";
    EXPECT_TRUE(reasoner_->forget(name).succeeded());
    script_.values.erase(name);
    const std::regex mention(" " + name);
    for (std::string& statement : script_.statements) {
      if (statement.starts_with("(different-from") || statement.starts_with("(same-as"))
        statement = std::regex_replace(statement, mention, "");
    }
    std::erase_if(script_.statements, [&](const std::string& statement) {
      return is_fact(statement)
                 ? statement.find(name) != std::string::npos
                 : std::regex_match(statement, std::regex(R"(\((different-from|same-as) \w+\))"));
    });
  }

  /// As an editor does it.
  void read_again() {
    if (!script_.statements.empty() && dice_.one_in(2)) script_.statements.pop_back();
    script_.statements.push_back(fact());
    log_ += "read again\n";
    std::unique_ptr<Router> next = read(script_);
    reused += next->reuse(*reasoner_) ? 1 : 0;
    reasoner_ = std::move(next);
  }

  void change() {
    const std::size_t kind = dice_.below(16);
    if (kind < 4) return add(fact());
    if (kind == 4) return add(grower_.axiom());
    if (kind < 8) return set_value();
    if (kind == 8) return forget();
    if (kind < 12) return read_again();
    if (!script_.statements.empty()) retract(dice_.pick(script_.statements));
  }

  void ask() {
    const std::size_t kind = dice_.below(6);
    const std::string text = fill(
        kind == 0 ? "$B"
        : kind == 1
            ? "$x"
            : dice_.pick({"(sat?)", "(min-instance? $x $A)", "(min-instance? $x $B)", "(max-instance? $x $B)",
                          "(all-instances? $A)", "(min-related? $x $x $r)", "(max-sat? $B)"}));
    const auto answers = [&](Router& reasoner) {
      const Control control = briefly();
      return kind == 0   ? rows_of(asking::instances(reasoner, text, control))
             : kind == 1 ? rows_of(asking::score(reasoner, {}, text == "i0" ? "" : text, control))
                         : rows_of(asking::ask(reasoner, text, control));
    };
    log_ += "ask " + text + "\n";
    const Rows own = answers(*reasoner_);
    const Rows fresh = answers(*read(script_));
    if (!is_settled(own) || !is_settled(fresh)) return;
    ++compared;
    EXPECT_EQ(own, fresh) << log_ << "now:\n" << script_.sources()[0].text << script_.sources()[1].text;
  }

  Dice dice_;
  RuleGrower grower_;
  effort::Thresholds thresholds_;
  Script script_;
  std::string log_;
  std::unique_ptr<Router> reasoner_;
};

TEST(Changes, GiveTheAnswersOfAFreshReasonerOnRandomSequences) {
  const std::uint32_t seeds = seed_count(200);
  std::uint32_t compared = 0;
  std::uint32_t reused = 0;
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Player parent(seed);
    parent.play(4);
    Player child(parent, seed + 1);
    child.play(5);
    parent.play(5);
    compared += parent.compared + child.compared;
    reused += parent.reused + child.reused;
  }
  EXPECT_GT(compared, 10 * seeds);
  EXPECT_GT(reused, seeds / 4);
}

TEST(Changes, KeepForksOnThreadsApart) {
  std::uint32_t compared = 0;
  for (std::uint32_t seed = 0; seed < seed_count(20) && !HasFailure(); ++seed) {
    Player parent(seed);
    parent.play(2);
    std::vector<std::thread> threads;
    for (std::uint32_t i = 1; i <= 3; ++i)
      threads.emplace_back([child = std::make_shared<Player>(parent, 100 * seed + i)] { child->play(6); });
    parent.play(6);
    for (std::thread& thread : threads) thread.join();
    compared += parent.compared;
  }
  EXPECT_GT(compared, 0U);
}

}  // namespace

}  // namespace sfumato::test
