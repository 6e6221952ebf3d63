\value{
A \link[=fb_result]{result}, as of \code{\link{fb_allocate}}. It also holds the
\code{sentinels} as names, and in \code{detection} how many outbreaks they find and how soon.
}
\examples{
movements <- subset(fb_example(), time < "2023-07-01")
watch <- fb_sentinels(movements, budget = 3, for_period = "recorded",
                      directed = TRUE, min_wait = 0)
plot(watch)
}
