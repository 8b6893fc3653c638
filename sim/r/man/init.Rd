% Generated from the command table by: cmake --build build --target reference
\encoding{UTF-8}
\name{init}
\alias{init}
\title{Write a scenario to start from, on your own map if you give one}
\description{
DIR gets scenario.toml, copies of the files that it names, and preview.png. Files may be in any
projection. Without \code{map}, a survey of another water gets its coast from the GSHHG shoreline.
If the survey has dates, the scenario starts in the year of its first find.
}
\usage{
init(
  folder = NULL, ..., from = NULL, map = NULL, map_shows = NULL,
  sea_point = NULL, extent = NULL, cell = NULL, depth = NULL, habitat = NULL,
  ports = NULL, survey = NULL, unit = NULL, name = NULL, invader_only = NULL,
  years = NULL, layer = NULL, sheet = NULL, column = NULL, where = NULL,
  role = NULL, kind = NULL, full = NULL, sites = NULL, projection = NULL,
  nodata = NULL, encoding = NULL, decimal = NULL, set = NULL, seed = NULL,
  threads = NULL, out = NULL, force = NULL, progress = NULL
)
}
\arguments{
\item{folder}{Where to write it. Without one, the result's scenario holds it in memory.}
\item{...}{Options of a later version.}
\item{from}{The scenario to start from. Default: saint-brieuc.}
\item{map}{The bay: a raster, polygons or a coastline. A path, or the data itself.}
\item{map_shows}{sea or land: what the map's polygons or positive cells are.}
\item{sea_point}{A point at sea, which a coastline of lines needs. LON,LAT as text or a list.}
\item{extent}{The part of the map to use. W,S,E,N as text or a list.}
\item{cell}{Side of a cell; by default, one that keeps runs quick.}
\item{depth}{A raster of depths, with or in place of \code{map}. A path, or the data itself.}
\item{habitat}{A map of habitat quality. A path, or the data itself.}
\item{ports}{A table or points of ports. A path, or the data itself.}
\item{survey}{The invader's starting cover, or the stock in a model without one: a table of stations, points,
polygons or a raster. A path, or the data itself.}
\item{unit}{Of the survey, if its header does not say: fraction, percent, presence, t/ha and so on.}
\item{name}{The scenario's title.}
\item{invader_only}{No fishery: the damage is a cost for each invaded hectare.}
\item{years}{The survey's year or years that make the starting map. FIRST:LAST as text or a list.}
\item{layer}{The NetCDF variable, GeoPackage layer, or file within an archive.}
\item{sheet}{The sheet of a workbook, by name or number.}
\item{column}{The column or attribute with the values; none for sightings.}
\item{where}{Use only these rows, such as one species'. Put | between values. COLUMN=VALUE as text, or values by
name.}
\item{role}{Say which column is which, or ROLE=none. The roles are longitude, latitude, x, y, position,
longitude_minutes, latitude_minutes, longitude_seconds, latitude_seconds, longitude_hemisphere,
latitude_hemisphere, site, year, species, status, haul, value, depth, name, vessels, ignore.
ROLE=COLUMN as text, or values by name.}
\item{kind}{What the records are: sightings, presence, count, density, cover.}
\item{full}{The count or density that is full cover.}
\item{sites}{A second table with the positions. A path, or the data itself.}
\item{projection}{The file's projection, if it states none or a wrong one. EPSG:N as text or a list.}
\item{nodata}{A value that means no data, if the file does not say so.}
\item{encoding}{The encoding of text that is not Unicode; by default Windows-1252.}
\item{decimal}{point or comma, where a table does not show which.}
\item{set}{Change a scenario key. KEY=VALUE as text, or values by name.}
\item{seed}{Seed of the random streams, in place of the scenario's.}
\item{threads}{Threads to use; all cores by default. Results do not depend on it.}
\item{out}{A folder to write every file into, and to keep checkpoints in.}
\item{force}{Write into a folder that is not empty, in place of any earlier result.}
\item{progress}{Whether to draw a bar, or a function of the label, the steps done and their total. By default there
is a bar if someone is watching.}
}
\value{A \link{baysim_result}.}
\seealso{\link{baysim-package} says how values and data are given.}
