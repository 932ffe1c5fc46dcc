// How both editors colour a line. The page's editor cannot wait for the core, which runs in a worker, so the
// rules are data: patterns in the syntax that PCRE and JavaScript share.
#pragma once

#include <span>
#include <string_view>

#include "sfumato/outline.hpp"

namespace sfumato::presenter {

enum class TokenKind : std::uint8_t {
  plain,
  comment,
  string,
  bracket,
  number,
  word,
  statement,
  query,
  constructor,
  constant
};

std::string_view name_of(TokenKind kind);

/// At each place in a line, the first rule that matches there gives the next token.
struct TokenRule {
  TokenKind kind;
  std::string_view pattern;
};

/// A `word` is then looked up with `kind_of_word`.
std::span<const TokenRule> fuzzydl_tokens();
/// The syntaxes of OWL 2 are alike enough to share their rules.
std::span<const TokenRule> owl_tokens();

/// After a round bracket, keywords may be in any case. Elsewhere only constants are keywords.
TokenKind kind_of_word(std::string_view word, bool follows_bracket);

}  // namespace sfumato::presenter
