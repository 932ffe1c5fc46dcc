#include "panes/plots_pane.hpp"

#include <QLineEdit>
#include <QToolButton>

#include "presenter/answers.hpp"
#include "sfumato/text.hpp"

namespace sfumato::gui {

PlotsPane::PlotsPane(Analyst& the_analyst, Selection& the_selection, Editor& editor)
    : Pane(the_analyst, the_selection),
      editor_(editor),
      canvas_(new Canvas("plot-picture", Canvas::Fit::both, [this](double width, double height) {
        look_.width = width;
        look_.height = height;
        return plot() == nullptr ? Scene() : draw_plot(*plot(), look_);
      })) {
  feature_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  advice_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  row_->setMaximumWidth(180);
  addWidget(make_splitter(
      "plots", Qt::Vertical,
      {{make_column(
            {{make_row({{feature_, 0}, {row_, 0}, {advice_, 1}, {fit_, 0}, {save_, 0}}), 0}, {canvas_, 1}}),
        7},
       {table_, 3}}));

  connect(feature_, &QComboBox::activated, this, &PlotsPane::show_subject);
  connect(row_, &QLineEdit::returnPressed, this,
          [this] { selection.select_individual(row_->text().trimmed().toStdString()); });
  connect(&selection, &Selection::individual_changed, this, [this] {
    row_->setText(qt(selection.individual()));
    if (subjects_ && !subjects_->controllers.empty() && controller() == nullptr)
      feature_->setCurrentIndex(static_cast<int>(subjects_->plots.size()));
    outdate();
  });
  connect(save_, &QToolButton::clicked, this, [this] { emit export_asked(*controller()); });
  connect(canvas_, &Canvas::hovered, this, [this](std::optional<Vertex> point) {
    const sfumato::Box axes = canvas_->scene().axes;
    const bool is_inside =
        point && plot() != nullptr &&
        sfumato::Box{axes.x - 8, axes.y - 8, axes.width + 16, axes.height + 16}.contains(*point);
    look_.cursor = is_inside ? std::optional(value_at(*plot(), canvas_->scene(), point->x)) : std::nullopt;
    canvas_->redraw();
  });
  connect(canvas_, &Canvas::pressed, this, [this](const Hotspot& hotspot) {
    look_.line =
        plot()
            ->curves[hotspot.kind == Hotspot::Kind::handle ? plot()->handles[hotspot.id].curve : hotspot.id]
            .line;
    select(look_.line);
    if (hotspot.kind == Hotspot::Kind::handle) begin_drag(hotspot.id);
    canvas_->redraw();
  });
  connect(canvas_, &Canvas::dragged, this, [this](Vertex point) { drag_to(point.x); });
  connect(canvas_, &Canvas::released, this, [this] {
    drag_.reset();
    look_.active_handle.reset();
    look_.axis.reset();
    canvas_->redraw();
  });
  connect(table_, &Table::chosen, this, [this](std::size_t row) {
    look_.cursor = listed_[row].first->value;
    canvas_->redraw();
    select(listed_[row].first->line);
  });
}

void PlotsPane::reset() {
  Pane::reset();
  selection.select_individual({});
  feature_->clear();
}

const Controller* PlotsPane::controller() const {
  const std::ptrdiff_t index = subjects_ ? feature_->currentIndex() - std::ssize(subjects_->plots) : -1;
  return index < 0 ? nullptr : &subjects_->controllers.at(static_cast<std::size_t>(index));
}

const Plot* PlotsPane::plot() const {
  if (controller() != nullptr) return output_ && output_->plot ? &*output_->plot : nullptr;
  return feature_->currentIndex() < 0
             ? nullptr
             : &subjects_->plots.at(static_cast<std::size_t>(feature_->currentIndex()));
}

void PlotsPane::refresh() {
  analyst.run(
      Analyst::structure, "plots",
      [](Reasoner& reasoner, const Control& control) {
        return Subjects{reasoner.plots(control), reasoner.controllers(control)};
      },
      [this, draft = analyst.draft()](const std::shared_ptr<const Subjects>& subjects) {
        if (!subjects) return show_stopped();
        const bool is_new = !has_content();
        const QString before = feature_->currentText();
        feature_->clear();
        subjects_ = subjects;
        draft_ = draft;
        for (const Plot& one : subjects->plots) feature_->addItem(qt(one.title));
        for (const std::string& title : presenter::titles_of(subjects->controllers))
          feature_->addItem(qt(title));
        const bool opens_on_row =
            before.isEmpty() && !selection.individual().empty() && !subjects->controllers.empty();
        feature_->setCurrentText(opens_on_row ? feature_->itemText(static_cast<int>(subjects->plots.size()))
                                              : before);
        show_subject();
        if (feature_->count() == 0) return show_hint(qt(messages::no_plots));
        show_content();
        if (is_new && !opens_on_row) follow_selection();
      });
}

void PlotsPane::show_subject() {
  const bool is_output = controller() != nullptr;
  row_->setVisible(is_output);
  save_->setVisible(is_output);
  fit_->setVisible(!is_output);
  table_->setVisible(!is_output);
  advice_->setText(is_output ? "" : "Point to read degrees. Drag a circle to change the text.");
  show_plot();
  if (!is_output) return;
  analyst.run(
      Analyst::reasoning, "output",
      [asked = *controller(), row = selection.individual()](Reasoner& reasoner, const Control& control) {
        return reasoner.output_plot(asked, row, control);
      },
      [this](const std::shared_ptr<const OutputPlot>& output) {
        output_ = output;
        if (controller() == nullptr) return;
        if (output && output->plot) row_->setPlaceholderText(qt(output->individual));
        if (output && !output->plot) advice_->setText(qt(output->diagnostics.back().message));
        show_plot();
      });
}

void PlotsPane::show_plot() {
  listed_.clear();
  for (std::size_t i = 0; plot() != nullptr && !plot()->is_output && i < plot()->marks.size(); ++i) {
    for (const Curve& curve : plot()->curves) {
      if (!curve.is_derived && curve.degree_at(plot()->marks[i].value) > 0)
        listed_.emplace_back(&plot()->marks[i], &curve);
    }
  }
  const auto degree = [this](std::size_t row) {
    return listed_[row].second->degree_at(listed_[row].first->value);
  };
  Rows rows{
      listed_.size(), [this, degree](std::size_t row, int column) {
        const auto [mark, curve] = listed_[row];
        return qt(std::array{mark->individual,
                             plot()->is_of_dates ? plot()->label_of(mark->value) : format_number(mark->value),
                             curve->name, format_number(degree(row))}
                      .at(static_cast<std::size_t>(column)));
      }};
  rows.range = [this, degree](std::size_t row, int column) {
    const double value = column == 1 ? listed_[row].first->value : degree(row);
    return std::pair(value, value);
  };
  rows.has_bar = [](std::size_t /*row*/, int column) { return column == 3; };
  table_->show_rows(std::move(rows), "No individual has an asserted value in these datatypes.", true);
  canvas_->redraw();
}

void PlotsPane::begin_drag(std::uint32_t index) {
  // The handle's place is in the text that was read, which must still be the editor's.
  if (draft_->revision != editor_.revision() || plot()->handles[index].source != 0) return;
  const Handle& handle = plot()->handles[index];
  const std::string_view text = draft_->text;
  drag_ = {*plot(), canvas_->scene(), handle, static_cast<int>(qt(text.substr(0, handle.offset)).size()),
           qt(text.substr(handle.offset, handle.length))};
  look_.active_handle = index;
  look_.axis = {plot()->low, plot()->high};
}

void PlotsPane::drag_to(double x) {
  if (!drag_) return;
  const double value = value_at(drag_->plot, drag_->scene, x);
  const QString number = qt(drag_->plot.moved(drag_->handle, value));
  const bool is_date = drag_->plot.is_of_dates;
  if (is_date ? number == drag_->number : number.toDouble() == drag_->number.toDouble()) return;
  editor_.replace(drag_->position, static_cast<int>(drag_->number.size()), number,
                  std::exchange(drag_->has_edited, true));
  drag_->number = number;
  look_.cursor = is_date ? std::clamp(value, drag_->handle.least, drag_->handle.greatest) : number.toDouble();
  emit edited();
}

void PlotsPane::follow_selection() {
  look_.line = selection.line();
  const auto has_line = [&](const Plot& one) {
    return std::any_of(one.curves.begin(), one.curves.end(),
                       [&](const Curve& curve) { return curve.line == look_.line; });
  };
  const std::vector<Plot>& plots = subjects_->plots;
  const auto found = std::find_if(plots.begin(), plots.end(), has_line);
  if (found != plots.end() && (plot() == nullptr || !has_line(*plot())))
    feature_->setCurrentIndex(static_cast<int>(found - plots.begin()));
  show_subject();
}

}  // namespace sfumato::gui
