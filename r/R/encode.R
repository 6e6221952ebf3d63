# R's values as the engine takes them.

duration_units <- c(secs = "s", mins = "m", hours = "h", days = "d", weeks = "w")

# Other packages' lengths of time as a difftime. Months and years have no fixed length, and so become text.
as_difftime <- function(x) {
  if (isS4(x) && identical(attr(class(x), "package"), "lubridate")) return(lubridate_difftime(x))
  unit <- if (inherits(x, "units")) attr(x, "units")
  known <- c(s = "secs", min = "mins", h = "hours", d = "days", day = "days", days = "days", week = "weeks")
  if (!isTRUE(unit$numerator %in% names(known)) || length(unit$denominator) > 0) return(x)
  as.difftime(as.double(unclass(x)), units = known[[unit$numerator]])
}

lubridate_difftime <- function(x) {
  need_package("lubridate", "this length of time")
  is_period <- lubridate::is.period(x)
  if (is_period && any(x@year != 0 | x@month != 0, na.rm = TRUE)) return(format(x))
  seconds <- if (is_period) lubridate::period_to_seconds(x) else x@.Data
  lengths <- c(days = 86400, hours = 3600, mins = 60, secs = 1)
  unit <- Find(function(unit) all(seconds %% lengths[[unit]] == 0, na.rm = TRUE), names(lengths), nomatch = "secs")
  as.difftime(seconds / lengths[[unit]], units = unit)
}

vector_type <- function(x) {
  if (inherits(x, "Date")) return(list(type = "date"))
  if (inherits(x, "POSIXt")) return(list(type = "datetime", zone = lapply(zone_table(zone_of(x)), I)))
  if (inherits(x, c("hms", "ITime"))) return(list(type = "clock"))
  if (inherits(x, "difftime")) return(list(type = "duration", unit = duration_units[[units(x)]]))
  list(type = plain_type(x))
}

plain_type <- function(x) {
  if (!is_flat(x) || inherits(x, "integer64")) return("text")
  if (is.logical(x)) "logical" else if (is.numeric(x)) "number" else "text"
}

# Lists, matrices and geometries cannot be a name or a time.
is_flat <- function(x) inherits(x, "POSIXlt") || (is.atomic(x) && NCOL(x) == 1)

is_spelled <- function(type) type$type %in% c("text", "logical")

as_numbers <- function(x) as.double(unclass(if (inherits(x, "POSIXlt")) as.POSIXct(x) else x))

as_utf8 <- function(x) {
  # A frame read back from a file does not load the package that spells these.
  if (inherits(x, "integer64")) need_package("bit64", "64-bit integers")
  x <- as.character(x)
  # In the C locale, enc2utf8 would spell out the bytes of text that is UTF-8 already.
  other <- which(Encoding(x) == "latin1" | !validUTF8(x))
  if (!l10n_info()[["UTF-8"]]) x[other] <- enc2utf8(x[other])
  x[other] <- ifelse(Encoding(x[other]) == "unknown", iconv(x[other], "latin1", "UTF-8"), enc2utf8(x[other]))
  Encoding(x) <- "UTF-8"
  x
}

encode_vector <- function(x) {
  type <- vector_type(x)
  values <- if (is_spelled(type)) as_utf8(x) else ifelse(is.na(x), NA_character_, sprintf("%.17g", as_numbers(x)))
  if (is.character(x) && any(startsWith(values, "~"), na.rm = TRUE)) type$paths <- I(as_utf8(path.expand(x)))
  c(type, list(values = I(as.vector(values))))
}

encode_frame <- function(x, id, name) {
  describe <- function(column, name) {
    c(vector_type(as_difftime(column)), name = name, days = if (inherits(column, "POSIXt")) are_days(column))
  }
  columns <- Map(describe, unname(as.list(x)), as_utf8(names(x)))
  list(type = "frame", id = id, name = as_utf8(name), rows = nrow(x), columns = columns)
}

# Gives the data frames in the order of their ids. The engine asks for their columns as it needs them.
write_request <- function(request, report, path) {
  frames <- list()
  encode <- function(x, argument, name = sprintf("`%s`", argument)) {
    if (inherits(x, "fb_document")) return(list(type = "document", text = as_utf8(rawToChar(x$bytes))))
    if (is.data.frame(x)) {
      id <- Position(function(frame) identical(frame, x), frames, nomatch = length(frames) + 1)
      frames[[id]] <<- x
      return(encode_frame(x, id, name))
    }
    if (!is_flat(x)) {
      message <- sprintf("`%s` cannot be of class %s. Give a vector or a data frame.", argument, class(x)[[1]])
      refuse(message, argument = argument)
    }
    plain <- as_difftime(x)
    if (inherits(x, "Period") && is.character(plain)) {
      message <- sprintf("`%s` cannot be months or years, which have no fixed length. Give days.", argument)
      refuse(message, argument = argument)
    }
    encode_vector(plain)
  }
  encode_all <- function(arguments) Map(encode, arguments, as.character(names(arguments)))
  message <- list(
    question = request$question,
    data = encode(request$data, "data", request$name),
    arguments = encode_all(request$arguments)
  )
  if (!is.null(request$inherited)) message$inherited <- encode_all(request$inherited)
  if (!is.null(request$vertices)) message$vertices <- encode_vector(request$vertices)
  if (!is.null(report)) report$arguments <- encode_all(report$arguments)
  message$report <- report
  writeLines(jsonlite::toJSON(message, auto_unbox = TRUE, na = "null", digits = NA), path, useBytes = TRUE)
  frames
}

# A column goes as its distinct values and a code for each row, so that each value is spelled once.
write_columns <- function(frame, positions, rows, folder) {
  for (position in positions) {
    column <- as_difftime(frame[[position]])
    type <- vector_type(column)
    if (!is_flat(column)) column <- rep(NA, rows)
    if (rows < length(column)) column <- column[seq_len(rows)]
    if (inherits(column, "integer64")) column <- as_utf8(column)
    keys <- as.vector(unclass(if (inherits(column, "POSIXlt")) as.POSIXct(column) else column))
    first <- which(!duplicated(keys))
    values <- if (is_spelled(type)) as_utf8(column[first]) else as_numbers(keys[first])
    if (is_spelled(type)) values[is.na(values)] <- ""
    write_column(match(keys, keys[first]), values, file.path(folder, paste0("column-", position)))
  }
}

write_column <- function(codes, values, path) {
  connection <- file(path, "wb")
  on.exit(close(connection))
  writeBin(codes, connection)
  writeBin(values, connection, useBytes = TRUE)
}
