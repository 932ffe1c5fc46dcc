// Additions, retractions and forks.
#include <fmt/format.h>
#include <cmath>

#include "io/fuzzydl/rule_writer.hpp"
#include "io/fuzzydl/statement_writer.hpp"
#include "io/fuzzydl/writer.hpp"
#include "io/loading.hpp"
#include "io/table/vocabulary.hpp"
#include "io/text/suggestion.hpp"
#include "kb/closing_assertions.hpp"
#include "routing/router.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato {

namespace {

Loading refusal(std::string message) { return {{{Severity::error, {}, std::move(message), {}}}}; }

bool has_stray_individuals(const KnowledgeBase& kb) {
  return kb.individuals.stated().size() + (kb.hub == no_id ? 0 : 1) < kb.individuals.size();
}

/// Without the individuals that nothing states, which least models would take for elements.
KnowledgeBase without_stray_individuals(KnowledgeBase kb, ResourceMonitor& monitor) {
  if (!has_stray_individuals(kb)) return kb;
  return Edits(std::make_shared<const Snapshot>(std::move(kb), monitor)).apply();
}

/// The concept that gives a feature a value, as a table's cell would.
std::string write_value_concept(const KnowledgeBase& kb, Id feature, const Value& value) {
  const auto* number = std::get_if<double>(&value.content);
  const auto* truth = std::get_if<bool>(&value.content);
  const auto* string = std::get_if<std::string>(&value.content);
  std::string text = number != nullptr ? (value.digits.empty() ? Rational::decimal_of(*number)
                                                               : Rational::parse(value.digits).value())
                                             .all_digits()
                     : truth != nullptr ? fmt::format("{}", *truth)
                                        : *string;
  const std::string name = write_name(kb.roles[feature]);
  if (kb.role_info[feature].type != ValueType::literal)
    return fmt::format("(= {} {})", name,
                       string != nullptr ? write_constant(DataValue::of_text(text)) : text);
  std::string datatype = table::datatype_of(kb, feature);
  if (datatype == table::any_date || (datatype.empty() && kb.role_info[feature].is_inferred))
    datatype = contains(text, 'T') ? "xsd:dateTime" : "xsd:date";
  const bool keeps_type =
      string != nullptr ? !datatype.empty()
                        : kb.logic == Logic::classical && is_one_of(datatype, "xsd:float", "xsd:double");
  if (!keeps_type || truth != nullptr)
    datatype = string != nullptr                     ? "xsd:string"
               : truth != nullptr                    ? "xsd:boolean"
               : text.find('.') == std::string::npos ? "xsd:integer"
                                                     : "xsd:decimal";
  return fmt::format("(some {} {})", name,
                     write_data_range({datatype, {{FacetKind::equal, std::move(text)}}}));
}

/// Why the feature cannot have the value; empty if it can.
std::string find_misfit(const KnowledgeBase& kb, std::string_view feature, const Value& value) {
  if (!kb.roles.states(feature))
    return fmt::format("the ontology has no feature '{}'{}", feature, suggest(feature, kb.roles));
  const RoleInfo& info = kb.role_info[kb.roles.find(feature)];
  const auto* number = std::get_if<double>(&value.content);
  if (!info.is_concrete()) return fmt::format("'{}' links individuals, and has no values", feature);
  if (kb.closed_world.definition_of(kb.roles.find(feature)) != nullptr)
    return fmt::format("'{}' is computed; set the values that it is computed from", feature);
  if (number != nullptr && !std::isfinite(*number))
    return fmt::format("{} is no value of '{}'",
                       value.digits.empty() ? fmt::format("{}", *number) : value.digits, feature);
  if (number != nullptr && !value.digits.empty() && !Rational::parse(value.digits))
    return fmt::format("'{}' is no number", value.digits);
  if (std::holds_alternative<std::monostate>(value.content)) return "";
  if (info.has_range() && number == nullptr) return fmt::format("'{}' holds numbers", feature);
  if (info.type == ValueType::string && !std::holds_alternative<std::string>(value.content))
    return fmt::format("'{}' holds strings", feature);
  if (info.type == ValueType::boolean && !std::holds_alternative<bool>(value.content))
    return fmt::format("'{}' holds true or false", feature);
  return "";
}

/// Removes the axioms of `read` from `kb`, and leaves those that were not there.
void erase_axioms(KnowledgeBase& kb, const KnowledgeBase& read, std::vector<Axiom>& axioms) {
  Copier copier = Copier::between(read, kb);
  const Names atoms = kb.atoms;
  std::vector<Axiom> sought;
  const std::vector<Id> stated = kb.individuals.stated();
  const auto is_among = [&](const Axiom& axiom, const auto& others) {
    return std::any_of(others.begin(), others.end(),
                       [&](const Axiom& other) { return kb.are_alike(axiom, other); });
  };
  std::erase_if(axioms, [&](Axiom axiom) {
    axiom.place = {};
    return is_among(sought.emplace_back(copier.copy(std::move(axiom))), kb.axioms);
  });
  // Looking for an axiom must not state its names.
  for (Id atom = 0; atom < kb.atoms.size(); ++atom) kb.atoms.mark_stated(atom, atoms.states(kb.atoms[atom]));
  for (Id id = 0; id < kb.individuals.size(); ++id)
    kb.individuals.mark_stated(id, std::binary_search(stated.begin(), stated.end(), id));

  std::set<Id> unnamed;
  kb.axioms.erase_if([&](const Axiom& axiom) {
    if (axiom.is_implicit() || !is_among(axiom, sought)) return false;
    if (kb.is_from_owl(axiom.place)) kb.retracted_places.insert(axiom.place.key());
    if (is_one_of(axiom.kind, AxiomKind::reflexive, AxiomKind::symmetric))
      kb.role_info.edit(axiom.role.name()).is_similarity = false;
    for (const Id individual : kb.individuals_in(axiom)) {
      if (!kb.is_declared(individual)) unnamed.insert(individual);
    }
    return true;
  });
  for (const Axiom& axiom : kb.axioms) {
    for (const Id individual : kb.individuals_in(axiom)) unnamed.erase(individual);
  }
  for (const Query& query : kb.queries) {
    for (const Id individual : kb.individuals_in(query)) unnamed.erase(individual);
  }
  for (const auto& table : kb.tables) {
    for (const GradedFact& fact : table->facts) {
      unnamed.erase(fact.subject);
      unnamed.erase(fact.object);
    }
  }
  for (const Id individual : unnamed) kb.individuals.mark_stated(individual, false);
}

/// Opens the names that `read` closes, and returns those that were not closed.
std::vector<ClosedName> open_names(KnowledgeBase& kb, const KnowledgeBase& read) {
  std::vector<ClosedName> missing;
  for (const ClosedName& sought : read.closed_world.names) {
    const auto is_it = [&](const ClosedName& closed) {
      return closed.space == sought.space &&
             kb.names(closed.space)[closed.name] == read.names(sought.space)[sought.name];
    };
    if (std::erase_if(kb.closed_world.names, is_it) == 0) missing.push_back(sought);
  }
  return missing;
}

/// Adds its error, if there is one. Where closing cannot be finished, the questions will say so.
bool has_cycle(Module& module, std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor) {
  attempt([&] { module.close_world(monitor); });
  monitor.check();
  const std::optional<Diagnostic>& cycle = module.closing().cycle();
  if (cycle) diagnostics.push_back(*cycle);
  return cycle.has_value();
}

}  // namespace

Value Value::exactly(std::string digits) {
  const std::optional<Rational> number = Rational::parse(digits);
  Value value = number ? number->to_double() : std::nan("");
  value.digits = std::move(digits);
  return value;
}

Router::Router(Options options, effort::Thresholds thresholds) : options_(options), thresholds_(thresholds) {
  KnowledgeBase kb;
  kb.logic = options.logic.value_or(kb.logic);
  whole_ = std::make_unique<Module>(std::move(kb), options);
}

Module& Router::own_whole() {
  if (!whole_) whole_ = std::make_unique<Module>(copy_whole(), options_);
  return *whole_;
}

KnowledgeBase Router::copy_whole() {
  if (!whole_) return edits_->empty() ? edits_->snapshot().kb() : edits_->apply();
  KnowledgeBase kb = whole_->kb();
  erase_closing_assertions(kb);
  kb.closed_world.reopen();
  return kb;
}

void Router::replace(KnowledgeBase kb, std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor) {
  kb.sources.pin();
  auto whole = std::make_unique<Module>(std::move(kb), options_);
  if (may_have_cycle(whole->kb(), monitor) && has_cycle(*whole, diagnostics, monitor)) return;
  whole_ = std::move(whole);
  cache_.reset();
  edits_.reset();
  part_.reset();
  unchecked_.clear();
  is_reusing_ = false;
}

void Router::freeze() {
  const auto verdict = cache_ ? cache_->known_verdict() : nullptr;
  // With nominals, every part holds all edits.
  const std::size_t limit = edits_ && edits_->snapshot().has_nominals()
                                ? std::min(thresholds_.submodule_size, thresholds_.max_edited_individuals)
                                : thresholds_.max_edited_individuals;
  const bool may_have_recovered = whole_ && whole_->has_reasoned() && (!verdict || verdict->is_inconsistent);
  if (cache_ && !is_reusing_ && !may_have_recovered && std::max(edits_->size(), unchecked_.size()) <= limit)
    return;

  ResourceMonitor monitor = unlimited_monitor();
  auto cache = std::make_shared<ModuleCache>(copy_whole(), options_, monitor);
  auto edits = std::make_shared<Edits>(cache->snapshot());
  const bool is_checked = verdict && verdict->is_separated && unchecked_.empty();
  if (is_checked && edits_->snapshot().is_separable() && !cache->snapshot()->has_nominals())
    cache->take({.is_separated = true});
  if (whole_) cache->offer(std::move(whole_));
  cache_ = std::move(cache);
  edits_ = std::move(edits);
  part_.reset();
  unchecked_.clear();
  shares_edits_ = is_reusing_ = false;
}

template <class Change>
void Router::edit(Change change, std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor) {
  const bool is_tried_first = edits_->snapshot().may_have_cycle();
  std::shared_ptr<Edits> edits = shares_edits_ || is_tried_first ? std::make_shared<Edits>(*edits_) : edits_;
  NameSet affected = change(*edits);
  std::unique_ptr<Module> whole;
  if (is_tried_first && !affected.empty()) whole = std::make_unique<Module>(edits->apply(), options_);
  if (whole && has_cycle(*whole, diagnostics, monitor)) return;
  edits_ = std::move(edits);
  shares_edits_ = false;
  if (affected.empty()) return;
  unchecked_.merge(affected);
  whole_ = std::move(whole);
  part_.reset();
  reducer_.reset();
}

template <class Load>
Loading Router::add_to_whole(const Control& control, Load load_into) {
  Loading loading;
  loading.stopped = attempt([&] {
    ResourceMonitor monitor = monitor_for(control);
    monitor.enter(Stage::reading);
    // A reduction is extended by the ids that it knows.
    KnowledgeBase kb = reducer_ ? copy_whole() : without_stray_individuals(copy_whole(), monitor);
    loading.diagnostics = load_into(kb, monitor);
    if (!has_errors(loading.diagnostics)) replace(std::move(kb), loading.diagnostics, monitor);
  });
  return loading;
}

bool Router::add_facts(const Source& source, Loading& loading, ResourceMonitor& monitor) {
  const bool is_cheap_to_copy =
      !cache_ && !whole_->has_reasoned() &&
      whole_->kb().axioms.size() + whole_->kb().table_facts() < effort::cheaply_copied_facts;
  // The first text is the one that bare line numbers refer to.
  const bool is_first = (whole_ ? whole_->kb() : edits_->snapshot().kb()).sources.size() == 0;
  if (is_cheap_to_copy || is_first || reducer_ || source.text.size() > effort::max_edit_bytes) return false;
  const Preview seen = preview(source.text, monitor);
  if (!seen.only_states_facts || seen.counts_individuals || is_table(source)) return false;
  freeze();
  KnowledgeBase read = edits_->terminology();
  loading.diagnostics = load(read, {source}, options_, folders, monitor);
  if (has_errors(loading.diagnostics)) return true;
  if (!edits_->can_add(read)) return false;
  edit([&](Edits& edits) { return edits.add(read); }, loading.diagnostics, monitor);
  return true;
}

Loading Router::add(std::vector<Source> sources, const Control& control) {
  Loading loading;
  bool is_done = false;
  loading.stopped = attempt([&] {
    ResourceMonitor monitor = monitor_for(control);
    monitor.enter(Stage::reading);
    is_done = sources.size() == 1 && add_facts(sources[0], loading, monitor);
  });
  if (is_done || loading.stopped != Reason::none) return loading;
  return add_to_whole(control, [&](KnowledgeBase& kb, ResourceMonitor& monitor) {
    return load(kb, std::move(sources), options_, folders, monitor, table_options);
  });
}

Loading Router::add(const Table& table, const Control& control) {
  return add_to_whole(control, [&](KnowledgeBase& kb, ResourceMonitor& monitor) {
    return load(kb, table, table_options, monitor);
  });
}

void Router::retract_read(const KnowledgeBase& read, std::vector<Axiom> axioms, Retraction& retraction,
                          ResourceMonitor& monitor) {
  std::erase_if(axioms, [](const Axiom& axiom) { return axiom.is_implicit(); });
  std::vector<Axiom> assertions;
  std::vector<Axiom> others;
  for (Axiom& axiom : axioms) (asserts_degree(axiom.kind) ? assertions : others).push_back(std::move(axiom));
  std::vector<ClosedName> not_closed;
  if (others.empty() && read.closed_world.names.empty()) {
    edit([&](Edits& edits) { return edits.retract(read, assertions); }, retraction.diagnostics, monitor);
  } else {
    Edits edits = *edits_;
    const std::size_t count = assertions.size() + others.size() + read.closed_world.names.size();
    edits.retract(read, assertions);
    KnowledgeBase kb = edits.apply();
    erase_axioms(kb, read, others);
    not_closed = open_names(kb, read);
    if (assertions.size() + others.size() + not_closed.size() < count) {
      replace(without_stray_individuals(std::move(kb), monitor), retraction.diagnostics, monitor);
      reducer_.reset();
    }
  }
  for (const ClosedName& closed : not_closed) {
    retraction.missing.push_back(write_closed(read, closed));
    retraction.diagnostics.push_back(
        read.sources.diagnose(Severity::warning, closed.place, "the ontology does not close this"));
  }
  assertions.insert(assertions.end(), others.begin(), others.end());
  std::stable_sort(assertions.begin(), assertions.end(),
                   [](const Axiom& a, const Axiom& b) { return a.place.precedes(b.place); });
  for (const Axiom& axiom : assertions) {
    retraction.missing.push_back(write_axiom(read, axiom));
    retraction.diagnostics.push_back(read.sources.diagnose(
        Severity::warning, axiom.place, "the ontology does not state this, with this degree"));
  }
}

Retraction Router::retract(std::string text, const Control& control) {
  Retraction retraction;
  retraction.stopped = attempt([&] {
    ResourceMonitor monitor = monitor_for(control);
    monitor.enter(Stage::reading);
    freeze();
    // OWL's names are found by their IRIs, which only the whole has.
    const bool is_owl = syntax_of(text) != Syntax::fuzzydl;
    KnowledgeBase read = is_owl ? copy_whole() : edits_->terminology();
    read.tables.clear();
    read.closed_world.names.clear();
    const Id source = read.sources.size();
    if (const std::optional<Id> offset = is_owl ? std::nullopt : preview(text, monitor).first_declaration) {
      read.sources.add({"retract", std::move(text)});
      retraction.diagnostics = {
          read.sources.diagnose(Severity::error, {source, *offset},
                                "only axioms can be taken back, and no declarations or queries")};
      return;
    }
    const std::size_t first = read.axioms.size();
    retraction.diagnostics = load(read, {{"retract", std::move(text)}}, options_, {}, monitor);
    if (!read.tables.empty()) spell_out_tables(read, monitor);
    if (!has_errors(retraction.diagnostics))
      retract_read(read, read.axioms.take_from(first), retraction, monitor);
  });
  return retraction;
}

Loading Router::forget(std::string_view individual) {
  Loading loading;
  loading.stopped = attempt([&] {
    freeze();
    const std::string name = composed(individual);
    const auto warn = [&](std::string message) {
      loading.diagnostics.push_back({Severity::warning, {}, std::move(message), {}});
    };
    if (!edits_->may_have(name))
      return warn(fmt::format("the ontology has no individual '{}'{}", name,
                              suggest(name, edits_->snapshot().kb().individuals)));
    ResourceMonitor monitor = unlimited_monitor();
    edit([&](Edits& edits) { return edits.forget(name); }, loading.diagnostics, monitor);
    if (edits_->terminology().individuals.states(name)) warn(fmt::format("the TBox still names '{}'", name));
  });
  return loading;
}

Loading Router::set_value(std::string_view individual, std::string_view feature, const Value& value) {
  std::string buffer;
  if (individual.empty() || individual[0] == '*' ||
      table::as_name(individual, buffer).data() == buffer.data())
    return refusal(fmt::format("'{}' cannot name an individual", individual));
  Loading loading;
  loading.stopped = attempt([&] {
    freeze();
    const KnowledgeBase& terminology = edits_->terminology();
    if (std::string misfit = find_misfit(terminology, feature, value); !misfit.empty()) {
      loading = refusal(std::move(misfit));
      return;
    }
    const Id role = terminology.roles.find(feature);
    ResourceMonitor monitor = unlimited_monitor();
    KnowledgeBase read = signature_of(terminology);
    if (!std::holds_alternative<std::monostate>(value.content)) {
      const std::string text = fmt::format("(instance {} {})", write_name(individual),
                                           write_value_concept(terminology, role, value));
      loading.diagnostics = sfumato::read(read, {{"set_value", text}}, read.logic, monitor);
    }
    if (!has_errors(loading.diagnostics))
      edit([&](Edits& edits) { return edits.set_value(composed(individual), role, read); },
           loading.diagnostics, monitor);
  });
  return loading;
}

void Router::share_with(Router& fork) {
  freeze();
  fork.folders = folders;
  fork.table_options = table_options;
  fork.whole_.reset();
  fork.cache_ = cache_;
  fork.edits_ = edits_;
  fork.unchecked_ = unchecked_;
  fork.shares_edits_ = shares_edits_ = true;
}

bool Router::reuse(const Router& earlier) {
  const auto settings = [](const Options& own) { return std::tie(own.rules, own.engine, own.verifies); };
  bool is_reused = false;
  attempt([&] {
    std::optional<Edits> edits;
    std::optional<KnowledgeBase> storage;
    if (!cache_ && earlier.cache_ && settings(options_) == settings(earlier.options_))
      edits = Edits::towards(whole_->stated_kb(storage), earlier.cache_->snapshot(),
                             thresholds_.max_edited_individuals);
    // Only assertions can change in a way that keeps anything.
    if (!edits && whole_ && whole_->kb().individuals.size() > 0) freeze();
    if (!edits) return;
    unchecked_ = edits->individuals();
    edits_ = std::make_shared<Edits>(std::move(*edits));
    cache_ = earlier.cache_;
    is_reused = is_reusing_ = true;
  });
  return is_reused;
}

Reduction Router::crisp(const CrispOptions& options, Syntax syntax, const Control& control) {
  Reduction reduction;
  ResourceMonitor monitor = monitor_for(control);
  const Reason stopped = attempt([&] {
    own_whole().spell_out_tables(monitor);
    reduction = reduce_to_crisp(whole_->kb(), options, syntax, reducer_, monitor);
  });
  reduction.whole.stopped = stopped;
  return reduction;
}

}  // namespace sfumato
