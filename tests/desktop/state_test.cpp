// Each view is about the present text and the chosen question, however long an answer takes.
#include <QCheckBox>
#include <QDialog>
#include <QHeaderView>
#include <QStatusBar>
#include <QTreeWidget>

#include "window.hpp"

namespace sfumato::gui {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// Fifteen pigeons in fourteen holes, so that the least degree of Escape takes far too long.
QByteArray pigeonholes() {
  QString text = "(instance x Escape 0.25)\n";
  for (int i = 0; i < 15; ++i) {
    QString row;
    QString column;
    for (int j = 0; j < 15; ++j) {
      row += j < 14 ? QString(" P%1H%2").arg(i).arg(j) : "";
      column += QString(" P%1H%2").arg(j).arg(i);
    }
    text += "(instance x (g-or Escape" + row + "))\n(disjoint" + column + ")\n";
  }
  return text.toUtf8();
}

TEST_F(Desktop, ALongQueryHoldsUpNoOtherAndStaysStopped) {
  ASSERT_TRUE(window->document().open(
      write_file("hard.fdl", pigeonholes() + "(min-instance? x Escape) (max-instance? x Escape)")));
  ASSERT_TRUE(QTest::qWaitFor(
      [&] { return rows("answers").size() == 2 && rows("answers")[1] == "(max-instance? x Escape) | 1"; },
      30000));
  EXPECT_EQ(rows("answers")[0], "(min-instance? x Escape) | working…");
  EXPECT_FALSE(rows("axioms").empty());
  act("stop");
  EXPECT_EQ(rows("answers").at(0), "(min-instance? x Escape) | 0.25 to 1 | stopped");
  EXPECT_FALSE(part<QAction>("stop")->isEnabled());
  editor().appendPlainText("(instance y Other)");
  settle();
  EXPECT_THAT(rows("answers"),
              ElementsAre("(min-instance? x Escape) | stopped", "(max-instance? x Escape) | 1"));
}

TEST_F(Desktop, RemovingALongQueryEndsIt) {
  open_text(pigeonholes());
  ask("(min-instance? x Escape)");
  ASSERT_TRUE(QTest::qWaitFor([&] { return rows("answers").size() == 2; }, 30000));
  QTest::keyClick(part<Table>("answers"), Qt::Key_Delete);
  settle();
  EXPECT_THAT(rows("answers"), ElementsAre("(sat?) | 1 (consistent)"));
}

TEST_F(Desktop, TheTableOfSolutionsIsThatOfTheChosenQuery) {
  open_example("hotels");
  ask("SELECT * { ?h a :GoodHotel; :price ?p } # all\n");
  settle();
  window->document().open_together(
      {write_file("q.rq", "SELECT * { # cheap ones\n ?h a :GoodHotel; :price ?p FILTER(?p < 150) }")});
  settle();
  click("as-table");
  EXPECT_EQ(rows("solutions").size(), 2U);
  window->findChild<QDialog*>()->close();
  settle();
  click_row("answers", static_cast<int>(rows("answers").size()) - 5);
  click("as-table");
  EXPECT_EQ(rows("solutions").size(), 3U);
}

TEST_F(Desktop, WhyFollowsTheChosenAnswerAndLetsGoOfADeletedOne) {
  open_text("(instance a A 0.9)\n(instance b A 0.6)\n(min-instance? a A)\n(min-instance? b A)");
  const auto first_step = [&] { return part<QTreeWidget>("why")->topLevelItem(0)->text(0).toStdString(); };
  click_row("answers", 0);
  QTest::keyClicks(part<Table>("answers"), "?");
  click_row("answers", 1);
  EXPECT_THAT(first_step(), HasSubstr("0.6"));
  editor().replace(static_cast<int>(editor().text().lastIndexOf('(')), 19, "", false);
  settle();
  EXPECT_THAT(first_step(), HasSubstr("0.9"));
}

TEST_F(Desktop, PlacesMoveWithTheTextWhileItHasErrors) {
  open_text("(implies A B)\n  (implies (and B C)\n  D)\n  (implies D E)\n(sat?)");
  editor().replace(0, 0, "(broken\n\n", false);
  settle();
  click_row("axioms", 2);
  EXPECT_EQ(cursor_line(), 6);
  editor().reveal(5);
  EXPECT_EQ(editor().statement_line(), 2U);
  editor().replace(0, 9, "", false);
  editor().reveal(4);
  EXPECT_EQ(editor().statement_line(), 4U);
}

TEST_F(Desktop, AnotherFileStartsWithoutFilters) {
  open_example("hotels");
  show_view("Absorption");
  QTest::keyClicks(part<QLineEdit>("step-search"), "Spa");
  click("rewrites");
  open_text("(implies A B)");
  EXPECT_EQ(rows("steps").size(), 1U);
}

TEST_F(Desktop, ImportsAndTablesJoinTheTextAndCanBeRemoved) {
  open_text(
      "Prefix(:=<http://example.org/t#>) Ontology(<http://example.org/main> "
      "Import(<http://example.org/kinds>) ClassAssertion(:Dog :rex))");
  QTemporaryDir elsewhere;
  write_atomically(
      elsewhere.filePath("k.ofn"),
      "Prefix(:=<http://example.org/t#>) Ontology(<http://example.org/kinds> SubClassOf(:Dog :Animal))");
  window->document().open_together({elsewhere.filePath("k.ofn")});
  settle();
  ask("(min-instance? rex Animal)");
  settle();
  EXPECT_EQ(rows("answers").back(), "(min-instance? rex Animal) | 1");
  click("remove-companion");
  EXPECT_THAT(rows("answers").back(), HasSubstr("(min-instance? rex Animal) | 0"));

  open_text("(range price *real* 0 2000) (implies (<= price 100) Cheap)");
  window->document().open_together({write_file("bad.csv", "id,price\na,dear\nb,3\n")});
  settle();
  EXPECT_THAT(part<QLabel>("stale")->text().toStdString(), HasSubstr("bad.csv has errors"));
  shoot("faulty-table");
  click("remove-companion");
  window->document().open_together({write_file("t.csv", "id,price\na,\"1,200.5\"\nb,95\nc,300\n")});
  show_view("Data");
  part<Table>("data-rows")->sortByColumn(1, Qt::DescendingOrder);
  EXPECT_THAT(rows("data-rows"), ElementsAre("a | 1,200.5 | 0", "c | 300 | 0", "b | 95 | 1"));
}

TEST_F(Desktop, TheAxisStaysStillUnderADraggedHandle) {
  open_example("trips");
  show_view("Membership");
  auto* canvas = part<Canvas>("plot-picture");
  const QPoint from = spot("plot-picture", Hotspot::Kind::handle, 1);
  const QPoint to = from + QPoint((from.x() - spot("plot-picture", Hotspot::Kind::handle, 0).x()) / 8, 0);
  QTest::mousePress(canvas, Qt::LeftButton, {}, from);
  for (const int shake : {3, 1, 2, 0}) {
    QTest::mouseMove(canvas, to - QPoint(shake, 0));
    settle();
  }
  EXPECT_NEAR(spot("plot-picture", Hotspot::Kind::handle, 1).x(), to.x(), 4);
  QTest::mouseRelease(canvas, Qt::LeftButton);
  EXPECT_THAT(editor().text().toStdString(), testing::ContainsRegex("a='2' b='6\\.[45]"));
}

TEST_F(Desktop, HierarchyFindsByLabelAndSharesItsChoiceWithOntology) {
  QByteArray text =
      "Prefix(:=<http://example.org/t#>) Ontology(AnnotationAssertion(rdfs:label :C150 \"needle\")";
  for (int i = 1; i < 200; ++i) text += QString("SubClassOf(:C%1 :C%2)\n").arg(i).arg(i / 3).toUtf8();
  open_text(text + ")");
  EXPECT_TRUE(rows("axioms").empty()) << "they are listed beside it";
  show_view("Hierarchy");
  EXPECT_THAT(rows("hierarchy"), Not(Contains(HasSubstr("C150"))));
  QTest::keyClicks(part<QLineEdit>("hierarchy-filter"), "needle");
  click_row("hierarchy", 0);
  part<QLineEdit>("hierarchy-filter")->clear();
  EXPECT_THAT(rows("hierarchy").at(part<Table>("hierarchy")->chosen_row().value_or(0)), HasSubstr("C150"));
  show_view("Ontology");
  EXPECT_THAT(rows("axioms"), ElementsAre(HasSubstr("C150 ⊑ C50")));

  show_view("Absorption");
  EXPECT_THAT(rows("steps"), ElementsAre(HasSubstr("199 by this rule")));
  click_row("steps", 0);
  QTest::keyClick(part<Table>("steps"), Qt::Key_Return);
  QTest::keyClick(part<Table>("steps"), Qt::Key_Right);
  EXPECT_EQ(part<Table>("steps")->chosen_row(), 2U);
}

}  // namespace
}  // namespace sfumato::gui
