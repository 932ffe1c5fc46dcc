#include "io/owl/structure/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <map>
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
    watch_entities(parser);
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
  // Once a DTD has a part that is not read, expat takes an unknown entity for one declared there. It reports
  // that in text, but drops it from an attribute without a word. So there each start tag is checked as it is
  // written.
  static void watch_entities(XML_Parser parser) {
    XML_SetParamEntityParsing(parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
    XML_SetExternalEntityRefHandler(
        parser, [](XML_Parser own, const char* context, const char*, const char* name, const char*) {
          guard(XML_GetUserData(own), [&](XmlParser& p) {
            p.may_skip_entities_ = true;
            if (context != nullptr) p.refuse_entity(name);
          });
          return static_cast<int>(XML_STATUS_OK);
        });
    XML_SetSkippedEntityHandler(parser, [](void* self, const char* name, int is_parameter) {
      guard(self, [&](XmlParser& p) {
        p.may_skip_entities_ = true;
        if (is_parameter == 0) p.refuse_entity(name);
      });
    });
    XML_SetEntityDeclHandler(parser, [](void* self, const char* name, int is_parameter, const char* value,
                                        int length, const char*, const char*, const char*, const char*) {
      guard(self, [&](XmlParser& p) {
        p.may_skip_entities_ |= is_parameter != 0;
        if (is_parameter == 0 && value != nullptr)
          p.entities_.emplace(name, std::string(value, static_cast<std::size_t>(length)));
      });
    });
    XML_SetDefaultHandlerExpand(parser, [](void* self, const char* piece, int length) {
      guard(self, [&](XmlParser& p) {
        // What starts with a quote is the default of an attribute.
        if (p.may_skip_entities_ && length > 1 && !is_one_of(piece[1], '!', '?') &&
            is_one_of(piece[0], '<', '"', '\''))
          p.check_references(std::string(piece, static_cast<std::size_t>(length)));
      });
    });
  }

  void check_references(std::string markup) {
    for (std::size_t at = markup.find('&'); at != std::string::npos; at = markup.find('&', at + 1)) {
      const std::string name = markup.substr(at + 1, markup.find(';', at) - at - 1);
      if (name.starts_with('#') || is_one_of<std::string_view>(name, "amp", "lt", "gt", "quot", "apos"))
        continue;
      const auto entity = entities_.find(name);
      if (entity == entities_.end()) refuse_entity(name);
      markup += std::exchange(entity->second, {});
    }
  }

  [[noreturn]] void refuse_entity(std::string_view name) const {
    throw SyntaxError{
        place(),
        fmt::format("the entity '{}' is not defined in this file, and no other is ever loaded for it", name)};
  }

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

  static void on_start(void* self, const char* name, const char** attributes) {
    guard(self, [&](XmlParser& p) {
      p.monitor_.tick(4);
      if (p.may_skip_entities_) XML_DefaultCurrent(p.parser_.get());
      if (p.failure_) return;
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
  bool may_skip_entities_ = false;
  std::map<std::string, std::string> entities_;  // each text until it has been checked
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
