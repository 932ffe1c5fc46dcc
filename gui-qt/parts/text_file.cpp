#include "parts/text_file.hpp"

#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>
#include <QSaveFile>

#include "sfumato/formats.hpp"

namespace sfumato::gui {

namespace {

/// Qt knows Latin-1 alone, which has controls where Windows-1252 has these.
QString to_latin1_codes(QString text) {
  for (int byte = 0x80; byte < 0xA0; ++byte)
    text.replace(QString::fromStdString(decode({static_cast<char>(byte)}).text), QChar(byte));
  return text;
}

/// Another encoding in an XML declaration would make other programs misread all that is not ASCII.
QString declared_as_utf8(QString text) {
  static const QRegularExpression declaration(R"(^<\?xml[^>]*encoding\s*=\s*["']\K(?!utf-8["'])[^"']*)",
                                              QRegularExpression::CaseInsensitiveOption);
  const bool is_ascii = std::all_of(text.cbegin(), text.cend(), [](QChar c) { return c.unicode() < 0x80; });
  return is_ascii ? text : text.replace(declaration, "UTF-8");
}

}  // namespace

QByteArray TextFile::bytes() const {
  QString whole = QString(text).replace('\n', line_end);
  if (encoding == QStringConverter::Utf8) whole = declared_as_utf8(whole);
  QStringEncoder encoder(
      encoding, has_byte_order_mark ? QStringConverter::Flag::WriteBom : QStringConverter::Flag::Default);
  const QByteArray encoded = encoder(encoding == QStringConverter::Latin1 ? to_latin1_codes(whole) : whole);
  // One byte cannot hold every character that has been typed since.
  return encoder.hasError() ? declared_as_utf8(whole).toUtf8() : encoded;
}

QString read_text_file(const QString& path, TextFile& file) {
  if (QFileInfo(path).isDir()) return "it is a folder";
  QFile source(path);
  if (!source.open(QIODevice::ReadOnly)) return source.errorString();
  const QByteArray bytes = source.read(std::min<qint64>(source.size(), max_file_size) + 1);
  if (source.error() != QFileDevice::NoError) return source.errorString();

  const Decoded decoded = decode(bytes.toStdString());
  if (!decoded.error.empty()) return QString::fromStdString(decoded.error);
  TextFile read{QString::fromStdString(decoded.text)};
  read.is_packed = bytes.startsWith("\x1F\x8B");
  const std::optional<QStringConverter::Encoding> marked = QStringConverter::encodingForData(bytes);
  read.has_byte_order_mark = marked.has_value();
  read.encoding = marked.value_or(read.is_packed || bytes.isValidUtf8() ? QStringConverter::Utf8
                                                                        : QStringConverter::Latin1);
  if (read.text.contains(QChar::Null)) return "it is not a text file";
  if (read.text.contains('\r')) read.line_end = read.text.contains("\r\n") ? "\r\n" : "\r";
  read.text.replace("\r\n", "\n").replace('\r', '\n');
  file = std::move(read);
  return {};
}

QString write_atomically(const QString& path, const QByteArray& bytes) {
  QSaveFile file(path);
  const bool written = file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size() && file.commit();
  return written ? QString() : file.errorString();
}

}  // namespace sfumato::gui
