#include "services/least_change/firm_ontology.hpp"

#include "kb/closing_assertions.hpp"

namespace sfumato {

FirmOntology::FirmOntology(const Scores& scores, const Options& options, ResourceMonitor& monitor)
    : scores_(scores), options_(options) {
  {
    Module firm(scores.firm(), options);
    const Status status = firm.consistency(monitor);
    monitor.check();
    is_consistent_ = status == Status::exact;
    kb_ = std::move(firm.kb());
  }
  erase_closing_assertions(kb_);
  closed_ = kb_.closed_world;
  index_.emplace(kb_);
  std::vector<ConceptId> asked;
  for (const Name name : scores.names())
    asked.push_back(
        name.space == NameSpace::atoms
            ? kb_.concepts.atom(name.id)
            : kb_.concepts.restriction(connectives(kb_.logic).all, Role::named(name.id), Concepts::bottom));
  relevance_ = Relevance(kb_, is_consistent_, monitor);
  relevance_.add(asked);
  if (!closed_.empty()) {
    const Dependencies dependencies(kb_);
    open_where([&](Name name) {
      const bool depends = dependencies.depends_on(name, scores.names());
      closes_over_scores_ |= depends;
      return depends;
    });
  }
  components_ = index_->components([&](Id role) { return relevance_.is_linking(role); }, scores.edges());
  const Coupling& coupling = relevance_.coupling();
  nominals_ = coupling.in_tbox.individuals;
  sort_unique(nominals_);
  shared_ = components_.closure(nominals_);
  if (shared_.size() > nominals_.size() + monitor.thresholds().submodule_size) shared_ = nominals_;
  is_coupled_ = !coupling.is_local() || !nominals_.empty();
  // These read all individuals, so that a part says something else than the whole.
  if (coupling.has_counts || kb_.hub != no_id || coupling_of(kb_).in_tbox.variables) join();
  if (is_consistent_) return;
  Submodule terminology(kb_, *index_, {}, Submodule::Nominals::all, monitor);
  is_hopeless_ = terminology.context(options, monitor).consistency().verdict({}, monitor) == false;
}

void FirmOntology::open_where(const std::function<bool(Name)>& is_opened) {
  kb_.closed_world = closed_;
  for (ClosedName& closed : kb_.closed_world.names) {
    if (is_opened({closed.space, closed.name})) closed.extension.reset();
  }
  for (ComputedFeature& computed : kb_.closed_world.features) {
    if (is_opened({NameSpace::roles, computed.feature})) computed.values.reset();
  }
}

void FirmOntology::close_without_scores() {
  open_where([&](Name name) { return contains(scores_.names(), name); });
}

void FirmOntology::join() {
  const std::vector<Id> all = kb_.individuals.stated();
  components_ = Components(kb_.individuals.size(), [&](auto link) {
    for (const Id individual : all) link(all[0], individual);
  });
  shared_.clear();
  is_coupled_ = false;
}

std::vector<Id> FirmOntology::islands() const {
  std::vector<Id> found;
  for (Id individual = 0; individual < kb_.individuals.size(); ++individual) {
    bool counts = !is_consistent_ && kb_.individuals.is_stated(individual);
    scores_.for_each(individual, [&](const Score& /*score*/) { counts = true; });
    if (counts) found.push_back(components_.of(individual));
  }
  sort_unique(found);
  return found;
}

std::optional<std::string> FirmOntology::signature_of(Id island) const {
  std::string signature;
  bool is_alone = members(island).size() == 1 && kb_.closed_world.empty() &&
                  !std::binary_search(nominals_.begin(), nominals_.end(), island);
  const auto append = [&](auto... parts) {
    (signature.append(reinterpret_cast<const char*>(&parts), sizeof parts), ...);
  };
  const auto add_assertion = [&](const Axiom& axiom) {
    Mentions mentions;
    mentions.add(kb_, axiom.left);
    is_alone &= axiom.object == no_id && mentions.individuals.empty() && !axiom.degree.is_big();
    append('a', axiom.left, axiom.role.code, axiom.relation, axiom.is_strict, axiom.degree.words());
  };
  const auto add_cell = [&](const FactTable& /*table*/, const ValueColumn& column, std::size_t row) {
    is_alone &= !column.is_long(row);
    append('c', column.feature, column.holds, column.cells[row]);
  };
  if (is_alone) relevance_.for_each_fact(*index_, island, add_assertion, add_cell);
  scores_.for_each(island, [&](const Score& score) { is_alone &= score.object == no_id; });
  return is_alone ? std::optional(std::move(signature)) : std::nullopt;
}

/// Those on variables alone, which no individual has among its facts.
void FirmOntology::add_constraints(Submodule& part) const {
  for (std::size_t i = 0; kb_.variables.size() > 0 && i < kb_.axioms.abox().size(); ++i) {
    if (kb_.axioms.abox()[i].subject == no_id) part.copier.add(kb_.axioms.abox()[i]);
  }
}

std::unique_ptr<Submodule> FirmOntology::part(std::vector<Id> individuals, ResourceMonitor& monitor) const {
  individuals.insert(individuals.end(), shared_.begin(), shared_.end());
  sort_unique(individuals);
  auto part =
      std::make_unique<Submodule>(kb_, *index_, individuals, Submodule::Nominals::all, monitor, relevance_);
  add_constraints(*part);
  return part;
}

std::unique_ptr<Submodule> FirmOntology::whole_for(const std::vector<Id>& individuals,
                                                   ResourceMonitor& monitor) const {
  auto whole = std::make_unique<Submodule>(kb_, *index_, individuals, Submodule::Nominals::all, monitor);
  add_constraints(*whole);
  erase_closing_assertions(whole->kb);
  whole->kb.closed_world = whole->copier.copy(closed_);
  return whole;
}

}  // namespace sfumato
