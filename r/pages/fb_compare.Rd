\details{
\code{measures} and \code{diseases} are data frames whose columns may be in snake
case. Several conditions in one cell are separated by \code{";"}. A measure with
\code{plan = TRUE} uses the result or data frame given as \code{plans}.
}
\value{
A \link[=fb_result]{result}. Its data frame has a row for each disease and measure: the \code{median}
and \code{p95} of the outbreak with their intervals, the \code{worst_case}, the share
\code{prevented}, the burden, and the measures that it is \code{beaten_by}.
\code{reversals} says where the ranking changes with the disease.
\code{\link{fb_report}} writes a brief of two pages.
}
\examples{
measures <- data.frame(name = c("Standstill", "Tests"), standstill = c("6d", NA),
                       test = c(FALSE, TRUE), sensitivity = c(NA, 0.7))
# These figures are illustrations, and no estimates for any real disease.
diseases <- fb_example("diseases")
brief <- fb_compare(fb_example(), measures, diseases, directed = TRUE)
brief
plot(brief)
}
