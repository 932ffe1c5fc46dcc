#include "parts/style.hpp"

#include <QApplication>
#include <QFontDatabase>

namespace sfumato::gui {
namespace {

Theme current_theme = Theme::light;
double current_scale = 1;

QPalette make_palette() {
  QPalette palette(colour(Ink::card), colour(Ink::paper));
  for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText,
                          QPalette::HighlightedText}) {
    palette.setColor(role, colour(Ink::text));
    palette.setColor(QPalette::Disabled, role,
                     colour(Ink::line).darker(current_theme == Theme::light ? 125 : 65));
  }
  palette.setColor(QPalette::Base, colour(Ink::card));
  palette.setColor(QPalette::AlternateBase, colour(Ink::paper));
  palette.setColor(QPalette::ToolTipBase, colour(Ink::card));
  palette.setColor(QPalette::PlaceholderText, colour(Ink::faint));
  palette.setColor(QPalette::Highlight,
                   colour(Ink::accent_wash).darker(current_theme == Theme::light ? 106 : 80));
  palette.setColor(QPalette::Link, colour(Ink::accent));
  return palette;
}

QString make_sheet() {
  QString sheet = R"(
    QToolBar { border: 0; border-bottom: 1px solid $line; padding: 4px 6px; spacing: 6px; }
    QToolButton { padding: 3px 8px; border: 1px solid transparent; border-radius: 4px; }
    QToolButton:hover, QToolButton:focus, QToolButton:checked { background: $wash; border-color: $line; }
    QTabWidget::pane { border: 0; border-top: 1px solid $line; }
    QTabBar::tab { padding: 7px 10px; border-bottom: 2px solid transparent; color: $faint; }
    QTabBar::tab:selected { border-color: $accent; color: $text; }
    QTabBar::tab:hover { color: $text; }
    QHeaderView::section { background: $paper; color: $faint; border: 0; border-bottom: 1px solid $line; padding: 4px 7px; }
    QTableView::item { padding: 0 4px; border: 0; }
    QTableView::item:selected, QTreeView::item:selected { background: $chosen; color: $text; }
    QSplitter::handle { background: $line; }
    QLineEdit { padding: 4px 6px; border: 1px solid $line; border-radius: 4px; background: $card; }
    QLineEdit:focus { border-color: $accent; }
    QSlider::groove:horizontal { height: 4px; background: $line; border-radius: 2px; }
    QSlider::handle:horizontal { width: 14px; margin: -5px 0; border-radius: 7px; background: $accent; }
    QTableView#problems { border-top: 1px solid $line; }
    QStatusBar { border-top: 1px solid $line; color: $faint; }
    QLabel[role=faint], QLabel[role=hint] { color: $faint; }
    QLabel[role=hint] { padding: 24px; }
    QLabel[role=heading] { font-weight: bold; }
    QLabel[role=banner] { background: $tint; color: $warning; padding: 5px 10px; }
    QPushButton[role=card] { background: $card; border: 1px solid $line; border-radius: 7px; }
    QPushButton[role=card]:hover, QPushButton[role=card]:focus { border-color: $accent; })";
  for (const auto& [name, ink] :
       std::initializer_list<std::pair<const char*, Ink>>{{"$line", Ink::line},
                                                          {"$chosen", Ink::accent_wash},
                                                          {"$wash", Ink::wash},
                                                          {"$faint", Ink::faint},
                                                          {"$accent", Ink::accent},
                                                          {"$text", Ink::text},
                                                          {"$paper", Ink::paper},
                                                          {"$card", Ink::card},
                                                          {"$tint", Ink::warning_wash},
                                                          {"$warning", Ink::warning}}) {
    sheet.replace(name, colour(ink).name());
  }
  return sheet;
}

QWidget* make_box(QBoxLayout* layout, std::initializer_list<std::pair<QWidget*, int>> parts) {
  for (const auto& [part, stretch] : parts)
    part == nullptr ? layout->addStretch(stretch) : layout->addWidget(part, stretch);
  auto* box = new QWidget;
  box->setLayout(layout);
  return box;
}

}  // namespace

Theme theme() { return current_theme; }
double type_scale() { return current_scale; }
QColor colour(Ink ink) {
  return ink == Ink::none ? QColor(Qt::transparent) : QColor::fromRgb(colour_of(ink, current_theme));
}

void apply_style(Theme theme, double scale) {
  static const QFont system_font = QApplication::font();
  current_theme = theme;
  current_scale = scale;
  QFont font = system_font;
  font.setPointSizeF(std::max(10.0, system_font.pointSizeF()) * scale);
  qApp->setStyleSheet({});
  // Fusion is the one style that follows a palette on every desktop.
  QApplication::setStyle("Fusion");
  QApplication::setPalette(make_palette());
  QApplication::setFont(font);
  qApp->setStyleSheet(make_sheet());
}

QFont code_font() {
  QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
  font.setFamilies({"DejaVu Sans Mono", font.family()});
  font.setPointSizeF(QApplication::font().pointSizeF());
  return font;
}

QLabel* make_label(const QString& text, const char* role) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  label->setProperty("role", role);
  const std::string_view look = role;
  label->setWordWrap(look == "hint" || look == "banner");
  if (look == "hint") label->setAlignment(Qt::AlignCenter);
  return label;
}

QLineEdit* make_field(const char* name, const QString& placeholder) {
  auto* field = new QLineEdit;
  field->setObjectName(name);
  field->setPlaceholderText(placeholder);
  field->setAccessibleName(placeholder);
  field->setClearButtonEnabled(true);
  return field;
}

QComboBox* make_choice(const char* name, const QString& purpose) {
  auto* choice = new QComboBox;
  choice->setObjectName(name);
  choice->setAccessibleName(purpose);
  choice->setToolTip(purpose);
  return choice;
}

QToolButton* make_button(const char* name, const QString& text, const QString& tip) {
  auto* button = new QToolButton;
  button->setObjectName(name);
  button->setText(text);
  button->setToolTip(tip);
  button->setAccessibleName(tip);
  return button;
}

QSplitter* make_splitter(const char* name, Qt::Orientation orientation,
                         std::initializer_list<std::pair<QWidget*, int>> parts) {
  auto* splitter = new QSplitter(orientation);
  splitter->setObjectName(name);
  splitter->setHandleWidth(1);
  splitter->setChildrenCollapsible(false);
  QList<int> sizes;
  for (const auto& [part, share] : parts) {
    splitter->addWidget(part);
    splitter->setStretchFactor(splitter->count() - 1, 1);
    sizes.append(share * 1000);
  }
  splitter->setSizes(sizes);
  return splitter;
}

QWidget* make_row(std::initializer_list<std::pair<QWidget*, int>> parts) {
  auto* layout = new QHBoxLayout;
  layout->setContentsMargins(10, 6, 10, 6);
  return make_box(layout, parts);
}

QWidget* make_column(std::initializer_list<std::pair<QWidget*, int>> parts) {
  auto* layout = new QVBoxLayout;
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  return make_box(layout, parts);
}

}  // namespace sfumato::gui
