"""Finds the latest release of each package in Parquet, on a Spark cluster. No worker needs Node.

    versort sql spark -o versort.sql
    spark-submit spark_latest.py versort.sql releases/ latest/
"""

import sys
from pathlib import Path

from pyspark.sql import SparkSession

# As versort does, this takes a prerelease only where a package has no release.
LATEST = """
    SELECT latest.* FROM (
      SELECT max_by(release, (NOT is_prerelease, sort_key)) AS latest
      FROM (
        SELECT struct(*) AS release, version_key(version) AS sort_key, version_is_prerelease(version) AS is_prerelease
        FROM releases
      )
      WHERE sort_key IS NOT NULL
      GROUP BY release.name
    )
"""


def define_functions(spark, path):
    for statement in Path(path).read_text().split(";"):
        if statement.strip():
            spark.sql(statement)


def write_latest(spark, source, target):
    spark.read.parquet(source).createOrReplaceTempView("releases")
    spark.sql(LATEST).write.parquet(target)


if __name__ == "__main__":
    definitions, source, target = sys.argv[1:]
    spark = SparkSession.builder.getOrCreate()
    define_functions(spark, definitions)
    write_latest(spark, source, target)
