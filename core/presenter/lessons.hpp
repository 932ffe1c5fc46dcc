// Short guided lessons. Each opens a text in the editor, and each of its steps a view.
#pragma once

#include <string_view>
#include <vector>

namespace sfumato::presenter {

struct Lesson {
  struct Step {
    std::string_view view;  ///< as the page names it
    std::string_view words;
  };

  std::string_view title;
  std::string_view name;  ///< of its text
  std::string_view text;
  std::vector<Step> steps;
  std::string_view table_name{};
  std::string_view table{};
};

const std::vector<Lesson>& lessons();

}  // namespace sfumato::presenter
