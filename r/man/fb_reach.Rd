\name{fb_reach}
\alias{fb_reach}
\title{Every Vertex's Largest Outbreak}
\description{
The reach of a vertex is the size of the largest outbreak that can start there,
the vertex itself included.
}
\usage{
fb_reach(data, \dots, backward = NULL, directed = NULL, min_wait = NULL,
  max_wait = NULL)
}
\arguments{
  \item{data}{Contacts: a data frame, a graph or the paths of files. See \link{fb_options}.}
  \item{backward}{\code{TRUE} counts the vertices from which an outbreak can come to each vertex.}
  \item{directed, min_wait, max_wait, \dots}{How the contacts are read and how outbreaks spread. See \link{fb_options}.}
}
\details{
With \code{directed = TRUE} and \code{min_wait = 0}, the reach less 1 is the
outgoing contact chain of EpiContactTrace, and the backward reach less 1 is its
ingoing contact chain.
}
\value{
A \link[=fb_result]{result}. Its data frame has \code{vertex} and \code{reach}. It also holds
\code{max_reach} and \code{mean_reach}.
}
\examples{
movements <- fb_example()
reach <- fb_reach(movements, directed = TRUE, min_wait = 0)
reach
plot(reach)

# Ingoing chains, if a holding stays infectious for two weeks
fb_reach(movements, backward = TRUE, directed = TRUE, min_wait = 0,
         max_wait = as.difftime(2, units = "weeks"))
}
