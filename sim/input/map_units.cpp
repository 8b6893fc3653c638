#include "baysim/sim/input/map_units.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/format.h>

namespace baysim {

const std::vector<std::string>& cover_units() {
    static const std::vector<std::string> units{"fraction", "percent", "presence", "t/ha",
                                                "kg/m2",    "g/m2",    "t"};
    return units;
}

MapUnit::MapUnit(const MapFile& file, const MapPurpose& purpose, const std::string& stated, Remarks& remarks)
    : file_(&file),
      of_cover_(purpose.quantity == MapPurpose::Quantity::cover),
      low_(purpose.low),
      high_(purpose.high) {
    static const std::map<std::string, std::pair<double, double>> factors_and_tops{
        {"fraction", {1, 1}}, {"percent", {0.01, 100}}, {"presence", {1, 1e15}}, {"relative", {1, 1e15}},
        {"t/ha", {1, 1e15}},  {"kg/m2", {10, 1e15}},    {"g/m2", {0.01, 1e15}},  {"t", {1, 1e15}}};
    if (purpose.quantity == MapPurpose::Quantity::level) {
        if (!purpose.unit.empty()) file.expect_unit(stated, purpose.unit, remarks);
        return;
    }
    if (file.full && file.unit != "presence") {
        name_ = "a share of " + file.option("full");
        low_ = 0;
        factor_ = 1 / *file.full;
        return;
    }
    const std::string usual = cells::usual_unit(stated);
    if (!file.unit.empty()) {
        name_ = file.unit;
    } else if (factors_and_tops.contains(usual) && (of_cover_ || usual.find('/') != std::string::npos)) {
        name_ = usual;
    } else {
        name_ = of_cover_ ? "fraction" : "relative";
        file.expect_unit(stated, name_, remarks);
    }
    is_presence_ = name_ == "presence";
    low_ = 0;
    std::tie(factor_, high_) = factors_and_tops.at(name_);
}

std::string MapUnit::objection_to(double value) const {
    const std::string advice =
        of_cover_ && value > 0
            ? fmt::format(
                  "Give its unit with {}: {}. If it is a count or a density, say so with {}; or if this "
                  "means no data, with {}.",
                  file_->option("unit"), fmt::join(cover_units(), ", "), file_->option("kind"),
                  file_->option("nodata"))
            : fmt::format("If this means no data, say so with {}.", file_->option("nodata"));
    return fmt::format("the value {:g} is {} {:g}{}. {}", value, value < low_ ? "below" : "above",
                       value < low_ ? low_ : high_, name_.empty() ? "" : ", for the unit " + name_, advice);
}

double MapUnit::converted(double value) const {
    return is_presence_ ? static_cast<double>(value > 0) : std::clamp(value, low_, high_) * factor_;
}

bool says_how_much(const Survey& survey, const MapFile& file) {
    if (survey.kind <= RecordKind::presence) return false;
    const std::string unit = file.unit.empty() ? cells::usual_unit(survey.unit) : file.unit;
    const bool is_biomass = unit == "t/ha" || unit == "kg/m2" || unit == "g/m2";
    return survey.kind == RecordKind::cover || file.full || is_biomass;
}

}  // namespace baysim
