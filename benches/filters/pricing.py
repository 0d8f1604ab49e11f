"""Times SQL expressions over ten million Parquet rows in a local Spark.

Each line of input is an expression. Each line of output is the seconds of its fastest round.
"""

import sys
import tempfile
import time

from pyspark.sql import DataFrame, SparkSession

ROWS = 10_000_000
ROUNDS = 2
COLUMNS = [
    "id",
    "concat('Z', CAST(rand(1) * 10 AS INT)) AS zone",
    "rand(2) < 0.5 AS express",
    "CAST(rand(3) * 25000 AS INT) AS grams",
]


def price(parcels: DataFrame, expression: str) -> tuple[float, int]:
    """The seconds that pricing takes, with planning, and a number that depends on each parcel's price."""
    start = time.perf_counter()
    checksum = parcels.selectExpr(f"sum(({expression}) * (id % 1009 + 1))").collect()[0][0]
    return time.perf_counter() - start, checksum


def main() -> None:
    expressions = sys.stdin.read().splitlines()
    with tempfile.TemporaryDirectory() as folder:
        builder = SparkSession.builder.master("local[*]").config("spark.sql.warehouse.dir", f"{folder}/warehouse")
        # One long `CASE` needs this much to compile.
        builder = builder.config("spark.driver.memory", "8g").config("spark.log.level", "OFF")
        builder = builder.config("spark.ui.enabled", "false").config("spark.ui.showConsoleProgress", "false")
        spark = builder.getOrCreate()
        spark.range(ROWS).selectExpr(*COLUMNS).write.parquet(f"{folder}/parcels")
        parcels = spark.read.parquet(f"{folder}/parcels")
        rounds = [[price(parcels, expression) for expression in expressions] for _ in range(ROUNDS)]
        spark.stop()
    assert len({checksum for results in rounds for _, checksum in results}) == 1, "the prices differ"
    for results in zip(*rounds):
        print(min(seconds for seconds, _ in results))


main()
