#include "io/fuzzydl/statement_writer.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/form.hpp"
#include "io/fuzzydl/keywords.hpp"
#include "io/fuzzydl/writer.hpp"

namespace sfumato {

namespace {

std::string write_headers(const std::vector<TableStatement::Word>& headers) {
  std::vector<std::string> words;
  words.reserve(headers.size());
  for (const TableStatement::Word& header : headers) words.push_back(write_name(header.text));
  return fmt::format("{}", fmt::join(words, " "));
}

std::string write_link(const KnowledgeBase& kb, const TableStatement::Link& link) {
  const bool is_single = link.headers.size() == 1;
  const std::string role = link.role == no_id ? "" : kb.roles[link.role];
  const bool is_default =
      role.empty() || (role == (is_single ? link.headers[0].text : link.table.text) && !contains(role, ' '));
  return fmt::format(" (link {}{}{} {}{})", is_single ? "" : "(", write_headers(link.headers),
                     is_single ? "" : ")", write_name(link.table.text),
                     is_default ? "" : " " + write_name(role));
}

}  // namespace

std::string write_table_statement(const KnowledgeBase& kb, const TableStatement& statement) {
  std::string text = "(table " + write_name(statement.name.text);
  if (statement.concept_name != no_id) text += ' ' + write_name(kb.atoms[statement.concept_name]);
  if (!statement.key.empty()) text += fmt::format(" (key {})", write_headers(statement.key));
  for (const TableStatement::Link& link : statement.links) text += write_link(kb, link);
  for (const auto& [header, name] : statement.columns)
    text += fmt::format(" (column {} {})", write_name(header.text), write_name(name));
  if (!statement.skipped.empty()) text += fmt::format(" (skip {})", write_headers(statement.skipped));
  if (statement.decimal_mark != DecimalMark::automatic)
    text += fmt::format(" (decimal-mark \"{}\")",
                        decimal_mark_settings.at(static_cast<std::size_t>(statement.decimal_mark)).name);
  if (statement.date_order != DateOrder::automatic)
    text += fmt::format(" (date-order {})",
                        date_order_settings.at(static_cast<std::size_t>(statement.date_order)).name);
  return text + ')';
}

std::string write_closed(const KnowledgeBase& kb, const ClosedName& closed) {
  return fmt::format("(closed {})", write_name(kb.names(closed.space)[closed.name]));
}

std::string write_computation(const KnowledgeBase& kb, const Computation& computation) {
  using Kind = Computation::Kind;
  const DataPoint& constant = computation.constant;
  if (computation.kind == Kind::constant)
    return constant.sort == Sort::number ? constant.number.to_string()
                                         : write_date_token(write_moment(moment_at(constant)));
  if (computation.kind == Kind::feature) return write_name(kb.roles[computation.feature]);
  std::vector<std::string> words;
  if (computation.is_aggregate()) {
    const auto* row = std::find_if(aggregate_words.begin(), aggregate_words.end(),
                                   [&](const AggregateWord& word) { return word.kind == computation.kind; });
    words = {std::string(row->word), write_role(kb, computation.role)};
    if (computation.feature != no_id) words.push_back(write_name(kb.roles[computation.feature]));
    if (computation.filter != Concepts::top) words.push_back(write_concept(kb, computation.filter));
  }
  for (std::size_t i = 0; i < computation.operands.size(); ++i) {
    if (i > 0) words.emplace_back(1, computation.operators[i - 1]);
    words.push_back(write_computation(kb, computation.operands[i]));
  }
  return fmt::format("({})", fmt::join(words, " "));
}

std::string write_definition(const KnowledgeBase& kb, const ComputedFeature& computed) {
  return fmt::format("(define-feature {} {})", write_name(kb.roles[computed.feature]),
                     write_computation(kb, computed.body));
}

std::vector<std::pair<std::string, Place>> write_closed_world(const KnowledgeBase& kb) {
  const ClosedWorld& world = kb.closed_world;
  std::vector<std::pair<std::string, Place>> all;
  all.reserve(world.names.size() + world.features.size());
  for (const ClosedName& closed : world.names) all.emplace_back(write_closed(kb, closed), closed.place);
  for (const ComputedFeature& computed : world.features)
    all.emplace_back(write_definition(kb, computed), computed.place);
  return all;
}

std::vector<std::pair<std::string, Place>> write_statements(const KnowledgeBase& kb) {
  std::vector<std::pair<std::string, Place>> all = write_closed_world(kb);
  for (auto own = kb.table_statements.rbegin(); own != kb.table_statements.rend(); ++own)
    all.emplace(all.begin(), write_table_statement(kb, *own), own->name.place);
  return all;
}

}  // namespace sfumato
