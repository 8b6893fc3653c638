# Has the library do a task, and meanwhile draws its progress and answers for the user's rules.

refuse <- function(..., class = "baysim_input_error", call = NULL) {
  stop(errorCondition(paste0(...), class = c(class, "baysim_error"), call = call))
}

# The bar is drawn once the work has taken a moment, and wiped at its end.
new_bar <- function(wanted) {
  if (is.null(wanted)) wanted <- interactive()
  due <- Sys.time() + 0.2
  width <- 0
  draw <- function(line) {
    cat("\r", formatC(line, width = -width), sep = "", file = stderr())
    width <<- nchar(line)
  }
  show <- function(label, done, total) {
    if (is.function(wanted)) {
      wanted(label, done, total)
    } else if (isTRUE(wanted) && Sys.time() >= due) {
      due <<- Sys.time() + 0.1
      filled <- (30 * done) %/% total
      draw(sprintf("%s [%s%s] %3.0f%%", label, strrep("#", filled), strrep(".", 30 - filled), 100 * done / total))
    }
  }
  wipe <- function() {
    if (width > 0) cat("\r", strrep(" ", width), "\r", sep = "", file = stderr())
  }
  list(show = show, wipe = wipe)
}

unpacked <- function(value, parts) {
  if (!is.list(value)) {
    return(value)
  }
  if (!is.null(value[["$"]])) {
    return(parts[[value[["$"]]]][[value[["at"]] + 1]])
  }
  lapply(value, unpacked, parts)
}

text_of <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  text
}

# The value of a task of sim/bridge/tasks.cpp. The environment `rules` gains those that the fields bring.
ask <- function(task, fields = list(), worker = .Call(c_new_worker), progress = NULL, rules = new.env()) {
  request <- list2env(list(bytes = list(), numbers = list(), rules = rules))
  fields <- packed(fields, request)
  known <- utils::modifyList(as.list(defined), as.list(rules))
  described <- if (length(fields[["named"]]) > 0) fields[["named"]] else unname(lapply(known, attr, "baysim_rule"))
  json <- to_json(c(fields, list(task = task, rules = described, by_columns = TRUE)))
  tryCatch(
    .Call(c_start, worker, charToRaw(json), request$bytes, request$numbers),
    error = function(error) refuse(conditionMessage(error), class = NULL)
  )
  bar <- new_bar(progress)
  on.exit({
    .Call(c_stop, worker)
    bar$wipe()
  })
  repeat {
    reply <- .Call(c_wait, worker, 0.05)
    news <- jsonlite::parse_json(reply[[1]])
    if (task != "restore") lapply(news$told, message)
    if (!is.null(news$progress)) do.call(bar$show, news$progress)
    switch(news$state,
      done = return(unpacked(news$value, list(bytes = reply[[2]], numbers = reply[[3]]))),
      failed = refuse(news$message, class = if (news$is_input) "baysim_input_error"),
      asks = answer(worker, known[[news$question$name]], news$question),
      # This is where R notices an interrupt.
      working = Sys.sleep(0)
    )
  }
}
