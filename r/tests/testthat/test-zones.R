test_that("midnights are days, also across daylight saving", {
  moves <- chain(time = as.POSIXct(c("2023-10-22", "2023-10-29", "2023-11-05"), "Europe/London"))
  moves$seen <- moves$time - 3600
  expect_equal(fb_reach(moves, directed = TRUE, max_wait = "7d")$max_reach, 4)
  plan <- fb_cut(moves, 1, cut = "contacts", directed = TRUE, keep = "seen")
  expect_identical(as.list(plan$plan[order(plan$plan$time), names(moves)]), as.list(moves))
  expect_true(fb_verify(moves, plan)$holds)
  in_utc <- transform(plan$plan, time = .POSIXct(time, "UTC"))
  expect_true(fb_verify(moves, in_utc, 1, directed = TRUE)$holds)
  for (where in c("time=2023-10-22", "time<=2023-10-22T00:00+01:00")) {
    expect_identical(fb_reach(moves, directed = TRUE, where = where)$network$period$last, moves$time[1])
  }
})

test_that("a day in a condition or a window is one in the zone of the times, as R means that zone", {
  for (zone in c("Europe/London", "GMT+5", "NZST-12")) {
    moves <- chain(time = as.POSIXct(c("2023-05-31 23:30", "2023-06-01 00:30", "2023-06-02 00:30"), zone))
    period <- function(...) fb_reach(moves, directed = TRUE, ...)$network$period
    second <- list(first = moves$time[2], last = moves$time[2])
    expect_identical(period(where = "time=2023-06-01"), second)
    expect_identical(period(from = "2023-06-01", until = as.Date("2023-06-01")), second)
  }
  expect_identical(period(where = c("time>2023-05-31", "time<2023-06-01 00:31")), second)
  expect_equal(fb_trace(moves, "C", backward = TRUE, at = "2023-06-01", directed = TRUE)$traces$chain, 2)
  expect_equal(fb_trace(moves, "D", backward = TRUE, at = "2023-06-01", directed = TRUE)$traces$chain, 0)
  rule <- fb_policy(moves, ban = "time!=2023-06-01", directed = TRUE, compare = FALSE)
  expect_setequal(rule$plan$time, moves$time[-2])
})

test_that("saved work that holds midnights as instants still finds its contacts", {
  moves <- chain(time = as.POSIXct(c("2023-06-01", "2023-06-02", "2023-06-03"), "Europe/London"))
  plan <- fb_cut(transform(moves, time = .POSIXct(time, "UTC")), 2, cut = "contacts", directed = TRUE)
  expect_true(expect_silent(fb_verify(moves, plan))$holds)
})
