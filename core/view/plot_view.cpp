#include <fmt/format.h>

#include <cmath>
#include <map>

#include "io/fuzzydl/notation.hpp"
#include "kb/literals.hpp"
#include "semantics/evaluator.hpp"
#include "view/views.hpp"

namespace sfumato {
namespace {

class PlotWriter {
 public:
  PlotWriter(const KnowledgeBase& kb, ResourceMonitor& monitor)
      : kb_(kb), concepts_(kb.concepts), evaluator_(kb, no_model_, monitor), monitor_(monitor) {}

  std::vector<Plot> run() {
    for (const Axiom& axiom : kb_.axioms) note(axiom);
    for (const Query& query : kb_.queries) {
      for (const ConceptId side : {query.left, query.right}) note_uses(side);
    }
    for (const ComputedFeature& computed : kb_.closed_world.features)
      Computation::walk(computed.body, [&](const Computation& part) { note_uses(part.filter); });
    for_each_amount(kb_, false, [&](const KnownAmount& known) {
      marks_[known.feature].push_back(
          {kb_.individuals[known.individual], known.amount, kb_.sources.own_line(known.place)});
    });
    std::map<Range, std::vector<Id>> unused = unused_datatypes();
    std::vector<Plot> plots;
    for (auto& [feature, uses] : uses_) {
      std::vector<Id> datatypes;
      sort_unique(uses);
      for (const ConceptId use : uses) datatypes.push_back(datatype_of(use));
      // A datatype that no axiom uses yet most likely belongs with others over the same range.
      if (auto kin = unused.extract(range_of(datatypes[0])))
        datatypes.insert(datatypes.end(), kin.mapped().begin(), kin.mapped().end());
      sort_unique(datatypes);
      std::erase_if(uses, [&](ConceptId use) { return concepts_.op(use) == Op::datatype; });
      plots.push_back(plot_of(kb_.roles[feature], datatypes, uses, std::move(marks_[feature])));
    }
    for (const auto& [range, datatypes] : unused) {
      const auto end = [is_date = kb_.datatypes[datatypes[0]].is_of_dates](const Rational& x) {
        return is_date ? write_days(x) : brief(x);
      };
      plots.push_back(plot_of(fmt::format("on no feature, {} to {}", end(range.first), end(range.second)),
                              datatypes, {}, {}));
    }
    if (!kb_.modifiers.empty()) {
      Plot& plot = plots.emplace_back(Plot{"modifiers", 0, 1, {}, {}, {}});
      for (Id modifier = 0; modifier < kb_.modifiers.size(); ++modifier)
        add_shape(plot, kb_.modifier_names[modifier], kb_.modifiers[modifier]);
    }
    return plots;
  }

 private:
  using Range = std::pair<Rational, Rational>;

  [[nodiscard]] Range range_of(Id datatype) const {
    return {kb_.datatypes[datatype].low, kb_.datatypes[datatype].high};
  }

  [[nodiscard]] Id datatype_of(ConceptId use) const {
    while (concepts_.op(use) != Op::datatype) use = concepts_.operand(use);
    return concepts_.ref(use);
  }

  [[nodiscard]] const Shape& base_of(Id datatype) const {
    while (kb_.datatypes[datatype].kind == ShapeKind::modified) datatype = kb_.datatypes[datatype].base;
    return kb_.datatypes[datatype];
  }

  void note_uses(ConceptId root) {
    if (root == no_id) return;
    concepts_.walk(root, [&](ConceptId c) {
      const bool is_use = is_data_restriction(concepts_.op(c));
      if (is_use) note_use(concepts_.role(c), concepts_.operand(c));
      return !is_use;
    });
  }

  // A curve is a shape, perhaps negated or modified.
  void note_use(Role role, ConceptId datatype) {
    concepts_.walk(datatype, [&](ConceptId c) {
      ConceptId core = c;
      while (concepts_.arity(core) == 1) core = concepts_.operand(core);
      if (concepts_.op(core) == Op::datatype) uses_[role.name()].push_back(c);
      return concepts_.arity(core) > 0;
    });
  }

  void note(const Axiom& axiom) {
    monitor_.tick();
    note_uses(axiom.left);
    note_uses(axiom.right);
    if (axiom.kind == AxiomKind::range && concepts_.is_datatype(axiom.right))
      note_use(axiom.role, axiom.right);
  }

  [[nodiscard]] std::map<Range, std::vector<Id>> unused_datatypes() const {
    std::vector<bool> is_used(kb_.datatypes.size());
    for (const auto& entry : uses_) {
      for (const ConceptId use : entry.second) is_used[datatype_of(use)] = true;
    }
    std::map<Range, std::vector<Id>> by_range;
    for (Id datatype = 0; datatype < is_used.size(); ++datatype) {
      if (!is_used[datatype]) by_range[range_of(datatype)].push_back(datatype);
    }
    return by_range;
  }

  // The axis shows k1 to k2, unless all that happens would then be squeezed into a corner.
  void choose_axis(Plot& plot, const std::vector<Id>& datatypes) const {
    std::vector<double> ends;
    std::vector<double> events;
    for (const Id datatype : datatypes) {
      const Shape& shape = base_of(datatype);
      ends.insert(ends.end(), {shape.low.to_double(), shape.high.to_double()});
      for (const Point& point : shape.polyline()) events.push_back(point.x.to_double());
    }
    for (const Mark& mark : plot.marks) events.push_back(mark.value);
    ends.insert(ends.end(), events.begin(), events.end());
    plot.low = *std::min_element(ends.begin(), ends.end());
    plot.high = *std::max_element(ends.begin(), ends.end());
    const auto [first, last] = std::minmax_element(events.begin(), events.end());
    const double busy = *last - *first;
    if (busy > 0 && busy < (plot.high - plot.low) / 5) {
      const double unit = std::pow(10, std::floor(std::log10(busy)));
      plot.low = std::max(plot.low, std::floor((*first - busy / 4) / unit) * unit);
      plot.high = std::min(plot.high, std::ceil((*last + busy / 4) / unit) * unit);
    }
    if (plot.high <= plot.low) plot.high = plot.low + std::max(1.0, std::fabs(plot.low));
  }

  Plot plot_of(std::string title, const std::vector<Id>& datatypes, const std::vector<ConceptId>& derived,
               std::vector<Mark> marks) {
    Plot plot{std::move(title), 0, 1, {}, {}, std::move(marks)};
    std::stable_sort(plot.marks.begin(), plot.marks.end(),
                     [](const Mark& a, const Mark& b) { return a.value < b.value; });
    plot.is_of_dates = kb_.datatypes[datatypes[0]].is_of_dates;
    choose_axis(plot, datatypes);
    for (const Id datatype : datatypes) {
      monitor_.tick();
      if (kb_.datatypes[datatype].kind != ShapeKind::modified) {
        add_shape(plot, kb_.datatype_names[datatype], kb_.datatypes[datatype]);
      } else {
        add_sampled(plot, kb_.datatype_names[datatype], datatype,
                    [&](const Rational& x) { return evaluator_.shape_value(datatype, x); });
      }
    }
    for (const ConceptId use : derived) {
      add_sampled(plot, show_concept(kb_, use), datatype_of(use), [&](const Rational& x) {
        return evaluator_.membership(
            use, plot.is_of_dates ? DataPoint{first_sort(TimeType::date_time), x * seconds_in_a_day}
                                  : DataPoint{Sort::number, x});
      });
    }
    return plot;
  }

  void add_shape(Plot& plot, const std::string& name, const Shape& shape) const {
    const Polyline line = shape.polyline();
    Curve curve{name, {{plot.low, line.front().y.to_double()}}, false, kb_.sources.own_line(shape.place)};
    for (const Point& point : line)
      curve.points.push_back({std::clamp(point.x.to_double(), plot.low, plot.high), point.y.to_double()});
    curve.points.push_back({plot.high, line.back().y.to_double()});

    // A linear shape's second parameter is a height, and a linear modifier's only one is a slope.
    const auto spans = kb_.is_from_owl(shape.place) ? find_label_spans(kb_, shape) : shape.spans;
    const bool is_linear = shape.kind == ShapeKind::linear;
    const std::size_t count =
        shape.kind == ShapeKind::linear_modifier ? 0 : std::min(spans.size(), is_linear ? 1 : line.size());
    for (std::size_t i = 0; i < count; ++i) {
      const Point& point = line[i + (is_linear || shape.kind == ShapeKind::crisp ? 1 : 0)];
      const Rational& least = i == 0 ? shape.low : shape.parameters[i - 1];
      const Rational greatest =
          i + 1 == count ? std::max(shape.high, point.x) : std::min(shape.high, shape.parameters[i + 1]);
      plot.handles.push_back({next_id(plot.curves),
                              {point.x.to_double(), point.y.to_double()},
                              std::min(least, point.x).to_double(),
                              std::max(greatest, point.x).to_double(),
                              shape.place.source,
                              spans[i].first,
                              spans[i].second});
    }
    plot.curves.push_back(std::move(curve));
  }

  // The function bends only where its base is sloped, so that is where it is sampled.
  template <class Function>
  void add_sampled(Plot& plot, const std::string& name, Id datatype, Function function) const {
    constexpr std::int64_t samples = 120;
    const Polyline base = base_of(datatype).polyline();
    Curve curve{name,
                {{plot.low, function(base.front().x - 1).to_double()}},
                true,
                kb_.sources.own_line(kb_.datatypes[datatype].place)};
    const auto add = [&](const Rational& x, const Rational& at) {
      curve.points.push_back({std::clamp(x.to_double(), plot.low, plot.high), function(at).to_double()});
    };
    add(base.front().x, base.front().x - 1);
    for (std::size_t i = 1; i < base.size(); ++i) {
      for (std::int64_t k = 0; k <= samples; k += base[i].x == base[i - 1].x ? samples : 1) {
        const Rational x = base[i - 1].x + (base[i].x - base[i - 1].x) * Rational(k, samples);
        add(x, x);
      }
    }
    add(base.back().x, base.back().x + 1);
    curve.points.push_back({plot.high, curve.points.back().y});
    plot.curves.push_back(std::move(curve));
  }

  const KnowledgeBase& kb_;
  const Concepts& concepts_;
  Model no_model_;
  Evaluator evaluator_;
  ResourceMonitor& monitor_;
  std::map<Id, std::vector<ConceptId>> uses_;
  std::map<Id, std::vector<Mark>> marks_;
};

}  // namespace

std::vector<Plot> view_plots(const KnowledgeBase& kb, ResourceMonitor& monitor) {
  return PlotWriter(kb, monitor).run();
}

double Curve::degree_at(double x) const {
  double degree = 0;
  x = std::clamp(x, points.front().x, points.back().x);
  for (std::size_t i = 1; i < points.size(); ++i) {
    const CurvePoint& from = points[i - 1];
    const CurvePoint& to = points[i];
    if (x < from.x || x > to.x) continue;
    degree = std::max(degree, from.x == to.x ? std::max(from.y, to.y)
                                             : from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x));
  }
  return degree;
}

double Plot::step() const {
  constexpr double minute = 1.0 / 1440;
  if (is_of_dates) return high - low > 20 ? 1 : high - low > 2 ? 60 * minute : minute;
  return std::pow(10, std::floor(std::log10((high - low) / 100) + 1e-9));
}

std::string Plot::label_of(double x) const {
  if (!is_of_dates) return fmt::format("{:.9g}", x + 0.0);
  return write_days(Rational::decimal_of(std::round(x * seconds_in_a_day)) / seconds_in_a_day);
}

std::string Plot::moved(const Handle& handle, double x) const {
  const double rounded = std::round(x / step()) * step() + 0.0;
  if (is_of_dates) return label_of(std::clamp(rounded, handle.least, handle.greatest));
  if (rounded <= handle.least || rounded >= handle.greatest)
    return fmt::format("{}", std::clamp(rounded, handle.least, handle.greatest));
  return fmt::format("{:.15g}", rounded);
}

}  // namespace sfumato
