#include "panes/steps_pane.hpp"

#include <QEvent>
#include <QShortcut>
#include <QToolButton>

#include "parts/sheet_view.hpp"
#include "sfumato/text.hpp"

namespace sfumato::gui {
namespace {

QString coloured(const std::vector<Span>& spans) {
  QString html;
  for (const Span& span : spans) {
    const auto ink = static_cast<Ink>(static_cast<std::size_t>(Ink::series) +
                                      static_cast<std::size_t>(span.part) % series_count);
    const QString text = qt(span.text).toHtmlEscaped();
    html +=
        span.part == Span::plain ? text : QString("<b style='color:%1'>%2</b>").arg(colour(ink).name(), text);
  }
  return html;
}

QString marked(const AxiomView& axiom, std::string_view other, Ink mark) {
  const Marked parts = mark_change(axiom.notation, other);
  return QString("%1<span style='background:%2'>%3</span>%4")
      .arg(qt(parts.head).toHtmlEscaped(), colour(mark).name(), qt(parts.change).toHtmlEscaped(),
           qt(parts.tail).toHtmlEscaped());
}

QString describe_way(const Absorption& absorption, std::uint32_t step) {
  constexpr std::size_t longest = 12;
  const std::vector<std::uint32_t> way = way_through(absorption, step);
  QStringList links;
  for (std::size_t i = 0; i < std::min(way.size(), longest); ++i) {
    const QString title = qt(absorption_rule(absorption.steps[way[i]].rule).title);
    links.append(way[i] == step ? "<b>" + title + "</b>"
                                : QString("<a href='%1' style='color:%2; text-decoration:none'>%3</a>")
                                      .arg(QString::number(way[i]), colour(Ink::accent).name(), title));
  }
  if (way.size() > longest) links.append("…");
  return way.size() == 1 ? QString() : "<p>This axiom’s way: " + links.join(" › ") + "</p>";
}

QString axiom_row(const QString& label, const AxiomView& axiom, const QString& html) {
  const QString home = axiom.partition == Partition::pending ? ""
                       : axiom.partition == Partition::abox  ? "in the ABox"
                                                             : "in T" + qt(name_of(axiom.partition));
  return QString(
             "<tr><td style='color:%1; padding-right:14px'>%2</td><td style='font-size:large'>%3 <span "
             "style='color:%1; font-size:medium'>&nbsp;%4</span></td></tr>")
      .arg(colour(Ink::faint).name(), label, html, home);
}

QString describe_step(const AbsorptionStep& step) {
  constexpr std::size_t max_results = 50;
  const RuleDescription* rule = &absorption_rule(step.rule);
  const std::optional<MatchedPattern> matched = match_pattern(step);
  QString html = QString(
                     "<p><b style='font-size:large'>%1</b><br><b "
                     "style='color:%2'>%3</b>&nbsp;&nbsp;%4</p><table cellspacing='3'>")
                     .arg(qt(rule->title), colour(Ink::accent).name(), qt(step.rule),
                          matched ? coloured(matched->pattern) : qt(rule->statement).toHtmlEscaped());
  const std::string_view result = step.after.empty() ? std::string_view() : step.after[0].notation;
  for (const AxiomView& axiom : step.before)
    html += axiom_row(&axiom == step.before.data() ? "before" : "", axiom,
                      matched ? coloured(matched->before) : marked(axiom, result, Ink::danger_wash));
  for (std::size_t i = 0; i < std::min(step.after.size(), max_results); ++i) {
    html += axiom_row(i == 0 ? "after" : "", step.after[i],
                      matched ? coloured(matched->after)
                              : marked(step.after[i], step.before[0].notation, Ink::accent_wash));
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
  card_->setOpenLinks(false);
  QToolButton* others =
      make_button("try-rules", "Try other rules", "What else would fit this axiom, and what forbids it");
  QToolButton* savings =
      make_button("savings", "What it saves", "The work on the chosen query, with and without absorption");
  QWidget* list = make_column(
      {{make_row({{search_, 1}, {follow_, 0}, {rewrites_, 0}, {others, 0}, {savings, 0}}), 0}, {table_, 1}});
  connect(others, &QToolButton::clicked, this, &StepsPane::try_rules);
  connect(card_, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
    step_ = link.toString().toUInt();
    search_->clear();
    rewrites_->setChecked(false);
    list_steps();
  });
  addWidget(make_column({{canvas_, 0},
                         {transport_, 0},
                         {make_splitter("step-parts", Qt::Vertical, {{card_, 5}, {list, 4}}), 1}}));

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
  // A run is unfolded while the step on show is a later one of it.
  connect(table_, &Table::activated, this, [this] {
    if (listed_[transport_->position()].more == 0) return;
    const std::vector<std::uint32_t> all = find_steps(*absorption_, filter());
    step_ = *std::upper_bound(all.begin(), all.end(), step_);
    list_steps();
  });
  // They work while the view is on show, unless a field has a use for them.
  new QShortcut(Qt::Key_Left, transport_, this, [this] { transport_->move_by(-1); });
  new QShortcut(Qt::Key_Right, transport_, this, [this] { transport_->move_by(1); });
}

StepFilter StepsPane::filter() const {
  return {search_->text().toStdString(), follow_->isChecked() ? selection.line() : 0, rewrites_->isChecked()};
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
        if (!has_content() || step_ >= absorption->steps.size()) step_ = first_rewrite(*absorption);
        absorption_ = absorption;
        list_steps();
        show_content();
        follow_selection();
      });
}

void StepsPane::try_rules() {
  analyst.run(
      Analyst::structure, "trials",
      [step = step_](Reasoner& reasoner, const Control& control) {
        return presenter::list_trials(reasoner.try_rules(step, control));
      },
      [this](const std::shared_ptr<const presenter::Sheet>& sheet) {
        if (sheet) open_sheet(this, "trials", *sheet);
      });
}

void StepsPane::list_steps() {
  listed_ = fold_runs(*absorption_, find_steps(*absorption_, filter()), step_);
  const auto text = [absorption = absorption_, listed = listed_](std::size_t row, int column) {
    const auto [number, more] = listed[row];
    const AbsorptionStep& step = absorption->steps[number];
    const QString rest = more == 0 ? "" : QString("▸ %L1 by this rule, from ").arg(more + 1);
    return QStringList{QString::number(number + 1), qt(step.rule), rest + qt(step.before[0].notation),
                       place_text(step.before[0].source, step.before[0].own_line)}
        .at(column);
  };
  table_->show_rows({listed_.size(), text},
                    follow_->isChecked() ? qt(messages::place_cursor) : qt(messages::no_step_matches));
  const auto kept =
      std::find_if(listed_.begin(), listed_.end(), [&](const StepRun& run) { return run.step == step_; });
  transport_->set(kept == listed_.end() ? 0 : static_cast<std::size_t>(kept - listed_.begin()),
                  listed_.size());
  show_step();
}

void StepsPane::show_step() {
  if (!listed_.empty()) step_ = listed_[transport_->position()].step;
  table_->choose(transport_->position());
  card_->setHtml(current() == nullptr ? "No step to show."
                                      : describe_step(*current()) + describe_way(*absorption_, step_));
  canvas_->redraw();
}

void StepsPane::follow_selection() {
  if (follow_->isChecked()) return list_steps();
  const auto is_selected = [&](std::uint32_t step) {
    return absorption_->steps[step].before[0].own_line == selection.line();
  };
  const std::vector<std::uint32_t> all = find_steps(*absorption_, filter());
  const auto first = std::find_if(all.begin(), all.end(), is_selected);
  if (first == all.end() || is_selected(step_)) return;
  step_ = *first;
  list_steps();
}

void StepsPane::changeEvent(QEvent* event) {
  Pane::changeEvent(event);
  if (event->type() == QEvent::StyleChange && current() != nullptr)
    card_->setHtml(describe_step(*current()) + describe_way(*absorption_, step_));
}

}  // namespace sfumato::gui
