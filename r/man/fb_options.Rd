\name{fb_options}
\alias{fb_options}
\alias{firebreak}
\alias{firebreak-package}
\title{Data, Arguments and Conditions That All Questions Share}
\description{
Each question takes contacts first: \code{\link{fb_reach}}, \code{\link{fb_trace}},
\code{\link{fb_cut}}, \code{\link{fb_verify}}, \code{\link{fb_curve}},
\code{\link{fb_simulate}}, \code{\link{fb_allocate}}, \code{\link{fb_sentinels}} and
\code{\link{fb_policy}}. The other arguments are the flags of Firebreak's command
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
is an error that gives the row. A length of time is a \code{difftime}, text such
as \code{"14d"}, or a number where times are numbers or days. Beside a
\code{POSIXct} column, a \code{Date} means that day in the column's zone.
}
\section{Spread}{
\describe{
  \item{\code{directed}}{\code{TRUE} for contacts that work one way, as movements
    do. By default they work both ways.}
  \item{\code{min_wait}, \code{max_wait}}{The shortest and the longest time from
    one contact to the next in a chain. By default the next must come later.
    \code{min_wait = 0} also counts chains within one day, as through a market.}
  \item{\code{waits}}{A data frame of \code{vertex} or an attribute, and
    \code{min_wait}, \code{max_wait} or both, for vertices with waits of their own.}
  \item{\code{from}, \code{until}}{Keep the contacts in this window, both ends included.}
  \item{\code{sources}, \code{sources_where}}{The names of the only vertices at
    which outbreaks start, or a condition on their attributes.}
  \item{\code{size}}{An attribute, such as a herd's size, that outbreaks add up
    in place of counting vertices.}
}
}
\section{Columns and rows}{
\describe{
  \item{\code{source}, \code{target}, \code{time}, \code{arrival}}{A column's name
    in quotes, or its number. A time may span several, as in
    \code{time = c("year", "week")}.}
  \item{\code{end}, \code{duration}, \code{step}, \code{end_excluded}}{For contacts
    that last: one counts at every \code{step} up to the end.}
  \item{\code{stays}, \code{who}, \code{place}}{For one stay a row:
    \code{"moves"} links places, and \code{"meetings"} links individuals.}
  \item{\code{static}}{\code{TRUE} for a graph without times.}
  \item{\code{attributes}, \code{key}}{A data frame with a row for each vertex, and
    its column of names if that is not \code{vertex}.}
  \item{\code{keep}}{Attributes, or columns of the contacts, to add to the result's table.}
  \item{\code{where}}{Conditions that every row must meet.}
  \item{\code{missing}, \code{skip_bad_rows}}{Names that stand for none, and
    whether to leave out bad rows with a warning.}
  \item{\code{date_order}, \code{decimal}, \code{delimiter}, \code{encoding}, \code{sheet}}{How
    to read text and files, where they leave it open.}
}
A condition is text such as \code{"species=cattle"} or \code{"herd>=100"}. One on
contacts may name the attributes of their ends, as in \code{"source.region!=target.region"}.
}
\section{Costs}{
\describe{
  \item{\code{cost}}{A column whose sum is the cost of a cut, or an attribute that prices vertices.}
  \item{\code{costs}}{A data frame with a plan's columns and \code{cost}.}
  \item{\code{protect}, \code{protect_where}}{Cuts that must not be made: a data
    frame with a plan's columns, or a condition.}
}
}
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
