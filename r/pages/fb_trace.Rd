\details{
\code{vertex} is a vector of names, or a data frame with \code{vertex} and any of
\code{from}, \code{until} and \code{direction}.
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
