#include "io/owl/read/catalog.hpp"

#include "io/owl/structure/iri.hpp"

namespace sfumato::owl {

bool is_catalog(std::string_view text) {
  const std::string_view start = text.substr(0, 4000);
  return start.find("<catalog") != std::string_view::npos &&
         start.find("urn:oasis:names:tc:entity") != std::string_view::npos;
}

class Catalog::Reader : public XmlListener {
 public:
  Reader(Catalog& catalog, const std::string& location) : catalog_(catalog), bases_{location} {}

  void start(const XmlElement& element) override {
    const std::string_view* base = element.find("base");
    bases_.push_back(base == nullptr ? bases_.back() : absolute(*base));
    const auto add = [&](std::string_view word, std::string_view match, std::string_view target,
                         std::vector<Entry>& entries) {
      if (element.name.local == word && element.find(match) != nullptr && element.find(target) != nullptr)
        entries.push_back({std::string(*element.find(match)), absolute(*element.find(target))});
    };
    add("uri", "name", "uri", catalog_.exact_);
    add("system", "systemId", "uri", catalog_.exact_);
    add("rewriteURI", "uriStartString", "rewritePrefix", catalog_.prefixes_);
    add("rewriteSystem", "systemIdStartString", "rewritePrefix", catalog_.prefixes_);
    add("uriSuffix", "uriSuffix", "uri", catalog_.suffixes_);
    if (const std::string_view* next = element.find("catalog")) catalog_.next_.push_back(absolute(*next));
  }

  void end() override { bases_.pop_back(); }

 private:
  [[nodiscard]] std::string absolute(std::string_view reference) const {
    return resolve(as_relative(reference), bases_.back());
  }

  Catalog& catalog_;
  std::vector<std::string> bases_;
};

void Catalog::read(std::string_view text, Id source, const std::string& location, ResourceMonitor& monitor) {
  Reader reader(*this, location);
  parse_xml(text, source, reader, monitor);
}

std::vector<std::string> Catalog::look_up(std::string_view iri) const {
  const auto longest = [](const std::vector<Entry>& entries, auto fits) {
    const Entry* best = nullptr;
    for (const Entry& entry : entries) {
      if (fits(entry.match) && (best == nullptr || entry.match.size() > best->match.size())) best = &entry;
    }
    return best;
  };
  std::vector<std::string> targets;
  for (const Entry& entry : exact_) {
    if (without_separator(entry.match) == without_separator(iri)) targets.push_back(entry.target);
  }
  if (const Entry* entry =
          longest(prefixes_, [&](const std::string& start) { return iri.starts_with(start); }))
    targets.push_back(entry->target + std::string(iri.substr(entry->match.size())));
  if (const Entry* entry = longest(suffixes_, [&](const std::string& end) { return iri.ends_with(end); }))
    targets.push_back(entry->target);
  return targets;
}

}  // namespace sfumato::owl
