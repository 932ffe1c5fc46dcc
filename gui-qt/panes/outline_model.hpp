#pragma once

#include <QAbstractItemModel>
#include <deque>
#include <memory>
#include <vector>

#include "sfumato/outline.hpp"

namespace sfumato::gui {

/// An outline as a tree. A concept with several parents stands under each, so the tree can be far larger
/// than the outline; its items are made only as they are looked at.
class OutlineModel : public QAbstractItemModel {
 public:
  using QAbstractItemModel::QAbstractItemModel;

  /// With a `filter`, the names that hold it are listed flat.
  void show(std::shared_ptr<const Outline> outline, const QString& filter);
  /// Null for a heading.
  [[nodiscard]] const Entity* entity_at(const QModelIndex& index) const;
  /// Its topmost row; invalid if it has none.
  [[nodiscard]] QModelIndex index_of(const std::string& name) const;

  [[nodiscard]] QModelIndex index(int row, int column, const QModelIndex& parent) const override;
  [[nodiscard]] QModelIndex parent(const QModelIndex& index) const override;
  [[nodiscard]] int rowCount(const QModelIndex& parent) const override;
  [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override { return 1; }
  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;

 private:
  struct Item {
    const Entity* entity = nullptr;
    const std::vector<std::uint32_t>* below = nullptr;
    Item* parent = nullptr;
    int row = 0;
    std::vector<Item*> children{};
  };
  struct Group {
    QString title;
    std::vector<std::uint32_t> entities;
  };

  static Item* item_of(const QModelIndex& index) { return static_cast<Item*>(index.internalPointer()); }

  std::shared_ptr<const Outline> outline_;
  std::vector<Group> groups_;
  mutable std::deque<Item> items_;  // the groups first
  bool is_flat_ = false;
};

}  // namespace sfumato::gui
