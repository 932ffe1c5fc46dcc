#include "panes/steps_pane.hpp"

#include <QEvent>

#include "sfumato/text.hpp"

namespace sfumato::gui {
namespace {

QString marked_row(const QString& label, const AxiomView& axiom, std::string_view other, Ink mark) {
  const Marked marked = mark_change(axiom.notation, other);
  const QString home = axiom.partition == Partition::pending ? ""
                       : axiom.partition == Partition::abox  ? "in the ABox"
                                                             : "in T" + qt(name_of(axiom.partition));
  return QString(
             "<tr><td style='color:%1; padding-right:14px'>%2</td><td style='font-size:large'>%3<span "
             "style='background:%4'>%5</span>%6"
             " <span style='color:%1; font-size:medium'>&nbsp;%7</span></td></tr>")
      .arg(colour(Ink::faint).name(), label, qt(marked.head).toHtmlEscaped(), colour(mark).name(),
           qt(marked.change).toHtmlEscaped(), qt(marked.tail).toHtmlEscaped(), home);
}

QString describe_step(const AbsorptionStep& step) {
  constexpr std::size_t max_results = 50;
  static const std::vector<RuleDescription> rules = absorption_rules();
  const auto rule =
      std::find_if(rules.begin(), rules.end(), [&](const RuleDescription& r) { return r.id == step.rule; });
  QString html = QString(
                     "<p><b style='font-size:large'>%1</b><br><b "
                     "style='color:%2'>%3</b>&nbsp;&nbsp;%4</p><table cellspacing='3'>")
                     .arg(qt(rule->title), colour(Ink::accent).name(), qt(step.rule),
                          qt(rule->statement).toHtmlEscaped());
  const std::string_view result = step.after.empty() ? std::string_view() : step.after[0].notation;
  for (const AxiomView& axiom : step.before)
    html += marked_row(&axiom == step.before.data() ? "before" : "", axiom, result, Ink::danger_wash);
  for (std::size_t i = 0; i < std::min(step.after.size(), max_results); ++i) {
    html += marked_row(i == 0 ? "after" : "", step.after[i], step.before[0].notation, Ink::accent_wash);
  }
  if (step.after.empty())
    html +=
        QString("<tr><td style='color:%1'>after</td><td>nothing</td></tr>").arg(colour(Ink::faint).name());
  if (step.after.size() > max_results)
    html += QString("<tr><td></td><td>and %L1 more</td></tr>").arg(step.after.size() - max_results);
  html += QString("</table><p style='color:%1'>").arg(colour(Ink::faint).name());
  for (const std::string& line : legend_of(step)) html += qt(line).toHtmlEscaped() + ".<br>";
  return html + qt(rule->reason) + "</p>";
}

}  // namespace

StepsPane::StepsPane(Analyst& the_analyst, Selection& the_selection)
    : Pane(the_analyst, the_selection),
      canvas_(new Canvas("step-picture", Canvas::Fit::width, [this](double width, double /*height*/) {
        const double progress =
            travel_.state() == QAbstractAnimation::Running ? travel_.currentValue().toDouble() : 1;
        return current() == nullptr ? Scene() : draw_step(*absorption_, step_, progress, width);
      })) {
  follow_->setObjectName("follow");
  follow_->setToolTip("Show only the steps that come from the statement at the editor's cursor");
  rewrites_->setObjectName("rewrites");
  rewrites_->setToolTip("Leave out the steps that move an axiom as it is");
  card_->setObjectName("step-card");
  card_->setFrameShape(QFrame::NoFrame);
  card_->document()->setDocumentMargin(12);
  QWidget* list = make_column({{make_row({{search_, 1}, {follow_, 0}, {rewrites_, 0}}), 0}, {table_, 1}});
  addWidget(make_column({{canvas_, 0},
                         {transport_, 0},
                         {make_splitter("step-parts", Qt::Vertical, {{card_, 4}, {list, 5}}), 1}}));

  travel_.setStartValue(0.0);
  travel_.setEndValue(1.0);
  travel_.setDuration(450);
  travel_.setEasingCurve(QEasingCurve::InOutQuad);
  connect(&travel_, &QVariantAnimation::valueChanged, canvas_, &Canvas::redraw);
  connect(search_, &QLineEdit::textChanged, this, &StepsPane::list_steps);
  connect(follow_, &QCheckBox::toggled, this, &StepsPane::list_steps);
  connect(rewrites_, &QCheckBox::toggled, this, &StepsPane::list_steps);
  const auto go = [this] {
    show_step();
    travel_.stop();
    travel_.start();
    if (current() != nullptr) select(current()->before[0].own_line);
  };
  connect(transport_, &Transport::moved, this, go);
  connect(table_, &Table::chosen, this, [this, go](std::size_t row) {
    transport_->set(row, listed_.size());
    go();
  });
}

const AbsorptionStep* StepsPane::current() const {
  return listed_.empty() ? nullptr : &absorption_->steps[step_];
}

void StepsPane::refresh() {
  analyst.run(
      Analyst::structure, "steps",
      [](Reasoner& reasoner, const Control& control) {
        return reasoner.absorb(AbsorptionDetail::steps, control);
      },
      [this](const std::shared_ptr<const Absorption>& absorption) {
        if (!absorption || absorption->stopped != Reason::none) return show_stopped();
        if (absorption->steps.empty()) return show_hint(qt(messages::nothing_to_absorb));
        if (!has_content()) step_ = first_rewrite(*absorption);
        absorption_ = absorption;
        list_steps();
        show_content();
        follow_selection();
      });
}

void StepsPane::list_steps() {
  listed_ = find_steps(*absorption_, {search_->text().toStdString(),
                                      follow_->isChecked() ? selection.line() : 0, rewrites_->isChecked()});
  const auto text = [absorption = absorption_, listed = listed_](std::size_t row, int column) {
    const AbsorptionStep& step = absorption->steps[listed[row]];
    return QStringList{QString::number(listed[row] + 1), qt(step.rule), qt(step.before[0].notation),
                       place_text(step.before[0].source, step.before[0].own_line)}
        .at(column);
  };
  table_->show_rows({listed_.size(), text},
                    follow_->isChecked() ? qt(messages::place_cursor) : qt(messages::no_step_matches));
  const auto kept = std::find(listed_.begin(), listed_.end(), step_);
  transport_->set(kept == listed_.end() ? 0 : static_cast<std::size_t>(kept - listed_.begin()),
                  listed_.size());
  show_step();
}

void StepsPane::show_step() {
  if (!listed_.empty()) step_ = listed_[transport_->position()];
  table_->choose(transport_->position());
  card_->setHtml(current() == nullptr ? "No step to show." : describe_step(*current()));
  canvas_->redraw();
}

void StepsPane::follow_selection() {
  if (follow_->isChecked()) return list_steps();
  const auto is_selected = [&](std::uint32_t step) {
    return absorption_->steps[step].before[0].own_line == selection.line();
  };
  const auto first = std::find_if(listed_.begin(), listed_.end(), is_selected);
  if (first == listed_.end() || is_selected(step_)) return;
  transport_->set(static_cast<std::size_t>(first - listed_.begin()), listed_.size());
  show_step();
}

void StepsPane::changeEvent(QEvent* event) {
  Pane::changeEvent(event);
  if (event->type() == QEvent::StyleChange && current() != nullptr) card_->setHtml(describe_step(*current()));
}

}  // namespace sfumato::gui
