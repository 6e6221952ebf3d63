\name{fb_allocate}
\alias{fb_allocate}
\alias{fb_sentinels}
\title{Spend a Budget on Cuts or on Sentinels}
\description{
\code{fb_allocate} chooses the cuts that make the expected outbreak small.
\code{fb_sentinels} chooses the vertices to test, so that outbreaks are small
when they are detected.
}
\usage{
fb_allocate(data, budget, probability = NULL, for_period = NULL, \dots,
  cut = NULL, time_limit = NULL, directed = NULL, min_wait = NULL,
  max_wait = NULL)

fb_sentinels(data, budget, probability = NULL, for_period = NULL, \dots,
  time_limit = NULL, directed = NULL, min_wait = NULL, max_wait = NULL)
}
\arguments{
  \item{data}{Contacts: a data frame, a graph or the paths of files. See \link{fb_options}.}
  \item{budget}{The most that the choices may cost. Each costs 1 unless costs are given.}
  \item{probability}{The chance that one contact transmits. The default is 1.}
  \item{for_period}{\code{"next"} (the default) or \code{"recorded"}.}
  \item{cut}{What one cut removes: \code{"edges"} (the default), \code{"contacts"} or \code{"vertices"}.}
  \item{time_limit}{Seconds for the search. Without it, effort is counted in work and the result is repeatable.}
  \item{directed, min_wait, max_wait, \dots}{How the contacts are read and how outbreaks spread. See \link{fb_options}.}
}
\details{
A choice for the next period is a forecast, and has no proof. Its evidence is
the backtest: the same procedure is run on the earlier contacts, and judged on
the later ones beside the rules of thumb.
}
\value{
A \link[=fb_result]{result}. Its data frame is the \code{plan}, best first, with \code{expected_after} for
each row and all above it. It also holds \code{expected}, which is always about
the recorded contacts, and a \code{backtest} or a \code{comparison} with rules of thumb.
}
\examples{
movements <- subset(fb_example(), time < "2023-07-01")
chosen <- fb_allocate(movements, budget = 5, cut = "vertices", directed = TRUE,
                      min_wait = 0)
chosen$backtest

watch <- fb_sentinels(movements, budget = 3, for_period = "recorded",
                      directed = TRUE, min_wait = 0)
plot(watch)
}
