#include "kb/sources.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace sfumato {

Id Sources::add(Source source) {
  Text text{std::move(source), {0}};
  const std::string& bytes = text.source.text;
  std::vector<Id>& starts = text.line_starts;
  // A search for one character is far quicker than a look at each, so the two line ends are found apart.
  for (const char end : {'\n', '\r'}) {
    const auto known = std::ssize(starts);
    for (std::size_t at = bytes.find(end); at != std::string::npos; at = bytes.find(end, at + 1)) {
      if (end == '\n' || bytes[at + 1] != '\n') starts.push_back(static_cast<Id>(at + 1));
    }
    std::inplace_merge(starts.begin(), starts.begin() + known, starts.end());
  }
  texts_.push_back(std::make_shared<const Text>(std::move(text)));
  return next_id(texts_) - 1;
}

Id Sources::add_grid(std::string name, Id width) {
  texts_.push_back(std::make_shared<const Text>(Text{{std::move(name), ""}, {}, std::max<Id>(width, 1)}));
  return next_id(texts_) - 1;
}

Sources Sources::pinned() const {
  Sources first;
  first.texts_.assign(texts_.begin(), texts_.begin() + pinned_);
  first.pin();
  return first;
}

Id Sources::share(const Sources& other, Id source) {
  if (source == no_id || source < pinned_) return source;
  if (size() == pinned_ || texts_.back() != other.texts_[source]) texts_.push_back(other.texts_[source]);
  return size() - 1;
}

Id Sources::line_of(Place place) const {
  if (place.source == no_id) return 0;
  if (const Id width = texts_[place.source]->width; width > 0) return place.offset / width + 1;
  const std::vector<Id>& starts = texts_[place.source]->line_starts;
  return static_cast<Id>(std::upper_bound(starts.begin(), starts.end(), place.offset) - starts.begin());
}

Location Sources::locate(Place place) const {
  if (place.source == no_id) return {};
  const Text& text = *texts_[place.source];
  const Id line = line_of(place);
  if (text.width > 0) return {text.source.name, line, place.offset % text.width + 1};
  const std::string_view before = std::string_view(text.source.text).substr(0, place.offset);
  const std::size_t characters = count_characters(before.substr(text.line_starts[line - 1]));
  return {text.source.name, line, static_cast<Id>(characters) + 1};
}

Diagnostic Sources::diagnose(Severity severity, Place place, std::string message) const {
  Diagnostic diagnostic{severity, locate(place), std::move(message), {}};
  if (place.source != no_id && texts_[place.source]->width == 0) {
    const std::string_view rest =
        text(place.source).substr(texts_[place.source]->line_starts[diagnostic.where.line - 1]);
    diagnostic.line_text = rest.substr(0, rest.find_first_of("\r\n"));
  }
  return diagnostic;
}

std::string Sources::cite(Place place, Place from) const {
  const std::string line = "line " + std::to_string(line_of(place));
  return place.source == from.source ? line : line + " of " + name(place.source);
}

}  // namespace sfumato
