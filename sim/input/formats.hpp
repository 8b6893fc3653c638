#pragma once

#include <string>

#include "baysim/world/gis/local_file.hpp"

namespace baysim {

enum class Format { geotiff, netcdf, ascii_grid, binary_shapes, geojson, kml_or_gpx, table };

/// The file itself, or if it is an archive, the map or table in it. Where there are several, `layer` must
/// name one, and is then emptied; `layer_option` is how the user gives it.
gis::LocalFile unpacked(const std::filesystem::path& file, std::string& layer,
                        const std::string& layer_option);

/// By the content, whatever the name. Refuses, by its name, a format that baysim knows and does not read.
Format format_of(const gis::LocalFile& file);

std::string bytes_of(const gis::LocalFile& file, std::uintmax_t most_bytes);
/// The ASCII characters at its start, which are all that tells one text format from another in any encoding.
std::string plain_opening(const gis::LocalFile& file);

}  // namespace baysim
