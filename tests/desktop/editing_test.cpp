#include <QDropEvent>
#include <QMessageBox>
#include <QMimeData>
#include <QStatusBar>
#include <QTextBlock>

#include "window.hpp"

namespace sfumato::gui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

TEST_F(Desktop, MarksAnswersStaleUntilTheyAreRenewed) {
  open_text("(min-instance? a A)\n(instance a A 0.5)");
  act("live");
  editor().moveCursor(QTextCursor::End);
  QTest::keyClicks(&editor(), " (instance a A 0.8)");
  settle();
  EXPECT_TRUE(part<QLabel>("stale")->isVisible());
  EXPECT_THAT(rows("answers"), ElementsAre("(min-instance? a A) | 0.5"));
  QTest::keyClick(&editor(), Qt::Key_F5);
  settle();
  EXPECT_FALSE(part<QLabel>("stale")->isVisible());
  EXPECT_THAT(rows("answers"), ElementsAre("(min-instance? a A) | 0.8"));
}

TEST_F(Desktop, ShowsErrorsInPlaceAndKeepsTheLastGoodAnswers) {
  open_example("hotels");
  editor().setTextCursor(editor().document()->find("(some offers Spa"));
  QTest::keyClicks(&editor(), "(sone offers Spa");
  settle();
  EXPECT_THAT(rows("problems"), ElementsAre(StartsWith("24 | Error: 'sone' is no constructor")));
  const auto marks = editor().extraSelections();
  EXPECT_TRUE(std::any_of(marks.begin(), marks.end(),
                          [](const auto& mark) { return mark.cursor.selectedText() == "sone"; }));
  EXPECT_THAT(part<QLabel>("stale")->text().toStdString(), HasSubstr("last good version"));
  EXPECT_FALSE(rows("answers").empty());
  shoot("error");
}

TEST_F(Desktop, ColoursCompletesMatchesAndFinds) {
  open_text("(instance verdi (and GoodHotel % )\n  Cheap))\n");
  window->grab();
  EXPECT_EQ(editor().document()->firstBlock().layout()->formats().at(1).format.foreground().color(),
            colour(Ink::accent));
  editor().reveal(1, 17);
  std::vector<int> brackets;
  for (const auto& mark : editor().extraSelections()) {
    if (mark.cursor.hasSelection()) brackets.push_back(mark.cursor.selectionStart());
  }
  EXPECT_THAT(brackets, ElementsAre(16, 42));

  editor().moveCursor(QTextCursor::End);
  QTest::keyClicks(&editor(), "(max-sat? goo");
  ASSERT_TRUE(editor().completion().popup()->isVisible());
  QTest::keyClick(editor().completion().popup(), Qt::Key_Return);
  EXPECT_TRUE(editor().text().endsWith("(max-sat? goo\n"));
  QTest::keyClicks(&editor(), "(max-sat? goo");
  for (const Qt::Key key : {Qt::Key_Down, Qt::Key_Return})
    QTest::keyClick(editor().completion().popup(), key);
  EXPECT_EQ(editor().textCursor().block().text(), "(max-sat? GoodHotel");

  act("open-find");
  QTest::keyClicks(part<QLineEdit>("find"), "cheap");
  EXPECT_EQ(editor().textCursor().selectedText(), "Cheap");
}

TEST_F(Desktop, SavesAFileTheWayItWasWritten) {
  const QByteArray latin = "% caf\xE9\xA0\r\n(instance a A)\r\n";
  const QByteArray wide("\xFF\xFE%\0\xE9\0\n\0", 8);
  for (const auto& [bytes, addition] :
       {std::pair(latin, QByteArray("%")), {"\xEF\xBB\xBF% \xC2\xA0\n", "%"}, {wide, QByteArray("%\0", 2)}}) {
    open_text(bytes);
    editor().moveCursor(QTextCursor::End);
    QTest::keyClicks(&editor(), "%");
    EXPECT_TRUE(window->isWindowModified());
    act("save");
    EXPECT_FALSE(window->isWindowModified());
    EXPECT_EQ(contents(folder.filePath("test.fdl")), bytes + addition);
  }
}

TEST_F(Desktop, DeclaresTheEncodingThatItWrites) {
  open_text("<?xml version='1.0' encoding='ISO-8859-1'?>\n<!-- caf\xE9 -->");
  editor().appendPlainText("<!-- Łódź -->");
  act("save");
  EXPECT_EQ(contents(folder.filePath("test.fdl")),
            "<?xml version='1.0' encoding='UTF-8'?>\n<!-- café -->\n<!-- Łódź -->");
}

TEST_F(Desktop, NeverLosesUnsavedText) {
  open_example("hotels");
  QTest::keyClicks(&editor(), "% mine ");
  const QString text = editor().text();

  answer_dialog(QMessageBox::Ok);
  EXPECT_FALSE(window->document().open(folder.filePath("missing.fdl")));
  answer_dialog(QMessageBox::Cancel);
  EXPECT_FALSE(window->document().open(write_file("other.fdl", "")));
  answer_dialog(QMessageBox::Cancel);
  EXPECT_FALSE(window->close());
  EXPECT_EQ(editor().text(), text);

  ASSERT_TRUE(QDir(folder.path()).mkdir("gone"));
  answer_dialog(0, folder.filePath("gone/kept"));
  act("save");
  EXPECT_EQ(contents(folder.filePath("gone/kept.fdl")), text.toUtf8());
  ASSERT_TRUE(QDir(folder.filePath("gone")).removeRecursively());
  QTest::keyClicks(&editor(), "more");
  answer_dialog(QMessageBox::Save);
  answer_dialog(QMessageBox::Ok);
  EXPECT_FALSE(window->close()) << "a save that fails must keep the window open";
  EXPECT_TRUE(window->isWindowModified());
}

TEST_F(Desktop, OpensADroppedFileAndRemembersItAndTheLayout) {
  QMimeData data;
  data.setUrls({QUrl::fromLocalFile(write_file("my hotels.fdl", "(instance a A 0.3) (min-instance? a A)"))});
  QDragEnterEvent enter({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
  QDropEvent drop({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
  QApplication::sendEvent(window.get(), &enter);
  QApplication::sendEvent(window.get(), &drop);
  settle();
  EXPECT_THAT(rows("answers"), ElementsAre("(min-instance? a A) | 0.3"));

  show_view("Forest");
  act("dark");
  part<QSplitter>("workspace")->setSizes({700, 300});
  ASSERT_TRUE(window->close());
  apply_style(Theme::light, 1);
  open_window();
  click("recent");
  EXPECT_THAT(texts("forest-picture"), testing::Contains("a"));
  EXPECT_EQ(theme(), Theme::dark);
  EXPECT_GT(part<QSplitter>("workspace")->sizes()[0], part<QSplitter>("workspace")->sizes()[1]);
}

TEST_F(Desktop, JoinsATableToTheTextAndExportsWhatFollows) {
  open_text("(range price *real* 0 200) (implies (<= price 100) Cheap 0.9) (min-instance? inn Cheap)");
  ASSERT_TRUE(window->document().open_together(
      {write_file("inns.csv", "id;Price\ninn;80,5\nritz;190\nlodge;120\n")}));
  settle();
  EXPECT_THAT(rows("answers"), ElementsAre("(min-instance? inn Cheap) | 0.9"));
  EXPECT_THAT(window->windowTitle().toStdString(), HasSubstr("with inns.csv"));
  answer_dialog(0, folder.filePath("degrees"));
  act("export-degrees");
  EXPECT_EQ(contents(folder.filePath("degrees.csv")).toStdString(),
            "\uFEFFindividual,Cheap\ninn,0.9\nritz,0\nlodge,0\n");
  answer_dialog(0, folder.filePath("inn"));
  act("export-milp");
  EXPECT_THAT(contents(folder.filePath("inn.lp")).toStdString(), HasSubstr("answer - x(inn,Cheap) >= 0"));
  act("fit");
  EXPECT_THAT(window->findChild<Editor*>()->text().toStdString(),
              HasSubstr("LowPrice left-shoulder(0, 200, 81, 120)"));
  act("drop-tables");
  EXPECT_THAT(rows("answers"), ElementsAre("(min-instance? inn Cheap) | 0"));
}

TEST_F(Desktop, IsToldWhatATableCannotTell) {
  open_text("(range price *real* 0 200) (implies (<= price 100) Cheap 0.9) (min-instance? Łódź Cheap)");
  const QByteArray table = "id;price\n\xA3\xF3\x64\x9F;1,250\n";
  ASSERT_TRUE(window->document().open_together({write_file("t.csv", table)}));
  act("decimal-mark ,");
  EXPECT_THAT(rows("answers"), ElementsAre("(min-instance? Łódź Cheap) | 0"));
  act("encoding windows-1250");
  EXPECT_THAT(rows("answers"), ElementsAre("(min-instance? Łódź Cheap) | 0.9"));
}

TEST_F(Desktop, OpensOwlWithItsImportsAndSavesCopies) {
  const QByteArray head = "Prefix(:=<urn:t#>)\nOntology(";
  const QString kinds = write_file(
      "kinds.ofn", head + "<urn:kinds> SubClassOf(:Dog :K1) AnnotationAssertion(rdfs:label :K1 \"Animal\"))");
  const QString main =
      write_file("main.ofn", head + "<urn:main> Import(<urn:kinds>)\nClassAssertion(:Dog :rex))");
  const QString query = write_file("ask.fdl", "(min-instance? rex Animal)");
  ASSERT_TRUE(window->document().open_together({query, kinds, main}));
  act("labels");
  EXPECT_EQ(window->document().name(), "main.ofn");
  EXPECT_THAT(rows("answers"), ElementsAre("(min-instance? rex Animal) | 1"));

  ASSERT_TRUE(window->document().open(main));
  show_view("Hierarchy");
  EXPECT_THAT(texts("hierarchy-picture"), testing::Contains("Animal"));
  shoot("owl");
  answer_dialog(0, folder.filePath("copy"));
  act("as-ttl");
  EXPECT_THAT(contents(folder.filePath("copy.ttl")).toStdString(), HasSubstr("owl:imports <urn:kinds>"));

  open_text("(define-fuzzy-logic zadeh) (instance a A 0.3)");
  answer_dialog(0, folder.filePath("reduced"));
  act("export-crisp");
  EXPECT_THAT(contents(folder.filePath("reduced.ofn")).toStdString(),
              testing::ContainsRegex("ClassAssertion.*A.*0.3"));
}

TEST_F(Desktop, ExportsPicturesAndTables) {
  open_example("controller");
  act("dark");
  act("larger");
  show_view("Membership");
  shoot("dark");
  for (const auto& [action, name] : {std::pair("export-svg", "p.svg"),
                                     {"export-png", "p.png"},
                                     {"export-table", "t.csv"},
                                     {"export-answers", "a.csv"}}) {
    answer_dialog(0, folder.filePath(name));
    act(action);
  }
  EXPECT_THAT(contents(folder.filePath("p.svg")).toStdString(), HasSubstr(">Mild</text>"));
  EXPECT_NEAR(QImage(folder.filePath("p.png")).width(), 2 * part<Canvas>("plot-picture")->scene().width, 1);
  EXPECT_THAT(contents(folder.filePath("t.csv")).toStdString(),
              StartsWith("\uFEFFIndividual,Value,Datatype,Degree\nmorning,20,Cool,0.2\n"));
  EXPECT_THAT(contents(folder.filePath("a.csv")).toStdString(),
              HasSubstr("(max-instance? noon Control),0.7,"));
}

}  // namespace
}  // namespace sfumato::gui
