#include "parts/lexing.hpp"

#include <QRegularExpression>

#include "parts/style.hpp"
#include "presenter/highlighting.hpp"

namespace sfumato::gui {
namespace {

using presenter::TokenKind;

/// The rules of one language as one expression, with a group for each.
class Lexer {
 public:
  explicit Lexer(std::span<const presenter::TokenRule> rules) : rules_(rules) {
    QStringList groups;
    for (const presenter::TokenRule& rule : rules) groups.append('(' + qt(rule.pattern) + ')');
    tokens_.setPattern(groups.join('|'));
  }

  template <class Visit>
  void for_each_token(const QString& line, Visit visit) const {
    bool follows_bracket = false;
    for (const QRegularExpressionMatch& match : tokens_.globalMatch(line)) {
      TokenKind kind = rules_[static_cast<std::size_t>(match.lastCapturedIndex() - 1)].kind;
      if (kind == TokenKind::plain) continue;
      if (kind == TokenKind::word)
        kind = presenter::kind_of_word(match.captured().toStdString(), follows_bracket);
      visit(kind, static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()));
      follows_bracket = match.capturedView() == u"(";
    }
  }

 private:
  std::span<const presenter::TokenRule> rules_;
  QRegularExpression tokens_;
};

const Lexer& fuzzydl_lexer() {
  static const Lexer lexer(presenter::fuzzydl_tokens());
  return lexer;
}

Ink ink_of(TokenKind kind) {
  const auto series = [](int index) { return static_cast<Ink>(static_cast<int>(Ink::series) + index); };
  switch (kind) {
    case TokenKind::comment:
    case TokenKind::bracket: return Ink::faint;
    case TokenKind::string: return Ink::warning;
    case TokenKind::number: return series(1);
    case TokenKind::statement: return Ink::accent;
    case TokenKind::query: return series(5);
    case TokenKind::constructor: return series(3);
    case TokenKind::constant: return series(2);
    default: return Ink::text;
  }
}

QList<QTextLayout::FormatRange> colour_with(const Lexer& lexer, const QString& line) {
  QList<QTextLayout::FormatRange> ranges;
  lexer.for_each_token(line, [&](TokenKind kind, int start, int length) {
    QTextCharFormat format;
    format.setForeground(colour(ink_of(kind)));
    ranges.append({start, length, format});
  });
  return ranges;
}

}  // namespace

QList<QTextLayout::FormatRange> colour_line(const QString& line) {
  return colour_with(fuzzydl_lexer(), line);
}

QList<QTextLayout::FormatRange> colour_owl_line(const QString& line) {
  static const Lexer lexer(presenter::owl_tokens());
  return colour_with(lexer, line);
}

QList<int> brackets_of(const QString& line) {
  QList<int> columns;
  fuzzydl_lexer().for_each_token(line, [&](TokenKind kind, int start, int /*length*/) {
    if (kind == TokenKind::bracket) columns.append(start);
  });
  return columns;
}

int word_start(QStringView line, int end) {
  while (end > 0 && !line[end - 1].isSpace() && !QStringView(u"()[]{},\"%").contains(line[end - 1])) --end;
  return end;
}

}  // namespace sfumato::gui
