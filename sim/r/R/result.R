# What a command found. It holds only plain data, so saveRDS keeps it.

# Whether merge, sweep or optimize is meant as baysim's, and not as R's own.
is_for_baysim <- function(given) {
  is_one <- function(it) inherits(it, c("baysim_scenario", "baysim_result")) || (is.character(it) && is.null(dim(it)))
  is_one(given) || (is.list(given) && !is.object(given) && length(given) > 0 && all(vapply(given, is_one, NA)))
}

# merge and render take what a result holds, and the rest its scenario.
as_operand <- function(given, command) {
  if (!inherits(given, "baysim_result") || !(command %in% c("merge", "render"))) {
    return(given)
  }
  files <- files_at_hand(given)
  folder_of(files, if ("recording.baysim" %in% names(files)) "recording.baysim")
}

perform <- function(command, operand, options) {
  is_several <- command == "merge" && !is.object(operand)
  operands <- if (is_several || is.null(operand)) unname(as.list(operand)) else list(operand)
  if (!all(nzchar(names(options)))) refuse(command, " takes its options by name, as in seed = 31")
  progress <- options[["progress"]]
  options$progress <- NULL
  names(options) <- gsub("_", "-", names(options), fixed = TRUE)
  fields <- list(command = command, operands = lapply(operands, as_operand, command), options = options)
  found <- ask("command", fields, progress = progress)
  result <- list(
    command = command,
    summary = jsonlite::parse_json(text_of(found$files[["summary.json"]])),
    failed = found$failed,
    found = list2env(found, parent = emptyenv())
  )
  structure(result, class = "baysim_result")
}

files_at_hand <- function(holder) {
  if (inherits(holder, "baysim_result")) .subset2(holder, "found")$files else holder[["files"]]
}

# A single run is made without its maps. It is made again for them, from the answers that the user's rules gave.
all_files <- function(holder) {
  found <- .subset2(holder, "found")
  if (!is.null(found$answers)) {
    fields <- list(
      command = "run", operands = list(holder), options = list(seed = NULL),
      answers = found$answers, named = found$named
    )
    whole <- ask("command", fields)$files
    if (jsonlite::parse_json(text_of(whole[["summary.json"]]))$state_hash != holder$summary$state_hash) {
      refuse("this run cannot be made again for its maps: baysim or a large input has changed", class = NULL)
    }
    maps <- grep("^(maps/|report\\.html$)", names(whole), value = TRUE)
    found$files[maps] <- whole[maps]
    found$answers <- NULL
  }
  files_at_hand(holder)
}

ending_in <- function(ending, files) {
  pattern <- paste0("^(maps/)?([^/]+)\\.", ending, "$")
  chosen <- files[grepl(pattern, names(files))]
  stats::setNames(chosen, sub(pattern, "\\2", names(chosen)))
}

tables_of <- function(result, wanted = NULL) {
  typed <- .subset2(result, "found")$tables
  texts <- ending_in("csv", files_at_hand(result))
  if (!is.null(wanted)) texts <- texts[names(texts) %in% wanted]
  Map(function(text, name) if (name %in% names(typed)) table_of(typed[[name]]) else table_of_csv(text),
      texts, names(texts))
}

`[[.baysim_result` <- function(x, name, ...) {
  if (!is.character(name) || name %in% names(x)) {
    return(.subset2(x, name))
  }
  switch(name,
    tables = tables_of(x),
    maps = structure(ending_in("tif", all_files(x)), class = "baysim_maps"),
    shapes = lapply(ending_in("geojson", files_at_hand(x)), shapes_of),
    charts = names(.subset2(x, "found")$charts),
    scenario = scenario(x),
    files = all_files(x),
    report = text_of(all_files(x)[["report.html"]]),
    unname(tables_of(x, c(name, gsub("_", "-", name, fixed = TRUE))))[1][[1]]
  )
}

`$.baysim_result` <- function(x, name) x[[name]]

.DollarNames.baysim_result <- function(x, pattern = "") { # nolint: object_name_linter.
  parts <- c("summary", "failed", "tables", "maps", "shapes", "charts", "scenario", "files", "report")
  grep(pattern, c(parts, gsub("-", "_", names(ending_in("csv", files_at_hand(x))))), value = TRUE)
}

raster_named <- function(maps, name) {
  if (!is.character(name)) name <- names(maps)[name]
  if (!isTRUE(name %in% names(maps))) refuse("there is no map ", name, " among these: ", toString(names(maps)))
  c(ask("read_map", list(name = name, content = .subset2(maps, name))), name = name)
}

`[[.baysim_maps` <- function(x, name, ...) {
  raster <- raster_named(x, name)
  map_of(raster, raster$name)
}

`$.baysim_maps` <- function(x, name) x[[name]]

as.list.baysim_maps <- function(x, ...) Map(function(name) x[[name]], names(x))

print.baysim_maps <- function(x, ...) {
  cat("Maps: ", if (length(x) > 0) toString(names(x)) else "none", "\n", sep = "")
  invisible(x)
}

print.baysim_result <- function(x, ...) {
  cat(x$found$text)
  invisible(x)
}

save_result <- function(x, folder, force = FALSE) {
  if (!inherits(x, c("baysim_result", "baysim_scenario"))) refuse("save_result takes a result or a scenario")
  if (!force && length(dir(folder, all.files = TRUE, no.. = TRUE)) > 0) {
    refuse(folder, ": this folder is not empty; choose another, or add force = TRUE to write over its files")
  }
  files <- all_files(x)
  for (name in names(files)) {
    dir.create(dirname(file.path(folder, name)), showWarnings = FALSE, recursive = TRUE)
    writeBin(files[[name]], file.path(folder, name))
  }
  invisible(folder)
}

report <- function(x, viewer = getOption("viewer", utils::browseURL)) {
  page <- tempfile("baysim-", fileext = ".html")
  writeBin(all_files(x)[["report.html"]], page)
  viewer(page)
  invisible(page)
}

# In a frame, so that its style and the notebook's leave each other alone.
framed <- function(result) {
  page <- text_of(files_at_hand(result)[["report.html"]])
  for (swap in list(c("&", "&amp;"), c('"', "&quot;"), c("<", "&lt;"), c("\n", "&#10;"))) {
    page <- gsub(swap[1], swap[2], page, fixed = TRUE)
  }
  paste0('<iframe srcdoc="', page, '" style="width: 100%; height: 640px; border: 1px solid #ddd"></iframe>')
}

repr_html.baysim_result <- function(obj, ...) framed(obj) # nolint: object_name_linter.

knit_print.baysim_result <- function(x, ...) { # nolint: object_name_linter.
  if (knitr::is_html_output()) knitr::asis_output(paste0("\n```{=html}\n", framed(x), "\n```\n")) else print(x)
}
