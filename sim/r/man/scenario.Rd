\name{scenario}
\alias{scenario}
\alias{scenarios}
\alias{get_map}
\title{Scenarios and their maps}
\description{
\code{scenario} makes a checked scenario with copies of its maps, which \code{saveRDS} keeps. It has the parts
\code{values}, \code{toml}, \code{zones} and \code{ports}. \code{scenarios} names the shipped ones.
}
\usage{
scenario(source, set = NULL, seed = NULL)
scenarios()
get_map(x, name = "cover")
}
\arguments{
\item{source}{A shipped scenario's name, a path, another scenario, or a result that has one.}
\item{set}{Values by key. A key of a file takes data too. A list such as \code{events} takes a list of lists or a data
frame, and \code{zones} and \code{ports} an \pkg{sf} object. \code{NULL} removes a key.}
\item{seed}{In place of the scenario's.}
\item{x}{A scenario, for a map at its start; a simulation, for one as it is now; or a result.}
\item{name}{The map's name.}
}
\value{
\code{get_map} returns a \pkg{terra} raster. Without \pkg{terra}, or with \code{options(baysim.without = "terra")},
it returns a matrix whose first row is in the north, with the attributes \code{x}, \code{y}, \code{crs} and
\code{units}. Either can be plotted, and given back to baysim.
}
\examples{
bay <- scenario("saint-brieuc", set = list(bay.cell_m = 1000))
bay$values$fleet.effort
}
