// The library's results as Python's lists and dictionaries, for python/sfumato to dress.
#pragma once

#include <nlohmann/json.hpp>
#include "api/json.hpp"
#include "calls.hpp"

namespace sfumato::python {

nb::object to_python(const Json& json);
nb::list to_python(const std::vector<Diagnostic>& diagnostics);
nb::dict to_python(const Loading& loading);
nb::dict to_python(const Result& result);
nb::dict to_python(const Conversion& conversion);
nb::dict to_python(const Explanation& explanation);
nb::dict to_python(const Contrast& contrast);

/// The large results stay in C++, and hand over their columns and pictures when asked.
void bind_results(nb::module_& module);

}  // namespace sfumato::python
