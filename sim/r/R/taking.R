# The plain data of a reply as tables, maps and shapes.

has_package <- function(name) !(name %in% getOption("baysim.without")) && requireNamespace(name, quietly = TRUE)

with_na <- function(numbers) replace(numbers, is.nan(numbers), NA)

table_of <- function(columns) {
  values <- lapply(columns, function(column) {
    if (is.null(column$texts)) {
      return(with_na(column$numbers))
    }
    vapply(column$texts, function(text) if (is.null(text)) NA_character_ else text, "")
  })
  names(values) <- vapply(columns, `[[`, "", "name")
  units <- stats::setNames(vapply(columns, `[[`, "", "unit"), names(values))
  structure(list2DF(values), units = units[nzchar(units)])
}

# A name such as 007 stays text.
table_of_csv <- function(content) {
  table <- utils::read.csv(text = text_of(content), colClasses = "character", check.names = FALSE, na.strings = NULL)
  table[] <- lapply(table, function(column) {
    if (all(grepl("^-?(0|[1-9][0-9]*)(\\.[0-9]+)?(e[-+][0-9]+)?$", column))) as.numeric(column) else column
  })
  table
}

matrix_of <- function(raster) {
  structure(
    matrix(with_na(raster$values), length(raster$y), byrow = TRUE),
    x = raster$x, y = raster$y, crs = raster$projection, units = raster$unit, label = raster$label,
    class = "baysim_map"
  )
}

map_of <- function(raster, name) {
  if (!has_package("terra")) {
    return(matrix_of(raster))
  }
  half <- max(diff(raster$x), -diff(raster$y)) / 2
  map <- terra::rast(
    nrows = length(raster$y), ncols = length(raster$x), crs = raster$projection, vals = with_na(raster$values),
    extent = terra::ext(c(range(raster$x), range(raster$y)) + c(-half, half)), names = name
  )
  terra::units(map) <- raster$unit
  map
}

shapes_of <- function(geojson) {
  if (!has_package("sf")) {
    return(jsonlite::parse_json(text_of(geojson)))
  }
  shapes <- sf::st_read(text_of(geojson), quiet = TRUE)
  # On a bay without a projection, they are in its metres.
  if (nrow(shapes) > 0 && max(abs(sf::st_bbox(shapes))) > 360) sf::st_crs(shapes) <- NA
  shapes
}

print.baysim_map <- function(x, ...) {
  cat(sprintf("<Map of %s (%s): %d rows from the north, %d columns>\n", attr(x, "label"), attr(x, "units"),
              nrow(x), ncol(x)))
  invisible(x)
}
