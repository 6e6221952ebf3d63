\name{fb_cut}
\alias{fb_cut}
\title{Find the Fewest Cuts That Keep Outbreaks Small}
\description{
Finds a plan of cuts, verifies it, and proves how close to the best it is. The
guarantee is about the contacts given, and says nothing of later ones.
}
\usage{
fb_cut(data, max_reach = NULL, budget = NULL, \dots, cut = NULL,
  time_limit = NULL, directed = NULL, min_wait = NULL, max_wait = NULL)
}
\arguments{
  \item{data}{Contacts: a data frame, a graph or the paths of files. See \link{fb_options}.}
  \item{max_reach}{The largest outbreak allowed: a number, or a share such as \code{"5\%"}.}
  \item{budget}{The most that the plan may cost. Alone, it buys the smallest limit
    that can be found. With \code{max_reach}, \code{answer} says whether it is enough.}
  \item{cut}{What one cut removes: \code{"edges"} (the default), \code{"contacts"} or \code{"vertices"}.}
  \item{time_limit}{Seconds for the search. Without it, effort is counted in work and the result is repeatable.}
  \item{directed, min_wait, max_wait, \dots}{How the contacts are read and how outbreaks spread. See \link{fb_options}.}
}
\details{
These arguments may also be given.
\describe{
  \item{\code{seed}}{Chooses among the search's random paths. R's own seed plays no part.}
  \item{\code{holdout_from}}{Plans on the contacts before this time, and judges
    the plan on the rest, in \code{later}.}
  \item{\code{method}}{\code{"auto"}, \code{"exact"}, or one of the paper's:
    \code{"subtree"}, \code{"cutwidth"} (with a \code{layout} of all vertices),
    \code{"treewidth"} (with a \code{decomposition} as text), \code{"matching"}
    and \code{"brute-force"}.}
}
}
\value{
A \link[=fb_result]{result}. Its data frame is the \code{plan}, with the cuts that matter most first. It
also holds \code{limit}, \code{max_reach_before}, \code{max_reach_after},
\code{cuts}, \code{cost}, \code{lower_bound} and \code{optimal}.
}
\examples{
movements <- subset(fb_example(), time < "2023-04-01")
plan <- fb_cut(movements, max_reach = 10, directed = TRUE, min_wait = 0)
summary(plan)
head(as.data.frame(plan))
plot(plan)
}
