# Writes tests/fixtures/seriation.json from R's seriation, vegan and stats. Run from the project's root with Rscript.
suppressMessages({ library(seriation); library(vegan) })
set.seed(1)
list_of <- function(x) paste0("[", paste(format(x, digits = 17, trim = TRUE), collapse = ","), "]")
rows_of <- function(x) paste0("[", paste(apply(x, 1, list_of), collapse = ","), "]")
object <- function(...) paste0("{", paste0('"', names(list(...)), '":', list(...), collapse = ",\n"), "}")

points <- matrix(round(runif(30 * 20), 3), 30)
apart <- dist(points)
linkages <- c(complete = "complete", average = "average", single = "single", ward = "ward.D2")
small <- dist(points[1:7, ])
signed <- cor(t(points[1:7, ]))
# With 7 rows, vegan lists every permutation.
mantel_p <- function(x) suppressMessages(mantel(x, dist(1:7), permutations = 5040))$signif
table <- matrix(rpois(12 * 9, 2), 12)
axis <- scores(cca(table), choices = 1)

writeLines(object(
  points = rows_of(points),
  criteria = list_of(criterion(apart, method = c("Path_length", "AR_events", "LS"))),
  heights = do.call(object, lapply(linkages, function(method) list_of(hclust(apart, method)$height))),
  firstRows = object(
    euclidean = list_of(as.matrix(apart)[1, -1]),
    manhattan = list_of(as.matrix(dist(points, "manhattan"))[1, -1]),
    correlation = list_of(cor(t(points))[1, -1]),
    spearman = list_of(cor(t(points), method = "spearman")[1, -1])
  ),
  mantel = list_of(c(mantel_p(small), mantel_p(as.dist(-signed)))),
  table = rows_of(table),
  rowOrder = list_of(order(axis$sites) - 1),
  columnOrder = list_of(order(axis$species) - 1)
), "tests/fixtures/seriation.json")
