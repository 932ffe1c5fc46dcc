#include "panes/data_pane.hpp"

#include <QComboBox>
#include <QFileInfo>
#include <QLabel>
#include <QSplitter>
#include <QToolButton>

namespace sfumato::gui {

DataPane::DataPane(Analyst& the_analyst, Selection& the_selection, Editor& editor)
    : Pane(the_analyst, the_selection), editor_(editor) {
  QToolButton* save =
      make_button("export-rows", "Export…",
                  "These rows with their columns, and their least and greatest degrees or their repair");
  repair_->setObjectName("data-repair");
  repair_->setToolTip("Take the degrees as estimates, and show the nearest that the ontology allows");
  addWidget(
      make_column({{make_row({{file_, 1}, {concept_label_, 0}, {concept_, 1}, {repair_, 0}, {save, 0}}), 0},
                   {make_splitter("data-parts", Qt::Vertical,
                                  {{rows_, 5}, {make_column({{columns_, 1}, {axioms_, 1}}), 2}}),
                    1},
                   {readings_, 0}}));
  connect(repair_, &QCheckBox::clicked, this, [this](bool is_checked) {
    repairs_ = is_checked;
    refresh();
  });
  connect(axioms_, &SheetView::line_chosen, this, &DataPane::select);
  for (const QComboBox* choice : {file_, concept_})
    connect(choice, &QComboBox::activated, this, &DataPane::refresh);
  connect(save, &QToolButton::clicked, this, [this] {
    if (sheets_->is_repaired) return emit repaired_export_asked(qt(sheets_->rows.title));
    emit export_asked({.concepts = sheets_->concepts,
                       .of = sheets_->rows.title,
                       .keeps_columns = true,
                       .adds_possible = true});
  });
  connect(rows_, &SheetView::row_chosen, this, [this](const presenter::Sheet::Row& row) {
    selection.select_individual(row.individual);
    if (sheets_->is_repaired) show_axioms(row.conflict.empty() ? nullptr : &row);
  });
  connect(columns_, &SheetView::row_chosen, this,
          [this](const presenter::Sheet::Row& row) { column_->setCurrentText(qt(row.cells[0])); });
  connect(column_, &QComboBox::currentIndexChanged, this, &DataPane::offer_readings);
  connect(reading_, &QComboBox::activated, this, &DataPane::write_reading);
}

void DataPane::offer_readings() {
  reading_->clear();
  if (column_->currentIndex() < 0) return;
  const presenter::Sheet::Row& row =
      sheets_->columns.rows.at(static_cast<std::size_t>(column_->currentIndex()));
  reading_->addItem(qt(row.cells[1]));
  for (const TableView::Choice& choice : row.choices) reading_->addItem(qt(choice.label));
}

void DataPane::write_reading(int index) {
  reading_->setCurrentIndex(0);
  // The statement's place is in the text that was read, which must still be the editor's.
  if (index < 1 || draft_->revision != editor_.revision()) return;
  const TableView::Choice& choice =
      sheets_->columns.rows.at(static_cast<std::size_t>(column_->currentIndex()))
          .choices.at(static_cast<std::size_t>(index - 1));
  const std::string_view text = draft_->text;
  editor_.replace(static_cast<int>(qt(text.substr(0, choice.offset)).size()),
                  static_cast<int>(qt(text.substr(choice.offset, choice.length)).size()), qt(choice.text),
                  false);
}

void DataPane::show_axioms(const presenter::Sheet::Row* row) {
  presenter::Sheet sheet = sheets_->axioms;
  std::set<std::uint32_t> cited;
  if (row != nullptr) {
    sheet.columns.at(0) = row->conflict;
    sheet.rows.clear();
    for (const std::uint32_t axiom : row->broken)
      cited.insert(sheet.rows.emplace_back(sheets_->axioms.rows[axiom]).line);
  }
  axioms_->show_sheet(std::move(sheet));
  selection.cite(std::move(cited));
}

void DataPane::show_sheets(const presenter::TableSheets& sheets) {
  const QString column = column_->currentText();
  for (QComboBox* choice : {file_, concept_, column_}) choice->clear();
  for (const std::string& path : sheets.tables) file_->addItem(QFileInfo(qt(path)).fileName(), qt(path));
  for (const std::string& name : sheets.concepts) concept_->addItem(qt(name));
  for (const presenter::Sheet::Row& row : sheets.columns.rows) column_->addItem(qt(row.cells[0]));
  file_->setCurrentIndex(file_->findData(qt(sheets.rows.title)));
  concept_->setCurrentText(qt(sheets.ranked_by));
  column_->setCurrentText(column);
  readings_->setVisible(std::any_of(sheets.columns.rows.begin(), sheets.columns.rows.end(),
                                    [](const presenter::Sheet::Row& row) { return !row.choices.empty(); }));
  repair_->setVisible(sheets.has_scores);
  repair_->setChecked(sheets.is_repaired);
  for (QWidget* part : std::initializer_list<QWidget*>{concept_label_, concept_, columns_})
    part->setVisible(!sheets.is_repaired);
  axioms_->setVisible(sheets.is_repaired);
  if (sheets.is_repaired) show_axioms(nullptr);
  columns_->show_sheet(sheets.columns);
  rows_->show_sheet(sheets.rows);
  show_content();
}

void DataPane::refresh() {
  analyst.run(
      Analyst::reasoning, "table",
      [file = file_->currentData().toString().toStdString(), name = concept_->currentText().toStdString(),
       repairs = repairs_](Reasoner& reasoner, const Control& control) {
        return presenter::list_table(reasoner, file, name, control, repairs);
      },
      [this, draft = analyst.draft()](const std::shared_ptr<const presenter::TableSheets>& sheets) {
        if (!sheets) return show_stopped();
        if (sheets->tables.empty()) return show_hint(qt(messages::no_tables));
        sheets_ = sheets;
        draft_ = draft;
        show_sheets(*sheets);
      });
}

}  // namespace sfumato::gui
