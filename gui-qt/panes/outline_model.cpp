#include "panes/outline_model.hpp"

#include <QApplication>
#include <set>

#include "parts/style.hpp"
#include "sfumato/text.hpp"

namespace sfumato::gui {

void OutlineModel::show(std::shared_ptr<const Outline> outline, const QString& filter) {
  beginResetModel();
  outline_ = std::move(outline);
  is_flat_ = !filter.isEmpty();
  groups_ = {{"Concepts", {}}, {"Roles", {}}, {"Features", {}}, {"Individuals", {}}, {"Datatypes", {}}};
  std::vector<std::size_t> counts(groups_.size());
  const std::string wanted = filter.toStdString();
  for (std::uint32_t i = 0; const Entity& entity : outline_->entities) {
    const auto kind = static_cast<std::size_t>(entity.kind);
    const bool matches = mentions(entity.name, wanted);
    counts[kind] += matches ? 1 : 0;
    if (is_flat_ ? matches : entity.is_root) groups_[kind].entities.push_back(i);
    ++i;
  }
  for (std::size_t kind = 0; kind < groups_.size(); ++kind)
    groups_[kind].title += QString(" (%L1)").arg(counts[kind]);
  std::erase_if(groups_, [](const Group& group) { return group.entities.empty(); });
  if (groups_.empty()) groups_.push_back({is_flat_ ? "No name matches" : "No names yet", {}});
  items_.clear();
  for (const Group& group : groups_)
    items_.push_back({nullptr, &group.entities, nullptr, static_cast<int>(items_.size())});
  endResetModel();
}

const Entity* OutlineModel::entity_at(const QModelIndex& index) const {
  return index.isValid() ? item_of(index)->entity : nullptr;
}

QModelIndex OutlineModel::index_of(const std::string& name) const {
  std::set<const Entity*> seen;
  for (std::deque<QModelIndex> open{QModelIndex()}; !open.empty(); open.pop_front()) {
    const Entity* entity = entity_at(open.front());
    if (entity != nullptr && entity->name == name) return open.front();
    if (entity != nullptr && !seen.insert(entity).second) continue;
    for (int row = 0; row < rowCount(open.front()); ++row) open.push_back(index(row, 0, open.front()));
  }
  return {};
}

QModelIndex OutlineModel::index(int row, int column, const QModelIndex& parent) const {
  if (!hasIndex(row, column, parent)) return {};
  const auto position = static_cast<std::size_t>(row);
  if (!parent.isValid()) return createIndex(row, column, &items_[position]);
  Item* above = item_of(parent);
  above->children.resize(above->below->size());
  if (above->children[position] == nullptr) {
    const Entity& entity = outline_->entities[(*above->below)[position]];
    above->children[position] =
        &items_.emplace_back(Item{&entity, is_flat_ ? nullptr : &entity.children, above, row});
  }
  return createIndex(row, column, above->children[position]);
}

QModelIndex OutlineModel::parent(const QModelIndex& index) const {
  const Item* above = index.isValid() ? item_of(index)->parent : nullptr;
  return above == nullptr ? QModelIndex() : createIndex(above->row, 0, above);
}

int OutlineModel::rowCount(const QModelIndex& parent) const {
  if (!parent.isValid()) return static_cast<int>(groups_.size());
  return item_of(parent)->below == nullptr ? 0 : static_cast<int>(item_of(parent)->below->size());
}

QVariant OutlineModel::data(const QModelIndex& index, int role) const {
  const Entity* entity = entity_at(index);
  if (role == Qt::DisplayRole)
    return entity != nullptr ? qt(entity->name) : groups_[static_cast<std::size_t>(index.row())].title;
  if (role == Qt::SizeHintRole) return QSize(0, QFontMetrics(QApplication::font()).height() + 7);
  if (role != Qt::FontRole || entity != nullptr) return {};
  QFont bold = QApplication::font();
  bold.setBold(true);
  return bold;
}

}  // namespace sfumato::gui
