// Reads a data frame through Arrow's C stream interface, with no Arrow library.
#pragma once

#include <stdexcept>

#include "sfumato/formats.hpp"

namespace sfumato::python {

/// `stream` points to an ArrowArrayStream of records, which is read to its end and stays the caller's.
/// Throws std::invalid_argument for a column of a type that no cell has.
std::vector<TableColumn> read_arrow(void* stream);

}  // namespace sfumato::python
