// serd 0.30 misreads some Turtle, mostly without a word. It is given a text that means the same and has none
// of that. Each repair names the function in serd's n3.c that calls for it.
#pragma once

#include "io/owl/structure/document.hpp"

namespace sfumato::owl {

/// The parser sees `inserted` in place of `length` bytes at `offset`.
struct Repair {
  std::size_t offset;
  std::size_t length;
  std::string inserted;
};

/// In order. Throws SyntaxError for what serd would let pass, or not survive.
std::vector<Repair> find_repairs(const Input& input);

/// A prefix or a prefixed name from serd, as it was before its repair.
std::string_view original_name(std::string_view name);

}  // namespace sfumato::owl
