#include "io/table/row_reader.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <filesystem>

#include "io/table/shared_names.hpp"
#include "io/table/statements.hpp"
#include "io/table/unfit_columns.hpp"
#include "io/table/value_reader.hpp"

namespace sfumato::table {
namespace {

/// The number, if the text is the one way to write it and it can index an array. Else `no_id`.
Id as_small_key(std::string_view text) {
  constexpr std::size_t most_digits = 6;
  Id number = 0;
  const char* end = text.data() + text.size();
  return text.size() <= most_digits && text[0] != '0' && std::from_chars(text.data(), end, number).ptr == end
             ? number
             : no_id;
}

class RowReader {
 public:
  RowReader(KnowledgeBase& kb, Layout layout, const Records& header, const Vocabulary& vocabulary,
            const TableOptions& options, ResourceMonitor& monitor)
      : kb_(kb),
        layout_(std::move(layout)),
        vocabulary_(vocabulary),
        options_(options_under(layout_.statement, options)),
        context_{kb, options_, header, monitor, {layout_, header}} {
    for (Id i = 0; i < layout_.columns.size(); ++i) {
      if (layout_.columns[i].use == Column::value) readers_.emplace_back(context_, layout_.columns[i], i);
    }
  }

  ReadTable read() && {
    while (!try_to_read()) continue;
    FactTable& table = read_.facts;
    const auto add = [&](const Warnings& more) {
      read_.warnings.insert(read_.warnings.end(), more.begin(), more.end());
    };
    add(layout_.warnings);
    for (ValueReader& reader : readers_) {
      table.value_count += reader.count();
      table.columns.push_back(std::move(reader.values()));
      add(reader.warnings());
    }
    declare_features();
    kb_.table_options[source_] = options_;
    add(note_rows(kb_, table, layout_));
    if (row_ == 0)
      read_.warnings.push_back({layout_.columns[0].place, "the table has no rows below its header"});
    return std::move(read_);
  }

 private:
  [[nodiscard]] std::vector<DegreeCells::Column> degree_columns() const {
    std::vector<DegreeCells::Column> found;
    for (Id i = 0; i < layout_.columns.size(); ++i) {
      const Column& column = layout_.columns[i];
      if (is_one_of(column.use, Column::degree_in, Column::degree))
        found.push_back({i, column.header, column.use == Column::degree ? no_id : column.name});
    }
    return found;
  }

  bool try_to_read() {
    Rows rows = layout_.rows(context_.header);
    Records& records = rows.records();
    read_ = {{source_}, {source_, degree_columns()}};
    const std::size_t most_rows =
        std::min(std::max(kb_.sources.line_count(source_), records.table() != nullptr ? records.length() : 0),
                 max_table_cells / layout_.columns.size());
    if (layout_.statement != nullptr) {
      const auto concepts = std::count_if(layout_.columns.begin(), layout_.columns.end(),
                                          [](const Column& own) { return own.use == Column::degree_in; });
      read_.facts.facts.reserve(most_rows * (1 + layout_.links.size() +
                                             std::min<std::size_t>(1, static_cast<std::size_t>(concepts))));
    }
    for (ValueReader& reader : readers_) {
      reader.restart(most_rows);
      const auto has_it = [&](const std::vector<Id>& columns) { return contains(columns, reader.index()); };
      if (layout_.columns[reader.index()].type == Column::number &&
          std::none_of(layout_.links.begin(), layout_.links.end(), has_it))
        records.keep_numbers(reader.index());
    }
    try {
      for (row_ = 0; rows.next();) {
        const std::vector<Cell>& cells = rows.cells();
        context_.monitor.count(records.position(), records.length());
        context_.monitor.tick(cells.size());
        if (++row_ > max_table_rows || row_ * cells.size() > max_table_cells)
          refuse_size(records.place(cells[0]));
        check_width(cells);
        if (!read_.degrees.columns.empty()) read_.degrees.offsets.push_back(cells[0].offset);
        layout_.shape == Layout::individuals ? read_individual(cells) : read_assertion(cells);
      }
      for (ValueReader& reader : readers_) reader.finish();
    } catch (const ReadAgain&) {
      return false;
    }
    context_.monitor.count(0, 0);
    read_.warnings = rows.warnings();
    return true;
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
      if (cells[i].is_empty()) continue;
      if (i >= layout_.columns.size()) throw misfit(cells[i]);
      if (layout_.columns[i].header.empty())
        throw SyntaxError{{source_, cells[i].offset}, "this cell's column has no header"};
    }
  }

  /// Whether the text is a whole number that was written as a float, in a column of whole numbers.
  bool is_float_key(const Column& column, std::string_view text, std::string_view prefix = "") {
    if (!as_whole_key(text) || kb_.individuals.states(fmt::format("{}{}", prefix, text))) return false;
    const auto index = static_cast<std::size_t>(&column - layout_.columns.data());
    const auto [entry, is_new] = has_whole_keys_.try_emplace(index, true);
    if (!is_new) return entry->second;
    for (Rows rows = layout_.rows(context_.header); entry->second && rows.next();) {
      context_.monitor.tick(rows.cells().size());
      const Cell& cell = rows.cells()[std::min(index, rows.cells().size() - 1)];
      entry->second = is_missing_text(cell) || is_integer(cell.text) || as_whole_key(cell.text);
    }
    return entry->second;
  }

  Id individual(const Column& column, const Cell& cell, std::string_view text) {
    if (text.empty() || text[0] == '*') throw bad_cell(column, cell, "cannot name an individual");
    const Id id = kb_.individuals.intern(as_name(text, buffer_));
    const bool is_neighbour = column.use != Column::individual;
    if (const std::string known =
            is_neighbour && !kb_.individuals.is_stated(id) ? vocabulary_.namesake(text) : "";
        !known.empty() && known != text)
      layout_.warnings.push_back(
          {{source_, cell.offset}, fmt::format("'{}' is a new individual; did you mean '{}'?", text, known)});
    kb_.individuals.mark_stated(id);
    return id;
  }

  /// For the fact that is added next.
  Id reference(const Column& column, const Cell& cell, std::string_view text) {
    if (!is_float_key(column, text)) return individual(column, cell, text);
    read_.float_keys.push_back(
        {read_.facts.facts.size(), column.use != Column::individual, std::string(text)});
    return 0;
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
    if (word.kind == Word::ambiguous) throw bad_cell(column, cell, "fits several names of the ontology");
    if (word.kind == Word::feature)
      throw bad_cell(column, cell, "is a feature, whose values belong in a column of their own");
    if (name.empty() || name[0] == '*' || (!is_role && kb_.datatype_names.find(name) != no_id))
      throw bad_cell(column, cell, fmt::format("cannot name a {}", is_role ? "role" : "concept"));
    if (word.kind == Word::unknown) {
      Names& names = is_role ? kb_.roles : kb_.atoms;
      names.mark_stated(word.id = names.intern(name));
      const std::string hint = predicates_.size() <= 100 ? vocabulary_.hint(name) : "";
      if (!hint.empty())
        layout_.warnings.push_back(
            {{source_, cell.offset}, fmt::format("the ontology has no '{}'{}", name, hint)});
    }
    if (is_role) kb_.role_info.edit(word.id).kind = RoleKind::object;
    return entry->second = is_role ? word.id : kb_.concepts.atom(word.id);
  }

  void add_fact(Id subject, Id predicate, Id object, Id offset, Rational degree) {
    std::vector<GradedFact>& facts = read_.facts.facts;
    if (degree.sign() > 0) return facts.push_back({subject, predicate, object, offset, std::move(degree)});
    for (auto& keys = read_.float_keys;
         !keys.empty() && !keys.back().is_of_zero && keys.back().fact == facts.size();)
      keys.pop_back();
  }

  Id state(std::string_view name) {
    const Id id = kb_.individuals.intern(name);
    kb_.individuals.mark_stated(id);
    return id;
  }

  Id name_described_row(const std::vector<Cell>& cells) {
    const std::string& table = layout_.statement->name.text;
    if (layout_.key.empty()) return state(fmt::format("{}:{}", table, row_));
    if (!name_by_key(table, cells, layout_.key, name_)) {
      const Id empty = *std::find_if(layout_.key.begin(), layout_.key.end(),
                                     [&](Id i) { return is_missing_text(cells[i]); });
      throw SyntaxError{{source_, cells[empty].offset},
                        fmt::format("this row has no '{}', which is its key", layout_.columns[empty].header)};
    }
    const std::string_view text = cells[name_column_].text;
    if (layout_.key.size() == 1 && is_float_key(layout_.columns[name_column_], text, table + ':'))
      name_ = fmt::format("{}:{}", table, as_whole_key(text).value());
    return state(name_);
  }

  void read_link(Id subject, const std::vector<Cell>& cells, std::size_t index) {
    const TableStatement::Link& link = layout_.statement->links[index];
    const std::vector<Id>& columns = layout_.links[index];
    const Id at = cells[0].offset + columns[0];
    if (columns.size() > 1) {
      if (name_by_key(link.table.text, cells, columns, name_))
        add_fact(subject, link.role, state(name_), at, 1);
      return;
    }
    if (is_missing_text(cells[columns[0]])) return;
    for_each_part(cells[columns[0]].text, [&](std::string_view part) {
      const Id number = as_small_key(part);
      IdMap<Id>& known = rows_by_key_[index];
      if (number != no_id && known[number] != no_id)
        return add_fact(subject, link.role, known[number], at, 1);
      name_.assign(link.table.text) += ':';
      const bool waits = is_float_key(layout_.columns[columns[0]], part, name_);
      if (waits) read_.float_keys.push_back({read_.facts.facts.size(), true, std::string(part), name_});
      const Id row = waits ? 0 : state(name_.append(as_name(part, buffer_)));
      if (number != no_id) known.edit(number) = row;
      add_fact(subject, link.role, row, at, 1);
    });
  }

  Id name_row(const std::vector<Cell>& cells) {
    if (layout_.statement != nullptr) return name_described_row(cells);
    if (name_column_ == no_id) return individual(layout_.columns[0], cells[0], row_name(stem_, row_));
    const Column& column = layout_.columns[name_column_];
    const Cell& cell = cells[name_column_];
    return is_float_key(column, cell.text) ? individual(column, cell, as_whole_key(cell.text).value())
                                           : individual(column, cell, cell.text);
  }

  void read_individual(const std::vector<Cell>& cells) {
    const Id subject = name_row(cells);
    read_.facts.individuals.push_back(subject);
    read_.facts.offsets.push_back(cells[0].offset);
    if (!read_.degrees.columns.empty()) read_.degrees.individuals.push_back(subject);
    for (ValueReader& reader : readers_) reader.add(cells[reader.index()]);
    if (row_concept_ != no_id)
      add_fact(subject, row_concept_, no_id, cells[0].offset + (name_column_ == no_id ? 0 : name_column_), 1);
    for (std::size_t link = 0; link < layout_.links.size(); ++link) read_link(subject, cells, link);
    for (std::size_t i = 0; i < std::min(cells.size(), layout_.columns.size()); ++i) {
      const Column& column = layout_.columns[i];
      const Cell& cell = cells[i];
      const auto at = static_cast<Id>(cells[0].offset + i);
      if (column.use == Column::degree_in) {
        Rational degree = read_degree(column, cell);
        read_.degrees.is_zero.push_back(degree.is_zero() && !is_missing(cell));
        add_fact(subject, kb_.concepts.atom(column.name), no_id, at, std::move(degree));
      }
      if (!is_one_of(column.use, Column::neighbour, Column::concept_names) || is_missing_text(cell)) continue;
      for_each_part(cell.text, [&](std::string_view part) {
        column.use == Column::neighbour ? add_fact(subject, column.name, reference(column, cell, part), at, 1)
                                        : add_fact(subject, predicate(column, cell, part), no_id, at, 1);
      });
    }
  }

  void read_assertion(const std::vector<Cell>& cells) {
    GradedFact fact{no_id, no_id, no_id, cells[0].offset, 1};
    Rational lower_bound;
    bool has_degree = false;
    for (std::size_t i = 0; i < std::min(cells.size(), layout_.columns.size()); ++i) {
      const Column& column = layout_.columns[i];
      switch (column.use) {
        case Column::individual: fact.subject = reference(column, cells[i], cells[i].text); break;
        case Column::object: fact.object = reference(column, cells[i], cells[i].text); break;
        case Column::concept_names:
        case Column::role_name: fact.predicate = predicate(column, cells[i], cells[i].text); break;
        case Column::degree:
          fact.degree = read_degree(column, cells[i]);
          has_degree = !is_missing(cells[i]);
          break;
        case Column::lower_bound: lower_bound = read_degree(column, cells[i]); break;
        default: break;
      }
    }
    // `realize` leaves the degree empty where it has only bounds.
    if (fact.degree.is_zero()) fact.degree = lower_bound;
    has_degree&& fact.degree.is_zero()
        ? add_zero(fact)
        : add_fact(fact.subject, fact.predicate, fact.object, fact.offset, fact.degree);
  }

  void add_zero(const GradedFact& fact) {
    for (auto key = read_.float_keys.rbegin();
         key != read_.float_keys.rend() && !key->is_of_zero && key->fact == read_.facts.facts.size(); ++key) {
      key->fact = read_.degrees.zeros.size();
      key->is_of_zero = true;
    }
    read_.degrees.zeros.push_back(fact);
  }

  void declare_features() {
    std::vector<std::string> new_names;
    bool has_hints = false;
    for (std::size_t i = 0; i < readers_.size(); ++i) {
      ValueColumn& stored = read_.facts.columns[i];
      const Column& column = layout_.columns[stored.index];
      if (column.name == no_id) {
        std::string name(as_name(column.header, buffer_));
        std::replace(name.begin(), name.end(), ' ', '_');
        if (!column.new_name.empty()) name = column.new_name;
        if (name[0] == '*' || kb_.roles.states(name))
          throw SyntaxError{column.place,
                            fmt::format("the header '{}' cannot name a new feature", column.header)};
        kb_.roles.mark_stated(stored.feature = kb_.roles.intern(name));
        const std::string hint = vocabulary_.hint(column.header);
        has_hints |= !hint.empty();
        // With no ontology every column is new, and only a surprise is worth a word.
        // Nor is the column that `repair` adds.
        const bool is_change = name == "change" && stored.index + 1 == layout_.columns.size();
        if ((!vocabulary_.is_empty() && !is_change) || readers_[i].is_nearly_typed())
          new_names.push_back(fmt::format("{}{} of {}", name, hint.empty() ? "" : " (" + hint.substr(2) + ")",
                                          readers_[i].describe_type()));
      } else if (column.is_guessed && readers_[i].is_nearly_typed()) {
        read_.warnings.push_back({column.place, fmt::format("the column '{}' is read as {}", column.header,
                                                            readers_[i].describe_type())});
      }
      RoleInfo& info = kb_.role_info.edit(stored.feature);
      if (info.type != ValueType::undeclared) continue;
      info = {column.type == Column::date ? RoleKind::data : RoleKind::feature,
              column.type == Column::number  ? ValueType::real
              : column.type == Column::date  ? ValueType::literal
              : column.type == Column::truth ? ValueType::boolean
                                             : ValueType::string};
      info.place = column.place;
      info.is_inferred = true;
      if (info.has_range()) info.low = -(info.high = widest_number(stored));
    }
    for (const Column& column : layout_.columns) {
      if (column.use == Column::neighbour) kb_.role_info.edit(column.name).kind = RoleKind::object;
    }
    for (SyntaxError& warning : find_unfit_columns(kb_, read_.facts, layout_))
      read_.warnings.push_back(std::move(warning));
    if (!new_names.empty())
      read_.warnings.push_back(
          {layout_.columns[0].place,
           fmt::format("the ontology does not know these columns, which become new features: {}{}",
                       fmt::join(new_names, ", "),
                       has_hints ? "; to match a column, rename it or say what it stands for" : "")});
  }

  static Rational widest_number(const ValueColumn& stored) {
    double widest = 1e100;
    for (const double cell : stored.cells) widest = std::fmax(widest, std::fabs(cell));
    // A long number may lie just beyond its double.
    if (widest > 1e100 && widest < std::numeric_limits<double>::max())
      widest = std::nextafter(widest, HUGE_VAL);
    return Rational::decimal_of(widest);
  }

  KnowledgeBase& kb_;
  Layout layout_;
  const Vocabulary& vocabulary_;
  TableOptions options_;
  TableContext context_;
  Id source_ = layout_.columns[0].place.source;
  Id name_column_ = layout_.name_column();
  std::string stem_ = stem_of(kb_.sources.name(source_));
  ConceptId row_concept_ = layout_.statement == nullptr || layout_.statement->concept_name == no_id
                               ? no_id
                               : kb_.concepts.atom(layout_.statement->concept_name);
  std::vector<ValueReader> readers_;
  ReadTable read_;
  std::size_t row_ = 0;
  std::unordered_map<std::string, Id> predicates_;
  std::map<std::size_t, bool> has_whole_keys_;  // by column
  std::string buffer_;
  std::string name_;
  // By link. Most keys are small numbers, and an array is far quicker than the table of all names.
  std::vector<IdMap<Id>> rows_by_key_{layout_.links.size(), IdMap<Id>(no_id)};
};

}  // namespace

ReadTable read_rows(KnowledgeBase& kb, Layout layout, const Records& records, const Vocabulary& vocabulary,
                    const TableOptions& options, ResourceMonitor& monitor) {
  return RowReader(kb, std::move(layout), records, vocabulary, options, monitor).read();
}

void add_table(KnowledgeBase& kb, ReadTable table) {
  for (const ReadTable::FloatKey& key : table.float_keys) {
    GradedFact& fact = (key.is_of_zero ? table.degrees.zeros : table.facts.facts)[key.fact];
    const bool is_own_name = kb.individuals.states(key.prefix + key.text);
    kb.individuals.mark_stated((key.is_object ? fact.object : fact.subject) = kb.individuals.intern(
                                   key.prefix + (is_own_name ? key.text : as_whole_key(key.text).value())));
  }
  const TableStatement* described = find_statement(kb, kb.sources.name(table.facts.source));
  for (TableStatement& statement : kb.table_statements) statement.has_rows |= &statement == described;
  kb.tables.push_back(std::make_shared<const FactTable>(std::move(table.facts)));
  if (!table.degrees.columns.empty())
    kb.degree_cells.push_back(std::make_shared<const DegreeCells>(std::move(table.degrees)));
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
