# Each call runs in a process of its own, so nothing outlives it and results are plain R objects.

minimum_node <- "20.19"
checked_nodes <- new.env()

find_node <- function() {
  chosen <- path.expand(getOption("firebreak.node", Sys.getenv("FIREBREAK_NODE")))
  # R started from a desktop on macOS has a short PATH.
  places <- if (nzchar(chosen)) chosen else c("node", "nodejs", "/opt/homebrew/bin/node", "/usr/local/bin/node")
  node <- Find(nzchar, unname(Sys.which(places)))
  if (is.null(node)) {
    refuse_node(if (nzchar(chosen)) sprintf("there is no program at \"%s\"", chosen) else "none was found")
  }
  if (is.null(checked_nodes[[node]])) {
    printed <- processx::run(node, "--version", error_on_status = FALSE)$stdout
    version <- numeric_version(sub("^v([0-9.]+).*", "\\1", printed), strict = FALSE)
    if (is.na(version)) refuse_node(sprintf("\"%s\" is another program", node))
    if (version < minimum_node) refuse_node(sprintf("\"%s\" is version %s", node, version))
    checked_nodes[[node]] <- TRUE
  }
  node
}

refuse_node <- function(cause) {
  refuse(paste0(
    "Firebreak needs Node.js ", minimum_node, " or later, but ", cause, ".\n",
    "Install it from https://nodejs.org, or with `conda install -c conda-forge nodejs`, and restart R.\n",
    "If it is installed, give its path with `options(firebreak.node = \"/path/to/node\")`."
  ), "setup")
}

find_engine <- function() {
  engine <- system.file("engine", "main.js", package = "firebreak")
  if (!nzchar(engine)) {
    refuse(paste(
      "This copy of the package lacks its engine.",
      "Run `npm run build:r` in a clone of Firebreak, and install the tarball that it makes."
    ), "setup")
  }
  engine
}

# Gives the engine's response, with the bytes of any files named in `outputs` that it wrote.
run_engine <- function(request, report = NULL, state = NULL, outputs = character()) {
  node <- find_node()
  folder <- tempfile("firebreak-", tempdir(check = TRUE))
  dir.create(folder, mode = "0700")
  on.exit(unlink(folder, recursive = TRUE))
  frames <- write_request(request, report, file.path(folder, "request.json"))
  if (!is.null(state)) writeBin(state, file.path(folder, "state"))

  engine <- processx::process$new(
    node, c(find_engine(), folder),
    stdin = "|", stdout = "|", stderr = file.path(folder, "log"), encoding = "UTF-8",
    wd = if (dir.exists(request$directory)) request$directory, windows_hide_window = TRUE
  )
  on.exit(engine$kill(), add = TRUE, after = FALSE)
  converse(engine, frames, folder)

  paths <- file.path(folder, outputs)
  files <- lapply(paths, function(path) if (file.exists(path)) readBin(path, "raw", file.size(path)))
  names(files) <- outputs
  c(read_response(folder, request), list(files = files))
}

converse <- function(engine, frames, folder) {
  progress <- new_progress()
  on.exit(progress$end())
  while (engine$is_incomplete_output()) {
    engine$poll_io(200)
    for (line in engine$read_output_lines()) {
      said <- jsonlite::parse_json(line)
      if (isTRUE(said$done)) return(invisible())
      if (is.null(said$fetch)) {
        progress$show(said$progress)
      } else {
        write_columns(frames[[said$fetch$frame]], unlist(said$fetch$columns), said$fetch$rows, folder)
        engine$write_input("\n")
      }
    }
  }
  engine$wait(1000)
  log <- utils::head(readLines(file.path(folder, "log"), warn = FALSE), 20)
  refuse(paste(c("The engine ended without an answer, perhaps for lack of memory.", log), collapse = "\n"), "fault")
}
