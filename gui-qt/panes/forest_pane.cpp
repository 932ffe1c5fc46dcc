#include "panes/forest_pane.hpp"

#include "sfumato/text.hpp"

namespace sfumato::gui {
namespace {

// A forest is shrunk so far rather than start a new row. Below the least, the text of a card cannot be read.
constexpr double usual_zoom = 0.85;
constexpr double least_zoom = 0.55;

Rows rows_of(std::vector<QStringList> cells) {
  const auto shared = std::make_shared<const std::vector<QStringList>>(std::move(cells));
  return {shared->size(), [shared](std::size_t row, int column) { return (*shared)[row][column]; }};
}

}  // namespace

ForestPane::ForestPane(Analyst& the_analyst, Selection& the_selection)
    : Pane(the_analyst, the_selection),
      canvas_(new Canvas("forest-picture", Canvas::Fit::free, [this](double width, double height) {
        look_.width = width / usual_zoom;
        look_.height = height / usual_zoom;
        return inspected_ ? draw_forest(forest(), look_) : Scene();
      })) {
  query_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  unused_->setObjectName("unused");
  unused_->setToolTip("Also show the nodes and concepts of branches that the search gave up");
  event_->setObjectName("event");
  event_->setWordWrap(true);
  event_->setAlignment(Qt::AlignTop);
  event_->setContentsMargins(12, 0, 12, 6);
  QToolButton* smaller = make_button("zoom-out", "−", "Zoom out (Ctrl and the wheel)");
  QToolButton* larger = make_button("zoom-in", "+", "Zoom in (Ctrl and the wheel)");
  QToolButton* fit = make_button("fit", "Fit", "Show the whole forest");
  for (Table* table : {constraints_, label_, clashes_, model_}) details_->addTab(table, "");
  QWidget* picture =
      make_column({{make_row({{query_, 1},
                              {unused_, 0},
                              {make_button("view-program", "Program",
                                           "The papers' mixed integer program for the chosen query"),
                               0},
                              {smaller, 0},
                              {larger, 0},
                              {fit, 0}}),
                    0},
                   {canvas_, 1},
                   {transport_, 0},
                   {event_, 0}});
  addWidget(make_splitter("forest", Qt::Vertical, {{picture, 16}, {details_, 5}}));

  connect(smaller, &QToolButton::clicked, this, [this] { canvas_->zoom_by(0.8, {}); });
  connect(larger, &QToolButton::clicked, this, [this] { canvas_->zoom_by(1.25, {}); });
  connect(fit, &QToolButton::clicked, this, [this] { canvas_->fit(0.1); });
  connect(query_, &QComboBox::textActivated, this,
          [this](const QString& query) { choose_query(query, false); });
  connect(unused_, &QCheckBox::toggled, this, [this](bool is_on) {
    look_.shows_unused = is_on;
    show_node();
  });
  connect(transport_, &Transport::moved, this, &ForestPane::show_growth);
  connect(canvas_, &Canvas::pressed, this, [this](const Hotspot& hotspot) {
    look_.press(hotspot);
    show_node();
  });
  connect(constraints_, &Table::chosen, this, [this](std::size_t row) {
    look_.line = listed_[row]->line;
    canvas_->redraw();
    select(look_.line);
  });
}

void ForestPane::offer_queries(const QStringList& queries) {
  const QString before = query_->currentText();
  if (!analyst.draft()) is_pinned_ = false;
  query_->clear();
  query_->addItems(queries);
  if (is_pinned_ && !queries.contains(before)) query_->addItem(before);
  if (is_pinned_ || queries.contains(before)) query_->setCurrentText(before);
  if (query_->currentText() != before) outdate();
}

void ForestPane::choose_query(const QString& query, bool is_pinned) {
  is_pinned_ = is_pinned;
  if (query_->findText(query) < 0) query_->addItem(query);
  query_->setCurrentText(query);
  if (!inspected_ || inspected_->query != query || !has_content()) outdate();
}

void ForestPane::refresh() {
  const QString query = query_->currentText();
  if (query.isEmpty()) return show_hint(qt(messages::no_forest_yet));
  if (inspected_ && inspected_->query != query) show_hint(qt(messages::working));
  analyst.run(
      Analyst::reasoning, "forest",
      [query](Reasoner& reasoner, const Control& control) {
        Inspected inspected{reasoner.inspect(query.toStdString(), control), {}, query};
        inspected.growth = growth_of(inspected.inspection.forest);
        return inspected;
      },
      [this](const std::shared_ptr<const Inspected>& inspected) { receive(inspected); });
}

void ForestPane::receive(const std::shared_ptr<const Inspected>& inspected) {
  if (inspected && has_errors(inspected->inspection.result.diagnostics)) {
    is_pinned_ = false;
    return show_hint(qt(messages::stale_forest_query));
  }
  if (!inspected || inspected->inspection.forest.nodes.empty()) return show_stopped();
  const bool is_new = !has_content();
  inspected_ = inspected;
  look_ = {};
  look_.selected = forest().focus.value_or(0);
  look_.line = selection.line();
  look_.cited_lines = selection.cited();
  // With no model, the branches that failed are all there is to see.
  unused_->setChecked(!inspected->inspection.model);
  look_.shows_unused = unused_->isChecked();
  transport_->set(inspected->growth.size() - 1, inspected->growth.size());
  show_content();
  show_growth();
  show_node();
  show_model();
  if (is_new) canvas_->fit(least_zoom);
}

void ForestPane::show_growth() {
  const Growth& growth = inspected_->growth[transport_->position()];
  look_.step = growth.step;
  event_->setText(qt(growth.event + (growth.cause.empty() ? "" : ". " + growth.cause) + "."));
  // Room for the usual sentence, so that the picture does not jump from step to step.
  event_->setMinimumHeight(2 * event_->fontMetrics().lineSpacing() + 6);
  canvas_->redraw();
  canvas_->show_highlight();
}

void ForestPane::show_node() {
  const ForestNode& node = forest().nodes[look_.selected.value_or(0)];
  listed_.clear();
  for (const ConstraintView& constraint : node.constraints) {
    if (constraint.is_in_force || look_.shows_unused) listed_.push_back(&constraint);
  }
  Rows constraints{listed_.size(), [this](std::size_t row, int column) {
                     const ConstraintView& c = *listed_[row];
                     return QStringList{qt(c.text), c.is_in_force ? qt(c.values) : "not in force",
                                        c.line == 0 ? "" : QString::number(c.line)}
                         .at(column);
                   }};
  constraints.is_faint = [this](std::size_t row) { return !listed_[row]->is_in_force; };
  constraints_->show_rows(std::move(constraints), "No rule was applied at this node. Click another.");

  std::vector<const LabelEntry*> entries;
  for (const LabelEntry& entry : node.label) {
    if (entry.is_positive || look_.shows_unused) entries.push_back(&entry);
  }
  Rows label{entries.size(), [entries, keep = inspected_](std::size_t row, int column) {
               return qt(column == 0 ? entries[row]->concept_text : describe_degree(*entries[row]));
             }};
  label.range = [entries](std::size_t row, int /*column*/) {
    const double value = entries[row]->degree.value_or(entries[row]->value);
    return std::pair(value, value);
  };
  label.has_bar = [](std::size_t /*row*/, int column) { return column == 1; };
  label_->show_rows(std::move(label), "Nothing is asked of this node.");
  const QString name = fontMetrics().elidedText(qt(node.name), Qt::ElideRight, 120).replace('&', "&&");
  details_->setTabText(0, "Constraints of " + name);
  details_->setTabText(1, "Its label");
  canvas_->redraw();
}

void ForestPane::show_model() {
  std::vector<QStringList> clashes;
  for (const ClashView& clash : forest().clashes) {
    QStringList bounds;
    for (const std::string& bound : clash.bounds) bounds.append(qt(bound));
    clashes.push_back({clash.node ? qt(forest().nodes[*clash.node].name) : "",
                       bounds.isEmpty() ? "every branch has been tried" : bounds.join(",  ")});
  }
  details_->setTabText(
      2, QString(forest().has_model ? "Clashes on the way (%1)" : "Clashes (%1)").arg(clashes.size()));
  clashes_->show_rows(rows_of(std::move(clashes)), "The search met no clash.");

  const std::optional<ModelView>& model = inspected_->inspection.model;
  details_->setTabText(3, !model ? "No model" : model->is_verified ? "Model, checked" : "Model, infinite");
  if (!model) return model_->show_rows({}, "No model was found.");
  std::vector<QStringList> facts;
  for (const ElementView& element : model->elements) {
    for (const auto* values : {&element.concepts, &element.features}) {
      for (const NamedValue& value : *values)
        facts.push_back({qt(element.name), qt(value.name), qt(value.text)});
    }
  }
  for (const EdgeView& edge : model->edges) {
    facts.push_back({qt(model->elements[edge.from].name),
                     qt(edge.role + " → " + model->elements[edge.to].name), qt(format_number(edge.degree))});
  }
  for (const NamedValue& variable : model->variables)
    facts.push_back({"", qt(variable.name), qt(variable.text)});
  model_->show_rows(rows_of(std::move(facts)), "In this model every degree is 0.");
}

void ForestPane::follow_selection() {
  look_.line = selection.line();
  look_.cited_lines = selection.cited();
  const auto found = std::find_if(listed_.begin(), listed_.end(),
                                  [&](const ConstraintView* c) { return c->line == look_.line; });
  constraints_->choose(static_cast<std::size_t>(found - listed_.begin()));
  canvas_->redraw();
}

}  // namespace sfumato::gui
