#include "baysim/agents/salmon/farms.hpp"

#include <cmath>

#include "baysim/world/random.hpp"

namespace baysim {

Farms::Farms(std::uint64_t seed) : key_(stream_key(seed, "escapes")) {}

void Farms::change(FarmRules rules) {
    rules_ = std::move(rules);
    records_.resize(rules_.sites.size());
}

void Farms::open_year() {
    for (Record& record : records_) record = {.netting_left = record.netting_left};
}

void Farms::leak(Stock& escaped, Tick tick, Ledger& ledger) {
    breaches_.clear();
    escaped.add(escaped.habitat().cells(), rules_.strays * tick.years());
    ledger.invader.added += rules_.strays * tick.years();
    for (std::uint32_t farm = 0; farm < records_.size(); ++farm) {
        const FarmSite& site = rules_.sites[farm];
        // Each farm has its own stream, so closing one leaves the others' luck as it was.
        Stream luck(key_, tick.place(), farm);
        const double breaches = luck.poisson(tick.years() / rules_.large_interval);
        const double large = breaches * rules_.large_interval * rules_.large_share * site.escapes;
        const double fish = large + tick.years() * (1 - rules_.large_share) * site.escapes;
        escaped[site.cell] += fish;
        records_[farm].escaped += fish;
        ledger.invader.added += fish;
        ledger.spending += site.cost * tick.years();
        ledger.other_cost += site.closure_cost * tick.years();
        if (large == 0) continue;
        breaches_.push_back(site.cell);
        if (luck.chance(rules_.noticed)) records_[farm].netting_left = rules_.recapture_years;
    }
}

void Farms::recapture(Stock& escaped, Tick tick, Ledger& ledger) {
    for (std::size_t farm = 0; farm < records_.size(); ++farm) {
        Record& record = records_[farm];
        const double due = std::min(record.netting_left, tick.years());
        if (due == 0) continue;
        const double cost = rules_.recapture_cost * due;
        const double years = cost > 0 ? due * (ledger.pay_from_spare(cost) / cost) : due;
        const double fish =
            escaped.thin(rules_.sites[farm].netted, -std::expm1(-rules_.recapture_rate * years));
        record.netting_left -= due;
        record.recaptured += fish;
        ledger.invader.culled += fish;
        ledger.control_effort += 365 * years;
    }
}

void Farms::serialize(Archive& archive) {
    archive.sized(records_);
    for (const Record& record : records_) archive.expect(record.netting_left >= 0);
}

}  // namespace baysim
