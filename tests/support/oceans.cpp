#include "support/oceans.hpp"

#include <complex>
#include <numbers>

#include <fmt/format.h>
#include <netcdf.h>

#include "baysim/world/gis/projection.hpp"

namespace baysim::test {
namespace {

using Index = NetcdfWriter::Index;
using Vector = std::complex<double>;

constexpr std::size_t ocean_layers = 5;
constexpr double a_degree = std::numbers::pi / 180;

void written(int status) {
    if (status != NC_NOERR) throw std::runtime_error(nc_strerror(status));
}

double layer_depth(std::size_t from_the_top) { return 2 + 4 * static_cast<double>(from_the_top); }

const gis::Projector& projector_between(const char* from, const char* to) {
    static std::map<std::string, gis::Projector> made;
    const std::string name = fmt::format("{} {}", from, to);
    if (!made.contains(name))
        made.try_emplace(name, gis::projection_of_code(from).value_or(""),
                         gis::projection_of_code(to).value_or(""));
    return made.at(name);
}

Point degrees_at(Point local) {
    return projector_between("32630", "4326").carry(Point{utm_corner.x + local.x, utm_corner.y + local.y});
}

Point local_of(const char* projection, Point place) {
    const Point utm = projector_between(projection, "32630").carry(place);
    return {utm.x - utm_corner.x, utm.y - utm_corner.y};
}

/// Writes one ocean, on a lattice around the square's middle that is turned by some angle.
struct OceanFiles {
    const TestOcean& sea;
    std::string stem;
    double turn = 0;
    std::size_t side = static_cast<std::size_t>(42'000 / sea.step_m);

    Point at(double column, double row) const {
        const double half = static_cast<double>(side) / 2;
        const Vector way = Vector(column - half, row - half) * std::polar(sea.step_m, turn);
        return {10'000 + way.real(), 10'000 + way.imag()};
    }
    /// By an index whose last two parts are a row and a column.
    Point at(const Index& i, Point offset = {}) const {
        return at(static_cast<double>(i.back()) + offset.x, static_cast<double>(i[i.size() - 2]) + offset.y);
    }

    /// Of the lattice's x from true east, which is 0.3° off the map's here.
    double true_turn() const { return turn - 0.306 * a_degree; }

    /// Along axes that are turned by so much from true east and north.
    double component(bool second, Point place, std::size_t layer, std::size_t time, double axes) const {
        if (sea.is_land(place)) return NAN;
        const Point current = sea.current(place, layer_depth(layer), sea.hours[time]);
        const Vector own = Vector(current.x, current.y) * std::polar(1.0, -axes);
        return second ? own.imag() : own.real();
    }

    void clock(NetcdfWriter& file, const std::string& name, const std::string& unit, double per_hour,
               double start = 0) const {
        file.dimensions({{name, sea.hours.size()}});
        file.variable(name, {name}, [&](const Index& i) { return start + sea.hours[i[0]] * per_hour; },
                      {{{"units", unit}}});
    }

    static void depths(NetcdfWriter& file, const std::string& name) {
        file.dimensions({{name, ocean_layers}});
        file.variable(name, {name}, [](const Index& i) { return layer_depth(i[0]); },
                      {{{"units", "m"}, {"positive", "down"}}});
    }

    /// Packed, and with its latitudes running south.
    void cf() const {
        NetcdfWriter file(stem + ".nc");
        clock(file, "time", "hours since 1950-01-01 00:00:00", 1, 613'608);
        depths(file, "depth");
        file.dimensions({{"latitude", side}, {"longitude", side}});
        const auto longitude = [&](std::size_t i) {
            return -2.87 + static_cast<double>(i) * sea.step_m / 73'500;
        };
        const auto latitude = [&](std::size_t i) {
            return 48.89 - static_cast<double>(i) * sea.step_m / 111'200;
        };
        file.variable("longitude", {"longitude"}, [&](const Index& i) { return longitude(i[0]); },
                      {{{"units", "degrees_east"}}});
        file.variable("latitude", {"latitude"}, [&](const Index& i) { return latitude(i[0]); },
                      {{{"units", "degrees_north"}}});
        std::vector<Point> places;
        for (std::size_t i = 0; i < side * side; ++i)
            places.push_back(local_of("4326", {longitude(i % side), latitude(i / side)}));
        for (const bool second : {false, true}) {
            file.variable(
                second ? "vo" : "uo", {"time", "depth", "latitude", "longitude"},
                [&](const Index& i) { return component(second, places[i[2] * side + i[3]], i[1], i[0], 0); },
                {{{"units", sea.unit},
                  {"standard_name", second ? "northward_sea_water_velocity" : "eastward_sea_water_velocity"}},
                 {{"scale_factor", 2e-5}, {"add_offset", 0.01}}});
        }
    }

    /// In km and cm/s, with no longitudes, x before y, and y running backwards.
    void polar() const {
        NetcdfWriter file(stem + ".nc", true);
        clock(file, "time", "days since 2020-1-1", 1.0 / 24);
        depths(file, "depth");
        file.dimensions({{"X", side}, {"Y", side}});
        const Point middle = projector_between("4326", "3413").carry(degrees_at({10'000, 10'000}));
        const auto along = [&](std::size_t i) {
            return (static_cast<double>(i) - static_cast<double>(side) / 2) * sea.step_m;
        };
        file.variable("X", {"X"}, [&](const Index& i) { return (middle.x + along(i[0])) / 1000; },
                      {{{"units", "km"}, {"standard_name", "projection_x_coordinate"}}});
        file.variable("Y", {"Y"}, [&](const Index& i) { return (middle.y - along(i[0])) / 1000; },
                      {{{"units", "km"}, {"standard_name", "projection_y_coordinate"}}});
        file.variable("crs", {}, [](const Index&) { return 0; },
                      {{{"grid_mapping_name", "polar_stereographic"}},
                       {{"straight_vertical_longitude_from_pole", -45},
                        {"latitude_of_projection_origin", 90},
                        {"standard_parallel", 70}}});
        for (const bool second : {false, true}) {
            const auto value = [&](const Index& i) {
                const Point place = local_of("3413", {middle.x + along(i[2]), middle.y - along(i[3])});
                return 100 * component(second, place, i[1], i[0], (-45 - degrees_at(place).x) * a_degree);
            };
            file.variable(second ? "v" : "u", {"time", "depth", "X", "Y"}, value,
                          {{{"units", "cm/s"},
                            {"grid_mapping", "crs"},
                            {"standard_name", second ? "y_sea_water_velocity" : "x_sea_water_velocity"}}});
        }
    }

    /// With its grid in another file, its top layer last, and nonsense on the faces of its land.
    void roms() const {
        NetcdfWriter grid(stem + "_grid.nc");
        const std::vector<std::string> centres{"eta_rho", "xi_rho"};
        grid.dimensions({{"eta_rho", side}, {"xi_rho", side}});
        grid.variable("lon_rho", centres, [&](const Index& i) { return degrees_at(at(i)).x; }, {});
        grid.variable("lat_rho", centres, [&](const Index& i) { return degrees_at(at(i)).y; }, {});
        grid.variable("angle", centres, [&](const Index&) { return true_turn(); }, {{{"units", "radians"}}});
        grid.variable("mask_rho", centres, [&](const Index& i) { return sea.is_land(at(i)) ? 0 : 1; }, {});
        grid.variable("h", centres, [](const Index&) { return 20; }, {});
        NetcdfWriter file(stem + ".nc");
        clock(file, "ocean_time", "seconds since 2020-01-01T00:00:00Z", 3600);
        file.dimensions({{"s_rho", ocean_layers},
                         {"eta_u", side},
                         {"xi_u", side - 1},
                         {"eta_v", side - 1},
                         {"xi_v", side}});
        // Neither of these gives the depths alone: with hc = h it is their mean that does.
        const auto sigma = [](const Index& i) { return -layer_depth(ocean_layers - 1 - i[0]) / 20; };
        file.variable("s_rho", {"s_rho"}, [&](const Index& i) { return sigma(i) - 0.05; }, {});
        file.variable("Cs_r", {"s_rho"}, [&](const Index& i) { return sigma(i) + 0.05; }, {});
        file.variable("hc", {}, [](const Index&) { return 20; }, {});
        file.variable("Vtransform", {}, [](const Index&) { return 2; }, {});
        for (const bool second : {false, true}) {
            const Point step = second ? Point{0, 1} : Point{1, 0};
            const auto value = [&](const Index& i) {
                return sea.is_land(at(i)) || sea.is_land(at(i, step))
                           ? 3
                           : component(second, at(i, {step.x / 2, step.y / 2}), ocean_layers - 1 - i[1], i[0],
                                       true_turn());
            };
            file.variable(second ? "v" : "u",
                          {"ocean_time", "s_rho", second ? "eta_v" : "eta_u", second ? "xi_v" : "xi_u"},
                          value, {{{"units", "meter second-1"}}});
        }
    }

    /// A file for each component, each with the places of its own faces.
    void nemo(bool second) const {
        NetcdfWriter file(stem + (second ? "_V.nc" : "_U.nc"));
        clock(file, "time_counter", "seconds since 2020-01-01 00:00:00", 3600);
        const std::string depth = second ? "depthv" : "depthu";
        depths(file, depth);
        file.dimensions({{"y", side}, {"x", side}});
        const Point face = second ? Point{0, 0.5} : Point{0.5, 0};
        file.variable("nav_lon", {"y", "x"}, [&](const Index& i) { return degrees_at(at(i, face)).x; }, {});
        file.variable("nav_lat", {"y", "x"}, [&](const Index& i) { return degrees_at(at(i, face)).y; }, {});
        file.variable(second ? "vomecrty" : "vozocrtx", {"time_counter", depth, "y", "x"},
                      [&](const Index& i) { return component(second, at(i, face), i[1], i[0], true_turn()); },
                      {{{"units", "m/s"}}});
    }

    /// Each square of the lattice is two triangles. Longitudes are from 0 to 360.
    void fvcom() const {
        NetcdfWriter file(stem + ".nc");
        clock(file, "time", "days since 1858-11-17 00:00:00", 1.0 / 24, 58'849);
        file.dimensions({{"node", side * side},
                         {"nele", 2 * (side - 1) * (side - 1)},
                         {"three", 3},
                         {"siglay", ocean_layers}});
        const auto node_at = [&](std::size_t node) { return at(Index{node / side, node % side}); };
        const auto corner = [&](std::size_t triangle, std::size_t k) {
            const std::size_t first = triangle / 2 / (side - 1) * side + triangle / 2 % (side - 1);
            return std::array{first, first + (triangle % 2 == 0 ? 1 : side), first + side + 1}[k];
        };
        file.variable("lon", {"node"}, [&](const Index& i) { return 360 + degrees_at(node_at(i[0])).x; }, {});
        file.variable("lat", {"node"}, [&](const Index& i) { return degrees_at(node_at(i[0])).y; }, {});
        file.variable("h", {"node"}, [](const Index&) { return 20; }, {});
        file.variable("siglay", {"siglay", "node"}, [](const Index& i) { return -layer_depth(i[0]) / 20; },
                      {});
        file.variable("nv", {"three", "nele"},
                      [&](const Index& i) { return static_cast<double>(corner(i[1], i[0]) + 1); }, {});
        for (const bool second : {false, true}) {
            const auto value = [&](const Index& i) {
                Point centre;
                for (std::size_t k = 0; k < 3; ++k)
                    centre = {centre.x + node_at(corner(i[2], k)).x / 3,
                              centre.y + node_at(corner(i[2], k)).y / 3};
                return component(second, centre, i[1], i[0], 0);
            };
            file.variable(second ? "v" : "u", {"time", "siglay", "nele"}, value, {{{"units", "meters s-1"}}});
        }
    }
};

}  // namespace

NetcdfWriter::NetcdfWriter(const std::filesystem::path& file, bool classic) {
    written(nc_create(file.c_str(), classic ? NC_CLOBBER : NC_NETCDF4, &id_));
}

NetcdfWriter::~NetcdfWriter() { nc_close(id_); }

void NetcdfWriter::dimensions(const std::map<std::string, std::size_t>& sizes) {
    for (const auto& [name, size] : sizes) {
        int dimension = 0;
        written(nc_def_dim(id_, name.c_str(), sizes_[name] = size, &dimension));
    }
}

void NetcdfWriter::variable(const std::string& name, const std::vector<std::string>& dimensions,
                            const std::function<double(const Index&)>& value, const Attributes& attributes) {
    std::vector<int> ids(dimensions.size());
    std::size_t count = 1;
    for (std::size_t i = 0; i < ids.size(); ++i) {
        written(nc_inq_dimid(id_, dimensions[i].c_str(), &ids[i]));
        count *= sizes_.at(dimensions[i]);
    }
    const bool packed = attributes.numbers.contains("scale_factor");
    const nc_type type = packed ? NC_SHORT : NC_DOUBLE;
    const double mark = -9999;
    int variable = 0;
    written(nc_def_var(id_, name.c_str(), type, static_cast<int>(ids.size()), ids.data(), &variable));
    written(nc_put_att_double(id_, variable, "_FillValue", type, 1, &mark));
    for (const auto& [key, text] : attributes.texts)
        written(nc_put_att_text(id_, variable, key.c_str(), text.size(), text.data()));
    for (const auto& [key, number] : attributes.numbers)
        written(nc_put_att_double(id_, variable, key.c_str(), NC_DOUBLE, 1, &number));
    std::vector<double> values;
    for (Index index(ids.size()); values.size() < count;) {
        double stored = value(index);
        if (packed)
            stored = std::round((stored - attributes.numbers.at("add_offset")) /
                                attributes.numbers.at("scale_factor"));
        values.push_back(std::isnan(stored) ? mark : stored);
        for (std::size_t i = index.size(); i-- > 0 && ++index[i] == sizes_.at(dimensions[i]);) index[i] = 0;
    }
    written(nc_enddef(id_));
    written(nc_put_var_double(id_, variable, values.data()));
    written(nc_redef(id_));
}

const std::vector<std::string>& ocean_conventions() {
    static const std::vector<std::string> all{"cf", "polar", "roms", "nemo", "fvcom"};
    return all;
}

std::string TestOcean::write(const std::string& convention, const Scratch& folder,
                             const std::string& name) const {
    const OceanFiles files{*this, folder / name, (convention == "roms" ? 30 : -130) * a_degree};
    if (convention == "cf") files.cf();
    if (convention == "polar") files.polar();
    if (convention == "roms") files.roms();
    if (convention == "fvcom") files.fvcom();
    if (convention != "nemo") return fmt::format("'{}*.nc'", name);
    files.nemo(false);
    files.nemo(true);
    return fmt::format("['{0}_U.nc', '{0}_V.nc']", name);
}

std::string square_sea(const Scratch& folder, const std::function<bool(Point)>& is_land) {
    TestRaster{40, 40, {utm_corner.x, 500, 0, utm_corner.y + 20'000, 0, -500}}
        .of([&](Point at) {
            return is_land && is_land({at.x - utm_corner.x, at.y - utm_corner.y}) ? 0 : 1;
        })
        .write(folder / "bay.tif");
    return "bay.map = 'bay.tif'\ndispersal.local = 0\ntime.years = 4\n";
}

}  // namespace baysim::test
