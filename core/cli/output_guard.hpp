// No command replaces a file that it has read, except with the whole of the same ontology.
#pragma once

#include "cli/arguments.hpp"

namespace sfumato::cli {

/// Why the output may not be written; empty if it may. `imports` are the files that were read besides those
/// named, and `is_lossless` says that the text holds all that it should.
std::string find_overwritten_input(const Arguments& arguments, const std::vector<std::string>& imports,
                                   bool is_lossless);

}  // namespace sfumato::cli
