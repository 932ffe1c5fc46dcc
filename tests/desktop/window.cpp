#include "window.hpp"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>
#include <QTabBar>

namespace sfumato::gui {

void Desktop::SetUp() {
  QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder.path());
  QSettings().clear();
  QSettings().setValue("dark", false);
  open_window();
  window->resize(1366, 768);
}

void Desktop::open_window() {
  window = std::make_unique<MainWindow>();
  window->show();
  window->activateWindow();
  ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
}

void Desktop::settle() {
  // One result may ask for the next after a short delay, so calm must last.
  for (int calm = 0, waited = 0; calm < 4; ++waited) {
    ASSERT_LT(waited, 6000) << "the window never came to rest";
    QTest::qWait(10);
    calm = window->is_idle() ? calm + 1 : 0;
  }
}

void Desktop::click(const char* button, const QWidget* within) {
  auto* found = part<QAbstractButton>(button, within);
  QTest::mouseClick(found, Qt::LeftButton, {}, {8, found->height() / 2});
  settle();
}

void Desktop::act(const char* action) {
  part<QAction>(action)->trigger();
  settle();
}

void Desktop::choose(const char* combo_box, const QString& text) {
  auto* box = part<QComboBox>(combo_box);
  const int wanted = box->findText(text);
  ASSERT_GE(wanted, 0) << text.toStdString();
  while (box->currentIndex() != wanted)
    QTest::keyClick(box, box->currentIndex() < wanted ? Qt::Key_Down : Qt::Key_Up);
  settle();
}

void Desktop::open_example(const QString& name) { click(qPrintable("example-" + name)); }

QString Desktop::write_file(const QString& name, const QByteArray& bytes) {
  EXPECT_TRUE(write_atomically(folder.filePath(name), bytes).isEmpty());
  return folder.filePath(name);
}

void Desktop::open_text(const QByteArray& bytes) {
  ASSERT_TRUE(window->document().open(write_file("test.fdl", bytes)));
  settle();
}

void Desktop::show_view(const QString& title) {
  QTabBar* bar = part<QTabWidget>("views")->tabBar();
  for (int i = 0; i < bar->count(); ++i) {
    if (bar->tabText(i) == title) QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(i).center());
  }
  settle();
}

void Desktop::ask(const QString& query) {
  part<QLineEdit>("query")->selectAll();
  part<QLineEdit>("query")->insert(query);
  QTest::keyClick(part<QLineEdit>("query"), Qt::Key_Return);
}

void Desktop::click_row(const char* table, int row) {
  auto* view = part<Table>(table);
  view->scrollTo(view->model()->index(row, 0));
  QTest::mouseClick(view->viewport(), Qt::LeftButton, {},
                    view->visualRect(view->model()->index(row, 0)).center());
  settle();
}

QPoint Desktop::spot(const char* canvas, Hotspot::Kind kind, std::uint32_t id) {
  const auto* picture = part<Canvas>(canvas);
  for (const Hotspot& hotspot : picture->scene().hotspots) {
    const Box& box = hotspot.box;
    if (hotspot.kind == kind && hotspot.id == id)
      return picture->to_widget({box.x + box.width / 2, box.y + box.height / 2}).toPoint();
  }
  throw std::runtime_error("the picture has no such hotspot");
}

void Desktop::answer_dialog(int button, const QString& path) {
  QTimer::singleShot(20, [button, path] {
    auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
    auto* files = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
    QAbstractButton* wanted =
        box == nullptr ? nullptr : box->button(static_cast<QMessageBox::StandardButton>(button));
    if (wanted != nullptr) return wanted->click();
    if (files == nullptr || path.isEmpty()) return answer_dialog(button, path);
    files->findChild<QLineEdit*>("fileNameEdit")->setText(path);
    static_cast<QDialog*>(files)->accept();
  });
}

std::vector<std::string> Desktop::rows(const char* table) {
  const auto* view = part<Table>(table);
  EXPECT_TRUE(view->isVisible()) << table;
  std::vector<std::string> all;
  for (int row = 0; row < view->model()->rowCount(); ++row) {
    QStringList cells;
    for (int column = 0; column < view->model()->columnCount(); ++column)
      cells.append(view->model()->index(row, column).data().toString());
    cells.removeAll("");
    all.push_back(cells.join(" | ").toStdString());
  }
  return all;
}

std::vector<std::string> Desktop::texts(const char* canvas) {
  EXPECT_TRUE(part<Canvas>(canvas)->isVisible()) << canvas;
  std::vector<std::string> all;
  for (const SceneShape& shape : part<Canvas>(canvas)->scene().shapes) {
    if (!shape.text.empty()) all.push_back(shape.text);
  }
  return all;
}

std::string Desktop::hint() {
  const auto* label = part<QLabel>("hint", part<QTabWidget>("views")->currentWidget());
  return label->isVisible() ? label->text().toStdString() : "";
}

void Desktop::shoot(const QString& name) {
  if (!qEnvironmentVariableIsSet("SFUMATO_SCREENSHOTS")) return;
  QTest::qWait(500);
  const QList<QDialog*> dialogs = window->findChildren<QDialog*>();
  (dialogs.empty() ? static_cast<QWidget*>(window.get()) : dialogs.back())
      ->grab()
      .save(qEnvironmentVariable("SFUMATO_SCREENSHOTS") + "/" + name + ".png");
}

}  // namespace sfumato::gui

int main(int count, char** words) {
  testing::InitGoogleMock(&count, words);
  if (!qEnvironmentVariableIsSet("QT_QPA_PLATFORM")) qputenv("QT_QPA_PLATFORM", "offscreen");
  QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
  const QApplication application(count, words);
  QApplication::setOrganizationName("Sfumato");
  QApplication::setApplicationName("sfumato-gui-tests");
  return RUN_ALL_TESTS();
}
