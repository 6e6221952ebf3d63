# The engine's response as R's values, in the types that the data came in.

read_response <- function(folder, request) {
  response <- jsonlite::read_json(file.path(folder, "response.json"))
  path <- file.path(folder, "numbers")
  store <- list(numbers = readBin(path, "double", file.size(path) / 8), texts = as.character(unlist(response$texts)))
  content <- response$content
  network <- content$items[unlist(content$names) == "network"]
  if (length(network) > 0) store$types <- data_types(decode(network[[1]], store), request)
  decode(content, store)
}

# The columns whose types the names, times and kept values of a result get back.
data_types <- function(network, request) {
  columns_of <- function(x) if (is.data.frame(x)) structure(as.list(x), names = trimws(as_utf8(names(x)))) else list()
  columns <- columns_of(request$data)
  list(
    names = unname(columns[intersect(network$name_columns, names(columns))]),
    time = if (network$time_column %in% names(columns)) columns[[network$time_column]],
    time_kind = network$time_kind,
    uses_clock = network$uses_clock,
    kept = c(columns, columns_of(request$arguments[["attributes"]]))
  )
}

decode <- function(node, store) {
  if (node$type %in% c("list", "frame")) {
    items <- lapply(node$items, decode, store)
    names(items) <- make.unique(as.character(unlist(node$names)))
    return(if (node$type == "frame") list2DF(items) else items)
  }
  values <- store$numbers[node$at + seq_len(node$length)]
  values[is.nan(values)] <- NA
  switch(node$type,
    number = values,
    integer = as.integer(values),
    logical = values == 1,
    text = store$texts[values],
    name = restore_texts(values, store$texts, store$types$names),
    kept = restore_kept(values, store$texts, node$column, store$types),
    time = restore_time(values, store$types)
  )
}

restore_time <- function(values, types) {
  like <- types$time
  if (is.null(types) || types$time_kind == "number") {
    return(if (is.integer(like) && !is.object(like) && is_whole(values)) as.integer(values) else values)
  }
  if (inherits(like, "POSIXt")) return(restore_instants(values, like, types))
  if (types$time_kind == "date") .Date(values / 86400) else .POSIXct(values, "UTC")
}

# Beside contacts that are dated by the day, the engine has worked with what the local clock shows.
restore_instants <- function(seconds, like, types) {
  zone <- zone_of(if (inherits(types$time, "POSIXt")) types$time else like)
  .POSIXct(if (types$uses_clock) from_clock(seconds, zone) else seconds, attr(like, "tzone")[1])
}

is_whole <- function(x) all(x == round(x) & abs(x) <= .Machine$integer.max, na.rm = TRUE)

# An attribute of a link's end is called source.kind or target.kind.
restore_kept <- function(codes, texts, name, types) {
  known <- intersect(c(name, sub("^(source|target)[.]", "", name)), names(types$kept))
  texts[!nzchar(texts)] <- NA
  values <- restore_texts(codes, texts, unname(types$kept[utils::head(known, 1)]))
  if (inherits(values, "POSIXct")) restore_instants(as.double(values), values, types) else values
}

# Texts get the type that all of `columns` share. They stay text if any would be lost, as in a name that a plan adds.
restore_texts <- function(codes, texts, columns) {
  used <- unique(codes)
  spelled <- texts[used]
  values <- suppressWarnings(parse_like(spelled, columns))
  if (any(is.na(values) & !is.na(spelled))) values <- spelled
  values[match(codes, used)]
}

parse_like <- function(texts, columns) {
  all_are <- function(test, ...) length(columns) > 0 && all(vapply(columns, function(x) test(x, ...), NA))
  if (all_are(is.factor)) {
    levels <- unique(unlist(lapply(columns, levels)))
    return(factor(levels, levels, ordered = all_are(is.ordered))[match(texts, trimws(as_utf8(levels)))])
  }
  if (all_are(inherits, "integer64")) return(bit64::as.integer64(texts))
  if (all_are(inherits, "Date")) return(as.Date(ifelse(nchar(texts) == 10, texts, NA), "%Y-%m-%d"))
  if (all_are(inherits, "POSIXct")) {
    return(.POSIXct(as.double(as.POSIXct(texts, "UTC", "%Y-%m-%dT%H:%M:%OSZ")), attr(columns[[1]], "tzone")))
  }
  if (all_are(is.logical)) return(as.logical(texts))
  if (!all_are(function(x) identical(vector_type(x)$type, "number"))) return(texts)
  if (all_are(is.integer)) as.integer(texts) else as.double(texts)
}
