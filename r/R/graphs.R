# Other packages' networks as a table of contacts, their vertices, and the arguments that they imply.

as_contacts <- function(data) {
  if (inherits(data, "igraph")) return(igraph_contacts(data))
  if (inherits(data, "networkDynamic")) return(spell_contacts(data))
  if (is.matrix(data)) return(list(data = as.data.frame(data)))
  list(data = data)
}

need_package <- function(package, purpose) {
  if (requireNamespace(package, quietly = TRUE)) return(invisible())
  refuse(sprintf("Reading %s needs a package. Run `install.packages(\"%s\")`.", purpose, package), "setup")
}

igraph_contacts <- function(graph) {
  need_package("igraph", "this graph")
  values <- igraph::vertex_attr(graph)
  vertices <- if (is.null(values[["name"]])) seq_len(igraph::vcount(graph)) else values[["name"]]
  ends <- igraph::as_edgelist(graph, names = FALSE)
  contacts <- c(list(from = vertices[ends[, 1]], to = vertices[ends[, 2]]), igraph::edge_attr(graph))
  implied <- list(directed = igraph::is_directed(graph), source = 1, target = 2)
  graph_contacts(list2DF(contacts), vertices, values[names(values) != "name"], implied)
}

# A spell holds its onset and not its terminus.
spell_contacts <- function(graph) {
  need_package("networkDynamic", "this network")
  spells <- observed_spells(graph)
  vertices <- network::network.vertex.names(graph)
  times <- c(spells$onset, spells$terminus)
  if (any(is.finite(times))) spells$onset <- pmax(spells$onset, min(times[is.finite(times)]))
  contacts <- data.frame(source = vertices[spells$tail], target = vertices[spells$head], time = spells$onset)
  implied <- list(directed = network::is.directed(graph))
  if (any(spells$terminus > spells$onset)) {
    contacts$end <- spells$terminus
    observed <- network::get.network.attribute(graph, "net.obs.period")
    implied <- c(implied, list(end = "end", end_excluded = TRUE))
    if (identical(observed$mode, "discrete")) implied$step <- observed$time.increment
  }
  own <- setdiff(network::list.vertex.attributes(graph), c("na", "vertex.names", "active"))
  own <- own[!endsWith(own, ".active")]
  values <- sapply(own, function(name) network::get.vertex.attribute(graph, name), simplify = FALSE)
  graph_contacts(contacts, vertices, values[lengths(values) == length(vertices)], implied)
}

# An edge whose `na` is set was not observed. As in the network package, it is no edge.
observed_spells <- function(graph) {
  spells <- as.data.frame(graph)
  is_missing <- vapply(graph$mel, function(edge) isTRUE(edge$atl$na), NA)
  if (any(is_missing)) {
    text <- sprintf("Edges that the network marks as missing (`na`) are left out: %d.", sum(is_missing))
    warning(warningCondition(text, class = "firebreak_warning"))
  }
  spells[!is_missing[spells$edge.id], ]
}

graph_contacts <- function(contacts, vertices, values, implied) {
  if (anyDuplicated(vertices)) {
    twice <- encodeString(as.character(vertices[duplicated(vertices)][[1]]), quote = "\"")
    refuse(sprintf("The graph has several vertices called %s. Give each a name of its own.", twice), argument = "data")
  }
  if (length(values) > 0) implied$attributes <- list2DF(c(list(vertex = vertices), values[names(values) != "vertex"]))
  list(data = contacts, vertices = vertices, implied = implied)
}
