// Tells an ontology's syntax from the start of its text, or from the name of its file.
#include <fmt/format.h>

#include "io/text/typography.hpp"
#include "sfumato/formats.hpp"

namespace sfumato {
namespace {

void skip_comments(std::string_view& text) {
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    const std::size_t skipped =
        text.starts_with('#') ? std::min(text.find_first_of("\r\n"), text.size()) : wide_blank_length(text);
    if (skipped == 0) return;
    text.remove_prefix(skipped);
  }
}

Syntax xml_syntax(std::string_view text) {
  for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<', at + 1)) {
    if (text.substr(at, 4) == "<!--") at = std::min(text.find("-->", at), text.size() - 1);
    if (text[at] != '<' || text.substr(at, 2) == "<?" || text.substr(at, 2) == "<!") continue;
    const std::string_view tag = text.substr(at, text.find('>', at) - at);
    const std::string_view name = tag.substr(0, tag.find_first_of(" \t\r\n/\xC2"));
    const bool is_ontology = name == "<Ontology" || name.ends_with(":Ontology");
    return is_ontology && tag.find(":about") == std::string_view::npos ? Syntax::owl_xml : Syntax::rdf_xml;
  }
  return Syntax::rdf_xml;
}

}  // namespace

Syntax syntax_of(std::string_view text) {
  skip_comments(text);
  const std::string start = straightened(text.substr(0, 1000));
  const std::string_view word = std::string_view(start).substr(0, start.find_first_of(" \t\r\n("));
  const bool opens_bracket = start.find_first_not_of(" \t\r\n", word.size()) == start.find('(');
  if (lower_case(word) == "ontology" || (lower_case(word) == "prefix" && opens_bracket))
    return Syntax::functional;
  if (word.ends_with(':') && word.size() > 1 && std::isupper(static_cast<unsigned char>(word[0])) != 0)
    return Syntax::manchester;
  if (word.starts_with('<')) {
    const bool is_iri = (word.find('>') != std::string_view::npos || word.size() == 1000) &&
                        !word.starts_with("<?") && !word.starts_with("<!") && !word.starts_with("<rdf:RDF") &&
                        !word.starts_with("<Ontology");
    return is_iri ? Syntax::turtle : xml_syntax(text);
  }
  const std::string head = lower_case(word.substr(0, 7));
  const bool is_turtle = head.starts_with("@prefix") || head.starts_with("@base") || head == "prefix" ||
                         head == "base" || head.starts_with("_:") || head.starts_with('[');
  return is_turtle ? Syntax::turtle : Syntax::fuzzydl;
}

std::optional<Syntax> syntax_for(std::string_view path) {
  const std::string extension = lower_case(path.substr(std::min(path.rfind('.'), path.size())));
  for (const Setting<Syntax>& setting : syntax_settings) {
    if (extension == fmt::format(".{}", setting.name)) return setting.value;
  }
  if (extension == ".rdf") return Syntax::rdf_xml;
  return extension == ".txt" ? std::optional(Syntax::fuzzydl) : std::nullopt;
}

}  // namespace sfumato
