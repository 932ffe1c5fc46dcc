#include "panes/why_pane.hpp"

#include <QHeaderView>
#include <QStyledItemDelegate>

#include "sfumato/text.hpp"

namespace sfumato::gui {

namespace {

/// A tree wraps its text only if told how tall that makes a row.
class WrappingDelegate : public QStyledItemDelegate {
 public:
  explicit WrappingDelegate(QTreeView* tree) : QStyledItemDelegate(tree), tree_(tree) {}

  [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
    int width = tree_->columnWidth(index.column()) - 12;
    for (QModelIndex above = index; index.column() == 0 && above.isValid(); above = above.parent())
      width -= tree_->indentation();
    const QRect text = option.fontMetrics.boundingRect({0, 0, std::max(width, 80), 0}, Qt::TextWordWrap,
                                                       index.data().toString());
    return {QStyledItemDelegate::sizeHint(option, index).width(), text.height() + 9};
  }

 private:
  QTreeView* tree_;
};

}  // namespace

WhyPane::WhyPane(Analyst& the_analyst, Selection& the_selection) : Pane(the_analyst, the_selection) {
  heading_->setWordWrap(true);
  tree_->setObjectName("why");
  tree_->setAccessibleName("Explanation");
  tree_->setFrameShape(QFrame::NoFrame);
  tree_->setHeaderLabels({"Step", "Because", "Line"});
  tree_->setIndentation(14);
  tree_->setWordWrap(true);
  tree_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
  tree_->setItemDelegate(new WrappingDelegate(tree_));
  tree_->header()->setStretchLastSection(false);
  tree_->header()->setSectionResizeMode(QHeaderView::Stretch);
  tree_->header()->setSectionResizeMode(2, QHeaderView::ResizeToContents);
  addWidget(make_column({{make_row({{heading_, 1}, {proof_, 0}, {more_, 0}}), 0}, {tree_, 1}}));
  connect(tree_, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
    if (item != nullptr) select(item->data(2, Qt::UserRole).toUInt());
  });
  connect(tree_->header(), &QHeaderView::sectionResized, tree_, &QTreeView::doItemsLayout,
          Qt::QueuedConnection);
  connect(more_, &QToolButton::clicked, this, [this] {
    ++count_;
    refresh();
  });
  connect(proof_, &QToolButton::clicked, this, [this] { emit proof_asked(qt(query_)); });
  connect(&analyst, &Analyst::changed, this, [this] { selection.cite({}); });
}

void WhyPane::explain(const QString& query, bool is_pinned) {
  is_pinned_ = is_pinned;
  if (query == qt(query_) && has_content()) return;
  query_ = query.toStdString();
  count_ = 1;
  analyst.stop_job("why", true);
  show_hint(qt(messages::working));
  outdate();
}

void WhyPane::offer(const QString& query) {
  if (!is_pinned_ && query != qt(query_)) explain(query, false);
}

void WhyPane::refresh() {
  if (query_.empty()) return show_hint(qt(messages::ask_why));
  analyst.run(
      Analyst::reasoning, "why",
      [query = query_, count = count_](Reasoner& reasoner, const Control& control) {
        return reasoner.explain(query, count, control);
      },
      [this](const std::shared_ptr<const Explanation>& explanation) {
        if (explanation && explanation->result.answers.empty())
          return show_hint(qt(messages::stale_why_query) +
                           qt(explanation->result.diagnostics.back().message) + ".");
        explanation && !explanation->tree.empty() ? show_explanation(*explanation) : show_stopped();
      });
}

void WhyPane::show_explanation(const Explanation& explanation) {
  const Answer& answer = explanation.result.answers[0];
  heading_->setText(qt(answer.query + ":  " + describe(answer)));
  more_->setEnabled(!explanation.has_all);
  more_->setVisible(!explanation.justifications.empty());
  proof_->setVisible(!explanation.justifications.empty());
  more_->setText(explanation.has_all ? qt(messages::no_other_reason) : qt(messages::another_reason));
  tree_->clear();
  std::set<std::uint32_t> cited;
  std::vector<QTreeWidgetItem*> path{tree_->invisibleRootItem()};
  for (const Line& line : explanation.tree) {
    path.resize(line.depth + 1);
    auto* item = path.emplace_back(new QTreeWidgetItem(path.back(), {qt(line.text), qt(line.detail)}));
    item->setForeground(1, colour(Ink::faint));
    item->setExpanded(true);
    QFont font = tree_->font();
    font.setBold(line.depth == 0);
    item->setFont(0, font);
    if (!line.axiom) continue;
    item->setText(2, place_text(line.axiom->source, line.axiom->own_line));
    item->setData(2, Qt::UserRole, line.axiom->own_line);
    cited.insert(line.axiom->own_line);
  }
  selection.cite(std::move(cited));
  show_content();
}

}  // namespace sfumato::gui
