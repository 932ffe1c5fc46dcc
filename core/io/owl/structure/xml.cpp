#include "io/owl/structure/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <memory>

#include "io/text/syntax_error.hpp"

namespace sfumato::owl {
namespace {

constexpr char name_separator = '\x01';

XmlName split_name(std::string_view text) {
  const std::size_t first = text.find(name_separator);
  if (first == std::string_view::npos) return {{}, text, {}};
  const std::size_t second = std::min(text.find(name_separator, first + 1), text.size());
  return {text.substr(0, first), text.substr(first + 1, second - first - 1),
          text.substr(std::min(second + 1, text.size()))};
}

class XmlParser {
 public:
  XmlParser(Id source, XmlListener& listener, ResourceMonitor& monitor)
      : parser_(XML_ParserCreateNS("UTF-8", name_separator), XML_ParserFree),
        source_(source),
        listener_(listener),
        monitor_(monitor) {
    if (!parser_) throw std::bad_alloc();
    XML_Parser parser = parser_.get();
    XML_SetUserData(parser, this);
    XML_SetReturnNSTriplet(parser, 1);
    XML_SetElementHandler(parser, on_start, [](void* self, const char* /*name*/) {
      guard(self, [](XmlParser& p) { p.listener_.end(); });
    });
    XML_SetCharacterDataHandler(parser, [](void* self, const char* piece, int length) {
      guard(self, [&](XmlParser& p) { p.listener_.text({piece, static_cast<std::size_t>(length)}); });
    });
    XML_SetStartNamespaceDeclHandler(parser, [](void* self, const char* prefix, const char* iri) {
      guard(self, [&](XmlParser& p) {
        p.listener_.declare(prefix == nullptr ? "" : prefix, iri == nullptr ? "" : iri);
      });
    });
    // Without these two, such a reference would vanish.
    XML_SetExternalEntityRefHandler(
        parser, [](XML_Parser own, const char*, const char*, const char* name, const char*) {
          refuse_entity(XML_GetUserData(own), name);
          return static_cast<int>(XML_STATUS_ERROR);
        });
    XML_SetSkippedEntityHandler(parser, [](void* self, const char* name, int) { refuse_entity(self, name); });
  }

  void run(std::string_view text) {
    constexpr std::size_t chunk = 1 << 20;
    // Editors leave blank lines before the declaration, which XML forbids.
    skipped_ = std::min(text.find_first_not_of(" \t\r\n"), text.size());
    text.remove_prefix(skipped_);
    for (bool is_last = false; !is_last; text.remove_prefix(std::min(chunk, text.size()))) {
      is_last = text.size() <= chunk;
      const XML_Status status = XML_Parse(parser_.get(), text.data(),
                                          static_cast<int>(std::min(chunk, text.size())), is_last ? 1 : 0);
      if (failure_) std::rethrow_exception(failure_);
      if (status == XML_STATUS_OK) continue;
      const XML_Error error = XML_GetErrorCode(parser_.get());
      if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
      throw SyntaxError{place(), fmt::format("this is not well-formed XML: {}",
                                             error == XML_ERROR_NO_ELEMENTS ? "the file ends too soon"
                                                                            : XML_ErrorString(error))};
    }
  }

 private:
  [[nodiscard]] Place place() const {
    return {source_,
            static_cast<Id>(skipped_ + std::max<XML_Index>(0, XML_GetCurrentByteIndex(parser_.get())))};
  }

  // An exception must not pass through C.
  template <class Work>
  static void guard(void* self, Work work) {
    XmlParser& parser = *static_cast<XmlParser*>(self);
    if (parser.failure_) return;
    try {
      work(parser);
    } catch (...) {
      parser.failure_ = std::current_exception();
      XML_StopParser(parser.parser_.get(), XML_FALSE);
    }
  }

  static void refuse_entity(void* self, const char* name) {
    guard(self, [&](XmlParser& p) {
      throw SyntaxError{
          p.place(),
          fmt::format("the entity '{}' lies outside this file, and such entities are never loaded", name)};
    });
  }

  static void on_start(void* self, const char* name, const char** attributes) {
    guard(self, [&](XmlParser& p) {
      p.monitor_.tick(4);
      p.element_.name = split_name(name);
      p.element_.place = p.place();
      p.element_.attributes.clear();
      for (const char** pair = attributes; *pair != nullptr; pair += 2)
        p.element_.attributes.push_back({split_name(pair[0]), pair[1]});
      p.listener_.start(p.element_);
    });
  }

  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  Id source_;
  XmlListener& listener_;
  ResourceMonitor& monitor_;
  XmlElement element_;
  std::size_t skipped_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

const std::string_view* XmlElement::find(std::string_view local) const {
  for (const XmlAttribute& attribute : attributes) {
    if (attribute.name.local == local) return &attribute.value;
  }
  return nullptr;
}

void parse_xml(std::string_view text, Id source, XmlListener& listener, ResourceMonitor& monitor) {
  XmlParser(source, listener, monitor).run(text);
}

bool is_xml_name(std::string_view name) {
  if (name.find_first_of(": \t\r\n") != std::string_view::npos) return false;
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(XML_ParserCreate("UTF-8"),
                                                                            XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  const std::string element = fmt::format("<{}/>", name);
  return XML_Parse(parser.get(), element.data(), static_cast<int>(element.size()), 1) == XML_STATUS_OK;
}

std::string xml_escaped(std::string_view text, bool is_attribute) {
  std::string escaped;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>') {
      escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;";
    } else if (c == '\r' || (is_attribute && (c == '"' || c == '\n' || c == '\t'))) {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    } else {
      escaped += c;
    }
  }
  return escaped;
}

}  // namespace sfumato::owl
