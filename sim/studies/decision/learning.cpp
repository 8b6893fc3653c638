#include "baysim/sim/studies/decision/learning.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

#include "baysim/sim/studies/statistics.hpp"

namespace baysim {
namespace {

/// The flip with its share and advantage, if its leads are more than chance; otherwise one worth nothing.
Flip if_clear(Flip flip, const std::vector<double>& leads, std::size_t runs) {
    constexpr std::size_t least_runs = 3;
    if (leads.size() < least_runs || leads.size() == runs) return {};
    const Estimate lead = Estimate::of(leads);
    if (lead.low <= 0) return {};
    flip.share = static_cast<double>(leads.size()) / static_cast<double>(runs);
    flip.advantage = lead.mean;
    return flip;
}

/// The threshold beyond which switching gains most in all.
Flip flip_at_threshold(const std::vector<double>& values, const std::vector<double>& lead) {
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return values[a] < values[b]; });
    const double total = std::accumulate(lead.begin(), lead.end(), 0.0);
    Flip flip;
    double most = 0;
    double under = 0;
    for (std::size_t i = 0; i + 1 < order.size(); ++i) {
        under += lead[order[i]];
        const double gained = std::max(under, total - under);
        if (values[order[i]] == values[order[i + 1]] || gained <= most) continue;
        most = gained;
        flip = {.below = values[order[i]], .above = values[order[i + 1]], .wins_above = gained > under};
    }
    std::vector<double> leads;
    for (std::size_t run = 0; most > 0 && run < values.size(); ++run) {
        if ((values[run] > flip.below) == flip.wins_above) leads.push_back(lead[run]);
    }
    return if_clear(flip, leads, values.size());
}

Flip flip_by_names(const std::vector<double>& values, const std::vector<double>& lead) {
    std::map<std::size_t, std::vector<double>> by_name;
    for (std::size_t run = 0; run < values.size(); ++run)
        by_name[static_cast<std::size_t>(values[run])].push_back(lead[run]);
    Flip flip;
    std::vector<double> leads;
    for (const auto& [name, own] : by_name) {
        if (!(Estimate::of(own).low > 0)) continue;
        flip.names.push_back(name);
        leads.insert(leads.end(), own.begin(), own.end());
    }
    return if_clear(flip, leads, values.size());
}

}  // namespace

double Flip::threshold() const {
    const double middle = std::midpoint(below, above);
    const double slack = std::max((above - below) / 2, std::min(std::abs(middle) / 50, 5 * (above - below)));
    double step = std::pow(10, std::ceil(std::log10(std::abs(middle) + slack)));
    while (std::abs(step * std::round(middle / step) - middle) >= slack) step /= 10;
    return step * std::round(middle / step);
}

Learning worth_of_learning(const Effects& effects, const std::vector<Unknown>& unknowns,
                           const std::vector<std::vector<double>>& drawn,
                           const std::vector<std::vector<double>>& scores) {
    const std::vector<double>& leader = *std::max_element(
        scores.begin(), scores.end(),
        [](const auto& a, const auto& b) { return Estimate::of(a).mean < Estimate::of(b).mean; });
    // For each key and run, the lead to expect of the best choice given that key.
    std::vector<std::vector<double>> best(unknowns.size(), std::vector<double>(leader.size()));
    std::vector<Flip> flips(unknowns.size());
    const auto worth = [](const Flip& flip) { return flip.share * flip.advantage; };
    for (std::size_t choice = 0; choice < scores.size(); ++choice) {
        const std::vector<double> lead = differences(scores[choice], leader);
        const double mean = Estimate::of(lead).mean;
        const std::vector<std::vector<double>> by_key = effects.on(lead);
        for (std::size_t key = 0; key < unknowns.size(); ++key) {
            if (by_key[key].empty()) continue;
            for (std::size_t run = 0; run < lead.size(); ++run)
                best[key][run] = std::max(best[key][run], mean + by_key[key][run]);
            Flip flip = unknowns[key].kind == Unknown::Kind::name ? flip_by_names(drawn[key], lead)
                                                                  : flip_at_threshold(drawn[key], lead);
            flip.key = key;
            flip.choice = choice;
            if (worth(flip) > worth(flips[key])) flips[key] = flip;
        }
    }
    Learning learning;
    for (const std::vector<double>& leads : best) learning.by_key.push_back(Estimate::of(leads).mean);
    std::copy_if(flips.begin(), flips.end(), std::back_inserter(learning.flips),
                 [&](const Flip& flip) { return worth(flip) > 0; });
    std::stable_sort(learning.flips.begin(), learning.flips.end(),
                     [&](const Flip& a, const Flip& b) { return worth(a) > worth(b); });
    return learning;
}

}  // namespace baysim
