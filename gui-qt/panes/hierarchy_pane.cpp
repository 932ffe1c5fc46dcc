#include "panes/hierarchy_pane.hpp"

#include "sfumato/text.hpp"

namespace sfumato::gui {

HierarchyPane::HierarchyPane(Analyst& the_analyst, Selection& the_selection)
    : Pane(the_analyst, the_selection),
      canvas_(new Canvas("hierarchy-picture", Canvas::Fit::free, [this](double width, double height) {
        return draw_hierarchy(*taxonomy_, focus_, width / least_zoom, height / least_zoom);
      })) {
  tree_->setSortingEnabled(false);
  tree_->setToolTip("Double-click a concept, or press Enter, to fold or unfold it");
  addWidget(make_column({{make_row({{filter_, 1}}), 0},
                         {remark_, 0},
                         {make_splitter("hierarchy-parts", Qt::Vertical, {{tree_, 1}, {canvas_, 1}}), 1}}));
  connect(filter_, &QLineEdit::textChanged, this, [this] { choose(focus_, false); });
  connect(tree_, &Table::chosen, this, [this](std::size_t row) {
    focus_on(rows_[row].index);
    share_focus();
  });
  connect(tree_, &Table::activated, this, [this](const QModelIndex& index) {
    const Taxonomy::Row& row = rows_[static_cast<std::size_t>(index.row())];
    if (row.has_children && toggled_.erase(row.index) == 0) toggled_.insert(row.index);
    list_rows(true);
  });
  connect(canvas_, &Canvas::pressed, this, [this](const Hotspot& hotspot) {
    const bool unfolds = hotspot.kind == Hotspot::Kind::more;
    if (unfolds) filter_->clear();
    choose(hotspot.id, unfolds);
    share_focus();
  });
}

void HierarchyPane::refresh() {
  analyst.run(
      Analyst::reasoning, "hierarchy",
      [](Reasoner& reasoner, const Control& control) {
        return Taxonomy(reasoner.classify(Pairs::direct, control), reasoner.annotations(control));
      },
      [this](const std::shared_ptr<const Taxonomy>& taxonomy) {
        if (taxonomy && taxonomy->hierarchy().status == Status::inconsistent)
          return show_hint(qt(messages::inconsistent_hierarchy));
        if (!taxonomy || taxonomy->hierarchy().concepts.empty()) return show_stopped();
        const Hierarchy& hierarchy = taxonomy->hierarchy();
        const bool has_same_names = hierarchy.concepts == taxonomy_->hierarchy().concepts;
        if (!has_same_names) toggled_.clear();
        taxonomy_ = taxonomy;
        remark_->setText("Some degrees are only bounded: " + qt(describe(hierarchy.reason)) + ".");
        remark_->setVisible(hierarchy.status == Status::bounds);
        show_content();
        list_rows(has_same_names);
        focus_on(has_same_names ? focus_ : Hierarchy::top);
        if (!selection.name().empty()) follow_selection();
      });
}

void HierarchyPane::list_rows(bool keep_place) {
  rows_ = taxonomy_->rows(toggled_, filter_->text().toStdString());
  const auto text = [this](std::size_t i, int column) {
    const Taxonomy::Row& row = rows_[i];
    if (column == 1) return row.depth == 0 ? QString() : qt(describe(row.degree));
    const QString mark = row.is_open ? "▾ " : row.has_children ? "▸ " : "·  ";
    return QString(qsizetype{4} * row.depth, ' ') + mark + (row.is_equivalent ? "≡ " : "") +
           qt(taxonomy_->title_of(row.index));
  };
  const auto range = [this](std::size_t i, int /*column*/) {
    return std::pair(rows_[i].degree.lower, rows_[i].degree.upper);
  };
  const auto has_bar = [this](std::size_t i, int column) { return column == 1 && rows_[i].depth > 0; };
  const auto query = [this](std::size_t i) {
    return rows_[i].depth == 0 ? QString() : qt(taxonomy_->query_of(rows_[i]));
  };
  tree_->show_rows({rows_.size(), text, range, has_bar, {}, query},
                   filter_->text().isEmpty() ? qt(messages::no_concepts) : qt(messages::no_concept_matches),
                   keep_place);
  tree_->setColumnHidden(1, !taxonomy_->is_graded());
}

void HierarchyPane::follow_selection() {
  with_subject([this](const std::string& name) {
    const std::vector<std::string>& names = taxonomy_->hierarchy().concepts;
    const auto index =
        static_cast<std::uint32_t>(std::find(names.begin(), names.end(), name) - names.begin());
    if (index < names.size()) choose(index, false);
  });
}

void HierarchyPane::share_focus() { selection.select_name(taxonomy_->hierarchy().concepts[focus_]); }

void HierarchyPane::reset() {
  Pane::reset();
  toggled_.clear();
  focus_ = Hierarchy::top;
}

void HierarchyPane::choose(std::uint32_t index, bool unfolds) {
  if (filter_->text().isEmpty()) taxonomy_->reveal(index, unfolds, toggled_);
  list_rows(false);
  const auto row =
      std::find_if(rows_.begin(), rows_.end(), [&](const Taxonomy::Row& own) { return own.index == index; });
  tree_->choose(static_cast<std::size_t>(row - rows_.begin()));
  focus_on(index);
}

void HierarchyPane::focus_on(std::uint32_t index) {
  focus_ = index;
  canvas_->redraw();
  canvas_->fit(least_zoom);
}

}  // namespace sfumato::gui
