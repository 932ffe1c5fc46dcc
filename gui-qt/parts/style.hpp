// Colours and type, shared with the core's scenes, and small makers of widgets.
#pragma once

#include <QBoxLayout>
#include <QColor>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSplitter>
#include <QToolButton>
#include <initializer_list>
#include <string_view>

#include "presenter/messages.hpp"
#include "sfumato/scene.hpp"

namespace sfumato::gui {

Theme theme();
QColor colour(Ink ink);
/// 1 is the system's size of type; a projector wants more.
double type_scale();
void apply_style(Theme theme, double scale);
QFont code_font();

inline QString qt(std::string_view text) {
  return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}
/// A tooltip that shows the user's text as it is, where Qt would guess that it is HTML.
inline QString plain_tip(const QString& text) {
  return text.isEmpty() ? text : "<p>" + text.left(2000).toHtmlEscaped().replace('\n', "<br>") + "</p>";
}
inline QString qt(const presenter::Message& message) { return qt(message.text); }
namespace messages = presenter::messages;

/// A label of plain text. `role` picks its look: "faint", "hint", "heading" or "banner".
QLabel* make_label(const QString& text, const char* role = "");
QLineEdit* make_field(const char* name, const QString& placeholder);
QComboBox* make_choice(const char* name, const QString& purpose);
QToolButton* make_button(const char* name, const QString& text, const QString& tip);
QSplitter* make_splitter(const char* name, Qt::Orientation orientation,
                         std::initializer_list<std::pair<QWidget*, int>> parts);
/// Widgets side by side, each with its share of the spare room; a null one is empty room.
QWidget* make_row(std::initializer_list<std::pair<QWidget*, int>> parts);
QWidget* make_column(std::initializer_list<std::pair<QWidget*, int>> parts);

}  // namespace sfumato::gui
