test_that("errors have a class, and name R's arguments", {
  error <- expect_error(fb_reach(chain(), max_wait = 0), "`min_wait = 0`", class = "firebreak_input_error")
  expect_s3_class(error, "firebreak_error")
  expect_identical(error$call, quote(fb_reach()))
  error <- expect_error(fb_verify(chain(), chain(), TRUE), "`max_reach` cannot be")
  expect_identical(error$argument, "max_reach")
  expect_error(fb_allocate(chain(), 1, for_period = "last"), "`for_period` cannot be")
})

test_that("no argument is dropped in silence", {
  expect_error(fb_reach(chain(), direted = TRUE), "\"direted\". Did you mean `directed`")
  expect_error(fb_reach(chain(), TRUE), "has no name")
  expect_error(fb_reach(chain(), where = "time>1", where = "time<3"), "twice")
  expect_error(fb_reach(chain(), max_wait = NA), "`max_wait` cannot be NA")
  expect_error(fb_reach(chain(), sources = list("A")), "`sources` cannot be of class list")
  expect_error(fb_reach("nowhere.csv"), "no file \"nowhere.csv\"")
  expect_error(fb_reach(1:3), "`data` must be a data frame")
  expect_error(fb_reach(), "`data` is missing")
  expect_error(fb_reach(chain()[0, ]), "no rows", class = "firebreak_input_error")
  expect_error(fb_save(fb_reach(chain(), directed = TRUE), tempfile()), "only fb_cut")
})

test_that("protection that leaves no plan gives a witness in the data's types", {
  moves <- chain(1:4)
  error <- expect_error(fb_cut(moves, 2, directed = TRUE, protect = moves[1:2]), class = "firebreak_no_plan_error")
  expect_type(error$witness$steps$vertex, "integer")
  expect_equal(nrow(error$witness$steps), 2)
})

test_that("chains within one day are a warning", {
  moves <- chain(time = as.Date("2024-03-01"))
  expect_warning(fb_reach(moves, directed = TRUE), "reach 4.*`min_wait = 0`", class = "firebreak_warning")
})

test_that("without Node.js, the error says how to install it", {
  old <- options(firebreak.node = file.path(tempdir(), "no-node"))
  on.exit(options(old))
  expect_error(fb_reach(chain()), "nodejs.org", class = "firebreak_setup_error")
})

test_that("long work shows progress, and an interrupt leaves no process or file", {
  skip_on_os("windows")
  old <- options(firebreak.progress = TRUE)
  on.exit(options(old))
  files <- list.files(tempdir(), recursive = TRUE, include.dirs = TRUE)
  engines <- list()
  interrupt_soon <- function(progress) {
    engines <<- ps::ps_children(ps::ps_handle())
    tools::pskill(Sys.getpid(), tools::SIGINT)
    invokeRestart("muffleMessage")
  }
  outcome <- tryCatch(
    withCallingHandlers(fb_cut(fb_example(), 10, time_limit = 600, threads = 1), message = interrupt_soon),
    interrupt = function(condition) "interrupted"
  )
  expect_identical(outcome, "interrupted")
  expect_length(engines, 1)
  expect_false(ps::ps_is_running(engines[[1]]))
  expect_identical(list.files(tempdir(), recursive = TRUE, include.dirs = TRUE), files)
})
