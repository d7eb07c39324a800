-- versort's sort key for SemVer, as functions for PostgreSQL 14 or later. docs/sort-keys.md describes the format.

-- Text whose plain order is version order, or NULL for what is no version.
CREATE OR REPLACE FUNCTION version_key(version text) RETURNS text
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN (
  SELECT 'a' || string_agg(
      -- Each identifier of a prerelease says first whether it is a number or a word.
      CASE WHEN part ~ '[^0-9]'
        THEN '2' || lower(
          regexp_replace(replace(regexp_replace(part, '[0-9]', '4\&', 'g'), '-', '3'), '[A-Z]', '5\&', 'g'))
        -- A number of several digits has its length before it.
        ELSE CASE WHEN place > 3 THEN '1' ELSE '' END || CASE
          WHEN length(part) = 1 THEN ''
          WHEN length(part) <= 26 THEN chr(95 + length(part))
          ELSE 'z' || chr(95 + length(length(part)::text)) || length(part)::text
        END || part
      END, '' ORDER BY place)
    || CASE WHEN count(*) > 3 THEN '0' ELSE 'r' END
  -- Under "C", the rules of no language can change what a letter is.
  FROM string_to_table(regexp_replace(substring(version COLLATE "C" FROM '[0-9][0-9A-Za-z.-]*'), '-', '.'), '.')
    WITH ORDINALITY AS parts (part, place)
  WHERE length(version) <= 1024
    AND version COLLATE "C" ~ (
      '^[\t-\r ]*[vV]?(?:0|[1-9][0-9]*)(?:\.(?:0|[1-9][0-9]*)){2}'
      '(?:-(?:0|[1-9][0-9]*|[0-9]*[A-Za-z-][0-9A-Za-z-]*)(?:\.(?:0|[1-9][0-9]*|[0-9]*[A-Za-z-][0-9A-Za-z-]*))*)?'
      '(?:\+[0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*)?[\t-\r ]*$')
  -- Each of the three numbers must fit in 64 bits.
  HAVING bool_and(place > 3 OR (length(part), part) <= (20, '18446744073709551615'))
);

-- Whether a version is a prerelease, or NULL for what is no version.
CREATE OR REPLACE FUNCTION version_is_prerelease(version text) RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN right(version_key(version), 1) <> 'r';

-- Pads 4 and 4.10 to three numbers, and leaves any other text as it is.
CREATE OR REPLACE FUNCTION version_pad(version text) RETURNS text
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN regexp_replace(
  regexp_replace(version COLLATE "C", '^([\t-\r ]*[vV]?[0-9]+)([\t-\r ]*$|\+|-[A-Za-z])', '\1.0\2'),
  '^([\t-\r ]*[vV]?[0-9]+\.[0-9]+)([\t-\r ]*$|[-+])', '\1.0\2');
