// The reader's passes: brackets, the logic, declarations, axioms, and queries last. So a name
// means the same wherever its declaration stands, and a query sees the whole ontology.
#include "io/fuzzydl/reader.hpp"

#include "io/fuzzydl/keywords.hpp"
#include "io/fuzzydl/reading.hpp"
#include "io/fuzzydl/role_checks.hpp"
#include "sfumato/outline.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato {
namespace {

constexpr std::size_t max_errors = 100;

bool starts_with(const Form& statement, std::string_view word) {
  return statement.size > 1 && (&statement)[1].is_keyword(word);
}

/// In a constraint, `closed` is the user's own variable.
bool closes_names(const Form& statement) {
  return starts_with(statement, "closed") && !is_constraint(statement);
}

Logic read_logic(const Form& statement) {
  constexpr std::string_view wanted = "lukasiewicz, zadeh, goedel, product or classical";
  Cursor parts(statement);
  parts.take("define-fuzzy-logic");
  const Form& name = parts.take(wanted);
  parts.finish();
  for (const Setting<Logic>& setting : logic_settings) {
    if (name.is_keyword(setting.name)) return setting.value;
  }
  unexpected(name, wanted);
}

[[noreturn]] void fail_unknown(const Form& statement, bool wants_query) {
  std::vector<std::string_view> words;
  append_query_words(words);
  if (!wants_query) {
    words.insert(words.end(), {"define-fuzzy-logic", "closed"});
    append_axiom_words(words);
    append_declaration_words(words);
  }
  const Form& head = Cursor(statement).take(wants_query ? "a query" : "a statement");
  if (!head.is_word())
    unexpected(head, wants_query ? "a query such as min-instance?" : "a statement such as instance");
  fail(head, "'{}' is no {}{}", head.text, wants_query ? "query" : "statement", suggest(head.text, words));
}

// A role that a role inclusion ties to a feature carries data too.
void spread_data_roles(KnowledgeBase& kb, std::vector<SyntaxError>& errors) {
  UnionFind tied;
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (axiom.kind == AxiomKind::role_inclusion) tied.unite(axiom.role.name(), axiom.super.name());
  }
  IdMap<Id> feature_of(no_id);
  IdMap<Id> literal_of(no_id);
  for (Id role = 0; role < kb.roles.size(); ++role) {
    if (kb.role_info[role].is_concrete()) feature_of.edit(tied.find(role)) = role;
    if (kb.role_info[role].type == ValueType::literal) literal_of.edit(tied.find(role)) = role;
  }
  for (const Axiom& axiom : kb.axioms.tbox()) {
    const Id feature =
        axiom.kind == AxiomKind::role_inclusion ? feature_of[tied.find(axiom.role.name())] : no_id;
    if (feature == no_id) continue;
    // It has a value for each feature below it.
    RoleInfo& above = kb.role_info.edit(axiom.super.name());
    if (above.kind == RoleKind::feature && above.type == ValueType::undeclared && axiom.role != axiom.super)
      above.kind = RoleKind::data;
    for (const Role role : {axiom.role, axiom.super}) {
      RoleInfo& info = kb.role_info.edit(role.name());
      if (info.kind == RoleKind::unknown) info.kind = RoleKind::data;
      if (const Id literal = literal_of[tied.find(role.name())]; literal != no_id) {
        if (info.type == ValueType::undeclared) info.type = ValueType::literal;
        if (info.type == ValueType::string || info.type == ValueType::boolean)
          errors.push_back(
              {axiom.place, fmt::format("'{}' shares values with '{}', so it must be *literal* too",
                                        kb.roles[role.name()], kb.roles[literal])});
      }
      if (info.kind == RoleKind::object) {
        errors.push_back(
            {axiom.place, fmt::format("'{}' links individuals, but role inclusions tie it to the "
                                      "feature '{}'",
                                      kb.roles[role.name()], kb.roles[feature])});
      }
    }
  }
}

// A shape applies on the whole line, but a value outside its k1 and k2 is probably a mistake.
void warn_of_stray_values(Reading& reading, std::size_t first_axiom) {
  const KnowledgeBase& kb = reading.kb;
  const Concepts& concepts = kb.concepts;
  IdMap<std::vector<Id>> datatypes_of;
  for (ConceptId c = 0; c < concepts.size(); ++c) {
    if (!is_data_restriction(concepts.op(c))) continue;
    concepts.walk(c, [&](ConceptId part) {
      if (concepts.op(part) == Op::datatype)
        datatypes_of.edit(concepts.role(c).name()).push_back(concepts.ref(part));
      return true;
    });
  }
  for (const Axiom& axiom : kb.axioms.from(first_axiom)) {
    for (const AssertedValue& asserted : kb.asserted_values(axiom)) {
      for (const Id datatype : datatypes_of[asserted.feature]) {
        const Shape& shape = kb.datatypes[datatype];
        if (shape.is_of_dates || (asserted.value >= shape.low && asserted.value <= shape.high)) continue;
        reading.warn(
            axiom.place,
            fmt::format("the value {} lies outside {} to {}, the range of '{}'; its shape is extended flat",
                        asserted.value.to_string(), shape.low.to_string(), shape.high.to_string(),
                        kb.datatype_names[datatype]));
        break;
      }
    }
  }
}

std::string_view expectation_after(std::string_view rest) {
  rest = trimmed(rest.substr(0, rest.find_first_of("\r\n")));
  rest = rest.starts_with('%') ? trimmed(rest.substr(1)) : "";
  return rest.starts_with("=>") ? trimmed(rest.substr(2)) : "";
}

class DocumentReader {
 public:
  DocumentReader(KnowledgeBase& kb, ResourceMonitor& monitor) : kb_(kb), reading_(kb), monitor_(monitor) {}

  std::vector<Diagnostic> read(std::vector<Source> sources, std::optional<Logic> forced,
                               const std::function<void()>& before_queries) {
    // Room that is never touched costs nothing, and growing by copying costs a large file half its time.
    std::size_t bytes = 0;
    for (const Source& source : sources) bytes += source.text.size();
    forms_.reserve(bytes / 8);
    std::vector<std::string> order;
    for (Source& source : sources) {
      order.push_back(source.name);
      const Id id = kb_.sources.add(std::move(source));
      scan(kb_.sources.text(id), id, forms_, errors_, monitor_);
    }
    const std::size_t first_axiom = kb_.axioms.size();
    sort_statements(forced);
    const auto assertions =
        static_cast<std::size_t>(std::count_if(axioms_.begin(), axioms_.end(), [](const Statement& s) {
          return starts_with(*s.form, "instance") || starts_with(*s.form, "related");
        }));
    kb_.axioms.expect(axioms_.size() - assertions, assertions);
    for (const auto& round : declarations_) {
      for (const Statement& statement : round) attempt(statement, read_declaration);
    }
    for (const Statement& statement : axioms_) {
      attempt(statement, [](Reading& reading, const Form& form) {
        if (!read_axiom(reading, form)) fail_unknown(form, false);
      });
    }
    for (const Statement& statement : declarations_[1]) {
      if (starts_with(*statement.form, "define-feature") && errors_.empty())
        attempt(statement, read_computed_feature);
    }
    for (const Statement& statement : closings_) attempt(statement, read_closed);
    if (errors_.empty()) check_links(kb_, errors_);
    spread_data_roles(kb_, errors_);
    reading_.knows_all_names = errors_.empty();
    if (before_queries && errors_.empty()) before_queries();
    read_queries();
    if (errors_.empty()) {
      warn_of_stray_values(reading_, first_axiom);
      reading_.warn_of_lone_names();
    }
    for (SyntaxError& warning : check_roles(kb_, first_axiom, errors_))
      reading_.warn(warning.place, std::move(warning.message));
    return report(order);
  }

 private:
  struct Statement {
    const Form* form;
    Logic logic;
  };

  template <class Read>
  void attempt(const Statement& statement, Read read) {
    monitor_.tick(statement.form->size);
    if (errors_.size() > max_errors) return;
    reading_.logic = kb_.logic == Logic::classical ? Logic::classical : statement.logic;
    try {
      read(reading_, *statement.form);
    } catch (SyntaxError& error) {
      errors_.push_back(std::move(error));
    }
  }

  void sort_statements(std::optional<Logic> forced) {
    const bool extends = !kb_.axioms.empty() || !kb_.tables.empty();
    kb_.logic = forced.value_or(kb_.logic);
    for (const Form* form = forms_.data(); form != forms_.data() + forms_.size(); form += form->size) {
      const Statement statement{form, kb_.logic};
      if (starts_with(*form, "define-fuzzy-logic")) {
        attempt(statement, [&](Reading& /*reading*/, const Form& declaration) {
          const Logic logic = read_logic(declaration);
          if (forced || logic == kb_.logic) return;
          if (extends) fail(declaration, "the ontology is already in {} logic", name_of(kb_.logic));
          if (kb_.logic == Logic::product && !axioms_.empty())
            fail(declaration, "the axioms above are in Product logic");
          if (!axioms_.empty()) {
            reading_.warn(declaration.place,
                          fmt::format("'and', 'or' and 'implies' above this line stay in {} "
                                      "logic; declare the logic first",
                                      name_of(kb_.logic)));
          }
          kb_.logic = logic;
        });
      } else if (const std::optional<int> round = declaration_round(*form)) {
        declarations_.at(static_cast<std::size_t>(*round)).push_back(statement);
      } else if (closes_names(*form)) {
        closings_.push_back(statement);
      } else {
        (is_query_or_show(*form) ? queries_ : axioms_).push_back(statement);
        if (starts_with(*form, "constraints")) hoist_variables(*form);
      }
    }
  }

  void hoist_variables(const Form& constraints) {
    for (Cursor items(constraints); !items.done();) {
      const Form& item = items.take("a constraint");
      if (item.kind == FormKind::round && declaration_round(item))
        declarations_[0].push_back({&item, kb_.logic});
    }
  }

  void read_queries() {
    const Id known = kb_.individuals.size();
    reading_.in_query = true;
    for (const Statement& statement : queries_) {
      attempt(statement, [&](Reading& reading, const Form& form) {
        std::optional<Query> query = read_query_or_show(reading, form);
        if (!query) return;
        query->line = kb_.sources.own_line(form.place);
        query->place = form.place;
        query->expected = expectation_after(
            kb_.sources.text(form.place.source).substr(form.place.offset + form.text.size()));
        query->precedes_logic = reading.logic != kb_.logic;
        kb_.queries.push_back(std::move(*query));
      });
    }
    // As in fuzzyDL, all-instances? lists the individuals that only a query names.
    for (Id individual = known; individual < kb_.individuals.size(); ++individual) {
      if (individual != kb_.hub) kb_.individuals.mark_stated(individual);
    }
    if (errors_.empty()) spread_data_roles(kb_, errors_);
  }

  std::vector<Diagnostic> report(const std::vector<std::string>& files) {
    std::vector<Diagnostic> all = std::move(reading_.diagnostics);
    const bool overflows = errors_.size() > max_errors;
    errors_.resize(std::min(errors_.size(), max_errors));
    for (SyntaxError& error : errors_) {
      all.push_back(kb_.sources.diagnose(Severity::error, error.place, std::move(error.message)));
    }
    const auto position = [&](const Diagnostic& d) {
      return std::tuple(std::find(files.begin(), files.end(), d.where.file), d.where.line, d.where.column);
    };
    std::stable_sort(all.begin(), all.end(),
                     [&](const auto& a, const auto& b) { return position(a) < position(b); });
    if (overflows)
      all.push_back({Severity::error, {}, fmt::format("reading stopped after {} errors", max_errors), {}});
    return all;
  }

  KnowledgeBase& kb_;
  Reading reading_;
  ResourceMonitor& monitor_;
  std::vector<Form> forms_;
  std::vector<SyntaxError> errors_;
  std::array<std::vector<Statement>, declaration_rounds> declarations_;
  std::vector<Statement> axioms_;
  std::vector<Statement> closings_;
  std::vector<Statement> queries_;
};

}  // namespace

std::vector<Diagnostic> read(KnowledgeBase& kb, std::vector<Source> sources, std::optional<Logic> logic,
                             ResourceMonitor& monitor, const std::function<void()>& before_queries) {
  return DocumentReader(kb, monitor).read(std::move(sources), logic, before_queries);
}

std::optional<Logic> declared_logic(const std::vector<Source>& sources, ResourceMonitor& monitor) {
  std::vector<Form> forms;
  std::vector<SyntaxError> errors;
  for (const Source& source : sources) scan(source.text, no_id, forms, errors, monitor);
  std::optional<Logic> logic;
  for (const Form* form = forms.data(); form != forms.data() + forms.size(); form += form->size) {
    if (form->size != 3 || !starts_with(*form, "define-fuzzy-logic")) continue;
    for (const Setting<Logic>& setting : logic_settings) {
      if (form[2].is_keyword(setting.name)) logic = setting.value;
    }
  }
  return logic;
}

Preview preview(std::string_view text, ResourceMonitor& monitor) {
  std::vector<Form> forms;
  std::vector<SyntaxError> errors;
  scan(text, no_id, forms, errors, monitor, TopLevel::any_form);
  Preview seen{.only_states_facts = errors.empty() && !forms.empty()};
  for (const Form& form : forms) {
    if (form.is_word()) seen.words.push_back(composed(form.text));
    seen.counts_individuals |= form.is_keyword("sigma-count");
  }
  for (const Form* form = forms.data(); form != forms.data() + forms.size(); form += form->size) {
    seen.only_states_facts &= starts_with(*form, "instance") || starts_with(*form, "related");
    seen.lists_individuals |= starts_with(*form, "all-instances?");
    const bool is_axiom =
        form->kind != FormKind::round ||
        !(declaration_round(*form) || is_query_or_show(*form) || starts_with(*form, "define-fuzzy-logic"));
    if (!is_axiom && !seen.first_declaration) seen.first_declaration = form->place.offset;
  }
  return seen;
}

std::vector<Keyword> keywords() {
  std::vector<Keyword> all{{"define-fuzzy-logic", WordKind::statement},
                           {"closed", WordKind::statement},
                           {"inv", WordKind::constructor},
                           {"chain", WordKind::constructor},
                           {"*top*", WordKind::constant},
                           {"*bottom*", WordKind::constant}};
  const auto add = [&](WordKind kind, auto append) {
    std::vector<std::string_view> words;
    append(words);
    for (const std::string_view word : words) {
      if (std::none_of(all.begin(), all.end(), [&](const Keyword& known) { return known.word == word; }))
        all.push_back({word, kind});
    }
  };
  add(WordKind::statement, append_declaration_words);
  add(WordKind::statement, append_axiom_words);
  add(WordKind::query, append_query_words);
  add(WordKind::constructor, append_constructor_words);
  add(WordKind::constructor, append_rule_words);
  add(WordKind::constructor, [](std::vector<std::string_view>& words) {
    append_keywords(aggregate_words, words);
    words.insert(words.end(), table_clause_words.begin(), table_clause_words.end());
  });
  add(WordKind::constant, [](std::vector<std::string_view>& words) {
    append_keywords(shape_words, words);
    append_keywords(type_words, words);
    for (const std::string_view datatype : datatype_words()) words.push_back(datatype);
    for (const Setting<Logic>& logic : logic_settings) words.push_back(logic.name);
  });
  return all;
}

namespace {

template <class Read>
QueryReading read_apart(KnowledgeBase& kb, std::string text, TopLevel top_level, Roles roles, Read read,
                        ResourceMonitor& monitor) {
  const Id source = kb.sources.add({"query", std::move(text)});
  std::vector<Form> forms;
  std::vector<SyntaxError> errors;
  scan(kb.sources.text(source), source, forms, errors, monitor, top_level);
  Reading reading(kb);
  reading.in_query = true;
  reading.may_change_roles = roles == Roles::changeable;
  QueryReading result;
  try {
    if (errors.empty()) {
      if (forms.empty()) throw SyntaxError{{source, 0}, "the query is empty"};
      result.query = read(reading, forms);
    }
  } catch (SyntaxError& error) {
    errors.push_back(std::move(error));
  } catch (const ChangesRoles&) {
    kb.sources.drop_last();
    throw;
  }
  if (reading.may_change_roles) spread_data_roles(kb, errors);
  result.diagnostics = std::move(reading.diagnostics);
  for (SyntaxError& error : errors) {
    result.diagnostics.push_back(kb.sources.diagnose(Severity::error, error.place, std::move(error.message)));
    result.query.reset();
  }
  kb.sources.drop_last();
  return result;
}

}  // namespace

QueryReading read_query(KnowledgeBase& kb, std::string text, Roles roles, ResourceMonitor& monitor) {
  const auto read = [](Reading& reading, const std::vector<Form>& forms) {
    if (forms[0].size < forms.size()) fail(forms[forms[0].size], "ask one query at a time");
    if (forms.size() < 2 || find_keyword(query_words, forms[1]) == nullptr) fail_unknown(forms[0], true);
    return read_query_or_show(reading, forms[0]);
  };
  return read_apart(kb, std::move(text), TopLevel::statements, roles, read, monitor);
}

QueryReading read_retrieval(KnowledgeBase& kb, std::string text, Roles roles, ResourceMonitor& monitor) {
  const auto read = [](Reading& reading, const std::vector<Form>& forms) {
    if (forms[0].size < forms.size())
      fail(forms[forms[0].size], "give one concept; join several with (and ...) or (or ...)");
    return Query{.kind = QueryKind::all_instances, .left = read_concept(reading, forms[0])};
  };
  return read_apart(kb, std::move(text), TopLevel::any_form, roles, read, monitor);
}

}  // namespace sfumato
