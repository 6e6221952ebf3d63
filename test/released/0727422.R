# Prints what the R package promises, one fact a line. files/0727422/r-answers.txt has what commit 0727422 printed.
library(firebreak)
options(warn = -1, firebreak.progress = FALSE)
setwd(commandArgs(TRUE)[[1]])
grDevices::pdf(NULL)

# An argument before the dots can be given by its position.
for (name in sort(getNamespaceExports("firebreak"))) {
  arguments <- names(formals(name))
  by_position <- cumsum(arguments == "...") == 0
  writeLines(paste0(name, "(", arguments, ifelse(by_position, paste(" as", seq_along(arguments)), ""), ")"))
}

describe <- function(x, path) {
  type <- if (is.numeric(x) && !is.object(x)) "numeric" else class(x)[[1]]
  # These may be empty by chance, and then have no type to keep.
  writeLines(if (grepl("better_rules|notes", path)) path else paste(path, type))
  if (is.list(x)) for (name in names(x)) describe(x[[name]], paste0(path, "$", name))
}

moves <- read.csv("movements.csv", colClasses = c(date = "Date"))
holdings <- read.csv("holdings.csv")
ask <- function(question, ...) question(moves, ..., directed = TRUE, min_wait = 0, threads = 1)
plan <- ask(fb_cut, 3, cut = "contacts", attributes = holdings, keep = "kind")
results <- list(
  reach = ask(fb_reach, attributes = holdings, keep = "kind"),
  trace = ask(fb_trace, c("F", "G"), both = TRUE, table = c("steps", "reached", "contacts", "common_sources")),
  cut = plan,
  verify = fb_verify(moves, plan, 2),
  curve = ask(fb_curve, 3),
  simulate = fb_simulate(moves, plan, 0.5, runs = 20),
  allocate = ask(fb_allocate, 2, 0.5, "recorded"),
  sentinels = ask(fb_sentinels, 1, 0.5, "recorded"),
  policy = ask(fb_policy, "2d")
)
for (name in names(results)) {
  describe(results[[name]], name)
  describe(as.data.frame(results[[name]]), sprintf("as.data.frame(%s)", name))
  utils::capture.output(print(results[[name]]), print(summary(results[[name]])), plot(results[[name]]))
}
