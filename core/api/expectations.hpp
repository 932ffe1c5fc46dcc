// What a comment such as `% => 0.7` says that an answer should be.
#pragma once

#include "sfumato/answer.hpp"

namespace sfumato {

/// "0.7", "inconsistent", or "verdi 0.75, puccini 0.4".
std::string as_expectation(const Result& result);
/// Nothing if bounds leave it open.
std::optional<bool> meets(const Result& result, std::string_view expected);

}  // namespace sfumato
