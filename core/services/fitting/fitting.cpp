#include "services/fitting/fitting.hpp"

#include <fmt/format.h>
#include <cctype>
#include <set>

#include "io/fuzzydl/form.hpp"
#include "io/fuzzydl/writer.hpp"
#include "io/table/vocabulary.hpp"
#include "io/text/suggestion.hpp"
#include "kb/literals.hpp"
#include "services/fitting/clustering.hpp"

namespace sfumato {

namespace {

/// Beyond this, the sums and distances of clustering could overflow.
constexpr double max_fitted_magnitude = 1e290;

struct Amounts {
  std::vector<double> values;
  bool are_dates = false;
};

std::map<Id, Amounts> amounts_by_feature(const KnowledgeBase& kb) {
  std::map<Id, Amounts> all;
  for_each_amount(kb, true, [&](const KnownAmount& known) {
    Amounts& own = all[known.feature];
    if (own.values.empty()) own.are_dates = known.is_date;
    if (own.are_dates == known.is_date) own.values.push_back(known.amount);
  });
  return all;
}

std::string term_name(std::size_t term, std::size_t count, bool is_date) {
  const std::string low = is_date ? "Early" : "Low";
  const std::string middle = is_date ? "Middle" : "Medium";
  const std::string high = is_date ? "Late" : "High";
  const std::vector<std::vector<std::string>> scales{{low, high},
                                                     {low, middle, high},
                                                     {"Very" + low, low, high, "Very" + high},
                                                     {"Very" + low, low, middle, high, "Very" + high}};
  return count - 2 < scales.size() ? scales[count - 2][term] : fmt::format("Level{}", term + 1);
}

/// "RoomPrice" for room_price, and "Price" for hasPrice.
std::string noun_of(std::string_view feature) {
  if (feature.size() > 3 && feature.starts_with("has") &&
      std::isupper(static_cast<unsigned char>(feature[3])) != 0)
    feature.remove_prefix(3);
  std::string noun;
  bool starts_word = true;
  for (const unsigned char c : feature) {
    const bool is_letter = c >= 0x80 || std::isalnum(c) != 0;
    if (is_letter) noun += static_cast<char>(starts_word && c < 0x80 ? std::toupper(c) : c);
    starts_word = !is_letter;
  }
  return noun;
}

/// The power of ten that is a tenth of `distance` or a little less.
Rational unit_for(double distance) {
  return Rational::power_of_ten(static_cast<int>(std::floor(std::log10(distance))) - 1);
}

/// `taken` are the names of the terms written so far, and gains these.
std::string write_terms(const KnowledgeBase& kb, Id feature, const Amounts& amounts,
                        const std::vector<double>& centres, std::set<std::string>& taken) {
  const std::vector<double>& values = amounts.values;
  const auto write = [&](const Rational& x) {
    return amounts.are_dates ? write_date_token(write_days(x)) : x.to_string();
  };
  const RoleInfo& info = kb.role_info[feature];
  double gap = centres.back() - centres.front();
  for (std::size_t i = 1; i < centres.size(); ++i) gap = std::min(gap, centres[i] - centres[i - 1]);
  const Rational unit = !amounts.are_dates ? unit_for(gap)
                        : gap > 2          ? 1
                                           : Rational(1, gap > 0.01 ? 1440 : seconds_in_a_day);
  const Rational coarse = amounts.are_dates ? 1 : std::max(unit, unit_for(values.back() - values.front()));
  const bool is_declared = info.has_range() && !info.is_inferred;
  const Rational low =
      is_declared ? info.low : (Rational::decimal_of(values.front()) / coarse).floor() * coarse;
  const Rational high =
      is_declared ? info.high : (Rational::decimal_of(values.back()) / coarse).ceil() * coarse;
  std::vector<std::string> points;
  points.reserve(centres.size());
  for (const double centre : centres)
    points.push_back(
        write(std::clamp((Rational::decimal_of(centre) / unit + Rational(1, 2)).floor() * unit, low, high)));

  const auto shown = [&](double x) {
    return amounts.are_dates ? write_days(Rational::decimal_of(x)) : fmt::format("{}", x);
  };
  std::string text =
      fmt::format("% {} values from {} to {}\n", values.size(), shown(values.front()), shown(values.back()));
  if (info.is_inferred && info.has_range() && kb.closed_world.definition_of(feature) == nullptr)
    text += fmt::format("(range {} *real* {} {})\n", write_name(kb.roles[feature]), low.to_string(),
                        high.to_string());
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::string stem = term_name(i, points.size(), amounts.are_dates) + noun_of(kb.roles[feature]);
    std::string name = stem;
    for (int n = 2;
         kb.datatype_names.find(name) != no_id || kb.atoms.find(name) != no_id || !taken.insert(name).second;
         ++n)
      name = fmt::format("{}_{}", stem, n);
    const auto own = std::span(points).subspan(i == 0 ? 0 : i - 1, i == 0 || i + 1 == points.size() ? 2 : 3);
    text += fmt::format("(define-fuzzy-concept {} {}({}, {}, {}))\n", write_name(name),
                        i == 0            ? "left-shoulder"
                        : own.size() == 2 ? "right-shoulder"
                                          : "triangular",
                        write(low), write(high), fmt::join(own, ", "));
  }
  return text;
}

}  // namespace

Conversion fit_datatypes(const KnowledgeBase& kb, const FitOptions& options, ResourceMonitor& monitor) {
  const auto refusal = [](std::string why) {
    return Conversion{"", {{Severity::error, {}, std::move(why), {}}}};
  };
  if (options.terms < 2 || options.terms > max_fitted_terms)
    return refusal(fmt::format("the number of terms must lie from 2 to {}", max_fitted_terms));
  std::map<Id, Amounts> numbers = amounts_by_feature(kb);
  std::vector<Id> features;
  const table::Vocabulary vocabulary(kb);
  for (const std::string& name : options.features) {
    const Id feature = features.emplace_back(vocabulary.find(name, false).id);
    if (!numbers.contains(feature))
      return refusal(fmt::format("there is no feature '{}' with numbers or dates{}", name,
                                 feature == no_id ? suggest(name, kb.roles) : ""));
  }
  for (const auto& entry : numbers) {
    if (options.features.empty()) features.push_back(entry.first);
  }
  Conversion fitted;
  std::set<std::string> taken;
  for (const Id feature : features) {
    Amounts amounts = std::exchange(numbers[feature], {});
    std::vector<double>& values = amounts.values;
    if (values.empty()) continue;
    std::sort(values.begin(), values.end());
    if (std::max(-values.front(), values.back()) > max_fitted_magnitude)
      return refusal(fmt::format("the values of '{}' are too great to fit", kb.roles[feature]));
    std::size_t distinct = 1;
    for (std::size_t i = 1; i < values.size(); ++i) distinct += values[i] != values[i - 1] ? 1 : 0;
    if (distinct < options.terms)
      fitted.diagnostics.push_back(
          {Severity::warning,
           {},
           fmt::format("'{}' has too few different values for {} terms", kb.roles[feature], options.terms),
           {}});
    if (distinct < 2) continue;
    fitted.text += (fitted.text.empty() ? "" : "\n") +
                   write_terms(kb, feature, amounts,
                               find_centres(values, std::min<std::size_t>(distinct, options.terms),
                                            options.method, monitor),
                               taken);
  }
  return fitted.text.empty() ? refusal("no feature has numbers to fit; give a table with a numeric column")
                             : fitted;
}

}  // namespace sfumato
