# Answers for R, in the form that oracle.py describes.

compare <- function(a, b) (numeric_version(a) > b) - (numeric_version(a) < b)

holds <- function(range, version) {
  comparators <- strsplit(range, ", ")[[1]]
  all(mapply(function(operator, bound) get(operator)(numeric_version(version), bound),
             sub("[ 0-9].*", "", comparators), sub("^[^0-9]*", "", comparators)))
}

input <- file("stdin")
for (cells in strsplit(readLines(input), "\t")) {
  answer <- tryCatch(get(cells[1])(cells[2], cells[3]), error = function(e) "invalid")
  cat(tolower(answer), "\n", sep = "")
}
