\details{
A choice for the next period is a forecast, and has no proof. Its evidence is
the backtest: the same procedure is run on the earlier contacts, and judged on
the later ones beside the rules of thumb.
}
\value{
A \link[=fb_result]{result}. Its data frame is the \code{plan}, in the order of choice, with \code{expected_after} for
each row and all above it. It also holds \code{expected}, which is always about
the recorded contacts, and a \code{backtest} or a \code{comparison} with rules of thumb.
}
\examples{
movements <- subset(fb_example(), time < "2023-07-01")
chosen <- fb_allocate(movements, budget = 5, cut = "vertices", directed = TRUE,
                      min_wait = 0)
chosen$backtest
}
