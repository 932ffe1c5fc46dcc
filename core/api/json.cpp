#include "api/json.hpp"

#include <nlohmann/json.hpp>

namespace sfumato {

Json as_json(const Answer& answer) {
  Json json{{"query", answer.query}, {"status", name_of(answer.status)}};
  if (answer.status == Status::exact) json["value"] = answer.lower;
  if (answer.status == Status::bounds) {
    json["lower"] = answer.lower;
    json["upper"] = answer.upper;
    json["reason"] = name_of(answer.reason);
  }
  if (!answer.individual.empty()) json["individual"] = answer.individual;
  if (!answer.shown.empty()) json["shown"] = answer.shown;
  return json;
}

Json as_json(const std::vector<Answer>& answers) {
  Json all = Json::array();
  for (const Answer& answer : answers) all.push_back(as_json(answer));
  return {{"answers", std::move(all)}};
}

Json as_json(const AxiomView& axiom) {
  Json json{{"id", axiom.id},
            {"partition", name_of(axiom.partition)},
            {"notation", axiom.notation},
            {"text", axiom.text},
            {"file", axiom.source.file},
            {"line", axiom.source.line}};
  if (!axiom.why.empty()) json["why"] = axiom.why;
  return json;
}

Json as_json(const std::vector<AxiomView>& axioms) {
  Json all = Json::array();
  for (const AxiomView& axiom : axioms) all.push_back(as_json(axiom));
  return all;
}

Json as_json(const Summary& summary) {
  Json json{{"logic", name_of(summary.logic)}, {"expressivity", summary.expressivity}};
  for (const Figure& figure : summary_figures) json[std::string(figure.name)] = summary.*figure.field;
  return json;
}

}  // namespace sfumato
