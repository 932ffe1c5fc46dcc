#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <cmath>
#include <filesystem>

#include "base/rational.hpp"
#include "io/text/suggestion.hpp"

namespace sfumato::cli {
namespace {

constexpr std::array<std::string_view, 19> command_names{
    "run",     "info",   "absorb", "classify", "instances", "realize",     "explain",
    "convert", "crisp",  "milp",   "fit",      "select",    "materialize", "defuzzify",
    "repair",  "whatif", "query",  "check",    "diff"};

constexpr std::string_view overview =
    R"(Sfumato answers questions about fuzzy ontologies, in which a statement holds to a degree.

Usage: sfumato [COMMAND] FILE... [OPTIONS]

  run          answer the queries in the files, or those given with --query (the default)
  explain      say why an answer is what it is, or why there is no model
  classify     show the graded hierarchy of concepts
  query        show what lies above, below and in a class expression
  check        find unsatisfiable classes and other problems, with their causes and fixes
  diff         show what changed between two versions, in axioms and in what follows
  instances    rank the individuals in a concept
  realize      show the degrees of individuals in all concepts
  defuzzify    give each individual the value that a controller's rules choose
  whatif       find the least change that brings an individual to a degree
  repair       mend a table's scores where they contradict the ontology
  select       rank the answers to a SPARQL query
  info         show how large and how expressive an ontology is
  absorb       show how its TBox is absorbed, and why some axioms are not
  convert      write it in another syntax
  materialize  write it with all that follows from it
  crisp        reduce it to a classical OWL 2 ontology
  milp         write the papers' mixed integer program for a query
  fit          learn membership functions from a table

Files may be in the fuzzyDL language or in any syntax of OWL 2, with or without fuzzy labels.
Tables in CSV or TSV give facts: "sfumato instances rules.fdl hotels.csv GoodHotel".

A first ontology, in the fuzzyDL language:

  (instance verdi Cheap 0.8)
  (instance verdi Central 0.7)
  (implies (and Cheap Central) GoodHotel 0.9)
  (min-instance? verdi GoodHotel)

Save it as hotel.fdl. "sfumato hotel.fdl" prints 0.4: no model gives verdi less.
"sfumato COMMAND --help" has each command's options.
)";

constexpr std::string_view run_footer = R"(Queries:
  (sat?)                         is there a model at all?
  (min-instance? a C)            the degree to which a is sure to be a C; max-instance? is the most it can be
  (all-instances? C)             that for every individual, best first
  (min-related? a b R)           the same for a role
  (min-subs? C D)                the degree to which every D is a C
  (max-sat? C)                   the most that anything can be a C
  (max-var? 2 * x + y)           the extremes of variables
  (defuzzify-mom? C a f)         the middle of the values of f that make a most a C; also som and lom
  (defuzzify-cog? C a f)         the centroid of the degrees that the values of f give a in C

Examples:
  sfumato examples/hotels.fdl
  sfumato examples/hotels.fdl --query '(all-instances? GoodHotel)' --logic zadeh
  sfumato tbox.fdl abox.fdl --timeout 10 --format json

Exit status: 0 all exact, 1 inconsistent, 2 bad input, 3 some answer is only bounded.
Ctrl-C, like --timeout, prints the bounds reached so far.)";

constexpr std::string_view absorb_footer =
    R"(An axiom in Tg is checked at every element, which is slow. Absorption rewrites axioms so that they
are only looked at where a name or an edge calls for them.

Examples:
  sfumato absorb examples/absorption-patterns.fdl --rules paper
  sfumato absorb examples/absorption-patterns.fdl --trace)";

template <class T, std::size_t size, class Target>
void add_setting(CLI::App& app, const std::string& flag, const std::array<Setting<T>, size>& settings,
                 Target& target, std::string help) {
  std::vector<std::string_view> names;
  for (const Setting<T>& setting : settings)
    help += fmt::format("\n  {:<13}{}", names.emplace_back(setting.name), setting.help);
  const auto choose = [&settings, &target, flag, names](const std::string& name) {
    const auto found =
        std::find_if(settings.begin(), settings.end(), [&](const Setting<T>& s) { return s.name == name; });
    if (found == settings.end())
      throw CLI::ValidationError(flag, fmt::format("'{}' is none of {}", name, fmt::join(names, ", ")));
    target = found->value;
  };
  app.add_option_function<std::string>(flag, choose, help)
      ->type_name("NAME")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

void add_cutoff_options(CLI::App& app, Arguments& arguments) {
  app.add_option("--top", arguments.cutoff.count, "Only the best so many")
      ->type_name("K")
      ->check(CLI::Range(1, 2'000'000'000).description(""));
  app.add_option("--min", arguments.cutoff.least, "Only those with at least this degree")
      ->type_name("D")
      ->check(CLI::Range(0.0, 1.0).description(""));
}

void add_service_options(CLI::App& app, Arguments& arguments) {
  if (arguments.command == Command::classify) {
    app.description(
        "Shows the degree to which each concept is subsumed by each other, less what a path implies.");
    app.add_flag_callback(
        "--all-pairs", [&arguments] { arguments.pairs = Pairs::all; },
        "List every pair whose degree is not 0");
    app.footer(
        "Equivalent concepts have edges both ways. An unsatisfiable one has an edge to *bottom*, and "
        "one\nthat holds everywhere an edge from *top*.\n\nExample: sfumato classify examples/hotels.fdl");
  } else if (arguments.command == Command::instances) {
    app.description("Ranks the individuals in the concept that follows the files, leaving out those at 0.");

    add_cutoff_options(app, arguments);
    app.footer("Example: sfumato instances examples/hotels.fdl '(and Hotel Affordable)' --top 3");
  } else {
    app.description(
        "Shows the degrees in all concept names of the individual that follows the files, or of all.");
    CLI::Option* wide = app.add_flag("--wide", arguments.is_wide,
                                     "Print a row for each individual and a column for each concept");
    app.add_option("--of", arguments.scores.of,
                   "Only the instances of this concept, or the rows of this table")
        ->type_name("CONCEPT");
    app.add_flag("--keep-columns", arguments.scores.keeps_columns,
                 "Start each row with its cells in the tables")
        ->needs(wide);
    app.add_flag("--possible", arguments.scores.adds_possible,
                 "Add the greatest degree beside each least one")
        ->needs(wide);
    app.add_option("--concepts", arguments.scores.concepts, "Only these concept names, such as A,B")
        ->type_name("LIST")
        ->delimiter(',')
        ->allow_extra_args(false);
    app.footer("Example: sfumato realize examples/hotels.fdl verdi");
  }
}

void add_defuzzify_options(CLI::App& app, Arguments& arguments) {
  app.description(
      "After the files come a concept and a feature. Each value of the feature gives an individual a degree "
      "in\n"
      "the concept, and so a curve. This prints the one value that stands for that curve.");
  add_setting(app, "--method", defuzzifier_settings, arguments.defuzzification.method, "Which value");
  app.add_option("--of", arguments.defuzzification.of,
                 "Only the instances of this concept, or the rows of this table")
      ->type_name("CONCEPT");
  app.footer("Example: sfumato defuzzify examples/controller.fdl Control opening");
}

void add_repair_options(CLI::App& app, Arguments& arguments) {
  app.description(
      "Takes the degrees in tables as estimates, and prints each table as it came, with the nearest degrees\n"
      "that the ontology allows and a last column that says by how much the row changed.");
  CLI::Option* conflicts =
      app.add_flag("--conflicts", arguments.repair.lists_conflicts,
                   "Instead, list the rows that must change, worst first, and the axioms that they break");
  app.add_option("--top", arguments.cutoff.count, "Only the worst so many")
      ->type_name("K")
      ->check(CLI::Range(1, 2'000'000'000).description(""))
      ->needs(conflicts);
  const auto weigh = [&arguments](const std::vector<std::string>& weights) {
    for (const std::string& weight : weights) {
      if (weight.find(',', weight.find('=')) != std::string::npos)
        throw CLI::ValidationError("--weight", "give it once for each name, with a decimal point");
      const std::size_t sign = weight.rfind('=');
      const std::optional<Rational> number =
          sign == std::string::npos ? std::nullopt : Rational::parse(weight.substr(sign + 1));
      if (!number) throw CLI::ValidationError("--weight", "write the column, = and a number, as in Cat=2");
      arguments.repair.weights.emplace_back(weight.substr(0, sign), number->to_double());
    }
  };
  app.add_option_function<std::vector<std::string>>(
         "--weight", weigh, "What a change in a column costs, in place of 1; may be repeated")
      ->type_name("NAME=W")
      ->allow_extra_args(false);
  app.add_option("-o,--output", arguments.output, "The file to write, or a folder for several tables")
      ->type_name("PATH")
      ->excludes(conflicts);
  app.footer(
      "Exit status: 0 all repaired, 1 some row cannot be mended, 2 bad input, 3 some change may not be the "
      "least.\n\nExample: sfumato repair examples/photos/labels.fdl examples/photos/scores.csv");
}

void add_what_if_options(CLI::App& app, Arguments& arguments) {
  app.description(
      "After the files come an individual and a concept. This finds the least change of the individual's\n"
      "values and degrees, each as a part of its range, that brings its least degree in the concept to D.");
  const auto add_aim = [&](const std::string& flag, bool is_at_most, const std::string& help) {
    const auto aim = [&arguments, is_at_most](double degree) {
      arguments.what_if.degree = degree;
      arguments.what_if.is_at_most = is_at_most;
    };
    return app.add_option_function<double>(flag, aim, help)
        ->type_name("D")
        ->check(CLI::Range(0.0, 1.0).description(""));
  };
  CLI::Option* at_least = add_aim("--at-least", false, "The degree to reach; by default, 1");
  add_aim("--at-most", true, "The degree to come down to")->excludes(at_least);
  app.add_option("--vary", arguments.what_if.vary,
                 "The features and concepts that may change, such as rent,area; by default, all that count")
      ->type_name("NAMES")
      ->delimiter(',')
      ->allow_extra_args(false);
  app.footer(
      "Exit status: 0 found, 1 out of reach or inconsistent, 2 bad input, 3 a smaller change might do.\n\n"
      "Example: sfumato whatif examples/hotels.fdl verdi GoodHotel --at-least 0.8 --vary price");
}

void add_class_query_options(CLI::App& app, Arguments& arguments) {
  app.description(
      "After the files comes a class expression, in Manchester syntax or the fuzzyDL language. This lists "
      "the\n"
      "names that are equivalent to it, above it and below it, and its instances, each with its degree.");
  arguments.pairs = Pairs::all;
  app.add_flag_callback(
      "--direct", [&arguments] { arguments.pairs = Pairs::direct; }, "Keep only the nearest");
  app.footer("Example: sfumato query examples/hotels.fdl 'Hotel and offers some Breakfast'");
}

void add_check_options(CLI::App& app, Arguments& arguments) {
  app.description("Finds what is wrong with an ontology, explains each root cause, and proposes fixes.");
  for (const Setting<Problem::Kind>& kind : problem_kinds) {
    app.add_flag_callback(
        fmt::format("--no-{}", kind.name),
        [&arguments, &kind] { arguments.check.ignored.push_back(kind.value); },
        fmt::format("Do not report it if {}", kind.help));
  }
  app.add_option("--fixes", arguments.check.fixes, "Propose up to so many for each problem; by default, 3")
      ->type_name("N")
      ->check(CLI::Range(0, 1000).description(""));
  app.footer(
      "Exit status: 0 no problem, 1 some problem, 2 bad input, 3 none was found, but the check is "
      "incomplete.\n\n"
      "Example: sfumato check examples/inspecting/menu.ofn --notation manchester");
}

void add_diff_options(CLI::App& app, Arguments& arguments) {
  app.description(
      "The first two files are the old version and the new one, and any others go with both. This lists the\n"
      "statements that changed, and the subsumptions and memberships whose degree changed, with their "
      "causes.");
  app.add_option("--causes", arguments.diff.explained,
                 "Seek the causes of up to so many degrees; by default, 100")
      ->type_name("N")
      ->check(CLI::Range(0, 2'000'000'000).description(""));
  app.footer(
      "Exit status: 0 no difference, 1 some, 2 bad input, 3 none was found, but some degree is only "
      "bounded.\n\n"
      "Example: sfumato diff examples/hotels.fdl examples/hotels.fdl --set verdi.price=150");
}

/// The last of several words is the concept of `instances`, and unless it is a file, the individual of
/// `realize`. Those of `defuzzify` are a concept and a feature, and of `whatif` an individual and a concept.
void take_subject(Arguments& arguments) {
  std::vector<std::string>& words = arguments.files;
  if (arguments.command == Command::diff) {
    if (words.size() < 2) throw CLI::ValidationError("name the old file and the new one");
    if (std::count(words.begin(), words.end(), "-") > std::count(words.begin(), words.begin() + 2, "-") ||
        (words[0] == "-" && words[1] == "-"))
      throw CLI::ValidationError("standard input can be only one of the two versions");
    arguments.older = words[0];
    words.erase(words.begin());
    return;
  }
  if (arguments.command == Command::defuzzify) {
    if (words.size() < 3) throw CLI::ValidationError("name a concept and a feature after the file");
    std::tie(arguments.subject, arguments.feature) = std::tie(words.end()[-2], words.back());
    return words.resize(words.size() - 2);
  }
  if (arguments.command == Command::whatif) {
    if (words.size() < 3) throw CLI::ValidationError("name an individual and a concept after the file");
    std::tie(arguments.individual, arguments.subject) = std::tie(words.end()[-2], words.back());
    return words.resize(words.size() - 2);
  }
  const bool takes_concept = arguments.command == Command::instances || arguments.command == Command::query;
  if (takes_concept && words.size() < 2) throw CLI::ValidationError("name a concept after the file");
  std::error_code ignored;
  const bool names_individual = arguments.command == Command::realize && words.size() > 1 &&
                                words.back() != "-" &&
                                !std::filesystem::is_regular_file(words.back(), ignored);
  if (!takes_concept && !names_individual) return;
  arguments.subject = words.back();
  words.pop_back();
}

void add_query_options(CLI::App& app, Arguments& arguments) {
  app.add_option("-q,--query", arguments.queries, "Ask this instead of the files' queries; may be repeated")
      ->type_name("QUERY")
      ->allow_extra_args(false);
  app.add_flag("--verify", arguments.options.verifies,
               "Check a model of each answer against the axioms as written");
}

void add_explain_options(CLI::App& app, Arguments& arguments) {
  app.description(
      "Shows a minimal set of axioms that forces each answer, the steps from them to it, and a model\nthat "
      "goes no further. For an inconsistent ontology it shows a minimal conflict.");
  add_query_options(app, arguments);
  CLI::Option* count = app.add_option("--count", arguments.justifications, "Show up to so many minimal sets")
                           ->type_name("N")
                           ->check(CLI::Range(1, 1'000'000).description(""));
  app.add_option("--versus", arguments.individual,
                 "Instead, set the individual's degree beside that of another, part by part")
      ->type_name("OTHER")
      ->excludes(count);
  app.footer("Example: sfumato explain examples/hotels.fdl --query '(min-instance? verdi GoodHotel)'");
}

void add_output_file(CLI::App& app, Arguments& arguments) {
  app.add_option("-o,--output", arguments.output, "The file to write; by default, standard output")
      ->type_name("FILE");
}

void add_output_options(CLI::App& app, Arguments& arguments) {
  add_output_file(app, arguments);
  add_setting(app, "--to", syntax_settings, arguments.syntax,
              "The syntax, unless the output's extension tells it");
}

void add_crisp_options(CLI::App& app, Arguments& arguments) {
  app.description(
      "Reduces a Zadeh or Goedel ontology to a classical one, with a name for each cut of each name, "
      "and\nprints the sizes of both.");
  add_output_options(app, arguments);
  const auto choose = [&arguments](const std::vector<double>& numbers) {
    constexpr double most = 1001;
    const bool is_count =
        numbers.size() == 1 && numbers[0] >= 2 && numbers[0] <= most && numbers[0] == std::floor(numbers[0]);
    if (!is_count && !std::all_of(numbers.begin(), numbers.end(),
                                  [](double degree) { return degree >= 0 && degree <= 1; }))
      throw CLI::ValidationError("--degrees", "give degrees from 0 to 1, or a count from 2 to 1001");
    if (is_count) arguments.crisp.even_degrees = static_cast<unsigned>(numbers[0]);
    if (!is_count) arguments.crisp.degrees = numbers;
  };
  app.add_option_function<std::vector<double>>(
         "--degrees", choose,
         "Besides the ontology's own: a list such as 0.25,0.6, or how many evenly spaced ones")
      ->type_name("LIST")
      ->delimiter(',')
      ->allow_extra_args(false);
  for (const Optimisation& optimisation : crisp_optimisations) {
    app.add_flag_callback(
        fmt::format("--no-{}", optimisation.name),
        [&arguments, &optimisation] { arguments.crisp.*optimisation.field = false; },
        fmt::format("Switch off: {}", optimisation.help));
  }
  app.add_option("--extend", arguments.extensions,
                 "Write only what this file adds to the reduction of the others")
      ->type_name("FILE")
      ->allow_extra_args(false);
  app.footer("Example: sfumato crisp examples/family.fdl --logic zadeh -o family.ofn");
}

void add_milp_options(CLI::App& app, Arguments& arguments) {
  app.description(
      "Expands the whole forest, as the papers do, and writes their one mixed integer program in CPLEX "
      "LP\nformat. Its optimum is the answer to the query.");
  app.add_option("-q,--query", arguments.queries,
                 "The query; by default, the only one in the files, or else (sat?)")
      ->type_name("QUERY")
      ->expected(1)
      ->allow_extra_args(false);
  add_output_file(app, arguments);
  app.footer(
      "Example: sfumato milp examples/hotels.fdl -q '(min-instance? verdi GoodHotel)' -o verdi.lp\n         "
      "glpsol --lp verdi.lp");
}

void add_fit_options(CLI::App& app, Arguments& arguments) {
  app.description(
      "Clusters the numbers or dates of features, and prints ranges and datatypes to paste into an "
      "ontology.");
  app.add_option("--feature", arguments.fit.features, "Only this column; may be repeated")
      ->type_name("NAME")
      ->allow_extra_args(false);
  app.add_option("--terms", arguments.fit.terms, "Datatypes for each column; by default, 3")
      ->type_name("N")
      ->check(CLI::Range(2U, max_fitted_terms).description(""));
  add_setting(app, "--method", fit_methods, arguments.fit.method, "Where the datatypes have their peaks");
  add_output_file(app, arguments);
  app.footer("Example: sfumato fit examples/tables/flats.csv --feature rent --terms 5");
}

void add_select_options(CLI::App& app, Arguments& arguments) {
  app.description(
      "Ranks the answers to a SPARQL query, leaving out those at 0. It takes SELECT and ASK, with "
      "triple\npatterns, FILTER comparisons, ORDER BY and LIMIT. :Name is the name that other commands "
      "show.");
  app.add_option("-q,--query", arguments.queries, "The query, unless one of the files ends in .rq")
      ->type_name("SPARQL")
      ->expected(1)
      ->allow_extra_args(false);
  add_cutoff_options(app, arguments);
  app.footer(
      "Example: sfumato select examples/hotels.fdl -q 'SELECT * { ?h a :GoodHotel; :price ?p FILTER(?p < "
      "150) }'");
}

void add_materialize_options(CLI::App& app, Arguments& arguments) {
  app.description(
      "Writes the ontology with what follows from it, each axiom with the least degree that it has.");
  add_output_options(app, arguments);
  app.add_flag("--only-inferred", arguments.inference.only_inferred, "Leave out the axioms of the files");
  std::vector<std::string_view> names;
  names.reserve(inference_kinds.size());
  for (const InferenceKind& kind : inference_kinds) names.push_back(kind.name);
  const auto choose = [&arguments, names](const std::vector<std::string>& chosen) {
    for (const std::string& name : chosen) {
      if (std::find(names.begin(), names.end(), name) == names.end())
        throw CLI::ValidationError("--infer",
                                   fmt::format("'{}' is none of {}", name, fmt::join(names, ", ")));
    }
    for (const InferenceKind& kind : inference_kinds)
      arguments.inference.*kind.field = std::find(chosen.begin(), chosen.end(), kind.name) != chosen.end();
  };
  app.add_option_function<std::vector<std::string>>("--infer", choose,
                                                    fmt::format("Only some of {}", fmt::join(names, ",")))
      ->type_name("LIST")
      ->delimiter(',')
      ->allow_extra_args(false);
  app.footer("Example: sfumato materialize examples/trips.ofn -o inferred.ttl --infer types,roles");
}

/// A query may be given as a file, after --query or among the others.
void take_query_file(Arguments& arguments) {
  if (arguments.command != Command::select) return;
  const auto is_query_file = [](const std::string& path) {
    return !is_sparql(path) && (path.ends_with(".rq") || path.ends_with(".sparql"));
  };
  std::copy_if(arguments.files.begin(), arguments.files.end(), std::back_inserter(arguments.queries),
               is_query_file);
  std::erase_if(arguments.files, is_query_file);
  if (arguments.queries.size() != 1)
    throw CLI::ValidationError("give one query, with --query or as a file that ends in .rq");
  if (arguments.files.empty()) throw CLI::ValidationError("name a file to read");
  if (is_query_file(arguments.queries[0])) arguments.query_file = arguments.queries[0];
}

void add_table_options(CLI::App& app, TableOptions& options) {
  app.add_option("--id", options.id_column, "The column of a table that names each row's individual")
      ->type_name("COLUMN");
  const auto match = [&options](const std::vector<std::string>& pairs) {
    for (const std::string& pair : pairs) {
      const std::size_t sign = pair.rfind('=');
      if (sign == std::string::npos)
        throw CLI::ValidationError("--column",
                                   "write the header, = and the name, as in \"Price in EUR=price\"");
      options.columns.emplace_back(pair.substr(0, sign), pair.substr(sign + 1));
    }
  };
  app.add_option_function<std::vector<std::string>>(
         "--column", match, "The name that a table's header stands for; may be repeated")
      ->type_name("HEADER=NAME")
      ->allow_extra_args(false);
  add_setting(app, "--decimal-mark", decimal_mark_settings, options.decimal_mark,
              "That of the numbers in tables");
  app.get_option("--decimal-mark")->transform([](const std::string& word) -> std::string {
    return word == "point" ? "." : word == "comma" ? "," : word;
  });
  add_setting(app, "--date-order", date_order_settings, options.date_order, "That of the dates in tables");
  app.add_option("--encoding", options.encoding,
                 "That of the files that are not in Unicode, such as windows-1250 or shift_jis")
      ->type_name("NAME");
}

void add_change_options(CLI::App& app, Arguments& arguments) {
  app.add_option("--retract", arguments.retracted, "Do without these axioms of the files; may be repeated")
      ->type_name("AXIOMS")
      ->allow_extra_args(false);
  app.add_option("--forget", arguments.forgotten, "Do without all assertions that name it; may be repeated")
      ->type_name("INDIVIDUAL")
      ->allow_extra_args(false);
  const auto set = [&arguments](const std::vector<std::string>& changes) {
    for (const std::string& change : changes) {
      const std::size_t sign = change.find('=');
      const std::size_t dot = change.rfind('.', sign);
      if (sign == std::string::npos || dot == std::string::npos)
        throw CLI::ValidationError(
            "--set", "write the individual, a dot, the feature, = and the value, as in verdi.price=80");
      arguments.values.push_back(
          {change.substr(0, dot), change.substr(dot + 1, sign - dot - 1), change.substr(sign + 1)});
    }
  };
  app.add_option_function<std::vector<std::string>>("--set", set,
                                                    "Replace a value, as in verdi.price=80; may be repeated")
      ->type_name("A.F=VALUE")
      ->allow_extra_args(false);
}

void choose_syntax(Arguments& arguments) {
  if (!writes_ontology(arguments.command) || arguments.syntax) return;
  const bool has_default = arguments.command == Command::crisp && arguments.output == "-";
  arguments.syntax = has_default ? Syntax::functional : syntax_for(arguments.output);
  if (!arguments.syntax)
    throw CLI::ValidationError(
        "name the syntax with --to, or an output that ends in .fdl, .ofn, .owx, .owl or .ttl");
}

void add_options(CLI::App& app, Arguments& arguments) {
  app.add_option("files", arguments.files,
                 "Ontologies in fuzzyDL or OWL 2, and tables, read as one; - is standard input")
      ->type_name("FILE");
  if (arguments.command == Command::run) {
    app.description("Answers the queries in the files; with none, says whether the ontology is consistent.");
    add_query_options(app, arguments);
    app.footer(std::string(run_footer));
  } else if (arguments.command == Command::explain) {
    add_explain_options(app, arguments);
  } else if (arguments.command == Command::absorb) {
    app.description("Shows the seven partitions of the absorbed TBox.");
    const auto deepen = [&arguments](AbsorptionDetail detail) {
      return [&arguments, detail] { arguments.detail = std::max(arguments.detail, detail); };
    };
    app.add_flag_callback("--axioms", deepen(AbsorptionDetail::axioms), "List the axioms of every partition");
    app.add_flag_callback("--trace", deepen(AbsorptionDetail::steps), "Show each step with its rule");
    app.add_option("--try", arguments.tried_step,
                   "Show what other rules would make of the axiom of this step")
        ->type_name("STEP")
        ->check(CLI::Range(1, 1'000'000'000).description(""));
    app.add_flag("--list-rules", arguments.list_rules,
                 "List the rules and the logics that they hold in; needs no file");
    app.footer(std::string(absorb_footer));
  } else if (arguments.command == Command::convert) {
    app.description("Writes the ontology in another syntax, and names what that cannot hold.");
    add_output_options(app, arguments);
    app.add_flag("--merge", arguments.merges, "Write all that it imports into the same file");
    app.footer("Example: sfumato convert examples/hotels.fdl -o hotels.owl");
  } else if (arguments.command == Command::crisp) {
    add_crisp_options(app, arguments);
  } else if (arguments.command == Command::fit) {
    add_fit_options(app, arguments);
  } else if (arguments.command == Command::select) {
    add_select_options(app, arguments);
  } else if (arguments.command == Command::materialize) {
    add_materialize_options(app, arguments);
  } else if (arguments.command == Command::defuzzify) {
    add_defuzzify_options(app, arguments);
  } else if (arguments.command == Command::repair) {
    add_repair_options(app, arguments);
  } else if (arguments.command == Command::whatif) {
    add_what_if_options(app, arguments);
  } else if (arguments.command == Command::query) {
    add_class_query_options(app, arguments);
  } else if (arguments.command == Command::check) {
    add_check_options(app, arguments);
  } else if (arguments.command == Command::diff) {
    add_diff_options(app, arguments);
  } else if (arguments.command == Command::milp) {
    add_milp_options(app, arguments);
  } else if (arguments.command == Command::info) {
    app.description("Shows the expressivity of an ontology and counts its names and axioms.");
    app.add_flag("--columns", arguments.lists_columns, "Instead, show how each column of a table is read")
        ->excludes(app.add_flag("--labels", arguments.lists_labels,
                                "Instead, list the labels and comments of OWL entities"));
  } else {
    add_service_options(app, arguments);
  }
}

void add_common_options(CLI::App& app, Arguments& arguments) {
  add_setting(app, "--logic", logic_settings, arguments.options.logic,
              "Override the files' logic: by default lukasiewicz, or classical for OWL with no fuzzy label");
  add_table_options(app, arguments.tables);
  add_change_options(app, arguments);
  add_setting(app, "--names", name_settings, arguments.options.names, "What to call an OWL entity");
  add_setting(app, "--notation", notation_settings, arguments.options.notation,
              "How to show axioms and explanations");
  add_setting(app, "--format", format_settings, arguments.format, "How to print");
  add_setting(app, "--rules", rule_settings, arguments.options.rules, "The absorption rules to use");
  add_setting(app, "--engine", engine_settings, arguments.options.engine, "How to search");
  const auto set_timeout = [&arguments](double seconds) {
    if (!(seconds > 0)) throw CLI::ValidationError("--timeout", "the number of seconds must be positive");
    arguments.timeout = seconds;
  };
  app.add_option_function<double>("--timeout", set_timeout, "Stop after this long in all")
      ->type_name("SECONDS")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  app.add_option("--threads", arguments.options.threads, "Use this many; by default, one for each core")
      ->type_name("N")
      ->check(CLI::Range(1, 256).description(""));
  app.add_flag("--stats", arguments.statistics, "Report the effort on standard error");
}

/// Removes the command from `words`. It is the first word that is no option and no option's value.
std::optional<Command> take_command(std::vector<std::string>& words) {
  constexpr std::array<std::string_view, 40> with_value{
      "--causes",  "--notation", "--fixes",        "--weight",     "--vary",     "--at-least", "--at-most",
      "--versus",  "--of",       "--decimal-mark", "--date-order", "--encoding", "--try",      "--infer",
      "--retract", "--forget",   "--set",          "--id",         "--column",   "--concepts", "--feature",
      "--terms",   "--method",   "--count",        "--degrees",    "--extend",   "-o",         "--output",
      "--to",      "--names",    "--top",          "--min",        "--threads",  "-q",         "--query",
      "--logic",   "--format",   "--rules",        "--engine",     "--timeout"};
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (std::count(with_value.begin(), with_value.end(), words[i]) > 0) {
      ++i;
    } else if (!words[i].starts_with('-')) {
      const auto* name = std::find(command_names.begin(), command_names.end(), words[i]);
      if (name == command_names.end()) break;
      words.erase(words.begin() + static_cast<std::ptrdiff_t>(i));
      return static_cast<Command>(name - command_names.begin());
    }
  }
  return std::nullopt;
}

void refuse_misplaced_format(const Arguments& arguments) {
  if (arguments.format == Format::smtlib &&
      (arguments.command != Command::explain || !arguments.individual.empty()))
    throw CLI::ValidationError("--format", "smtlib is a format of \"sfumato explain\" alone");
  if (arguments.format == Format::markdown && arguments.command != Command::check)
    throw CLI::ValidationError("--format", "markdown is a format of \"sfumato check\" alone");
}

void refuse_misspelt_command(const Arguments& arguments) {
  std::error_code ignored;
  if (arguments.command != Command::run || arguments.files.size() < 2 ||
      std::filesystem::exists(arguments.files[0], ignored))
    return;
  const std::string hint = suggest(arguments.files[0], {command_names.begin(), command_names.end()});
  if (!hint.empty())
    throw CLI::ValidationError(fmt::format("'{}' is no command and no file{}", arguments.files[0], hint));
}

}  // namespace

std::variant<Arguments, ExitStatus> parse_arguments(std::vector<std::string> words, std::ostream& out,
                                                    std::ostream& errors) {
  if (words.empty() ||
      (words.size() == 1 && (words[0] == "--help" || words[0] == "-h" || words[0] == "help"))) {
    (words.empty() ? errors : out) << overview;
    return words.empty() ? bad_input : all_exact;
  }
  Arguments arguments;
  arguments.command = take_command(words).value_or(Command::run);
  const std::string name =
      fmt::format("sfumato {}", command_names.at(static_cast<std::size_t>(arguments.command)));
  CLI::App app("", name);
  app.set_version_flag("--version", fmt::format("sfumato {}", version()));
  app.get_formatter()->column_width(24);
  add_options(app, arguments);
  add_common_options(app, arguments);
  try {
    std::reverse(words.begin(), words.end());
    app.parse(words);
    if (arguments.files.empty() && !arguments.list_rules) throw CLI::ValidationError("name a file to read");
    refuse_misspelt_command(arguments);
    refuse_misplaced_format(arguments);
    take_query_file(arguments);
    take_subject(arguments);
    choose_syntax(arguments);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return static_cast<ExitStatus>(app.exit(error, out, errors));
    errors << fmt::format("sfumato: error: {}\nSee \"{} --help\".\n", error.what(), name);
    return bad_input;
  }
  return arguments;
}

}  // namespace sfumato::cli
