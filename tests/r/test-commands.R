test_that("every command is a function with all its options and a help page", {
  listed <- function(pattern, lines) sub(paste0(pattern, ".*"), "\\1", grep(pattern, lines, value = TRUE))
  commands <- listed("^  ([a-z-]+) +[A-Z]", shell("--help"))
  expect_gt(length(commands), 20)
  for (command in commands) {
    options <- gsub("-", "_", listed("^  --([a-z-]+)", shell(command, "--help")))
    expect_setequal(setdiff(options, names(formals(getExportedValue("baysim", command)))), c("json", "help"))
    expect_length(utils::help((command), package = "baysim"), 1)
  }
  expect_identical(paste("baysim", utils::packageVersion("baysim")), shell("--version"))
})

test_that("each shipped scenario runs as in the shell", {
  expect_gt(length(scenarios()), 5)
  for (name in scenarios()) {
    expected <- shell_summary("run", name, "--set=time.years=3", "--seed=31")
    expect_identical(run(name, set = list(time.years = 3), seed = 31)$summary, expected)
  }
})

test_that("options mean what they do in the shell", {
  file <- file.path(save_result(small, tempfile()), "scenario.toml")
  swept <- sweep(small, vary = list(fleet.effort = c(5000, 1e4 / 3)), lumped = TRUE, runs = 1)
  words <- c("--vary=fleet.effort=5000,3333.3333333333335", "--lumped", "--runs=1")
  expect_identical(swept$summary, shell_summary("sweep", file, words))
  varied <- sensitivity(small, vary = list(native.price = c(1500, 2500)), lumped = TRUE)
  expect_identical(varied$summary, shell_summary("sensitivity", file, "--vary=native.price=1500:2500", "--lumped"))
  expect_silent(plot(varied))
  expect_identical(capture.output(lumped(small)), shell("lumped", file))
})

test_that("R's own merge, sweep and optimize still work", {
  expect_identical(merge(data.frame(a = 1:2), y = data.frame(a = 2:3), by = "a"), data.frame(a = 2L))
  expect_identical(sweep(x = diag(2), 1, 1), diag(2) - 1)
  expect_equal(optimize(function(x) (x - 1)^2, c(0, 3))$minimum, 1)
})

test_that("bad input is a condition with the shell's message", {
  error <- expect_error(run("saint-brieuc", set = list(time.yeers = 3)), class = "baysim_input_error")
  expect_equal(paste("baysim:", error$message), shell("run", "saint-brieuc", "--set=time.yeers=3")[1])
  for (options in list(list(sead = 1), list(31), list(seed = 1.5), list(mixed = "no"), list(variant = sum),
                       list(seed = globalenv()), list(set = list(1, a = 2)), list(set = list(invader.map = covers)),
                       list(seed = NA), list(set = list(invader.map = c(cover, cover))))) {
    expect_error(do.call(run, c(list(small), options)), class = "baysim_input_error")
  }
})

test_that("results and scenarios are saved, and spread over processes", {
  file <- tempfile()
  saveRDS(run(oblong), file)
  saved <- readRDS(file)
  expect_equal(terra::as.matrix(saved$maps[["cover-0001"]], wide = TRUE), covers, tolerance = 1e-6)
  expect_equal(c(saved$series), c(read.csv(file.path(save_result(saved, tempfile()), "series.csv"))))
  whole <- ensemble(oblong, runs = 3)
  shards <- parallel::mclapply(1:2, function(i) ensemble(oblong, runs = 3, shard = c(i, 2)))
  expect_identical(merge(shards)$summary, whole$summary)
  expect_silent(plot(whole, c(whole$charts[1], "probability")))
})

test_that("the tutorial runs", {
  lines <- readLines(file.path(checkout, "docs/r.md"))
  fence <- c("", lines)[cummax(seq_along(lines) * startsWith(lines, "```")) + 1]
  made <- new.env()
  capture.output(eval(parse(text = lines[fence == "```r" & lines != "```r"]), made))
  expect_setequal(made$choice$ranking$strategy, c("dense-and-near", "densest-first", "front", "none"))
  expect_silent(plot(made$choice, made$choice$charts))
  expect_identical(made$result$summary$strategy, made$best)
  expect_identical(nrow(made$whole$runs), 4L)
})
