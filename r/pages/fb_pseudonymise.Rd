\details{
Share the data frames, and not the result, which also holds the real period.
}
\value{
A \link[=fb_result]{result}. Its data frame has the contacts under pseudonyms or, with \code{restore},
that table with its real names. \code{table} asks for the others.
}
\examples{
secret <- tempfile()
shared <- fb_pseudonymise(fb_example(), secret)
head(as.data.frame(shared))

their_plan <- fb_cut(as.data.frame(shared), budget = 2, cut = "vertices",
                     directed = TRUE, min_wait = 0)
as.data.frame(fb_pseudonymise(fb_example(), secret, restore = their_plan))
unlink(secret)
}
