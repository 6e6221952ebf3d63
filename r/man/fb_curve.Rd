\name{fb_curve}
\alias{fb_curve}
\title{Cost Against Outbreak Size}
\description{
Plans for several limits or budgets at once.
}
\usage{
fb_curve(data, limits = NULL, \dots, budgets = NULL, cut = NULL,
  time_limit = NULL, directed = NULL, min_wait = NULL, max_wait = NULL)
}
\arguments{
  \item{data}{Contacts: a data frame, a graph or the paths of files. See \link{fb_options}.}
  \item{limits}{The limits. The default is about ten, from 2 to the maximum reach.}
  \item{budgets}{Budgets in place of limits, or \code{"auto"}.}
  \item{cut}{What one cut removes: \code{"edges"} (the default), \code{"contacts"} or \code{"vertices"}.}
  \item{time_limit}{Seconds for the search. Without it, effort is counted in work and the result is repeatable.}
  \item{directed, min_wait, max_wait, \dots}{How the contacts are read and how outbreaks spread. See \link{fb_options}.}
}
\value{
A \link[=fb_result]{result}. Its data frame has \code{limit}, \code{cost} and \code{lower_bound}. With
budgets it also has \code{budget}, \code{mean_reach}, and in \code{best_rule} the
largest outbreak under the best rule of thumb.
}
\examples{
movements <- subset(fb_example(), time < "2023-03-01")
curve <- fb_curve(movements, limits = c(3, 5, 10), directed = TRUE, min_wait = 0)
as.data.frame(curve)
plot(curve)
}
