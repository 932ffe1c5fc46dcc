// (table NAME CONCEPT CLAUSE…)
#include "io/fuzzydl/keywords.hpp"
#include "io/fuzzydl/reading.hpp"

namespace sfumato {
namespace {

using Word = TableStatement::Word;

// A header may be a year, or start with a star.
Word header_in(const Form& form) {
  if ((!form.is_word() && form.kind != FormKind::number) || form.text.empty()) unexpected(form, "a header");
  return {composed(form.text), form.place};
}

std::vector<Word> take_headers(Cursor& parts) {
  std::vector<Word> headers{header_in(parts.take("a header"))};
  while (!parts.done()) headers.push_back(header_in(parts.take("a header")));
  return headers;
}

template <class Value, std::size_t size>
Value take_setting(Cursor& parts, const std::array<Setting<Value>, size>& settings, std::string_view wanted) {
  const Form& form = parts.take(wanted);
  for (const Setting<Value>& setting : settings) {
    if (form.is_word() && form.text == setting.name) return setting.value;
  }
  unexpected(form, wanted);
}

class TableStatementReader {
 public:
  explicit TableStatementReader(Reading& reading) : reading_(reading), kb_(reading.kb) {}

  TableStatement read(Cursor& parts) && {
    const Form& name = parts.take("the name of a table");
    statement_.name = {composed(Reading::word(name, "the name of a table")), name.place};
    if (!parts.done() && parts.peek().kind != FormKind::round) {
      const Form& concept_name = parts.take("a concept name");
      if (kb_.datatype_names.find(concept_name.text) != no_id) unexpected(concept_name, "a concept name");
      statement_.concept_name = reading_.atom(concept_name);
    }
    while (!parts.done()) read_clause(parts.take("a clause"));
    // The role of a link may be the new name of its column.
    for (const Form* link : links_) read_link(*link);
    return std::move(statement_);
  }

 private:
  void read_clause(const Form& clause) {
    if (clause.kind != FormKind::round) unexpected(clause, "a clause such as (key id)");
    Cursor parts(clause);
    const Form& head = parts.take("a clause such as (key id)");
    if (head.is_keyword("link")) return links_.push_back(&clause);
    if (head.is_keyword("key")) {
      if (!statement_.key.empty()) fail(head, "a table has one key; list all its columns there");
      statement_.key = take_headers(parts);
    } else if (head.is_keyword("skip")) {
      for (Word& header : take_headers(parts)) statement_.skipped.push_back(std::move(header));
    } else if (head.is_keyword("column")) {
      Word header = header_in(parts.take("a header"));
      statement_.columns.emplace_back(std::move(header), Reading::word(parts.take("a name"), "a name"));
    } else if (head.is_keyword("decimal-mark")) {
      statement_.decimal_mark = take_setting(parts, decimal_mark_settings, R"("." or ",", in quotes)");
    } else if (head.is_keyword("date-order")) {
      statement_.date_order = take_setting(parts, date_order_settings, "dmy or mdy");
    } else {
      fail(head, "'{}' is no clause of a table{}", head.text,
           suggest(head.text, {table_clause_words.begin(), table_clause_words.end()}));
    }
    parts.finish();
  }

  void read_link(const Form& clause) {
    Cursor parts(clause);
    parts.take("link");
    const Form& columns = parts.take("a header");
    Cursor several(columns);
    TableStatement::Link link{
        columns.kind == FormKind::round ? take_headers(several) : std::vector{header_in(columns)}, {}, no_id};
    const Form& table = parts.take("the name of a table");
    link.table = {composed(Reading::word(table, "the name of a table")), table.place};
    Form role = parts.done() ? columns : parts.take("a role");
    std::string name = link.headers.size() == 1 ? link.headers[0].text : link.table.text;
    if (role.place.offset == columns.place.offset) {
      for (const auto& [header, other] : statement_.columns) name = header.text == name ? other : name;
      std::replace(name.begin(), name.end(), ' ', '_');
      role = {FormKind::name, false, 1, columns.place, name};
    }
    Reading::word(role, "a role");
    link.role = reading_.object_role(role).name();
    parts.finish();
    statement_.links.push_back(std::move(link));
  }

  Reading& reading_;
  KnowledgeBase& kb_;
  TableStatement statement_;
  std::vector<const Form*> links_;
};

}  // namespace

void read_table_statement(Reading& reading, Cursor& parts, const Form& whole) {
  KnowledgeBase& kb = reading.kb;
  TableStatement statement = TableStatementReader(reading).read(parts);
  statement.place = whole.place;
  statement.length = static_cast<Id>(whole.text.size());
  if (const TableStatement* earlier = kb.table_statement(statement.name.text))
    throw SyntaxError{
        statement.name.place,
        fmt::format("the table '{}' is described twice; the first is on {}", statement.name.text,
                    kb.sources.cite(earlier->name.place, statement.name.place))};
  kb.table_statements.push_back(std::move(statement));
}

void check_links(const KnowledgeBase& kb, std::vector<SyntaxError>& errors) {
  std::vector<std::string_view> names;
  names.reserve(kb.table_statements.size());
  for (const TableStatement& statement : kb.table_statements) names.emplace_back(statement.name.text);
  for (const TableStatement& statement : kb.table_statements) {
    for (const TableStatement::Link& link : statement.links) {
      const TableStatement* target = kb.table_statement(link.table.text);
      const std::size_t width = target == nullptr ? 0 : std::max<std::size_t>(1, target->key.size());
      if (target == nullptr) {
        errors.push_back({link.table.place, fmt::format("no table statement describes '{}'{}",
                                                        link.table.text, suggest(link.table.text, names))});
      } else if (width != link.headers.size()) {
        errors.push_back(
            {link.headers[0].place,
             fmt::format("this link has {} column{}, and the key of '{}' has {}", link.headers.size(),
                         link.headers.size() == 1 ? "" : "s", link.table.text, width)});
      }
    }
  }
}

}  // namespace sfumato
