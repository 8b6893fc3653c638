#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

class ResultFolder;
struct StagedShards;

/// An option's value that names a file, as in 2024=survey.tif:2.
struct FileInValue {
    std::string before;
    std::filesystem::path file;
    std::string after;
};

struct Option {
    std::string name;   ///< without the dashes
    std::string value;  ///< what help calls its value; a switch has none
    std::string help;
    std::string fallback{};
    bool repeats = false;

    /// "--runs N".
    std::string flag() const { return "--" + name + (value.empty() ? "" : " " + value); }
    /// The help, with any default.
    std::string meaning() const { return help + (fallback.empty() ? "" : " Default: " + fallback + "."); }
    /// The file that a value names, if the option takes one and it is there.
    std::optional<FileInValue> file_in(const std::string& given) const;
};

/// A command line, parsed. A value that does not suit is refused under its option's name.
class Arguments {
public:
    /// Refuses an option that is not among `options`.
    Arguments(const std::vector<std::string>& words, const std::vector<Option>& options);

    const std::vector<std::string>& operands() const { return operands_; }
    bool has(const std::string& option) const { return values_.contains(option); }
    const std::string& text(const std::string& option) const;
    /// Each use of an option that repeats.
    std::vector<std::string> all(const std::string& option) const;
    /// A value such as "a,b,c".
    std::vector<std::string> list(const std::string& option) const;
    double number(const std::string& option, Range range) const;
    int integer(const std::string& option, Range range) const;
    const std::string& choice(const std::string& option, const std::vector<std::string>& choices) const;

    /// What --set and --seed change, as KEY=VALUE.
    std::vector<std::string> changes() const;
    /// The first operand, with those changes.
    Scenario scenario() const;
    std::optional<std::filesystem::path> out() const;

    ResultFolder* folder = nullptr;        ///< that of --out, which `perform` holds while the command runs
    const StagedShards* merged = nullptr;  ///< if merge is giving the command again

private:
    std::vector<std::string> operands_;
    std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
    std::string name;
    std::string operands;  ///< as help shows them: "SCENARIO", "FOLDER..." or ""
    std::string summary;   ///< one line
    std::string details;
    std::string example;
    std::vector<Option> options;  ///< besides the shared ones
    std::function<Findings(const Arguments&)> run;
    bool uses_ranks = false;  ///< whether every MPI rank takes part; otherwise only the first does
};

const std::vector<Command>& commands();
const std::vector<Option>& shared_options();

/// Options and their help, in two columns.
std::string describe(const std::vector<Option>& options);

}  // namespace baysim
