\value{
A \link[=fb_result]{result}. Its data frame has \code{limit}, \code{cost} and \code{lower_bound}. With
budgets it also has \code{budget}, \code{mean_reach}, and in \code{best_rule} the
largest outbreak under the best rule of thumb.
}
\examples{
movements <- subset(fb_example(), time < "2023-03-01")
curve <- fb_curve(movements, limits = c(3, 5, 10), directed = TRUE, min_wait = 0)
as.data.frame(curve)
plot(curve)
}
