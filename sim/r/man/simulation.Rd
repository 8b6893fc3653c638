\name{simulation}
\alias{simulation}
\alias{advance}
\alias{steer}
\alias{paint}
\alias{branch}
\alias{snapshot}
\title{Step, read, steer, copy and branch a run}
\description{
A simulation changes in place, so only \code{branch} copies it. Left alone, it ends as \code{\link{run}} does.
After an interrupt or an error in a rule, it stands at a whole tick and can go on.
}
\usage{
simulation(scenario, set = NULL, seed = NULL, variant = NULL, mixed = FALSE)
advance(simulation, years = NULL, ticks = NULL, progress = NULL)
steer(simulation, set)
paint(simulation, brush, radius_m, lon = NULL, lat = NULL, x = NULL, y = NULL)
branch(simulation, set = NULL, seed = NULL)
snapshot(simulation)
}
\arguments{
\item{scenario}{As for \code{\link{run}}, or a snapshot to go on from.}
\item{set}{Values by key. \code{steer} and \code{branch} change them from the next tick on, as an event does.}
\item{seed}{In place of the scenario's. A branch with one has other luck from there on.}
\item{variant, mixed, progress}{As for \code{\link{run}}.}
\item{simulation}{What \code{simulation} returned.}
\item{years, ticks}{So many turns of the year, and then so many ticks. With neither, it goes to the end.}
\item{brush}{\code{"outbreak"}, \code{"dredging"} or \code{"closure"}. It acts with the next tick.}
\item{radius_m}{Half the brush's width.}
\item{lon, lat, x, y}{A point or a path, in degrees or in the map's metres.}
}
\details{
Read it by \code{\link{get_map}}, and by the parts \code{year}, \code{tick}, \code{finished}, \code{state_hash},
\code{totals}, \code{npv}, \code{series}, \code{agents}, \code{layers}, \code{zones} and \code{ports}. Its
\code{scenario} holds all that was steered, as events.
}
\value{A simulation. \code{snapshot} returns plain data, for \code{saveRDS} or another process.}
\examples{
bay <- simulation("saint-brieuc", set = list(time.years = 4, bay.cell_m = 1000))
advance(bay, years = 2)
idle <- branch(bay, list(control.strategy = "none"))
c(advance(bay)$npv, advance(idle)$npv)
}
