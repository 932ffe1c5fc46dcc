#pragma once

#include <QTreeView>

#include "panes/outline_model.hpp"
#include "panes/pane.hpp"

namespace sfumato::gui {

/// The names of the ontology as a tree, the axioms of the chosen one, and the ontology's figures.
class OntologyPane : public Pane {
 public:
  /// `are_all_beside` says whether the list of all statements is on show in place of the text.
  OntologyPane(Analyst& analyst, Selection& selection, std::function<bool()> are_all_beside);

  [[nodiscard]] Table* table() const override { return figures_->hasFocus() ? figures_ : axioms_; }
  /// The window fetches the outline, since completion needs it too.
  void show_outline(std::shared_ptr<const Outline> outline);

 private:
  void refresh() override;
  void follow_selection() override;
  void list_names();
  void list_axioms(const Entity* entity);

  std::function<bool()> are_all_beside_;
  OutlineModel* model_ = new OutlineModel(this);
  QLineEdit* search_ = make_field("name-search", "Search names");
  QTreeView* tree_ = new QTreeView;
  QLabel* heading_ = make_label("", "heading");
  Table* axioms_ = new Table("axioms", {{"Axiom"}, {"Line", 8, true}});
  Table* figures_ = new Table("figures", {{"Figure"}, {"Value", 12}});
  QLabel* words_ = make_label("");
  std::shared_ptr<const Annotations> annotations_;
  std::shared_ptr<const Outline> outline_;
  std::vector<std::uint32_t> listed_;
};

}  // namespace sfumato::gui
