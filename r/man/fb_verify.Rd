\name{fb_verify}
\alias{fb_verify}
\title{Check a Plan Against a Limit}
\description{
Checks that a plan from anywhere keeps every outbreak within a limit, or shows
an outbreak that passes it.
}
\usage{
fb_verify(data, plan = NULL, max_reach = NULL, \dots, directed = NULL,
  min_wait = NULL, max_wait = NULL)
}
\arguments{
  \item{data}{Contacts: a data frame, a graph or the paths of files. See \link{fb_options}.}
  \item{plan}{A result, a data frame or a path. The columns \code{source} and
    \code{target} cut links, those two and \code{time} cut contacts, and \code{vertex} cuts vertices.}
  \item{max_reach}{The largest outbreak allowed.}
  \item{directed, min_wait, max_wait, \dots}{How the contacts are read and how outbreaks spread. See \link{fb_options}.}
}
\details{
A result of \code{\link{fb_cut}} brings its limit, its certificate and all its
assumptions, and a warning names any that an argument changes. So does a file of
\code{\link{fb_save}}, given as \code{saved}. \code{certificate} takes the path
of a certificate that the command line wrote.
}
\value{
A \link[=fb_result]{result}. Its data frame is one row with \code{holds}, \code{limit}, \code{max_reach},
\code{cuts}, \code{cost} and \code{certified_bound}, each of which it also holds
by itself. A plan that fails is no error. The result then has a \code{witness}.
}
\examples{
movements <- fb_example()
spring <- subset(movements, time < "2023-04-01")
plan <- fb_cut(spring, max_reach = 10, directed = TRUE, min_wait = 0)
fb_verify(spring, plan)

# The same cuts on the whole year
year <- fb_verify(movements, as.data.frame(plan), max_reach = 10,
                  directed = TRUE, min_wait = 0)
year$holds
plot(year)
}
