"""Splink's clustering step, with rules and a proof."""

from typing import Any, Optional

import pandas as pd

from ._solve import solve
from ._tables import Columns, ids_in, least_in_cluster
from ._vertices import shown


def cluster_predictions(
    predictions: Any, records: Any, threshold_match_probability: Optional[float] = None, *,
    threshold_match_weight: Optional[float] = None, unique_id_column_name: str = "unique_id", **options: Any,
) -> Any:
    """Returns the records with a first column ``cluster_id``, as ``cluster_pairwise_predictions_at_threshold`` does.

    Both tables are pandas or Splink tables, and the records may also be a dict of tables by source. As in Splink, a cluster bears
    the least id among its records, unless ``keep_ids`` gives it an earlier one. Other options are those of ``faircut.solve``.
    The figures are in the table's ``attrs["faircut"]``.

    >>> predictions = pd.DataFrame({"match_probability": [0.99, 0.6, 0.01], "unique_id_l": [1, 2, 1], "unique_id_r": [2, 3, 3]})
    >>> cluster_predictions(predictions, pd.DataFrame({"unique_id": [1, 2, 3, 4], "name": ["Ann", "Anne", "Annie", "Bo"]}), 0.5)
       cluster_id  unique_id   name
    0           1          1    Ann
    1           1          2   Anne
    2           3          3  Annie
    3           4          4     Bo
    """
    if isinstance(records, dict):
        records = pd.concat([_as_pandas(table).assign(source_dataset=source) for source, table in records.items()], ignore_index=True)
    predictions, records = _as_pandas(predictions), _as_pandas(records)
    if unique_id_column_name not in records:
        raise ValueError(f"the records have no column {unique_id_column_name!r}; name their ids with unique_id_column_name")
    score = "match_weight" if "match_weight" in predictions else "match_probability"
    columns = [f"{unique_id_column_name}_l", f"{unique_id_column_name}_r", score]
    keys = _keyed(records, unique_id_column_name)
    ids = ids_in(keys, has_sources=Columns.of(predictions, columns).sources is not None)
    if not ids.is_unique:
        raise ValueError(f"the id {shown(ids[ids.duplicated()][0])} belongs to more than one record")

    if isinstance(options.get("initial"), pd.DataFrame) and unique_id_column_name in options["initial"]:
        options["initial"] = _keyed(options["initial"], unique_id_column_name, "cluster_id")
    if options.get("report") is not None:
        options["records"] = records.assign(unique_id=records[unique_id_column_name])
    options = {"objective": "min-sum", "threshold": threshold_match_probability, "match_weight": threshold_match_weight} | options
    result = solve(predictions, columns=columns, vertices=keys, **options)
    if len(result.labels) > len(ids):
        raise ValueError(f"the predictions name {shown(result.labels.index.difference(ids)[0])}, which is not among the records")
    labels = result.labels.reindex(ids).to_numpy()
    if not options.get("keep_ids"):
        labels = least_in_cluster(ids, labels)
    table = records.drop(columns="cluster_id", errors="ignore")
    table.insert(0, "cluster_id", labels)
    table.attrs["faircut"] = result.summary
    return table


def _keyed(table: Any, id_column: str, *more: str) -> Any:
    return table.filter(["source_dataset", *more]).assign(unique_id=table[id_column])


def _as_pandas(table: Any) -> Any:
    return table.as_pandas_dataframe() if hasattr(table, "as_pandas_dataframe") else table
