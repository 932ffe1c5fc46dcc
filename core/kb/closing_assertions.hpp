// What closing and computing have yielded, as assertions, which is how the tableau takes it.
#pragma once

#include "kb/copier.hpp"

namespace sfumato {

/// Adds those about one individual of `from` to `to`, where `copier` leads. Left out are the roles that fail
/// `is_read`, and any limit on edges that names an individual which `to` lacks.
void add_closing_assertions(const KnowledgeBase& from, Id individual, const std::function<bool(Id)>& is_read,
                            Copier& copier, KnowledgeBase& to);

/// Adds them for all individuals. Throws Stopped, and changes nothing, if they are too many.
void spell_out_closed_world(KnowledgeBase& kb, ResourceMonitor& monitor);
/// Takes them out again.
void erase_closing_assertions(KnowledgeBase& kb);
/// Puts stated assertions in the place of the closed world, so that further facts no longer move it.
void freeze_closed_world(KnowledgeBase& kb, ResourceMonitor& monitor);

}  // namespace sfumato
