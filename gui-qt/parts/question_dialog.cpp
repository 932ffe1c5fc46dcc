#include "parts/question_dialog.hpp"

#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QPointer>
#include <QPushButton>

#include "parts/sheet_view.hpp"
#include "presenter/least_change.hpp"

namespace sfumato::gui {

namespace {

using SheetQuestion = std::function<presenter::Sheet(Reasoner&, const Control&)>;

/// `read_form` gives the question as the form has it. It is asked again when the ontology changes.
void open_question(QWidget* parent, Analyst& analyst, const char* name, QWidget* form, int height,
                   const std::function<SheetQuestion()>& read_form) {
  auto* dialog = new QDialog(parent);
  auto* view = new SheetView(name);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  QPushButton* find = buttons->addButton("Find", QDialogButtonBox::ActionRole);
  find->setObjectName("find");
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setLayout(new QVBoxLayout);
  for (QWidget* part : std::initializer_list<QWidget*>{form, view, buttons})
    dialog->layout()->addWidget(part);
  find->setDefault(true);
  const QString job = QString("%1 %2").arg(name).arg(reinterpret_cast<quintptr>(dialog));
  const auto ask = [&analyst, job, read_form, view = QPointer(view)] {
    view->show_sheet({.note = std::string(messages::working.text)});
    analyst.run(
        Analyst::structure, job, read_form(), [view](const std::shared_ptr<const presenter::Sheet>& sheet) {
          if (!view) return;
          view->show_sheet(sheet ? *sheet : presenter::Sheet{.note = std::string(messages::stopped.text)});
          if (sheet) view->window()->setWindowTitle(qt(sheet->title));
        });
  };
  QObject::connect(find, &QPushButton::clicked, dialog, ask);
  QObject::connect(&analyst, &Analyst::changed, dialog, ask);
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::close);
  QObject::connect(dialog, &QDialog::finished, &analyst, [&analyst, job] { analyst.stop_job(job, true); });
  dialog->resize(720, height);
  dialog->show();
  ask();
}

}  // namespace

void open_what_if(QWidget* parent, Analyst& analyst, const std::string& query) {
  QComboBox* side = make_choice("what-if-side", "From which side");
  side->addItems({"At least", "At most"});
  auto* degree = new QDoubleSpinBox;
  degree->setObjectName("what-if-degree");
  degree->setAccessibleName("The degree");
  degree->setRange(0, 1);
  degree->setDecimals(3);
  degree->setSingleStep(0.05);
  degree->setValue(1);
  QLineEdit* vary = make_field("what-if-vary", "all that counts");
  open_question(parent, analyst, "changes",
                make_row({{side, 0}, {degree, 0}, {make_label("by changing", "faint"), 0}, {vary, 1}}), 320,
                [=] {
                  return [query, aim = degree->value(), is_at_most = side->currentIndex() == 1,
                          names = vary->text().toStdString()](Reasoner& reasoner, const Control& control) {
                    return presenter::list_what_if(reasoner, query, aim, is_at_most, names, control);
                  };
                });
}

void open_versus(QWidget* parent, Analyst& analyst, const std::string& query) {
  QLineEdit* other = make_field("versus-other", "the best other one");
  open_question(parent, analyst, "contrast", make_row({{make_label("Beside", "faint"), 0}, {other, 1}}), 560,
                [=] {
                  return [query, name = other->text().trimmed().toStdString()](Reasoner& reasoner,
                                                                               const Control& control) {
                    return presenter::list_contrast(reasoner, query, name, control);
                  };
                });
}

}  // namespace sfumato::gui
