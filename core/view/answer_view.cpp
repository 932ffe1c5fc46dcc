#include <fmt/format.h>

#include <limits>

#include "io/fuzzydl/notation.hpp"
#include "io/fuzzydl/writer.hpp"
#include "semantics/evaluator.hpp"
#include "view/views.hpp"

namespace sfumato {
namespace {

// fuzzyDL prints the negated expression of a maximum, and leaves out factors of 1.
std::string variable_caption(const KnowledgeBase& kb, const Query& query) {
  std::string text;
  for (const Summand& summand : query.expression.summands) {
    const Rational factor = query.maximum ? -summand.factor : summand.factor;
    text += factor.sign() < 0 ? "-" : text.empty() ? "" : "+";
    if (!factor.abs().is_one()) text += factor.abs().to_string() + "*";
    text += kb.variables[summand.name];
  }
  return text + (query.maximum ? " <= " : " ? >= ");
}

class ShowWriter {
 public:
  ShowWriter(const KnowledgeBase& kb, const ExtractedModel& found, ResourceMonitor& monitor)
      : kb_(kb),
        model_(found.model),
        names_(name_elements(kb, found)),
        evaluator_(kb, found.model, monitor) {}

  std::vector<ShownValue> run() {
    for (const Show& show : kb_.shows) {
      if (show.kind == ShowKind::variables) {
        for (const Id variable : show.items)
          add(kb_.variables[variable], evaluator_.value({0, {{1, variable}}}));
      }
      for (const auto& [individual, element] : model_.element_of) {
        if (show.subject == no_id || show.subject == individual) write(show, individual, element);
      }
    }
    return std::move(lines_);
  }

 private:
  void add(const std::string& what, const Rational& value) {
    lines_.push_back({what + " = ", brief(value), value.to_double()});
  }

  void write(const Show& show, Id individual, Id x) {
    const Model::Element& element = model_.elements[x];
    if (show.kind == ShowKind::concepts && contains(show.items, individual)) {
      for (const auto& [atom, degree] : element.atoms) {
        if (kb_.atoms.is_stated(atom)) add(fmt::format("{}:{}", names_[x], kb_.atoms[atom]), degree);
      }
    } else if (show.kind == ShowKind::instances) {
      for (const ConceptId c : show.items)
        add(fmt::format("{}:{}", names_[x], write_concept(kb_, c)), evaluator_.value(c, x));
    } else if (show.kind == ShowKind::abstract_fillers) {
      for (const auto& [key, degree] : element.edges) {
        const Role role{key.first};
        if (role.is_inverse() || (!show.items.empty() && !contains(show.items, role.name()))) continue;
        add(fmt::format("({},{}):{}", names_[x], names_[key.second], kb_.roles[role.name()]), degree);
      }
    } else if (show.kind == ShowKind::concrete_fillers) {
      for (const Id feature : show.items) write_values(feature, x, {});
    } else if (show.kind == ShowKind::concrete_instance) {
      write_values(show.feature, x, show.items);
    }
  }

  void write_values(Id feature, Id x, const std::vector<Id>& datatypes) {
    if (!model_.elements[x].values.contains(feature)) return;
    const std::string term = fmt::format("{}({})", kb_.roles[feature], names_[x]);
    for (const DataPoint& value : model_.elements[x].values.at(feature)) {
      lines_.push_back({term + " = ", write_data_value(kb_, model_, feature, value)});
      if (value.sort == Sort::number) lines_.back().number = value.number.to_double();
      for (const Id datatype : datatypes) {
        add(fmt::format("{} is {}", term, kb_.datatype_names[datatype]),
            evaluator_.shape_value(datatype, value.number));
      }
    }
  }

  const KnowledgeBase& kb_;
  const Model& model_;
  std::vector<std::string> names_;
  Evaluator evaluator_;
  std::vector<ShownValue> lines_;
};

}  // namespace

std::string claim_of(const KnowledgeBase& kb, const Query& query) {
  const auto left = [&] { return show_operand(kb, query.left); };
  const std::string subject = query.subject != no_id ? kb.individuals[query.subject]
                              : query.maximum        ? "something"
                                                     : "everything";
  switch (query.kind) {
    case QueryKind::instance:
    case QueryKind::satisfiability: return fmt::format("{} counts as {}", subject, left());
    case QueryKind::related:
      return fmt::format("{} is linked to {} by {}", subject, kb.individuals[query.object],
                         show_role(kb, query.role));
    case QueryKind::subsumption: return fmt::format("{} implies {}", show_operand(kb, query.right), left());
    case QueryKind::smallest_of_maxima:
    case QueryKind::largest_of_maxima:
    case QueryKind::middle_of_maxima:
      return fmt::format("The {} {} at which {} best fits {}",
                         query.kind == QueryKind::smallest_of_maxima  ? "smallest"
                         : query.kind == QueryKind::largest_of_maxima ? "largest"
                                                                      : "middle",
                         show_role(kb, query.role), subject, left());
    case QueryKind::centroid:
      return fmt::format("The centroid of the {} at which {} fits {}", show_role(kb, query.role), subject,
                         left());
    case QueryKind::variable:
      return query.maximum ? "Its greatest possible value" : "Its least possible value";
    default: return "";
  }
}

std::string caption_of(const KnowledgeBase& kb, const Query& query) {
  const std::string_view relation = query.maximum ? "<=" : ">=";
  const auto left = [&] { return write_concept(kb, query.left); };
  const std::string subject = query.subject == no_id ? "i1" : kb.individuals[query.subject];
  const auto defuzzification = [&](std::string_view which) {
    return fmt::format("{} of the maxima defuzzification of feature {} for instance {} = ", which,
                       write_role(kb, query.role), subject);
  };
  switch (query.kind) {
    case QueryKind::consistency: return "Is KnowledgeBase satisfiable? = ";
    case QueryKind::instance: return fmt::format("Is {} instance of {} ? {} ", subject, left(), relation);
    case QueryKind::all_instances: return fmt::format("Instances of {}? ", left());
    case QueryKind::related:
      return fmt::format("Is {} related to {} through {} ? {} ", subject, kb.individuals[query.object],
                         write_role(kb, query.role), relation);
    case QueryKind::subsumption:
      return fmt::format("{} subsumes {} ? {} ", left(), write_concept(kb, query.right), relation);
    case QueryKind::satisfiability:
      return fmt::format("Is Concept {} satisfiable? [Individual {}] {} ", left(), subject, relation);
    case QueryKind::variable: return variable_caption(kb, query);
    case QueryKind::smallest_of_maxima: return defuzzification("Smallest");
    case QueryKind::largest_of_maxima: return defuzzification("Largest");
    case QueryKind::middle_of_maxima: return defuzzification("Middle");
    case QueryKind::centroid:
      return fmt::format("Centre of gravity defuzzification of feature {} for instance {} = ",
                         write_role(kb, query.role), subject);
    case QueryKind::best_non_fuzzy_performance: {
      Shape triangle = query.number;
      triangle.kind = ShapeKind::triangular;
      return fmt::format("Best non-fuzzy performance of (not {} ) = ", write_shape(kb, triangle));
    }
    default: return "Classify ? <= ";
  }
}

Answer view_answer(const KnowledgeBase& kb, const Query& query, const Finding& finding) {
  constexpr double infinite = std::numeric_limits<double>::infinity();
  Answer answer;
  answer.line = query.line;
  answer.left_out = kb.omissions.size();
  if (query.kind == QueryKind::consistency) answer.kind = AnswerKind::verdict;
  if (!has_degree(query.kind)) answer.kind = AnswerKind::number;
  answer.status = finding.status;
  answer.reason = finding.reason;
  answer.lower = finding.lower ? finding.lower->to_double() : -infinite;
  answer.upper = finding.upper ? finding.upper->to_double() : infinite;
  if (answer.kind == AnswerKind::number && finding.status == Status::exact &&
      finding.lower->decimal_places() && !finding.lower->as_double())
    answer.digits = finding.lower->all_digits();
  if (finding.individual == no_id) {
    answer.query = query.text;
    answer.caption = caption_of(kb, query);
    answer.claim = claim_of(kb, query);
    answer.is_maximum = query.maximum;
    return answer;
  }
  Query row = query;
  row.kind = QueryKind::instance;
  row.subject = finding.individual;
  answer.query = write_query(kb, row);
  answer.individual = kb.individuals[finding.individual];
  answer.caption = caption_of(kb, row);
  answer.claim = claim_of(kb, row);
  return answer;
}

std::vector<ShownValue> view_shows(const KnowledgeBase& kb, const ExtractedModel& found,
                                   ResourceMonitor& monitor) {
  return ShowWriter(kb, found, monitor).run();
}

}  // namespace sfumato
