\value{
A \link[=fb_result]{result}. Its data frame has each \code{vertex} with its \code{risk} and its chance of
being the \code{origin}, riskiest first. It also holds \code{expected_infected} and
the \code{visits} to make. All are estimates under the model that it names.
}
\examples{
tests <- data.frame(vertex = c("farm-190", "farm-224", "farm-005"),
                    time = as.Date("2023-03-01"), result = c(TRUE, TRUE, FALSE))
risks <- fb_risk(fb_example(), tests, budget = 5, until = "2023-03-01",
                 directed = TRUE, min_wait = 0)
head(as.data.frame(risks))
}
