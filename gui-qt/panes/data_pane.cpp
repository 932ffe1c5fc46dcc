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
                  "These rows with their columns, and their least and greatest degrees, as CSV");
  addWidget(make_column(
      {{make_row({{file_, 1}, {make_label("Degree in", "faint"), 0}, {concept_, 1}, {save, 0}}), 0},
       {make_splitter("data-parts", Qt::Vertical, {{rows_, 5}, {columns_, 2}}), 1},
       {readings_, 0}}));
  for (const QComboBox* choice : {file_, concept_})
    connect(choice, &QComboBox::activated, this, &DataPane::refresh);
  connect(save, &QToolButton::clicked, this, [this] {
    emit export_asked({.concepts = sheets_->concepts,
                       .of = sheets_->rows.title,
                       .keeps_columns = true,
                       .adds_possible = true});
  });
  connect(rows_, &SheetView::row_chosen, this,
          [this](const presenter::Sheet::Row& row) { selection.select_individual(row.individual); });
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

void DataPane::refresh() {
  analyst.run(
      Analyst::reasoning, "table",
      [file = file_->currentData().toString().toStdString(), name = concept_->currentText().toStdString()](
          Reasoner& reasoner, const Control& control) {
        return presenter::list_table(reasoner, file, name, control);
      },
      [this, draft = analyst.draft()](const std::shared_ptr<const presenter::TableSheets>& sheets) {
        if (!sheets) return show_stopped();
        if (sheets->tables.empty()) return show_hint(qt(messages::no_tables));
        file_->clear();
        concept_->clear();
        for (const std::string& path : sheets->tables)
          file_->addItem(QFileInfo(qt(path)).fileName(), qt(path));
        for (const std::string& name : sheets->concepts) concept_->addItem(qt(name));
        file_->setCurrentIndex(file_->findData(qt(sheets->rows.title)));
        concept_->setCurrentText(qt(sheets->ranked_by));
        const QString column = column_->currentText();
        column_->clear();
        sheets_ = sheets;
        draft_ = draft;
        for (const presenter::Sheet::Row& row : sheets->columns.rows) column_->addItem(qt(row.cells[0]));
        column_->setCurrentText(column);
        readings_->setVisible(
            std::any_of(sheets->columns.rows.begin(), sheets->columns.rows.end(),
                        [](const presenter::Sheet::Row& row) { return !row.choices.empty(); }));
        columns_->show_sheet(sheets->columns);
        rows_->show_sheet(sheets->rows);
        show_content();
      });
}

}  // namespace sfumato::gui
