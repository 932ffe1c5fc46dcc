#include "panes/start_page.hpp"

#include <QDir>
#include <QFileInfo>
#include <QPushButton>
#include <QRegularExpression>
#include <QScrollArea>

#include "parts/style.hpp"
#include "parts/text_file.hpp"
#include "presenter/lessons.hpp"

namespace sfumato::gui {
namespace {

/// A button with a title and a line below it.
class Card : public QPushButton {
 public:
  Card(const QString& name, const QString& title, const QString& detail) {
    setObjectName(name);
    setAccessibleName(title);
    setProperty("role", "card");
    setCursor(Qt::PointingHandCursor);
    setAutoDefault(true);
    auto* lines = new QVBoxLayout(this);
    lines->setContentsMargins(14, 10, 14, 10);
    lines->setSpacing(3);
    for (QLabel* label : {make_label(title, "heading"), make_label(detail, "faint")}) {
      label->setAttribute(Qt::WA_TransparentForMouseEvents);
      label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
      lines->addWidget(label);
    }
  }
  [[nodiscard]] QSize sizeHint() const override { return layout()->sizeHint(); }
};

}  // namespace

std::vector<Example> bundled_examples() {
  TextFile index;
  read_text_file(":/examples/index.txt", index);
  std::vector<Example> examples;
  for (const QString& name : index.text.split('\n', Qt::SkipEmptyParts)) {
    TextFile file;
    read_text_file(":/examples/" + name, file);
    // The expected answers are for the tests, and would be wrong after an edit.
    file.text.remove(QRegularExpression(" % => .*"));
    const QString heading = file.text.section('\n', 0, 0).mid(2);
    const QString summary = heading.section(": ", 1);
    examples.push_back(
        {name, heading.section(':', 0, 0), summary.left(1).toUpper() + summary.mid(1), file.text});
  }
  return examples;
}

StartPage::StartPage() {
  QLabel* name = make_label("Sfumato");
  name->setStyleSheet("font-size: 30pt; font-weight: 300");
  QLabel* purpose = make_label(
      "See why a fuzzy ontology behaves as it does: its answers, how its TBox is absorbed, "
      "its completion forests and its membership functions.",
      "faint");
  purpose->setWordWrap(true);

  auto* examples = new QVBoxLayout;
  examples->addWidget(make_label("Start with an example", "heading"));
  for (const Example& example : bundled_examples()) {
    auto* card = new Card("example-" + example.name.section('.', 0, 0), example.title, example.summary);
    connect(card, &QPushButton::clicked, this, [this, example] { emit example_chosen(example); });
    examples->addWidget(card);
  }
  examples->addStretch();

  auto* open = new Card("open-card", "Open a file…", "Or drop one on this window.");
  auto* blank = new Card("new-card", "New ontology", "An empty page.");
  connect(open, &QPushButton::clicked, this, &StartPage::open_requested);
  connect(blank, &QPushButton::clicked, this, &StartPage::new_requested);
  auto* own = new QVBoxLayout;
  for (QWidget* part :
       std::initializer_list<QWidget*>{make_label("Or with your own", "heading"), open, blank})
    own->addWidget(part);
  own->addSpacing(12);
  own->addWidget(make_label("Or take a lesson", "heading"));
  auto* lessons = new QHBoxLayout;
  for (std::size_t i = 0; i < presenter::lessons().size(); ++i) {
    auto* button = new QPushButton(qt(presenter::lessons()[i].title));
    button->setObjectName(QString("lesson-%1").arg(i + 1));
    connect(button, &QPushButton::clicked, this, [this, i] { emit lesson_chosen(i); });
    lessons->addWidget(button);
  }
  own->addLayout(lessons);
  own->addSpacing(12);
  own->addWidget(make_label("Recent files", "heading"));
  own->addLayout(recent_);
  own->addStretch();

  auto* columns = new QHBoxLayout;
  columns->setSpacing(36);
  columns->addLayout(examples, 5);
  columns->addLayout(own, 4);
  for (QVBoxLayout* column : {examples, own, recent_}) column->setSpacing(8);
  auto* sheet = new QVBoxLayout;
  sheet->addStretch(1);
  sheet->addWidget(name);
  sheet->addWidget(purpose);
  sheet->addSpacing(28);
  sheet->addLayout(columns);
  sheet->addStretch(2);

  auto* page = new QWidget;
  auto* centred = new QHBoxLayout(page);
  centred->addStretch(1);
  centred->addLayout(sheet, 4);
  centred->addStretch(1);
  auto* scroller = new QScrollArea;
  scroller->setFrameShape(QFrame::NoFrame);
  scroller->setWidgetResizable(true);
  scroller->setWidget(page);
  setLayout(new QVBoxLayout);
  layout()->setContentsMargins(0, 0, 0, 0);
  layout()->addWidget(scroller);
}

void StartPage::show_recent(const QStringList& paths) {
  constexpr int most_shown = 4;
  while (const std::unique_ptr<QLayoutItem> item{recent_->takeAt(0)}) {
    item->widget()->hide();
    item->widget()->deleteLater();
  }
  if (paths.isEmpty()) recent_->addWidget(make_label("Files that you open will be listed here.", "faint"));
  for (const QString& path : paths.mid(0, most_shown)) {
    const QFileInfo file(path);
    auto* card =
        new Card("recent", file.fileName(),
                 fontMetrics().elidedText(QDir::toNativeSeparators(file.path()), Qt::ElideMiddle, 300));
    card->setToolTip(plain_tip(path));
    connect(card, &QPushButton::clicked, this, [this, path] { emit file_chosen(path); });
    recent_->addWidget(card);
  }
}

}  // namespace sfumato::gui
