#include "view/column_choices.hpp"

#include "io/fuzzydl/statement_writer.hpp"
#include "io/table/row_reader.hpp"

namespace sfumato {

namespace {

using Word = TableStatement::Word;

/// The table's statement, or one that keeps the column that names its rows.
TableStatement statement_for(const NamedLayout& table) {
  if (table.layout->statement != nullptr) return *table.layout->statement;
  TableStatement statement{{table::stem_of(table.path)}};
  if (const Id named = table.layout->name_column(); named != no_id)
    statement.key.push_back({table.layout->columns[named].header});
  return statement;
}

TableStatement without_column(TableStatement statement, const std::string& header) {
  const auto is_it = [&](const Word& word) { return table::loosely(word.text) == table::loosely(header); };
  std::erase_if(statement.key, is_it);
  std::erase_if(statement.skipped, is_it);
  std::erase_if(statement.columns, [&](const auto& column) { return is_it(column.first); });
  std::erase_if(statement.links, [&](const TableStatement::Link& link) {
    return std::any_of(link.headers.begin(), link.headers.end(), is_it);
  });
  return statement;
}

/// Those inside a statement, each on a line of its own.
std::string comments_in(std::string_view text) {
  std::string comments;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') {
      for (++i; i < text.size() && text[i] != '"';) i += text[i] == '\\' ? 2 : 1;
    } else if (text[i] == '%' ||
               (text[i] == '#' && i > 0 && contains(std::string_view(" \t\n()"), text[i - 1]))) {
      const std::size_t end = text.find('\n', i);
      comments += text.substr(i, end - i + 1);
      i = std::min(end, text.size());
    }
  }
  return comments;
}

class ColumnChoices {
 public:
  ColumnChoices(const KnowledgeBase& kb, const NamedLayout& table, Id column)
      : kb_(kb),
        layout_(*table.layout),
        column_(layout_.columns[column]),
        is_key_(contains(layout_.key, column) || (layout_.key.empty() && layout_.name_column() == column)),
        present_(statement_for(table)),
        plain_(without_column(present_, column_.header)) {}

  void offer_keys(bool could_be_key) {
    if (is_key_ && layout_.statement != nullptr && present_.key.size() == 1) return;
    // A key may be a link too.
    TableStatement changed = column_.use == table::Column::link ? present_ : plain_;
    const std::vector<Word> others = std::exchange(changed.key, {{column_.header}});
    if (could_be_key) offer("the key", changed);
    if (is_key_ || others.empty()) return;
    changed.key.insert(changed.key.begin(), others.begin(), others.end());
    offer("a further part of the key", changed);
  }

  void offer_link(const NamedLayout& other) {
    const TableStatement target = statement_for(other);
    const bool is_own = other.layout == &layout_;
    if (target.key.size() != 1 || (is_own && is_key_)) return;
    TableStatement changed = plain_;
    changed.key = present_.key;
    changed.links.push_back({{{column_.header}}, target.name, no_id});
    offer("a link to " + target.name.text, changed,
          is_own || other.layout->statement != nullptr ? "" : write_table_statement(kb_, target) + '\n');
  }

  void offer_features() {
    for (const Id feature : kb_.roles.stated()) {
      const RoleInfo& info = kb_.role_info[feature];
      const bool is_taken = std::any_of(
          layout_.columns.begin(), layout_.columns.end(),
          [&](const table::Column& own) { return own.use == table::Column::value && own.name == feature; });
      if (!info.is_concrete() || is_taken || kb_.closed_world.definition_of(feature) != nullptr) continue;
      TableStatement changed = plain_;
      changed.columns.emplace_back(Word{column_.header}, kb_.roles[feature]);
      offer("the value of the feature " + kb_.roles[feature], changed);
    }
  }

  std::vector<TableView::Choice> finish() && {
    TableStatement changed = plain_;
    changed.skipped.push_back({column_.header});
    offer("nothing: skip it", changed);
    if (layout_.statement != nullptr) offer("whatever its header says", plain_);
    return std::move(choices_);
  }

 private:
  void offer(std::string label, const TableStatement& changed, const std::string& before = "") {
    const std::string written = write_table_statement(kb_, changed);
    const std::string_view text = kb_.sources.text(0);
    if (layout_.statement == nullptr) {
      const std::string gap = text.empty() || text.ends_with('\n') ? "" : "\n";
      choices_.push_back({std::move(label), text.size(), 0, gap + before + written + '\n'});
    } else if (written != write_table_statement(kb_, present_)) {
      const std::string_view old = text.substr(present_.place.offset, present_.length);
      choices_.push_back(
          {std::move(label), present_.place.offset, old.size(), before + comments_in(old) + written});
    }
  }

  const KnowledgeBase& kb_;
  const table::Layout& layout_;
  const table::Column& column_;
  bool is_key_;
  TableStatement present_;
  TableStatement plain_;  // It does not name the column.
  std::vector<TableView::Choice> choices_;
};

}  // namespace

std::vector<TableView::Choice> column_choices(const KnowledgeBase& kb, const std::vector<NamedLayout>& tables,
                                              std::size_t index, Id column, bool could_be_key) {
  const table::Layout& layout = *tables[index].layout;
  if (layout.shape != table::Layout::individuals || layout.columns[column].header.empty() ||
      kb.table_options.contains(0) || syntax_of(kb.sources.text(0)) != Syntax::fuzzydl ||
      (layout.statement != nullptr && layout.statement->place.source != 0))
    return {};
  ColumnChoices choices(kb, tables[index], column);
  choices.offer_keys(could_be_key);
  for (const NamedLayout& other : tables) {
    if (other.layout->shape == table::Layout::individuals) choices.offer_link(other);
  }
  choices.offer_features();
  return std::move(choices).finish();
}

}  // namespace sfumato
