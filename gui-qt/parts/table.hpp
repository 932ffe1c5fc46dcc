#pragma once

#include <QAbstractTableModel>
#include <QTableView>
#include <functional>
#include <optional>
#include <vector>

namespace sfumato::gui {

struct Column {
  QString title;
  /// In characters; columns with 0 share what is left.
  int width = 0;
  bool is_number = false;
};

/// What a table asks for when a cell comes into view. Rows are numbered as they were given, however sorted.
struct Rows {
  std::size_t count = 0;
  std::function<QString(std::size_t row, int column)> text;
  /// The rest are optional. Number columns sort by `range`, and a cell with `has_bar` draws it.
  std::function<std::pair<double, double>(std::size_t row, int column)> range{};
  std::function<bool(std::size_t row, int column)> has_bar{};
  std::function<bool(std::size_t row)> is_faint{};
  /// The query that a row answers, if any. Its first cell then offers "why?".
  std::function<QString(std::size_t row)> query{};
  /// Whether it offers "×" there.
  std::function<bool(std::size_t row)> can_end{};
  std::function<bool(std::size_t row, int column)> is_marked{};
};

/// A virtual, sortable table that says so when it is empty, and can be copied or saved as CSV.
class Table : public QTableView {
  Q_OBJECT

 public:
  Table(const char* name, std::vector<Column> columns);

  /// With `keep_place`, the selection and the scroll position stay.
  void show_rows(Rows rows, const QString& hint_if_empty, bool keep_place = false);
  /// Without emitting `chosen`.
  void choose(std::size_t row);
  [[nodiscard]] std::optional<std::size_t> chosen_row() const;
  [[nodiscard]] const QString& hint() const { return hint_; }
  /// The rows as they are sorted.
  [[nodiscard]] QByteArray csv() const;

 signals:
  void chosen(std::size_t row);
  void why_asked(const QString& query);
  void end_asked(std::size_t row);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void changeEvent(QEvent* event) override;

 private:
  class Model;
  class BarDelegate;

  void size_columns();

  Model* model_;
  QString hint_;
  bool is_choosing_ = false;
};

}  // namespace sfumato::gui
