# Writes one graph as R users do, into the current folder. scripts/peer_tables.py runs this, and checks the files.
source <- read.csv("truth.csv", colClasses = c("character", "character", "numeric"))
people <- read.csv("truth.nodes.csv", colClasses = c("character", "numeric"))
writers <- list(
  csv = write.csv, csv2 = write.csv2, table = write.table,
  tsv = function(x, file) write.table(x, file, sep = "\t"),
  bare = function(x, file) write.csv(x, file, row.names = FALSE)
)
save <- function(x, name, ways = names(writers)) {
  for (way in ways) writers[[way]](x, paste0(name, ".r-", way, if (way %in% c("table", "tsv")) ".txt" else ".csv"))
}

for (ids in c("named", "numbered")) {
  id <- function(names) if (ids == "named") names else 10 * match(names, people$person)
  edges <- data.frame(from = id(source$from), to = id(source$to), weight = source$weight)
  save(edges, paste0("weighted-", ids, "-edges"))
  save(edges[1:2], paste0("plain-", ids, "-edges"))
  save(setNames(edges, c("V1", "V2", "V3")), paste0("weighted-", ids, "-invented"))
  save(setNames(edges[1:2], c("pre", "post")), paste0("plain-", ids, "-words"))
  save(as.matrix(unname(edges[1:2])), paste0("plain-", ids, "-ends"))
  save(data.frame(person = id(people$person), age = people$age), paste0("nodes-", ids))
  save(data.frame(age = people$age, row.names = id(people$person)), paste0("nodes-", ids, "-rownames"), names(writers)[1:4])
}

n <- nrow(people)
matrix <- matrix(0, n, n, dimnames = list(people$person, people$person))
matrix[cbind(source$from, source$to)] <- source$weight
matrix <- matrix + t(matrix)
labelled <- names(writers)[1:4]
save(matrix, "weighted-named-matrix")
save(data.frame(matrix), "weighted-named-mangled", labelled)
save(unname(matrix), "weighted-placed-matrix")
save(matrix > 0, "plain-named-logical")
save(`diag<-`(matrix, NA), "weighted-named-diagonal")
save(replace(matrix, lower.tri(matrix, TRUE), NA), "weighted-named-triangle", labelled)
save(addmargins(matrix), "weighted-named-margins", labelled)
save(as.data.frame(as.table(matrix * upper.tri(matrix))), "weighted-named-melted")
