#include "baysim/agents/harvest/quota.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "baysim/agents/own_rules.hpp"

namespace baysim {
namespace {

/// On the line between two rows, and level beyond the ends.
double read_off_table(const HarvestRule& rule, double estimate) {
    const std::vector<double>& stocks = rule.table_stock;
    if (estimate <= stocks.front()) return rule.table_allowed.front();
    if (estimate >= stocks.back()) return rule.table_allowed.back();
    const auto above =
        static_cast<std::size_t>(std::upper_bound(stocks.begin(), stocks.end(), estimate) - stocks.begin());
    const double along = (estimate - stocks[above - 1]) / (stocks[above] - stocks[above - 1]);
    return std::lerp(rule.table_allowed[above - 1], rule.table_allowed[above], along);
}

/// In tonnes or hours, before the limit on change.
double advised_by(const HarvestRule& rule, double estimate, double before) {
    const bool in_hours = rule.sets == "hours";
    if (rule.kind == "constant") return in_hours ? rule.hours : rule.quota;
    if (rule.kind == "table") return read_off_table(rule, estimate);
    if (rule.kind != "share" && rule.kind != "hockey-stick") {
        if (!OwnRules::here()) throw std::logic_error("there is no harvest rule named " + rule.kind);
        return OwnRules::here()->advice(rule.kind, in_hours, estimate, before);
    }
    double share = rule.share;
    if (rule.kind == "hockey-stick")
        share *=
            std::clamp((estimate - rule.limit_stock) / (rule.trigger_stock - rule.limit_stock), 0.0, 1.0);
    // No hours take the last animal.
    return in_hours ? -std::log1p(-std::min(share, 0.999)) / rule.catchability : share * estimate;
}

}  // namespace

double StockSurvey::estimate(double stock, Stream luck) const {
    const double variance = std::log1p(cv * cv);
    return bias * stock * std::exp(std::sqrt(variance) * luck.normal() - variance / 2);
}

Allowance HarvestRule::allowance(double estimate, const Allowance& last_year) const {
    if (!is_on()) return {};
    const auto limit = sets == "hours" ? &Allowance::hours : &Allowance::tonnes;
    const double before = last_year.*limit;
    Allowance allowed;
    allowed.*limit = advised_by(*this, estimate, before);
    // The limit on change neither keeps a fishery open below its limit stock, nor keeps a closed one shut.
    const bool must_close = kind == "hockey-stick" && estimate <= limit_stock;
    if (!must_close && before > 0 && std::isfinite(before * max_change))
        allowed.*limit = std::clamp(allowed.*limit, before * (1 - max_change), before * (1 + max_change));
    return allowed;
}

}  // namespace baysim
