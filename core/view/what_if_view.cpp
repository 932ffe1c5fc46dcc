#include <fmt/format.h>

#include "sfumato/text.hpp"
#include "sfumato/what_if.hpp"

namespace sfumato {

namespace {

std::string write_amount(const WhatIf::Change& change, double amount) {
  return change.kind == WhatIf::Change::Kind::truth_value ? fmt::format("{}", amount != 0)
                                                          : fmt::format("{}", amount);
}

/// "a, b and c"
std::string list_in_words(const std::vector<std::string>& items, std::string_view last_link) {
  if (items.size() < 2) return items.empty() ? "" : items[0];
  return fmt::format("{} {} {}", fmt::join(items.begin(), items.end() - 1, ", "), last_link, items.back());
}

}  // namespace

std::string in_words(const WhatIf& found) {
  if (found.status == Status::inconsistent) return "The ontology is inconsistent.";
  if (found.individual.empty())
    return fmt::format("The degree as it is stays open: {}.", describe(found.reason));
  const std::string claim = fmt::format("{} counts as {} to", found.individual, found.expression);
  const std::string before = format_number(found.before, found.after);
  if (found.is_reached && found.changes.empty())
    return fmt::format("It takes no change: {} {}.", claim, before);
  if (found.asked.vary.empty())
    return fmt::format("{} has no value or degree that {} depends on. Name what may change.",
                       found.individual, found.expression);
  std::vector<std::string> changes;
  changes.reserve(found.changes.size());
  for (const WhatIf::Change& change : found.changes)
    changes.push_back(fmt::format("{} {} in place of {}", change.name, write_amount(change, change.to),
                                  change.from ? write_amount(change, *change.from) : "no value"));
  const bool is_exact = found.status == Status::exact;
  std::string text;
  if (!found.is_reached)
    text = fmt::format(
        "No change of {} {} {}. ", list_in_words(found.asked.vary, "and"),
        is_exact ? (found.asked.is_at_most ? "comes down to" : "reaches") : "was found that reaches",
        format_number(found.asked.degree));
  text += changes.empty()
              ? fmt::format("At best, {} {}, as it does now.", claim, before)
              : fmt::format("{} {}, {} {}, where it is now {}.", found.is_reached ? "With" : "At best, with",
                            list_in_words(changes, "and"), claim, format_number(found.after, found.before),
                            before);
  if (!found.is_reached && !found.unknown.empty())
    text += fmt::format(" It has no value of {}, which can be varied by name.",
                        list_in_words(found.unknown, "or"));
  if (!is_exact && found.is_reached) text += " A smaller change might do.";
  if (!is_exact && found.reason != Reason::no_convergence)
    text += fmt::format(" The search was cut short: {}.", describe(found.reason));
  return text;
}

std::vector<std::string> what_if_columns() { return {"name", "from", "to"}; }

std::vector<std::string> cells_of(const WhatIf::Change& change) {
  return {change.name, change.from ? write_amount(change, *change.from) : "",
          write_amount(change, change.to)};
}

}  // namespace sfumato
