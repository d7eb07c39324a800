export const HELP = `Sort version strings, and find the latest.

Usage:
  versort [sort] [FILE...]    rows in version order
  versort latest [FILE...]    the newest row, or the newest of each group
  versort check [FILE...]     report the rows that hold no version
  versort key [FILE...]       each row with its sort key and whether it is a prerelease

With no FILE, or with -, it reads standard input. Lines, CSV, TSV, NDJSON, JSON arrays, registry
tag lists, npm documents and git ls-remote output are recognised by content, gzipped or not.

Reading:
      --scheme NAME       strict, semver, lenient, docker or dotted (default: by the rows; for key, semver)
  -k, --column NAME|N     the version's column or field (default: version, vers, tag, tag_name or num)
      --format NAME       lines, csv, tsv, ndjson, json, tags, npm or git
  -t, --delimiter CHAR    the character between cells; \\t or tab for a tab
      --no-header         the first row is data
      --no-quotes         a quote in a cell is only a character
      --invalid WHAT      error, skip, first or last: what to do with rows that hold no version

Choosing (sort and latest):
      --range RANGE       only versions in an npm range
      --prerelease WHAT   include, exclude or fallback (default: include; for latest, fallback)
  -u, --unique            only the first row of each version
  -n, --limit N           at most N rows; for latest, of each group
  -r, --reverse           sort: newest first
      --by NAME|N         latest: for each value of this column; may repeat
      --by-variant        latest: for each Docker variant
      --by-prefix         latest: for each package among a monorepo's tags

Writing:
  -o, --output FILE       replace FILE, on success only; it may be an input
  -S, --memory SIZE       sort: spill to disk past this much, such as 256M (default and most: 1G)
  -T, --temp-dir DIR      sort: where to spill
  -h, --help
      --version

Examples:
  git tag | versort latest
  versort -r -n 5 --range '^2' versions.txt
  versort latest --by name crates.tsv.gz
  skopeo list-tags docker://nginx | versort latest --by-variant

Exit status: 0 for an answer, 1 for none or a failed check, 2 for bad usage or unreadable input.
`;
