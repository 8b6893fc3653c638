# CTest sets R_LIBS to the built package, and BAYSIM_PROGRAM to the program that it is held to.
library(baysim, warn.conflicts = FALSE)
grDevices::pdf(NULL)

checkout <- normalizePath("../..")
program <- Sys.getenv("BAYSIM_PROGRAM", file.path(checkout, "build/baysim"))
shell <- function(...) suppressWarnings(system2(program, shQuote(c(...)), stdout = TRUE, stderr = TRUE))
shell_summary <- function(...) jsonlite::parse_json(paste(shell(..., "--json"), collapse = "\n"))

small <- scenario("saint-brieuc", set = list(time.years = 4, bay.cell_m = 500, grid.anchored = FALSE))

# 30 by 18 cells, no two alike, with land in the north-east and no symmetry.
covers <- matrix(seq_len(18 * 30) / 1000, 18, byrow = TRUE)
covers[1:5, 22:30] <- NA
cover <- terra::rast(covers, extent = terra::ext(280000, 286000, 6846400, 6850000), crs = "EPSG:2154")
oblong <- baysim::init(
  map = !is.na(cover), survey = cover, set = list(time.years = 3, grid.anchored = FALSE, grid.stochastic = FALSE)
)$scenario

hashes_of <- function(result) split(result$runs$state_hash, result$runs$strategy)
