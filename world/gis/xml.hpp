#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct CPLXMLNode;

namespace baysim::gis {

/// An element, or none. Names are matched without their namespaces.
class Xml {
public:
    explicit Xml(const CPLXMLNode* node = nullptr) : node_(node) {}
    explicit operator bool() const { return node_ != nullptr; }

    std::string_view name() const;
    /// All of them, without a name.
    std::vector<Xml> children(std::string_view name = "") const;
    Xml child(std::string_view name) const;
    std::string attribute(std::string_view name) const;
    /// Its own and its descendants'.
    std::string text() const;

private:
    const CPLXMLNode* node_;
};

/// Entities, links and includes are never resolved. Refuses text that is not XML or is nested too deep.
class XmlDocument {
public:
    XmlDocument(const std::string& text, const std::string& name);
    Xml root() const { return root_; }

private:
    std::shared_ptr<CPLXMLNode> tree_;
    Xml root_;
};

}  // namespace baysim::gis
