// Maps from IRIs to files, as Protégé keeps them (OASIS, "XML Catalogs" 1.1).
#pragma once

#include <optional>

#include "io/owl/structure/xml.hpp"

namespace sfumato::owl {

bool is_catalog(std::string_view text);

class Catalog {
 public:
  /// `location` is the IRI of its file. Throws SyntaxError, and keeps the entries before it.
  void read(std::string_view text, Id source, const std::string& location, ResourceMonitor& monitor);

  /// The IRIs that stand for this one, in the order of section 7.2.2: exact entries, then the longest prefix,
  /// then the longest suffix.
  [[nodiscard]] std::vector<std::string> look_up(std::string_view iri) const;
  /// The IRIs of further catalogs.
  [[nodiscard]] const std::vector<std::string>& next() const { return next_; }

 private:
  class Reader;
  struct Entry {
    std::string match;
    std::string target;
  };

  std::vector<Entry> exact_;
  std::vector<Entry> prefixes_;
  std::vector<Entry> suffixes_;
  std::vector<std::string> next_;
};

}  // namespace sfumato::owl
