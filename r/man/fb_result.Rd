\name{fb_result}
\alias{fb_result}
\alias{fb_report}
\alias{fb_save}
\alias{as.data.frame.fb_result}
\alias{print.fb_result}
\alias{summary.fb_result}
\title{Show, Report and Save a Result}
\description{
A result is a list of figures and data frames. \code{print} gives the answer in
words, \code{summary} adds what was read and assumed, \code{plot} draws it, and
\code{as.data.frame} gives its main table. \code{notes} holds every warning and note.

\code{fb_report} writes one HTML file that opens without a network. \code{fb_save}
writes a plan with all that it assumes, for \code{\link{fb_verify}},
\code{\link{fb_simulate}}, the command line or the app to open.
}
\usage{
fb_report(x, file, noun = NULL, size_noun = NULL, time_unit = NULL, map = NULL,
  \dots)

fb_save(x, file)

\method{as.data.frame}{fb_result}(x, \dots)

\method{print}{fb_result}(x, n = 6, \dots)

\method{summary}{fb_result}(object, \dots)
}
\arguments{
  \item{x, object}{A result. Those of \code{fb_reach}, \code{fb_simulate} and
    \code{fb_pseudonymise} have no report. Those of \code{fb_cut}, \code{fb_allocate} and \code{fb_sentinels} can be saved.}
  \item{file}{The path to write.}
  \item{noun}{What the vertices are: \code{"holdings"}, \code{"people"},
    \code{"animals"} or \code{"individuals"}.}
  \item{size_noun}{What \code{size} counts, such as \code{"pigs"}.}
  \item{time_unit}{The unit of times that are plain numbers: \code{"seconds"},
    \code{"minutes"}, \code{"hours"}, \code{"days"} or \code{"weeks"}.}
  \item{map}{\code{FALSE} leaves the map and all coordinates out of the report.}
  \item{n}{How many rows to print.}
  \item{\dots}{For \code{fb_report}, the other options of words and reports in
    \link{fb_options}. Otherwise they are passed on to the method for data frames.}
}
\details{
Like a fitted model, a result refers to its data, and \code{saveRDS} writes that
too. Where the data is confidential, pass on the table or the file of
\code{fb_save}. A report holds contacts as well.
}
\value{
\code{fb_report} and \code{fb_save} return \code{x} invisibly, so they can stand in a pipe.
}
\examples{
movements <- subset(fb_example(), time < "2023-03-01")
saved <- tempfile(fileext = ".json")
page <- tempfile(fileext = ".html")

movements |>
  fb_cut(max_reach = 5, directed = TRUE, min_wait = 0) |>
  fb_report(page, noun = "holdings") |>
  fb_save(saved)

fb_verify(movements, saved = saved)
unlink(c(saved, page))
}
