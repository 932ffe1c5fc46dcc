#pragma once

#include <QWidget>

#include "parts/style.hpp"
#include "parts/table.hpp"
#include "presenter/sheets.hpp"

namespace sfumato::gui {

/// Shows a sheet of the presenter. Its table is made anew when the columns change.
class SheetView : public QWidget {
  Q_OBJECT

 public:
  explicit SheetView(const char* name);

  void show_sheet(presenter::Sheet sheet);
  [[nodiscard]] Table* table() const { return table_; }
  /// Chooses the first row about this line.
  void follow(std::uint32_t line);

 signals:
  void why_asked(const QString& query);
  void line_chosen(std::uint32_t line);
  void row_chosen(const sfumato::presenter::Sheet::Row& row);

 private:
  void make_table();

  const char* name_;
  presenter::Sheet sheet_;
  Table* table_ = nullptr;
  QLabel* note_ = make_label("", "faint");
};

/// In a window of its own. `save`, if given, gets a button.
SheetView* open_sheet(QWidget* parent, const char* name, const presenter::Sheet& sheet,
                      const std::function<void()>& save = {});

}  // namespace sfumato::gui
