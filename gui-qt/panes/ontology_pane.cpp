#include "panes/ontology_pane.hpp"
#include "presenter/partitions.hpp"

#include <numeric>

namespace sfumato::gui {

OntologyPane::OntologyPane(Analyst& the_analyst, Selection& the_selection,
                           std::function<bool()> are_all_beside)
    : Pane(the_analyst, the_selection), are_all_beside_(std::move(are_all_beside)) {
  words_->setObjectName("annotation");
  words_->setWordWrap(true);
  words_->setContentsMargins(10, 0, 10, 8);
  words_->hide();
  tree_->setObjectName("names");
  tree_->setAccessibleName("Names");
  tree_->setModel(model_);
  tree_->setHeaderHidden(true);
  tree_->setUniformRowHeights(true);
  tree_->setFrameShape(QFrame::NoFrame);
  heading_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  QWidget* names = make_column({{make_row({{search_, 1}}), 0}, {tree_, 1}});
  QWidget* axioms = make_column({{make_row({{heading_, 1}}), 0}, {words_, 0}, {axioms_, 1}});
  addWidget(make_splitter(
      "ontology", Qt::Horizontal,
      {{names, 2}, {make_splitter("ontology-detail", Qt::Vertical, {{axioms, 3}, {figures_, 2}}), 3}}));

  connect(search_, &QLineEdit::textChanged, this, &OntologyPane::list_names);
  connect(tree_->selectionModel(), &QItemSelectionModel::currentChanged, this,
          [this](const QModelIndex& index) {
            const Entity* entity = model_->entity_at(index);
            selection.select_name(entity == nullptr ? "" : entity->name);
            list_axioms(entity);
          });
  connect(axioms_, &Table::chosen, this,
          [this](std::size_t row) { select(outline_->axioms[listed_[row]].line); });
}

void OntologyPane::refresh() {
  analyst.run(
      Analyst::structure, "annotations",
      [](Reasoner& reasoner, const Control& control) { return reasoner.annotations(control); },
      [this](const std::shared_ptr<const Annotations>& annotations) { annotations_ = annotations; });
  analyst.run(
      Analyst::structure, "summary",
      [](Reasoner& reasoner, const Control& /*control*/) { return reasoner.summary(); },
      [this](const std::shared_ptr<const Summary>& summary) {
        if (!summary || !outline_) return show_stopped();
        std::vector<QStringList> cells{{"logic", qt(presenter::title_of(summary->logic))},
                                       {"expressivity", qt(summary->expressivity)}};
        for (const Figure& figure : summary_figures)
          cells.push_back({qt(figure.label), QString::number(*summary.*figure.field)});
        figures_->show_rows(
            {cells.size(), [cells](std::size_t row, int column) { return cells[row][column]; }}, "", true);
        show_content();
        follow_selection();
      });
}

void OntologyPane::show_outline(std::shared_ptr<const Outline> outline) {
  outline_ = std::move(outline);
  if (outline_) list_names();
}

void OntologyPane::list_names() {
  model_->show(outline_, search_->text());
  for (int group = 0; group < model_->rowCount({}); ++group) tree_->expand(model_->index(group, 0, {}));
  constexpr std::size_t small_ontology = 60;
  if (outline_->entities.size() <= small_ontology) tree_->expandToDepth(2);
  list_axioms(nullptr);
}

void OntologyPane::list_axioms(const Entity* entity) {
  const bool lists_none = entity == nullptr && are_all_beside_();
  listed_.resize(lists_none ? 0 : outline_->axioms.size());
  std::iota(listed_.begin(), listed_.end(), 0);
  if (entity != nullptr) listed_ = entity->axioms;
  heading_->setText(lists_none          ? "Axioms"
                    : entity == nullptr ? "All axioms"
                                        : "Axioms on " + qt(entity->name));
  const Annotation words = entity != nullptr && annotations_ && annotations_->contains(entity->name)
                               ? annotations_->at(entity->name)
                               : Annotation();
  constexpr qsizetype longest_comment = 600;
  words_->setText(
      ((words.label.empty() ? "" : "“" + qt(words.label) + "”\n") + qt(words.comment).left(longest_comment))
          .trimmed());
  words_->setVisible(!words_->text().isEmpty());
  const auto text = [outline = outline_, listed = listed_](std::size_t row, int column) {
    const StatedAxiom& axiom = outline->axioms[listed[row]];
    return column == 0 ? qt(axiom.notation) : QString::number(axiom.line);
  };
  axioms_->show_rows({listed_.size(), text}, lists_none ? qt(messages::choose_name)
                                             : entity == nullptr
                                                 ? "The ontology has no axioms yet."
                                                 : "Only a declaration or a query mentions it.");
}

void OntologyPane::follow_selection() {
  const Entity* current = model_->entity_at(tree_->currentIndex());
  if (!selection.name().empty() && (current == nullptr || current->name != selection.name())) {
    if (const QModelIndex index = model_->index_of(selection.name()); index.isValid()) {
      tree_->setCurrentIndex(index);
      tree_->scrollTo(index);
    }
  }
  const auto found = std::find_if(listed_.begin(), listed_.end(), [&](std::uint32_t i) {
    return outline_->axioms[i].line == selection.line();
  });
  axioms_->choose(static_cast<std::size_t>(found - listed_.begin()));
}

}  // namespace sfumato::gui
