"""Runs queries in a local Spark. Each line of input and of output is JSON.

The first line holds the rows, which become the Parquet table `t`. Each later one is a query and its arguments,
and is answered with its first column, or with the text of its error.
"""

import json
import sys
import tempfile

from pyspark.errors import PySparkException
from pyspark.sql import SparkSession
from pyspark.sql.functions import col, from_json

COLUMNS = {
    "BIGINT": "id count big other",
    "SMALLINT": "small",
    "INT": "qty",
    "DECIMAL(14, 2)": "price",
    "DOUBLE": "ratio edge",
    "FLOAT": "share",
    "STRING": "name code opens wait stage plan key ip",
    "BOOLEAN": "flag open",
    "DATE": "due start",
    "TIMESTAMP": "seen sent",
    "TIMESTAMP_NTZ": "made",
}
NESTED = {
    "customer": 'STRUCT<id: BIGINT, age: SMALLINT, `ci"t``y`: STRING>',
    "words": "ARRAY<STRING>",
    "path": "ARRAY<BIGINT>",
}
SETTINGS = {
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.memory": "2g",
    "spark.log.level": "OFF",
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.adaptive.enabled": "false",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    # No answer may depend on the session's zone.
    "spark.sql.session.timeZone": "Australia/Lord_Howe",
    "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
}


def load(spark: SparkSession, rows: list[dict[str, object]], folder: str) -> None:
    kinds = {name: kind for kind, names in COLUMNS.items() for name in names.split()}
    schema = ", ".join([f"{name} STRING" for name in kinds] + [f"{name} {kind}" for name, kind in NESTED.items()])
    lines = spark.createDataFrame([(json.dumps(row),) for row in rows], "line STRING")
    texts = lines.select(from_json("line", schema).alias("row")).select("row.*")
    typed = texts.select(*[col(name).cast(kind) for name, kind in kinds.items()], *NESTED)
    typed.coalesce(1).write.parquet(folder)
    spark.read.parquet(folder).createOrReplaceTempView("t")


def select(spark: SparkSession, query: str, arguments: list[int | str | list[str] | None]) -> list[object] | str:
    # JSON has no NaN, so a float comes as text in a list.
    values = [float(own[0]) if isinstance(own, list) else own for own in arguments]
    try:
        return [row[0] for row in spark.sql(query, args=values).collect()]
    except PySparkException as error:
        return str(error)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        builder = SparkSession.builder.master("local[1]").config("spark.sql.warehouse.dir", f"{folder}/warehouse")
        spark = builder.config(map={**SETTINGS}).getOrCreate()
        load(spark, json.loads(sys.stdin.readline()), f"{folder}/t")
        print("null", flush=True)
        for line in sys.stdin:
            print(json.dumps(select(spark, *json.loads(line))), flush=True)
        spark.stop()


main()
