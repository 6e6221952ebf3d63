\name{fb_trace}
\alias{fb_trace}
\title{Trace Outbreaks Forward or Backward}
\description{
Whom some vertices can have infected, or where their infection can be from,
and through which contacts.
}
\usage{
fb_trace(data, vertex, \dots, table = "steps", backward = NULL, both = NULL,
  directed = NULL, min_wait = NULL, max_wait = NULL)
}
\arguments{
  \item{data}{Contacts: a data frame, a graph or the paths of files. See \link{fb_options}.}
  \item{vertex}{The roots: a vector of names, or a data frame with \code{vertex}
    and any of \code{from}, \code{until} and \code{direction}.}
  \item{table}{The tables to make, any of those below. The first is the result's data frame.}
  \item{backward, both}{\code{TRUE} traces backward, or both ways. The default is forward.}
  \item{directed, min_wait, max_wait, \dots}{How the contacts are read and how outbreaks spread. See \link{fb_options}.}
}
\details{
These arguments may also be given.
\describe{
  \item{\code{at}}{When the roots are infected. Backward, the last arrival that counts.}
  \item{\code{look_back}}{The length of each root's window, before its \code{until}.}
  \item{\code{max_steps}}{The longest chain to follow.}
  \item{\code{any_start}}{Under \code{max_wait}, \code{TRUE} follows all of a
    root's contacts, and not only those of its largest outbreak.}
  \item{\code{plan}}{Traces only what this plan leaves.}
}
}
\value{
A \link[=fb_result]{result}. It holds \code{traces}, and the other tables that were asked for.
\describe{
  \item{\code{traces}}{A row for each root and direction. \code{direct} and
    \code{chain} count the vertices one step away and in the whole chain.}
  \item{\code{steps}}{The tree of infections. Steps are numbered from 0, and
    \code{after} is the step that one continues, or -1 at the root.}
  \item{\code{reached}}{A row for each vertex, with its \code{fewest_steps}.}
  \item{\code{contacts}}{Every contact on some chain.}
  \item{\code{common_sources}}{The vertices that can have infected two roots
    or more, with a row for each of those roots.}
}
}
\examples{
movements <- fb_example()
trace <- fb_trace(movements, "farm-005", directed = TRUE, min_wait = 0,
                  until = as.Date("2023-03-31"))
plot(trace)

positives <- data.frame(vertex = c("farm-190", "farm-224"),
                        until = as.Date("2023-06-30"))
fb_trace(movements, positives, backward = TRUE, table = "common_sources",
         look_back = "90d", directed = TRUE, min_wait = 0)
}
