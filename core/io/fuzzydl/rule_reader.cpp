// The body and the head of (rule BODY HEAD DEGREE).

#include "io/fuzzydl/reading.hpp"
#include "io/text/suggestion.hpp"

namespace sfumato {

namespace {

using datalog::Atom;
using datalog::AtomKind;

const std::vector<std::string>& built_in_words() {
  static const std::vector<std::string> words = [] {
    std::vector<std::string> all;
    for (const BuiltIn& built_in : built_ins()) all.push_back(built_in.word());
    return all;
  }();
  return words;
}

class RuleReader {
 public:
  explicit RuleReader(Reading& reading) : reading_(reading), kb_(reading.kb) {}

  datalog::Rule read(Cursor& parts) {
    read_atoms(parts.take("the body of the rule"), rule_.body);
    read_atoms(parts.take("the head of the rule"), rule_.head);
    return std::move(rule_);
  }

 private:
  void read_atoms(const Form& form, std::vector<Atom>& atoms) {
    if (form.is_keyword(&atoms == &rule_.body ? "*top*" : "*bottom*")) return;
    if (form.kind != FormKind::round) unexpected(form, "an atom such as (instance ?x C)");
    Cursor parts(form);
    const Form& word = parts.take("an atom");
    while (word.is_keyword("and") && !parts.done()) read_atoms(parts.take("an atom"), atoms);
    if (!word.is_keyword("and")) atoms.push_back(read_atom(word, parts));
    parts.finish();
  }

  Atom read_atom(const Form& word, Cursor& parts) {
    if (word.is_keyword("instance")) {
      const Form& subject = parts.take("an individual or a variable");
      const ConceptId c = read_concept_or_datatype(reading_, parts.take("a concept"));
      return kb_.concepts.is_datatype(c) ? Atom{AtomKind::data_range, {value(subject)}, c}
                                         : Atom{AtomKind::instance, {individual(subject)}, c};
    }
    if (word.is_keyword("related") || word.is_keyword("same-as") || word.is_keyword("different-from")) {
      Atom atom{word.is_keyword("related")   ? AtomKind::related
                : word.is_keyword("same-as") ? AtomKind::same
                                             : AtomKind::different};
      while (atom.terms.size() < 2)
        atom.terms.push_back(individual(parts.take("an individual or a variable")));
      if (atom.kind == AtomKind::related) atom.role = reading_.object_role(parts.take("a role"));
      return atom;
    }
    if (word.is_keyword("value")) {
      Atom atom{AtomKind::value, {individual(parts.take("an individual or a variable"))}};
      const Form& feature = parts.take("a feature");
      reading_.require_feature(atom.role = reading_.role(feature), feature);
      atom.terms.push_back(value(parts.take("a value or a variable")));
      return atom;
    }
    const std::vector<std::string>& words = built_in_words();
    const auto found = std::find_if(words.begin(), words.end(),
                                    [&](const std::string& own) { return word.is_keyword(own); });
    if (found == words.end()) {
      std::vector<std::string_view> known{"and", "instance", "related", "same-as", "different-from"};
      append_rule_words(known);
      fail(word, "'{}' is no atom of a rule, and no built-in{}", word.text, suggest(word.text, known));
    }
    Atom atom{.kind = AtomKind::built_in,
              .built_in = &built_ins()[static_cast<std::size_t>(found - words.begin())]};
    while (!parts.done()) {
      const Form& argument = parts.take("a value");
      if (argument.kind == FormKind::name && kb_.individuals.states(argument.text) &&
          !argument.is_keyword("true") && !argument.is_keyword("false"))
        fail(argument, "cannot take {}", datalog::misuse_on_individuals(*atom.built_in));
      atom.terms.push_back(value(argument));
    }
    return atom;
  }

  datalog::Term individual(const Form& form) {
    return form.kind == FormKind::variable ? datalog::Term{rule_.variable(form.text.substr(1))}
                                           : datalog::Term{no_id, reading_.individual(form)};
  }

  datalog::Term value(const Form& form) {
    if (form.kind == FormKind::variable) return individual(form);
    if (form.kind == FormKind::round) return {no_id, read_concept_or_datatype(reading_, form)};
    const bool is_truth = form.is_keyword("true") || form.is_keyword("false");
    const DataValue constant = form.kind == FormKind::string ? DataValue::of_text(std::string(form.text))
                               : is_truth
                                   ? DataValue::of_truth(form.is_keyword("true"))
                                   : DataValue{Sort::number, Reading::number(form, "a value or a variable")};
    return {no_id, kb_.intern(constant.as_literal())};
  }

  Reading& reading_;
  KnowledgeBase& kb_;
  datalog::Rule rule_;
};

}  // namespace

datalog::Rule read_rule(Reading& reading, Cursor& parts) { return RuleReader(reading).read(parts); }

void append_rule_words(std::vector<std::string_view>& words) {
  words.emplace_back("value");
  words.insert(words.end(), built_in_words().begin(), built_in_words().end());
}

}  // namespace sfumato
