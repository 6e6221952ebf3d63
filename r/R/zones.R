# R alone knows what its names of zones mean, such as "GMT+5" or "NZST-12", so the engine gets each as a table.

zone_of <- function(x) c(attr(x, "tzone"), "")[[1]]

known_zones <- new.env()

# The instants from 1900 to 2100 at which a zone's clocks change, and the offsets from UTC before and after them.
zone_table <- function(zone) {
  key <- paste("zone", if (nzchar(zone)) zone else Sys.getenv("TZ"))
  if (is.null(known_zones[[key]])) known_zones[[key]] <- measure_zone(zone)
  known_zones[[key]]
}

measure_zone <- function(zone) {
  offset_at <- function(seconds) {
    clock <- as.POSIXlt(.POSIXct(seconds, zone))
    86400 * as.double(as.Date(clock)) + 3600 * clock$hour + 60 * clock$min + clock$sec - seconds
  }
  step <- 4 * 86400
  samples <- seq(-70 * 365.25 * 86400, 130 * 365.25 * 86400, by = step)
  offsets <- offset_at(samples)
  changed <- which(diff(offsets) != 0)
  # Bisection finds the last second before each change.
  last <- samples[changed]
  for (jump in 2^(floor(log2(step)):0)) last <- last + jump * (offset_at(last + jump) == offsets[changed])
  list(changes = last + 1, offsets = offsets[c(1, changed + 1)])
}

# Whether all times are at midnight in their own zone, as dates are that were read into a POSIXct.
are_days <- function(x) {
  table <- zone_table(zone_of(x))
  at_midnight <- function(seconds) {
    seconds <- seconds[is.finite(seconds)]
    all((seconds + table$offsets[findInterval(seconds, table$changes) + 1]) %% 86400 == 0)
  }
  seconds <- as_numbers(x)
  at_midnight(utils::head(seconds, 100)) && at_midnight(unique(seconds))
}

# The instants at which a zone's clocks show these times. An hour that comes twice means its first time.
from_clock <- function(seconds, zone) {
  table <- zone_table(zone)
  shown <- table$changes + pmax(utils::head(table$offsets, -1), table$offsets[-1])
  seconds - table$offsets[findInterval(seconds, shown) + 1]
}
