scenarios <- function() unlist(ask("about")$scenarios)

scenario <- function(source, set = NULL, seed = NULL) {
  resolved_scenario(list(scenario = source, options = list(set = set, seed = seed)), new.env())
}

resolved_scenario <- function(fields, rules) {
  resolved <- ask("scenario", fields, rules = rules)
  values <- lapply(resolved$values, unlist)
  structure(list(values = values, files = resolved$files, rules = as.list(rules)), class = "baysim_scenario")
}

at_start <- function(scenario, task, fields = list()) {
  worker <- .Call(c_new_worker)
  rules <- new.env()
  ask("open", list(scenario = scenario, only_to_look = TRUE), worker, rules = rules)
  ask(task, fields, worker, rules = rules)
}

`$.baysim_scenario` <- function(x, name) {
  switch(name,
    zones = ,
    ports = shapes_of(at_start(x, name)),
    toml = text_of(x[["files"]][["scenario.toml"]]),
    x[[name]]
  )
}

print.baysim_scenario <- function(x, ...) {
  about <- x$values[c("name", "model", "time.years", "control.strategy", "seed")]
  cat(do.call(sprintf, c("<Scenario \"%s\": %s, %s years, strategy %s, seed %s>\n", unname(about))))
  invisible(x)
}
