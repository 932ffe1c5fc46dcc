#include <fmt/format.h>

#include "io/owl/write/writers.hpp"

namespace sfumato::owl {
namespace {

/// Whether it can follow a prefix, in XML too.
bool is_simple_name(std::string_view name) {
  const auto may_lead = [](char c) { return is_ascii_letter(c) || c == '_'; };
  const auto may_follow = [&](char c) { return may_lead(c) || is_digit(c) || c == '-' || c == '.'; };
  return !name.empty() && may_lead(name[0]) && name.back() != '.' &&
         std::all_of(name.begin(), name.end(), may_follow);
}

}  // namespace

std::string clean_iri(std::string_view iri) { return percent_encoded(iri, "-._~:/?#[]@!$&'()*+,;=%"); }

std::pair<std::string_view, std::string_view> written_literal(const Terms& terms, TermId literal) {
  const auto [body, language] = terms.untagged(literal);
  bool is_first = true;
  for (std::size_t at = 0; at <= language.size(); ++at) {
    const std::string_view part = language.substr(at, language.find('-', at) - at);
    const auto fits = [&](unsigned char c) {
      return c < 0x80 && (is_first ? std::isalpha(c) : std::isalnum(c)) != 0;
    };
    if (part.empty() || !std::all_of(part.begin(), part.end(), fits)) return {terms.text(literal), {}};
    is_first = false;
    at += part.size();
  }
  return {body, language};
}

Abbreviations::Abbreviations(const Prefixes& declared) {
  for (const StandardPrefix& prefix : standard_prefixes) {
    if (prefix.name != "xml") prefixes_.emplace(prefix.name, prefix.iri);
  }
  for (const auto& [name, iri] : declared) {
    const bool is_fit = name.empty() || (is_simple_name(name) && name[0] != '_' && !name.starts_with("xml"));
    if (is_fit && iri.find(':') != std::string::npos && iri == clean_iri(iri)) prefixes_.emplace(name, iri);
  }
  for (const StandardPrefix& prefix : standard_prefixes) {
    if (prefix.name != "xml") by_namespace_.emplace(prefix.iri, prefix.name);
  }
  for (const auto& [name, iri] : prefixes_) by_namespace_.emplace(iri, name);
}

std::optional<std::string> Abbreviations::shorten(std::string_view iri) const {
  const std::size_t cut = iri.find_last_of("#/:") + 1;
  const auto prefix = by_namespace_.find(iri.substr(0, cut));
  if (prefix == by_namespace_.end() || !is_simple_name(iri.substr(cut))) return std::nullopt;
  return fmt::format("{}:{}", prefix->second, iri.substr(cut));
}

std::string Abbreviations::write(std::string_view iri) const {
  std::optional<std::string> name = shorten(iri);
  return name ? std::move(*name) : fmt::format("<{}>", clean_iri(iri));
}

}  // namespace sfumato::owl
