"""Takes the tables of other libraries through Arrow's C stream, so that one reader serves them all."""

import csv
from typing import Any

from . import _native
from ._vertices import is_a


def as_pandas(value: Any) -> Any:
    """A polars, Arrow or DuckDB table as a pandas one that shares its memory. Any other value stays as it is."""
    is_lazy = hasattr(type(value), "collect_schema") and hasattr(type(value), "collect")
    table = value.collect() if is_lazy else value
    if is_a(table, "pandas", "DataFrame") or not _is_table(table):
        return table
    try:
        import pandas as pd
        import pyarrow as pa
    except ImportError as failure:
        raise ImportError(f"a {type(value).__name__} needs pandas and pyarrow: install faircut[tables]") from failure
    arrow = pa.table(table)
    # pandas cannot compute on views of text, which polars hands over.
    fields = [field.with_type(pa.large_string()) if field.type == pa.string_view() else field for field in arrow.schema]
    return arrow.cast(pa.schema(fields)).to_pandas(types_mapper=pd.ArrowDtype)


def as_csv(table: Any) -> _native.Array:
    """For the library's readers. Every cell is quoted, so that none loses its spaces or passes for a comment."""
    return _native.pack_bytes(as_pandas(table).to_csv(index=False, quoting=csv.QUOTE_ALL).encode(errors="backslashreplace"))


def _is_table(value: Any) -> bool:
    kind = type(value)
    has_columns = any(hasattr(kind, name) for name in ("columns", "schema"))
    return has_columns and hasattr(kind, "__arrow_c_stream__") and not hasattr(kind, "sparkSession")
