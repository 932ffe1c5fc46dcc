// The windows that ask more of one answer, each with a form to put the question otherwise.
#pragma once

#include "parts/analyst.hpp"

namespace sfumato::gui {

/// `query` asks for an individual's least degree.
void open_what_if(QWidget* parent, Analyst& analyst, const std::string& query);
void open_versus(QWidget* parent, Analyst& analyst, const std::string& query);

}  // namespace sfumato::gui
