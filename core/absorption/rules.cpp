#include "absorption/rules.hpp"

#include <fmt/format.h>

namespace sfumato {

std::pair<ConceptId, bool> RuleContext::marker_for(ConceptId c) {
  if (markers_[c] != no_id) return {markers_[c], false};
  // No text can spell a name that starts with a star, so a marker never meets a user's name.
  const Id name = kb.atoms.intern(fmt::format("*{}", ++marker_count_));
  kb.fresh_names[name] = c;
  return {markers_.edit(c) = concepts.atom(name), true};
}

std::optional<Role> required_role(const KnowledgeBase& kb, ConceptId c) {
  const Op op = kb.concepts.op(c);
  if (op == Op::comparison) return Role::named(kb.comparisons[kb.concepts.ref(c)].feature);
  if (is_some(op) || is_counting(op) || op == Op::data_some || op == Op::data_at_least || op == Op::self)
    return kb.concepts.role(c);
  return std::nullopt;
}

}  // namespace sfumato
