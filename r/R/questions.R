# Arguments after the dots must be spelled in full, so that `time` is never taken for `time_limit`.

fb_reach <- function(data, ..., backward = NULL, directed = NULL, min_wait = NULL, max_wait = NULL) {
  ask("reach", environment(), list(...), match.call())
}

fb_trace <- function(data, vertex, ..., table = "steps", backward = NULL, both = NULL, directed = NULL, min_wait = NULL,
                     max_wait = NULL) {
  ask("trace", environment(), list(...), match.call())
}

fb_cut <- function(data, max_reach = NULL, budget = NULL, ..., cut = NULL, time_limit = NULL, directed = NULL,
                   min_wait = NULL, max_wait = NULL) {
  ask("cut", environment(), list(...), match.call())
}

fb_verify <- function(data, plan = NULL, max_reach = NULL, ..., directed = NULL, min_wait = NULL, max_wait = NULL) {
  ask("verify", environment(), list(...), match.call())
}

fb_curve <- function(data, limits = NULL, ..., budgets = NULL, cut = NULL, time_limit = NULL, directed = NULL,
                     min_wait = NULL, max_wait = NULL) {
  ask("curve", environment(), list(...), match.call())
}

fb_simulate <- function(data, plan = NULL, probability = NULL, ..., runs = NULL, sentinels = NULL, seed = NULL,
                        directed = NULL, min_wait = NULL, max_wait = NULL) {
  ask("simulate", environment(), list(...), match.call())
}

fb_allocate <- function(data, budget, probability = NULL, for_period = NULL, ..., cut = NULL, time_limit = NULL,
                        directed = NULL, min_wait = NULL, max_wait = NULL) {
  ask("allocate", environment(), list(...), match.call())
}

fb_sentinels <- function(data, budget, probability = NULL, for_period = NULL, ..., time_limit = NULL, directed = NULL,
                         min_wait = NULL, max_wait = NULL) {
  ask("sentinels", environment(), list(...), match.call())
}

fb_policy <- function(data, standstill = NULL, ban = NULL, exempt = NULL, ..., directed = NULL, min_wait = NULL,
                      max_wait = NULL) {
  ask("policy", environment(), list(...), match.call())
}
