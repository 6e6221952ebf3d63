\details{
The runs with and without the plan share their draws, and R's own seed plays no part.
\code{plan} and \code{sentinels} may be results, which bring their assumptions.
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
