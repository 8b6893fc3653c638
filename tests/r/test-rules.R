test_that("a strategy and a harvest rule have the very runs of their built-in twins", {
  strategy("dense", function(situation) situation$cover)
  near <- strategy("near", function(situation) -situation$port_km)
  harvest_rule("a-fifth", function(survey) 0.2 * survey$estimate)
  hashes <- hashes_of(baysim::compare(
    small, strategies = list("dense", "densest-first", near, "nearest-port", "a-fifth", "twin"),
    budget = 2e5, runs = 3, chance_only = TRUE,
    set = list(variants = list(list(name = "twin", harvest.rule = "share", harvest.share = 0.2)))
  ))
  expect_identical(unname(hashes[c("dense", "near", "a-fifth")]),
                   unname(hashes[c("densest-first", "nearest-port", "twin")]))
  expect_length(unique(hashes), 4)
})

test_that("NA is never dredged, and the maps lie as the bay does", {
  strategy("south-west", function(situation) {
    stopifnot(identical(is.na(situation$cover), is.na(covers)))
    ifelse(situation$x < 282000 & situation$y < 6848000, 1L, NA)
  })
  dredging <- terra::as.matrix(run(oblong, variant = "south-west")$maps[["dredging-0001"]], wide = TRUE)
  expect_gt(sum(dredging, na.rm = TRUE), 0)
  expect_equal(sum(dredging[11:18, 1:10]), sum(dredging, na.rm = TRUE))
})

test_that("an error in a rule comes out as it is, with its calls", {
  inner <- function() stop(errorCondition("mine", class = "my_error"))
  strategy("broken", function(situation) inner())
  calls <- NULL
  expect_error(class = "my_error", withCallingHandlers(
    baysim::compare(small, strategies = "broken", runs = 4),
    error = function(error) calls <<- vapply(sys.calls(), function(call) deparse(call)[1], "")
  ))
  expect_true(all(c("broken(situation)", "inner()") %in% calls))
})

test_that("a wrong answer is refused at the rule", {
  for (scores in c(function(it) t(it$cover), function(it) NULL, function(it) as.vector(it$cover))) {
    error <- expect_error(run(small, variant = strategy("wrong", scores)), "must return a numeric matrix")
    expect_identical(conditionCall(error), quote(wrong(situation)))
  }
  for (quota in list(-1, NA_real_, 1:2, "3")) {
    expect_error(run(small, set = list(harvest.rule = harvest_rule("wrong", function(it) quota))), "0 or more")
  }
  kept <- NULL
  run(small, variant = strategy("keeping", function(situation) (kept <<- situation)$cover))
  expect_error(kept$beds, "has passed")
})

test_that("a simulation is stepped, steered, branched and saved", {
  original <- simulation(small) |> advance(1, ticks = 20) |> steer(list(fleet.effort = 6000))
  paint(original, "outbreak", lon = -2.6, lat = 48.65, radius_m = 2000)
  copies <- list(branch(original), simulation(unserialize(serialize(snapshot(original), NULL))))
  other <- branch(original, list(control.strategy = "none"))
  advance(original)
  expect_identical(c(other$year, other$tick, nrow(original$series)), c(2L, 20L, 4L))
  for (copy in copies) expect_identical(advance(copy)$state_hash, original$state_hash)
  expect_false(advance(other)$state_hash == original$state_hash)
  expect_identical(run(original$scenario)$summary$state_hash, original$state_hash)
  expect_error(unserialize(serialize(original, NULL))$year, "snapshot", class = "baysim_error")
})

test_that("an interrupt stops the work", {
  share <- NULL
  interrupting <- function(label, done, total) {
    share <<- done / total
    tools::pskill(Sys.getpid(), tools::SIGINT)
  }
  expect_true(tryCatch(ensemble(small, runs = 300, progress = interrupting), interrupt = function(condition) TRUE))
  expect_lt(share, 0.9)
})
