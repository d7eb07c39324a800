/** The nearest question to the latest of each name in plain SQL. It orders prereleases as text, which is not SemVer. */
export const plainLatest = (table, answer = 'version') => `
  SELECT name, arg_max(${answer}, (label = '', numbers, label)) AS ${answer}
  FROM (
    SELECT *,
      string_split(split_part(split_part(version, '+', 1), '-', 1), '.')::UBIGINT[] AS numbers,
      regexp_extract(version, '^[^+-]*-([^+]*)', 1) AS label
    FROM ${table}
  )
  GROUP BY name`;
