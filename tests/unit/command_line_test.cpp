#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <regex>
#include <sstream>

#include "cli/commands.hpp"
#include "sfumato/formats.hpp"
#include "support/programs.hpp"

namespace sfumato::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

struct Outcome {
  int status;
  std::string out;
  std::string errors;
};

Outcome run(std::vector<std::string> words, const std::string& input = "", bool interrupted = false) {
  std::istringstream in(input);
  std::ostringstream out;
  std::ostringstream errors;
  const std::atomic<bool> flag{interrupted};
  const int status = cli::run_command_line(std::move(words), {in, out, errors, false, &flag});
  return {status, out.str(), errors.str()};
}

constexpr const char* hotel =
    "(instance verdi (g-and Cheap Central) 0.8) (instance @x Cheap) (implies (and Cheap Central) Good 0.9) "
    "(min-instance? verdi Good)";

TEST(CommandLine, AnswersTheFilesQueriesOrTheGivenOnes) {
  EXPECT_EQ(run({"-"}, hotel).out, "(min-instance? verdi Good)  0.5\n");
  EXPECT_EQ(run({"--logic", "zadeh", "run", "-"}, hotel).out, "(min-instance? verdi Good)  0.8\n");
  EXPECT_EQ(run({"--query", "(all-instances? Cheap)", "-", "-q", "(sat?)"}, hotel).out,
            "(all-instances? Cheap)\n  @x     1\n  verdi  0.8\n(sat?)                  1 (consistent)\n");
  EXPECT_EQ(run({"-"}, "(instance a A)").out, "(sat?)  1 (consistent)\n");
}

TEST(CommandLine, ExplainsAndVerifies) {
  EXPECT_THAT(
      run({"explain", "-"}, hotel).out,
      HasSubstr("  verdi : Good ≥ 0.5   [0.6 + 0.9 − 1, by ⟨Cheap ⊓ Central ⊑ Good, 0.9⟩]   stdin:1\n"));
  const auto json =
      nlohmann::json::parse(run({"explain", "-", "--format", "json"}, hotel).out)["explanations"][0];
  EXPECT_EQ(json["justifications"][0]["axioms"].size(), 2U);
  EXPECT_EQ(json["model"]["value"], 0.5);
  EXPECT_EQ(run({"explain", "-"}, "(instance a *bottom*)").status, 1);
  EXPECT_EQ(run({"explain", "-", "-q", "(all-instances? Good)"}, hotel).status, 2);
  EXPECT_EQ(run({"-", "--verify"}, hotel).out,
            "(min-instance? verdi Good)  0.5  [verified against every axiom]\n");
}

TEST(CommandLine, RanksTheRowsOfASparqlQuery) {
  const std::string trips =
      "(range price *real* 0 500) (instance a (= price 80)) (instance b (= price 120)) (related a m near "
      "0.9) (related b m near) (instance m Museum 0.8) (instance c (some near Museum) 0.5)";
  const auto rows = [&](const std::string& query) {
    return run({"select", "-", "--format", "csv", "-q", query}, trips).out;
  };
  EXPECT_EQ(rows("SELECT ?h ?p { ?h :price ?p; :near ?m . ?m a :Museum }"),
            "h,p,degree,lower,upper\nb,120,0.8,0.8,0.8\na,80,0.7,0.7,0.7\n");
  EXPECT_THAT(rows("SELECT ?h { ?h :near [ a :Museum ] } ORDER BY DESC(?h) LIMIT 1"),
              testing::EndsWith("upper\nc,0.5,0.5,0.5\n"));
  EXPECT_THAT(rows("ASK { ?h :price ?p; :near :m FILTER(?p < 100) }"), HasSubstr("0.9,0.9,0.9"));
  const Outcome refused =
      run({"select", "-", "-q", "SELECT * {\n ?h a :Museum OPTIONAL { ?h :price ?p } }"}, trips);
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.errors, testing::AllOf(HasSubstr(":2:15"), HasSubstr("OPTIONAL")));
  EXPECT_THAT(run({"select", "-", "-q", "SELECT * { ?h a :Musem }"}, trips).errors, HasSubstr("Museum"));
}

TEST(CommandLine, NamesTheABoxAmongThePartitions) {
  EXPECT_THAT(run({"absorb", "-", "--axioms"}, "(implies (b-some r o) A)").out,
              HasSubstr("\nAdded to the ABox:\n"));
}

TEST(CommandLine, TriesRulesAndListsColumnsAndLabels) {
  const std::string general = "(implies (or A B) C)";
  EXPECT_THAT(run({"absorb", "-", "--try", "1"}, general).out, HasSubstr("Not allowed"));
  EXPECT_THAT(run({"--try", "1", "absorb", "-", "--logic", "zadeh"}, general).out,
              HasSubstr("A ⊑ C;  B ⊑ C"));
  EXPECT_EQ(run({"absorb", "-", "--try", "99"}, general).status, 2);
  EXPECT_THAT(run({"info", "-", "--columns", "--format", "csv"}, "id,=price\na,1\n").out,
              StartsWith("table,column,meaning\nstdin,id,the name of the individual\nstdin,'=price,"));
  const std::string labelled =
      "Prefix(:=<x:>) Ontology(Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A \"an A\"))";
  EXPECT_EQ(nlohmann::json::parse(
                run({"info", "-", "--labels", "--format", "json"}, labelled).out)["labels"][0]["label"],
            "an A");
}

TEST(CommandLine, KeepsTheNamesOfTablesAndQueriesAsText) {
  const std::string table = "individual,concept,degree\n=1+1,Good,0.5\n\"End\\ x>=1\",Good,0.7\n";
  EXPECT_THAT(run({"instances", "-", "Good", "--format", "csv"}, table).out, HasSubstr("\n'=1+1,"));
  EXPECT_THAT(run({"select", "-", "-q", "SELECT * { ?x a :Good }", "--format", "csv"}, table).out,
              HasSubstr("\n'=1+1,"));
  const Outcome program = run({"milp", "-", "-q", "(min-instance? \"=1+1\" Good)"}, table);
  ASSERT_EQ(program.status, 0) << program.errors;
  std::istringstream lines(program.out);
  for (std::string line; std::getline(lines, line);)
    EXPECT_THAT(line.substr(0, line.find('\\')), testing::Not(HasSubstr("=1+1")));
}

TEST(CommandLine, WritesAProofForEachQuery) {
  const std::string text = "(instance a A 0.9) (implies A B 0.8) (min-instance? a B) (min-subs? B A)";
  const Outcome proofs = run({"explain", "-", "--format", "smtlib"}, text);
  ASSERT_EQ(proofs.status, 0) << proofs.errors;
  const std::size_t between = proofs.out.find("(reset)");
  ASSERT_NE(between, std::string::npos);
  EXPECT_EQ(z3_verdict(proofs.out.substr(0, between), 1'000'000), "unsat");
  EXPECT_THAT(proofs.out.substr(between), HasSubstr("(min-subs? B A)"));
  EXPECT_THAT(run({"classify", "-", "--format", "smtlib"}, text).errors, HasSubstr("sfumato explain"));
}

TEST(CommandLine, WritesWhatFollows) {
  const std::string text = "(instance a A 0.8) (implies A B 0.9) (related a b r 0.6) (symmetric r)";
  const auto inferred = [&](const std::string& kinds) {
    return run({"materialize", "-", "--to", "fdl", "--only-inferred", "--infer", kinds}, text).out;
  };
  EXPECT_THAT(inferred("types"),
              testing::AllOf(HasSubstr("(instance a B 0.7)"), testing::Not(HasSubstr("(related"))));
  EXPECT_THAT(inferred("roles"),
              testing::AllOf(HasSubstr("(related b a r 0.6)"), testing::Not(HasSubstr("(symmetric"))));
  EXPECT_EQ(run({"materialize", "-", "--to", "fdl"}, "(instance a *bottom*)").status, 1);
}

TEST(CommandLine, ConvertsAndReduces) {
  const ScratchFolder folder;
  const std::string copy = folder.write("copy.ttl", "kept");
  EXPECT_EQ(run({"convert", "-", "-o", copy}, "(instance a").status, 2);
  EXPECT_EQ(local_folders().read(copy, 9), "kept");
  EXPECT_EQ(run({"convert", "-", "-o", copy}, "(instance a A 0.8) (implies A B 0.9)").status, 0);
  EXPECT_EQ(run({copy, "-q", "(min-instance? a B)"}).out, "(min-instance? a B)  0.7\n");
  EXPECT_THAT(run({"convert", copy, "-o", folder.path("no.extension")}).errors, HasSubstr("--to"));
  EXPECT_THAT(run({"convert", copy, "-o", folder.path("no/folder.owl")}).errors, HasSubstr("cannot write"));

  EXPECT_EQ(run({"crisp", copy}).status, 2);
  const Outcome reduced = run({"crisp", copy, "--logic", "goedel", "-o", folder.path("crisp.owl")});
  EXPECT_THAT(reduced.out, HasSubstr("named concepts"));
  EXPECT_EQ(run({folder.path("crisp.owl")}).out, "(sat?)  1 (consistent)\n");
}

TEST(CommandLine, PrintsEveryFormat) {
  EXPECT_EQ(
      nlohmann::json::parse(run({"-", "--format", "json"}, hotel).out),
      nlohmann::json::parse(
          R"-({"answers": [{"query": "(min-instance? verdi Good)", "status": "exact", "value": 0.5}]})-"));
  EXPECT_EQ(run({"-", "--format", "tsv"}, hotel).out,
            "query\tdegree\tstatus\tlower\tupper\treason\tverification\n(min-instance? verdi "
            "Good)\t0.5\texact\t0.5\t0.5\t\t\n");
  EXPECT_THAT(run({"-", "--format", "csv"}, "(range s *string*) (max-sat? (= s \"a,b\"))").out,
              HasSubstr("\n\"(max-sat? (= s \"\"a,b\"\"))\",1,exact"));
  EXPECT_THAT(run({"-", "--format", "fuzzydl"}, hotel).out,
              testing::MatchesRegex("Is verdi instance of Good \\? >= 0.5\nTime \\(s\\): [0-9.E-]+\n\n"));
  EXPECT_THAT(run({"-", "--format", "fuzzydl"}, "(instance a A 0.0004) (all-instances? A)").out,
              StartsWith("Is a instance of A ? >= 4.0E-4\n4.0E-4\n"));
  EXPECT_THAT(run({"-", "--format", "fuzzydl"}, "(instance a *bottom*)").out,
              StartsWith("KnowledgeBase inconsistent : Answer is 1.0.\n"));
}

TEST(CommandLine, PrintsShownNumbersAsFuzzyDlDoes) {
  const std::string text =
      "(range f *integer* 0 9) (range s *string*) (instance a (and A (= f 3) (= s \"room 7\"))) "
      "(show-concepts a) (show-concrete-fillers f s) (min-instance? a A)";
  EXPECT_THAT(run({"-", "--format", "fuzzydl"}, text).out,
              StartsWith("a:A = 1.0\nf(a) = 3.0\ns(a) = \"room 7\"\nIs a instance of A ? >= 1.0\n"));
}

TEST(CommandLine, NeverRoundsADegreeToAWholeNumber) {
  EXPECT_THAT(run({"-"}, "(instance a A 0.99999999) (min-instance? a A)").out, HasSubstr("  0.99999999\n"));
}

TEST(CommandLine, ExitsWithWhatItFound) {
  EXPECT_EQ(run({"-"}, hotel).status, 0);
  EXPECT_EQ(run({"-"}, "(instance a *bottom*)").status, 1);
  const Outcome broken = run({"-"}, "\n(instance a)");
  EXPECT_EQ(broken.status, 2);
  EXPECT_THAT(broken.errors, StartsWith("stdin:2:12: error:"));
  EXPECT_EQ(broken.out, "");
  const Outcome stopped = run({"-", "--format", "json", "-q", "(max-sat? Good)"}, hotel, true);
  EXPECT_EQ(stopped.status, 3);
  EXPECT_EQ(
      nlohmann::json::parse(stopped.out)["answers"][0],
      nlohmann::json::parse(
          R"-({"query": "(max-sat? Good)", "status": "bounds", "lower": 0, "upper": 1, "reason": "cancelled"})-"));
}

TEST(CommandLine, ExplainsBadUsage) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"no-such-file.fdl"}, "no-such-file.fdl: error: cannot read it"},
      {{"."}, "Is a directory"},
      {{"-", "--logic", "fuzzy"}, "'fuzzy' is none of classical, zadeh, lukasiewicz, goedel"},
      {{"-", "--timeout", "0"}, "must be positive"},
      {{"info"}, "name a file"},
      {{"-", "-q", "(min-instanc? a A)"},
       "query:1:2: error: 'min-instanc?' is no query; did you mean 'min-instance?'?"},
      {{}, "Usage"},
  };
  for (const auto& [words, message] : cases) {
    const Outcome outcome = run(words, hotel);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, HasSubstr(message));
  }
}

TEST(CommandLine, HasAnExampleInItsHelpThatWorks) {
  const std::string help = run({"--help"}).out;
  const std::size_t start = help.find("  (instance");
  EXPECT_THAT(help, HasSubstr("prints 0.4"));
  EXPECT_THAT(run({"-"}, help.substr(start, help.find("\n\n", start) - start)).out,
              testing::EndsWith("  0.4\n"));
  EXPECT_THAT(run({"absorb", "--help"}).out, HasSubstr("--trace"));
}

TEST(CommandLine, ReportsSizesAndAbsorption) {
  EXPECT_THAT(run({"info", "-", "--format", "tsv"}, hotel).out,
              testing::AllOf(HasSubstr("expressivity\tALC\n"), HasSubstr("general_inclusions\t1\n")));
  EXPECT_EQ(run({"absorb", "-", "--format", "tsv"}, hotel).out,
            "partition\tsize\ninc\t1\ndef\t0\nsyn\t0\ndom\t0\nrg\t0\ndisj\t0\ng\t0\n");
  EXPECT_THAT(run({"absorb", "-", "--trace"}, hotel).out,
              HasSubstr("↦ ⟨Cheap ⊑ Central → Good, 0.9⟩   in Tinc"));
  EXPECT_THAT(run({"absorb", "-"}, "(implies (all r A) B)").out, HasSubstr("not absorbed: GUARD"));
  EXPECT_THAT(run({"absorb", "--list-rules"}).out, HasSubstr("CS23   C     paper"));
}

TEST(CommandLine, ClassifiesRetrievesAndRealizes) {
  const std::string text = "(implies A B 0.9) (implies B C 0.8) (instance a A) (instance b B 0.5)";
  EXPECT_EQ(run({"classify", "-"}, text).out, "A ⊑ B  0.9\nB ⊑ C  0.8\n");
  EXPECT_THAT(run({"classify", "-", "--all-pairs", "--format", "tsv"}, text).out,
              StartsWith("sub\tsuper\tdegree\tlower\tupper\nA\tB\t0.9\t0.9\t0.9\nA\tC\t0.7\t"));
  EXPECT_EQ(run({"--top", "1", "instances", "-", "C"}, text).out, "a  0.7\n");
  EXPECT_EQ(run({"realize", "-", "b"}, text).out, "b  B  0.5\nb  C  0.3\n");
  EXPECT_EQ(nlohmann::json::parse(run({"realize", "-", "--format", "json"}, text).out)["memberships"].size(),
            5);
  EXPECT_EQ(run({"instances", "-"}, text).status, 2);
  EXPECT_THAT(run({"realize", "-", "c"}, text).errors, HasSubstr("no individual 'c'"));
  EXPECT_EQ(run({"classify", "-"}, "(instance a *bottom*)").status, 1);
}

std::vector<std::string> parts_of(const std::string& text, const std::string& pattern, int group) {
  const std::regex regex(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), regex, group), {}};
}

std::string in_one_line(const std::string& text) {
  const std::string lines = std::regex_replace(text, std::regex("\n(?=.)"), " / ");
  return std::regex_replace(lines, std::regex("\\s+"), " ");
}

// A row has the arguments, the exit status, patterns for the output and for the messages, and the reason.
TEST(CommandLine, GetsTheSmallCasesOfValuesAndTablesRight) {
  const std::filesystem::path home = std::filesystem::current_path();
  const ScratchFolder folder;
  std::filesystem::copy(SOURCE_FOLDER "/tests/files/values", folder.path(""));
  std::filesystem::current_path(folder.path(""));
  const std::vector<std::string> rows = parts_of(read_text("commands.tsv"), "\n", -1);
  EXPECT_GT(rows.size(), 60U);
  for (const std::string& row : std::span(rows).subspan(1)) {
    const std::vector<std::string> cells = parts_of(row, "\t", -1);
    Outcome last{};
    for (const std::string& command : parts_of(cells.at(0), " && ", -1)) {
      std::vector<std::string> words = parts_of(command, "'[^']*'|\\S+", 0);
      for (std::string& word : words) std::erase(word, '\'');
      last = run(words);
    }
    SCOPED_TRACE(row + "\n" + last.out + last.errors);
    EXPECT_EQ(std::to_string(last.status), cells.at(1));
    EXPECT_TRUE(std::regex_search(in_one_line(last.out), std::regex(cells.at(2))));
    EXPECT_TRUE(std::regex_search(in_one_line(last.errors), std::regex(cells.at(3), std::regex::icase)));
  }
  std::filesystem::current_path(home);
}

TEST(CommandLine, ReplacesAnInputOnlyWithTheWholeOfIt) {
  const ScratchFolder folder;
  const std::string text = "(implies A B) % mine\n(instance a A 0.5)\n";
  const std::string own = folder.write("own.fdl", text);
  const std::string table = folder.write("t.csv", "id,price\nb,1\nc,2\nd,5\n");
  for (const std::vector<std::string>& words :
       std::vector<std::vector<std::string>>{{"fit", own, table, "-o", own},
                                             {"milp", own, "-o", folder.path("./own.fdl")},
                                             {"materialize", own, "--only-inferred", "-o", own},
                                             {"convert", own, "--forget", "a", "-o", own},
                                             {"convert", own, table, "--to", "fdl", "-o", table}}) {
    const Outcome refused = run(words);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.errors, HasSubstr("is not replaced"));
  }
  EXPECT_EQ(read_text(own), text);
  EXPECT_EQ(run({"materialize", own, "-o", own}).status, 0);
  EXPECT_THAT(read_text(own), HasSubstr("(instance a B 0.5)"));
}

TEST(CommandLine, NamesTheAxiomsThatConflict) {
  const std::string text = "(instance a A)\n(instance b B)\n(implies A *bottom*)\n";
  for (const std::string command : {"run", "classify", "realize"}) {
    EXPECT_THAT(run({command, "-"}, text).errors,
                testing::AllOf(HasSubstr("stdin:1: (instance a A"), HasSubstr("stdin:3: "),
                               testing::Not(HasSubstr("stdin:2"))));
  }
}

TEST(CommandLine, PointsToRepairAndRepairs) {
  const ScratchFolder folder;
  const std::string table = folder.write("pets.tsv", "id\tCat\tDog\ntom\t0.9\t0.2\n");
  const std::string axioms = "(disjoint Cat Dog)";
  EXPECT_THAT(run({"-", table}, axioms).errors, HasSubstr("repair --conflicts"));
  EXPECT_EQ(run({"repair", "-", table}, axioms).out, "id\tCat\tDog\tchange\ntom\t0.9\t0\t0.2\n");
  EXPECT_EQ(run({"repair", "-", table, "--weight", "Dog=5", "--format", "csv"}, axioms).out,
            "id,Cat,Dog,change\ntom,0,0.2,0.9\n");
  EXPECT_THAT(run({"repair", "-", table, "--conflicts"}, axioms).out, HasSubstr("stdin:1"));
  EXPECT_EQ(run({"repair", "-", table}, axioms + "(instance tom (and Cat Dog))").status, 1);
  EXPECT_EQ(run({"repair", "-", table, "-o", table}, axioms).status, 2);
  EXPECT_THAT(run({"repair", "-", folder.write("odd.csv", "id,Cat\ntom,1.2\n")}, axioms).errors,
              HasSubstr("odd.csv:2:5: error"));
}

TEST(CommandLine, SaysWhatItWouldTake) {
  const auto what_if = [](const std::string& degree, const std::string& name) {
    return run({"whatif", "-", "a", "Cheap", "--at-least", degree, "--vary", name, "--format", "csv"},
               "(range rent *integer* 0 2000) (instance a (= rent 1100)) (implies (<= rent 800) Cheap 0.9)");
  };
  EXPECT_THAT(what_if("0.5", "rent").out, HasSubstr("rent,1100,800"));
  EXPECT_EQ(what_if("0.5", "rent").status, 0);
  EXPECT_EQ(what_if("1", "rent").status, 1);
  EXPECT_THAT(what_if("0.5", "rant").errors, HasSubstr("did you mean 'rent'"));
  EXPECT_EQ(what_if("1.5", "rent").status, 2);
}

TEST(CommandLine, ChecksAndQueries) {
  const std::string text = "(implies A *bottom*) (implies B A) (implies C (some r D) 0.5)";
  EXPECT_EQ(run({"check", "-"}, text).status, 1);
  EXPECT_THAT(run({"check", "-", "--format", "csv"}, text).out, HasSubstr("\nunsatisfiable,B,A,"));
  EXPECT_EQ(run({"check", "-", "--no-unsatisfiable"}, text).status, 0);
  EXPECT_EQ(run({"query", "-", "r some D", "--format", "csv"}, text).out,
            "relation,name,degree,lower,upper\nsub,C,0.5,0.5,0.5\n");
  EXPECT_EQ(run({"query", "-", "r some"}, text).status, 2);
  const ScratchFolder folder;
  const std::string older = folder.write("old.fdl", text);
  const std::string table = folder.write("t.csv", "id,C\nx,0.75\n");
  EXPECT_EQ(run({"diff", older, "-", table}, text).status, 0);
  const Outcome moved = run({"diff", older, "-", table, "--format", "csv"}, text + "(implies C E)");
  EXPECT_EQ(moved.status, 1);
  EXPECT_THAT(moved.out, HasSubstr("\nmembership,x,E,0,0.75,(implies C E)\n"));
}

TEST(CommandLine, TakesWhatATableCannotTell) {
  const auto cell = [](const std::string& text, std::vector<std::string> words) {
    words.insert(words.begin(), {"select", "-", "-q", "SELECT ?v { ?x :v ?v }", "--format", "tsv"});
    return parts_of(run(words, "id;v\na;" + text + "\n").out, "[\t\n]", -1).at(4);
  };
  EXPECT_EQ(cell("1,234", {"--decimal-mark", "."}), "1234");
  EXPECT_EQ(cell("1,234", {"--decimal-mark", "comma"}), "1.234");
  EXPECT_EQ(cell("01/02/2020", {"--date-order", "dmy"}), "2020-02-01");
  EXPECT_EQ(cell("01/02/2020", {"--date-order", "mdy"}), "2020-01-02");
  EXPECT_EQ(cell("\xA3\xF3\x64\x9F", {"--encoding", "windows-1250"}), "Łódź");
  EXPECT_EQ(cell("\x93\x8C\x8B\x9E", {"--encoding", "shift_jis"}), "東京");
  EXPECT_THAT(run({"select", "-", "-q", "SELECT ?v { ?x :v ?v }", "--format", "json"},
                  "id,v\na,12345678901234567891\n")
                  .out,
              HasSubstr("\"v\": 12345678901234567891\n"));
}

}  // namespace
}  // namespace sfumato::test
