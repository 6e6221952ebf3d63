refuse <- function(message, code = "input", ..., call = NULL) {
  class <- c(paste0("firebreak_", chartr("-", "_", code), "_error"), "firebreak_error")
  stop(errorCondition(message, ..., class = class, call = call))
}

# The call that a condition shows is the function's name alone, as its arguments may hold the whole data.
raise_conditions <- function(response, name) {
  error <- response$error
  if (!is.null(error)) {
    refuse(error$message, error$code, argument = error$argument, witness = error$witness, call = call(name))
  }
  notes <- response$fields$notes
  for (text in notes$text[notes$level == "warning"]) {
    warning(warningCondition(text, class = "firebreak_warning", call = call(name)))
  }
}
