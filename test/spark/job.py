"""Runs the example's query, and then each function on some texts, on a cluster that the caller has named."""

from pyspark.sql import SparkSession
from spark_latest import define_functions, write_latest

spark = SparkSession.builder.getOrCreate()
define_functions(spark, "versort.sql")
write_latest(spark, "releases", "latest")
texts = spark.read.parquet("texts.parquet").repartition(4)
texts.selectExpr("*", "version_key(v) AS key", "version_is_prerelease(v) AS flag", "version_pad(v) AS padded").write.parquet("keys")
# The driver has an entry too.
print(spark.sparkContext._jsc.sc().getExecutorMemoryStatus().size() - 1, "executors")
