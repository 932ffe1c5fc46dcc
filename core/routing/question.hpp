// What the router must know of a question. Only the module that answers it reads its text.
#pragma once

#include <string>
#include <vector>

namespace sfumato {

struct Question {
  std::string key;                 ///< Equal keys have equal answers.
  std::vector<std::string> words;  ///< All the names that it mentions are among them.
  bool lists_individuals = false;
  bool counts_individuals = false;  ///< by `sigma-count`
};

}  // namespace sfumato
