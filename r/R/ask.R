# `caller` is the frame of an exported function, whose arguments are the question's.
ask <- function(question, caller, dots, call) {
  name <- paste0("fb_", question)
  if (is.null(call$data)) {
    refuse("`data` is missing. Give a data frame of contacts.", argument = "data", call = call(name))
  }
  check_names(dots, name)
  contacts <- as_contacts(caller$data)
  given <- Filter(Negate(is.null), c(mget(setdiff(ls(caller), "data"), caller), dots))
  arguments <- with_results(given, takes_saved = exists("saved", caller, inherits = FALSE))
  request <- list(
    question = question,
    name = if (is.name(call$data) && !identical(call$data, quote(.))) as.character(call$data) else "`data`",
    data = contacts$data,
    vertices = contacts$vertices,
    arguments = c(arguments, contacts$implied[setdiff(names(contacts$implied), names(arguments))]),
    inherited = if (is.null(arguments[["saved"]])) arguments_behind(given[["plan"]]),
    directory = getwd()
  )
  response <- run_engine(request, outputs = c("saved", "state"))
  raise_conditions(response, name)
  new_result(response, request, call_text(call, name))
}

check_names <- function(dots, name) {
  if (length(dots) > 0 && (is.null(names(dots)) || !all(nzchar(names(dots))))) {
    refuse("An argument has no name. Name it, as in `directed = TRUE`.", call = call(name))
  }
  twice <- names(dots)[duplicated(names(dots))]
  if (length(twice) > 0) {
    message <- sprintf("`%s` is given twice. Give its values in one vector.", twice[[1]])
    refuse(message, argument = twice[[1]], call = call(name))
  }
}

arguments_behind <- function(result) if (inherits(result, "fb_result")) attr(result, "work")$request$arguments

# An earlier result stands for its saved work, where it has that and the question takes it, and else for its table.
with_results <- function(arguments, takes_saved) {
  for (name in names(Filter(function(x) inherits(x, "fb_result"), arguments))) {
    result <- arguments[[name]]
    work <- attr(result, "work")
    role <- if (inherits(result, "fb_sentinels")) "sentinels" else "plan"
    reopens <- name == "saved" || name == role && is.null(arguments[["saved"]])
    if (is.null(work$saved) || !reopens || !takes_saved) {
      arguments[[name]] <- as.data.frame(result)
      next
    }
    arguments[[name]] <- NULL
    arguments$saved <- structure(list(bytes = work$saved), class = "fb_document")
    if (is.null(arguments[["attributes"]])) arguments$attributes <- arguments_behind(result)[["attributes"]]
  }
  arguments
}

# After do.call, a call holds values. Those of the data must not reach a report.
call_text <- function(call, name) {
  call[[1]] <- as.name(name)
  for (i in seq_along(call)[-1]) {
    is_bulk <- !is.language(call[[i]]) && (is.list(call[[i]]) || length(call[[i]]) > 20)
    if (is_bulk) call[[i]] <- as.name(names(call)[[i]])
  }
  deparse1(call, " ", 500)
}
