#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/names.hpp"

namespace sfumato {

/// "; did you mean 'Hotel'?", or nothing if no candidate is near.
std::string suggest(std::string_view name, const std::vector<std::string_view>& candidates,
                    std::size_t most_edits = 100);
std::string suggest(std::string_view name, const Names& names);

}  // namespace sfumato
