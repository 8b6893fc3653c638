#include "baysim/world/ecology/forecast_dredging.hpp"

#include <algorithm>
#include <bit>

namespace baysim {
namespace {

struct WorthyPass {
    float ratio;  // of its worth to its cost
    std::uint32_t place;

    bool operator<(const WorthyPass& other) const {
        return ratio != other.ratio ? ratio > other.ratio : place < other.place;
    }
};

/// Money, hours and what is lifted.
struct Outlay {
    double money = 0;
    double hours = 0;
    double lifted = 0;

    /// How many times this goes into what is left.
    double times_in(const Outlay& left) const {
        const auto times = [](double most, double need) { return need > 0 ? most / need : HUGE_VAL; };
        return std::max(
            0.0, std::min({times(left.money, money), times(left.hours, hours), times(left.lifted, lifted)}));
    }
    bool fits_in(const Outlay& left) const {
        return money <= left.money && hours <= left.hours && lifted <= left.lifted;
    }
    void add(const Outlay& other, double times) {
        money += times * other.money;
        hours += times * other.hours;
        lifted += times * other.lifted;
    }
};

inline Outlay outlay_of(const Forecast::Dredge& dredge, double cover, double km) {
    const double lifted = dredge.share(cover) * cover;
    return {dredge.cost(lifted, km), dredge.hours(lifted), lifted};
}

/// Keeps the passes that the budget may reach, with only those about its end in order, at the back. The rest
/// are all made, so sorting them would be wasted. Positive floats have the order of their bits.
template <class OutlayAt>
void bring_best_forward(std::vector<WorthyPass>& passes, const Outlay& budget, const OutlayAt& outlay_at) {
    const auto bits_of = [](const WorthyPass& pass) { return std::bit_cast<std::uint32_t>(pass.ratio); };
    std::uint32_t highest = 0;
    std::uint32_t lowest = UINT32_MAX;
    for (const WorthyPass& pass : passes) {
        highest = std::max(highest, bits_of(pass));
        lowest = std::min(lowest, bits_of(pass));
    }
    if (passes.empty()) return;
    const auto shift = std::bit_width((highest - lowest) / (passes.size() / 16 + 2));
    const auto class_of = [&](const WorthyPass& pass) { return (highest - bits_of(pass)) >> shift; };
    std::vector<Outlay> classes(((highest - lowest) >> shift) + 1);
    for (const WorthyPass& pass : passes) classes[class_of(pass)].add(outlay_at(pass.place), 1);
    // Rounding must not decide, so the end is from the first class that may not fit to the first that cannot.
    std::size_t first = 0;
    std::size_t last = 0;
    for (Outlay so_far; last < classes.size(); ++last) {
        so_far.add(classes[last], 1);
        if (so_far.times_in(budget) < 1 - 1e-9) break;
        if (so_far.times_in(budget) > 1 + 1e-9) first = last + 1;
    }

    std::vector<WorthyPass> at_the_end;
    std::erase_if(passes, [&](const WorthyPass& pass) {
        if (class_of(pass) >= first && class_of(pass) <= last) at_the_end.push_back(pass);
        return class_of(pass) >= first;
    });
    std::sort(at_the_end.begin(), at_the_end.end());
    passes.insert(passes.end(), at_the_end.begin(), at_the_end.end());
}

/// Passes fall anywhere, so a cell gets a Poisson number of them.
ChosenWork blind_work(const Forecast::Dredge& dredge, const Outlay& budget, const std::vector<float>& cover,
                      const std::vector<float>& port_km) {
    Outlay once;
    for (std::size_t i = 0; i < cover.size(); ++i) {
        if (std::isfinite(port_km[i])) once.add(outlay_of(dredge, cover[i], port_km[i]), 1);
    }
    const double passes = std::min(once.times_in(budget), 20 / dredge.efficiency);
    ChosenWork chosen{{}, passes * once.money};
    for (std::uint32_t i = 0; i < cover.size(); ++i) {
        if (!std::isfinite(port_km[i])) continue;
        const double exponent = passes * dredge.share(cover[i]);
        const double kept = std::exp(-exponent) * (1 - (dredge.elasticity - 1) * exponent);
        chosen.work.push_back({i, cover[i], static_cast<float>(-std::expm1(-exponent)),
                               static_cast<float>(kept), static_cast<float>(passes)});
    }
    return chosen;
}

}  // namespace

std::vector<float> cover_before_work(const Forecast::Course::Stretch& stretch) {
    std::vector<float> cover = stretch.spreads.front().cover;
    for (auto work = stretch.work.rbegin(); work != stretch.work.rend(); ++work)
        cover[work->place] = work->cover;
    return cover;
}

ChosenWork choose_work(const Forecast& forecast, const Forecast::Period& period,
                       const std::vector<float>& cover, const std::vector<float>& port_km,
                       const Forecast::Guidance::Worth* worth, const std::vector<float>& guess) {
    const Forecast::Dredge& dredge = forecast.dredge;
    const double years = period.years;
    const double weight = forecast.weight_of(period);
    const double mobilisation = years * dredge.mobilisation;
    Outlay left{std::max(0.0, years * period.money - mobilisation), years * period.hours,
                years * period.lifted};
    if (dredge.is_blind) {
        ChosenWork chosen = blind_work(dredge, left, cover, port_km);
        chosen.spending += chosen.spending > 0 ? mobilisation : 0;
        return chosen;
    }

    const double least_ratio = worth != nullptr ? weight * dredge.least_return : 0;
    const bool is_barring = period.first_year < forecast.barred_years;
    const auto least_cover = static_cast<float>(std::max(dredge.least_cover, 1e-6));
    const auto outlay_at = [&](std::uint32_t i) { return outlay_of(dredge, cover[i], port_km[i]); };
    std::vector<WorthyPass> paying;
    paying.reserve(cover.size());
    for (std::uint32_t i = 0; i < cover.size(); ++i) {
        if (cover[i] < least_cover || !std::isfinite(port_km[i]) || (is_barring && forecast.barred[i]))
            continue;
        const Outlay pass = outlay_at(i);
        const double value =
            worth != nullptr ? worth->of(i, pass.lifted, pass.money) : guess[i] * pass.lifted;
        const double ratio = value / std::max(pass.money, 1e-9);
        if (ratio > least_ratio) paying.push_back({static_cast<float>(std::min(ratio, 1e36)), i});
    }
    bring_best_forward(paying, left, outlay_at);

    ChosenWork chosen{{}, 0, least_ratio};
    chosen.work.reserve(paying.size());
    double surplus = 0;
    for (const WorthyPass& next : paying) {
        const float here = cover[next.place];
        const Outlay pass = outlay_at(next.place);
        const double part = pass.fits_in(left) ? 1 : pass.times_in(left);
        const double share = part * dredge.share(here);
        if (part > 0)
            chosen.work.push_back({next.place, here, static_cast<float>(share),
                                   static_cast<float>(1 - dredge.elasticity * share),
                                   static_cast<float>(part)});
        left.add(pass, -part);
        chosen.spending += part * pass.money;
        surplus += part * pass.money * (next.ratio - least_ratio);
        if (part < 1) {
            chosen.price = next.ratio;
            break;
        }
    }
    if (chosen.work.empty() || surplus < least_ratio * mobilisation) return {{}, 0, chosen.price};
    chosen.spending += mobilisation;
    return chosen;
}

}  // namespace baysim
