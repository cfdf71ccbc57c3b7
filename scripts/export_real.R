# Writes the real data of the calibration study into a folder, from Debian's r-cran-vegan, r-cran-seriation,
# r-bioc-hsmmsinglecell and r-cran-bradleyterry2.
folder <- commandArgs(TRUE)[1]
save <- function(table, name) write.csv(as.matrix(table), file.path(folder, paste0(name, ".csv")))
describe <- function(table, name) write.csv(cbind(id = rownames(table), table), file.path(folder, paste0(name, ".csv")), row.names = FALSE)

data(dune, dune.env, mite, mite.env, mite.xy, BCI, sipoo, varespec, package = "vegan")
data(Munsingen, Townships, Zoo, Psych24, SupremeCourt, package = "seriation")
for (name in c("dune", "mite", "BCI", "sipoo", "varespec", "Munsingen", "Townships", "Psych24", "SupremeCourt", "eurodist")) {
  save(get(name), name)
}
save(1 * (BCI > 0), "BCI-presences")
save(1 * as.matrix(Zoo[, 1:16]), "Zoo")
save(vegan::vegdist(dune), "dune-distances")
save(vegan::vegdist(mite), "mite-distances")
describe(dune.env, "dune-sites")
describe(cbind(mite.env, mite.xy), "mite-sites")

data(HSMM_expr_matrix, HSMM_sample_sheet, package = "HSMMSingleCell")
logs <- log1p(HSMM_expr_matrix)
variable <- t(logs[order(-apply(logs, 1, var))[1:500], ])
save(round(variable, 3), "HSMM-genes")
save(prcomp(variable)$x[, 1:10], "HSMM")
describe(HSMM_sample_sheet[, c("Hours", "Media")], "HSMM-cells")

data(icehockey, flatlizards, package = "BradleyTerry2")
games <- icehockey[icehockey$result != 0.5, ]
won <- games$result == 1
teams <- cbind(as.character(games$visitor), as.character(games$opponent))
contests <- function(winner, loser, name) write.csv(data.frame(winner, loser), file.path(folder, paste0(name, ".csv")), row.names = FALSE)
contests(ifelse(won, teams[, 1], teams[, 2]), ifelse(won, teams[, 2], teams[, 1]), "icehockey")
contests(flatlizards$contests$winner, flatlizards$contests$loser, "lizards")
write.csv(data.frame(id = rownames(flatlizards$predictors), flatlizards$predictors[, c("SVL", "head.length", "throat.PC1")]),
          file.path(folder, "lizards-bodies.csv"), row.names = FALSE)
