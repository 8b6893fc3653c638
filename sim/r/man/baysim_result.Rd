\name{baysim_result}
\alias{baysim_result}
\alias{plot.baysim_result}
\alias{report}
\alias{save_result}
\title{What a command found}
\description{
All that \code{--out} would write, held in memory. \code{saveRDS} keeps it. It prints as in the shell, and as its
report in R Markdown and Jupyter.
}
\usage{
\method{plot}{baysim_result}(x, y = NULL, ...)
report(x, viewer = getOption("viewer", utils::browseURL))
save_result(x, folder, force = FALSE)
}
\arguments{
\item{x}{A result. \code{save_result} takes a scenario too.}
\item{y}{Names of charts or maps. By default the first four charts, or maps if there are none.}
\item{...}{Not used.}
\item{viewer}{A function that shows a file of HTML.}
\item{folder}{Where to write every file.}
\item{force}{Whether to write into a folder that is not empty.}
}
\details{
\describe{
\item{\code{x$summary}}{What \code{--json} prints, as a list.}
\item{\code{x$failed}}{Whether a check failed, for which the shell exits 1.}
\item{\code{x$tables}}{Data frames by the names of their CSV files, with the attribute \code{units}. Each is also a
part of its own, as in \code{x$series} or \code{x$ranking}.}
\item{\code{x$maps}}{Maps by the names of their GeoTIFFs, as \code{\link{get_map}} gives them.}
\item{\code{x$shapes}}{\pkg{sf} objects; without \pkg{sf}, GeoJSON as lists.}
\item{\code{x$charts}}{The names of the charts.}
\item{\code{x$scenario}}{The scenario that it wrote: the plan, the best or the fitted one, if there is one.}
\item{\code{x$report}, \code{x$files}}{The report as HTML, and every file as bytes.}
}
A single run is made without its maps, which would cost half as much again. The first use of its maps, files or
report makes it again with them. Your own rules are not called for that.
}
\value{\code{report} returns the page's path, and \code{save_result} the folder, invisibly.}
\examples{
result <- lumped("saint-brieuc", set = list(time.years = 20))
plot(result)
}
