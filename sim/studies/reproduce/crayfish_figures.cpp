#include <fmt/format.h>

#include "baysim/sim/models/replacement/equations.hpp"
#include "baysim/sim/studies/reproduce/figures.hpp"

namespace baysim::reproduction {

Figures kataria_2004(const Shipped& shipped) {
    const lumped::Replacement lake = lumped::Replacement::of(shipped("crayfish-lake"));
    Figures figures;
    const auto add = [&](const std::string& row, const lumped::SustainedFishery& state) {
        figures.insert({{row + "stock", state.stock},
                        {row + "effort", state.effort},
                        {row + "harvest", state.harvest},
                        {row + "profit (SEK)", state.profit}});
    };
    add("Table 3: MSY ", lake.invader.maximum_yield());
    for (const double rate : {0.0, 0.01, 0.05, 0.1})
        add(fmt::format("Table 4: signal, discount {}: ", rate), lake.invader.golden_rule(rate));
    add("Table 4: signal, discount inf: ", lake.invader.open_access());
    add("Table 5: noble, r 0.045: ", lake.native.golden_rule(lake.discount_rate));
    for (const double share : {0.9, 0.8, 0.7, 0.6, 0.5}) {
        lumped::Schaefer noble = lake.native;
        noble.growth = share * lake.invader.growth;
        add(fmt::format("Table 5: noble, r {:.6g}: ", noble.growth), noble.golden_rule(lake.discount_rate));
    }
    figures["eq. 25: net benefit of introduction (SEK/yr)"] = lake.net_benefit_of_introduction();
    if (lake.discount_rate > 0) {
        figures["eq. 26: present value, noble (SEK)"] =
            lake.present_value(lake.native, lake.native.golden_rule(lake.discount_rate).stock);
        figures["eq. 27: present value, signal (SEK)"] =
            lake.present_value(lake.invader, lake.invader.golden_rule(lake.discount_rate).stock);
    }
    if (const auto growth = lake.break_even_growth())
        figures["text: noble growth, as a share of signal growth, at zero net benefit"] =
            *growth / lake.invader.growth;
    return figures;
}

}  // namespace baysim::reproduction
