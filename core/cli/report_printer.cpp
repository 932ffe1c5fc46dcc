// The output of `info`, `absorb` and `crisp`.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/output.hpp"
#include "presenter/sheets.hpp"

namespace sfumato::cli {
namespace {

std::string place_of(const AxiomView& axiom) {
  return fmt::format("{}:{}", axiom.source.file, axiom.source.line);
}

void print_absorption_json(std::ostream& out, const Absorption& absorption, AbsorptionDetail detail) {
  Json json{{"lazy_unfoldable", absorption.was_lazy_unfoldable}};
  for (std::size_t i = 0; i < partition_count; ++i)
    json["partitions"][std::string(name_of(static_cast<Partition>(i)))] = absorption.sizes.at(i);
  std::vector<AxiomView> axioms = absorption.axioms;
  if (detail == AbsorptionDetail::sizes)
    std::erase_if(axioms, [](const AxiomView& axiom) { return axiom.partition != Partition::g; });
  json["axioms"] = as_json(axioms);
  if (detail == AbsorptionDetail::steps) json["steps"] = Json::array();
  for (const AbsorptionStep& step : absorption.steps) {
    json["steps"].push_back(
        {{"rule", step.rule}, {"before", as_json(step.before)}, {"after", as_json(step.after)}});
  }
  print_json(out, json);
}

void print_absorption_table(std::ostream& out, Format format, const Absorption& absorption,
                            AbsorptionDetail detail) {
  if (detail == AbsorptionDetail::sizes) {
    print_row(out, format, {"partition", "size"});
    for (std::size_t i = 0; i < partition_count; ++i) {
      print_row(out, format,
                {std::string(name_of(static_cast<Partition>(i))), std::to_string(absorption.sizes.at(i))});
    }
  } else if (detail == AbsorptionDetail::axioms) {
    print_row(out, format, {"partition", "axiom", "source", "why"});
    for (const AxiomView& axiom : absorption.axioms)
      print_row(out, format, {std::string(name_of(axiom.partition)), axiom.text, place_of(axiom), axiom.why});
  } else {
    print_row(out, format, {"step", "rule", "before", "after", "partition", "source"});
    for (std::size_t number = 1; const AbsorptionStep& step : absorption.steps) {
      const std::string before =
          step.before[0].text + (step.before.size() > 1 ? " " + step.before[1].text : "");
      const auto row = [&](const std::string& after, std::string_view partition) {
        print_row(out, format,
                  {std::to_string(number), step.rule, before, after, std::string(partition),
                   place_of(step.before[0])});
      };
      if (step.after.empty()) row("", "");
      for (const AxiomView& axiom : step.after) row(axiom.text, name_of(axiom.partition));
      ++number;
    }
  }
}

void print_steps(std::ostream& out, const std::vector<AbsorptionStep>& steps) {
  for (std::size_t number = 1; const AbsorptionStep& step : steps) {
    const RuleDescription& rule = absorption_rule(step.rule);
    out << fmt::format("{}. {}  {}\n   {}. {}\n", number++, step.rule, rule.statement, rule.title,
                       rule.reason);
    for (const AxiomView& axiom : step.before)
      out << fmt::format("     {}   ({})\n", axiom.notation, place_of(axiom));
    if (step.after.empty()) out << "   ↦ dropped\n";
    for (const AxiomView& axiom : step.after) {
      const std::string home =
          (axiom.partition == Partition::abox ? "   in the " : "   in ") + title_of(axiom.partition);
      out << fmt::format("   ↦ {}{}\n", axiom.notation, axiom.partition == Partition::pending ? "" : home);
    }
    out << '\n';
  }
}

/// In JSON, a list of objects under `key`.
void print_listing(std::ostream& out, Format format, const char* key, const Cells& header,
                   const std::vector<Cells>& rows) {
  if (format == Format::json) {
    Json objects = Json::array();
    for (const Cells& row : rows) {
      Json& object = objects.emplace_back();
      for (std::size_t i = 0; i < header.size(); ++i) object[header[i]] = row[i];
    }
    print_json(out, {{key, objects}});
  } else if (is_table(format)) {
    print_row(out, format, header);
    for (const Cells& row : rows) print_row(out, format, row);
  } else {
    std::array<std::size_t, 2> widths{};
    for (const Cells& row : rows)
      widths = {std::max(widths[0], width_of(row[0])), std::max(widths[1], width_of(row[1]))};
    for (const Cells& row : rows)
      out << padded(row[0], widths[0] + 2) << padded(row[1], widths[1] + 2) << row[2] << '\n';
    if (rows.empty()) out << "There are no " << key << ".\n";
  }
}

}  // namespace

void print_summary(std::ostream& out, Format format, const Summary& summary) {
  if (format == Format::json) return print_json(out, as_json(summary));
  const auto row = [&](std::string_view name, std::string_view label, const std::string& value) {
    is_table(format) ? print_row(out, format, {std::string(name), value})
                     : void(out << padded(std::string(label), 30) << value << '\n');
  };
  if (is_table(format)) print_row(out, format, {"figure", "value"});
  row("logic", "logic", std::string(name_of(summary.logic)));
  row("expressivity", "expressivity", summary.expressivity);
  for (const Figure& figure : summary_figures)
    row(figure.name, figure.label, std::to_string(summary.*figure.field));
}

void print_absorption(std::ostream& out, Format format, const Absorption& absorption,
                      AbsorptionDetail detail) {
  if (format == Format::json) return print_absorption_json(out, absorption, detail);
  if (is_table(format)) return print_absorption_table(out, format, absorption, detail);
  print_steps(out, absorption.steps);
  for (std::size_t i = 0; i < partition_count; ++i) {
    const auto partition = static_cast<Partition>(i);
    out << fmt::format("T{:<5}{:>7}  {}\n", name_of(partition), absorption.sizes.at(i), describe(partition));
  }
  if (absorption.was_lazy_unfoldable) out << "\nThe TBox was lazy unfoldable as it stood.\n";
  std::optional<Partition> section;
  for (const AxiomView& axiom : absorption.axioms) {
    if (detail != AbsorptionDetail::axioms && axiom.partition != Partition::g) continue;
    if (std::exchange(section, axiom.partition) != axiom.partition) {
      out << (axiom.partition == Partition::abox ? "\nAdded to the ABox:\n"
                                                 : fmt::format("\nIn T{}:\n", name_of(axiom.partition)));
    }
    out << fmt::format("  {}   ({})\n", axiom.notation, place_of(axiom));
    for (const std::string& line : axiom.legend) out << "    " << line << '\n';
    if (!axiom.why.empty()) out << fmt::format("    not absorbed: {}\n", axiom.why);
  }
}

void print_metrics(std::ostream& out, Format format, const Reduction& reduction) {
  if (format == Format::json) return print_json(out, as_json(reduction));
  const auto print = [&](const Cells& cells) {
    is_table(format) ? print_row(out, format, cells)
                     : void(out << fmt::format("{:<24}{:>10}{:>10}\n", cells[0], cells[1], cells[2]));
  };
  print({is_table(format) ? "metric" : fmt::format("{} degrees", reduction.degrees.size()), "original",
         "reduced"});
  for (const CrispMetric& metric : reduction.metrics)
    print({std::string(metric.name), std::to_string(metric.original), std::to_string(metric.reduced)});
}

void print_rules(std::ostream& out, Format format) {
  Json all = Json::array();
  if (is_table(format)) print_row(out, format, {"rule", "logics", "set", "statement"});
  for (const RuleDescription& rule : absorption_rules()) {
    std::vector<std::string_view> logics;
    std::string initials;
    for (const Logic logic : rule.logics)
      initials += static_cast<char>(logics.emplace_back(name_of(logic))[0] - 'a' + 'A');
    const std::string set = rule.in_paper ? "paper" : "full";
    if (format == Format::json) {
      all.push_back({{"rule", rule.id}, {"logics", logics}, {"set", set}, {"statement", rule.statement}});
    } else if (is_table(format)) {
      print_row(out, format,
                {std::string(rule.id), fmt::format("{}", fmt::join(logics, " ")), set,
                 std::string(rule.statement)});
    } else {
      out << fmt::format("{:<7}{:<6}{:<7}{}\n", rule.id, initials, set, rule.statement);
    }
  }
  if (format == Format::json) print_json(out, {{"rules", all}});
  if (format != Format::json && !is_table(format))
    out << "\nThe letters are the logics: Classical, Zadeh, Lukasiewicz, Goedel and Product.\n";
}

void print_trials(std::ostream& out, Format format, const AxiomView& axiom,
                  const std::vector<RuleTrial>& trials) {
  std::vector<Cells> rows;
  rows.reserve(trials.size());
  for (const RuleTrial& trial : trials)
    rows.push_back(
        {trial.rule, std::string(absorption_rule(trial.rule).title), presenter::outcome_of(trial)});
  if (format == Format::text) out << fmt::format("{}   ({})\n\n", axiom.notation, place_of(axiom));
  print_listing(out, format, "rules", {"rule", "title", "outcome"}, rows);
}

void print_columns(std::ostream& out, Format format, const std::vector<TableView>& tables) {
  std::vector<Cells> rows;
  for (const TableView& table : tables) {
    for (const TableView::Column& column : table.columns)
      rows.push_back({table.name, column.header, column.meaning});
  }
  print_listing(out, format, "columns", {"table", "column", "meaning"}, rows);
}

void print_annotations(std::ostream& out, Format format, const Annotations& annotations) {
  std::vector<Cells> rows;
  for (const auto& [name, words] : annotations) rows.push_back({name, words.label, words.comment});
  print_listing(out, format, "labels", {"name", "label", "comment"}, rows);
}

}  // namespace sfumato::cli
