-- The sort key of versort for SemVer, as functions for Spark 4.1 or later. docs/sort-keys.md describes the format.
-- They last for one session. Without the word TEMPORARY, they are kept in the catalog.
-- Spark refuses them in ORDER BY, so select the key as a column, and order by that.

-- Text whose plain order is version order, or NULL for what is no version.
CREATE OR REPLACE TEMPORARY FUNCTION version_key(version STRING) RETURNS STRING DETERMINISTIC
RETURN CASE
  WHEN length(version) <= 1024
    AND version RLIKE concat(
      r'^[\t-\r ]*[vV]?(0|[1-9][0-9]*)(\.(0|[1-9][0-9]*)){2}',
      r'(-(0|[1-9][0-9]*|[0-9]*[A-Za-z-][0-9A-Za-z-]*)(\.(0|[1-9][0-9]*|[0-9]*[A-Za-z-][0-9A-Za-z-]*))*)?',
      r'(\+[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?[\t-\r ]*\z')
    -- Each of the three numbers must fit in 64 bits.
    AND forall(
      slice(regexp_extract_all(version, '[0-9]+', 0), 1, 3),
      part -> length(part) < 20 OR (length(part) = 20 AND part <= '18446744073709551615'))
  THEN 'a' || array_join(transform(
      split(regexp_replace(regexp_extract(version, '[0-9][0-9A-Za-z.-]*', 0), '^([0-9.]+)-', '$1.'), '[.]'),
      -- Each identifier of a prerelease says first whether it is a number or a word.
      (part, place) -> CASE WHEN part RLIKE '[^0-9]'
        THEN '2' || lower(regexp_replace(replace(regexp_replace(part, '[0-9]', '4$0'), '-', '3'), '[A-Z]', '5$0'))
        -- A number of several digits has its length before it.
        ELSE CASE WHEN place >= 3 THEN '1' ELSE '' END || CASE
          WHEN length(part) = 1 THEN ''
          WHEN length(part) <= 26 THEN chr(95 + length(part))
          ELSE 'z' || chr(95 + length(string(length(part)))) || string(length(part))
        END || part
      END), '')
    || CASE WHEN version RLIKE '^[^+]*-' THEN '0' ELSE 'r' END
END;

-- Whether a version is a prerelease, or NULL for what is no version.
CREATE OR REPLACE TEMPORARY FUNCTION version_is_prerelease(version STRING) RETURNS BOOLEAN DETERMINISTIC
RETURN NOT endswith(version_key(version), 'r');

-- Pads 4 and 4.10 to three numbers, and leaves any other text as it is.
CREATE OR REPLACE TEMPORARY FUNCTION version_pad(version STRING) RETURNS STRING DETERMINISTIC
RETURN regexp_replace(
  regexp_replace(version, r'^([\t-\r ]*[vV]?[0-9]+)([\t-\r ]*\z|\+|-[A-Za-z])', '$1.0$2'),
  r'^([\t-\r ]*[vV]?[0-9]+\.[0-9]+)([\t-\r ]*\z|[-+])', '$1.0$2');
