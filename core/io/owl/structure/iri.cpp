#include "io/owl/structure/iri.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "base/unicode.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::owl {

namespace {

/// Each keeps its delimiter, so that one that is empty differs from one that is missing.
struct Components {
  std::string_view scheme;
  std::string_view authority;
  std::string_view path;
  std::string_view query;
  std::string_view fragment;
};

Components components_of(std::string_view text) {
  const auto take = [&](std::size_t length) {
    const std::string_view taken = text.substr(0, length);
    text.remove_prefix(taken.size());
    return taken;
  };
  Components parts;
  if (has_scheme(text)) parts.scheme = take(text.find(':') + 1);
  if (text.starts_with("//")) parts.authority = take(text.find_first_of("/?#", 2));
  parts.path = take(text.find_first_of("?#"));
  parts.query = take(text.find('#'));
  parts.fragment = text;
  return parts;
}

// RFC 3986, section 5.2.4.
std::string without_dot_segments(std::string_view path) {
  std::string kept;
  while (!path.empty()) {
    const std::string_view segment = path.substr(0, path.find('/', 1));
    path.remove_prefix(segment.size());
    if (segment == "." || segment == "..") {
      path.remove_prefix(std::min<std::size_t>(1, path.size()));
    } else if (segment == "/." || segment == "/..") {
      if (segment == "/..") kept.resize(kept.find('/') == std::string::npos ? 0 : kept.rfind('/'));
      if (path.empty()) kept += '/';
    } else {
      kept += segment;
    }
  }
  return kept;
}

}  // namespace

std::string_view local_name(std::string_view iri) {
  while (iri.size() > 1 && (iri.back() == '#' || iri.back() == '/')) iri.remove_suffix(1);
  for (const char separator : {'#', '/', ':'}) {
    if (const std::size_t at = iri.rfind(separator); at != std::string_view::npos && at + 1 < iri.size())
      return iri.substr(at + 1);
  }
  return iri;
}

std::string_view namespace_of(std::string_view iri) {
  return iri.substr(0, static_cast<std::size_t>(local_name(iri).data() - iri.data()));
}

bool has_scheme(std::string_view reference) {
  const auto is_in_scheme = [](char c) {
    return is_ascii_letter(c) || is_digit(c) || c == '+' || c == '-' || c == '.';
  };
  const auto* end = std::find_if_not(reference.data(), reference.data() + reference.size(), is_in_scheme);
  return end != reference.data() + reference.size() && *end == ':' && is_ascii_letter(reference[0]);
}

// RFC 3986, section 5.2.2. serd's own leaves dot segments inside a path.
std::string resolve(std::string_view reference, std::string_view base) {
  if (reference.empty() || reference[0] == '#')
    return std::string(base.substr(0, base.find('#'))).append(reference);
  if (has_scheme(reference)) return std::string(reference);
  const Components own = components_of(reference);
  const Components from = components_of(base);
  std::string path(own.path);
  if (own.authority.empty() && !path.starts_with('/')) {
    const std::string_view folder =
        from.path.empty() && !from.authority.empty() ? "/" : from.path.substr(0, from.path.rfind('/') + 1);
    path.insert(0, path.empty() ? from.path : folder);
  }
  return fmt::format("{}{}{}{}{}", from.scheme, own.authority.empty() ? from.authority : own.authority,
                     without_dot_segments(path), own.query, own.fragment);
}

std::string percent_encoded(std::string_view text, std::string_view kept) {
  std::string encoded;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool is_kept = byte >= 0x80 || std::isalnum(byte) != 0 || kept.find(c) != std::string_view::npos;
    is_kept ? encoded += c : encoded += fmt::format("%{:02X}", byte);
  }
  return encoded;
}

std::string file_iri(std::string_view path) { return "file://" + percent_encoded(path, "-._~/"); }

std::optional<std::string> path_of(std::string_view iri) {
  const Components parts = components_of(iri);
  if (lower_case(parts.scheme) != "file:") return std::nullopt;
  // No file is fetched from another host, so "file://home/a.owl" can only be a path that lacks a slash.
  const std::string_view host =
      parts.authority == "//localhost" || parts.authority.size() <= 2 ? "" : parts.authority.substr(1);
  std::string path = percent_decoded(fmt::format("{}{}", host, parts.path));
  std::replace(path.begin(), path.end(), '\\', '/');
  return without_dot_segments(path.starts_with('/') ? path : '/' + path);
}

std::string_view without_separator(std::string_view iri) {
  return iri.substr(0, iri.find_last_not_of("#/") + 1);
}

std::string_view as_relative(std::string_view reference) {
  return reference.starts_with("file:") && !reference.starts_with("file:/") ? reference.substr(5) : reference;
}

}  // namespace sfumato::owl
