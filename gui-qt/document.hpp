#pragma once

#include <QObject>

#include "parts/editor.hpp"
#include "parts/text_file.hpp"

namespace sfumato::gui {

/// The editor's text as a file. Nothing replaces unsaved text unless the user has agreed.
class Document : public QObject {
  Q_OBJECT

 public:
  Document(Editor& editor, QWidget* window);

  /// Each of these returns false if it failed, which it says, or if the user backed out.
  bool open(const QString& path);
  /// Shows the one that no other imports, and reads the rest with it. Tables, and files that the open text
  /// imports, join that instead. A file with a SPARQL query is asked.
  bool open_together(QStringList paths);
  bool choose_and_open();
  /// A text that has no file yet.
  bool start(const QString& name, const QString& text);
  bool save();
  bool save_as();
  bool may_discard();

  [[nodiscard]] const QString& name() const { return name_; }
  /// Its name, if it has no file yet.
  [[nodiscard]] const QString& path() const { return path_.isEmpty() ? name_ : path_; }
  [[nodiscard]] const QStringList& companions() const { return companions_; }
  void drop_tables();
  void drop_companion(const QString& path);
  [[nodiscard]] QString folder() const;
  static QStringList recent_files();

 signals:
  /// The editor holds another text.
  void replaced();
  void companions_changed();
  void renamed();
  void query_opened(const QString& query);

 private:
  bool open_queries(const QStringList& paths);
  [[nodiscard]] bool belong_to_text(std::vector<Source> sources) const;
  bool load(const QString& path, const QStringList& companions);
  void adopt(const QString& path, const QString& name, TextFile file, const QStringList& companions);
  bool save_to(const QString& path);
  void remember(const QString& path);

  Editor& editor_;
  QWidget* window_;
  QString path_;
  QString name_;
  QStringList companions_;
  TextFile format_;
};

/// A dialog that shows paths and messages as plain text.
void report_failure(QWidget* window, const QString& what, const QString& why);
/// Empty if the user backs out. The suffix is added before the dialog asks about overwriting.
QString ask_where_to_save(QWidget* window, const QString& title, const QString& suggestion);

}  // namespace sfumato::gui
