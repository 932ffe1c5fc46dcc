#include "panes/partitions_pane.hpp"
#include "sfumato/text.hpp"

namespace sfumato::gui {
namespace {

std::vector<Column> axiom_columns() {
  return {{"In", 5}, {"Axiom"}, {"Line", 8, true}, {"Why no rule applied"}};
}

}  // namespace

PartitionsPane::PartitionsPane(Analyst& the_analyst, Selection& the_selection)
    : Pane(the_analyst, the_selection),
      canvas_(new Canvas("partitions-picture", Canvas::Fit::width,
                         [this](double width, double /*height*/) { return draw(width); })),
      sides_{{{new Table("partition-axioms", axiom_columns())},
              {new Table("compared-axioms", axiom_columns())}}} {
  other_->addItem("Compare with…");
  for (const Setting<Logic>& logic : logic_settings)
    other_->addItem(qt(presenter::title_of(logic.value)) + " logic");
  for (const Setting<RuleSet>& rules : rule_settings) other_->addItem("Rules: " + qt(rules.name));
  why_->setObjectName("why");
  why_->hide();
  sides_[1].table->hide();
  QSplitter* tables =
      make_splitter("partition-tables", Qt::Horizontal, {{sides_[0].table, 1}, {sides_[1].table, 1}});
  addWidget(make_column({{canvas_, 0}, {make_row({{filter_, 1}, {other_, 0}}), 0}, {tables, 1}, {why_, 0}}));

  const auto relist = [this] {
    for (Half& side : sides_) list_axioms(side);
    canvas_->redraw();
  };
  connect(filter_, &QLineEdit::textChanged, this, relist);
  connect(canvas_, &Canvas::pressed, this, [this, relist](const Hotspot& hotspot) {
    const auto pressed = static_cast<Partition>(hotspot.id);
    partition_ = partition_ == pressed ? std::nullopt : std::optional(pressed);
    relist();
  });
  connect(other_, &QComboBox::currentIndexChanged, this, &PartitionsPane::compare);
  for (Half& side : sides_) {
    connect(side.table, &Table::chosen, this, [this, &side](std::size_t row) {
      explain(side.listed[row]);
      select(side.listed[row]->own_line);
    });
  }
}

void PartitionsPane::refresh() {
  analyst.run(
      Analyst::structure, "partitions",
      [rules = analyst.draft()->options.rules](Reasoner& reasoner, const Control& control) {
        return Absorbed{reasoner.absorb(AbsorptionDetail::axioms, control),
                        presenter::title_of(reasoner.summary().logic, rules)};
      },
      [this](const std::shared_ptr<const Absorbed>& absorbed) {
        if (!absorbed || absorbed->absorption.stopped != Reason::none) return show_stopped();
        show_content();
        receive(sides_[0], absorbed);
        follow_selection();
      });
  compare();
}

void PartitionsPane::compare() {
  const auto choice = static_cast<std::size_t>(other_->currentIndex());
  sides_[1].table->setVisible(choice > 0);
  if (choice == 0 || !analyst.draft()) {
    receive(sides_[1], nullptr);
    return list_axioms(sides_[0]);
  }
  Options options = analyst.draft()->options;
  if (choice <= logic_settings.size()) {
    options.logic = logic_settings.at(choice - 1).value;
  } else {
    options.rules = rule_settings.at(choice - 1 - logic_settings.size()).value;
  }
  analyst.run(
      Analyst::structure, "comparison",
      [options, draft = analyst.draft()](Reasoner& /*own*/, const Control& control) {
        return presenter::absorb_for_comparison(draft->inputs(), options, control);
      },
      [this](const std::shared_ptr<const Absorbed>& absorbed) {
        if (other_->currentIndex() > 0) receive(sides_[1], absorbed);
        list_axioms(sides_[0]);
      });
}

void PartitionsPane::receive(Half& side, std::shared_ptr<const Absorbed> absorbed) {
  side.absorbed = std::move(absorbed);
  list_axioms(side);
  canvas_->redraw();
}

void PartitionsPane::list_axioms(Half& side) {
  side.listed.clear();
  explain(nullptr);
  if (!side.absorbed) return side.table->show_rows({}, qt(messages::working));
  const presenter::AxiomFilter filter{filter_->text().toStdString(), partition_};
  side.listed = filter.apply(side.absorbed->absorption);
  const auto text = [&side](std::size_t row, int column) {
    const AxiomView& axiom = *side.listed[row];

    return QStringList{qt(title_of(axiom.partition)), qt(axiom.notation),
                       place_text(axiom.source, axiom.own_line), qt(axiom.why)}
        .at(column);
  };

  side.table->show_rows({side.listed.size(), text},
                        side.absorbed->failure.empty()
                            ? qt(filter.hint())
                            : qt(messages::cannot_compare) + qt(side.absorbed->failure));
  side.table->setColumnHidden(
      3, side.listed.empty() || side.listed[0]->why.empty() || other_->currentIndex() > 0);
}

void PartitionsPane::explain(const AxiomView* axiom) {
  QStringList lines;
  if (axiom != nullptr) {
    for (const std::string& line : axiom->legend) lines.append(qt(line));
    if (!axiom->why.empty()) lines.append(qt(messages::not_absorbed) + qt(axiom->why));
  }
  why_->setVisible(!lines.isEmpty());
  why_->setText(lines.join('\n'));
}

void PartitionsPane::follow_selection() {
  for (const Half& side : {sides_[1], sides_[0]}) {
    const auto found = std::find_if(side.listed.begin(), side.listed.end(),
                                    [&](const AxiomView* a) { return a->own_line == selection.line(); });
    side.table->choose(static_cast<std::size_t>(found - side.listed.begin()));
    if (found != side.listed.end()) explain(*found);
  }
}

Scene PartitionsPane::draw(double width) const {
  std::vector<const Absorption*> absorptions;
  std::vector<std::string> names;
  for (const Half& side : sides_) {
    if (!side.absorbed || !side.absorbed->failure.empty()) continue;
    absorptions.push_back(&side.absorbed->absorption);
    names.push_back(side.absorbed->title);
  }
  return absorptions.empty() ? Scene() : draw_partitions(absorptions, names, partition_, width);
}

}  // namespace sfumato::gui
