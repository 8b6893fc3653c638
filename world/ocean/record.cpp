#include "baysim/world/ocean/record.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "baysim/world/error.hpp"

namespace baysim::ocean {
namespace {

/// Files often share their last time with the next one's first. Returns how many such were left out.
std::size_t put_in_order(std::vector<Record::Instant>& instants, const Request& request) {
    const auto is_timed = [](const Record::Instant& instant) { return !std::isnan(instant.moment.seconds); };
    const auto is_dated = [](const Record::Instant& instant) { return instant.moment.month > 0; };
    for (const Record::Instant& instant : instants) {
        if (is_dated(instant) != is_dated(instants.front()))
            throw InputError(request.files[instant.u.file].string(),
                             "some of the files give their times as dates, and others do not");
    }
    if (!std::all_of(instants.begin(), instants.end(), is_timed)) return 0;
    std::stable_sort(instants.begin(), instants.end(),
                     [](const auto& a, const auto& b) { return a.moment.seconds < b.moment.seconds; });
    const std::size_t before = instants.size();
    instants.erase(std::unique(instants.begin(), instants.end(),
                               [](const auto& a, const auto& b) {
                                   return a.moment.seconds == b.moment.seconds && a.u.file != b.u.file;
                               }),
                   instants.end());
    return before - instants.size();
}

}  // namespace

Record::Record(const Request& request) {
    constexpr std::size_t most_grid_files = 8;
    std::set<std::pair<std::string, std::string>> names;
    for (const std::filesystem::path& path : request.files) {
        const Netcdf file(path);
        for (const Variable& variable : file.variables())
            names.emplace(variable.name, variable.text("standard_name"));
    }
    components_ = find_components({names.begin(), names.end()}, request);
    std::vector<Instant> of_u;
    std::vector<Instant> of_v;
    for (std::size_t number = 0; number < request.files.size(); ++number) {
        const auto file = std::make_shared<const Netcdf>(request.files[number]);
        const auto add_times = [&](const std::string& name, std::vector<Instant>& instants,
                                   std::shared_ptr<const Netcdf>& first) {
            const Variable* component = file->find(name);
            if (component == nullptr) return false;
            if (!first) first = file;
            std::size_t index = 0;
            for (const Moment& moment : times_of(*component)) {
                instants.push_back({moment, {number, index}, {number, index}});
                ++index;
            }
            return true;
        };
        const bool has_u = add_times(components_.u, of_u, first_u_);
        const bool has_v = add_times(components_.v, of_v, first_v_);
        if (!has_u && !has_v && grid_files_.size() < most_grid_files) grid_files_.push_back(file);
    }
    repeats_ = put_in_order(of_u, request);
    put_in_order(of_v, request);
    pair_up(of_u, of_v, request);
    choose(request);
}

Placed Record::placed(const Netcdf& file, const std::string& name) const {
    std::vector<const Netcdf*> files{&file};
    for (const auto& other : grid_files_) files.push_back(other.get());
    return {*file.find(name), Catalogue(files)};
}

void Record::pair_up(const std::vector<Instant>& of_u, const std::vector<Instant>& of_v,
                     const Request& request) {
    for (std::size_t i = 0; i < std::max(of_u.size(), of_v.size()); ++i) {
        const bool lacks_v =
            i >= of_v.size() || (i < of_u.size() && of_u[i].moment.seconds < of_v[i].moment.seconds);
        if (lacks_v || i >= of_u.size() || of_v[i].moment.seconds < of_u[i].moment.seconds) {
            const Instant& lone = lacks_v ? of_u[i] : of_v[i];
            throw InputError(request.files[lone.u.file].string(),
                             fmt::format("the component \"{}\" is missing for time {} of its \"{}\"{}",
                                         lacks_v ? components_.v : components_.u, lone.u.index + 1,
                                         lacks_v ? components_.u : components_.v,
                                         lone.moment.month > 0 ? ", on " + lone.moment.date() : ""));
        }
        instants_.push_back({of_u[i].moment, of_u[i].u, of_v[i].v});
    }
    if (instants_.empty()) u().variable.refuse("it has no times");
}

void Record::choose(const Request& request) {
    if (request.months.empty() && !request.year) return;
    const Moment first = instants_.front().moment;
    const Moment last = instants_.back().moment;
    if (first.month == 0)
        u().variable.refuse(
            "its times have no dates, so no months or year can be chosen; they need a unit such as \"seconds "
            "since 1950-01-01\"");
    std::erase_if(instants_, [&](const Instant& instant) {
        return (request.year && instant.moment.year != *request.year) ||
               (!request.months.empty() &&
                std::count(request.months.begin(), request.months.end(), instant.moment.month) == 0);
    });
    if (instants_.empty())
        throw InputError(
            request.files.front().string(),
            fmt::format("the record runs from {} to {}, and has no time{}{}", first.date(), last.date(),
                        request.months.empty()
                            ? ""
                            : fmt::format(" in the months {}", fmt::join(request.months, ", ")),
                        request.year ? fmt::format(" in {}", *request.year) : ""));
}

}  // namespace baysim::ocean
