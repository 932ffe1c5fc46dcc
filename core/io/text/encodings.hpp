// The encodings that are not Unicode's. Their tables are large, so they are left to the system.
#pragma once

#include <string_view>

#include "sfumato/formats.hpp"

namespace sfumato {

/// With iconv. WebAssembly has none that is small enough, so there the binding sets the browser's.
extern Decoded (*transcode)(std::string_view bytes, const std::string& encoding);

Decoded unknown_encoding(const std::string& encoding);

}  // namespace sfumato
