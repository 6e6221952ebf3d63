fb_example <- function(table = c("movements", "holdings", "measures", "diseases")) {
  table <- match.arg(table)
  path <- system.file("extdata", paste0(table, ".csv"), package = "firebreak", mustWork = TRUE)
  utils::read.csv(path, colClasses = if (table == "movements") c(time = "Date") else NA)
}
