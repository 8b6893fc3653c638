#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "support/maps.hpp"

// Ocean models' files, made for a test in each of the conventions.
namespace baysim::test {

class NetcdfWriter {
public:
    using Index = std::vector<std::size_t>;
    struct Attributes {
        std::map<std::string, std::string> texts{};
        std::map<std::string, double> numbers{};  ///< with a scale_factor, the values are packed in shorts
    };

    explicit NetcdfWriter(const std::filesystem::path& file, bool classic = false);
    ~NetcdfWriter();

    void dimensions(const std::map<std::string, std::size_t>& sizes);
    /// NaN is written as the mark for no data.
    void variable(const std::string& name, const std::vector<std::string>& dimensions,
                  const std::function<double(const Index&)>& value, const Attributes& attributes);

private:
    int id_ = 0;
    std::map<std::string, std::size_t> sizes_;
};

/// A sea that reaches well beyond a square of 20 km whose south-west corner is `utm_corner`.
struct TestOcean {
    /// True east and north in m/s, at metres from that corner, a depth and an hour.
    std::function<Point(Point, double, double)> current;
    std::vector<double> hours{0};  ///< from the start of 2020
    double step_m = 1500;
    std::function<bool(Point)> is_land = [](Point) { return false; };
    std::string unit = "m s-1";  ///< as the files say

    /// Its files, as the value of dispersal.currents in TOML. `name` opens their names.
    std::string write(const std::string& convention, const Scratch& folder,
                      const std::string& name = "sea") const;
};

/// cf, polar, roms, nemo and fvcom. Each has five layers, from 2 to 18 m in 20 m of water.
const std::vector<std::string>& ocean_conventions();

/// That square in cells of 500 m, as the lines of a scenario. It has larvae and no other channel.
std::string square_sea(const Scratch& folder, const std::function<bool(Point)>& is_land = {});

}  // namespace baysim::test
