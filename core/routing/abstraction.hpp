// Individuals that nothing links, and that have the same relevant facts, have the same degrees. So one is
// searched for each distinct label, as in SHER's summaries (Dolby et al., 2007) and in Orar (Glimm et al.,
// 2014).
#pragma once

#include <cstring>
#include <unordered_map>

#include "routing/relevance.hpp"

namespace sfumato {

/// Writes the label of one individual after another as bytes, and remembers those that it has seen.
class Label {
 public:
  /// With the relevant facts of the individual, but for the edges that link it.
  void start(const KnowledgeBase& kb, const FactIndex& index, const Relevance& relevance, Id individual);
  template <class... Fields>
  void write(Fields... fields) {
    ((bytes_.append(sizeof fields, '\0'),
      std::memcpy(&bytes_[bytes_.size() - sizeof fields], &fields, sizeof fields)),
     ...);
  }
  Id id_of(const Rational& number) { return numbers_.try_emplace(number, next_id(numbers_)).first->second; }
  /// The first individual that had this label, which may be this one.
  Id first_holder(Id individual) { return holders_.try_emplace(bytes_, individual).first->second; }

 private:
  std::string bytes_;
  std::map<Rational, Id> numbers_;
  std::unordered_map<std::string, Id> holders_;
};

struct Abstraction {
  std::vector<Id> searched;
  std::vector<std::pair<Id, Id>>
      represented;  ///< each other individual, with the one that is searched for it
};

/// `individuals` are whole components, and keep their order. `nominals` are those that the TBox names.
Abstraction abstract(const KnowledgeBase& kb, const FactIndex& index, const Relevance& relevance,
                     const Components& components, const std::vector<Id>& individuals,
                     const std::vector<Id>& nominals, ResourceMonitor& monitor);

}  // namespace sfumato
