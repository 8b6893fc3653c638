test_that("a map keeps its orientation, projection and no data", {
  out <- get_map(oblong, "cover")
  expect_equal(terra::values(out, mat = FALSE), terra::values(cover, mat = FALSE), tolerance = 1e-6)
  expect_identical(as.vector(terra::ext(out)), as.vector(terra::ext(cover)))
  expect_true(sf::st_crs(terra::crs(out)) == sf::st_crs(2154))
  expect_identical(terra::units(get_map(oblong, "native")), "t/ha")
})

test_that("without terra and sf, maps are matrices and shapes are GeoJSON", {
  before <- options(baysim.without = c("terra", "sf"))
  on.exit(options(before))
  halved <- get_map(scenario(oblong, set = list(invader.map = get_map(oblong) / 2)))
  expect_equal(halved[, ], covers / 2, tolerance = 1e-6)
  expect_identical(oblong$ports$type, "FeatureCollection")
})

test_that("zones and ports go in and come out", {
  box <- sf::st_as_sfc(sf::st_bbox(c(xmin = 281000, ymin = 6847000, xmax = 283000, ymax = 6848000), crs = 2154))
  zones <- sf::st_sf(name = "Baie \"\u00e9\"", use = "close", geometry = box)
  ports <- data.frame(name = c("West", "South"), vessels = c(1, 3), x = c(280100, 284100), y = c(6849100, 6846500))
  points <- sf::st_as_sf(ports, coords = c("x", "y"), crs = 2154)
  for (as_held in c(identity, terra::vect)) {
    bay <- scenario(oblong, set = list(zones = as_held(zones), ports = as_held(points)))
    expect_identical(bay$zones$name, zones$name)
    expect_lt(max(abs(sf::st_bbox(sf::st_transform(bay$zones, 2154)) - sf::st_bbox(box))), 1)
    expect_equal(bay$ports$share, c(1, 3))
    expect_lt(max(abs(sf::st_coordinates(sf::st_transform(bay$ports, 2154)) - ports[c("x", "y")])), 1)
  }
})

test_that("a data frame stands for a list", {
  events <- data.frame(year = 2:3, fleet.effort = c(1000 / 3, NA), native.price = c(NA, 10))
  values <- scenario(small, set = list(events = events))$values
  expect_identical(values[["events.1.fleet.effort"]], 1000 / 3)
  expect_null(values[["events.2.fleet.effort"]])
})

test_that("GDAL keeps the settings of R's own packages, and never calls them from baysim's threads", {
  expect_identical(unname(terra::getGDALconfig("GDAL_PAM_ENABLED")), "")
  damaged <- tempfile(fileext = ".tif")
  writeBin(c(charToRaw("II*"), as.raw(0:60)), damaged)
  terra::gdal(warn = 1)
  on.exit(terra::gdal(warn = 3))
  expect_silent(expect_error(inspect(damaged), "damaged", class = "baysim_input_error"))
})
