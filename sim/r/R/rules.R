# Strategies and harvest rules written in R.

# The latest rule of each name.
defined <- new.env()

define <- function(kind, name, rule, help) {
  if (!is.character(name) || length(name) != 1 || is.na(name)) refuse("a rule's name must be one text")
  if (!is.function(rule)) refuse("the rule ", name, " must be a function")
  ask("name_rule", list(name = name))
  attr(rule, "baysim_rule") <- list(name = name, kind = kind, help = paste(help, collapse = " "))
  assign(name, rule, defined)
  invisible(rule)
}

strategy <- function(name, rule, help = "") define("strategy", name, rule, help)

harvest_rule <- function(name, rule, help = "") define("harvest", name, rule, help)

# Each map is worked out when first read.
situation_of <- function(worker, facts, is_open) {
  shape <- unlist(facts$shape)
  situation <- list2env(c(facts[c("year", "native_stock", "cell_m")], list(shape = shape)), parent = emptyenv())
  lapply(facts$maps, function(name) {
    delayedAssign(name, assign.env = situation, {
      if (!is_open()) refuse("this situation has passed; read its ", name, " before the strategy returns")
      .Call(c_look, worker, name, shape[1], shape[2])
    })
  })
  situation
}

in_words <- function(value) {
  if (is.matrix(value)) {
    return(sprintf("a %s matrix of %d by %d", mode(value), nrow(value), ncol(value)))
  }
  if (length(value) <= 1 && !is.object(value)) deparse1(value) else paste(class(value)[1], "of length", length(value))
}

answer <- function(worker, rule, question) {
  is_strategy <- question$kind == "strategy"
  is_open <- TRUE
  on.exit(is_open <- FALSE)
  # Under its own name, so that errors and traceback() show it.
  asking <- call(question$name, if (is_strategy) quote(situation) else quote(survey))
  scope <- list2env(stats::setNames(list(rule), question$name))
  if (is_strategy) {
    scope$situation <- situation_of(worker, question, function() is_open)
  } else {
    previous <- if (is.null(question$previous)) NA_real_ else as.double(question$previous)
    scope$survey <- list(estimate = as.double(question$estimate), previous = previous, sets = question$sets)
  }
  given <- eval(asking, scope)
  wanted <- if (is_strategy) lack_of_scores(given, unlist(question$shape)) else lack_of_quota(given)
  if (!is.null(wanted)) {
    refuse(question$name, " returned ", in_words(given), ", but must return ", wanted, call = asking)
  }
  .Call(c_answer, worker, given)
}

lack_of_scores <- function(given, shape) {
  if (!(is.numeric(given) || is.logical(given)) || !identical(dim(given), shape)) {
    sprintf("a numeric matrix of %d by %d", shape[1], shape[2])
  }
}

lack_of_quota <- function(given) {
  if (!is.numeric(given) || !isTRUE(given >= 0)) "one number, of 0 or more"
}
