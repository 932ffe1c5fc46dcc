// XML as events, from expat. No entity is ever loaded from outside the text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/resource_monitor.hpp"
#include "kb/sources.hpp"

namespace sfumato::owl {

struct XmlName {
  std::string_view space;
  std::string_view local;
  std::string_view prefix;

  [[nodiscard]] std::string iri() const { return std::string(space).append(local); }
};

struct XmlAttribute {
  XmlName name;
  std::string_view value;
};

struct XmlElement {
  XmlName name;
  std::vector<XmlAttribute> attributes;
  Place place;

  /// The value of the attribute with this local name, or null.
  [[nodiscard]] const std::string_view* find(std::string_view local) const;
};

/// Its functions may throw.
class XmlListener {
 public:
  virtual ~XmlListener() = default;
  virtual void start(const XmlElement& element) = 0;
  virtual void end() {}
  virtual void text(std::string_view /*piece*/) {}
  virtual void declare(std::string_view /*prefix*/, std::string_view /*iri*/) {}
};

/// `text` is UTF-8, whatever it says. Throws SyntaxError.
void parse_xml(std::string_view text, Id source, XmlListener& listener, ResourceMonitor& monitor);

/// Whether an element may bear this name, without a prefix. Beyond ASCII, XML has long tables for that.
bool is_xml_name(std::string_view name);

/// For text and for attribute values in double quotes.
std::string xml_escaped(std::string_view text, bool is_attribute = false);

}  // namespace sfumato::owl
