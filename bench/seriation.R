# R's side of bench/seriation.ts: seriation.R POINTS METHOD prints its seconds and criteria, and seriation.R FILE writes Munsingen.
suppressMessages(library(seriation))
arguments <- commandArgs(TRUE)
if (length(arguments) == 1) {
  data(Munsingen)
  write.csv(Munsingen, arguments[1])
} else {
  set.seed(1)
  apart <- dist(read.csv(arguments[1], header = FALSE))
  seconds <- system.time(found <- seriate(apart, arguments[2]))[["elapsed"]]
  cat(seconds, format(criterion(apart, found, c("Path_length", "LS")), digits = 15))
}
