# One run, to step, read, steer, copy and branch. It changes in place, as an environment does.

new_simulation <- function(rules = list()) {
  parts <- list(worker = .Call(c_new_worker), rules = list2env(as.list(rules), parent = emptyenv()))
  structure(parts, class = "baysim_simulation")
}

ask_of <- function(simulation, task, fields = list(), progress = NULL) {
  if (!inherits(simulation, "baysim_simulation")) refuse("this takes what simulation() returns")
  ask(task, fields, simulation[["worker"]], progress, simulation[["rules"]])
}

simulation <- function(scenario, set = NULL, seed = NULL, variant = NULL, mixed = FALSE) {
  options <- list(set = set, seed = seed, variant = variant, mixed = mixed)
  if (inherits(scenario, "baysim_snapshot")) {
    if (!identical(unname(unlist(options)), FALSE)) refuse("a snapshot goes on as it was; use branch() to change it")
    made <- new_simulation(scenario$rules)
    ask_of(made, "restore", list(saved = folder_of(scenario$files)))
  } else {
    made <- new_simulation()
    ask_of(made, "open", list(scenario = scenario, options = options))
  }
  made
}

advance <- function(simulation, years = NULL, ticks = NULL, progress = NULL) {
  ask_of(simulation, "advance", list(by = list(years = years, ticks = ticks)), progress)
  invisible(simulation)
}

steer <- function(simulation, set) {
  ask_of(simulation, "steer", list(set = set))
  invisible(simulation)
}

paint <- function(simulation, brush, radius_m, lon = NULL, lat = NULL, x = NULL, y = NULL) {
  event <- list(paint = brush, radius_m = radius_m, lon = unname(lon), lat = unname(lat), x = unname(x), y = unname(y))
  ask_of(simulation, "steer", list(event = Filter(Negate(is.null), event)))
  invisible(simulation)
}

branch <- function(simulation, set = NULL, seed = NULL) {
  ask_of(simulation, "clock")
  other <- new_simulation(simulation[["rules"]])
  .Call(c_lend, simulation[["worker"]], other[["worker"]])
  ask_of(other, "branch", list(options = list(seed = seed)))
  if (length(set) > 0) steer(other, set)
  other
}

snapshot <- function(simulation) {
  files <- ask_of(simulation, "save")
  structure(list(files = files, rules = as.list(simulation[["rules"]])), class = "baysim_snapshot")
}

get_map <- function(x, name = "cover") {
  if (inherits(x, "baysim_result")) {
    return(x$maps[[name]])
  }
  asking <- if (inherits(x, "baysim_simulation")) ask_of else at_start
  map_of(asking(x, "layer", list(name = name)), name)
}

readings <- c(
  "year", "tick", "finished", "state_hash", "totals", "npv", "series", "agents", "layers", "zones", "ports", "scenario"
)

`$.baysim_simulation` <- function(x, name) {
  switch(name,
    year = ,
    tick = ,
    finished = ask_of(x, "clock")[[name]],
    state_hash = ask_of(x, name),
    totals = ask_of(x, name)$now,
    npv = ask_of(x, "totals")$npv,
    series = ,
    agents = table_of(ask_of(x, name)),
    layers = unlist(ask_of(x, name)),
    zones = ,
    ports = shapes_of(ask_of(x, name)),
    scenario = resolved_scenario(
      list(scenario = folder_of(ask_of(x, "steered_scenario"), "scenario.toml")), x[["rules"]]
    ),
    refuse("a simulation has no ", name, ". It has ", toString(readings), ".")
  )
}

.DollarNames.baysim_simulation <- function(x, pattern = "") { # nolint: object_name_linter, object_length_linter.
  grep(pattern, readings, value = TRUE)
}

print.baysim_simulation <- function(x, ...) {
  clock <- ask_of(x, "clock")
  now <- if (clock$finished) "finished" else sprintf("year %d of %d, tick %d", clock$year, clock$years, clock$tick)
  cat(sprintf("<Simulation of \"%s\": %s>\n", clock$name, now))
  invisible(x)
}
