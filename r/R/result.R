new_result <- function(response, request, call) {
  network <- response$network[intersect(c("vertices", "contacts", "directed", "period"), names(response$network))]
  # Only a report reads the data again, so a result without one does not hold on to it.
  work <- response$files
  if (!is.null(response$fingerprint)) work <- c(work, list(request = request, call = call), response["fingerprint"])
  structure(
    c(response$fields, list(network = network)),
    lines = response$lines,
    work = list2env(work, parent = emptyenv()),
    class = c(paste0("fb_", request$question), "fb_result")
  )
}

main_table <- function(x) Find(is.data.frame, unclass(x))

as.data.frame.fb_result <- function(x, ...) as.data.frame(main_table(x), ...)

print.fb_result <- function(x, n = 6, ...) {
  writeLines(format_lines(rbind(attr(x, "lines")$answer, note_lines(x, "warning"))))
  table <- main_table(x)
  if (inherits(x, "fb_verify") || nrow(table) == 0 || n == 0) return(invisible(x))
  cat("\n")
  shown <- utils::head(table, n)
  # Left to itself, R prints the holding 100000 as 1e+05.
  print(format(shown, scientific = FALSE, digits = 4), row.names = FALSE, ...)
  if (nrow(table) > n) cat("as.data.frame() gives all", format(nrow(table), big.mark = ","), "rows.\n")
  invisible(x)
}

summary.fb_result <- function(object, ...) {
  lines <- attr(object, "lines")
  notes <- note_lines(object, c("warning", "info"))
  structure(list(lines = rbind(lines$read, lines$answer, notes)), class = "fb_summary")
}

print.fb_summary <- function(x, ...) {
  writeLines(format_lines(x$lines))
  invisible(x)
}

note_lines <- function(x, levels) {
  notes <- x$notes[x$notes$level %in% levels, ]
  labels <- c("Note", "Warning")[1 + (notes$level == "warning")]
  data.frame(label = labels, text = notes$text, wraps = rep(TRUE, nrow(notes)))
}

format_lines <- function(lines) {
  indent <- 10
  format_line <- function(label, text, wraps) {
    rows <- if (wraps) strwrap(text, getOption("width") - indent) else text
    paste0(formatC(c(paste0(label, " "), rep("", length(rows) - 1)), width = -indent), rows)
  }
  as.character(unlist(Map(format_line, lines$label, lines$text, lines$wraps)))
}
