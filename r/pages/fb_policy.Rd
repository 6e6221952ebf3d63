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
