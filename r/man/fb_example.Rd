\name{fb_example}
\alias{fb_example}
\title{A Synthetic Year of Livestock Movements}
\description{
Movements between farms, markets and abattoirs that do not exist, for trying the package.
}
\usage{
fb_example(table = c("movements", "holdings", "measures", "diseases"))
}
\arguments{
  \item{table}{The movements, the attributes of their holdings, or tables for
    \code{\link{fb_compare}}, whose diseases are illustrations.}
}
\value{
A data frame. Movements have \code{source}, \code{target} and \code{time}, which is
a \code{Date}. Holdings have \code{vertex}, \code{kind}, \code{region},
\code{animals}, \code{longitude} and \code{latitude}.
}
\examples{
head(fb_example())
fb_reach(fb_example(), attributes = fb_example("holdings"), size = "animals",
         keep = "kind", directed = TRUE, min_wait = 0)
}
