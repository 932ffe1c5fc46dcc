#include "io/table/table_reader.hpp"

#include <fmt/format.h>
#include <filesystem>

#include "io/table/layout.hpp"
#include "io/text/suggestion.hpp"
#include "kb/lexical_forms.hpp"
#include "sfumato/formats.hpp"

namespace sfumato {

namespace table {
namespace {

constexpr double unknown_value = std::numeric_limits<double>::quiet_NaN();

/// A cell does not fit the type that was guessed for its column, which now has the next.
struct GuessedWrong {};

[[noreturn]] void refuse_size(Place place) {
  throw SyntaxError{place, fmt::format("a table may have {} rows and {} cells; split this one",
                                       max_table_rows, max_table_cells)};
}

/// "hotels" for "data/hotels.csv.gz".
std::string stem_of(const std::string& path) {
  const std::string name = std::filesystem::path(path).filename();
  return name.substr(0, name.find('.', 1));
}

class TableReader {
 public:
  TableReader(KnowledgeBase& kb, Id source, Layout layout, const Vocabulary& vocabulary,
              ResourceMonitor& monitor)
      : kb_(kb), source_(source), layout_(std::move(layout)), vocabulary_(vocabulary), monitor_(monitor) {}

  /// Returns the warnings.
  std::vector<SyntaxError> read(const Records& body) {
    for (bool is_done = false; !is_done;) {
      try {
        read_rows(body.rest());
        is_done = true;
      } catch (const GuessedWrong&) {
        continue;
      }
    }
    declare_features();
    if (row_ == 0) warnings_.push_back({layout_.columns[0].place, "the table has no rows below its header"});
    kb_.tables.push_back(std::make_shared<const FactTable>(std::move(table_)));
    return std::move(warnings_);
  }

 private:
  template <class... Args>
  [[noreturn]] void fail(const Column& column, const Cell& cell, fmt::format_string<Args...> why,
                         Args&&... args) const {
    constexpr std::size_t longest = 60;
    throw SyntaxError{{source_, cell.offset},
                      fmt::format("in the column '{}', '{:.{}}' {}", column.header,
                                  cell.number ? fmt::format("{}", *cell.number) : std::string(cell.text),
                                  longest, fmt::format(why, std::forward<Args>(args)...))};
  }

  void read_rows(Records records) {
    table_ = {source_};
    for (Id i = 0; i < layout_.columns.size(); ++i) {
      Column& column = layout_.columns[i];
      if (column.use != Column::value) continue;
      table_.columns.push_back({column.name, cells_of(column), i});
      table_.columns.back().cells.reserve(std::min(
          std::max(kb_.sources.line_count(source_), records.table() != nullptr ? records.length() : 0),
          max_table_cells / layout_.columns.size()));
      if (column.type == Column::number) records.keep_numbers(i);
      if (column.type == Column::date) column.date_order = find_date_order(records.rest(), i);
    }
    for (row_ = 0; records.next();) {
      const std::vector<Cell>& cells = records.cells();
      monitor_.count(records.position(), records.length());
      monitor_.tick(cells.size());
      if (++row_ > max_table_rows || row_ * cells.size() > max_table_cells)
        refuse_size(records.place(cells[0]));
      check_width(cells);
      layout_.shape == Layout::individuals ? read_individual(cells) : read_assertion(cells);
    }
    monitor_.count(0, 0);
  }

  void check_width(const std::vector<Cell>& cells) const {
    const auto misfit = [&](const Cell& cell) {
      return SyntaxError{{source_, cell.offset},
                         fmt::format("the header has {1} cells, and this row has {0}", cells.size(),
                                     layout_.columns.size())};
    };
    for (std::size_t i = cells.size(); i < layout_.columns.size(); ++i) {
      if (!layout_.columns[i].header.empty()) throw misfit(cells.back());
    }
    // The first column may be an index, as pandas and R write one.
    for (std::size_t i = 1; i < cells.size(); ++i) {
      if (cells[i].text.empty() && !cells[i].number) continue;
      if (i >= layout_.columns.size()) throw misfit(cells[i]);
      if (layout_.columns[i].header.empty())
        throw SyntaxError{{source_, cells[i].offset}, "this cell's column has no header"};
    }
  }

  [[nodiscard]] ValueColumn::Cells cells_of(const Column& column) const {
    using enum ValueColumn::Cells;
    const bool is_owl = column.name != no_id && kb_.role_info[column.name].type == ValueType::literal;
    const bool is_floating =
        kb_.logic == Logic::classical && is_one_of(column.datatype, "xsd:float", "xsd:double");
    if (column.type == Column::number) return is_floating ? literals : numbers;
    return is_owl || column.type == Column::date ? literals
           : column.type == Column::truth        ? truth_values
                                                 : strings;
  }

  static DateOrder find_date_order(Records records, Id column) {
    while (records.next()) {
      const std::string_view cell = column < records.cells().size() ? records.cells()[column].text : "";
      if (order_of(cell) != DateOrder::unknown ||
          (!is_unknown(cell) && !read_date(cell, DateOrder::day_first)))
        return order_of(cell);
    }
    return DateOrder::unknown;
  }

  Id individual(const Column& column, const Cell& cell, std::string_view text) {
    if (text.empty() || text[0] == '*') fail(column, cell, "cannot name an individual");
    const Id id = kb_.individuals.intern(as_name(text, buffer_));
    const bool is_neighbour = column.use != Column::individual;
    if (const std::string known =
            is_neighbour && !kb_.individuals.is_stated(id) ? vocabulary_.namesake(text) : "";
        !known.empty() && known != text)
      warnings_.push_back(
          {{source_, cell.offset}, fmt::format("'{}' is a new individual; did you mean '{}'?", text, known)});
    kb_.individuals.mark_stated(id);
    return id;
  }

  template <class Visit>
  static void for_each_part(std::string_view text, Visit visit) {
    while (!text.empty()) {
      std::string_view part = text.substr(0, text.find('|'));
      text.remove_prefix(std::min(text.size(), part.size() + 1));
      part.remove_prefix(std::min(part.size(), part.find_first_not_of(' ')));
      if (!part.empty()) visit(part.substr(0, part.find_last_not_of(' ') + 1));
    }
  }

  /// The concept or role that a cell names. One that the ontology lacks is made.
  Id predicate(const Column& column, const Cell& cell, std::string_view text) {
    const bool is_role = column.use == Column::role_name;
    const auto [entry, is_first] = predicates_.try_emplace(std::string(text));
    if (!is_first) return entry->second;
    const std::string_view name = as_name(text, buffer_);
    Word word = vocabulary_.find(name, !is_role, is_role);
    if (word.kind == Word::ambiguous) fail(column, cell, "fits several names of the ontology");
    if (word.kind == Word::feature)
      fail(column, cell, "is a feature, whose values belong in a column of their own");
    if (name.empty() || name[0] == '*' || (!is_role && kb_.datatype_names.find(name) != no_id))
      fail(column, cell, "cannot name a {}", is_role ? "role" : "concept");
    if (word.kind == Word::unknown) {
      Names& names = is_role ? kb_.roles : kb_.atoms;
      names.mark_stated(word.id = names.intern(name));
      const std::string hint = predicates_.size() <= 100 ? vocabulary_.hint(name) : "";
      if (!hint.empty())
        warnings_.push_back({{source_, cell.offset}, fmt::format("the ontology has no '{}'{}", name, hint)});
    }
    if (is_role) kb_.role_info.edit(word.id).kind = RoleKind::object;
    return entry->second = is_role ? word.id : kb_.concepts.atom(word.id);
  }

  /// With no decimal mark known, 1,234 has two readings.
  [[nodiscard]] std::optional<double> number(const Column& column, const Cell& cell,
                                             std::string_view text) const {
    const std::optional<double> found =
        read_number(text, layout_.decimal_mark == 0 ? '.' : layout_.decimal_mark);
    if (layout_.decimal_mark == 0 && found && read_number(text, ',').value_or(*found) != *found &&
        !(is_one_of(column.use, Column::degree, Column::degree_in) && *found <= 1))
      fail(column, cell, "is ambiguous: no cell shows whether the decimal mark is a point or a comma");
    if (!found && read_number(text, layout_.decimal_mark == ',' ? '.' : ',') && !column.is_guessed)
      fail(column, cell, "has another decimal mark than the '{}' of the table's other numbers",
           layout_.decimal_mark);
    return found;
  }

  [[nodiscard]] double degree(const Column& column, const Cell& cell) const {
    if (is_unknown(cell.text)) return 0;
    if (const std::optional<bool> truth = read_truth(cell.text)) return *truth ? 1 : 0;
    const bool is_percentage = cell.text.ends_with('%');
    std::optional<double> found =
        number(column, cell, cell.text.substr(0, cell.text.find_last_not_of(is_percentage ? "% " : "") + 1));
    if (found && is_percentage) found = (Rational::decimal_of(*found) / 100).to_double();
    if (!found || *found < 0 || *found > 1)
      fail(column, cell, "is no degree: write a number from 0 to 1, yes or no");
    return *found;
  }

  double literal(Column& column, const Cell& cell, const std::string& datatype, std::string text) {
    try {
      return kb_.concepts.ref(kb_.intern(DataRange{datatype, {{FacetKind::equal, std::move(text)}}}));
    } catch (const BadDataRange&) {
      refuse(column, cell, datatype);
    }
  }

  [[noreturn]] void refuse(Column& column, const Cell& cell, std::string_view wanted) const {
    if (!column.is_guessed || column.type == Column::string) fail(column, cell, "is no {}", wanted);
    column.type = column.type == Column::number ? Column::date : Column::string;
    throw GuessedWrong();
  }

  double number_value(Column& column, const Cell& cell, const ValueColumn& stored) {
    const std::optional<double> found = cell.number ? cell.number : number(column, cell, cell.text);
    if (!found) refuse(column, cell, "number");
    if (stored.holds == ValueColumn::Cells::literals)
      return literal(column, cell, column.datatype, fmt::format("{}", *found));
    if (column.name == no_id || !kb_.role_info[column.name].has_range()) return *found;
    const RoleInfo& info = kb_.role_info[column.name];
    if (info.type == ValueType::integer && *found != std::floor(*found))
      fail(column, cell, "is no whole number");
    if (*found < info.low.to_double() || *found > info.high.to_double())
      fail(column, cell, "lies outside the declared range, {} to {}", info.low.to_string(),
           info.high.to_string());
    return *found;
  }

  double date_value(Column& column, const Cell& cell) {
    std::optional<std::string> date = read_date(cell.text, column.date_order);
    if (!date && read_date(cell.text, DateOrder::day_first))
      fail(column, cell, "is ambiguous: no cell shows whether the day or the month comes first");
    if (!date) refuse(column, cell, "date");
    const bool has_time = date->find('T') != std::string::npos;
    if (!has_time && column.datatype.starts_with("xsd:dateTime")) *date += "T00:00:00";
    return literal(column, cell,
                   !column.datatype.empty() ? column.datatype
                   : has_time               ? "xsd:dateTime"
                                            : "xsd:date",
                   *date);
  }

  double value(Column& column, const Cell& cell, const ValueColumn& stored) {
    const bool is_literal = stored.holds == ValueColumn::Cells::literals;
    if (!cell.number && is_unknown(cell.text)) return unknown_value;
    if (column.type == Column::number) return number_value(column, cell, stored);
    if (column.type == Column::date) return date_value(column, cell);
    if (column.type == Column::truth) {
      const std::optional<bool> truth = read_truth(cell.text);
      if (!truth) refuse(column, cell, "truth value: write yes or no");
      return is_literal ? literal(column, cell, "xsd:boolean", *truth ? "true" : "false")
                        : static_cast<double>(*truth);
    }
    if (is_literal)
      return literal(column, cell, column.datatype.empty() ? "xsd:string" : column.datatype,
                     std::string(cell.text));
    return kb_.strings.intern(as_name(cell.text, buffer_));
  }

  void add_fact(Id subject, Id predicate, Id object, const Cell& cell, double degree) {
    if (degree > 0) table_.facts.push_back({subject, predicate, object, cell.offset, degree});
  }

  void read_individual(const std::vector<Cell>& cells) {
    const std::size_t count = std::min(cells.size(), layout_.columns.size());
    Id subject = no_id;
    for (std::size_t i = 0; i < count && subject == no_id; ++i) {
      if (layout_.columns[i].use == Column::individual)
        subject = individual(layout_.columns[i], cells[i], cells[i].text);
    }
    if (subject == no_id)
      subject = individual(layout_.columns[0], cells[0], fmt::format("{}{}", stem_, row_));
    table_.individuals.push_back(subject);
    kb_.has_row.edit(subject) = 1;
    table_.offsets.push_back(cells[0].offset);
    for (ValueColumn& stored : table_.columns) {
      stored.cells.push_back(value(layout_.columns[stored.index], cells[stored.index], stored));
      table_.value_count += std::isnan(stored.cells.back()) ? 0 : 1;
    }
    for (std::size_t i = 0; i < count; ++i) {
      const Column& column = layout_.columns[i];
      const Cell& cell = cells[i];
      const Cell at{cell.text, static_cast<Id>(cells[0].offset + i)};
      if (column.use == Column::degree_in)
        add_fact(subject, kb_.concepts.atom(column.name), no_id, at, degree(column, cell));
      if (!is_one_of(column.use, Column::neighbour, Column::concept_names) || is_unknown(cell.text)) continue;
      for_each_part(cell.text, [&](std::string_view part) {
        column.use == Column::neighbour
            ? add_fact(subject, column.name, individual(column, cell, part), at, 1)
            : add_fact(subject, predicate(column, cell, part), no_id, at, 1);
      });
    }
  }

  void read_assertion(const std::vector<Cell>& cells) {
    GradedFact fact{no_id, no_id, no_id, cells[0].offset, 1};
    double lower_bound = 0;
    for (std::size_t i = 0; i < std::min(cells.size(), layout_.columns.size()); ++i) {
      const Column& column = layout_.columns[i];
      switch (column.use) {
        case Column::individual: fact.subject = individual(column, cells[i], cells[i].text); break;
        case Column::object: fact.object = individual(column, cells[i], cells[i].text); break;
        case Column::concept_names:
        case Column::role_name: fact.predicate = predicate(column, cells[i], cells[i].text); break;
        case Column::degree: fact.degree = degree(column, cells[i]); break;
        case Column::lower_bound: lower_bound = degree(column, cells[i]); break;
        default: break;
      }
    }
    // `realize` leaves the degree empty where it has only bounds.
    add_fact(fact.subject, fact.predicate, fact.object, cells[0],
             fact.degree > 0 ? fact.degree : lower_bound);
  }

  void declare_features() {
    std::vector<std::string> new_names;
    for (ValueColumn& stored : table_.columns) {
      const Column& column = layout_.columns[stored.index];
      if (column.name == no_id) {
        std::string name(as_name(column.header, buffer_));
        std::replace(name.begin(), name.end(), ' ', '_');
        const bool is_taken = kb_.roles.find(name) != no_id && kb_.roles.is_stated(kb_.roles.find(name));
        if (name[0] == '*' || is_taken)
          throw SyntaxError{column.place,
                            fmt::format("the header '{}' cannot name a new feature", column.header)};
        kb_.roles.mark_stated(stored.feature = kb_.roles.intern(name));
        const std::string hint = vocabulary_.hint(column.header);
        new_names.push_back(hint.empty() ? name : fmt::format("{} ({})", name, hint.substr(2)));
      }
      RoleInfo& info = kb_.role_info.edit(stored.feature);
      if (info.type != ValueType::undeclared) continue;
      info = {column.type == Column::date ? RoleKind::data : RoleKind::feature,
              column.type == Column::number  ? ValueType::real
              : column.type == Column::date  ? ValueType::literal
              : column.type == Column::truth ? ValueType::boolean
                                             : ValueType::string};
      info.place = column.place;
      info.is_from_table = true;
      if (info.has_range()) info.low = -(info.high = widest_number(stored));
    }
    for (const Column& column : layout_.columns) {
      if (column.use == Column::neighbour) kb_.role_info.edit(column.name).kind = RoleKind::object;
    }
    if (!new_names.empty() && !vocabulary_.is_empty())
      warnings_.push_back(
          {layout_.columns[0].place,
           fmt::format("the ontology does not know these columns, which become new features: {}",
                       fmt::join(new_names, ", "))});
  }

  static Rational widest_number(const ValueColumn& stored) {
    double widest = 1e100;
    for (const double cell : stored.cells) widest = std::fmax(widest, std::fabs(cell));
    return Rational::decimal_of(widest);
  }

  KnowledgeBase& kb_;
  Id source_;
  Layout layout_;
  const Vocabulary& vocabulary_;
  ResourceMonitor& monitor_;
  std::string stem_ = stem_of(kb_.sources.name(source_));
  FactTable table_;
  std::size_t row_ = 0;
  std::unordered_map<std::string, Id> predicates_;
  std::vector<SyntaxError> warnings_;
  std::string buffer_;
};

void read_records(KnowledgeBase& kb, Records records, const TableOptions& options,
                  std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor) {
  const Vocabulary vocabulary(kb);
  Layout layout = read_header(records, kb, vocabulary, options);
  layout.decimal_mark = find_decimal_mark(records.rest(), layout);
  const Id source = layout.columns[0].place.source;
  for (SyntaxError& warning : TableReader(kb, source, std::move(layout), vocabulary, monitor).read(records))
    diagnostics.push_back(kb.sources.diagnose(Severity::warning, warning.place, std::move(warning.message)));
}

/// The options that name a header which no table has.
void refuse_unused(const TableOptions& options, const std::vector<std::string>& headers, Place place) {
  std::vector<std::string> named;
  named.reserve(options.columns.size() + 1);
  for (const auto& column : options.columns) named.push_back(column.first);
  if (!options.id_column.empty()) named.push_back(options.id_column);
  for (const std::string& header : named) {
    if (std::none_of(headers.begin(), headers.end(),
                     [&](const std::string& own) { return loosely(own) == loosely(header); }))
      throw SyntaxError{place, fmt::format("no table has a column '{}'{}", header,
                                           suggest(header, {headers.begin(), headers.end()}))};
  }
}

}  // namespace
}  // namespace table

bool is_table(const Source& source) {
  std::string name = table::loosely(source.name);
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  if (name.ends_with(".csv") || name.ends_with(".tsv") || name.ends_with(".tab")) return true;
  if (name.ends_with(".fdl")) return false;
  // The first line of any other syntax is a comment, or has a bracket or a colon before any delimiter.
  const std::string_view text = source.text;
  const std::size_t start = std::min(text.size(), text.find_first_not_of(" \r\n"));
  const std::string_view first = text.substr(start, text.find_first_of("\r\n", start) - start);
  const std::size_t delimiter = first.find_first_of(",;\t");
  return delimiter != std::string_view::npos && first.find_first_of("(<:") > delimiter &&
         first.find_first_not_of('\t') != std::string_view::npos &&
         !contains(std::string_view("(%#<@{[/"), first[first.find_first_not_of('\t')]) &&
         text.substr(0, 4096).find("\n(") == std::string_view::npos;
}

std::vector<Diagnostic> read_tables(KnowledgeBase& kb, std::vector<Source> sources,
                                    const TableOptions& options, ResourceMonitor& monitor) {
  std::vector<Diagnostic> diagnostics;
  // Tables that name roles and concepts in their cells go first, so that the others' headers find those
  // names.
  std::vector<std::pair<bool, Id>> order;
  std::vector<std::string> headers;
  const auto guard = [&](auto work) {
    try {
      work();
    } catch (SyntaxError& error) {
      diagnostics.push_back(kb.sources.diagnose(Severity::error, error.place, std::move(error.message)));
    }
  };
  for (Source& source : sources) {
    const Id id = kb.sources.add(std::move(source));
    guard([&] {
      const std::string_view text = kb.sources.text(id);
      if (kb.sources.line_count(id) > 2 * max_table_rows ||
          (kb.sources.line_count(id) > max_table_rows + 100 && text.find('"') == std::string_view::npos))
        table::refuse_size({id, 0});
      table::Records records = table::open_records(text, id);
      if (!records.rest().next()) return;
      const table::Layout layout = table::read_header(records, kb, table::Vocabulary(kb), options);
      for (const table::Column& column : layout.columns) headers.push_back(column.header);
      order.emplace_back(layout.shape == table::Layout::individuals, id);
    });
  }
  if (!order.empty() && diagnostics.empty())
    guard([&] { table::refuse_unused(options, headers, {order[0].second, 0}); });
  std::sort(order.begin(), order.end());
  for (const auto& entry : order) {
    const Id id = entry.second;
    guard([&] {
      table::read_records(kb, table::open_records(kb.sources.text(id), id), options, diagnostics, monitor);
    });
  }
  return diagnostics;
}

std::vector<Diagnostic> read_table(KnowledgeBase& kb, const Table& table, const TableOptions& options,
                                   ResourceMonitor& monitor) {
  const Id source = kb.sources.add_grid(table.name, next_id(table.columns));
  std::vector<Diagnostic> diagnostics;
  try {
    std::vector<std::string> headers;
    for (const TableColumn& column : table.columns) {
      const Place place{source, next_id(headers)};
      if (trimmed(headers.emplace_back(column.header)).empty())
        throw SyntaxError{place, "this column has no header"};
      if (column.size() != table.columns[0].size())
        throw SyntaxError{place, fmt::format("the column '{}' has {} cells, and the first has {}",
                                             column.header, column.size(), table.columns[0].size())};
      if (column.size() > max_table_rows || column.size() * table.columns.size() > max_table_cells)
        table::refuse_size(place);
    }
    if (headers.empty()) throw SyntaxError{{source, 0}, "the table has no columns"};
    table::refuse_unused(options, headers, {source, 0});
    table::read_records(kb, {table, source}, options, diagnostics, monitor);
  } catch (SyntaxError& error) {
    diagnostics.push_back(kb.sources.diagnose(Severity::error, error.place, std::move(error.message)));
  }
  return diagnostics;
}

std::string name_of_row(const std::string& path, std::size_t row) {
  return fmt::format("{}{}", table::stem_of(path), row);
}

}  // namespace sfumato
