#pragma once

#include <algorithm>
#include <vector>

namespace sfumato::gui {

/// Results name the lines of the text that was last read. This follows them through the edits since.
class LineMap {
 public:
  /// The text now has `count` lines, and those from `start` on, counting from 0, have these hashes. The
  /// others are as they were.
  void note_edit(int revision, int start, const std::vector<std::size_t>& fresh, int count) {
    const int shift = count - static_cast<int>(hashes_.size());
    const auto begin = hashes_.begin() + std::min<std::ptrdiff_t>(start, std::ssize(hashes_));
    const auto end = begin + std::clamp<std::ptrdiff_t>(std::ssize(fresh) - shift, 0, hashes_.end() - begin);
    // Qt may report more than has changed. The lines that are alike at the end have only moved.
    const auto changed =
        fresh.rend() -
        std::mismatch(fresh.rbegin(), fresh.rend(), std::reverse_iterator(end), std::reverse_iterator(begin))
            .first;
    if (shift != 0) edits_.push_back({revision, start + static_cast<int>(changed) + 1, shift});
    hashes_.insert(hashes_.erase(begin, end), fresh.begin(), fresh.end());
    hashes_.resize(static_cast<std::size_t>(count));
  }

  void note_reading(int revision) {
    std::erase_if(edits_, [revision](const Edit& edit) { return edit.revision <= revision; });
  }

  [[nodiscard]] int now(int line) const {
    for (const Edit& edit : edits_) line = moved(line, edit.first - edit.shift, edit.shift);
    return line;
  }

  [[nodiscard]] int when_read(int line) const {
    for (auto edit = edits_.rbegin(); edit != edits_.rend(); ++edit)
      line = moved(line, edit->first, -edit->shift);
    return line;
  }

 private:
  /// `first` and the lines after it have come there from `shift` lines further up.
  struct Edit {
    int revision;
    int first;
    int shift;
  };

  /// A line that has gone counts as the one before it.
  static int moved(int line, int first, int shift) {
    return line >= first ? line + shift : std::max(1, std::min(line, first + shift - 1));
  }

  std::vector<Edit> edits_;
  std::vector<std::size_t> hashes_{0};
};

}  // namespace sfumato::gui
