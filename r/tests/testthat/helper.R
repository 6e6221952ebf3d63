options(firebreak.progress = FALSE)

spring <- subset(fb_example(), time < "2023-02-15")

chain <- function(names = c("A", "B", "C", "D"), time = 1:3) {
  data.frame(source = names[1:3], target = names[2:4], time = time)
}

as_file <- function(table) {
  path <- tempfile(fileext = ".csv")
  utils::write.csv(table, path, row.names = FALSE, na = "")
  path
}

# Runs the command line at the path in FIREBREAK_CLI, and gives its JSON with its table.
command_line <- function(command, data, ...) {
  program <- Sys.getenv("FIREBREAK_CLI")
  testthat::skip_if_not(nzchar(program), "FIREBREAK_CLI does not name the command line")
  out <- tempfile(fileext = ".csv")
  words <- c(program, command, as_file(data), "--directed", "--min-wait", "0", ..., "--json", "--out", out)
  printed <- processx::run(firebreak:::find_node(), words, error_on_status = FALSE)
  if (printed$status > 1) stop(printed$stderr)
  table <- utils::read.csv(out, check.names = FALSE)
  names(table) <- snake_case(names(table))
  if ("time" %in% names(table)) table$time <- as.Date(table$time)
  list(json = jsonlite::fromJSON(printed$stdout), table = table)
}

snake_case <- function(names) gsub("([A-Z])", "_\\L\\1", names, perl = TRUE)

# The columns of the command line's table, and the figures named, are the same in the result.
expect_same <- function(result, expected, figures = character()) {
  testthat::expect_gt(nrow(expected$table), 0)
  testthat::expect_equal(as.data.frame(result)[names(expected$table)], expected$table)
  testthat::expect_equal(unname(unclass(result)[snake_case(figures)]), unname(expected$json[figures]))
  testthat::expect_equal(result$network$contacts, expected$json$contacts)
}

expect_shown <- function(result, words) {
  testthat::expect_output(print(result), words)
  said <- paste(utils::capture.output(print(summary(result))), collapse = "\n")
  testthat::expect_match(said, "^Read")
  testthat::expect_false(grepl("--[a-z]", said))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  testthat::expect_silent(plot(result, main = "A title"))
}

expect_reported <- function(result) {
  page <- tempfile(fileext = ".html")
  fb_report(result, page, noun = "holdings")
  html <- readChar(page, file.size(page), useBytes = TRUE)
  testthat::expect_true(grepl("id=\"data\">{\"findings\"", html, fixed = TRUE, useBytes = TRUE))
}
