#include "cli/commands.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <set>
#include <utility>

#include "base/rational.hpp"
#include "cli/output_guard.hpp"
#include "presenter/conflict.hpp"

namespace sfumato::cli {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// A number, true or false if it looks like one; a text if it does not, or stands in quotes.
Value read_value(const std::string& text) {
  if (text.empty()) return {};
  if (text == "true" || text == "false") return text == "true";
  if (text.size() > 1 && text.front() == '"' && text.back() == '"') return text.substr(1, text.size() - 2);
  return Rational::parse(text) ? Value::exactly(text) : Value(text);
}

class Session {
 public:
  Session(Arguments arguments, const Console& console)
      : arguments_(std::move(arguments)), console_(console), reasoner_(arguments_.options) {
    constexpr double a_year = 3e7;
    if (arguments_.timeout) {
      control_.deadline = start_ + std::chrono::duration_cast<Clock::duration>(
                                       std::chrono::duration<double>(std::min(*arguments_.timeout, a_year)));
    }
    Folders folders = local_folders();
    folders.read = [this, read = folders.read](const std::string& path, std::size_t limit) {
      // A file is only glanced at to see whether it is the import.
      if (limit > max_file_size) imports_.push_back(path);
      return read(path, limit);
    };
    reasoner_.find_imports_in(std::move(folders));
    reasoner_.read_tables_with(arguments_.tables);
    control_.cancel = console.interrupted;
    control_.on_progress = [this](const Progress& progress) { show(progress); };
  }

  int run() {
    if (arguments_.list_rules) {
      print_rules(console_.out, arguments_.format);
      return all_exact;
    }
    ExitStatus status = load(arguments_.files, reasoner_);
    if (status == all_exact) status = change();
    is_loaded_ = status == all_exact;
    if (status == all_exact) status = may_write(true) ? dispatch() : bad_input;
    if (status == inconsistent && !has_told_why_) blame();
    if (arguments_.statistics) print_statistics();
    if (console_.out.flush()) return status;
    console_.errors << "sfumato: error: the output could not be written\n";
    return bad_input;
  }

 private:
  ExitStatus load(const std::vector<std::string>& files, Reasoner& reasoner) {
    std::vector<Source> sources;
    for (const std::string& file : files) {
      if (!read_file(file, sources.emplace_back())) return bad_input;
    }
    const Loading loading = reasoner.add(std::move(sources), control_);
    if (report(loading.diagnostics)) return bad_input;
    return loading.stopped != Reason::none ? give_up(loading.stopped) : all_exact;
  }

  ExitStatus change() {
    ExitStatus status = all_exact;
    // On a command line, what is not there is a slip, and the answers would mislead.
    const auto take = [&](const Loading& loading, bool has_missed) {
      if (status != all_exact) return;
      status = report(loading.diagnostics) || has_missed ? bad_input
               : loading.succeeded()                     ? all_exact
                                                         : give_up(loading.stopped);
    };
    for (const std::string& axioms : arguments_.retracted) {
      const Retraction retraction = reasoner_.retract(axioms, control_);
      take(retraction, !retraction.missing.empty());
    }
    for (const std::string& individual : arguments_.forgotten) take(reasoner_.forget(individual), false);
    for (const auto& [individual, feature, text] : arguments_.values)
      take(reasoner_.set_value(individual, feature, read_value(text)), false);
    return status;
  }

  bool may_write(bool is_lossless) {
    const std::string why = find_overwritten_input(arguments_, imports_, is_lossless);
    if (!why.empty())
      console_.errors << fmt::format("{}: error: it is not replaced, since {}; name another output\n",
                                     arguments_.output, why);
    return why.empty();
  }

  void blame() {
    console_.out.flush();
    const std::string text =
        presenter::describe_inconsistency(reasoner_, control_,
                                          {"\"sfumato explain -q '(sat?)'\" on the same files",
                                           "\"sfumato repair\"", "\"sfumato repair --conflicts\""});
    clear_progress();
    console_.errors << "sfumato: " << text << '\n';
  }

  /// For the calls whose result is just empty after a stop.
  [[nodiscard]] Reason pending_stop() const {
    if (control_.cancel != nullptr && *control_.cancel) return Reason::cancelled;
    return control_.deadline && Clock::now() >= *control_.deadline ? Reason::timeout : Reason::none;
  }

  bool read_file(const std::string& path, Source& source) {
    std::ifstream file;
    std::error_code ignored;
    const bool is_folder = std::filesystem::is_directory(path, ignored);
    if (path != "-" && !is_folder) file.open(path, std::ios::binary);
    if (path != "-" && !file.is_open()) {
      console_.errors << fmt::format("{}: error: cannot read it: {}\n", path,
                                     std::strerror(is_folder ? EISDIR : errno));
      return false;
    }
    // One byte past the limit is enough for the reader to refuse it.
    constexpr std::size_t chunk = 1 << 20;
    std::istream& stream = path == "-" ? console_.in : file;
    source.name = path == "-" ? "stdin" : path;
    if (const std::uintmax_t size = std::filesystem::file_size(path, ignored); size <= max_file_size)
      source.text.reserve(size);
    for (std::vector<char> buffer(chunk); stream && source.text.size() <= max_file_size;) {
      stream.read(buffer.data(), chunk);
      source.text.append(buffer.data(), static_cast<std::size_t>(stream.gcount()));
    }
    // As a failed export leaves it. It would pass for a consistent ontology.
    if (source.text.empty()) console_.errors << source.name << ": warning: it is empty\n";
    return true;
  }

  void show(const Progress& progress) {
    if (seconds_since(start_) < 1) return;
    if (!progress.search_cause.empty() && seconds_since(start_) >= 2 &&
        !std::exchange(has_named_cause_, true)) {
      clear_progress();
      console_.errors << "sfumato: note: this takes a search, because of " << progress.search_cause << '\n';
    }
    if (!console_.shows_progress) return;
    constexpr std::size_t bar_width = 16;
    const std::string extent =
        progress.total > 1
            ? fmt::format("[{:<{}}] {} of {}", std::string(bar_width * progress.done / progress.total, '#'),
                          bar_width, progress.done, progress.total)
            : fmt::format("{} nodes, {} clashes", progress.statistics.nodes, progress.statistics.clashes);
    console_.errors << fmt::format("\r\x1b[K{}: {:.0f} s, {} (Ctrl-C gives the bounds so far)",
                                   name_of(progress.stage), seconds_since(start_), extent)
                    << std::flush;
    shows_line_ = true;
  }

  void clear_progress() {
    if (std::exchange(shows_line_, false)) console_.errors << "\r\x1b[K" << std::flush;
  }

  /// Prints the diagnostics, and says whether any is an error.
  bool report(const std::vector<Diagnostic>& diagnostics) {
    constexpr std::size_t max_warnings = 20;
    clear_progress();
    std::size_t warnings = 0;
    for (const Diagnostic& diagnostic : diagnostics) {
      if (diagnostic.severity == Severity::error ||
          (warned_.insert(to_string(diagnostic)).second && ++warnings <= max_warnings))
        console_.errors << to_string(diagnostic) << '\n';
    }
    if (warnings > max_warnings)
      console_.errors << fmt::format("and {} more warnings\n", warnings - max_warnings);
    return has_errors(diagnostics);
  }

  ExitStatus dispatch() {
    if (arguments_.command == Command::run) return answer_queries();
    if (arguments_.command == Command::explain) return explain();
    if (arguments_.command == Command::absorb) return absorb();
    if (arguments_.command == Command::classify) return classify();
    if (arguments_.command == Command::convert)
      return save(arguments_.merges ? reasoner_.merge(arguments_.syntax.value(), control_)
                                    : reasoner_.convert(arguments_.syntax.value(), control_));
    if (arguments_.command == Command::crisp) return reduce();
    if (arguments_.command == Command::fit) return save(reasoner_.fit(arguments_.fit, control_));
    if (arguments_.command == Command::milp) return write_program();
    if (arguments_.command == Command::select) return select();
    if (arguments_.command == Command::materialize) return materialize();
    if (arguments_.command == Command::defuzzify) return defuzzify();
    if (arguments_.command == Command::repair) return repair();
    if (arguments_.command == Command::whatif) return what_if();
    if (arguments_.command == Command::query) return query_class();
    if (arguments_.command == Command::check) return check();
    if (arguments_.command == Command::diff) return diff();
    if (arguments_.command != Command::info) return retrieve();
    return inform();
  }

  template <class View, class Print>
  ExitStatus print_unless_stopped(const View& view, Print print) {
    clear_progress();
    if (const Reason stopped = pending_stop(); stopped != Reason::none) return give_up(stopped);
    print(console_.out, arguments_.format, view);
    return all_exact;
  }

  ExitStatus inform() {
    if (arguments_.lists_columns) return print_unless_stopped(reasoner_.tables(0, control_), print_columns);
    if (arguments_.lists_labels)
      return print_unless_stopped(reasoner_.annotations(control_), print_annotations);
    return print_unless_stopped(reasoner_.summary(), print_summary);
  }

  ExitStatus save(const Conversion& conversion) {
    if (report(conversion.diagnostics)) return bad_input;
    if (conversion.stopped != Reason::none) return give_up(conversion.stopped);
    if (!may_write(conversion.diagnostics.empty())) return bad_input;
    return write(conversion.text);
  }

  ExitStatus write(std::string_view text) {
    if (arguments_.output == "-") {
      console_.out << text;
    } else if (const std::optional<std::string> failure = write_file(arguments_.output, text)) {
      console_.errors << fmt::format("{}: error: cannot write it: {}\n", arguments_.output, *failure);
      return bad_input;
    }
    return all_exact;
  }

  ExitStatus write_program() {
    const std::vector<std::string> queries =
        arguments_.queries.empty() ? reasoner_.stated_queries() : arguments_.queries;
    if (queries.size() <= 1) return save(reasoner_.milp(queries.empty() ? "(sat?)" : queries[0], control_));
    console_.errors << fmt::format(
        "sfumato: error: a program answers one query, and there are {}; name one with --query\n",
        queries.size());
    return bad_input;
  }

  ExitStatus reduce() {
    Reduction reduction = reasoner_.crisp(arguments_.crisp, arguments_.syntax.value(), control_);
    if (!arguments_.extensions.empty() && !reduction.metrics.empty()) {
      if (const ExitStatus status = load(arguments_.extensions, reasoner_); status != all_exact)
        return status;
      reduction = reasoner_.crisp(arguments_.crisp, arguments_.syntax.value(), control_);
      reduction.whole.text = std::move(reduction.addition);
      if (!reduction.is_extension && !reduction.metrics.empty())
        reduction.whole.diagnostics.push_back(
            {Severity::error,
             {arguments_.extensions[0]},
             "it brings a new name or degree, so all files must be reduced together",
             {}});
    }
    const ExitStatus status = save(reduction.whole);
    if (status == all_exact)
      print_metrics(arguments_.output == "-" ? console_.errors : console_.out, arguments_.format, reduction);
    return status;
  }

  ExitStatus classify() {
    const Hierarchy hierarchy = reasoner_.classify(arguments_.pairs, control_);
    report(hierarchy.diagnostics);
    print_hierarchy(console_.out, arguments_.format, hierarchy);
    return conclude(hierarchy.status, hierarchy.reason, hierarchy.edges.empty(),
                    "no concept subsumes another");
  }

  ExitStatus query_class() {
    const ClassQuery found = reasoner_.query(arguments_.subject, arguments_.pairs, control_);
    if (report(found.diagnostics)) return bad_input;
    print_class_query(console_.out, arguments_.format, found);
    return conclude(found.status, found.reason, found.rows.empty(),
                    "no name lies above it, below it or in it");
  }

  ExitStatus check() {
    const CheckReport found = reasoner_.diagnose(arguments_.check, control_);
    clear_progress();
    print_check(console_.out, arguments_.format, found);
    has_told_why_ = true;
    return !found.problems.empty() ? inconsistent : found.status == Status::exact ? all_exact : only_bounded;
  }

  ExitStatus diff() {
    Reasoner older(arguments_.options);
    older.find_imports_in(local_folders());
    older.read_tables_with(arguments_.tables);
    arguments_.files[0] = arguments_.older;
    if (const ExitStatus status = load(arguments_.files, older); status != all_exact) return status;
    const Difference found = reasoner_.diff(older, arguments_.diff, control_);
    clear_progress();
    print_difference(console_.out, arguments_.format, found);
    has_told_why_ = true;
    return !found.empty() ? inconsistent : found.status == Status::exact ? all_exact : only_bounded;
  }

  ExitStatus retrieve() {
    const bool realizes = arguments_.command == Command::realize;
    arguments_.scores.individual = arguments_.subject;
    const ScoreTable table =
        realizes ? reasoner_.score_table(arguments_.scores, control_)
                 : ScoreTable{reasoner_.instances(arguments_.subject, arguments_.cutoff, control_)};
    const Realization& found = table.least;
    if (report(found.diagnostics)) return bad_input;
    arguments_.is_wide ? print_wide(console_.out, arguments_.format, table)
                       : print_memberships(console_.out, arguments_.format, found, realizes);
    if (!found.unsettled.empty())
      console_.errors << fmt::format("sfumato: {} of the individuals may have degrees that are not listed\n",
                                     found.unsettled.size());
    return conclude(found.status, found.reason, found.memberships.empty() && !arguments_.is_wide,
                    "no individual has such a degree");
  }

  ExitStatus defuzzify() {
    const Defuzzification found =
        reasoner_.defuzzify(arguments_.subject, arguments_.feature, arguments_.defuzzification, control_);
    if (report(found.diagnostics)) return bad_input;
    print_defuzzification(console_.out, arguments_.format, found);
    if (found.status != Status::bounds)
      return conclude(found.status, found.reason, found.rows.empty(), "there is no such individual");
    console_.errors << (found.reason == Reason::no_convergence && !found.rows.empty()
                            ? "sfumato: some values are only bounded, as their rows say\n"
                            : fmt::format("sfumato: rows are missing: {}\n", describe(found.reason)));
    return only_bounded;
  }

  ExitStatus repair() {
    arguments_.repair.delimiter = arguments_.format == Format::csv   ? ','
                                  : arguments_.format == Format::tsv ? '\t'
                                                                     : '\0';
    Repair found = reasoner_.repair(arguments_.repair, control_);
    if (report(found.diagnostics)) return bad_input;
    if (found.tables.empty())
      return found.status == Status::inconsistent ? inconsistent : give_up(found.reason);
    has_told_why_ = true;
    const ExitStatus status = found.status == Status::exact    ? all_exact
                              : found.status == Status::bounds ? only_bounded
                                                               : inconsistent;
    const std::string summary = describe(found);
    if (arguments_.repair.lists_conflicts) {
      print_conflicts(console_.out, arguments_.format, std::move(found), arguments_.cutoff.count);
    } else if (arguments_.format == Format::json && arguments_.output == "-") {
      print_json(console_.out, as_json(found));
    } else if (write_tables(found.tables) != all_exact) {
      return bad_input;
    }
    console_.out.flush();
    if (arguments_.format == Format::text || status != all_exact)
      console_.errors << "sfumato: " << summary << '\n';
    return status;
  }

  ExitStatus write_tables(const std::vector<RepairedTable>& tables) {
    const std::filesystem::path folder = arguments_.output;
    std::error_code ignored;
    if (folder == "-" ||
        (tables.size() == 1 && folder.has_filename() && !std::filesystem::is_directory(folder, ignored))) {
      for (const RepairedTable& table : std::span(tables).first(tables.size() - 1))
        console_.out << table.text << '\n';
      return write(tables.back().text);
    }
    std::vector<std::string> paths;
    for (const RepairedTable& table : tables) {
      std::filesystem::path name = std::filesystem::path(table.name).filename();
      if (name.extension() == ".gz") name.replace_extension();
      arguments_.output = (folder / name).string();
      if (std::count(paths.begin(), paths.end(), arguments_.output) > 0) {
        console_.errors << fmt::format("{}: error: two tables have this name; rename one\n",
                                       arguments_.output);
        return bad_input;
      }
      if (!may_write(false)) return bad_input;
      paths.push_back(arguments_.output);
    }
    std::filesystem::create_directory(folder, ignored);
    for (std::size_t i = 0; i < tables.size(); ++i) {
      arguments_.output = paths[i];
      if (write(tables[i].text) != all_exact) return bad_input;
    }
    return all_exact;
  }

  ExitStatus what_if() {
    const WhatIf found =
        reasoner_.what_if(arguments_.individual, arguments_.subject, arguments_.what_if, control_);
    if (report(found.diagnostics)) return bad_input;
    if (found.status == Status::inconsistent) return inconsistent;
    if (found.individual.empty()) return give_up(found.reason);
    print_what_if(console_.out, arguments_.format, found);
    console_.out.flush();
    if (is_table(arguments_.format) && (!found.is_reached || found.status != Status::exact))
      console_.errors << "sfumato: " << in_words(found) << '\n';
    has_told_why_ = true;
    return found.status != Status::exact ? only_bounded : found.is_reached ? all_exact : inconsistent;
  }

  ExitStatus select() {
    Source query{"query", arguments_.query_file.empty() ? arguments_.queries[0] : ""};
    if (!arguments_.query_file.empty() && !read_file(arguments_.query_file, query)) return bad_input;
    Selection found = reasoner_.select(decode(query.text).text, arguments_.cutoff, control_);
    for (Diagnostic& diagnostic : found.diagnostics) diagnostic.where.file = query.name;
    if (report(found.diagnostics)) return bad_input;
    print_selection(console_.out, arguments_.format, found);
    if (found.status == Status::bounds && !found.has_all_rows)
      console_.errors << "sfumato: there may be further rows\n";
    return conclude(found.status, found.reason, found.rows.empty(), "nothing matches the query");
  }

  ExitStatus materialize() {
    const Materialization found =
        reasoner_.materialize(arguments_.syntax.value(), arguments_.inference, control_);
    const ExitStatus status = found.status == Status::inconsistent ? all_exact : save(found);
    return status != all_exact ? status
                               : conclude(found.status, found.reason, found.inferred == 0,
                                          "nothing follows that the files do not state");
  }

  /// Says what a listing alone would not.
  ExitStatus conclude(Status status, Reason reason, bool is_empty, std::string_view if_empty) {
    if (status == Status::inconsistent) return inconsistent;
    if (status == Status::bounds) {
      console_.errors << fmt::format("sfumato: some degrees are only bounded: {}\n", describe(reason));
      return only_bounded;
    }
    if (is_empty && arguments_.format == Format::text) console_.errors << "sfumato: " << if_empty << '\n';
    return all_exact;
  }

  ExitStatus try_rules() {
    const Absorption trace = reasoner_.absorb(AbsorptionDetail::steps, control_);
    clear_progress();
    if (trace.stopped != Reason::none) return give_up(trace.stopped);
    if (arguments_.tried_step > trace.steps.size()) {
      console_.errors << fmt::format("sfumato: error: --try: the trace has {} steps; --trace lists them\n",
                                     trace.steps.size());
      return bad_input;
    }
    const std::size_t step = arguments_.tried_step - 1;
    return print_unless_stopped(reasoner_.try_rules(step, control_),
                                [&](std::ostream& out, Format format, const auto& trials) {
                                  print_trials(out, format, trace.steps[step].before[0], trials);
                                });
  }

  ExitStatus absorb() {
    if (arguments_.tried_step > 0) return try_rules();
    // Even the shortest report says why each axiom of Tg is there.
    Absorption absorption = reasoner_.absorb(arguments_.detail, control_);
    if (arguments_.detail == AbsorptionDetail::sizes && absorption.sizes.back() > 0) {
      absorption = reasoner_.absorb(AbsorptionDetail::axioms, control_);
    }
    clear_progress();
    if (absorption.stopped != Reason::none) return give_up(absorption.stopped);
    print_absorption(console_.out, arguments_.format, absorption, arguments_.detail);
    return all_exact;
  }

  /// Stopped with nothing derived. The files' own queries may not have been read yet.
  ExitStatus give_up(Reason reason) {
    console_.errors << fmt::format("sfumato: stopped before {} was ready ({})\n",
                                   is_loaded_ ? "the result" : "the ontology", name_of(reason));
    if (arguments_.command != Command::run) return only_bounded;
    const std::vector<std::string> queries =
        arguments_.queries.empty() ? std::vector<std::string>{"(sat?)"} : arguments_.queries;
    AnswerPrinter printer(console_.out, arguments_.format, queries);
    for (const std::string& query : queries) {
      Answer answer;
      answer.query = answer.caption = query;
      answer.reason = reason;
      if (query.find("-var?") != std::string::npos || query.find("defuzzify-") != std::string::npos ||
          query.find("bnp?") != std::string::npos) {
        answer.lower = -(answer.upper = std::numeric_limits<double>::infinity());
      }
      printer.print(query, {{answer}, {}}, 0);
    }
    printer.finish(nullptr);
    return only_bounded;
  }

  static void note_status(const Result& result, ExitStatus& status) {
    for (const Answer& answer : result.answers) {
      if (answer.status == Status::inconsistent) status = inconsistent;
      if ((answer.status == Status::bounds || answer.verification == Verification::failed) &&
          status == all_exact)
        status = only_bounded;
    }
  }

  ExitStatus explain() {
    std::vector<std::string> queries = arguments_.queries;
    if (queries.empty()) {
      queries = reasoner_.stated_queries();
      std::erase_if(queries, [](const std::string& query) { return mentions(query, "all-instances?"); });
    }
    if (!arguments_.individual.empty()) return explain_versus(std::move(queries));
    has_told_why_ = true;
    if (queries.empty()) queries.emplace_back("(sat?)");
    if (arguments_.format == Format::smtlib) return write_proofs(queries);
    std::vector<Explanation> explanations;
    ExitStatus status = all_exact;
    // One conflict explains every answer.
    for (std::size_t i = 0; i < queries.size() && status != inconsistent; ++i) {
      const Explanation& explanation =
          explanations.emplace_back(reasoner_.explain(queries[i], arguments_.justifications, control_));
      if (report(explanation.result.diagnostics)) return bad_input;
      note_status(explanation.result, status);
      if (explanation.stopped != Reason::none && status == all_exact) status = only_bounded;
    }
    print_explanations(console_.out, arguments_.format, explanations);
    return status;
  }

  ExitStatus explain_versus(std::vector<std::string> queries) {
    if (arguments_.queries.empty())
      std::erase_if(queries, [](const std::string& query) { return !mentions(query, "-instance?"); });
    if (queries.empty()) {
      console_.errors << "sfumato: error: --versus needs a query such as -q '(min-instance? a C)'\n";
      return bad_input;
    }
    std::vector<Contrast> contrasts;
    ExitStatus status = all_exact;
    for (const std::string& query : queries) {
      const Contrast& contrast =
          contrasts.emplace_back(reasoner_.explain_versus(query, arguments_.individual, control_));
      if (report(contrast.result.diagnostics)) return bad_input;
      note_status(contrast.result, status);
      if (status == inconsistent) return status;
      if (contrast.stopped != Reason::none) status = only_bounded;
    }
    print_contrasts(console_.out, arguments_.format, contrasts);
    return status;
  }

  ExitStatus write_proofs(const std::vector<std::string>& queries) {
    ExitStatus status = all_exact;
    bool has_written = false;
    for (std::size_t i = 0; i < queries.size() && status != inconsistent; ++i) {
      const Proof proof = reasoner_.smtlib(queries[i], control_);
      if (proof.stopped != Reason::none) return give_up(proof.stopped);
      if (report(proof.diagnostics)) {
        status = bad_input;
        continue;
      }
      console_.out << (std::exchange(has_written, true) ? "\n(reset)\n" : "") << proof.text;
      if (proof.status == Status::inconsistent) status = inconsistent;
      if (proof.status == Status::bounds && status == all_exact) status = only_bounded;
    }
    return status;
  }

  ExitStatus answer_queries() {
    std::vector<std::string> queries =
        arguments_.queries.empty() ? reasoner_.stated_queries() : arguments_.queries;
    const bool are_stated = arguments_.queries.empty() && !queries.empty();
    if (queries.empty()) queries.emplace_back("(sat?)");
    bool has_bad_query = false;
    for (const std::string& query : arguments_.queries) has_bad_query |= report(reasoner_.check(query));
    if (has_bad_query) return bad_input;

    AnswerPrinter printer(console_.out, arguments_.format, queries);
    ExitStatus status = all_exact;
    for (std::size_t i = 0; i < queries.size(); ++i) {
      const Clock::time_point asked = Clock::now();
      const Result result =
          are_stated ? reasoner_.ask_stated(i, control_) : reasoner_.ask(queries[i], control_);
      if (report(result.diagnostics)) return bad_input;
      printer.print(queries[i], result, seconds_since(asked));
      note_status(result, status);
    }
    printer.finish(arguments_.statistics ? &reasoner_ : nullptr);
    return status;
  }

  void print_statistics() {
    console_.errors << fmt::format("{:>12.3f}  seconds\n", seconds_since(start_));
    for (const Counter& counter : counters)
      console_.errors << fmt::format("{:>12}  {}\n", reasoner_.statistics().*counter.field, counter.help);
    if (reasoner_.statistics().searched > 0)
      console_.errors << "Search was needed: " << reasoner_.search_cause() << '\n';
  }

  Clock::time_point start_ = Clock::now();
  Arguments arguments_;
  const Console& console_;
  Reasoner reasoner_;
  Control control_;
  std::vector<std::string> imports_;
  std::set<std::string> warned_;
  bool is_loaded_ = false;
  bool has_told_why_ = false;  // of exit status 1
  bool shows_line_ = false;
  bool has_named_cause_ = false;
};

}  // namespace

int run_command_line(std::vector<std::string> words, const Console& console) {
  std::variant<Arguments, ExitStatus> parsed = parse_arguments(std::move(words), console.out, console.errors);
  if (const ExitStatus* status = std::get_if<ExitStatus>(&parsed)) return *status;
  return Session(std::get<Arguments>(std::move(parsed)), console).run();
}

}  // namespace sfumato::cli
