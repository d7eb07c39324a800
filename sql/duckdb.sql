-- versort's sort key for SemVer, as macros for DuckDB. docs/sort-keys.md describes the format.

-- Text whose plain order is version order, or NULL for what is no version.
CREATE OR REPLACE MACRO version_key(version) AS CASE
  WHEN length(version) <= 1024
    AND regexp_full_match(version,
      '[\t-\r ]*[vV]?(0|[1-9][0-9]*)(\.(0|[1-9][0-9]*)){2}'
      || '(-(0|[1-9][0-9]*|[0-9]*[A-Za-z-][0-9A-Za-z-]*)(\.(0|[1-9][0-9]*|[0-9]*[A-Za-z-][0-9A-Za-z-]*))*)?'
      || '(\+[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?[\t-\r ]*')
    -- Each of the three numbers must fit in 64 bits.
    AND (length(version) < 24
      OR list_count(try_cast(regexp_extract_all(version, '[0-9]+')[:3] AS UBIGINT[])) = 3)
  THEN 'a' || list_aggregate([
      -- Each identifier of a prerelease says first whether it is a number or a word.
      CASE WHEN regexp_matches(part, '[^0-9]')
        THEN '2' || lower(
          regexp_replace(replace(regexp_replace(part, '[0-9]', '4\0', 'g'), '-', '3'), '[A-Z]', '5\0', 'g'))
        -- A number of several digits has its length before it.
        ELSE CASE WHEN place > 3 THEN '1' ELSE '' END || CASE
          WHEN length(part) = 1 THEN ''
          WHEN length(part) <= 26 THEN chr(95 + length(part)::INTEGER)
          ELSE 'z' || chr(95 + length(length(part)::VARCHAR)::INTEGER) || length(part)
        END || part
      END
      FOR part, place IN string_split(regexp_replace(regexp_extract(version, '[0-9][0-9A-Za-z.-]*'), '-', '.'), '.')
    ], 'string_agg', '')
    || CASE WHEN contains(split_part(version, '+', 1), '-') THEN '0' ELSE 'r' END
END;

-- Whether a version is a prerelease, or NULL for what is no version.
CREATE OR REPLACE MACRO version_is_prerelease(version) AS NOT ends_with(version_key(version), 'r');

-- Pads 4 and 4.10 to three numbers, and leaves any other text as it is.
CREATE OR REPLACE MACRO version_pad(version) AS regexp_replace(
  regexp_replace(version, '^([\t-\r ]*[vV]?[0-9]+)([\t-\r ]*$|\+|-[A-Za-z])', '\1.0\2'),
  '^([\t-\r ]*[vV]?[0-9]+\.[0-9]+)([\t-\r ]*$|[-+])', '\1.0\2');
