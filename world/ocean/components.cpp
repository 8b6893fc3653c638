#include "baysim/world/ocean/components.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include <fmt/format.h>

#include "baysim/world/error.hpp"

namespace baysim::ocean {
namespace {

/// Standard names, and the names that models use. A whole current comes before a part of one, and a current
/// by layers before its mean over depth.
constexpr std::array<std::pair<std::string_view, std::string_view>, 26> known_components{{
    {"eastward_sea_water_velocity", "northward_sea_water_velocity"},
    {"u_eastward", "v_northward"},
    {"sea_water_x_velocity", "sea_water_y_velocity"},
    {"x_sea_water_velocity", "y_sea_water_velocity"},
    {"uo", "vo"},
    {"u", "v"},
    {"vozocrtx", "vomecrty"},
    {"uoce", "voce"},
    {"water_u", "water_v"},
    {"uvel", "vvel"},
    {"uz", "vz"},
    {"eastward_eulerian_current_velocity", "northward_eulerian_current_velocity"},
    {"surface_eastward_sea_water_velocity", "surface_northward_sea_water_velocity"},
    {"surface_sea_water_x_velocity", "surface_sea_water_y_velocity"},
    {"utotal", "vtotal"},
    {"uos", "vos"},
    {"ssu", "ssv"},
    {"u_sur", "v_sur"},
    {"sozocrtx", "somecrty"},
    {"barotropic_eastward_sea_water_velocity", "barotropic_northward_sea_water_velocity"},
    {"barotropic_sea_water_x_velocity", "barotropic_sea_water_y_velocity"},
    {"ubar_eastward", "vbar_northward"},
    {"ubar", "vbar"},
    {"ua", "va"},
    {"surface_geostrophic_eastward_sea_water_velocity", "surface_geostrophic_northward_sea_water_velocity"},
    {"ugos", "vgos"},
}};

std::optional<std::string> partner_of(const std::string& own, const std::set<std::string>& names) {
    for (const auto& [first, second] : known_components) {
        for (const std::string& name : names) {
            if ((lower_case(own) == first && lower_case(name) == second) ||
                (lower_case(own) == second && lower_case(name) == first))
                return name;
        }
    }
    return std::nullopt;
}

}  // namespace

Components find_components(const std::vector<std::pair<std::string, std::string>>& variables,
                           const Request& request) {
    const std::string place = request.files.front().string();
    const std::string choose = fmt::format("{0}_u and {0}_v", request.key);
    std::set<std::string> names;
    for (const auto& variable : variables) names.insert(variable.first);
    const std::string listed = fmt::format("{:.600}", fmt::format("{}", fmt::join(names, ", ")));
    for (const std::string& name : {request.u, request.v}) {
        if (!name.empty() && !names.contains(name))
            throw InputError(place,
                             fmt::format("there is no variable \"{}\". The variables are {}", name, listed));
    }
    if (request.u.empty() != request.v.empty())
        throw InputError(place, fmt::format("give both of {}, or neither", choose));
    if (!request.u.empty()) return {request.u, request.v};

    const auto called = [&](std::string_view wanted) {
        std::set<std::string> found;
        for (const auto& [name, standard] : variables) {
            if (lower_case(name) == wanted || lower_case(standard) == wanted) found.insert(name);
        }
        return found;
    };
    Components chosen;
    std::set<std::string> others;
    for (const auto& [first, second] : known_components) {
        const std::set<std::string> us = called(first);
        const std::set<std::string> vs = called(second);
        if (!chosen.u.empty()) {
            others.insert(us.begin(), us.end());
            others.insert(vs.begin(), vs.end());
        } else if (us.size() > 1 || vs.size() > 1) {
            throw InputError(place, fmt::format("the current could be in {}, with {}; choose with {}",
                                                fmt::join(us, " or "), fmt::join(vs, " or "), choose));
        } else if (!us.empty() && !vs.empty()) {
            chosen = {*us.begin(), *vs.begin()};
        } else if (!us.empty() || !vs.empty()) {
            // Its partner may lack a standard name, and be known further down by its own.
            const std::string own = us.empty() ? *vs.begin() : *us.begin();
            const auto partner = partner_of(own, names);
            if (!partner)
                throw InputError(place,
                                 fmt::format("the current's {} component is missing: there is \"{}\", but no "
                                             "\"{}\". If it is in another file, list both in {}; if it has "
                                             "another name, give {}. The variables are {}",
                                             us.empty() ? "eastward or x" : "northward or y", own,
                                             us.empty() ? first : second, request.key, choose, listed));
            chosen = us.empty() ? Components{*partner, own} : Components{own, *partner};
        }
    }
    if (chosen.u.empty())
        throw InputError(
            place,
            fmt::format("neither component of a current was found; name them with {}. The variables are {}",
                        choose, listed));
    others.erase(chosen.u);
    others.erase(chosen.v);
    chosen.passed_over.assign(others.begin(), others.end());
    return chosen;
}

bool is_towards_the_compass(const Variable& component) {
    const std::string standard = component.text("standard_name");
    const std::string words =
        lower_case(standard.empty() ? component.name + " " + component.text("long_name") : standard);
    return words.find("eastward") != std::string::npos || words.find("northward") != std::string::npos;
}

std::optional<double> speed_of_unit(const std::string& unit) {
    std::string plain = lower_case(unit);
    std::erase_if(
        plain, [](char letter) { return std::string_view(" .*^_{}()").find(letter) != std::string::npos; });
    if (is_among(plain, {"knot", "knots", "kt", "kts", "kn"})) return 1852.0 / 3600;
    std::map<std::string, double> lengths{{"m", 1}, {"cm", 0.01}, {"mm", 0.001}, {"km", 1000}};
    for (const auto& [prefix, metres] :
         {std::pair{"", 1.0}, {"centi", 0.01}, {"milli", 0.001}, {"kilo", 1000.0}}) {
        for (const char* word : {"meter", "meters", "metre", "metres"})
            lengths[std::string(prefix) + word] = metres;
    }
    const std::map<std::string, double> times{{"s", 1},       {"sec", 1},    {"second", 1},
                                              {"seconds", 1}, {"h", 3600},   {"hr", 3600},
                                              {"hour", 3600}, {"d", 86'400}, {"day", 86'400}};
    for (const auto& [length, metres] : lengths) {
        for (const auto& [time, seconds] : times) {
            for (const char* form : {"{}/{}", "{}per{}", "{}{}-1", "{}{}⁻¹"}) {
                if (plain == fmt::format(fmt::runtime(form), length, time)) return metres / seconds;
            }
        }
    }
    return std::nullopt;
}

}  // namespace baysim::ocean
