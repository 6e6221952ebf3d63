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
