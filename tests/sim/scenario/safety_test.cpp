#include <atomic>
#include <set>
#include <thread>

#include <arpa/inet.h>
#include <fmt/format.h>
#include <unistd.h>

#include "baysim/sim/models/load.hpp"
#include "baysim/sim/scenario/bay_map.hpp"
#include "baysim/sim/scenario/limits.hpp"
#include "support/maps.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// Counts the connections to a port of its own on the loopback interface.
class LoopbackListener {
public:
    LoopbackListener() {
        socklen_t size = sizeof address_;
        REQUIRE(bind(socket_, address(), size) + listen(socket_, 8) +
                    getsockname(socket_, address(), &size) ==
                0);
        thread_ = std::thread([this] {
            for (int client = 0; (client = accept(socket_, nullptr, nullptr)) >= 0; close(client))
                ++connections;
        });
    }
    ~LoopbackListener() {
        shutdown(socket_, SHUT_RDWR);
        thread_.join();
        close(socket_);
    }

    std::string url() const { return fmt::format("http://127.0.0.1:{}/map", ntohs(address_.sin_port)); }
    /// Connects, and waits to be counted.
    void knock() {
        const int client = socket(AF_INET, SOCK_STREAM, 0);
        char byte = 0;
        CHECK(connect(client, address(), sizeof address_) + read(client, &byte, 1) == 0);
        close(client);
    }

    std::atomic<int> connections = 0;

private:
    sockaddr* address() { return reinterpret_cast<sockaddr*>(&address_); }

    int socket_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    sockaddr_in address_{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
    std::thread thread_;
};

std::string refusal_to_start(const Scratch& folder, const std::string& lines) {
    return refusal([&] { Simulation(scenario_in(folder, lines)); });
}

}  // namespace

TEST_SUITE("safety and limits") {
    TEST_CASE("no scenario or map makes a connection") {
        setenv("no_proxy", "*", 1);  // so that a request could go nowhere but to the listener
        LoopbackListener listener;
        const Scratch folder;
        const std::string url = listener.url();
        for (const std::string& path :
             {url, "/vsicurl/" + url, "/vsizip//vsicurl/" + url + ".zip/a.tif", "NETCDF:\"" + url + "\":a"})
            CHECK(has(refusal_to_start(folder, "bay.map = '" + path + "'"), "must name a local file"));
        CHECK(has(refusal([&] { load_scenario(folder.write("s.toml", "extends = '" + url + "'")); }),
                  "there is no scenario file"));
        CHECK(has(refusal([&] { MapFile{"/vsicurl/" + url}.kind(); }), "no such file"));

        const std::string pointer = fmt::format(
            R"(<VRTDataset rasterXSize="20" rasterYSize="10"><Metadata><MDI key="INTERNAL_MASK_FLAGS_1">2</MDI></Metadata>
               <VRTRasterBand dataType="Byte" band="1"><SimpleSource><SourceFilename>/vsicurl/{}</SourceFilename>
               </SimpleSource></VRTRasterBand></VRTDataset>)",
            url);
        folder.write("disguised.tif", pointer);
        CHECK(has(refusal_to_start(folder, "bay.map = 'disguised.tif'"), "XML of the kind"));
        TestRaster().write(folder / "bay.tif");
        for (const char* side_file : {"bay.tif.msk", "bay.tif.ovr"}) folder.write(side_file, pointer);
        CHECK(refusal_to_start(folder, "bay.map = 'bay.tif'\nbay.cell_m = 200") == "");

        for (const Json& crs : {Json{{"type", "link"}, {"properties", {{"href", url}}}},
                                Json{{"type", "url"}, {"properties", {{"url", url}}}},
                                Json{{"type", "name"}, {"properties", {{"name", url}}}}}) {
            Json shapes = Json::parse(utm_geojson({{utm_rectangle(0, 0, 500, 500), "{}"}}));
            shapes["crs"] = crs;
            folder.write("linked.geojson", shapes.dump());
            refusal_to_start(folder, "bay.map = 'linked.geojson'");
        }
        listener.knock();
        CHECK(listener.connections == 1);
    }

    TEST_CASE("a run writes only under its output folder whatever its names") {
        const Scratch folder;
        convert_shapes(folder.write("bay.geojson", utm_geojson({{utm_rectangle(0, 0, 900, 900), "{}"}})),
                       folder / "bay.gpkg");
        TestRaster().of([](Point) { return 0.2; }).write(folder / "cover.tif");
        scenario_in(folder, R"(name = '../../escape'
            time.years = 1
            bay.map = 'bay.gpkg'
            invader = { map = 'cover.tif', name = '../escape' }
            ports = [{ name = '../escape', x = 520050, y = 5385050 }]
            zones = [{ name = '../escape', use = 'close', file = 'bay.geojson' }])");
        CHECK(test::baysim({"run", folder / "scenario.toml", "--out", folder / "deep/out"}).status == 0);
        std::set<std::string> names;
        for (const char* within_folder : {"", "deep"}) {
            for (const auto& entry : std::filesystem::directory_iterator(folder / within_folder))
                names.insert(entry.path().filename());
        }
        CHECK(names ==
              std::set<std::string>{"bay.geojson", "bay.gpkg", "cover.tif", "deep", "out", "scenario.toml"});
    }

    TEST_CASE("each limit is refused with what to change") {
        const Scratch folder;
        CHECK(has(refusal_to_start(folder, "bay = { width_m = 2e7, height_m = 2e7, cell_m = 1 }"),
                  "the limit is 100,000,000 cells; set bay.cell_m to"));
        CHECK(has(refusal_to_start(folder, "time.years = 10001"), "from 1 to 10000"));
        CHECK(has(refusal_to_start(folder, "fleet.vessels = 1000001"), "from 1 to 1000000"));
        // Only the header is there, so a refusal for its size shows that no cell was read first.
        folder.write("vast.asc", "ncols 9000\nnrows 9000\nxllcorner 0\nyllcorner 0\ncellsize 100\n");
        CHECK(
            has(refusal_to_start(folder, "bay.map = 'vast.asc'\nbay.cell_m = 10"), "90,000 × 90,000 cells"));
        folder.write("vaster.asc", "ncols 900000\nnrows 900000\nxllcorner 0\nyllcorner 0\ncellsize 100\n");
        CHECK(has(refusal_to_start(folder, "bay.map = 'vaster.asc'"), "the limit for an ASCII grid"));
        std::string dotted = "a";
        for (int i = 0; i < 50'000; ++i) dotted += ".a";
        CHECK(has(refusal_to_start(folder, dotted + " = 1"), "nested more than 16 deep"));
        CHECK(has(refusal_to_start(folder, "a = " + std::string(100'000, '[')), "nested"));
        folder.write("deep.geojson", R"({"type":"Polygon","coordinates":)" + std::string(100'000, '['));
        CHECK(has(refusal_to_start(folder, "bay.map = 'deep.geojson'"), "not sound GeoJSON"));
        std::filesystem::resize_file(folder.write("long.toml", ""), 17 << 20);
        CHECK(
            has(refusal([&] { load_scenario(folder / "long.toml"); }), "the limit for its kind is 16777216"));
    }

    TEST_CASE("a grid past the memory is refused with a size of cell that fits") {
        const Scratch folder;
        const Scenario scenario = scenario_in(folder, "bay = { width_m = 5e4, height_m = 5e4, cell_m = 10 }");
        const auto refused = [](const Scenario& tried, std::size_t runs, double memory) {
            return refusal([&] { refuse_oversized(tried, GridSize{read_frame(tried)}, runs, memory); });
        };
        CHECK(refused(scenario, 1, 2e9) == "");
        CHECK(has(refused(scenario, 8, 2e9), "for 8 runs at once, and there are 2 GB; lower --threads"));
        CHECK(has(refused(scenario, 1, 1e9), "set bay.cell_m to 20 or more"));
        CHECK(refused(scenario.with("bay.cell_m", 20.0), 1, 1e9) == "");

        // Two moving stocks on a million cells were measured at 1.34 GB.
        const Scenario salmon =
            parse_scenario("model = 'interbreeding'\nbay = { width_m = 1e5, height_m = 1e5 }", "s.toml");
        CHECK(has(refused(salmon, 1, 1.3e9), "would need about"));
        CHECK(memory_needed(salmon, {read_frame(salmon), 0.1}) < 0.3e9);
    }
}

TEST_SUITE("scenario files as people save them") {
    TEST_CASE("each encoding reads alike from a path with spaces and accents") {
        const Scratch folder;
        std::filesystem::create_directories(folder / "Baie d'été/mes cartes");
        TestRaster().write(folder / "Baie d'été/mes cartes/côte.tif");
        const std::u16string text =
            u"model = 'space-competition'\r\nname = 'Dahouët'\r\n[bay]\r\nmap = 'mes cartes\\côte.tif'\r\n";
        std::string utf8;
        std::string western;
        std::string little = "\xFF\xFE";
        std::string big = "\xFE\xFF";
        for (const char16_t letter : text) {
            const auto byte = static_cast<char>(letter);
            utf8 += letter < 128 ? std::string{byte} : std::string{'\xC3', static_cast<char>(letter - 0x40)};
            western += byte;
            little += {byte, '\0'};
            big += {'\0', byte};
        }
        for (const std::string& bytes :
             {utf8, "\xEF\xBB\xBF" + utf8, western, little, big, little.substr(2), utf8 + "# \xE9"}) {
            const Scenario scenario = load_scenario(folder.write("Baie d'été/scénario 1.toml", bytes));
            CHECK(scenario.text("name") == "Dahouët");
            CHECK(read_frame(scenario).columns == 20);
        }
    }

    TEST_CASE("a scenario extends another whose paths start from its own folder") {
        const Scratch folder;
        std::filesystem::create_directories(folder / "la base");
        TestRaster().write(folder / "la base/bay.tif");
        folder.write("la base/base.toml", "extends = 'saint-brieuc'\nbay.map = 'bay.tif'\nnative.price = 5");
        folder.write("ports.csv", "name,x,y\nQuay,520050,5385050\n");
        const Scenario child = load_scenario(folder.write(
            "child.toml", "extends = 'la base\\base.toml'\nnative.growth = 0.3\nbay.ports = 'ports.csv'"));
        CHECK(child.number("native.growth") == 0.3);
        CHECK(child.number("native.price") == 5);
        CHECK(child.text("native.name") == "Scallop");
        CHECK(child.entries("ports").size() == 1);
        CHECK(read_frame(child).columns == 20);
        CHECK(has(refusal([&] { load_scenario(folder.write("loop.toml", "extends = 'loop.toml'")); }),
                  "in a circle"));
    }
}
