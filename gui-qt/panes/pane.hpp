#pragma once

#include <QStackedWidget>
#include <QTimer>

#include "parts/analyst.hpp"
#include "parts/canvas.hpp"
#include "parts/style.hpp"
#include "parts/table.hpp"

namespace sfumato::gui {

/// The one selection that links the source, the axioms, the steps and the nodes: a statement, by its first
/// line in the text that was last read; or a name.
class Selection : public QObject {
  Q_OBJECT

 public:
  using QObject::QObject;

  [[nodiscard]] std::uint32_t line() const { return line_; }
  /// `by` is the part in which the user chose it, and which need not follow.
  void select(std::uint32_t line, const QObject* by);
  /// Empty if a statement has been selected since.
  [[nodiscard]] const std::string& name() const { return name_; }
  void select_name(std::string name) { name_ = std::move(name); }
  /// The row of a table whose output curve is shown.
  [[nodiscard]] const std::string& individual() const { return individual_; }
  void select_individual(std::string individual) {
    individual_ = std::move(individual);
    emit individual_changed();
  }
  /// The statement now begins there; 0 is none. No part is told, since each is about to be drawn again.
  void move_to(std::uint32_t line) { line_ = line; }
  /// The lines of the axioms that the last explanation rests on.
  [[nodiscard]] const std::set<std::uint32_t>& cited() const { return cited_; }
  void cite(std::set<std::uint32_t> lines) {
    cited_ = std::move(lines);
    emit cited_changed();
  }

 signals:
  void changed(const QObject* by);
  void cited_changed();
  void individual_changed();

 private:
  std::uint32_t line_ = 0;
  std::string name_;
  std::string individual_;
  std::set<std::uint32_t> cited_;
};

/// A line's number, with its file if that is not the one in the editor.
QString place_text(const Location& place, std::uint32_t own_line);

/// A view of the ontology. It asks the analyst for its data only while it is on show.
class Pane : public QStackedWidget {
  Q_OBJECT

 public:
  Pane(Analyst& analyst, Selection& selection);

  /// What Export acts on; either may be null.
  [[nodiscard]] virtual Canvas* picture() const { return nullptr; }
  [[nodiscard]] virtual Table* table() const { return nullptr; }
  [[nodiscard]] bool has_content() const { return currentIndex() == 1; }
  /// Another document is about to be read, so searches and choices go.
  virtual void reset();

 protected:
  /// Asks for what it shows. There is an ontology.
  virtual void refresh() = 0;
  virtual void follow_selection() {}

  void outdate();
  void show_hint(const QString& text);
  void show_stopped() { show_hint("Stopped. Press F5 to run again."); }
  void show_content();
  void select(std::uint32_t line) { selection.select(line, this); }
  /// Calls `use` with the selected name, or the concept that the selected statement is about, if there is
  /// one.
  void with_subject(const std::function<void(const std::string&)>& use);
  void showEvent(QShowEvent* event) override;

  Analyst& analyst;
  Selection& selection;

 private:
  QLabel* hint_;
  QTimer dimming_;
  bool is_outdated_ = true;
};

}  // namespace sfumato::gui
