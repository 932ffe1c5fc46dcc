#include "io/table/row_reader.hpp"

#include <fmt/format.h>
#include <filesystem>

namespace sfumato::table {
namespace {

constexpr double unknown_value = std::numeric_limits<double>::quiet_NaN();

/// A cell does not fit the type that was guessed for its column. The rows are read again with the next type.
struct GuessedWrong {};

class RowReader {
 public:
  RowReader(KnowledgeBase& kb, Id source, Layout layout, const Vocabulary& vocabulary,
            ResourceMonitor& monitor)
      : kb_(kb), source_(source), layout_(std::move(layout)), vocabulary_(vocabulary), monitor_(monitor) {}

  /// Returns the warnings.
  std::vector<SyntaxError> read(const Records& body) {
    for (bool is_done = false; !is_done;) {
      try {
        read_once(body.rest());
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

  void read_once(Records records) {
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
    if (subject == no_id) subject = individual(layout_.columns[0], cells[0], row_name(stem_, row_));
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
    bool has_hints = false;
    for (ValueColumn& stored : table_.columns) {
      const Column& column = layout_.columns[stored.index];
      if (column.name == no_id) {
        std::string name(as_name(column.header, buffer_));
        std::replace(name.begin(), name.end(), ' ', '_');
        if (name[0] == '*' || kb_.roles.states(name))
          throw SyntaxError{column.place,
                            fmt::format("the header '{}' cannot name a new feature", column.header)};
        kb_.roles.mark_stated(stored.feature = kb_.roles.intern(name));
        const std::string hint = vocabulary_.hint(column.header);
        has_hints |= !hint.empty();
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
           fmt::format("the ontology does not know these columns, which become new features: {}{}",
                       fmt::join(new_names, ", "),
                       has_hints ? "; to match a column, rename it or say what it stands for" : "")});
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

}  // namespace

std::vector<SyntaxError> read_rows(KnowledgeBase& kb, Layout layout, const Records& body,
                                   const Vocabulary& vocabulary, ResourceMonitor& monitor) {
  const Id source = layout.columns[0].place.source;
  return RowReader(kb, source, std::move(layout), vocabulary, monitor).read(body);
}

void refuse_size(Place place) {
  throw SyntaxError{place, fmt::format("a table may have {} rows and {} cells; split this one",
                                       max_table_rows, max_table_cells)};
}

std::string stem_of(const std::string& path) {
  const std::string name = std::filesystem::path(path).filename();
  return name.substr(0, name.find('.', 1));
}

std::string row_name(std::string_view stem, std::size_t row) { return fmt::format("{}{}", stem, row); }

}  // namespace sfumato::table
