#include "baysim/world/gis/xml.hpp"

#include <cpl_minixml.h>
#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/gdal.hpp"

namespace baysim::gis {
namespace {

std::string_view local_name(const CPLXMLNode& node) {
    const std::string_view name = node.pszValue;
    return name.substr(name.rfind(':') + 1);
}

const CPLXMLNode* first_in(const CPLXMLNode* node) { return node != nullptr ? node->psChild : nullptr; }

const CPLXMLNode* named_in(const CPLXMLNode* node, CPLXMLNodeType type, std::string_view name) {
    const CPLXMLNode* own = first_in(node);
    while (own != nullptr && (own->eType != type || local_name(*own) != name)) own = own->psNext;
    return own;
}

bool is_deeper(const CPLXMLNode* node, int depth) {
    for (const CPLXMLNode* own = node->psChild; own != nullptr; own = own->psNext) {
        if (depth == 0 || is_deeper(own, depth - 1)) return true;
    }
    return false;
}

}  // namespace

std::string_view Xml::name() const { return node_ != nullptr ? local_name(*node_) : ""; }

std::vector<Xml> Xml::children(std::string_view name) const {
    std::vector<Xml> found;
    for (const CPLXMLNode* own = first_in(node_); own != nullptr; own = own->psNext) {
        if (own->eType == CXT_Element && (name.empty() || local_name(*own) == name)) found.emplace_back(own);
    }
    return found;
}

Xml Xml::child(std::string_view name) const { return Xml(named_in(node_, CXT_Element, name)); }

std::string Xml::attribute(std::string_view name) const {
    return Xml(named_in(node_, CXT_Attribute, name)).text();
}

std::string Xml::text() const {
    std::string all;
    for (const CPLXMLNode* own = first_in(node_); own != nullptr; own = own->psNext) {
        if (own->eType == CXT_Text) all += own->pszValue;
        if (own->eType == CXT_Element) all += Xml(own).text();
    }
    return all;
}

XmlDocument::XmlDocument(const std::string& text, const std::string& name) {
    constexpr std::size_t most_xml_bytes = std::size_t{128} << 20U;
    if (text.size() > most_xml_bytes)
        throw InputError(name, "its XML has more than 128 MiB, which is the limit");
    start_gdal();
    CPLErrorReset();
    tree_.reset(CPLParseXMLString(text.c_str() + (text.starts_with("\xEF\xBB\xBF") ? 3 : 0)),
                CPLDestroyXMLNode);
    const CPLXMLNode* root = tree_.get();
    while (root != nullptr && (root->eType != CXT_Element || root->pszValue[0] == '?')) root = root->psNext;
    if (root == nullptr)
        throw InputError(name, fmt::format("this is not sound XML: {:.200}", CPLGetLastErrorMsg()));
    if (is_deeper(root, 100))
        throw InputError(name, "its XML is nested more than 100 deep, which is the limit");
    root_ = Xml(root);
}

}  // namespace baysim::gis
