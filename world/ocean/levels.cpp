#include "baysim/world/ocean/levels.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/ocean/times.hpp"
#include "baysim/world/ocean/window.hpp"

namespace baysim::ocean {
namespace {

constexpr std::size_t most_levels = 1000;

/// The mean, from `top` to `bottom`, of a ramp that is 0 down to the depth `upper` and 1 from `lower` on.
double share_past(double upper, double lower, double top, double bottom) {
    const auto ramp = [&](double depth) { return std::clamp((depth - upper) / (lower - upper), 0.0, 1.0); };
    const auto area = [&](double depth) {
        return ramp(depth) * ramp(depth) * (lower - upper) / 2 + std::max(0.0, depth - lower);
    };
    if (bottom <= upper || top >= lower) return top >= lower ? 1 : 0;
    return top == bottom ? ramp(top) : (area(bottom) - area(top)) / (bottom - top);
}

/// Where a model's layers are.
class Column {
public:
    Column(const Placed& u, const Layout& layout, const std::string& name, std::size_t count)
        : catalogue_(u.catalogue),
          layout_(layout),
          name_(name),
          count_(count),
          axis_(catalogue_.find({name})) {
        if (axis_ == nullptr || !axis_->has(name)) axis_ = is_roms() ? catalogue_.find({"sc_r"}) : nullptr;
        if (axis_ == nullptr && !is_roms() && name != "siglay")
            u.variable.refuse(fmt::format(
                "no variable gives the depths along its dimension \"{}\", so its top layer cannot be told",
                name));
        const std::string unit = axis_ != nullptr ? lower_case(axis_->unit()) : "";
        metres_ = is_among(unit, {"cm", "centimeters"}) ? 0.01 : 1;
        if (!follows_the_bottom() && metres_ == 1 &&
            !is_among(unit, {"", "m", "meter", "meters", "metre", "metres"}))
            axis_->refuse(
                fmt::format("its unit is \"{:.40}\", and layers must be in metres or sigma", axis_->unit()));
    }

    bool follows_the_bottom() const {
        return axis_ == nullptr || is_roms() || name_.starts_with("sig") ||
               axis_->text("standard_name").starts_with("ocean_s");
    }

    bool starts_at_the_bottom() const {
        return axis_ == nullptr
                   ? is_roms()
                   : std::abs(first_value(*axis_, 0)) > std::abs(first_value(*axis_, count_ - 1));
    }

    /// At each point, or one for all.
    std::vector<double> depths(std::size_t level) const {
        if (!follows_the_bottom()) return {std::abs(first_value(*axis_, level)) * metres_};
        const Variable& bottom = needed({"h", "H0", "depth", "bathymetry"});
        std::vector<double> depths = layout_.values(bottom, {});
        if (depths.empty()) bottom.refuse("it is not on the grid of the current");
        const Variable& axis = axis_ != nullptr ? *axis_ : needed({name_});
        std::vector<double> sigma = layout_.values(axis, {{name_, level}});
        sigma.resize(depths.size(), first_value(axis, level));
        if (!is_roms()) {
            for (std::size_t i = 0; i < depths.size(); ++i) depths[i] *= std::abs(sigma[i]);
            return depths;
        }
        const double stretched = first_value(needed({"Cs_r", "Cs_rho"}), level);
        const double critical = first_value(needed({"hc"}), 0);
        const std::string standard = axis.text("standard_name");
        const bool is_second = standard.ends_with("_g2") ||
                               (!standard.ends_with("_g1") && first_value(needed({"Vtransform"}), 0) == 2);
        for (double& h : depths)
            h = is_second ? -h * (critical * sigma[0] + h * stretched) / (critical + h)
                          : -(critical * sigma[0] + (h - critical) * stretched);
        return depths;
    }

private:
    bool is_roms() const { return name_ == "s_rho"; }

    const Variable& needed(std::initializer_list<std::string> names) const {
        const Variable* found = catalogue_.find(names);
        if (found == nullptr)
            throw InputError(catalogue_.all().front()->file->name(),
                             fmt::format("its layers follow the bottom, so a chosen depth needs the variable "
                                         "\"{}\". List the grid file too, or take the top layer",
                                         *names.begin()));
        return *found;
    }

    double first_value(const Variable& variable, std::size_t level) const {
        return read_window(variable, {}, {0, 0, 1, 1}, {{name_, level}}).front();
    }

    const Catalogue& catalogue_;
    const Layout& layout_;
    std::string name_;
    std::size_t count_;
    const Variable* axis_;
    double metres_ = 1;
};

}  // namespace

std::string level_dimension(const Variable& component, const Layout& layout) {
    const std::optional<Dimension> time = time_dimension(component);
    std::optional<Dimension> found;
    for (const Dimension& dimension : component.dimensions) {
        if (dimension == time || layout.is_horizontal(dimension.name) || (found && dimension.size == 1))
            continue;
        if (found && found->size > 1)
            component.refuse(
                fmt::format("it has the dimensions \"{}\" and \"{}\", and only one can be its layers; cut "
                            "the file down to one member",
                            found->name, dimension.name));
        found = dimension;
    }
    return found ? found->name : "";
}

Levels Levels::of(const Placed& u, const Layout& layout, const Request& request) {
    const std::string name = level_dimension(u.variable, layout);
    const std::size_t count = std::max<std::size_t>(1, length_along(u.variable, name));
    if (count > most_levels)
        u.variable.refuse(fmt::format("it has more than {} layers, which is the limit", most_levels));
    if (count == 1 && !request.depths_m.empty())
        u.variable.refuse(fmt::format(
            "it has a single layer, so no depth can be chosen; leave out {}_depth_m", request.key));
    if (count == 1) return {{{0, {1}}}, "its only layer"};

    const Column column(u, layout, name, count);
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    if (column.starts_at_the_bottom()) std::reverse(order.begin(), order.end());
    if (request.depths_m.empty()) {
        const std::string at = column.follows_the_bottom()
                                   ? ""
                                   : fmt::format(", at {:.3g} m", column.depths(order.front()).front());
        return {{{order.front(), {1}}}, fmt::format("the top layer of {}{}", count, at)};
    }

    const auto [top, bottom] = std::minmax(request.depths_m.front(), request.depths_m.back());
    Levels levels{{},
                  top == bottom ? fmt::format("a depth of {:g} m", top)
                                : fmt::format("depths of {:g} to {:g} m", top, bottom)};
    std::vector<double> here = column.depths(order.front());
    if (!column.follows_the_bottom() && top > column.depths(order.back()).front())
        u.variable.refuse(
            fmt::format("its deepest layer is at {:g} m, above the depth that {}_depth_m asks for",
                        column.depths(order.back()).front(), request.key));
    // A layer's weight is what lies under it, less what lies under the next.
    std::vector<double> left(here.size(), 1);
    for (std::size_t k = 0; k<count&& * std::max_element(left.begin(), left.end())> 0; ++k) {
        const std::vector<double> next = k + 1 < count ? column.depths(order[k + 1]) : std::vector<double>{};
        Level& level = levels.from_the_top.emplace_back(Level{order[k], {}});
        for (std::size_t i = 0; i < here.size(); ++i) {
            const double lower =
                next.empty() || !(next[i] > here[i]) ? 0 : share_past(here[i], next[i], top, bottom);
            level.weights.push_back(static_cast<float>(left[i] - std::min(lower, left[i])));
            left[i] = std::min(lower, left[i]);
        }
        if (*std::max_element(level.weights.begin(), level.weights.end()) == 0) level.weights.clear();
        here = next;
    }
    return levels;
}

}  // namespace baysim::ocean
