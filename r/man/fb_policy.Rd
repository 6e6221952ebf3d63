\name{fb_policy}
\alias{fb_policy}
\title{Judge a Movement Rule}
\description{
What a standstill or a ban would have stopped, and which outbreaks it leaves possible.
}
\usage{
fb_policy(data, standstill = NULL, ban = NULL, exempt = NULL, \dots,
  directed = NULL, min_wait = NULL, max_wait = NULL)
}
\arguments{
  \item{data}{Contacts: a data frame, a graph or the paths of files. See \link{fb_options}.}
  \item{standstill}{How long nothing may leave a vertex after an arrival.}
  \item{ban, exempt}{Conditions on contacts, as in \link{fb_options}. A contact that meets any one is banned, or never stopped.}
  \item{directed, min_wait, max_wait, \dots}{How the contacts are read and how outbreaks spread. See \link{fb_options}.}
}
\details{
Unless \code{compare = FALSE}, \code{targeted} holds what \code{\link{fb_cut}}
reaches for the same cost. It chooses in hindsight, which no rule can.
}
\value{
A \link[=fb_result]{result}. Its data frame is the \code{plan} of stopped contacts. It also holds
\code{max_reach_before}, \code{max_reach_after} and the \code{worst} outbreak left.
}
\examples{
movements <- subset(fb_example(), time < "2023-04-01")
rule <- fb_policy(movements, standstill = as.difftime(6, units = "days"),
                  directed = TRUE, min_wait = 0, compare = FALSE)
rule
plot(rule)
}
