#pragma once

#include <filesystem>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace baysim::ocean {

class Netcdf;

struct Dimension {
    std::string name;
    std::size_t size = 0;

    bool operator==(const Dimension&) const = default;
};

/// A variable of numbers, or one that only holds attributes. It lives as long as its file.
struct Variable {
    const Netcdf* file = nullptr;
    int id = 0;
    std::string name{};
    std::vector<Dimension> dimensions{};
    std::map<std::string, std::string> texts{};  ///< attributes, by their names in lower case
    std::map<std::string, std::vector<double>> numbers{};
    std::vector<double> marks{};  ///< stored values that mean no data

    /// "" if there is no such attribute.
    std::string text(const std::string& attribute) const;
    std::optional<double> number(const std::string& attribute) const;
    std::string unit() const;
    bool has(const std::string& dimension) const;
    std::size_t size() const;

    /// A block, unpacked, with NaN for no data.
    std::vector<double> read(std::span<const std::size_t> start, std::span<const std::size_t> count) const;
    std::vector<double> read_all() const;

    [[noreturn]] void refuse(const std::string& cause) const;
};

/// A local NetCDF file of any of its formats. Nothing outside netcdf.cpp includes libnetcdf.
class Netcdf {
public:
    explicit Netcdf(const std::filesystem::path& path);
    ~Netcdf();
    Netcdf(const Netcdf&) = delete;
    Netcdf& operator=(const Netcdf&) = delete;

    const std::string& name() const { return name_; }
    int id() const { return id_; }
    const std::vector<Variable>& variables() const { return variables_; }
    /// Null if it has none of that name.
    const Variable* find(const std::string& name) const;

private:
    void read_header(std::uintmax_t file_bytes);

    std::string name_;
    int id_ = -1;
    std::vector<Variable> variables_;
};

/// A file with a component of the current, and after it those beside it that may hold its grid.
class Catalogue {
public:
    explicit Catalogue(std::vector<const Netcdf*> files) : files_(std::move(files)) {}

    /// The variable under the first of these names that any file has, or null.
    const Variable* find(std::initializer_list<std::string> names) const;
    /// The one that gives the values along a dimension, or null.
    const Variable* axis(const Dimension& dimension) const;
    std::vector<const Variable*> all() const;

private:
    std::vector<const Netcdf*> files_;
};

std::string lower_case(std::string text);
std::vector<std::string> words_in(const std::string& text);
bool is_among(std::string_view word, std::initializer_list<std::string_view> words);

}  // namespace baysim::ocean
