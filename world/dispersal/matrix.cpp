#include "baysim/world/dispersal/matrix.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <mutex>
#include <numeric>

#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

/// Links by one of their ends, each with its share for a cell of its destination.
class LinkRows {
public:
    LinkRows(const Sites& sites, const Links& links, Site Link::*own, Site Link::*other)
        : starts_(sites.count() + 1) {
        std::vector<double> per_cell(sites.count());
        for (std::size_t site = 0; site < sites.count(); ++site)
            per_cell[site] = sites.size(site) > 0 ? 1 / sites.size(site) : 0;
        for (const Link& link : links) ++starts_[link.*own + 1U];
        // Each row is filled up to a whole number of lanes with links that carry nothing.
        for (std::size_t& count : starts_) count = (count + lanes - 1) / lanes * lanes;
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        others_.resize(starts_.back());
        shares_.resize(starts_.back());
        std::vector<std::size_t> next = starts_;
        for (const Link& link : links) {
            others_[next[link.*own]] = link.*other;
            shares_[next[link.*own]++] = static_cast<float>(link.share * per_cell[link.to]);
        }
    }

    std::vector<float> times(const std::vector<float>& values) const {
        using Lanes = float __attribute__((vector_size(lanes * sizeof(float))));
        std::vector<float> result(values.size());
        for (std::size_t site = 0; site < result.size(); ++site) {
            // The loads set the pace, so the shares and the sites come four at a time.
            Lanes sums{};
            for (std::size_t i = starts_[site]; i < starts_[site + 1]; i += lanes) {
                Lanes shares{};
                std::uint64_t four = 0;
                std::memcpy(&shares, &shares_[i], sizeof shares);
                std::memcpy(&four, &others_[i], sizeof four);
                const auto at = std::bit_cast<std::array<Site, lanes>>(four);
                sums += shares * Lanes{values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
            }
            result[site] = (sums[0] + sums[1]) + (sums[2] + sums[3]);
        }
        return result;
    }

private:
    static constexpr std::size_t lanes = 4;

    std::vector<std::size_t> starts_;
    std::vector<Site> others_;
    std::vector<float> shares_;
};

class MatrixChannel final : public Channel {
public:
    MatrixChannel(std::shared_ptr<const Sites> sites, std::shared_ptr<const Links> links)
        : sites_(std::move(sites)),
          links_(std::move(links)),
          arriving_(*sites_, *links_, &Link::to, &Link::from) {}

    std::vector<float> gather(const Field& source, Direction direction) const override {
        std::vector<float> totals;
        totals.reserve(sites_->count());
        // Products of smaller numbers turn slow, and they change nothing.
        for (const double total : sites_->totals(source))
            totals.push_back(std::abs(total) > 1e-18 ? static_cast<float>(total) : 0);
        if (direction == Direction::forward) return arriving_.times(totals);
        std::call_once(transposing_, [&] {
            leaving_ = std::make_unique<LinkRows>(*sites_, *links_, &Link::from, &Link::to);
        });
        return leaving_->times(totals);
    }

    void add_row(const Field& /*source*/, const std::vector<float>& gathered, int row_number, float weight,
                 float* row) const override {
        sites_->add_row(gathered, row_number, weight, row);
    }

private:
    std::shared_ptr<const Sites> sites_;
    std::shared_ptr<const Links> links_;
    LinkRows arriving_;
    // Most runs never go backward.
    mutable std::once_flag transposing_;
    mutable std::unique_ptr<LinkRows> leaving_;
};

}  // namespace

std::unique_ptr<Channel> matrix_channel(std::shared_ptr<const Sites> sites,
                                        std::shared_ptr<const Links> links) {
    return std::make_unique<MatrixChannel>(std::move(sites), std::move(links));
}

Links implied_links(const Dispersal& dispersal, const Sites& sites, double least) {
    std::vector<Links> by_source(sites.count());
    parallel_for(sites.count(), [&](std::size_t from) {
        if (sites.size(from) == 0) return;
        const std::vector<double> settled = sites.totals(dispersal(sites.released_from(from)));
        for (std::size_t to = 0; to < settled.size(); ++to) {
            if (settled[to] > 0 && settled[to] >= least)
                by_source[from].push_back(
                    {static_cast<Site>(from), static_cast<Site>(to), static_cast<float>(settled[to])});
        }
    });
    Links links;
    for (const Links& own : by_source) links.insert(links.end(), own.begin(), own.end());
    return links;
}

}  // namespace baysim
