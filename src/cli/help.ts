export const HELP = `Sort version strings, and find the latest.

Usage:
  versort [sort] [FILE...]                    rows in version order
  versort latest [FILE...]                    the newest row, or the newest of each group
  versort check [FILE...]                     report the rows that hold no version
  versort key [FILE...]                       each row with its sort key
  versort resolve WANTED --from RELEASES      each name and range, with the highest version in it
  versort outdated INSTALLED --from RELEASES  each name and version that is behind, with the latest
  versort match RANGES --from RELEASES        each name and range, once for each version in it
  versort explain VERSION [VERSION]           how each is read, and what decides between them

With no FILE, or with -, it reads standard input. Lines, tables, JSON, git refs, the replies of
common registries, SBOMs, package lists and OSV records are recognised by content, gzipped or not.

Reading:
      --scheme NAME       auto (default; for key, semver), semver, strict, tag, vcs, lenient, docker, dotted,
                          npm, cargo, go, nuget, composer, pep440, debian, rpm, apk, maven or rubygems
      --scheme-from NAME|N  the column that names each row's ecosystem (default: ecosystem, purl)
  -k, --column NAME|N     the version's column or field, such as pkg.version (default: version, tag...)
      --range-column NAME|N  resolve, match, key: the range's column or field (default: range)
      --extract RE        read the version from this expression's first group
      --format NAME       lines, csv, tsv, ndjson, json, tags, npm or git
  -t, --delimiter CHAR    the character between cells; \\t or tab for a tab
      --no-header         the first row is data
      --no-quotes         a quote in a cell is only a character
  -z, --zero-terminated   rows end in a zero byte, not a line break
      --invalid WHAT      error, skip, first or last: what to do with rows that hold no version
      --ranges            key: the column holds ranges; give their intervals of keys

Choosing:
      --like VERSION      only versions with the same name, flavour and way of numbering
      --alike             outdated: compare each row within its own family
      --include RE        only versions whose text matches; may repeat
      --exclude RE        no versions whose text matches; may repeat
      --range RANGE       only versions in a range, such as '^2' or '[1.0,2.0)'
      --prerelease WHAT   include, exclude or fallback (default: include; for latest, fallback)
      --yanked            count rows that their registry marks as yanked or draft
      --build             break ties by build metadata
  -u, --unique            only the first row of each version
  -n, --limit N           at most N rows; for latest, of each group; with --invert, keep N releases
  -r, --reverse           sort: newest first
  -c, --check             sort: write nothing, and exit with 1 if a row is out of order
  -V, --version-sort      sort: accepted from GNU sort, as are -s (--stable) and -k2,2
      --invert            latest: the rows that are surely obsolete beside those it keeps

Grouping:
      --by NAME|N         for each value of this column; may repeat (for joins, default: name)
      --by-major          latest: for each major line
      --by-minor          latest: for each minor line
      --by-variant        latest: for each image variant
      --by-prefix         latest: for each package among a monorepo's tags

Writing:
      --bare              print only the version, as written
      --exit-code         outdated, match: exit with 1 if any row was printed
  -o, --output FILE       replace FILE, on success only; it may be an input
  -S, --memory SIZE       for all threads, such as 256M; sort spills past it (default and most: 1G)
  -T, --temp-dir DIR      sort: where to spill
      --parallel N        use at most N threads on a large file (default: one a core, up to 8)
  -h, --help
      --version

Examples:
  git tag | versort latest
  skopeo list-tags docker://postgres | versort latest --like 15.4-alpine --bare
  versort latest --by name crates.tsv.gz
  versort latest --by-minor -n 3 --invert tags.txt

Exit status: 0 for an answer; 1 for none, a failed check, a doubt under --invert or a row under
--exit-code; 2 for bad usage, unreadable input, or a match that could judge nothing.
`;
