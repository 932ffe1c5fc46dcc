// sfumato._core: the library's calls, one for one. python/sfumato/_core.pyi has their types.
#include <fmt/format.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "arrow.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "presenter/answers.hpp"
#include "presenter/conflict.hpp"
#include "results.hpp"
#include "sfumato/scene.hpp"

namespace sfumato::python {
namespace {

using Class = nb::class_<SharedReasoner>;
using Names = std::vector<std::string>;
using Pairings = std::vector<std::pair<std::string, std::string>>;

template <class Row, std::size_t size>
const Row& row_named(std::string_view name, const std::array<Row, size>& rows) {
  std::vector<std::string_view> names;
  for (const Row& row : rows) {
    if (name == row.name) return row;
    names.push_back(row.name);
  }
  throw std::invalid_argument(fmt::format("'{}' is none of {}", name, fmt::join(names, ", ")));
}

/// Binds `work`, which takes a reasoner, a control and more, as a method that takes a timeout and the same.
template <class T, class... Args>
void def(Class& binding, const char* name, T (*work)(Reasoner&, const Control&, Args...)) {
  binding.def(
      name,
      [work](SharedReasoner& self, nb::handle timeout, std::decay_t<Args>... args) {
        T result = self.call(timeout.is_none() ? Timeout() : nb::cast<double>(timeout),
                             [&](Reasoner& reasoner, const Control& control) {
                               return work(reasoner, control, std::move(args)...);
                             });
        if constexpr (requires { to_python(result); }) {
          return to_python(result);
        } else {
          return result;
        }
      },
      nb::arg("timeout").none(), (void(sizeof(Args)), nb::arg())...);
}

Value value_of(nb::handle value) {
  if (value.is_none()) return {};
  if (nb::isinstance<nb::bool_>(value)) return nb::cast<bool>(value);
  if (nb::isinstance<nb::float_>(value)) return nb::cast<double>(value);
  const std::string text = nb::cast<std::string>(nb::str(value));
  return nb::isinstance<nb::str>(value) ? Value(text) : Value::exactly(text);
}

/// The fields of TableOptions, in their order.
using TableSettings = std::tuple<std::string, Pairings, std::string, std::string, std::string>;

TableOptions options_of(const TableSettings& settings) {
  const auto& [id_column, columns, decimal_mark, date_order, encoding] = settings;
  return {id_column, columns, row_named(decimal_mark, decimal_mark_settings).value,
          row_named(date_order, date_order_settings).value, encoding};
}

/// Either an Arrow stream's capsule, or for each column its header, its kind and its cells.
std::vector<TableColumn> columns_of(nb::handle table) {
  if (nb::isinstance<nb::capsule>(table)) {
    void* stream = nb::borrow<nb::capsule>(table).data("arrow_array_stream");
    const nb::gil_scoped_release no_gil;
    return read_arrow(stream);
  }
  std::vector<TableColumn> columns;
  for (const nb::handle given : table) {
    TableColumn& column = columns.emplace_back(TableColumn{
        nb::cast<std::string>(given[0]), static_cast<TableColumn::Kind>(nb::cast<int>(given[1]))});
    if (column.has_texts()) {
      column.texts = nb::cast<Names>(given[2]);
      continue;
    }
    const auto bytes = nb::cast<nb::bytes>(given[2]);
    column.numbers.resize(bytes.size() / sizeof(double));
    std::copy_n(bytes.c_str(), column.numbers.size() * sizeof(double),
                reinterpret_cast<char*>(column.numbers.data()));
  }
  return columns;
}

void bind_changes(Class& binding) {
  binding.def(
      "add",
      [](SharedReasoner& self, Timeout timeout, const std::vector<std::pair<std::string, nb::bytes>>& files,
         const TableSettings& settings) {
        std::vector<Source> sources;
        sources.reserve(files.size());
        for (const auto& [name, bytes] : files) sources.push_back({name, {bytes.c_str(), bytes.size()}});
        return to_python(self.call(timeout, [&](Reasoner& reasoner, const Control& control) {
          reasoner.read_tables_with(options_of(settings));
          return reasoner.add(std::move(sources), control);
        }));
      },
      nb::arg("timeout").none(), nb::arg(), nb::arg());
  binding.def(
      "add_table",
      [](SharedReasoner& self, Timeout timeout, std::string name, nb::handle columns,
         const TableSettings& settings) {
        const Table table{std::move(name), columns_of(columns)};
        return to_python(self.call(timeout, [&](Reasoner& reasoner, const Control& control) {
          reasoner.read_tables_with(options_of(settings));
          return reasoner.add_table(table, control);
        }));
      },
      nb::arg("timeout").none(), nb::arg(), nb::arg(), nb::arg());
  binding.def("fork", [](SharedReasoner& self) {
    return std::make_unique<SharedReasoner>(
        self.call({}, [](Reasoner& reasoner, const Control& /*control*/) { return reasoner.fork(); }));
  });
  binding.def("retract", [](SharedReasoner& self, const std::string& text) {
    const Retraction retraction = self.call(
        {}, [&](Reasoner& reasoner, const Control& control) { return reasoner.retract(text, control); });
    nb::dict reply = to_python(retraction);
    reply["missing"] = retraction.missing;
    return reply;
  });
  binding.def(
      "set_value",
      [](SharedReasoner& self, const std::string& individual, const std::string& feature, nb::handle given) {
        const Value value = value_of(given);
        return to_python(self.call({}, [&](Reasoner& reasoner, const Control& /*control*/) {
          return reasoner.set_value(individual, feature, value);
        }));
      },
      nb::arg(), nb::arg(), nb::arg("value").none());
  def(
      binding, "forget", +[](Reasoner& own, const Control& /*control*/, const std::string& individual) {
        return own.forget(individual);
      });
}

void bind_questions(Class& binding) {
  using Text = const std::string&;
  def(
      binding, "ask",
      +[](Reasoner& own, const Control& control, Text query) { return own.ask(query, control); });
  def(
      binding, "ask_stated", +[](Reasoner& own, const Control& control, std::size_t index) {
        return own.ask_stated(index, control);
      });
  def(
      binding, "stated_queries",
      +[](Reasoner& own, const Control& /*control*/) { return Json(own.stated_queries()); });
  def(
      binding, "explain", +[](Reasoner& own, const Control& control, Text query, std::size_t count) {
        return own.explain(query, count, control);
      });
  def(
      binding, "describe_inconsistency", +[](Reasoner& own, const Control& control) {
        return Json(presenter::describe_inconsistency(
            own, control, {"explain(\"(sat?)\")", "repair()", "repair(conflicts=True)"}));
      });
  def(
      binding, "classify", +[](Reasoner& own, const Control& control, bool lists_all) {
        return own.classify(lists_all ? Pairs::all : Pairs::direct, control);
      });
  def(
      binding, "instances",
      +[](Reasoner& own, const Control& control, Text expression, std::size_t top, double least) {
        return own.instances(expression, {top, least}, control);
      });
  def(
      binding, "select",
      +[](Reasoner& own, const Control& control, Text query, std::size_t top, double least) {
        return own.select(query, {top, least}, control);
      });
  def(
      binding, "score", +[](Reasoner& own, const Control& control, const Names& concepts, Text individual) {
        return own.score(concepts, individual, control);
      });
  def(
      binding, "score_table",
      +[](Reasoner& own, const Control& control, const Names& concepts, Text of, bool keeps_columns,
          bool adds_possible) {
        return own.score_table({concepts, "", of, keeps_columns, adds_possible}, control);
      });
  def(
      binding, "defuzzify",
      +[](Reasoner& own, const Control& control, Text expression, Text feature, Text method, Text of) {
        return own.defuzzify(expression, feature, {row_named(method, defuzzifier_settings).value, of},
                             control);
      });
  def(
      binding, "output_plot",
      +[](Reasoner& own, const Control& control, Text expression, Text feature, Text individual) {
        return own.output_plot({expression, feature}, individual, control);
      });
}

void bind_least_change_questions(Class& binding) {
  using Text = const std::string&;
  def(
      binding, "repair",
      +[](Reasoner& own, const Control& control, const std::vector<std::pair<std::string, double>>& weights,
          bool lists_conflicts) {
        return own.repair({weights, lists_conflicts, ','}, control);
      });
  def(
      binding, "what_if",
      +[](Reasoner& own, const Control& control, Text individual, Text expression, double degree,
          bool is_at_most, const Names& vary) {
        return own.what_if(individual, expression, {degree, is_at_most, vary}, control);
      });
  def(
      binding, "explain_versus", +[](Reasoner& own, const Control& control, Text query, Text other) {
        return own.explain_versus(query, other, control);
      });
}

void bind_inspecting(Class& binding) {
  def(
      binding, "diff", +[](Reasoner& own, const Control& control, SharedReasoner* older, std::size_t causes) {
        const Difference found = own.diff(older->unshared(), {causes}, control);
        std::ostringstream text;
        cli::print_difference(text, cli::Format::text, found);
        Json reply = as_json(found);
        reply["text"] = text.str();
        return reply;
      });
  def(
      binding, "query",
      +[](Reasoner& own, const Control& control, const std::string& expression, bool is_direct) {
        return own.query(expression, is_direct ? Pairs::direct : Pairs::all, control);
      });
  def(
      binding, "diagnose",
      +[](Reasoner& own, const Control& control, const Names& ignored, std::size_t fixes) {
        CheckOptions options{.fixes = fixes};
        for (const std::string& kind : ignored)
          options.ignored.push_back(row_named(kind, problem_kinds).value);
        const CheckReport report = own.diagnose(options, control);
        std::ostringstream text;
        cli::print_check(text, cli::Format::text, report);
        Json reply = as_json(report);
        reply.update({{"text", text.str()}, {"markdown", as_markdown(report)}});
        return reply;
      });
}

void bind_views(Class& binding) {
  def(
      binding, "absorb", +[](Reasoner& own, const Control& control, bool has_steps) {
        return own.absorb(has_steps ? AbsorptionDetail::steps : AbsorptionDetail::axioms, control);
      });
  def(
      binding, "plots", +[](Reasoner& own, const Control& control) { return own.plots(control); });
  def(
      binding, "try_rules", +[](Reasoner& own, const Control& control, std::size_t step) {
        Json trials = Json::array();
        for (const RuleTrial& trial : own.try_rules(step, control))
          trials.push_back({{"rule", trial.rule}, {"results", trial.results}, {"refusal", trial.refusal}});
        return trials;
      });
  def(
      binding, "annotations", +[](Reasoner& own, const Control& control) {
        Json all = Json::array();
        for (const auto& [name, words] : own.annotations(control))
          all.push_back({name, words.label, words.comment});
        return all;
      });
  def(
      binding, "summary", +[](Reasoner& own, const Control& /*control*/) { return as_json(own.summary()); });
  def(
      binding, "described_tables",
      +[](Reasoner& own, const Control& /*control*/) { return Json(own.summary().described_tables); });
  def(
      binding, "statistics", +[](Reasoner& own, const Control& /*control*/) {
        Json figures;
        for (const Counter& counter : counters)
          figures[std::string(counter.name)] = own.statistics().*counter.field;
        figures["search_cause"] = own.statistics().searched > 0 ? own.search_cause() : "";
        return figures;
      });
  binding.def(
      "forest",
      [](SharedReasoner& self, Timeout timeout, const std::string& query) {
        const Inspection found = self.call(
            timeout, [&](Reasoner& own, const Control& control) { return own.inspect(query, control); });
        nb::dict reply = to_python(found.result);
        reply["nodes"] = found.forest.nodes.size();
        reply["svg"] = to_svg(draw_forest(found.forest, {.shows_unused = !found.model}), Theme::light);
        return reply;
      },
      nb::arg("timeout").none(), nb::arg());
}

void bind_writers(Class& binding) {
  using Text = const std::string&;
  def(
      binding, "convert", +[](Reasoner& own, const Control& control, Text name, bool merges) {
        const Syntax syntax = row_named(name, syntax_settings).value;
        return merges ? own.merge(syntax, control) : own.convert(syntax, control);
      });
  def(
      binding, "materialize",
      +[](Reasoner& own, const Control& control, Text syntax, const Names& kinds, bool only_inferred) {
        InferenceOptions options{false, false, false, false, only_inferred};
        for (const std::string& name : kinds) options.*row_named(name, inference_kinds).field = true;
        const Materialization found =
            own.materialize(row_named(syntax, syntax_settings).value, options, control);
        return found.status == Status::inconsistent ? Conversion() : presenter::as_file(found, own, control);
      });
  def(
      binding, "smtlib", +[](Reasoner& own, const Control& control, Text query) -> Conversion {
        return own.smtlib(query, control);
      });
  def(
      binding, "milp",
      +[](Reasoner& own, const Control& control, Text query) { return own.milp(query, control); });
  def(
      binding, "fit",
      +[](Reasoner& own, const Control& control, const Names& features, unsigned terms, Text method) {
        return own.fit({features, terms, row_named(method, fit_methods).value}, control);
      });
  binding.def(
      "crisp",
      [](SharedReasoner& self, Timeout timeout, const std::string& syntax, unsigned even,
         const std::vector<double>& degrees, const Names& without) {
        CrispOptions options{even, degrees};
        for (const std::string& name : without) options.*row_named(name, crisp_optimisations).field = false;
        const Reduction reduction = self.call(timeout, [&](Reasoner& own, const Control& control) {
          return own.crisp(options, row_named(syntax, syntax_settings).value, control);
        });
        nb::dict reply = to_python(reduction.whole);
        reply["report"] = to_python(as_json(reduction));
        reply["addition"] = reduction.addition;
        return reply;
      },
      nb::arg("timeout").none(), nb::arg(), nb::arg(), nb::arg(), nb::arg());
}

void create(SharedReasoner* self, const std::string& logic, const std::string& rules,
            const std::string& engine, const std::string& names, unsigned threads, bool verifies,
            const std::string& notation) {
  Reasoner reasoner({logic.empty() ? std::nullopt : std::optional(row_named(logic, logic_settings).value),
                     row_named(rules, rule_settings).value, row_named(engine, engine_settings).value, threads,
                     row_named(names, name_settings).value, verifies,
                     row_named(notation, notation_settings).value});
  reasoner.find_imports_in(local_folders());
  new (self) SharedReasoner(std::move(reasoner));
}

}  // namespace
}  // namespace sfumato::python

NB_MODULE(_core, module) {
  using namespace sfumato;
  using namespace sfumato::python;
  module.attr("version") = version();
  module.attr("max_file_size") = max_file_size;
  module.def("main", [](const std::vector<nb::bytes>& given) {
    Names words;
    for (const nb::bytes& word : given) words.emplace_back(word.c_str(), word.size());
    return cli::run_program(std::move(words));
  });
  module.def("syntax_for", [](const std::string& path) {
    const std::optional<Syntax> syntax = syntax_for(path);
    return syntax && *syntax != Syntax::manchester
               ? syntax_settings.at(static_cast<std::size_t>(*syntax)).name
               : "";
  });
  module.def("write_file",
             [](const nb::bytes& path, std::string_view text) { return write_file(path.c_str(), text); });
  module.def("absorption_rules", [] {
    Pairings rules;
    for (const RuleDescription& rule : absorption_rules()) rules.emplace_back(rule.id, rule.statement);
    return rules;
  });
  bind_results(module);
  Class binding(module, "Reasoner");
  binding.def("__init__", create);
  bind_changes(binding);
  bind_questions(binding);
  bind_least_change_questions(binding);
  bind_inspecting(binding);
  bind_views(binding);
  bind_writers(binding);
}
