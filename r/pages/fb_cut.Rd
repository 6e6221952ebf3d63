\value{
A \link[=fb_result]{result}. Its data frame is the \code{plan}, with the cuts that matter most first. It
also holds \code{limit}, \code{max_reach_before}, \code{max_reach_after},
\code{cuts}, \code{cost}, \code{lower_bound} and \code{optimal}.
}
\examples{
movements <- subset(fb_example(), time < "2023-04-01")
plan <- fb_cut(movements, max_reach = 10, directed = TRUE, min_wait = 0)
summary(plan)
head(as.data.frame(plan))
plot(plan)
}
