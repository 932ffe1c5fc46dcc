// From a file's bytes to UTF-8.
#include <fmt/format.h>
#include <zlib.h>

#include <memory>

#include "base/tables.hpp"
#include "base/unicode.hpp"
#include "io/text/encodings.hpp"
#include "io/text/foreign_formats.hpp"
#include "sfumato/formats.hpp"

namespace sfumato {
namespace {

Decoded refusal(std::string why) { return {{}, std::move(why)}; }
Decoded too_large() {
  return refusal(fmt::format("it holds more than {} MB, the most that is read", max_file_size >> 20));
}

/// Hands `take` each piece of what is packed, until it says that it has enough. Returns what is wrong, if
/// anything.
template <class Take>
std::string inflate_all(std::string& packed, std::size_t& ignored, Take take) {
  constexpr int gzip_window = 15 + 16;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  for (std::string piece(1 << 18, 0);;) {
    stream.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream.avail_out = static_cast<uInt>(piece.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END)
      return status == Z_BUF_ERROR ? "this gzip file is cut short" : "this gzip file is damaged";
    if (!take(std::string_view(piece).substr(0, piece.size() - stream.avail_out))) return "";
    if (status != Z_STREAM_END) continue;
    // Another member may follow, or padding, or what a download left there.
    const std::string_view rest = std::string_view(packed).substr(packed.size() - stream.avail_in);
    if (!rest.starts_with("\x1F\x8B")) {
      ignored = rest.find_first_not_of('\0') == std::string_view::npos ? 0 : rest.size();
      return "";
    }
    inflateReset(&stream);
  }
}

Decoded unpack(std::string& packed) {
  // Deflate's best ratio. What could unpack beyond the limit is measured before it is given any memory.
  constexpr std::size_t best_ratio = 1032;
  std::size_t size = 0;
  std::size_t ignored = 0;
  if (packed.size() > max_file_size / best_ratio)
    inflate_all(packed, ignored,
                [&](std::string_view piece) { return (size += piece.size()) <= max_file_size; });
  if (size > max_file_size) return too_large();
  std::string text;
  text.reserve(size);
  std::string error = inflate_all(
      packed, ignored, [&](std::string_view piece) { return text.append(piece).size() <= max_file_size; });
  if (!error.empty()) return refusal(std::move(error));
  return {
      std::move(text),
      {},
      ignored == 0 ? "" : fmt::format("the {} bytes after the end of the gzip data are ignored", ignored)};
}

Decoded from_utf16(std::string_view bytes, bool is_big_endian) {
  if (bytes.size() % 2 != 0) return refusal("this UTF-16 file is cut short");
  const auto unit = [&](std::size_t at) -> std::uint32_t {
    if (at >= bytes.size()) return 0;
    return static_cast<unsigned char>(bytes[at + (is_big_endian ? 0 : 1)]) << 8 |
           static_cast<unsigned char>(bytes[at + (is_big_endian ? 1 : 0)]);
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    std::uint32_t code = unit(at);
    if (code >> 10 == 0x36 && unit(at + 2) >> 10 == 0x37)
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(at += 2) & 0x3FF));
    if (code >> 11 == 0x1B) return refusal("this UTF-16 file has half a character");
    append_utf8(text, code);
  }
  return {std::move(text), {}};
}

/// The length of the UTF-8 character of several bytes that starts the text, or 0.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t length = lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  const auto is_tail = [](char byte) { return (byte & 0xC0) == 0x80; };
  if (length == 0 || length > text.size() || !std::all_of(text.begin() + 1, text.begin() + length, is_tail))
    return 0;
  // Overlong forms, surrogates, and what lies beyond Unicode.
  const auto second = static_cast<unsigned char>(text[1]);
  const bool is_barred = (lead == 0xE0 && second < 0xA0) || (lead == 0xED && second >= 0xA0) ||
                         (lead == 0xF0 && second < 0x90) || (lead == 0xF4 && second >= 0x90);
  return is_barred ? 0 : length;
}

bool is_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (static_cast<unsigned char>(text[at]) < 0x80) continue;
    const std::size_t length = character_length(text.substr(at));
    if (length == 0) return false;
    at += length - 1;
  }
  return true;
}

// A file that two editors have worked on can hold both, so what is UTF-8 stays.
Decoded from_windows_1252(std::string_view bytes) {
  constexpr std::u16string_view from_0x80 = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const auto byte = static_cast<unsigned char>(bytes[at]);
    if (const std::size_t length = character_length(bytes.substr(at)); length > 0) {
      text += bytes.substr(at, length);
      at += length - 1;
    } else {
      append_utf8(text, byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte);
    }
  }
  return {std::move(text), {}};
}

/// The first that has a character beyond ASCII.
std::string first_wide_word(std::string_view text) {
  constexpr std::size_t reach = 12;
  const std::u32string_view ends = U" \t\r\n,;|\"";
  const auto wide = static_cast<std::size_t>(
      std::find_if(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; }) - text.begin());
  const std::u32string near = code_points(text.substr(wide - std::min(wide, reach), 8 * reach));
  const std::size_t first = near.find_last_of(ends, std::min(wide, reach)) + 1;
  return utf8_of(near.substr(first, std::min(near.find_first_of(ends, first) - first, 2 * reach)));
}

/// What an XML declaration names, in lower case.
std::string declared_encoding(std::string_view text) {
  if (!text.starts_with("<?xml")) return "";
  const std::string declaration = lower_case(text.substr(0, std::min<std::size_t>(text.find("?>"), 200)));
  const std::size_t start = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (start == std::string::npos) return "";
  return declaration.substr(start + 1, declaration.find(declaration[start], start + 1) - start - 1);
}

}  // namespace

Decoded decode(std::string bytes) { return decode(std::move(bytes), ""); }

Decoded decode(std::string bytes, std::string_view encoding) {
  if (bytes.size() > max_file_size) return too_large();
  std::string warning;
  if (bytes.starts_with("\x1F\x8B")) {
    Decoded unpacked = unpack(bytes);
    if (!unpacked.error.empty()) return unpacked;
    bytes = std::move(unpacked.text);
    warning = std::move(unpacked.warning);
  }
  if (std::string foreign = describe_foreign_bytes(bytes); !foreign.empty())
    return refusal(std::move(foreign));
  if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4)) ||
      bytes.starts_with(std::string_view("\0\0", 2)))
    return refusal("this is not text in UTF-8, UTF-16 or Windows-1252");
  Decoded decoded;
  if (bytes.size() >= 2 &&
      (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") || bytes[0] == 0 || bytes[1] == 0)) {
    decoded = from_utf16(bytes, bytes[0] == '\xFE' || bytes[0] == 0);
  } else if (is_utf8(bytes)) {
    decoded.text = std::move(bytes);
  } else {
    std::string named = declared_encoding(bytes);
    if (named.empty()) named = lower_case(encoding);
    const bool is_western =
        is_one_of(named, "", "utf-8", "iso-8859-1", "latin1", "windows-1252", "cp1252", "us-ascii");
    decoded = is_western ? from_windows_1252(bytes) : transcode(bytes, named);
    if (named.empty() || named == "utf-8") decoded.guessed_word = first_wide_word(decoded.text);
  }
  if (decoded.text.starts_with("\xEF\xBB\xBF")) decoded.text.erase(0, 3);
  decoded.warning = std::move(warning);
  return decoded;
}

}  // namespace sfumato
