#include "panes/data_pane.hpp"

#include <QComboBox>
#include <QFileInfo>
#include <QLabel>
#include <QSplitter>

namespace sfumato::gui {

DataPane::DataPane(Analyst& the_analyst, Selection& the_selection) : Pane(the_analyst, the_selection) {
  addWidget(make_column({{make_row({{file_, 1}, {make_label("Degree in", "faint"), 0}, {concept_, 1}}), 0},
                         {make_splitter("data-parts", Qt::Vertical, {{rows_, 5}, {columns_, 2}}), 1}}));
  for (const QComboBox* choice : {file_, concept_})
    connect(choice, &QComboBox::activated, this, &DataPane::refresh);
}

void DataPane::refresh() {
  analyst.run(
      Analyst::reasoning, "table",
      [file = file_->currentData().toString().toStdString(), name = concept_->currentText().toStdString()](
          Reasoner& reasoner, const Control& control) {
        return presenter::list_table(reasoner, file, name, control);
      },
      [this](const std::shared_ptr<const presenter::TableSheets>& sheets) {
        if (!sheets) return show_stopped();
        if (sheets->tables.empty()) return show_hint(qt(messages::no_tables));
        file_->clear();
        concept_->clear();
        for (const std::string& path : sheets->tables)
          file_->addItem(QFileInfo(qt(path)).fileName(), qt(path));
        for (const std::string& name : sheets->concepts) concept_->addItem(qt(name));
        file_->setCurrentIndex(file_->findData(qt(sheets->rows.title)));
        concept_->setCurrentText(qt(sheets->ranked_by));
        columns_->show_sheet(sheets->columns);
        rows_->show_sheet(sheets->rows);
        show_content();
      });
}

}  // namespace sfumato::gui
