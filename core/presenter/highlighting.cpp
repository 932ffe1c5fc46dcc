#include "presenter/highlighting.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <string>

namespace sfumato::presenter {

std::string_view name_of(TokenKind kind) {
  return std::array{"plain", "comment",   "string", "bracket",     "number",
                    "word",  "statement", "query",  "constructor", "constant"}
      .at(static_cast<std::size_t>(kind));
}

std::span<const TokenRule> fuzzydl_tokens() {
  static constexpr std::array<TokenRule, 6> rules{{
      {TokenKind::plain, R"([\s,]+)"},
      {TokenKind::comment, R"([%#].*)"},
      {TokenKind::string, R"("[^"]*"?)"},
      {TokenKind::bracket, R"([()\[\]{}])"},
      {TokenKind::number, R"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?![^\s()\[\]{},"%]))"},
      {TokenKind::word, R"([^\s()\[\]{},"%]+)"},
  }};
  return rules;
}

std::span<const TokenRule> owl_tokens() {
  static constexpr std::array<TokenRule, 7> rules{{
      {TokenKind::plain, R"(\s+)"},
      {TokenKind::comment, R"(<!--.*?(?:-->|$)|#(?:[ #].*|$))"},
      {TokenKind::string, R"("[^"\\]*(?:\\.[^"\\]*)*"?)"},
      {TokenKind::constant, R"(<(?:[a-z]+:/|urn:)[^\s<>]*>)"},
      {TokenKind::statement, R"(</?[\w:.-]+|/?>|@\w+|[A-Z]\w+(?=\(|:\s|:$))"},
      {TokenKind::bracket, R"([()\[\]{}])"},
      {TokenKind::plain, R"([^\s()\[\]{}<>"]+|.)"},
  }};
  return rules;
}

TokenKind kind_of_word(std::string_view word, bool follows_bracket) {
  static const std::map<std::string_view, WordKind> kinds = [] {
    std::map<std::string_view, WordKind> all;
    for (const Keyword& keyword : keywords()) all[keyword.word] = keyword.kind;
    return all;
  }();
  std::string key(word);
  if (follows_bracket)
    std::transform(key.begin(), key.end(), key.begin(),
                   [](unsigned char c) { return c < 0x80 ? std::tolower(c) : c; });
  const auto found = kinds.find(key);
  if (found == kinds.end() || (!follows_bracket && found->second != WordKind::constant))
    return TokenKind::plain;
  return std::array{TokenKind::statement, TokenKind::query, TokenKind::constructor, TokenKind::constant}.at(
      static_cast<std::size_t>(found->second));
}

}  // namespace sfumato::presenter
