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
