test_that("fb_reach gives what the command line does", {
  result <- fb_reach(spring, backward = TRUE, directed = TRUE, min_wait = 0, max_wait = as.difftime(2, units = "weeks"))
  expect_same(result, command_line("reach", spring, "--backward", "--max-wait", "14d"), c("maxReach", "meanReach"))
  expect_shown(result, "most")
})

test_that("fb_trace gives what the command line does", {
  result <- fb_trace(spring, c("market-1", "farm-190"), both = TRUE, directed = TRUE, min_wait = 0)
  expect_same(result, command_line("trace", spring, "--vertex", "market-1", "--vertex", "farm-190", "--both"))
  expect_shown(result, "2 traced")
  expect_shown(fb_trace(spring, "farm-036", directed = TRUE, min_wait = 0), "farm-036 to")
  expect_reported(result)
})

test_that("fb_trace takes windows, and gives each of its tables", {
  days <- as.Date("2024-03-01") + 0:3
  moves <- data.frame(source = c("A", "A", "B", "A"), target = c("B", "C", "D", "E"), time = days)
  roots <- data.frame(vertex = c("C", "D", "E"), until = as.Date(c("2024-03-02", NA, "2024-03-03")))
  tables <- c("common_sources", "reached", "contacts")
  result <- fb_trace(moves, roots, table = tables, backward = TRUE, directed = TRUE)
  expect_equal(result$traces$chain, c(1, 2, 0))
  expect_equal(as.data.frame(result), data.frame(vertex = "A", roots = 2, root = c("C", "D"), fewest_steps = 1:2))
  expect_equal(result$reached$vertex, c("A", "B", "A"))
  expect_setequal(result$contacts$time, moves$time[1:3])
})

test_that("fb_cut gives what the command line does", {
  result <- fb_cut(spring, max_reach = 5, cut = "contacts", seed = 2, directed = TRUE, min_wait = 0)
  expected <- command_line("cut", spring, "--max-reach", "5", "--cut", "contacts", "--seed", "2")
  expect_same(result, expected, c("limit", "maxReachBefore", "maxReachAfter", "cuts", "cost", "lowerBound", "optimal"))
  expect_shown(result, "verified")
  expect_reported(result)
})

test_that("fb_cut runs the exact solver, and warns of a budget that is too small", {
  expect_warning(result <- fb_cut(chain(), 1, budget = 2, method = "exact", directed = TRUE), "within the budget")
  expect_identical(result$answer, "no")
})

test_that("a plan without cuts keeps its columns, and can be verified", {
  plan <- as.data.frame(fb_cut(chain(), 4, cut = "contacts", directed = TRUE))
  expect_identical(plan[c("source", "target", "time")], chain()[0, ])
  expect_true(fb_verify(chain(), plan, 4, directed = TRUE)$holds)
})

test_that("fb_verify gives what the command line does", {
  plan <- data.frame(vertex = "market-1")
  result <- fb_verify(spring, plan, 3, directed = TRUE, min_wait = 0)
  expected <- command_line("verify", spring, "--plan", as_file(plan), "--max-reach", "3")
  figures <- c("holds", "maxReach", "cost")
  expect_equal(unname(as.list(as.data.frame(result)[snake_case(figures)])), unname(expected$json[figures]))
  expect_equal(result$witness$steps, expected$table[-1])
  expect_shown(result, "not hold")
  expect_reported(result)
})

test_that("fb_curve gives what the command line does", {
  result <- fb_curve(spring, c(3, 8), directed = TRUE, min_wait = 0)
  expect_same(result, command_line("curve", spring, "--limits", "3,8"))
  expect_shown(result, "bound")
  by_budget <- fb_curve(spring, budgets = c(2, 5), directed = TRUE, min_wait = 0)
  expect_same(by_budget, command_line("curve", spring, "--budgets", "2,5"))
  expect_shown(by_budget, "best rule")
  expect_reported(result)
})

test_that("fb_simulate gives what the command line does", {
  plan <- data.frame(vertex = "market-1")
  result <- fb_simulate(spring, plan, 0.5, runs = 200, directed = TRUE, min_wait = 0)
  expected <- command_line("simulate", spring, "--plan", as_file(plan), "--probability", "0.5", "--runs", "200")
  expect_equal(as.data.frame(result), expected$table[c("source", "before", "after")])
  expect_equal(result$after$mean, expected$json$after$mean)
  expect_shown(result, "200")
})

test_that("fb_allocate gives what the command line does", {
  result <- suppressWarnings(fb_allocate(spring, 3, cut = "vertices", directed = TRUE, min_wait = 0))
  expected <- command_line("allocate", spring, "--budget", "3", "--cut", "vertices")
  expect_same(result, expected, c("cuts", "cost"))
  expect_equal(result$backtest[c("strategy", "mean")], expected$json$backtest[c("strategy", "mean")])
  expect_shown(result, "[Bb]acktest")
  expect_reported(result)
})

test_that("fb_sentinels gives what the command line does, and can be simulated", {
  result <- fb_sentinels(spring, 2, for_period = "recorded", directed = TRUE, min_wait = 0)
  expect_same(result, command_line("sentinels", spring, "--budget", "2", "--for", "recorded"), c("cuts", "lowerBound"))
  expect_shown(result, "detect")
  expect_reported(result)
  by_name <- fb_simulate(spring, sentinels = result$sentinels, probability = 1, directed = TRUE, min_wait = 0)
  expect_identical(as.data.frame(fb_simulate(spring, sentinels = result)), as.data.frame(by_name))
})

test_that("fb_policy gives what the command line does", {
  result <- fb_policy(spring, as.difftime(6, units = "days"), exempt = "source=market-1", directed = TRUE, min_wait = 0)
  expected <- command_line("policy", spring, "--standstill", "6d", "--exempt", "source=market-1")
  expect_same(result, expected, c("cuts", "maxReachBefore", "maxReachAfter"))
  expect_shown(result, "standstill of 6 days")
  expect_reported(result)
})

test_that("attributes, sizes, waits, costs and protection are data frames", {
  kinds <- factor(c("farm", "market", "farm", "farm"))
  holdings <- data.frame(id = c("A", "B", "C", "D"), herd = c(1L, 10L, 20L, 30L), kind = kinds)
  moves <- chain(time = as.Date("2024-03-01") + c(0, 2, 4))
  reach <- fb_reach(moves, directed = TRUE, attributes = holdings, key = "id", size = "herd", keep = c("kind", "herd"))
  expect_identical(as.data.frame(reach), data.frame(vertex = holdings$id, reach = c(61L, 60L, 50L, 30L), holdings[3:2]))
  plan <- fb_cut(moves, 2, cut = "vertices", directed = TRUE, attributes = holdings, key = "id", keep = "kind")$plan
  expect_identical(plan$kind, kinds[match(plan$vertex, holdings$id)])
  waits <- data.frame(kind = "market", max_wait = as.difftime(24, units = "hours"))
  waited <- fb_reach(moves, directed = TRUE, attributes = holdings, key = "id", waits = waits)
  expect_equal(waited$reach$reach, c(2, 3, 2, 1))
  costs <- data.frame(moves[1:2], cost = c(0.5, 9, 0.25))
  expect_equal(fb_cut(moves, 3, directed = TRUE, costs = costs, protect = moves[3, 1:2])$cost, 0.5)
})

test_that("a result and its saved file bring their assumptions", {
  plan <- fb_cut(spring, 5, directed = TRUE, min_wait = 0, max_wait = 10)
  check <- expect_silent(fb_verify(spring, plan))
  expect_true(check$holds)
  expect_equal(check[c("limit", "certified_bound")], plan[c("limit", "certified_bound")])
  expect_warning(fb_verify(spring, plan, max_wait = 20), "max_wait", class = "firebreak_warning")
  saved <- tempfile(fileext = ".json")
  fb_save(plan, saved)
  expect_identical(as.data.frame(fb_verify(spring, saved = saved)), as.data.frame(check))
  expect_true(command_line("verify", spring, "--saved", saved)$json$holds)
})

test_that("a report refuses data that has changed, and never spells out data in its call", {
  path <- as_file(chain())
  plan <- fb_cut(path, 2, directed = TRUE)
  utils::write.csv(chain(time = 3:1), path, row.names = FALSE)
  expect_error(fb_report(plan, tempfile()), "has changed", class = "firebreak_input_error")
  called <- do.call(fb_cut, list(chain(), 2, directed = TRUE))
  expect_identical(attr(called, "work")$call, "fb_cut(data = data, max_reach = 2, directed = TRUE)")
})

test_that("a rule's result brings its assumptions, but not its window", {
  rule <- fb_policy(spring, standstill = "6d", directed = TRUE, min_wait = 0, compare = FALSE)
  stated <- fb_simulate(spring, rule$plan, 0.3, directed = TRUE, min_wait = 0)
  expect_identical(expect_silent(fb_simulate(spring, rule, 0.3))$sizes, stated$sizes)
  expect_equal(fb_verify(spring, rule, 1)$max_reach, rule$max_reach_after)
  expect_warning(fb_verify(spring, rule, 1, min_wait = 1), "another `min_wait`", class = "firebreak_warning")
  early <- fb_policy(chain(), ban = "time=1", directed = TRUE, until = 1, min_wait = 0, compare = FALSE)
  expect_warning(expect_false(fb_verify(chain(), early, 2)$holds), "another `until`")
  expect_equal(fb_trace(chain(time = 1), "B", plan = fb_cut(chain(), 4, directed = TRUE, min_wait = 0))$traces$chain, 2)
})

test_that("a horizon, uncounted vertices and doses reach the engine", {
  moves <- data.frame(chain(time = as.Date("2024-03-01") + c(0, 2, 9)), animals = c(50, 0, 50))
  kinds <- data.frame(vertex = LETTERS[1:4], kind = c("farm", "market", "farm", "farm"))
  week <- as.difftime(1, units = "weeks")
  reach <- fb_reach(moves, directed = TRUE, horizon = week, attributes = kinds, uncounted = "kind=market")
  expect_equal(reach$reach$reach, c(2, 2, 2, 1))
  runs <- fb_simulate(moves, probability = 0.5, dose = "animals", sources = "A", directed = TRUE)
  expect_equal(runs$before$mean, 2)
})

test_that("fb_risk gives what the command line does", {
  tests <- data.frame(vertex = c("farm-025", "farm-091"), time = as.Date("2023-02-10"), result = c(TRUE, FALSE))
  result <- suppressWarnings(fb_risk(spring, tests, probability = 0.5, directed = TRUE, min_wait = 0))
  expected <- command_line("risk", spring, "--tests", as_file(tests), "--probability", "0.5")
  expected$table <- expected$table[c("vertex", "risk", "origin")]
  expect_same(result, expected, "expectedInfected")
  expect_shown(result, "infected")
  expect_reported(result)
})

test_that("fb_permit gives what the command line does, and its refusals are a plan", {
  result <- fb_permit(spring, 3, horizon = "21d", compare = FALSE, directed = TRUE, min_wait = 0)
  expected <- command_line("permit", spring, "--max-reach", "3", "--horizon", "21d", "--no-compare")
  expect_same(result, expected, c("cuts", "limit", "maxReachBefore", "maxReachAfter"))
  expect_shown(result, "refus")
  expect_true(expect_silent(fb_verify(spring, result, 3))$holds)
})

test_that("fb_permit decides requests, in the types of the data", {
  moves <- chain(1:4, as.Date("2024-03-01") + 0:2)
  ask <- function() fb_permit(moves[1:2, ], 3, requests = moves[3, ], horizon = "5d", directed = TRUE, min_wait = 0)
  expect_warning(decided <- as.data.frame(ask()), "history starts", class = "firebreak_warning")
  expect_identical(as.list(decided[names(moves)]), as.list(moves[3, ]))
  expect_identical(decided$decision, "refused")
  expect_identical(decided$not_before, moves$time[1] + 6)
})

test_that("fb_compare gives what the command line does", {
  measures <- data.frame(
    name = c("Nothing", "Wait", "Tests", "List"), standstill = as.difftime(c(NA, 6, NA, NA), units = "days"),
    test = c(FALSE, FALSE, TRUE, FALSE), sensitivity = c(NA, NA, 0.7, NA), plan = c(NA, NA, NA, TRUE)
  )
  plan <- data.frame(vertex = "market-1")
  diseases <- fb_example("diseases")
  result <- fb_compare(
    spring, measures, diseases, plans = plan, holdout_from = "2023-01-05", runs = 200, directed = TRUE
  )
  files <- c("--measures", as_file(measures), "--diseases", as_file(diseases), "--plans", as_file(plan))
  expected <- command_line("compare", spring, files, "--holdout-from", "2023-01-05", "--runs", "200")
  expected$table[c("hindsight", "beaten_by")] <- NULL
  expect_same(result, expected, "runs")
  expect_identical(result$judged$first, as.Date("2023-01-05"))
  expect_shown(result, "Tests")
  expect_reported(result)
})

test_that("fb_pseudonymise makes its secret, keeps every reach, and turns a plan back", {
  secret <- tempfile()
  moves <- chain(c(40, 30, 20, 10), as.Date("2024-03-01") + 0:2)
  expect_match(paste(capture_warnings(shared <- fb_pseudonymise(moves, secret)), collapse = " "), "new secret")
  table <- as.data.frame(shared)
  expect_setequal(table$time, moves$time)
  expect_false(any(table$source %in% moves$source))
  expect_null(attr(shared, "work")$request)
  expect_setequal(fb_reach(table, directed = TRUE)$reach$reach, 1:4)
  plan <- fb_cut(table, 2, directed = TRUE)
  restored <- as.data.frame(suppressWarnings(fb_pseudonymise(moves, secret, restore = plan)))
  expect_identical(as.list(restored[c("source", "target")]), list(source = 30, target = 20))
  expect_error(fb_pseudonymise(moves, secret, table = "plan_out"), "no such file", class = "firebreak_input_error")
})
