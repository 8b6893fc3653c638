\name{strategy}
\alias{strategy}
\alias{harvest_rule}
\title{Strategies and harvest rules of your own}
\description{
A rule's name, or the function that is returned, serves wherever a built-in rule's name does: among
\code{strategies}, and as the value of \code{control.strategy} or \code{harvest.rule}. A later rule of the same name
replaces it. Rules are called on R's own thread, for several runs in turn, so they should keep no state.
}
\usage{
strategy(name, rule, help = "")
harvest_rule(name, rule, help = "")
}
\arguments{
\item{name}{Letters, digits, \code{-} and \code{_}.}
\item{rule}{A function of a situation, or of a survey.}
\item{help}{A line that describes it in reports.}
}
\section{A strategy}{
It returns a matrix of scores. Dredgers go to the invaded cells with the highest first, and never to those with
\code{NA}. The situation has the numbers \code{year}, \code{native_stock}, \code{cell_m} and \code{shape}, and these
matrices, whose first row is in the north and which are \code{NaN} outside the bay:
\describe{
\item{\code{cover}}{The invader's, from 0 to 1, as far as surveys know it and dredgers can aim.}
\item{\code{habitat}}{Its quality for the native.}
\item{\code{port_km}}{By sea, to the nearest port.}
\item{\code{patch_hectares}}{Invaded, in the cell's patch.}
\item{\code{exposure}}{The share of the neighbouring plots that are free.}
\item{\code{beds}, \code{downstream}}{Free habitat about the cell, and where its offspring would reach, from 0 to 1.}
\item{\code{value_for_money}}{The present value of clearing it, over the cost.}
\item{\code{random}}{From 0 to 1, drawn from the run's seed for each plan.}
\item{\code{x}, \code{y}}{The cell's centre, in metres.}
}
}
\section{A harvest rule}{
It returns the year's quota in tonnes, or hours if \code{harvest.sets} says so; \code{Inf} is no limit. The survey has
\code{estimate} (tonnes of legal size, with the survey's error), \code{previous} (last year's limit, or \code{NA}) and
\code{sets}.
}
\value{The rule, invisibly.}
\examples{
strategy("near-and-dense", function(situation) situation$cover / (1 + situation$port_km))
harvest_rule("a-fifth", function(survey) 0.2 * survey$estimate)
compare("saint-brieuc", strategies = c("near-and-dense", "a-fifth"), runs = 2, chance_only = TRUE,
        set = list(time.years = 3, bay.cell_m = 1000))$ranking
}
