\name{fb_simulate}
\alias{fb_simulate}
\title{Simulate Outbreaks With and Without a Plan}
\description{
Each run starts at a random vertex and tosses one coin for each contact. The
runs with and without the plan share their draws.
}
\usage{
fb_simulate(data, plan = NULL, probability = NULL, \dots, runs = NULL,
  sentinels = NULL, seed = NULL, directed = NULL, min_wait = NULL,
  max_wait = NULL)
}
\arguments{
  \item{data}{Contacts: a data frame, a graph or the paths of files. See \link{fb_options}.}
  \item{plan}{A result, a data frame or a path, as in \code{\link{fb_verify}}.}
  \item{probability}{The chance that one contact transmits, from 0 to 1.}
  \item{runs}{How many outbreaks. The default is 1,000.}
  \item{sentinels}{Names, or a result of \code{\link{fb_sentinels}}. \code{after} is then the size at detection.}
  \item{seed}{Chooses the draws. R's own seed plays no part.}
  \item{directed, min_wait, max_wait, \dots}{How the contacts are read and how outbreaks spread. See \link{fb_options}.}
}
\details{
\code{compare = TRUE} also spends the plan's cost by each rule of thumb, and
\code{saved} takes a file of \code{\link{fb_save}}.
}
\value{
A \link[=fb_result]{result}. Its data frame has a row for each run, with its \code{source} and its size
\code{before} and \code{after}. The lists \code{before} and \code{after} sum these up.
}
\examples{
movements <- fb_example()
markets <- data.frame(vertex = c("market-1", "market-2"))
runs <- fb_simulate(movements, markets, probability = 0.3, directed = TRUE,
                    min_wait = 0)
runs
plot(runs)
}
