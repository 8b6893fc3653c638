# R's values, tables and maps as the plain data of a request.

# The fewest digits that read back exactly.
exactly <- function(numbers) {
  numbers <- as.double(numbers)
  short <- sprintf("%.15g", numbers)
  ifelse(is.finite(numbers) & suppressWarnings(as.numeric(short)) != numbers, sprintf("%.17g", numbers), short)
}

to_json <- function(value) {
  enc2utf8(as.character(jsonlite::toJSON(value, auto_unbox = TRUE, null = "null", json_verbatim = TRUE)))
}

add_part <- function(request, store, part) {
  request[[store]] <- c(request[[store]], list(part))
  list(at = length(request[[store]]) - 1L)
}

add_text <- function(request, text) add_part(request, "bytes", charToRaw(enc2utf8(text)))

packed_scalar <- function(value) {
  if (is.na(value)) {
    "NA"
  } else if (is.numeric(value)) {
    if (is.finite(value)) structure(exactly(value), class = "json") else tolower(value)
  } else if (is.logical(value)) {
    value
  } else {
    as.character(value)
  }
}

packed <- function(value, request) {
  if (is.null(value)) {
    NULL
  } else if (is.raw(value)) {
    add_part(request, "bytes", value)
  } else if (is.function(value)) {
    packed_rule(value, request)
  } else if (inherits(value, c("baysim_scenario", "baysim_result"))) {
    packed_scenario(value, request)
  } else if (is.data.frame(value) || is.array(value) || inherits(value, c("sfc", "SpatVector", "SpatRaster"))) {
    packed_data(value, request)
  } else {
    packed_values(value, request)
  }
}

packed_values <- function(value, request) {
  if (!is.list(value) && !is.atomic(value)) {
    refuse("a value of the class ", class(value)[1], " cannot be given to baysim")
  }
  if (is.atomic(value) && length(value) == 1 && is.null(names(value))) {
    return(packed_scalar(value))
  }
  if (!all(nzchar(names(value))) || anyDuplicated(names(value)) > 0) {
    refuse("give each value of a list a name of its own, or none a name: ", toString(names(value)))
  }
  lapply(as.list(value), packed, request)
}

packed_rule <- function(rule, request) {
  name <- attr(rule, "baysim_rule")$name
  if (is.null(name)) refuse("a function needs a name: give it to strategy() or harvest_rule() first")
  assign(name, rule, request$rules)
  name
}

packed_scenario <- function(holder, request) {
  for (rule in .subset2(holder, "rules")) packed_rule(rule, request)
  files <- files_at_hand(holder)
  main <- intersect(c("plan.toml", "best.toml", "fitted.toml", "scenario.toml"), names(files))
  if (length(main) == 0) refuse("the result of ", holder$command, " holds no scenario")
  packed(folder_of(files, main[1]), request)
}

folder_of <- function(files, main = NULL) c(list(`$` = "folder", files = files), main = main)

packed_data <- function(value, request) {
  if (inherits(value, c("sf", "sfc", "SpatVector"))) {
    packed_shapes(value, request)
  } else if (is.data.frame(value)) {
    packed_table(value, request)
  } else if (inherits(value, "baysim_map")) {
    about <- attributes(value)
    packed_raster(about$x, about$y, t(unclass(value)), about$crs, about$units, request)
  } else if (inherits(value, "SpatRaster")) {
    if (terra::nlyr(value) != 1) refuse("this raster has ", terra::nlyr(value), " layers; pick one with [[ ]]")
    x <- terra::xFromCol(value, seq_len(ncol(value)))
    y <- terra::yFromRow(value, seq_len(nrow(value)))
    packed_raster(x, y, terra::values(value), terra::crs(value), terra::units(value), request)
  } else {
    refuse("a bare matrix has no place on the map; give a terra raster, or put its values into another map")
  }
}

packed_raster <- function(x, y, values, projection, unit, request) {
  numbers <- lapply(list(x = x, y = y, values = values), function(part) add_part(request, "numbers", as.double(part)))
  c(list(`$` = "raster", projection = projection, unit = unit), numbers)
}

packed_shapes <- function(shapes, request) {
  file <- tempfile(fileext = ".geojson")
  on.exit(unlink(file))
  if (inherits(shapes, "SpatVector")) {
    terra::writeVector(shapes, file, filetype = "GeoJSON", options = NULL)
    projection <- terra::crs(shapes)
  } else {
    sf::st_write(shapes, file, layer = "shapes", quiet = TRUE)
    projection <- sf::st_crs(shapes)$wkt
  }
  list(
    `$` = "shapes", geojson = add_part(request, "bytes", readBin(file, "raw", file.size(file))),
    projection = if (length(projection) == 0 || is.na(projection)) "" else projection
  )
}

packed_table <- function(table, request) {
  quoted <- function(text) paste0('"', gsub('"', '""', enc2utf8(text), fixed = TRUE), '"')
  fields <- lapply(unname(as.list(table)), function(column) {
    ifelse(is.na(column), "", if (is.numeric(column)) exactly(column) else quoted(as.character(column)))
  })
  lines <- c(paste(quoted(names(table)), collapse = ","), do.call(paste, c(fields, sep = ",")), "")
  data <- list(`$` = "table", csv = add_text(request, paste(lines, collapse = "\n")))
  # A table that is no longer than a scenario's lists may stand for one.
  if (nrow(table) <= 10000) {
    # jsonlite would round the numbers.
    rows <- list2DF(lapply(table, function(column) {
      if (is.numeric(column)) structure(ifelse(is.finite(column), exactly(column), "null"), class = "json") else column
    }))
    data$rows <- add_text(request, to_json(rows))
  }
  data
}
