#include <QDoubleSpinBox>
#include <QHeaderView>
#include <QSlider>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTreeWidget>

#include "window.hpp"

namespace sfumato::gui {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

TEST_F(Desktop, SaysWhyAndMarksTheAxiomsAndTheNodes) {
  const auto ask_why = [&](const char* table, int row) {
    auto* view = part<Table>(table);
    const QRect cell = view->visualRect(view->model()->index(row, 0));
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, {cell.right() - 12, cell.center().y()});
    settle();
  };
  const auto marked = [&] {
    std::vector<int> lines;
    for (const QTextEdit::ExtraSelection& mark : editor().extraSelections()) {
      if (mark.format.background().color() == colour(Ink::accent_wash))
        lines.push_back(mark.cursor.blockNumber() + 1);
    }
    return lines;
  };
  const auto halos = [&] {
    const std::vector<SceneShape>& shapes = part<Canvas>("forest-picture")->scene().shapes;
    return std::count_if(shapes.begin(), shapes.end(),
                         [](const SceneShape& shape) { return shape.fill == Ink::warning_wash; });
  };
  open_example("hotels");
  ask_why("answers", 1);
  shoot("why");
  show_view("Forest");
  open_text("(instance a A 0.9)\n(implies A C 0.8)\n(implies A B)\n(implies B C 0.8)\n(min-instance? a C)");
  click_row("answers", 0);
  EXPECT_EQ(halos(), 0);
  ask_why("answers", 0);
  QTreeWidgetItem* step = part<QTreeWidget>("why")->topLevelItem(0)->child(0);
  EXPECT_EQ(step->text(0), "a : C ≥ 0.7");
  EXPECT_TRUE(step->text(1).startsWith("0.9 + 0.8 − 1"));
  EXPECT_THAT(marked(), ElementsAre(1, 2));
  click("another-reason");
  EXPECT_THAT(marked(), ElementsAre(1, 2, 3, 4));
  show_view("Forest");
  EXPECT_EQ(halos(), 1);

  show_view("Hierarchy");
  ask_why("hierarchy", 1);
  EXPECT_THAT(marked(), ElementsAre(4));
  answer_dialog(0, folder.filePath("why"));
  click("save-proof");
  EXPECT_THAT(contents(folder.filePath("why.smt2")).toStdString(), HasSubstr("(check-sat)"));
}

TEST_F(Desktop, OpensAnExampleAlreadyAnswered) {
  shoot("start");
  open_example("hotels");
  EXPECT_EQ(rows("answers").at(0), "(min-instance? verdi GoodHotel) | 0.75");
  EXPECT_THAT(window->windowTitle().toStdString(), HasSubstr("hotels.fdl"));

  QHeaderView* header = part<Table>("answers")->horizontalHeader();
  for (int i = 0; i < 2; ++i)
    QTest::mouseClick(header->viewport(), Qt::LeftButton, {}, {header->sectionPosition(1) + 20, 5});
  EXPECT_EQ(rows("answers").at(0), "(min-instance? verdi Affordable) | 0.95");
  click_row("answers", 0);
  EXPECT_TRUE(editor().textCursor().block().text().startsWith("(min-instance? verdi Affordable)"));
}

TEST_F(Desktop, SwitchesTheLogic) {
  open_example("hotels");
  choose("logic", "Zadeh");
  EXPECT_THAT(rows("answers"), Contains("(min-instance? verdi Affordable) | 0.7"));
}

TEST_F(Desktop, AnswersTheQueryBox) {
  open_example("hotels");
  auto* box = part<QLineEdit>("query");
  box->setText("(max-instance? verdi Centrl)");
  QTest::keyClick(box, Qt::Key_Return);
  settle();
  EXPECT_THAT(rows("answers").back(), HasSubstr("did you mean 'Central'?"));
  box->setText("(max-instance? verdi Central)");
  QTest::keyClick(box, Qt::Key_Return);
  settle();
  EXPECT_EQ(rows("answers").back(), "(max-instance? verdi Central) | 0.9");
  show_view("Forest");
  EXPECT_EQ(part<QComboBox>("forest-query")->currentText(), box->text());
}

TEST_F(Desktop, BrowsesTheOntology) {
  open_example("family");
  EXPECT_THAT(rows("figures"), Contains("expressivity | SHIF"));
  auto* tree = part<QTreeView>("names");
  const QModelIndex person = tree->model()
                                 ->match(tree->model()->index(0, 0), Qt::DisplayRole, "Person", 1,
                                         Qt::MatchExactly | Qt::MatchRecursive)
                                 .at(0);
  EXPECT_EQ(tree->model()->index(0, 0, person).data(), "FromMusicalFamily");
  QTest::mouseClick(tree->viewport(), Qt::LeftButton, {}, tree->visualRect(person).center());
  shoot("ontology");

  QTest::keyClicks(part<QLineEdit>("name-search"), "grand");
  const QModelIndex match = tree->model()->index(0, 0, tree->model()->index(0, 0));
  EXPECT_EQ(tree->model()->rowCount(), 1);
  QTest::mouseClick(tree->viewport(), Qt::LeftButton, {}, tree->visualRect(match).center());
  EXPECT_THAT(rows("axioms"), ElementsAre("Grandmother ≐ Woman ⊓ ∃hasChild.∃hasChild.Person | 16"));
  click_row("axioms", 0);
  EXPECT_EQ(cursor_line(), 16);
}

TEST_F(Desktop, ShowsAndComparesPartitions) {
  open_example("absorption-patterns");
  show_view("Partitions");
  EXPECT_THAT(rows("partition-axioms").at(0),
              AllOf(HasSubstr("Tg | ⊤ ⊑ ∀hasIngredient.Plant →Z VeganDish | 8"),
                    HasSubstr("constrains every element")));
  click_row("partition-axioms", 0);
  EXPECT_EQ(cursor_line(), 8);
  EXPECT_TRUE(part<QLabel>("why")->isVisible());
  shoot("partitions");

  choose("compare", "Rules: paper");
  EXPECT_THAT(texts("partitions-picture"), Contains("Łukasiewicz, rules: paper"));
  shoot("partitions-compared");
  QTest::mouseClick(part<Canvas>("partitions-picture"), Qt::LeftButton, {},
                    spot("partitions-picture", Hotspot::Kind::partition, 6));
  EXPECT_EQ(rows("partition-axioms").size(), 1U);
  EXPECT_EQ(rows("compared-axioms").size(), 3U);
  QTest::keyClicks(part<QLineEdit>("partition-filter"), "chilli");
  EXPECT_THAT(rows("compared-axioms"), ElementsAre(HasSubstr("RE1: the axiom is graded")));
  EXPECT_EQ(part<Table>("partition-axioms")->hint(), "No axiom matches the filter.");
  choose("rules", "paper");
  EXPECT_EQ(rows("partition-axioms").size(), 1U);
}

TEST_F(Desktop, StepsThroughAbsorption) {
  open_example("absorption-patterns");
  show_view("Absorption");
  const QWidget* transport = part<QWidget>("step-transport");
  const auto card = [&] { return part<QTextBrowser>("step-card")->toPlainText().toStdString(); };
  EXPECT_THAT(card(), AllOf(HasSubstr("SPLIT"), HasSubstr("VeganDish ≐ ∀hasIngredient.Plant")));
  click("forward", transport);
  EXPECT_THAT(card(), HasSubstr("Pulse ≐ Bean ⊔ Lentil"));
  EXPECT_EQ(cursor_line(), 17);
  click("back", transport);
  EXPECT_EQ(cursor_line(), 8);

  editor().setTextCursor(editor().document()->find("(implies (some hasIngredient Chilli)"));
  EXPECT_THAT(card(),
              AllOf(HasSubstr("INV"), HasSubstr("⟨Chilli ⊑ ∀hasIngredient⁻.∃servedWith.Yoghurt, 0.7⟩")));
  shoot("absorption");
  click("follow");
  EXPECT_THAT(rows("steps"), ElementsAre(HasSubstr("| INV |"), HasSubstr("| FA0 |")));
  click("play", transport);
  EXPECT_TRUE(QTest::qWaitFor([&] { return card().find("in Tinc") != std::string::npos; }));
  click("follow");
  QTest::keyClicks(part<QLineEdit>("step-search"), "guard");
  EXPECT_THAT(rows("steps"), ElementsAre(HasSubstr("GUARD | Bean ⊔ Lentil ⊑ Pulse")));
  shoot("absorption-guard");
}

TEST_F(Desktop, DrawsTheForestOfTheChosenQuery) {
  open_example("family");
  show_view("Forest");
  auto* canvas = part<Canvas>("forest-picture");
  EXPECT_THAT(texts("forest-picture"),
              AllOf(Contains("marie"), Contains("hasMother 1"), Contains(HasSubstr("blocked by #"))));
  shoot("forest");
  click("fit");
  shoot("forest-whole");
  const double zoom = canvas->zoom();
  click("zoom-in");
  EXPECT_GT(canvas->zoom(), zoom);
  const QPoint before = spot("forest-picture", Hotspot::Kind::node, 0);
  QTest::keyClick(canvas, Qt::Key_Right);
  EXPECT_LT(spot("forest-picture", Hotspot::Kind::node, 0).x(), before.x());
  click("fit");

  QTest::mouseClick(canvas, Qt::LeftButton, {}, spot("forest-picture", Hotspot::Kind::node, 0));
  EXPECT_EQ(rows("constraints").at(0), "clara:(Person ⊓ Musical) ≥ 0.9 | 0.9 ≥ 0.9 | 19");
  click_row("constraints", 0);
  EXPECT_EQ(cursor_line(), 19);
  QTest::mouseClick(canvas, Qt::LeftButton, {}, spot("forest-picture", Hotspot::Kind::fold, 0));
  EXPECT_THAT(texts("forest-picture"), Not(Contains("marianne")));

  QTest::keyClick(part<QWidget>("growth-transport")->findChild<QSlider*>(), Qt::Key_Home);
  EXPECT_THAT(texts("forest-picture"), Not(Contains("Person")));
  while (!part<QLabel>("event")->text().startsWith("marie gets Person.") &&
         part<QToolButton>("forward", part<QWidget>("growth-transport"))->isEnabled()) {
    part<QToolButton>("forward", part<QWidget>("growth-transport"))->click();
  }
  EXPECT_THAT(part<QLabel>("event")->text().toStdString(),
              AllOf(HasSubstr("marie gets Person. By the axiom on line 23"), HasSubstr("marie:Person")));
  EXPECT_THAT(texts("forest-picture"), Contains("Person"));

  click_row("answers", 3);
  EXPECT_THAT(texts("forest-picture"), AllOf(Contains("SelfTaught"), Contains("0.2")));
}

TEST_F(Desktop, ShowsTheClashOfAnInconsistentOntology) {
  open_text("(instance a A 0.7)\n(implies A B)\n(instance a (not B) 0.6)");
  EXPECT_THAT(rows("answers"), ElementsAre("(sat?) | inconsistent | the ontology has no model"));
  show_view("Forest");
  EXPECT_THAT(texts("forest-picture"), Contains("clash"));
  shoot("forest-clash");
}

TEST_F(Desktop, DraggingABreakPointEditsTheTextAndTheAnswersFollow) {
  open_example("hotels");
  show_view("Membership");
  auto* canvas = part<Canvas>("plot-picture");
  EXPECT_THAT(texts("plot-picture"),
              AllOf(Contains("FairPrice"), Contains("very(LowPrice)"), Contains("verdi")));
  EXPECT_THAT(rows("memberships"), Contains("verdi | 105 | FairPrice | 0.7"));
  const Box axes = canvas->scene().axes;
  const auto at_price = [&](double price) {
    return canvas->to_widget({axes.x + axes.width * price / 400, axes.y + 60}).toPoint();
  };
  QTest::mouseMove(canvas, at_price(89));
  QTest::mouseMove(canvas, at_price(90));
  EXPECT_THAT(texts("plot-picture"), AllOf(Contains("90"), Contains("0.4")));
  shoot("membership");

  const QString original = editor().text();
  QTest::mousePress(canvas, Qt::LeftButton, {}, spot("plot-picture", Hotspot::Kind::handle, 3));
  for (const double price : {99.0, 20.0, 105.0}) {
    QTest::mouseMove(canvas, at_price(price));
    settle();
  }
  EXPECT_THAT(rows("answers"), Contains("(min-instance? verdi Affordable) | 1"));
  QTest::mouseRelease(canvas, Qt::LeftButton);
  EXPECT_EQ(editor().text(), QString(original).replace("70, 120, 190", "70, 105, 190"));
  act("undo");
  EXPECT_EQ(editor().text(), original);
  EXPECT_THAT(rows("answers"), Contains("(min-instance? verdi Affordable) | 0.95"));
}

TEST_F(Desktop, LeavesNoPaneEmptyWithoutAHint) {
  open_text("(instance a");
  for (const char* view :
       {"Ontology", "Partitions", "Absorption", "Forest", "Hierarchy", "Instances", "Membership"}) {
    show_view(view);
    EXPECT_THAT(hint(), HasSubstr("without errors")) << view;
  }
  EXPECT_FALSE(part<Table>("answers")->hint().isEmpty());
  open_text("(instance a A)");
  EXPECT_THAT(hint(), HasSubstr("no membership functions"));
  show_view("Absorption");
  EXPECT_THAT(hint(), HasSubstr("nothing to absorb"));
}

TEST_F(Desktop, KeepsLargeForestsFolded) {
  QByteArray text = "(implies A (some r B))";
  for (int i = 0; i < 3000; ++i)
    text += QString("(instance x%1 A) (related x%2 x%1 r)\n").arg(i).arg(i / 40).toUtf8();
  open_text(text);
  show_view("Forest");
  const std::size_t shown = texts("forest-picture").size();
  EXPECT_LT(shown, 100U);
  click("fit");
  QTest::mouseClick(part<Canvas>("forest-picture"), Qt::LeftButton, {},
                    spot("forest-picture", Hotspot::Kind::more, 0));
  EXPECT_GT(texts("forest-picture").size(), shown);
}

TEST_F(Desktop, ExplainsItselfInTheFirstMinute) {
  open_example("hotels");
  EXPECT_EQ(part<QComboBox>("logic")->currentText(), "As in the text: Łukasiewicz");
  EXPECT_EQ(part<QLabel>("reading")->text(), "verdi counts as GoodHotel to at least 0.75.");
  show_view("Why");
  EXPECT_EQ(hint(), "");
  show_view("Absorption");
  EXPECT_THAT(part<QTextBrowser>("step-card")->toPlainText().toStdString(), Not(HasSubstr("FILE")));
  part<QAction>("compare-logics")->trigger();
  settle();
  EXPECT_THAT(rows("logics").at(0), testing::StartsWith("(min-instance? verdi GoodHotel) | 0.75 | "));
  shoot("logics");
}

TEST_F(Desktop, TeachesAbsorption) {
  click("lesson-2");
  click("lesson-next");
  EXPECT_THAT(part<QLabel>("lesson")->text().toStdString(), HasSubstr("Step through"));
  EXPECT_THAT(part<QTextBrowser>("step-card")->toPlainText().toStdString(), HasSubstr("before"));
  shoot("lesson");
  click("try-rules");
  EXPECT_THAT(rows("trials"), testing::Contains(HasSubstr("Not allowed")));
  shoot("trials");
  click("savings");
  EXPECT_THAT(rows("rule-sets").at(0), testing::StartsWith("none | 2 | "));
  shoot("rule-sets");
  act("show-program");
  EXPECT_THAT(rows("program"), testing::Contains(HasSubstr("Subject To")));
  shoot("program");
}

TEST_F(Desktop, ShowsATableWithItsDegrees) {
  click("lesson-3");
  EXPECT_EQ(rows("data-rows").at(0), "fixie | 480 | 9.5 | 0.906667");
  EXPECT_EQ(rows("data-columns").at(2), "weight | the value of the feature weight");
  shoot("data");
  QTest::keyClicks(part<QLineEdit>("query"), "SELECT * { ?bike a :GoodBike }");
  QTest::keyClick(part<QLineEdit>("query"), Qt::Key_Return);
  settle();
  click("as-table");
  EXPECT_EQ(rows("solutions").at(0), "fixie | 0.906667");
}

TEST_F(Desktop, LinksTablesFromTheDataViewAndExportsTheirRows) {
  open_text("% é\n(define-feature n (count (inv buyer))) (implies (>= n 2) Regular)");
  ASSERT_TRUE(window->document().open_together({write_file("buyers.csv", "id,town\n1,Pisa\n2,Pisa\n"),
                                                write_file("sales.csv", "id,buyer\n1,2\n2,2\n")}));
  settle();
  show_view("Data");
  choose("data-table", "sales.csv");
  choose("data-column", "buyer");
  auto* reading = part<QComboBox>("data-reading");
  emit reading->activated(reading->findText("a link to buyers"));
  settle();
  EXPECT_THAT(
      editor().toPlainText().toStdString(),
      testing::EndsWith("Regular)\n(table buyers (key id))\n(table sales (key id) (link buyer buyers))\n"));
  choose("data-table", "buyers.csv");
  shoot("linked-tables");
  answer_dialog(0, folder.filePath("scored.csv"));
  click("export-rows");
  EXPECT_EQ(contents(folder.filePath("scored.csv")).toStdString(),
            "\uFEFFindividual,id,town,Regular,Regular_possible\nbuyers:1,1,Pisa,0,1\nbuyers:2,2,Pisa,1,1\n");
}

TEST_F(Desktop, RepairsScoresThatHaveNoModelAndSaysWhatARowBreaks) {
  open_text("(disjoint Cat Dog)\n(implies Cat Animal)\n(implies Dog Animal)\n");
  ASSERT_TRUE(window->document().open_together(
      {write_file("pets.csv", "id,Animal,Cat,Dog\ntom,0.9,0.9,0.1\nrex,0.5,0,0.8\nfern,0,0,0\n")}));
  settle();
  show_view("Data");
  EXPECT_THAT(rows("data-rows"), ElementsAre(StartsWith("rex"), HasSubstr("0.1 → 0"), StartsWith("fern")));
  EXPECT_EQ(rows("data-axioms").size(), 2U);
  click_row("data-rows", 1);
  EXPECT_THAT(rows("data-axioms"), ElementsAre(StartsWith("(disjoint Cat Dog)")));
  shoot("repair");
  answer_dialog(0, folder.filePath("repaired.csv"));
  click("export-rows");
  EXPECT_THAT(contents(folder.filePath("repaired.csv")).toStdString(), HasSubstr("\ntom,0.9,0.9,0,0.1\n"));
}

TEST_F(Desktop, SaysWhatItWouldTakeAndSetsTwoIndividualsSideBySide) {
  open_example("hotels");
  ask("(min-instance? puccini GoodHotel)");
  settle();
  click("what-if");
  part<QDoubleSpinBox>("what-if-degree")->setValue(0.8);
  part<QLineEdit>("what-if-vary")->setText("price, distance");
  click("find");
  EXPECT_THAT(rows("changes"), ElementsAre(testing::MatchesRegex("price.*66.*60"), HasSubstr("500")));
  shoot("what-if");
  part<Table>("changes")->window()->close();
  click("versus");
  EXPECT_THAT(rows("contrast").at(0), testing::MatchesRegex("GoodHotel.*0.4.*0.75"));
  shoot("versus");
}

TEST_F(Desktop, ReportsProblemsWhenAFileOpensAndAppliesAFix) {
  open_text("(implies A B)\n(disjoint A B)\n(implies C A)\n");
  EXPECT_THAT(part<QToolButton>("problems-found")->text().toStdString(),
              HasSubstr("2 unsatisfiable classes"));
  act("manchester");
  click("problems-found");
  const std::vector<std::string> report = rows("check-report");
  EXPECT_THAT(report.at(report.size() - 1), HasSubstr("Fix: remove A DisjointWith B"));
  click_row("check-report", static_cast<int>(report.size()) - 1);
  shoot("problems");
  click("apply-fix");
  EXPECT_EQ(editor().toPlainText(), "(implies A B)\n(implies C A)\n");
  ask("A and B");
  settle();
  EXPECT_THAT(rows("answers"), Contains(StartsWith("sub: C")));
  act("compare-saved");
  EXPECT_THAT(rows("versions"),
              ElementsAre(StartsWith("− A DisjointWith B"), HasSubstr("A ⊑ *bottom* | 1 | 0"),
                          HasSubstr("C ⊑ *bottom* | 1 | 0")));
  shoot("versions");
  editor().undo();
  EXPECT_THAT(editor().toPlainText().toStdString(), HasSubstr("disjoint"));
}

TEST_F(Desktop, ShowsTheOutputCurveOfTheChosenRow) {
  open_example("controller");
  ASSERT_TRUE(
      window->document().open_together({write_file("rows.csv", "id,temperature,humidity\nten,21,74\n")}));
  settle();
  show_view("Data");
  click_row("data-rows", 0);
  show_view("Membership");
  EXPECT_THAT(texts("plot-picture"), testing::IsSupersetOf({"centroid 37.7118", "Air", "0.6"}));
  shoot("output-curve");
  answer_dialog(0, folder.filePath("outputs.csv"));
  click("export-outputs");
  EXPECT_THAT(contents(folder.filePath("outputs.csv")).toStdString(), HasSubstr("\nten,37.71"));
}

TEST_F(Desktop, OpensOwlAsStatementsAndFollowsThem) {
  open_example("trips");
  EXPECT_TRUE(editor().isHidden());
  show_view("Instances");
  const std::vector<std::string> statements = rows("statements");
  const auto row = std::find_if(statements.begin(), statements.end(),
                                [](const std::string& text) { return text.find("≐") != std::string::npos; });
  ASSERT_NE(row, statements.end());
  click_row("statements", static_cast<int>(row - statements.begin()));
  EXPECT_THAT(*row, testing::StartsWith(part<QLineEdit>("ranked-concept")->text().toStdString() + " ≐"));
  shoot("statements");
  click("switch-source");
  EXPECT_FALSE(editor().isHidden());
}

TEST_F(Desktop, ShowsMarkupInNamesAsText) {
  open_text("(implies (and \"<b>Bold</b>\" B) C)");
  show_view("Absorption");
  EXPECT_THAT(part<QTextBrowser>("step-card")->toPlainText().toStdString(), HasSubstr("<b>Bold</b> ⊓ B"));
}

// The core lays text out with no font at hand, so this holds its estimate against the real one.
TEST_F(Desktop, GivesEveryTextOfAPictureEnoughRoom) {
  open_example("hotels");
  std::vector<std::string> cramped;
  for (const char* view : {"Partitions", "Absorption", "Forest", "Membership"}) {
    show_view(view);
    for (const SceneShape& shape :
         static_cast<Pane*>(part<QTabWidget>("views")->currentWidget())->picture()->scene().shapes) {
      if (shape.text.empty()) continue;
      QFont font("DejaVu Sans");
      font.setPixelSize(static_cast<int>(shape.font_size) * 10);
      font.setBold(shape.is_bold);
      if (QFontMetricsF(font).horizontalAdvance(qt(shape.text)) / 10 > shape.box.width + 2)
        cramped.push_back(shape.text);
    }
  }
  EXPECT_THAT(cramped, IsEmpty());
}

TEST_F(Desktop, ShowsTheGradedHierarchy) {
  open_text(
      "(implies Inn Hotel 0.8) (define-concept Spa (and Hotel Wet)) (implies Bath (and Hotel Wet) 0.9)");
  show_view("Hierarchy");
  EXPECT_THAT(rows("hierarchy"),
              testing::IsSupersetOf({testing::EndsWith("Inn | 0.8"), testing::EndsWith("Bath | 0.9")}));
  EXPECT_THAT(texts("hierarchy-picture"), testing::IsSupersetOf({"Spa", "0.9"}));
  click_row("hierarchy", 0);
  shoot("hierarchy");
  QTest::keyClick(part<Table>("hierarchy"), Qt::Key_Return);
  EXPECT_THAT(rows("hierarchy"), testing::Not(testing::Contains(testing::HasSubstr("Inn"))));
}

TEST_F(Desktop, RanksTheInstancesOfAConceptInTheHeatMap) {
  open_text("(implies Inn Hotel 0.8) (instance a Inn 0.9) (instance b Hotel)");
  show_view("Instances");
  EXPECT_THAT(texts("heat-map"), testing::IsSupersetOf({"2 individuals in 2 concepts", "0.7"}));
  QTest::mouseClick(part<Canvas>("heat-map"), Qt::LeftButton, {}, spot("heat-map", Hotspot::Kind::node, 0));
  settle();
  EXPECT_THAT(rows("ranking"), testing::ElementsAre("b | Hotel | 1", "a | Hotel | 0.7"));
  shoot("instances");
}

}  // namespace
}  // namespace sfumato::gui
