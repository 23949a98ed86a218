"""Clusters Splink's predictions on Spark: Splink finds the components, and each task solves some of them whole.

No cluster of the least total spans two components of the attracting pairs, and the pairs between components are cut
at no cost. So the tasks' totals and bounds add up to those of one process.
"""

import functools
import json
import math
import uuid
from decimal import Decimal
from typing import Any

import pandas as pd
from pyspark.sql import functions as sql
from splink import SparkAPI
from splink.clustering import cluster_pairwise_predictions_at_threshold

from ._errors import silence
from ._linkage import SCORES, KeyColumns, cluster_records, least_attracting, refuse_own_columns, threshold_of
from ._vertices import ID_JOINT

_USUAL = KeyColumns("unique_id", "source_dataset")
# These mean the same for each component alone as for the whole.
_OPTIONS = {
    "objective", "threshold", "match_weight", "missing", "duplicates", "max_size", "one_per_source", "effort", "seed",
    "threads",
}
_FIGURES = ("total", "totalLowerBound", "clusters", "status")
_BYTES_PER_PAIR = 600


def cluster_on_spark(predictions: Any, records: Any, names: KeyColumns, options: dict[str, Any], db_api: Any) -> Any:
    """The records with their clusters. Only the tasks' figures reach the driver."""
    spark = predictions.sparkSession
    options = {name: value for name, value in options.items() if value is not None or name in _OPTIONS}
    most_pairs = int(options.pop("worker_memory", None) or _task_memory(spark)) // _BYTES_PER_PAIR
    _check(options)
    records = _on_spark(spark, records, names.source)
    refuse_own_columns(records.columns)
    usual = names.usual_names()
    pairs = predictions.select([_column(name).alias(usual[name.lower()]) for name in names.needed_among(predictions.columns)])
    own_keys = [names.source, names.id] if "source_dataset_l" in pairs.columns else [names.id]
    keys = ["source_dataset", "unique_id"][-len(own_keys):]
    pairs = pairs.withColumns({f"node_{side}": _node([f"{key}_{side}" for key in keys]) for side in "lr"})
    nodes = records.select(_node(own_keys).alias("node"), *(_column(own).alias(key) for own, key in zip(own_keys, keys)))
    _check_ids(nodes, pairs)

    db_api = db_api or SparkAPI(spark_session=spark, break_lineage_method="persist")
    nodes = nodes.join(_components(nodes, pairs, threshold_of(options), db_api), "node")
    pairs = _within_components(pairs, nodes)
    tasks = max(spark.sparkContext.defaultParallelism, _tasks_needed(pairs, most_pairs))
    task = sql.pmod(sql.xxhash64("component"), sql.lit(tasks))
    groups = nodes.withColumn("task", task).groupBy("task").cogroup(pairs.withColumn("task", task).groupBy("task"))
    id_type = nodes.schema["node"].dataType.simpleString()
    schema = f"faircut_node {id_type}, cluster_id {id_type}, faircut_figures string"
    solved = groups.applyInPandas(lambda own, inside: _solve_task(own, inside, options), schema).persist()

    figures = [json.loads(row[0]) for row in solved.select("faircut_figures").dropna().collect()]
    table = records.join(solved, _node(own_keys) == solved.faircut_node).select("cluster_id", *map(_column, records.columns))
    table.attrs = {"faircut": _sum(figures)}
    return table


def _check(options: dict[str, Any]) -> None:
    for name in sorted(set(options) - _OPTIONS):
        raise ValueError(f"the option {name} is not available on Spark; pass the predictions as a pandas table")
    if options["objective"] != "min-sum":
        raise ValueError('on Spark the objective is "min-sum"; for another, pass the predictions as a pandas table')
    threshold = threshold_of(options)
    if math.isnan(threshold) or None not in (options["threshold"], options["match_weight"]):
        raise ValueError("give one threshold: a probability between 0 and 1, or a match weight")
    if options.get("missing") is not None and options["missing"] > 1 / (1 + 2 ** -threshold):
        raise ValueError("on Spark, missing must not be above the threshold, since that would join all components")


def _task_memory(spark: Any) -> int:
    """A Python worker's own limit if there is one, or else a task's share of the executor's memory."""
    settings = spark.sparkContext.getConf()
    text = settings.get("spark.executor.pyspark.memory", None) or settings.get("spark.executor.memory", "1g")
    amount = text.lower().removesuffix("b")
    unit = 1024 ** (1 + "kmgt".index(amount[-1] if amount[-1].isalpha() else "m"))
    return int(int(amount.rstrip("kmgt")) * unit // int(settings.get("spark.executor.cores", "1")))


def _on_spark(spark: Any, records: Any, source: str) -> Any:
    if isinstance(records, dict):
        tables = [_on_spark(spark, table, source).withColumn(source, sql.lit(name)) for name, table in records.items()]
        return functools.reduce(lambda one, other: one.unionByName(other), tables)
    return spark.createDataFrame(records) if isinstance(records, pd.DataFrame) else records


def _column(name: str) -> Any:
    """Quoted, since Spark would read a point or a backtick in the name as syntax."""
    return sql.col("`" + name.replace("`", "``") + "`")


def _node(keys: list[str]) -> Any:
    """A record's name across sources, as Splink spells it. It is null if a part of it is."""
    first, *rest = map(_column, keys)
    return sql.concat(first, sql.lit(ID_JOINT), rest[0]) if rest else first


def _check_ids(nodes: Any, pairs: Any) -> None:
    """A join would drop or multiply such rows in silence."""
    for row in nodes.groupBy("node").count().where("count > 1 or node is null").take(1):
        raise ValueError("a record has no id" if row.node is None else f"the id {row.node!r} belongs to more than one record")
    ends = pairs.select(sql.explode(sql.array("node_l", "node_r")).alias("node"))
    for row in ends.join(nodes, "node", "left_anti").take(1):
        raise ValueError(f"the predictions name {row.node!r}, which is not among the records")


def _components(nodes: Any, pairs: Any, threshold: float, db_api: Any) -> Any:
    least_scores = least_attracting(threshold)
    for score in set(SCORES) & set(pairs.columns):
        pairs = pairs.where(sql.col(score).isNull() | (sql.col(score) >= least_scores[score]))
    name = f"__splink__faircut_{uuid.uuid4().hex[:8]}"
    node_table = db_api.register_table(nodes.select("node"), f"{name}_nodes")
    pair_table = db_api.register_table(pairs.select("node_l", "node_r"), f"{name}_pairs")
    found = cluster_pairwise_predictions_at_threshold(node_table, pair_table, db_api, "node")
    return found.as_spark_dataframe().select("node", sql.col("cluster_id").alias("component"))


def _within_components(pairs: Any, nodes: Any) -> Any:
    for side in "lr":
        ends = nodes.select(sql.col("node").alias(f"node_{side}"), sql.col("component").alias(f"component_{side}"))
        pairs = pairs.join(ends, f"node_{side}")
    inside = pairs.where("component_l = component_r").withColumnRenamed("component_l", "component")
    return inside.drop("component_r", "node_l", "node_r")


def _tasks_needed(pairs: Any, most_pairs: int) -> int:
    """So many that a task is a quarter full on average, which leaves room for a large component."""
    sizes = pairs.groupBy("component").count()
    total, largest = sizes.agg(sql.sum("count"), sql.max(sql.struct("count", "component"))).first()
    if total and largest["count"] > most_pairs:
        raise MemoryError(
            f"the component of {largest.component!r} has {largest['count']:,} pairs, and a worker has room for "
            f"{most_pairs:,}; raise the threshold so that it falls apart, or give the workers more and say so in worker_memory")
    return math.ceil(4 * (total or 0) / max(1, most_pairs))


def _solve_task(nodes: Any, pairs: Any, options: dict[str, Any]) -> Any:
    nodes = nodes.drop(columns=["component", "task"])
    pairs = pairs.drop(columns=["component", "task"])
    # The reader's warnings are about a whole table, and this is a part.
    with silence():
        table = cluster_records(pairs, nodes, _USUAL, options | {"threads": options.get("threads") or 1})
    figures = json.dumps({name: str(table.attrs["faircut"][name]) for name in _FIGURES})
    return pd.DataFrame({
        "faircut_node": table["node"], "cluster_id": table["cluster_id"], "faircut_figures": [figures] + [None] * (len(table) - 1)})


def _sum(figures: list[dict[str, str]]) -> dict[str, Any]:
    def sum_of(name: str) -> Decimal:
        return sum((Decimal(task[name]) for task in figures), Decimal())

    statuses = {task["status"] for task in figures} - {"optimal"}
    return {
        "objective": "min-sum", "status": min(statuses, default="optimal"), "total": float(sum_of("total")),
        "totalLowerBound": float(sum_of("totalLowerBound")), "clusters": int(sum_of("clusters")),
    }
