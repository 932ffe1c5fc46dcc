#include "results.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>
#include <sstream>

#include "cli/output.hpp"
#include "sfumato/scene.hpp"
#include "sfumato/text.hpp"

namespace sfumato::python {
namespace {

constexpr double picture_width = 720;

/// A message may quote bytes that are no UTF-8.
nb::str text_of(std::string_view text) {
  return nb::steal<nb::str>(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

nb::bytes bytes_of(const std::vector<double>& numbers) {
  return nb::bytes(numbers.data(), numbers.size() * sizeof(double));
}

/// A list of names that share one string for each name.
template <class Rows, class Index>
nb::list names_of(const std::vector<std::string>& names, const Rows& rows, Index index_of) {
  std::vector<nb::object> strings(names.size());
  nb::list column;
  for (const auto& row : rows) {
    nb::object& string = strings[index_of(row)];
    if (!string.is_valid()) string = text_of(names[index_of(row)]);
    column.append(string);
  }
  return column;
}

template <class Rows>
nb::tuple bounds_of(const Rows& rows) {
  std::array<std::vector<double>, 2> sides;
  for (const auto& row : rows) {
    sides[0].push_back(row.degree.lower);
    sides[1].push_back(row.degree.upper);
  }
  return nb::make_tuple(bytes_of(sides[0]), bytes_of(sides[1]));
}

template <class T>
nb::class_<T> bind_outcome(nb::module_& module, const char* name) {
  return nb::class_<T>(module, name)
      .def_prop_ro("status", [](const T& own) { return name_of(own.status); })
      .def_prop_ro("reason", [](const T& own) { return name_of(own.reason); })
      .def_ro("left_out", &T::left_out);
}

void bind_realization(nb::module_& module) {
  bind_outcome<Realization>(module, "Realization")
      .def_ro("concepts", &Realization::concepts)
      .def_prop_ro("diagnostics", [](const Realization& own) { return to_python(own.diagnostics); })
      .def_ro("individuals", &Realization::individuals)
      .def("unsettled",
           [](const Realization& own) { return names_of(own.individuals, own.unsettled, std::identity()); })
      .def("names",
           [](const Realization& own) {
             return nb::make_tuple(
                 names_of(own.individuals, own.memberships, std::mem_fn(&Membership::individual)),
                 names_of(own.concepts, own.memberships, std::mem_fn(&Membership::concept_index)));
           })
      .def("bounds", [](const Realization& own) { return bounds_of(own.memberships); })
      .def("svg", [](const Realization& own) { return to_svg(draw_heat_map(own), Theme::light); });
}

void bind_scores(nb::module_& module) {
  nb::class_<ScoreTable>(module, "ScoreTable")
      .def_ro("least", &ScoreTable::least)
      .def_rw("kept_headers", &ScoreTable::kept_headers)
      .def("headers", &ScoreTable::headers)
      .def("kept_column",
           [](const ScoreTable& own, std::size_t index) {
             nb::list column;
             for (const std::vector<std::string>& cells : own.kept_cells)
               column.append(index < cells.size() && !cells[index].empty() ? nb::object(text_of(cells[index]))
                                                                           : nb::none());
             return column;
           })
      .def("origins",
           [](const ScoreTable& own) {
             nb::list all;
             for (const auto& origin : own.origins)
               all.append(origin ? nb::object(nb::make_tuple(origin->table, origin->row)) : nb::none());
             return all;
           })
      .def("degrees", [](const ScoreTable& own) {
        std::vector<std::vector<double>> columns(own.least.concepts.size() * (own.has_possible ? 2 : 1));
        own.for_each_row([&](std::uint32_t /*individual*/, const std::vector<Degree>& degrees) {
          for (std::size_t i = 0; i < degrees.size(); ++i)
            columns[i].push_back(degrees[i].is_exact() ? degrees[i].lower : NAN);
        });
        nb::list all;
        for (const std::vector<double>& column : columns) all.append(bytes_of(column));
        return all;
      });
  bind_outcome<Defuzzification>(module, "Defuzzification")
      .def_prop_ro("diagnostics", [](const Defuzzification& own) { return to_python(own.diagnostics); })
      .def("columns", [](const Defuzzification& own) {
        nb::list individuals;
        nb::list reasons;
        std::vector<double> values;
        std::vector<double> heights;
        for (const Defuzzification::Row& row : own.rows) {
          individuals.append(text_of(row.individual));
          values.push_back(row.value.value_or(NAN));
          heights.push_back(row.height.value_or(NAN));
          reasons.append(text_of(row.reason));
        }
        return nb::make_tuple(individuals, bytes_of(values), bytes_of(heights), reasons);
      });
  nb::class_<OutputPlot>(module, "OutputPlot")
      .def_ro("plot", &OutputPlot::plot)
      .def_prop_ro("diagnostics", [](const OutputPlot& own) { return to_python(own.diagnostics); });
}

void bind_least_change(nb::module_& module) {
  bind_outcome<WhatIf>(module, "WhatIf")
      .def_prop_ro("diagnostics", [](const WhatIf& own) { return to_python(own.diagnostics); })
      .def_prop_ro("has_started", [](const WhatIf& own) { return !own.individual.empty(); })
      .def("report", [](const WhatIf& own) { return to_python(as_json(own)); });
  nb::class_<RepairedTable>(module, "RepairedTable")
      .def_ro("name", &RepairedTable::name)
      .def_ro("origin", &RepairedTable::origin)
      .def_ro("change_header", &RepairedTable::change_header)
      .def_prop_ro("text", [](const RepairedTable& own) { return text_of(own.text); })
      .def("columns", [](const RepairedTable& own) {
        nb::dict columns;
        for (const RepairedTable::Column& column : own.columns)
          columns[text_of(column.header)] = bytes_of(column.degrees);
        columns[text_of(own.change_header)] = bytes_of(own.changes);
        return columns;
      });
  bind_outcome<Repair>(module, "Repair")
      .def_prop_ro("diagnostics", [](const Repair& own) { return to_python(own.diagnostics); })
      .def_ro("tables", &Repair::tables)
      .def("describe", [](const Repair& own) { return describe(own); })
      .def("report", [](const Repair& own) {
        return to_python(as_json(Repair{own.status,
                                        own.reason,
                                        {},
                                        own.change,
                                        own.at_least,
                                        own.rows,
                                        own.changed_rows,
                                        own.conflicts,
                                        own.axioms}));
      });
}

/// An int or a Decimal. A fraction whose digits never end stays a float.
nb::object exact_number(const BoundValue& value) {
  if (value.text.find('/') != std::string::npos) return nb::cast(value.number);
  const nb::object number = nb::module_::import_("decimal").attr("Decimal")(value.text);
  return value.text.find_first_of(".E") == std::string::npos ? nb::int_(number) : number;
}

void bind_selection(nb::module_& module) {
  bind_outcome<Selection>(module, "Selection")
      .def_prop_ro("diagnostics", [](const Selection& own) { return to_python(own.diagnostics); })
      .def_ro("variables", &Selection::variables)
      .def_ro("has_all_rows", &Selection::has_all_rows)
      .def("bounds", [](const Selection& own) { return bounds_of(own.rows); })
      .def("columns", [](const Selection& own) {
        using enum BoundValue::Kind;
        std::vector<nb::object> values;
        for (const BoundValue& value : own.values)
          values.push_back(value.kind == number        ? nb::cast(value.number)
                           : value.kind == truth_value ? nb::cast(value.number != 0)
                                                       : text_of(value.text));
        nb::list columns;
        for (std::size_t i = 0; i < own.variables.size(); ++i) {
          nb::list column;
          // Among floats, a data frame would round the long numbers after all.
          const bool is_long = std::any_of(own.rows.begin(), own.rows.end(), [&](const Selection::Row& row) {
            return own.values[row.values[i]].is_rounded;
          });
          for (const Selection::Row& row : own.rows) {
            const BoundValue& value = own.values[row.values[i]];
            column.append(is_long && value.kind == number ? exact_number(value) : values[row.values[i]]);
          }
          columns.append(column);
        }
        return columns;
      });
}

void bind_pictures(nb::module_& module) {
  bind_outcome<Hierarchy>(module, "Hierarchy")
      .def_ro("concepts", &Hierarchy::concepts)
      .def_prop_ro("diagnostics", [](const Hierarchy& own) { return to_python(own.diagnostics); })
      .def("names",
           [](const Hierarchy& own) {
             return nb::make_tuple(names_of(own.concepts, own.edges, std::mem_fn(&Subsumption::sub)),
                                   names_of(own.concepts, own.edges, std::mem_fn(&Subsumption::super)));
           })
      .def("bounds", [](const Hierarchy& own) { return bounds_of(own.edges); })
      .def("svg", [](const Hierarchy& own, std::uint32_t focus) {
        return to_svg(draw_hierarchy(Taxonomy(own), focus), Theme::light);
      });
  nb::class_<Absorption>(module, "Absorption")
      .def_prop_ro("stopped", [](const Absorption& own) { return name_of(own.stopped); })
      .def("report",
           [](const Absorption& own) {
             Json report{{"axioms", as_json(own.axioms)}, {"steps", Json::array()}};
             for (std::size_t i = 0; i < partition_count; ++i)
               report["sizes"][std::string(name_of(static_cast<Partition>(i)))] = own.sizes.at(i);
             for (const AbsorptionStep& step : own.steps)
               report["steps"].push_back(
                   {{"rule", step.rule}, {"before", as_json(step.before)}, {"after", as_json(step.after)}});
             return to_python(report);
           })
      .def(
          "svg",
          [](const Absorption& own, std::optional<std::size_t> step) {
            if (step && *step >= own.steps.size()) throw nb::index_error("there is no such step");
            return to_svg(step ? draw_step(own, *step, 1, picture_width)
                               : draw_partitions({&own}, {"The absorbed TBox"}, std::nullopt, picture_width),
                          Theme::light);
          },
          nb::arg("step").none());
  nb::class_<Plot>(module, "Plot")
      .def_ro("title", &Plot::title)
      .def_ro("low", &Plot::low)
      .def_ro("high", &Plot::high)
      .def("curves",
           [](const Plot& own) {
             nb::dict curves;
             for (const Curve& curve : own.curves) {
               nb::list points;
               for (const CurvePoint& point : curve.points) points.append(nb::make_tuple(point.x, point.y));
               curves[text_of(curve.name)] = points;
             }
             return curves;
           })
      .def("svg", [](const Plot& own) { return to_svg(draw_plot(own, {}), Theme::light); });
}

}  // namespace

nb::object to_python(const Json& json) {
  return nb::module_::import_("json").attr("loads")(
      json.dump(-1, ' ', false, Json::error_handler_t::replace));
}

nb::list to_python(const std::vector<Diagnostic>& diagnostics) {
  nb::list all;
  for (const Diagnostic& one : diagnostics)
    all.append(nb::make_tuple(one.severity == Severity::error, text_of(one.message), text_of(one.where.file),
                              one.where.line, one.where.column, text_of(to_string(one))));
  return all;
}

nb::dict to_python(const Loading& loading) {
  nb::dict reply;
  reply["diagnostics"] = to_python(loading.diagnostics);
  reply["stopped"] = name_of(loading.stopped);
  return reply;
}

nb::dict to_python(const Result& result) {
  constexpr std::array<std::string_view, 3> kinds{"degree", "verdict", "number"};
  nb::dict reply = to_python(Loading{result.diagnostics});
  nb::list answers;
  for (const Answer& one : result.answers)
    answers.append(nb::make_tuple(text_of(one.query), kinds.at(static_cast<std::size_t>(one.kind)),
                                  name_of(one.status), one.lower, one.upper, name_of(one.reason),
                                  text_of(describe(one)), text_of(one.individual), one.left_out,
                                  name_of(one.verification), one.shown, one.digits));
  reply["answers"] = answers;
  reply["lists_individuals"] = result.lists_individuals;
  return reply;
}

nb::dict to_python(const Conversion& conversion) {
  nb::dict reply = to_python(Loading{conversion.diagnostics, conversion.stopped});
  reply["text"] = text_of(conversion.text);
  return reply;
}

nb::dict to_python(const Explanation& explanation) {
  nb::dict reply = to_python(explanation.result);
  if (explanation.result.answers.empty()) return reply;
  std::ostringstream text;
  cli::print_explanations(text, cli::Format::text, {explanation});
  reply["text"] = text_of(text.str());
  reply["svg"] = text_of(to_svg(draw_explanation(explanation), Theme::light));
  reply["report"] = to_python(as_json(explanation));
  return reply;
}

nb::dict to_python(const Contrast& contrast) {
  nb::dict reply = to_python(contrast.result);
  std::ostringstream text;
  if (!contrast.parts.empty()) cli::print_contrasts(text, cli::Format::text, {contrast});
  reply["report"] = to_python(as_json(contrast));
  reply["text"] = text_of(text.str());
  return reply;
}

void bind_results(nb::module_& module) {
  bind_outcome<ClassQuery>(module, "ClassQuery")
      .def_prop_ro("diagnostics", [](const ClassQuery& own) { return to_python(own.diagnostics); })
      .def("report", [](const ClassQuery& own) { return to_python(as_json(own)); });
  bind_least_change(module);
  bind_realization(module);
  bind_selection(module);
  bind_scores(module);
  bind_pictures(module);
}

}  // namespace sfumato::python
