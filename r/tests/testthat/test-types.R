# The plan cuts every contact, so all names and times make the round trip, and then go in again as a plan.
# Odd names and far dates get warnings, which are beside the point here.
expect_round_trip <- function(moves) {
  ask <- function(question, ...) suppressWarnings(question(moves, ..., directed = TRUE, min_wait = 0))
  plan <- as.data.frame(ask(fb_cut, 1, cut = "contacts"))[names(moves)]
  testthat::expect_identical(as.list(plan[order(plan$time), ]), as.list(moves))
  testthat::expect_true(ask(fb_verify, plan, 1)$holds)
}

test_that("names keep their type and spelling", {
  expect_round_trip(chain(c(100000L, 7L, -1L, 2147483647L)))
  expect_round_trip(chain(c(1e5, 1e15 + 1, 0.5, 982000123456789)))
  expect_round_trip(chain(c("007", "7e3", "NA", "=A1, \"quoted\"")))
  expect_round_trip(chain(c("\u00c5by", "\u7267\u5834", "\U0001f404", "# 4")))
  expect_round_trip(chain(factor(c("b", "a", "NA", "c"), c("unused", "c", "b", "a", "NA"))))
  skip_if_not_installed("bit64")
  expect_round_trip(chain(bit64::as.integer64(c("9007199254740993", "9007199254740992", "-5", "-6"))))
})

test_that("a number and its text are one name, and two encodings too", {
  moves <- data.frame(source = c(1e5, 7), target = c("007", "100000"), time = 2:1)
  expect_warning(reach <- fb_reach(moves, directed = TRUE), "leading zeros")
  expect_equal(as.data.frame(reach), data.frame(vertex = c("7", "007", "100000"), reach = c(3, 1, 2)))
  moves <- data.frame(source = c("A", iconv("N\u00e6s", "UTF-8", "latin1")), target = c("N\u00e6s", "B"), time = 1:2)
  expect_equal(fb_reach(moves, directed = TRUE)$max_reach, 3)
  expect_output(print(fb_trace(chain(1e5 * 1:4), 1e5, directed = TRUE)), "0 +-1 +200000 +100000")
})

test_that("times keep their type, zone and every digit", {
  expect_round_trip(chain(time = c(0.1, 1.234, 11.202)))
  expect_round_trip(chain(time = c(-1, 1e5, 2^53)))
  expect_round_trip(chain(time = as.Date(c("1969-12-31", "1970-01-01", "2024-02-29"))))
  expect_round_trip(chain(time = as.POSIXct("2024-03-31 01:30", "Europe/Oslo") + c(0, 3600, 3600.25)))
  expect_round_trip(chain(time = as.POSIXct("2024-03-01", "UTC") + 86400 * 0:2))
})

test_that("a difftime is a wait in any unit", {
  moves <- chain(time = as.POSIXct("2024-03-01 08:00", "Asia/Tokyo") + 3600 * c(0, 36, 73))
  for (wait in list(as.difftime(1.5, units = "days"), as.difftime(2160, units = "mins"), diff(moves$time)[1])) {
    expect_equal(fb_reach(moves, directed = TRUE, max_wait = wait)$reach$reach, c(3, 2, 2, 1))
  }
  moves$lasts <- as.difftime(c(2, 0, 0), units = "hours")
  expect_equal(fb_reach(moves, directed = TRUE, duration = "lasts", step = "1h")$network$contacts, 5)
})

test_that("a day is one in the zone of the times", {
  moves <- chain(time = as.POSIXct(c("2024-03-01 00:30", "2024-03-01 23:30", "2024-03-02 00:00"), "Pacific/Auckland"))
  for (day in list(as.Date("2024-03-01"), "2024-03-01")) {
    period <- fb_reach(moves, directed = TRUE, from = day, until = day)$network$period
    expect_identical(c(period$first, period$last), moves$time[1:2])
  }
  roots <- data.frame(vertex = "A", until = as.Date("2024-03-01"))
  expect_equal(fb_trace(moves, roots, directed = TRUE)$traces$chain, 2)
  days <- chain(time = as.Date("2024-03-01") + 0:2)
  until <- as.POSIXct("2024-03-02", "Pacific/Auckland")
  expect_equal(fb_reach(days, directed = TRUE, min_wait = 0, until = until)$network$contacts, 2)
})

test_that("NA is a bad row, by R's own number, however far down", {
  moves <- data.frame(source = 1:3000, target = 2:3001, time = 1:3000)
  moves$target[2500] <- NA
  moves[2600, ] <- NA
  expect_error(fb_reach(moves, directed = TRUE), "moves has 2 rows.*row 2500: the target is missing.*`skip_bad_rows")
  expect_warning(reach <- fb_reach(moves, directed = TRUE, skip_bad_rows = TRUE), "Skipped 2")
  expect_equal(reach$max_reach, 2500)
})

test_that("tibbles and data tables work, with columns of any kind", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  moves <- chain(time = as.Date("2024-03-01") + 0:2)
  expected <- as.data.frame(fb_reach(moves, directed = TRUE))
  wide <- tibble::tibble(moves, notes = list(1, "a", NULL), xy = matrix(1:6, 3), seen = as.POSIXlt(moves$time), ok = NA)
  expect_identical(as.data.frame(fb_reach(wide, directed = TRUE)), expected)
  hour <- data.table::as.ITime("14:30")
  table <- data.table::data.table(moves[1:2], date = data.table::as.IDate(moves$time), time = hour)
  expect_identical(fb_reach(table, directed = TRUE)$network$period$first, as.POSIXct("2024-03-01 14:30", "UTC"))
})

test_that("stays give the type of their places or of their individuals", {
  stays <- data.frame(animal = c("x", "x", "y"), pen = c(1L, 2L, 2L), time = as.Date("2024-03-01") + c(0, 2, 2))
  stays$end <- as.Date(c("2024-03-02", NA, NA))
  moves <- fb_reach(stays, stays = "moves", who = "animal", place = "pen")
  expect_identical(as.data.frame(moves), data.frame(vertex = 1:2, reach = 2:1))
  meetings <- fb_reach(stays, stays = "meetings", who = "animal", place = "pen", step = "1d")
  expect_identical(as.data.frame(meetings), data.frame(vertex = c("x", "y"), reach = 2L))
})

test_that("a table in the shape of EpiContactTrace's transfers needs no column named", {
  transfers <- data.frame(
    source = 1:3, destination = 2:4, id = c("00001", "00002", "00003"), t = as.Date("2005-08-01") + 0:2, n = 1,
    category = factor("Cattle")
  )
  expect_identical(as.data.frame(fb_reach(transfers, directed = TRUE)), data.frame(vertex = 1:4, reach = 4:1))
})

test_that("an igraph brings its direction, its lone vertices and their attributes", {
  skip_if_not_installed("igraph")
  graph <- igraph::graph_from_data_frame(chain(), vertices = data.frame(name = LETTERS[1:5], herd = 1:5))
  reach <- fb_reach(graph, size = "herd")
  expect_equal(as.data.frame(reach), data.frame(vertex = LETTERS[1:5], reach = c(10, 9, 7, 4, 5)))
  ring <- igraph::set_edge_attr(igraph::make_ring(3), "time", value = 1)
  expect_identical(as.data.frame(fb_reach(ring, min_wait = 0)), data.frame(vertex = 1:3, reach = 3L))
})

test_that("a networkDynamic's spells leave out their terminus", {
  skip_if_not_installed("networkDynamic")
  graph <- network::network.initialize(4)
  graph <- networkDynamic::add.edges.active(graph, tail = 1:2, head = 2:3, onset = c(2, 1), terminus = c(3, 3))
  expect_error(fb_reach(graph), "`step`", class = "firebreak_input_error")
  reach <- fb_reach(graph, step = 1, min_wait = 1)
  expect_identical(as.data.frame(reach), data.frame(vertex = 1:4, reach = c(2L, 2L, 1L, 1L)))
  expect_equal(fb_reach(graph, step = 0.5)$max_reach, 3)
})

test_that("a networkDynamic's missing edges do not transmit", {
  skip_if_not_installed("networkDynamic")
  graph <- networkDynamic::add.edges.active(network::network.initialize(4), tail = 1:3, head = 2:4, at = 1:3)
  graph <- network::set.edge.attribute(network::delete.edges(graph, 1), "na", TRUE, 3)
  expect_warning(reach <- fb_reach(graph), "missing", class = "firebreak_warning")
  expect_equal(reach$reach$reach, c(1, 2, 1, 1))
})

test_that("lubridate's periods, durations and intervals are lengths of time", {
  skip_if_not_installed("lubridate")
  moves <- chain(time = as.Date("2024-03-01") + c(0, 14, 29))
  waits <- list(
    lubridate::days(14), lubridate::ddays(14), lubridate::weeks(2) + lubridate::hours(1),
    lubridate::interval(moves$time[1], moves$time[2])
  )
  for (wait in waits) expect_equal(fb_reach(moves, directed = TRUE, max_wait = wait)$reach$reach, c(3, 2, 2, 1))
  own <- data.frame(vertex = c("B", "C"), max_wait = lubridate::days(c(13, 15)))
  expect_equal(fb_reach(moves, directed = TRUE, waits = own)$reach$reach, c(2, 3, 2, 1))
  expect_error(fb_reach(moves, max_wait = lubridate::period(month = 3)), "no fixed length")
  expect_equal(fb_cut(moves, 2, directed = TRUE, time_limit = lubridate::minutes(1))$cost, 1)
})

test_that("a length of time keeps the unit that the units package gave it", {
  hours <- structure(48, units = list(numerator = "h", denominator = character()), class = "units")
  moves <- chain(time = as.Date("2024-03-01") + c(0, 2, 5))
  expect_equal(fb_reach(moves, directed = TRUE, max_wait = hours)$max_reach, 3)
})

test_that("a path may start with a tilde", {
  skip_on_os("windows")
  up <- gsub("[^/]+", "..", normalizePath("~"))
  plan <- paste0("~", up, normalizePath(as_file(data.frame(vertex = "B"))))
  expect_true(fb_verify(chain(), plan, 2, directed = TRUE)$holds)
})
