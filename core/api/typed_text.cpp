#include "api/typed_text.hpp"

#include "values/lexical_forms.hpp"
#include "view/views.hpp"

namespace sfumato {

namespace {

/// A quick test, which spares the usual texts a look at the whole ontology.
bool may_be_expression(std::string_view text, AxiomAs use) {
  if (use != AxiomAs::query)
    return looks_like_manchester(text) && (use != AxiomAs::statement || syntax_of(text) == Syntax::fuzzydl);
  const std::string_view first_word = trimmed(text).substr(0, trimmed(text).find_first_of(" \t\n)"));
  return !first_word.empty() && !first_word.ends_with('?') && first_word[0] != '%' && !is_sparql(text);
}

}  // namespace

Translated TypedTexts::translate(Router& router, std::string_view text, AxiomAs use) {
  Translated translated{std::string(text)};
  if (!may_be_expression(text, use)) return translated;
  attempt([&] {
    translated = router.on_whole(
        {}, [&](Module& whole, ResourceMonitor& monitor) { return translate(whole, text, use, monitor); });
  });
  return translated;
}

Translated TypedTexts::translate(Module& whole, std::string_view text, AxiomAs use,
                                 ResourceMonitor& monitor) {
  const KnowledgeBase& kb = whole.kb();
  const bool is_bracket = trimmed(text).starts_with('(');
  if (use == AxiomAs::query && whole.read(text).query) return {std::string(text)};
  const std::vector<Diagnostic> as_concept = whole.read(text, read_retrieval).diagnostics;
  if (as_concept.empty() && use != AxiomAs::statement) return {std::string(text), true};
  if (is_bracket && !looks_like_manchester(text)) return {std::string(text)};
  const auto labels = [&]() -> const Annotations& {
    if (labelled_sources_ != kb.owl_sources.size()) labels_ = view_annotations(kb, monitor);
    labelled_sources_ = kb.owl_sources.size();
    return labels_;
  };
  Translated translated = translate_manchester(kb, text, use, labels, monitor);
  // The language allows a new name in a concept, with a warning.
  const bool has_new_name =
      use == AxiomAs::concept_only && !has_errors(as_concept) && !trimmed(text).starts_with('\'');
  return !translated.errors.empty() && has_new_name ? Translated{std::string(text), true} : translated;
}

}  // namespace sfumato
