// Queries and show statements.
#include "io/fuzzydl/keywords.hpp"
#include "io/fuzzydl/reading.hpp"

namespace sfumato {
namespace {

Role read_feature(Reading& reading, const Form& form) {
  const Role feature = reading.role(form);
  if (!reading.kb.is_concrete(feature)) reading.require_feature(feature, form);
  return feature;
}

void read_arguments(Reading& reading, Cursor& arguments, Query& query) {
  switch (query.kind) {
    case QueryKind::consistency:
    case QueryKind::classify: break;
    case QueryKind::instance:
      query.subject = reading.take_individual(arguments);
      query.left = take_concept(reading, arguments);
      break;
    case QueryKind::all_instances: query.left = take_concept(reading, arguments); break;
    case QueryKind::related:
      query.subject = reading.take_individual(arguments);
      query.object = reading.take_individual(arguments);
      query.role = reading.object_role(arguments.take("a role"));
      break;
    case QueryKind::subsumption:
      query.left = take_concept(reading, arguments);
      query.right = take_concept(reading, arguments);
      reading.kb.concepts.binary(query.implication, query.right, query.left);
      break;
    case QueryKind::satisfiability:
      query.left = take_concept(reading, arguments);
      if (!arguments.done()) query.subject = reading.take_individual(arguments);
      break;
    case QueryKind::variable: query.expression = reading.expression(arguments); break;
    case QueryKind::centroid:
    case QueryKind::smallest_of_maxima:
    case QueryKind::largest_of_maxima:
    case QueryKind::middle_of_maxima: {
      query.left = take_concept(reading, arguments);
      query.subject = reading.take_individual(arguments);
      const Form& feature = arguments.take("a feature");
      query.role = read_feature(reading, feature);
      const ValueType type = reading.kb.role_info[query.role.name()].type;
      if (type == ValueType::string || type == ValueType::boolean)
        fail(feature, "'{}' holds no numbers", feature.text);
      break;
    }
    case QueryKind::best_non_fuzzy_performance:
      query.number = read_fuzzy_number(reading, arguments.take("a fuzzy number"));
      break;
  }
}

Id read_shown_item(Reading& reading, ShowKind kind, const Form& item) {
  switch (kind) {
    case ShowKind::concepts: return reading.individual(item);
    case ShowKind::instances: return read_concept(reading, item);
    case ShowKind::variables: return reading.variable(item);
    case ShowKind::abstract_fillers: return reading.object_role(item).name();
    case ShowKind::concrete_fillers: return read_feature(reading, item).name();
    case ShowKind::concrete_instance: return read_datatype(reading, item);
    default: unexpected(item, "')'");
  }
}

Show read_show(Reading& reading, Cursor& arguments, const ShowWord& word) {
  Show show;
  show.kind = word.kind;
  if (word.has_subject) show.subject = reading.take_individual(arguments);
  if (word.kind == ShowKind::concrete_instance)
    show.feature = read_feature(reading, arguments.take("a feature")).name();
  const bool may_be_empty = word.kind == ShowKind::language || word.kind == ShowKind::abstract_fillers;
  while (!arguments.done() || (show.items.empty() && !may_be_empty)) {
    show.items.push_back(read_shown_item(reading, word.kind, arguments.take("something to show")));
  }
  return show;
}

}  // namespace

bool is_query_or_show(const Form& statement) {
  if (statement.size < 2) return false;
  const Form& head = (&statement)[1];
  return (head.text.ends_with('?') && find_keyword(query_words, head) != nullptr) ||
         find_keyword(show_words, head) != nullptr;
}

std::optional<Query> read_query_or_show(Reading& reading, const Form& statement) {
  Cursor arguments(statement);
  const Form& head = arguments.take("a query");
  const QueryWord* word = find_keyword(query_words, head);
  if (word == nullptr) {
    reading.kb.shows.push_back(read_show(reading, arguments, *find_keyword(show_words, head)));
    return std::nullopt;
  }
  Query query;
  query.kind = word->kind;
  query.maximum = word->maximum;
  query.implication =
      word->implication == Op::top ? connectives(reading.logic).implication : word->implication;
  query.text = statement.one_line();
  read_arguments(reading, arguments, query);
  arguments.finish();
  return query;
}

void append_query_words(std::vector<std::string_view>& words) {
  append_keywords(query_words, words);
  append_keywords(show_words, words);
}

}  // namespace sfumato
