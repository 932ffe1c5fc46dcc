#include "io/owl/read/lexer.hpp"

#include <fmt/format.h>

#include "io/text/typography.hpp"

namespace sfumato::owl {
namespace {

constexpr std::array<bool, 256> ends_word = [] {
  std::array<bool, 256> ends{};
  for (std::size_t c = 0; c <= ' '; ++c) ends[c] = true;
  for (const char c : std::string_view("()[]{},=<>^\"")) ends[static_cast<unsigned char>(c)] = true;
  return ends;
}();

}  // namespace

std::size_t Lexer::end_of_token() const {
  std::size_t at = start_ + 1;
  if (text_[start_] == '\'' && input_.resolve) {
    // An apostrophe within a word closes nothing.
    const auto closes = [&] {
      return text_[at] == '\'' &&
             (at + 1 == text_.size() || ends_word[static_cast<unsigned char>(text_[at + 1])]);
    };
    while (at < text_.size() && !closes()) ++at;
    if (at++ == text_.size()) throw SyntaxError{place(), "this label lacks its closing quote"};
  } else if (kind_ == Kind::word) {
    while (at < text_.size() && !ends_word[static_cast<unsigned char>(text_[at])] &&
           (!is_wide(text_[at]) || wide_blank_length(text_.substr(at)) == 0))
      ++at;
  } else if (kind_ == Kind::string) {
    while (at < text_.size() && text_[at] != '"') at += text_[at] == '\\' ? 2 : 1;
    if (at++ >= text_.size()) throw SyntaxError{place(), "this string is never closed"};
  } else if (kind_ == Kind::iri) {
    while (at < text_.size() && text_[at] != '>' && text_[at] != '\n' && text_[at] != '<') ++at;
    if (at == text_.size() || text_[at++] != '>') throw SyntaxError{place(), "this IRI lacks its '>'"};
  } else if (const std::string_view pair = text_.substr(start_, 2);
             pair == "<=" || pair == ">=" || pair == "^^") {
    ++at;
  }
  return at;
}

void Lexer::advance() {
  input_.monitor.tick();
  for (start_ = end_; start_ < text_.size(); ++start_) {
    if (text_[start_] == '#')
      start_ = std::min(text_.find_first_of("\r\n", start_), text_.size() - 1);
    else if (const std::size_t blank = is_wide(text_[start_]) ? wide_blank_length(text_.substr(start_)) : 0;
             blank > 0)
      start_ += blank - 1;
    else if (static_cast<unsigned char>(text_[start_]) > ' ')
      break;
  }
  if (start_ >= text_.size()) {
    kind_ = Kind::end;
    token_ = {};
    return;
  }
  const char first = text_[start_];
  if (is_wide(first) && quote_length(text_.substr(start_)) > 0)
    throw SyntaxError{place(), "this quote should be a straight one"};
  // In Manchester syntax, '<' before a number or a string is a facet.
  const bool starts_iri = first == '<' && (input_.document.syntax != Syntax::manchester ||
                                           text_.substr(start_ + 1, 1).find_first_of("= \t\"-+0123456789") ==
                                               std::string_view::npos);
  kind_ = first == '"'                                   ? Kind::string
          : starts_iri                                   ? Kind::iri
          : ends_word[static_cast<unsigned char>(first)] ? Kind::symbol
                                                         : Kind::word;
  end_ = end_of_token();
  const std::size_t margin = kind_ == Kind::string || kind_ == Kind::iri ? 1 : 0;
  token_ = text_.substr(start_ + margin, end_ - start_ - 2 * margin);
}

bool Lexer::accept(std::string_view word) {
  if (!is(word)) return false;
  advance();
  return true;
}

void Lexer::expect(std::string_view word) {
  if (!accept(word)) unexpected(fmt::format("'{}'", word));
}

void Lexer::unexpected(std::string_view wanted) const {
  constexpr std::size_t longest = 60;
  throw SyntaxError{
      place(), kind_ == Kind::end
                   ? fmt::format("expected {}, but the {} ends", wanted, input_.resolve ? "text" : "file")
                   : fmt::format("expected {}, but found '{}'", wanted, token_.substr(0, longest))};
}

std::string_view Lexer::take(Kind wanted, std::string_view what) {
  if (kind_ != wanted) unexpected(what);
  const std::string_view taken = token_;
  advance();
  return taken;
}

TermId Lexer::take_name() {
  if (!is_name()) unexpected("a name");
  if (kind_ == Kind::word && token_[0] == '\'' && !input_.resolve)
    throw SyntaxError{place(), "a label in single quotes is only how Protégé shows a name; write its IRI"};
  const TermId name = kind_ == Kind::iri && !input_.resolve
                          ? input_.terms.iri(token_)
                          : input_.abbreviated(text_.substr(start_, end_ - start_), place());
  advance();
  return name;
}

TermId Lexer::take_literal() {
  const std::string_view quoted = take(Kind::string, "a literal");
  std::string text;
  for (std::size_t i = 0; i < quoted.size(); ++i) {
    if (quoted[i] == '\\' && (quoted[i + 1] == '"' || quoted[i + 1] == '\\')) ++i;
    text += quoted[i];
  }
  if (accept("^^")) return input_.terms.literal(text, take_name());
  if (kind_ != Kind::word || token_[0] != '@') return input_.terms.literal(text);
  return input_.terms.tagged(text, take(Kind::word, "a language").substr(1));
}

}  // namespace sfumato::owl
