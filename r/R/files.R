fb_report <- function(x, file, noun = NULL, size_noun = NULL, time_unit = NULL, map = NULL, ...) {
  work <- work_of(x, "fingerprint", "fb_report", "a report", "its question has none")
  check_file(file, "fb_report")
  check_names(list(...), "fb_report")
  arguments <- Filter(Negate(is.null), list(noun = noun, size_noun = size_noun, time_unit = time_unit, map = map, ...))
  report <- list(call = work$call, fingerprint = work$fingerprint, arguments = arguments)
  response <- run_engine(work$request, report, work$state, outputs = "report")
  raise_conditions(response, "fb_report")
  writeBin(response$files$report, file)
  invisible(x)
}

fb_save <- function(x, file) {
  work <- work_of(x, "saved", "fb_save", "saved work", "only fb_cut, fb_allocate and fb_sentinels have it")
  check_file(file, "fb_save")
  writeBin(work$saved, file)
  invisible(x)
}

work_of <- function(x, part, name, what, cause) {
  if (!inherits(x, "fb_result")) refuse("`x` must be a result, as of fb_cut.", argument = "x", call = call(name))
  work <- attr(x, "work")
  if (is.null(work[[part]])) refuse(sprintf("`x` cannot give %s: %s.", what, cause), argument = "x", call = call(name))
  work
}

check_file <- function(file, name) {
  is_path <- !missing(file) && is.character(file) && isTRUE(nzchar(file, keepNA = TRUE))
  if (is_path && !dir.exists(file) && file.access(dirname(file), 2) == 0) return(invisible())
  message <- "`file` must be the path of a file, in a folder that exists and can be written to."
  refuse(message, argument = "file", call = call(name))
}
