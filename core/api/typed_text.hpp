// Wherever a concept or an axiom is asked, it may be in the fuzzyDL language or in Manchester syntax. What
// reads as the first is taken as that.
#pragma once

#include "io/manchester_query.hpp"
#include "routing/router.hpp"

namespace sfumato {

class TypedTexts {
 public:
  /// A text that is not in Manchester syntax comes back as it is, even if it has errors.
  Translated translate(Router& router, std::string_view text, AxiomAs use);

 private:
  Translated translate(Module& whole, std::string_view text, AxiomAs use, ResourceMonitor& monitor);

  Annotations labels_;
  std::size_t labelled_sources_ = 0;  // Sources are only ever added.
};

}  // namespace sfumato
