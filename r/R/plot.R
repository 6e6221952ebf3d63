colours <- c(before = "#8a8a8a", after = "#0b6e99", limit = "#c2410c")

# The user's graphical parameters replace the defaults.
draw <- function(defaults, given, with = graphics::plot) do.call(with, utils::modifyList(defaults, given))

add_legend <- function(labels, col, ...) graphics::legend("topright", labels, col = col, lwd = 2, bty = "n", ...)

# For each size, the share of all that are at least as large.
exceedance <- function(sizes) {
  size <- sort(unique(sizes))
  list(x = size, y = rev(cumsum(rev(tabulate(match(sizes, size))))) / length(sizes))
}

plot_exceedance <- function(sizes, defaults, given) {
  shares <- exceedance(sizes)
  draw(c(shares, list(type = "S", lwd = 2, ylim = c(0, 1)), defaults), given)
}

plot_bars <- function(sizes, limit, given) {
  fills <- ifelse(seq_along(sizes) == 1 & length(sizes) > 1, colours[["before"]], colours[["after"]])
  top <- 1.15 * max(sizes, limit)
  defaults <- list(height = sizes, col = fills, border = NA, ylab = "Largest outbreak", ylim = c(0, top))
  middles <- draw(defaults, given, graphics::barplot)
  graphics::text(middles, sizes, format(sizes, big.mark = ",", scientific = FALSE, trim = TRUE), pos = 3)
  if (is.null(limit)) return()
  graphics::abline(h = limit, col = colours[["limit"]], lty = 2, lwd = 2)
  add_legend(paste("Limit of", format(limit, big.mark = ",", scientific = FALSE)), colours[["limit"]], lty = 2)
}

# Each vertex has a row, below the one that it branches from.
plot_outbreak <- function(root, steps, given, backward = FALSE) {
  children <- split(seq_len(nrow(steps)), factor(steps$after, seq_len(nrow(steps) + 1) - 2))
  rows <- integer(nrow(steps))
  pending <- children[[1]]
  for (row in seq_along(rows)) {
    rows[[pending[[1]]]] <- row
    pending <- c(children[[pending[[1]] + 1]], pending[-1])
  }
  parent <- steps$after + 2
  first <- steps$time[steps$after < 0]
  times <- c(if (backward) max(first) else min(first), steps$time)
  places <- c(0, rows)
  draw(list(x = times, y = places, type = "n", ylim = c(max(places), 0), yaxt = "n", xlab = "Time", ylab = ""), given)
  graphics::segments(times[parent], places[parent], steps$time, places[parent], col = colours[["before"]])
  graphics::segments(steps$time, places[parent], steps$time, rows, col = colours[["before"]])
  graphics::points(times, places, pch = 19, cex = 0.7, col = colours[c("limit", rep("after", length(rows)))])
  names <- format(c(root, steps$vertex), scientific = FALSE, trim = TRUE, justify = "none")
  if (length(rows) <= 40) graphics::axis(2, places, names, las = 1, cex.axis = 0.6, tick = FALSE, line = -0.8)
}

plot.fb_result <- function(x, ...) refuse("This result has no plot. Draw its data frame.", call = call("plot"))

plot.fb_reach <- function(x, ...) {
  defaults <- list(col = colours[["after"]], xlab = "Reach", ylab = "Share of vertices with at least this reach")
  plot_exceedance(x$reach$reach, defaults, list(...))
  invisible(x)
}

plot.fb_trace <- function(x, ...) {
  traces <- x$traces
  steps <- x[["steps"]]
  if (nrow(traces) == 1 && NROW(steps) > 0) {
    plot_outbreak(traces$root, steps, list(...), traces$direction == "backward")
    return(invisible(x))
  }
  largest <- traces[rev(utils::head(order(-traces$chain), 30)), ]
  labels <- paste(format(largest$root, scientific = FALSE, trim = TRUE), largest$direction)
  defaults <- list(
    x = largest$chain, labels = labels, pch = 19, xlim = c(0, max(1, largest$chain)), xlab = "Vertices in the chain"
  )
  draw(defaults, list(...), graphics::dotchart)
  invisible(x)
}

plot.fb_cut <- function(x, ...) {
  before <- if (x$max_reach_before_exact) "No cuts" else "No cuts (at least)"
  sizes <- c(x$max_reach_before, x[["best_rule"]]$max_reach, x$max_reach_after)
  names(sizes) <- c(before, if (!is.null(x[["best_rule"]])) "Best rule of thumb", "Plan")
  plot_bars(sizes, x$limit, list(...))
  invisible(x)
}

plot.fb_verify <- function(x, ...) {
  witness <- x[["witness"]]
  if (NROW(witness$steps) == 0) {
    plot_bars(c(Plan = x$max_reach), x$limit, list(...))
  } else {
    given <- utils::modifyList(list(main = "An outbreak over the limit"), list(...))
    plot_outbreak(witness$source, witness$steps, given)
  }
  invisible(x)
}

plot.fb_curve <- function(x, ...) {
  points <- x$points
  if (nrow(points) == 0) refuse("The curve has no point to draw.", argument = "x", call = call("plot"))
  series <- if (is.null(points[["budget"]])) {
    list(x = points$limit, y = points$cost, other = points$lower_bound, names = c("Limit", "Cost", "Lower bound"))
  } else {
    names <- c("Budget", "Largest outbreak", "Best rule of thumb")
    list(x = points$budget, y = points$limit, other = points$best_rule, names = names)
  }
  defaults <- list(
    x = series$x, y = series$y, type = "b", pch = 19, lwd = 2, col = colours[["after"]],
    ylim = range(0, series$y, series$other, na.rm = TRUE), xlab = series$names[[1]], ylab = series$names[[2]]
  )
  draw(defaults, list(...))
  if (!is.null(series$other)) {
    graphics::lines(series$x, series$other, type = "b", lty = 2, lwd = 2, col = colours[["before"]])
  }
  add_legend(c("Plan", series$names[[3]]), colours[c("after", "before")], lty = 1:2)
  invisible(x)
}

plot.fb_simulate <- function(x, ...) {
  sizes <- x$sizes
  defaults <- list(col = colours[["before"]], xlab = "Outbreak size", ylab = "Share of runs with at least this size")
  plot_exceedance(sizes$before, c(defaults, list(xlim = range(sizes$before, sizes[["after"]]))), list(...))
  if (!is.null(sizes[["after"]])) {
    graphics::lines(exceedance(sizes$after), type = "S", lwd = 2, col = colours[["after"]])
    labels <- if (is.null(x[["detection"]])) c("No cuts", "Plan") else c("Undetected", "At detection")
    add_legend(labels, colours[c("before", "after")])
  }
  invisible(x)
}

plot_expected <- function(x, measure, given) {
  sizes <- c(x$expected$before, x$plan[["expected_after"]])
  defaults <- list(
    x = cumsum(c(0, x$plan[["cost"]])), y = sizes, type = "o", pch = 19, cex = 0.6, lwd = 2, col = colours[["after"]],
    ylim = c(0, max(sizes)), xlab = "Budget spent", ylab = paste(measure, "on the recorded contacts")
  )
  draw(defaults, given)
  invisible(x)
}

plot.fb_allocate <- function(x, ...) plot_expected(x, "Expected size", list(...))

plot.fb_sentinels <- function(x, ...) plot_expected(x, "Expected size at detection", list(...))

plot.fb_policy <- function(x, ...) {
  after <- x$max_reach_after
  postponed <- x[["postponed"]]$max_reach_after
  under_rule <- if (is.null(postponed)) c(Rule = after) else c("If postponed" = postponed, "If dropped" = after)
  plot_bars(c("No rule" = x$max_reach_before, under_rule, Hindsight = x[["targeted"]]$max_reach_after), NULL, list(...))
  invisible(x)
}

plot.fb_permit <- function(x, ...) {
  plot_bars(c(Before = x$max_reach_before, "With the desk" = x$max_reach_after), x$limit, list(...))
  invisible(x)
}

plot.fb_risk <- function(x, ...) {
  riskiest <- x$table[rev(seq_len(min(30, nrow(x$table)))), ]
  labels <- format(riskiest$vertex, scientific = FALSE, trim = TRUE)
  defaults <- list(x = riskiest$risk, labels = labels, pch = 19, xlim = c(0, 1), xlab = "Chance of being infected")
  draw(defaults, list(...), graphics::dotchart)
  invisible(x)
}

# A panel for each disease. A hollow point is a measure that another beats on both axes.
plot.fb_compare <- function(x, ...) {
  rows <- x$table
  burden <- 100 * rows$affected_contacts / x$judged$contacts
  old <- graphics::par(mfrow = rev(grDevices::n2mfrow(nrow(x$diseases))))
  on.exit(graphics::par(old))
  for (disease in x$diseases$name) {
    own <- rows$disease == disease
    defaults <- list(
      x = burden[own], y = 100 * rows$prevented[own], pch = ifelse(nzchar(rows$beaten_by[own]), 1, 19),
      col = colours[["after"]], xlim = c(0, 1.4 * max(1, burden)), ylim = range(0, 100 * rows$prevented),
      main = disease, xlab = "Contacts affected (%)", ylab = "Mean outbreak shrinks by (%)"
    )
    draw(defaults, list(...))
    graphics::text(defaults$x, defaults$y, rows$measure[own], pos = 4, cex = 0.7)
  }
  invisible(x)
}
