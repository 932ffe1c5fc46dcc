#include "parts/text_file.hpp"

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>

namespace sfumato::gui {

QByteArray TextFile::bytes() const {
  const QString whole = QString(text).replace('\n', line_end);
  QStringEncoder encoder(
      encoding, has_byte_order_mark ? QStringConverter::Flag::WriteBom : QStringConverter::Flag::Default);
  const QByteArray encoded = encoder(whole);
  // Latin-1 cannot hold every character that has been typed since.
  return encoder.hasError() ? whole.toUtf8() : encoded;
}

QString read_text_file(const QString& path, TextFile& file) {
  if (QFileInfo(path).isDir()) return "it is a folder";
  QFile source(path);
  if (!source.open(QIODevice::ReadOnly)) return source.errorString();
  const QByteArray bytes = source.readAll();
  if (source.error() != QFileDevice::NoError) return source.errorString();

  TextFile read;
  const std::optional<QStringConverter::Encoding> marked = QStringConverter::encodingForData(bytes);
  read.has_byte_order_mark = marked.has_value();
  read.encoding = marked.value_or(QStringConverter::Utf8);
  QStringDecoder decoder(read.encoding, QStringConverter::Flag::Stateless);
  read.text = decoder(bytes);
  if (decoder.hasError()) read = {QString::fromLatin1(bytes), QStringConverter::Latin1};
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
