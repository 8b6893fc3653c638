\name{baysim-package}
\alias{baysim-package}
\alias{baysim}
\docType{package}
\title{Simulate a bay where an invader displaces a fished native species}
\description{
Every command of the program, such as \code{\link{run}}, \code{\link{compare}} or \code{\link{plan}}, is a function
that returns a \link{baysim_result}. Its options are named arguments, with \code{_} for \code{-}.
\code{\link{simulation}} steps and steers a run, and \code{\link{strategy}} adds rules of your own.
}
\section{Values}{
A switch takes \code{TRUE}. A list such as \code{A,B,C} or \code{LOW:HIGH} takes a vector, and \code{KEY=VALUE} a named
list, as in \code{set = list(time.years = 9)} or \code{vary = list(fleet.effort = c(5000, 7500))}. Text is read as the
shell reads it.
}
\section{Data}{
Wherever the shell takes a file, in an option or a scenario key, a function also takes a data frame, an \pkg{sf} object,
or a \pkg{terra} raster or vector. Messages name it after its option or key, and count a table's header as line 1.
}
\section{Conditions}{
Bad input signals a \code{baysim_input_error} with the shell's message, and work that breaks a \code{baysim_error}.
An interrupt stops the work.
}
\examples{
result <- run("saint-brieuc", set = list(time.years = 3, bay.cell_m = 1000), seed = 31)
result$summary$state_hash
result$series[c("year", "native_stock")]
}
