\name{fb_options}
\alias{fb_options}
\alias{firebreak}
\alias{firebreak-package}
\title{Data, Arguments and Conditions That All Questions Share}
\description{
Each question takes contacts first. The other arguments are the flags of Firebreak's command
line in snake case. \code{vignette("firebreak")} goes from a data frame to a plan.
}
\section{Data}{
\describe{
  \item{A data frame, tibble or data table}{A row for each contact. Columns are
    found by their names, such as \code{source}, \code{from}, \code{destination},
    \code{t} and \code{date}.}
  \item{An igraph}{Its edges, with a time among their attributes. The graph gives
    the direction, the vertices and their attributes.}
  \item{A networkDynamic}{Its edges' spells, each without its terminus. Spells that
    last need \code{step}, unless the network is discrete and states one. The
    activity of vertices does not limit their edges.}
  \item{Paths}{Files of delimited text, xlsx, Parquet, JSON or GEXF.}
}
Names and times come back in the types that they came in. A missing name or time
is an error that gives the row. A length of time is a \code{difftime}, one of
lubridate's, text such as \code{"14d"}, or a number where times are numbers or days.
Beside a \code{POSIXct} column, a day means that day in the column's zone, and a
column that is all at midnight counts whole days.
}
\section{Conditions}{
A condition is text such as \code{"species=cattle"} or \code{"herd>=100"}. One on
contacts may name the attributes of their ends, as in \code{"source.region!=target.region"}.
}
% QUESTIONS AND OPTIONS
\section{Warnings and errors}{
A warning has the class \code{firebreak_warning}. An error has the class
\code{firebreak_error} and one of the following. Its \code{argument} names the
argument that settles it, where one does.
\describe{
  \item{\code{firebreak_input_error}}{A wrong argument, or data that cannot be read.}
  \item{\code{firebreak_limit_error}}{Past a stated limit of size or effort.}
  \item{\code{firebreak_no_plan_error}}{Protection leaves no plan. \code{witness}
    is an outbreak that no cut may break.}
  \item{\code{firebreak_setup_error}}{Node.js or a package is missing.}
  \item{\code{firebreak_fault_error}}{The engine failed.}
}
}
\section{The engine}{
Each call runs in a process of Node.js on this machine, which ends with the call
or with an interrupt. \code{threads} caps the cores that it uses.
\code{options(firebreak.node = )} gives the path of Node.js, and
\code{options(firebreak.progress = FALSE)} turns progress off.
}
\examples{
moves <- data.frame(
  sender = c(100000, 7, 8),
  receiver = c(7, 8, 9),
  moved = as.Date(c("2024-03-01", "2024-03-04", NA))
)
problem <- tryCatch(
  fb_reach(moves, time = "moved", directed = TRUE),
  firebreak_input_error = identity
)
cat(conditionMessage(problem))
}
