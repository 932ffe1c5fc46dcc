#include "io/text/encodings.hpp"

#include <fmt/format.h>
#ifndef __EMSCRIPTEN__
#include <iconv.h>
#endif

#include <algorithm>
#include <cerrno>
#include <memory>

#include "base/unicode.hpp"

namespace sfumato {
namespace {

Decoded with_iconv([[maybe_unused]] std::string_view bytes, const std::string& encoding) {
#ifndef __EMSCRIPTEN__
  // Under these names Windows and browsers mean Microsoft's extensions, where iconv means the standards.
  const std::string name = lower_case(encoding);
  iconv_t opened = iconv_open("UTF-8", name == "shift_jis" ? "CP932"
                                       : name == "euc-kr"  ? "CP949"
                                                           : name.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) != -1) {
    const std::unique_ptr<void, decltype(&iconv_close)> closer(opened, iconv_close);
    std::string text;
    char* in = const_cast<char*>(bytes.data());
    std::size_t left = bytes.size();
    // A last call with no input gives the letter that was kept back in case an accent would follow.
    for (bool is_last = false; !is_last;) {
      is_last = left == 0;
      std::array<char, 1 << 14> piece;
      char* out = piece.data();
      std::size_t room = piece.size();
      const bool has_failed =
          iconv(opened, is_last ? nullptr : &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
      text.append(piece.data(), out);
      if (has_failed)
        return {
            {},
            fmt::format("line {} is not in {}", 1 + std::count(text.begin(), text.end(), '\n'), encoding)};
    }
    return {std::move(text), {}};
  }
#endif
  return unknown_encoding(encoding);
}

}  // namespace

Decoded (*transcode)(std::string_view, const std::string&) = with_iconv;

Decoded unknown_encoding(const std::string& encoding) {
  return {
      {},
      fmt::format("the encoding {} is not known; save the file as UTF-8, or name one such as windows-1250",
                  encoding)};
}

}  // namespace sfumato
