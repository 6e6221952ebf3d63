\value{
A \link[=fb_result]{result}. With \code{requests}, its data frame has each one's \code{decision} and, for
a refusal, \code{not_before}. Without, it is the plan of refused contacts. It also holds
\code{cuts}, \code{limit}, \code{max_reach_before} and \code{max_reach_after}.
}
\examples{
movements <- fb_example()
history <- subset(movements, time < "2023-06-01")
asked <- subset(movements, time >= "2023-06-01" & time < "2023-06-03")
desk <- fb_permit(history, max_reach = 5, requests = asked, horizon = "21d",
                  directed = TRUE, min_wait = 0)
head(as.data.frame(desk)[c("source", "target", "decision", "not_before")])
}
