// The steps by which a forest grew, in words.
#include <fmt/format.h>

#include <map>

#include "sfumato/scene.hpp"

namespace sfumato {

namespace {

std::string in_a_row(std::vector<std::string> parts) {
  constexpr std::size_t most_named = 4;
  if (parts.size() > most_named) {
    parts[most_named - 1] = fmt::format("{} more", parts.size() - most_named + 1);
    parts.resize(most_named);
  }
  const std::string last = parts.back();
  parts.pop_back();
  return parts.empty() ? last : fmt::format("{} and {}", fmt::join(parts, ", "), last);
}

Growth finished(const ForestView& forest) {
  if (!forest.has_model)
    return {forest.last_step, "No model was found", "These are the branches that were tried"};
  return {forest.last_step, "The finished forest",
          fmt::format("It shows one model{}, so {} degrees in it need not be the least that follow",
                      forest.queried ? " that gives the answer" : "", forest.queried ? "other" : "the")};
}

}  // namespace

std::vector<Growth> growth_of(const ForestView& forest) {
  std::map<std::uint32_t, std::vector<std::string>> events;  // by step
  for (const ForestNode& node : forest.nodes) {
    if (!node.is_named)
      events[node.step].push_back(node.name + (node.parent ? " is made" : " stands for any element"));
  }
  for (const EdgeView& edge : forest.edges)
    events[edge.step].push_back(fmt::format("{} gets an edge {} to {}", forest.nodes[edge.from].name,
                                            edge.role, forest.nodes[edge.to].name));
  for (const ForestNode& node : forest.nodes) {
    std::map<std::uint32_t, std::vector<std::string>> concepts;
    for (const LabelEntry& entry : node.label) concepts[entry.step].push_back(entry.concept_text);
    for (auto& [step, own] : concepts)
      events[step].push_back(node.name + " gets " + in_a_row(std::move(own)));
    if (node.blocked_by)
      events[node.blocking_step].push_back(node.name + " is blocked by " +
                                           forest.nodes[*node.blocked_by].name);
  }
  for (const ClashView& clash : forest.clashes) {
    if (clash.node)
      events[clash.step].push_back(fmt::format("Clash at {}{}{}", forest.nodes[*clash.node].name,
                                               clash.bounds.empty() ? "" : ": ",
                                               fmt::join(clash.bounds, ", ")));
  }
  std::vector<Growth> growth{{0, "Before any rule"}};
  for (const auto& [step, own] : events) {
    if (step > 0 && step < forest.last_step)
      growth.push_back({step, fmt::format("{}", fmt::join(own, "; ")),
                        step < forest.causes.size() ? forest.causes[step] : ""});
  }
  growth.push_back(finished(forest));
  return growth;
}

}  // namespace sfumato
