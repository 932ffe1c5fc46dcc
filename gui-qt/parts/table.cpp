#include "parts/table.hpp"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStyledItemDelegate>
#include <numeric>

#include "parts/style.hpp"
#include "sfumato/text.hpp"

namespace sfumato::gui {

namespace {

constexpr const char* why_text = "why?";

QRect why_box(QRect cell, const QFontMetrics& metrics) {
  cell.setLeft(cell.right() - metrics.horizontalAdvance(why_text) - 16);
  return cell;
}

QRect end_box(QRect cell, const QFontMetrics& metrics) {
  cell.setRight(why_box(cell, metrics).left() - 1);
  cell.setLeft(cell.right() - cell.height());
  return cell;
}

}  // namespace

class Table::Model : public QAbstractTableModel {
 public:
  Model(std::vector<Column> all_columns, QObject* parent)
      : QAbstractTableModel(parent), columns(std::move(all_columns)) {}

  std::vector<Column> columns;
  Rows rows;
  std::vector<std::size_t> order;

  [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
    return parent.isValid() ? 0 : static_cast<int>(order.size());
  }
  [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
    return static_cast<int>(columns.size());
  }
  [[nodiscard]] std::size_t row_of(const QModelIndex& index) const {
    return order[static_cast<std::size_t>(index.row())];
  }

  [[nodiscard]] QString query_of(const QModelIndex& index) const {
    return rows.query && index.isValid() ? rows.query(row_of(index)) : QString();
  }

  [[nodiscard]] bool can_end(const QModelIndex& index) const {
    return rows.can_end && index.isValid() && rows.can_end(row_of(index));
  }

  [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
    return orientation == Qt::Horizontal && role == Qt::DisplayRole
               ? columns[static_cast<std::size_t>(section)].title
               : QVariant();
  }

  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
    if (role == Qt::DisplayRole)
      return rows.text(row_of(index), index.column()).left(1000).replace('\n', "; ");
    if (role == Qt::ToolTipRole) return plain_tip(rows.text(row_of(index), index.column()));
    if (role == Qt::ForegroundRole && rows.is_faint && rows.is_faint(row_of(index)))
      return colour(Ink::faint);
    if (role == Qt::ForegroundRole && rows.is_marked && rows.is_marked(row_of(index), index.column()))
      return colour(Ink::warning);
    return {};
  }

  void sort(int column, Qt::SortOrder direction) override {
    sort_column_ = column;
    direction_ = direction;
    reset(rows);
  }

  void reset(Rows fresh) {
    beginResetModel();
    rows = std::move(fresh);
    order.resize(rows.count);
    std::iota(order.begin(), order.end(), 0);
    if (sort_column_ >= 0 && columns[static_cast<std::size_t>(sort_column_)].is_number) {
      sort_by([&](std::size_t row) {
        return rows.range ? rows.range(row, sort_column_).first : rows.text(row, sort_column_).toDouble();
      });
    } else if (sort_column_ >= 0) {
      sort_by([&](std::size_t row) { return rows.text(row, sort_column_).toCaseFolded(); });
    }
    endResetModel();
  }

 private:
  template <class Key>
  void sort_by(Key key_of) {
    std::vector<decltype(key_of(0))> keys;
    keys.reserve(order.size());
    for (const std::size_t row : order) keys.push_back(key_of(row));
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return direction_ == Qt::AscendingOrder ? keys[a] < keys[b] : keys[b] < keys[a];
    });
  }

  int sort_column_ = -1;
  Qt::SortOrder direction_ = Qt::AscendingOrder;
};

class Table::BarDelegate : public QStyledItemDelegate {
 public:
  explicit BarDelegate(Model* model) : QStyledItemDelegate(model), model_(model) {}

  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
    QStyleOptionViewItem cell = option;
    cell.state &= ~QStyle::State_HasFocus;
    const Rows& rows = model_->rows;
    const std::size_t row = model_->row_of(index);
    const auto draw_button = [&](const QRect& box, const QString& text) {
      if ((option.state & QStyle::State_Selected) != 0) painter->fillRect(box, colour(Ink::accent_wash));
      painter->setPen(colour(Ink::accent));
      painter->drawText(box, Qt::AlignCenter, text);
      cell.rect.setRight(box.left() - 1);
    };
    const bool has_why = !model_->query_of(index).isEmpty();
    if (index.column() == 0 && (has_why || model_->can_end(index)))
      draw_button(why_box(option.rect, option.fontMetrics), has_why ? why_text : "");
    if (index.column() == 0 && model_->can_end(index))
      draw_button(end_box(option.rect, option.fontMetrics), "×");
    // The style sheet overrides a model's background.
    if (rows.is_marked && rows.is_marked(row, index.column())) {
      painter->fillRect(option.rect, colour(Ink::warning_wash));
      cell.state &= ~QStyle::State_Selected;
    }
    if (!rows.has_bar || !rows.has_bar(row, index.column()))
      return QStyledItemDelegate::paint(painter, cell, index);

    const int width = option.fontMetrics.horizontalAdvance("0000000") + 12;
    if ((option.state & QStyle::State_Selected) != 0)
      painter->fillRect(option.rect, colour(Ink::accent_wash));
    cell.rect.adjust(width, 0, 0, 0);
    QStyledItemDelegate::paint(painter, cell, index);
    const auto [lower, upper] = rows.range(row, index.column());
    const QRectF track(option.rect.left() + 6, option.rect.center().y() - 3, width - 12, 7);
    const bool is_faint = rows.is_faint && rows.is_faint(row);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(Qt::NoPen);
    // The sure part is solid, and the part between the bounds is in the colour of doubt.
    for (const auto& [share, ink] : {std::pair(1.0, Ink::line),
                                     {upper > lower ? upper : 0, Ink::warning},
                                     {lower, is_faint ? Ink::faint : Ink::accent}}) {
      painter->setBrush(colour(ink));
      painter->setOpacity(ink == Ink::line ? 0.45 : 1);
      if (share > 0)
        painter->drawRoundedRect(QRectF(track.topLeft(), QSizeF(track.width() * share, track.height())), 3,
                                 3);
    }
    painter->restore();
  }

 private:
  Model* model_;
};

Table::Table(const char* name, std::vector<Column> columns) : model_(new Model(std::move(columns), this)) {
  setObjectName(name);
  setAccessibleName(name);
  setModel(model_);
  setItemDelegate(new BarDelegate(model_));
  setFrameShape(QFrame::NoFrame);
  setShowGrid(false);
  setWordWrap(false);
  setTabKeyNavigation(false);
  setSelectionBehavior(SelectRows);
  setSelectionMode(SingleSelection);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  verticalHeader()->hide();
  verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
  horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
  horizontalHeader()->setHighlightSections(false);
  horizontalHeader()->setSortIndicatorClearable(true);
  horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
  setSortingEnabled(true);
  size_columns();
  const auto announce = [this](const QModelIndex& index) {
    if (index.isValid() && !is_choosing_) emit chosen(model_->row_of(index));
  };
  connect(selectionModel(), &QItemSelectionModel::selectionChanged, this,
          [announce](const QItemSelection& now) { announce(now.indexes().value(0)); });
  connect(this, &QTableView::activated, this, announce);
}

void Table::size_columns() {
  const QFontMetrics metrics(QApplication::font());
  verticalHeader()->setDefaultSectionSize(metrics.height() + 9);
  for (int i = 0; const Column& column : model_->columns) {
    horizontalHeader()->setSectionResizeMode(
        i, column.width == 0 ? QHeaderView::Stretch : QHeaderView::Interactive);
    setColumnWidth(i++, column.width * metrics.horizontalAdvance('0') + 12);
  }
}

void Table::show_rows(Rows rows, const QString& hint_if_empty, bool keep_place) {
  const std::optional<std::size_t> before = chosen_row();
  const int scrolled = verticalScrollBar()->value();
  hint_ = rows.count == 0 ? hint_if_empty : QString();
  model_->reset(std::move(rows));
  if (keep_place && before) choose(*before);
  doItemsLayout();
  verticalScrollBar()->setValue(keep_place ? scrolled : 0);
}

void Table::choose(std::size_t row) {
  const auto at = std::find(model_->order.begin(), model_->order.end(), row);
  if (at == model_->order.end()) return;
  const QScopedValueRollback guard(is_choosing_, true);
  setCurrentIndex(model_->index(static_cast<int>(at - model_->order.begin()), 0));
}

std::optional<std::size_t> Table::chosen_row() const {
  const QModelIndexList selected = selectedIndexes();
  return selected.isEmpty() ? std::nullopt : std::optional(model_->row_of(selected[0]));
}

QByteArray Table::csv() const {
  std::vector<std::string> cells;
  for (const Column& column : model_->columns) cells.push_back(column.title.toStdString());
  std::string text = csv_line(cells);
  for (const std::size_t row : model_->order) {
    for (std::size_t i = 0; i < cells.size(); ++i)
      cells[i] = model_->rows.text(row, static_cast<int>(i)).toStdString();
    text += csv_line(cells);
  }
  return QByteArray::fromStdString(text);
}

void Table::paintEvent(QPaintEvent* event) {
  QTableView::paintEvent(event);
  QPainter painter(viewport());
  painter.setPen(colour(Ink::faint));
  painter.drawText(viewport()->rect().adjusted(20, 0, -20, 0), Qt::AlignCenter | Qt::TextWordWrap, hint_);
}

void Table::keyPressEvent(QKeyEvent* event) {
  const std::optional<std::size_t> row = chosen_row();
  if (event->text() == "?" && !model_->query_of(currentIndex()).isEmpty())
    return emit why_asked(model_->query_of(currentIndex()));
  if (event->key() == Qt::Key_Delete && model_->can_end(currentIndex()))
    return emit end_asked(model_->row_of(currentIndex()));
  if (!event->matches(QKeySequence::Copy) || !row) return QTableView::keyPressEvent(event);
  QStringList cells;
  for (int i = 0; i < model_->columnCount({}); ++i) cells.append(model_->rows.text(*row, i));
  QApplication::clipboard()->setText(cells.join('\t'));
}

void Table::mouseReleaseEvent(QMouseEvent* event) {
  QTableView::mouseReleaseEvent(event);
  const QModelIndex index = indexAt(event->pos());
  if (index.column() != 0 || event->button() != Qt::LeftButton) return;
  const QString query = model_->query_of(index);
  if (!query.isEmpty() && why_box(visualRect(index), fontMetrics()).contains(event->pos()))
    emit why_asked(query);
  if (model_->can_end(index) && end_box(visualRect(index), fontMetrics()).contains(event->pos()))
    emit end_asked(model_->row_of(index));
}

void Table::changeEvent(QEvent* event) {
  QTableView::changeEvent(event);
  if (event->type() == QEvent::FontChange || event->type() == QEvent::StyleChange) size_columns();
}

}  // namespace sfumato::gui
