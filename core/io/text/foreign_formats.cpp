#include "io/text/foreign_formats.hpp"

#include "base/unicode.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato {

namespace {

bool holds(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

}  // namespace

std::string describe_foreign_bytes(std::string_view bytes) {
  const std::string advice = "; save the sheet as CSV, which is read";
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) return "this is an Excel or Word file (xls, doc)" + advice;
  if (bytes.starts_with("%PDF-")) return "this is a PDF file; copy the ontology out of it into a text file";
  if (!bytes.starts_with("PK\x03\x04")) return "";
  if (holds(bytes, "xl/workbook")) return "this is an Excel workbook (xlsx)" + advice;
  if (holds(bytes.substr(0, 200), "opendocument.spreadsheet"))
    return "this is an OpenDocument spreadsheet (ods)" + advice;
  if (holds(bytes, "word/document.xml")) return "this is a Word document (docx); save it as plain text";
  return "this is a zip archive; unpack it first";
}

std::string describe_foreign_text(std::string_view text) {
  const std::string_view start = trimmed(text.substr(0, 4000));
  std::string_view first_line = start;
  while (first_line.starts_with('!') && holds(first_line, "\n"))
    first_line = trimmed(first_line.substr(first_line.find('\n')));
  for (const std::string_view tag :
       {"format-version:", "data-version:", "ontology: ", "default-namespace:", "[Term]", "[Typedef]"}) {
    if (first_line.starts_with(tag))
      return "this is the OBO format, which is not read; take the ontology's .owl release, or run: robot "
             "convert -i FILE.obo -o FILE.owl";
  }
  if (start.starts_with('{') || (start.starts_with('[') && trimmed(start.substr(1)).starts_with('{'))) {
    if (holds(start, "\"@"))
      return "this is JSON-LD, which is not read; save it as Turtle in Protégé, or run: riot --output=turtle "
             "FILE.jsonld > FILE.ttl";
    if (holds(start, "\"graphs\""))
      return "this is OBO Graphs JSON, which is not read; take the ontology's .owl release";
    return "this is JSON, and no ontology in fuzzyDL or OWL";
  }
  const std::string head = lower_case(start.substr(0, 15));
  if (head.starts_with("<!doctype html") || head.starts_with("<html"))
    return "this is a web page, and no ontology; download the raw file";
  return "";
}

}  // namespace sfumato
