# A report's charts and maps in base graphics.

open_panel <- function(x, y, title, x_label, y_label, ...) {
  graphics::plot(NA, xlim = x, ylim = y, xlab = x_label, ylab = y_label, bty = "l", axes = FALSE, ...)
  graphics::title(paste(strwrap(title, 52), collapse = "\n"), adj = 0, cex.main = 1, font.main = 1)
  graphics::box(bty = "l")
  number_axis(1)
}

number_axis <- function(side) {
  at <- graphics::axTicks(side)
  graphics::axis(side, at, format(at, big.mark = ",", scientific = FALSE, trim = TRUE))
}

open_chart <- function(chart) {
  values <- function(...) unlist(lapply(chart$curves, `[`, c(...)))
  labels <- unlist(chart$categories)
  if (length(labels) > 0) {
    graphics::par(mar = c(4, min(14, max(nchar(labels)) / 2.2 + 1), 3, 1))
    # The last row is left for the legend.
    open_panel(range(values("x", "upper"), if (chart$from_zero) 0, finite = TRUE), c(length(labels) + 0.5, -0.5),
               chart$title, chart$x_label, "")
    graphics::axis(2, seq_along(labels) - 1, labels, las = 1, tick = FALSE, cex.axis = 0.85)
    graphics::abline(v = 0, col = "grey")
  } else {
    limits <- range(values("y", "upper"), if (chart$from_zero) 0, finite = TRUE)
    limits <- c(c(chart$y_min, limits[1])[1], c(chart$y_max, limits[2])[1])
    open_panel(range(values("x"), finite = TRUE), limits, chart$title, chart$x_label, chart$y_label)
    number_axis(2)
  }
}

draw_curves <- function(chart) {
  for (curve in chart$curves) {
    rows <- seq_along(curve$x) - 1
    switch(curve$mark,
      bars = graphics::rect(curve$x, rows - 0.3, curve$upper, rows + 0.3, col = curve$colour, border = NA),
      band = graphics::polygon(c(curve$x, rev(curve$x)), c(curve$y, rev(curve$upper)),
                               col = grDevices::adjustcolor(curve$colour, 0.2), border = NA),
      points = graphics::points(curve$x, curve$y, col = curve$colour, pch = 16),
      graphics::lines(curve$x, curve$y, col = curve$colour, lwd = 2, lty = if (curve$mark == "dashed") 2 else 1)
    )
  }
}

draw_chart <- function(chart) {
  open_chart(chart)
  draw_curves(chart)
  named <- Filter(function(curve) nzchar(curve$label), chart$curves)
  if (length(named) == 0) {
    return()
  }
  part <- function(name) vapply(named, `[[`, "", name)
  graphics::legend(
    if (length(chart$categories) > 0) "bottom" else freest_corner(chart),
    ncol = if (length(chart$categories) > 0) min(3, length(named)) else 1,
    legend = part("label"), col = part("colour"), bty = "n", cex = 0.8, lwd = 2,
    lty = c(line = 1, dashed = 2)[part("mark")], pch = c(points = 16, band = 15, bars = 15)[part("mark")]
  )
}

freest_corner <- function(chart) {
  along <- function(part, ends) (unlist(lapply(chart$curves, `[[`, part)) - ends[1]) / diff(ends)
  x <- along("x", graphics::par("usr")[1:2])
  y <- along("y", graphics::par("usr")[3:4])
  near <- function(across, up) sum(across < 0.45 & up < 0.35, na.rm = TRUE)
  names(which.min(c(
    topright = near(1 - x, 1 - y), topleft = near(x, 1 - y), bottomright = near(1 - x, y), bottomleft = near(x, y)
  )))
}

plot.baysim_map <- function(x, ..., main = attr(x, "label")) {
  east <- attr(x, "x") / 1000
  north <- rev(attr(x, "y")) / 1000
  values <- t(unclass(x))[, rev(seq_along(north)), drop = FALSE]
  known <- if (all(is.na(values))) array(TRUE, dim(values)) else !is.na(values)
  levels <- pretty(c(range(values, 0, finite = TRUE), if (all(values == 0, na.rm = TRUE)) 1), 6)
  colours <- grDevices::hcl.colors(length(levels) - 1)
  across <- range(east[rowSums(known) > 0])
  open_panel(across + c(0, 0.3 * diff(across)), range(north[colSums(known) > 0]), main, "km east", "km north", asp = 1)
  number_axis(2)
  graphics::image(east, north, values, col = colours, breaks = levels, add = TRUE, useRaster = TRUE)
  graphics::legend(
    "topright", legend = rev(paste(utils::head(levels, -1), "to", levels[-1])), fill = rev(colours),
    title = attr(x, "units"), bty = "n", border = NA, cex = 0.8
  )
  invisible(x)
}

plot.baysim_result <- function(x, y = NULL, ...) {
  charts <- x$found$charts
  if (is.null(y)) y <- utils::head(if (length(charts) > 0) names(charts) else names(x$maps), 4)
  if (length(y) == 0) refuse("the result of ", x$command, " has no chart and no map")
  if (!all(y %in% names(charts)) && !all(y %in% c(names(charts), names(x$maps)))) {
    refuse("there is no such chart or map; give ", toString(c(names(charts), names(x$maps))))
  }
  before <- graphics::par(c("mar", "mgp", if (length(y) > 1) "mfrow"))
  on.exit(graphics::par(before))
  if (length(y) > 1) graphics::par(mfrow = c(ceiling(length(y) / 2), 2))
  for (name in y) {
    graphics::par(mar = c(4, 4, 3, 1), mgp = c(2.3, 0.7, 0))
    if (name %in% names(charts)) {
      draw_chart(charts[[name]])
    } else {
      raster <- raster_named(x$maps, name)
      plot.baysim_map(matrix_of(raster), main = sprintf("%s (%s)", raster$label, name))
    }
  }
  invisible(x)
}
