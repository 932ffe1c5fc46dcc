#include "parts/sheet_view.hpp"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QVBoxLayout>
#include <cmath>

namespace sfumato::gui {
namespace {

/// What a cell sorts by, if it has a number or a date.
std::optional<double> key_of(const presenter::Sheet::Row& row, std::size_t column) {
  if (column < row.keys.size())
    return std::isnan(row.keys[column]) ? std::nullopt : std::optional(row.keys[column]);
  bool is_number = false;
  const double value = qt(row.cells[column]).toDouble(&is_number);
  return is_number ? std::optional(value) : std::nullopt;
}

}  // namespace

SheetView::SheetView(const char* name) : name_(name) {
  note_->setWordWrap(true);
  note_->setContentsMargins(8, 6, 8, 6);
  setLayout(new QVBoxLayout);
  layout()->setContentsMargins(0, 0, 0, 0);
  layout()->setSpacing(0);
  layout()->addWidget(note_);
  make_table();
}

void SheetView::make_table() {
  constexpr std::size_t sampled_rows = 200;
  constexpr qsizetype widest = 24;
  std::vector<Column> columns;
  for (std::size_t i = 0; i < sheet_.columns.size(); ++i) {
    qsizetype width = qt(sheet_.columns[i]).size();
    bool is_number = !sheet_.rows.empty();
    const bool has_keys = std::any_of(
        sheet_.rows.begin(), sheet_.rows.end(),
        [i](const presenter::Sheet::Row& row) { return i < row.keys.size() && !std::isnan(row.keys[i]); });
    for (std::size_t row = 0; row < std::min(sampled_rows, sheet_.rows.size()); ++row) {
      const QString cell = qt(sheet_.rows[row].cells[i]);
      width = std::max(width, cell.size());
      is_number = is_number && (has_keys || cell.isEmpty() || key_of(sheet_.rows[row], i));
    }
    const bool has_bars = i + 1 == sheet_.columns.size() && !sheet_.rows.empty() && sheet_.rows[0].degree;
    // Of two columns of words, the first names what the second explains.
    const bool is_key = i == 0 && sheet_.columns.size() == 2 && !sheet_.rows.empty() &&
                        !sheet_.rows[0].degree && width <= 2 * widest &&
                        key_of(sheet_.rows[0], 1) == std::nullopt;
    const bool stretches =
        !is_key && (i == 0 || width > widest || (sheet_.columns.size() == 2 && !is_number));
    columns.push_back({qt(sheet_.columns[i]),
                       has_bars    ? 22
                       : stretches ? 0
                                   : static_cast<int>(width) + 3,
                       is_number || has_bars});
  }
  delete std::exchange(table_, new Table(name_, std::move(columns)));
  static_cast<QVBoxLayout*>(layout())->insertWidget(0, table_, 1);
  connect(table_, &Table::why_asked, this, &SheetView::why_asked);
  connect(table_, &Table::chosen, this, [this](std::size_t row) {
    emit line_chosen(sheet_.rows[row].line);
    emit row_chosen(sheet_.rows[row]);
  });
}

void SheetView::show_sheet(presenter::Sheet sheet) {
  const bool has_same_columns = sheet.columns == sheet_.columns;
  sheet_ = std::move(sheet);
  if (!has_same_columns) make_table();
  const auto cell = [this](std::size_t row, int column) {
    return qt(sheet_.rows[row].cells[static_cast<std::size_t>(column)]);
  };
  const auto has_bar = [this](std::size_t row, int column) {
    return sheet_.rows[row].degree && column + 1 == std::ssize(sheet_.columns);
  };
  const auto range = [this, has_bar](std::size_t row, int column) {
    const double value = key_of(sheet_.rows[row], static_cast<std::size_t>(column)).value_or(-HUGE_VAL);
    const Degree degree =
        has_bar(row, column) ? sheet_.rows[row].degree.value_or(Degree{}) : Degree{value, value};
    return std::pair(degree.lower, degree.upper);
  };
  table_->show_rows({sheet_.rows.size(),
                     cell,
                     range,
                     has_bar,
                     {},
                     [this](std::size_t row) { return qt(sheet_.rows[row].query); },
                     {},
                     [this](std::size_t row, int column) {
                       const std::vector<std::uint32_t>& marked = sheet_.rows[row].marked;
                       return std::count(marked.begin(), marked.end(), column) > 0;
                     }},
                    "", has_same_columns);
  note_->setText(qt(sheet_.note));
  note_->setVisible(!sheet_.note.empty());
}

void SheetView::follow(std::uint32_t line) {
  const auto found = std::find_if(sheet_.rows.begin(), sheet_.rows.end(),
                                  [&](const presenter::Sheet::Row& row) { return row.line == line; });
  table_->choose(static_cast<std::size_t>(found - sheet_.rows.begin()));
}

SheetView* open_sheet(QWidget* parent, const char* name, const presenter::Sheet& sheet,
                      const std::function<void()>& save) {
  constexpr std::size_t few_rows = 6;
  auto* view = new SheetView(name);
  auto* dialog = new QDialog(parent);
  auto* buttons =
      new QDialogButtonBox(save ? QDialogButtonBox::Close | QDialogButtonBox::Save : QDialogButtonBox::Close);
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::close);
  if (save) QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, save);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle(qt(sheet.title));
  dialog->setLayout(new QVBoxLayout);
  dialog->layout()->addWidget(view);
  dialog->layout()->addWidget(buttons);
  view->show_sheet(sheet);
  dialog->resize(980, sheet.rows.size() <= few_rows ? 300 : 520);
  dialog->show();
  return view;
}

}  // namespace sfumato::gui
