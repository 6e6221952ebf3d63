# A console gets one line that is rewritten, and a log gets a new line now and then. Short calls show nothing.
new_progress <- function() {
  wanted <- isTRUE(getOption("firebreak.progress", !isTRUE(getOption("knitr.in.progress"))))
  rewrites <- interactive()
  due <- Sys.time() + if (rewrites) 1 else 3
  shown <- FALSE
  rewrite <- function(text) {
    width <- getOption("width") - 1
    message("\r", formatC(strtrim(text, width), width = -width), "\r", appendLF = FALSE)
  }
  show <- function(text) {
    if (!wanted || Sys.time() < due) return()
    shown <<- TRUE
    if (rewrites) return(rewrite(text))
    due <<- Sys.time() + 10
    message(text)
  }
  list(show = show, end = function() if (shown && rewrites) rewrite(""))
}
