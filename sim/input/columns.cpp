#include "baysim/sim/input/columns.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/table_cells.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

ColumnName::ColumnName(const std::string& header)
    : text(header), key(cells::header(header).key), words(cells::words_in(header)) {}

bool ColumnName::has(std::string_view any) const {
    for (const std::string& wanted : split(any, ' ')) {
        const auto matches = [&](const std::string& word) {
            return wanted.ends_with('*') ? word.starts_with(wanted.substr(0, wanted.size() - 1))
                                         : word == wanted;
        };
        if (std::any_of(words.begin(), words.end(), matches) || (wanted == key && words.size() > 1))
            return true;
    }
    return false;
}

bool ColumnName::is(std::string_view any) const {
    const std::vector<std::string> wanted = split(any, ' ');
    return std::count(wanted.begin(), wanted.end(), key) > 0;
}

const std::vector<std::string>& column_roles() {
    static const std::vector<std::string> roles = split(
        "longitude latitude x y position longitude_minutes latitude_minutes longitude_seconds "
        "latitude_seconds longitude_hemisphere latitude_hemisphere "
        "site year species status haul value depth name vessels ignore",
        ' ');
    return roles;
}

std::vector<std::pair<std::string, std::string>> assignments_in(const std::string& text,
                                                                const std::string& option) {
    std::vector<std::pair<std::string, std::string>> pairs;
    for (const std::string& part : split(text, ';')) {
        const std::size_t equals = part.find('=');
        if (equals != std::string::npos) {
            pairs.emplace_back(trimmed(part.substr(0, equals)), trimmed(part.substr(equals + 1)));
        } else if (!part.empty()) {
            throw InputError(option, fmt::format("\"{}\" is not of the form NAME=VALUE", part));
        }
    }
    return pairs;
}

Columns::Columns(const MapFile& file, const std::vector<std::string>& headers)
    : file_(file), names_(headers.begin(), headers.end()), uses_(headers.size()) {
    for (const auto& [role, header] : assignments_in(file.roles, file.option("role"))) {
        if (std::count(column_roles().begin(), column_roles().end(), role) == 0)
            throw InputError(file.option("role"), fmt::format("there is no role \"{}\".{} The roles are {}.",
                                                              role, did_you_mean(role, column_roles()),
                                                              fmt::join(column_roles(), ", ")));
        given_.emplace(role, header);
    }
    if (!file.column.empty()) given_.emplace("value", file.column);
    // A column that the user has spoken for is no candidate for anything else.
    for (const auto& [role, header] : given_) {
        const bool may_be_of_sites = !file.sites.empty() && !find(header);
        if (header == "none" || may_be_of_sites) continue;
        uses_[named(header, file.option(header == file.column ? "column" : "role"))] =
            role == "ignore" ? "ignored, as asked" : role;
    }
}

std::optional<std::size_t> Columns::find(const std::string& header) const {
    const std::string key = cells::header(header).key;
    for (const bool exactly : {true, false}) {
        std::vector<std::size_t> found;
        for (std::size_t column = 0; column < size(); ++column) {
            if (exactly ? names_[column].text == header : !key.empty() && names_[column].key == key)
                found.push_back(column);
        }
        if (found.size() > 1)
            file_.refuse(fmt::format("columns {} (\"{}\") and {} (\"{}\") could both be \"{}\"; rename one",
                                     found[0] + 1, names_[found[0]].text, found[1] + 1, names_[found[1]].text,
                                     header));
        if (!found.empty()) return found[0];
    }
    return std::nullopt;
}

std::size_t Columns::named(const std::string& header, const std::string& option) const {
    if (const std::optional<std::size_t> found = find(header)) return *found;
    std::vector<std::string> all;
    for (const ColumnName& name : names_) all.push_back(name.text);
    file_.refuse(fmt::format("{} names \"{}\", but the file has \"{:.600}\".{}", option, header,
                             fmt::format("{}", fmt::join(all, "\", \"")), did_you_mean(header, all)));
}

std::string Columns::given(const std::string& role) const {
    const auto found = given_.find(role);
    return found == given_.end() ? "" : found->second;
}

std::optional<std::size_t> Columns::take(const std::string& role, const Fit& fit) {
    if (const std::string header = given(role); !header.empty())
        return header == "none" ? std::nullopt : find(header);
    std::vector<std::size_t> best;
    int most = 1;
    for (std::size_t column = 0; column < size(); ++column) {
        const int score = is_free(column) ? fit(names_[column], column) : 0;
        if (score > most) best.clear();
        if (score >= most) best.push_back(column);
        most = std::max(most, score);
    }
    if (best.empty()) return std::nullopt;
    if (best.size() > 1) {
        std::vector<std::string> rivals;
        rivals.reserve(best.size());
        for (const std::size_t column : best) rivals.push_back(names_[column].text);
        file_.refuse(fmt::format("the {} could be in \"{}\"; choose with {}",
                                 role == "value" ? "values" : role, fmt::join(rivals, "\" or \""),
                                 role == "value" ? file_.option("column") : how_to_name(role)));
    }
    use(best.front(), role);
    return best.front();
}

void Columns::use(std::size_t column, const std::string& as) { uses_[column] = as; }

std::vector<ColumnUse> Columns::uses() const {
    std::vector<ColumnUse> all;
    for (std::size_t column = 0; column < size(); ++column)
        all.push_back({file_.name(), names_[column].text, uses_[column]});
    return all;
}

std::string Columns::how_to_name(const std::string& role, const std::string& column) const {
    return fmt::format("{} \"{}={}\"", file_.option("role") + (file_.option_prefix == "--" ? "" : " ="), role,
                       column);
}

}  // namespace baysim
