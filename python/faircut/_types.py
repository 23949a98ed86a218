"""The types of keywords, for editors and type checkers."""

import os
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any, Literal, SupportsIndex

from ._native import Progress

Number = float | Decimal
Whole = SupportsIndex
File = str | os.PathLike[str]
Names = str | Iterable[Any]
Listener = Callable[[Progress], object]

Objective = Literal["min-max", "min-sum", "min-max-vertex"]
Method = Literal["exact", "approx", "sdp", "lp"]
Quality = Literal["modularity", "cpm"]
Effort = Literal["fast", "default", "high", "max"]
Parts = Whole | Literal["min"]
Duplicates = Literal["sum", "mean", "max", "error"]
DecimalMark = Literal["point", "comma"]
