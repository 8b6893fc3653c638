#pragma once

#include "baysim/sim/bridge/workspace.hpp"
#include "baysim/sim/cli/command.hpp"

namespace baysim::bridge {

/// Turns a language's values into the words of a command line. How a list or a mapping is spelt follows from
/// the option's row of the command table, so a new option needs nothing here.
class Wording {
public:
    Wording(const Parcel& request, Workspace& workspace) : request_(&request), workspace_(&workspace) {}

    /// Words for a mapping from options' names to values. Null leaves an option out.
    std::vector<std::string> options(const Command& command, const Json& given);
    /// KEY=VALUE, for a mapping from scenario keys to values.
    std::vector<std::string> changes(const Json& given);
    /// One value as a word. `name` is that of the file, if it needs one.
    std::string word(const Json& value, const std::string& name, char between = ',');

private:
    void add_change(std::vector<std::string>& changes, const std::string& key, const Json& value);
    std::string toml(const Json& value, const std::string& name);
    Json entries_of(const std::string& list, const Json& data);

    const Parcel* request_;
    Workspace* workspace_;
};

}  // namespace baysim::bridge
