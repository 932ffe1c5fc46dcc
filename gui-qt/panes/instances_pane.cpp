#include "panes/instances_pane.hpp"

#include "presenter/answers.hpp"
#include "sfumato/text.hpp"

namespace sfumato::gui {

InstancesPane::InstancesPane(Analyst& the_analyst, Selection& the_selection)
    : Pane(the_analyst, the_selection),
      canvas_(new Canvas("heat-map", Canvas::Fit::free, [this](double /*width*/, double /*height*/) {
        return draw_heat_map(*all_, filter_->text().toStdString());
      })) {
  QWidget* below = make_column({{make_row({{concept_, 1}}), 0}, {ranking_, 1}});
  addWidget(make_column({{make_row({{filter_, 1}}), 0},
                         {remark_, 0},
                         {make_splitter("instance-parts", Qt::Vertical, {{canvas_, 1}, {below, 1}}), 1}}));
  connect(filter_, &QLineEdit::textChanged, canvas_, &Canvas::redraw);
  connect(concept_, &QLineEdit::returnPressed, this, &InstancesPane::rank);
  connect(canvas_, &Canvas::pressed, this, [this](const Hotspot& hotspot) {
    concept_->setText(qt(all_->concepts[hotspot.id]));
    rank();
  });
}

void InstancesPane::refresh() {
  analyst.run(
      Analyst::reasoning, "realization",
      [](Reasoner& reasoner, const Control& control) { return reasoner.realize({}, control); },
      [this](const std::shared_ptr<const Realization>& all) {
        if (!all) return show_stopped();
        if (all->status == Status::inconsistent) return show_hint(qt(messages::inconsistent_instances));
        if (all->individuals.empty()) return show_hint(qt(messages::no_individuals));
        all_ = all;
        remark_->setText("Some degrees are only bounded, or missing: " + qt(describe(all->reason)) + ".");
        remark_->setVisible(all->status == Status::bounds);
        show_content();
        canvas_->redraw();
        canvas_->fit(0.85);
        rank();
      });
}

void InstancesPane::follow_selection() {
  with_subject([this](const std::string& name) {
    concept_->setText(qt(presenter::spelling_of(name)));
    rank();
  });
}

void InstancesPane::rank() {
  const std::string expression = concept_->text().trimmed().toStdString();
  if (expression.empty()) return list(all_);
  analyst.run(
      Analyst::reasoning, "ranking",
      [expression](Reasoner& reasoner, const Control& control) {
        return reasoner.instances(expression, {}, control);
      },
      [this](const std::shared_ptr<const Realization>& found) { list(found); });
}

void InstancesPane::list(const std::shared_ptr<const Realization>& found) {
  if (!found) return ranking_->show_rows({}, qt(messages::stopped));
  const auto text = [found](std::size_t row, int column) {
    const Membership& m = found->memberships[row];
    return qt(column == 0   ? found->individuals[m.individual]
              : column == 1 ? found->concepts[m.concept_index]
                            : describe(m.degree));
  };
  const auto range = [found](std::size_t row, int /*column*/) {
    return std::pair(found->memberships[row].degree.lower, found->memberships[row].degree.upper);
  };
  ranking_->show_rows(
      {found->memberships.size(),
       text,
       range,
       [](std::size_t /*row*/, int column) { return column == 2; },
       {},
       [found](std::size_t row) { return qt(found->query_of(found->memberships[row])); }},
      found->diagnostics.empty() ? qt(messages::no_instances) : qt(found->diagnostics[0].message));
}

}  // namespace sfumato::gui
